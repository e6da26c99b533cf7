"""The pairs that sizing tries, as arrays. docs/method-rating.md states the grid."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..base.arrays import Array
from ..geometry.pair import Layout
from ..geometry.stack import stacked_like

SHIFT_SUMS = (0.0, 0.6)
"""Those that are aimed at where the distance is free."""
FITTING_SUMS = (-0.5, 1.5)
"""The range that may fill a fixed distance."""
FAVORS = (0.0, 0.15, 0.3, 0.45)
"""How much more than half the sum of the shifts the smaller gear gets."""
WIDTHS = 10


class Candidates(NamedTuple):
    """One element for each pair. `pitch` counts along the pitches on hand. Until they are set, the last two are 0."""

    pitch: Array
    module: Array
    pinion_teeth: Array
    gear_teeth: Array
    helix_angle: Array
    distance: Array
    shift: Array

    def rows(self, which: Array | slice) -> "Candidates":
        return Candidates(*(column[which] for column in self))

    @property
    def size(self) -> int:
        return len(self.pitch)

    def layout(self, like: Layout) -> Layout:
        """They must be all spur or all helical."""
        return stacked_like(like, self.module, self.pinion_teeth, self.gear_teeth, self.helix_angle)

    def alike(self) -> list[Array]:
        """The rows of the spur pairs, and of the helical ones."""
        return [rows for helical in (False, True) if (rows := np.flatnonzero((self.helix_angle > 0) == helical)).size]


def joined(parts: list[Candidates]) -> Candidates:
    return Candidates(*map(np.concatenate, zip(*parts, strict=True)))


@dataclass(frozen=True)
class Grid:
    """Lengths are in mm. `unit` is the user's, in which distances and widths come out round.

    `ratios` are the least, the wanted and the most. `teeth` are the smaller gear's.
    """

    like: Layout
    modules: tuple[float, ...]
    ratios: tuple[float, float, float]
    teeth: tuple[int, ...]
    helix_angles: tuple[float, ...]
    distance: float | None = None
    widths: tuple[float | None, float | None] = (None, None)
    unit: float = 1.0
    helices: int = 1

    def tooth_counts(self) -> Array:
        """A row of pinion and gear for each. On a free distance, only the two nearest to the ratio for each count."""
        low, wanted, high = self.ratios if self.ratios[1] >= 1 else (1 / one for one in reversed(self.ratios))
        found = []
        for small in self.teeth:
            least, most = int(np.ceil(small * low - 1e-9)), min(int(small * high + 1e-9), 10_000)
            mates = np.arange(max(least, small + 1 if self.like.gear.is_ring else 5), most + 1)
            if self.distance is None:
                mates = mates[np.argsort(np.abs(mates - small * wanted - 1e-6))[:2]]
            found.append(np.column_stack([np.full(len(mates), small), mates]))
        counts = np.concatenate(found).astype(float)
        return counts if self.ratios[1] >= 1 else counts[:, ::-1]

    def families(self) -> Candidates:
        """Each pitch, tooth counts and helix angle, on its fixed or its standard distance."""
        counts, parts = self.tooth_counts(), []
        span = (counts[:, 1] + (-1 if self.like.gear.is_ring else 1) * counts[:, 0]) / 2
        for pitch, module in enumerate(self.modules):
            for angle in self.helix_angles:
                standard = module * span / np.cos(np.radians(angle))
                near = np.abs((self.distance or standard) - standard) < np.minimum(
                    2 * module, 0.055 * standard + module
                )
                same, distance = (
                    np.ones(near.sum()),
                    np.full(near.sum(), self.distance) if self.distance else standard[near],
                )
                parts.append(
                    Candidates(
                        pitch * same.astype(int),
                        module * same,
                        counts[near, 0],
                        counts[near, 1],
                        angle * same,
                        distance,
                        0 * same,
                    )
                )
        return self._split(joined(parts), 0.2)

    def _step(self, module: Array) -> Array:
        """The largest of 1, 2 and 5 times a power of ten, in the user's unit, that is at most half a module."""
        half = module / 2 / self.unit * (1 + 1e-9)
        power = 10 ** np.floor(np.log10(half))
        return np.asarray(power * np.where(half >= 5 * power, 5, np.where(half >= 2 * power, 2, 1)) * self.unit)

    def _split(self, some: Candidates, favor: Array | float) -> Candidates:
        """With the pinion's shift, to two decimals. Those whose sum of shifts is out of range are left out."""
        total = np.full(some.size, np.nan)
        for rows in some.alike():
            own = some.rows(rows)
            layout = own.layout(self.like)
            total[rows] = np.where(own.distance > layout.base_distance, layout.gear_shift(0.0, own.distance), np.nan)
        way = np.sign(some.gear_teeth - some.pinion_teeth + 0.5)
        fitting = (total >= FITTING_SUMS[0]) & (total <= FITTING_SUMS[1])
        return some._replace(shift=np.round(total / 2 + way * favor + 1e-9, 2) + 0.0).rows(fitting)

    def pairs(self, families: Candidates) -> Candidates:
        """Each distance and split of some families, smallest first."""
        placed = [families]
        if self.distance is None:
            placed = [self._at_sum(families.rows(rows), total) for rows in families.alike() for total in SHIFT_SUMS]
        every = joined([self._split(some, favor) for some in placed for favor in FAVORS])
        return every.rows(np.argsort(every.distance, kind="stable"))

    def _at_sum(self, some: Candidates, total: float) -> Candidates:
        # With a ring, thicker teeth need a shorter distance, and thinner ones serve better.
        shift, step = (-total / 2 if self.like.gear.is_ring else total) / 2, self._step(some.module)
        return some._replace(
            distance=np.floor(some.layout(self.like).tight_distance(shift, shift) / step + 0.5 + 1e-9) * step
        )

    def face_widths(self, some: Candidates) -> Array:
        """Rising along a new first axis, in even ratios, and rounded up."""
        module, (least, most) = some.module, self.widths
        diameter = module * np.minimum(some.pinion_teeth, some.gear_teeth) / np.cos(np.radians(some.helix_angle))
        low = np.maximum(0.2 * diameter, 6 * module) * self.helices
        high = np.maximum(np.minimum(1.2 * diameter, 40 * module) * (1 + 0.5 * (self.helices - 1)), low)
        low, high = np.full(some.size, least) if least else low, np.full(some.size, most) if most else high
        low, high = (low, np.maximum(low, high)) if least else (np.minimum(low, high), high)
        step, shares = self._step(module), np.linspace(0, 1, 1 if least and least == most else WIDTHS)[:, None]
        widths = np.ceil(low * (high / low) ** shares / step - 1e-9) * step
        return np.asarray(np.minimum(widths, most or np.inf))
