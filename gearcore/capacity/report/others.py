"""The rows of the materials, of scuffing and the oil film, of plastic gears, and of AGMA 2001."""

from collections.abc import Callable
from operator import attrgetter
from typing import Any

from ...base.arrays import Floats
from ...base.units import CELSIUS, COUNT, HEAT, NUMBER, RATIO, SMALL_LENGTH, STRESS, Unit
from ...rating.agma import agma_i, agma_root
from ...results.table import Row, note_of
from ..agma2001 import AgmaMesh, AgmaTooth
from ..fields.conditions import ROUGHNESS, VISCOSITY
from ..film import Film
from ..flash import Flash
from ..oil import Oil
from ..plastic import PlasticMesh
from ..safeties import Capacity, Fatigue, Tooth
from ..scuffing import Scuffing
from ..stage import GearData, Stage
from .factors import MILLIONS, row_of

RISE = Unit("K", digits=1)
FILM = Unit("µm", digits=3)
_ASSUMED = "As given, or else as the note on what is assumed says."


def _metal(
    key: str, label: str, symbol: str, unit: Unit, pick: Callable[[GearData], float | str], note: str
) -> Row[Tooth]:
    return Row(key, label, symbol, unit, lambda one: None if one.gear.is_plastic else pick(one.gear), note)


def _cycles(one: Tooth) -> Floats:
    service = one.capacity.service
    return (one.flank.cycles if one.flank else 60 * service.speed * service.life * one.turns) / 1e6


MATERIAL_ROWS: tuple[Row[Tooth], ...] = (
    Row("material", "Material", "", NUMBER, lambda one: one.gear.label, _ASSUMED),
    _metal("material_quality", "Quality", "", NUMBER, lambda gear: gear.quality.upper(), "Of ISO 6336-5."),
    _metal("hardness", "Hardness", "", Unit("HV", digits=0), attrgetter("hardness"), _ASSUMED),
    *(
        Row(key, label, symbol, STRESS, lambda one, key=key: getattr(one.gear, key) or None, f"{meaning} Or as typed.")  # type: ignore[misc]
        for key, label, symbol, meaning in (
            (
                "contact_fatigue_limit",
                "Flank fatigue limit",
                "σ_Hlim",
                "A·hardness + B, by kind and quality (ISO 6336-5).",
            ),
            ("root_fatigue_limit", "Root fatigue limit", "σ_Flim", "A·hardness + B, by kind and quality (ISO 6336-5)."),
        )
    ),
    Row(
        "modulus",
        "Young's modulus",
        "E",
        Unit("MPa", "psi", STRESS.size, 0),
        lambda one: one.gear.elastic.modulus,
        "As given, or the material's.",
    ),
    _metal("accuracy", "Accuracy class", "A", COUNT, attrgetter("accuracy"), _ASSUMED),
    _metal("flank_roughness", "Flank roughness", "Rz", ROUGHNESS, attrgetter("flank_roughness"), _ASSUMED),
    Row("load_cycles", "Load cycles", "N_L", MILLIONS, _cycles, note_of(Fatigue.cycles)),
)


def integral_of(capacity: Capacity) -> Scuffing | None:
    return None if capacity.plastic else capacity.worst("integral").flash.scuffing


def flash_of(capacity: Capacity) -> Flash | None:
    return None if capacity.plastic else capacity.worst("flash").flash


def film_of(capacity: Capacity) -> Film | None:
    return None if capacity.plastic else capacity.worst("film")


def _oil(capacity: Capacity) -> Oil | None:
    return None if capacity.plastic else capacity.stage.mesh.oil


SCUFFING_ROWS: tuple[Row[Capacity], ...] = (
    row_of(
        Scuffing, "temperature", "Integral temperature", "θ_int", CELSIUS, at=integral_of, key="integral_temperature"
    ),
    row_of(Scuffing, "limit", "Its limit", "θ_intS", CELSIUS, at=integral_of, key="integral_limit"),
    row_of(Scuffing, "bulk_temperature", "Bulk temperature", "θ_M", CELSIUS, at=integral_of),
    row_of(Scuffing, "mean_flash_temperature", "Mean flash temperature", "θ_flaint", RISE, at=integral_of),
    row_of(Scuffing, "friction", "Friction", "μ_mC", NUMBER, at=integral_of, key="integral_friction"),
    row_of(Scuffing, "relief_factor", "Tip relief factor", "X_Ca", at=integral_of),
    row_of(Scuffing, "welding_factor", "Welding factor", "X_W", at=integral_of),
    row_of(
        Flash, "temperature", "Highest contact temperature", "θ_Bmax", CELSIUS, at=flash_of, key="contact_temperature"
    ),
    row_of(Flash, "limit", "Its limit", "θ_S", CELSIUS, at=flash_of, key="contact_temperature_limit"),
    row_of(
        Flash,
        "highest_rise",
        "Highest flash temperature",
        "θ_fl",
        RISE,
        at=flash_of,
        key="flash_temperature",
        note=Flash.rises,
    ),
    row_of(
        Flash,
        "bulk_temperature",
        "Bulk temperature, flash method",
        "θ_M",
        CELSIUS,
        at=flash_of,
        key="flash_bulk_temperature",
    ),
    row_of(Flash, "friction", "Friction, flash method", "μ_m", NUMBER, at=flash_of, key="flash_friction"),
)

FILM_ROWS: tuple[Row[Capacity], ...] = (
    row_of(
        Film, "thinnest", "Least film thickness", "h_min", FILM, at=film_of, key="film_thickness", note=Film.thicknesses
    ),
    row_of(Film, "specific_thickness", "Specific film thickness", "λ", at=film_of, key="specific_film_thickness"),
    row_of(Film, "bulk_temperature", "Bulk temperature", "θ_M", CELSIUS, at=film_of, key="film_bulk_temperature"),
    row_of(Stage, "loss_factor", "Loss factor", "H_V", NUMBER, at=attrgetter("stage")),
    row_of(Oil, "hot_viscosity", "Viscosity at 100 °C", "ν_100", VISCOSITY, at=_oil, key="oil_hot_viscosity"),
    row_of(Oil, "sump_viscosity", "Viscosity in the sump", "η_oil", Unit("mPa·s", digits=2), at=_oil),
)


def _heat(flank: bool) -> Callable[[Tooth], Floats | None]:
    def value(one: Tooth) -> Floats | None:
        plastic = one.capacity.plastic
        return plastic.temperature(one.index, flank=flank) if plastic and one.gear.is_plastic else None

    return value


PLASTIC_GEAR_ROWS: tuple[Row[Tooth], ...] = (
    Row("root_temperature", "Root temperature", "θ_F", CELSIUS, _heat(False), note_of(PlasticMesh.temperature)),
    Row("flank_temperature", "Flank temperature", "θ_H", CELSIUS, _heat(True), note_of(PlasticMesh.temperature)),
    Row("wear", "Wear", "W_m", SMALL_LENGTH, attrgetter("wear"), note_of(PlasticMesh.wear)),
)
PLASTIC_MESH_ROWS: tuple[Row[Capacity], ...] = (
    row_of(PlasticMesh, "friction", "Friction", "μ", at=attrgetter("plastic"), key="plastic_friction"),
    row_of(PlasticMesh, "loss", "Heat of friction", "P_V", HEAT, at=attrgetter("plastic"), key="friction_heat"),
    row_of(
        PlasticMesh, "deflection", "Tip deflection", "λ", SMALL_LENGTH, at=attrgetter("plastic"), key="tip_deflection"
    ),
)


def _agma(
    owner: type, name: str, label: str, symbol: str, unit: Unit = RATIO, key: str = "", note: object = None
) -> Row[Any]:
    key = key or (name if name.startswith("agma") else f"agma_{name}")
    return row_of(owner, name, label, symbol, unit, at=lambda one: one, key=key, note=note)


AGMA_GEAR_ROWS: tuple[Row[AgmaTooth | None], ...] = (
    _agma(AgmaTooth, "root_safety", "Bending safety", "S_F"),
    _agma(AgmaTooth, "contact_safety", "Pitting safety", "S_H"),
    _agma(AgmaTooth, "root_stress", "Bending stress", "σ", STRESS),
    _agma(AgmaTooth, "contact_stress", "Contact stress", "σ_c", STRESS),
    _agma(AgmaTooth, "root_allowable", "Allowable bending stress", "S_t", STRESS),
    _agma(AgmaTooth, "contact_allowable", "Allowable contact stress", "S_c", STRESS),
    _agma(AgmaTooth, "grade", "Grade", "", COUNT),
    _agma(AgmaTooth, "geometry_factor", "Geometry factor", "J", key="agma_j", note=agma_root),
    _agma(AgmaTooth, "agma_size_factor", "Size factor", "K_s"),
    _agma(AgmaTooth, "agma_root_life_factor", "Life factor, bending", "Y_N"),
    _agma(AgmaTooth, "agma_contact_life_factor", "Life factor, pitting", "Z_N"),
    _agma(AgmaTooth, "hardness_factor", "Hardness ratio factor", "C_H"),
)
AGMA_MESH_ROWS: tuple[Row[AgmaMesh | None], ...] = (
    _agma(AgmaMesh, "agma_quality", "Quality number", "Q_v", COUNT),
    _agma(AgmaMesh, "agma_dynamic_factor", "Dynamic factor", "K_v"),
    _agma(AgmaMesh, "agma_load_factor", "Load distribution factor", "K_m"),
    _agma(AgmaMesh, "agma_i", "Geometry factor", "I", note=agma_i),
    _agma(AgmaMesh, "reliability_factor", "Reliability factor", "K_R"),
)
