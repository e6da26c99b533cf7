"""Splines of DIN 5480-1:2006, centered on the flanks, read second-hand. Lengths are in mm.

The steps of size, the tolerances and the form clearances have one source, and are confirmed at two sizes.
"""

import math
from bisect import bisect_left

from ..tolerances.fits import standard_tolerance
from .joint import Half, Joint, preferred_pin, widths_of

ANGLE = 30.0
SHIFTS = -0.05, 0.45
"""The range in which the standard's series keep the shift."""
# In modules: the dedendum, and the root's radius, which is from recall.
CUTS = {"broached": (0.55, 0.16), "hobbed": (0.60, 0.16), "shaped": (0.65, 0.16), "rolled": (0.84, 0.54)}
GRADES = range(5, 13)
# Each letter's deviation, in tenths of the unit for that size.
SHAFT_LETTERS = dict(zip("vutsrpnmkjhgfedcba", (*range(10, -5, -1), -6, -8, -10), strict=True))
HUB_LETTERS = dict(zip("FGHJKM", range(2, -4, -1), strict=True))

# In µm.
_UNITS = (80, 90, 100, 110, 125, 140, 160, 180, 200)
_TOTALS = (
    12,
    14,
    16,
    18,
    20,
    22,
    25,
    28,
    32,
    36,
    40,
    45,
    50,
    56,
    63,
    71,
    80,
    90,
    100,
    112,
    125,
    140,
    160,
    180,
    200,
    224,
    250,
    280,
    320,
    360,
)
_ACTUALS = (
    8,
    9,
    10,
    11,
    12,
    14,
    16,
    18,
    20,
    22,
    25,
    28,
    32,
    36,
    40,
    45,
    50,
    56,
    63,
    71,
    80,
    90,
    100,
    112,
    125,
    140,
    160,
    175,
    200,
    225,
)
_FORM_CLEARANCES = ((25, 28, 30, 35, 40), (30, 35, 40, 45, 50), (40, 45, 50, 55, 65))
_DIAMETERS = (12, 25, 50, 100, 200, 400)


def shift_of(reference: float, module: float, teeth: int) -> float:
    """x = (d_B − m·z − 1.1·m)/(2·m) brings the teeth to the reference diameter."""
    return (reference - module * teeth - 1.1 * module) / (2 * module)


def usual_teeth(reference: float, module: float) -> int:
    """The count that puts the shift within its range. Of two, the even one, which is easier to measure."""
    most = math.floor(reference / module - 1 + 1e-9)
    return most - 1 if most % 2 and shift_of(reference, module, most - 1) <= SHIFTS[1] + 1e-9 else most


def din_joint(
    reference: float,
    module: float,
    teeth: int,
    shaft_fit: tuple[int, str],
    hub_fit: tuple[int, str],
    cuts: tuple[str, str],
) -> Joint:
    shift = shift_of(reference, module, teeth)
    basic = module * (math.pi / 2 + 2 * shift * math.tan(math.radians(ANGLE)))
    band, group = bisect_left(_DIAMETERS, reference - 1e-9), (module > 1.5) + (module > 4.5)
    step, clearance = band + group, _FORM_CLEARANCES[group][min(max(band - group, 0), 4)] / 1000
    tips = reference - 0.2 * module, reference - 2 * module

    def half(index: int, grade: int, letter: str) -> Half:
        sign, tenths = 1 - 2 * index, (SHAFT_LETTERS | HUB_LETTERS)[letter] * _UNITS[step]
        # Halves round toward zero, but for the 87.5 of s.
        deviation = math.copysign((abs(tenths) + 4 + (letter == "s")) // 10, tenths) / 1000
        total, actual = (table[3 * (grade - 5) + step] / 1000 for table in (_TOTALS, _ACTUALS))
        (dedendum, radius), tip = CUTS[cuts[index]], tips[index]
        short, root = tip - sign * standard_tolerance(11, tip), reference - (1.1 + 2 * sign * dedendum) * module
        return Half(
            sign * teeth,
            module,
            ANGLE,
            f"{grade}{letter}",
            widths_of(basic, deviation, total, total - actual, hub=bool(index)),
            (min(tip, short), max(tip, short)),
            (root, root),
            tips[1 - index] - 2 * sign * clearance,
            radius * module,
        )

    shaft, hub = half(0, *shaft_fit), half(1, *hub_fit)
    name = f"DIN 5480 – {reference:g}x{module:g}x{teeth}x{hub.fit}/{shaft.fit}"
    over, between = (preferred_pin(one.pin_touching_at(sum(tips) / 2, basic)) for one in (shaft, hub))
    return Joint("din-5480", name, shaft, hub, basic, (over, between), shift, reference)
