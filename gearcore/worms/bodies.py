"""A worm and its wheel as solids in mesh, and as sections. `envelope.py` has the axes."""

import math

import numpy as np

from ..base.arrays import Array
from ..export.loft import Frame, Loft
from ..geometry.profile.outline import Outline
from .drive import WormDrive

_PICTURED = np.linspace(0, 1, 31)


def worm_loft(drive: WormDrive, bore: float = 0.0) -> Loft:
    """Its own z is the x of the mesh, and its own x points at the wheel."""
    worm, root = drive.worm, drive.worm_root / 2
    screw, pitch_rad = abs(worm.screw), math.tau / worm.starts
    at_root, at_tip = (float(worm.half_thickness(radius)) / screw for radius in (root, worm.tip_radius))

    def side(index: int, places: Array, heights: Array) -> Array:
        if index % 2:
            radii = root + (worm.tip_radius - root) * (places if index == 1 else 1 - places)
            section = radii * np.exp(1j * (index - 2) * worm.half_thickness(radii) / screw)
        else:
            radius, start, end = (worm.tip_radius, -at_tip, at_tip) if index else (root, at_root - pitch_rad, -at_root)
            section = radius * np.exp(1j * (start + (end - start) * places))
        return np.asarray(section * np.exp(1j * heights / worm.screw)[:, None])

    # Half a turn at a time, since CAD handles a face that winds round many times badly.
    half = drive.worm_length / 2
    levels = np.linspace(-half, half, math.ceil(4 * half / worm.lead) + 1)
    frame = Frame((0.0, drive.center_distance, 0.0), (1.0, 0.0, 0.0), (0.0, -1.0, 0.0))
    return Loft("worm", side, worm.starts, tuple(levels.tolist()), bore, frame, fewest=6)


def wheel_loft(drive: WormDrive, bore: float = 0.0) -> Loft:
    """The tooth to the −x side of the space on +y, after that space's root."""
    pitch_rad, ends = math.tau / drive.teeth, np.array([0.0, 1.0])

    def side(index: int, places: Array, heights: Array) -> Array:
        if index % 2:
            way, radii = index - 2, drive.radii(places if index == 1 else 1 - places, heights)
            angles = way * drive.hob.space_edge(radii, way * heights[:, None]) - pitch_rad * (index == 3)
        else:
            radii, low, high = (one[:, index // 2, None] for one in drive.flanks(ends, heights))
            start, end = (low, high - pitch_rad) if index else (high, low)
            angles = start + (end - start) * places
        return np.asarray(1j * radii * np.exp(-1j * angles))

    half, throat = drive.face_width / 2, drive.throat_half_width
    creases = (-throat, throat) if 0.01 * half < throat < 0.99 * half else ()
    return Loft("wheel", side, drive.teeth, (-half, *creases, half), bore)


def _outline(points: Array, teeth: float, pitch: float) -> Outline:
    return Outline(np.column_stack([points.real, points.imag]), np.zeros(len(points), int), teeth, pitch)


def wheel_section(drive: WormDrive, height: float) -> Outline:
    """One pitch, as it stands in mesh. A pointed tooth ends at its point."""
    pitch_rad = math.tau / drive.teeth
    radii, low, high = (one[0] for one in drive.flanks(_PICTURED, np.array([height])))
    kept = np.logical_and.accumulate(high - low < pitch_rad) | (_PICTURED == 0)
    rising, falling = (1j * radii * np.exp(-1j * angles) for angles in (low, high - pitch_rad))
    return _outline(np.append(rising[kept], falling[kept][::-1]), drive.teeth, pitch_rad)


def worm_section(drive: WormDrive, height: float) -> Outline:
    """The rack that a plane of the wheel cuts from the thread, before half a turn about z puts it in mesh."""
    worm = drive.worm
    radii = np.linspace(max(drive.worm_root / 2, 1.001 * abs(height)), max(worm.tip_radius, 1.001 * abs(height)), 21)
    toward = np.sqrt(radii**2 - height**2)
    middle, half = -worm.screw * np.arctan2(-height, toward) + 1j * toward, worm.half_thickness(radii)
    return _outline(np.append(middle + half, (middle - half)[::-1]), math.inf, worm.axial_pitch)
