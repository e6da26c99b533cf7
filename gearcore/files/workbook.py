"""The cells of an xlsx workbook, as text."""

import io
import re
import warnings
import zipfile
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import Any, NamedTuple

from ..base.errors import DesignError

MOST_UNPACKED = 50_000_000
MOST_COLUMNS = 200
_MOST_PARTS = 1000
_MOST_MERGED_CELLS = 1_000_000
_OLD_EXCEL = bytes.fromhex("d0cf11e0a1b11ae1")

# In the Symbol font, these letters show as Greek: a “b” there is the helix angle, not the face width.
_SYMBOL_FONT = str.maketrans("abr", "αβρ")

Lines = list[tuple[int, list[str]]]


class Sheet(NamedTuple):
    """The filled lines of a sheet, with its hidden lines and columns. A `hidden` sheet comes without lines.

    `percents` are the line and column of each number that is shown as a percentage. Its text is the fraction.
    """

    name: str
    lines: Lines
    hidden: bool = False
    hidden_lines: frozenset[int] = frozenset()
    hidden_columns: frozenset[int] = frozenset()
    percents: frozenset[tuple[int, int]] = frozenset()


@dataclass
class _Layout:
    """What openpyxl's streaming reader leaves out. `formulas` are those with no saved value, by line and column."""

    merged: list[str] = field(default_factory=list)
    formulas: dict[tuple[int, int], str] = field(default_factory=dict)
    hidden_lines: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)


def is_workbook(content: bytes) -> bool:
    """Whether reading this file needs openpyxl."""
    return content.startswith(b"PK\x03\x04")


def refuse_old_excel(content: bytes, field: str) -> None:
    if content.startswith(_OLD_EXCEL):
        raise DesignError(field, "the file is an old .xls workbook, or has a password. Save it as plain xlsx or CSV.")


def read_sheets(content: bytes, field: str, most_lines: int) -> Iterator[Sheet]:
    """Give each sheet, to `most_lines` rows. A merged value stands in each of its cells.

    A formula gives its saved value; or, if it has none, its own text.
    """
    try:
        uncalculated = _inspect(content, field)
        import openpyxl

        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True, keep_links=False)
        for sheet in book.worksheets:
            if sheet.sheet_state != "visible":
                yield Sheet(sheet.title, [], hidden=True)
                continue
            with warnings.catch_warnings(action="ignore"):
                cells, percents = _cells(sheet, field, most_lines)
            layout = _layout(sheet, uncalculated)
            for (line, column), formula in layout.formulas.items():
                _put(cells.setdefault(line, []), column, formula)
            _spread_merged(cells, layout.merged, field)
            hidden = frozenset(layout.hidden_lines), frozenset(layout.hidden_columns)
            yield Sheet(sheet.title, sorted(cells.items()), False, *hidden, frozenset(percents))
    except (DesignError, ImportError):
        raise
    except Exception as error:  # openpyxl has no one family of errors for a damaged file
        raise DesignError(field, "the workbook is damaged. Save it again, as xlsx or CSV.") from error


def _cells(sheet: Any, field: str, most_lines: int) -> tuple[dict[int, list[str]], list[tuple[int, int]]]:
    # Some programs write a wrong size, which would cut the table short.
    sheet.reset_dimensions()
    found, percents = {}, []
    for line, row in enumerate(islice(sheet.iter_rows(), most_lines), 1):
        if not row:
            continue
        if len(row) > MOST_COLUMNS * 10 or any(cell.value is not None for cell in row[MOST_COLUMNS:]):
            raise DesignError(field, f"line {line} is wider than the limit of {MOST_COLUMNS} columns.")
        if any(texts := [_text(cell) for cell in row[:MOST_COLUMNS]]):
            found[line] = texts
            percents += [(line, column) for column, cell in enumerate(row[:MOST_COLUMNS]) if _is_percent(cell)]
    return found, percents


def _is_percent(cell: Any) -> bool:
    """A sign in quotation marks, or after a backslash, is only shown and does not scale the number."""
    if not isinstance(cell.value, int | float) or not cell.has_style or "%" not in cell.number_format:
        return False
    return "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format)


def _text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, str) and len(value) < 4 and cell.has_style and cell.font.name == "Symbol":
        return value.translate(_SYMBOL_FONT)
    return "" if value is None else str(value)


def _layout(sheet: Any, uncalculated: bool) -> _Layout:
    """Stream the sheet once more. openpyxl's full reader would make an object of every cell in a merged range."""
    from xml.etree.ElementTree import iterparse

    from openpyxl.utils.cell import coordinate_to_tuple

    layout, line = _Layout(), 0
    zeros, calculated = {}, not uncalculated
    with sheet._get_source() as source:
        for _, element in iterparse(source):
            tag, hidden = element.tag.rpartition("}")[2], element.get("hidden") in ("1", "true")
            if tag == "mergeCell":
                layout.merged.append(element.attrib["ref"])
            elif tag == "col" and hidden:
                first, last = (int(element.attrib[end]) for end in ("min", "max"))
                layout.hidden_columns.update(range(max(first - 1, 0), min(last, MOST_COLUMNS)))
            elif tag == "row":
                line, column = int(float(element.get("r", line + 1))), 0
                if hidden:
                    layout.hidden_lines.add(line)
                for cell in element:
                    column = coordinate_to_tuple(cell.attrib["r"])[1] if "r" in cell.attrib else column + 1
                    parts = {part.tag.rpartition("}")[2]: part.text or "" for part in cell}
                    if "f" not in parts or column > MOST_COLUMNS:
                        continue
                    if parts.get("v") == "0":
                        zeros[line, column - 1] = "=" + parts["f"]
                    elif parts.get("v") or "is" in parts or ("v" in parts and cell.get("t") == "str"):
                        calculated = True
                    else:
                        layout.formulas[line, column - 1] = "=" + parts["f"]
                element.clear()
    if not calculated:
        # XlsxWriter saves 0 for every formula, and asks the spreadsheet to calculate them on opening.
        layout.formulas |= zeros
    return layout


def _put(row: list[str], column: int, text: str) -> None:
    row += [""] * (column + 1 - len(row))
    row[column] = text


def _spread_merged(cells: dict[int, list[str]], ranges: list[str], field: str) -> None:
    """Copy each merged value over its range, on the lines that hold something of their own."""
    from openpyxl.utils.cell import range_boundaries

    lines, count = sorted(cells), 0
    for reference in ranges:
        left, top, right, bottom = range_boundaries(reference)
        if left is None or top is None or right is None or bottom is None:
            continue
        text = "".join(cells.get(top, [])[left - 1 : left])
        for line in lines[bisect_left(lines, top) : bisect_right(lines, bottom)]:
            columns = range(left - 1, min(right, MOST_COLUMNS))
            count += len(columns) + 1
            if count > _MOST_MERGED_CELLS:
                raise DesignError(field, f"a sheet has more than the limit of {_MOST_MERGED_CELLS:,} merged cells.")
            for column in columns:
                _put(cells[line], column, text)


def _inspect(content: bytes, field: str) -> bool:
    """Refuse what would swell in memory, and tell whether the workbook asks to be calculated on opening."""
    uncalculated = False
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = archive.infolist()
        if len(parts) > _MOST_PARTS or sum(part.file_size for part in parts) > MOST_UNPACKED:
            raise DesignError(field, f"the workbook unpacks to more than the limit of {MOST_UNPACKED // 10**6} MB.")
        if not any(part.filename.startswith("xl/") and part.filename.endswith("workbook.xml") for part in parts):
            raise DesignError(field, "the file is an archive, but no xlsx workbook. Save the table as xlsx or CSV.")
        for part in parts:
            # `zipfile` never unpacks more than a part declares.
            with archive.open(part) as stream:
                text = stream.read(MOST_UNPACKED).replace(b"\0", b"")
            if b"<!ENTITY" in text:
                raise DesignError(field, "the workbook defines XML entities, which no spreadsheet program does.")
            if part.filename.endswith("workbook.xml") and re.search(rb'fullCalcOnLoad="(1|true)"', text):
                uncalculated = True
    return uncalculated
