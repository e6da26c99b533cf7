"""Solids as binary STL."""

from collections.abc import Iterable, Sequence

import numpy as np

from ..base.arrays import Array
from ..base.units import LENGTH, Units
from .facets import solids_of
from .part import Part

_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])
_BATCH = 50_000  # triangles packed at a time, to bound the memory


def stl_bytes(parts: Sequence[Part], face_width: float, units: Units = "mm") -> bytes:
    """A closed shell for each part, with its teeth from z = 0 up."""
    return stl_of(solids_of(parts, face_width), units)


def stl_of(meshes: Iterable[tuple[Array, Array]], units: Units) -> bytes:
    """Of each mesh's vertices in mm, and its triangles."""
    blocks, count = [], 0
    for vertices, triangles in meshes:
        count += len(triangles)
        for first in range(0, len(triangles), _BATCH):
            corners = vertices[triangles[first : first + _BATCH]] / LENGTH.scale(units)
            normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
            facets = np.zeros(len(corners), _FACET)
            facets["normal"], facets["corners"] = normals / np.linalg.norm(normals, axis=1, keepdims=True), corners
            blocks.append(facets.tobytes())
    # A header that began with "solid" would be taken for the text form.
    return b"".join([f"Gearcore; UNITS={LENGTH.name(units)}".encode().ljust(80), count.to_bytes(4, "little"), *blocks])
