import math
import random
from itertools import permutations

import pytest

from gearcore.milling.change_gears import nearest_train


def least_error(gears, wanted, clearance):
    twos = (a / b for a, b in permutations(gears, 2))
    fours = (
        a * c / (b * d) for a, b, c, d in permutations(gears, 4) if a + b >= c + clearance and c + d >= b + clearance
    )
    return min(abs(ratio / wanted - 1) for ratio in (*twos, *fours))


@pytest.mark.parametrize("seed", range(30))
def test_the_search_equals_brute_force(seed):
    chance = random.Random(seed)
    gears = tuple(sorted(chance.choices(range(20, 128), k=chance.randint(2, 13))))
    clearance = chance.choice([0, 15, 40])
    for wanted in (10 ** chance.uniform(-1.6, 1.6), math.pi / 4, 1.0):
        train = nearest_train(gears, wanted, clearance)
        assert abs(train.error) == pytest.approx(least_error(gears, wanted, clearance), abs=1e-11)
        assert all(train.teeth.count(teeth) <= gears.count(teeth) for teeth in train.teeth)
