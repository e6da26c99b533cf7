import itertools
import math

import numpy as np
import pytest

from gearcore import Design, generate_outline, solve_design
from gearcore.trains.planetary.motion import motion_of, place_set
from gearcore.trains.study.planetary import mesh_design, search_sets, solve_planetary
from gearcore.trains.study.set_files import set_file

from ..support import near, overlap_depth, run_json, run_refused, solid

SETS = [
    "set-teeth=18,26,72",
    "set-teeth=20,20,60&planets=4",
    "set-teeth=20,19,59&planets=4",
    "set-teeth=25,18,59&planets=5&helix-angle=20&hand=left",
    "set-teeth=13,20,56&set-distance=35&backlash=0.1&cutter-teeth=,25",
    "set-teeth=18,26,72&set-shift=0.5,,-0.6",
]


def solved(link):
    design = Design.from_link(f"module=2&{link}")
    return design, solve_planetary(design)


@pytest.mark.parametrize("link", SETS)
def test_outlines_touch_every_planet_without_overlap(link):
    """Polygons within 1 µm of the outlines; the carrier turns too."""
    gears = solved(link)[1].gears
    placed = [(generate_outline(member, 1e-3), place) for _, member, place in place_set(gears, 1.3, 0.3)]
    for turn in np.linspace(0, 2 * math.pi / gears.layout.teeth[0], 5, endpoint=False):
        sun, *planets, ring = (solid(*one, turn) for one in placed)
        for planet, mate in itertools.product(planets, (sun, ring)):
            assert overlap_depth(planet, mate) < 2e-3
            assert planet.distance(mate) < 2e-3
        assert not any(one.intersects(other) for one, other in itertools.combinations(planets, 2))


@pytest.mark.parametrize(
    "link", [*SETS, "set-teeth=20,20,60&set-shift=0.1,0.3,-0.8&backlash=0.05&tool-addendum=1.4,1.3"]
)
def test_each_mesh_opens_as_the_same_gears(link):
    design, solution = solved(link)
    for index, pair in enumerate(solution.gears.meshes):
        opened = solve_design(Design.from_link(mesh_design(design, solution.gears, index).link())).pair
        assert opened.backlash == near(pair.backlash, 1e-7)
        for one, other in zip(opened.members, pair.members, strict=True):
            assert one.gear.teeth == other.gear.teeth
            for name in ("base_helix_angle", "base_thickness", "tip_diameter", "root_diameter"):
                assert getattr(one.gear, name) == near(getattr(other.gear, name), 1e-7)


def test_shifts_obey_the_textbook_mesh_equation():
    solution = solved("set-teeth=18,26,72&set-distance=45.5")[1]
    sun, planet, ring = (member.shift for member in solution.gears.members)
    alpha = math.radians(20)
    for teeth, total in ((18 + 26, sun + planet), (26 - 72, planet + ring)):
        angle = math.acos(abs(teeth) * math.cos(alpha) / 45.5)
        assert total == near(teeth * (math.tan(angle) - angle - math.tan(alpha) + alpha) / (2 * math.tan(alpha)), 1e-9)
    assert solution.sound


@pytest.mark.parametrize(("held", "ratio"), [("ring", 1 + 72 / 18), ("sun", 1 + 18 / 72), ("carrier", -72 / 18)])
def test_ratio_of_each_arrangement(capsys, held, ratio):
    result = run_json(capsys, f"planetary --teeth 18 26 72 --planets 3 --dp 10 --held {held} --set-torque 10")
    assert result["ratio"] == near(ratio, 1e-12)
    assert result[result["output"]]["torque"] == near(-10 * ratio, 1e-9)


def test_two_inputs():
    assert motion_of((20, 20, 60), speed=100, held_speed=100).speeds == dict.fromkeys(
        ("sun", "ring", "carrier", "planet"), 100
    )
    assert motion_of((20, 20, 60), speed=300, held_speed=-100).ratio is None


def test_spacing_and_neighbors():
    checks = {check.name: check.status for check in solved("set-teeth=12,30,72&planets=5")[1].checks}
    assert (checks["equal_spacing"], checks["neighbor_clearance"]) == ("caution", "fail")


def test_search_finds_sound_sets():
    found = [one for one in search_sets(Design.from_link("module=2&set-ratio=4.5&max-ring-teeth=70")) if one]
    assert found
    for one in found:
        sun, _, ring = one.gears.layout.teeth
        assert one.sound
        assert (sun + ring) % 3 == 0
        assert 1 + ring / sun == near(4.5, 0.045)


def test_export_has_every_gear():
    design, solution = solved(SETS[1])
    assert set_file(design, solution.gears, "svg")[1].count(b"<path") == 6


@pytest.mark.parametrize(
    ("flags", "field"),
    [
        ("20 20", "teeth"),
        ("20 20 15", "teeth"),
        ("20 20 120", "teeth"),
        ("20 20 60 --center-distance 60", "center-distance"),
        ("20 20 60 --shift 0 0 0.5", "shift"),
        ("20 20 60 --shift 9", "shift"),
        ("20 20 60 --tip-diameter 10", "tip-diameter"),
        ("20 20 60 --driver ring", "driver"),
    ],
)
def test_refusals_name_the_flag(capsys, flags, field):
    assert run_refused(capsys, f"planetary --module 2 --teeth {flags}").startswith(f"gearcore planetary: {field}:")


def test_a_standard_set_keeps_its_distance_by_shortening_the_ring():
    solution = solved("set-teeth=20,20,60&planets=4")[1]
    assert solution.sound
    assert solution.gears.center_distance == 40
    assert [member.shift for member in solution.gears.members] == near([0, 0, 0], 1e-9)
    assert 116 < solution.gears.members[2].tip_diameter < 117
    assert not solved("set-teeth=20,20,60&set-shift=0,0&set-tip-diameter=,,116")[1].sound


def test_any_free_member_may_drive(capsys):
    # Willis, with the ring held: the sun turns 1 + 60/20 times for one turn of the carrier.
    flags = "planetary --module 2 --teeth 20 20 60 --driver"
    ratios = [run_json(capsys, f"{flags} {driver}")["ratio"] for driver in ("sun", "carrier")]
    assert ratios == near([4, 1 / 4], 1e-12)
