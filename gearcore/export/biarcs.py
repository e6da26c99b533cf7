"""Splines as chains of tangent arcs, which cutters follow smoothly and CAD can dimension."""

import cmath
import math
from collections.abc import Iterator, Sequence

import numpy as np

from ..base.arrays import Array
from .curves import Curve, segment

_SAMPLES_PER_SPAN = 24
# Curves that meet at less than this are made exactly tangent.
_TANGENT_RAD = 0.03


def as_arcs(curves: Sequence[Curve], tolerance: float) -> list[Curve]:
    """The same chain, with arcs within `tolerance` in place of its splines."""
    runs: list[tuple[Curve | None, Array, Array]] = []
    for curve in curves:
        points, tangents = _traced(curve)
        before = runs[-1] if runs else None
        if before and abs(cmath.phase(tangents[0] / before[2][-1])) < _TANGENT_RAD:
            if curve.knots is not None and before[0] is None:
                runs[-1] = None, np.append(before[1], points[1:]), np.append(before[2], tangents[1:])
                continue
            if curve.knots is not None:
                tangents[0] = before[2][-1]
            elif before[0] is None:
                before[2][-1] = tangents[0]
        runs.append((curve if curve.knots is None else None, points, tangents))
    return [one for curve, *trace in runs for one in ([curve] if curve else _biarcs(trace[0], trace[1], tolerance))]


def _traced(curve: Curve) -> tuple[Array, Array]:
    """Points along it, and its unit tangents there."""
    if curve.knots is None:
        points, tangents = curve.points, (curve.end - curve.start) * np.exp(0.5j * curve.sweep * np.array([-1, 1]))
    else:
        spans = curve.knots[3:-3]
        places = np.interp(
            np.arange(_SAMPLES_PER_SPAN * (len(spans) - 1) + 1) / _SAMPLES_PER_SPAN, range(len(spans)), spans
        )
        points, tangents = curve.at(places), curve.slopes(places)
    return points, tangents / np.abs(tangents)


def _biarcs(points: Array, tangents: Array, tolerance: float) -> Iterator[Curve]:
    """Each pair of arcs reaches as far as the tolerance lets it."""
    start, last = 0, len(points) - 1
    while start < last:
        good, bad = start + 1, last + 1
        while bad - good > 1:
            trial = last if bad > last else (good + bad) // 2
            miss = _biarc(points[start : trial + 1], tangents[start], tangents[trial])[1]
            good, bad = (trial, bad) if miss <= tolerance else (good, trial)
        yield from _biarc(points[start : good + 1], tangents[start], tangents[good])[0]
        start = good


def _biarc(points: Array, first: complex, last: complex) -> tuple[list[Curve], float]:
    """Two arcs from the first point to the last, with those tangents, and their farthest miss."""
    return min((_jointed(points, first, last, share) for share in (0.35, 0.5, 0.65)), key=lambda one: one[1])


def _jointed(points: Array, first: complex, last: complex, share: float) -> tuple[list[Curve], float]:
    """Every joint of two such arcs lies on one arc between the ends. This one is at a `share` of it."""
    start, end = complex(points[0]), complex(points[-1])
    turn = cmath.phase(last / (end - start)) - cmath.phase(first / (end - start))
    joint = complex(segment(start, end, turn).at(np.asarray(share)))
    sweeps = 2 * cmath.phase((joint - start) / first), 2 * cmath.phase(last / (end - joint))
    tangent = first * cmath.exp(1j * sweeps[0])
    local = (points - joint) / tangent
    curvatures = np.where(
        local.real < 0, 2 * math.sin(sweeps[0] / 2) / abs(joint - start), 2 * math.sin(sweeps[1] / 2) / abs(end - joint)
    )
    misses = (curvatures * np.abs(local) ** 2 - 2 * local.imag) / (1 + np.abs(curvatures * local - 1j))
    # An arc that is all but straight would have its center out of any reader's range.
    kept = [sweep * (abs(sweep) > 1e-6) for sweep in sweeps]
    arcs = [segment(start, joint, kept[0]), segment(joint, end, kept[1])]
    return arcs, math.inf if max(map(abs, sweeps)) > 2 else float(np.abs(misses).max())
