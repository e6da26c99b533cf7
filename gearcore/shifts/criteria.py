"""The ways of splitting an offset."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..base.arrays import Floats
from ..geometry.pair import Layout, Pair
from ..geometry.sliding import flank_speeds
from .beam import deflection_factor, stress_factor
from .rated import agma_stress, bem_stress, flash_peaks, iso_stress, root_reserves

_WEAKENS = "This favors the gear and weakens the pinion. Walsh found it unsuitable for gears that carry power."


@dataclass(frozen=True)
class Criterion:
    """`imbalance` is zero where the criterion is met, and positive where the pinion needs more shift.

    Where it cannot be met, the split with the least `shortfall` is taken: by default, the least imbalance.
    A `slow` one takes a single pair, is solved to its `tolerance`, and is compared with the others only where it
    is the design's own. `stress` is the rated stress that it balances, of the pinion (0) or the gear (1).
    A `heavy` one solves boundary elements at each step, which can take seconds. One `in_service` needs a load and
    materials.
    """

    name: str
    label: str
    purpose: str
    imbalance: Callable[[Layout, Pair], Floats]
    shortfall: Callable[[Pair], Floats] | None = None
    external_only: bool = False
    warning: str = ""
    slow: bool = False
    tolerance: float = 1e-8
    stress: Callable[[Pair, int], float] | None = None
    heavy: bool = False
    needs_width: bool = False
    in_service: bool = False

    def serves(self, layout: Layout) -> bool:
        return not (self.external_only and (layout.gear.is_ring or layout.gear.is_rack))

    @property
    def goal(self) -> str:
        """The label, inside a sentence."""
        return self.label if self.label.startswith("British") else self.label[0].lower() + self.label[1:]


def relative(first: Floats, second: Floats) -> Floats:
    """(a − b)/(|a| + |b|): a difference from −1 to 1, in no unit."""
    return (first - second) / (np.abs(first) + np.abs(second) + 1e-300)


def _stress(_: Layout, pair: Pair) -> Floats:
    return relative(stress_factor(pair.pinion), stress_factor(pair.gear))


def _rated(stress: Callable[[Pair, int], float]) -> Callable[[Layout, Pair], Floats]:
    return lambda _, pair: relative(stress(pair, 0), stress(pair, 1))


def _deflection(_: Layout, pair: Pair) -> Floats:
    pinion, gear = pair.signed_pitch_radii
    return relative(deflection_factor(pair.pinion, pinion), deflection_factor(pair.gear, gear))


def _contact_gain(layout: Layout, pair: Pair) -> Floats:
    """The slope of the path of contact, in modules, against pinion shift, by a central difference."""

    def path_at(step: float) -> Floats:
        gear_step = step * layout.pinion.thickness_per_shift / layout.gear.thickness_per_shift
        start, end = layout.pair(pair.pinion.shift + step, pair.gear.shift - gear_step, pair.center_distance).tip_path
        return (end - start) / layout.pinion.module

    # With both tips typed every split is as good, and the evenest is taken.
    return (path_at(1e-3) - path_at(-1e-3)) / 2e-3 + 1e-8 * (pair.gear.shift - pair.pinion.shift)


def _inverse_teeth(layout: Layout, pair: Pair) -> Floats:
    """The shift that the pinion lacks of Σx·z₂/(z₁ + z₂), or of Σx·z₁/(z₁ + z₂) where Σx is negative (Walsh 1971, eqs.
    26 and 27).
    """
    whole = pair.pinion.shift + pair.gear.shift
    counted = np.where(whole > 0, layout.gear.teeth, layout.pinion.teeth)
    return whole * counted / (layout.pinion.teeth + layout.gear.teeth) - pair.pinion.shift


def _british(layout: Layout, pair: Pair) -> Floats:
    """The shift that the pinion lacks by Hirschhorn's rule, as Walsh 1971 gives it in chapter II.

        x = 0.02·(30 − z₁), or from z₁ + z₂ = 60 the greater of that and 0.4·(1 − z₁/z₂)

    Here 1 is the smaller gear, and helical teeth count z/cos³β.
    """
    pinion, gear = (blank.teeth * blank.helix_secant**3 for blank in (layout.pinion, layout.gear))
    small, large = np.minimum(pinion, gear), np.maximum(pinion, gear)
    rule = np.maximum(0.02 * (30 - small), np.where(small + large >= 60, 0.4 * (1 - small / large), -np.inf))
    alike = (pair.gear.shift - pair.pinion.shift) / 2
    return np.where(pinion == gear, alike, np.where(pinion < gear, rule - pair.pinion.shift, pair.gear.shift - rule))


def _sliding(_: Layout, pair: Pair) -> Floats:
    """The difference of the specific slidings at the two roots, multiplied out so that it has no pole at a base circle.
    Derived here.
    """
    start, end = (flank_speeds(pair, roll) for roll in pair.tip_path)
    return (start[1] * end[1] - start[0] * end[0]) / np.maximum(pair.pitch_roll, 1e-9) ** 2


def _t_factor(_: Layout, pair: Pair) -> Floats:
    """T₂ − T₁, of the teeth as cut, as in the T factor article."""
    return pair.gear.t_factor - pair.pinion.t_factor


def _base_thickness(layout: Layout, pair: Pair) -> Floats:
    return (pair.gear.gear.base_thickness - pair.pinion.gear.base_thickness) / layout.pinion.module


def _approach(layout: Layout, pair: Pair) -> Floats:
    """The length of approach less that of recess, in modules."""
    start, end = pair.tip_path
    return (2 * pair.pitch_roll - start - end) / layout.pinion.module


def _undercut(_: Layout, pair: Pair) -> Floats:
    return np.maximum(-pair.pinion.undercut_margin, -pair.pinion.shift)


CRITERIA = {
    criterion.name: criterion
    for criterion in (
        Criterion(
            "equal-stress",
            "Equal stress",
            "For power gearing in one material: both teeth have the same bending stress under a tip load.",
            _stress,
        ),
        Criterion(
            "equal-deflection",
            "Equal deflection",
            "For lightly loaded precision gears: both teeth bend alike at the pitch point.",
            _deflection,
            external_only=True,
            warning=_WEAKENS,
        ),
        Criterion(
            "max-contact-ratio",
            "Highest contact ratio",
            "For quiet running under light load: the longest path of contact.",
            _contact_gain,
            shortfall=lambda pair: -pair.contact_ratio,
            warning=_WEAKENS,
        ),
        Criterion(
            "inverse-teeth",
            "Offsets by tooth count",
            "The American rule of thumb: the pinion gets the larger part of a gain, and the smaller of a loss.",
            _inverse_teeth,
            external_only=True,
        ),
        Criterion(
            "british",
            "British rule",
            "The British shop rule for the smaller gear's shift; its mate takes the rest.",
            _british,
            external_only=True,
        ),
        Criterion(
            "equal-sliding",
            "Equal sliding",
            "Against wear and scuffing: both roots have the same specific sliding.",
            _sliding,
        ),
        Criterion(
            "equal-t",
            "Equal T factor",
            "About balances approach and recess, with no regard to the tool.",
            _t_factor,
        ),
        Criterion(
            "equal-base-thickness",
            "Equal base thickness",
            "A quick approach to equal strength, at moderate ratios.",
            _base_thickness,
            external_only=True,
        ),
        Criterion(
            "equal-approach-recess",
            "Equal approach and recess",
            "For gears that drive either way: the pitch point halves the path of contact.",
            _approach,
        ),
        Criterion(
            "no-undercut",
            "Least shift without undercut",
            "Keeps the pinion nearest to standard: only as much shift as clears undercut, or none.",
            _undercut,
        ),
        Criterion(
            "equal-iso-stress",
            "Equal ISO stress",
            "For gears rated by ISO 6336: both teeth, as cut, have the same nominal root stress.",
            _rated(iso_stress),
            stress=iso_stress,
            slow=True,
        ),
        Criterion(
            "equal-j",
            "Equal AGMA J",
            "For gears rated by AGMA: both teeth, as cut, have the same bending geometry factor.",
            _rated(agma_stress),
            stress=agma_stress,
            external_only=True,
            slow=True,
            needs_width=True,
        ),
        Criterion(
            "equal-bem-stress",
            "Equal BEM stress",
            "For unusual teeth: boundary elements find the same peak stress in both generated fillets.",
            _rated(bem_stress),
            stress=bem_stress,
            slow=True,
            tolerance=2e-4,
            heavy=True,
        ),
        Criterion(
            "equal-root-safety",
            "Equal root safety",
            "For unlike materials: both roots are equally far over their required safety, by the design's rating.",
            lambda layout, pair: -relative(*root_reserves(layout, pair)),
            slow=True,
            tolerance=1e-6,
            in_service=True,
        ),
        Criterion(
            "least-flash",
            "Least flash temperature",
            "Against scuffing: the flash temperature peaks alike before and after the pitch point, and so is least.",
            lambda layout, pair: relative(*flash_peaks(layout, pair)),
            slow=True,
            tolerance=1e-5,
            in_service=True,
        ),
    )
}
