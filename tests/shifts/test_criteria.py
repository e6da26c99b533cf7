"""Each criterion's defining property, worked from the reported dimensions alone, and Walsh's tables 6 to 9."""

import math

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from gearcore import Design, solve_design
from gearcore.shifts.beam import deflection_factor
from gearcore.shifts.criteria import CRITERIA
from gearcore.shifts.split import SplitLine
from gearcore.shifts.study.adopting import with_criterion, with_pinion_shift, with_shifts

from ..data import printed_table
from ..support import both, near, results, solved


def walsh(pinion, gear, criterion):
    return f"teeth={pinion},{gear:.0f}&dp=1&center-distance={(pinion + gear) / 2 + 0.875}&criterion={criterion}"


def deflections(pair):
    return [deflection_factor(*side) for side in zip(pair.members, pair.signed_pitch_radii, strict=True)]


def test_walsh_tables_7_to_9():
    table = printed_table("walsh_equal_deflection")
    assert len(table) == 113
    for gear, first, second, ratio, deflection, _ in table:
        pair = solved(walsh(18, gear, "equal-deflection")).pair
        assert [member.shift for member in pair.members] == near([first, second], 0.0012)
        assert pair.contact_ratio == near(ratio, 0.006)
        assert deflections(pair) == near([deflection] * 2, 0.001)


@pytest.mark.parametrize(
    ("pinion", "gear", "offset", "ratio"),
    [
        (18, 18, 0.507, 1.226),
        (18, 20, 0.433, 1.245),
        (18, 30, 0.147, 1.329),
        (18, 35, 0.039, 1.363),
        (18, 40, 0, 1.394),
        (18, 130, 0, 1.603),
        (25, 25, 0.489, 1.343),
        (25, 30, 0.359, 1.376),
        (25, 40, 0.153, 1.432),
        (25, 50, 0.009, 1.479),
        (25, 55, 0, 1.499),
        (25, 130, 0, 1.641),
    ],
)
def test_walsh_table_6(pinion, gear, offset, ratio):
    # The maximum is flat, so his scan places it only to 0.005.
    result = results(walsh(pinion, gear, "max-contact-ratio") + "&signs=same")
    assert result["pinion"]["offset"] == near(offset, 0.005)
    assert result["contact_ratio"] == near(ratio, 0.001)


@st.composite
def pairs(draw):
    pinion, helix = draw(st.integers(14, 45)), draw(st.sampled_from([0, 0, 18]))
    gear = pinion + draw(st.integers(1, 60))
    distance = (pinion + gear) / math.cos(math.radians(helix)) + draw(st.floats(-0.4, 1.6))
    angle = draw(st.sampled_from([20, 25]))
    return f"teeth={pinion},{gear}&module=2&pressure-angle={angle}&helix-angle={helix}&center-distance={distance!r}"


def met(link, criterion):
    link = f"{link}&criterion={criterion}"
    solution = solved(link)
    assume(solution.split.balanced and solution.sound)
    return results(link)


def curvatures(result):
    """Each flank's radius of curvature at its own tip, and the length of the line of action."""
    tips, bases = np.array(both(result, "tip_diameter")), np.array(both(result, "base_diameter"))
    line = result["center_distance"] * math.sin(math.radians(result["operating_pressure_angle"]))
    return *np.sqrt(tips**2 - bases**2) / 2, line


@pytest.mark.parametrize(
    ("criterion", "key"),
    [("equal-stress", "stress_factor"), ("equal-t", "t_factor"), ("equal-base-thickness", "base_thickness")],
)
@given(link=pairs())
def test_equal_figures(criterion, key, link):
    pinion, gear = both(met(link, criterion), key)
    assert pinion == pytest.approx(gear, rel=1e-8)


@given(pairs())
def test_equal_deflection(link):
    met(link, "equal-deflection")
    pinion, gear = deflections(solved(f"{link}&criterion=equal-deflection").pair)
    assert pinion == pytest.approx(gear, rel=1e-8)


@given(pairs())
def test_no_sound_neighbor_has_a_higher_contact_ratio(link):
    best = solved(f"{link}&criterion=max-contact-ratio")
    assume(best.sound)
    for step in (-0.3, -0.01, 0.01, 0.3):
        other = solved(f"{link}&shift={best.pair.pinion.shift + step!r}")
        assert not other.sound or other.pair.contact_ratio <= best.pair.contact_ratio + 1e-9


@given(pairs())
def test_offsets_by_tooth_count(link):
    result = met(link, "inverse-teeth")
    (first, second), teeth = both(result, "offset"), both(result, "teeth")
    pinion, gear = teeth if first + second > 0 else teeth[::-1]
    assert first * pinion == near(second * gear, 1e-7)


@pytest.mark.parametrize(
    ("teeth", "shift"), [("20,80", 0.3), ("14,50", 0.32), ("18,30", 0.24), ("40,40", 0), ("80,20", -0.3)]
)
def test_british_rule_by_hand(teeth, shift):
    assert both(results(f"teeth={teeth}&module=1&criterion=british"), "shift") == near([shift, -shift], 1e-9)


@given(pairs())
def test_british_rule_at_any_distance(link):
    result = met(link, "british")
    pinion, gear = np.array(both(result, "teeth")) / math.cos(math.radians(result["pinion"]["helix_angle"] or 0)) ** 3
    rules = [0.02 * (30 - pinion), *([0.4 * (1 - pinion / gear)] if pinion + gear >= 60 else [])]
    assert result["pinion"]["shift"] == near(max(rules), 1e-9)


@given(pairs())
def test_equal_sliding(link):
    result = met(link, "equal-sliding")
    pinion, gear, line = curvatures(result)
    expected = [1 - gear / (line - gear) / result["ratio"], 1 - pinion / (line - pinion) * result["ratio"]]
    assert expected[0] == near(expected[1], 1e-7)
    assert both(result, "specific_sliding") == near(expected, 1e-7)


@pytest.mark.parametrize("kind", ["internal", "rack"])
def test_equal_sliding_carries_over(kind):
    pinion, gear = both(results(f"kind={kind}&teeth=25,80&module=1&criterion=equal-sliding"), "specific_sliding")
    assert pinion == near(gear, 1e-8)
    assert -1.5 < pinion < -0.2


@given(pairs())
def test_equal_approach_and_recess(link):
    result = met(link, "equal-approach-recess")
    pinion, gear, line = curvatures(result)
    assert pinion - line / (1 + result["ratio"]) == near(gear - line * result["ratio"] / (1 + result["ratio"]), 1e-8)


@given(st.integers(10, 30), st.integers(45, 90), st.floats(0, 0.5))
def test_least_shift_without_undercut(pinion, gear, spread):
    result = met(f"teeth={pinion},{gear}&module=1&center-distance={(pinion + gear) / 2 + spread!r}", "no-undercut")
    # Walsh's eq. 20, with the depth at which the hob's straight flank ends.
    sine = math.sin(math.radians(20))
    assert result["pinion"]["shift"] == near(max(1.25 - 0.3 * (1 - sine) - pinion / 2 * sine**2, 0), 1e-9)


@given(pairs(), st.sampled_from(list(CRITERIA)))
def test_offsets_can_be_held_to_one_sign(link, criterion):
    first, second = both(results(f"{link}&criterion={criterion}&signs=same"), "shift")
    assert first * second >= -1e-12


def test_one_sign_at_the_standard_distance_means_no_offset_and_says_so():
    result = results("teeth=20,60&module=1&signs=same")
    assert both(result, "shift") == near([0, 0], 1e-12)
    assert "offsets of one sign" in result["warnings"][0]


def test_walshs_warning_stands_beside_two_criteria():
    warned = [
        name for name in CRITERIA if "Walsh" in str(results(f"teeth=20,30&module=1&criterion={name}")["warnings"])
    ]
    assert warned == ["equal-deflection", "max-contact-ratio"]


@given(pairs())
def test_criteria_solved_together_are_those_solved_alone(link):
    solution = solved(link)
    line = SplitLine(solution.layout, solution.pair.center_distance, solution.limits)
    for split in line.splits([one for one in CRITERIA.values() if not one.in_service])[::3]:
        assert split.pinion_shift == near(solved(f"{link}&criterion={split.criterion}").pair.pinion.shift, 1e-6)


@pytest.mark.parametrize(
    "link",
    [
        "shift=0.5,0.2",
        "shift=0,0&center-distance=50.1",
        "span=15.5,21.7&span-teeth=3,4&backlash=0.1",
        "fill=helix&center-distance=53&shift=0.3,0.1",
    ],
)
def test_adopting_a_split_keeps_distance_and_backlash(link):
    design = Design.from_link(f"teeth=20,30&module=2&{link}")
    before = solve_design(design)
    for changes in (with_criterion(design, before, "equal-t"), with_pinion_shift(design, before, 0.25)):
        after = solve_design(Design.from_link(design.change(changes).link())).pair
        assert (after.center_distance, after.backlash) == near(
            (before.pair.center_distance, before.pair.backlash), 1e-8
        )
        assert after.pinion.blank.helix_angle == near(before.pair.pinion.blank.helix_angle, 1e-8)
    assert after.pinion.shift == 0.25
    assert solve_design(design.change(with_shifts(design, before, 0.1, 0.4))).pair.gear.shift == 0.4
