"""ISO 6336:2019, method B: nominal root stress, nominal contact stress and stiffness."""

import math
from dataclasses import dataclass

import numpy as np

from ..base.arrays import Floats
from ..base.errors import UncoveredError
from ..geometry.member import Member
from ..geometry.pair import Pair
from .hertz import curvature_at, inner_rolls, overlap_of
from .lewis import Section, normal_beam
from .load import Load
from .material import Material, contact_modulus

# C_M of ISO 6336-1: measured teeth are softer than the series says.
_MEASURED_OVER_THEORETICAL = 0.8


@dataclass(frozen=True)
class IsoRoot:
    """Y_F, which includes f_ε; Y_S; Y_β; and σ_F0 for each N/mm of transverse force along the line of action."""

    section: Section
    form_factor: float
    stress_correction_factor: float
    helix_factor: float
    unit_stress: float

    @property
    def notch_parameter(self) -> float:
        """q_s = s_Fn/(2·ρ_F), the sharpness of the fillet as a notch."""
        return float(self.section.thickness / (2 * self.section.radius))

    def stress(self, pair: Pair, load: Load) -> float:
        """σ_F0 = F_t/(b·m)·Y_F·Y_S·Y_β of a solid gear, in MPa."""
        return float(self.unit_stress * 1000 * load.torque / pair.pinion.gear.signed_base_radius / load.face_width)


@dataclass(frozen=True)
class IsoContact:
    """Z_H, Z_E, Z_ε, Z_β, then Z_B and Z_D, and σ_H0."""

    zone_factor: float
    elasticity_factor: float
    contact_ratio_factor: float
    helix_factor: float
    single_pair_factors: tuple[float, float]
    stress: float

    def of_member(self, index: int) -> float:
        """σ_H of the pinion (0) or the gear (1), at its inner point of single contact."""
        return self.stress * self.single_pair_factors[index]


@dataclass(frozen=True)
class IsoStiffness:
    """c′_th, c′, c_γα and c_γβ, in N/(mm·µm). `fitted` says that the shifts are within the series' range."""

    theoretical: float
    single: float
    mesh: float
    face: float
    fitted: bool


def virtual_contact_ratio(pair: Pair) -> float:
    """ε_αn = ε_α/cos²β_b, the contact ratio of the virtual spur gears (ISO 6336-3)."""
    return float(pair.contact_ratio) / math.cos(math.radians(pair.pinion.blank.base_helix_angle)) ** 2


def load_distribution_factor(virtual_ratio: Floats, overlap: Floats) -> Floats:
    """f_ε, by which the 2019 edition of ISO 6336-3 credits Y_F with the other pairs in contact.

        spur:    f_ε = 1 for ε_αn < 2, else 0.7
        helical: f_ε = √((1 − ε_β)/n + ε_β/ε_αn),  n = 1 for ε_αn < 2, else 2

    The overlap ratio ε_β counts up to 1.
    """
    single = virtual_ratio < 2
    helical = np.sqrt((1 - overlap) / np.where(single, 1, 2) + overlap / virtual_ratio)
    return np.where(overlap > 0, helical, np.where(single, 1.0, 0.7))[()]


def form_factor(section: Section, pressure_angle_rad: float, load_distribution: Floats = 1.0) -> Floats:
    """Y_F gives the nominal bending stress under a load at the outer point of single contact (ISO 6336-3, method B).

        Y_F = 6·h_Fe·m·cos α_Fen/(s_Fn²·cos α)·f_ε

    The 2019 edition's f_ε is 1 on spur gears with a contact ratio under 2.

    >>> round(float(form_factor(Section(thickness=2.0, arm=1.0, radius=0.5, load_angle=0.35), 0.35)), 6)
    1.5
    """
    bending = 6 * section.arm * np.cos(section.load_angle) / (section.thickness**2 * math.cos(pressure_angle_rad))
    return bending * load_distribution


def stress_correction_factor(root_chord: Floats, bending_arm: Floats, fillet_radius: Floats) -> Floats:
    """Y_S turns the nominal root stress into the local one (ISO 6336-3, method B).

        Y_S = (1.2 + 0.13·L)·q_s^(1/(1.21 + 2.3/L)),  L = s_Fn/h_Fe,  q_s = s_Fn/(2·ρ_F)

    The three lengths share any one unit. It holds for 1 ≤ q_s < 8.

    >>> round(stress_correction_factor(2.0, 1.0, 0.5), 2)
    1.96
    """
    chord_to_arm, notch_parameter = root_chord / bending_arm, root_chord / (2 * fillet_radius)
    return (1.2 + 0.13 * chord_to_arm) * notch_parameter ** (1 / (1.21 + 2.3 / chord_to_arm))


def root_helix_factor(helix_angle: Floats, overlap: Floats) -> Floats:
    """Y_β carries the root stress of the virtual spur gear over to the helical one (ISO 6336-3:2019, method B).

        Y_β = (1 − ε_β·β/120°)/cos³β

    β is in degrees and counts up to 30°, and ε_β counts up to 1.

    >>> round(float(root_helix_factor(30, 1)), 3)
    1.155
    """
    angle = np.minimum(np.abs(helix_angle), 30.0)
    return (1 - np.minimum(overlap, 1.0) * angle / 120) / np.cos(np.radians(angle)) ** 3


def iso_root(pair: Pair, index: int, face_width: float) -> IsoRoot:
    """The root factors of the pinion (0) or the gear (1), by ISO 6336-3, method B.

    The section is at the 30° tangent to the generated fillet; on a ring, at the 60° one.
    """
    member = pair.members[index]
    blank, beam = member.blank, normal_beam(member)
    ratio, overlap = virtual_contact_ratio(pair), min(overlap_of(pair, face_width), 1.0)
    last = beam.spur_roll(float(pair.roll_sum - pair.path[0] if index else pair.path[1]))
    section = beam.tangent_section(60 if blank.is_ring else 30, last - max(ratio - 1, 0) * blank.tool.base_pitch)
    form = form_factor(section, blank.tool.pressure_angle_rad, load_distribution_factor(ratio, overlap))
    correction = stress_correction_factor(section.thickness, section.arm, section.radius)
    helix = root_helix_factor(blank.helix_angle, overlap)
    unit_stress = form * correction * helix * math.cos(blank.transverse_angle_rad) / blank.module
    return IsoRoot(section, float(form), float(correction), float(helix), float(unit_stress))


THINNEST_RIM = 0.5
"""ISO 6336-3 gives Y_B of external gears down to this rim, in tooth depths."""
THINNEST_RING_RIM = 1.75
"""ISO 6336-3 gives Y_B of rings down to this rim, in modules."""


def rim_factor(member: Member, rim: Floats | None) -> Floats:
    """Y_B, by which a thin rim raises the root stress (ISO 6336-3). `rim` is s_R, in mm; None is a solid gear.

        external: Y_B = 1.6·ln(2.242·h_t/s_R) for 0.5 < s_R/h_t < 1.2
        internal: Y_B = 1.15·ln(8.324·m_n/s_R) for 1.75 < s_R/m_n < 3.5

    Thicker rims give 1. The standard has no rack, which is taken as an external gear.

    >>> from gearcore import Blank, Tool
    >>> round(float(rim_factor(Blank(25, Tool(2)).cut(), 3.0)), 2)
    1.94
    """
    if rim is None:
        return 1.0
    if member.blank.is_ring:
        return np.maximum(1.15 * np.log(8.324 * member.blank.module / rim), 1.0)
    return np.maximum(1.6 * np.log(2.242 * member.tooth_depth / rim), 1.0)


def thinnest_rim(member: Member) -> Floats:
    """Where the range of `rim_factor` ends, in mm."""
    return THINNEST_RING_RIM * member.blank.module if member.blank.is_ring else THINNEST_RIM * member.tooth_depth


def zone_factor(base_helix_rad: Floats, transverse_angle_rad: Floats, operating_angle_rad: Floats) -> Floats:
    """Z_H accounts for the flanks' curvature at the pitch point, and turns F_t into the normal force (ISO 6336-2).

        Z_H = √(2·cos β_b/tan α_w)/cos α_t

    >>> round(float(zone_factor(0, math.radians(20), math.radians(20))), 3)
    2.495
    """
    return np.sqrt(2 * np.cos(base_helix_rad) / np.tan(operating_angle_rad)) / np.cos(transverse_angle_rad)


def elasticity_factor(load: Load) -> float:
    """Z_E accounts for both materials' elasticity, in the square root of a stress (ISO 6336-2).

        Z_E = √(E*/π),  1/E* = (1 − ν₁²)/E₁ + (1 − ν₂²)/E₂

    >>> round(elasticity_factor(Load(torque=1, face_width=1)), 1)  # steel on steel, in √MPa
    189.8
    """
    return math.sqrt(contact_modulus(*load.materials) / math.pi)


def contact_ratio_factor(contact_ratio: Floats, overlap: Floats) -> Floats:
    """Z_ε accounts for the effective length of the lines of contact (ISO 6336-2).

        Z_ε = √((4 − ε_α)(1 − ε_β)/3 + ε_β/ε_α)

    ε_β counts up to 1. The standard is for ε_α from 1 to 2.5.

    >>> round(float(contact_ratio_factor(1.6, 0)), 3)
    0.894
    """
    overlap = np.minimum(overlap, 1.0)
    # The spur term would reach zero at a contact ratio of 4, far outside the standard's range.
    return np.sqrt((4 - np.minimum(contact_ratio, 3.0)) / 3 * (1 - overlap) + overlap / contact_ratio)


def contact_helix_factor(helix_secant: Floats) -> Floats:
    """Z_β = 1/√cos β accounts for the helix in the contact stress (ISO 6336-2). It is for β up to 30°."""
    return np.sqrt(helix_secant)


def single_pair_factors(pair: Pair, overlap: float) -> tuple[Floats, Floats]:
    """Z_B and Z_D carry the contact stress from the pitch point to the inner point of single contact (ISO 6336-2).

        Z_B,D = M − ε_β·(M − 1), at least 1

    M² is the flanks' relative curvature there over that at the pitch point. ε_β counts up to 1, so the factor fades
    to 1 as the overlap ratio reaches 1. A ring's is 1.
    """
    inner = np.sqrt(curvature_at(pair, np.array(inner_rolls(pair))) / curvature_at(pair, pair.pitch_roll))
    pinion, gear = np.maximum(inner - min(overlap, 1.0) * (inner - 1), 1.0)
    return pinion, 1.0 if pair.gear.blank.is_ring else gear


def iso_contact(pair: Pair, load: Load) -> IsoContact:
    """σ_H0 is the nominal contact stress at the pitch point (ISO 6336-2).

        σ_H0 = Z_H·Z_E·Z_ε·Z_β·√(F_t·(u + 1)/(d₁·b·u))

    The ratio u is negative with a ring.
    """
    blank, overlap = pair.pinion.blank, overlap_of(pair, load.face_width)
    zone = zone_factor(
        math.radians(blank.base_helix_angle), blank.transverse_angle_rad, float(pair.operating_angle_rad)
    )
    ratio_factor = contact_ratio_factor(float(pair.contact_ratio), overlap)
    helix, elasticity = contact_helix_factor(blank.helix_secant), elasticity_factor(load)
    inverse_diameters = (1 + blank.teeth / pair.gear.blank.teeth) / (2 * blank.signed_reference_radius)  # 1/d₁ + 1/d₂
    nominal = math.sqrt(load.tangential_force(pair) / load.face_width * inverse_diameters)
    stress = zone * elasticity * ratio_factor * helix * nominal
    pinion, gear = map(float, single_pair_factors(pair, overlap))
    return IsoContact(float(zone), elasticity, float(ratio_factor), float(helix), (pinion, gear), float(stress))


def theoretical_flexibility(virtual_teeth: tuple[Floats, Floats], shifts: tuple[Floats, Floats]) -> Floats:
    """1/c′_th of one pair of solid steel spur teeth, in mm·µm/N: the series of ISO 6336-1 in z_n and x.

    The smaller gear comes first. The series holds for x₁ ≥ x₂ and −0.5 ≤ x₁ + x₂ ≤ 2.

    >>> round(1 / theoretical_flexibility((20, 40), (0, 0)), 1)
    16.3
    """
    (small, large), (first, second) = virtual_teeth, shifts
    return (
        0.04723
        + (0.15551 - 0.11654 * first) / small
        + (0.25791 - 0.24188 * second) / large
        + first * (0.00529 * first - 0.00635)
        + second * (0.00182 * second - 0.00193)
    )


def basic_rack_factor(dedendum: float, pressure_angle: float) -> float:
    """C_B corrects the stiffness for a basic rack other than the series' own (ISO 6336-1).

        C_B = (1 + 0.5·(1.2 − h_fP/m))·(1 − 0.02·(20° − α_n))

    The dedendum is in modules, and the angle in degrees.
    """
    return (1 + (1.2 - dedendum) / 2) * (1 - (20 - pressure_angle) / 50)


def _smaller_first(pair: Pair) -> tuple[tuple[Floats, Floats], tuple[Floats, Floats]]:
    """The virtual teeth and the shifts for the series. A ring counts as a rack."""
    teeth = [
        math.inf if one.blank.is_ring else one.blank.teeth * one.blank.virtual_teeth_factor for one in pair.members
    ]
    first, second = (0.0 if one.blank.is_rack else one.shift for one in pair.members)
    swapped = (teeth[0] > teeth[1]) | ((teeth[0] == teeth[1]) & (second > first))
    return (np.minimum(teeth[0], teeth[1]), np.maximum(teeth[0], teeth[1])), (
        np.where(swapped, second, first),
        np.where(swapped, first, second),
    )


def pair_flexibility(pair: Pair) -> Floats:
    """The `theoretical_flexibility` of a pair."""
    return theoretical_flexibility(*_smaller_first(pair))


def pair_rack_factor(pair: Pair) -> float:
    """The mean `basic_rack_factor` of a pair's two tools."""
    return sum(basic_rack_factor(one.blank.tool.contour.depth, one.pressure_angle) for one in pair.members) / 2


def single_stiffness(
    flexibility: Floats, rack: float, helix_secant: Floats, materials: tuple[Material, Material]
) -> Floats:
    """c′ = C_M·c′_th·C_B·cos β·E/E_steel of solid discs, where E is the harmonic mean of the moduli (ISO 6336-1)."""
    material = 2 / sum(Material().modulus / one.modulus for one in materials)
    return _MEASURED_OVER_THEORETICAL * rack * material / helix_secant / flexibility


def iso_stiffness(pair: Pair, materials: tuple[Material, Material]) -> IsoStiffness:
    """The tooth stiffness of solid discs under 100 N/mm or more, in N/(mm·µm) (ISO 6336-1).

        c′ = C_M·c′_th·C_B·cos β·E/E_steel,  c_γα = c′·(0.75·ε_α + 0.25),  c_γβ = 0.85·c_γα

    E is the harmonic mean of the moduli. A ring counts as a rack, and the smaller gear as the pinion.
    """
    (first, second), flexibility, rack = _smaller_first(pair)[1], float(pair_flexibility(pair)), pair_rack_factor(pair)
    if any(one.blank.unlike_involutes for one in pair.members):
        raise UncoveredError("its series is for like flanks")
    if min(flexibility, rack) <= 0:
        raise UncoveredError("its series gives no stiffness for such teeth")
    single = float(single_stiffness(flexibility, rack, pair.pinion.blank.helix_secant, materials))
    mesh = single * (0.75 * float(pair.contact_ratio) + 0.25)
    fitted = bool(first >= second - 1e-6 and -0.5 <= first + second <= 2)
    return IsoStiffness(1 / flexibility, single, mesh, 0.85 * mesh, fitted)
