"""The verdict on a set."""

import re
from collections.abc import Iterator
from dataclasses import replace

from ...base.errors import Amount, Message
from ...base.units import Units
from ...base.verdict import Check, note
from ...geometry.checks import check_pair
from ...geometry.notes import tool_notes
from ...geometry.soundness import ROLES, SLACK, Limits
from ...shifts.solve import fit_checks
from .stage import GEARS, MESHES, OWN_CHECKS, PlanetarySet, SetLayout

_ROLE = re.compile(r"\b(pinion|gear)\b")


class _Renamed(Message):
    """A pair's message, with its pinion and gear called by their names in the set."""

    def __init__(self, message: Message, names: tuple[str, ...], prefix: str) -> None:
        super().__init__("{}{}", prefix, message)
        self._names = dict(zip(ROLES, names, strict=True))

    def text(self, units: Units = "mm", *, brief: bool = False) -> str:
        return _ROLE.sub(lambda match: self._names[match[0]], super().text(units, brief=brief))


def renamed(check: Check, mesh: str, names: tuple[str, ...] = ()) -> Check:
    """A check of one mesh. Its `member` becomes the gear, where the mate has no part in it, or else the mesh."""
    names = names or MESHES[mesh]
    if check.name in OWN_CHECKS and check.member:
        return replace(check, member=names[ROLES.index(check.member)], message=_Renamed(check.message, names, ""))
    return replace(check, member=mesh, message=_Renamed(check.message, names, f"{'/'.join(names).capitalize()}: "))


def check_set(gears: PlanetarySet, limits: Limits) -> tuple[Check, ...]:
    """Every check, passed or not. The planet's own are made once."""
    checks = [_spacing(gears.layout), *_neighbors(gears, limits)]
    for mesh, layout, pair in zip(MESHES, gears.layout.meshes, gears.meshes, strict=True):
        found = (renamed(check, mesh) for check in check_pair(pair, limits) + fit_checks(layout, pair))
        checks += [check for check in found if (mesh, check.member) != ("ring_mesh", "planet")]
    return (*checks, *_tip_notes(gears))


def _tip_notes(gears: PlanetarySet) -> Iterator[Check]:
    for name, member, typed in zip(GEARS, gears.members, gears.layout.tip_diameters, strict=True):
        yield from tool_notes(member, name)
        full = member.blank.signed_full_tip_radius(member.shift)
        sizes = Amount(2 * abs(float(full))), Amount(2 * abs(float(member.signed_blank_radius)))
        if name == "ring" and gears.ring_trim > 0:
            text = "The ring's teeth are shortened by {} to clear the planet's fillet: its tip diameter is {}, not {}."
            yield note("ring_tip", name, text, Amount(full - member.signed_blank_radius), *sizes[::-1])
        elif typed is None and full - member.signed_blank_radius > SLACK * member.blank.module:
            text = "The {}'s tip is shortened from a diameter of {} to {}, to keep the clearance."
            yield note("tip_alteration", name, text, name, *sizes)


def _spacing(layout: SetLayout) -> Check:
    places, count = layout.places, layout.planets
    if places % count == 0:
        text = f"The planets can be equally spaced: sun + ring teeth, {places}, divides by {count}."
        return Check("equal_spacing", None, "pass", Message(text))
    angles = ", ".join(f"{angle:.4f}°" for angle in layout.angles)
    text = (
        f"The planets cannot be equally spaced: sun + ring teeth, {places}, does not divide by {count}. They stand at "
        f"the nearest angles that assemble: {angles}. Their forces and masses may not balance. "
        f"For equal spacing, make the sum a multiple of {count}."
    )
    return Check("equal_spacing", None, "caution", Message(text))


def _neighbors(gears: PlanetarySet, limits: Limits) -> tuple[Check, ...]:
    gap, module = gears.neighbor_gap, gears.layout.sun.module
    if gap is None:
        return ()
    if gap / module - limits.clearance >= -SLACK:
        return (Check("neighbor_clearance", None, "pass", Message("The planets' tips are {} apart.", Amount(gap))),)
    fault = (
        Message("Neighboring planets collide: their tip circles overlap by {}", Amount(-gap))
        if gap < 0
        else Message("The planets' tips are {} apart, under {}", Amount(gap), Amount(limits.clearance * module))
    )
    message = Message("{}. Use fewer or smaller planets, or a larger sun.", fault)
    return (Check("neighbor_clearance", None, "fail", message),)
