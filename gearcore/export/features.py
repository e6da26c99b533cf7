"""What a part has besides its section of teeth. Lengths are in mm."""

import cmath
import math
from collections.abc import Callable
from dataclasses import dataclass

from ..base.arrays import Array


@dataclass(frozen=True)
class Hub:
    """It stands out of the top face by its `length`, and with `both_sides` out of the bottom one too."""

    diameter: float
    length: float
    both_sides: bool = False


@dataclass(frozen=True)
class Holes:
    """Evenly spaced on the diameter `circle`, with +y midway between two."""

    count: int
    diameter: float
    circle: float

    @property
    def centers(self) -> list[complex]:
        step = 2 * math.pi / self.count
        return [0.5j * self.circle * cmath.exp(1j * step * (index + 0.5)) for index in range(self.count)]


@dataclass(frozen=True)
class Helices:
    """Two, of opposite hand. A groove of the width `gap` may part them, whose floor lies `depth` behind the roots."""

    gap: float = 0.0
    depth: float = 0.0


@dataclass(frozen=True, eq=False)
class Lead:
    """A lead modification. `depth` gives it at places from 0 to 1 across one helix, and has corners at the `kinks`.

    `levers` say how far each point of the pitch moves along the section for each mm of it.
    """

    depth: Callable[[Array], Array]
    kinks: tuple[float, ...]
    levers: Array
