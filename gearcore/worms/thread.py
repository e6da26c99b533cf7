"""The thread of a worm, or of its hob. Lengths are in mm."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..base.arrays import Array, Floats
from ..base.involute import involute
from ..base.roots import find_root


@dataclass(frozen=True)
class Thread:
    """A helicoid of `form` za, zn or zi. `module` is axial, `pressure_angle` normal, and `hand` 1 for right or −1.

    `thinning` is axial, off half the pitch. The corners of the tip are rounded by `rounding`.
    """

    form: str
    module: float
    starts: int
    diameter: float
    pressure_angle: float
    hand: int
    tip_radius: float
    thinning: float = 0.0
    rounding: float = 0.0

    @property
    def axial_pitch(self) -> float:
        return math.pi * self.module

    @property
    def lead(self) -> float:
        """The lead is p_z = π·m_x·z₁."""
        return self.axial_pitch * self.starts

    @property
    def screw(self) -> float:
        """The advance for each radian, negative on a left hand."""
        return self.hand * self.module * self.starts / 2

    @property
    def lead_angle_rad(self) -> float:
        """The lead angle is from tan γ = m_x·z₁/d₁."""
        return math.atan(self.module * self.starts / self.diameter)

    @property
    def normal_module(self) -> float:
        """m_n = m_x·cos γ."""
        return self.module * math.cos(self.lead_angle_rad)

    @property
    def axial_angle_rad(self) -> float:
        """tan α_x = tan α_n/cos γ."""
        return math.atan(math.tan(math.radians(self.pressure_angle)) / math.cos(self.lead_angle_rad))

    @property
    def base_lead_angle_rad(self) -> float:
        """Of an involute worm, cos γ_b = cos γ·cos α_n."""
        return math.acos(math.cos(self.lead_angle_rad) * math.cos(math.radians(self.pressure_angle)))

    @property
    def base_radius(self) -> float:
        """Of an involute worm, d_b = m_x·z₁/tan γ_b."""
        return abs(self.screw) / math.tan(self.base_lead_angle_rad)

    def _groove(self, radii: Floats, width: Floats) -> Array:
        """Half the axial space that a straight tool cuts, set square to the helix in the middle of the groove.

        Its edge stands at w = width + (u − r₁)·tan α_n, at a distance u from the axis. Derived here.
        """
        slope, sine = math.tan(math.radians(self.pressure_angle)), math.sin(self.lead_angle_rad)
        foot, square = width - self.diameter / 2 * slope, 1 + (slope * sine) ** 2
        root = np.sqrt(np.maximum(square * np.square(radii) - (foot * sine) ** 2, 0.0))
        out = (root - foot * slope * sine**2) / square
        side = foot + out * slope
        return np.asarray(side * math.cos(self.lead_angle_rad) + abs(self.screw) * np.arctan2(side * sine, out))

    @cached_property
    def tool_half_width(self) -> float:
        """Of the straight tool of a ZN thread, at the reference radius."""
        quarter = self.axial_pitch / 4 + self.thinning / 2
        return float(find_root(lambda width: self._groove(self.diameter / 2, width) - quarter, 0.0, 2 * quarter))

    def sharp_half_thickness(self, radii: Floats) -> Array:
        """Along the axis. ZA is straight there, and ZI an involute in the transverse section."""
        half, radius = self.axial_pitch / 4 - self.thinning / 2, self.diameter / 2
        if self.form == "za":
            return np.asarray(half - (radii - radius) * math.tan(self.axial_angle_rad))
        if self.form == "zn":
            return np.asarray(self.axial_pitch / 2 - self._groove(radii, self.tool_half_width))
        base = self.base_radius
        unwound = involute(np.arccos(base / np.maximum(radii, base))) - involute(math.acos(base / radius))
        return np.asarray(half - abs(self.screw) * unwound)

    def slope(self, radii: Floats) -> Array:
        """The tangent of the axial pressure angle."""
        step = 1e-5 * self.module
        fall = self.sharp_half_thickness(radii - step) - self.sharp_half_thickness(radii + step)
        return np.asarray(fall / (2 * step))

    @cached_property
    def _tip_angle_rad(self) -> float:
        return math.atan(float(self.slope(self.tip_radius)))

    @property
    def straight_radius(self) -> float:
        """Where the rounding begins."""
        return self.tip_radius - self.rounding * (1 - math.sin(self._tip_angle_rad))

    @property
    def full_rounding(self) -> float:
        """The rounding that would leave no land."""
        return float(self.sharp_half_thickness(self.tip_radius)) / math.tan(math.pi / 4 - self._tip_angle_rad / 2)

    def half_thickness(self, radii: Floats) -> Array:
        if not self.rounding:
            return self.sharp_half_thickness(radii)
        size, angle_rad = self.rounding, self._tip_angle_rad
        depths = np.clip(self.tip_radius - radii, 0.0, self.tip_radius - self.straight_radius)
        corner = (
            (depths - size) * math.tan(angle_rad) + size / math.cos(angle_rad) - np.sqrt(depths * (2 * size - depths))
        )
        return np.asarray(self.sharp_half_thickness(radii) - corner)
