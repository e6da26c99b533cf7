"""A design's thickness fit. The design's own tooth is the middle one, so that every page shows the same gear."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...base.errors import Amount, DesignError, Message, at_least, at_most, quoted
from ...base.verdict import Check, listed, note
from ...geometry.member import Blank
from ...geometry.soundness import ROLES
from ...inputs.design import Design
from ...shifts.study.thickness import is_given_as_made
from ..accuracy import CLASSES
from ..backlash import Range
from ..fields import FIT_FIELDS
from ..fits import GREATEST_DIAMETER, LETTERS, ThicknessFit

# In modules: the most that a tooth may be thinned by.
_MOST_THINNING = 0.75
LONE_RACK_TEETH = 30


def fit_of(design: Design, part: int) -> ThicknessFit | None:
    code = design.text("thickness-fit", part).strip()
    fit = ThicknessFit.read(code)
    if fit is None and code.lower() not in ("", "none"):
        cause = (
            "{} is no code of DIN 3967. It takes one of {}, and a series from 21 to 30, as in cd25, without a space."
        )
        raise DesignError("thickness-fit", cause, quoted(code), ", ".join(reversed(LETTERS)), part=part)
    return fit


def table_blank(blanks: Sequence[Blank], part: int) -> Blank:
    """The gear by which tolerances are looked up. No table has racks: one takes its pinion's, or a usual gear's."""
    blank = blanks[0] if blanks[part].is_rack else blanks[part]
    return replace(blank, teeth=LONE_RACK_TEETH) if blank.is_rack else blank


def table_diameter(blanks: Sequence[Blank], part: int) -> float:
    return 2 * abs(float(table_blank(blanks, part).signed_reference_radius))


def allowances_of(design: Design, blanks: Sequence[Blank], part: int) -> Range | None:
    """A gear's upper and lower allowance in mm, where a fit sets them."""
    fit, typed = fit_of(design, part), [design.optional(name, part) for name in FIT_FIELDS[1:]]
    # Of a code and allowances, those typed for this gear win over those that it would take from the pinion.
    own = [any(value is not None for value in design.given().get(name, ())[part : part + 1]) for name in FIT_FIELDS]
    if fit and own[0] != any(own[1:]):
        fit, typed = fit if own[0] else None, [None if own[0] else value for value in typed]
    if is_given_as_made(design, part) or (fit is None and typed == [None, None]):
        return None
    upper, lower = fit.allowances(table_diameter(blanks, part)) if fit else typed
    if fit and typed != [None, None]:
        cause = "is given along with typed allowances. Give the {}'s limits one way; the code may be none."
        raise DesignError("thickness-fit", cause, ROLES[part], part=part)
    if upper is None or lower is None:
        missing, given = FIT_FIELDS[1:] if upper is None else FIT_FIELDS[:0:-1]
        raise DesignError(missing, "is needed with the {}.", given, part=part)
    if lower > upper:
        raise DesignError("lower-allowance", "must be at most the upper one, {}.", at_most(upper), part=part)
    if lower < -(most := _MOST_THINNING * blanks[part].module) * (1 + 1e-9):
        cause = "would thin the {}'s teeth by {}. At this pitch, the lower allowance must be at least {}."
        raise DesignError(FIT_FIELDS[0 if fit else 2], cause, ROLES[part], Amount(-lower), at_least(-most), part=part)
    return upper, lower


def thickness_limits(design: Design, fitted: Range | None, part: int) -> tuple[float, float | None]:
    """How much thicker than the design's tooth the thickest is, and the tolerance under that, if any is given."""
    if fitted:
        return (fitted[0] - fitted[1]) / 2, fitted[0] - fitted[1]
    return design.number("thickness-allowance", part), design.optional("thickness-tolerance", part)


def class_of(design: Design, part: int) -> int | None:
    """The accuracy class, where one is given."""
    grade = design.optional("accuracy", part)
    if grade is not None and grade not in CLASSES[design.text("accuracy-edition")]:
        raise DesignError("accuracy", "must be from 1 to 11. Only the 1995 edition has 0 and 12.", part=part)
    return None if grade is None else int(grade)


def thinnings_of(design: Design, blanks: Sequence[Blank], thinnest: bool) -> list[float] | None:
    """j = −A_sn·cos α_n for each gear, at the middle of its fit or its lower limit. None where no fit counts."""
    found = [allowances_of(design, blanks, part) for part in range(len(blanks))]
    if not any(found):
        return None
    return [
        -(0.0 if own is None else own[1] if thinnest else sum(own) / 2) * math.cos(blank.tool.pressure_angle_rad) + 0.0
        for own, blank in zip(found, blanks, strict=True)
    ]


def notes_on_fit(design: Design, blanks: Sequence[Blank]) -> Iterator[Check]:
    """What a fit does to the design, and which inputs it leaves unused."""
    fitted, roles = [], ROLES if len(blanks) > 1 else ("gear",)
    for part, role in enumerate(roles):
        member = role if len(blanks) > 1 else None
        if found := allowances_of(design, blanks, part):
            fitted.append(role)
            text = "The {} is shown at the middle of its thickness fit, whose allowances are {} and {}."
            yield note("fit", member, text, role, *map(Amount, found))
            if fit_of(design, part) and table_diameter(blanks, part) > GREATEST_DIAMETER:
                text = "DIN 3967 ends at a diameter of 10 m. The {} gets the allowances of its last band."
                yield Check("fit_range", member, "caution", Message(text, role))
        elif is_given_as_made(design, part):
            yield note("fit", member, "The {} exists or has its thickness typed, so no fit changes it.", role)
    replaced = ["backlash", "backlash-share"] * bool(fitted)
    replaced += ["thickness-allowance", "thickness-tolerance"] * (len(fitted) == len(blanks))
    if unused := [name for name in replaced if design.has(name)]:
        yield note(
            "unused", None, "The thickness fit takes the place of {}, so nothing is counted twice.", listed(unused)
        )
