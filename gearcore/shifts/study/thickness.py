"""Shifts from thicknesses, however these are given."""

import math

from ...base.arrays import Floats
from ...base.errors import DesignError
from ...base.involute import involute
from ...geometry.member import Blank
from ...geometry.soundness import ROLES
from ...inputs.design import Design
from ...inspection.pins import backlash_from_pins
from ...inspection.span import base_thickness_from_span
from ...inspection.tfactor import shift_for_t_factor
from ..fields.thickness import THICKNESSES
from .blanks import about, is_pair


def thickness_field(design: Design, part: int) -> str | None:
    """The field that gives a member's real thickness, if one does."""
    names = [field.name for field in THICKNESSES if design.optional(field.name, part) is not None]
    given = names + (["shift"] if design.optional("shift", part) is not None else [])
    if len(given) > 1:
        raise DesignError(given[0], "is given along with {}. Give each gear's thickness one way.", given[1], part=part)
    return names[0] if names else None


def is_given_as_made(design: Design, part: int) -> bool:
    """Whether a gear exists, or has its real thickness typed. No fit may then change it."""
    exists = design.text("existing") in (ROLES[part], "both") if is_pair(design) else design.has("existing")
    return exists or thickness_field(design, part) is not None


def nominal_shift(design: Design, part: int, blank: Blank, thinning: float) -> float | None:
    """The typed shift, or the one that leaves the given thickness after `thinning`."""
    name = thickness_field(design, part)
    if name is None:
        return design.optional("shift", part)
    with about(part):
        return _generating_shift(design, name, part, blank) + thinning / blank.thickness_per_shift


def _generating_shift(design: Design, name: str, part: int, blank: Blank) -> float:
    value: Floats = design.number(name, part)
    if name in ("tooth-thickness", "space-width"):
        value = math.pi * blank.module - value if name == "space-width" else value
        return float((value - blank.reference_thickness(0.0)) / blank.arc_per_shift)
    if blank.is_rack:
        raise DesignError(name, "does not fix a rack's teeth. Give its tooth thickness, or nothing.")
    gear = blank.gear(0.0)
    if name in ("t-factor", "t-angle"):
        return shift_for_t_factor(blank, float(value if name == "t-factor" else involute(math.radians(value))))
    if name in ("over-balls", "over-rollers"):
        pin = _gauge(design, "pin", part, name)
        return -backlash_from_pins(gear, float(value), pin, rollers=name == "over-rollers") / blank.thickness_per_shift
    if gear.coast:
        raise DesignError(name, "has no meaning with unlike flanks. Give the tooth thickness, or the size over balls.")
    if name == "span":
        value = base_thickness_from_span(gear, float(value), int(_gauge(design, "span-teeth", part, name)))
    return float(blank.shift_for(value))


def _gauge(design: Design, gauge: str, part: int, measure: str) -> float:
    value = design.optional(gauge, part)
    if value is None:
        raise DesignError(gauge, "is needed with {}.", measure)
    return value
