"""A gear's flank modifications, resolved for its charts."""

from dataclasses import replace

from ....flanks.modification import Flank, Relief
from ....flanks.study.deviations import depth_of, deviations_of, require_on_gear
from ....flanks.study.given import given_modifications
from ....flanks.study.measured import measured_profile
from ....inputs.table import GROUPS
from .gear import DrawnGear

# Of the involute: the relief of a gear alone where no diameter is given. With a mate, it is a long relief.
_ASSUMED_SHARE = 0.25


def flank_of(gear: DrawnGear) -> Flank | None:
    """None where this gear has no modification."""
    if not given_modifications(gear.design, [gear.part]):
        return None
    if gear.mesh is None or gear.mesh.pair is None:
        return _alone(gear)
    # How the pair is mounted is not cut into a flank.
    design = gear.design.change(dict.fromkeys(field.name for field in GROUPS["alignment"].fields))
    return deviations_of(design, gear.mesh.pair, gear.limits.helix_width)[0].flanks[gear.part]


def _alone(gear: DrawnGear) -> Flank:
    """Without a mate there is no lowest contact, so the start of the involute stands in for it."""
    design, member, width = gear.design, gear.member, gear.limits.helix_width
    require_on_gear(design, member, width)
    lowest, highest = float(member.form.start), float(member.form.working_end)

    def relief(name: str, end: float, other: float) -> Relief | None:
        depth, diameter = depth_of(design, name, member, 0), design.optional(f"{name}-diameter")
        if not depth:
            return None
        start = end + _ASSUMED_SHARE * (other - end)
        if diameter is not None:
            start = float(member.gear.roll_at(member.gear.sign * diameter / 2))
        return Relief(depth, start, end, 2 if design.text("relief-shape") == "parabolic" else 1)

    length = design.optional("end-relief-length")
    flank = Flank(
        lowest,
        highest,
        relief("tip-relief", highest, lowest),
        relief("root-relief", lowest, highest),
        profile_crowning=depth_of(design, "profile-crowning", member, 0),
        profile_slope=depth_of(design, "profile-slope", member, 0),
        measured=measured_profile(design, member, 0, (lowest, highest))[0],
        crowning=depth_of(design, "crowning", member, 0),
        lead_slope=depth_of(design, "lead-slope", member, 0),
        end_relief=depth_of(design, "end-relief", member, 0),
    )
    return replace(flank, end_relief_share=length / width) if length else flank
