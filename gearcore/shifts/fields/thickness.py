"""Inputs that give a tooth's real thickness in place of a shift, and the gauges that measure it."""

from ...base.units import ANGLE, COUNT, FINE_NUMBER, LENGTH, Unit
from ...inputs.field import BOTH, Field, Group


def _known(name: str, label: str, meaning: str, unit: Unit = LENGTH, low: float = 0.001, high: float = 2e6) -> Field:
    meaning += " As cut, backlash included. It takes the place of that gear's shift."
    return Field(name, label, meaning, unit=unit, low=low, high=high, parts=BOTH)


THICKNESSES = (
    _known("t-factor", "T factor", "The involute of the angle at which tooth and space are equal.", FINE_NUMBER, -1, 5),
    _known("t-angle", "T angle", "The transverse pressure angle at which tooth and space are equal.", ANGLE, 0, 80),
    _known("base-thickness", "Base thickness", "The normal arc on the base circle.", low=-1e6),
    _known("tooth-thickness", "Tooth thickness", "The normal arc on the reference circle."),
    _known(
        "space-width",
        "Space width",
        "The normal arc between two teeth on the reference circle, as a ring's drawing gives it.",
    ),
    _known("span", "Span", "The size over the teeth in the span."),
    _known("over-balls", "Over balls", "The size over two balls, or between them in a ring."),
    _known("over-rollers", "Over rollers", "The size over two rollers, or between them in a ring."),
)

GROUPS = (
    Group("thickness", "Known thickness", THICKNESSES, folded=True),
    Group(
        "gauge",
        "Gauges",
        (
            Field(
                "span-teeth",
                "Teeth in the span",
                "How many teeth the span takes in; on a ring, how many spaces.",
                "integer",
                COUNT,
                1,
                5000,
                blank="best",
                parts=BOTH,
            ),
            Field(
                "pin",
                "Pin diameter",
                "The diameter of the balls or rollers.",
                unit=LENGTH,
                low=0.001,
                high=2000,
                blank="best",
                parts=BOTH,
            ),
        ),
    ),
)
