"""The critical root sections of a whole array of pairs at once. For one pair, `rating.lewis.Beam` covers any tool."""

from dataclasses import replace

import numpy as np

from ..base.arrays import Array
from ..base.errors import UncoveredError
from ..base.roots import find_root
from ..geometry.pair import Pair
from ..geometry.tools.contour import Region
from ..rating.lewis import Section, normal_beam

# Of the way along the tool's tip rounding: the step of the differences that give the fillet's slope and curvature.
_STEP = 1e-3


def root_sections(pair: Pair, index: int, *, at_tip: bool = False) -> Section:
    """The section at the 30° tangent of the pinion's (0) or the gear's (1) fillet; on a ring, at the 60° one.

    The load is at the outer point of single contact, or `at_tip`. The fillet is the one that the rounding of the
    tool's tip generates on the virtual spur gear. Where it has no such tangent, the radius is NaN.
    """
    member = pair.members[index]
    blank, module = member.blank, member.blank.module
    virtual = blank.virtual(blank.virtual_teeth_factor)
    moved = virtual.signed_reference_radius - blank.signed_reference_radius
    spur = replace(member, blank=virtual, blank_tip_level=member.signed_blank_radius + moved)
    cut, shape = spur.generation, virtual.gear(spur.generating_shift, spur.signed_blank_radius)
    piece = int(np.argmax(cut.regions == Region.FILLET))

    def point(place: Array) -> Array:
        """In modules, with the tooth standing on the imaginary axis."""
        signed_radius, angle = cut.locus(piece + place)
        half = np.pi / np.abs(virtual.teeth) - angle
        return np.asarray((np.abs(signed_radius) * np.sin(half) + 1j * signed_radius * np.cos(half)) / module)

    def excess(place: Array) -> Array:
        slope = np.angle((point(place + _STEP) - point(place - _STEP)) / 1j)
        return np.asarray(slope - np.radians(60 if blank.is_ring else 30))

    start = np.full(np.shape(member.generating_shift + virtual.teeth), 2 * _STEP)
    ends = excess(start), excess(1 - start)
    place = find_root(excess, start, 1 - start, values=ends, tolerance=1e-6)
    middle = point(place)
    before, after = middle - point(place - _STEP), point(place + _STEP) - middle
    radius = (np.abs(before) + np.abs(after)) / (2 * np.angle(before * after.conj()))

    last = pair.roll_sum - pair.path[0] if index else pair.path[1]
    roll = shape.roll_at(member.shape.signed_radius_at(last) + moved)
    if not at_tip:
        ratio = pair.contact_ratio / np.cos(np.radians(pair.pinion.blank.base_helix_angle)) ** 2
        roll = roll - np.maximum(ratio - 1, 0) * blank.tool.base_pitch
    angle = roll / shape.signed_base_radius - shape.base_half_angle
    arm = shape.signed_base_radius / np.cos(angle) / module - middle.imag
    return Section(2 * middle.real, arm, np.where((ends[0] > 0) & (ends[1] <= 0), radius, np.nan), angle)


def tip_section(pair: Pair, index: int) -> Section | None:
    """The section of a single pair's pinion (0) or gear (1) under a load at its tip, as VDI 2736 takes it."""
    member = pair.members[index]
    beam = normal_beam(member)
    last = beam.spur_roll(float(pair.roll_sum - pair.path[0] if index else pair.path[1]))
    try:
        return beam.tangent_section(60 if member.blank.is_ring else 30, last)
    except UncoveredError:
        return None
