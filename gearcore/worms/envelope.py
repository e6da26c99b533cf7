"""What a thread sweeps out of a wheel that turns with it. Derived here; lengths are in mm.

The wheel's axis is z, and a *height* is a distance from its mid-plane. The worm's axis runs along x, at y = a.
A space of the wheel is centered on +y, and angles on the wheel run from +y toward +x.
"""

import math
from dataclasses import dataclass

import numpy as np

from ..base.arrays import Array
from .thread import Thread

_COARSE, _FINE, _ZOOMS = 25, 9, 4


@dataclass(frozen=True)
class Envelope:
    """The `thread` at a center `distance` from a wheel of so many `teeth`, swivelled about the line of centers."""

    thread: Thread
    teeth: int
    distance: float
    swivel_rad: float = 0.0

    def _seen(self, radii: Array, heights: Array, angles: Array) -> tuple[Array, Array, Array]:
        """A point in the thread's frame: along its axis, toward the wheel, and aside."""
        along, cosine, sine = radii * np.sin(angles), math.cos(self.swivel_rad), math.sin(self.swivel_rad)
        return along * cosine + heights * sine, self.distance - radii * np.cos(angles), along * sine - heights * cosine

    def _nearest(self, radii: Array, heights: Array) -> Array:
        """The angle at which a circle of the wheel comes nearest to the thread's axis."""
        angles, sine = np.zeros(np.broadcast(radii, heights).shape), math.sin(self.swivel_rad)
        for _ in range(4 * bool(sine)):
            _, toward, aside = self._seen(radii, heights, angles)
            angles = angles - (toward * np.sin(angles) + aside * sine * np.cos(angles)) / (toward + radii * sine**2)
        return angles

    def root_radius(self, heights: Array) -> Array:
        tip = self.thread.tip_radius
        radii = self.distance - np.sqrt(tip**2 - heights**2)
        for _ in range(6 * bool(self.swivel_rad)):
            _, toward, aside = self._seen(radii, heights, self._nearest(radii, heights))
            radii = radii + toward - np.sqrt(tip**2 - aside**2)
        return np.asarray(radii)

    def _within_tip(self, radii: Array, heights: Array) -> tuple[Array, Array]:
        """The middle and half the width of the arc on which a circle of the wheel lies within the thread's tip."""
        tip, nearest = self.thread.tip_radius, self._nearest(radii, heights)
        if not self.swivel_rad:
            return nearest, np.arccos(np.minimum((self.distance - np.sqrt(tip**2 - heights**2)) / radii, 1.0))
        reach, step = np.zeros((2, *nearest.shape)), np.array([0.8, -0.8]).reshape(2, *[1] * nearest.ndim)
        for _ in range(32):
            _, toward, aside = self._seen(radii, heights, nearest + reach + step)
            reach, step = reach + step * (toward**2 + aside**2 < tip**2), step / 2
        return nearest + reach.mean(axis=0), (reach[0] - reach[1]) / 2

    def space_edge(self, radii: Array, heights: Array) -> Array:
        """The greatest angle that the thread reaches on each circle. The least is that of the opposite height, negated.

        A point at the angle φ in space lies X along the screw, in a thread of half thickness t. So the wheel loses
        ψ = φ − (X − t)/r₂ there. The most over φ is the flank, with its fillet and any undercut.
        """
        thread, (middle, half) = self.thread, self._within_tip(radii, heights)
        radii, heights, middle, half = (np.asarray(one)[..., None] for one in (radii, heights, middle, half))
        # By the sine of these, the steps close up where the tip's rounding is steep.
        places, step = np.linspace(-math.pi / 2, math.pi / 2, _COARSE) + np.zeros_like(half), math.pi / (_COARSE - 1)
        for _ in range(_ZOOMS + 1):
            angles = middle + half * np.sin(places)
            along, toward, aside = self._seen(radii, heights, angles)
            screwed = along - thread.screw * np.arctan2(aside, toward) - thread.half_thickness(np.hypot(toward, aside))
            lost = angles - screwed / (thread.module * self.teeth / 2)
            best = np.take_along_axis(places, lost.argmax(axis=-1)[..., None], -1)
            places, step = best + step * np.linspace(-1, 1, _FINE), 2 * step / (_FINE - 1)
        return np.asarray(lost.max(axis=-1))

    def action(self, thread_radii: Array, heights: Array) -> tuple[Array, Array]:
        """Where points of the unswivelled thread's +x flank touch the wheel, as x + iy, and how far it has then
        advanced.

        In each plane across the wheel's axis the thread is a rack, whose normal must pass the pitch point (Buckingham).
        A point that leans the wrong way touches nowhere.
        """
        thread, pitch_radius = self.thread, self.thread.module * self.teeth / 2
        toward = np.sqrt(np.maximum(thread_radii**2 - heights**2, 1e-12))
        start = thread.sharp_half_thickness(thread_radii) + thread.screw * np.arctan2(-heights, toward)
        lean = thread.slope(thread_radii) * toward / thread_radii - thread.screw * heights / thread_radii**2
        along = (pitch_radius + toward - self.distance) / np.where(lean > 1e-3, lean, np.nan)
        return along + 1j * (self.distance - toward), along - start
