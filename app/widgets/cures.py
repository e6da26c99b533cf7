"""The buttons under a failed check. They need no Panel, since the early answer shows them too."""

from gearcore import Design, Member, Solution

from . import markup


def cure_buttons(design: Design, gears: Solution | Member) -> str:
    if isinstance(gears, Solution) and gears.sound:
        return ""
    from gearcore.shifts.study.cures import cures_of_gear, cures_of_pair  # the start does not need them

    cures = cures_of_pair(design, gears) if isinstance(gears, Solution) else cures_of_gear(design, gears)
    return "".join(markup.button("#" + one.design.link(), markup.said(one.action, design.units)) for one in cures)
