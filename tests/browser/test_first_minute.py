"""What leads a new user: the start, units, recent designs, cures, search and help."""

import pytest
from playwright.sync_api import expect

from app.jobs import JOBS, STARTERS
from gearcore import Design

from .driving import READY, click, enter, go, headline, link_of, settle


def design_of(page):
    return Design.from_link(page.url)


def from_menu(page, name):
    click(page, "File", "button")
    click(page, name, "button")


def test_the_locale_then_the_last_choice_gives_the_units_and_a_link_wins(open_app):
    page = open_app(locale="de-DE")
    assert design_of(page) == Design.from_link(STARTERS["mm"])
    for identity, text in (("module", "6"), ("teeth-pinion", "53"), ("teeth-gear", "107")):
        enter(page, identity, text)
        assert not page.is_visible("#problem")
    assert (headline(page, "Center distance"), headline(page, "Gear tip diameter")) == ("480 mm", "654 mm")
    click(page, "Use it")
    assert design_of(page).number("backlash") == 0.32  # ISO/TR 10064-2: 2/3 × (0.06 + 0.0005 × 480 + 0.03 × 6)

    click(page, "inch", "button")
    assert design_of(page).number("module") == 6
    page.goto(page.url.partition("#")[0])
    page.wait_for_selector(READY, state="attached", timeout=120_000)
    assert design_of(page) == Design.from_link(STARTERS["inch"])
    go(page, "teeth=20,30&module=2")
    assert headline(page, "Center distance") == "50 mm"
    assert not page.is_visible("#jobs")


def test_each_job_starts_without_an_error_in_inches(open_app):
    page = open_app()
    for job in JOBS.values():
        click(page, job.label, "button")
        assert page.get_attribute("html", "data-state") == "ready"
        assert not page.is_visible("#problem"), job.label
        assert design_of(page).units == "inch"
        assert 3 <= page.locator("form .field:visible").count() <= 16, job.label
        from_menu(page, "New")

    page.press("#center-distance", "ArrowUp")
    settle(page)
    assert headline(page, "Center distance") == "2.51 in"
    assert "shifts are now solved" in page.inner_text("#remark")
    for identity, text in (("center-distance", ""), ("teeth-gear", "61"), ("shift-gear", "0.3")):
        enter(page, identity, text)
    click(page, JOBS["fit"].label, "button")
    assert design_of(page).number("shift", 1) == 0.3
    click(page, "mm", "button")
    assert design_of(page).number("dp") == 12

    click(page, "inch", "button")
    from_menu(page, "New")
    enter(page, "teeth-gear", "61")
    click(page, JOBS["hold"].label, "button")
    assert page.inner_text("#subject").startswith("20 and 61 teeth · 12 DP")
    assert not page.is_visible("#oil-kind")
    click(page, "Show all inputs", "button")
    enter(page, "oil-kind", "pao")


def test_recent_designs_outlast_new_and_stay_text(open_app):
    page = open_app("teeth=20,30&module=2")
    enter(page, "teeth-gear", "31")
    enter(page, "title", "<b>Hoist</b>")
    click(page, "Tooth")
    go(page, "teeth=17&module=1")
    from_menu(page, "New")
    assert page.is_visible("#jobs")
    click(page, "File", "button")
    names = [text.split(" · ")[:2] for text in page.locator("#recent button").all_inner_texts()]
    assert names == [
        ["Gear of 17 teeth", "module 1"],
        ["<b>Hoist</b>", "Pinion of 20 teeth, with a gear of 31"],
        ["Forget these"],
    ]
    page.get_by_role("button", name="Hoist").click()
    settle(page)
    assert link_of(page).startswith("teeth=20,31&module=2&")
    from_menu(page, "Forget these")
    click(page, "File", "button")
    assert not page.is_visible("#recent")


def test_cures(running_app):
    page = running_app("teeth=20,30&dp=5&center-distance=5.25")
    enter(page, "teeth-gear", "41")
    page.get_by_role("link", name="Use the nearest sound distance").click()
    settle(page)
    assert "Not" not in headline(page, "Verdict")
    page.go_back()
    click(page, "Use the standard distance, 6.1 in")
    assert headline(page, "Center distance") == "6.1 in"

    go(page, "teeth=12&module=2&system=iso-53-a&page=tooth")
    page.get_by_role("link", name="Use the least shift without undercut").click()
    settle(page)
    assert design_of(page).number("shift") == pytest.approx(1 - 6 * 0.116978, abs=2e-4)  # x = 1 − z·sin²α/2
    assert "Sound" in headline(page, "Verdict")


def find(page, text, kind):
    page.fill("#search", text)
    page.locator("#found [role=option]", has=page.get_by_text(kind, exact=True)).first.click()
    settle(page)


def test_search_leads_to_each_kind(running_app):
    page = running_app("teeth=20,30&module=2")
    for text, label in (
        ("OD", "Tip diameter"),
        ("pcd", "Reference diameter"),
        ("addendum modification", "Profile shift"),
        ("over wires", "Over"),
        ("epsilon alpha", "Contact ratio"),
        ("KHβ", "Face load factor"),
        ("centre dist", "Center distance"),
    ):
        page.fill("#search", text)
        expect(page.locator("#found [role=option]").first).to_contain_text(label, ignore_case=True)

    find(page, "over wires", "Result")
    expect(page.locator('[data-result="over_balls"] button').first).to_be_focused()
    assert "page=inspection" in link_of(page)
    click(page, "Tolerances")
    find(page, "least backlash angle", "Result")
    expect(page.locator('[data-result="least_backlash_angle"] button')).to_be_focused()
    find(page, "service factor", "Input")
    expect(page.locator("#application-factor")).to_be_focused()
    find(page, "rack height", "Input")
    assert "“Gear” is Rack" in page.inner_text("#remark")
    find(page, "rack length", "Result")
    expect(page.locator("#remark")).to_contain_text("needs other inputs")
    for link, text, key in (
        ("designation=W 25x1.25x18x8f&page=splines", "PCD", "pitch_diameter"),
        ("module=2&page=worm", "OD", "worm_tip"),
    ):
        go(page, link)
        page.fill("#search", text)
        page.press("#search", "Enter")
        expect(page.locator(f'[data-result="{key}"]:visible button')).to_be_focused()
    find(page, "janninck", "Example")
    assert link_of(page) == "teeth=10,60&dp=1&shift=0,0"
    with page.context.expect_page() as opened:
        find(page, "design files", "Manual")
    expect(opened.value.locator("#formats--design-files")).to_be_in_viewport()
    opened.value.close()

    page.focus("#backlash")
    with page.context.expect_page() as opened:
        page.locator("#help a").click()
    expect(opened.value.locator("#input--backlash")).to_be_in_viewport()
    opened.value.close()


def test_a_plot_gives_way_to_a_bar_that_appears_under_it(running_app):
    page = running_app("module=2&page=trains&train-view=search")
    page.get_by_role("link", name="Load").first.click()
    settle(page)
    plot, key = (page.locator(part).first.bounding_box() for part in (".bk-Canvas:visible", ".key:visible"))
    assert plot["y"] + plot["height"] <= key["y"] + 1


def test_on_a_phone_the_answer_comes_before_the_form(open_app):
    page = open_app("teeth=20,30&module=2&page=hobbing", (390, 844))
    answer, form = page.locator(".readout:visible").bounding_box(), page.locator("aside").bounding_box()
    assert answer["y"] + answer["height"] <= form["y"] < 600
    enter(page, "teeth-pinion", "21")
    assert page.inner_text("#subject").startswith("Pinion of 21 teeth, with a gear of 30 · module 2")
    page.click("#fold")
    assert not page.is_visible("form")
