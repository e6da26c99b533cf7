"""Standard tooth systems, as the sizes of their tools in modules."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from ...base.units import INCH


@dataclass(frozen=True)
class Proportions:
    """The sizes of a tooth system: the pressure angle in degrees, all else in modules.

    `tip_radius` is an upper bound: several are a full radius, rounded up in print.
    """

    pressure_angle: float = 20.0
    addendum: float = 1.0
    tool_addendum: float = 1.25
    tip_radius: float = 0.3
    withdrawal: float = 0.0

    def scaled(self, factor: float) -> "Proportions":
        return Proportions(
            self.pressure_angle, self.addendum * factor, self.tool_addendum * factor, self.tip_radius * factor
        )


@dataclass(frozen=True)
class System:
    """A named tooth system. `proportions` takes the module in mm, on which a few systems depend."""

    label: str
    proportions: Callable[[float], Proportions]


def _fixed(label: str, angle: float, addendum: float, whole_depth: float, radius: float) -> System:
    return System(label, lambda _: Proportions(angle, addendum, whole_depth - addendum, radius))


def _fine_pitch(module: float) -> Proportions:
    """The fine-pitch system, whose clearance is c = 0.2·m + 0.002 in (Janninck 1988).

    It leaves the tip radius open. c/(1 − sin α) is the largest that keeps the flank straight over the working depth.
    """
    clearance = 0.2 + 0.002 * INCH / module
    return Proportions(tool_addendum=1 + clearance, tip_radius=clearance / (1 - math.sin(math.radians(20))))


def _roughing(label: str, factor: float) -> System:
    """A roughing hob of DIN 3972, whose addendum is 1.25·m + `factor`·∛m, with m in mm."""

    def proportions(module: float) -> Proportions:
        withdrawal = factor * module ** (1 / 3) / module
        return Proportions(tool_addendum=1.25 + withdrawal, tip_radius=0.2, withdrawal=withdrawal)

    return System(label, proportions)


SYSTEMS = {
    # Janninck 1988, tables 1 and 2, and his example of extended depth.
    "ansi": _fixed("ANSI B6.1, 20°", 20, 1, 2.25, 0.3),
    "flat-root-14.5": _fixed("Flat root, 14.5°", 14.5, 1, 2.157, 0.157),
    "flat-root-20": _fixed("Flat root, 20°", 20, 1, 2.157, 0.157),
    "full-fillet-14.5": _fixed("Full fillet, 14.5°", 14.5, 1, 2.44, 0.534),
    "full-fillet-20": _fixed("Full fillet, 20°", 20, 1, 2.335, 0.427),
    "full-fillet-25": _fixed("Full fillet, 25°", 25, 1, 2.25, 0.317),
    "fine-pitch": System("Fine pitch, 20°", _fine_pitch),
    "agma-stub": _fixed("AGMA stub", 20, 0.8, 1.8, 0.157),
    "full-fillet-stub": _fixed("Full-fillet stub", 20, 0.8, 2.0, 0.5),
    # In modules of the second, finer pitch.
    "fellows": _fixed("Fellows split pitch", 20, 1, 2.25, 0.157),
    "extended": _fixed("Extended depth", 20, 1.2, 2.65, 0.3),
    "iso-53-a": _fixed("ISO 53 A", 20, 1, 2.25, 0.38),
    "iso-53-b": _fixed("ISO 53 B", 20, 1, 2.25, 0.3),
    "iso-53-c": _fixed("ISO 53 C", 20, 1, 2.25, 0.25),
    "iso-53-d": _fixed("ISO 53 D", 20, 1, 2.4, 0.39),
    # The standard tabulates the tip radius by module; it is about 0.2 modules.
    "din-3972-i": _fixed("DIN 3972 I", 20, 1, 2.167, 0.2),
    "din-3972-ii": _fixed("DIN 3972 II", 20, 1, 2.25, 0.2),
    "din-3972-iii": _roughing("DIN 3972 III", 0.25),
    "din-3972-iv": _roughing("DIN 3972 IV", 0.6),
}


USUAL_MODULES = (0.3, 0.4, 0.5, 0.6, 0.8, 1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20, 25, 32, 40, 50)
"""ISO 54's first choice, and the usual fine ones."""
USUAL_PITCHES = (80, 64, 48, 32, 24, 20, 16, 12, 10, 8, 6, 5, 4, 3, 2.5, 2, 1.5, 1.25, 1, 0.75, 0.5)
"""Diametral pitches, likewise from the finest."""
