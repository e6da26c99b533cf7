"""The inputs of a pair and its tools."""

from ...inputs.field import PITCHES
from . import pair, rack, thickness, tool

GROUPS = (*pair.GROUPS, *thickness.GROUPS, *tool.GROUPS, *rack.GROUPS)

PAIR_INPUTS = (
    *("gears", "helix", "mesh", "fill", "tips", "tool", "tool-features", "rack", "thickness", "gauge", "limits"),
    *("double-helical", "fit", "about", "view"),
)
"""The groups of a command about a pair."""
ONE_GEAR_INPUTS = (*PAIR_INPUTS, "member")
"""The groups of a command about one gear: that gear alone, or the `member` of a pair."""
SIZES = (
    *PITCHES,
    "teeth",
    "kind",
    "pressure-angle",
    "helix-angle",
    "center-distance",
    "shift",
    "thickness",
    "backlash",
)
"""Whatever is computed for a whole pair depends on these, so they are never idle."""
