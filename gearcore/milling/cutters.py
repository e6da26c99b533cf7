"""Form cutters in sets of eight, and the tooth that one cuts. Lengths are in mm."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..base.arrays import Array
from ..base.involute import involute
from ..geometry.member import Member

FEWEST = (135, 55, 35, 26, 21, 17, 14, 12)
"""The fewest teeth for Brown & Sharpe's numbers 1 to 8. A cutter has the true form of that count."""
MARKED_DEDENDUM = 1.157
"""In modules: that of a cutter of 14.5°, whose depth is marked as 2.157/P."""
_RACK_TEETH = 1e6


def virtual_teeth(member: Member) -> float:
    """z/cos³β is the count of the spur gear whose teeth have the form of the normal section. It has one source."""
    blank = member.blank
    return _RACK_TEETH if blank.is_rack else float(blank.teeth * blank.helix_secant**3)


def cutter_number(teeth: float) -> int:
    """Brown & Sharpe's number, which cutters of diametral pitch have. Module cutters are numbered the other way round.

    >>> cutter_number(12), cutter_number(134.4), cutter_number(134.6)
    (8, 2, 1)
    """
    return next((number for number, fewest in enumerate(FEWEST, 1) if teeth + 0.5 > fewest), 8)


def cutter_range(number: int) -> str:
    return f"{FEWEST[number - 1]} to " + (str(FEWEST[number - 2] - 1) if number > 1 else "a rack")


@dataclass(frozen=True)
class MilledTooth:
    """What the cutter of a Brown & Sharpe `number` leaves, when it is sunk to the gear's root.

    All is in the normal section, with the middle of the space on +y and the reference circle through the origin.
    """

    member: Member
    number: int

    @property
    def _angle_rad(self) -> float:
        return math.radians(self.member.pressure_angle)

    @property
    def _radius(self) -> float:
        return virtual_teeth(self.member) * self.member.module / 2

    def _space_rad(self, teeth: float, shift: float, radii: Array) -> Array:
        """Half the angle of a space. Under the base circle it stays."""
        base = teeth * self.member.module / 2 * math.cos(self._angle_rad)
        at_reference = (math.pi / 2 - 2 * shift * math.tan(self._angle_rad)) / teeth - involute(self._angle_rad)
        return np.asarray(at_reference + involute(np.arccos(base / np.maximum(radii, base))))

    def _flank(self, teeth: float, shift: float, heights: Array) -> Array:
        radius = teeth * self.member.module / 2
        turned = np.exp(-1j * self._space_rad(teeth, shift, radius + heights))
        return np.asarray(1j * ((radius + heights) * turned - radius))

    @cached_property
    def heights(self) -> Array:
        """Over the reference circle, from where a standard mate's tip reaches, or the base circle, to the tip."""
        member, module = self.member, self.member.module
        tip = float(member.signed_blank_radius - member.blank.signed_reference_radius)
        low = max((float(member.generating_shift) - 1) * module, self._radius * (math.cos(self._angle_rad) - 1))
        return np.linspace(min(low, tip - 0.1 * module), tip, 81)

    def reference_arc(self, lengths: Array) -> Array:
        """The points of the reference circle at some lengths along it."""
        return np.asarray(1j * self._radius * np.expm1(-1j * lengths / self._radius))

    @property
    def true_flank(self) -> Array:
        return self._flank(virtual_teeth(self.member), float(self.member.generating_shift), self.heights)

    @cached_property
    def strays(self) -> Array:
        """The metal that is left over the true involute, normal to it. It is negative where too much is cut."""
        member, shift = self.member, float(self.member.generating_shift)
        edge = self._flank(FEWEST[self.number - 1], 0.0, member.module * np.linspace(-2.5, 4, 1301))
        edge = edge + 1j * (shift * member.module + self._radius)
        radii = self._radius + self.heights
        cut = np.interp(radii, np.abs(edge), np.angle(1j / edge))
        true = self._space_rad(virtual_teeth(member), shift, radii)
        return np.asarray((true - cut) * self._radius * math.cos(self._angle_rad))

    @property
    def cut_flank(self) -> Array:
        turns = self.strays / (self._radius * math.cos(self._angle_rad))
        return np.asarray((self.true_flank + 1j * self._radius) * np.exp(1j * turns) - 1j * self._radius)

    @property
    def form_error(self) -> float:
        """The form error is the most less the least that the cut flank strays from the involute, normal to it.

        The cutter is taken as the true space of the fewest teeth in its range. A real one is also eased at the tip.
        """
        return float(np.ptp(self.strays))

    @property
    def extra_metal(self) -> float:
        """The most metal that is left on a flank, over the true involute. That much takes up backlash."""
        return max(float(self.strays.max()), 0.0)
