"""The inspection that a design describes."""

from ...base.units import INCH
from ...geometry.member import Member
from ...inputs.design import Design
from ...shifts.study.blanks import about, helices_of
from ...shifts.study.fit import has_fit
from ...shifts.study.gears import member_part
from ..plan import Inspection, inspect_member


def inspection_of(design: Design, member: Member) -> Inspection:
    """The inspection of the design's chosen member. Pins come in inch sizes where the pitch does."""
    part = member_part(design)
    count, width = design.optional("span-teeth", part), design.optional("face-width")
    allowance, tolerance = design.number("thickness-allowance", part), design.optional("thickness-tolerance", part)
    if has_fit(design):
        from ...tolerances.study.limits import chosen_limits

        allowance, tolerance = chosen_limits(design).thickness
    with about(part):
        return inspect_member(
            member,
            tolerance=tolerance,
            allowance=allowance,
            count=None if count is None else int(count),
            pin=design.optional("pin", part),
            chord_diameter=design.optional("chordal-diameter", part),
            face_width=width and width / helices_of(design, member.blank),
            rack_height=design.optional("rack-height"),
            pin_unit=1.0 if design.has("module") else INCH,
        )
