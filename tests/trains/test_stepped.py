"""Stepped planets and split rings."""

import itertools
import math
import random
from fractions import Fraction

import numpy as np
import pytest
import shapely
import trimesh

from gearcore import Design, DesignError, generate_outline, studies
from gearcore.trains.planetary.losses import SplitRing, flow_of
from gearcore.trains.planetary.motion import motion_of
from gearcore.trains.planetary.stepped import Steps, place_steps, step_candidates
from gearcore.trains.study.stepped import solve_stepped

from ..export import kernel
from ..export.test_parts import read_3mf
from ..support import farthest, near, overlap_depth, run_json, run_refused, solid


def design_of(sun, planet, ring, step, output=None, planets=3, **more):
    return Design.of(
        teeth=(sun, planet, ring), step_teeth=step, output_ring_teeth=output, planets=planets, module=1, **more
    )


def test_the_two_jobs(capsys):
    assert run_json(capsys, "planetary --teeth 21 43 93 --step-teeth 29 --module 1")["ratio"] == near(7.5665, 5e-5)
    found = run_json(capsys, "planetary --teeth 10 23 56 --step-teeth 21 --output-ring-teeth 52 --module 1")
    assert found["ratio"] == near(394.68, 5e-3)
    assert "fail" not in [check["status"] for check in found["checks"]]


@pytest.mark.parametrize(
    ("teeth", "ratio", "alike"),
    [
        ((5, 4, 13, 6, 21, 6), 50.4, "no"),
        ((22, 4, 30, 5, 31, 13), -11.272727, "yes"),
        ((34, 4, 42, 5, 43, 19), -10.117647, "yes"),
    ],
)
def test_ratios_of_pygeartrain(teeth, ratio, alike):
    """From its tests. They are of cycloidal teeth, too few for sound involutes."""
    found = studies.planetary(design_of(*teeth))
    assert (found.ratio, found.planets_alike, found.sound) == (near(ratio, 1e-6), alike, False)


def balance(meshes, speeds, known, unknown, way):
    """Outside torques, by trying each direction of each mesh's power in the carrier's frame.

    A mesh is a member, its efficiency, and the planet's turns for each of the member's. The planet takes no net power.
    """
    found = [0]
    for flows in itertools.product((1, -1), repeat=len(meshes)):
        names = [*meshes, "carrier"]
        planet = [meshes[name][0] ** flow / meshes[name][1] for name, flow in zip(meshes, flows, strict=True)]
        rows = [[*planet, 0], [1] * len(names), *([float(one == name) for one in names] for name in known)]
        torques = dict(zip(names, np.linalg.solve(rows, [0, 0, *known.values()]), strict=True))
        if all(
            torques[name] * (speeds[name] - speeds["carrier"]) * flow > 0
            for name, flow in zip(meshes, flows, strict=True)
        ):
            powers = [torques[name] * speeds[name] for name in unknown]
            found.append(-((powers[1] / powers[0]) ** way))
    # A set that locks can also take in power at both ends.
    return max(found)


@pytest.mark.parametrize(
    "teeth",
    [(10, 23, 56, 21, 52), (12, 39, 90, 32, 81), (22, 14, 50, 17, 53), (18, 21, 60, 20, 58), (18, 21, 60, 21, 63)],
)
@pytest.mark.parametrize("lost", [0.002, 0.01, 0.04])
def test_a_split_ring_s_efficiency_by_a_balance(teeth, lost):
    gears, (sun, planet, ring, step, output) = SplitRing(*teeth), teeth
    a, b, c = 1 - 2 * lost, 1 - lost, 1 - 0.7 * lost
    meshes = {"sun": (a, -sun / planet), "ring": (b, ring / planet), "output_ring": (c, output / step)}
    speeds, flow, ends = gears.motion(1.0, 1.0).speeds, gears.flow(a, b, c), ("sun", "output_ring")
    assert flow.forward == pytest.approx(balance(meshes, speeds, {"carrier": 0, "sun": 1}, ends, 1))
    driving = {"carrier": 0, "output_ring": math.copysign(1, gears.ratio)}
    assert flow.backward == pytest.approx(balance(meshes, speeds, driving, ends, -1))


@pytest.mark.parametrize(("held", "driver"), list(itertools.permutations(("sun", "ring", "carrier"), 2)))
def test_a_simple_set_s_efficiency_by_a_balance(held, driver):
    motion, meshes = motion_of((18, 26, 72), held, driver), {"sun": (0.97, -18 / 26), "ring": (0.99, 72 / 26)}
    flow, ends = flow_of(motion, 0.97 * 0.99), (driver, motion.output)
    assert flow.forward == pytest.approx(balance(meshes, motion.speeds, {driver: 1}, ends, 1))
    assert flow.backward == pytest.approx(balance(meshes, motion.speeds, {driver: -1}, ends, -1))


def random_design(seed):
    chance = random.Random(seed)
    sun, planet = chance.randint(16, 30), chance.randint(20, 27)
    step, more = (
        planet - chance.randint(0, 4),
        {"backlash": chance.choice([None, 0.06]), "helix_angle": chance.choice([0, 0, 15])},
    )
    if seed % 3 == 0:
        return design_of(
            sun, planet, sun + planet + step + chance.randint(-1, 9), step, None, chance.randint(2, 4), **more
        )
    ring = sun + 2 * planet + chance.randint(0, 1)
    return design_of(
        sun, planet, ring, step, ring - planet + step + chance.choice([-2, -1, 3, -8]), chance.randint(2, 4), **more
    )


@pytest.mark.parametrize("seed", range(12))
def test_every_planet_fits_both_rings(seed):
    """Each planet is one body: its step is placed from the first gear, by the reported phase alone."""
    gears = solve_stepped(design := random_design(seed))
    assert gears.sound
    placed = list(place_steps(gears.steps, gears.meshes, gears.steps.motion("ring", "sun")))
    outlines = {id(member): generate_outline(member, 1e-3) for _, member, _, _ in placed}
    places = {name: placement for name, _, placement, _ in placed}
    for number, row in enumerate(studies.planetary(design).planet_angles, 1):
        first, second = places[f"planet-{number}"], places[f"step-{number}"]
        assert (second.center, second.spin, second.angle) == (
            first.center,
            first.spin,
            near(first.angle + math.radians(row.phase), 1e-12),
        )
    for turn in (0.0, 0.13, 2.0):
        bodies = [
            (name, level, solid(outlines[id(member)], placement, turn)) for name, member, placement, level in placed
        ]
        for (name, level, one), (other, same, mate) in itertools.combinations(bodies, 2):
            if level == same and ("-" in name) != ("-" in other):
                assert overlap_depth(one, mate.intersection(one.envelope.buffer(1))) < 2e-3
                assert one.distance(mate) < 2e-3 + (design.optional("backlash") or 0)


def test_like_planets_are_those_of_the_printed_rules():
    chance = random.Random(1)
    for _ in range(500):
        sun, planet, ring, step, output = (chance.randint(10, 60) for _ in range(5))
        count, shared = chance.randint(2, 5), math.gcd(planet, step)
        assert Steps(sun, planet, ring, step, None, count).alike == (
            (sun * step + ring * planet) % (count * shared) == 0
        )
        if (sun + ring) % count == 0:
            split = Steps(sun, planet, ring, step, output, count)
            assert split.alike == ((output * planet - ring * step) % (count * shared) == 0)


def test_the_search_lists_what_brute_force_does():
    found = step_candidates(6, 0.02, split=False, count=3, held="ring", driver=None, least_sun=12, most_ring=70)
    every = (
        Steps(s, p, s + p + q, q, None, 3) for s in range(12, 51) for p in range(10, 49) for q in range(10, 71 - s - p)
    )
    assert set(found) == {
        one
        for one in every
        if one.step != one.planet
        and abs(Fraction(one.ring * one.planet, one.sun * one.step) - 5) <= Fraction(12, 100)
        and (one.sun + one.planet) * math.sin(math.pi / 3) > max(one.planet, one.step) + 2
        and one.alike
    }


@pytest.mark.parametrize(("kind", "ratio"), [("stepped", 12), ("split-ring", 100)])
def test_a_found_set_opens_sound(kind, ratio):
    rows = studies.planetary(Design.of(set_kind=kind, set_ratio=ratio, module=1, max_ring_teeth=90)).sets
    for row in rows[:3]:
        again = studies.planetary(design_of(row.sun, row.planet, row.ring, row.step, row.get("output_ring")))
        assert (again.sound, again.planets_alike, abs(again.ratio)) == (True, "yes", pytest.approx(ratio, rel=0.01))
    assert rows


def test_the_files_have_the_steps_on_two_levels():
    found = studies.planetary(design_of(12, 21, 54, 18, 51, face_width=5, set_bore=(4, 5, 64)))
    meshes = read_3mf(found.file("3mf").content)[1]
    assert {name: tuple(mesh.bounds[:, 2]) for name, mesh in meshes.items() if name[-1] not in "23"} == {
        "sun": (0, 5), "planet-1": (0, 5), "ring": (0, 5), "step-1": (5, 10), "output ring": (5, 10),
    }  # fmt: skip
    ring, step = (
        shapely.multilinestrings(trimesh.intersections.mesh_plane(meshes[name], (0, 0, 1), (0, 0, 7))[..., :2])
        for name in ("output ring", "step-2")
    )
    assert ring.distance(step) < 4e-3
    solids = kernel.read_solids(found.file("step").content)
    assert [sum(kernel.holds(one, 31, 0, height) for one in solids) for height in (2, 7, 11)] == [1, 1, 0]


def test_no_other_study_takes_it_for_a_simple_set(capsys):
    for study in (studies.rate, lambda design: studies.sheet(design).file("html")):
        with pytest.raises(DesignError, match="stepped planets"):
            study(design_of(21, 43, 93, 29, torque=10, speed=100))
    words = "planetary --teeth 10 20 50 --step-teeth 18 --output-ring-teeth 45 --module 1"
    assert "the output stays still" in run_refused(capsys, words)


def test_one_long_helical_planet_runs_on_through_both_rings():
    found = studies.planetary(design_of(24, 24, 72, None, 75, helix_angle=15, face_width=4))
    meshes = read_3mf(found.file("3mf").content)[1]

    def cut(name, height):
        return shapely.multilinestrings(
            trimesh.intersections.mesh_plane(meshes[name], (0, 0, 1), (0, 0, height))[..., :2]
        )

    assert farthest(shapely.get_coordinates(cut("planet-2", 3.999)), cut("step-2", 4.001)) < 5e-3
    ring, step = (shapely.get_coordinates(cut(name, 5.03)) for name in ("output ring", "step-2"))
    # A ring that is turned wrongly has teeth across the step's.
    assert cut("output ring", 5.03).distance(cut("step-2", 5.03)) < 5e-3
    body = shapely.Polygon(step[np.argsort(np.angle((step - step.mean(0)) @ [1, 1j]))])
    assert not shapely.contains_xy(body.buffer(-0.01), *ring.T).any()


def test_the_usual_wolfrom_set_has_one_module():
    assert studies.planetary(design_of(12, 24, 60, None, 63)).step_module == 1


def test_the_sun_s_hub_must_pass_the_steps():
    with pytest.raises(DesignError, match="hub-diameter"):
        studies.planetary(design_of(30, 15, 70, 25, set_bore=(6, 4, 90), hub_diameter=24, hub_length=3)).file("3mf")
