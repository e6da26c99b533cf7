"""Printed limits of splines. All were read second-hand; docs/method-trains.md names the sources."""

import numpy as np
import pytest

from gearcore import Design, DesignError, studies

from ..support import near, run_json, run_refused

LIMITS = ("actual_max", "actual_min", "effective_max", "effective_min")


def spline(designation=None, **inputs):
    return studies.spline(Design.of(designation=designation, **inputs))


@pytest.mark.parametrize(
    ("designation", "length", "widths", "diameters"),
    [
        ("INT 25z x 1m x 30P x 5H", None, (1.626, 1.593, 1.603, 1.571), (24.09, 26.2, 26.74)),
        ("INT 25z x 1m x 30R x 7H", 25, (1.708, 1.620, 1.660, 1.571), (24.09, 26.2, 27.04)),
        ("EXT 25z x 1m x 30P x 4h", None, (1.555, 1.536, 1.571, 1.552), (26.0, 23.89, 23.26)),
        ("EXT 25z x 1m x 30P x 5js", None, (1.576, 1.544, 1.599, 1.566), (26.0, 23.93, 23.31)),
    ],
)
def test_iso_4156_annex_a(designation, length, widths, diameters):
    """Examples A.2, A.3, A.4 and A.6 of ISO 4156-1:2005, to their printed digit."""
    found = spline(designation, spline_length=length)
    half = found.hub if designation.startswith("INT") else found.shaft
    assert (found.pitch_diameter, found.base_diameter) == near((25, 21.6506), 5e-5)
    assert [getattr(half, key) for key in LIMITS] == near(widths, 5e-4)
    assert (half.tip_diameter, half.form_diameter, half.root_limit) == near(diameters, 5e-3)


@pytest.mark.parametrize(("grade", "total", "allowance"), [(4, 19, 10), (5, 31, 14), (6, 48, 21), (7, 77, 32)])
def test_gb_3478_table_7(grade, total, allowance):
    hub = spline(f"INT 10z x 0.25m x 30R x {grade}H").hub
    assert 1000 * (hub.actual_max - hub.effective_min) == near(total, 0.5)
    assert 1000 * (hub.actual_min - hub.effective_min) == near(allowance, 0.5)


def test_gb_3478_between_pins():
    hub = spline("INT 20z x 0.5m x 30R x 6H", spline_pin=1).hub
    assert (hub.pins_min, hub.pins_max) == near((8.326, 8.417), 5e-4)


def test_din_5480_figure_6(capsys):
    """Between pins, the print is 0.0015 over our greatest size. All else agrees to its digit."""
    found = run_json(capsys, "spline --designation W 120x3x38x8f --hub-fit 9H --pin 6 5.25")
    shaft, hub = found["shaft"], found["hub"]
    assert found["basic_width"] == near(6.271, 5e-4)
    keys = ("tip_diameter", "root_diameter", "form_diameter")
    assert [shaft[key] for key in keys] == near((119.4, 113.4, 113.91), 5e-3)
    assert [hub[key] for key in keys] == near((114, 120, 119.49), 5e-3)
    keys = ("actual_max", "actual_min", "pins_min")
    assert [shaft[key] for key in (*keys, "pins_max", "effective_max")] == near(
        (6.22, 6.18, 125.956, 126.017, 6.243), 5e-4
    )
    assert [hub[key] for key in (*keys, "effective_min")] == near((6.361, 6.305, 109.169, 6.271), 5e-4)
    assert hub["pins_max"] == near(109.266, 0.0015)


@pytest.mark.parametrize(
    ("size", "pins", "over", "between"),
    [
        ("20x1x18", (2.5, 2), 23.202, 15.606),
        ("21x1x19", (2.4, 2), 23.890, 16.544),
        ("20x0.75x25", (1.65, 1.5), 21.883, 16.652),
        ("15x0.8x17", (1.95, 1.6), 17.405, 11.406),
    ],
)
def test_din_5480_2_inspection_table(size, pins, over, between):
    """The table is of the nominal width. Two limits and their sizes give it, on a parabola through a third."""
    fits = [spline(size, spline_pin=pins, shaft_fit=f"{grade}h", hub_fit=f"{grade}H") for grade in (5, 6)]
    for side, printed in (("shaft", over), ("hub", between)):
        halves = [getattr(one, side) for one in fits]
        widths = [width - fits[0].basic_width for half in halves for width in (half.actual_min, half.actual_max)]
        sizes = [size for half in halves for size in (half.pins_min, half.pins_max)]
        assert np.polyfit(widths, sizes, 2)[-1] == near(printed, 0.0015)


def test_ansi_example(capsys):
    found = run_json(capsys, "spline --dp 12/24 --teeth 30 --pressure-angle 30")
    assert (found["units"], found["pitch_diameter"], found["base_diameter"]) == (
        "inch",
        near(2.5, 1e-9),
        near(2.165064, 5e-7),
    )


@pytest.mark.parametrize(
    "written",
    ["DIN 5480 - W 25 x 1,25 x 30 x 18 x 8f", "w25×1.25×18×8f", "W 25*1.25*18*8f DIN5480", "W\u00a025 X 1.25 X 8f"],
)
def test_a_designation_as_drawings_write_it(written):
    fields = spline(reference_diameter=25, spline_module=1.25, shaft_fit="8f")
    assert spline(written).report.outcome() == fields.report.outcome()
    assert fields.teeth == 18


@pytest.mark.parametrize(
    "designation", ["W 120x3x38x8f", "INT 24z x 2.5m x 37.5 x 6H", "13T 16/32 30° fillet root class 6"]
)
def test_the_designation_that_is_shown_reads_back(designation):
    first = spline(designation)
    again = spline(first.designation)
    for side in ("shaft", "hub"):
        assert [getattr(getattr(again, side), key) for key in LIMITS] == [
            getattr(getattr(first, side), key) for key in LIMITS
        ]


@pytest.mark.parametrize(
    "words",
    [
        "W 120x3x50x8f",
        "a spline",
        "3/4 11T",
        "13T 16/24",
        "1/2 13T 16/32",
        "13T 16/32 major diameter fit",
        "W 120x3x38x8q",
    ],
)
def test_a_bad_designation_is_refused(capsys, words):
    assert "designation" in run_refused(capsys, f"spline --designation {words}")


def test_a_field_may_not_contradict_the_designation():
    with pytest.raises(DesignError, match="designation"):
        spline("W 120x3x38x8f", spline_module=2)


@pytest.mark.parametrize(("written", "tip"), [("7/8-13T 16/32", 0.875), ('1 1/4" 14T 12/24 class 6/5', 1.25)])
def test_a_size_in_inches_beside_the_pitch(written, tip):
    assert spline(written, units="inch").shaft.tip_diameter == near(tip, 1e-6)


def test_a_bore_carries_its_spline_s_doubts():
    gear = Design.of(teeth=40, module=2, bore_spline="N 40x2x17x9H")
    assert set(spline("N 40x2x17x9H").warnings) <= set(studies.profile(gear).warnings) != set()
