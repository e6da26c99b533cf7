"""The shop figures of one gear, ring or rack, which need no mate."""

from collections.abc import Callable
from typing import Any, NamedTuple, cast

from ...base.arrays import Floats
from ...base.units import ANGLE, COUNT, LENGTH, NUMBER, Unit
from ...geometry.gear import Rack
from ...geometry.member import Member
from ...geometry.soundness import SLACK
from ...inputs.design import Design
from ...results.table import Row, Table, note_of, tabulate
from ..dimensions import depth_of_cut, transverse_module
from .members import COAST_FLANK_ROWS, MEMBER_ROWS


class Alone(NamedTuple):
    """The rows of a pair's member read only `member`."""

    member: Member
    design: Design


def _rows(*keys: str) -> list[Row[Any]]:
    rows = {row.key: row for row in MEMBER_ROWS}
    return [rows[key] for key in keys]


def _of_rack(
    key: str, label: str, symbol: str, unit: Unit, pick: Callable[[Rack, Design], Floats | None], meaning: str
) -> Row[Alone]:
    return Row(
        key,
        label,
        symbol,
        unit,
        lambda one: pick(shape, one.design) if isinstance(shape := one.member.shape, Rack) else None,
        meaning,
    )


def _blank_diameter(one: Alone) -> float | None:
    return None if one.member.blank.is_rack else 2 * abs(float(one.member.signed_blank_radius))


def _offset_as_cut(one: Alone) -> Floats | None:
    cut = one.member.generating_offset
    return cut if abs(float(cut - one.member.offset)) > SLACK else None


SHOP_ROWS: tuple[Row[Any], ...] = (
    Row(
        "blank_diameter", "Blank diameter", "", LENGTH, _blank_diameter, "To which it is turned; a ring is bored to it."
    ),
    Row("depth_of_cut", "Depth of cut", "", LENGTH, lambda one: depth_of_cut(one.member), note_of(depth_of_cut)),
    *_rows("lead"),
)
_RACK_ROWS = (
    _of_rack("rack_teeth", "Teeth", "", COUNT, lambda _, design: design.number("rack-teeth"), "As given, or 11."),
    _of_rack(
        "rack_pitch", "Pitch along the rack", "p_t", LENGTH, lambda rack, _: rack.transverse_pitch, "p_t = π·m/cos β."
    ),
    _of_rack(
        "rack_length",
        "Length",
        "",
        LENGTH,
        lambda rack, design: rack.transverse_pitch * design.number("rack-teeth"),
        "The teeth times the pitch, from the middle of one space to that of another. Such racks can be butted.",
    ),
    _of_rack(
        "overall_height",
        "Height over the tips",
        "",
        LENGTH,
        lambda rack, design: (height := design.optional("rack-height")) and height + rack.signed_tip_radius,
        "The rack's height to its pitch line, and the addendum.",
    ),
)
_TOOTH_ROWS: tuple[Row[Any], ...] = (
    *_rows("teeth", "shift", "offset"),
    Row(
        "generating_offset",
        "Offset as cut",
        "e_E",
        LENGTH,
        _offset_as_cut,
        "With the feed for backlash, and any stock.",
    ),
    Row("normal_module", "Normal module, mm", "m_n", NUMBER, lambda one: one.member.blank.module, "That of the tool."),
    Row(
        "transverse_module",
        "Transverse module, mm",
        "m_t",
        NUMBER,
        lambda one: transverse_module(one.member.blank) if one.member.blank.is_helical else None,
        "The normal one over cos β.",
    ),
    Row("pressure_angle", "Pressure angle", "α_n", ANGLE, lambda one: one.member.pressure_angle, "That of the tool."),
    *_rows(
        "helix_angle", "hand", "reference_diameter", "base_diameter", "tip_diameter", "root_diameter", "form_diameter"
    ),
    *_rows("tooth_thickness"),
    Row(
        "space_width",
        "Space width",
        "e_n",
        LENGTH,
        lambda one: one.member.circular_pitch - one.member.tooth_thickness,
        "The normal pitch less the tooth's thickness, on the reference circle.",
    ),
    *_rows("tip_thickness"),
    Row(
        "base_pitch",
        "Base pitch",
        "p_bn",
        LENGTH,
        lambda one: one.member.blank.tool.base_pitch,
        "π·m·cos α. A mate must have the same.",
    ),
)


def gear_tables(design: Design, member: Member) -> tuple[Table, ...]:
    alone = Alone(member, design)
    coast = [tabulate("Coast flank", COAST_FLANK_ROWS, cast(Any, alone))] if member.flipped is not member else []
    return tabulate("For the shop", (*SHOP_ROWS, *_RACK_ROWS), alone), tabulate("Teeth", _TOOTH_ROWS, alone), *coast
