"""One page to take to the machine."""

from importlib.resources import files

from ...base.errors import DesignError
from ...base.version import VERSION
from ...geometry.member import Member
from ...inputs.design import Design
from ...inspection.report.measuring import measures_report
from ...inspection.study.measuring import inspection_of
from ...results.html import checks_html, table_html
from ...results.table import Report, Table
from ...results.words import markup_text
from ...shifts.report.gear import gear_tables

_OF_THE_GEAR = ("teeth", "shift", "normal_module", "pressure_angle", "helix_angle", "hand", "root_diameter")


def _measures(design: Design, member: Member) -> list[Table]:
    try:
        return list(measures_report(inspection_of(design, member)).tables[:2])
    except DesignError:
        return []  # the card is of use without them


def card_bytes(design: Design, member: Member, report: Report, machine: str) -> bytes:
    """HTML, in the style of the data sheet. Every text that goes in is escaped here."""
    units, kind = design.units, "rack" if member.blank.is_rack else f"{member.teeth} teeth"
    pitch = f"{design.number('dp'):g} DP" if design.has("dp") else f"module {member.module:.6g}"
    title = markup_text(design.text("title")).strip() or f"{kind.capitalize()}, {pitch}"
    tables = (gear_tables(design, member)[1].only(*_OF_THE_GEAR), *report.tables, *_measures(design, member))
    notes = f'<p class="notes">{markup_text(design.text("notes"))}</p>' if design.has("notes") else ""
    shown = "".join(table_html(table, units) for table in tables if table.shown_rows())
    said = checks_html([check for check in report.checks if check.kind != "pass"], units)
    style = files("gearcore.sheet.report").joinpath("sheet.css").read_text(encoding="utf-8")
    page = (
        '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">'
        """<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">"""
        f'<meta name="viewport" content="width=device-width, initial-scale=1"><title>{title}</title>'
        f"<style>{style}</style></head><body><header><h1>{title}</h1><p>Gearcore {VERSION} set-up card for {machine} · "
        f"{kind}, {pitch} · lengths in {'inches' if units == 'inch' else 'mm'}</p>{notes}</header><main>"
        f'<section><div class="columns">{shown}</div></section><section>{said}</section></main></body></html>\n'
    )
    return page.encode()
