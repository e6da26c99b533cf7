"""The lines, arcs and splines that bound a section. Points are complex numbers, in mm."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from ..base.arrays import Array
from ..geometry.bores import Bore
from .splines import basis


@dataclass(frozen=True, eq=False)
class Curve:
    """A line between two `points`; with a `sweep` in radians, an arc; or with `knots`, a cubic spline of which they
    are the control points.

    `levers` say how far each point moves along the section for each mm of lead modification.
    """

    points: Array
    sweep: float = 0.0
    knots: Array | None = None
    levers: Array | None = None
    start: complex = field(init=False)
    end: complex = field(init=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "start", self.points.item(0))
        object.__setattr__(self, "end", self.points.item(-1))

    @property
    def center(self) -> complex:
        """Of an arc."""
        return (self.start + self.end) / 2 + 0.5j * (self.end - self.start) / math.tan(self.sweep / 2)

    @property
    def radius(self) -> float:
        return abs((self.end - self.start) / (2 * math.sin(self.sweep / 2)))

    def moved(self, turn: complex, shift: complex = 0j) -> "Curve":
        """Each point p becomes turn·p + shift."""
        return Curve(self.points * turn + shift, self.sweep, self.knots, self.levers)

    def reversed(self) -> "Curve":
        knots = None if self.knots is None else 1 - self.knots[::-1]
        return Curve(self.points[::-1], -self.sweep, knots, None if self.levers is None else self.levers[::-1])

    def at(self, places: Array) -> Array:
        """Its points at some places from 0 to 1."""
        if self.knots is not None:
            return np.asarray(basis(self.knots, 3, places) @ self.points)
        share = np.expm1(1j * self.sweep * places) / np.expm1(1j * self.sweep) if self.sweep else places
        return np.asarray(self.start + (self.end - self.start) * share)

    def slopes(self, places: Array) -> Array:
        """A spline's derivative."""
        assert self.knots is not None
        steps = 3 * np.diff(self.points) / (self.knots[4:-1] - self.knots[1:-4])
        return np.asarray(basis(self.knots[1:-1], 2, places) @ steps)

    def chords(self, tolerance: float) -> Array:
        """Where each chord of a line or an arc starts."""
        widest = min(math.sqrt(7.2 * tolerance / self.radius), math.pi / 8) if self.sweep else 1.0
        count = max(math.ceil(abs(self.sweep) / widest), 1)
        return self.at(np.arange(count) / count)


Loop = list[Curve]
"""Curves that close, with the metal on their left."""


def segment(start: complex, end: complex, sweep: float = 0.0) -> Curve:
    return Curve(np.array([start, end], complex), sweep)


def circle(center: complex, radius: float) -> Loop:
    """Counterclockwise, in two halves."""
    return [segment(center + side * radius, center - side * radius, math.pi) for side in (1, -1)]


def is_circle(loop: Loop) -> bool:
    return len(loop) == 2 and abs(loop[0].sweep) == abs(loop[1].sweep) == math.pi


def backward(curves: Sequence[Curve]) -> Loop:
    return [curve.reversed() for curve in reversed(curves)]


def welded(curves: Sequence[Curve]) -> Loop:
    """With each end exactly at the next start, so that no reader finds a gap."""
    return [
        curve if curve.end == after.start else replace(curve, points=np.append(curve.points[:-1], after.start))
        for curve, after in zip(curves, [*curves[1:], curves[0]], strict=True)
    ]


def bore_loop(bore: Bore) -> Loop:
    """Clockwise."""
    corners = bore.corners()
    if not corners:
        return backward(circle(0j, bore.diameter / 2))
    closing = 0.0 if bore.hexagon else float(np.angle(corners[0] / corners[-1])) % (2 * math.pi)
    sweeps = [0.0] * (len(corners) - 1) + [closing]
    return backward(list(map(segment, corners, [*corners[1:], corners[0]], sweeps)))


def polygon_of(loop: Loop, tolerance: float) -> Array:
    """The corners of chords along lines and arcs."""
    return np.concatenate([curve.chords(tolerance) for curve in loop])


def area_under(curve: Curve) -> float:
    """What a radius sweeps along it, with a spline taken as its chord. Round a clockwise loop, the sum is negative."""
    bulge = curve.radius**2 * (curve.sweep - math.sin(curve.sweep)) if curve.sweep else 0.0
    return ((curve.start.conjugate() * curve.end).imag + bulge) / 2
