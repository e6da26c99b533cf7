"""Pin and compare, and the data sheet."""

import re
from urllib.parse import quote

import pytest

from .driving import click, enter, go, headline, link_of, numbers, row, settle

PAIR = "teeth=20,30&module=2&shift=0,0"

EDITS_AT_ONCE = """([distances, link]) => {
    const field = document.querySelector("#center-distance");
    for (field.value of distances) field.dispatchEvent(new Event("change", { bubbles: true }));
    if (link) location.hash = link;
}"""


def bodies(page):
    return page.evaluate(
        """() => JSON.parse([...Bokeh.index.query((view) => view.model.tags?.[0] === "drawing")]
            .find((view) => view.el.checkVisibility()).model.tags[1]).bodies"""
    )


def test_pin_compare_and_print(open_app, tmp_path):
    page = open_app(f"{PAIR}&title={quote('<b>Feed</b>')}&page=hobbing")
    click(page, "Pin", "button")
    assert page.get_by_text("This pair is pinned").is_visible()

    enter(page, "teeth-pinion", "24")
    assert numbers(page, "center_distance") == [54, 50, 4]
    assert page.locator("[data-comparison] tbody th").all_inner_texts() == ["Verdict", "Teeth"]
    drawn = bodies(page)
    assert [(one["count"], bool(one["style"]["dash"])) for one in drawn] == [(20, 1), (30, 1), (24, 0), (30, 0)]
    # With a common pitch point, the two like gears coincide and turn as one.
    assert drawn[0]["center"] == pytest.approx([0, 4])
    assert [*drawn[1]["center"], drawn[1]["spin"]] == pytest.approx([*drawn[3]["center"], drawn[3]["spin"]])

    click(page, "File", "button")
    with page.expect_download() as download:
        page.get_by_role("button", name="Save data sheet").click()
    assert download.value.suggested_filename == "b-Feed-b.html"
    download.value.save_as(tmp_path / "sheet.html")
    address = page.url

    click(page, "Go back to the pinned design")
    assert row(page, "teeth") == ["20", "30"]
    for bad in ("v=1&teeth=20", f"{PAIR}&pinned=x", "teeth=20,30&module=2&center-distance=1"):
        go(page, f"{PAIR}&pinned={quote(bad)}")
        assert page.get_by_text("The pinned design cannot be compared").is_visible()
        assert (headline(page, "Center distance"), len(bodies(page))) == ("50 mm", 2)

    page.goto("about:blank")
    page.set_content((tmp_path / "sheet.html").read_text(encoding="utf-8"))
    assert page.inner_text("h1") == "<b>Feed</b>"
    assert page.get_attribute("a", "href") == address
    page.emulate_media(media="print")
    page.set_viewport_size({"width": 688, "height": 960})  # A4, less the margins
    assert page.evaluate("document.documentElement.scrollWidth") <= 688
    for paper in ("A4", "Letter"):
        assert 2 <= len(re.findall(rb"/Type\s*/Page\b", page.pdf(format=paper))) <= 3


def test_edits_that_the_address_does_not_hold_yet(open_app):
    page = open_app("teeth=20,30&module=2")
    page.evaluate(EDITS_AT_ONCE, [["51", "52"], None])
    settle(page)
    assert link_of(page).endswith("center-distance=52")
    page.go_back()
    settle(page)
    assert link_of(page).endswith("center-distance=51")
    page.evaluate(EDITS_AT_ONCE, [["50.5"], "teeth=21,30&module=2"])
    settle(page)
    assert link_of(page) == "teeth=21,30&module=2"
