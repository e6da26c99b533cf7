"""The backlash to offer where a design has none, or an unusual one."""

import math

from ...base.errors import Amount, Message
from ...base.units import LENGTH
from ...inputs.design import Design
from ...shifts.solve import Solution
from ...shifts.study.fit import has_fit
from ...shifts.study.thickness import is_given_as_made
from ..recommended import least_backlash, recommended_for

# In modules: shifts that are copied to three decimals leave less than this.
_NONE = 1e-3
# Of the recommended backlash. A typed one outside this may be left over from gears of another size.
_USUAL = 0.75, 2.0


def lacking_backlash(design: Design, solution: Solution) -> tuple[Message, float | None] | None:
    """Where the pair has no backlash at all: what to say, and the `backlash` to offer, if typing one would do."""
    pair, module = solution.pair, solution.layout.pinion.module
    if not pair.coast_flanks_mesh or pair.backlash > _NONE * module:
        return None
    text = "This pair has no backlash. Real gears need some, or they bind: at least {} is recommended."
    wanted = _rounded_up(design, recommended_for(pair))
    settled = design.has("center-distance") and all(is_given_as_made(design, part) for part in (0, 1))
    return Message(text, Amount(wanted)), None if settled or has_fit(design) else wanted


def unusual_backlash(design: Design, field: str, distance: float, module: float) -> tuple[Message, float] | None:
    """Where the backlash in a `field` is far from the recommended one: what to say, and the value to offer."""
    typed, least = design.optional(field), least_backlash(distance, module)
    if not typed or (field == "backlash" and has_fit(design)) or _USUAL[0] <= typed / least <= _USUAL[1]:
        return None
    text = f"The backlash is {'small' if typed < least else 'large'} for gears of this size: {{}} is the usual least."
    return Message(text, Amount(wanted := _rounded_up(design, least))), wanted


def _rounded_up(design: Design, backlash: float) -> float:
    """To two digits, in the design's units."""
    scale = LENGTH.scale(design.units)
    digits = 1 - math.floor(math.log10(backlash / scale))
    return float(math.ceil(backlash / scale * 10**digits - 1e-9) / 10**digits * scale)
