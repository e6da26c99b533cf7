"""Figures of a solved pair that follow from those of its members and its mesh. Lengths are in mm."""

import numpy as np

from ..base.arrays import Floats
from ..geometry.member import Blank, Member
from ..geometry.pair import Pair


def approach_length(pair: Pair) -> Floats:
    """The part of the path before the pitch point, with the pinion driving; negative if contact begins after it."""
    return pair.pitch_roll - pair.path[0]


def recess_length(pair: Pair) -> Floats:
    """The part of the path after the pitch point, with the pinion driving; negative if contact ends before it."""
    return pair.path[1] - pair.pitch_roll


def transverse_module(blank: Blank) -> float:
    """m_t = m_n/cos β: the reference diameter over the teeth."""
    return blank.module * blank.helix_secant


def mounting_distance(pair: Pair, rack_height: float | None) -> Floats | None:
    """From the pinion's axis to the rack's back: the center distance plus the rack's height."""
    return None if rack_height is None else pair.center_distance + rack_height


def rack_travel(pair: Pair) -> Floats | None:
    """π·d_w: in one turn the rack moves by the circumference of the pinion's operating pitch circle."""
    return 2 * np.pi * pair.signed_pitch_radii[0] if pair.gear.blank.is_rack else None


def depth_of_cut(member: Member) -> Floats:
    """The depth of cut is how far the tool is fed in from touching the blank. It takes in the feed for backlash."""
    return member.signed_blank_radius - member.shape.signed_root_radius
