"""The outline of a splined shaft or hub: true involutes, and a round fillet where the standard leaves room for one."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..base.arrays import Array
from ..base.errors import DesignError
from ..base.involute import involute
from ..geometry.profile.edge import Trace
from ..geometry.profile.offset import offset_flanks
from ..geometry.profile.outline import Outline, Spacing, close_tooth
from ..geometry.profile.sampling import sample_places
from ..geometry.tools.contour import Region
from .joint import Half


@dataclass(frozen=True)
class Profile:
    """The teeth of a `half` at one actual `width`, with the most metal at tips and roots."""

    half: Half
    width: float
    name: str = ""

    def __str__(self) -> str:
        return self.name

    @property
    def spacing(self) -> Spacing:
        return Spacing(self.half.teeth, 2 * math.pi / abs(self.half.teeth))

    @property
    def reach(self) -> float:
        return self.half.root_diameter / 2

    @property
    def _base(self) -> float:
        return self.half.base_diameter / 2

    def _angle_rad(self, radius: Array | float, moved: float = 0.0) -> Array:
        """From the middle of the space, of the flank that is `moved` into the space. Inside the base circle it is
        radial.
        """
        half = self.half
        wound = involute(np.arccos(self._base / np.maximum(radius, self._base))) - half.base_half_angle(self.width)
        return np.asarray((-wound if half.is_hub else math.pi / half.teeth + wound) - moved / self._base)

    def _fillet(self, radius: float) -> tuple[complex, complex] | None:
        """The center of a fillet and its point on the flank, with the middle of the space on +x.

        There is none if it would cross that middle, or reach beyond the form diameter.
        """
        half, sign = self.half, self.half.sign
        middle = self.reach + sign * radius
        roll = math.sqrt(max(middle**2 - self._base**2, 0.0)) - sign * radius
        if roll >= 0 and middle >= self._base:
            turn_rad, touch = float(self._angle_rad(middle, radius)), math.hypot(self._base, roll)
        else:
            # It touches the radial part, or so near to it that the two are one.
            turn_rad, touch = float(self._angle_rad(0.0)) - math.asin(radius / middle), math.sqrt(middle**2 - radius**2)
        if turn_rad < 0 or sign * (2 * touch - max(half.form_diameter, half.base_diameter)) > 0:
            return None
        return complex(middle * np.exp(1j * turn_rad)), complex(touch * np.exp(1j * self._angle_rad(touch)))

    @cached_property
    def fillet_radius(self) -> float:
        """The standard's radius, or the largest that fits the space and leaves the involute whole. Zero is a corner."""
        fits, most = 0.0, self.half.root_radius
        if self._fillet(most):
            return most
        for _ in range(40):
            trial = (fits + most) / 2
            fits, most = (trial, most) if self._fillet(trial) else (fits, trial)
        return fits if fits > 0.01 * self.half.module else 0.0

    def trace(self, tolerance: float) -> Trace:
        """One side of a space, from the root to the tip."""
        half, foot, fillet = self.half, self.reach, np.zeros(0, complex)
        if self._angle_rad(foot) <= 0 and not self.fillet_radius:
            raise DesignError("teeth", "are too few for this form: its spaces close before they reach the root.")
        if self.fillet_radius and (found := self._fillet(self.fillet_radius)):
            center, touch = found
            start = center * foot / abs(center)
            sweep = float(np.angle((touch - center) / (start - center)))
            count = math.ceil(abs(sweep) / math.sqrt(7 * tolerance / self.fillet_radius))
            fillet, foot = center + (start - center) * np.exp(1j * sweep * np.arange(count) / count), abs(touch)

        def flank(radii: Array) -> Array:
            return np.asarray(radii * np.exp(1j * self._angle_rad(radii)))

        low, high = sorted((foot, half.tip_diameter / 2))
        seeds = np.linspace(low, high, 5)
        seeds = np.sort(np.append(seeds, self._base)) if low < self._base < high else seeds
        points = np.append(fillet, flank(sample_places(flank, seeds, tolerance)[:: half.sign]))
        regions = np.where(np.arange(len(points)) < len(fillet), Region.FILLET, Region.FLANK)
        return Trace(half.sign * np.abs(points), np.maximum(np.angle(points), 0.0), regions)

    def outline(self, tolerance: float, step: float = 0.0) -> Outline:
        """With its walls moved into the metal by `step`."""
        tolerance /= 3 if step else 1
        flanks = (self.trace(tolerance),) * 2
        if step:
            if abs(step) > 0.25 * self.half.module:
                field = "kerf" if step < 0 else "print-clearance"
                raise DesignError(field, "must move the walls of a splined bore by at most a quarter of its module.")
            flanks = offset_flanks(self.spacing, *flanks, -step, tolerance)
        return close_tooth(self.spacing, flanks[0], flanks[1], tolerance)
