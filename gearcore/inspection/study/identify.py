"""The measured gear that a design describes, and the way to make it the design's pinion."""

from collections.abc import Iterable

from ...base.errors import DesignError
from ...base.units import LENGTH
from ...geometry.tools import Tool
from ...inputs.design import Design
from ...inputs.field import PITCHES, Value
from ...inputs.table import GROUPS, field_names
from ...shifts.fields.thickness import THICKNESSES
from ...shifts.study.blanks import is_pair
from ...shifts.study.gears import chosen_member, solve_design
from ...shifts.study.tools import pressure_angle
from ...tolerances.fields import FIT_FIELDS
from ..identify import USUAL_ERROR, Candidate, Mate, Measurements, identify_gear

Changes = dict[str, Value | tuple[Value, ...]]

_MEASURED = (
    "measured-teeth",
    "measured-diameter",
    "measured-root",
    "measured-pins",
    "measured-distance",
    "first-span",
    "second-span",
)
_SIZES = (*(field.name for field in THICKNESSES), "shift", "tip-diameter", "span-teeth", "pin")


def wants_identification(design: Design) -> bool:
    """Whether any measurement is given."""
    return any(map(design.has, (*_MEASURED, "first-span-teeth", "second-span-teeth")))


def _both(design: Design, first: str, second: str) -> tuple[float, float] | None:
    """Two inputs, of which one is no use without the other."""
    return (design.number(first), design.number(second)) if design.has(first) or design.has(second) else None


def measurements_of(design: Design) -> Measurements:
    """With the outside diameter as it is typed."""
    teeth = int(design.number("measured-teeth"))
    typed = (_both(design, f"{order}-span-teeth", f"{order}-span") for order in ("first", "second"))
    spans = [(int(span[0]), span[1]) for span in typed if span]
    at_tips, mate = design.has("measured-tip-helix"), None
    if at_tips and design.has("measured-helix-angle"):
        raise DesignError("measured-tip-helix", "is given along with the helix angle. Give one of the two.")
    if any(map(design.has, ("measured-distance", "measured-mate-diameter"))):
        sizes = design.optional("measured-distance"), design.optional("measured-mate-diameter")
        mate = Mate(int(design.number("measured-mate-teeth")), *sizes)
    return Measurements(
        teeth,
        design.optional("measured-diameter"),
        tuple(spans),
        design.number("measured-tip-helix" if at_tips else "measured-helix-angle"),
        design.optional("measuring-error") or USUAL_ERROR,
        design.optional("measured-root"),
        _both(design, "measuring-pin", "measured-pins"),
        mate,
        at_tips,
    )


def candidates_of(design: Design) -> tuple[Candidate, ...]:
    """The likeliest tools for the measured gear. The rest of the design plays no part."""
    measured, taken = measurements_of(design), design.text("diameter-by")
    if taken == "auto" and not measured.has_base_pitch:
        return identify_gear(*dict.fromkeys((measured.by_caliper(), measured)))
    return identify_gear(measured.by_caliper() if taken == "caliper" else measured)


def alone_design(design: Design, candidate: Candidate) -> Design:
    """The measured gear alone, as it is: ready to be drawn, cut again, or given a new mate."""
    kept = [name for name in field_names(("identify", "about", "missing")) if design.has(name)]
    bare = design.change(dict.fromkeys(name for name in design.given() if name not in (*kept, "units", *PITCHES)))
    return bare.change(_as_pinion(bare, candidate) | {"existing": "pinion"})


def loading_changes(design: Design, candidate: Candidate) -> Changes | None:
    """The changes that make a candidate the pinion, as measured; None if no design can hold it.

    As much of the design stays as can: the center distance gives way first, then the mate's sizes and
    the tools, and last the mate itself.
    """
    changes = _as_pinion(design, candidate)
    tools = [field.name for field in GROUPS["tool"].fields]
    retreats: tuple[Changes, ...] = (
        {},
        {"center-distance": None},
        {**dict.fromkeys((*_SIZES, *tools)), **_measured_sizes(candidate)},
        {"teeth": candidate.measured.teeth, "kind": None},
    )
    for retreat in retreats:
        changes |= retreat
        try:
            loaded = design.change(changes)
            chosen_member(loaded, solve_design(loaded) if is_pair(loaded) else None)
        except DesignError:
            continue
        return changes
    return None


def _measured_sizes(candidate: Candidate) -> dict[str, float]:
    measured, tip = candidate.measured, round(candidate.tip_diameter, 6)
    if measured.has_thickness:
        return {"shift": round(candidate.shift, 6), "tip-diameter": tip}
    # A blank that is a little off does not mean a shift.
    return {"shift": round(candidate.shift, 2) * (abs(candidate.shift) > 0.08) + 0.0, "tip-diameter": tip}


def _as_pinion(design: Design, candidate: Candidate) -> Changes:
    measured, tool = candidate.measured, candidate.blank.tool
    name, pitch = ("module", tool.module) if candidate.dp is None else ("dp", candidate.dp)
    # The shift is as cut, so backlash or a fit would thin the teeth a second time.
    changes: Changes = dict.fromkeys(
        (*PITCHES, "transverse", "fill", "operating-angle", "backlash", *FIT_FIELDS, "member")
    )
    same_tool = design.optional(name) == pitch and pressure_angle(design, 0) == tool.pressure_angle
    sizes = _measured_sizes(candidate)
    for size in _SIZES:
        mates = design.optional(size, 1) if same_tool or size == "shift" else None
        changes[size] = (sizes.get(size), mates)
    if not same_tool:
        changes |= dict.fromkeys(_lengths(("master", "cutter-wear")))
    if not is_pair(design):
        changes["kind"] = None
    return changes | {
        name: pitch,
        "teeth": (measured.teeth, design.optional("teeth", 1)),
        "system": None,
        "pressure-angle": None if tool.pressure_angle == Tool.pressure_angle else tool.pressure_angle,
        "helix-angle": round(abs(candidate.blank.helix_angle), 6) or None,
        "hand": "left" if measured.helix_angle < 0 else None,
        # The measurements go on reading as they were typed.
        "units": None if design.units == ("mm" if name == "module" else "inch") else design.units,
    }


def _lengths(groups: Iterable[str]) -> list[str]:
    return [field.name for group in groups for field in GROUPS[group].fields if field.unit is LENGTH]
