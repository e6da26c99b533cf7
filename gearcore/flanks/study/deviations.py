"""The flank modifications and errors that a design describes."""

from collections.abc import Iterator
from dataclasses import replace

from ...base.errors import Amount, DesignError, Message, at_least, at_most
from ...base.units import SMALL_LENGTH
from ...base.verdict import Check, note
from ...geometry.member import Member
from ...geometry.pair import Pair
from ...geometry.soundness import ROLES
from ...inputs.design import Design
from ...shifts.study.blanks import is_pair
from ..modification import Deviations, Flank, Relief
from ..shaft import Shaft
from .given import DEPTHS
from .measured import measured_profile

DEEPEST = 0.2
"""In modules. Anything deeper is no modification, and most likely a number of micrometers."""

# The shortest relief in modules of roll, and the least and most that is assumed, as shares of the path of contact.
_SHORTEST = 0.02
_ASSUMED_SHARES = 0.05, 0.5
# What each input needs to have any effect.
_NEEDS = {
    "tip-relief-diameter": "tip-relief",
    "root-relief-diameter": "root-relief",
    "end-relief-length": "end-relief",
    "bearing-offset": "bearing-span",
    "torque-end": "bearing-span",
}


def deviations_of(design: Design, pair: Pair, face_width: float) -> tuple[Deviations, tuple[Check, ...]]:
    """The design's deviations, and what was assumed or left unused about them."""
    checks = list(_unused(design))
    flanks = _flank(design, pair, 0, face_width, checks), _flank(design, pair, 1, face_width, checks)
    misalignment, pitch_error = (depth_of(design, name, pair.pinion) for name in ("misalignment", "pitch-error"))
    return Deviations(flanks, misalignment, pitch_error, shaft_of(design, pair, face_width)), tuple(checks)


def depth_of(design: Design, name: str, member: Member, part: int | None = None) -> float:
    depth, most = design.optional(name, part or 0) or 0.0, DEEPEST * member.blank.module
    if abs(depth) > most:
        cause = "must be at most {} in size, for teeth of this pitch. For micrometers, type the unit, as in 15um."
        raise DesignError(name, cause, at_most(most, SMALL_LENGTH), part=part)
    return depth


def _unused(design: Design) -> Iterator[Check]:
    for name, needed in _NEEDS.items():
        if design.has(name) and not design.has(needed):
            yield note("unused", None, "With no {} given, this is not used: {}.", needed.replace("-", " "), name)


def _flank(design: Design, pair: Pair, part: int, face_width: float, checks: list[Check]) -> Flank:
    member = pair.members[part]
    lowest, highest = _rolls_in_use(pair, part)

    def depth(name: str) -> float:
        return depth_of(design, name, member, part)

    def relief(name: str, end: float) -> Relief | None:
        if not depth(name):
            return None
        start = _relief_start(design, name, pair, part, checks)
        return Relief(depth(name), start, end, 2 if design.text("relief-shape") == "parabolic" else 1)

    length = _end_relief_length(design, part, face_width)
    if depth("end-relief") and length is None:
        text = "No end-relief-length is given, so a tenth of the face is assumed: {}."
        checks.append(note("end_relief", None, text, Amount(face_width / 10)))
    measured, said = measured_profile(design, member, part, (lowest, highest))
    checks += said
    return Flank(
        lowest,
        highest,
        relief("tip-relief", highest),
        relief("root-relief", lowest),
        depth("profile-crowning"),
        depth("profile-slope"),
        measured,
        depth("crowning"),
        depth("lead-slope"),
        depth("end-relief"),
        length / face_width if length else 0.1,
    )


def _end_relief_length(design: Design, part: int, face_width: float) -> float | None:
    length = design.optional("end-relief-length", part)
    if length is not None and length > face_width / 2 * (1 + 1e-9):
        cause = "must be at most half the face width, {}."
        raise DesignError("end-relief-length", cause, at_most(face_width / 2), part=part)
    return length


def require_on_gear(design: Design, member: Member, face_width: float) -> None:
    """Refuses the modifications that a gear alone cannot have."""
    for name in DEPTHS:
        depth_of(design, name, member, 0)
    _end_relief_length(design, 0, face_width)
    for field in ("tip-relief-diameter", "root-relief-diameter"):
        if design.optional(field) is not None:
            _typed_roll(design, field, member, 0, (float(member.form.start), float(member.form.working_end)))


def _rolls_in_use(pair: Pair, part: int) -> tuple[float, float]:
    """A member's roll at its lowest contact, and at its tip."""
    lowest, member = float(pair.roll_sum - pair.path[1] if part else pair.path[0]), pair.members[part]
    return lowest, max(float(member.form.working_end), lowest + 2 * _SHORTEST * member.blank.module)


def _relief_start(design: Design, name: str, pair: Pair, part: int, checks: list[Check]) -> float:
    """The roll at which a tip or root relief runs out into the involute."""
    member, field, role = pair.members[part], f"{name}-diameter", ROLES[part]
    (lowest, highest), at_tip = _rolls_in_use(pair, part), name == "tip-relief"
    diameter, shortest = design.optional(field, part), _SHORTEST * member.blank.module
    if member.blank.is_rack:
        if any(design.given().get(field, ())[1:]):
            raise DesignError(field, "cannot be a rack's. Its relief is as long as the pinion's.", part=part)
        # Both reliefs then span the same length of the path.
        along = _relief_start(design, name, pair, 0, []) - float(pair.path[0])
        start = min(max(lowest + along, lowest + shortest * (not at_tip)), highest - shortest * at_tip)
        text = "The rack's {} is as long as the pinion's: {} of roll."
        checks.append(note("relief", role, text, name, Amount(highest - start if at_tip else start - lowest)))
        return start
    if diameter is None:
        path, (least, most) = highest - lowest, _ASSUMED_SHARES
        length = min(max(path - float(member.shape.transverse_base_pitch), least * path), most * path)
        start = highest - length if at_tip else lowest + length
        text = "No {} is given, so the {}'s is taken as {}, for a long relief."
        checks.append(note("relief", role, text, field, role, Amount(diameter_at(member, start))))
        return start
    ends = (float(member.form.start), highest - shortest) if at_tip else (lowest + shortest, highest)
    return _typed_roll(design, field, member, part, ends)


def _typed_roll(design: Design, field: str, member: Member, part: int, ends: tuple[float, float]) -> float:
    """The roll at a typed diameter, which must lie between two rolls."""
    diameter, role = design.number(field, part), ROLES[part] if is_pair(design) else "gear"
    low, high = sorted(diameter_at(member, roll) for roll in ends)
    if not low <= diameter <= high:
        shared = Message(" One value sets both gears, so give each its own." * (len(design.given()[field]) <= part))
        cause = "must be from {} to {} on the {}.{}"
        raise DesignError(field, cause, at_least(low), at_most(high), role, shared, part=part)
    return float(member.gear.roll_at(member.gear.sign * diameter / 2))


def on_coast_flanks(deviations: Deviations, pair: Pair) -> Deviations:
    """The same on the other flanks of unlike teeth. Reliefs start at the same diameters; no measured profile counts."""
    coast = pair.coast
    assert coast is not None

    def flank(part: int) -> Flank:
        own, (lowest, highest) = deviations.flanks[part], _rolls_in_use(coast, part)
        shortest = _SHORTEST * pair.members[part].blank.module

        def start(relief: Relief) -> float:
            return float(coast.members[part].shape.roll_at(pair.members[part].shape.signed_radius_at(relief.start)))

        tip, root = own.tip_relief, own.root_relief
        return replace(
            own,
            lowest=lowest,
            highest=highest,
            tip_relief=tip and tip._replace(start=min(start(tip), highest - shortest), end=highest),
            root_relief=root and root._replace(start=max(start(root), lowest + shortest), end=lowest),
            measured=None,
        )

    return replace(
        deviations, flanks=(flank(0), flank(1)), shaft=deviations.shaft and replace(deviations.shaft, pair=coast)
    )


def moved_reliefs(design: Design, deviations: Deviations, pair: Pair) -> dict[str, list[float | None]]:
    """The changes that keep the length of each relief with a typed diameter, on another pair of external gears."""
    changes = {}
    for name, at_tip in (("tip-relief-diameter", True), ("root-relief-diameter", False)):
        if design.has(name):
            diameters: list[float | None] = []
            for part, (flank, member) in enumerate(zip(deviations.flanks, pair.members, strict=True)):
                relief, ends = flank.tip_relief if at_tip else flank.root_relief, _rolls_in_use(pair, part)
                if relief is None or design.optional(name, part) is None:
                    diameters.append(None)
                else:
                    start = min(max(ends[at_tip] + relief.start - relief.end, ends[0] + 1e-6), ends[1] - 1e-6)
                    diameters.append(diameter_at(member, start))
            changes[name] = diameters
    return changes


def diameter_at(member: Member, roll: float) -> float:
    return 2 * abs(float(member.shape.signed_radius_at(roll)))


def shaft_of(design: Design, pair: Pair, face_width: float) -> Shaft | None:
    span, diameter, offset = (design.optional(name) for name in ("bearing-span", "shaft-diameter", "bearing-offset"))
    if span is None and diameter is None:
        return None
    if span is None or diameter is None:
        missing, given = ("bearing-span", "shaft-diameter")[:: 1 if span is None else -1]
        raise DesignError(missing, "is needed with a {}.", given)
    offset = offset or 0.0
    if abs(abs(offset) - span / 2) < face_width / 2 * (1 - 1e-9):
        if not design.has("bearing-offset"):
            raise DesignError("bearing-span", "must be at least the face width, {}.", at_least(face_width))
        inside = Message("at most {} either way, or ", at_most((span - face_width) / 2)) if span >= face_width else ""
        cause = "puts a bearing inside the face. It must be {}at least {} for an overhung pinion."
        raise DesignError("bearing-offset", cause, inside, at_least((span + face_width) / 2))
    driven_end = {"leading": 1, "trailing": -1, "usual": 1 if offset < -span / 2 else -1}[design.text("torque-end")]
    return Shaft(pair, face_width, span, diameter, offset, driven_end)
