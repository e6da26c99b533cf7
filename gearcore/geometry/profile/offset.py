"""Flanks moved square to themselves, as for a cutting beam or a printer's clearance."""

import math

import numpy as np

from ...base.arrays import Array
from ..tools.contour import Region
from .edge import Trace, outer_edge
from .outline import Spacing, apart
from .sampling import ranks


def offset_flanks(
    spacing: Spacing, right: Trace, left: Trace, distance: float, tolerance: float
) -> tuple[Trace, Trace]:
    """Both flanks, `distance` mm out of the metal, or into it if negative. Convex corners get arcs, and no loop stays.

    It raises as `apart` does where the flanks of a tooth or of a space would cross in a neck.
    """
    sign, half = 0.0 if math.isinf(spacing.teeth) else float(np.sign(spacing.teeth)), spacing.pitch / 2
    right, left = apart(right._replace(angle=right.angle - half), left._replace(angle=half - left.angle))
    right, left = (
        _offset(one, sign, distance, tolerance)
        for one in (right._replace(angle=right.angle + half), left._replace(angle=half - left.angle))
    )
    if distance < 0:
        return right, left
    # Seen from the tips, a space is a tooth, which may now come to a point.
    near, far = apart(_upside_down(left, -1), _upside_down(right, 1))
    return _upside_down(far, 1), _upside_down(near, -1)


def lowest_touch(spacing: Spacing, path: Trace, radius: float) -> float:
    """The signed radius at which a disc, at the foot of its `path` along a flank, touches that flank."""
    across = float(path.angle[1] - path.angle[0]) * (1.0 if math.isinf(spacing.teeth) else abs(path.signed_radius[0]))
    return float(
        path.signed_radius[0] - radius * across / math.hypot(across, path.signed_radius[1] - path.signed_radius[0])
    )


def _upside_down(trace: Trace, side: int) -> Trace:
    regions = np.append(trace.region[-2::-1], trace.region[0])
    return Trace(-trace.signed_radius[::-1], side * trace.angle[::-1], regions)


def _offset(trace: Trace, sign: float, distance: float, tolerance: float) -> Trace:
    """`sign` is that of the radii, or zero on a rack."""
    points = trace.signed_radius * np.exp(1j * sign * trace.angle) if sign else trace.signed_radius + 1j * trace.angle
    distinct = np.append(True, np.abs(np.diff(points)) > 1e-3 * tolerance)
    points, regions = points[distinct], trace.region[np.append(distinct[1:], True)]
    # The flank runs toward +x with the metal on its left. The lands at its ends face along the radius.
    lands = sign * points[[0, -1]] / np.abs(points[[0, -1]]) if sign else np.ones(2)
    normals = np.concatenate([lands[:1], -1j * np.diff(points) / np.abs(np.diff(points)), lands[1:]])
    turns = np.angle(normals[1:] / normals[:-1])
    steps = np.ceil(np.abs(turns) / math.sqrt(4 * tolerance / abs(distance))).astype(int)
    # A slight turn gets the one point where the moved chords meet, and a corner a fan of them.
    counts = np.where(steps > 1, steps + 1, 1)
    counts[[0, -1]] = np.maximum(counts[[0, -1]], 2)
    owner, rank = np.repeat(np.arange(len(points)), counts), ranks(counts)
    fanned = counts[owner] > 1
    share = np.where(fanned, rank / np.maximum(counts[owner] - 1, 1), 0.5)
    lengths = np.where(fanned, 1.0, 1 / np.cos(turns[owner] / 2))
    moved: Array = points[owner] + distance * lengths * normals[owner] * np.exp(1j * share * turns[owner])
    regions = np.where((rank < counts[owner] - 1) & (np.abs(turns[owner]) > 0.2), Region.CHAMFER, regions[owner])
    radii, angles = (sign * np.abs(moved), sign * np.angle(sign * moved)) if sign else (moved.real, moved.imag)
    # All these points are within reach of the flank, so at each radius the farthest of them is the edge.
    way, (low, high) = -np.sign(distance), trace.signed_radius[[0, -1]] + distance
    edge = outer_edge(Trace(radii, way * angles, regions), low, high, 1e-13 * (abs(low) + abs(high)))
    return edge._replace(angle=way * edge.angle)
