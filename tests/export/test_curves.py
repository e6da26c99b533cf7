"""Flat files of arcs and splines, with a kerf and with features. shapely judges them."""

import io
import itertools
import math
import re

import ezdxf
import numpy as np
import pytest
import shapely
import svgelements
from ezdxf.math import bulge_to_arc

from gearcore import Design, DesignError, studies

from ..support import farthest, near
from .gears import Reference, disc, random_gear

SPUR = "teeth=20&module=2&face-width=5"


def file_of(design, ending):
    return studies.profile(Design.from_link(design) if isinstance(design, str) else design).file(ending)


def entities(design):
    drawing = ezdxf.read(io.StringIO(file_of(design, "dxf").content.decode()))
    assert not drawing.audit().has_errors
    return list(drawing.modelspace())


def traced(entity, sagitta):
    if entity.dxftype() == "LWPOLYLINE":
        if not entity.has_arc:
            return [np.array([*entity.vertices(), next(entity.vertices())])]
        return [points for piece in entity.virtual_entities() for points in traced(piece, sagitta)]
    points = (entity.dxf.start, entity.dxf.end) if entity.dxftype() == "LINE" else entity.flattening(sagitta)
    return [np.array([(point.x, point.y) for point in points])]


def section_in(design, module=2.0):
    """The metal that a DXF's curves enclose, in mm. They must meet end to end."""
    scale = 25.4 if not isinstance(design, str) and design.units == "inch" else 1.0
    lines = [scale * points for entity in entities(design) for points in traced(entity, 1e-6 * module / scale)]
    ends = np.array([complex(*points[end]) for points in lines for end in (0, -1)])
    gaps = np.abs(ends - ends[:, None])
    assert ((gaps < 1e-7 * module).sum(axis=1) == 2).all()
    for index, twin in enumerate((gaps < 1e-7 * module).argmax(axis=1)):
        lines[index // 2][-(index % 2)] = ends[twin].real, ends[twin].imag
    merged = shapely.line_merge(shapely.MultiLineString(lines))
    assert all(ring.is_ring for ring in shapely.get_parts(merged))
    return shapely.build_area(merged)


def apart(first, second):
    return max(
        farthest(shapely.get_coordinates(one)[::7], other.boundary)
        for one, other in itertools.permutations((first, second))
    )


@pytest.mark.parametrize("curves", ["arcs", "splines"])
@pytest.mark.parametrize("seed", [0, 1, 2, 5, 7, 10, 14, 17])
def test_curves_stay_within_the_tolerance(seed, curves):
    reference = Reference(design := random_gear(seed))
    tolerance = 5e-4 * reference.module
    found = section_in(design.change({"curves": curves, "tolerance": tolerance}), reference.module)
    assert apart(found, reference.section) <= tolerance


def test_arcs_are_few_and_tangent_and_lands_are_true():
    [polyline] = entities(f"{SPUR}&tool-tip-radius=0.25&curves=arcs&tolerance=0.001")
    vertices = [(complex(x, y), bulge) for x, y, bulge in polyline.get_points("xyb")]
    assert len(vertices) <= 600
    leaving, arriving, lands = [], [], []
    for (start, bulge), (end, _) in itertools.pairwise([*vertices, vertices[0]]):
        leaving.append((end - start) * np.exp(-2j * math.atan(bulge)))
        arriving.append((end - start) * np.exp(2j * math.atan(bulge)))
        center, *_, radius = bulge_to_arc((start.real, start.imag), (end.real, end.imag), bulge)
        lands += [round(radius, 7)] * (center.magnitude < 1e-7)
    turns = np.abs(np.angle(np.roll(leaving, -1) / np.array(arriving)))
    assert (turns > 1e-9).sum() == (turns > 0.5).sum() == 40  # the corners of the tips
    assert sorted(lands) == [17.5] * 20 + [22] * 20


@pytest.mark.parametrize("curves", ["arcs", "splines"])
def test_the_svg_has_the_curves_of_the_dxf(curves):
    link = f"teeth=9&module=2&bore=6&keyway=2,1&curves={curves}"
    picture = svgelements.SVG.parse(io.BytesIO(file_of(link, "svg").content), ppi=25.4, reify=False)
    paths = [one for one in picture.elements() if isinstance(one, svgelements.Path)]
    points = [step.point(at) for path in paths for step in path[1:] for at in (0.2, 0.5, 1)]
    assert len(paths) == 2
    assert farthest(np.array([(point.x, -point.y) for point in points]), section_in(link).boundary) < 1e-5


@pytest.mark.parametrize("curves", ["lines", "arcs"])
@pytest.mark.parametrize("seed", [0, 1, 5, 9, 10, 19, 28])
def test_a_kerf_is_the_buffer_of_the_section(seed, curves):
    """Among these are sharp roots and undercut, where a plain offset would loop."""
    reference = Reference(design := random_gear(seed))
    half, tolerance = 0.17 * reference.module, 5e-4 * reference.module
    found = section_in(design.change({"kerf": 2 * half, "curves": curves, "tolerance": tolerance}), reference.module)
    assert found.is_valid
    assert apart(found, reference.section.simplify(tolerance / 50).buffer(half, quad_segs=200)) <= tolerance * 1.03


def test_a_rack_cut_along_its_kerf_keeps_its_length_and_height():
    link = "teeth=20&kind=rack&member=gear&module=2&rack-teeth=3&rim=,5&face-width=5"
    plain, wide = Reference(Design.from_link(link)).section, section_in(f"{link}&kerf=0.4")
    assert wide.bounds == near(np.add(plain.bounds, [-0.2, -0.2, 0.2, 0.2]), 1e-9)


def keyway(less):
    return disc(7 - less) | shapely.box(less - 2.5, 0, 2.5 - less, 9.3 - less)


def hexagon(less):
    corners = (14 - 2 * less) / math.sqrt(3) * np.exp(1j * np.arange(6) * math.pi / 3)
    return shapely.Polygon(np.column_stack([corners.real, corners.imag]))


@pytest.mark.parametrize(
    ("shape", "hole"),
    [
        ("keyway=5,2.3", keyway),
        ("bore-shape=keyway", keyway),  # DIN 6885: 5 × 5 from 12 to 17 mm
        ("bore-flat=12.5", lambda less: disc(7 - less) & shapely.box(-9, -9, 9, 5.5 - less)),
        ("bore-shape=hexagon", hexagon),
    ],
)
@pytest.mark.parametrize("kerf", [0, 0.3])
def test_a_kerf_goes_inward_on_a_shaped_bore(shape, hole, kerf):
    [inside] = section_in(f"{SPUR}&bore=14&{shape}&kerf={kerf}").interiors
    assert apart(shapely.Polygon(inside), hole(kerf / 2)) < 1e-5


def test_the_usual_inch_keyway():
    """A 1 in bore has a 1/4 in key, and measures 1.114 in over the keyway (ANSI B17.1, from recall)."""
    found = studies.profile(Design.of(teeth=40, dp=10, bore=1, bore_shape="inch-keyway")).gear
    assert (found.keyway_width, 1 + found.keyway_depth) == near((0.25, 1.114), 5e-4)


def test_optional_layers():
    drawn = entities(f"{SPUR}&bore=8&reference-layer=yes&center-layer=yes&data-layer=yes&kerf=0.2")
    by_layer = {name: [one for one in drawn if one.dxf.layer == name] for name in {one.dxf.layer for one in drawn}}
    assert {name: len(own) for name, own in by_layer.items()} == {"GEAR": 2, "REFERENCE": 1, "CENTER": 2, "DATA": 3}
    assert (by_layer["REFERENCE"][0].dxf.radius, by_layer["GEAR"][1].dxf.radius) == near((20, 3.9), 1e-9)
    assert "20 teeth, module 2" in by_layer["DATA"][0].dxf.text
    assert all(text.dxf.insert.y < -22 for text in by_layer["DATA"])


@pytest.mark.parametrize(
    ("more", "field", "changed", "ending"),
    [
        ("bore=28&keyway=8,3.3", "keyway", "keyway=8,{}", "step"),
        ("bore=30&bore-shape=keyway", "bore", "bore={}", "step"),
        ("bore=33&bore-shape=hexagon", "bore", "bore={}", "stl"),
        ("bore=10&hub-diameter=36&hub-length=5", "hub-diameter", "hub-diameter={}", "stl"),
        ("bore=10&holes=4&hole-diameter=13", "hole-diameter", "hole-diameter={}", "stl"),
        ("holes=12&hole-diameter=8", "hole-diameter", "hole-diameter={}", "stl"),
        ("holes=3&hole-diameter=5&hole-circle=31", "hole-circle", "hole-circle={}", "step"),
        ("helix-angle=20&herringbone=yes&helix-gap=2&bore=37", "bore", "bore={}", "stl"),
        ("bore=29.5&bore-shape=hexagon&print-clearance=0.5", "bore", "bore={}", "stl"),
        ("hub-diameter=50&hub-length=5&print-clearance=0.2&shift=0.1", "hub-diameter", "hub-diameter={}", "stl"),
        ("kerf=3", "kerf", "kerf={}", "dxf"),
        ("bore=1&kerf=1.2", "kerf", "kerf={}", "dxf"),
        ("print-clearance=2", "print-clearance", "print-clearance={}", "3mf"),
    ],
)
def test_a_refusal_gives_the_size_that_fits(more, field, changed, ending):
    with pytest.raises(DesignError) as refusal:
        file_of(f"{SPUR}&{more}", ending)
    assert refusal.value.field == field
    most = float(re.search(r"(?:at most|to) ([\d.]+) mm", refusal.value.cause.text("mm"))[1])
    rest = "&".join(one for one in more.split("&") if not one.startswith(f"{field}="))
    assert file_of(f"{SPUR}&{changed.format(most)}{'&' * bool(rest)}{rest}", ending).content


def test_what_a_format_cannot_hold_is_named():
    link = f"{SPUR}&hub-diameter=20&hub-length=4&kerf=0.2&print-clearance=0.1"
    flat, solid = (" ".join(one.message.text() for one in file_of(link, ending).checks) for ending in ("dxf", "step"))
    assert "which is flat: print-clearance, hub-diameter and hub-length" in flat
    assert "which is a solid: kerf" in solid
