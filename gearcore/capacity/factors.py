"""Factors that a user can type over."""

from collections.abc import Callable, Mapping
from functools import cached_property, wraps
from typing import Protocol, TypeVar

import numpy as np

from ..base.arrays import Array, Floats


class _HasTyped(Protocol):
    @property
    def typed(self) -> Mapping[str, float]: ...


_Owner = TypeVar("_Owner", bound=_HasTyped)


def factor(formula: Callable[[_Owner], Floats]) -> "cached_property[Floats]":
    """A cached property, in whose place stands the value that its owner has `typed` under the same name."""

    @wraps(formula)
    def value(owner: _Owner) -> Floats:
        typed = owner.typed.get(formula.__name__)
        return formula(owner) if typed is None else typed

    return cached_property(value)


def held(value: Floats, low: Floats, high: Floats) -> Floats:
    """`np.clip`, which is several times slower on a single number."""
    return np.minimum(np.maximum(value, low), high)


def in_front(values: Array, *others: Floats) -> Array:
    """Some values along a new first axis, which broadcasts in front of the `others`."""
    return values.reshape((-1,) + (1,) * max(map(np.ndim, others), default=0))
