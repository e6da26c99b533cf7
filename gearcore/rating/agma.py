"""The geometry factors of AGMA 908-B89, and the stresses that they give with every load factor at 1."""

import math
from dataclasses import dataclass

import numpy as np

from ..base.errors import UncoveredError
from ..geometry.gear import Rack
from ..geometry.pair import Pair
from .hertz import curvature_at, fewest_pairs, inner_rolls, overlap_of
from .iso import elasticity_factor
from .lewis import Beam, Section
from .load import Load

_NO_TENSION = "the tooth is so squat that the method finds no tension in its root"


@dataclass(frozen=True)
class AgmaRoot:
    """J and K_f, and the stress for each N/mm of force at the operating pitch circle."""

    section: Section
    geometry_factor: float
    stress_correction_factor: float
    unit_stress: float

    def stress(self, pair: Pair, load: Load) -> float:
        """The AGMA root stress is σ_F = F/(b·m_t·J), with F at the operating pitch circle and every load factor at 1.

        It goes with AGMA's allowable stresses, which are lower than ISO's.
        """
        return self.unit_stress * _line_load(pair, load)


def _line_load(pair: Pair, load: Load) -> float:
    """The tangential force at the operating pitch circle over the face width, in N/mm."""
    return float(1000 * load.torque / pair.signed_pitch_radii[0] / load.face_width)


def _smaller_first(pair: Pair) -> Pair:
    larger = 0 < pair.gear.blank.teeth < pair.pinion.blank.teeth
    return Pair(pair.gear, pair.pinion, pair.center_distance) if larger else pair


def _base_helix_rad(pair: Pair) -> float:
    return math.radians(pair.pinion.blank.base_helix_angle)


def _operating_normal_angle_rad(pair: Pair) -> float:
    """The operating normal pressure angle: sin α_wn = cos β_b·sin α_w (AGMA 908-B89, eq. 3.28)."""
    return math.asin(math.cos(_base_helix_rad(pair)) * math.sin(pair.operating_angle_rad))


def load_sharing_ratio(pair: Pair, overlap: float) -> float:
    """m_N = b/L_min, the face width over the least total length of contact (AGMA 908-B89, eqs. 3.22 to 3.24).

    It is for conventional helical gears, whose overlap ratio is over 1. On others m_N is 1.
    """
    return math.cos(_base_helix_rad(pair)) / float(fewest_pairs(float(pair.contact_ratio), overlap, np.zeros(1))[0])


def _mean_roll(pair: Pair) -> float:
    """The pinion's radius of curvature at the middle of its working depth, in mm (AGMA 908-B89, eq. 4.4)."""
    pinion, gear = pair.pinion.shape, pair.gear.shape
    signed_radius = (
        pinion.signed_radius_at(pair.pinion.working_end)
        + pair.signed_distance
        - gear.signed_radius_at(pair.gear.working_end)
    ) / 2
    return float(np.clip(pinion.roll_at(signed_radius), *pair.path))


def helical_overlap_factor(pair: Pair, overlap: float) -> float:
    """C_ψ bridges spur and conventional helical gears, for ε_β from 0 to 1 (AGMA 908-B89, eq. 4.8).

        C_ψ = √(1 − ε_β·(1 − ρ_m1·ρ_m2·g_α/(ρ₁·ρ₂·p_bn)))

    ρ_m are the radii of curvature at the middle of the working depth, and ρ those at the pinion's inner point of
    single contact. g_α is the length of the path.
    """
    curvature_ratio = curvature_at(pair, inner_rolls(pair)[0]) / curvature_at(pair, _mean_roll(pair))
    return math.sqrt(1 - overlap * (1 - curvature_ratio * pair.path_length / pair.pinion.shape.base_pitch))


def agma_i(pair: Pair, face_width: float) -> float:
    """I is the geometry factor for pitting (AGMA 908-B89, eq. 4.1).

        I = cos α_w·C_ψ²/((1/ρ₁ ± 1/ρ₂)·d_w·m_N)

    The member with fewer teeth counts as the pinion.
    """
    pair = _smaller_first(pair)
    overlap = overlap_of(pair, face_width)
    if overlap > 1:
        roll, contact_length_factor = _mean_roll(pair), 1 / load_sharing_ratio(pair, overlap)
    else:
        roll, contact_length_factor = float(inner_rolls(pair)[0]), helical_overlap_factor(pair, overlap) ** 2
    return float(
        math.cos(pair.operating_angle_rad)
        * contact_length_factor
        / (curvature_at(pair, roll) * 2 * pair.signed_pitch_radii[0])
    )


def agma_contact_stress(pair: Pair, load: Load) -> float:
    """The AGMA contact stress is σ_H = Z_E·√(F/(b·d_w·I)), with every load factor at 1.

    Force and diameter are at the operating pitch circle.
    """
    diameter = 2 * float(_smaller_first(pair).signed_pitch_radii[0])
    return elasticity_factor(load) * math.sqrt(_line_load(pair, load) / (diameter * agma_i(pair, load.face_width)))


def agma_root(pair: Pair, index: int, face_width: float) -> AgmaRoot:
    """The geometry factor for bending, J = Y·C_ψ/(K_f·m_N), of the pinion (0) or the gear (1) (AGMA 908-B89, eq. 5.1).

    Spur teeth are loaded at their highest point of single contact, and conventional helical teeth at the tip. Those
    of low axial contact ratio get the lower of their own J and that of a face one axial pitch wide.
    """
    overlap = overlap_of(pair, face_width)
    beams = [Beam(member, member.blank.helix_secant**3) for member in pair.members]
    if overlap > 1:
        return _conventional(pair, beams[index], overlap)
    roll = _single_contact_roll(pair, beams, index)
    single = _root(pair, beams[index], roll, 1.0, helical_overlap_factor(_smaller_first(pair), overlap))
    if not overlap:
        return single
    return min(single, _conventional(pair, beams[index], 1.0), key=lambda root: root.geometry_factor)


def _single_contact_roll(pair: Pair, beams: list[Beam], index: int) -> float:
    """The roll at a virtual spur gear's highest point of single contact, in mm (AGMA 908-B89, eqs. 5.11 to 5.18)."""
    roll_sum = 0.0
    for beam, signed_radius in zip(beams, pair.signed_pitch_radii, strict=True):
        shape = beam.spur.shape
        pitch = (
            shape.roll_at(signed_radius)
            if isinstance(shape, Rack)
            else shape.signed_base_radius * math.tan(_operating_normal_angle_rad(pair))
        )
        roll_sum += float(pitch)
    ends = pair.path[1], pair.roll_sum - pair.path[0]
    own, mate = (beams[one].spur_roll(float(ends[one])) for one in (index, 1 - index))
    return min(roll_sum - mate + float(pair.pinion.shape.base_pitch), own)


def helical_factor(helix_rad: float, pressure_angle_rad: float) -> float:
    """C_h credits a conventional helical tooth for its oblique line of contact (AGMA 908-B89, eqs. 5.70 and 5.71).

        C_h = 1/(1 − √(ω/100·(1 − ω/100))),  tan ω = tan β·sin α_n

    ω is in degrees. On other teeth C_h is 1.

    >>> round(helical_factor(math.radians(15), math.radians(20)), 2)
    1.29
    """
    inclination = math.degrees(math.atan(math.tan(helix_rad) * math.sin(pressure_angle_rad))) / 100
    return 1 / (1 - math.sqrt(inclination * (1 - inclination)))


def helix_angle_factor(operating_helix_rad: float, helix_rad: float) -> float:
    """K_ψ = cos β_w·cos β, of conventional helical gears (AGMA 908-B89, eq. 5.77). On others it is 1."""
    return math.cos(operating_helix_rad) * math.cos(helix_rad)


def stress_correction_factor(section: Section, pressure_angle_rad: float) -> float:
    """K_f is Dolan and Broghamer's stress concentration in the fillet (AGMA 908-B89, eqs. 5.72 to 5.76).

        K_f = H + (s_F/ρ_F)^L·(s_F/h_F)^M
        H = 0.331 − 0.436·α_n,  L = 0.324 − 0.492·α_n,  M = 0.261 + 0.545·α_n

    α_n is in radians, and ρ_F is the least radius of the fillet.

    >>> round(stress_correction_factor(Section(2.0, 1.0, 0.5, 0.0), math.radians(20)), 2)
    1.87
    """
    chord, arm, alpha = section.thickness, section.arm, pressure_angle_rad
    notch = (chord / section.radius) ** (0.324 - 0.492 * alpha) * (chord / arm) ** (0.261 + 0.545 * alpha)
    return float(0.331 - 0.436 * alpha + notch)


def tooth_form_factor(section: Section, operating_normal_angle_rad: float, helical: float = 1.0) -> float:
    """Y without K_ψ, from the bending of the root less its compression (AGMA 908-B89, eq. 5.78).

        Y = cos α_wn/(cos α_L·(6·h_F/(s_F²·C_h) − tan α_L/s_F))

    Lengths are in modules, α_L is the load angle, and `helical` is C_h. It holds while the root is in tension.
    """
    tension = 6 * section.arm / (section.thickness**2 * helical) - math.tan(section.load_angle) / section.thickness
    if tension <= 0:
        raise UncoveredError(_NO_TENSION)
    return float(math.cos(operating_normal_angle_rad) / (math.cos(section.load_angle) * tension))


def _conventional(pair: Pair, beam: Beam, overlap: float) -> AgmaRoot:
    """J of a conventional helical tooth, which is loaded at its tip."""
    blank = beam.member.blank
    helix_rad = math.radians(abs(blank.helix_angle))
    operating_helix_rad = math.atan(math.tan(_base_helix_rad(pair)) / math.cos(pair.operating_angle_rad))
    scale = helix_angle_factor(operating_helix_rad, helix_rad) / load_sharing_ratio(pair, overlap)
    return _root(pair, beam, beam.tip_roll, helical_factor(helix_rad, blank.tool.pressure_angle_rad), scale)


def _root(pair: Pair, beam: Beam, roll: float, helical: float, scale: float) -> AgmaRoot:
    """J under a load at `roll`. `helical` is C_h, and `scale` is K_ψ·C_ψ/m_N."""
    blank, section = beam.member.blank, beam.parabola_section(roll)
    correction = stress_correction_factor(section, blank.tool.pressure_angle_rad)
    if correction <= 0:
        raise UncoveredError(_NO_TENSION)
    factor = tooth_form_factor(section, _operating_normal_angle_rad(pair), helical) * scale / correction
    return AgmaRoot(section, factor, correction, 1 / (blank.module * blank.helix_secant * factor))
