"""The sections of a worm drive, turning, and its lines of contact."""

import math

import numpy as np

from gearcore.geometry.placement import Placement
from gearcore.worms.bodies import wheel_section, worm_section
from gearcore.worms.drive import WormDrive
from gearcore.worms.report.sheet import rim_section

from ...plots import style
from ...plots.scene import Body, Scene

SECTION_VIEWS = {"mid": "Mid-plane", "side": "Beside it", "whole": "Whole"}
SECTION_KEY = {"Worm": style.PINION_BODY, "Wheel": style.GEAR_BODY, "Pitch circle": style.PITCH_CIRCLE}
_LATER, _SECTION = style.Style(style.ACCENT, 1.0, (4, 3)), style.Style(style.GREEN, 1.2, (5, 4))
CONTACT_KEY = {"At one moment": style.PATH, "A third and two thirds of a pitch on": _LATER, "Section": _SECTION}


def section_scene(drive: WormDrive, height: float) -> Scene:
    """The section at the `height` stands far to the right of the mid-plane."""
    scene, pitch, radius = Scene(period=math.tau / drive.teeth), drive.worm.axial_pitch, drive.wheel_diameter / 2
    count = 2 * min(math.ceil(drive.worm_length / pitch / 2), 20) + 1
    for name, own, center in (("mid", 0.0, 0j), ("side", height, complex(12 * drive.center_distance + 40 * pitch))):
        back = -math.sqrt(max((drive.worm_root / 2) ** 2 - own**2, 0.0)) / 2
        sliding = Placement(center + 1j * drive.center_distance, math.pi, slide=-radius)
        scene.bodies += [
            Body(wheel_section(drive, own), Placement(center, spin=1.0), style.GEAR_BODY),
            Body(worm_section(drive, own), sliding, style.PINION_BODY, -back, count),
        ]
        scene.circles.append((center, radius, style.PITCH_CIRCLE))
        scene.view(name, center + 1j * (radius + drive.shift * drive.module), 5 * pitch, 6 * drive.module)
    scene.view_around(
        "whole", np.array([-radius - pitch - 1j * (radius + pitch), radius + pitch + 1j * drive.center_distance])
    )
    return scene


def contact_scene(drive: WormDrive, height: float) -> Scene:
    """Seen along the worm's axis."""
    scene, rim, axis = Scene(), rim_section(drive), 1j * drive.center_distance
    scene.shape(style.GEAR_BODY, rim)
    heights = rim.real[:-2]
    scene.shape(style.Style(style.GEAR, 1.0), heights + 1j * drive.hob.root_radius(heights))
    scene.circles += [
        (axis, radius, style.Style(style.PINION, 1.2)) for radius in (drive.worm.tip_radius, drive.worm_root / 2)
    ]
    for look, moment in zip((style.PATH, _LATER, _LATER), drive.lines_of_contact(), strict=True):
        for line in moment:
            scene.shape(look, line)
    scene.line(_SECTION, height + 1j * rim.imag.min(), height + 1j * (rim.imag.max() + drive.module))
    scene.view_around("rim", np.append(rim[:-2], 0.5j * drive.wheel_root), 0.1)
    return scene
