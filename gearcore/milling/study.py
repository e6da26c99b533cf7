"""How a design's gear is milled, and how its hobbing machine is geared."""

import re
from dataclasses import dataclass, replace

from ..base.errors import DesignError, quoted
from ..base.units import INCH
from ..geometry.member import Member
from ..inputs.design import Design
from ..shifts.study.blanks import face_width_of, helices_of
from ..shifts.study.gears import chosen_member, member_part
from .change_gears import Train, nearest_train
from .cutters import MARKED_DEDENDUM, MilledTooth, cutter_number, virtual_teeth
from .hobber import HobberSetup, Machine, with_differential, without_differential
from .indexing import Differential, Move, differential, plain_moves

USUAL = {
    "plates": "15-21 23 27 29 31 33 37 39 41 43 47 49",
    "head-gears": "24 24 28 32 40 44 48 56 64 72 86 100",
    "hobber-gears": "20-100",
}
USUAL_INDEX_CONSTANT = 24.0
_MOST_COUNTS, _LARGEST_COUNT = 150, 1000


def counts_of(design: Design, name: str) -> tuple[int, ...]:
    """A list of holes or teeth."""
    found: list[int] = []
    text = re.sub(r"\s*[-–]\s*", "-", design.text(name) or USUAL[name])
    for word in re.split(r"[\s,;]+", text.strip(" ,;")):
        parts = re.fullmatch(r"(\d{1,4})(?:-(\d{1,4})(?:/([1-9]\d?))?)?", word, re.ASCII)
        if not parts or not 2 <= int(parts[1]) <= int(parts[2] or parts[1]) <= _LARGEST_COUNT:
            raise DesignError(name, "{} is not a whole number from 2 to 1000, or a range such as 20-60.", quoted(word))
        found += range(int(parts[1]), int(parts[2] or parts[1]) + 1, int(parts[3] or 1))
    if not 1 + (name != "plates") <= len(found) <= _MOST_COUNTS:
        raise DesignError(name, "must list from 2 to {}, and not {}.", str(_MOST_COUNTS), str(len(found)))
    return tuple(sorted(found))


@dataclass(frozen=True)
class Milling:
    """`moves` are the ways of plain indexing. `helix` gears the table's screw to the head."""

    design: Design
    member: Member
    tooth: MilledTooth
    marked_depth: bool
    moves: tuple[Move, ...] = ()
    differential: Differential | None = None
    helix: Train | None = None

    @property
    def by_module(self) -> bool:
        return self.design.has("module")

    def own_number(self, number: int) -> int:
        """Brown & Sharpe's number as a cutter of this pitch is marked, or the other way."""
        return 9 - number if self.by_module else number

    @property
    def screw_pitch(self) -> float:
        return self.design.optional("leadscrew-pitch") or (5.0 if self.by_module else INCH / 4)


def helix_width(design: Design, member: Member) -> float:
    return face_width_of(design, member.module) / helices_of(design, member.blank)


def milling_of(design: Design) -> Milling:
    member, part = chosen_member(design), member_part(design)
    if member.blank.is_ring:
        raise DesignError(
            "kind", "is internal, and a ring cannot be milled with a disc cutter. Shape it, or choose the pinion."
        )
    marked = abs(member.pressure_angle - 14.5) < 1e-6 and not (
        design.has("system") or design.has("rack") or design.optional("tool-addendum", part)
    )
    if marked:
        tool = replace(member.blank.tool, addendum=MARKED_DEDENDUM)
        member = replace(member, blank=replace(member.blank, tool=tool))
    typed = design.optional("cutter-number")
    number = (
        cutter_number(virtual_teeth(member)) if typed is None else int(9 - typed if design.has("module") else typed)
    )
    milling = Milling(design, member, MilledTooth(member, number), marked)
    if member.blank.is_rack:
        return milling
    head, teeth, clearance = (
        int(design.number("head-ratio")),
        int(member.blank.teeth),
        int(design.number("stud-clearance")),
    )
    circles, gears = counts_of(design, "plates"), counts_of(design, "head-gears")
    moves = tuple(plain_moves(head, teeth, circles))
    if member.lead:
        return replace(
            milling, moves=moves, helix=nearest_train(gears, head * milling.screw_pitch / float(member.lead), clearance)
        )
    return replace(
        milling, moves=moves, differential=None if moves else differential(head, teeth, circles, gears, clearance)
    )


def work_gains(design: Design, member: Member) -> bool:
    """Whether the helix makes the work turn faster than a spur gear would."""
    return (design.text("hob-hand") == member.hand) == (design.text("hob-direction") == "conventional")


def hobber_of(design: Design, member: Member) -> HobberSetup:
    if member.blank.is_ring or member.blank.is_rack:
        raise DesignError("index-constant", "is for an external gear: no hobbing machine cuts a ring or a rack.")
    machine = Machine(
        design.optional("index-constant") or USUAL_INDEX_CONSTANT,
        design.optional("feed-constant"),
        design.optional("differential-constant"),
        counts_of(design, "hobber-gears"),
        int(design.number("stud-clearance")),
    )
    starts, feed = int(design.number("hob-starts")), design.optional("hob-feed") or member.module / 3
    if not member.blank.is_helical or machine.differential or not machine.feed:
        return with_differential(machine, member, starts, feed)
    number = design.optional("feed-number")
    return without_differential(
        machine, member, starts, feed, gains=work_gains(design, member), number=int(number) if number else None
    )
