"""Inputs of sizing. The ratio, the pitches on hand and the range of helix angles are the search's."""

from ..base.units import COUNT, LENGTH
from ..inputs.field import Field, Group

_ENDS = ("least", "most")

GROUPS = (
    Group(
        "size-limits",
        "Limits of size",
        (
            Field(
                "fixed-distance",
                "Center distance",
                "The housing's, if it is fixed. Empty: the smallest that hold are sought.",
                unit=LENGTH,
                low=0.01,
                high=1e5,
                blank="free",
            ),
            Field(
                "width-range",
                "Face width",
                "The least and the most to try. Empty: from 0.2 to 1.2 diameters of the smaller gear, and from 6 to 40 "
                "modules.",
                unit=LENGTH,
                low=0.01,
                high=1e5,
                blank="auto",
                parts=_ENDS,
            ),
            Field(
                "teeth-range",
                "Smaller gear's teeth",
                "The fewest and the most to try. Empty: from 12 to 100, or to 200 on a fixed distance.",
                "integer",
                COUNT,
                5,
                1000,
                blank="auto",
                parts=_ENDS,
            ),
        ),
    ),
)
