"""A spline as the bore of a gear."""

from functools import lru_cache

from ...base.errors import DesignError, Message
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
