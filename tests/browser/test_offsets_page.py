import csv

import pytest

from .driving import click, enter, go, headline, link_of, settle

WALSH = "teeth=20,30&dp=5&center-distance=5.25&page=offsets"


def tap(page, x, y):
    """Click the map at a pair of shifts."""
    place = page.evaluate(
        """([x, y]) => {
            const [view] = Bokeh.index.query(({ model }) => model.tags?.[0] === "taps");
            const { left, top } = view.el.getBoundingClientRect();
            return [left + view.frame.x_scale.compute(x), top + view.frame.y_scale.compute(y)];
        }""",
        [x, y],
    )
    page.mouse.click(*place)
    settle(page)


def shifts(page):
    return [float(headline(page, f"{role} shift")) for role in ("Pinion", "Gear")]


def save(page, subject):
    with page.expect_download(timeout=120_000) as download:
        page.get_by_role("button", name=f"Download {subject} as CSV").click()
    settle(page)
    return list(csv.reader(download.value.path().read_text(encoding="utf-8-sig").splitlines()))


def test_adopt_a_criterion_click_the_map_and_save_charts(open_app):
    page = open_app(WALSH)
    own = page.locator("[data-criterion][aria-current]")
    assert own.locator("td").all_inner_texts()[:4] == ["0.1533", "0.1373", "10.098", "10.098"]
    assert page.locator("[data-criterion]", has_text="Walsh found it unsuitable").count() == 2
    assert page.locator("[popover]:visible").count() == 0

    click(page, "British rule")
    assert "criterion=british" in link_of(page)
    assert shifts(page)[0] == 0.2

    tap(page, 1.12, 0.36)
    assert headline(page, "Center distance") == "5.25 in"
    assert shifts(page)[0] == pytest.approx(1.107, abs=0.015)
    assert own.get_attribute("data-criterion") == "given"
    tap(page, 0.4, 0.1)
    assert shifts(page) == pytest.approx([0.4, 0.1], abs=0.015)
    assert "center-distance" not in link_of(page)
    page.go_back()
    settle(page)
    assert headline(page, "Center distance") == "5.25 in"

    go(page, WALSH)
    enter(page, "min-tip-land", "0.65")
    assert "stopped by pinion tip land" in own.inner_text()
    assert {"Sound", "Pinion undercut", "Pinion tip land", "British rule"} <= {row[0] for row in save(page, "chart 1")}

    go(page, WALSH)
    click(page, "Against shift")
    header, *rows = save(page, "chart 1")
    assert header == ["curve", "Pinion shift x₁", "Stress factor, 1/in"]
    assert [float(row[2]) for row in rows if row[0] == "This design"] == pytest.approx([10.098] * 2, abs=5e-4)
    click(page, "Along the path")
    assert {row[0] for row in save(page, "chart 1")[1:]} == {"Pinion", "Gear", "Pitch point"}
    click(page, "Walsh's charts")
    [mark] = [row[1:] for row in save(page, "chart 1") if row[0] == "This design"]
    assert list(map(float, mark)) == pytest.approx([0.6, 0.52749], abs=1e-5)
    assert len(save(page, "all fits")) == 1 + 102

    go(page, "teeth=20,50&module=2&kind=internal&page=offsets&offset-view=walsh")
    assert page.get_by_text("Walsh's charts are for two external gears").is_visible()
