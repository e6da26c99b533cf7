"""The results of a set of stepped planets."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from ...base.errors import Message
from ...base.units import ANGLE, COUNT, LENGTH, NUMBER, PERCENT, SHAFT_SPEED
from ...base.verdict import Check
from ...inputs.design import Design
from ...results.table import Report, Row, listing, note_of, tabulate
from ...shifts.report.members import Side
from ..planetary.losses import Flow, SplitRing, flow_of
from ..planetary.motion import Motion
from ..planetary.stepped import Planet, Steps
from ..study.planetary import mesh_efficiencies
from ..study.stepped import MOST_TRIED, SteppedSet, stepped_motion
from .planetary import flow_tables, gear_table, mesh_table, shaft_table, stop_checks


class _Running(NamedTuple):
    gears: SteppedSet
    motion: Motion
    flow: Flow | None


def _running(design: Design, gears: SteppedSet) -> _Running:
    motion, split, meshes = (
        stepped_motion(design, gears.steps),
        gears.steps.split,
        mesh_efficiencies(design, gears.meshes.values()),
    )
    return _Running(
        gears, motion, (split.flow(*meshes) if split else flow_of(motion, math.prod(meshes))) if meshes else None
    )


_RATIO: Row[_Running] = Row(
    "ratio",
    "Ratio",
    "i",
    NUMBER,
    lambda one: one.motion.ratio,
    f"With one ring held, i = 1 + z_r·z_p/(z_s·z_q). With a split ring, {note_of(SplitRing.ratio)}",
)
_DISTANCE: Row[_Running] = Row(
    "center_distance", "Center distance", "a", LENGTH, lambda one: one.gears.center_distance, "Of every mesh."
)
_SET_ROWS: tuple[Row[_Running], ...] = (
    _RATIO,
    Row("input", "Input", "", NUMBER, lambda one: one.motion.driver, "The member that drives."),
    Row(
        "output",
        "Output",
        "",
        NUMBER,
        lambda one: one.motion.output.replace("_", " "),
        "Neither the input nor the member held.",
    ),
    _DISTANCE,
    Row(
        "step_module",
        "Step's module, mm",
        "m_n",
        NUMBER,
        lambda one: one.gears.last_mesh and one.gears.last_mesh.pinion.module,
        "And its ring's.",
    ),
    Row("planets", "Planets", "N", COUNT, lambda one: one.gears.steps.count, "The number of planets."),
    Row(
        "planets_alike",
        "All alike",
        "",
        NUMBER,
        lambda one: "yes" if one.gears.steps.alike else "no",
        note_of(Steps.planets),
    ),
    Row(
        "neighbor_clearance",
        "Gap between planets",
        "",
        LENGTH,
        lambda one: one.gears.neighbor_gap,
        note_of(SteppedSet.neighbor_gap),
    ),
    Row(
        "planet_speed",
        "Planet speed",
        "n_p",
        SHAFT_SPEED,
        lambda one: one.motion.speeds["planet"],
        "Against the housing.",
    ),
    Row(
        "planet_bearing_speed",
        "Planet on its pin",
        "",
        SHAFT_SPEED,
        lambda one: one.motion.planet_bearing_speed,
        note_of(Motion.planet_bearing_speed),
    ),
)
_PLANET_COLUMNS: tuple[Row[Planet], ...] = (
    Row(
        "angle",
        "Place",
        "φ",
        ANGLE,
        lambda one: 360 * float(one.place),
        "On the carrier, counterclockwise from the first planet.",
    ),
    Row(
        "turn",
        "Mark turned by",
        "",
        ANGLE,
        lambda one: 360 * float(one.turn),
        "Counterclockwise from where the first planet's points.",
    ),
    Row(
        "phase",
        "Step's phase",
        "",
        ANGLE,
        lambda one: 360 * float(one.phase),
        "How far a tooth of the second step is counterclockwise of the marked one. Helical steps count where they "
        "meet.",
    ),
)


def stepped_report(design: Design, gears: SteppedSet) -> Report:
    running, meshes, checks = _running(design, gears), gears.meshes, gears.checks
    tables = [
        tabulate("Set", _SET_ROWS, running),
        shaft_table(design, running.motion),
        *flow_tables(design, running.motion, running.flow),
    ]
    if last := gears.last_mesh:
        first = {"sun": Side(meshes["sun_mesh"], 0), "planet": Side(meshes["sun_mesh"], 1)}
        first |= {"ring": Side(meshes["ring_mesh"], 1)} if gears.steps.output else {}
        second = {"step": Side(last, 0), "output_ring" if gears.steps.output else "ring": Side(last, 1)}
        tables += mesh_table(meshes), gear_table("First step", first), gear_table("Second step", second)
    if running.flow and not running.flow.backward:
        text = "At this friction the output cannot drive the sun. That is not a brake: vibration lowers friction."
        checks += (Check("self_locking", None, "caution", Message(text)),)
    return Report(tuple(tables), checks, (listing("planet_angles", "Planets", _PLANET_COLUMNS, gears.steps.planets),))


def _teeth(key: str, label: str, count: Callable[[Steps], int | None]) -> Row[_Running]:
    return Row(key, label, "z", COUNT, lambda one: count(one.gears.steps), "Teeth.")


_FOUND_ROWS: tuple[Row[_Running], ...] = (
    _teeth("sun", "Sun", lambda one: one.sun),
    _teeth("planet", "Planet", lambda one: one.planet),
    _teeth("step", "Step", lambda one: one.step),
    _teeth("ring", "Ring", lambda one: one.ring),
    _teeth("output_ring", "Output", lambda one: one.output),
    _RATIO,
    Row(
        "efficiency",
        "Efficiency",
        "η",
        PERCENT,
        lambda one: one.flow and 100 * one.flow.forward,
        "With the input driving.",
    ),
)


def found_report(design: Design, tried: Sequence[SteppedSet | None]) -> Report:
    """What `search_steps` has found."""
    found, checks = [_running(design, one) for one in tried if one], []
    if not found:
        text = (
            "No sound set of like planets was found. Allow more tolerance, more teeth or fewer planets, or empty the "
            "center distance."
        )
        checks.append(Check("search", None, "caution", Message(text)))
    checks += stop_checks(len(found), len(tried), MOST_TRIED)
    columns = [row for row in _FOUND_ROWS if row.key != "output_ring" or any(one.gears.steps.output for one in found)]
    return Report((), tuple(checks), (listing("sets", "Sound sets of like planets, equally spaced", columns, found),))
