"""A splined shaft and its hub, whatever the standard. Lengths are in mm."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from ..base.involute import inverse_involute, involute

Range = tuple[float, float]
"""The least and the greatest."""


class Widths(NamedTuple):
    """The limits of a shaft's tooth thickness, or of a hub's space width, as arcs on the pitch circle.

    The `actual` one is measured on single teeth. The `effective` one is that of a perfect mate which just fits, and so
    takes in the errors of pitch, profile and helix.
    """

    actual: Range
    effective: Range


def widths_of(basic: float, deviation: float, total: float, allowance: float, *, hub: bool) -> Widths:
    """From the basic width w, the fit's deviation A, the total tolerance T and the allowance λ for errors of form.

    hub:   effective from w + A to w + A + T − λ;  actual from w + A + λ to w + A + T
    shaft: effective from w + A − T + λ to w + A;  actual from w + A − T to w + A − λ
    """
    start = basic + deviation
    if hub:
        return Widths((start + allowance, start + total), (start, start + total - allowance))
    return Widths((start - total, start - allowance), (start - total + allowance, start))


@dataclass(frozen=True)
class Half:
    """A shaft, or with negative `teeth` a hub. `tips` and `roots` are limits of diameters, which are equal where the
    standard gives only one. The involute must reach the `form_diameter`.
    """

    teeth: int
    module: float
    pressure_angle: float
    fit: str
    widths: Widths
    tips: Range
    roots: Range
    form_diameter: float
    root_radius: float

    @property
    def is_hub(self) -> bool:
        return self.teeth < 0

    @property
    def sign(self) -> int:
        return -1 if self.is_hub else 1

    @property
    def pitch_diameter(self) -> float:
        """d = m·z."""
        return self.module * abs(self.teeth)

    @property
    def base_diameter(self) -> float:
        """d_b = m·z·cos α."""
        return self.pitch_diameter * math.cos(math.radians(self.pressure_angle))

    @property
    def tip_diameter(self) -> float:
        """With the most metal: a shaft's greatest major diameter, and a hub's least minor one."""
        return self.tips[not self.is_hub]

    @property
    def root_diameter(self) -> float:
        """With the most metal: a shaft's greatest minor diameter, and a hub's least major one."""
        return self.roots[not self.is_hub]

    @property
    def middle_width(self) -> float:
        return sum(self.widths.actual) / 2

    def base_half_angle(self, width: float) -> float:
        """s/d + inv α: half the angle, on the base circle, of a shaft's tooth or of a hub's space."""
        return width / self.pitch_diameter + float(involute(math.radians(self.pressure_angle)))

    def _pin_angle_rad(self, width: float, pin: float) -> float | None:
        turn = self.sign * pin / self.base_diameter - math.pi / abs(self.teeth) * (not self.is_hub)
        value = self.base_half_angle(width) + turn
        return float(inverse_involute(value)) if value > 0 else None

    def over_pins(self, width: float, pin: float) -> float | None:
        """The size over two pins on a shaft, or between them in a hub, follows from the actual width.

            M = k·d_b/cos φ ± D,  inv φ = s/d + inv α + D/d_b − π/z on a shaft,  e/d + inv α − D/d_b in a hub

        k is 1 for an even number of teeth, and cos(90°/z) for an odd one. A pin that is too large for a hub has none.
        """
        angle_rad, across = self._pin_angle_rad(width, pin), math.cos(math.pi / 2 / self.teeth) if self.teeth % 2 else 1
        return None if angle_rad is None else across * self.base_diameter / math.cos(angle_rad) + self.sign * pin

    def pin_place(self, pin: float) -> tuple[float, float] | None:
        """The diameters through a pin's center and through its contacts, midway between the actual limits."""
        if (angle_rad := self._pin_angle_rad(self.middle_width, pin)) is None:
            return None
        roll = self.base_diameter * math.tan(angle_rad) - self.sign * pin
        return (self.base_diameter / math.cos(angle_rad), math.hypot(self.base_diameter, roll)) if roll > 0 else None

    def pin_touching_at(self, diameter: float, width: float) -> float:
        """The pin that touches both flanks of a space on that diameter."""
        roll = math.sqrt(max((diameter / self.base_diameter) ** 2 - 1, 0.0))
        center_rad = roll - self.base_half_angle(width) + math.pi / abs(self.teeth) * (not self.is_hub)
        return self.sign * self.base_diameter * (math.tan(min(center_rad, 1.5)) - roll)

    def span(self, width: float, count: int) -> float:
        """W_k = d_b·(s/d + inv α + (k − 1)·π/z) is the size over k teeth of a shaft, from the actual thickness."""
        return self.base_diameter * (self.base_half_angle(width) + (count - 1) * math.pi / self.teeth)

    @property
    def span_teeth(self) -> int | None:
        """The count whose anvils touch nearest to the middle of the flanks. There is none if they would miss them."""
        if self.is_hub:
            return None
        low, high = (math.sqrt(max(one**2 - self.base_diameter**2, 0.0)) for one in (self.form_diameter, self.tips[0]))
        spans = {count: self.span(self.middle_width, count) for count in range(1, self.teeth // 2 + 1)}
        return min(
            (count for count, size in spans.items() if low <= size <= high),
            key=lambda count: abs(2 * spans[count] - low - high),
            default=None,
        )


@dataclass(frozen=True)
class Joint:
    """`basic_width` is of tooth and space alike. `pins` are the standard's, for shaft and hub, where it has any."""

    standard: str
    designation: str
    shaft: Half
    hub: Half
    basic_width: float
    pins: tuple[float, float]
    shift: float | None = None
    reference_diameter: float | None = None

    @property
    def halves(self) -> tuple[Half, Half]:
        return self.shaft, self.hub

    @property
    def clearances(self) -> Range:
        """The effective clearance is the hub's effective space less the shaft's effective tooth. Under zero, they must
        be pressed together.
        """
        (thinnest, thickest), (narrowest, widest) = self.shaft.widths.effective, self.hub.widths.effective
        return round(narrowest - thickest, 9) + 0.0, widest - thinnest


# The preferred numbers R40 of ISO 3.
_R40 = (
    *(1.0, 1.06, 1.12, 1.18, 1.25, 1.32, 1.4, 1.5, 1.6, 1.7, 1.8, 1.9, 2.0, 2.12, 2.24, 2.36, 2.5, 2.65, 2.8, 3.0),
    *(3.15, 3.35, 3.55, 3.75, 4.0, 4.25, 4.5, 4.75, 5.0, 5.3, 5.6, 6.0, 6.3, 6.7, 7.1, 7.5, 8.0, 8.5, 9.0, 9.5, 10.0),
)


def preferred_pin(ideal: float) -> float:
    """The next preferred number of the series R40.

    >>> preferred_pin(1.83)
    1.9
    """
    decade: float = 10.0 ** math.floor(math.log10(max(ideal, 1e-3)))
    return round(decade * next(one for one in _R40 if one * decade >= ideal * (1 - 1e-9)), 6)
