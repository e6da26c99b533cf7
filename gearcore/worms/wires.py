"""The size of a worm over three wires. A wire lies as it likes in the groove, so it touches where a ball would."""

from typing import NamedTuple

import numpy as np

from ..base.arrays import Array, Floats
from ..base.roots import find_root
from .thread import Thread


class Wires(NamedTuple):
    """They touch the flanks at the radius `contact`."""

    diameter: float
    size: float
    contact: float


def _center(thread: Thread, radii: Floats, wire: Floats) -> tuple[Array, Array]:
    """Of a wire on one flank: how far short of the groove's middle it lies, and how far from the axis."""
    slope, screw = thread.slope(radii), abs(thread.screw)
    step = wire / 2 / np.sqrt(1 + slope**2 + (screw / radii) ** 2)
    place = radii + step * slope + 1j * step * screw / radii
    return thread.axial_pitch / 2 - thread.half_thickness(radii) - step - screw * np.angle(place), np.abs(place)


def best_wire(thread: Thread) -> float:
    """The one that touches on the reference cylinder."""
    return float(find_root(lambda wire: _center(thread, thread.diameter / 2, wire)[0], 0.0, 2 * thread.axial_pitch))


def over_wires(thread: Thread, wire: float, root_radius: float) -> Wires | None:
    """The size over three wires is M = 2·ρ + D, with the wire's center on both flanks' normals. Derived here.

    There is none if the wire rests on the root or on the tips.
    """
    contact = float(find_root(lambda radii: _center(thread, radii, wire)[0], root_radius, thread.tip_radius))
    short, radius = map(float, _center(thread, contact, wire))
    return (
        Wires(wire, 2 * radius + wire, contact)
        if abs(short) < 1e-7 * wire and radius - wire / 2 > root_radius
        else None
    )
