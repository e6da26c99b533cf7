"""A spline as the bore of a gear."""

from dataclasses import replace
from functools import lru_cache

from ...base.errors import DesignError, Message
from ...base.verdict import Check, note
from ...geometry.bores import Bore
from ..designation import read_designation
from ..profile import Profile
from .joint import stated_spline


@lru_cache(maxsize=4)
def bore_of_designation(text: str) -> Bore:
    """The hub of that spline, midway between its actual limits. A shaft's designation gets the usual hub."""
    try:
        joint = stated_spline(read_designation(text)).joint
        profile = Profile(joint.hub, joint.hub.middle_width, joint.designation)
        profile.outline(1e-3 * joint.hub.module)
    except DesignError as error:
        lead = "" if error.field == "designation" else f"its {error.field.replace('-', ' ')} "
        raise DesignError("designation", "{}", Message("{}{}", lead, error.cause)) from None
    return Bore(joint.hub.tip_diameter, toothed=profile)


def bore_remarks(text: str, role: str | None) -> list[Check]:
    """What the spline of a bore assumes or doubts."""
    found = stated_spline(read_designation(text))
    said = note(
        "bore_spline", role, "The bore is {}. The Splines page has its limits and pins.", found.joint.designation
    )
    return [
        said,
        *(
            replace(one, member=role)
            for one in found.checks
            if one.name in ("teeth", "shift", "assumed") or not one.note
        ),
    ]
