"""Shorthand for the many optional numbers of a rating."""

from ...base.units import RATIO, Unit
from ...inputs.field import BOTH, Field


def of_mesh(
    name: str, label: str, meaning: str, low: float, high: float, unit: Unit = RATIO, usual: float | str = "auto"
) -> Field:
    """`usual` is the default, or the word for what happens without one."""
    default, blank = (None, usual) if isinstance(usual, str) else (float(usual), "")
    return Field(name, label, meaning, unit=unit, low=low, high=high, default=default, blank=blank)


def of_gears(
    name: str, label: str, meaning: str, low: float, high: float, unit: Unit = RATIO, usual: float | str = "auto"
) -> Field:
    return of_mesh(name, label, meaning, low, high, unit, usual).for_each(BOTH)
