"""The one family of errors, and messages whose lengths follow the reader's units."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from .arrays import Array, Floats
from .units import LENGTH, Unit, Units


@dataclass(frozen=True)
class Amount:
    """A quantity inside a message."""

    value: Floats
    unit: Unit = LENGTH
    rounding: int = 0


def at_least(value: Floats, unit: Unit = LENGTH) -> Amount:
    """A lower limit, rounded up so that typing it works."""
    return Amount(value, unit, 1)


def at_most(value: Floats, unit: Unit = LENGTH) -> Amount:
    """An upper limit, rounded down so that typing it works."""
    return Amount(value, unit, -1)


class Message:
    """Text with `{}` in place of each part. Without parts, the text stands as it is.

    >>> Message("at least {}", at_least(100.0)).text("inch")
    'at least 3.9371 in'
    """

    def __init__(self, template: str, *parts: "Amount | Message | str") -> None:
        self._template = template
        self._parts = parts

    def text(self, units: Units = "mm", *, brief: bool = False) -> str:
        if not self._parts:
            return self._template
        return self._template.format(*(_show(part, units, brief=brief) for part in self._parts))

    def texts(self, units: Units, rows: Array) -> list[str]:
        """The text for each of some rows, where its amounts are arrays."""
        if not self._parts:
            return [self._template] * len(rows)
        return list(map(self._template.format, *(_show_each(part, units, rows) for part in self._parts)))

    def __str__(self) -> str:
        return self.text()

    def __repr__(self) -> str:
        return f"Message({self.text()!r})"


def _show(part: Amount | Message | str, units: Units, *, brief: bool = False) -> str:
    if isinstance(part, Amount):
        return part.unit.text(float(part.value), units, part.rounding, brief=brief)
    return part if isinstance(part, str) else part.text(units, brief=brief)


def _show_each(part: Amount | Message | str, units: Units, rows: Array) -> list[str]:
    if isinstance(part, Amount) and np.ndim(part.value):
        return [part.unit.text(value, units, part.rounding) for value in np.asarray(part.value)[rows].tolist()]
    return part.texts(units, rows) if isinstance(part, Message) else [_show(part, units)] * len(rows)


class DesignError(ValueError):
    """An impossible input. `field` is its name as a flag or link key; `part` is 0 for pinion, 1 for gear."""

    __module__ = "gearcore.errors"  # as released, for tracebacks and pickles

    def __init__(self, field: str, template: str, *parts: Amount | Message | str, part: int | None = None) -> None:
        self.field = field
        self.part = part
        self.cause = Message(template, *parts)
        super().__init__(self.text())

    def text(self, units: Units = "mm") -> str:
        return f"{self.field}: {self.cause.text(units)}"


def require_range(field: str, value: float, low: float, high: float, unit: Unit) -> None:
    """Refuse a value outside its limits, NaN included."""
    require_single(field, value)
    if not low <= value <= high:
        raise DesignError(field, "must be from {} to {}.", at_least(low, unit), at_most(high, unit))


def require_single(field: str, *values: Floats | None) -> None:
    """Refuse an array where a calculation takes one design at a time."""
    if any(getattr(value, "ndim", 0) > 0 or isinstance(value, list | tuple | range) for value in values):
        raise DesignError(field, "must be a single number here. For many designs, use gearcore.studies.sweep.")


def require_arrays(values: Mapping[str, Floats | None]) -> None:
    """Refuse, by its field, what is neither a number nor a numpy array that broadcasts with those before it."""
    shape: tuple[int, ...] = ()
    for field, value in values.items():
        if isinstance(value, list | tuple | range):
            raise DesignError(field, "must be a number or a numpy array.")
        try:
            shape = np.broadcast_shapes(shape, np.shape(value)) if getattr(value, "ndim", 0) else shape  # type: ignore[arg-type]
        except ValueError:
            raise DesignError(field, "has a shape that does not broadcast with {}.", str(shape)) from None


def require_finite(field: str, *values: Floats | None) -> None:
    """Refuse NaN and infinity. Arrays pass: a chart's may hold places where there is no gear."""
    for value in values:
        if isinstance(value, float) and not math.isfinite(value):
            raise DesignError(field, "must be a finite number.")


def require_positive(field: str, *values: Floats | None) -> None:
    """Refuse a single number that is not finite and over zero."""
    for value in values:
        if isinstance(value, int | float) and not 0 < value < math.inf:
            raise DesignError(field, "must be a finite number over zero.")


def require_whole(field: str, value: float | None) -> None:
    require_single(field, value)
    if value is not None and not float(value).is_integer():
        raise DesignError(field, "must be a whole number.")


class UncoveredError(ValueError):
    """A method has no figure for a tooth. The text says why, and follows a colon."""


def quoted(text: str) -> str:
    """A user's text, on one line and short enough for a message."""
    text = "".join(letter if letter.isprintable() else " " for letter in text)
    return f"“{text[:30]}…”" if len(text) > 30 else f"“{text}”"
