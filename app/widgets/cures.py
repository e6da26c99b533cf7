"""The buttons under a failed check. They need no Panel, since the early answer shows them too."""

from gearcore import Design, Member, Solution

from . import markup


def cure_buttons(design: Design, gears: Solution | Member) -> markup.Cures:
    if isinstance(gears, Solution) and gears.sound:
        return None
    from gearcore.shifts.study.cures import cures_of_gear, cures_of_pair  # the start does not need them

    if isinstance(gears, Solution):
        name, cures = next(one.name for one in gears.checks if one.status == "fail"), cures_of_pair(design, gears)
    else:
        name, cures = "undercut", cures_of_gear(design, gears)
    buttons = "".join(markup.button("#" + one.design.link(), markup.said(one.action, design.units)) for one in cures)
    return (name, buttons) if cures else None
