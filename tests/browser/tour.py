"""A screenshot of every view, light and dark, at desktop and phone width: `python -m tests.browser.tour FOLDER`."""

import sys
import tempfile
from pathlib import Path

from app.jobs import STARTERS
from app.pages import DIALOGS, PAGES, VIEW_CHOICES
from gearcore.inputs.table import FIELDS

from .chromium import launch_chromium
from .driving import READY, go
from .hosting import provide_site, serving
from .profiles import new_profile

PAIR = (
    "teeth=21,43&module=2&face-width=20&center-distance=65&accuracy=7&thickness-fit=cd25&distance-fit=js7&torque=40"
    "&speed=1500&material=case-carburized&speed-count=12&misalignment=0.004&misalignment-tolerance=0"
)
OWN = {
    "identify": "measured-teeth=48&measured-diameter=79.35",
    "replace": "teeth=48&dp=16&housing-distance=2.125",
    "hobbing": f"{PAIR}&index-constant=24",
    "sizing": "ratio=3&power=5&speed=1450&material=case-carburized",
    "export_set": "module=2&set-teeth=18,27,72",
    **dict.fromkeys(("worm", "export_worm"), "module=3&worm-starts=2&worm-diameter=36"),
    **dict.fromkeys(("splines", "export_spline"), "designation=W 25x1.25x18x8f"),
}
SIZES = {"desktop": {"width": 1366, "height": 768}, "phone": {"width": 390, "height": 844}}


def views():
    yield "start", STARTERS["mm"]
    yield "alone", "teeth=12&module=2"
    yield "refused", "teeth=24,37&dp=5&center-distance=5.25"
    for name in PAGES | DIALOGS:
        link, choice = f"{OWN.get(name, PAIR)}&page={name}", VIEW_CHOICES.get(name)
        # The dialogs' other formats have the pictures of these two.
        values = [""] if choice is None else ("step", "dxf") if choice == "format" else FIELDS[choice].choices
        for value in values:
            yield f"{name}-{value}".rstrip("-"), link + f"&{choice}={value}" * bool(value)


def main(folder, only=""):
    with tempfile.TemporaryDirectory() as scratch, launch_chromium() as browser:
        provide_site(site := Path(scratch) / "site")
        with serving(site) as url:
            page = new_profile(browser).new_page()
            page.goto(url)
            page.wait_for_selector(READY, state="attached", timeout=120_000)
            for name, link in views():
                if name.startswith(tuple(only.split(","))):
                    go(page, link)
                    shoot(page, Path(folder), name)


def shoot(page, folder, name):
    for device, size in SIZES.items():
        page.set_viewport_size(size)
        for scheme in ("light", "dark"):
            page.emulate_media(color_scheme=scheme)
            # One of a phone's two pictures has the whole page, with the inputs folded away.
            page.evaluate("open => { fold.ariaExpanded = open }", scheme == "light")
            page.wait_for_timeout(350)
            page.screenshot(path=folder / f"{device}-{scheme}" / f"{name}.png", full_page=scheme == "dark")
    page.set_viewport_size(SIZES["desktop"])


if __name__ == "__main__":
    main(*sys.argv[1:])
