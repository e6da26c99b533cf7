"""The offer of a usual backlash. It needs no Panel, since the early answer shows it too."""

from gearcore import Design, Solution
from gearcore.tolerances.study.recommended import lacking_backlash, unusual_backlash

from ...widgets import markup


def backlash_offer(design: Design, solution: Solution) -> str:
    lacking = lacking_backlash(design, solution)
    if (advice := lacking or unusual_backlash(design, solution)) is None:
        return ""
    text, wanted = markup.said(advice[0], design.units), advice[1]
    if wanted is None:
        return markup.note(text)
    return markup.offer(text, "#" + design.change({"backlash": wanted}).link(), "Add it" if lacking else "Use it")
