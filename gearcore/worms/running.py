"""Speeds, forces and losses of a worm that drives, taken as a screw on its reference cylinder."""

import math
from dataclasses import dataclass

from ..trains.efficiency import Losses, Lubricant, shaft_power, worm_losses
from .drive import WormDrive

# The lubricants' article gives no lead angle. This is that of one start on ten modules.
TESTED_LEAD_ANGLE = math.degrees(math.atan(0.1))


def friction_of(lubricant: Lubricant) -> float:
    """The friction that would lay all the loss measured by Pacholke and Marshek on a worm of 5.7° lead angle."""
    return worm_losses(TESTED_LEAD_ANGLE, 20.0, 30.0).friction_for(lubricant.measurement.efficiency) or 0.0


@dataclass(frozen=True)
class Running:
    """The worm's `speed` is in rpm, and its `torque` in N·m. Forces are in N."""

    drive: WormDrive
    friction: float
    speed: float | None = None
    torque: float | None = None

    @property
    def losses(self) -> Losses:
        worm = self.drive.worm
        return worm_losses(math.degrees(worm.lead_angle_rad), worm.pressure_angle, self.drive.teeth / worm.starts)

    @property
    def efficiency(self) -> float:
        """With the worm driving, η = (cos α_n − μ·tan γ)/(cos α_n + μ/tan γ)."""
        return float(self.losses.efficiency(self.friction))

    @property
    def back_efficiency(self) -> float:
        """With the wheel driving, η = (cos α_n − μ/tan γ)/(cos α_n + μ·tan γ), and 0 where it locks."""
        return float(self.losses.reversed().efficiency(self.friction))

    @property
    def locking_friction(self) -> float:
        """The wheel cannot drive the worm from μ = cos α_n·tan γ up."""
        return 1 / self.losses.driver

    @property
    def sliding_speed(self) -> float | None:
        """v_s = π·d₁·n₁/cos γ."""
        worm = self.drive.worm
        return self.speed and math.pi * worm.diameter * self.speed / 60_000 / math.cos(worm.lead_angle_rad)

    @property
    def worm_force(self) -> float | None:
        """The worm's tangential force, which is the wheel's axial one: 2·T₁/d₁."""
        return self.torque and 2000 * self.torque / self.drive.worm.diameter

    @property
    def wheel_torque(self) -> float | None:
        """T₂ = T₁·η·z₂/z₁."""
        return self.torque and self.torque * self.efficiency * self.drive.teeth / self.drive.worm.starts

    @property
    def wheel_force(self) -> float | None:
        """The wheel's tangential force, which is the worm's thrust: 2·T₂/d₂."""
        return self.wheel_torque and 2000 * self.wheel_torque / self.drive.wheel_diameter

    @property
    def radial_force(self) -> float | None:
        """F_r = F_t1·sin α_n/(cos α_n·sin γ + μ·cos γ)."""
        angle_rad, lead_rad = math.radians(self.drive.worm.pressure_angle), self.drive.worm.lead_angle_rad
        across = math.cos(angle_rad) * math.sin(lead_rad) + self.friction * math.cos(lead_rad)
        return self.worm_force and self.worm_force * math.sin(angle_rad) / across

    @property
    def heat(self) -> float | None:
        """P·(1 − η), of the flanks alone."""
        return self.losses.heat(self.friction, self.torque and self.speed and shaft_power(self.torque, self.speed))
