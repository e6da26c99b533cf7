"""The oil film along the path of contact, by ISO/TS 6336-22, method B."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..base.arrays import Array, Floats
from ..geometry.sliding import flank_speeds
from ..rating.hertz import curvature_at
from .flash import Flash
from .oil import COOLING

# √(ρ·c·λ) of steel, in SI units.
_THERMAL_CONTACT = math.sqrt(7800 * 440 * 45)


@dataclass(frozen=True, eq=False)
class Film:
    """Curves are at the places of the `flash` temperature."""

    flash: Flash

    @cached_property
    def friction(self) -> Floats:
        scuffing = self.flash.scuffing
        angle_rad = scuffing.stage.pair.pinion.blank.transverse_angle_rad
        return scuffing.friction_under(scuffing.loading.contact_load / np.cos(angle_rad))

    @cached_property
    def bulk_temperature(self) -> Floats:
        """θ_M = θ_oil + 7400·(P·μ·H_V/(a·b))^0.72·X_S/(1.2·X_Ca), with P in kW (ISO/TS 6336-22).

        With a ring or a rack, a is taken as the pinion's operating pitch diameter.
        """
        scuffing, stage = self.flash.scuffing, self.flash.stage
        loading, oil, pair = scuffing.loading, stage.mesh.oil, stage.pair
        external = not (pair.gear.blank.is_ring or pair.gear.blank.is_rack)
        distance = pair.center_distance if external else 2 * pair.signed_pitch_radii[0]
        loss = loading.force * loading.velocity / 1000 * self.friction * stage.loss_factor
        relief = scuffing.relief_factor if min(stage.reliefs) else 1.0
        rise = 7400 * (loss / (distance * stage.face_width)) ** 0.72
        return oil.temperature + rise * COOLING[oil.lubrication] / (1.2 * relief)

    @cached_property
    def _radii(self) -> Array:
        stage = self.flash.stage
        return np.asarray(1 / (np.abs(curvature_at(stage.pair, self.flash.rolls)) * np.cos(stage.base_helix_rad)))

    @cached_property
    def pressures(self) -> Array:
        """Hertz's pressure with every load factor, in MPa. It is kept off zero, where a relief starts."""
        stage = self.flash.stage
        load = self.flash.scuffing.loading.contact_load * np.maximum(self.flash.load_share, 1e-3)
        angle_rad = stage.pair.pinion.blank.transverse_angle_rad
        return np.asarray(np.sqrt(stage.contact_modulus * load / (np.pi * self._radii * np.cos(angle_rad))))

    @cached_property
    def thicknesses(self) -> Array:
        """h is the least thickness of the oil film in a contact, after Dowson and Higginson (ISO/TS 6336-22).

            h = 1600·ρ_n·G^0.6·U^0.7·W^−0.13·S^0.22 µm

        G, U and W are the parameters of material, speed and load, at the teeth's bulk temperature. S is for the oil's
        thinning by the flash temperature. The result is the thinnest along the path.
        """
        stage, pressure, radius, bulk = self.flash.stage, self.pressures, self._radii, self.bulk_temperature
        oil, modulus, turning = (
            stage.mesh.oil,
            2 * stage.contact_modulus,
            self.flash.scuffing.loading.speed * np.pi / 30,
        )
        own, mate = (np.maximum(one, 0.0) * turning / 1000 for one in flank_speeds(stage.pair, self.flash.rolls))
        heating = math.sqrt(math.pi) / 2 * 1e6 * self.friction * pressure * np.abs(np.sqrt(own) - np.sqrt(mate))
        contact = bulk + heating / _THERMAL_CONTACT * np.sqrt(8 * radius * pressure / (1000 * modulus))
        coefficient, viscosity = oil.pressure_viscosity(bulk), oil.dynamic_viscosity(bulk)
        thinning = oil.pressure_viscosity(contact) * oil.dynamic_viscosity(contact) / (coefficient * viscosity)
        material, load = 1e6 * coefficient * modulus, 2 * np.pi * (pressure / modulus) ** 2
        speed = viscosity / 1000 * (own + mate) / (2000 * modulus * radius)
        return np.asarray(1600 * radius * material**0.6 * speed**0.7 * load**-0.13 * thinning**0.22)

    @cached_property
    def thinnest(self) -> Floats:
        return self.thicknesses.min(axis=0)

    @cached_property
    def specific_thickness(self) -> Floats:
        """λ = h/Ra is the thinnest film over the mean roughness of the two flanks. Under about 2, their peaks touch."""
        return self.thinnest / self.flash.stage.mean_roughness

    @cached_property
    def limit(self) -> float | None:
        stage = self.flash.stage
        tested = stage.mesh.typed.get("test_film")
        return tested and 1.4 * max(gear.family.micropitting for gear in stage.gears) * tested

    @cached_property
    def safety(self) -> Floats | None:
        """S_λ = λ/(1.4·W_W·λ_GFT) is the safety against micropitting, where the oil's λ_GFT is typed (ISO/TS 6336-22).

        W_W is 1 for carburized steel, 1.5 for nitrided, 0.65 for induction hardened and 0.5 for through hardened. The
        higher of the two gears' counts.
        """
        return self.limit and self.specific_thickness / self.limit
