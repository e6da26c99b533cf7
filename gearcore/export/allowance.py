"""A part with its walls moved, for the width of a cutting beam or for a printer's clearance."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..base.errors import DesignError, at_most
from ..geometry.profile.edge import Trace
from ..geometry.profile.offset import lowest_touch, offset_flanks
from ..geometry.profile.outline import Spacing, close_tooth
from .part import Part

# In modules over the roots: a beam may leave metal up to here, or up to the involute if that starts higher;
# but in the middle of the space, only half as much.
_CLEARANCE = 0.25


class Flanks(NamedTuple):
    """The two sides of a part's tooth, within `chords` mm. Their involutes start at the signed radius `form`."""

    right: Trace
    left: Trace
    chords: float
    module: float
    form: float


def _offset(part: Part, flanks: Flanks, distance: float) -> Part | None:
    """The part with every wall moved out by `distance`, unless that spoils it."""
    spacing = Spacing(part.outline.teeth, part.outline.pitch)
    try:
        traces = offset_flanks(spacing, flanks.right, flanks.left, distance, flanks.chords)
        outline = close_tooth(spacing, *traces, flanks.chords)
    except DesignError:
        return None
    moved = replace(part, outline=outline, bore=0.0, shaped=None)
    lowest = max(part.root + _CLEARANCE * flanks.module, flanks.form)
    if distance > 0 and max(lowest_touch(spacing, trace, distance) for trace in traces) > lowest:
        return None
    if moved.root - distance > part.root + _CLEARANCE / 2 * flanks.module:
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
    moved = replace(
        moved,
        bore=hole.diameter if hole else 0.0,
        shaped=hole if part.shaped else None,
        rim=None if part.is_external else wall,
        hub=part.hub and replace(part.hub, diameter=part.hub.diameter + 2 * distance),
        holes=holes and replace(holes, diameter=holes.diameter - 2 * distance),
        overhang=max(distance, 0.0) * part.is_rack,
    )
    return moved if moved.floor - moved.features_reach > 2 * part.tolerance else None


def with_allowance(part: Part, flanks: Flanks, distance: float) -> Part:
    """With every wall `distance` out of the metal: half a kerf, or if negative a clearance. Too much is refused."""
    field, scale = ("kerf", 2) if distance > 0 else ("print-clearance", -1)
    if not (part.is_whole or part.is_rack) and distance > 0:
        raise DesignError(field, "is for a whole gear, ring or rack, and not for one tooth.")
    most = min(abs(distance), part.depth / 2)
    if most == abs(distance) and (moved := _offset(part, flanks, distance)):
        return moved
    fits = 0.0
    for _ in range(12):
        trial = (fits + most) / 2
        fits, most = (trial, most) if _offset(part, flanks, trial * np.sign(distance)) else (fits, trial)
    spoils = (
        "the beam misses the foot of the flanks or does not fit a hole"
        if distance > 0
        else "too little is left of a tooth or a wall"
    )
    raise DesignError(field, "must be at most {}, or {}.", at_most(abs(scale) * fits), spoils)
