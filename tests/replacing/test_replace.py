import math

import numpy as np
import pytest
import shapely
from shapely import affinity

from gearcore import Design, generate_outline, studies
from gearcore.shifts.study.gears import chosen_member

from ..support import near, overlap_depth, run_json, solids_in_mesh, solved


def metal(design):
    return shapely.Polygon(generate_outline(chosen_member(design), 1e-3).points())


def test_a_module_cutter_for_a_circular_pitch(capsys):
    found = run_json(capsys, "replace --circular-pitch 0.125in --cutter-module 1 --units mm")
    assert (found["cutter_base_pitch"], found["mate_base_pitch"]) == near((2.952, 2.984), 5e-4)
    assert found["base_pitch_error_percent"] == near(-1.1, 0.05)
    assert "no shift changes that" in found["warnings"][0]


@pytest.mark.parametrize(
    "mate",
    [
        "teeth=40&module=2&housing-distance=60.6",
        "teeth=17&module=2&shift=0.3&housing-distance=70.3",
        "teeth=40&module=2&helix-angle=15&tip-diameter=86.5&housing-distance=65",
        "teeth=70&module=2&kind=internal&housing-distance=45.4",
    ],
)
def test_the_mate_is_untouched_and_the_pair_turns(mate):
    design = Design.from_link(mate)
    found, before = studies.replace(design), studies.gear(design.change({"housing-distance": None}))
    pair = solved(found.choices[0].link).pair
    [kept] = [one for one in pair.members if one.teeth == found.mate.teeth]
    assert (kept.tip_diameter, kept.root_diameter, kept.tooth_thickness) == near(
        (before.tip_diameter, before.root_diameter, before.tooth_thickness), 1e-9
    )
    assert pair.center_distance == design.number("housing-distance")
    for first, second in solids_in_mesh(pair, 1e-3, 6):
        assert overlap_depth(first, second) < 1e-3
        assert first.distance(second) < 0.07


def test_a_near_cutter_of_the_same_base_pitch_runs_truly():
    module = 2 * math.cos(math.radians(20)) / math.cos(math.radians(22))
    found = studies.replace(Design.of(teeth=40, module=2, housing_distance=61, cutter_module=module, cutter_angle=22))
    assert (found.runs, found.base_pitch_error) == ("yes", 0)


@pytest.mark.parametrize("cutter", [{"cutter_dp": 25}, {"cutter_angle": 14.5}, {"cutter_module": 0.98}])
def test_a_wrong_cutter_leaves_room_to_turn(cutter):
    """At every turn of the new gear, some turn of the mate clears it."""
    mate = Design.of(teeth=40, module=1)
    found = studies.replace(Design.of(teeth=40, module=1, housing_distance=32.5, backlash=0.02, **cutter))
    assert found.runs == "roughly"
    near_by = shapely.box(8, -7, 17, 7)
    new, old, teeth = metal(Design.from_link(found.choices[0].link)), metal(mate), found.new.teeth
    places = [
        affinity.translate(affinity.rotate(old, turn, (0, 0)), 32.5).intersection(near_by)
        for turn in np.linspace(0, 9, 600, endpoint=False)
    ]
    for turn in np.linspace(0, 360 / teeth, 12, endpoint=False):
        shapely.prepare(turned := affinity.rotate(new, turn, (0, 0)))
        # It is free, but by no more than a tenth of a pitch.
        assert 0 < (~shapely.intersects(turned, places)).sum() < 60
