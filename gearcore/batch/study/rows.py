"""Gathering the rows of a file's tables under one line of headings, and saying what is left unused."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from ...base.errors import DesignError, quoted
from ...files.table import Row, is_comment
from ...files.workbook import MOST_COLUMNS, Sheet
from .columns import FLAG, Column, column_of, is_label, likely_meaning
from .headings import Section, columns_of, earlier_results, is_number_like
from .loads import load_columns

MOST_ROWS = 20_000
_MOST_LISTED = 10
_SETTING = re.compile(r"([^\d:=,;]{1,40}?)[\s:=]+[+-]?\d")
_TOTAL = re.compile(r"((grand |sub)?totals?|sum|summe|gesamt|average|mittelwert):?", re.IGNORECASE)
_INCHES = re.compile(r"\b(inch|inches|zoll)\b", re.IGNORECASE)


class Doubt(NamedTuple):
    """Something in a table that is not used. Where it `counts`, it may have been meant as an input."""

    text: str
    counts: bool = True


class PairRow(NamedTuple):
    """A row, with its cells under the batch's headings. `fault` says why it cannot be read at all."""

    line: int
    cells: tuple[str, ...]
    sheet: str
    doubts: tuple[Doubt, ...]
    fault: str = ""

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


@dataclass
class Gathering:
    """The tables so far. A column of a later table joins the earlier one that means the same."""

    separator: str
    headings: list[str] = field(default_factory=list)
    columns: dict[int, Column] = field(default_factory=dict)
    loads: dict[int, Column] = field(default_factory=dict)
    rows: list[PairRow] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    _places: dict[object, int] = field(default_factory=dict)

    def add(self, section: Section, sheet: Sheet, where: str) -> None:
        """Add a table of a sheet. `where` names that sheet in notes, if there are others."""
        if not self.separator:
            # In a workbook, no cell can have slipped into the next column.
            width = max((len(row.cells) for row in section.rows), default=0)
            section = section._replace(headings=section.headings + ("",) * (width - len(section.headings)))
        results = earlier_results(section.headings)
        columns = columns_of(section, results)
        rows = [row for row in section.rows if not _is_remark(row, columns)]
        if (count := len(self.rows) + len(rows)) > MOST_ROWS:
            raise DesignError("batch", f"the table has {count:,} rows, over the limit of {MOST_ROWS:,}. Split it.")
        kept, loads = {row.line for row in rows}, load_columns(section.headings, {*columns, *results})
        remarks = [*section.titles, *(row for row in section.rows if row.line not in kept)]
        unused = {
            place: heading or f"column {place + 1}"
            for place, heading in enumerate(section.headings)
            if place not in {*columns, *results, *loads} and (heading or any(row.cell(place) for row in rows))
        }
        doubted = {place: doubt for place, name in unused.items() if (doubt := _doubt(name, place, rows))}
        doubts = (*doubted.values(), *list(_settings(remarks))[:_MOST_LISTED])
        places = {
            place: self._place(section.headings, place, columns.get(place))
            for place in range(len(section.headings))
            if place not in results
        }
        self.loads |= {places[place]: column for place, column in loads.items()}
        self.rows += [self._row(row, places, len(section.headings), sheet.name, doubts) for row in rows]

        self.notes += [doubt.text for doubt in doubts]
        lists = {
            "Columns copied, but not used as inputs": [
                quoted(unused[place]) for place in unused if place not in doubted
            ],
            "Lines skipped as titles, totals or comments": [str(row.line) for row in remarks],
            "Hidden lines, solved like the rest": [str(line) for line in sorted(kept & sheet.hidden_lines)],
            "Hidden columns, used like the rest": [
                quoted(section.headings[place]) for place in columns if place in sheet.hidden_columns
            ],
        }
        self.notes += [f"{what}{where}: {_listed(items)}." for what, items in lists.items() if items]
        if results:
            self.notes.append("The columns of earlier results are not inputs. They are replaced by new ones.")
        if sum(column.field.name == "face-width" for column in columns.values()) > 1:
            self.notes.append("Of two face widths the smaller is used, since the teeth touch over that.")

    def _place(self, headings: tuple[str, ...], place: int, column: Column | None) -> int:
        heading = headings[place]
        meaning = (
            (column.field.name, *column._replace(rank=FLAG)[1:])
            if column
            else (heading, headings[:place].count(heading))
        )
        if meaning not in self._places:
            if len(self.headings) == MOST_COLUMNS:
                raise DesignError("batch", f"the tables have more than the limit of {MOST_COLUMNS} columns in all.")
            if column:
                self.columns[len(self.headings)] = column
            self._places[meaning] = len(self.headings)
            self.headings.append(heading)
        return self._places[meaning]

    def _row(self, row: Row, places: dict[int, int], width: int, sheet: str, doubts: tuple[Doubt, ...]) -> PairRow:
        cells = [""] * len(self.headings)
        for own, place in places.items():
            cells[place] = row.cell(own)
        fault = ""
        if len(row.cells) > width:
            fault = f"has {len(row.cells)} cells under {width} headings. Is a separator inside a value?"
            cells[places[max(places)]] += "".join(f" | {cell}" for cell in row.cells[width:])
        return PairRow(row.line, tuple(cells), sheet, doubts, fault)


def _is_remark(row: Row, columns: dict[int, Column]) -> bool:
    """Tell whether a row is a comment, a subtitle, a total or a footnote."""
    if is_comment(row):
        # A name such as “#2 drive” does not make its row a comment.
        return 0 in columns or not any(row.cell(place)[:1].isdigit() for place in columns)
    if _TOTAL.fullmatch(next(filter(None, row.cells))):
        return True
    text, *others = set(row.cells) - {""}
    return not (others or is_number_like(text) or re.search(r"\d[,;|\t]\d+[,;|\t]", text))


def _doubt(heading: str, place: int, rows: list[Row]) -> Doubt | None:
    """Name an unused column, if it holds numbers or its heading is like an input's."""
    text = f"The column {quoted(heading)} is not used."
    if column := column_of(heading):
        if any(is_number_like(row.cell(place)) for row in rows):
            return Doubt(f"{text} It could be {column.field.name}, but its unit or another column says otherwise.")
        return None
    if meant := likely_meaning(heading):
        return Doubt(f"{text} Is it {meant}?")
    return Doubt(text, not is_label(heading)) if any(is_number_like(row.cell(place)) for row in rows) else None


def _settings(remarks: list[Row]) -> Iterator[Doubt]:
    """Name each title or footnote that seems to set an input for all rows, as “Pressure angle: 25°” does."""
    for row in remarks:
        text = " ".join(dict.fromkeys(filter(None, row.cells)))[:300]
        phrases = [name.split() for name in _SETTING.findall(text)]
        names = (" ".join(words[start:]) for words in phrases for start in range(len(words)))
        columns = (column for name in names if (column := column_of(name)))
        if _INCHES.search(text) or any(column.field.name != "teeth" for column in columns):
            yield Doubt(f"Line {row.line}, {quoted(text)}, is not used. Put it in a column or a heading.")


def _listed(items: Iterable[object]) -> str:
    words = list(map(str, items))
    more = len(words) - _MOST_LISTED
    return ", ".join(words[:_MOST_LISTED]) + (f" and {more:,} more" if more > 0 else "")
