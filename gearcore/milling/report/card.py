"""One page to take to the machine."""

from ...base.errors import DesignError
from ...geometry.member import Member
from ...inputs.design import Design
from ...inspection.report.measuring import measures_report
from ...inspection.study.measuring import inspection_of
from ...results.table import Report, Table
from ...sheet.report.plain import plain_page
from ...shifts.report.gear import gear_tables

_OF_THE_GEAR = ("teeth", "shift", "normal_module", "pressure_angle", "helix_angle", "hand", "root_diameter")


def _measures(design: Design, member: Member) -> list[Table]:
    try:
        return list(measures_report(inspection_of(design, member)).tables[:2])
    except DesignError:
        return []  # the card is of use without them


def card_bytes(design: Design, member: Member, report: Report, machine: str) -> bytes:
    kind = "rack" if member.blank.is_rack else f"{member.teeth} teeth"
    pitch = f"{design.number('dp'):g} DP" if design.has("dp") else f"module {member.module:.6g}"
    tables = (gear_tables(design, member)[1].only(*_OF_THE_GEAR), *report.tables, *_measures(design, member))
    subject = f"set-up card for {machine} · {kind}, {pitch}"
    return plain_page(design, f"{kind.capitalize()}, {pitch}", subject, Report(tables, report.checks))
