"""Results as HTML. Every text that goes in is escaped here."""

import re
from collections.abc import Sequence
from functools import lru_cache
from html import escape
from typing import Any

from gearcore import Check, Pair
from gearcore.base.arrays import Floats
from gearcore.base.units import ANGLE, LENGTH, RATIO, Unit, Units
from gearcore.base.verdict import worst_status
from gearcore.results.table import Cell, Listing, Report, Row, Table

_NOT_LETTERS = re.compile(r"\W")
_MARKS = {"pass": ("✓", "Passed"), "noted": ("i", "Note"), "caution": ("!", "Caution"), "fail": ("✕", "Failed")}


def readout(*figures: str) -> str:
    return f'<dl class="readout">{"".join(figures)}</dl>'


def figure(label: str, value: Floats, unit: Unit, units: Units, role: str = "") -> str:
    """A headline figure. A `role` of pinion or gear marks it in that member's color."""
    return headline(label, unit.number(float(value), units), unit.name(units), role)


def figures(results: Report, keys: Sequence[str], units: Units) -> list[str]:
    """A headline figure for each of these results that has a value. Where it has several, all are shown."""
    rows = {row.key: (row, cells) for table in results.tables for row, cells in table.shown_rows()}
    return [
        headline(row.label, " / ".join(row.shown(cell, units) for cell in cells), row.unit.name(units))
        for row, cells in (rows[key] for key in keys if key in rows)
    ]


def headline(label: str, text: str, unit: str = "", role: str = "") -> str:
    suffix = escape(unit) if unit == "°" else f" <small>{escape(unit)}</small>"
    return f'<div class="{role}"><dt>{escape(label)}</dt><dd>{escape(text)}{suffix}</dd></div>'


def mark(status: str) -> str:
    sign, word = _MARKS[status]
    return f'<span class="mark {status}" role="img" aria-label="{word}">{sign}</span>'


def verdict(checks: Sequence[Check], passed: str = "Sound", failed: str = "Not sound") -> str:
    status = worst_status(checks)
    text = {"fail": failed, "caution": f"{passed}, with care", "pass": passed}[status]
    return f'<div class="verdict {status}"><dt>Verdict</dt><dd>{mark(status)}{escape(text)}</dd></div>'


def pair_readout(pair: Pair, checks: Sequence[Check], units: Units) -> str:
    """The headline of the Design page."""
    return readout(
        figure("Pinion offset", pair.pinion.offset, LENGTH, units, "pinion"),
        figure("Gear offset", pair.gear.offset, LENGTH, units, "gear"),
        figure("Center distance", pair.center_distance, LENGTH, units),
        figure("Operating angle", pair.operating_pressure_angle, ANGLE, units),
        figure("Contact ratio", pair.contact_ratio, RATIO, units),
        verdict(checks),
    )


def report(results: Report, units: Units) -> str:
    """What needs attention and what was chosen, then the tables, then the checks that passed."""
    problems = sorted((one for one in results.checks if one.status != "pass"), key=lambda one: one.status != "fail")
    passed = [one for one in results.checks if one.kind == "pass"]
    return "".join(
        [
            check_list([*problems, *(one for one in results.checks if one.note)], units),
            *(table(one, units) for one in results.tables),
            *(listing(one, units) for one in results.listings),
            section("Checks passed", check_list(passed, units)),
        ]
    )


def section(title: str, body: str) -> str:
    return f"<section><h2>{escape(title)}</h2>{body}</section>" if body else ""


def note(text: str) -> str:
    return f'<p class="note">{escape(text)}</p>'


def offer(text: str, link: str, action: str) -> str:
    """A finding, with a link that acts on it."""
    return f'<p class="note" role="status"><b>{escape(text)}</b> <a {href(link)}>{escape(action)}</a></p>'


def check_list(checks: Sequence[Check], units: Units) -> str:
    items = "".join(
        f'<li class="{look}">{mark(look)}<span>{escape(check.message.text(units))}</span></li>'
        for check in checks
        for look in ["noted" if check.note else check.status]
    )
    return f'<ul class="checks">{items}</ul>' if items else ""


def table(results: Table, units: Units) -> str:
    rows = results.shown_rows()
    if not rows:
        return ""
    columns = "".join(f'<th scope="col" class="{key}">{escape(label)}</th>' for key, label in results.columns.items())
    body = "".join(_row(results.title, row, cells, units) for row, cells in rows)
    head = f'<tr><th scope="col">{escape(results.title)}</th>{columns or "<td></td>"}<td></td></tr>'
    return f'<table class="values"><thead>{head}</thead><tbody>{body}</tbody></table>'


def listing(
    results: Listing, units: Units, links: Sequence[str | None] = (), action: str = "Load", current: int | None = None
) -> str:
    """Each line may have a link, named `action`, to another design. The `current` line is the design shown."""
    head = "".join(
        f'<th scope="col">{explained(results.key, column, escape(column.label))}'
        f"<small>{escape(column.unit.name(units))}</small></th>"
        for column in results.columns
    )
    lines, verb = [], escape(action)
    for index, line in enumerate(results.lines):
        shown = [escape(column.shown(cell, units)) for column, cell in zip(results.columns, line, strict=True)]
        cells = [
            f"<td{' class=words' * isinstance(cell, str)}>{text}</td>" for cell, text in zip(line, shown, strict=True)
        ]
        link, named = links[index] if links else None, ", ".join(shown[:3])
        if index == current:
            cells.append("<td><b>In use</b></td>")
        elif link:
            cells.append(f'<td><a {href(link)} aria-label="{verb} {named}">{verb}</a></td>')
        elif current is not None and not links:
            cells.append("<td></td>")
        lines.append(f"<tr{' aria-current=true' * (index == current)}>{''.join(cells)}</tr>")
    return (
        f'<table class="listing" data-listing="{results.key}"><caption>{escape(results.title)}</caption>'
        f"<thead><tr>{head}{'<td></td>' * bool(links)}</tr></thead><tbody>{''.join(lines)}</tbody></table>"
    )


def href(link: str) -> str:
    """Return an `href` attribute with a leading space, without which Panel takes `#…` for a CSS selector."""
    return f'href=" {escape(link)}"'


def symbol(text: str) -> str:
    stem, _, subscript = escape(text).partition("_")
    return f"<var>{stem}<sub>{subscript}</sub></var>" if subscript else f"<var>{stem}</var>"


def explained(table_name: str, row: Row[Any], name: str) -> str:
    """A result's name, with its note one click away."""
    target = f"note-{_NOT_LETTERS.sub('', table_name)}-{row.key}"
    note = f"<b>{escape(row.label)} {symbol(row.symbol)}</b>{escape(row.note)}"
    return f'<button popovertarget="{target}">{name}</button><div popover id="{target}">{note}</div>'


@lru_cache(maxsize=512)
def _row_name(title: str, row: Row[Any]) -> str:
    return explained(title, row, f"{escape(row.label)} {symbol(row.symbol)}")


def _row(title: str, row: Row[Any], cells: Sequence[Cell], units: Units) -> str:
    name = _row_name(title, row)
    values = "".join(
        f"<td{' class=words' * isinstance(cell, str)}>{escape(row.shown(cell, units))}</td>" for cell in cells
    )
    unit = escape(row.unit.name(units))
    return f'<tr data-result="{row.key}"><th scope="row">{name}</th>{values}<td class="unit">{unit}</td></tr>'
