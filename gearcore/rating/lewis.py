"""A tooth as a beam: its generated fillet, and the section at which a method takes the stress.

Lengths are in modules. The tooth stands on the imaginary axis, with its tip upward.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..base.arrays import Array, Floats
from ..base.errors import UncoveredError
from ..geometry.gear import Rack
from ..geometry.member import Member
from ..geometry.tools.contour import Region

# Chords along each piece of the fillet.
_STEPS = 400
# In modules. A radius or a length under this counts as none.
_SHARP = 1e-3


@dataclass(frozen=True)
class Section:
    """A chord across the root. `arm` runs from it to where the load crosses the middle of the tooth.

    `radius` is the fillet's, and `load_angle` is in radians, from the chord.
    """

    thickness: Floats
    arm: Floats
    radius: Floats
    load_angle: Floats


@dataclass(frozen=True)
class Beam:
    """A member in its normal section, as a spur gear of `factor` times its teeth."""

    member: Member
    factor: float

    @cached_property
    def spur(self) -> Member:
        return self.member.virtual(self.factor)

    def spur_roll(self, roll: float) -> float:
        """The spur gear's roll, in mm, as far from the reference circle as a roll of the real one."""
        height = self.member.shape.signed_radius_at(roll) - self.member.blank.signed_reference_radius
        return float(self.spur.shape.roll_at(self.spur.blank.signed_reference_radius + height))

    @cached_property
    def _fillet(self) -> Array:
        """A row of points for each piece of the tool that cuts the root, from the root circle upward."""
        spur, blank = self.spur, self.spur.blank
        if not blank.tool.symmetric:
            raise UncoveredError("its tool has unlike flanks" if blank.tool.straight else "its tool cuts another flank")
        shape = spur.shape
        source = blank.tool.contour if isinstance(shape, Rack) else spur.generation
        pieces = np.flatnonzero(source.regions[: source.flank] != Region.ROOT)
        places = pieces[:, None] + np.linspace(0, 1 - 1e-12, _STEPS + 1)
        if isinstance(shape, Rack):
            across, depth, _ = blank.tool.contour.at(places)
            points = np.pi / 2 - across + 1j * (spur.signed_tool_radius / blank.module - depth)
        else:
            signed_radius, angle = spur.generation.locus(places)
            half = np.pi / np.abs(shape.teeth) - angle
            points = (np.abs(signed_radius) * np.sin(half) + 1j * signed_radius * np.cos(half)) / blank.module
        # The tool's corner, where it lies on the rolling line, cuts a single point.
        points = points[np.abs(np.diff(points)).sum(axis=1) > _SHARP]
        if not len(points):
            raise UncoveredError("its root has a sharp corner")
        if points.real.min() <= 0:
            raise UncoveredError("undercut leaves it no root section")
        return np.asarray(points)

    @cached_property
    def _bends(self) -> tuple[Array, Array, Array]:
        """Each inner point of the fillet, its tangent's angle to the middle of the tooth, and its curvature."""
        chords = np.diff(self._fillet)
        before, after = chords[:, :-1], chords[:, 1:]
        curvature = 2 * np.angle(before * after.conj()) / np.maximum(np.abs(before) + np.abs(after), 1e-300)
        return self._fillet[:, 1:-1].ravel(), np.angle((before + after) / 1j).ravel(), curvature.ravel()

    def _load(self, roll: float) -> tuple[float, float]:
        """The height at which a load at the spur gear's roll crosses the middle of the tooth, and its angle."""
        shape = self.spur.shape
        signed_radius = shape.signed_radius_at(roll)
        if isinstance(shape, Rack):
            angle = float(shape.transverse_angle_rad)
            height = signed_radius - shape.thickness_at(signed_radius) / 2 * math.tan(angle)
        else:
            angle = float(roll / shape.signed_base_radius - shape.base_half_angle)
            height = shape.signed_base_radius / math.cos(angle)
        return float(height) / self.spur.blank.module, angle

    def _section(self, place: float, curvature: float, roll: float) -> Section:
        points = self._bends[0]
        point, (height, angle) = complex(np.interp(place, np.arange(len(points)), points)), self._load(roll)
        if not 0 < curvature < 1 / _SHARP:
            raise UncoveredError("its fillet has no definite radius at the critical section")
        if height - point.imag < _SHARP or abs(angle) >= math.pi / 2:
            raise UncoveredError("the load's line passes under the critical section")
        return Section(2 * point.real, height - point.imag, 1 / curvature, angle)

    def tangent_section(self, degrees: float, roll: float) -> Section:
        """Where the fillet stands at an angle to the middle of the tooth, with its radius there."""
        _, slopes, curvatures = self._bends
        excess = slopes - math.radians(degrees)
        (cells,) = np.nonzero((excess[:-1] > 0) & (excess[1:] <= 0))
        if not len(cells):
            raise UncoveredError(f"its fillet has no {degrees:g}° tangent")
        cell = int(cells[0])
        place = cell + float(excess[cell] / (excess[cell] - excess[cell + 1]))
        return self._section(place, float(np.interp(place, np.arange(len(slopes)), curvatures)), roll)

    def parabola_section(self, roll: float) -> Section:
        """Where Lewis's parabola of uniform strength touches the fillet, with the least radius below that."""
        if self.member.blank.is_ring:
            raise UncoveredError("the method is for external teeth")
        points, _, curvatures = self._bends
        bending = (self._load(roll)[0] - points.imag) / points.real**2
        best = int(bending.argmax())
        place = float(best)
        if 0 < best % (_STEPS - 1) < _STEPS - 2:
            before, at, after = bending[best - 1 : best + 2]
            place += (after - before) / 2 / max(2 * at - before - after, 1e-300)
        return self._section(place, float(curvatures[: best + 1].max()), roll)

    @property
    def tip_roll(self) -> float:
        """The virtual spur gear's roll at the end of the working flank, in mm."""
        return self.spur_roll(float(self.member.working_end))


def normal_beam(member: Member) -> Beam:
    """A member as the virtual spur gear of ISO 6336, with z_n = z/(cos²β_b·cos β) teeth."""
    return Beam(member, member.blank.virtual_teeth_factor)


def lewis_factor(member: Member) -> float:
    """The Lewis factor is Y = s²/(6·h·m), where Lewis's parabola for a tip load touches the generated fillet.

    It is taken in the normal section of external teeth, and has no stress concentration.

    >>> from gearcore import Blank, Tool
    >>> round(lewis_factor(Blank(20, Tool(2)).cut()), 2)
    0.31
    """
    beam = normal_beam(member)
    section = beam.parabola_section(beam.tip_roll)
    return section.thickness**2 / (6 * section.arm)


def lewis_stress(member: Member, factor: float, line_load: float, face_width: float) -> float:
    """Lewis's root stress is F_t/(b·m·Y), with the whole force at the tip and no notch.

    F_t is the part of the normal force that is tangent to this gear's own reference circle.
    """
    blank = member.blank
    force = line_load * face_width * np.cos(np.radians(blank.tool.pressure_angle)) / blank.helix_secant
    return float(force / (face_width * blank.module * factor))
