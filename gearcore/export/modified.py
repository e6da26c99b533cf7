"""Flanks with metal taken off, normal to them. On an involute that is a turn about the axis, of depth/(r_b·cos β_b).

Under the involute the turn fades along the fillet, so the root stays where the tool left it.
"""

import math
from collections.abc import Callable

import numpy as np

from ..base.arrays import Array
from ..flanks.modification import Flank
from ..geometry.gear import Rack
from ..geometry.member import Member
from ..geometry.profile.edge import Trace
from ..geometry.profile.outline import Outline
from ..geometry.profile.sampling import sample_places
from .features import Lead

Depths = Callable[[Array], Array]
"""From signed radii to the depth in mm that is taken off there."""


def _levers(member: Member, side: int, signed_radii: Array, root: float) -> Array:
    """How far points move along the section for each mm of depth. `side` is 0 toward +x."""
    own = member.sides[-1 + side]
    shape = own.shape
    across = math.cos(shape.transverse_angle_rad) if isinstance(shape, Rack) else abs(float(shape.signed_base_radius))
    form = max(float(shape.signed_radius_at(own.form.start)), root + 0.1 * member.blank.module)
    share = np.clip((signed_radii - root) / (form - root), 0.0, 1.0)
    return np.asarray(share**2 * (3 - 2 * share) / across / math.cos(math.radians(own.blank.base_helix_angle)))


def profile_depths(member: Member, flank: Flank) -> Depths:
    """Beyond the flank in use, the depth stays that of its end."""
    low, high = (float(member.shape.signed_radius_at(roll)) for roll in (flank.lowest, flank.highest))
    return lambda signed_radii: flank.profile(np.asarray(member.shape.roll_at(np.clip(signed_radii, low, high))))


def relieved(member: Member, side: int, trace: Trace, depths: Depths, tolerance: float) -> Trace:
    """One side of a tooth with `depths` taken off, and with the points that their bends need."""
    rack, root, steps = member.blank.is_rack, float(trace.signed_radius[0]), np.arange(len(trace.angle), dtype=float)
    points = trace.signed_radius + 1j * trace.angle if rack else trace.signed_radius * np.exp(1j * trace.angle)

    def polar(places: Array) -> tuple[Array, Array]:
        at = np.interp(places, steps, points)
        sign = 1.0 if rack else np.sign(root)
        radii, angles = (at.real, at.imag) if rack else (sign * np.abs(at), np.angle(sign * at))
        return radii, angles + depths(radii) * _levers(member, side, radii, root)

    def curve(places: Array) -> Array:
        radii, angles = polar(places)
        return np.asarray(radii + 1j * angles if rack else radii * np.exp(1j * angles))

    # A rack's flank is one chord, within which a short relief could hide.
    places = sample_places(curve, np.arange(8 * len(steps) - 7) / 8 if rack else steps, tolerance)
    return Trace(*polar(places), trace.region[places.astype(int)])


def lead_of(member: Member, outline: Outline, flank: Flank, *, leads_on_top: bool) -> Lead:
    """Both flanks lose the same at the same end."""
    points = outline.tooth[:, 0] + 1j * outline.tooth[:, 1]
    radii = points.imag if member.blank.is_rack else np.sign(outline.teeth) * np.abs(points)
    tip = np.flatnonzero(radii > radii.max() - 1e-9 * member.blank.module)
    right, left = (_levers(member, side, radii, float(radii.min())) for side in (0, 1))
    levers = np.interp(np.arange(len(radii)), tip[[0, -1]], (0.0, 1.0))
    kinks = {flank.end_relief_share, 1 - flank.end_relief_share} if flank.end_relief else set()
    return Lead(
        lambda places: flank.lead(places - 0.5 if leads_on_top else 0.5 - places),
        tuple(sorted(kinks)),
        (1 - levers) * right - levers * left,
    )
