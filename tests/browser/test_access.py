"""Every kind of view, for those who use a keyboard, a screen reader or a phone."""

from axe_playwright_python.sync_playwright import Axe

from app.jobs import STARTERS
from app.pages import PAGES
from gearcore.inputs.table import GROUPS

from .driving import go, link_of, settle

PAIR = "teeth=20,30&module=2&center-distance=51&speed-count=4&misalignment-tolerance=0&title=Hoist"
SWITCHES = {
    page: f"{page.removesuffix('s')}-view" for page in ("offsets", "strength", "contact", "tolerances", "trains")
}
SWITCHES["dynamics"] = "dynamics-view"
CHOICES = {field.name: field.choices for field in GROUPS["page"].fields}
# These only put other curves into the charts and tables of another view.
LIKE_ANOTHER = {
    "offsets": ("shift", "path"),
    "strength": ("methods", "cycle"),
    "contact": ("flanks", "harris"),
    "dynamics": ("speed", "jump", "balance"),
}
VIEWS = [
    f"{PAIR}&page={page}" + (f"&{SWITCHES[page]}={view}" if view else "")
    for page in PAGES
    for view in CHOICES.get(SWITCHES.get(page), [""])
    if view not in LIKE_ANOTHER.get(page, ())
]
STATES = [
    STARTERS["mm"],
    "teeth=10,60&dp=1&shift=0,0",
    f"{PAIR}&pinned=teeth%3D20,31%26dp%3D12",
    f"{PAIR}&backlash=oops",
]


def serious_findings(page, selector, *, contrast=True):
    options = {"resultTypes": ["violations"], "rules": {"color-contrast": {"enabled": contrast}}}
    found = page.evaluate("async (given) => (await axe.run(...given)).violations", [selector, options])
    return {
        f"{finding['id']}: {node['html'][:140]} {node['failureSummary']}"
        for finding in found
        for node in finding["nodes"]
        if finding["impact"] in ("serious", "critical")
    }


def test_every_view_passes_axe_and_fits_a_phone(open_app):
    page, findings = open_app(PAIR), set()
    page.evaluate(Axe().axe_script)
    sizes, seen = [{"width": 1366, "height": 768}, {"width": 390, "height": 844}], set()
    for index, link in enumerate(VIEWS + STATES):
        go(page, link)
        assert page.get_attribute("html", "data-state") == "ready", link
        assert page.inner_text("#subject"), link
        # Contrast takes most of axe's time, and the views of a page share their colors.
        name = link.partition("&page=")[2].partition("&")[0] or link
        if contrast := name not in seen:
            seen.add(name)
            page.emulate_media(color_scheme=("dark", "light")[len(seen) % 2])
        # Each view starts at the size at which the last one ended, since a resize lays out every chart anew.
        for size in sizes[:: -1 if index % 2 else 1]:
            page.set_viewport_size(size)
            if size is sizes[0]:
                findings |= serious_findings(page, "main" if index else "html", contrast=contrast)
            else:
                page.wait_for_function("document.documentElement.scrollWidth <= innerWidth")
    page.set_viewport_size(sizes[0])
    # Every page's inputs at once.
    page.evaluate("""document.querySelectorAll("form details, form [hidden]:not(input)").forEach((part) => {
        part.hidden = false;
        part.open = true;
    })""")
    for scheme in ("light", "dark"):
        page.emulate_media(color_scheme=scheme)
        findings |= serious_findings(page, "html")
    assert not findings, "\n".join(sorted(findings))


def tab_to(page, name):
    """Press Tab until the control of this id or text has the focus, which must show."""
    for _ in range(200):
        page.keyboard.press("Tab")
        if page.evaluate(
            """(name) => {
                let control = document.activeElement;
                while (control.shadowRoot?.activeElement) control = control.shadowRoot.activeElement;
                const style = getComputedStyle(control);
                const marked = style.outlineStyle !== "none" || style.boxShadow !== "none";
                return marked && [control.id, control.textContent.trim()].includes(name);
            }""",
            name,
        ):
            return
    raise AssertionError(f"Tab never shows the focus on {name}")


def test_the_keyboard_alone(open_app):
    page = open_app("teeth=20,30&module=2")
    for name, keys in [("center-distance", ["5", "1", "Enter"]), ("Offsets", ["Enter"]), ("Equal sliding", ["Enter"])]:
        tab_to(page, name)
        for key in keys:
            page.keyboard.press(key)
        settle(page)
    assert link_of(page) == "teeth=20,30&module=2&center-distance=51&criterion=equal-sliding&page=offsets"

    tab_to(page, "File")
    page.keyboard.press("Enter")
    tab_to(page, "Save design")
    with page.expect_download() as download:
        page.keyboard.press("Enter")
    assert download.value.suggested_filename == "gears-20-30.json"
