"""What a flat file holds: each part's closed contours where it stands, and the marks on layers of their own."""

import cmath
import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..base.arrays import Array
from .curves import Loop, backward, is_circle
from .fitting import arc_curves, pitch_curves
from .part import Part, require_few_points
from .section import fixed_loops, section_of

Contour = Array | Loop
"""The corners of a polygon, or curves. It runs counterclockwise."""


class Marks(NamedTuple):
    """What is not cut. Each of the `lines` has its layer's name, and is a circle or one segment.

    The `texts` stand under one another from the corner `at`, in letters of a `height`.
    """

    lines: tuple[tuple[str, Loop], ...] = ()
    texts: tuple[str, ...] = ()
    at: complex = 0j
    height: float = 0.0


def polygon(part: Part) -> Array:
    """The teeth, closed along the bore, rim or back where they do not go all the way round."""
    teeth = part.repeated(part.tooth)
    if part.is_whole:
        return teeth
    back = part.repeated(part.back)[::-1]
    if part.overhang:
        ends = part.overhang * np.array([1, -1])
        teeth, back = np.concatenate([teeth[:1] + ends[0], teeth, teeth[-1:] + ends[1]]), back[[0, -1]] - ends
    return np.concatenate([teeth, back[[0, -1]] if part.is_rack else back if part.back_radius else part.back])


def placed(part: Part, loop: Loop) -> Loop:
    turn = cmath.exp(1j * part.placement.angle)
    return [curve.moved(turn, part.placement.center) for curve in loop]


def contours_of(part: Part, curves: str = "lines") -> list[Contour]:
    """The teeth, and then a bore, a ring's outside and holes. For arcs and splines, see `pitch_curves`."""
    bore, others = fixed_loops(part, smooth=curves == "splines")
    round_ones = [loop if part.is_ring and not index else backward(loop) for index, loop in enumerate(others)]
    rest = [placed(part, loop) for loop in (backward(bore), *round_ones) if loop]
    if curves == "lines":
        require_few_points([part])
        return [part.placed(polygon(part)), *rest]
    teeth = section_of(part, arc_curves(part) if curves == "arcs" else pitch_curves(part)).teeth
    return [placed(part, backward(teeth) if part.is_ring else teeth), *rest]


def points_along(contour: Contour, count: int = 8) -> Array:
    """A polygon's corners, or points enough to picture the curves."""
    if isinstance(contour, np.ndarray):
        return contour
    counts = (
        count * (len(one.points) - 3) if one.knots is not None else math.ceil(2 * count * abs(one.sweep)) or 1
        for one in contour
    )
    return np.concatenate([one.at(np.arange(own) / own) for one, own in zip(contour, counts, strict=True)])


def bounds_of(contours: Sequence[Contour]) -> tuple[complex, complex]:
    """The lower left and the upper right corner of a box that holds them."""

    def extremes(contour: Contour) -> Array:
        if isinstance(contour, np.ndarray):
            return contour
        if is_circle(contour):
            return np.asarray(contour[0].center + contour[0].radius * np.array([-1 - 1j, 1 + 1j]))
        # An arc lies within the triangle of its chord and its tangents.
        bulges = [one.at(np.linspace(0, 1, 65)) for one in contour if abs(one.sweep) > 1]
        peaks = [
            one.start + (one.end - one.start) / 2 * (1 - 1j * math.tan(one.sweep / 2))
            for one in contour
            if abs(one.sweep) <= 1
        ]
        return np.concatenate([*(one.points for one in contour), *bulges, peaks])

    points = np.concatenate(list(map(extremes, contours)))
    return complex(points.real.min(), points.imag.min()), complex(points.real.max(), points.imag.max())
