"""The manual's walk-throughs, done from the bare address with visible controls alone.

`test_walks.py` holds the manual to the figures that they meet. `python -m tests.browser.walks` takes its pictures.
"""

import re
import tempfile
from base64 import b64decode
from pathlib import Path

from app.site.manual import DOCS

from .chromium import launch_chromium
from .driving import READY, headline, settle
from .hosting import provide_site, serving
from .profiles import new_profile


class Walk:
    """One user at a page. It notes each figure that it reads, and no error may show on the way."""

    def __init__(self, page, *, pictures=False):
        self.page, self.takes_pictures = page, pictures
        self.typed, self.figures, self.pictures = [], [], []

    def _settle(self):
        settle(self.page)
        assert not self.page.is_visible("#problem"), self.page.inner_text("#problem")

    def press(self, name, role="button"):
        self.page.get_by_role(role, name=name, exact=True).first.click()
        self._settle()

    def follow(self, name):
        self.press(name, "link")

    def follow_first(self, name):
        """In a list, each link's name goes on with its line's first values."""
        self.page.locator(".listing:visible").get_by_role("link", name=name).first.click()
        self._settle()

    def enter(self, **texts):
        for name, text in texts.items():
            control = self.page.locator("#" + name.replace("_", "-"))
            if control.evaluate("control => control.matches('select')"):
                control.select_option(label=text)
            else:
                control.fill(text)
                control.press("Enter")
            self.typed.append(text)
            self._settle()

    def read(self, *labels):
        self.figures += [headline(self.page, label).splitlines()[-1] for label in labels]

    def picture(self, name):
        self.pictures.append(f"pictures/{name}.webp")
        if self.takes_pictures:
            self.page.mouse.move(0, 0)
            self.page.wait_for_timeout(500)
            # The manual carries its pictures, and these are half the size of a PNG.
            tools = self.page.context.new_cdp_session(self.page)
            taken = tools.send("Page.captureScreenshot", {"format": "webp", "quality": 70})
            (DOCS / self.pictures[-1]).write_bytes(b64decode(taken["data"]))

    def download(self, name):
        with self.page.expect_download() as download:
            self.press(name)
        return download.value.path().read_bytes()

    def from_menu(self, name):
        self.press("File")
        return self.download(name)

    def new(self):
        self.press("File")
        self.press("New")


def standard(walk):
    walk.picture("start")
    walk.press("A standard gear or pair")
    walk.enter(module="2.5", teeth_pinion="18", teeth_gear="45")
    walk.read("Pinion tip diameter", "Gear tip diameter", "Center distance", "Verdict")
    walk.follow("Export")
    walk.enter(bore_pinion="16", bore_shape_pinion="Key, mm")
    walk.picture("standard")
    step = walk.download("Download STEP")
    walk.follow("Close")
    return step, walk.from_menu("Save drawing (PDF)")


def fit(walk):
    walk.press("Fit a center distance")
    walk.enter(module="3", teeth_pinion="17", teeth_gear="34", center_distance="82")
    walk.read("Verdict")
    walk.picture("cure")
    walk.enter(teeth_gear="36")
    walk.read("Pinion offset", "Gear offset", "Verdict")
    walk.follow("Tolerances")
    walk.enter(accuracy_pinion="7", distance_fit="js7")
    walk.follow("Adopt")
    walk.read("Thickness fit", "Least backlash", "Greatest backlash")
    walk.picture("fit")
    return walk.from_menu("Save drawing (PDF)")


def replace(walk):
    walk.press("Replace or identify a gear")
    walk.enter(measured_teeth="48", measured_diameter="79.35")
    walk.read("Likeliest pitch")
    walk.enter(first_span="26.84", first_span_teeth="6", second_span="31.53", second_span_teeth="7")
    walk.read("Pressure angle")
    walk.picture("identify")
    walk.follow("Design a new one")
    walk.enter(housing_distance="53.98")
    walk.read("New gear's teeth", "Verdict")
    walk.follow_first("Open")
    walk.follow("Export")
    walk.follow("DXF")
    return walk.download("Download DXF")


def hold(walk):
    walk.press("Will it hold?")
    walk.enter(power="11", speed="1450", material_pinion="Case-carburized steel", teeth_pinion="21", teeth_gear="65")
    walk.read("Pitting safety", "Verdict")
    walk.picture("hold")
    walk.follow_first("Try")
    walk.read("Pitting safety", "Verdict")
    sheet = walk.from_menu("Save data sheet")
    walk.new()
    walk.press("Size a pair for a load")
    walk.enter(ratio="3.1", power="11")
    walk.read("Smallest")
    walk.picture("size")
    table = walk.download("Download CSV")
    walk.follow_first("Use")
    walk.follow("See its rating")
    walk.read("Verdict")
    walk.follow("Add it")
    return sheet, table


def planetary(walk):
    walk.press("A planetary set")
    walk.enter(set_ratio="4.5", module="1.5")
    walk.read("Smallest, as drawn")
    walk.follow_first("Load")
    walk.read("Ratio", "Center distance", "Verdict")
    walk.picture("planetary")
    walk.follow("Export")
    return walk.download("Download STEP")


def worm(walk):
    walk.press("A worm drive")
    walk.enter(module="3", worm_starts="2", wheel_teeth="40", worm_diameter="36")
    walk.read("Center distance", "Lead angle", "Efficiency")
    walk.picture("worm")
    drive = walk.download("Download STEP")
    walk.new()
    walk.press("A spline")
    walk.enter(designation="W 35x2x16x8f")
    walk.figures.append(walk.page.locator(".readout:visible .pinion dd").inner_text())
    walk.follow("Export")
    return drive, walk.download("Download STEP")


WALKS = {walk.__name__: walk for walk in (standard, fit, replace, hold, planetary, worm)}


def marked(name):
    """What a walk-through says to type, as `code`; what it says is shown, in *italics*; and its pictures."""
    text = " ".join((DOCS / f"walk-{name}.md").read_text(encoding="utf-8").partition("```")[0].split())
    return [re.findall(form, text) for form in (r"`(.+?)`", r"(?<!\*)\*([^*]+)\*(?!\*)", r"!\[.*?]\((.+?)\)")]


def main():
    with tempfile.TemporaryDirectory() as folder, launch_chromium() as browser:
        provide_site(site := Path(folder) / "site")
        with serving(site) as url:
            for name, steps in WALKS.items():
                page = new_profile(browser, locale="en-GB", viewport={"width": 1366, "height": 768}).new_page()
                page.goto(url)
                page.wait_for_selector(READY, state="attached", timeout=120_000)
                steps(walk := Walk(page, pictures=True))
                print(name, walk.figures)
                page.context.close()


if __name__ == "__main__":
    main()
