"""The results of a planetary set."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from ...base.errors import Message
from ...base.units import ANGLE, COUNT, LENGTH, NUMBER, PERCENT, POWER, RATIO, SPEED, TORQUE
from ...base.verdict import Check
from ...geometry.pair import Layout, Pair
from ...geometry.soundness import Limits
from ...inputs.design import Design
from ...results.table import Report, Row, Table, compare, listing, note_of, tabulate
from ...shifts.report.members import MEMBER_ROWS, Side
from ...shifts.report.pair import MESH_ROWS
from ...shifts.solve import Solution
from ..planetary.losses import Flow, flow_of
from ..planetary.motion import Motion, motion_of
from ..planetary.solve import SetSolution
from ..planetary.stage import GEARS, MESHES, PlanetarySet
from ..study.planetary import MOST_FOUND, MOST_TRIED, mesh_efficiencies, set_motion

_SPEED = replace(SPEED, digits=2)
_WILLIS = "z_s·n_s + z_r·n_r = (z_s + z_r)·n_c (Willis's equation)."
_PER_MESH = ("specific_sliding", "pitch_diameter", "active_diameter", "clearance")
_MESH_KEYS = ("operating_pressure_angle", "contact_ratio", "overlap_ratio", "backlash", "standard_center_distance")


class _Running(NamedTuple):
    gears: PlanetarySet
    motion: Motion


class _Shaft(NamedTuple):
    name: str
    motion: Motion
    loaded: bool

    @property
    def torque(self) -> float | None:
        return self.motion.torques[self.name] if self.loaded else None


_RATIO: Row[_Running] = Row(
    "ratio", "Ratio", "i", NUMBER, lambda one: one.motion.ratio, f"Input speed over output speed, from {_WILLIS}"
)
_DISTANCE: Row[_Running] = Row(
    "center_distance", "Center distance", "a", LENGTH, lambda one: one.gears.center_distance, "Of both meshes."
)
_SET_ROWS: tuple[Row[_Running], ...] = (
    _RATIO,
    Row("input", "Input", "", NUMBER, lambda one: one.motion.driver, "The member that drives."),
    Row("output", "Output", "", NUMBER, lambda one: one.motion.output, "Neither the input nor the member held."),
    _DISTANCE,
    Row("planets", "Planets", "N", COUNT, lambda one: one.gears.layout.planets, "The number of planets."),
    Row(
        "neighbor_clearance",
        "Gap between planets",
        "",
        LENGTH,
        lambda one: one.gears.neighbor_gap,
        note_of(PlanetarySet.neighbor_gap),
    ),
    Row(
        "planet_speed",
        "Planet speed",
        "n_p",
        _SPEED,
        lambda one: one.motion.speeds["planet"],
        "n_c − (n_s − n_c)·z_s/z_p, against the housing.",
    ),
    Row(
        "planet_bearing_speed",
        "Planet on its pin",
        "",
        _SPEED,
        lambda one: one.motion.planet_bearing_speed,
        note_of(Motion.planet_bearing_speed),
    ),
)
_SHAFT_ROWS: tuple[Row[_Shaft], ...] = (
    Row("speed", "Speed", "n", _SPEED, lambda one: one.motion.speeds[one.name], _WILLIS),
    Row(
        "torque_ratio",
        "Torque over input's",
        "",
        NUMBER,
        lambda one: one.motion.torque_ratio(one.name),
        note_of(Motion.torque_ratio),
    ),
    Row("torque", "Ideal torque", "T", TORQUE, lambda one: one.torque, "Applied from outside, without friction."),
    Row(
        "power",
        "Power in",
        "P",
        POWER,
        lambda one: one.motion.power(one.name) if one.loaded else None,
        note_of(Motion.power),
    ),
)
_ANGLE: Row[float] = Row(
    "angle", "Angle", "φ", ANGLE, lambda angle: angle, "From the first planet: a multiple of 360°/(z_s + z_r)."
)


class _Losing(NamedTuple):
    flow: Flow
    motion: Motion
    loaded: bool


_FLOW_ROWS: tuple[Row[_Losing], ...] = (
    Row(
        "efficiency",
        "Efficiency",
        "η",
        PERCENT,
        lambda one: 100 * one.flow.forward,
        "From the mesh-friction alone, which is 0.05 unless given, by a balance of torques.",
    ),
    Row(
        "back_efficiency",
        "With the output driving",
        "η′",
        PERCENT,
        lambda one: 100 * one.flow.backward,
        "0 where the set locks.",
    ),
    Row(
        "circulating_power",
        "Rolling power, over input",
        "",
        RATIO,
        lambda one: one.flow.circulating,
        "What the last mesh passes in the carrier's frame, without friction. Over 1, power circulates.",
    ),
    Row(
        "output_torque",
        "Output torque",
        "T",
        TORQUE,
        lambda one: (
            abs(one.motion.torques[one.motion.output]) * one.flow.forward
            if one.loaded and not one.motion.speeds[one.motion.held]
            else None
        ),
        "The ideal one times η.",
    ),
)


def shaft_table(design: Design, motion: Motion) -> Table:
    loaded, names = bool(design.optional("set-torque")), ("sun", "carrier", "ring", "output_ring")
    return compare(
        "Shafts", _SHAFT_ROWS, {name: _Shaft(name, motion, loaded) for name in names if name in motion.torques}
    )


def flow_tables(design: Design, motion: Motion, flow: Flow | None) -> list[Table]:
    return [tabulate("Losses", _FLOW_ROWS, _Losing(flow, motion, bool(design.optional("set-torque"))))] if flow else []


def mesh_table(meshes: Mapping[str, Pair]) -> Table:
    solutions = {
        name: Solution(Layout(pair.pinion.blank, pair.gear.blank), Limits(), pair, None, ())
        for name, pair in meshes.items()
    }
    return compare("Meshes", [row for row in MESH_ROWS if row.key in _MESH_KEYS], solutions)


def gear_table(title: str, sides: Mapping[str, Side]) -> Table:
    return compare(title, [row for row in MEMBER_ROWS if row.key not in _PER_MESH], sides)


def planetary_report(design: Design, solution: SetSolution) -> Report:
    gears, motion = solution.gears, set_motion(design)
    loaded = bool(design.optional("set-torque"))
    if not loaded:
        motion = set_motion(design.change({"set-torque": None}))
    sides = Side(gears.sun_mesh, 0), Side(gears.sun_mesh, 1), Side(gears.ring_mesh, 1)
    tables = (
        tabulate("Set", _SET_ROWS, _Running(gears, motion)),
        shaft_table(design, motion),
        *flow_tables(design, motion, flow_of(motion, math.prod(mesh_efficiencies(design, gears.meshes)))),
        mesh_table(dict(zip(MESHES, gears.meshes, strict=True))),
        gear_table("Gears", dict(zip(GEARS, sides, strict=True))),
    )
    return Report(tables, solution.checks, (listing("planet_angles", "Planets", [_ANGLE], gears.layout.angles),))


def _teeth_row(index: int) -> Row[_Running]:
    name = GEARS[index]
    return Row(name, name.capitalize(), "z", COUNT, lambda one: one.gears.layout.teeth[index], "Teeth.")


_FOUND_ROWS: tuple[Row[_Running], ...] = (
    *map(_teeth_row, range(3)),
    _RATIO,
    replace(_DISTANCE, label="Distance"),
    Row(
        "contact_ratio",
        "Contact",
        "ε_α",
        RATIO,
        lambda one: one.gears.least_contact_ratio,
        note_of(PlanetarySet.least_contact_ratio),
    ),
)


def stop_checks(found: int, tried: int, most_tried: int) -> list[Check]:
    """Says so where a search has ended at one of its limits."""
    if found != MOST_FOUND and tried != most_tried:
        return []
    text = f"The search stopped after the {tried} smallest candidates. For more, raise the least sun teeth."
    return [Check("search", None, "pass" if found else "caution", Message(text))]


def sets_report(design: Design, tried: Sequence[SetSolution | None]) -> Report:
    """What `search_sets` has found."""
    motion = set_motion(design)
    found = [_Running(one.gears, motion_of(one.gears.layout.teeth, motion.held, motion.driver)) for one in tried if one]
    checks = []
    if not found:
        ratios = {"sun": "1 and 2", "ring": "2 and about 12", "carrier": "1 and about 11"}[motion.held]
        text = (
            f"No sound set was found. With the {motion.held} held, one stage reduces by between {ratios}. Allow more "
            "tolerance, more teeth or fewer planets, or empty the center distance."
        )
        checks.append(Check("search", None, "caution", Message(text)))
    checks += stop_checks(len(found), len(tried), MOST_TRIED)
    return Report((), tuple(checks), (listing("sets", "Sound sets, equally spaced", _FOUND_ROWS, found),))
