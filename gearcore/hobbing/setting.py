"""Setting a hob, or a threaded grinding wheel, to a gear. Both are involute worms in tight mesh with it."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

from ..base.arrays import Floats
from ..base.errors import DesignError, at_least, at_most, require_single
from ..geometry.gear import Gear
from ..geometry.member import Blank, Member
from ..geometry.tools import Tool
from .crossed import CrossedMesh, closest_mesh, tight_mesh

# In degrees. The least keeps the thread's helix angle under the 89.99° that a blank takes.
_LEAD_ANGLES = 0.011, 45.0


class _Thread(Blank):
    """A hob's thread is as much thicker than the nominal one as the teeth that it cuts are thinner."""

    @property
    def excess(self) -> float:
        return -self.tool.excess


@dataclass(frozen=True)
class Hob:
    """A `tool` wound round a cylinder. Thread and space are equal at one addendum under `tip_diameter`, in mm."""

    tool: Tool
    tip_diameter: float
    starts: int = 1
    left_hand: bool = False

    def __post_init__(self) -> None:
        require_single("hob-starts", self.starts)
        require_single("hob-tip-diameter", self.tip_diameter)
        if not (self.starts >= 1 and float(self.starts).is_integer()):
            raise DesignError("hob-starts", "must be a whole number, at least 1.")
        module, depth = self.tool.module, 2 * self.tool.addendum * self.tool.module
        most, least = (self.starts * module / math.sin(math.radians(angle)) for angle in _LEAD_ANGLES)
        low, high = max(least, depth + module) + depth, most + depth
        if not low <= self.tip_diameter <= high:
            cause = "must be from {} to {} for this pitch and number of starts."
            raise DesignError("hob-tip-diameter", cause, at_least(low), at_most(high))

    @property
    def reference_diameter(self) -> float:
        """d₀ is the hob's tip diameter less two tool addenda. Thread and space are equal there."""
        return self.tip_diameter - 2 * self.tool.addendum * self.tool.module

    @property
    def lead_angle(self) -> float:
        """sin γ₀ = z₀·m/d₀, on the reference cylinder. Innocenti, eqs. 52 and 53.

        >>> round(Hob(Tool(2), 65).lead_angle, 3)
        1.91
        """
        return math.degrees(math.asin(self.starts * self.tool.module / self.reference_diameter))

    @property
    def helix_angle(self) -> float:
        return (90 - self.lead_angle) * (-1 if self.left_hand else 1)

    @cached_property
    def gear(self) -> Gear:
        return _Thread(self.starts, self.tool, self.helix_angle, self.tool.addendum).gear(0.0)


@dataclass(frozen=True)
class Hobbing:
    """Two settings that cut the same flanks. In each mesh the gear is first and the hob second."""

    member: Member
    hob: Hob
    optimal: CrossedMesh
    customary: CrossedMesh

    @property
    def least_gap(self) -> float:
        """A hob needs this gap between two helices, to finish one without touching the other.

            g = √(h·(d_a0 − h))·cos η + l·|sin η|

        h is the tooth's depth, η the swivel angle, and l the length that generates both involutes. A longer hob needs
        more. Derived here, for a cylinder that runs out of the face; no printed case checks it.
        """
        depth, swivel_rad = float(self.member.tooth_depth), math.radians(swivel_angle(self.customary.shaft_angle))
        run_out = math.sqrt(max(depth * (self.hob.tip_diameter - depth), 0.0))
        return run_out * math.cos(swivel_rad) + float(self.customary.face_widths[1]) * abs(math.sin(swivel_rad))

    @property
    def gain(self) -> float:
        """The depth gained is the customary center distance less the optimal. Both cut the same involutes."""
        return max(float(self.customary.center_distance - self.optimal.center_distance), 0.0)


def require_external(member: Member) -> None:
    if member.blank.is_rack or member.blank.is_ring:
        kind = "rack" if member.blank.is_rack else "ring"
        cause = f"must be an external gear: a {kind} is neither hobbed nor run on crossed axes here."
        raise DesignError("kind", cause)


def set_hob(member: Member, hob: Hob) -> Hobbing:
    """The settings that cut `member` to its thickness, backlash included.

    >>> tool = Tool(5)
    >>> hobbing = set_hob(Blank(17, tool, 29.5).cut(0.6), Hob(tool, 130, starts=2, left_hand=True))
    >>> round(float(hobbing.optimal.shaft_angle), 5), round(hobbing.gain, 5)
    (55.84099, 0.00394)
    """
    member.require_single()
    require_external(member)
    if hob.tool.module != member.blank.module or hob.tool.pressure_angle != member.blank.tool.pressure_angle:
        raise DesignError("module", "and the pressure angle must be the same on the hob and the gear's tool.")
    hobbed = replace(member, blank=replace(member.blank, tool=hob.tool, shaper=None))
    gear, forms = hobbed.gear, (hobbed.form.start, 0.0)
    try:
        optimal = closest_mesh(gear, hob.gear)
    except DesignError as error:
        cause = "is too small for this gear: the two have no tight mesh on crossed axes. Use a larger hob."
        raise DesignError("hob-tip-diameter", cause) from error
    customary = tight_mesh(gear, hob.gear, -(member.blank.helix_angle + hob.helix_angle))
    return Hobbing(member, hob, replace(optimal, form_rolls=forms), replace(customary, form_rolls=forms))


def swivel_angle(shaft_angle: Floats) -> Floats:
    """η = (α₀ mod 180°) − 90°: the angle of the hob's axis from square to the gear's, in degrees.

    Seen from behind the hob, looking through it at the gear, it is positive counterclockwise: with the gear's
    axis upright, the hob's right end goes up.
    """
    return shaft_angle % 180 - 90
