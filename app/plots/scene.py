"""What a drawing holds. Lengths are in mm, and points of the plane are complex numbers."""

from dataclasses import dataclass, field

import numpy as np

from gearcore import Outline
from gearcore.base.arrays import Array
from gearcore.geometry.placement import LineOfAction, Placement
from gearcore.geometry.profile.rolling import Rolling

from .style import Style


@dataclass(frozen=True)
class Body:
    """A gear or rack, of which the browser gets one tooth to repeat and turn.

    `rim` is the radius of a ring's outside, or the height of a rack's back. `count` is a rack's teeth.
    """

    outline: Outline
    placement: Placement
    style: Style
    rim: float = 0.0
    count: int = 1


@dataclass(frozen=True)
class Wall:
    """A closed curve with the metal on its left: `points`, `count` times over, each time turned by `pitch`.

    Only one that `twists` follows the helix.
    """

    points: Array
    count: int = 1
    pitch: float = 0.0
    twists: bool = False


@dataclass(frozen=True)
class Prism:
    """A section drawn out between two `heights`, at which it has advanced by two `turns`: counterclockwise in radians,
    or on a rack toward −x. One that is not `capped` goes on in the next.
    """

    walls: tuple[Wall, ...]
    heights: tuple[float, float]
    turns: tuple[float, float]
    capped: bool
    placement: Placement
    color: str
    rack_pitch: float = 0.0


@dataclass(frozen=True)
class Solid:
    """Prisms that the browser shows in perspective. They stay within `radius` of `center`, as seen from above.

    In each cycle, the driver turns by `period`. The whole is turned by `angle` toward the viewer.
    """

    prisms: tuple[Prism, ...]
    center: complex
    radius: float
    period: float
    angle: float = 0.0


@dataclass
class Scene:
    """`views` are boxes to zoom to, by two opposite corners. `period` is the turn after which motion repeats.

    `bands` are opaque areas with their colors, each of many polygons parted by NaN. They lie under all else.
    A `title` replaces the drawing's own. A `solid` stands alone, and brings its own view.
    """

    views: dict[str, tuple[complex, complex]] = field(default_factory=dict)
    bodies: list[Body] = field(default_factory=list)
    shapes: list[tuple[Array, Style]] = field(default_factory=list)
    bands: list[tuple[Array, str]] = field(default_factory=list)
    circles: list[tuple[complex, float, Style]] = field(default_factory=list)
    labels: list[tuple[complex, str, Style]] = field(default_factory=list)
    contacts: list[LineOfAction] = field(default_factory=list)
    period: float = 0.0
    title: str = ""
    tool: Rolling | None = None
    solid: Solid | None = None

    def line(self, style: Style, *points: complex) -> None:
        self.shape(style, np.array(points))

    def shape(self, style: Style, points: Array) -> None:
        """A line through complex points, or through rows of x and y. A style with a fill closes it."""
        self.shapes.append((points[:, 0] + 1j * points[:, 1] if points.ndim == 2 else points, style))

    def view(self, name: str, center: complex, width: float, height: float) -> None:
        corner = complex(width, height) / 2
        self.views[name] = center - corner, center + corner

    def view_around(self, name: str, points: Array, margin: float = 0.06) -> None:
        low, high = (
            complex(points.real.min(), points.imag.min()),
            complex(points.real.max(), points.imag.max()),
        )
        size = (high - low) * (1 + 2 * margin)
        self.view(name, (low + high) / 2, size.real, size.imag)
