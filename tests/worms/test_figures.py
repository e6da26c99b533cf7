"""The figures of a worm drive, against print and against other methods."""

import math

import numpy as np
import pytest

from gearcore import Design, studies

from ..support import near, run_json, run_refused

CASE = "worm --module 3 --worm-starts 2 --wheel-teeth 30 --worm-diameter 44"


def worm(**inputs):
    return studies.worm(Design.of(**{"module": 3, "worm_starts": 2, "wheel_teeth": 30, "worm_diameter": 44} | inputs))


def test_the_printed_case(capsys):
    """The README of github.com/systbs/formula, after SDP/SI. It takes π as 3.1416, so 0.0002 is allowed."""
    printed = {"diameter_quotient": 14.666667, "lead": 18.8496, "lead_angle": 7.765148, "normal_module": 2.972491}
    printed |= {"axial_pressure_angle": 20.170236, "wheel_diameter": 90, "center_distance": 67, "worm_tip": 50}
    printed |= {
        "worm_root": 36.5,
        "wheel_outside": 99,
        "throat_radius": 19,
        "worm_length": 48.06648,
        "wheel_width": 23.748684,
    }
    found = run_json(capsys, CASE)
    assert {key: found[key] for key in printed} == near(printed, 2e-4)


def test_shift_for_a_distance(capsys):
    found = run_json(capsys, f"{CASE} --center-distance 68.5")
    assert (found["wheel_shift"], found["throat_diameter"], found["wheel_root"]) == near((0.5, 99, 85.5), 1e-9)
    normal = run_json(capsys, f"{CASE} --worm-system normal")
    assert normal["center_distance"] == near(22 + 45 / math.cos(math.asin(6 / 44)), 1e-9)
    filled = worm(worm_diameter=None, worm_system="normal", center_distance=normal["center_distance"])
    assert (filled.worm_diameter, filled.wheel_shift) == near((44, 0), 1e-8)


@pytest.mark.parametrize(("starts", "backlash"), [(5, 0), (6, 0.2), (7, 0.1)])
def test_an_involute_worm_is_a_helical_gear(starts, backlash):
    found = worm(worm_form="zi", worm_system="normal", worm_starts=starts, worm_diameter=50, backlash=backlash, pin=5)
    gear = Design.of(teeth=starts, module=3, helix_angle=90 - found.lead_angle, pin=5)
    gauged = studies.inspect(gear.change({"tooth-thickness": 1.5 * math.pi - backlash / math.cos(math.radians(20))}))
    across = math.cos(starts % 2 * math.pi / 2 / starts)
    assert (found.over_wires - 5) * across + 5 == near(gauged.over_balls, 1e-6)
    assert found.worm_base == near(studies.gear(gear).base_diameter, 1e-9)
    if not backlash:
        crossed = studies.hob(
            gear.change({"pin": None, "mate": "gear", "mate-teeth": 30, "mate-helix-angle": found.lead_angle})
        )
        assert (crossed.center_distance, abs(crossed.shaft_angle)) == near((found.center_distance, 90), 1e-6)


@pytest.mark.parametrize("form", ["za", "zn"])
def test_a_wire_on_the_surface_that_the_lathe_tool_sweeps(form):
    found = worm(worm_form=form, worm_starts=4, pin=5.5, backlash=0.3)
    lead_rad, screw = math.radians(found.lead_angle) * (form == "zn"), found.lead / math.tau
    slope = math.tan(math.radians(found.tool_angle / 2))
    outs, turns = np.meshgrid(np.linspace(19, 25, 1200), np.linspace(-0.1, 0.1, 900))

    def swept(width, outs, turns):
        side = width + (outs - 22) * slope
        return side * math.cos(lead_rad) + screw * turns, (outs - 1j * side * math.sin(lead_rad)) * np.exp(1j * turns)

    # The tool is as wide as leaves the thread its thickness on the reference cylinder.
    width = 2.3
    for _ in range(20):
        along, around = swept(width, outs[0], 0.0)
        width += (found.axial_pitch - found.thread_thickness) / 2 - np.interp(
            22, np.abs(around), along - screw * np.angle(around)
        )
    assert found.tool_nose == near(2 * (width - 3.75 * slope), 1e-5)
    along, around = swept(width, outs, turns)
    assert np.hypot(along, np.abs(around - (found.over_wires - 5.5) / 2)).min() == near(2.75, 2e-5)


@pytest.mark.parametrize(("starts", "friction"), [(1, 0.03), (1, 0.09), (4, 0.05)])
def test_efficiency_and_forces_by_a_balance(starts, friction):
    found = worm(worm_starts=starts, friction=friction, torque=10, speed=1450)
    lead, angle = math.radians(found.lead_angle), math.radians(20)
    # Along the worm's axis, round it, and away from it.
    normal = np.array([math.cos(angle) * math.cos(lead), math.cos(angle) * math.sin(lead), math.sin(angle)])
    sliding = np.array([-math.sin(lead), math.cos(lead), 0])
    forward, backward = normal + friction * sliding, normal - friction * sliding
    assert [found.wheel_force, found.worm_force, found.radial_force] == pytest.approx(
        forward * 10_000 / 22 / forward[1]
    )
    assert found.efficiency / 100 == pytest.approx(forward[0] * 45 * starts / 30 / (forward[1] * 22))
    assert found.back_efficiency / 100 == pytest.approx(max(backward[1] * 22 * 30 / starts / (backward[0] * 45), 0))
    assert (found.self_locking == "yes") == (backward[1] <= 0) == ("not a brake" in " ".join(found.warnings))


def test_a_tested_oil_gives_its_own_test_again():
    assert worm(worm_starts=1, worm_diameter=30, worm_lubricant="g").efficiency == near(67.8, 0.06)


def test_the_mid_plane_of_za_is_a_rack_and_pinion():
    found = worm(wheel_teeth=40, shift=0.2)
    pair = studies.pair(
        Design.of(teeth=40, kind="rack", module=3, pressure_angle=found.axial_pressure_angle, shift=0.2)
    )
    assert found.contact_ratio == near(pair.contact_ratio, 2e-3)


@pytest.mark.parametrize(
    ("teeth", "shift", "sound"), [(17, 0, False), (19, 0, True), (14, 0.1, False), (14, 0.35, True)]
)
def test_undercut_begins_where_a_rack_s_does(teeth, shift, sound):
    """The hob is straight for 1.086 modules, so the least shift is 1.086 − z·sin²α_x/2."""
    [check] = [one for one in worm(wheel_teeth=teeth, shift=shift).checks if one.name == "undercut"]
    assert (check.status != "fail") == sound


@pytest.mark.parametrize(
    ("words", "field"),
    [
        ("--center-distance 90", "center-distance"),
        ("--center-distance 68 --shift 0", "shift"),
        ("--face-width 50", "face-width"),
        ("--worm-length 5", "worm-length"),
        ("--backlash 3", "backlash"),
        ("--pressure-angle 40", "pressure-angle"),
        ("--worm-bore 40 -o {}/a.stl", "worm-bore"),
        ("--shift 1.5 --wheel-outside 112 -o {}/a.step", "wheel-outside"),
    ],
)
def test_refusals(capsys, tmp_path, words, field):
    assert f"worm: {field}: " in run_refused(capsys, f"{CASE} {words.format(tmp_path)}")


def test_the_sheet_keeps_text_as_text():
    sheet = worm(title="<b>Winch").file("html").content.decode()
    assert "&lt;b&gt;Winch" in sheet
    assert "No load is rated" in sheet
