"""Long work shows progress, gives way to an edit, and can be cancelled and run again."""

from contextlib import suppress
from urllib.parse import quote

import pytest
from playwright.sync_api import Error

from ..support import run_json
from .driving import click, numbers, settle

PAIR = "teeth=20,30&module=2&face-width=20&torque=40"
BEM = "criterion=equal-bem-stress"

# These act in the very task that shows the label, so that the work cannot end first.
AT_LABEL = """([link, label, then]) => new Promise((resolve) => {
    const bar = document.querySelector("#working");
    const observer = new MutationObserver(() => {
        if (bar.hidden || !bar.textContent.includes(label)) return;
        observer.disconnect();
        if (then) location.hash = then;
        else document.querySelector("#cancel").click();
        resolve();
    });
    observer.observe(bar, { subtree: true, childList: true });
    if (link) location.hash = link;
    else document.querySelector("[data-download=sheet]").click();
})"""


def interrupt(page, link, label, edit=None):
    """Go to `link`, or without one ask for the data sheet. When `label` shows, make the `edit`, or else cancel."""
    page.evaluate(AT_LABEL, [link, label, edit])
    settle(page)


def is_stale(page):
    return page.locator("html[data-stale]").count() == 1


def freeze(page):
    """Stand in for a step that never lets go."""
    running = []
    for one in page.workers:
        # A worker that was just replaced may close while it is asked.
        with suppress(Error):
            running += [one] * (one.evaluate("self.name") == "Python")
    [worker] = running
    worker.evaluate("void setTimeout(() => { for (;;); })")


def test_work_in_steps(open_app, capsys):
    page = open_app(PAIR)
    page.evaluate("void (window.setInterval = () => 0)")  # no restart, however slow the machine
    old = numbers(page, "shift")
    interrupt(page, f"{PAIR}&center-distance=51&{BEM}", "Splitting by boundary elements")
    assert "Cancelled: the results" in page.inner_text("#problem")
    assert is_stale(page)
    assert numbers(page, "shift") == old
    click(page, "Run again", "button")
    native = run_json(capsys, "pair --teeth 20 30 --module 2 --center-distance 51 --criterion equal-bem-stress")
    assert numbers(page, "shift") == pytest.approx([native[role]["shift"] for role in ("pinion", "gear")], abs=1e-4)
    assert not is_stale(page)
    assert page.locator("#problem").is_hidden()

    pinned = quote(f"teeth=17,44&module=2&center-distance=62&{BEM}", safe="")
    interrupt(page, f"{PAIR}&pinned={pinned}", "Solving the pinned design", f"{PAIR}&shift=0.25,0")
    assert numbers(page, "shift") == [0.25, 0]
    assert page.locator("#working").is_hidden()

    interrupt(page, f"{PAIR}&center-distance=50.5&page=strength&strength-view=splits", "Splitting for equal strength")
    assert page.locator("html[data-shown]").count() == 0
    click(page, "Run again", "button")
    assert page.get_by_text("Equal BEM stress").locator("visible=true").count()


def test_a_step_that_never_lets_go(open_app):
    page = open_app(PAIR)
    freeze(page)
    interrupt(page, f"{PAIR}&shift=0.1,0", "Computing")
    assert "Cancelled: the results" in page.inner_text("#problem")
    assert page.locator("html[data-shown]").count() == 0
    assert page.locator("#restarted").is_hidden()
    click(page, "Run again", "button")
    assert numbers(page, "shift") == [0.1, 0]

    freeze(page)
    interrupt(page, f"{PAIR}&shift=0.2,0", "Computing", f"{PAIR}&shift=0.3,0")
    assert numbers(page, "shift") == [0.3, 0]

    saved = []
    page.on("download", lambda file: saved.append(file.suggested_filename))
    freeze(page)
    interrupt(page, None, "Making the file")
    assert "Cancelled: the work on the file" in page.inner_text("#problem")
    assert numbers(page, "shift") == [0.3, 0]
    assert not is_stale(page)
    assert not saved
    with page.expect_download(timeout=120_000) as download:
        click(page, "Run again", "button")
    assert download.value.suggested_filename.endswith(".html")
    assert page.locator("#problem").is_hidden()
