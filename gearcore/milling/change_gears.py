"""The two or four of a shop's change gears that come nearest to a ratio."""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import permutations
from typing import NamedTuple

import numpy as np

from ..base.arrays import Array

# Ratios that differ by less than this are equal.
_EXACT = 1e-12


class Train(NamedTuple):
    """In the order in which they mesh: a driver and its driven gear, and then perhaps a second two."""

    teeth: tuple[int, ...]
    wanted: float

    @property
    def ratio(self) -> float:
        """The drivers over the driven."""
        return math.prod(self.teeth[::2]) / math.prod(self.teeth[1::2])

    @property
    def error(self) -> float:
        """Of the ratio, relative to the wanted one."""
        error = self.ratio / self.wanted - 1
        return 0.0 if abs(error) < _EXACT else error

    def __str__(self) -> str:
        return " × ".join(
            f"{driver}/{driven}" for driver, driven in zip(self.teeth[::2], self.teeth[1::2], strict=True)
        )


def _mounted(drivers: Sequence[int], driven: Sequence[int], clearance: int) -> tuple[int, ...] | None:
    """An order a/b × c/d in which the gears on the stud clear both shafts: a + b ≥ c + k, and c + d ≥ b + k."""
    orders = ((a, b, c, d) for a, c in permutations(drivers) for b, d in permutations(driven))
    return next(((a, b, c, d) for a, b, c, d in orders if a + b >= c + clearance and c + d >= b + clearance), None)


@lru_cache(maxsize=4)
def _pairs(gears: tuple[int, ...]) -> tuple[Array, Array]:
    """The places of each two gears, and the product of their teeth, by rising product."""
    places = np.column_stack(np.triu_indices(len(gears), 1))
    products = np.array(gears, float)[places].prod(axis=1)
    order = np.argsort(products, kind="stable")
    return places[order], products[order]


def nearest_train(gears: tuple[int, ...], wanted: float, clearance: int, within: float = math.inf) -> Train | None:
    """No gear is used twice. Of equal trains, one of two gears goes first. There is none if all err by `within` or
    more.

    For each two drivers, the driven pairs are tried outward from the ideal product, until they can be no better.

    >>> str(nearest_train((24, 40, 50, 80), 0.24, 15))
    '24/50 × 40/80'
    """
    teeth = np.array(gears, float)
    errors = np.abs(teeth[:, None] / teeth / wanted - 1) + np.diag(np.full(len(gears), np.inf))
    first, second = np.unravel_index(errors.argmin(), errors.shape)
    best, least = (
        (Train((gears[first], gears[second]), wanted), float(errors.min())) if errors.min() < within else (None, within)
    )
    places, products = _pairs(gears)
    for way in (1, -1):
        drivers, driven = np.arange(len(products)), np.searchsorted(products, products / wanted) - (way < 0)
        while drivers.size:
            inside = (driven >= 0) & (driven < len(products))
            drivers, driven = drivers[inside], driven[inside]
            misses = np.abs(products[drivers] / products[driven] / wanted - 1)
            apart = (places[drivers, :, None] != places[driven, None, :]).all(axis=(1, 2))
            for row in np.flatnonzero(apart)[np.argsort(misses[apart], kind="stable")]:
                if misses[row] >= least - _EXACT:
                    break
                driving, following = ([gears[at] for at in places[one[row]]] for one in (drivers, driven))
                if order := _mounted(driving, following, clearance):
                    best, least = Train(order, wanted), float(misses[row])
            hopeful = misses < least - _EXACT
            drivers, driven = drivers[hopeful], driven[hopeful] + way
    return best


def exact_train(gears: tuple[int, ...], wanted: float, clearance: int) -> Train | None:
    return nearest_train(gears, wanted, clearance, 10 * _EXACT)
