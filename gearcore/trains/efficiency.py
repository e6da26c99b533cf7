"""The efficiency of a mesh under Coulomb friction, and of a drive whose torques are measured."""

import math
from dataclasses import dataclass

import numpy as np

from ..base.arrays import Array, Floats
from ..base.errors import DesignError, at_least, require_range
from ..base.units import ANGLE, TORQUE
from ..geometry.pair import Pair
from ..geometry.sliding import flank_speeds
from ..hobbing.crossed import CrossedMesh

USUAL_FRICTION = 0.05
# Steps along the path of contact, over which losses are averaged.
_STEPS = 2000
_WATTS_PER_KILOWATT = 1000


@dataclass(frozen=True)
class Losses:
    """What friction does to a mesh that is driven one way.

    For a unit of frictionless work, the driver does 1 + μ·`driver` and the driven gear gets 1 − μ·`driven`.
    `peaks` are the largest values of the two at any one point of the path. `ratio` is the driver's speed over
    the driven gear's, and None with a rack.
    """

    driver: float
    driven: float
    peaks: tuple[float, float]
    ratio: float | None

    def reversed(self) -> "Losses":
        """The same flanks with the other gear driving."""
        return Losses(self.driven, self.driver, self.peaks[::-1], self.ratio and 1 / self.ratio)

    @property
    def factor(self) -> float:
        """H_V, the loss factor: sliding work over μ and the work passed on. While μ is small, η = 1 − μ·H_V."""
        return self.driver + self.driven

    def efficiency(self, friction: Floats) -> Floats:
        """η = (1 − μ·driven)/(1 + μ·driver): from 0, where the mesh locks, to 1. Derived here."""
        return np.maximum(1 - friction * self.driven, 0.0) / np.maximum(1 + friction * self.driver, 1e-300)

    def heat(self, friction: float, power: float | None) -> float | None:
        """P_V = P·(1 − η): the heat from the flanks, in W for a power in kW. A mesh that locks has none."""
        efficiency = float(self.efficiency(friction))
        return _WATTS_PER_KILOWATT * power * (1 - efficiency) if power and efficiency else None

    @property
    def locking_friction(self) -> float | None:
        """The least friction at which no torque turns the mesh through a cycle."""
        return 1 / self.driven if self.driven > 1e-9 else None

    def jams(self, friction: float) -> bool:
        """Whether a contact that carried the load alone would lock somewhere on the path."""
        return friction * self.peaks[1] >= 1

    def friction_for(self, efficiency: float) -> float | None:
        """The friction that gives an efficiency, if any does: μ = (1 − η)/(driven + η·driver)."""
        slope = self.driven + efficiency * self.driver
        return (1 - efficiency) / slope if slope > 0 and 0 < efficiency <= 1 else None


def worm_losses(lead_angle: float, pressure_angle: float, ratio: float) -> Losses:
    """A worm driving its wheel on square axes, taken as a screw at the pitch point.

        η = (cos α_n − μ·tan γ)/(cos α_n + μ/tan γ)

    The lead angle γ is from 0.01° to 89.99°, and the normal pressure angle α_n from 0° to 60°.

    >>> round(float(worm_losses(10, 20, 30).efficiency(0.05)), 3)
    0.761
    """
    require_range("lead-angle", lead_angle, 0.01, 89.99, ANGLE)
    require_range("worm-pressure-angle", pressure_angle, 0, 60, ANGLE)
    tangent, cosine = math.tan(math.radians(lead_angle)), math.cos(math.radians(pressure_angle))
    terms = 1 / (tangent * cosine), tangent / cosine
    return Losses(*terms, terms, ratio)


def parallel_losses(pair: Pair) -> Losses:
    """The losses of a pair with its pinion driving. Derived here.

    Each gear's term is the mean along the path of its flank's speed across the normal, over the speed along it, signed
    by the way of the sliding. A steady normal force is spread evenly over the lines in contact.
    """
    start, end = (float(roll) for roll in pair.path)
    if not end > start:
        raise DesignError("shift", "leaves the involutes out of contact. Bring the shifts nearer to zero.")
    pinion, pitch = pair.pinion.gear, float(pair.pitch_roll)
    spacing = float(pinion.transverse_base_pitch)
    places, shares = _load_shares((end - start) / spacing, pair.overlap_ratio, (pitch - start) / spacing)
    rolls = start + spacing * places
    normal_speed = pinion.signed_base_radius * np.cos(np.radians(pinion.base_helix_angle))
    own, mate = (np.sign(rolls - pitch) * speed / normal_speed for speed in flank_speeds(pair, rolls))
    ratio = None if pair.gear.blank.is_rack else abs(float(pair.gear.blank.teeth / pinion.teeth))
    return _averaged(own, -mate, shares, ratio)


def crossed_losses(mesh: CrossedMesh) -> Losses:
    """The first gear driving the second, with the sliding along and across the teeth at each point of the path."""
    if not mesh.path_length > 0:
        raise DesignError("crossed-distance", "leaves the involutes out of contact. Bring the axes closer.")
    places, shares = _load_shares(float(mesh.contact_ratio), 0.0, 0.0)
    points = mesh.point_at(mesh.path[0] + mesh.first.base_pitch * places)
    swept = np.cross([0.0, 0.0, 1.0], points), np.cross(mesh.second_axis, points - [mesh.center_distance, 0.0, 0.0])
    # Scaled so that both flanks move along their normal at unit speed.
    own, mate = (velocity / (velocity @ mesh.normal)[:, None] for velocity in swept)
    sliding = (own - mate) / np.linalg.norm(own - mate, axis=1, keepdims=True)
    ratio = float(mesh.second.teeth / mesh.first.teeth)
    return _averaged((sliding * own).sum(axis=1), -(sliding * mate).sum(axis=1), shares, ratio)


def _averaged(driver: Array, driven: Array, shares: Array, ratio: float | None) -> Losses:
    return Losses(float(driver @ shares), float(driven @ shares), (float(driver.max()), float(driven.max())), ratio)


def _load_shares(length: float, overlap: float | None, split: float) -> tuple[Array, Array]:
    """Places along a path, in base pitches, and the share of the work done about each. No step straddles `split`."""
    whole, part = divmod(length, 1)
    changes = np.arange(whole + 1)
    edges = np.sort(np.concatenate([np.linspace(0, length, _STEPS), changes, changes + part, [split]]).clip(0, length))
    places, shares = (edges[1:] + edges[:-1]) / 2, np.diff(edges)
    if overlap is not None and overlap < 1e-6:
        shares = shares / np.maximum(whole + (places % 1 < part), 1)
    elif overlap is not None:
        # A slanted line of contact covers `overlap` pitches, so each place sees the load of that many phases.
        def covered(place: Array) -> Array:
            return np.asarray(whole * place + np.floor(place) * part + np.minimum(place % 1, part))

        phases = np.linspace(0, 1, _STEPS + 1)
        middles = (phases[1:] + phases[:-1]) / 2
        lines = covered(middles + overlap) - covered(middles)
        sums = np.append(0, np.cumsum(np.where(lines > 1e-12, 1 / np.maximum(lines, 1e-12), 0)))
        ends = [np.floor(at) * sums[-1] + np.interp(at % 1, phases, sums) for at in (places, places - overlap)]
        shares = shares * (ends[0] - ends[1])
    return places, shares / shares.sum()


def shaft_power(torque: float, speed: float) -> float:
    """P = π·T·n/30,000: the power in kW, from a torque in N·m and a speed in rpm."""
    return torque * speed * math.pi / 30_000


@dataclass(frozen=True)
class Measurement:
    """Torques in N·m on a drive whose input turns `ratio` times for one of its output, at `speed` rpm if known.

    >>> round(Measurement(6.02, 113, 30).efficiency, 3)
    0.626
    """

    input_torque: float
    output_torque: float
    ratio: float
    speed: float | None = None

    def __post_init__(self) -> None:
        if not (self.output_torque > 0 and self.ratio > 0):
            raise DesignError("output-torque", "must be positive, and so must the ratio.")
        least = self.output_torque / self.ratio
        if not self.input_torque >= least * (1 - 1e-9):
            cause = "must be at least {} at a speed ratio of {}, or more power would come out than goes in."
            raise DesignError("input-torque", cause, at_least(least, TORQUE), f"{self.ratio:.6g}")

    @property
    def efficiency(self) -> float:
        """η = T_out/(i·T_in) (Pacholke and Marshek 1988)."""
        return min(self.output_torque / (self.ratio * self.input_torque), 1.0)

    @property
    def input_power(self) -> float | None:
        return None if self.speed is None else shaft_power(self.input_torque, self.speed)

    @property
    def heat(self) -> float | None:
        """The heat in W: power in less power out."""
        return None if self.input_power is None else _WATTS_PER_KILOWATT * self.input_power * (1 - self.efficiency)


def input_saved(before: Measurement, after: Measurement) -> float:
    """The share of the first input that is saved in delivering the first output at the second efficiency."""
    return 1 - before.efficiency / after.efficiency


@dataclass(frozen=True)
class Saving:
    """What is gained from one test of a drive to another, over `hours` of running."""

    before: Measurement
    after: Measurement
    hours: float

    @property
    def efficiency_gain(self) -> float:
        """η_after/η_before − 1: a share of the first efficiency, not points."""
        return self.after.efficiency / self.before.efficiency - 1

    @property
    def share(self) -> float:
        """1 − η_before/η_after: the share of the input that is saved, for the same output."""
        return input_saved(self.before, self.after)

    @property
    def _kilowatts(self) -> float | None:
        return None if self.before.input_power is None else self.before.input_power * self.share

    @property
    def power(self) -> float | None:
        """ΔP = P_in·(1 − η_before/η_after), in W: the power saved at the first test's output power."""
        return self._kilowatts and _WATTS_PER_KILOWATT * self._kilowatts

    @property
    def energy(self) -> float | None:
        """ΔE = ΔP × hours, in kWh."""
        return self._kilowatts and self._kilowatts * self.hours


@dataclass(frozen=True)
class Lubricant:
    """A test in Pacholke and Marshek, Gear Technology, November 1988, table 3. The sump is in °C."""

    letter: str
    name: str
    input_torque: float
    sump: float

    @property
    def measurement(self) -> Measurement:
        return Measurement(self.input_torque, 113.0, 30.0, 1720.0)


LUBRICANTS = (
    Lubricant("A", "AGMA 8C", 6.02, 92.1),
    Lubricant("B", "AGMA 8C + MoS₂", 5.92, 95.5),
    Lubricant("C", "AGMA 7 + MoS₂", 5.89, 93.4),
    Lubricant("D", "AGMA 7", 6.05, 93.6),
    Lubricant("E", "AGMA 7 + additives", 5.99, 86.5),
    Lubricant("F", "PAO", 5.96, 97.5),
    Lubricant("G", "PAO + MoS₂", 5.56, 91.0),
    Lubricant("H", "Polyglycol", 6.09, 108.8),
    Lubricant("I", "Polyglycol + MoS₂", 5.79, 88.4),
)
