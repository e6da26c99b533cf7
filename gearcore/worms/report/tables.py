"""The tables of a worm drive."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ...base.units import (
    ANGLE,
    COUNT,
    FORCE,
    HEAT,
    INCH,
    LENGTH,
    NUMBER,
    PERCENT,
    RATIO,
    SHAFT_SPEED,
    SMALL_LENGTH,
    TORQUE,
    Unit,
)
from ...results.table import Report, Row, listing, note_of, tabulate
from ...trains.efficiency import LUBRICANTS, Lubricant
from ..drive import WormDrive
from ..running import Running, friction_of
from ..study.drive import Solved
from ..thread import Thread
from ..wires import over_wires
from .checks import worm_checks

_SLIDING = Unit("m/s", "ft/min", 12 * INCH / 60_000, digits=3, inch_digits=1)


def _own(owner: type, key: str, label: str, symbol: str, unit: Unit, name: str = "") -> Row[Solved]:
    """A property of the drive, of its worm or of its running. An angle is shown in degrees."""
    name = name or key

    def value(one: Solved) -> float | None:
        found: float | None = getattr({WormDrive: one.drive, Thread: one.drive.worm, Running: one.running}[owner], name)
        return found and (math.degrees(found) if unit is ANGLE else 100 * found if unit is PERCENT else found)

    return Row(key, label, symbol, unit, value, note_of(getattr(owner, name)))


def _row(
    key: str, label: str, symbol: str, unit: Unit, value: Callable[[WormDrive], float | str | None], note: str
) -> Row[Solved]:
    return Row(key, label, symbol, unit, lambda one: value(one.drive), note)


def _tool_angle(drive: WormDrive) -> float:
    """Between the edges of a straight lathe tool: 2α_x for ZA, 2α_n for ZN, and for ZI 2γ_b, one edge at a time."""
    worm = drive.worm
    return 2 * math.degrees(
        {"za": worm.axial_angle_rad, "zn": math.radians(worm.pressure_angle), "zi": worm.base_lead_angle_rad}[worm.form]
    )


def _tool_nose(drive: WormDrive) -> float | None:
    """In the plane of the tool's face. One so wide cuts both flanks at once, with the backlash."""
    worm, root = drive.worm, drive.worm_root / 2
    if worm.form == "zn":
        return 2 * (worm.tool_half_width - (worm.diameter / 2 - root) * math.tan(math.radians(worm.pressure_angle)))
    return worm.axial_pitch - 2 * float(worm.half_thickness(root)) if worm.form == "za" else None


_TOOL_SETTINGS = {"za": "flat, on the axis", "zn": "tilted by the lead angle", "zi": "flat, at the base radius"}
_DRIVE = (
    _own(WormDrive, "center_distance", "Center distance", "a", LENGTH),
    _row("ratio", "Ratio", "i", NUMBER, lambda one: one.teeth / one.worm.starts, "z₂/z₁."),
    _own(Thread, "lead_angle", "Lead angle", "γ", ANGLE, "lead_angle_rad"),
    _row("wheel_shift", "Wheel's shift", "x", NUMBER, lambda one: one.shift, "x = (a − (d₁ + d₂)/2)/m."),
    _row("axial_module", "Axial module, mm", "m_x", NUMBER, lambda one: one.worm.module, "The wheel's transverse one."),
    _own(Thread, "normal_module", "Normal module, mm", "m_n", NUMBER),
    _row("pressure_angle", "Normal pressure angle", "α_n", ANGLE, lambda one: one.worm.pressure_angle, "As given."),
    _own(Thread, "axial_pressure_angle", "Axial pressure angle", "α_x", ANGLE, "axial_angle_rad"),
    _row(
        "backlash",
        "Backlash",
        "j_n",
        LENGTH,
        lambda one: one.worm.thinning * math.cos(one.worm.base_lead_angle_rad),
        "As given. The thread is thinned by j_n/(cos α_n·cos γ).",
    ),
    _row(
        "wheel_play",
        "Wheel's free turn",
        "",
        ANGLE,
        lambda one: math.degrees(2 * one.worm.thinning / one.wheel_diameter) or None,
        "With the worm held.",
    ),
    _own(WormDrive, "contact_ratio", "Contact ratio", "ε_α", RATIO),
)
_RUNNING: tuple[Row[Solved], ...] = (
    _own(Running, "efficiency", "Efficiency", "η", PERCENT),
    _own(Running, "back_efficiency", "With the wheel driving", "η′", PERCENT),
    Row(
        "self_locking",
        "Self-locking",
        "",
        NUMBER,
        lambda one: "no" if one.running.back_efficiency else "yes",
        "It is not a brake.",
    ),
    Row("friction", "Friction", "μ", NUMBER, lambda one: one.running.friction, "As given, from a tested oil, or 0.05."),
    _own(Running, "locking_friction", "Locks from", "μ", NUMBER),
    _own(Running, "sliding_speed", "Sliding speed", "v_s", _SLIDING),
    Row(
        "wheel_speed",
        "Wheel's speed",
        "n_2",
        SHAFT_SPEED,
        lambda one: one.running.speed and one.running.speed * one.drive.worm.starts / one.drive.teeth,
        "n₁·z₁/z₂.",
    ),
    _own(Running, "wheel_torque", "Wheel's torque", "T_2", TORQUE),
    _own(Running, "worm_force", "Worm, tangential", "F_t1", FORCE),
    _own(Running, "wheel_force", "Worm, thrust", "F_t2", FORCE),
    _own(Running, "radial_force", "Parting force", "F_r", FORCE),
    _own(Running, "heat", "Heat", "P_V", HEAT),
)
_WORM: tuple[Row[Solved], ...] = (
    _row("worm_form", "Form", "", NUMBER, lambda one: one.worm.form.upper(), "As given."),
    _row("worm_starts", "Starts", "z_1", COUNT, lambda one: one.worm.starts, "As given."),
    _row("hand", "Hand", "", NUMBER, lambda one: "right" if one.worm.hand > 0 else "left", "Of worm and wheel alike."),
    _row("worm_diameter", "Reference diameter", "d_1", LENGTH, lambda one: one.worm.diameter, "As given, or assumed."),
    _row(
        "diameter_quotient", "In axial modules", "q", NUMBER, lambda one: one.worm.diameter / one.worm.module, "d₁/m_x."
    ),
    _row("worm_tip", "Tip diameter", "d_a1", LENGTH, lambda one: 2 * one.worm.tip_radius, "d₁ + 2m."),
    _own(WormDrive, "worm_root", "Root diameter", "d_f1", LENGTH),
    _row(
        "worm_base",
        "Base diameter",
        "d_b1",
        LENGTH,
        lambda one: 2 * one.worm.base_radius if one.worm.form == "zi" else None,
        note_of(Thread.base_radius),
    ),
    _own(WormDrive, "worm_length", "Length", "b_1", LENGTH),
    _row(
        "thread_thickness",
        "Axial thickness",
        "s_x",
        LENGTH,
        lambda one: one.worm.axial_pitch / 2 - one.worm.thinning,
        "On the reference cylinder, less the backlash.",
    ),
    Row(
        "wire", "Wire diameter", "D", LENGTH, lambda one: one.wire, "As given, or just over the one that touches at d₁."
    ),
    Row("over_wires", "Over three wires", "M", LENGTH, lambda one: one.wires and one.wires.size, note_of(over_wires)),
)
_LATHE = (
    _own(Thread, "lead", "Lead", "p_z", LENGTH),
    _row("axial_pitch", "From start to start", "p_x", LENGTH, lambda one: one.worm.axial_pitch, "π·m_x."),
    _row("thread_depth", "Depth", "h", LENGTH, lambda one: one.worm.tip_radius - one.worm_root / 2, "m·(2 + c)."),
    _row("tool_angle", "Tool's included angle", "", ANGLE, _tool_angle, note_of(_tool_angle)),
    _row(
        "tool_setting",
        "Its face lies",
        "",
        NUMBER,
        lambda one: _TOOL_SETTINGS[one.worm.form],
        "For ZI, one edge lies the base radius over the axis, and the other as far under it.",
    ),
    _row(
        "root_width",
        "Groove at the root, axial",
        "",
        LENGTH,
        lambda one: one.worm.axial_pitch - 2 * float(one.worm.half_thickness(one.worm_root / 2)),
        "Between the flanks, along the axis.",
    ),
    _row("tool_nose", "Tool's nose, at most", "", LENGTH, _tool_nose, note_of(_tool_nose)),
)
_WHEEL = (
    _row("wheel_teeth", "Teeth", "z_2", COUNT, lambda one: one.teeth, "As given."),
    _own(WormDrive, "wheel_diameter", "Reference diameter", "d_2", LENGTH),
    _own(WormDrive, "throat_diameter", "Throat diameter", "d_t", LENGTH),
    _own(WormDrive, "wheel_outside", "Outside diameter", "d_e2", LENGTH, "outside_diameter"),
    _own(WormDrive, "wheel_root", "Root diameter", "d_f2", LENGTH),
    _own(WormDrive, "throat_radius", "Throat radius", "r_t", LENGTH),
    _own(WormDrive, "wheel_width", "Face width", "b_2", LENGTH, "face_width"),
    _own(WormDrive, "wheel_tip_land", "Least tip land", "s_a", LENGTH, "tip_land"),
    _row(
        "hob_tip",
        "Hob's tip diameter",
        "d_a0",
        LENGTH,
        lambda one: 2 * one.hob.thread.tip_radius,
        "With the clearance and any oversize.",
    ),
    _row("hob_lead", "Hob's lead", "p_z0", LENGTH, lambda one: one.hob.thread.lead, "At the worm's normal pitch."),
    _row(
        "hob_lead_angle",
        "Hob's lead angle",
        "γ_0",
        ANGLE,
        lambda one: math.degrees(one.hob.thread.lead_angle_rad),
        "sin γ₀ = m_n·z₁/d₀.",
    ),
    _row(
        "hob_distance",
        "Hob's center distance",
        "a_0",
        LENGTH,
        lambda one: one.hob.distance,
        "a, and half the oversize.",
    ),
    _row(
        "hob_swivel",
        "Swivel, to steepen its thread",
        "",
        ANGLE,
        lambda one: abs(math.degrees(one.hob.swivel_rad)) or None,
        "The worm's lead angle less the hob's, so that its thread lies as the worm's does.",
    ),
    _row(
        "crowning",
        "Crowning at the faces",
        "",
        SMALL_LENGTH,
        lambda one: float(np.nan_to_num(one.gaps[[0, -1], -1]).min()) if one.oversize else None,
        "The lesser gap to the worm's own envelope, along the circle, at the tips of the two faces. Under 0, it "
        "stands proud.",
    ),
)


def _oils(running: Running) -> tuple[Row[Lubricant], ...]:
    def with_oil(one: Lubricant) -> Running:
        return replace(running, friction=friction_of(one))

    return (
        Row(
            "lubricant",
            "Oil",
            "",
            NUMBER,
            lambda one: f"{one.letter}: {one.name}",
            "Pacholke and Marshek 1988, table 3.",
        ),
        Row("friction", "Friction", "μ", NUMBER, friction_of, note_of(friction_of)),
        Row("efficiency", "Efficiency", "η", PERCENT, lambda one: 100 * with_oil(one).efficiency, "Of this drive."),
    )


def worm_report(solved: Solved, *, oils: bool = False) -> Report:
    parts = {"Drive": _DRIVE, "Running": _RUNNING, "Worm": _WORM, "On the lathe": _LATHE, "Wheel": _WHEEL}
    listings = (listing("lubricants", "With the nine tested oils", _oils(solved.running), LUBRICANTS),) if oils else ()
    return Report(
        tuple(tabulate(title, rows, solved) for title, rows in parts.items()), tuple(worm_checks(solved)), listings
    )
