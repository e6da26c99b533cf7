"""Each drawing is read back by other code than wrote it, and measured against textbook sizes."""

import csv
import io
import math

import numpy as np
import pytest
import shapely
import svgelements
from ezdxf import recover

from gearcore import Blank, Design, DesignError, Tool, generate_outline
from gearcore.export.drawings import dxf_bytes, points_csv_bytes, svg_bytes
from gearcore.export.part import part_of
from gearcore.export.study.checks import export_checks
from gearcore.export.study.files import export_file
from gearcore.geometry.placement import Placement
from gearcore.results.csv import csv_bytes

from ..support import near, overlap_depth


def exported(link, ending):
    return export_file(Design.from_link(link), ending)[1]


def csv_points(content):
    return np.loadtxt(io.BytesIO(content), delimiter=",", skiprows=1, usecols=(0, 1))


def dxf_records(content):
    """Each record's tags by group code, straight from the text."""
    lines = [line.strip() for line in content.decode("ascii").splitlines()]
    records = []
    for code, value in zip(lines[::2], lines[1::2], strict=True):
        if code in ("0", "9"):
            records.append({"type": value})
        else:
            records[-1].setdefault(int(code), []).append(value)
    return records


def dxf_polygons(content):
    lines = [record for record in dxf_records(content) if record["type"] == "LWPOLYLINE"]
    assert all(line[70] == ["1"] for line in lines)
    return [shapely.Polygon(np.array([line[10], line[20]], float).T) for line in lines]


def test_csv_is_the_outline_to_the_last_digit():
    content = exported("teeth=10&module=2", "csv")
    points = csv_points(content)
    assert content.startswith(b"x,y\n")
    assert points == near(generate_outline(Blank(10, Tool(2)).cut()).points(), 1e-14)
    radii = np.hypot(*points.T)
    assert (radii.min(), radii.max()) == near((7.5, 12), 1e-9)
    assert shapely.Polygon(points).contains(shapely.LineString([(-0.5, 11.9), (0.5, 11.9)]))


def test_csv_names_several_contours_and_leaves_out_a_rim_that_was_not_asked_for():
    def contours(link):
        return {row.get("contour") for row in csv.DictReader(io.StringIO(exported(link, "csv").decode()))}

    assert contours("teeth=50&module=1&internal") == {None}
    assert contours("teeth=50&module=1&internal&rim=4") == {"ring", "ring rim"}
    assert contours("teeth=20,30&module=1&export=pair&bore=,5") == {"pinion", "gear", "gear bore"}


@pytest.mark.parametrize(("pitch", "code", "module"), [("module=2", "4", 2), ("dp=8", "1", 1 / 8)])
def test_dxf_is_closed_sound_and_declares_its_units(pitch, code, module):
    content = exported(f"teeth=12&{pitch}&bore=0.5", "dxf")
    _, audit = recover.read(io.BytesIO(content))
    assert not audit.errors
    assert not audit.fixes
    records = {record["type"]: record for record in dxf_records(content)}
    assert records["$INSUNITS"][70] == [code]
    assert float(records["CIRCLE"][40][0]) == near(0.25, 1e-12)
    [gear] = dxf_polygons(content)
    assert gear.is_valid
    assert gear.bounds[3] == near(7 * module, 1e-4 * module)


@pytest.mark.parametrize(("pitch", "module"), [("module=2", 2), ("dp=8", 25.4 / 8)])
def test_svg_is_at_true_size_with_a_tooth_on_top(pitch, module):
    drawing = svgelements.SVG.parse(io.BytesIO(exported(f"teeth=9&{pitch}&bore=0.3", "svg")), ppi=25.4)
    path, circle = (element for element in drawing.elements() if isinstance(element, svgelements.Shape))
    points = np.array([(point.x - circle.cx, circle.cy - point.y) for point in path.as_points()])
    assert isinstance(path[-1], svgelements.Close)
    assert (np.hypot(*points.T).max(), points[:, 1].max()) == near((5.5 * module,) * 2, 2e-4 * module)
    left, top, right, bottom = path.bbox()
    assert 0 < left < right < drawing.width
    assert 0 < top < bottom < drawing.height


@pytest.mark.parametrize("link", ["teeth=17,31", "teeth=24,60&internal&shift=0.5,-0.6", "teeth=20&kind=rack"])
def test_a_pair_touches_without_overlap(link):
    pinion, gear = dxf_polygons(exported(f"{link}&module=2&helix-angle=15&export=pair", "dxf"))
    assert gear.is_valid
    if "internal" in link:
        gear = gear.envelope.buffer(9).difference(gear)
    assert overlap_depth(pinion, gear) < 4e-4
    assert pinion.distance(gear) < 4e-4


@pytest.mark.parametrize("link", ["teeth=8", "teeth=8&bore=2", "teeth=40&internal&rim=3"])
def test_one_tooth_is_its_share_of_the_gear(link):
    [whole], [tooth] = (
        dxf_polygons(exported(f"{link}&module=1&export={what}&tolerance=1e-6", "dxf")) for what in ("gear", "tooth")
    )
    ring = (math.pi * 24.25**2 - whole.area) / 40
    assert tooth.is_valid
    assert tooth.area == near(ring if "internal" in link else (whole.area - math.pi * ("bore" in link)) / 8, 1e-5)


@pytest.mark.parametrize(("back", "height"), [("rim=,5", 7.5), ("rack-height=20", 20)])
def test_a_rack_has_its_teeth_and_its_back(back, height):
    [rack] = dxf_polygons(exported(f"teeth=20&kind=rack&module=2&shift=0&member=gear&rack-teeth=7&{back}", "dxf"))
    assert rack.bounds == near((-7 * math.pi, -height, 7 * math.pi, 2), 1e-9)


def test_a_rim_gives_an_external_gear_its_bore():
    assert exported("teeth=20&module=2&rim=5", "svg") == exported("teeth=20&module=2&bore=25", "svg")
    assert [check.name for check in export_checks(Design.from_link("teeth=20,60&internal&module=2&rim=,9"))] == ["rim"]


def test_stock_stands_proud_of_the_finished_flank():
    link = "teeth=30&module=2&stock=0.1&protuberance=0.08&tool-tip-radius=0.2"
    finished, cut = (shapely.Polygon(csv_points(exported(link + stage, "csv"))) for stage in ("", "&stage=cut"))
    pitch_point = shapely.Point(30 * math.sin(math.pi / 60), 30 * math.cos(math.pi / 60))
    assert (finished.boundary.distance(pitch_point), cut.boundary.distance(pitch_point)) == near((0, 0.1), 2e-4)


def test_any_list_of_parts_with_any_names():
    member = Blank(12, Tool(1)).cut()
    parts = [part_of(member, Placement(20j * index), name="=<a>&/\x01") for index in range(3)]
    assert [gear.centroid.y for gear in dxf_polygons(dxf_bytes(parts))] == near([0, 20, 40], 1e-9)
    assert len(svgelements.SVG.parse(io.BytesIO(svg_bytes(parts)))) == 3
    assert b",=" not in points_csv_bytes(parts)


def test_the_largest_bore_that_is_offered_fits():
    with pytest.raises(DesignError, match=r"bore: must be at most 34\.99") as refusal:
        exported("teeth=20&module=2&bore=35", "dxf")
    largest = str(refusal.value).split("at most ")[1].split()[0]
    link = f"teeth=20&module=2&bore={largest}"
    assert dxf_polygons(exported(link, "dxf"))[0].boundary.distance(shapely.Point(0, 0)) > float(largest) / 2
    assert [check.name for check in export_checks(Design.from_link(link))] == ["gear_wall"]


@pytest.mark.parametrize(
    ("link", "words"),
    [
        ("teeth=10000&tolerance=1e-7", "over the limit of 500,000"),
        ("teeth=60&internal&bore=5", "bore: is for an external gear"),
        ("teeth=20&rim=9", "rim: must be at most"),
        ("teeth=20&rim=5&bore=10", "rim: must be at most 3.75"),
        ("teeth=20&export=pair", "there is one gear"),
        ("teeth=20&kind=rack&member=gear&rack-height=1", "rack-height: must be over"),
    ],
)
def test_refusals(link, words):
    with pytest.raises(DesignError, match=words):
        exported(f"{link}&module=1", "svg")


@pytest.mark.parametrize("separator", [",", ";", "\t"])
def test_text_never_becomes_a_formula(separator):
    texts = ["=1+1", "+1", "-1", "@A1", " =1", "\t=1", "\r=1", "a;=1", 'a;"=1', "a\n=1", "a,=1", " " * 99 + "=1"]
    content = csv_bytes(["=head"], [[text] for text in texts]).decode()
    for row in csv.reader(io.StringIO(content, newline=""), delimiter=separator):
        assert not any(cell.strip().startswith(tuple("=+-@")) for cell in row)


def test_plain_cells_come_back_as_they_were():
    content = csv_bytes(["α", "n"], [['say "x", twice', -0.1 - 0.2], [None, np.float64(3)]])
    rows = list(csv.reader(io.StringIO(content.decode("utf-8-sig"))))
    assert rows == [["α", "n"], ['say "x", twice', "-0.30000000000000004"], ["", "3"]]
