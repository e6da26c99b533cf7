import math
import random

import pytest

from gearcore import Design, DesignError, solve_design
from gearcore.shifts.study.cures import cures_of_error, cures_of_pair


def cures(link):
    design = Design.from_link(link)
    try:
        found = cures_of_pair(design, solve_design(design))
    except DesignError as error:
        found = cures_of_error(design, error)
    return {one.action.text(design.units, brief=True): one.design for one in found}


def test_the_least_shift_is_the_textbooks():
    """x = h − z·sin²α/2, where the tool's flank is straight for h = 1.25 − 0.38·(1 − sin α) modules (ISO 21771)."""
    least = 1.25 - 0.38 * (1 - math.sin(math.radians(20))) - 6 * math.sin(math.radians(20)) ** 2
    same, following, _ = cures("teeth=12,40&module=2&system=iso-53-a&shift=0,0").values()
    assert 0 <= same.number("shift") - least < 1e-4
    assert solve_design(same).pair.center_distance == 52
    assert solve_design(following).pair.center_distance > 52


@pytest.mark.parametrize(("typed", "step"), [(40, -0.05), (56, 0.05)])
def test_the_nearest_sound_distance_is_at_the_edge(typed, step):
    standard, nearest = cures(f"teeth=20,30&module=2&center-distance={typed}").values()
    assert not standard.has("center-distance")
    assert solve_design(nearest).sound
    assert not solve_design(nearest.change({"center-distance": nearest.number("center-distance") + step})).sound


@pytest.mark.parametrize("made", ["existing=pinion", "span=9.192&span-teeth=2"])
def test_a_gear_that_is_made_already_is_not_shifted(made):
    assert cures(f"teeth=12,40&module=2&{made}") == {}


def test_every_cure_does_what_it_says():
    rng, offered = random.Random(5), 0
    for _ in range(40):
        teeth, kind = (rng.randint(8, 25), rng.randint(30, 60)), rng.choice(["external", "external", "internal"])
        standard = teeth[1] + teeth[0] * (-1 if kind == "internal" else 1)
        link = f"kind={kind}&teeth={teeth[0]},{teeth[1]}&module=2&center-distance={standard + rng.uniform(-5, 6):.1f}"
        link += rng.choice(["", "&shift=0,0", "&shift=0.2", "&backlash=0.1", "&thickness-fit=cd25", "&existing=gear"])
        for action, cured in cures(link).items():
            solution, offered = solve_design(cured), offered + 1
            if action.startswith(("Use the standard", "Use the nearest", "Use the distance")):
                said = float(action.split(", ")[1].split()[0])
                assert solution.pair.center_distance == pytest.approx(said, abs=5e-4), link
            assert solution.sound or "sound" not in action, link
    assert offered > 40


@pytest.mark.parametrize("mate", ["shift=-0.3,0.3&existing=gear", "existing=gear", "shift=0&tooth-thickness=,3.5"])
def test_a_mate_that_is_made_already_stays_as_it_is(mate):
    link = f"teeth=14,61&module=2&backlash=0.1&{mate}"
    before, found = solve_design(Design.from_link(link)).pair.gear, cures(link)
    assert [action.rpartition(", ")[2] for action in found] == ["and let the distance follow"]
    for cured in found.values():
        after = solve_design(cured).pair.gear
        assert (after.shift, after.tooth_thickness) == pytest.approx((before.shift, before.tooth_thickness))


def test_the_measured_tip_of_an_existing_gear_is_kept():
    link = "teeth=20,40&module=2&tip-diameter=45.4,84&backlash=0.1"
    assert cures(f"{link}&existing=both") == {}
    assert any("usual tip" in action for action in cures(f"{link}&existing=gear"))


def test_the_least_shift_with_a_shaper_cutter():
    link = "teeth=8,30&dp=48&helix-angle=15&center-distance=0.4015&shift=,0.1&cutter-teeth=20"
    pinion = solve_design(next(one for action, one in cures(link).items() if "least" in action)).pair.pinion
    assert pinion.undercut_margin >= 0 > pinion.blank.cut(pinion.shift - 2e-4).undercut_margin


def test_a_design_with_two_faults_is_refused_and_no_more():
    assert cures("teeth=20,40&module=2&fill=helix&shift=0.2&tooth-thickness=3") == {}
