"""Which of many designs no other beats, and a few that stand for them. In each column of `costs`, less is better."""

from collections.abc import Iterator

import numpy as np

from ..base.arrays import Array


def unbeaten(costs: Array) -> Array:
    """The rows that no other equals or betters in every column: the Pareto set. Of equal rows, the first stays.

    >>> unbeaten(np.array([[1, 5], [2, 2], [3, 3], [2, 2], [5, 1]])).tolist()
    [0, 1, 4]
    """
    left, kept = np.lexsort(costs.T[::-1]), []
    while left.size:
        kept.append(left[0])
        left = left[(costs[left] < costs[left[0]]).any(axis=1)]
    return np.sort(np.array(kept, int))


def spread(costs: Array) -> Iterator[int]:
    """Each row: first the best of every column, and then always the one least like any before it."""
    if not len(costs):
        return
    places = (costs - costs.min(axis=0)) / np.maximum(np.ptp(costs, axis=0), 1e-12)
    # A tie in one column goes to the row that is best in the others.
    firsts = list(dict.fromkeys(np.argmin(places + 1e-6 * places.sum(axis=1, keepdims=True), axis=0).tolist()))
    gaps = np.full(len(costs), np.inf)
    for _ in range(len(costs)):
        row = firsts.pop(0) if firsts else int(gaps.argmax())
        yield row
        gaps = np.minimum(gaps, np.linalg.norm(places - places[row], axis=1))
        gaps[row] = -1
