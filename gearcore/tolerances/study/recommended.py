"""The backlash to offer where a design has none, or an unusual one."""

import math

from ...base.errors import Amount, Message
from ...base.units import LENGTH
from ...inputs.design import Design
from ...shifts.solve import Solution
from ...shifts.study.fit import has_fit
from ...shifts.study.thickness import is_given_as_made
from ..recommended import recommended_for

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
    return _offer(design, solution, text)


def unusual_backlash(design: Design, solution: Solution) -> tuple[Message, float | None] | None:
    """The same, where a typed backlash is far from the recommended one."""
    share = solution.pair.backlash / recommended_for(solution.pair)
    if not design.optional("backlash") or has_fit(design) or _USUAL[0] <= share <= _USUAL[1]:
        return None
    text = f"The backlash is {'small' if share < 1 else 'large'} for gears of this size: {{}} is the usual least."
    return _offer(design, solution, text)


def _offer(design: Design, solution: Solution, text: str) -> tuple[Message, float | None]:
    scale, least = LENGTH.scale(design.units), recommended_for(solution.pair)
    digits = 1 - math.floor(math.log10(least / scale))
    wanted = math.ceil(least / scale * 10**digits) / 10**digits * scale
    settled = design.has("center-distance") and all(is_given_as_made(design, part) for part in (0, 1))
    return Message(text, Amount(wanted)), None if settled or has_fit(design) else wanted
