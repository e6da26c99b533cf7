"""The page before Python has started."""

import pytest

from app.jobs import STARTERS

from .driving import READY, headline, link_of, settle

STARTER = STARTERS["inch"]  # the tests' browser is American
PART = "**/runtime/numpy*"
OPEN_SHADOWS = """const { attachShadow } = Element.prototype;
Element.prototype.attachShadow = function (options) { return attachShadow.call(this, { ...options, mode: "open" }) }"""
COUNT_COLORS = """(canvases) => canvases.filter((one) => one.width && one.height).map((one) =>
    new Set(new Uint32Array(one.getContext("2d").getImageData(0, 0, one.width, one.height).data.buffer)).size)"""


@pytest.fixture
def open_early(open_app):
    """Opens the app with one download held back. Gives the page, and the held request."""

    def open_at(link, part=PART, **options):
        held = []

        def keep(route):
            held.append(route)

        def hold(page):
            page.route(part, keep, times=1)

        page = open_app(link, state=None, prepare=hold, first=True, **options)
        page.wait_for_selector("#preview .drawing")
        while not held:
            page.wait_for_timeout(20)
        return page, held[0]

    return open_at


def is_placeholder(page):
    text = page.locator("#preview .board").inner_text()
    return "not your design" in text.lower() and not any(letter.isdigit() for letter in text)


def wait_until_ready(page):
    page.wait_for_selector(READY, state="attached", timeout=120_000)


def test_the_starter_shows_the_numbers_that_python_then_gives(open_early):
    page, held = open_early("")
    assert headline(page, "Center distance") == "2.5 in"
    assert page.is_visible("#loader progress")
    early = page.locator("#preview .readout, #preview .scroller").all_text_contents()
    held.continue_()
    wait_until_ready(page)
    assert page.locator("#preview").count() == 0
    assert page.locator("#results .readout, #results .scroller").all_text_contents() == early

    # Cells that are changed in place read as those of a page that is written afresh.
    page.locator(".scroller").evaluate("scroller => { scroller.scrollTop = 90; scroller.kept = true }")
    page.evaluate("location.hash = location.hash.replace('20,40', '20,46')")
    settle(page)
    assert page.locator(".scroller").evaluate("scroller => [scroller.scrollTop, scroller.kept]") == [90, True]
    changed = page.locator(".scroller").text_content()
    assert changed != early[1]
    assert changed == page.evaluate("""() => {
        const [view] = Bokeh.index.query((one) => one.model.css_classes?.includes("results"));
        return new DOMParser().parseFromString(view.process_tex(), "text/html").body.textContent;
    }""")


def test_no_other_link_gets_the_starters_numbers(open_early):
    page, _ = open_early("teeth=21,30&dp=5&center-distance=5.25")
    assert is_placeholder(page)
    for link, other in (
        (f"v=1&{STARTER}&end=1", False),
        (f"v=1&{STARTER}", True),  # cut short
        (STARTER, False),
        (f"{STARTER}&page=tooth", True),
        (f"{STARTER}&units=mm", True),
    ):
        page.evaluate("link => { location.hash = link }", link)
        settle(page)
        assert is_placeholder(page) == other, link


def test_typing_outlasts_a_failed_start_entered_or_not(open_early):
    page, held = open_early("", allow_errors=True)
    page.fill("#teeth-pinion", "21")
    assert is_placeholder(page)
    page.press("#teeth-pinion", "Enter")
    assert is_placeholder(page)
    held.fulfill(status=503)
    page.wait_for_selector("#retry")
    assert "HTTP 503" in page.inner_text("#loader")
    page.click("#retry")
    page.fill("#center-distance", "2.55")
    wait_until_ready(page)
    assert link_of(page) == STARTER.replace("20,40", "21,40")
    assert page.input_value("#center-distance") == "2.55"
    page.press("#center-distance", "Enter")
    settle(page)
    assert headline(page, "Center distance") == "2.55 in"


def test_a_link_gets_its_own_answer_before_panel_has_come(open_early):
    page, held = open_early("teeth=20,61&module=2&kind=internal&shift=0.2,0.1&backlash=0.1", "**/runtime/panel.js.*")
    page.wait_for_selector("#preview .readout", timeout=120_000)
    early = page.locator("#preview .readout, #preview .scroller").all_text_contents()
    held.continue_()
    wait_until_ready(page)
    assert page.locator("#results .readout, #results .scroller").all_text_contents() == early


def test_a_design_seen_before_shows_its_last_picture_as_such(open_app):
    link = "teeth=21,30&dp=5&center-distance=5.25&page=tooth"
    page = open_app(link, prepare=lambda page: page.add_init_script(OPEN_SHADOWS))
    live = page.locator("#results .readout:visible, #results .scroller:visible").all_text_contents()
    page.wait_for_function("performance.getEntriesByName('picture kept').length")
    held = []
    page.route(PART, lambda route, _: held.append(route), times=1)
    page.reload()
    page.get_by_text("Last picture of this design, not yet confirmed").wait_for()
    assert page.locator("#preview .readout, #preview .scroller").all_text_contents() == live
    assert max(page.locator("#preview canvas").evaluate_all(COUNT_COLORS)) > 50

    page.evaluate("location.hash = location.hash.replace('21,30', '22,30')")
    settle(page)
    assert is_placeholder(page)
    held[0].continue_()
    wait_until_ready(page)
    assert page.locator("#preview").count() == 0
