"""Inputs of a gear to identify."""

from ...base.units import ANGLE, LENGTH
from ...inputs.field import Field, Group, choice
from ...shifts.fields.pair import STEEPEST_HELIX
from ..identify import USUAL_ERROR
from .tfactor import count_field, length_field


def _span(order: str) -> tuple[Field, ...]:
    return (
        length_field(
            f"{order}-span", f"{order.capitalize()} span", "The size over some teeth, on their least worn flanks."
        ),
        count_field(f"{order}-span-teeth", "over teeth", f"How many teeth the {order} span takes in.", 1, 5000),
    )


GROUPS = (
    Group(
        "identify",
        "Identify a gear",
        (
            count_field("measured-teeth", "Teeth counted", "The teeth of the external gear in your hand.", 3, 10_000),
            length_field(
                "measured-diameter",
                "Outside diameter",
                "Over the tips.",
            ),
            choice(
                "diameter-by",
                "Taken",
                "Across an odd number of teeth, a caliper reads short of the tip circle. Automatic: either, unless "
                "two spans are given.",
                {"auto": "Automatic", "caliper": "By caliper", "circle": "Of the circle"},
            ),
            length_field("measured-root", "Root diameter", "The outside diameter, less twice the depth of a space."),
            *_span("first"),
            *_span("second"),
            length_field("measured-pins", "Over pins", "The size over two pins or balls, in opposite spaces."),
            length_field("measuring-pin", "of diameter", "Of those pins."),
            Field(
                "measured-helix-angle",
                "Helix angle",
                "On the reference cylinder, a little less than at the tips. A negative angle means left hand.",
                unit=ANGLE,
                low=-STEEPEST_HELIX,
                high=STEEPEST_HELIX,
                default=0.0,
            ),
            Field(
                "measured-tip-helix",
                "Or at the tips",
                "The helix angle of the marks that the tips leave when the gear is rolled on paper. A negative angle "
                "means left hand.",
                unit=ANGLE,
                low=-STEEPEST_HELIX,
                high=STEEPEST_HELIX,
                blank="not given",
            ),
            count_field("measured-mate-teeth", "Mate's teeth", "Of the external gear that it runs with.", 3, 10_000),
            length_field("measured-distance", "Center distance", "From its axis to that mate's."),
            length_field("measured-mate-diameter", "Mate's diameter", "Of that mate's tip circle."),
            Field(
                "measuring-error",
                "Measuring error",
                "The most by which a size may be off, uneven wear included.",
                unit=LENGTH,
                low=1e-4,
                high=5,
                blank=f"{USUAL_ERROR:g} mm",
            ),
        ),
    ),
)
