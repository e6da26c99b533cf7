"""Triangles that fill a polygon."""

import heapq
from collections.abc import Sequence

import numpy as np

from ..base.arrays import Array


def triangulate(polygon: Array) -> Array:
    """Rows of three indices into a simple counterclockwise polygon of complex points. They run counterclockwise.

    Ears are clipped, the best shaped first, so that few slivers are left to be turned over by rounding.

    >>> len(triangulate(np.array([0, 2, 2 + 2j, 1 + 1j, 2j])))
    3
    """
    points, count = polygon.tolist(), len(polygon)
    before, after = [count - 1, *range(count - 1)], [*range(1, count), 0]
    blocks = np.ones(count, bool)  # only a corner that is not convex can be the first to lie in an ear
    ears: list[tuple[float, int, int, int]] = []

    def weigh(corner: int) -> None:
        first, last = before[corner], after[corner]
        arriving, leaving = points[corner] - points[first], points[last] - points[corner]
        size = abs(arriving) ** 2 + abs(leaving) ** 2 + abs(arriving + leaving) ** 2
        shape = (arriving.conjugate() * leaving).imag / size
        blocks[corner] = shape <= 1e-13
        if not blocks[corner]:
            heapq.heappush(ears, (-shape, first, corner, last))

    for corner in range(count):
        weigh(corner)
    triangles: list[tuple[int, int, int]] = []
    held, tried = list[int](), 0
    while len(triangles) < count - 2:
        if not ears and len(triangles) > tried:
            # What kept these from being ears may be gone by now.
            tried = len(triangles)
            while held:
                if before[corner := held.pop()] >= 0:
                    weigh(corner)
        if not ears:
            raise ArithmeticError("the outline crosses itself")
        _, first, corner, last = heapq.heappop(ears)
        if (before[corner], after[corner]) != (first, last):
            continue
        others = blocks.copy()
        others[[first, last]] = False
        blocking = polygon[others]
        # A cut to a hole passes its ends twice.
        blocking = blocking[(blocking != points[first]) & (blocking != points[corner]) & (blocking != points[last])]
        if _holds_any(points[first], points[corner], points[last], blocking):
            held.append(corner)
            continue
        triangles.append((first, corner, last))
        after[first], before[last], before[corner] = last, first, -1
        if len(triangles) < count - 2:
            weigh(first)
            weigh(last)
    return np.array(triangles)


def _holds_any(first: complex, second: complex, third: complex, points: Array) -> bool:
    for start, end in ((third, first), (first, second), (second, third)):
        points = points[((points - start) * (end - start).conjugate()).imag >= -1e-13 * abs(end - start) ** 2]
        if not len(points):
            return False
    return True


def fill(points: Array, loops: Sequence[Array]) -> Array:
    """The triangles within a counterclockwise loop and outside the clockwise ones after it.

    All are indices of `points`. Each hole is joined to the outline by a cut, which it runs along there and back.
    """
    outline, holes = loops[0], list(loops[1:])
    while holes:
        edges = points[np.concatenate([np.column_stack([loop, np.roll(loop, -1)]) for loop in (outline, *holes)])]
        cut = next(filter(None, (_cut(points, outline, index, hole, edges) for index, hole in enumerate(holes))), None)
        if cut is None:
            raise ArithmeticError("a hole lies outside its outline")
        index, outer, inner = cut
        hole = np.roll(holes.pop(index), -inner)
        outline = np.concatenate([outline[: outer + 1], hole, hole[:1], outline[outer:]])
    return np.asarray(outline[triangulate(points[outline])])


def _cut(points: Array, outline: Array, index: int, hole: Array, edges: Array) -> tuple[int, int, int] | None:
    """The hole's `index`, and the places in the outline and in the hole of a short cut that crosses no edge."""
    # The end of an earlier cut is passed twice, and only one of the two would do.
    free = np.flatnonzero(np.bincount(outline)[outline] == 1)
    starts = np.arange(0, len(hole), len(hole) // 24 + 1)
    gaps = np.abs(points[outline[free]] - points[hole[starts], None])
    for row in np.argsort(gaps.min(axis=1)):
        outer, inner = int(free[gaps[row].argmin()]), int(starts[row])
        start, end = points[outline[outer]], points[hole[inner]]
        local = (edges[((edges != start) & (edges != end)).all(axis=1)] - start) / (end - start)
        near, far = local[local[:, 0].imag * local[:, 1].imag <= 0].T
        along = near.real + (far - near).real * near.imag / np.where(near.imag == far.imag, 1.0, (near - far).imag)
        if not ((along > 0) & (along < 1)).any():
            return index, outer, inner
    return None
