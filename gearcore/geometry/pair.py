"""Two members in mesh."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from .._released import keeps_released_names
from ..base.arrays import Floats, elementwise
from ..base.errors import DesignError, require_positive, require_range, require_single
from ..base.lockstep import holds
from ..base.units import LENGTH, RATIO
from . import mesh
from .member import Blank, Member

_GREATEST_RACK_HEIGHT = 1e6  # mm


def _same_base_pitch(pinion: Blank, gear: Blank) -> bool:
    return math.isclose(pinion.tool.base_pitch, gear.tool.base_pitch, rel_tol=1e-9)


def _require_mates(pinion: Blank, gear: Blank) -> None:
    """Refuse two blanks whose driving flanks cannot mesh on parallel axes."""
    if pinion.is_rack or pinion.is_ring:
        raise DesignError("teeth", "the pinion must be an external gear.", part=0)
    if gear.is_ring and not np.all(-gear.teeth > pinion.teeth):
        least = f"{np.max(pinion.teeth) + 1:g}"
        raise DesignError("teeth", "a ring needs more teeth than its pinion: at least {}.", least, part=1)
    if not _same_base_pitch(pinion, gear):
        raise DesignError("module", "the two tools must have the same base pitch.")
    facing = 1 if gear.is_ring else -1
    if abs(pinion.base_helix_angle - facing * gear.base_helix_angle) > 1e-7:
        raise DesignError("helix-angle", "the base helix angles must be equal: of opposite hand, or alike on a ring.")


@keeps_released_names
@dataclass(frozen=True)
class Pair:
    """A pinion and its mate on parallel axes. Lengths are in mm, angles in degrees, and arrays broadcast.

    With a rack, `center_distance` runs from the pinion's axis to the rack's reference line. Where the flanks are
    unlike, figures of the mesh are the driving flanks'; `coast` has the others. Double helical gears have two
    `helices`, which share the face width.
    """

    pinion: Member
    gear: Member
    center_distance: Floats
    face_width: float | None = None
    helices: int = 1

    def __post_init__(self) -> None:
        if self.pinion.blank.tool.stacked:
            return
        _require_mates(self.pinion.blank, self.gear.blank)
        require_positive("center-distance", self.center_distance)
        require_positive("face-width", self.face_width)

    @property
    def members(self) -> tuple[Member, Member]:
        return self.pinion, self.gear

    @property
    def has_unlike_flanks(self) -> bool:
        return any(member.blank.flipped is not member.blank for member in self.members)

    @property
    def coast_flanks_mesh(self) -> bool:
        """Whether the coast flanks have one base pitch, as the driving flanks must."""
        return not self.has_unlike_flanks or _same_base_pitch(self.pinion.blank.flipped, self.gear.blank.flipped)

    @cached_property
    def coast(self) -> "Pair | None":
        """The pair under reversed torque, turned over. None where the flanks are alike, or cannot mesh."""
        if not (self.has_unlike_flanks and self.coast_flanks_mesh):
            return None
        return Pair(self.pinion.flipped, self.gear.flipped, self.center_distance, self.face_width, self.helices)

    @cached_property
    def operating_angle_rad(self) -> Floats:
        """The operating transverse pressure angle α_w, in radians."""
        return mesh.operating_angle_rad(self.pinion.gear, self.gear.shape, self.center_distance)

    @property
    def operating_pressure_angle(self) -> Floats:
        """cos α_w = (r_b1 + r_b2)/a: the sum of the base radii, or their difference with a ring, over the center
        distance. The angle is transverse. Walsh 1971, eq. 6.
        """
        return np.degrees(self.operating_angle_rad)

    @property
    def backlash(self) -> Floats:
        """j_n = p_bn·((z₁ + z₂)·inv α_w − z₁·T₁ − z₂·T₂)/π: the gap normal to the driving flanks, as a feeler gauge
        finds it. T factor article, eq. 16.
        """
        return mesh.backlash(self.pinion.gear, self.gear.shape, self.center_distance)

    @property
    def signed_distance(self) -> Floats:
        """The center distance, negative with a ring: the sum of the two signed radii of the pitch point."""
        return -self.center_distance if self.gear.blank.is_ring else self.center_distance

    @cached_property
    def roll_sum(self) -> Floats:
        """The sum of the two rolls of any point on the line of action."""
        return mesh.roll_sum(self.pinion.gear, self.gear.shape, self.center_distance)

    @property
    def signed_pitch_radii(self) -> tuple[Floats, Floats]:
        """r_w = r_b/cos α_w: the signed radii at which the members roll on each other without sliding."""
        pinion_radius = self.pinion.gear.signed_base_radius / np.cos(self.operating_angle_rad)
        return pinion_radius, self.signed_distance - pinion_radius

    @property
    def pitch_roll(self) -> Floats:
        """ρ_C = r_b1·tan α_w: the pinion's roll at the pitch point."""
        return self.pinion.gear.signed_base_radius * np.tan(self.operating_angle_rad)

    @cached_property
    def path(self) -> tuple[Floats, Floats]:
        """The pinion's roll at the first and last contact of true involutes."""
        pinion, gear = self.pinion.form, self.gear.form
        return (
            np.maximum(self.roll_sum - gear.working_end, pinion.start),
            np.minimum(pinion.working_end, self.roll_sum - gear.start),
        )

    @property
    def tip_path(self) -> tuple[Floats, Floats]:
        """`path` as the tips alone bound it. On sound teeth it is the same, and it is much quicker to find."""
        return self.roll_sum - self.gear.working_end, self.pinion.working_end

    @property
    def path_length(self) -> Floats:
        """The length g_α of the line of action over which involutes touch. Walsh 1971, eq. 33."""
        return self.path[1] - self.path[0]

    @property
    def contact_ratio(self) -> Floats:
        """ε_α = g_α/p_bt: the path of contact over the transverse base pitch, counting true involute only. Walsh 1971,
        eqs. 33 and 34.
        """
        return self.path_length / self.pinion.shape.transverse_base_pitch

    @property
    def nominal_contact_ratio(self) -> Floats:
        """The contact ratio from tip circle to tip circle, as the textbook formula gives it. It overstates where it
        counts flank that is not involute.
        """
        pinion, gear = self.pinion.shape, self.gear.shape
        path = pinion.roll_at(pinion.signed_tip_radius) + gear.roll_at(gear.signed_tip_radius) - self.roll_sum
        return path / pinion.transverse_base_pitch

    @property
    def overlap_ratio(self) -> float | None:
        """ε_β = b·sin β/(π·m): the face width over the axial pitch. Helical gears need a face width to have one.

        On double helical gears, b is the width of one helix.
        """
        blank = self.pinion.blank
        if self.face_width is None:
            return None if blank.is_helical else 0.0
        sine = elementwise(lambda angle: abs(float(np.sin(np.radians(angle)))), blank.helix_angle)
        return self.face_width / self.helices * sine / (np.pi * blank.module)

    @property
    def active_rolls(self) -> tuple[Floats, Floats]:
        """Each member's own roll at its lowest contact."""
        return self.path[0], self.roll_sum - self.path[1]

    @property
    def pitch_diameters(self) -> tuple[Floats, Floats | None]:
        """d_w = d_b/cos α_w: the circles that roll on each other without sliding. A rack has none. Walsh 1971, eqs. 11
        and 12.
        """
        return self._diameters(self.signed_pitch_radii)

    @property
    def active_diameters(self) -> tuple[Floats, Floats | None]:
        """The diameter d_Nf nearest the root at which the mate touches the involute. A rack has none."""
        pinion, gear = self.active_rolls
        return self._diameters((self.pinion.shape.signed_radius_at(pinion), self.gear.shape.signed_radius_at(gear)))

    @property
    def total_contact_ratio(self) -> Floats | None:
        """ε_γ = ε_α + ε_β: the transverse and the overlap ratio together, where there is an overlap."""
        overlap = self.overlap_ratio
        return overlap + self.contact_ratio if overlap is not None and holds(overlap != 0) else None

    @property
    def shift_sum(self) -> Floats:
        """Σx = x₁ + x₂: the sum of the two shifts, which fills the center distance. Walsh 1971, eq. 24."""
        return self.pinion.shift + self.gear.shift

    @property
    def offset_sum(self) -> Floats:
        """Σe = e₁ + e₂. Where the shifts fill the distance, it is m(z₁ + z₂)(inv α_w − inv α)/(2 tan α). Walsh 1971,
        eq. 24.

        >>> from gearcore import Blank, Layout, Tool, solve_pair
        >>> hob = Tool(module=5.08)
        >>> pair = solve_pair(Layout(Blank(20, hob), Blank(30, hob)), center_distance=133.35).pair
        >>> round(float(pair.offset_sum) / 25.4, 5)  # his example 1, in inches
        0.29067
        """
        return self.pinion.offset + self.gear.offset

    @property
    def ratio(self) -> Floats | None:
        """u = z₂/z₁: the gear's teeth over the pinion's. With a rack there is none."""
        return None if self.gear.blank.is_rack else np.abs(self.gear.blank.teeth) / self.pinion.blank.teeth

    @property
    def base_pitch(self) -> Floats:
        """p_bn = π·m·cos α, in the normal section. Walsh 1971, eq. 1."""
        return self.pinion.shape.base_pitch

    def _diameters(self, signed_radii: tuple[Floats, Floats]) -> tuple[Floats, Floats | None]:
        return 2 * signed_radii[0], None if self.gear.blank.is_rack else 2 * np.abs(signed_radii[1])

    @property
    def root_clearances(self) -> tuple[Floats, Floats]:
        """c = a − (d_f + d_a of the mate)/2 on external gears: the gap between a member's root and its mate's tip."""
        pinion, gear = self.pinion.shape, self.gear.shape
        return (
            self.signed_distance - pinion.signed_root_radius - gear.signed_tip_radius,
            self.signed_distance - gear.signed_root_radius - pinion.signed_tip_radius,
        )

    @property
    def form_clearances(self) -> tuple[Floats, Floats]:
        """How far along the line of action each member's involute goes on past its mate's last contact, in mm.

        A negative clearance is involute interference.
        """
        pinion, gear = self.pinion.form, self.gear.form
        return self.roll_sum - gear.working_end - pinion.start, self.roll_sum - pinion.working_end - gear.start


@dataclass(frozen=True)
class Layout:
    """What is settled about a pair before its shifts and distance are.

    `backlash` is in mm, and `backlash_share` is the part of it that is cut into the pinion. Tips are
    shortened to keep the tooth system's clearance, unless `full_tips` is set or a diameter is given.
    A member that is `existing` is left as it is: it is not shifted, shortened or thinned for its mate's sake.
    """

    pinion: Blank
    gear: Blank
    backlash: float | None = None
    backlash_share: float = 0.5
    full_tips: bool = False
    tip_diameters: tuple[float | None, float | None] = (None, None)
    face_width: float | None = None
    rack_height: float | None = None
    existing: tuple[bool, bool] = (False, False)
    _rater: Callable[[Pair], Any] | None = None  # gives a pair's capacity in service, for the criteria that ask
    helices: int = 1

    def __post_init__(self) -> None:
        if self.pinion.tool.stacked:
            return
        _require_mates(self.pinion, self.gear)
        for field, values in (
            ("backlash", [self.backlash]),
            ("face-width", [self.face_width]),
            ("rack-height", [self.rack_height]),
            ("tip-diameter", self.tip_diameters),
        ):
            require_single(field, *values)
        require_range("backlash", self.backlash or 0.0, 0, self.pinion.tool.base_pitch / 2, LENGTH)
        require_range("backlash-share", self.backlash_share, 0, 1, RATIO)
        require_positive("tip-diameter", *self.tip_diameters)
        require_positive("face-width", self.face_width)
        require_range("rack-height", self.rack_height or 0.0, 0, _GREATEST_RACK_HEIGHT, LENGTH)

    @property
    def thinning_shares(self) -> tuple[float, float]:
        """The part of the backlash that is cut into each member."""
        if any(self.existing):
            return float(not self.existing[0]), float(not self.existing[1])
        return self.backlash_share, 1 - self.backlash_share

    @property
    def standard_distance(self) -> Floats:
        """a_d = |d₁ + d₂|/2: the center distance at which the unshifted pair has no backlash (Walsh 1971, eq. 5)."""
        if self.pinion.tool.pressure_angle == self.gear.tool.pressure_angle:
            return np.abs(self.pinion.signed_reference_radius + self.gear.signed_reference_radius)
        return self.tight_distance(0.0, 0.0)

    @property
    def base_distance(self) -> Floats:
        """The distance under which no involutes mesh."""
        if self.gear.is_rack:
            return 0.0
        return mesh.base_distance(self.pinion.gear(0.0), self.gear.gear(0.0))

    def tight_distance(self, pinion_shift: Floats, gear_shift: Floats) -> Floats:
        """The center distance, in mm, at which two nominal shifts mesh without backlash."""
        return mesh.center_distance(self.pinion.gear(pinion_shift), self.gear.shape(gear_shift))

    def play(self, pinion_shift: Floats, gear_shift: Floats, distance: Floats) -> Floats:
        """The backlash that nominal shifts leave at a distance, before any thinning."""
        return mesh.backlash(self.pinion.gear(pinion_shift), self.gear.shape(gear_shift), distance)

    def gear_shift(self, pinion_shift: Floats, distance: Floats) -> Floats:
        """The gear's shift that leaves no backlash at a center distance (Walsh 1971, eq. 24).

            x₁ + x₂ = (z₁ + z₂)·(inv α_w − inv α_t)/(2·tan α_n)

        That is its form for like tools. Walsh's first example, of 5 DP at 5.25 in, has offsets that total 0.2907 in:

        >>> from gearcore import Tool
        >>> layout = Layout(Blank(20, Tool(25.4 / 5)), Blank(30, Tool(25.4 / 5)))
        >>> round(float(layout.gear_shift(0.0, 5.25 * 25.4)) / 5, 4)
        0.2907
        """
        return self.play(pinion_shift, 0.0, distance) / self.gear.thickness_per_shift

    def pinion_shift(self, gear_shift: Floats, distance: Floats) -> Floats:
        """The pinion's shift that leaves no backlash at a center distance; see `gear_shift`."""
        return self.play(0.0, gear_shift, distance) / self.pinion.thickness_per_shift

    def signed_fitted_tip_radius(self, index: int, mate_shift: Floats, distance: Floats) -> Floats:
        """The tip that keeps the tooth system's clearance over the mate's root (Walsh 1971, eqs. 28 and 29).

            r_a1 = a − r₂ − (x₂ − h_a)·m

        Radii and distance are signed, in mm, and the addendum h_a is in modules. `index` is 0 for the pinion's tip.
        """
        blank, mate = (self.gear, self.pinion) if index else (self.pinion, self.gear)
        signed_distance = -distance if self.gear.is_ring else distance
        return signed_distance - mate.signed_reference_radius - (mate_shift - blank.addendum) * mate.module

    def pair(self, pinion_shift: Floats, gear_shift: Floats, distance: Floats, thinning: Floats | None = None) -> Pair:
        """The pair as cut, unchecked. `thinning` is shared by both members, and is the backlash by default."""
        if thinning is None:
            thinning = 0.0 if self.backlash is None else self.backlash

        def member(index: int, share: float) -> Member:
            (blank, shift), (mate, mate_shift) = sides[index], sides[1 - index]
            typed = self.tip_diameters[index]
            if self.full_tips or self.existing[index] or (typed is not None and not blank.is_rack):
                return blank.trial(shift, share * thinning, typed)
            tip = self.signed_fitted_tip_radius(index, mate_shift, distance)
            # A mate cut at another pressure angle may stand far off, so its tip may have to be lengthened.
            if index == 0 or blank.tool.pressure_angle == mate.tool.pressure_angle:
                tip = np.minimum(blank.signed_full_tip_radius(shift), tip)
            return Member(blank, shift, share * thinning, tip)

        sides = (self.pinion, pinion_shift), (self.gear, gear_shift)
        first, second = self.thinning_shares
        return Pair(member(0, first), member(1, second), distance, self.face_width, self.helices)
