"""A worm and its wheel. Lengths are in mm; the sources are in docs/method-trains.md."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..base.arrays import Array
from .envelope import Envelope
from .thread import Thread

# Odd, so that one is the mid-plane.
_SECTIONS = 13
_LEVELS = 60


class Flanks(NamedTuple):
    """For each section a row, from root to tip: the radii, and the angles of both edges of the space."""

    radii: Array
    low: Array
    high: Array


@dataclass(frozen=True)
class WormDrive:
    """`module` is the system's, by which depths and the wheel's `shift` go. `clearance` is in modules.

    The hob's reference diameter is the worm's and the `oversize`. Empty sizes of the blanks are the usual ones.
    """

    worm: Thread
    module: float
    teeth: int
    shift: float
    clearance: float
    oversize: float = 0.0
    given_width: float | None = None
    given_outside: float | None = None
    given_length: float | None = None

    @property
    def wheel_diameter(self) -> float:
        """d₂ = m_x·z₂."""
        return self.worm.module * self.teeth

    @property
    def center_distance(self) -> float:
        """a = (d₁ + d₂)/2 + x·m."""
        return (self.worm.diameter + self.wheel_diameter) / 2 + self.shift * self.module

    @property
    def worm_root(self) -> float:
        """d_f1 = d₁ − 2m·(1 + c)."""
        return self.worm.diameter - 2 * self.module * (1 + self.clearance)

    @property
    def throat_diameter(self) -> float:
        """The tip diameter in the mid-plane: d₂ + 2m·(1 + x)."""
        return self.wheel_diameter + 2 * self.module * (1 + self.shift)

    @property
    def wheel_root(self) -> float:
        """In the mid-plane: d₂ − 2m·(1 + c − x)."""
        return self.wheel_diameter - 2 * self.module * (1 + self.clearance - self.shift)

    @property
    def throat_radius(self) -> float:
        """Of the hollow that is turned in the rim: d₁/2 − m. One source."""
        return self.worm.diameter / 2 - self.module

    @property
    def outside_diameter(self) -> float:
        """As given, or a module over the throat diameter. One source."""
        return self.given_outside or self.throat_diameter + self.module

    @property
    def face_width(self) -> float:
        """As given, or the working width 2m_x·√(d₁/m_x + 1). One source."""
        return self.given_width or 2 * self.worm.module * math.sqrt(self.worm.diameter / self.worm.module + 1)

    @property
    def worm_length(self) -> float:
        """As given, or π·m_x·(4.5 + 0.02·z₂). One source."""
        return self.given_length or self.worm.axial_pitch * (4.5 + 0.02 * self.teeth)

    @cached_property
    def hob(self) -> Envelope:
        """It has the worm's form and normal section, and no backlash. A larger one is swivelled to the worm's helix."""
        worm, diameter = self.worm, self.worm.diameter + self.oversize
        module = worm.normal_module / math.sqrt(1 - (worm.normal_module * worm.starts / diameter) ** 2)
        tip = diameter / 2 + self.module * (1 + self.clearance)
        sharp = replace(worm, module=module, diameter=diameter, tip_radius=tip, thinning=0.0)
        # The rounding stays within the clearance.
        thread = replace(sharp, rounding=max(min(self.clearance * self.module, 0.8 * sharp.full_rounding), 0.0))
        swivel = worm.hand * (worm.lead_angle_rad - thread.lead_angle_rad) * bool(self.oversize)
        return Envelope(thread, self.teeth, self.center_distance + self.oversize / 2, swivel)

    @cached_property
    def mesh(self) -> Envelope:
        return Envelope(self.worm, self.teeth, self.center_distance)

    @property
    def throat_half_width(self) -> float:
        """Where the throat meets the outside cylinder."""
        toward = max(self.center_distance - self.outside_diameter / 2, 0.0)
        return math.sqrt(max(self.throat_radius**2 - toward**2, 0.0))

    def tip_radius(self, heights: Array) -> Array:
        throat = self.center_distance - np.sqrt(np.maximum(self.throat_radius**2 - heights**2, 0.0))
        return np.asarray(np.minimum(throat, self.outside_diameter / 2))

    def radii(self, places: Array, heights: Array) -> Array:
        """A row for each height. Places from 0 at the root to 1 at the tip step evenly along a fillet."""
        root = self.hob.root_radius(heights)[:, None]
        return np.asarray(root + (self.tip_radius(heights)[:, None] - root) * places**2)

    def flanks(self, places: Array, heights: Array) -> Flanks:
        radii = self.radii(places, heights)
        low, high = self.hob.space_edge(radii, np.stack([-heights, heights])[..., None])
        return Flanks(radii, -low, high)

    @cached_property
    def heights(self) -> Array:
        """The sections that are checked, from face to face. Those of the highest tips are among them."""
        half = self.face_width / 2
        own = np.sort(np.append(np.linspace(0, half, _SECTIONS // 2 + 1)[1:], min(self.throat_half_width, half)))
        return np.concatenate([-own[::-1], [0.0], own])

    @cached_property
    def survey(self) -> Flanks:
        radii = self.radii(np.linspace(0, 1, 13), self.heights)
        high = self.hob.space_edge(radii, self.heights[:, None])
        return Flanks(radii, -high[::-1], high)

    @cached_property
    def thicknesses(self) -> Array:
        """Of the wheel's teeth along each circle of the `survey`."""
        radii, low, high = self.survey
        return np.asarray(radii * (math.tau / self.teeth - high + low))

    @property
    def tip_land(self) -> float:
        """The least thickness of the wheel's tips, along the circle, over the whole face."""
        return float(self.thicknesses[:, -1].min())

    @cached_property
    def gaps(self) -> Array:
        """What the hob cuts beyond a worm without backlash, at the points of the `survey` that such a worm reaches."""
        full, radii = replace(self.mesh, thread=replace(self.worm, thinning=0.0)), self.survey.radii
        heights = np.clip(self.heights, -0.999 * self.worm.tip_radius, 0.999 * self.worm.tip_radius)[:, None]
        reached = radii > full.root_radius(heights)
        return np.where(reached, radii * (self.survey.high - full.space_edge(radii, heights)), np.nan)

    def _action(self, heights: Array, deepest: float) -> tuple[Array, Array, Array]:
        """`Envelope.action` from the `deepest` radius of the thread inward, and where an undercut ends."""
        inmost = np.minimum(np.hypot(self.center_distance - self.tip_radius(heights), heights), deepest)[:, None]
        points, advances = self.mesh.action(deepest + (inmost - deepest) * np.linspace(0, 1, _LEVELS), heights[:, None])
        return points, advances, np.nan_to_num(np.abs(points), nan=np.inf).argmin(axis=1)

    @cached_property
    def undercut_heights(self) -> Array:
        """The sections in which the envelope turns back on itself before the hob's flank ends."""
        deepest = self.hob.thread.straight_radius - self.oversize / 2
        heights = self.heights[np.abs(self.heights) < deepest]
        return np.asarray(heights[self._action(heights, deepest)[2] > 0])

    def contact(self, heights: Array) -> list[tuple[Array, Array]]:
        """In each section, the points at which the worm touches the wheel's flank, and its advances there, rising."""
        points, advances, first = self._action(heights, self.worm.tip_radius)
        found = []
        for row, advance, start, tip in zip(points, advances, first, self.tip_radius(heights), strict=True):
            radii = np.abs(row[start:])
            count = int(np.logical_and.accumulate(np.append(radii[0] < tip, np.diff(radii) > 0)).sum())
            places = (
                np.linspace(0, np.interp(tip, radii[:count], np.arange(count)), _LEVELS) if count > 1 else radii[:0]
            )
            own, turn = (np.interp(places, np.arange(len(radii)), one[start:]) for one in (row, advance))
            found.append((own[::-1], turn[::-1]))
        return found

    @cached_property
    def contact_ratio(self) -> float:
        """In the mid-plane: the worm's advance while one tooth is in contact, over the axial pitch."""
        [(_, advances)] = self.contact(np.zeros(1))
        return float(np.ptp(advances)) / self.worm.axial_pitch if advances.size else 0.0

    @cached_property
    def working_length(self) -> float:
        """The length of worm, centered on the wheel, that has all the contact of both directions."""
        heights = self.heights[np.abs(self.heights) < self.worm.tip_radius]
        return 2 * max(float(np.abs(points.real).max(initial=0.0)) for points, _ in self.contact(heights))

    def lines_of_contact(self) -> list[list[Array]]:
        """At one moment, and a third and two thirds of a pitch on. Seen along the worm's axis: the height, and i·y."""
        half, pitch = min(self.face_width / 2, 0.999 * self.worm.tip_radius), self.worm.axial_pitch
        heights = np.linspace(-half, half, 61)
        sections = self.contact(heights)
        every = np.concatenate([[0.0], *(advances for _, advances in sections)]) / pitch
        threads = np.arange(math.floor(every.min()) - 1, math.ceil(every.max()) + 1)

        def lines_at(advances: Array) -> list[Array]:
            levels = [
                np.interp(advances, own, points.imag, np.nan, np.nan) if own.size else advances * np.nan
                for points, own in sections
            ]
            return [piece for line in np.transpose(levels) for piece in _unbroken(heights + 1j * line)]

        return [lines_at(pitch * (threads + phase)) for phase in (0, 1 / 3, 2 / 3)]


def _unbroken(line: Array) -> list[Array]:
    """The pieces of a line between its NaNs, but for single points."""
    pieces = (piece[~np.isnan(piece)] for piece in np.split(line, np.flatnonzero(np.isnan(line))))
    return [piece for piece in pieces if piece.size > 1]
