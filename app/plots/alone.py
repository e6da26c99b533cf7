"""One gear, ring or rack on its own."""

import numpy as np

from gearcore import Gear, Member
from gearcore.geometry.placement import Placement

from . import style
from .mesh import body_of
from .scene import Scene

ALONE_KEY = {"Reference": style.REFERENCE_CIRCLE, "Base": style.BASE_CIRCLE}
_MOST_RACK_TEETH = 101


def add_gear(
    scene: Scene, member: Member, placement: Placement, look: style.Style, rack_teeth: int = 11
) -> list[complex]:
    """Returns two corners of the box round it."""
    body, center = body_of(member, placement, look, min(rack_teeth, _MOST_RACK_TEETH) | 1), placement.center
    scene.bodies.append(body)
    if not isinstance(member.shape, Gear):
        half = body.count * body.outline.pitch / 2
        scene.line(style.REFERENCE_CIRCLE, -half, half)
        return [complex(-half, body.rim), complex(half, float(member.shape.signed_tip_radius))]
    scene.circles += [
        (center, float(member.blank.signed_reference_radius), style.REFERENCE_CIRCLE),
        (center, float(member.shape.signed_base_radius), style.BASE_CIRCLE),
    ]
    scene.labels.append((center, "+", look))
    radius = body.rim if member.blank.is_ring else float(member.shape.signed_tip_radius)
    return [center + radius * (1 + 1j), center - radius * (1 + 1j)]


def alone_scene(member: Member, rack_teeth: int = 11) -> Scene:
    """Its view of the `mesh` shows a few teeth."""
    scene, module = (
        Scene(title="The rack" if member.blank.is_rack else "The ring" if member.blank.is_ring else "The gear"),
        member.module,
    )
    corners = add_gear(scene, member, Placement(), style.PINION_BODY, rack_teeth)
    scene.view_around("whole", np.array(corners), 0.03)
    scene.view("mesh", 1j * (abs(float(member.blank.signed_reference_radius)) + 0.0), 10 * module, 5 * module)
    return scene
