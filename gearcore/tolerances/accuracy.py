"""Flank tolerances by ISO 1328-1, in its editions of 2013 and 1995. Sizes are in mm, and tolerances in µm."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..base.arrays import Floats

CLASSES = {"2013": range(1, 12), "1995": range(13)}
"""By edition. A lower class is the more accurate."""

# The limits of the 1995 edition's bands of module, diameter and face width.
_MODULES = (0.5, 2, 3.5, 6, 10, 16, 25, 40, 70)
_DIAMETERS = (5, 20, 50, 125, 280, 560, 1000, 1600, 2500, 4000, 6000, 8000, 10_000)
_WIDTHS = (4, 10, 20, 40, 80, 160, 250, 400, 650, 1000)
# Fewer teeth than this make no sector of more than one pitch.
_FEWEST_FOR_SECTOR = 12


class Process(NamedTuple):
    """The classes that a way of making teeth usually gives. This is common experience, and from no standard."""

    name: str
    best: int
    usual: int
    remark: str


PROCESSES = (
    Process("Ground", 3, 5, "After hardening"),
    Process("Shaved or honed", 6, 7, "Hardening afterward costs a class or two"),
    Process("Hobbed or shaped", 7, 8, "Hardening afterward costs a class or two"),
    Process("Form-milled, molded or sintered", 9, 10, "One cutter or die serves a range of sizes"),
    Process("Printed", 11, 11, "Often coarser than any class: measure it"),
)


@dataclass(frozen=True)
class Accuracy:
    """What the tolerances of one gear depend on. `diameter` is the reference one, and the helix angle in degrees.

    For `tolerances`, the sizes may be arrays.
    """

    edition: str
    teeth: int
    module: Floats
    diameter: Floats
    face_width: Floats
    helix_angle: float = 0.0

    @cached_property
    def _class_5(self) -> Mapping[str, Floats]:
        return self._of_2013() if self.edition == "2013" else self._of_1995()

    def _of_2013(self) -> dict[str, Floats]:
        d, m, root_d, root_b = self.diameter, self.module, np.sqrt(self.diameter), np.sqrt(self.face_width)
        single, total, composite = 0.001 * d + 0.4 * m + 5, 0.002 * d + 0.55 * root_d + 0.7 * m + 12, 0.375 * m + 5
        profile = {"profile_slope": 0.001 * d + 0.4 * m + 4, "profile_form": 0.55 * m + 5}
        helix = {"helix_slope": 0.05 * root_d + 0.35 * root_b + 4, "helix_form": 0.07 * root_d + 0.45 * root_b + 4}
        sector = 4 * self.sector_pitches / self.teeth * (0.001 * d + 0.55 * root_d + 0.3 * m + 7)
        return {
            "single_pitch": single,
            "total_pitch": total,
            **({"sector_pitch": single + sector} if self.teeth >= _FEWEST_FOR_SECTOR else {}),
            "adjacent_pitch": math.sqrt(2) * single,
            "total_profile": np.hypot(profile["profile_slope"], profile["profile_form"]),
            "total_helix": np.hypot(helix["helix_slope"], helix["helix_form"]),
            **profile,
            **helix,
            "runout": 0.9 * total,
            "tooth_composite": composite,
            "total_composite": total + composite,
        }

    def _of_1995(self) -> dict[str, Floats]:
        m, d, b = _band(self.module, _MODULES), _band(self.diameter, _DIAMETERS), _band(self.face_width, _WIDTHS)
        root_m, root_d, root_b = np.sqrt(m), np.sqrt(d), np.sqrt(b)
        total, helix = 0.3 * m + 1.25 * root_d + 7, 0.07 * root_d + 0.45 * root_b + 3
        return {
            "single_pitch": 0.3 * (m + 0.4 * root_d) + 4,
            "total_pitch": total,
            "total_profile": 3.2 * root_m + 0.22 * root_d + 0.7,
            "profile_form": 2.5 * root_m + 0.17 * root_d + 0.5,
            "profile_slope": 2 * root_m + 0.14 * root_d + 0.5,
            "total_helix": 0.1 * root_d + 0.63 * root_b + 4.2,
            "helix_form": helix,
            "helix_slope": helix,
            "runout": 0.8 * total,
        }

    @property
    def sector_pitches(self) -> int:
        """A sector is the whole number of pitches that is nearest to an eighth of the teeth."""
        return math.floor(self.teeth / 8 + 0.5)

    def tolerance(self, name: str, grade: int) -> float | None:
        """Class A has √2^(A − 5) times the tolerance of class 5. None where this edition has no such tolerance.

        >>> Accuracy("2013", 25, 6, 150, 44).tolerance("profile_slope", 6)
        9.5
        """
        return float(self.tolerances(name, grade)) if name in self._class_5 else None

    def tolerances(self, name: str, grade: int) -> Floats:
        """A `tolerance` that the edition has, for arrays too."""
        return _rounded(self._class_5[name] * 2 ** ((grade - 5) / 2))

    def class_met(self, name: str, deviation: float) -> int | None:
        """The finest class whose tolerance a measured deviation is within; None where it meets none."""
        met = (grade for grade in CLASSES[self.edition] if abs(deviation) <= (self.tolerance(name, grade) or 0.0))
        return next(met, None)

    @property
    def outside(self) -> list[str]:
        """The sizes that lie outside the edition's range, each with that range."""
        recent = self.edition == "2013"
        ranges = {
            "module": (self.module, 0.5, 70, " mm"),
            "reference diameter": (self.diameter, 5, 15_000 if recent else 10_000, " mm"),
            "face width": (self.face_width, 4, 1200 if recent else 1000, " mm"),
        }
        if recent:
            ranges |= {"number of teeth": (self.teeth, 5, 1000, ""), "helix angle": (abs(self.helix_angle), 0, 45, "°")}
        return [
            f"a {name} of {low:g} to {high:,}{unit}"
            for name, (size, low, high, unit) in ranges.items()
            if not low * (1 - 1e-9) <= size <= high * (1 + 1e-9)
        ]


def _band(size: Floats, limits: tuple[float, ...]) -> Floats:
    """The geometric mean of the band that a size is in. A limit belongs to the band under it."""
    upper = np.clip(np.searchsorted(limits, size * (1 - 1e-9)), 1, len(limits) - 1)
    inside = (limits[0] * (1 - 1e-9) <= size) & (size <= limits[-1] * (1 + 1e-9))
    return np.where(inside, np.sqrt(np.take(limits, upper - 1) * np.take(limits, upper)), size)


def _rounded(tolerance: Floats) -> Floats:
    """Over 10 µm to 1 µm, from 5 to 10 to 0.5 µm, and under 5 to 0.1 µm."""
    steps = 1 + (tolerance <= 10) + 8 * (tolerance < 5)
    return np.floor(tolerance * steps + 0.5) / steps


def agma_quality(grade: int) -> int:
    """The old quality number of AGMA 2000-A88 is about Q = 17 − class. That is only a rule of thumb."""
    return 17 - grade
