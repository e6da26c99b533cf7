"""A load spectrum from a table with a line for each bin."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from ..base.errors import DesignError
from ..base.units import POWER, TORQUE
from .spectrum import LARGEST_NUMBER, MOST_BINS, Spectrum
from .table import Row, Table, is_numeric, read_table
from .text import excerpt
from .trace_table import reading_remarks

_FIELD = "spectrum"
_EXAMPLE = "“torque (Nm)”, “speed (rpm)” and “time (h)”"

# The first that matches counts. A symbol must be the whole name.
_QUANTITIES = {
    "cycles": r"cycles|revolutions$|revs$|last(?:wechsel|spiel)|zyklen|^n ?l$",
    "speed": r"speed|rpm|drehzahl|^n ?[1i]?$",
    "time": r"time|hours|hrs|duration|dauer|zeit|stunden|^h$",
    "share": r"share|fraction|frequency|percent|proportion|duty|anteil|h(?:ä|ae)ufigkeit",
    "torque": r"torque|moment|^[tm] ?[1it]?$",
    "power": r"power|leistung|^p ?[1i]?$",
    "load": r"load|last",
}
_PERCENT = {"%": 1.0, "percent": 1.0, "pct": 1.0}
_RATIO = dict.fromkeys(("factor", "faktor", "ratio"), 100.0)
_TORQUES = (
    {"nm": 1.0, "knm": 1e3, "nmm": 1e-3, "ncm": 1e-2}
    | dict.fromkeys(("lbin", "lbfin", "inlb", "inlbf", "inlbs", "lbsin"), TORQUE.size)
    | dict.fromkeys(("lbft", "lbfft", "ftlb", "ftlbf", "ftlbs", "lbsft"), 12 * TORQUE.size)
)
_TIMES = (
    dict.fromkeys(("", "h", "hr", "hrs", "hour", "hours", "std", "stunden"), 1.0)
    | dict.fromkeys(("min", "minutes", "minuten"), 1 / 60)
    | dict.fromkeys(("s", "sec", "seconds", "sekunden"), 1 / 3600)
)


def _as(meaning: str, sizes: Mapping[str, float]) -> dict[str, tuple[str, float]]:
    return {unit: (meaning, size) for unit, size in sizes.items()}


# By quantity: which part of a bin it is, and for each unit what the numbers mean and how large they are.
_READINGS = {
    "torque": ("load", _as("torque", _TORQUES) | _as("percent", _PERCENT | _RATIO) | _as("bare-torque", {"": 1.0})),
    "load": ("load", _as("torque", _TORQUES) | _as("percent", _PERCENT | _RATIO)),
    "power": ("load", _as("power", {"kw": 1.0, "w": 1e-3, "hp": POWER.size})),
    "speed": (
        "speed",
        _as("rpm", dict.fromkeys(("", "rpm", "1/min", "/min", "min1", "u/min", "r/min", "rev/min"), 1.0))
        | _as("percent", _PERCENT | _RATIO),
    ),
    "time": ("duration", _as("hours", _TIMES) | _as("share", _PERCENT | {"share": 1.0, "fraction": 1.0})),
    "share": ("duration", _as("share", _PERCENT | {"": 1.0})),
    "cycles": ("duration", _as("cycles", {"": 1.0})),
}
# Words of a name that say nothing of its unit.
_FILLER = re.compile(
    r"\b(?:of|the|at|in(?= \S+$)|per bin|bin|each|input|pinion|nominal|rated|load|operating|running|total|number|no"
    r"|torque|(?:dreh)?moment|power|leistung|last|speed|rotational|drehzahl|time|duration|dauer|(?:lauf)?zeit"
    r"|cycles|revolutions|revs|last(?:wechsel|spiele?)|zyklen|frequency|proportion|duty(?: cycle)?|(?:zeit)?anteil"
    r"|h(?:ä|ae)ufigkeit)\b"
)
_LEAST_PERCENT = 3
_TOTAL = re.compile(r"(?:total|sum|summe|gesamt|σ)s?:?", re.IGNORECASE)


class _Column(NamedTuple):
    number: int
    name: str
    quantity: str
    unit: str


def read_spectrum(filename: str, content: bytes) -> Spectrum:
    """Read a CSV or xlsx file.

    >>> read_spectrum("a.csv", b"Torque (kNm);Time (h)\\n1,5;100\\n0,8;900").text()
    '1,torque,,hours/1500,800//100,900'
    """
    table = _as_shown(read_table(filename, content, _FIELD, _is_header))
    if table.header is None or not table.rows:
        what = "no line names a load and a duration" if table.rows else "the file holds no bins"
        raise DesignError(_FIELD, f"{what}. It needs a header such as {_EXAMPLE}, and a line for each load.")
    names, rows, remarks = _body(table, table.header)
    if not 1 <= len(rows) <= MOST_BINS:
        raise DesignError(_FIELD, f"the table must have from 1 to {MOST_BINS} bins, not {len(rows):,}.")
    columns = [_Column(index, name, *_heading(name)) for index, name in enumerate(names)]
    chosen = _chosen(columns, table.header.line)
    signed = {part: _has_percent(rows, column) for part, column in chosen.items()}
    rows = [_without_units(row, list(chosen.values())) for row in rows]
    mark = Table(table.header, tuple(rows), (), table.separator, "", _FIELD).decimal_mark(
        [column.number for column in chosen.values()]
    )
    meanings, values = {"speed": ""}, {"speed": tuple[float, ...]()}
    for part, column in chosen.items():
        meanings[part], size = _reading(column._replace(unit="%") if signed[part] else column, table.header.line)
        values[part] = tuple(size * table.number(row, column.number, mark) for row in rows)
        for row, value in zip(rows, values[part], strict=True):
            if abs(value) > LARGEST_NUMBER or (part == "duration" and value < 0):
                fault = "is negative" if value < 0 and part == "duration" else "is too large"
                raise DesignError(_FIELD, f"line {row.line}, column {{}}: the number {fault}.", excerpt(column.name))
        if meanings[part] == "hours" and not column.unit:
            remarks.append(("unit", column.name))
        _require_likely(meanings[part], values[part], column)
    if len(rows) > 2 and all(
        abs(sum(values[part][:-1]) - values[part][-1]) <= 1e-6 * abs(values[part][-1]) for part in ("load", "duration")
    ):
        remarks.append(("total", str(rows.pop().line)))
        values = {part: numbers[:-1] for part, numbers in values.items()}
    remarks += reading_remarks(table, chosen["load"].number)
    remarks += _unread([column for column in columns if column not in chosen.values()], rows)
    parts = ("load", "speed", "duration")
    load, speed, duration = (meanings[part] for part in parts)
    return Spectrum(load, speed, duration, values["load"], values["speed"], values["duration"], tuple(remarks))


def _heading(name: str) -> tuple[str, str]:
    """The quantity that a name stands for, if any, and all else in it, which should be a unit."""
    text = " ".join(re.sub(r"[_,:]", " ", unicodedata.normalize("NFKC", name).lower()).split())
    stem, bracketed = re.fullmatch(r"([^(\[]*)(.*)", text, re.DOTALL).groups()  # type: ignore[union-attr]
    stem = stem.strip()
    quantity = next((key for key, pattern in _QUANTITIES.items() if re.search(pattern, stem)), "")
    if quantity == "share" and re.search(r"torque|load|moment", stem):
        quantity = "torque"
    if re.fullmatch(r"[ntmp] ?[1itl]?", stem):
        stem = ""
    elif bracketed:
        stem = re.sub(r"\b(?:[ntmp] ?[1itl]?|hours|share|fraction)$", "", stem)
    if quantity == "share":
        stem = re.sub(r"share|fraction|percent(?:age)?", "", stem)
    rest = _FILLER.sub("", stem) + re.sub(r"\bof (?:nominal|rated|time|life)(?: torque| speed)?", "", bracketed)
    unit = _bare_unit(rest)
    # T is a torque and t a time, but the names come in lower case.
    return "time" if unit and unit in _TIMES and re.match(r"t ?i?\s*[(\[]", text) else quantity, unit


def _is_header(names: Sequence[str]) -> bool:
    parts = {_READINGS[quantity][0] for name in names if (quantity := _heading(name)[0])}
    return {"load", "duration"} <= parts and not any(map(is_numeric, names))


def _body(table: Table, header: Row) -> tuple[list[str], list[Row], list[tuple[str, str]]]:
    """The names, with any row of units joined to them; the rows of bins; and a remark on a line of totals."""
    rows, names, remarks = list(table.rows), list(header.cells), []
    if not any(re.search(r"\d", re.sub(r"1/min|min\^?-1", "", cell)) for cell in rows[0].cells):
        under = rows.pop(0)
        names = [_with_unit(name, under.cell(index)) for index, name in enumerate(names)]
    while rows and len(rows[-1].cells) == 1 and not is_numeric(rows[-1].cells[0]):
        rows.pop()
    if rows and any(_TOTAL.fullmatch(cell) for cell in rows[-1].cells):
        remarks.append(("total", str(rows.pop().line)))
    for row in rows:
        if (table.separator == " " and len(row.cells) != len(names)) or is_numeric(row.cell(len(names))):
            cause = f"line {row.line} has {len(row.cells)} cells, but line {header.line} has {len(names)} names."
            raise DesignError(_FIELD, f"{cause} With decimal commas, or names of several words, part the cells by ;")
    return names, rows, remarks


def _with_unit(name: str, unit: str) -> str:
    return f"{name} ({unit})" if unit and _bare_unit(unit) != _heading(name)[1] else name


def _bare_unit(text: str) -> str:
    return re.sub(r"[\s·⋅*.()\[\]^−-]|^/(?!min)", "", text.strip().lower())


def _chosen(columns: Sequence[_Column], line: int) -> dict[str, _Column]:
    """A column for each part of a bin. Of several, torque goes before power, and hours before cycles and shares."""
    chosen: dict[str, _Column] = {}
    for quantity in ("torque", "load", "power", "speed", "time", "cycles", "share"):
        found, part = [one for one in columns if one.quantity == quantity], _READINGS[quantity][0]
        readable = [one for one in found if one.unit in _READINGS[quantity][1]]
        if len(readable) > 1 and part not in chosen:
            cause = f"line {line}: both {{}} and {{}} could be the {quantity}. Keep one."
            raise DesignError(_FIELD, cause, excerpt(readable[0].name), excerpt(readable[1].name))
        if found and (part not in chosen or (readable and not _is_readable(chosen[part]))):
            chosen[part] = (readable or found)[0]
    return chosen


def _is_readable(column: _Column) -> bool:
    return column.unit in _READINGS[column.quantity][1]


def _reading(column: _Column, line: int) -> tuple[str, float]:
    if not _is_readable(column):
        units = {"power": "kW, W or hp", "speed": "rpm or %", "time": "h, min, s or %", "share": "% or none"}
        wanted = (units | {"cycles": "none"}).get(column.quantity, "Nm, kNm, Nmm, lbf in, lbf ft, % or factor")
        cause = (
            f"line {line}: {{}} is not understood. Name it “{column.quantity}”, of the pinion, with the unit {wanted}."
        )
        raise DesignError(_FIELD, cause, excerpt(column.name))
    return _READINGS[column.quantity][1][column.unit]


def _as_shown(table: Table) -> Table:
    """A workbook keeps 70% as 0.7."""

    def shown(row: Row, column: int) -> str:
        cell = row.cell(column)
        return f"{100 * float(cell):.10g}%" if (row.line, column) in table.percents and is_numeric(cell) else cell

    rows = (Row(row.line, tuple(shown(row, column) for column in range(len(row.cells)))) for row in table.rows)
    return replace(table, rows=tuple(rows)) if table.percents else table


def _has_percent(rows: Sequence[Row], column: _Column) -> bool:
    """Whether the cells carry the sign themselves."""
    marked = [row.line for row in rows if re.search(r"\d\s?%$", row.cell(column.number))]
    if marked and column.unit not in ("", *_PERCENT, *_RATIO, "share", "fraction"):
        raise DesignError(_FIELD, f"line {marked[0]} has a percentage under {{}}.", excerpt(column.name))
    if marked and column.unit not in _PERCENT and (bare := [row.line for row in rows if row.line not in marked]):
        cause = f"under {{}}, line {marked[0]} has a percentage and line {bare[0]} has none. Write them alike."
        raise DesignError(_FIELD, cause, excerpt(column.name))
    return bool(marked)


def _require_likely(meaning: str, values: Sequence[float], column: _Column) -> None:
    """Refuses two tables that read well and mean something else."""
    if meaning == "percent" and max(map(abs, values)) <= _LEAST_PERCENT:
        cause = f"{{}} stays within {_LEAST_PERCENT}%. Write 70 for 70%, or name the unit “factor” and write 0.7."
        raise DesignError(_FIELD, cause, excerpt(column.name))
    steps = [later - earlier for earlier, later in pairwise(values)]
    if meaning == "hours" and len(steps) >= 3 and values[0] == 0 and 0 < max(steps) < 1.5 * min(steps):
        cause = "{} runs like a clock, as in a log. Give how long each load lasts, not when it was measured."
        raise DesignError(_FIELD, cause, excerpt(column.name))


def _without_units(row: Row, columns: Sequence[_Column]) -> Row:
    """A cell may repeat its heading's unit."""
    cells = list(row.cells)
    for column in columns:
        found = re.fullmatch(r"(.*\d)\s*(\D{1,12})", row.cell(column.number))
        if found and _bare_unit(found[2]) in ("%", column.unit or "%"):
            cells[column.number] = found[1]
    return Row(row.line, tuple(cells))


def _unread(others: Sequence[_Column], rows: Sequence[Row]) -> Iterator[tuple[str, str]]:
    """Columns of numbers that are not used, but for a count of the bins."""
    counts = [[str(start + step) for step in range(len(rows))] for start in (0, 1)]
    for column in others[:4]:
        cells = [row.cell(column.number) for row in rows]
        if any(map(is_numeric, cells)) and cells not in counts:
            yield "column", column.name
