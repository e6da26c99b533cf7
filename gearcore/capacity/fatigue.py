"""A life curve, and the damage that a spectrum of loads does on it (ISO 6336-6:2019). Arrays broadcast."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from ..base.arrays import Floats
from ..base.roots import find_root
from .factors import held

LONGEST = 1e10
"""The cycles at which the curves of ISO 6336 end."""
# In the logarithm of cycles: a life so long or so short that it counts as endless or as none.
_ENDLESS = 200.0


def between(cycles: Floats, points: Sequence[tuple[float, Floats]]) -> Floats:
    """The value that is straight in log-log between some points of cycles and value, and level beyond their ends."""
    place, value = np.log(cycles), points[0][1]
    for (start, first), (end, second) in pairwise(points):
        value = value * (second / first) ** held((place - math.log(start)) / math.log(end / start), 0.0, 1.0)
    return value


@dataclass(frozen=True, eq=False)
class LifeCurve:
    """The stress that can be borne, at each of a few rising numbers of cycles. The first is the static strength."""

    points: tuple[tuple[float, Floats], ...]

    @cached_property
    def _logs(self) -> list[tuple[float, Floats]]:
        """A curve that rises, as typed factors can make one, is taken as level."""
        logs: list[tuple[float, Floats]] = [(math.log(self.points[0][0]), np.log(self.points[0][1]))]
        for cycles, stress in self.points[1:]:
            logs.append((math.log(cycles), np.minimum(np.log(stress), logs[-1][1])))
        return logs

    def log_cycles(self, stress: Floats) -> Floats:
        """ln N at a stress. Under the last point there is no damage. Over the first the curve runs on (annex C)."""
        level = np.log(stress)
        found: Floats = self._logs[0][0]
        for index, ((start, high), (end, low)) in enumerate(pairwise(self._logs)):
            share = (high - level) / np.maximum(high - low, 1e-12)
            found = found + (end - start) * held(share, 0.0 if index else -_ENDLESS, 1.0)
        return np.where(level < self._logs[-1][1], _ENDLESS, np.maximum(found, -_ENDLESS))

    def damages(self, stresses: Floats, cycles: Floats) -> Floats:
        """U_i = n_i/N_i is the part of the life that a bin uses up, by Palmgren and Miner's rule (ISO 6336-6).

        N_i is read from the life curve at the bin's stress, which has the bin's own load factors.
        """
        life = self.log_cycles(stresses)
        return np.where(life < _ENDLESS, cycles * np.exp(-life), 0.0)


def spectrum_safety(curves: LifeCurve, stresses: Floats, cycles: Floats) -> Floats:
    """The factor on all stresses that makes Σ n_i/N_i = 1, with the bins along the first axis (ISO 6336-6).

    It is no more than the static strength over the highest stress.
    """
    first, last = (np.min(curves.points[end][1] / stresses, axis=0) for end in (0, -1))
    low, high = np.log(np.minimum(first, last)) - 1e-9, np.log(first)

    def excess(log_safety: Floats) -> Floats:
        return np.log(np.maximum(np.sum(curves.damages(stresses * np.exp(log_safety), cycles), axis=0), 1e-3))

    at_high = excess(high)
    found = find_root(excess, low, high, values=(excess(low), at_high), tolerance=1e-8)
    return np.exp(np.where(at_high <= 0, high, found))


def equivalent_torque(torques: Sequence[float], cycles: Sequence[float], exponent: float, knee: float) -> float:
    """T_eq is the torque that does in N_ref cycles what the spectrum does (ISO 6336-6, annex A). K_A is T_eq over the
    nominal torque.

    From the highest bin down, the cycles are carried on as n·(T_i/T_i+1)^p, and the next bin's are added. Where they
    pass N_ref, the torque is interpolated in log-log. If they never do, it is the lowest torque, which then goes with
    the cycles that were reached.
    """
    (torque, reached), *lower = sorted(zip(torques, cycles, strict=True), reverse=True)
    for below, count in lower:
        if reached >= knee:
            break
        carried = math.exp(min(math.log(reached) + exponent * math.log(torque / below), _ENDLESS)) + count
        share = min(math.log(knee / reached) / max(math.log(carried / reached), 1e-300), 1.0)
        torque, reached = torque * (below / torque) ** share, carried
    return torque
