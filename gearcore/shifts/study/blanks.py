"""The teeth and tools that a design describes, before any shift."""

import math
from collections.abc import Iterator
from contextlib import contextmanager

from ...base.errors import DesignError, at_least, at_most
from ...base.units import ANGLE, INCH
from ...geometry.member import RACK, Blank
from ...geometry.tools import Shaper
from ...inputs.design import Design
from ...inputs.field import PITCHES
from ...inputs.table import FIELDS
from .drawn import rack_pressure_angle
from .tools import pressure_angle, tool_of


def given_module(design: Design) -> float:
    """The pitch as a module, in mm, whichever way it is given."""
    if design.has("dp"):
        return INCH / design.number("dp")
    if design.has("circular-pitch"):
        return design.number("circular-pitch") / math.pi
    if design.has("module"):
        return design.number("module")
    raise DesignError("module", "the pitch is needed, as a module, a diametral pitch (dp) or a circular-pitch.")


def with_pitch_as(design: Design, name: str) -> Design:
    """The same gears with their pitch given another way, in the units that go with it."""
    module = given_module(design)
    pitch = {"module": module, "dp": INCH / module, "circular-pitch": math.pi * module}[name]
    converted = design.change({**dict.fromkeys(PITCHES), name: pitch, "units": None})
    return converted.change({"units": "mm"}) if name == "circular-pitch" and design.units == "mm" else converted


def face_width_of(design: Design, module: float) -> float:
    """The face width in mm: as given, or ten modules. A caller that assumes it must tell the user."""
    return design.optional("face-width") or 10 * module


def helices_of(design: Design, blank: Blank) -> int:
    """Two on double helical gears, and else one."""
    if design.text("herringbone") != "yes":
        return 1
    if not blank.helix_angle:
        raise DesignError("herringbone", "needs a helix angle.")
    return 2


def is_pair(design: Design) -> bool:
    """A design with one tooth count is of a single gear, unless that meshes with a rack. A rack alone has none."""
    return design.optional("teeth", 1) is not None or (design.text("kind") == "rack" and design.has("teeth"))


@contextmanager
def about(part: int) -> Iterator[None]:
    """Points an error in a field of two parts at the member that it is about."""
    try:
        yield
    except DesignError as error:
        if error.part is None and error.field in FIELDS and FIELDS[error.field].parts:
            error.part = part
        raise


def _kind(design: Design, part: int) -> str:
    return design.text("kind") if part == 1 or not is_pair(design) else "external"


def is_hobbed(design: Design, part: int) -> bool:
    """Whether a rack tool, and so any uploaded rack, cuts this member."""
    return _kind(design, part) != "internal" and design.optional("cutter-teeth", part) is None


def sets_pressure_angle(design: Design) -> bool:
    """Whether an uploaded rack gives the pressure angle, which it does unless one is typed."""
    if not design.has("rack") or design.optional("pressure-angle") is not None:
        return False
    return any(is_hobbed(design, part) for part in range(1 + is_pair(design)))


def blank_of(design: Design, part: int, helix_angle: float | None = None) -> Blank:
    """The pinion (0) or the gear (1). `helix_angle` is the size of the pinion's, where it is solved."""
    helix_rad = math.radians(design.number("helix-angle") if helix_angle is None else helix_angle)
    section = design.text("transverse")
    module = given_module(design) * (1.0 if section == "none" else math.cos(helix_rad))
    angle = pressure_angle(design, 0)
    if section == "both":
        angle = math.degrees(math.atan(math.tan(math.radians(angle)) * math.cos(helix_rad)))
    from_rack = sets_pressure_angle(design)
    if from_rack:
        angle = rack_pressure_angle(design, module, angle)
    typed, pinion = design.optional("pressure-angle", part), None
    if typed is not None and (from_rack or typed != pressure_angle(design, 0)):
        module, angle, helix_rad = _other_tool(design, module, math.radians(angle), helix_rad)
        pinion = blank_of(design, 0, helix_angle).tool

    kind = _kind(design, part)
    hand = -1 if design.text("hand") == "left" else 1
    with about(part):
        teeth = RACK if kind == "rack" else design.number("teeth", part) * (-1 if kind == "internal" else 1)
        shaper = _shaper(design, part, teeth)
        tool, addendum = tool_of(design, part, module, angle, hobbed=is_hobbed(design, part), pinion=pinion)
        facing = -1 if part == 1 and kind != "internal" else 1
        signed_helix = hand * facing * math.degrees(helix_rad) + 0.0
        return Blank(teeth, tool, signed_helix, addendum, shaper)


def _other_tool(design: Design, module: float, angle_rad: float, helix_rad: float) -> tuple[float, float, float]:
    """The module, pressure angle (degrees) and helix angle (radians) of the gear's tool.

    They keep the pinion's base pitch and base helix: m₂·cos α₂ = m₁·cos α₁, and sin β₂·cos α₂ = sin β₁·cos α₁.
    """
    base_helix_rad = math.asin(math.sin(helix_rad) * math.cos(angle_rad))
    other_rad = math.radians(pressure_angle(design, 1))
    if design.text("transverse") == "both":
        other_rad = math.asin(math.sin(other_rad) * math.cos(base_helix_rad))
    steepest_rad = math.pi / 2 - abs(base_helix_rad) - math.radians(1)
    if other_rad > steepest_rad:
        cause = "the gear's must be from {} to {} at this helix angle."
        raise DesignError(
            "pressure-angle", cause, at_least(5, ANGLE), at_most(math.degrees(steepest_rad), ANGLE), part=1
        )
    other_helix_rad = math.asin(math.sin(base_helix_rad) / math.cos(other_rad))
    return module * math.cos(angle_rad) / math.cos(other_rad), math.degrees(other_rad), other_helix_rad


def _shaper(design: Design, part: int, teeth: float) -> Shaper | None:
    count = design.optional("cutter-teeth", part)
    if count is None:
        if design.number("cutter-shift", part):
            raise DesignError("cutter-teeth", "is needed with a cutter shift.")
        return None
    if teeth == RACK:
        raise DesignError("cutter-teeth", "is for round gears; a rack is taken as cut to its tool's shape. Empty it.")
    return Shaper(int(count), design.number("cutter-shift", part))
