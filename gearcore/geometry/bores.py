"""The hole through a gear: round, or with a keyway, a flat or six sides. Lengths are in mm."""

import math
from bisect import bisect_left
from dataclasses import dataclass, replace
from typing import Protocol

from ..base.units import INCH
from .profile.outline import Outline

# DIN 6885-1 and ISO/R 773, from recall: the largest bore, the key's width, and the depth t₂ in the hub.
_METRIC_KEYS = (
    *((8, 2, 1.0), (10, 3, 1.4), (12, 4, 1.8), (17, 5, 2.3), (22, 6, 2.8), (30, 8, 3.3), (38, 10, 3.3), (44, 12, 3.3)),
    *((50, 14, 3.8), (58, 16, 4.3), (65, 18, 4.4), (75, 20, 4.9), (85, 22, 5.4), (95, 25, 5.4), (110, 28, 6.4)),
    *((130, 32, 7.4), (150, 36, 8.4), (170, 40, 9.4), (200, 45, 10.4), (230, 50, 11.4), (260, 56, 12.4)),
    *((290, 63, 12.4), (330, 70, 14.4), (380, 80, 15.4), (440, 90, 17.4), (500, 100, 19.5)),
)
# ANSI B17.1, from recall: the largest bore and the square key's side, in inches.
_INCH_KEYS = (
    *((7 / 16, 3 / 32), (9 / 16, 1 / 8), (7 / 8, 3 / 16), (1.25, 1 / 4), (1.375, 5 / 16), (1.75, 3 / 8), (2.25, 1 / 2)),
    *((2.75, 5 / 8), (3.25, 3 / 4), (3.75, 7 / 8), (4.5, 1.0), (5.5, 1.25), (6.5, 1.5)),
)
KEYED_BORES = {"keyway": (6.0, 500.0), "inch-keyway": (5 / 16 * INCH, 6.5 * INCH)}
"""The least and the greatest bore that has a usual keyway."""
USUAL_FLAT = 0.9
"""Across a flat, in diameters: as on the 5 mm shaft of a stepper motor."""


def usual_keyway(diameter: float, shape: str) -> tuple[float, float]:
    """The width and depth of the keyway for a bore within `KEYED_BORES`. The depth counts from the bore's circle.

    ANSI B17.1 gives the size over bore and keyway, (D + H + √(D² − W²))/2 + 0.005 in, for a key of W × H.

    >>> usual_keyway(25, "keyway")
    (8.0, 3.3)
    """
    if shape == "keyway":
        _, width, depth = _METRIC_KEYS[bisect_left(_METRIC_KEYS, (diameter - 1e-6,))]
        return float(width), depth
    side = INCH * _INCH_KEYS[bisect_left(_INCH_KEYS, (diameter / INCH - 1e-6,))][1]
    return side, (side + math.sqrt(diameter**2 - side**2) - diameter) / 2 + 0.005 * INCH


class Toothed(Protocol):
    """The teeth of a splined bore, whose roots lie at the radius `reach`."""

    @property
    def reach(self) -> float: ...

    def outline(self, tolerance: float, step: float) -> Outline:
        """A ring's, with its walls moved into the metal by `step`."""


@dataclass(frozen=True)
class Bore:
    """A keyway, a flat or a side of a hexagon lies toward +y. A hexagon's `diameter` is across its flats.

    A keyway has a `width`, and a `depth` beyond the circle. A `flat` is measured from the far side of the circle.
    A `toothed` bore has its tips on the `diameter`, and has grown by `step`.
    """

    diameter: float
    width: float = 0.0
    depth: float = 0.0
    flat: float = 0.0
    hexagon: bool = False
    toothed: Toothed | None = None
    step: float = 0.0

    @property
    def is_round(self) -> bool:
        return not (self.width or self.flat or self.hexagon or self.toothed)

    @property
    def reach(self) -> float:
        """The radius of its farthest point: a corner of a keyway or of a hexagon.

        >>> round(Bore(20, width=6, depth=2.8).reach, 3)
        13.147
        """
        if self.toothed:
            return self.toothed.reach + self.step
        if self.hexagon:
            return self.diameter / math.sqrt(3)
        return math.hypot(self.diameter / 2 + self.depth, self.width / 2)

    def grown(self, step: float) -> "Bore":
        """With every wall moved out by `step`. Corners stay sharp."""
        width, flat = (size + 2 * step if size else 0.0 for size in (self.width, self.flat))
        return replace(self, diameter=self.diameter + 2 * step, width=width, flat=flat, step=self.step + step)

    def corners(self) -> list[complex]:
        """Counterclockwise. Except on a hexagon, the circle leads from the last one back to the first."""
        radius = self.diameter / 2
        if self.hexagon:
            return [
                self.reach * complex(math.cos(side * math.pi / 3), math.sin(side * math.pi / 3)) for side in range(6)
            ]
        if self.flat:
            height = self.flat - radius
            return [complex(side * math.sqrt(radius**2 - height**2), height) for side in (1, -1)]
        if not self.width:
            return []
        half, top = self.width / 2, radius + self.depth
        low = math.sqrt(radius**2 - half**2)
        return [complex(half, low), complex(half, top), complex(-half, top), complex(-half, low)]
