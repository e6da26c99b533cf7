"""Sets whose planets have two steps: how each planet must be made and turned to go in."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...geometry.member import Member
from ...geometry.pair import Pair
from ...geometry.placement import Placement, place_pair
from .losses import SplitRing
from .motion import Motion, motion_of

_FEWEST_STEP_TEETH = 10
_WIDEST_STEP = 8


class Planet(NamedTuple):
    """In turns, counterclockwise from the first planet: its place on the carrier, how far it is turned as a whole, and
    how far its second step must stand ahead of its first.
    """

    place: Fraction
    turn: Fraction
    phase: Fraction


@dataclass(frozen=True)
class Steps:
    """The teeth of a set. The sun meshes with the `planet`. Its second `step` meshes with the `ring`; or, where there
    is an
    `output` ring, with that, and the planet with the ring.
    """

    sun: int
    planet: int
    ring: int
    step: int
    output: int | None
    count: int

    @property
    def split(self) -> SplitRing | None:
        return SplitRing(self.sun, self.planet, self.ring, self.step, self.output) if self.output else None

    @property
    def teeth(self) -> tuple[int, ...]:
        """In the order in which they mesh."""
        return (self.sun, self.planet, self.step, self.ring, *filter(None, [self.output]))

    def motion(
        self, held: str, driver: str | None, *, speed: float = 1.0, held_speed: float = 0.0, torque: float = 1.0
    ) -> Motion:
        """With one ring, it turns as a simple set of z_s·z_q, z_p·z_q and z_r·z_p teeth."""
        if self.split:
            return self.split.motion(speed, torque)
        like = self.sun * self.step, self.planet * self.step, self.ring * self.planet
        return motion_of(like, held, driver, speed=speed, held_speed=held_speed, torque=torque)

    @cached_property
    def planets(self) -> tuple[Planet, ...]:
        """Carried round by φ, the first step rolls φ·(1 + z_s/z_p) on the sun, and the second φ·(1 − z_o/z_q) in its
        ring.

        Whole teeth of each make up the difference, but for a phase of at most gcd(z_p, z_q)/(2·z_p·z_q) turns.
        A planet in a ring as well as on the sun stands at a multiple of 1/(z_s + z_r).
        """
        places, found = self.sun + self.ring if self.output else self.count, []
        shared, product = math.gcd(self.planet, self.step), self.planet * self.step
        for index in range(self.count):
            place = Fraction(math.floor(Fraction(index * places, self.count) + Fraction(1, 2)), places)
            first, second = (
                place * (1 + Fraction(self.sun, self.planet)),
                place * (1 - Fraction((self.output or self.ring), self.step)),
            )
            whole = round((second - first) * product / shared)
            teeth = whole * pow(self.step // shared, -1, self.planet // shared) % (self.planet // shared)
            found.append(
                Planet(
                    place,
                    (first + Fraction(teeth, self.planet)) % 1,
                    second - first - Fraction(whole * shared, product),
                )
            )
        return tuple(found)

    @property
    def alike(self) -> bool:
        return not any(one.phase for one in self.planets)

    @property
    def least_spacing(self) -> float:
        """Between two planets, in radians."""
        places = [*(one.place for one in self.planets), Fraction(1)]
        return math.tau * float(min(later - one for one, later in pairwise(places)))


def place_steps(
    steps: Steps, meshes: dict[str, Pair], motion: Motion | None, twist_rad: float = 0.0
) -> Iterator[tuple[str, Member, Placement, int]]:
    """Each gear with its level, 0 or 1. On the first planet, a tooth of each step points the same way
    where they meet, which is after the first one's `twist_rad`.

    With a `motion`, the spins are for each radian of the fastest turn.
    """
    speeds = dict.fromkeys(("sun", "carrier", "ring", "output_ring", "planet"), 0.0)
    if motion and (fastest := max(abs(motion.speeds["sun"] - motion.speeds["carrier"]), abs(motion.speeds["carrier"]))):
        speeds |= {name: speed / fastest for name, speed in motion.speeds.items()}
    outer, inner = meshes["sun_mesh"], meshes["output_mesh" if steps.output else "ring_mesh"]
    first = place_pair(outer)[1]
    yield "sun", outer.pinion, Placement(spin=speeds["sun"]), 0
    for level, (name, member) in enumerate((("planet", outer.gear), ("step", inner.pinion))):
        for number, planet in enumerate(steps.planets, 1):
            center, turn = (
                first.center * cmath.exp(1j * math.tau * float(planet.place)),
                planet.turn + level * planet.phase,
            )
            placement = Placement(
                center,
                first.angle + level * twist_rad + math.tau * float(turn),
                speeds["planet"],
                orbit=speeds["carrier"],
            )
            yield f"{name}-{number}", member, placement, level
    for name, mesh in (("ring", "ring_mesh"), ("output_ring", "output_mesh"))[: len(meshes) - 1]:
        ring = place_pair(meshes[mesh].coast or meshes[mesh])[1]
        placement = Placement(
            0j, (first.angle + twist_rad * (meshes[mesh] is inner)) * ring.spin - ring.angle, speeds[name]
        )
        yield name.replace("_", " "), meshes[mesh].gear, placement, int(meshes[mesh] is inner)


def step_candidates(
    ratio: float,
    tolerance: float,
    *,
    split: bool,
    count: int,
    held: str,
    driver: str | None,
    least_sun: int,
    most_ring: int,
) -> Iterator[Steps]:
    """Counts of one module within a relative `tolerance` of a ratio's size, smallest ring first.

    Their planets are alike, equally spaced and clear of each other. An output ring may need shifts for two teeth.
    """
    for ring in range(least_sun + 2 * _FEWEST_STEP_TEETH, most_ring + 1):
        suns = np.arange(least_sun, ring - 2 * _FEWEST_STEP_TEETH + 1)[:, None, None]
        if split:
            planets = (ring - suns) // 2
            steps = planets + np.arange(-_WIDEST_STEP, _WIDEST_STEP + 1)[:, None]
            outputs = steps + ring - planets + np.array([0, -1, 1, -2])
            apart = outputs * planets - ring * steps
            ratios = (suns + ring) * outputs * planets / (suns * np.where(apart, apart, np.nan))
            fits = ((suns + ring) % count == 0) & (outputs <= most_ring)
        else:
            planets, outputs = np.arange(_FEWEST_STEP_TEETH, ring)[:, None], np.zeros(1, int)
            steps = ring - suns - planets
            weights = {
                "sun": suns * steps,
                "ring": ring * planets,
                "carrier": -(apart := suns * steps + ring * planets),
            }
            driver = driver or ("ring" if held == "sun" else "sun")
            [output] = set(weights) - {held, driver}
            ratios, fits = weights[output] / np.where(weights[driver], weights[driver], np.nan), steps != planets
        fits = (
            fits
            & (steps >= _FEWEST_STEP_TEETH)
            & (np.abs(np.abs(ratios) - abs(ratio)) <= (tolerance + 1e-12) * abs(ratio))
        )
        if count > 1:
            fits &= (suns + planets) * math.sin(math.pi / count) > np.maximum(planets, steps) + 2
        if fits.any():
            fits &= apart % (count * np.gcd(planets, steps)) == 0
            for sun, planet, step, last in zip(
                *(one[fits].tolist() for one in np.broadcast_arrays(suns, planets, steps, outputs)), strict=True
            ):
                yield Steps(sun, planet, ring, step, last or None, count)
