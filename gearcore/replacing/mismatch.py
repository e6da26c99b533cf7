"""Two external gears whose base pitches differ. No shift changes a base pitch, so they never run smoothly; but a shift
can give them room to turn. Derived here; lengths are in mm.
"""

import math
from dataclasses import dataclass

from ..base.involute import involute
from ..geometry.member import Blank, Member

# Teeth touch, if only at their corners, up to so many pitches apart.
_PITCHES_IN_REACH = 3


def _operating_angle_rad(new: Blank, mate: Member, distance: float) -> float | None:
    bases = float(new.gear(0.0).signed_base_radius + mate.gear.signed_base_radius)
    return math.acos(bases / distance) if bases < distance else None


def shift_for_room(new: Blank, mate: Member, distance: float, backlash: float) -> float | None:
    """The shift at which the tightest two pairs of flanks still leave the `backlash`.

        j = p_b,min − 2·|Δp_b| + 2·(r_b1 + r_b2)·inv α_w·cos β_b − s_b1 − s_b2

    That is the usual equation of the mesh, less the pitch error of each further tooth that is in reach.
    """
    if (angle_rad := _operating_angle_rad(new, mate, distance)) is None:
        return None
    pitches = new.tool.base_pitch, mate.blank.tool.base_pitch
    rolled = (
        2 * distance * math.cos(angle_rad) * float(involute(angle_rad)) * math.cos(math.radians(new.base_helix_angle))
    )
    room = min(pitches) - (_PITCHES_IN_REACH - 1) * abs(pitches[0] - pitches[1]) + rolled
    return float(new.shift_for(room - float(mate.gear.base_thickness) - backlash))


@dataclass(frozen=True)
class Mismatch:
    """The `new` gear and its `mate`, on a center distance."""

    new: Member
    mate: Member
    distance: float

    @property
    def _line(self) -> float:
        """The line of action, from one base circle to the other."""
        return self.distance * math.sin(_operating_angle_rad(self.new.blank, self.mate, self.distance) or 0.0)

    @property
    def contact_ratio(self) -> float:
        """The path of contact over the longer base pitch. Only one pair of teeth touches at a time, whatever it is."""
        new, mate = self.new.form, self.mate.form
        path = min(new.working_end, self._line - mate.start) - max(new.start, self._line - mate.working_end)
        return float(path / max(one.gear.transverse_base_pitch for one in (self.new, self.mate)))

    def faults(self, least_land: float, least_clearance: float) -> list[str]:
        """What keeps them from running. The two limits are in modules."""
        module, found = self.mate.module, []
        for one, other, name in ((self.new, self.mate, "new gear"), (self.mate, self.new, "mate")):
            if (
                self.distance - other.gear.signed_tip_radius - one.gear.signed_root_radius
                < (least_clearance - 1e-6) * module
            ):
                found.append(f"too little clearance at the {name}'s root")
            if (
                self._line - other.form.working_end
                < (0.0 if one.undercut_margin < 0 else one.form.start) - 1e-6 * module
            ):
                found.append(f"a tip that runs into the {name}'s fillet")
        found += ["a pointed tooth"] * bool(self.new.tip_thickness < least_land * module)
        return found + ["too short a contact"] * (self.contact_ratio < 1)
