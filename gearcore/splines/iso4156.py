"""Splines of ISO 4156-1:2005, read second-hand. Lengths are in mm."""

import math

from ..tolerances.fits import standard_tolerance
from .joint import Half, Joint, preferred_pin, widths_of

# By pressure angle and root, in modules: the diameters of roots and of tips beyond the pitch circle, the form's
# height, and the root's radius.
FORMS = {
    (30.0, "flat"): (1.5, 1.0, 0.6, 0.2),
    (30.0, "fillet"): (1.8, 1.0, 0.6, 0.4),
    (37.5, "fillet"): (1.4, 0.9, 0.55, 0.3),
    (45.0, "fillet"): (1.2, 0.8, 0.5, 0.25),
}
# By class: K of the total tolerance, and the factor and the constant of F_p, F_α and F_β in µm.
CLASSES = {
    4: (10, (2.5, 6.3), (1.6, 10), (0.8, 4)),
    5: (16, (3.55, 9), (2.5, 16), (1.0, 5)),
    6: (25, (5.0, 12.5), (4.0, 25), (1.25, 6.3)),
    7: (40, (7.1, 18), (6.3, 40), (2.0, 10)),
}
LETTERS = ("k", "js", "h", "f", "e", "d")
# In µm, by the pitch diameter. The first column has one source.
_DIAMETERS = (3, 6, 10, 18, 30, 50, 80, 120, 180, 250, 315, 400, 500, 630, 800, math.inf)
_THINNER = {
    "d": (20, 30, 40, 50, 65, 80, 100, 120, 145, 170, 190, 210, 230, 260, 290, 320),
    "e": (14, 20, 25, 32, 40, 50, 60, 72, 85, 100, 110, 125, 135, 145, 160, 170),
    "f": (6, 10, 13, 16, 20, 25, 30, 36, 43, 50, 56, 62, 68, 76, 80, 86),
}


def total_tolerance(grade: int, module: float, teeth: int) -> float:
    """T + λ = K·(i(d) + 4·i(w)), with i(x) = 0.45·∛x + 0.001·x µm, or 0.004·x + 2.1 over 500 mm."""

    def unit(size: float) -> float:
        return 0.45 * math.cbrt(size) + 0.001 * size if size <= 500 else 0.004 * size + 2.1

    return CLASSES[grade][0] * (unit(module * teeth) + 4 * unit(math.pi * module / 2)) / 1000


def deviations(grade: int, module: float, teeth: int, length: float) -> list[float]:
    """The total deviations of pitch, profile and helix: by √(π·d/2), by m + 0.0125·d, and by √b."""
    diameter, (_, *terms) = module * teeth, CLASSES[grade]
    sizes = math.sqrt(math.pi * diameter / 2), module + 0.0125 * diameter, math.sqrt(length)
    return [(factor * size + constant) / 1000 for size, (factor, constant) in zip(sizes, terms, strict=True)]


def form_allowance(grade: int, module: float, teeth: int, length: float) -> float:
    """λ = 0.6·√(F_p² + F_α² + F_β²)."""
    return 0.6 * math.hypot(*deviations(grade, module, teeth, length))


def tip_tolerance(module: float, diameter: float) -> float:
    """IT10 up to a module of 0.75, IT11 under 2, and then IT12, which is ten times IT7."""
    if module >= 2:
        return 10 * standard_tolerance(7, diameter)
    return standard_tolerance(10 if module <= 0.75 else 11, diameter)


def iso_joint(
    teeth: int, module: float, angle: float, root: str, shaft_fit: tuple[int, str], hub_class: int, length: float
) -> Joint:
    (roots, tips, height, radius), (grade, letter) = FORMS[angle, root], shaft_fit
    diameter, basic, angle_rad = module * teeth, math.pi * module / 2, math.radians(angle)
    total, slope, sine = total_tolerance(grade, module, teeth), math.tan(angle_rad), math.sin(angle_rad)
    band = next(index for index, most in enumerate(_DIAMETERS) if diameter <= most + 1e-9)
    thicker = {"k": total, "js": math.ceil(500 * total) / 1000, "h": 0.0}
    deviation = -_THINNER[letter][band] / 1000 if letter in _THINNER else thicker[letter]

    def form_diameter(radial: float) -> float:
        """√(d_b² + (d·sin α − (2·h − A/tan α)/sin α)²)."""
        roll = max(diameter * sine - (2 * height * module - radial) / sine, 0.0)
        return math.hypot(diameter * math.cos(angle_rad), roll)

    radial, play = deviation / slope, total_tolerance(7, module, teeth) / slope
    major, minor = diameter + tips * module + min(radial, 0.0), diameter - roots * module + radial
    shaft = Half(
        teeth,
        module,
        angle,
        f"{grade}{letter}",
        widths_of(basic, deviation, total, form_allowance(grade, module, teeth, length), hub=False),
        (major - tip_tolerance(module, major), major),
        (minor - play, minor),
        form_diameter(radial),
        radius * module,
    )
    major, minor = diameter + roots * module, form_diameter(0.0) + 0.2 * module
    limits = total_tolerance(hub_class, module, teeth), form_allowance(hub_class, module, teeth, length)
    hub = Half(
        -teeth,
        module,
        angle,
        f"{hub_class}H",
        widths_of(basic, 0.0, *limits, hub=True),
        (minor, minor + tip_tolerance(module, minor)),
        (major, major + play),
        diameter + (tips + 0.2) * module,
        radius * module,
    )
    form = f"{angle:g}" + {"flat": "P", "fillet": "R"}[root] * (angle == 30)
    name = f"INT/EXT {teeth}z x {module:g}m x {form} x {hub.fit}/{shaft.fit} ISO 4156"
    over, between = (preferred_pin(one.pin_touching_at(diameter, basic)) for one in (shaft, hub))
    return Joint("iso-4156", name, shaft, hub, basic, (over, between))
