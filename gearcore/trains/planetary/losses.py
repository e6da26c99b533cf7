"""The efficiency of a set, from that of each mesh with the carrier at rest."""

from dataclasses import dataclass
from typing import NamedTuple

from .motion import Motion


class Flow(NamedTuple):
    """Efficiencies with the input driving, and with the output; 0 where the set locks."""

    forward: float
    backward: float
    circulating: float


def flow_of(motion: Motion, meshes: float) -> Flow | None:
    """With three shafts, whichever of sun and ring is driven in the carrier's frame gets η₀ of its ideal torque.

    η₀ is the product of both meshes' efficiencies. The carrier takes the rest, and η is power out over power in.
    Derived here. A set at rest has none.
    """
    speeds, torques = motion.speeds, motion.torques
    rolling = torques["sun"] * (speeds["sun"] - speeds["carrier"])
    ideal = [torques[name] * speeds[name] for name in torques]
    if not (passed := sum(power for power in ideal if power > 0)):
        return None

    def efficiency(way: int) -> float:
        ring = torques["ring"] * meshes ** (1 if way * rolling > 0 else -1)
        powers = [
            way * torques["sun"] * speeds["sun"],
            way * ring * speeds["ring"],
            -way * (torques["sun"] + ring) * speeds["carrier"],
        ]
        return -sum(min(power, 0.0) for power in powers) / sum(max(power, 0.0) for power in powers)

    way = -1 if torques[motion.driver] * speeds[motion.driver] < 0 and not speeds[motion.held] else 1
    return Flow(efficiency(way), efficiency(-way), abs(rolling) / passed)


@dataclass(frozen=True)
class SplitRing:
    """The teeth of a Wolfrom set. The sun drives the `planet`, which runs in the held `ring`; its `step` runs in the
    `output`.

    >>> round(SplitRing(10, 23, 56, 21, 52).ratio, 2)
    394.68
    """

    sun: int
    planet: int
    ring: int
    step: int
    output: int

    @property
    def ratio(self) -> float:
        """i = (1 + A)/(1 − B), with A = z_r/z_s and B = z_r·z_q/(z_o·z_p)."""
        own = self.output * self.planet
        return (self.sun + self.ring) * own / (self.sun * (own - self.ring * self.step))

    def motion(self, speed: float, torque: float) -> Motion:
        """No torque acts on the carrier."""
        carrier = speed * self.sun / (self.sun + self.ring)
        speeds = {"sun": speed, "carrier": carrier, "ring": 0.0, "output_ring": speed / self.ratio}
        speeds["planet"] = carrier * (1 - self.ring / self.planet)
        torques = {
            "sun": torque,
            "carrier": 0.0,
            "ring": torque * (self.ratio - 1),
            "output_ring": -torque * self.ratio,
        }
        return Motion("sun", "ring", "output_ring", self.ratio, speeds, torques)

    def flow(self, a: float, b: float, c: float) -> Flow:
        """From the efficiencies of the sun's, the held ring's and the output's mesh, after Matsuki et al. 2019.

        Backward with B > 1 is derived here. The output's mesh rolls |B/(1 − B)| times the power that passes.
        """
        first, second = self.ring / self.sun, self.ring * self.step / (self.output * self.planet)
        if second < 1:
            forward = (1 + a * b * first) * (1 - second) / ((1 + first) * (1 - b * c * second))
            backward = a * (1 + first) * (b * c - second) / (c * (a * b + first) * (1 - second))
        else:
            forward = c * (b + a * first) * (second - 1) / ((1 + first) * (second - b * c))
            backward = a * (1 + first) * (b * c * second - 1) / ((a + b * first) * (second - 1))
        return Flow(forward, max(backward, 0.0), abs(second / (1 - second)))
