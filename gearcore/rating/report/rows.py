"""The figures of a rating, each with its formula and source."""

from collections.abc import Callable
from math import degrees

from ...base.arrays import Floats
from ...base.units import (
    ANGLE,
    FORCE,
    LENGTH,
    MODULES,
    NUMBER,
    RATIO,
    SPEED,
    SQRT_STRESS,
    STRESS,
    TOOTH_STIFFNESS,
    TORQUE,
    Unit,
)
from ...results.table import Row, note_of
from .. import iso
from ..agma import AgmaRoot, agma_contact_stress, agma_i
from ..hertz import pressure_along
from ..iso import IsoRoot, IsoStiffness
from ..lewis import lewis_factor
from ..load import Load
from ..safety import Rating, ToothRating


def _iso(
    key: str, label: str, symbol: str, unit: Unit, pick: Callable[[IsoRoot], Floats], note: str
) -> Row[ToothRating]:
    return Row(key, label, symbol, unit, lambda one: pick(one.iso) if one.iso else None, note)


def _stiffness(key: str, label: str, symbol: str, pick: Callable[[IsoStiffness], float], note: str) -> Row[Rating]:
    return Row(
        key,
        label,
        symbol,
        TOOTH_STIFFNESS,
        lambda one: pick(one.stiffness) if one.stiffness else None,
        f"{note} ISO 6336-1.",
    )


TOOTH_ROWS: tuple[Row[ToothRating], ...] = (
    Row(
        "root_stress",
        "Root stress, ISO",
        "σ_F0",
        STRESS,
        lambda one: one.root_stress,
        note_of(ToothRating.root_stress),
    ),
    Row(
        "root_stress_agma",
        "Root stress, AGMA",
        "σ_F",
        STRESS,
        lambda one: one.agma.stress(one.pair, one.load) if one.agma else None,
        note_of(AgmaRoot.stress),
    ),
    Row(
        "contact_stress",
        "Contact stress, ISO",
        "σ_H",
        STRESS,
        lambda one: one.contact_stress,
        note_of(ToothRating.contact_stress),
    ),
    Row(
        "root_safety",
        "Root safety",
        "S_F",
        RATIO,
        lambda one: one.root_safety,
        note_of(ToothRating.root_safety),
    ),
    Row(
        "contact_safety",
        "Contact safety",
        "S_H",
        RATIO,
        lambda one: one.contact_safety,
        note_of(ToothRating.contact_safety),
    ),
    _iso(
        "form_factor",
        "Form factor",
        "Y_F",
        RATIO,
        lambda root: root.form_factor,
        note_of(iso.form_factor),
    ),
    _iso(
        "stress_correction_factor",
        "Stress correction factor",
        "Y_S",
        RATIO,
        lambda root: root.stress_correction_factor,
        note_of(iso.stress_correction_factor),
    ),
    _iso(
        "root_helix_factor",
        "Helix factor, root",
        "Y_β",
        RATIO,
        lambda root: root.helix_factor,
        note_of(iso.root_helix_factor),
    ),
    Row(
        "rim_factor",
        "Rim factor",
        "Y_B",
        RATIO,
        lambda one: one.rim_factor,
        "1.6·ln(2.242·h_t/s_R), or on a ring 1.15·ln(8.324·m/s_R); at least 1, and 1 where no bore or rim is given. "
        "ISO 6336-3.",
    ),
    _iso(
        "root_chord",
        "Root chord",
        "s_Fn",
        MODULES,
        lambda root: root.section.thickness,
        "Between the 30° tangents to the generated fillets; on a ring, the 60° ones. ISO 6336-3, method B.",
    ),
    _iso(
        "bending_arm",
        "Bending arm",
        "h_Fe",
        MODULES,
        lambda root: root.section.arm,
        "From the root chord to where the load crosses the middle of the tooth. ISO 6336-3, method B.",
    ),
    _iso(
        "fillet_radius",
        "Fillet radius",
        "ρ_F",
        MODULES,
        lambda root: root.section.radius,
        "At the root chord. ISO 6336-3, method B.",
    ),
    _iso(
        "load_angle",
        "Load angle",
        "α_Fen",
        ANGLE,
        lambda root: degrees(root.section.load_angle),
        "Between the load and the root chord. ISO 6336-3, method B.",
    ),
    Row(
        "single_pair_factor",
        "Single pair factor",
        "Z_B,D",
        RATIO,
        lambda one: one.contact.single_pair_factors[one.index],
        note_of(iso.single_pair_factors),
    ),
    Row(
        "agma_j",
        "AGMA geometry factor",
        "J",
        RATIO,
        lambda one: one.agma.geometry_factor if one.agma else None,
        "Y·C_ψ/(K_f·m_N), from the Lewis parabola in the generated fillet. Spur teeth are loaded at the highest "
        "point of single contact, conventional helical ones at the tip. AGMA 908-B89, eq. 5.1.",
    ),
    Row(
        "lewis_factor",
        "Lewis factor",
        "Y",
        RATIO,
        lambda one: one.lewis_factor,
        note_of(lewis_factor),
    ),
)

CONTACT_ROWS: tuple[Row[Rating], ...] = (
    Row(
        "nominal_contact_stress",
        "Nominal contact stress, ISO",
        "σ_H0",
        STRESS,
        lambda one: one.contact.stress,
        note_of(iso.iso_contact),
    ),
    Row(
        "contact_stress_agma",
        "Contact stress, AGMA",
        "σ_H",
        STRESS,
        lambda one: agma_contact_stress(one.pair, one.load),
        note_of(agma_contact_stress),
    ),
    Row(
        "peak_hertz_pressure",
        "Peak pressure, rigid teeth",
        "p_0",
        STRESS,
        lambda one: pressure_along(one.pair, one.load).pressures.max(),
        "The highest Hertz pressure along the path, with the load spread evenly over the lines of contact.",
    ),
    Row(
        "zone_factor",
        "Zone factor",
        "Z_H",
        RATIO,
        lambda one: one.contact.zone_factor,
        note_of(iso.zone_factor),
    ),
    Row(
        "elasticity_factor",
        "Elasticity factor",
        "Z_E",
        SQRT_STRESS,
        lambda one: one.contact.elasticity_factor,
        note_of(iso.elasticity_factor),
    ),
    Row(
        "contact_ratio_factor",
        "Contact ratio factor",
        "Z_ε",
        RATIO,
        lambda one: one.contact.contact_ratio_factor,
        note_of(iso.contact_ratio_factor),
    ),
    Row(
        "contact_helix_factor",
        "Helix factor, contact",
        "Z_β",
        RATIO,
        lambda one: one.contact.helix_factor,
        note_of(iso.contact_helix_factor),
    ),
    Row(
        "agma_i",
        "AGMA pitting factor",
        "I",
        NUMBER,
        lambda one: agma_i(one.pair, one.load.face_width),
        note_of(agma_i),
    ),
)

STIFFNESS_ROWS: tuple[Row[Rating], ...] = (
    _stiffness(
        "iso_theoretical_stiffness",
        "Single pair, theoretical",
        "c′_th",
        lambda one: one.theoretical,
        "A series in the virtual teeth and the shifts, for solid steel spur gears. A ring counts as a rack.",
    ),
    _stiffness(
        "iso_single_stiffness",
        "Single pair",
        "c′",
        lambda one: one.single,
        "0.8·c′_th·C_B·cos β, scaled from steel by the moduli. For solid discs under 100 N/mm or more.",
    ),
    _stiffness("iso_mesh_stiffness", "Mesh", "c_γα", lambda one: one.mesh, "c′·(0.75·ε_α + 0.25)."),
    _stiffness("iso_face_stiffness", "Mesh, for face load", "c_γβ", lambda one: one.face, "0.85·c_γα."),
)

LOAD_ROWS: tuple[Row[Rating], ...] = (
    Row(
        "torque",
        "Pinion torque",
        "T_1",
        TORQUE,
        lambda one: one.load.torque,
        "Nominal: as given, or power over angular speed.",
    ),
    Row("speed", "Pinion speed", "n_1", SPEED, lambda one: one.load.speed, "As given."),
    Row("face_width", "Face width", "b", LENGTH, lambda one: one.load.face_width, "As given, or ten modules."),
    Row(
        "tangential_force",
        "Tangential force",
        "F_t",
        FORCE,
        lambda one: one.load.tangential_force(one.pair),
        note_of(Load.tangential_force),
    ),
    Row(
        "application_factor",
        "Application factor",
        "K_A",
        RATIO,
        lambda one: one.load.application_factor,
        "As given. It enters the safeties alone.",
    ),
    Row(
        "rated_face_load_factor",
        "Face load factor in the safeties",
        "K_Hβ",
        RATIO,
        lambda one: one.load.face_load_factor if one.load.face_load_factor > 1 else None,
        "From the contact across the face, with the design's misalignment, shaft and lead modifications.",
    ),
)
