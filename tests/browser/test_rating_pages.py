import csv

import pytest

from ..support import run_json
from .driving import click, enter, go, headline, link_of, numbers, settle
from .test_strength_page import save

PAIR = "teeth=23,61&module=3&shift=0.2,0&face-width=36&page=rating"
FLAGS = "--teeth 23 61 --module 3 --shift 0.2 0 --face-width 36"


def both(result, key):
    return pytest.approx([result[role][key] for role in ("pinion", "gear")], abs=1e-3)


def test_from_three_entries_to_a_verdict_and_its_cure(running_app, capsys):
    page = running_app(PAIR)
    for field, text in (("torque", "420"), ("speed", "1450"), ("material-pinion", "case-carburized")):
        enter(page, field, text)
    native = run_json(capsys, f"rate {FLAGS} --torque 420 --speed 1450 --material case-carburized")
    assert numbers(page, "contact_safety") == both(native, "contact_safety")
    assert "Does not hold" in page.inner_text(".readout:visible")
    assert "Pinion's pitting safety" in page.inner_text('.gauges [aria-current="true"]')

    page.get_by_role("link", name="Try").first.click()
    settle(page)
    assert numbers(page, "contact_safety")[0] == pytest.approx(native["levers"][0]["safety"], abs=1e-3)
    for view, key in (("Life and factors", "form_factor"), ("Scuffing", "film_thickness"), ("AGMA", "agma_j")):
        click(page, view)
        assert numbers(page, key)
        assert page.locator(".bk-Canvas:visible").count() == 2 * (view != "AGMA")


def test_a_spectrum_from_a_file(running_app, capsys, tmp_path):
    page = running_app(f"{PAIR}&torque=300&speed=1450&material=4140&rating-view=spectrum")
    (table := tmp_path / "loads.csv").write_text(save(page, "Sample"))
    with page.expect_file_chooser() as chooser:
        page.locator("#spectrum").click()
    chooser.value.set_files(table)
    page.get_by_role("button", name="Download CSV").wait_for()
    settle(page)
    assert len(list(csv.DictReader(save(page, "CSV").splitlines()))) == 4
    native = run_json(capsys, f"rate {FLAGS} --torque 300 --speed 1450 --material 4140 --spectrum {table}")
    click(page, "Safeties")
    assert numbers(page, "root_safety") == both(native, "root_safety")


def test_a_sized_pair_is_clicked_and_rated(running_app):
    page = running_app("power=11&speed=1450&ratio=3&material=16mncr5&modules=2 2.5&most-pairs=4&page=sizing")
    rows = list(csv.DictReader(save(page, "CSV").splitlines()))
    assert len(rows) == 4
    assert float(headline(page, "Smallest").split()[0]) == float(rows[0]["center_distance (mm)"])
    place = page.evaluate(
        """([x, y]) => {
            const [view] = [...Bokeh.index.query((one) => one.frame && one.el.checkVisibility())];
            const { left, top } = view.canvas_view.el.getBoundingClientRect();
            return [left + view.frame.x_scale.compute(x), top + view.frame.y_scale.compute(y)];
        }""",
        [float(rows[-1][key]) for key in ("center_distance (mm)", "mass (kg)")],
    )
    page.mouse.click(*place)
    page.get_by_text("This pair is now the design.").wait_for()
    assert f"teeth={rows[-1]['pinion_teeth']},{rows[-1]['gear_teeth']}&" in link_of(page)
    click(page, "See its rating")
    assert min(numbers(page, "contact_safety")) == pytest.approx(float(rows[-1]["contact_safety"]), abs=1e-3)

    go(page, "power=11&speed=1450&ratio=3&material=16mncr5&center-distance=40&page=sizing")
    assert page.get_by_text("No pair holds. The nearest has").first.is_visible()
