"""Printed ratings, through the command. Each case names its source.

A value must agree to its last printed digit or to 0.5%. One that does not is listed under `differs`, with the
difference in percent that docs/method-rating.md reports, and is held to that.
"""

import json
from decimal import Decimal
from pathlib import Path

import numpy as np
import pytest

from gearcore.capacity.fatigue import LifeCurve, equivalent_torque, spectrum_safety

from ..support import near, run_json
from .rating import flat

DATA = Path(__file__).parents[1] / "data"
CASES = json.loads((DATA / "rating-printed.json").read_text(encoding="utf-8"))


def agrees(found, printed):
    half_digit = 0.50001 * 10.0 ** Decimal(printed).as_tuple().exponent
    return abs(found - float(printed)) <= max(half_digit, 0.005 * abs(float(printed)))


@pytest.mark.parametrize("name", CASES)
def test_a_printed_case(capsys, name):
    case = CASES[name]
    found = flat(run_json(capsys, f"rate {case['flags']}"))
    differs = {
        key: 100 * (found[key] / float(printed) - 1)
        for key, printed in case["printed"].items()
        if not agrees(found[key], printed)
    }
    assert differs == near(case.get("differs", {}), 0.06)


def test_the_damage_table_of_iso_6336_6():
    """Its safety is 1.275. Three printed figures of stress move a life by up to 1%."""
    table = json.loads((DATA / "spectrum-printed.json").read_text(encoding="utf-8"))
    curve = LifeCurve(((1e5, 1.6 * 1457), (5e7, 1457.0), (1e10, 0.85 * 1457)))
    stresses, cycles = np.array(table["stress_times_safety"]), np.array(table["cycles"])
    assert curve.damages(stresses, cycles)[:40] == pytest.approx(table["damage"][:40], rel=0.02)
    assert curve.damages(stresses, cycles).sum() == near(sum(table["damage"]), 0.005)
    # The table's first bins lie over the static strength, which holds a safety here. So the curve is drawn on.
    longer = LifeCurve(((1e4, 1.6 * 1457 * 1.6 ** (1 / np.log10(500))), *curve.points[1:]))
    assert spectrum_safety(longer, stresses / 1.275, cycles) == near(1.275, 0.001)


def test_the_equivalent_torque_of_iso_6336_6():
    """Annex A.4 prints 1141.11 kN·m, between 41,420,910 cycles at 1150 and 675,435,476 at 1025."""
    exponent = 6.6112
    own_cycles = 675_435_476 - 41_420_910 * (1150 / 1025) ** exponent
    assert equivalent_torque([1025, 1150], [own_cycles, 41_420_910], exponent, 5e7) == near(1141.11, 0.005)
