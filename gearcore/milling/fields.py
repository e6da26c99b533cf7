"""Inputs of a dividing head, and of a hobbing machine's change gears."""

from ..base.units import COUNT, LENGTH
from ..inputs.field import Field, Group, choice

_LIST = "Tooth counts, with spaces between; 20-60 stands for each from 20 to 60, and 20-120/5 for every fifth."

GROUPS = (
    Group(
        "dividing-head",
        "Cutter and dividing head",
        (
            Field(
                "cutter-number",
                "Cutter's number",
                "To see what another cutter of the set would do. It is numbered as cutters of this pitch are.",
                "integer",
                COUNT,
                1,
                8,
                blank="by the teeth",
            ),
            Field(
                "head-ratio",
                "Head's ratio",
                "The turns of the crank for one of the spindle.",
                "integer",
                COUNT,
                1,
                720,
                default=40.0,
            ),
            Field(
                "plates",
                "Hole circles",
                "The holes in each circle of your plates, with spaces between. Empty: Brown & Sharpe's three plates.",
                "text",
                high=400,
                blank="B&S",
            ),
            Field(
                "head-gears",
                "Change gears",
                f"Of the dividing head. {_LIST} Empty: Brown & Sharpe's twelve.",
                "text",
                high=800,
                blank="B&S",
            ),
            Field(
                "leadscrew-pitch",
                "Table's screw",
                "How far the table moves in a turn of its screw, for a helix. Empty: 5 mm for a module, else ¼ in.",
                unit=LENGTH,
                low=0.1,
                high=100,
                blank="usual",
            ),
        ),
    ),
    Group(
        "hobber",
        "Hobbing machine",
        (
            Field(
                "index-constant",
                "Index constant",
                "K, from the machine's manual: its index gears are K × starts/teeth.",
                low=0.1,
                high=2000,
                blank="not given",
            ),
            Field(
                "differential-constant",
                "Differential constant",
                "K_d, if it has a differential: those gears are K_d·sin β/(m_n·starts), or in inches K_d·sin "
                "β·P/starts.",
                unit=LENGTH,
                low=0.001,
                high=1e4,
                blank="none",
            ),
            Field(
                "feed-constant",
                "Feed constant",
                "The feed for a turn of the work, with feed gears of 1 to 1.",
                unit=LENGTH,
                low=0.001,
                high=100,
                blank="not given",
            ),
            Field(
                "hob-feed",
                "Wanted feed",
                "For a turn of the work. Empty: a third of a module.",
                unit=LENGTH,
                low=0.001,
                high=100,
                blank="auto",
            ),
            Field(
                "feed-number",
                "Feed number C",
                "Without a differential: the turns of the work in which it gains or loses a tooth.",
                "integer",
                COUNT,
                1,
                100_000,
                blank="best",
            ),
            choice(
                "hob-direction",
                "Direction",
                "Without a differential, it decides whether the work gains or loses.",
                {"conventional": "Conventional", "climb": "Climb"},
            ),
            Field(
                "hobber-gears",
                "Change gears",
                f"Of the machine. {_LIST} Empty: one of each from 20 to 100.",
                "text",
                high=800,
                blank="20-100",
            ),
        ),
    ),
    Group(
        "quadrant",
        "Quadrant",
        (
            Field(
                "stud-clearance",
                "Stud's clearance",
                "In teeth: by how much each two meshing gears must exceed the other gear on the stud, so that it "
                "clears the shaft.",
                "integer",
                COUNT,
                0,
                100,
                default=15.0,
            ),
        ),
        folded=True,
    ),
)
