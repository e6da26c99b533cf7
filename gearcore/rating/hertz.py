"""Hertz's pressure between rigid teeth, which spread the load evenly over their lines of contact."""

import math
from dataclasses import dataclass, replace

import numpy as np

from ..base.arrays import Array, Floats
from ..geometry.pair import Pair
from .load import Load
from .material import contact_modulus


@dataclass(frozen=True, eq=False)
class Pressures:
    """At each of the pinion's `rolls` (mm) or `roll_angles` (degrees): peak pressure, and half the band's width."""

    rolls: Array
    roll_angles: Array
    pressures: Array
    half_widths: Array


def overlap_of(pair: Pair, face_width: float) -> float:
    """The overlap ratio ε_β = b·sin β/(π·m_n) at a face width in mm; 0 on spur gears."""
    return replace(pair, face_width=face_width).overlap_ratio or 0.0


def curvature_at(pair: Pair, roll: Floats) -> Floats:
    """1/ρ₁ + 1/ρ₂ in the transverse section, in 1/mm, at a roll of the pinion. A ring's ρ is negative."""
    least = 1e-6 * pair.pinion.blank.module
    own, blank = 1 / np.maximum(roll, least), pair.gear.blank
    if blank.is_rack:
        return own
    return own + np.sign(blank.teeth) / np.maximum(np.abs(pair.roll_sum - roll), least)


def inner_rolls(pair: Pair) -> tuple[Floats, Floats]:
    """The pinion's roll at its own inner point of single contact, and at the gear's."""
    start, end = pair.path
    pitch = pair.pinion.shape.transverse_base_pitch
    return np.maximum(end - pitch, start), np.minimum(start + pitch, end)


def fewest_pairs(contact_ratio: float, overlap: float, places: Array) -> Array:
    """The least number of pairs in contact, averaged over the face, while any point of it is at a place.

    Places are in base pitches from the start of the path. Derived here.
    """
    whole, part = divmod(contact_ratio, 1)
    if overlap < 1e-6 or contact_ratio + overlap <= 1:
        return np.asarray(np.maximum(whole + (places % 1 <= part + 1e-12), 1.0))

    def summed(place: Array) -> Array:
        return np.asarray(whole * place + part * np.floor(place) + np.minimum(place % 1, part))

    # The mean is least with the face's edge where a pair lets go, or as near to that as it can be.
    edges = np.array([places - overlap, places, np.maximum(places - (places - part) % 1, places - overlap)])
    return np.asarray(np.maximum((summed(edges + overlap) - summed(edges)).min(axis=0) / overlap, 1e-6))


def pressure_along(pair: Pair, load: Load, points: int = 121) -> Pressures:
    """Hertz's peak pressure in MPa, and half the width of contact in mm, along the path under the nominal torque.

        p₀ = √(w·E*/(π·ρ)),  b_H = 2·w/(π·p₀)

    w is the load on each mm of contact line, and ρ the relative radius normal to it. On helical teeth, p₀ is the
    highest that each roll meets anywhere across the face. Besides `points` even steps, there is a point on either
    side of each place where a pair enters or leaves.
    """
    gear, ratio = pair.pinion.gear, float(pair.contact_ratio)
    steps = np.arange(1, math.ceil(ratio))
    changes = np.concatenate([steps, ratio - steps])
    places = np.unique(np.concatenate([np.linspace(0, ratio, points), changes - 1e-9, changes + 1e-9]).clip(0, ratio))
    rolls = pair.path[0] + places * gear.transverse_base_pitch
    # The helix lengthens the lines of contact as much as it raises the normal force.
    width = load.face_width * fewest_pairs(ratio, overlap_of(pair, load.face_width), places)
    line_load = 1000 * load.torque / gear.signed_base_radius / width
    curvature = curvature_at(pair, rolls) * np.cos(np.radians(gear.base_helix_angle))
    pressures = np.sqrt(line_load * contact_modulus(*load.materials) * curvature / np.pi)
    return Pressures(rolls, np.degrees(rolls / gear.signed_base_radius), pressures, 2 * line_load / (np.pi * pressures))
