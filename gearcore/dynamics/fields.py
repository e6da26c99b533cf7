"""Inputs of dynamics."""

from ..base.units import COUNT, DENSITY, INERTIA, LENGTH, RATIO, SHAFT_STIFFNESS, SPEED
from ..inputs.field import BOTH, Field, Group, choice


def _inertia(name: str, label: str, meaning: str, parts: tuple[str, ...] = ()) -> Field:
    return Field(name, label, meaning, unit=INERTIA, low=1e-12, high=1e18, blank="assumed", parts=parts)


def _speed(name: str, label: str, meaning: str) -> Field:
    return Field(name, label, meaning, unit=SPEED, low=1e-3, high=1e6, blank="assumed")


def _damping(name: str, label: str, where: str, default: float) -> Field:
    meaning = f"The damping of {where}, as a fraction of critical."
    return Field(name, label, meaning, unit=RATIO, low=0.001, high=0.9, default=default)


GROUPS: tuple[Group, ...] = (
    Group(
        "sweep",
        "Sweeps",
        (
            _speed("min-speed", "Lowest speed", "Where sweeps start. Empty: a twentieth of the resonant speed."),
            _speed("max-speed", "Highest speed", "Where sweeps end. Empty: 1.2 times the resonant speed."),
            Field("speed-count", "Speeds", "How many, evenly spaced.", "integer", COUNT, 2, 400, default=100.0),
            Field(
                "offset-limit",
                "Offset limit",
                "The most offset that a balance may give the pinion. The least tip land and the other limits of "
                "sound teeth hold in any case.",
                unit=LENGTH,
                low=-1e4,
                high=1e4,
                blank="sound teeth",
            ),
            choice(
                "weighting",
                "Weighting",
                "What each speed counts for in the average offset: all alike; its load cycles in equal times; or "
                "those cycles times the ninth power of its balanced stress, as fatigue damage roughly goes.",
                {"even": "Even", "cycles": "By load cycles", "damage": "By damage"},
            ),
            Field(
                "compare-offsets",
                "Compare",
                "Pinion offsets to draw against speed beside the design's own. The gear takes the rest. With none "
                "given: the least, middle and most that are allowed.",
                unit=LENGTH,
                low=-1e4,
                high=1e4,
                parts=("first", "second", "third"),
            ),
        ),
    ),
    Group(
        "drive",
        "Drive",
        (
            _inertia("inertia", "Inertia", "With hub and shaft. Empty: a solid disc to the reference circle.", BOTH),
            Field(
                "shaft-stiffness",
                "Shaft",
                "The torsional stiffness from motor to pinion, and from gear to load. Empty: steel shafts ten "
                "diameters long, the pinion's 0.3 of its diameter and the gear's as highly stressed.",
                unit=SHAFT_STIFFNESS,
                low=1e-9,
                high=1e15,
                blank="assumed",
                parts=BOTH,
            ),
            Field(
                "density",
                "Density",
                "Empty: the material's, or else steel's. It gives the inertias that are not typed.",
                unit=DENSITY,
                low=100,
                high=25_000,
                default=7850.0,
                parts=BOTH,
                shared=True,
            ),
            _inertia("motor-inertia", "Motor inertia", "Empty: ten times the pinion's disc."),
            _inertia("load-inertia", "Load inertia", "Empty: ten times the gear's disc."),
            _damping("mesh-damping", "Mesh damping", "the teeth", 0.1),
            _damping("shaft-damping", "Shaft damping", "each shaft", 0.01),
        ),
        folded=True,
    ),
)
