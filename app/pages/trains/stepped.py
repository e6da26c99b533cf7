"""A set of stepped planets on the Trains page."""

import math
from dataclasses import replace

from gearcore.base.units import COUNT, LENGTH, NUMBER
from gearcore.trains.planetary.motion import Motion
from gearcore.trains.planetary.stepped import place_steps
from gearcore.trains.study.stepped import SteppedSet

from ...plots import style
from ...plots.mesh import body_of
from ...plots.scene import Body, Scene
from ...state import State
from .planetary import LOOKS

_LOOKS = LOOKS | {
    "step": style.Style(style.GREEN, 1.6, fill=0.25),
    "output ring": style.Style(style.ACCENT, 1.6, fill=0.12),
}
_TEETH_PER_PERIOD = 2


def stepped_key(gears: SteppedSet) -> dict[str, style.Style]:
    return {name.capitalize(): look for name, look in _LOOKS.items() if gears.steps.output or name != "output ring"}


def stepped_scene(gears: SteppedSet, motion: Motion) -> Scene:
    """The second step is drawn over the first."""
    if not gears.meshes:
        return Scene({"whole": (-1 - 1j, 1 + 1j)})
    scene = Scene(period=_TEETH_PER_PERIOD * math.tau / gears.steps.sun if any(motion.speeds.values()) else 0.0)
    bodies: dict[int, Body] = {}
    for name, member, placement, _ in place_steps(gears.steps, gears.meshes, motion):
        if id(member) not in bodies:
            bodies[id(member)] = body_of(member, placement, _LOOKS[name.partition("-")[0]])
        scene.bodies.append(replace(bodies[id(member)], placement=placement))
    distance, planet = gears.center_distance or 0.0, gears.meshes["sun_mesh"].gear
    size = 2.06 * max(distance + float(planet.tip_diameter) / 2, *(body.rim for body in bodies.values()))
    scene.circles.append((0j, distance, style.PITCH_CIRCLE))
    scene.view("whole", 0j, size, size)
    return scene


def hint_steps(state: State, gears: SteppedSet) -> None:
    steps = gears.steps
    state.hint("set-teeth", COUNT, steps.sun, steps.planet, steps.ring)
    state.hint("step-teeth", COUNT, steps.step)
    if steps.output:
        state.hint("output-ring-teeth", COUNT, steps.output)
    if last := gears.last_mesh:
        state.hint("set-distance", LENGTH, last.center_distance)
        state.hint(
            "set-shift",
            NUMBER,
            *(one.shift for one in (*gears.meshes["sun_mesh"].members, gears.meshes["ring_mesh"].gear)),
        )
        state.hint("step-shift", NUMBER, *(one.shift for one in last.members))
        state.hints["step-module"] = [f"{last.pinion.module:g}"]
