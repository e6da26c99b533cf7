"""Two external gears whose base pitches differ. No shift changes a base pitch, so they never run smoothly; but a shift
can give them room to turn. Derived here; lengths are in mm.
"""

import math
from dataclasses import dataclass

import numpy as np

from ..base.arrays import Array
from ..base.involute import involute
from ..geometry.member import Blank, Member

_STEPS = 400


def _operating_angle_rad(new: Blank, mate: Member, distance: float) -> float | None:
    bases = float(new.gear(0.0).signed_base_radius + mate.gear.signed_base_radius)
    return math.acos(bases / distance) if bases < distance else None


def tight_shift(new: Blank, mate: Member, distance: float) -> float | None:
    """The shift at which a tooth just fills a space of the mate, on the line of centers.

    s_b1 = p_b2 + 2·(r_b1 + r_b2)·inv α_w·cos β_b − s_b2
    """
    if (angle_rad := _operating_angle_rad(new, mate, distance)) is None:
        return None
    rolled = 2 * distance * math.cos(angle_rad) * involute(angle_rad) * math.cos(math.radians(new.base_helix_angle))
    return float(new.shift_for(mate.blank.tool.base_pitch + rolled - mate.gear.base_thickness))


def _past_the_tip(own: Member, other: Member, line: float) -> tuple[Array, Array]:
    """The rolls of both flanks along the line of action, while the corner of a tip scrapes the other's flank."""
    near, far, tip = float(own.gear.signed_base_radius), float(other.gear.signed_base_radius), own.form.working_end
    beyond = np.linspace(0, min(math.sqrt(8 * near * own.module), near), _STEPS)
    corner = near + far + 1j * line - (near + 1j * tip) * np.exp(1j * beyond / near)
    roll = np.sqrt(np.maximum(np.abs(corner) ** 2 - far**2, 0))
    touches = np.append(True, np.logical_and.accumulate(roll[1:] <= other.form.working_end))
    return (tip + beyond)[touches], (roll + far * np.angle(corner / (far + 1j * roll)))[touches]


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

    @property
    def least_backlash(self) -> float:
        """With a pitch error, the backlash is the least through a cycle, whichever teeth are the first to touch.

        Each further pair of teeth is off by one more pitch error, until its tips have turned clear.
        """
        new, line, cosine = self.new, self._line, math.cos(math.radians(self.new.blank.base_helix_angle))
        (late, late_mate), (early_mate, early) = (
            _past_the_tip(new, self.mate, line),
            _past_the_tip(self.mate, new, line),
        )
        rolls, mates = np.append(early[::-1], late), np.append(early_mate[::-1], late_mate)
        pitch, other = (float(one.gear.transverse_base_pitch) for one in (new, self.mate))
        angle_rad = _operating_angle_rad(new.blank, self.mate, self.distance) or 0.0
        middle = float(new.gear.signed_base_radius * angle_rad + new.gear.base_thickness / cosine / 2)
        teeth = np.arange(math.floor((rolls.min() - middle) / pitch) - 1, math.ceil((rolls.max() - middle) / pitch) + 2)
        places = middle + pitch * (np.linspace(-0.5, 0.5, _STEPS + 1)[:, None] + teeth)
        order = np.argsort(rolls)
        apart = np.interp(places, rolls[order], (rolls + mates - line)[order], np.inf, np.inf)
        gaps = (apart - teeth * (pitch - other)).min(axis=1)
        # Along a helix, every phase of the cycle is there at once.
        lost = 2 * gaps.min() if new.blank.is_helical else (gaps + gaps[::-1]).min()
        thinner = (tight_shift(new.blank, self.mate, self.distance) or 0.0) - new.generating_shift
        return float(thinner * new.blank.thickness_per_shift + (lost * cosine if np.isfinite(lost) else 0.0))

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
        found += ["teeth that jam"] * (self.least_backlash < -1e-3 * module)
        return found + ["too short a contact"] * (self.contact_ratio < 1)
