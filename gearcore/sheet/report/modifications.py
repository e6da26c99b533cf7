"""The flank modifications, as they were typed."""

from collections.abc import Callable

from ...base.errors import Message
from ...base.units import NUMBER
from ...base.verdict import Check, distinct
from ...flanks.study.deviations import deviations_of, require_on_gear
from ...flanks.study.given import given_modifications
from ...inputs.field import BOTH
from ...inputs.table import FIELDS
from ...results.table import Cell, Row, compare
from ...shifts.study.blanks import face_width_of, helices_of
from ...shifts.study.gears import member_part
from .sections import Section
from .subject import Entry, Subject

_NOT_GIVEN = "not given"


def _typed(name: str, one: Entry) -> float | None:
    return one.design.optional(name, member_part(one.design)) or None


def _row(name: str, label: str, symbol: str, value: Callable[[Entry], Cell]) -> Row[Entry]:
    return Row(name.replace("-", "_"), label, symbol, FIELDS[name].unit, value, FIELDS[name].help)


def _depth(name: str, symbol: str) -> Row[Entry]:
    return _row(name, FIELDS[name].label, symbol, lambda one: _typed(name, one))


def _extent(name: str, label: str, symbol: str, depth: str) -> Row[Entry]:
    return _row(name, label, symbol, lambda one: _typed(depth, one) and (_typed(name, one) or _NOT_GIVEN))


def _shape(one: Entry) -> str | None:
    return one.design.text("relief-shape") if _typed("tip-relief", one) or _typed("root-relief", one) else None


def _measured(one: Entry) -> str | None:
    return "in the link" if one.design.has(f"{BOTH[member_part(one.design)]}-profile") else None


_ROWS = (
    _depth("tip-relief", "C_αa"),
    _extent("tip-relief-diameter", "Tip relief from diameter", "d_Ca", "tip-relief"),
    _depth("root-relief", "C_αf"),
    _extent("root-relief-diameter", "Root relief up to diameter", "d_Cf", "root-relief"),
    _row("relief-shape", "Relief shape", "", _shape),
    _depth("profile-crowning", "C_α"),
    _depth("profile-slope", "C_Hα"),
    _depth("crowning", "C_β"),
    _depth("lead-slope", "C_Hβ"),
    _depth("end-relief", "C_βI"),
    _extent("end-relief-length", "End relief length", "L_CI", "end-relief"),
    Row("measured_profile", "Measured profile", "", NUMBER, _measured, "A table of depths along the flank."),
)


def _validated(subject: Subject) -> tuple[Check, ...]:
    """Refuses what the analysis would refuse, and gives what it assumes."""
    first = subject.entries[0]
    width = face_width_of(first.design, first.member.blank.module) / helices_of(first.design, first.member.blank)
    if subject.solution:
        return deviations_of(first.design, subject.solution.pair, width)[1]
    require_on_gear(first.design, first.member, width)
    return ()


def flank_modifications(subject: Subject) -> Section | None:
    """The section, only where a gear of the sheet has a modification."""
    if not any(given_modifications(one.design, [member_part(one.design)]) for one in subject.entries):
        return None
    said = _validated(subject)
    table = compare("Modifications", _ROWS, {one.name: one for one in subject.entries})
    scope = (
        "Depths are metal removed, normal to the flank. A positive slope removes more at the tip, or at the leading "
        "end. The pictures, sizes, inspection limits and exported outlines are without these modifications."
    )
    notes = [scope]
    if any(_NOT_GIVEN in cells for _, cells in table.rows):
        notes.append("Where an extent is not given, the analysis assumes one. Type it before the gear is made.")
    assumed = (check.message for check in distinct(said) if check.note)
    cautions = tuple(check for check in said if not check.note)
    return Section("Flank modifications", (table,), (*map(Message, notes), *assumed), cautions)
