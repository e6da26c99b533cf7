"""An oil, and how its viscosity follows the temperature. Temperatures are in °C."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..base.arrays import Floats


class OilKind(NamedTuple):
    """`friction` is X_L. Each couple is a and b of a·x^b: α₃₈ in m²/N from η₃₈ in Pa·s, and ν₁₀₀ from ν₄₀."""

    friction: float
    pressure_viscosity: tuple[float, float]
    thinning: tuple[float, float]


# ISO/TS 6336-21 and -22. The thinning is ours, for viscosity indices near 95, 160 and 220.
_MINERAL = OilKind(1.0, (2.657e-8, 0.1348), (0.55, 0.654))
_POLYGLYCOL = OilKind(0.7, (1.392e-8, 0.1572), (0.273, 0.915))
OIL_KINDS = {
    "mineral": _MINERAL,
    "pao": OilKind(0.8, (1.466e-8, 0.0507), (0.445, 0.76)),
    "polyglycol": _POLYGLYCOL,
    "soluble-polyglycol": _POLYGLYCOL._replace(friction=0.6),
}
COOLING = {"dip": 1.0, "spray": 1.2, "submerged": 0.2, "dry": 1.0}
"""X_S, by the way of lubrication. Dry teeth are not rated for scuffing."""


@dataclass(frozen=True)
class Oil:
    """`viscosity` is ν₄₀ in mm²/s. Without ν₁₀₀ or the density at 15 °C in kg/m³, those usual for the kind serve."""

    viscosity: float = 220.0
    kind: str = "mineral"
    temperature: float = 70.0
    lubrication: str = "dip"
    fzg_stage: float = 12.0
    given_hot_viscosity: float | None = None
    given_density: float | None = None

    @property
    def friction_factor(self) -> float:
        return OIL_KINDS[self.kind].friction

    @property
    def hot_viscosity(self) -> float:
        """ν₁₀₀ is as typed, or else what is usual for the kind: about a viscosity index of 95 for mineral oil, 160 for
        PAO and 220 for polyglycol.
        """
        scale, power = OIL_KINDS[self.kind].thinning
        return self.given_hot_viscosity or float(scale * self.viscosity**power)

    @property
    def density(self) -> float:
        """ρ₁₅ is as typed, or else 805.5 + 43.37·log ν₄₀ in kg/m³, as for mineral oil (ISO/TS 6336-22)."""
        return self.given_density or 805.5 + 43.37 * math.log10(self.viscosity)

    @cached_property
    def _walther(self) -> tuple[float, float]:
        cold, hot = (math.log(math.log(one + 0.7)) for one in (self.viscosity, self.hot_viscosity))
        return cold, (hot - cold) / math.log(373 / 313)

    def dynamic_viscosity(self, temperature: Floats) -> Floats:
        """η is in mPa·s, by Walther's line through the viscosities at 40 and 100 °C (ISO/TS 6336-22).

            log log(ν + 0.7) is straight in log(θ + 273),  η = ν·(ρ₁₅ − 0.7·(θ − 15))/1000

        >>> round(float(Oil(220, given_hot_viscosity=19, given_density=890).dynamic_viscosity(80)), 1)
        30.1
        """
        cold, slope = self._walther
        kinematic = np.exp(np.exp(cold + slope * np.log((temperature + 273) / 313))) - 0.7
        # The line of density would reach zero at temperatures that only hopeless teeth come to.
        return kinematic * (self.density - 0.7 * (np.minimum(temperature, 500) - 15)) / 1000

    @cached_property
    def sump_viscosity(self) -> float:
        """η_oil is the dynamic viscosity at the oil's own temperature."""
        return float(self.dynamic_viscosity(self.temperature))

    def pressure_viscosity(self, temperature: Floats) -> Floats:
        """α in m²/N, from its value at 38 °C: α = α₃₈·(1 + 516·(1/(θ + 273) − 1/311)) (ISO/TS 6336-22)."""
        scale, power = OIL_KINDS[self.kind].pressure_viscosity
        falling = np.maximum(1 + 516 * (1 / (temperature + 273) - 1 / 311), 0.01)
        return scale * (self.dynamic_viscosity(38.0) / 1000) ** power * falling
