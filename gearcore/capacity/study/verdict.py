"""What all the safeties of a rating come to."""

from typing import NamedTuple

from ..safeties import Safety
from .pairs import Rated, RatedMesh


class Governing(NamedTuple):
    mesh: RatedMesh
    safety: Safety


def governing_of(rated: Rated) -> Governing:
    """The safety that governs is the one with the least reserve of load over its required value.

    A root safety counts as it is, and a pitting safety squared, since the contact stress grows with the root of the
    load.
    """
    found = (Governing(mesh, safety) for mesh in rated.meshes for safety in mesh.capacity.safeties)
    return min(found, key=lambda one: float(one.safety.reserve))


def overload_of(rated: Rated) -> float | None:
    """The factor on the nominal torque that every mesh can carry. A root without a rating leaves it unknown."""
    if any(tooth.root is None for mesh in rated.meshes for tooth in mesh.capacity.teeth):
        return None
    return min(mesh.capacity.overload or 0.0 for mesh in rated.meshes) or None


def life_of(rated: Rated) -> float | None:
    """The life of the whole is the shortest of any root or flank. It is unknown where one of those is, or
    where the gears fail in another way, as at the peak torque or by scuffing.
    """
    safeties = (one for mesh in rated.meshes for one in mesh.capacity.safeties)
    if any(one.value < one.required and one.mode.kind not in ("root", "contact") for one in safeties):
        return None
    teeth = [tooth for mesh in rated.meshes for tooth in mesh.capacity.teeth]
    lives = [one and one.life for tooth in teeth for one in (tooth.root, tooth.flank)]
    return None if None in lives else min(life or 0.0 for life in lives)
