"""Inputs of flank modifications, and of the errors of a mesh."""

from ..base.units import LENGTH, SMALL_LENGTH
from ..files.trace import LONGEST_TEXT
from ..inputs.field import BOTH, Field, Group, choice

_DEEPEST, _LONGEST = 100.0, 2e7
_LEADING = "The leading end is where helical teeth meet first; on spur gears, choose either."


def _depth(name: str, label: str, meaning: str, *, signed: bool = False, parts: tuple[str, ...] = BOTH) -> Field:
    return Field(
        name,
        label,
        f"{meaning} A unit may be typed, as in 15 um.",
        unit=SMALL_LENGTH,
        low=-_DEEPEST if signed else 0.0,
        high=_DEEPEST,
        blank="none",
        parts=parts,
        shared=bool(parts),
    )


def _size(name: str, label: str, meaning: str, blank: str, parts: tuple[str, ...] = BOTH) -> Field:
    return Field(
        name, label, meaning, unit=LENGTH, low=1e-3, high=_LONGEST, blank=blank, parts=parts, shared=bool(parts)
    )


def _profile(role: str) -> Field:
    name = f"{role}-profile"

    def read(filename: str, content: bytes) -> str:
        from ..files.trace_table import read_trace

        return read_trace(filename, content, name, role).text()

    meaning = (
        f"The {role}'s loaded flank, as a table (CSV or xlsx) with units in its headings: diameter, radius, roll angle "
        "or roll length; and deviation (plus is more metal) or relief (plus is metal removed), normal to the flank."
    )
    label = f"{role.capitalize()}'s table"
    return Field(name, label, meaning, "file", high=LONGEST_TEXT, accept=".csv,.tsv,.txt,.xlsx", read=read)


GROUPS = (
    Group(
        "profile-modification",
        "Profile modification",
        (
            _depth("tip-relief", "Tip relief", "C_αa: the depth taken off at the tip, normal to the flank."),
            _size(
                "tip-relief-diameter",
                "From diameter",
                "Where the tip relief starts. Empty: one base pitch past the start of contact, which is a long relief.",
                "auto",
            ),
            _depth(
                "root-relief", "Root relief", "C_αf: the depth taken off at the lowest contact, normal to the flank."
            ),
            _size(
                "root-relief-diameter",
                "Up to diameter",
                "Where the root relief ends. Empty: one base pitch before the end of contact.",
                "auto",
            ),
            choice(
                "relief-shape",
                "Relief shape",
                "How tip and root relief grow with the roll length.",
                {"linear": "Linear", "parabolic": "Parabolic"},
            ),
            _depth(
                "profile-crowning",
                "Profile crowning",
                "C_α: a parabola that takes this off at the lowest contact and at the tip.",
            ),
            _depth(
                "profile-slope",
                "Profile slope",
                "C_Hα: how much more is taken off at the tip than at the lowest contact.",
                signed=True,
            ),
        ),
        folded=True,
    ),
    Group(
        "lead-modification",
        "Lead modification",
        (
            _depth("crowning", "Lead crowning", "C_β: a parabola that takes this off at each end of the face."),
            _depth(
                "lead-slope",
                "Lead slope",
                f"C_Hβ: how much more is taken off at the leading end than at the other. {_LEADING}",
                signed=True,
            ),
            _depth("end-relief", "End relief", "C_βI and C_βII: a straight ramp that takes this off at each end."),
            _size("end-relief-length", "Its length", "Along the face. Empty: a tenth of the face width.", "auto"),
        ),
        folded=True,
    ),
    Group(
        "alignment",
        "Alignment and errors",
        (
            _depth(
                "misalignment",
                "Misalignment",
                f"From end to end of the face, normal to the flanks. A positive one loads the leading end. {_LEADING}",
                signed=True,
                parts=(),
            ),
            _depth(
                "pitch-error",
                "Pitch error",
                "One tooth of the pinion stands proud by this, normal to its flank. A negative one stands back.",
                signed=True,
                parts=(),
            ),
            _size(
                "bearing-span",
                "Bearing span",
                "Between the two bearings of the pinion's shaft, whose bending and twist then add to the misalignment.",
                "rigid",
                (),
            ),
            _size("shaft-diameter", "Shaft diameter", "Of the pinion's solid steel shaft.", "rigid", ()),
            Field(
                "bearing-offset",
                "Pinion from mid-span",
                "To the middle of the face, toward the leading end. Beyond half the span, the pinion is overhung.",
                unit=LENGTH,
                low=-_LONGEST,
                high=_LONGEST,
                default=0.0,
            ),
            choice(
                "torque-end",
                "Torque enters at",
                "The end of the pinion's face at which its shaft drives it. Usual: the trailing end, or the bearings' "
                "side of an overhung pinion.",
                {"usual": "Usual", "trailing": "Trailing end", "leading": "Leading end"},
            ),
        ),
        folded=True,
    ),
    Group("measured-profile", "Measured profile", tuple(map(_profile, BOTH)), folded=True),
)

MODIFICATION_INPUTS = ("profile-modification", "lead-modification")
FLANK_INPUTS = tuple(group.name for group in GROUPS)
"""The groups of every study of a mesh under load."""
