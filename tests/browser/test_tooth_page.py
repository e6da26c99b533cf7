import io
import math
import struct
import xml.etree.ElementTree as ET

import ezdxf
import numpy as np
import pytest

from .driving import click, go, headline, link_of, numbers, picture, scales, settle

UNDERCUT = "teeth=10&module=2&page=tooth"
PICTURES = ("Rolling", "Locus", "Whole gear", "Tooth")


def key(page):
    return page.locator(".key:visible").first.locator("li").all_inner_texts()


def drawn(page, name):
    """The lines that the browser has put in one of the large drawing's sources, as complex points."""
    columns = page.evaluate(
        """(name) => {
            const plot = [...Bokeh.index.query((view) => view.model.tags?.[0] === "drawing")]
                .sort((first, second) => second.frame.bbox.height - first.frame.bbox.height)[0].model;
            const { xs, ys } = plot.document.get_model_by_id(JSON.parse(plot.tags[1]).sources[name]).data;
            return [xs, ys];
        }""",
        name,
    )
    return [np.array(xs) + 1j * np.array(ys) for xs, ys in zip(*columns, strict=True)]


def save(page, ending):
    with page.expect_download(timeout=120_000) as download:
        page.get_by_role("button", name=f"Download {ending}").click()
    settle(page)
    assert download.value.suggested_filename.endswith(f".{ending.lower()}")
    return download.value.path().read_bytes()


def test_look_at_a_tooth_in_every_way(running_app):
    page = running_app(UNDERCUT)
    assert {"Root", "Fillet", "Flank", "Tip land", "Form circle"} <= set(key(page))
    assert "Unshifted" not in key(page)
    assert not page.get_by_role("slider").is_visible()

    click(page, "Locus")
    assert "Loop, removed" in key(page)
    go(page, f"{UNDERCUT}&picture=locus&shift=0.5")
    assert "Loop, removed" not in key(page)
    assert headline(page, "Depth of undercut") == "0 mm"

    click(page, "Rolling")
    assert "picture=rolling" in link_of(page)
    edits, before = page.evaluate("performance.getEntriesByName('edit').length"), picture(page)
    page.get_by_role("slider").fill("0.7")
    assert picture(page) != before
    assert page.evaluate("performance.getEntriesByName('edit').length") == edits
    # Wherever it has rolled to, the hob's tip line is tangent to the root circle, of radius 10 − 2·(1.25 − 0.5).
    tool = drawn(page, "bodies")[-1]
    along = (tool[-2] - tool[-3]) / abs(tool[-2] - tool[-3])
    assert abs(along.imag) > 0.1
    assert abs((tool / along).imag).min() == pytest.approx(8.5, abs=1e-9)
    for across, up in scales(page):
        assert across == pytest.approx(up, rel=1e-3)

    for link, tool_name in (
        ("teeth=400&module=2&helix-angle=30&bore=100&protuberance=0.05&chamfer-start=0.7", "Hob or rack tool"),
        ("teeth=20,60&dp=10&kind=internal&member=gear&cutter-teeth=,20", "Shaper cutter"),
        ("teeth=20&module=2&kind=rack&member=gear&helix-angle=20", "Hob or rack tool"),
    ):
        go(page, f"{link}&page=tooth")
        assert page.get_by_role("heading", name=tool_name).is_visible()
        for name in PICTURES:
            page.locator(".tabs").get_by_role("link", name=name).click()
            settle(page)
            assert not page.locator("#problem").is_visible()
            picture(page)
            assert bool(drawn(page, "facets")) == (name == "Whole gear")


def test_upload_a_rack_and_download_its_gear(running_app):
    # Module 2 and 20°, with sharp corners, 2.8 mm deep: it leaves a root diameter of 48 − 5.6.
    slope = math.tan(math.radians(20))
    half = [(math.pi / 2 - 2.8 * slope, 2.8), (math.pi / 2 + 2.4 * slope, -2.4), (math.pi, -2.4)]
    corners = [(-x, y) for x, y in reversed(half)] + half
    table = "x,y\n" + "".join(f"{x:.6f},{y:.6f}\n" for x, y in corners)

    page = running_app("teeth=24&module=2&face-width=7&page=tooth")
    page.set_input_files("#rack-file", {"name": "hob.csv", "mimeType": "text/csv", "buffer": table.encode()})
    page.get_by_role("heading", name="Uploaded rack").wait_for()
    settle(page)
    assert numbers(page, "root_diameter") == [42.4]
    for name in PICTURES[:3]:
        click(page, name)
        assert not page.locator("#problem").is_visible()

    def check(points):
        radii = np.hypot(*np.transpose(points))
        assert (radii.min(), radii.max()) == pytest.approx((21.2, 26.0), abs=1e-4)
        assert np.count_nonzero((radii > 24) != np.roll(radii > 24, 1)) == 2 * 24

    drawing = ezdxf.read(io.StringIO(save(page, "DXF").decode()))
    assert not drawing.audit().has_errors
    [outline] = drawing.modelspace().query("LWPOLYLINE")
    assert outline.closed
    check(outline.get_points("xy"))

    check(np.loadtxt(io.BytesIO(save(page, "CSV")), delimiter=",", skiprows=1))

    svg = ET.fromstring(save(page, "SVG"))
    assert float(svg.get("width").removesuffix("mm")) == pytest.approx(float(svg.get("viewBox").split()[2]))
    assert 52 <= float(svg.get("viewBox").split()[2]) < 60

    stl = save(page, "STL")
    facets = np.frombuffer(stl, [("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")], offset=84)
    assert struct.unpack_from("<I", stl, 80) == (len(facets),)
    x, y, z = facets["corners"].reshape(-1, 3).T
    assert (np.hypot(x, y).max(), np.ptp(z)) == pytest.approx((26, 7), abs=1e-4)

    # What a file assumes is said once it is saved, and no click is lost while another file is being made.
    go(page, UNDERCUT)
    saved = []
    page.on("download", lambda download: saved.append(download.suggested_filename[-3:]))
    with page.expect_download(lambda download: download.suggested_filename.endswith(".stl")):
        page.locator("#results [data-download]").evaluate_all("buttons => buttons.forEach((button) => button.click())")
    settle(page)
    assert saved == ["dxf", "svg", "csv", "stl"]
    assert page.get_by_text("No face width is given").is_visible()
