"""The verdict on a worm drive."""

from collections.abc import Iterator

import numpy as np

from ...base.errors import Amount, Message, at_least
from ...base.units import NUMBER, RATIO, SMALL_LENGTH
from ...base.verdict import Check, note
from ..drive import WormDrive
from ..running import Running
from ..study.drive import Solved

# In modules.
_LEAST_LAND, _SLACK = 0.2, 1e-3
_LEAST_CONTACT_RATIO = 1.1


def _wheel(drive: WormDrive) -> Iterator[Check]:
    undercut, lands = np.abs(drive.undercut_heights), drive.thicknesses[:, -1]
    if not undercut.size:
        yield Check("undercut", None, "pass", Message("The wheel is not undercut."))
    elif undercut.min() == 0:
        text = "The wheel is undercut in its mid-plane. Give it more teeth, more shift or a larger pressure angle."
        yield Check("undercut", None, "fail", Message(text))
    else:
        text = "The wheel is undercut from about {} off its mid-plane, where it loses some contact."
        yield Check("undercut", None, "caution", Message(text, Amount(undercut.min())))
    place, cure = Amount(abs(drive.heights[lands.argmin()])), "Make its outside diameter, its width or its shift less."
    if drive.thicknesses[:, :-1].min() < 0 < drive.tip_land:
        yield Check("tip_land", None, "fail", Message("The undercut goes through the wheel's teeth."))
    elif drive.tip_land <= 0:
        yield Check(
            "tip_land", None, "fail", Message("The wheel's teeth are pointed at {} off the mid-plane. {}", place, cure)
        )
    elif drive.tip_land < _LEAST_LAND * drive.module:
        text = "The wheel's tips are only {} thick at {} off the mid-plane. {}"
        yield Check("tip_land", None, "caution", Message(text, Amount(drive.tip_land), place, cure))
    else:
        yield Check("tip_land", None, "pass", Message("The wheel's tips are {} thick or more.", Amount(drive.tip_land)))


def _mesh(drive: WormDrive) -> Iterator[Check]:
    worm, ratio = drive.worm, drive.contact_ratio
    text = "The contact ratio is {} in the mid-plane; the least is 1.1."
    yield Check(
        "contact_ratio", None, "pass" if ratio >= _LEAST_CONTACT_RATIO else "fail", Message(text, Amount(ratio, RATIO))
    )
    if drive.worm_length < drive.working_length:
        text = "Some contact lies beyond the worm's ends. For all of it, the worm must be {} long."
        short = Message(text, at_least(drive.working_length))
        yield (
            Check("worm_length", None, "caution", short)
            if drive.given_length
            else note("worm_length", None, "{}", short)
        )
    if (land := 2 * float(worm.half_thickness(worm.tip_radius))) < _LEAST_LAND * drive.module:
        yield Check("worm_land", None, "caution", Message("The thread's tip is only {} thick.", Amount(land)))
    if worm.form == "zi" and worm.base_radius > drive.throat_radius:
        text = (
            "The base cylinder lies within the working depth, and the flank under it is no involute. Use a thicker "
            "worm."
        )
        yield Check("base_cylinder", None, "caution", Message(text))
    if drive.oversize:
        text = (
            "With an oversize hob the flanks touch in a patch. The contact ratio and lines are those of an exact one."
        )
        yield note("oversize", None, text)
        if (proud := -float(np.nanmin(drive.gaps))) > _SLACK * drive.module:
            text = (
                "The oversize hob leaves the flank up to {} proud of the worm's own envelope, which takes from the "
                "backlash."
            )
            yield Check(
                "oversize",
                None,
                "fail" if 2 * proud > worm.thinning else "caution",
                Message(text, Amount(proud, SMALL_LENGTH)),
            )


def _locking(running: Running) -> Check:
    limit = Amount(running.locking_friction, NUMBER)
    if not running.efficiency:
        return Check("self_locking", None, "fail", Message("At this friction the worm cannot drive the wheel."))
    if running.back_efficiency:
        return note("self_locking", None, "The wheel can drive the worm, at any friction under {}.", limit)
    text = (
        "Self-locking at a friction of {} or more. That is not a brake: vibration lowers friction, and a load can run "
        "back."
    )
    return Check("self_locking", None, "caution", Message(text, limit))


def worm_checks(solved: Solved) -> Iterator[Check]:
    yield from (*_wheel(solved.drive), *_mesh(solved.drive), _locking(solved.running), *solved.checks)
    if solved.wires is None:
        yield Check("wires", None, "caution", Message("A wire of {} does not rest on the flanks.", Amount(solved.wire)))
    elif solved.wires.size <= 2 * solved.drive.worm.tip_radius:
        yield Check(
            "wires", None, "caution", Message("The wires lie under the tips, where no anvil reaches. Use larger ones.")
        )
    yield note("rating", None, "No load is rated: not wear, heat or strength.")
