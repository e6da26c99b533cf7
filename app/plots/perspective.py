"""Parts in perspective, alone or in mesh. `static/solid.js` repeats each tooth and draws them."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from gearcore.export.contours import polygon
from gearcore.export.curves import Loop, circle, polygon_of
from gearcore.export.layers import layers_of
from gearcore.export.part import Part
from gearcore.export.section import fixed_loops
from gearcore.export.study.parts import parts_of
from gearcore.export.study.subjects import Subject
from gearcore.geometry.placement import Placement
from gearcore.shifts.study.blanks import face_width_of

from . import style
from .scene import Prism, Scene, Solid, Wall

_MOST_RACK_TEETH = 41
_RACK_ANGLE_RAD = math.pi + 0.45  # turns a rack so that its teeth face the viewer
_MESH_ANGLE_RAD = -1.15  # puts a pair side by side


def color_of(subject: Subject) -> str:
    if subject.name.startswith(("planet", "step")):
        return style.GEAR
    return (
        style.GREEN
        if subject.name.endswith("ring") and subject.design.has("set-teeth")
        else (style.PINION, style.GEAR)[subject.part]
    )


def pictured_parts(subjects: Sequence[Subject], ending: str | None) -> list[Part]:
    """As a file of that format has them, but only as fine as a picture needs."""
    parts = parts_of(subjects, ending, pictured=True)
    return [replace(part, count=min(part.teeth, _MOST_RACK_TEETH)) if part.is_rack else part for part in parts]


def perspective_scene(subjects: Sequence[Subject], title: str) -> Scene:
    width = face_width_of(subjects[0].design, subjects[0].member.blank.module)
    return parts_scene(pictured_parts(subjects, "stl"), list(map(color_of, subjects)), width, title)


def parts_scene(parts: Sequence[Part], colors: Sequence[str], width: float, title: str) -> Scene:
    period = parts[0].outline.pitch
    middle, (center, radius) = 0j, _bounds(parts, width)
    if len(parts) == 1:
        # It turns about its own middle.
        middle, center, parts = center, 0j, [replace(parts[0], placement=Placement(spin=1.0))]
        period, angle = (4 * period, 0.0) if parts[0].is_whole else (2 * math.pi, _RACK_ANGLE_RAD)
    else:
        angle = _MESH_ANGLE_RAD if len(parts) == 2 and parts[1].is_external else 0.0
    prisms = [one for part, color in zip(parts, colors, strict=True) for one in _prisms(part, width, color, middle)]
    return Scene(title=title, solid=Solid(tuple(prisms), center, radius, period, angle))


def _bounds(parts: Sequence[Part], width: float) -> tuple[complex, float]:
    """The center and radius of a circle round them."""
    outlines = []
    for part in parts:
        if part.is_whole:
            radius = max(part.back_radius, abs(part.root) + part.depth * part.is_external)
            outlines.append(part.placement.center + radius * np.exp(1j * np.pi * np.arange(32) / 16))
        else:
            turns = np.array([turn for layer in layers_of(part, width) for turn in layer.turns])
            outlines.append(part.placed(part.advanced(polygon(part), turns).ravel()))
    points = np.concatenate(outlines)
    center = complex(points.real.max() + points.real.min(), points.imag.max() + points.imag.min()) / 2
    return center, float(np.abs(points - center).max())


def _prisms(part: Part, width: float, color: str, middle: complex) -> Iterator[Prism]:
    def wall(loop: Loop) -> Wall:
        return Wall(polygon_of(loop, 4e-4 * (abs(part.root) + part.depth)))

    (bore, others), way = fixed_loops(part), -1 if part.is_ring else 1
    inside, placement = [wall(bore)] if bore else [], part.placement
    if part.is_whole:
        teeth = Wall(part.tooth[::way], part.teeth, way * part.outline.pitch, twists=True)
        gap = Wall(wall(circle(0j, abs(part.floor))).points[::way])
    else:
        teeth = Wall(polygon(part)[::way], twists=True)
        floor, back = (part.repeated(one) for one in (part.pitch_at(part.floor, part.depth), part.back))
        gap = Wall(np.concatenate([floor, back[::-1]])[::way], twists=True)
        # The section twists about the gear's axis, which therefore goes round the middle.
        placement = replace(placement, center=-middle, orbit=1.0) if middle else placement
    layers, rack_pitch = layers_of(part, width), part.outline.pitch * part.is_rack
    for layer, above in zip(layers, [*layers[1:], None], strict=True):
        if part.hub and layer.kind == "hub":
            walls = [wall(circle(0j, part.hub.diameter / 2)), *inside]
        else:
            walls = [teeth if layer.kind == "teeth" else gap, *inside, *map(wall, others)]
        capped = above is None or above.kind != "teeth"
        yield Prism(
            tuple(walls),
            (part.level + layer.bottom, part.level + layer.top),
            layer.turns,
            capped,
            placement,
            color,
            rack_pitch,
        )
