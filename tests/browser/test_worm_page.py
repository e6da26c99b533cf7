"""The Worm page, and stepped planets on the Trains page."""

from ..export import kernel
from .driving import click, enter, headline, link_of, numbers, row
from .test_bench_pages import downloaded


def test_a_worm_drive_to_its_files(running_app):
    page = running_app("teeth=20,30&module=3&center-distance=76&page=worm")
    for name, text in (
        ("worm-starts", "2"),
        ("worm-diameter", "44"),
        ("worm-distance", "68.5"),
        ("input-speed", "1450"),
    ):
        enter(page, name, text)
    assert (numbers(page, "wheel_shift"), numbers(page, "lead_angle"), numbers(page, "sliding_speed")) == (
        [0.5],
        [7.7652],
        [3.371],
    )
    enter(page, "mesh-friction", "0.13")
    assert row(page, "self_locking") == ["yes"]
    assert b"not a brake" in downloaded(page, "Sheet")
    click(page, "Export")
    assert len(kernel.read_solids(downloaded(page, "STEP"))) == 2


def test_a_split_ring(running_app):
    page = running_app("teeth=20,30&module=1&set-teeth=10,23,56&page=trains")
    assert page.locator('[data-group="gears"] .parts:visible').first.inner_text().lower().split("\n") == [
        "sun, planet",
        "ring",
    ]
    enter(page, "step-teeth", "21")
    enter(page, "output-ring-teeth", "52")
    assert headline(page, "Ratio") == "394.68"
    assert downloaded(page, "SVG").count(b"<path") >= 9
    click(page, "Find teeth")
    enter(page, "set-ratio", "100")
    page.locator('[data-listing="sets"] tbody a').first.click()
    page.wait_for_selector('tr[data-result="planets_alike"]')
    assert (row(page, "planets_alike"), "output-ring-teeth" in link_of(page)) == (["yes"], True)
