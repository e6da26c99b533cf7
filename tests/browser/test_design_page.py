import pytest

from app.examples import EXAMPLES
from app.pages import PAGES

from .driving import READY, click, enter, go, headline, link_of, picture, row, scales, settle

WALSH = "teeth=20,30&dp=5&center-distance=5.25"


def test_open_edit_and_reopen(open_app):
    page = open_app(WALSH, permissions=["clipboard-read", "clipboard-write"])
    assert headline(page, "Pinion offset") == "0.1533 in"
    assert row(page, "offset") == ["0.1533", "0.1373"]
    before = picture(page)

    enter(page, "center-distance", "5.1")
    edited = row(page, "offset")
    assert edited != ["0.1533", "0.1373"]
    assert picture(page) != before
    assert link_of(page) == "teeth=20,30&dp=5&center-distance=5.1"

    click(page, "Copy link", "button")
    copied = page.evaluate("navigator.clipboard.readText()")
    assert copied == page.url
    again = open_app(copied.partition("#")[2])
    assert row(again, "offset") == edited
    assert again.input_value("#center-distance") == "5.1"

    page.go_back()
    settle(page)
    assert (row(page, "offset"), page.input_value("#center-distance")) == (["0.1533", "0.1373"], "5.25")
    page.go_forward()
    settle(page)
    assert row(page, "offset") == edited


def test_impossible_entries_keep_the_last_result_as_stale(running_app):
    page = running_app(WALSH)
    enter(page, "center-distance", "4")
    assert page.get_attribute("#center-distance", "aria-invalid") == "true"
    assert "from 4.7" in page.inner_text("#field-problem")
    assert page.is_visible("#stale")
    assert row(page, "offset") == ["0.1533", "0.1373"]

    enter(page, "center-distance", "5.25")
    assert page.locator("[aria-invalid]").count() == 0
    assert not page.is_visible("#stale")

    enter(page, "teeth-gear", "<b>many</b>")
    assert page.locator("[aria-invalid]").get_attribute("id") == "teeth-gear"
    assert "“<b>many</b>” is not a number" in page.inner_text("#problem")

    go(page, WALSH + "&colour=red")
    assert "“colour” is not an input" in page.inner_text("#problem")
    click(page, "Open what can be read", "button")
    assert link_of(page) == WALSH


def test_units_pitch_form_examples_and_notes(open_app):
    page = open_app(WALSH)
    click(page, "mm", "button")
    assert (page.input_value("#center-distance"), headline(page, "Pinion offset")) == ("133.35", "3.894 mm")
    enter(page, "pitch-form", "module")
    assert link_of(page) == "teeth=20,30&module=5.08&center-distance=133.35"

    page.get_by_role("button", name="Stress factor").click()
    assert "Walsh 1971, eq. 63" in page.locator(":popover-open").inner_text()

    page.keyboard.press("Escape")
    for index, (label, link) in enumerate(EXAMPLES["Spur gears"].items()):
        click(page, "File", "button")
        click(page, "Examples…", "button")
        if not index:
            page.get_by_text("Spur gears").click()
        click(page, label)
        assert link_of(page) == link
        assert not page.is_visible("#problem")
    assert "Not sound" in headline(page, "Verdict")
    assert page.get_by_text("The pinion is undercut").is_visible()


def test_drawing_turns_without_python_at_equal_scale(open_app):
    count = """window.asked = 0; const post = Worker.prototype.postMessage;
        Worker.prototype.postMessage = function (...parts) { window.asked++; post.apply(this, parts); }"""
    page = open_app(WALSH, prepare=lambda page: page.add_init_script(count), reduced_motion="no-preference")
    asked = page.evaluate("asked")
    assert picture(page) != picture(page)
    click(page, "Turn", "button")
    assert picture(page) == picture(page)

    [(close, tall)] = scales(page)
    assert close == pytest.approx(tall, rel=1e-3)
    click(page, "Both gears", "button")
    page.set_viewport_size({"width": 1700, "height": 700})
    picture(page)
    [(whole, tall)] = scales(page)
    assert whole == pytest.approx(tall, rel=1e-3)
    assert whole > 3 * close
    assert page.evaluate("asked") == asked


def test_a_failed_load_says_why_and_retries(open_app):
    def lose_numpy(page):
        page.route("**/runtime/numpy*", lambda route: route.fulfill(status=503), times=1)

    page = open_app(WALSH, state="error", first=True, prepare=lose_numpy, allow_errors=True)
    assert "HTTP 503" in page.inner_text("#loader")
    page.click("#retry")
    page.wait_for_selector(READY, state="attached", timeout=120_000)
    assert headline(page, "Pinion offset") == "0.1533 in"


def test_an_impossible_link_shows_no_numbers(open_app):
    page = open_app("teeth=20,30&dp=5&center-distance=99", state="error")
    assert "Center distance: must be from" in page.inner_text("#problem")
    assert page.locator(".readout").count() == 0
    enter(page, "center-distance", "5.25")
    assert page.get_attribute("html", "data-state") == "ready"


def test_helical_internal_and_rack_pairs_are_drawn(running_app):
    page = running_app("teeth=12,60&module=3&shift=0.09809,0")
    pictures = {picture(page)}
    enter(page, "helix-angle", "30")
    assert headline(page, "Center distance") == "125.000 mm"  # KHK, table 4.9
    assert row(page, "hand") == ["right", "left"]
    pictures.add(picture(page))
    for kind in ("internal", "rack"):
        enter(page, "kind", kind)
        assert not page.is_visible("#problem")
        pictures.add(picture(page))
    assert len(pictures) == 4
    assert row(page, "tip_diameter")[1] == "–"

    go(page, "teeth=20,24&module=2&shift=0,0&internal=1")
    assert page.input_value("#kind") == "internal"
    assert page.get_by_text("Tip interference:").is_visible()


def test_tabs_share_the_design_and_show_one_page_at_a_time(running_app):
    page = running_app(WALSH)
    for name, listing in reversed(PAGES.items()):
        click(page, listing.label)
        assert link_of(page) == WALSH + ("" if name == "design" else f"&page={name}")
        assert not page.is_visible("#problem"), page.inner_text("#problem")
        assert page.locator(".readout:visible").count() == 1
    assert headline(page, "Pinion offset") == "0.1533 in"
