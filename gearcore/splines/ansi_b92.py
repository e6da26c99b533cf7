"""Splines of ANSI B92.1 with a side fit, read second-hand. Its tolerances and pins have one source, and no printed
case.
"""

import math

from ..base.units import INCH
from .iso4156 import FORMS as _ISO_FORMS
from .joint import Half, Joint, widths_of

# By pressure angle and root, over the pitch P: what the width has beyond π/2, and the hub's major, the hub's minor
# and the shaft's minor diameter beyond the pitch circle.
FORMS = {
    (30.0, "flat"): (0.0, 1.35, -1.0, -1.35),
    (30.0, "fillet"): (0.0, 1.8, -1.0, -1.8),
    (37.5, "fillet"): (0.1, 1.6, -0.8, -1.3),
    (45.0, "fillet"): (0.2, 1.4, -0.6, -1.0),
}
CLASSES = {4: 0.71, 5: 1.0, 6: 1.4, 7: 2.0}
PITCHES = (2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20, 24, 32, 40, 48, 64, 80, 128)
# Up to each pitch, in 0.0001 in for class 5: the machining tolerance and λ, each as a·N + b.
_TOLERANCES = {
    3: ((0.18, 15), (0.35, 20)),
    5: ((0.15, 13), (0.23, 18)),
    8: ((0.15, 11), (0.20, 15)),
    12: ((0.10, 11), (0.17, 14)),
    20: ((0.07, 11), (0.12, 13)),
    48: ((0.07, 11), (0.12, 11)),
    80: ((0.06, 9), (0.10, 10)),
    math.inf: ((0.05, 9), (0.08, 9)),
}


def ansi_joint(teeth: int, pitch: float, angle: float, root: str, shaft_class: int, hub_class: int) -> Joint:
    """The root's radius is taken as ISO 4156's, since no source gave ANSI's."""
    module, (wider, hub_major, hub_minor, shaft_minor) = INCH / pitch, FORMS[angle, root]
    shaft_minor = -2.0 if (angle, root) == (30, "fillet") and pitch >= 16 else shaft_minor
    basic, radius = (math.pi / 2 + wider) * module, _ISO_FORMS[angle, root][3] * module
    clearance = INCH * min(max(0.001 * teeth / pitch, 0.002), 0.010)
    terms = next(terms for most, terms in _TOLERANCES.items() if pitch <= most + 1e-9)
    machining, allowance = (1e-4 * INCH * (factor * teeth + constant) for factor, constant in terms)

    def half(sign: int, grade: int, tip: float, root: float, form: float) -> Half:
        scale, (tip, root) = CLASSES[grade], ((teeth + one) * module for one in (tip, root))
        widths = widths_of(basic, 0.0, scale * (machining + allowance), scale * allowance, hub=sign < 0)
        form = (teeth + form) * module - 2 * sign * clearance
        return Half(sign * teeth, module, angle, f"class {grade}", widths, (tip, tip), (root, root), form, radius)

    shaft, hub = half(1, shaft_class, 1.0, shaft_minor, hub_minor), half(-1, hub_class, hub_minor, hub_major, 1.0)
    classes = "/".join(dict.fromkeys(map(str, (hub_class, shaft_class))))
    name = f"ANSI B92.1 {teeth}T {pitch:g}/{2 * pitch:g} {angle:g}° {root} root, side fit, class {classes}"
    return Joint("ansi-b92.1", name, shaft, hub, basic, (1.92 * module, (1.92 if angle == 45 else 1.728) * module))
