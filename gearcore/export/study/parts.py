"""A gear as a file of some format has it: with its features, modifications, and kerf or clearance."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...base.arrays import Array
from ...base.errors import DesignError, at_most
from ...base.units import SMALL_LENGTH
from ...geometry.profile.edge import Trace
from ...geometry.profile.offset import lowest_touch, offset_flanks
from ...geometry.profile.outline import (
    FINEST_TOLERANCE,
    USUAL_TOLERANCE,
    checked_tolerance,
    close_tooth,
    flank_traces,
)
from ...inputs.design import Design
from ...shifts.study.blanks import about, helices_of
from ...shifts.study.body import bore_of, rim_of
from ..fitting import ACCURACY, FINE
from ..modified import lead_of, profile_depths, relieved
from ..part import Part, twist_of
from .features import featured
from .subjects import Subject

FLAT, FACETED = ("dxf", "svg", "csv"), ("stl", "3mf")
SOLID = (*FACETED, "step", "stp")

# The tolerance of helical facets, in modules. At the usual one, a small gear would take a million triangles.
_TWISTED_TOLERANCE = 1e-3
_PICTURED = 1e-3
# In modules over the roots: a beam may leave metal up to here, or up to the involute if that starts higher;
# but in the middle of the space, only half as much.
_CLEARANCE = 0.25


def _is_twisted(subject: Subject, ending: str | None) -> bool:
    return ending in FACETED and bool(subject.member.blank.helix_angle) and not subject.member.blank.is_rack


def is_fitted(design: Design, ending: str | None) -> bool:
    """Whether the file has curves in place of chords."""
    return ending in ("step", "stp") or (ending in ("dxf", "svg") and design.text("curves") != "lines")


def tolerance_of(subject: Subject, ending: str | None) -> float:
    """What the file promises, in mm. A STEP file is never coarser than usual, since that would save little."""
    module = subject.member.blank.module
    usual = (_TWISTED_TOLERANCE if _is_twisted(subject, ending) else USUAL_TOLERANCE) * module
    typed = checked_tolerance(subject.member, subject.design.optional("tolerance") or usual)
    return min(typed, usual) if ending in ("step", "stp") else typed


def allowance_of(design: Design, ending: str | None) -> float:
    """How far every wall moves out of the metal: by half a kerf, or back by a printer's clearance."""
    return (
        design.number("kerf") / 2 if ending in FLAT else -design.number("print-clearance") if ending in SOLID else 0.0
    )


def parts_of(subjects: Sequence[Subject], ending: str | None, *, pictured: bool = False) -> list[Part]:
    """Without an `ending`, as designed. Gears that are the same member share one outline.

    Parts that are only `pictured` have coarse chords.
    """
    made: dict[int, Part] = {}
    for subject in subjects:
        if id(subject.member) not in made:
            with about(subject.part):
                made[id(subject.member)] = _part(subject, ending, in_mesh=len(subjects) > 1, pictured=pictured)
    return [replace(made[id(one.member)], placement=one.placement, name=one.name) for one in subjects]


def _part(subject: Subject, ending: str | None, *, in_mesh: bool, pictured: bool) -> Part:
    design, index, member, flank = subject.design, subject.part, subject.member, subject.flank
    module, tolerance, allowance = member.blank.module, tolerance_of(subject, ending), allowance_of(design, ending)
    if _is_twisted(subject, ending):
        # Half for the section, and half for the twist.
        tolerance = max(tolerance / 2, FINEST_TOLERANCE * module)
    # Each step that moves the flanks gets a share of what the chords may stray.
    chords = tolerance * (FINE if is_fitted(design, ending) else 1) / (1 + bool(flank) + 2 * bool(allowance))
    chords = _PICTURED * module if pictured else chords
    right, left = flank_traces(member, chords)
    helices_of(design, member.blank)
    body = Part(
        close_tooth(member, right, left, chords),
        tolerance,
        subject.placement,
        bore_of(design, member, index),
        rim_of(design, member, index),
        twist_of(member),
        subject.teeth,
    )
    body = featured(design, index, body, module, max(-2 * allowance, 0.0))
    if not body.is_whole:
        body = replace(body, shaped=None, hub=None, holes=None)
    # Fitted flanks that touch could cross by their own error, which CAD would report as a clash.
    back_off = 1.5 * ACCURACY * tolerance * (in_mesh and ending in ("step", "stp"))
    if flank or back_off:
        profile = profile_depths(member, flank) if flank else np.zeros_like
        mid_face = float(flank.lead(np.zeros(1))[0]) if flank and ending not in SOLID else 0.0

        def depths(signed_radii: Array) -> Array:
            return np.asarray(profile(signed_radii) + mid_face + back_off)

        right, left = (relieved(member, side, one, depths, chords) for side, one in enumerate((right, left)))
        body = replace(body, outline=close_tooth(member, right, left, chords))
    if allowance:
        body = _moved(subject, body, (right, left), allowance, chords)
    if flank and flank.shapes_lead and ending in SOLID:
        # A right-hand pinion's teeth meet first at the top. Only a ring has its pinion's hand.
        hand = member.blank.helix_angle * (-1 if index and not member.blank.is_ring else 1)
        body = replace(body, lead=lead_of(member, body.outline, flank, leads_on_top=hand >= 0))
        _require_tip_land(body)
    return replace(body, tolerance=chords) if pictured else body


def _require_tip_land(part: Part) -> None:
    assert part.lead is not None
    radii = part.tooth.imag if part.is_rack else np.sign(part.outline.teeth) * np.abs(part.tooth)
    first, last = np.flatnonzero(radii > radii.max() - 1e-9 * part.depth)[[0, -1]]
    land = abs(part.tooth[last] - part.tooth[first]) / (1 if part.is_rack else abs(part.tooth[first]))
    most = 0.9 * land / max(part.lead.levers[first] - part.lead.levers[last], 1e-300)
    if part.lead.depth(np.array([0.0, 1.0])).max() > most:
        cause = "would bring the teeth to a point at an end of the face. There is room for {} of lead modification."
        raise DesignError("modified", cause, at_most(most, SMALL_LENGTH))


def _offset(subject: Subject, part: Part, flanks: tuple[Trace, Trace], distance: float, chords: float) -> Part | None:
    """The part with every wall moved out by `distance`, unless that spoils it."""
    member = subject.member
    try:
        traces = offset_flanks(member, *flanks, distance, chords)
        outline = close_tooth(member, *traces, chords)
    except DesignError:
        return None
    moved = replace(part, outline=outline, bore=0.0, shaped=None)
    forms = (float(side.shape.signed_radius_at(side.form.start)) for side in member.sides)
    lowest = max(part.root + _CLEARANCE * member.blank.module, *forms)
    if distance > 0 and max(lowest_touch(member, trace, distance) for trace in traces) > lowest:
        return None
    if moved.root - distance > part.root + _CLEARANCE / 2 * member.blank.module:
        return None
    if moved.depth < 0.6 * part.depth or (part.is_external and moved.root <= 0):
        return None
    hole, holes = part.hole and part.hole.grown(-distance), part.holes
    sizes = [] if hole is None else [hole.diameter, *[hole.width] * bool(part.shaped and part.shaped.width)]
    sizes += [hole.flat - hole.diameter / 2] if hole and hole.flat else []
    if min([*sizes, holes.diameter - 2 * distance if holes else np.inf, moved.depth]) <= 4 * part.tolerance:
        return None
    if (wall := moved.root - (part.root - part.wall - distance)) <= 4 * part.tolerance + 0.002 * part.depth:
        return None
    if part.helices and part.helices.gap and not 0 < part.helices.depth < wall:
        return None
    return replace(
        moved,
        bore=hole.diameter if hole else 0.0,
        shaped=hole if part.shaped else None,
        rim=None if part.is_external else wall,
        hub=part.hub and replace(part.hub, diameter=part.hub.diameter + 2 * distance),
        holes=holes and replace(holes, diameter=holes.diameter - 2 * distance),
        overhang=max(distance, 0.0) * part.is_rack,
    )


def _moved(subject: Subject, part: Part, flanks: tuple[Trace, Trace], distance: float, chords: float) -> Part:
    field, scale = ("kerf", 2) if distance > 0 else ("print-clearance", -1)
    if not (part.is_whole or part.is_rack) and distance > 0:
        raise DesignError(field, "is for a whole gear, ring or rack, and not for one tooth.")
    most = min(abs(distance), part.depth / 2)
    if most == abs(distance) and (moved := _offset(subject, part, flanks, distance, chords)):
        return moved
    fits = 0.0
    for _ in range(12):
        trial = (fits + most) / 2
        fits, most = (
            (trial, most) if _offset(subject, part, flanks, trial * np.sign(distance), chords) else (fits, trial)
        )
    spoils = (
        "the beam misses the foot of the flanks or does not fit a hole"
        if distance > 0
        else "too little is left of a tooth or a wall"
    )
    raise DesignError(field, "must be at most {}, or {}.", at_most(abs(scale) * fits), spoils)
