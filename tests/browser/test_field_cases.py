"""The built site says what the command says, for inputs that once gave wrong results without a word."""

import pytest

from .driving import enter, go, headline, numbers

LOADED = "module=2&shift=0,0&torque=100&page=strength"


def says(page, words, kind):
    return page.locator(f".checks li.{kind}:visible", has_text=words).count() == 1


def test_geometry(running_app):
    page = running_app("kind=internal&teeth=20,60&module=2&shift=0.5,0&cutter-teeth=,48")
    assert says(page, "trims the ring's tips: it cuts 0.23", "fail")
    assert "Not sound" in headline(page, "Verdict")
    enter(page, "cutter-teeth-gear", "")
    assert says(page, "21 to 43 teeth", "noted")
    assert headline(page, "Verdict").endswith("Sound")

    go(page, "teeth=20,40&module=2&shift=0,0&coast-angle=30&backlash=0.1")
    assert says(page, "5.441 mm and 5.904 mm", "fail")
    go(page, "teeth=20,40&module=2&center-distance=62&coast-angle=30,30")
    assert numbers(page, "backlash") + numbers(page, "coast_backlash") == [0, 0]
    assert sum(numbers(page, "shift")) == pytest.approx(1.0726, abs=1e-4)

    go(page, "teeth=11,60&dp=20&pressure-angle=14.5&center-distance=1.8&shift=,0")
    assert says(page, "The gear's tip is shortened to 3.0951 in", "noted")
    enter(page, "existing", "gear")
    assert (numbers(page, "tip_diameter")[1], numbers(page, "clearance")[0]) == (3.1, 0.0101)

    go(page, "kind=rack&teeth=20&circular-pitch=0.125")
    assert says(page, "For a standard pinion, 0.8754 in outside", "noted")
    go(page, "teeth=20,40&module=2&shift=0,0&member=gear&hob-tip-diameter=64&stock=0.1&page=hobbing")
    assert says(page, "The gear got no stock", "noted")
    go(page, "module=0.5&set-teeth=10,23,56&page=trains")
    assert says(page, "moved to 8.35 mm from the standard 8.25 mm", "noted")


def test_strength(running_app):
    page = running_app(f"teeth=25,60&face-width=20&allowable-root-stress=400&bore=39&{LOADED}")
    assert says(page, "root safety is 0.720", "fail")
    assert numbers(page, "rim_factor") == [1.941, 1]
    go(page, f"teeth=50,120&helix-angle=15&pressure-angle=17.5&face-width=30&{LOADED}")
    assert float(headline(page, "Pinion root, shared").split()[0]) == numbers(page, "root_stress_shared")[0]
