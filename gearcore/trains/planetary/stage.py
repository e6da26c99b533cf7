"""The two meshes of a set, and how far they are from each limit."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...base.arrays import Floats
from ...base.errors import DesignError, require_positive, require_single, require_whole
from ...geometry.member import Blank, Member
from ...geometry.pair import Layout, Pair
from ...geometry.soundness import EXISTENCE, Limit, Limits, margins

GEARS = ("sun", "planet", "ring")
MESHES = {"sun_mesh": GEARS[:2], "ring_mesh": GEARS[1:]}
"""Each mesh's pinion and gear."""
OWN_CHECKS = (
    *("tip_land", "undercut", "coast_undercut", "tool", "topping", "unused"),
    *("trimming", "tip_trimming", "rubbing", "cutter_tip", "cutter_range"),
)
"""The checks of one gear, whatever it meshes with."""

# In modules along the line of action: what a ring's tip keeps clear of the planet's fillet.
_FILLET_GAP = 0.05

Three = tuple[float | None, float | None, float | None]


@dataclass(frozen=True)
class SetLayout:
    """What is settled about a set before its shifts and distance are.

    The ring's teeth are negative. Half of `backlash` is cut into each gear, which gives it to both meshes.
    """

    sun: Blank
    planet: Blank
    ring: Blank
    planets: int = 3
    backlash: float | None = None
    tip_diameters: Three = (None, None, None)
    face_width: float | None = None
    helices: int = 1

    def __post_init__(self) -> None:
        require_single("set-teeth", self.sun.teeth, self.planet.teeth, self.ring.teeth)
        require_single("planets", self.planets)
        if not self.planets >= 1:
            raise DesignError("planets", "must be at least 1.")
        require_whole("planets", self.planets)
        require_positive("set-tip-diameter", *self.tip_diameters)
        if not self.ring.is_ring:
            raise DesignError("set-teeth", "the ring's must be negative, as on every internal gear.", part=2)
        if -self.ring.teeth <= max(self.sun.teeth, self.planet.teeth):
            raise self.teeth_error()
        _ = self.meshes  # each refuses what a pair does

    def teeth_error(self) -> DesignError:
        cause = "no center distance closes both meshes. The ring needs about sun + 2 × planet teeth: {}."
        return DesignError("set-teeth", cause, f"{self.sun.teeth + 2 * self.planet.teeth:g}", part=2)

    @property
    def teeth(self) -> tuple[int, int, int]:
        return int(self.sun.teeth), int(self.planet.teeth), int(-self.ring.teeth)

    @cached_property
    def meshes(self) -> tuple[Layout, Layout]:
        sun, planet, ring = self.tip_diameters
        first = Layout(
            self.sun,
            self.planet,
            self.backlash,
            tip_diameters=(sun, planet),
            face_width=self.face_width,
            helices=self.helices,
        )
        return first, replace(first, pinion=self.planet, gear=self.ring, tip_diameters=(planet, ring))

    @property
    def places(self) -> int:
        """z_s + z_r: the number of evenly spaced angles at which a planet fits between a given sun and ring."""
        return self.teeth[0] + self.teeth[2]

    @cached_property
    def angles(self) -> tuple[float, ...]:
        """The angle of each planet from the first, in degrees: the places nearest to equal spacing."""
        steps = (math.floor(index * self.places / self.planets + 0.5) for index in range(self.planets))
        return tuple(360 * step / self.places for step in steps)

    def cut(self, distance: Floats, sun: Floats | None, planet: Floats | None, ring: Floats | None) -> "PlanetarySet":
        """The set as cut, unchecked, from at least one shift. Those not given fill the distance."""
        outer, inner = self.meshes
        if planet is None:
            by_sun = np.inf if sun is None else outer.gear_shift(sun, distance)
            planet = np.minimum(by_sun, np.inf if ring is None else inner.pinion_shift(ring, distance))
        first = outer.pair(outer.pinion_shift(planet, distance) if sun is None else sun, planet, distance)
        second = inner.pair(planet, inner.gear_shift(planet, distance) if ring is None else ring, distance)
        # The shorter of the two tips keeps the clearance in both meshes.
        shared = replace(
            first.gear, blank_tip_level=np.minimum(first.gear.signed_blank_radius, second.pinion.signed_blank_radius)
        )
        tip = usual = second.gear.signed_blank_radius
        if self.tip_diameters[2] is None:
            # A ring of full addendum reaches into the fillet of most unshifted planets.
            tip_roll = second.roll_sum - shared.form.start - _FILLET_GAP * self.ring.module
            tip = np.minimum(usual, self.ring.gear(0.0).signed_radius_at(tip_roll))
        second = replace(second, pinion=shared, gear=replace(second.gear, blank_tip_level=tip))
        return PlanetarySet(self, replace(first, gear=shared), second, usual - tip)


@dataclass(frozen=True)
class PlanetarySet:
    """The planet is the gear of `sun_mesh` and the pinion of `ring_mesh`. Arrays broadcast."""

    layout: SetLayout
    sun_mesh: Pair
    ring_mesh: Pair
    ring_trim: Floats = 0.0  # how far the ring's tip is shortened to clear the planet's fillet

    @property
    def meshes(self) -> tuple[Pair, Pair]:
        return self.sun_mesh, self.ring_mesh

    @property
    def members(self) -> tuple[Member, Member, Member]:
        return self.sun_mesh.pinion, self.sun_mesh.gear, self.ring_mesh.gear

    @property
    def center_distance(self) -> Floats:
        return self.sun_mesh.center_distance

    @property
    def neighbor_gap(self) -> Floats | None:
        """2a·sin(φ/2) − d_a, with φ the least angle between two planets: the gap between their tip circles. A single
        planet has none.
        """
        layout = self.layout
        if layout.planets == 1:
            return None
        half_angle_rad = math.pi * (layout.places // layout.planets) / layout.places
        return 2 * self.center_distance * math.sin(half_angle_rad) - self.sun_mesh.gear.tip_diameter

    @property
    def least_contact_ratio(self) -> float:
        """The lower transverse contact ratio of the two meshes."""
        return min(float(pair.contact_ratio) for pair in self.meshes)

    def margins(self, limits: Limits) -> dict[Limit, Floats]:
        """The margins of both meshes and between planets, named by gear. The gravest comes first."""
        found: dict[Limit, Floats] = {EXISTENCE: np.inf}
        for pair, names in zip(self.meshes, MESHES.values(), strict=True):
            for limit, margin in margins(pair, limits).items():
                if limit == EXISTENCE:
                    found[limit] = np.minimum(found[limit], margin)
                    continue
                whose = "" if limit.member is None else f"{names[limit.member]}_"
                where = "" if limit.check in OWN_CHECKS else f"_in_the_{'/'.join(names)}_mesh"
                found[Limit(whose + limit.check + where)] = margin
        if (gap := self.neighbor_gap) is not None:
            found[Limit("clearance_between_planets")] = gap / self.layout.sun.module - limits.clearance
        return found
