from ..files.racks import csv, dxf, points, polyline, strokes, xlsx
from ..files.sheets import dimensions, frame, outline
from ..support import near
from .driving import enter, link_of, numbers, settle


def upload(page, name, content):
    page.set_input_files("#rack-file", {"name": name, "mimeType": "application/octet-stream", "buffer": content})


def wait_for_root(page, tip):
    """Of 20 teeth of module 2, cut by a tool whose tip reaches so many modules."""
    page.locator('tr[data-result="root_diameter"]:visible', has_text=f"{40 - 4 * tip:g}").first.wait_for(
        timeout=120_000
    )
    settle(page)


def test_racks_of_each_format_and_a_bad_file(running_app):
    page = running_app("teeth=20,30&module=2&shift=0,0")
    page.on("filechooser", lambda _: None)  # early, because Playwright takes a moment to begin catching the dialog
    page.locator("details", has=page.locator("#rack")).locator("summary").click()
    with page.expect_file_chooser() as chooser:
        page.click("#rack")
    table = csv(2 * points(strokes(tip=1.4, root=1.2)))
    chooser.value.set_files({"name": "hob.csv", "mimeType": "text/csv", "buffer": table})
    wait_for_root(page, 1.4)
    assert "rack=1," in link_of(page)
    assert page.get_by_text("names no unit").is_visible()
    enter(page, "rack-units", "inch")
    page.get_by_text("fits module 50.8").first.wait_for()
    enter(page, "rack-units", "mm")

    rows = [["x", "y"], *([2 * point.real, 2 * point.imag] for point in points(strokes(tip=1.35, root=1.2)))]
    upload(page, "hob.xlsx", xlsx(rows))
    wait_for_root(page, 1.35)
    upload(page, "hob.dxf", dxf(polyline(strokes(tip=1.3, root=1.2), 2)))
    wait_for_root(page, 1.3)

    link = link_of(page)
    upload(page, "bad.csv", b"x,y\n0,1\n1,<b>one</b>\n")
    page.get_by_text("“<b>one</b>” is not a number").first.wait_for()
    assert link_of(page) == link
    assert numbers(page, "root_diameter") == near([34.8, 54.8], 1e-4)

    page.click("[data-remove]:visible")
    wait_for_root(page, 1.25)
    assert "rack=" not in link_of(page)


def test_a_whole_drawing_sheet(running_app):
    def sheet(space):
        outline(space, strokes(tip=1.4, root=1.25), angle=30, mirrored=True, shift=40 + 50j)
        frame(space)

    def dimensioned(space):
        outline(space)
        dimensions(space)
        dimensions(space, exploded=True)

    page = running_app("teeth=20&module=2&page=tooth")
    upload(page, "sheet.dxf", dxf(sheet))
    wait_for_root(page, 1.4)
    assert page.get_by_text("where tooth and space are equal").is_visible()
    upload(page, "two.dxf", dxf(lambda space: (sheet(space), outline(space, layer="R&amp D"))))
    page.get_by_text("on layer “R&amp D”").first.wait_for()
    upload(page, "dimensioned.dxf", dxf(dimensioned))
    wait_for_root(page, 1.25)
    assert "/left," in link_of(page)
