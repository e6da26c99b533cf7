"""A planetary set, turning."""

import math
from dataclasses import replace

from gearcore.trains.planetary.motion import Motion, place_set
from gearcore.trains.planetary.stage import PlanetarySet

from ...plots import style
from ...plots.mesh import body_of
from ...plots.scene import Body, Scene

LOOKS = {"sun": style.PINION_BODY, "planet": style.GEAR_BODY, "ring": style.Style(style.VIOLET, 1.6, fill=0.2)}
SET_KEY = {name.capitalize(): look for name, look in LOOKS.items()} | {"Planets' axes": style.PITCH_CIRCLE}
SET_VIEWS = {"whole": "Whole set", "planet": "Planet"}
_TEETH_PER_PERIOD = 2
_WHOLE_VIEW = 2.06  # the width of the view, in outer radii of the ring


def set_scene(gears: PlanetarySet, motion: Motion) -> Scene:
    sun, carrier = motion.speeds["sun"], motion.speeds["carrier"]
    fastest = max(abs(sun - carrier), abs(carrier))
    scene = Scene(period=_TEETH_PER_PERIOD * 2 * math.pi / gears.layout.teeth[0] if fastest else 0.0)
    bodies: dict[str, Body] = {}
    for name, member, placement in place_set(gears, sun / (fastest or 1), carrier / (fastest or 1)):
        if name not in bodies:
            bodies[name] = body_of(member, placement, LOOKS[name])
        scene.bodies.append(replace(bodies[name], placement=placement))
    distance, size = float(gears.center_distance), _WHOLE_VIEW * bodies["ring"].rim
    scene.circles.append((0j, distance, style.PITCH_CIRCLE))
    scene.labels.append((0j, "+", LOOKS["sun"]))
    scene.view("whole", 0j, size, size)
    # An orbiting planet would leave a close view.
    if not carrier:
        size = float(gears.members[1].tip_diameter) + 5 * gears.layout.sun.module
        scene.view("planet", 1j * distance, size, size)
    return scene
