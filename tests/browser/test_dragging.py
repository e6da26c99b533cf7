"""The thumbwheels and the point on the map."""

import pytest

from .driving import click, go, headline, link_of, picture, settle

PAIR = "teeth=20,30&module=2"
MAP = "teeth=20,30&dp=5&center-distance=5.25&page=offsets"

PLACE_ON_MAP = """([x, y]) => {
    const [view] = Bokeh.index.query(({ model }) => model.tags?.[0] === "taps");
    const { left, top } = view.el.getBoundingClientRect();
    return [left + view.frame.x_scale.compute(x), top + view.frame.y_scale.compute(y)];
}"""

COUNT_ADDRESSES = """() => {
    window.addresses = 0;
    for (const name of ["pushState", "replaceState"]) {
        const change = history[name].bind(history);
        history[name] = (...given) => (window.addresses++, change(...given));
    }
}"""

# Each request is overtaken by two more moves as it leaves, so Python is never left idle.
DRAG_WITHOUT_PAUSE = """([x, y, requests]) => new Promise((resolve) => {
    const plot = [...Bokeh.documents[0].all_models].find((model) => model.tags?.[0] === "drawing");
    const edges = plot.document.get_model_by_id(JSON.parse(plot.tags[1]).sources.edges);
    const [pictures, links] = [new Set(), []];
    const move = () => dispatchEvent(new PointerEvent("pointermove", { clientX: (x += 3), clientY: y, pointerId: 1 }));
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message, ...rest) {
        post.call(this, message, ...rest);
        if (message.type !== "request" || links.length === requests) return;
        pictures.add(String(edges.data.ys[1]));
        if (links.push(JSON.parse(message.text).link) === requests) resolve({ pictures: pictures.size, links });
        else queueMicrotask(() => (move(), move()));
    };
    move();
})"""


def wheel(page, field):
    return page.locator(f'.wheel[data-field="{field}"]')


def middle(page, field):
    wheel(page, field).scroll_into_view_if_needed()
    box = wheel(page, field).bounding_box()
    return round(box["x"] + box["width"] / 2), round(box["y"] + box["height"] / 2)


def grab(page, field):
    """Press a wheel. Returns a function that moves to a count of steps from there."""
    x, y = middle(page, field)
    page.mouse.move(x, y)
    page.mouse.down()

    def turn(steps):
        page.mouse.move(x + 3 * steps, y, steps=4)
        settle(page)

    return turn


def release(page):
    page.mouse.up()
    settle(page)


def swipe(page, start, end):
    tools = page.context.new_cdp_session(page)
    for step in range(7):
        x, y = (first + (last - first) * step / 6 for first, last in zip(start, end, strict=True))
        kind = "touchMove" if step else "touchStart"
        tools.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})
    tools.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    settle(page)


def shifts(page):
    return [float(headline(page, f"{role} shift")) for role in ("Pinion", "Gear")]


def drag_on_map(page, *point):
    page.mouse.move(*page.evaluate(PLACE_ON_MAP, point), steps=3)
    settle(page)


def grab_design(page):
    drag_on_map(page, *shifts(page))
    page.mouse.down()


def test_a_wheel_by_mouse_and_by_key(open_app):
    page = open_app(PAIR)
    page.evaluate(COUNT_ADDRESSES)
    before = picture(page)
    turn = grab(page, "center-distance")
    turn(10)
    assert headline(page, "Center distance") == "50.2 mm"
    assert picture(page) != before
    turn(0)
    assert page.input_value("#center-distance") == ""
    turn(35)
    release(page)
    assert link_of(page) == f"{PAIR}&center-distance=50.7"
    assert page.evaluate("addresses") == 1
    assert wheel(page, "center-distance").get_attribute("aria-valuenow") == "50.7"
    click(page, "Undo", "button")
    assert link_of(page) == PAIR
    assert page.is_disabled("#undo")

    turn = grab(page, "shift-gear")
    turn(20)
    assert page.input_value("#shift-gear") != ""
    page.keyboard.press("Escape")
    turn(30)
    release(page)
    assert (link_of(page), page.input_value("#shift-gear")) == (PAIR, "")
    assert page.is_enabled("#redo")

    # The shift is solved, and the distance is between two steps of 0.002 in.
    inch = "teeth=20,30&dp=5&center-distance=5.2507"
    go(page, inch)
    hint = float(page.get_attribute("#shift-pinion", "placeholder"))
    wheel(page, "shift-pinion").focus()
    for _ in range(3):
        page.keyboard.down("ArrowRight")
    page.keyboard.up("ArrowRight")
    settle(page)
    assert link_of(page) == f"{inch}&shift={int(hint * 100 + 3) / 100}"
    page.go_back()
    settle(page)
    assert link_of(page) == inch
    wheel(page, "center-distance").press("ArrowLeft")
    settle(page)
    assert link_of(page) == "teeth=20,30&dp=5&center-distance=5.25"


def test_a_wheel_and_undo_do_not_act_on_the_design_before(running_app):
    page = running_app(PAIR)
    page.fill("#teeth-gear", "60")
    turn = grab(page, "center-distance")
    turn(1)
    turn(2)
    release(page)
    assert link_of(page) == "teeth=20,60&module=2&center-distance=80.04"

    # In one task, so that Python cannot have answered the wheel.
    wheel(page, "center-distance").evaluate("""(wheel) => {
        for (const type of ["keydown", "keyup"]) wheel.dispatchEvent(new KeyboardEvent(type, { key: "PageUp" }));
        document.querySelector("#undo").click();
    }""")
    settle(page)
    assert link_of(page) == "teeth=20,60&module=2&center-distance=80.04"
    go(page, "teeth=20&kind=rack&dp=8")
    assert (wheel(page, "shift-pinion").is_visible(), wheel(page, "shift-gear").is_visible()) == (True, False)


def test_a_drag_shows_frames_skips_stale_values_and_survives_impossible_ones(running_app):
    page = running_app(f"{PAIR}&backlash=0.1")
    x, y = middle(page, "center-distance")
    turn = grab(page, "center-distance")
    turn(1)
    seen = page.evaluate(DRAG_WITHOUT_PAUSE, [x + 3, y, 8])
    assert seen["pictures"] >= 7
    distances = [float(link.partition("center-distance=")[2].partition("&")[0]) for link in seen["links"]]
    assert distances == pytest.approx([50.04 + 0.04 * step for step in range(8)])

    turn(-170)
    assert page.is_visible("#stale")
    turn(50)
    assert not page.is_visible("#problem")
    assert headline(page, "Center distance") == "51 mm"
    turn(-170)
    release(page)
    assert link_of(page) == f"{PAIR}&center-distance=46.6&backlash=0.1"
    assert "must be from" in page.inner_text("#field-problem").lower()
    click(page, "Undo", "button")
    assert link_of(page) == f"{PAIR}&backlash=0.1"


def test_the_point_on_the_map(running_app):
    page = running_app(MAP)
    entries, mesh = page.evaluate("history.length"), page.get_by_text("The gears in mesh").last
    grab_design(page)
    drag_on_map(page, 0.4, 0.1)
    assert shifts(page) == pytest.approx([0.4, 0.1], abs=0.015)
    before = picture(page, 1)
    corner = page.evaluate(PLACE_ON_MAP, [0, 0])
    drag_on_map(page, 1.9, -0.3)
    assert picture(page, 1) != before
    assert page.evaluate(PLACE_ON_MAP, [0, 0]) == corner
    reached = shifts(page)
    page.mouse.move(*page.evaluate(PLACE_ON_MAP, [-1, -1]))  # no teeth mesh here
    settle(page)
    assert shifts(page) == reached
    assert not page.is_visible("#problem")
    # Back on the line that it started from, the design has its distance again.
    drag_on_map(page, 1.12, 0.36)
    release(page)
    assert "center-distance=5.25&" in link_of(page)
    assert shifts(page)[0] == pytest.approx(1.107, abs=0.015)
    assert not mesh.is_visible()
    assert page.evaluate("history.length") == entries + 1
    click(page, "Undo", "button")
    assert link_of(page) == MAP

    start = shifts(page)
    grab_design(page)
    drag_on_map(page, 0.4, 0.1)
    assert mesh.is_visible()
    page.keyboard.press("Escape")
    release(page)
    assert (link_of(page), shifts(page)) == (MAP, start)


def test_a_finger_drags_the_wheel_and_the_point(open_app):
    page = open_app(MAP, (390, 844), has_touch=True, is_mobile=True)
    x, y = middle(page, "center-distance")
    swipe(page, (x, y), (x - 61, y))
    assert "center-distance=5.21&" in link_of(page)

    page.tap("#fold")
    page.locator(".bk-Canvas:visible").scroll_into_view_if_needed()
    scrolled = page.evaluate("scrollY")
    swipe(page, page.evaluate(PLACE_ON_MAP, shifts(page)), page.evaluate(PLACE_ON_MAP, [0.5, -0.2]))
    assert shifts(page) == pytest.approx([0.5, -0.2], abs=0.03)
    assert page.evaluate("scrollY") == scrolled
