"""Inputs of the search for tooth counts."""

from ..base.units import ANGLE, COUNT, Unit
from ..inputs.field import Field, Group, choice
from ..shifts.fields.pair import STEEPEST_HELIX
from .screening import RANKINGS

PERCENT = Unit("%", digits=3)
_LIST = "Part them by spaces or commas, and write decimals with a point."

GROUPS = (
    Group(
        "search",
        "Ratio and tools",
        (
            Field(
                "ratio",
                "Ratio",
                "The gear's teeth over the pinion's. Empty: the design's own.",
                low=0.001,
                high=1000,
                blank="design's",
            ),
            Field(
                "ratio-tolerance",
                "Ratio within ±",
                "How far the ratio may miss, in percent.",
                unit=PERCENT,
                high=50,
                default=3.0,
            ),
            Field(
                "modules",
                "Modules",
                f"The modules on hand. {_LIST} With no list at all, the design's own pitch is tried.",
                "text",
                high=400,
                blank="e.g. 2 2.5 3",
            ),
            Field(
                "dps",
                "Diametral pitches",
                f"The diametral pitches on hand. {_LIST}",
                "text",
                high=400,
                blank="e.g. 8 10",
            ),
            Field(
                "helix-range",
                "Helix from, to",
                "The least and the most helix angle to try. Empty: the design's own angle.",
                unit=ANGLE,
                high=STEEPEST_HELIX,
                blank="design's",
                parts=("least", "most"),
            ),
            choice("rank", "Rank by", "What puts a pair at the head of the list.", RANKINGS),
            Field("most-pairs", "List at most", "Where the list is cut.", "integer", COUNT, 1, 1000, default=25.0),
        ),
    ),
)
