"""Inputs of a planetary set. Its pitch, tool, helix, backlash and criterion are the design's."""

from ...base.units import COUNT, LENGTH, RATIO, SPEED, TORQUE, Unit
from ...inputs.field import Field, Group, choice
from ..planetary.stage import GEARS

_SHAFTS = {"ring": "Ring", "sun": "Sun", "carrier": "Carrier"}

GROUPS = (
    Group(
        "planetary",
        "Planetary set",
        (
            Field("planets", "Planets", "How many planets there are.", "integer", COUNT, 1, 24, default=3.0),
            Field(
                "set-distance",
                "Center distance",
                "From the sun's axis to a planet's. Empty: it follows from two shifts, or else is the larger "
                "standard distance of the two meshes, or the nearest that is sound.",
                unit=LENGTH,
                low=0.001,
                high=1e6,
                blank="solved",
            ),
            Field(
                "set-teeth",
                "Teeth",
                "The tooth counts. The ring may have a few more or fewer than sun + 2 × planet.",
                "integer",
                COUNT,
                3,
                10_000,
                parts=GEARS,
            ),
            Field(
                "set-shift",
                "Shift x",
                "Profile shift coefficients; positive thickens the tooth, on the ring too. Empty ones are solved.",
                low=-50,
                high=50,
                blank="auto",
                parts=GEARS,
            ),
            Field(
                "set-tip-diameter",
                "Tip diameter",
                "The blanks' diameters, where they are given. Empty: the clearance is kept in both meshes, "
                "and the ring's tip stays clear of the planet's fillet.",
                unit=LENGTH,
                low=0.001,
                high=2e6,
                blank="auto",
                parts=GEARS,
            ),
            Field(
                "set-bore",
                "Bore",
                "The bores of sun and planets, and the ring's outside diameter. The sun then takes the pinion's "
                "keyway, hub and holes, and the ring the gear's holes.",
                unit=LENGTH,
                high=2e7,
                blank="none",
                parts=GEARS,
            ),
        ),
    ),
    Group(
        "set-steps",
        "Stepped planets",
        (
            Field(
                "set-kind",
                "Kind of set",
                "A stepped planet's second gear runs in the ring. With a split ring (Wolfrom) it runs in a second "
                "one, the output.",
                "choice",
                blank="By the teeth",
                choices={"simple": "Simple", "stepped": "Stepped", "split-ring": "Split ring"},
            ),
            Field(
                "step-teeth", "Step's teeth", "Of the planet's second gear.", "integer", COUNT, 3, 10_000, blank="none"
            ),
            Field(
                "output-ring-teeth",
                "Output ring",
                "Its teeth. The first ring is then held.",
                "integer",
                COUNT,
                4,
                10_000,
                blank="none",
            ),
            Field(
                "step-module",
                "Step's module",
                "Of the second step and its ring.",
                low=0.01,
                high=200,
                blank="the set's",
            ),
            Field(
                "step-dp",
                "Or its DP",
                "The diametral pitch of the second step and its ring.",
                low=0.127,
                high=2540,
                blank="the set's",
            ),
            Field(
                "step-shift",
                "Shift x",
                "Of the second step, and of the ring that it runs in. Empty ones are solved.",
                low=-50,
                high=50,
                blank="auto",
                parts=("step", "ring"),
            ),
        ),
    ),
    Group(
        "set-drive",
        "Speeds and torque",
        (
            choice("held", "Held", "The member that stands still, or is the second input.", _SHAFTS),
            choice(
                "driver",
                "Input",
                "The member that drives. Automatic: the sun, or the ring where the sun is held.",
                {"auto": "Automatic"} | _SHAFTS,
            ),
            Field("set-speed", "Input speed", "Of the member that drives.", "number", SPEED, -1e6, 1e6, 1000.0),
            Field(
                "held-speed",
                "Second input",
                "A speed for the held member, which makes the set a differential. Like signs turn the same way.",
                unit=SPEED,
                low=-1e6,
                high=1e6,
                default=0.0,
            ),
            Field(
                "set-torque",
                "Input torque",
                "On the member that drives.",
                unit=TORQUE,
                low=-1e8,
                high=1e8,
                blank="not given",
            ),
        ),
    ),
    Group(
        "set-search",
        "Find tooth counts",
        (
            Field(
                "set-ratio",
                "Wanted ratio",
                "Input speed over output speed, with the held member still. Its sign is ignored.",
                unit=RATIO,
                low=-10_000,
                high=10_000,
                blank="the set's",
            ),
            Field("set-tolerance", "Within", "How far the ratio may miss.", "number", Unit("%", digits=2), 0, 20, 1.0),
            Field("min-sun-teeth", "Least sun teeth", "The smallest sun to try.", "integer", COUNT, 3, 500, 12.0),
            Field("max-ring-teeth", "Most ring teeth", "The largest ring to try.", "integer", COUNT, 9, 1000, 200.0),
        ),
    ),
)
