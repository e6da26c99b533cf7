"""What a result is."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeAlias, TypeVar

import numpy as np

from ..base.arrays import Array, Floats
from ..base.units import COUNT, Unit, Units
from ..base.verdict import Check

Cell: TypeAlias = float | str | None
Subject = TypeVar("Subject")


def note_of(formula: object) -> str:
    """The docstring of a function or property as one paragraph, without its examples: the note of its row."""
    text = (formula.__doc__ or "").partition(">>>")[0]
    paragraphs = (" ".join(paragraph.split()) for paragraph in text.replace("`", "").split("\n\n"))
    return " ".join(one if one.endswith((".", ":", ",")) else f"{one}." for one in paragraphs if one)


@dataclass(frozen=True)
class Row(Generic[Subject]):
    """One result. `key` is its JSON name; in `symbol`, what follows `_` is a subscript.

    `value` gives it in library units, or None where it does not apply. `note` has its formula and source.
    """

    key: str
    label: str
    symbol: str
    unit: Unit
    value: Callable[[Subject], Floats | str | None]
    note: str

    def shown(self, cell: Cell, units: Units) -> str:
        if cell is None:
            return "–"
        return cell if isinstance(cell, str) else self.unit.number(cell, units)


@dataclass(frozen=True)
class Table:
    """Rows with their cells. Each of `columns` (key: label) is an object in the JSON; without any, the
    single column lies at its top level."""

    title: str
    columns: Mapping[str, str]
    rows: tuple[tuple[Row[Any], tuple[Cell, ...]], ...]

    def shown_rows(self) -> list[tuple[Row[Any], tuple[Cell, ...]]]:
        return [(row, cells) for row, cells in self.rows if any(cell is not None for cell in cells)]

    def only(self, *keys: str) -> "Table":
        return Table(self.title, self.columns, tuple(entry for entry in self.rows if entry[0].key in keys))


def tabulate(title: str, rows: Sequence[Row[Subject]], subject: Subject) -> Table:
    """A table of one column."""
    return Table(title, {}, tuple((row, (_cell(row, subject),)) for row in rows))


def compare(title: str, rows: Sequence[Row[Subject]], subjects: Mapping[str, Subject]) -> Table:
    """A table with a column for each subject, by JSON key."""
    columns = {key: key.replace("_", " ").capitalize() for key in subjects}
    return Table(title, columns, tuple((row, tuple(_cell(row, one) for one in subjects.values())) for row in rows))


@dataclass(frozen=True)
class Listing:
    """A table with a line for each subject. In the JSON it is an array of objects, under `key`."""

    key: str
    title: str
    columns: tuple[Row[Any], ...]
    lines: tuple[tuple[Cell, ...], ...]

    def only(self, *keys: str) -> "Listing":
        kept = [index for index, column in enumerate(self.columns) if column.key in keys]
        lines = tuple(tuple(line[index] for index in kept) for line in self.lines)
        return Listing(self.key, self.title, tuple(self.columns[index] for index in kept), lines)

    def filled(self) -> list[str]:
        """The keys of the columns in which some line has a value."""
        return [
            column.key
            for index, column in enumerate(self.columns)
            if any(line[index] is not None for line in self.lines)
        ]

    def to_json(self, units: Units) -> list[dict[str, Cell]]:
        return [
            {column.key: _plain(cell, column.unit, units) for column, cell in zip(self.columns, line, strict=True)}
            for line in self.lines
        ]


def listing(key: str, title: str, columns: Sequence[Row[Subject]], subjects: Sequence[Subject]) -> Listing:
    lines = tuple(tuple(_cell(column, subject) for column in columns) for subject in subjects)
    return Listing(key, title, tuple(columns), lines)


def _cell(row: Row[Subject], subject: Subject) -> Cell:
    value = row.value(subject)
    if value is None or isinstance(value, str):
        return value
    number = float(value)
    if not math.isfinite(number):
        raise ArithmeticError(f"{row.key} came out as {number}")
    return number


@dataclass(frozen=True)
class Report:
    """What a command prints and a page shows."""

    tables: tuple[Table, ...]
    checks: tuple[Check, ...] = ()
    listings: tuple[Listing, ...] = ()

    def to_json(self, units: Units) -> dict[str, Any]:
        result: dict[str, Any] = {"units": units}
        for table in self.tables:
            targets = [result.setdefault(key, {}) for key in table.columns] or [result]
            for row, cells in table.rows:
                for target, cell in zip(targets, cells, strict=True):
                    target[row.key] = _plain(cell, row.unit, units)
        result |= {one.key: one.to_json(units) for one in self.listings}
        result["checks"] = [
            {"name": one.name, "member": one.member, "status": one.status, "message": one.message.text(units)}
            | {"note": one.note}
            for one in self.checks
        ]
        result["warnings"] = [one.message.text(units) for one in self.checks if one.status != "pass"]
        result["notes"] = [one.message.text(units) for one in self.checks if one.note]
        return result

    def outcome(self) -> dict[str, Any]:
        """Its figures and findings, without notes and links, which only echo the input."""
        listings = tuple(
            one.only(*(column.key for column in one.columns if column.key != "link")) for one in self.listings
        )
        return Report(self.tables, tuple(one for one in self.checks if not one.note), listings).to_json("mm")


def plain_cells(value: Floats | str | None, unit: Unit, units: Units, rows: Array) -> Array:
    """A row's `value` for a stack of subjects, as the JSON of each of some `rows` has it."""
    if value is None or isinstance(value, str):
        return np.array(value, object)
    numbers = np.asarray(value, float)[rows] if np.ndim(value) else np.asarray(value, float)
    return np.asarray(np.rint(numbers).astype(int) if unit is COUNT else numbers / unit.scale(units))


def _plain(cell: Cell, unit: Unit, units: Units) -> Cell:
    if cell is None or isinstance(cell, str):
        return cell
    return round(cell) if unit is COUNT else cell / unit.scale(units)
