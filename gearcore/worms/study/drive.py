"""From a design to a worm drive, with what was assumed."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...base.errors import Amount, DesignError, Message, at_least, at_most
from ...base.roots import find_root
from ...base.units import INCH, NUMBER
from ...base.verdict import Check, note
from ...inputs.design import Design
from ...inputs.field import PITCHES
from ...shifts.study.blanks import given_module
from ...trains.efficiency import LUBRICANTS, USUAL_FRICTION, shaft_power
from ..drive import WormDrive
from ..running import Running, friction_of
from ..thread import Thread
from ..wires import Wires, best_wire, over_wires

OWN_NAMES = {
    "center-distance": "worm-distance",
    "shift": "wheel-shift",
    "pressure-angle": "worm-pressure-angle",
    "hand": "worm-hand",
    "backlash": "worm-backlash",
    "face-width": "wheel-width",
    "pin": "worm-wire",
    "torque": "input-torque",
    "speed": "input-speed",
    "friction": "mesh-friction",
}
"""A design may hold a pair too, so the drive's inputs have names of their own."""

# Of a worm's diameter in modules: the usual one, and the least and most that are taken.
_USUAL_QUOTIENT, _QUOTIENTS = 10.0, (4.0, 200.0)
_STEEPEST = 45.0
_FEWEST_TEETH, _MOST_STARTS = 8, 12


class Solved(NamedTuple):
    running: Running
    wires: Wires | None
    wire: float
    checks: tuple[Check, ...]

    @property
    def drive(self) -> WormDrive:
        return self.running.drive


def as_worm(design: Design) -> Design:
    """Where there are no gears, their inputs are the drive's."""
    moved = [
        usual for usual, own in OWN_NAMES.items() if design.has(usual) and not (design.has("teeth") or design.has(own))
    ]
    changes = {OWN_NAMES[name]: design.given()[name][0] for name in moved}
    return design.change({**dict.fromkeys(moved), **changes, "mesh-type": "worm"})


def _axial_module(module: float, normal: bool, starts: int, diameter: float) -> float:
    """In the normal system, sin γ = m·z₁/d₁."""
    return module / math.sqrt(1 - (module * starts / diameter) ** 2) if normal else module


def _diameter(design: Design, module: float, normal: bool, said: list[Check]) -> float:
    starts, teeth = int(design.number("worm-starts")), design.number("wheel-teeth")
    of_angle = math.sin if normal else math.tan
    least, most = module * max(_QUOTIENTS[0], starts / of_angle(math.radians(_STEEPEST))), module * _QUOTIENTS[1]
    if design.has("lead-angle"):
        if design.has("worm-diameter"):
            raise DesignError("lead-angle", "follows from the worm's diameter. Give one of the two.")
        diameter = module * starts / of_angle(math.radians(design.number("lead-angle")))
        if not least * (1 - 1e-9) <= diameter <= most:
            raise DesignError(
                "lead-angle",
                "gives a worm of {}. It must be from {} to {}.",
                Amount(diameter),
                at_least(least),
                at_most(most),
            )
        return diameter
    if (typed := design.optional("worm-diameter")) is not None:
        if not least * (1 - 1e-9) <= typed <= most:
            raise DesignError("worm-diameter", "must be from {} to {} at this pitch.", at_least(least), at_most(most))
        return typed
    if (distance := design.optional("worm-distance")) is None:
        diameter = max(_USUAL_QUOTIENT * module, least)
        said.append(
            Check(
                "worm_diameter",
                None,
                "caution",
                Message("No worm diameter is given, so {} is assumed.", Amount(diameter)),
            )
        )
        return diameter

    def standard(size: float) -> float:
        return (size + teeth * _axial_module(module, normal, starts, size)) / 2 + (
            design.optional("wheel-shift") or 0
        ) * module

    # In the normal system a thin worm steepens the wheel, and spreads the axes again.
    least = min(np.geomspace(least, most, 400).tolist(), key=standard)
    if not standard(least) <= distance <= standard(most):
        cause = "must be from {} to {} for this wheel. Or give the worm's diameter."
        raise DesignError("worm-distance", cause, at_least(standard(least)), at_most(standard(most)))
    diameter = float(find_root(lambda size: standard(float(size)) - distance, least, most))
    said.append(note("worm_diameter", None, "No worm diameter is given, so {} fills the distance.", Amount(diameter)))
    return diameter


def _shift(design: Design, standard: float, module: float) -> float:
    shift, distance = design.optional("wheel-shift"), design.optional("worm-distance")
    if distance is None:
        return shift or 0.0
    found = round((distance - standard) / module, 10) + 0.0
    if shift is not None and abs(found - shift) > 1e-4:
        raise DesignError(
            "wheel-shift", "must be {} on this center distance. Empty one of the two.", Amount(found, NUMBER)
        )
    if abs(found) > 3:
        cause = "must be from {} to {} for this worm and wheel; {} needs no shift."
        raise DesignError(
            "worm-distance", cause, at_least(standard - 3 * module), at_most(standard + 3 * module), Amount(standard)
        )
    return found


def _require_teeth(drive: WormDrive) -> None:
    worm, hob, module = drive.worm, drive.hob.thread, drive.module
    sharp = replace(worm, thinning=0.0).half_thickness(np.array([worm.tip_radius, drive.worm_root / 2]))
    if min(hob.sharp_half_thickness(hob.tip_radius), worm.axial_pitch / 2 - sharp[1]) < 0.01 * module:
        raise DesignError("worm-pressure-angle", "leaves the thread or its groove pointed. Make it less.")
    if (land := 2 * float(sharp[0]) - 0.02 * module) < worm.thinning:
        raise DesignError(
            "worm-backlash", "must be at most {}, or the thread is pointed.", at_most(land * _normal_share(worm))
        )
    if drive.wheel_root < module:
        raise DesignError("wheel-teeth", "are too few for this shift.")
    if drive.oversize > worm.diameter / 2:
        raise DesignError("hob-oversize", "must be at most {}.", at_most(worm.diameter / 2))
    least, most = drive.throat_diameter, 2 * drive.center_distance - drive.throat_radius
    if drive.given_outside and not least * (1 - 1e-9) <= drive.given_outside <= most:
        raise DesignError("wheel-outside", "must be from {} to {}.", at_least(least), at_most(most))
    # Beyond this the hob's tip leaves the rim, and the teeth end.
    toward, tip = (
        max(drive.center_distance - drive.outside_diameter / 2, 0.0) + 0.3 * module,
        worm.tip_radius + drive.clearance * module,
    )
    widest = 2 * math.sqrt(tip**2 - toward**2)
    if not 0.5 * module <= drive.face_width <= widest:
        raise DesignError(
            "wheel-width",
            "must be from {} to {}; beyond that the teeth run out.",
            at_least(0.5 * module),
            at_most(widest),
        )
    longest = max(100, 5 + 0.02 * drive.teeth) * worm.axial_pitch
    if not worm.axial_pitch <= drive.worm_length <= longest:
        raise DesignError("worm-length", "must be from {} to {}.", at_least(worm.axial_pitch), at_most(longest))


def _normal_share(worm: Thread) -> float:
    """j_n = j_x·cos α_n·cos γ."""
    return math.cos(worm.base_lead_angle_rad)


def _drive(design: Design, said: list[Check]) -> WormDrive:
    starts, teeth = int(design.number("worm-starts")), int(design.number("wheel-teeth"))
    if starts > _MOST_STARTS:
        raise DesignError(
            "worm-starts", "must be at most {}. With more, design crossed helical gears.", str(_MOST_STARTS)
        )
    if teeth < _FEWEST_TEETH:
        raise DesignError("wheel-teeth", "must be at least {}.", str(_FEWEST_TEETH))
    if (pitch := design.optional("worm-axial-pitch")) and any(map(design.has, PITCHES)) and not design.has("teeth"):
        raise DesignError("worm-axial-pitch", "is given along with another pitch. Give one of the two.")
    module, normal = (
        (pitch / math.pi, False) if pitch else (given_module(design), design.text("worm-system") == "normal")
    )
    diameter, hand = _diameter(design, module, normal, said), 1 if design.text("worm-hand") == "right" else -1
    axial, angle = _axial_module(module, normal, starts, diameter), design.number("worm-pressure-angle")
    worm = Thread(design.text("worm-form"), axial, starts, diameter, angle, hand, diameter / 2 + module)
    drive = WormDrive(
        replace(worm, thinning=(design.optional("worm-backlash") or 0.0) / _normal_share(worm)),
        module,
        teeth,
        _shift(design, (diameter + axial * teeth) / 2, module),
        design.number("worm-clearance"),
        design.optional("hob-oversize") or 0.0,
        *map(design.optional, ("wheel-width", "wheel-outside", "worm-length")),
    )
    _require_teeth(drive)
    if not design.has("wheel-teeth"):
        said.append(note("wheel_teeth", None, "The wheel has the default of {} teeth.", str(teeth)))
    if not design.has("worm-backlash"):
        said.append(note("backlash", None, "No backlash is given, so the sizes are of a tight mesh."))
    return drive


def _running(design: Design, drive: WormDrive, said: list[Check]) -> Running:
    friction, speed, torque = map(design.optional, ("mesh-friction", "input-speed", "input-torque"))
    if letter := design.text("worm-lubricant"):
        if friction is not None:
            raise DesignError("worm-lubricant", "is given along with a friction. Give one of the two.")
        [oil] = (one for one in LUBRICANTS if one.letter == letter.upper())
        friction = friction_of(oil)
        text = "{} implies a friction of {}, if its test had a lead angle of 5.7° and lost only on the flanks."
        said.append(note("friction", None, text, oil.name, Amount(friction, NUMBER)))
    elif friction is None:
        friction = USUAL_FRICTION
        said.append(note("friction", None, "A friction of 0.05 is assumed. It is higher at rest, and lower at speed."))
    if torque != design.optional("input-torque", 1):
        raise DesignError(
            "input-torque", "has two values, which are for comparing tests. Give the worm's alone.", part=1
        )
    if (power := design.optional("power")) and not design.has("teeth"):
        if torque or not speed:
            raise DesignError("power", "needs the worm's speed, and no torque beside it.")
        torque = power / shaft_power(1.0, speed)
    return Running(drive, friction, speed, torque)


def worm_of(design: Design) -> Solved:
    design, said = as_worm(design), list[Check]()
    drive = _drive(design, said)
    step = min(
        INCH / 1000 if design.units == "inch" else 0.05,
        10 ** math.floor(math.log10(drive.module / 10)) * 2.54 ** (design.units == "inch"),
    )
    wire = design.optional("worm-wire") or math.ceil(best_wire(drive.worm) / step) * step
    return Solved(_running(design, drive, said), over_wires(drive.worm, wire, drive.worm_root / 2), wire, tuple(said))
