"""Inputs of a master gear and of a shaper cutter as it wears."""

from ...base.units import COUNT, LENGTH
from ...inputs.field import Field, Group


def count_field(name: str, label: str, meaning: str, low: int, high: int, blank: str = "not given") -> Field:
    return Field(name, label, meaning, "integer", COUNT, low, high, blank=blank)


def length_field(name: str, label: str, meaning: str, blank: str = "not given") -> Field:
    return Field(name, label, meaning, unit=LENGTH, low=0.001, high=2e6, blank=blank)


def _mate(prefix: str, label: str, whose: str, shift: str, tip: str) -> tuple[Field, ...]:
    """The thickness and the tip of a master or a cutter."""
    return (
        Field(f"{prefix}-shift", f"{label} shift", f"The {whose}'s own shift. {shift}", low=-3, high=3, blank="auto"),
        length_field(
            f"{prefix}-base-thickness",
            f"{label} base thickness",
            f"The {whose}'s normal arc on its base circle, in place of its shift: a span over k teeth, "
            "less k − 1 base pitches.",
            "auto",
        ),
        length_field(
            f"{prefix}-tip-diameter", f"{label} tip diameter", f"The {whose}'s outside diameter. {tip}", "auto"
        ),
    )


GROUPS = (
    Group(
        "master",
        "Master gear",
        (
            count_field("master-teeth", "Master teeth", "A master of this gear's pitch, angle and helix.", 5, 1000),
            *_mate("master", "Master", "master", "Empty: 0.", "Empty: it has this gear's addendum."),
        ),
        folded=True,
    ),
    Group(
        "cutter-wear",
        "New and worn cutter",
        (
            count_field(
                "shaper-teeth",
                "Cutter teeth",
                "A shaper cutter to try on this gear; the design stays as it is. Empty: the design's own cutter.",
                5,
                1000,
                "the tool's",
            ),
            *_mate("new-cutter", "New", "new cutter", "Empty: the design's.", "Empty: it has the tool's addendum."),
            *_mate(
                "worn-cutter",
                "Worn",
                "worn cutter",
                "It falls with each sharpening.",
                "Empty: the new one's, less two modules for each unit of shift lost.",
            ),
        ),
        folded=True,
    ),
)
