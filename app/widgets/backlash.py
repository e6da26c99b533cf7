"""The offer of a usual backlash. It needs no Panel, since the early answer shows it too."""

from gearcore import Design, Solution
from gearcore.base.errors import Message
from gearcore.tolerances.study.recommended import lacking_backlash, unusual_backlash

from . import markup


def backlash_offer(design: Design, solution: Solution) -> str:
    """For a pair that has none, or an unusual one."""
    if lacking := lacking_backlash(design, solution):
        return _offer(design, "backlash", *lacking, "Add it")
    return usual_backlash_offer(design, "backlash", float(solution.pair.center_distance), solution.layout.pinion.module)


def usual_backlash_offer(design: Design, field: str, distance: float, module: float) -> str:
    unusual = unusual_backlash(design, field, distance, module)
    return _offer(design, field, *unusual, "Use it") if unusual else ""


def _offer(design: Design, field: str, message: Message, wanted: float | None, action: str) -> str:
    text = markup.said(message, design.units)
    return (
        markup.note(text) if wanted is None else markup.offer(text, "#" + design.change({field: wanted}).link(), action)
    )
