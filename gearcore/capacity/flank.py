"""Pitting, by ISO 6336-2:2019, method B. Stresses are in MPa, and roughness in µm."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..base.arrays import Floats
from ..rating import iso
from .factors import factor, held
from .fatigue import LONGEST, LifeCurve, between
from .loading import Loading
from .stage import GearData, Stage

SMOOTH = 6.0
"""The Rz up to which a hard flank is credited with burnishing a soft one."""


@dataclass(frozen=True, eq=False)
class FlankStress:
    """The contact stress of a stage, for any load."""

    stage: Stage

    @property
    def typed(self) -> Mapping[str, float]:
        return self.stage.mesh.typed

    @factor
    def zone_factor(self) -> Floats:
        pair = self.stage.pair
        return iso.zone_factor(
            self.stage.base_helix_rad, pair.pinion.blank.transverse_angle_rad, pair.operating_angle_rad
        )

    @factor
    def elasticity_factor(self) -> Floats:
        return math.sqrt(self.stage.contact_modulus / math.pi)

    @factor
    def contact_ratio_factor(self) -> Floats:
        return iso.contact_ratio_factor(self.stage.contact_ratio, self.stage.overlap_ratio)

    @factor
    def contact_helix_factor(self) -> Floats:
        """Z_β = 1/√cos β accounts for the helix (ISO 6336-2). With a plastic gear it is √cos β (VDI 2736-2)."""
        secant = self.stage.pair.pinion.blank.helix_secant
        return iso.contact_helix_factor(1 / secant if self.stage.has_plastic else secant)

    @factor
    def flank_correction_factor(self) -> Floats:
        """f_ZCa is for the peaks of pressure at the ends of a helical line of contact (ISO 6336-2:2019).

        It is 1.2 without flank modifications, 1.07 with modifications from experience, and 1 with those from a full
        analysis of the load. The 2006 edition has none.
        """
        return self.stage.mesh.flank_correction if self.stage.mesh.edition == "2019" else 1.0

    @cached_property
    def single_pair_factors(self) -> tuple[Floats, Floats]:
        overlap, helical = np.minimum(self.stage.overlap_ratio, 1.0), math.sqrt(self.flank_correction_factor)
        pinion, gear = (spur + overlap * (helical - spur) for spur in iso.single_pair_factors(self.stage.pair, 0.0))
        return pinion, gear

    @cached_property
    def _factors(self) -> Floats:
        return self.zone_factor * self.elasticity_factor * self.contact_ratio_factor * self.contact_helix_factor

    def at_pitch_point(self, line_load: Floats) -> Floats:
        """σ_H0 is the nominal contact stress at the pitch point (ISO 6336-2). The ratio u is negative with a ring.

        σ_H0 = Z_H·Z_E·Z_ε·Z_β·√(F_t·(u + 1)/(d₁·b·u))
        """
        return self._factors * np.sqrt(line_load * (1 + self.stage.inverse_ratio) / self.stage.diameter)


@dataclass(frozen=True, eq=False)
class Flank:
    """The flanks of the pinion (0) or the gear (1) under a `loading`, for some load `cycles`."""

    stresses: FlankStress
    loading: Loading
    index: int
    cycles: Floats

    @property
    def gear(self) -> GearData:
        return self.loading.stage.gears[self.index]

    @property
    def typed(self) -> Mapping[str, float]:
        return self.gear.typed

    @factor
    def single_pair_factor(self) -> Floats:
        """Z_B and Z_D carry the contact stress from the pitch point to where it is highest (ISO 6336-2:2019).

            Z_B,D = M + ε_β·(√f_ZCa − M)

        M² is the relative curvature at the inner point of single contact over that at the pitch point. M is at least
        1, and 1 on a ring. ε_β counts up to 1.
        """
        return self.stresses.single_pair_factors[self.index]

    @cached_property
    def stress(self) -> Floats:
        """The contact stress is σ_H = Z_B,D·σ_H0·√(K_A·K_γ·K_v·K_Hβ·K_Hα) (ISO 6336-2)."""
        return self.single_pair_factor * self.stresses.at_pitch_point(self.loading.contact_load)

    @cached_property
    def life_points(self) -> tuple[tuple[float, float], ...]:
        family, mesh = self.gear.family, self.loading.stage.mesh
        if mesh.some_pitting and family.may_pit:
            return (6e5, 1.6), (1e7, 1.3), (1e9, 1.0), (LONGEST, mesh.endurance)
        return family.flank_static, (family.flank_knee, 1.0), (LONGEST, mesh.endurance)

    @factor
    def contact_life_factor(self) -> Floats:
        """Z_NT is straight in log-log between these cycles and values (ISO 6336-2).

        Steel and pearlitic iron: 1.6 up to 10⁵, and 1 at 5·10⁷; with some pitting, 1.6 up to 6·10⁵, 1.3 at 10⁷ and 1 at
        10⁹. Gray or ferritic iron, and nitrided steel: 1.3 up to 10⁵, or 1.1 if nitrocarburized, and 1 at 2·10⁶. Each
        falls on to the endurance factor at 10¹⁰.
        """
        return between(self.cycles, self.life_points)

    def _counted(self, life_factor: Floats) -> Floats:
        """The power to which the factors of the oil film count: 1 for long life, and 0 for static load."""
        return 1 - held(np.log(life_factor) / math.log(self.life_points[0][1]), 0.0, 1.0)

    @cached_property
    def _softer_limit(self) -> float:
        return min(gear.contact_fatigue_limit for gear in self.loading.stage.gears)

    @cached_property
    def _oil_constant(self) -> float:
        return min(max(self._softer_limit / 4375 + 0.6357, 0.83), 0.91)

    @cached_property
    def _for_long_life(self) -> dict[str, Floats]:
        stage, of_oil, of_speed = self.loading.stage, self._oil_constant, self._oil_constant + 0.02
        roughness = sum(gear.flank_roughness for gear in stage.gears) / 2 * np.cbrt(10 / stage.pitch_curvature_radius)
        return {
            "lubricant_factor": of_oil + 4 * (1 - of_oil) / (1.2 + 134 / stage.mesh.oil.viscosity) ** 2,
            "velocity_factor": of_speed + 2 * (1 - of_speed) / np.sqrt(0.8 + 32 / self.loading.velocity),
            "flank_roughness_factor": (3 / roughness) ** min(max(0.32 - 0.0002 * self._softer_limit, 0.08), 0.15),
            "work_hardening_factor": self._work_hardening(),
        }

    def _work_hardening(self) -> Floats:
        stage, soft = self.loading.stage, self.gear
        hard = stage.gears[1 - self.index]
        if soft.family.surface_hardened:
            return 1.0
        if not hard.family.surface_hardened:
            both_tempered = soft.family.ductility and hard.family.ductility
            return hardness_ratio_factor(stage, self.index) if both_tempered else 1.0
        if hard.flank_roughness > SMOOTH or soft.kind in ("gray-iron", "malleable-iron"):
            return 1.0
        if soft.kind.startswith("ductile"):
            gain = 1.2 - (1.87 * min(max(soft.brinell, 162), 344) - 303.6) / 1700
        else:
            gain = 1.2 - (min(max(soft.brinell, 130), 470) - 130) / 1700
        film = stage.mesh.oil.viscosity * self.loading.velocity / 1500
        roughness = hard.flank_roughness * (hard.flank_roughness / soft.flank_roughness) ** 0.66
        roughness = roughness * (10 / stage.pitch_curvature_radius / film) ** 0.33
        return np.maximum(gain * (3 / held(roughness, 3.0, 16.0)) ** 0.15, 1.0)

    def _faded(self, name: str) -> Floats:
        return self._for_long_life[name] ** self._counted(self.contact_life_factor)

    @factor
    def lubricant_factor(self) -> Floats:
        """Z_L = C + 4·(1 − C)/(1.2 + 134/ν₄₀)², with C = σ_Hlim/4375 + 0.6357 of the softer gear, held from 0.83 to
        0.91 (ISO 6336-2). Like Z_v, Z_R and Z_W, it fades to 1 as the life gets short.
        """
        return self._faded("lubricant_factor")

    @factor
    def velocity_factor(self) -> Floats:
        """Z_v = C + 2·(1 − C)/√(0.8 + 32/v), with the C of Z_L raised by 0.02 and v in m/s (ISO 6336-2)."""
        return self._faded("velocity_factor")

    @factor
    def flank_roughness_factor(self) -> Floats:
        """Z_R = (3/Rz₁₀)^C, with Rz₁₀ = Rz·∛(10/ρ_red) from the mean roughness of both flanks (ISO 6336-2).

        C = 0.32 − 0.0002·σ_Hlim of the softer gear, held from 0.08 to 0.15.
        """
        return self._faded("flank_roughness_factor")

    @factor
    def work_hardening_factor(self) -> Floats:
        """Z_W credits a soft flank that a harder one burnishes (ISO 6336-2). It is never under 1.

        Against a surface-hardened mate, Z_W = (1.2 − (HB − 130)/1700)·(3/Rz_H)^0.15. That is credited here only where
        the mate's Rz is at most 6 µm. Between through-hardened steels, the larger gear gets 1 + A·(u − 1), with A from
        the ratio of their hardness.
        """
        return self._faded("work_hardening_factor")

    @factor
    def contact_size_factor(self) -> Floats:
        """Z_X is 1 (ISO 6336-2)."""
        return 1.0

    def _limit_at(self, life_factor: Floats) -> Floats:
        limit, counted = (
            self.gear.contact_fatigue_limit * life_factor * self.contact_size_factor,
            self._counted(life_factor),
        )
        for name, value in self._for_long_life.items():
            limit = limit * (self.typed.get(name) or value**counted)
        return limit

    @cached_property
    def limit(self) -> Floats:
        """The pitting limit is σ_HG = σ_Hlim·Z_NT·Z_L·Z_v·Z_R·Z_W·Z_X (ISO 6336-2), or the allowable stress as
        typed.
        """
        return self.typed.get("contact_limit") or self._limit_at(self.contact_life_factor)

    @property
    def has_curve(self) -> bool:
        """Whether the limit still follows the life."""
        return not {"contact_limit", "contact_life_factor"} & self.typed.keys()

    @cached_property
    def static_limit(self) -> Floats:
        return self.gear.contact_fatigue_limit * self.life_points[0][1]

    @cached_property
    def curve(self) -> LifeCurve:
        return LifeCurve(tuple((cycles, self._limit_at(value)) for cycles, value in self.life_points))


def hardness_ratio_factor(stage: Stage, index: int) -> Floats:
    """1 + A·(u − 1) for the larger of two through-hardened gears, with u up to 20 (ISO 6336-2; C_H of AGMA 2001).

    A = 0.00898·HB₁/HB₂ − 0.00829 for ratios from 1.2 to 1.7. It is 0 under that, and 0.00698 over it. A rack gets none.
    """
    harder = stage.gears[1 - index].hardness / stage.gears[index].hardness
    if harder < 1.2 - 1e-9 or stage.pair.gear.blank.is_rack:
        return 1.0
    ratio = np.abs(stage.inverse_ratio) ** (-1.0 if index else 1.0)
    return 1 + (0.00898 * min(harder, 1.7) - 0.00829) * (held(ratio, 1.0, 20.0) - 1)
