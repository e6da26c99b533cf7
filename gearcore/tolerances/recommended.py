"""The least backlash that is recommended."""

from ..geometry.pair import Pair

# In modules: the formula is for industrial sizes, and would cut fine teeth away.
_MOST = 0.2


def least_backlash(distance: float, module: float) -> float:
    """The recommended least backlash is j_bn = ⅔·(0.06 + 0.0005·a + 0.03·m) mm, by ISO/TR 10064-2.

    It is for industrial drives of steel, and has one second-hand source. On fine teeth we hold it to 0.2 modules.
    """
    return min(2 / 3 * (0.06 + 0.0005 * distance + 0.03 * module), _MOST * module)


def recommended_for(pair: Pair) -> float:
    """`least_backlash` of a pair."""
    return least_backlash(float(pair.center_distance), pair.pinion.blank.module)
