"""Clamped B-splines on the places from 0 to 1, after Piegl and Tiller, *The NURBS Book*.

scipy has them, but would take seconds to load in the browser.
"""

import numpy as np

from ..base.arrays import Array

_MOST_ROUNDS = 14
# A span with fewer points than twice this is not halved, since they would not hold the curve between them.
_FEWEST_POINTS = 3


def clamped(inner: Array, degree: int) -> Array:
    """The knots of a spline that starts and ends at its control points."""
    return np.concatenate([np.zeros(degree + 1), inner, np.ones(degree + 1)])


def basis(knots: Array, degree: int, places: Array) -> Array:
    """A row for each place, with the weight of each control point (Cox and de Boor's recurrence).

    >>> basis(clamped(np.array([]), 2), 2, np.array([0.5])).tolist()
    [[0.25, 0.5, 0.25]]
    """
    spans = np.minimum(np.searchsorted(knots, places, "right") - 1, len(knots) - degree - 2)
    weights, at = (spans[:, None] == np.arange(len(knots) - 1)).astype(float), places[:, None]
    for order in range(1, degree + 1):
        widths = knots[order:] - knots[:-order]
        rising = (at - knots[:-order]) / np.where(widths > 0, widths, 1.0)
        weights = rising[:, :-1] * weights[:, :-1] + (1 - rising[:, 1:]) * weights[:, 1:]
    return np.asarray(weights)


def greville(knots: Array, degree: int) -> Array:
    """The place that each control point stands for."""
    return np.clip(np.convolve(knots[1:-1], np.ones(degree), "valid") / degree, 0.0, 1.0)


def fitted(points: Array, places: Array, tolerance: float) -> tuple[Array, Array, Array]:
    """The control points and knots of a cubic through both ends and nearest to the other points, and its misses.

    Spans that miss by more than `tolerance` are halved, for as long as they have points enough.
    """
    inner, rounds = np.zeros(0), 0
    while True:
        knots = clamped(inner, 3)
        weights = basis(knots, 3, places)
        rest, free = points - weights[:, [0, -1]] @ points[[0, -1]], weights[:, 1:-1]
        controls = np.concatenate([points[:1], np.linalg.solve(free.T @ free, free.T @ rest), points[-1:]])
        misses = np.abs(weights @ controls - points)
        starts = np.searchsorted(places, np.append(0.0, inner))
        counts = np.diff(starts, append=len(places))
        rough = (np.maximum.reduceat(misses, starts) > tolerance) & (counts >= 2 * _FEWEST_POINTS)
        if not rough.any() or (rounds := rounds + 1) > _MOST_ROUNDS:
            return controls, knots, misses
        inner = np.sort(np.append(inner, places[starts[rough] + counts[rough] // 2]))
