"""What reading a design took for granted or passed over, in words."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ...base.errors import Amount
from ...base.lockstep import exceeds, holds
from ...base.units import INCH, MODULES
from ...base.verdict import Check, listed, note
from ...geometry.member import Blank
from ...geometry.pair import Layout
from ...geometry.soundness import ROLES
from ...inputs.design import Design
from ...inputs.table import FIELDS, GROUPS
from ...tolerances.fields import FIT_FIELDS
from ..solve import Solution
from .tools import proportions_of

# Each is a thing that a gear has or has not, and one value gives it to the pinion alone.
TOOL_FEATURES = (
    *(field.name for field in GROUPS["tool-features"].fields if field.default is None),
    "cutter-teeth",
)
_DETAILS = {
    "protuberance-angle": "protuberance",
    "protuberance-land": "protuberance",
    "relief-angle": "relief-start",
    "chamfer-angle": "chamfer-start",
}


def unused(name: str, reason: str, role: str | None = None) -> Check:
    """Names an input, or one gear's value of it, that has no effect."""
    return note("unused", role, "The {} is not used: {}.", f"{role}'s {name}" if role else f"input {name}", reason)


def one_sided(design: Design, names: Sequence[str], roles: Sequence[str] = ROLES) -> Iterator[Check]:
    """Says which gear got no value of an input that the other has."""
    for part, role in enumerate(roles):
        missing = [
            name
            for name in names
            if design.optional(name, part) is None and design.optional(name, 1 - part) is not None
        ]
        if missing:
            why = f"one value is for the {roles[0]} alone" if part else f"only the {roles[1]} has a value"
            yield note("one_sided", role, "The {} got no {}: {}.", role, listed(missing), why)


def tool_choices(design: Design, blanks: Sequence[Blank], roles: Sequence[str]) -> Iterator[Check]:
    """The notes on what was assumed or left unused about the tools of one gear or two."""
    pinion = blanks[0]
    if design.text("system") == "fellows":
        text = "These are Fellows stub teeth: the pitch is {} DP, and the depth is that of {} DP."
        yield note("fellows", None, text, f"{INCH / pinion.module:.6g}", f"{design.number('depth-pitch'):.6g}")
    if len(blanks) == 2:
        # A ring's cutter is not a thing that its pinion could be missing.
        features = [
            name for name in TOOL_FEATURES if not (name == "cutter-teeth" and blanks[1].shaper and blanks[1].is_ring)
        ]
        yield from one_sided(design, [*features, *["tip-diameter"] * (not blanks[1].is_rack)], roles)
        yield from _default_details(design, roles)
    for part, (blank, role) in enumerate(zip(blanks, roles, strict=True)):
        yield from _tool_choices(design, part, blank, role)
    if not pinion.helix_angle:
        yield from (unused(name, "the gears have no helix") for name in ("hand", "transverse") if design.has(name))
    if not design.has("rack"):
        names = tuple(field.name for field in GROUPS["rack"].fields)
        yield from (unused(name, "no rack is uploaded") for name in names if design.has(name))
    elif all(blank.tool.drawn for blank in blanks):
        names = ("tool-addendum", "tool-tip-radius")
        yield from (unused(name, "the uploaded rack has its own") for name in names if design.has(name))
    typed = ("pressure-angle", "addendum", "tool-addendum", "tool-tip-radius")
    if design.has("system") and all(design.optional(name) is not None for name in typed) and not pinion.tool.stock:
        yield unused("system", "all that it sets is typed")


def _default_details(design: Design, roles: Sequence[str]) -> Iterator[Check]:
    """Where both tools have a feature, but only one got a detail of it."""
    for name, feature in (_DETAILS | {"tool-root-radius": "tool-dedendum", "cutter-shift": "cutter-teeth"}).items():
        given = [_typed(design, name, part) for part in (0, 1)]
        if sum(given) == 1 and all(_typed(design, feature, part) for part in (0, 1)):
            part, field = given.index(False), FIELDS[name]
            text = "The {} got no {}, so it has the default of {}."
            yield note("one_sided", roles[part], text, roles[part], name, Amount(design.number(name, part), field.unit))


def _tool_choices(design: Design, part: int, blank: Blank, role: str) -> Iterator[Check]:
    tool, system = blank.tool, proportions_of(design, blank.module)
    for name, feature in _DETAILS.items():
        if _typed(design, name, part) and design.optional(feature, part) is None:
            yield unused(name, f"it has no {feature}", role)
    if _typed(design, "protuberance-angle", part) and 0 < tool.protuberance <= tool.stock:
        yield unused("protuberance-angle", "finishing takes off the whole ramp, since the stock is as deep", role)
    # Several systems print a full radius, rounded up.
    if not tool.drawn and design.optional("tool-tip-radius", part) is None and tool.radius < system.tip_radius - 0.005:
        text = "The {}'s tool is too narrow for the system's tip radius of {}, so it has a full radius of {}."
        yield note("tool_tip", role, text, role, Amount(system.tip_radius, MODULES), Amount(tool.radius, MODULES))
    if system.withdrawal and tool.stock and design.optional("stock", part) is None:
        text = "The system is a roughing one: it leaves {} of stock on each flank of the {}. Figures are as finished."
        yield note("stock", role, text, Amount(tool.stock * tool.module), role)
    elif system.withdrawal and (blank.shaper or blank.is_ring):
        yield note("stock", role, "A shaper cutter finishes in one go, so the {} gets no stock from the system.", role)


def _typed(design: Design, name: str, part: int) -> bool:
    return (*design.given().get(name, ()), None, None)[part] is not None


def pair_choices(design: Design, solution: Solution) -> Iterator[Check]:
    yield from tool_choices(design, (solution.layout.pinion, solution.layout.gear), ROLES)
    yield from mesh_choices(design, solution)


def mesh_choices(design: Design, solution: Solution) -> Iterator[Check]:
    """The notes on inputs that the solved pair leaves unused. They can be found `in_step` on a stack."""
    layout, pair = solution.layout, solution.pair
    if solution.split is None:
        reason = "the shifts are given, or follow from what is"
        yield from (unused(name, reason) for name in ("criterion", "signs") if design.has(name))
    if design.has("backlash-share") and any(layout.existing):
        yield unused("backlash-share", "an existing gear is not thinned")
    elif design.has("backlash-share") and not any(holds(member.thinning != 0) for member in pair.members):
        yield unused("backlash-share", "no backlash is cut into the teeth")
    if layout.gear.is_rack and layout.tip_diameters[1] is not None:
        yield unused("tip-diameter", "a rack has no diameter. Give its addendum", "gear")
    if layout.full_tips and not any(_would_be_altered(layout, solution, index) for index in (0, 1)):
        yield unused("tips", "no tip would be shortened here")


def _would_be_altered(layout: Layout, solution: Solution, index: int) -> bool:
    pair = solution.pair
    usual = replace(layout, full_tips=False).pair(pair.pinion.shift, pair.gear.shift, pair.center_distance)
    return exceeds(
        np.abs(usual.members[index].signed_blank_radius - pair.members[index].signed_blank_radius),
        1e-9 * layout.pinion.module,
    )


def lone_gear_choices(design: Design, blank: Blank) -> Iterator[Check]:
    yield from tool_choices(design, (blank,), ("ring" if blank.is_ring else "rack" if blank.is_rack else "gear",))
    if design.optional("backlash") and not any(map(design.has, ("backlash-share", "existing", *FIT_FIELDS))):
        text = "Half of the backlash, {}, is cut into this gear; the rest is left to its mate. See backlash-share."
        yield note("backlash", None, text, Amount(design.number("backlash") / 2))
    yield from (unused(name, "there is no mate") for name in ("criterion", "signs", "tips") if design.has(name))
    for name, parts in design.given().items():
        if FIELDS[name].parts == ROLES and len(parts) > 1 and parts[1] is not None:
            yield note("unused", None, "The second value of {} is not used: there is no mate.", name)
