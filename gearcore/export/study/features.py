"""The bore, hub, holes and gap that a design gives a part. One that cuts into the roots or into another is refused."""

import math
from dataclasses import replace

from ...base.errors import Amount, DesignError, at_least, at_most
from ...inputs.design import Design
from ...inputs.table import field_names
from ...shifts.study.bores import BORE_SHAPES, require_bore, shaped_bore
from ..features import Helices, Holes, Hub
from ..part import Part

# In modules: the depth of a gap behind the roots, and the least metal between two features.
_GAP_DEPTH, _LEAST_WALL = 0.25, 0.02
# In mm, so that a limit can be typed as it is shown.
_SLACK = 1e-6


def has_features(design: Design) -> bool:
    """Whether a part is more than one helix of teeth round a plain bore."""
    return any(map(design.has, (*BORE_SHAPES, *field_names(("hub", "double-helical")))))


def _own(design: Design, name: str, index: int) -> bool:
    """Whether a value is typed for this very gear, and is not just its mate's."""
    return any(design.given().get(name, ())[index : index + 1])


def featured(design: Design, index: int, part: Part, module: float, spare: float = 0.0) -> Part:
    """`part` has its round bore or its rim. Between features there must be `spare` mm, besides a least wall."""
    wall = max(_LEAST_WALL * module, 3 * part.tolerance) + spare
    require_bore(design)
    if design.text("herringbone") == "yes":
        gap, depth = design.number("helix-gap"), design.optional("gap-depth") or _GAP_DEPTH * module
        if 0 < gap < (narrowest := _LEAST_WALL * module) - _SLACK:
            raise DesignError("helix-gap", "must be zero, or at least {}.", at_least(narrowest))
        if gap and depth > part.wall - wall + _SLACK:
            if design.has("gap-depth") and part.wall > 2 * wall:
                raise DesignError(
                    "gap-depth", "must be at most {}, or the gap parts the gear.", at_most(part.wall - wall)
                )
            if part.is_external:
                raise DesignError(
                    "bore", "must be at most {}, to clear the gap.", at_most(2 * (part.root - depth - wall))
                )
            raise DesignError("rim", "must be at least {}, to clear the gap.", at_least(depth + wall))
        part = replace(part, helices=Helices(gap, depth))
    if part.bore and not (bore := shaped_bore(design, index, part.bore, part.floor - wall)).is_round:
        part = replace(part, shaped=bore)
    part = replace(part, hub=_hub(design, index, part, wall))
    return replace(part, holes=_holes(design, index, part, wall))


def _hub(design: Design, index: int, part: Part, wall: float) -> Hub | None:
    diameter, length = design.optional("hub-diameter", index), design.optional("hub-length", index)
    if not part.is_external:
        if _own(design, "hub-diameter", index):
            raise DesignError("hub-diameter", "is for an external gear.")
        return None
    if diameter == 0 or length == 0 or (diameter is None and length is None):
        return None
    if diameter is None or length is None:
        raise DesignError("hub-diameter" if diameter is None else "hub-length", "is needed for a hub.")
    least, most = 2 * (part.features_reach + wall), 2 * (part.floor - wall)
    if least > most:
        raise DesignError("hub-diameter", "has no room between the bore and the roots. Make the bore smaller.")
    if not least - _SLACK <= diameter <= most + _SLACK:
        cause = "must be from {} to {}, between the bore and the roots."
        raise DesignError("hub-diameter", cause, at_least(least), at_most(most))
    return Hub(diameter, length, design.text("hub-sides", index) == "both")


def _holes(design: Design, index: int, part: Part, wall: float) -> Holes | None:
    count, diameter, circle = (design.optional(name, index) for name in ("holes", "hole-diameter", "hole-circle"))
    if part.is_rack:
        if _own(design, "holes", index):
            raise DesignError("holes", "stand in a circle, which a rack has not.")
        return None
    if count == 0 or diameter == 0 or (count, diameter, circle) == (None, None, None):
        return None
    if count is None or diameter is None:
        raise DesignError("holes" if count is None else "hole-diameter", "is needed for a circle of holes.")
    behind = part.hub.diameter / 2 if part.hub else part.features_reach
    inner, outer = sorted((abs(behind), abs(part.floor)))
    inner, outer, sine = inner + wall, outer - wall, math.sin(math.pi / count) if count > 1 else math.inf
    # The largest that fits anywhere: between the two circles, and beside its neighbors at the outer one.
    largest = min(outer - inner, (2 * outer * sine - wall) / (1 + sine) if count > 1 else math.inf)
    if largest < wall:
        raise DesignError("holes", "have no room. Give a gear a smaller bore or hub, or a ring a thicker rim.")
    if diameter > largest + _SLACK:
        cause = "must be at most {} to clear the roots, other holes and the {}."
        other = "hub" if part.hub else "outside" if part.is_ring else "bore"
        raise DesignError("hole-diameter", cause, at_most(largest), other)
    least, most = max(2 * inner + diameter, (diameter + wall) / sine), 2 * outer - diameter
    if circle is not None and not least - _SLACK <= circle <= most + _SLACK:
        cause = "must be from {} to {} for holes of {}."
        raise DesignError("hole-circle", cause, at_least(least), at_most(most), Amount(diameter))
    middle = max(inner + outer, least)
    usual = float(round(middle)) if least <= round(middle) <= most else middle
    return Holes(int(count), diameter, usual if circle is None else circle)
