"""Criteria that rate one real pair at a time, and the few steps that balance them.

Each imports its method when it is first used, so that other criteria do not wait for it.
"""

from collections.abc import Callable
from functools import lru_cache
from typing import TYPE_CHECKING

from ..base.errors import DesignError, UncoveredError
from ..geometry.member import Member
from ..geometry.pair import Layout, Pair
from ..geometry.soundness import existence

if TYPE_CHECKING:
    from ..capacity.safeties import Capacity

ASSUMED_WIDTH = 10
"""The face width, in modules, where none is given."""

# The first guess at the change of imbalance for a unit of pinion shift.
_USUAL_SLOPE = -0.25
# In pinion shift.
_LONGEST_STEP, _SHORTEST_STEP = 0.4, 1e-7
_MOST_STEPS = 20


def _width(pair: Pair) -> float:
    return pair.face_width or ASSUMED_WIDTH * pair.pinion.blank.module


def iso_stress(pair: Pair, index: int) -> float:
    """The nominal root stress by ISO 6336-3 for a unit load, of the pinion (0) or the gear (1)."""
    from ..rating.iso import iso_root

    return iso_root(pair, index, _width(pair)).unit_stress


def agma_stress(pair: Pair, index: int) -> float:
    """The root stress by AGMA's J for a unit load, of the pinion (0) or the gear (1)."""
    from ..rating.agma import agma_root

    return agma_root(pair, index, _width(pair)).unit_stress


def bem_stress(pair: Pair, index: int) -> float:
    """The peak fillet stress by boundary elements, on a solid rim and with the load at the outer point of single
    contact.
    """
    from ..elastic.tooth import single_contact_rolls

    pair.members[index].require_single()
    try:
        return _peak_stress(pair.members[index], float(single_contact_rolls(pair)[index]))
    except DesignError as error:
        raise UncoveredError(f"{error.field} {error.cause}".rstrip(".")) from None


@lru_cache(maxsize=256)
def _peak_stress(member: Member, roll: float) -> float:
    """Cached apart from the models, since one split can try more of those than are kept."""
    from ..elastic.tooth import model_tooth

    return model_tooth(member).critical_point(roll).stress


def _in_service(layout: Layout, pair: Pair) -> "Capacity":
    if layout._rater is None:
        raise DesignError("criterion", "needs the load and the materials of a design. Use solve_design.")
    try:
        capacity: Capacity = layout._rater(pair)
    except DesignError as error:
        # These depend on the split that is tried.
        if error.field not in ("center-distance", "bore", "rim", "thickness-tolerance"):
            raise
        raise UncoveredError(f"{error.field} {error.cause}".rstrip(".")) from None
    return capacity


def root_reserves(layout: Layout, pair: Pair) -> tuple[float, float]:
    """The root safety over the required one, of the pinion and of the gear."""
    pinion, gear = (tooth.root for tooth in _in_service(layout, pair).teeth)
    if pinion is None or gear is None:
        raise UncoveredError("ISO 6336-3 has no section for its root")
    return float(pinion.safety / pinion.required), float(gear.safety / gear.required)


def flash_peaks(layout: Layout, pair: Pair) -> tuple[float, float]:
    """The highest flash temperature on the pinion's dedendum, and on its addendum."""
    capacity = _in_service(layout, pair)
    if capacity.plastic:
        raise UncoveredError("plastic gears have no flash temperature")
    low, high = capacity.worst("flash").flash.peaks()
    return float(low), float(high)


def seek_balance(
    pair_at: Callable[[float], Pair], imbalance: Callable[[Pair], float], start: float, tolerance: float
) -> tuple[float, bool]:
    """The pinion shift that comes nearest to balance, by secant steps from `start`, and whether it is there.

    Steps stay between the shifts known to be too low and too high. One that finds no teeth to rate counts as too far.
    """
    shift, residual = start, imbalance(pair_at(start))
    low, high, slope, best = -float("inf"), float("inf"), _USUAL_SLOPE, (abs(residual), start)
    for _ in range(_MOST_STEPS):
        low, high = (shift, high) if residual > 0 else (low, shift)
        if abs(residual) <= tolerance or high - low < _SHORTEST_STEP:
            break
        trial = shift + max(-_LONGEST_STEP, min(-residual / slope, _LONGEST_STEP))
        if not low < trial < high:
            trial = (low + high) / 2
        try:
            pair = pair_at(trial)
            found = imbalance(pair) if existence(pair) > 0 else None
        except UncoveredError:
            found = None
        if found is None:
            low, high = (low, trial) if residual > 0 else (trial, high)
            continue
        slope = min((found - residual) / (trial - shift), -1e-9)
        shift, residual, best = trial, found, min(best, (abs(found), trial))
    # A change in the number of elements makes a small jump, which may lie right across zero.
    return best[1], best[0] <= 5 * tolerance
