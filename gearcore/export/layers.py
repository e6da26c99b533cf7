"""A part along its axis: hub, helices and gap, from the bottom up. The teeth start at z = 0."""

import math
from typing import Literal, NamedTuple

from ..base.errors import DesignError
from .part import Part


class Layer(NamedTuple):
    """The section has advanced by the two `turns` at its bottom and top. A `mirrored` layer is a second helix."""

    kind: Literal["hub", "teeth", "gap"]
    bottom: float
    top: float
    turns: tuple[float, float] = (0.0, 0.0)
    mirrored: bool = False


def layers_of(part: Part, face_width: float) -> list[Layer]:
    """`face_width` is that of both helices together, without their gap."""
    if not 0 < face_width < math.inf:
        raise DesignError("face-width", "must be more than zero.")
    width = face_width / 2 if part.helices else face_width
    turn = part.twist * width
    layers = [Layer("teeth", 0.0, width, (0.0, turn))]
    if part.helices:
        start = width + part.helices.gap
        layers += [Layer("gap", width, start, (turn, turn))] * bool(part.helices.gap)
        layers.append(Layer("teeth", start, start + width, (turn, 0.0), mirrored=True))
    if part.hub:
        top = layers[-1].top
        layers = [*[Layer("hub", -part.hub.length, 0.0)] * part.hub.both_sides, *layers]
        layers.append(Layer("hub", top, top + part.hub.length))
    return layers
