"""Pins laid on the outlines that are written, and the solids."""

import io
import math

import ezdxf
import numpy as np
import pytest
import shapely
from scipy.optimize import brentq

from gearcore import Design, DesignError, studies

from ..export import kernel
from ..support import near

SPLINES = [
    "W 25x1.25x18x8f",
    "N 21x1x19x9H",
    "EXT 24z x 2.5m x 30R x 6e",
    "INT 31z x 1m x 45 x 6H",
    "13T 16/32 30° class 5",
]


def outlines(result):
    lines = ezdxf.read(io.StringIO(result.file("dxf").content.decode())).modelspace().query("LWPOLYLINE POLYLINE")
    return [np.array([(point.x, point.y) for point in ezdxf.path.make_path(line).flattening(1e-5)]) for line in lines]


def written(designation, side, **inputs):
    design = Design.of(designation=designation, spline_part=side, units="mm").change({"tolerance": 1e-4, **inputs})
    found = studies.spline(design)
    return found, min(outlines(found), key=lambda points: np.hypot(*points.T).max())


def over_pins(points, teeth, pin, inside):
    """The pin goes down the middle of a space until it touches."""
    radii, wall = np.hypot(*points.T), shapely.LinearRing(points)
    angles = np.linspace(0, math.tau, 100_000, endpoint=False)
    wave = np.interp(angles, np.arctan2(points[:, 1], points[:, 0]), radii, period=math.tau) @ np.exp(
        1j * teeth * angles
    )
    middle = np.angle(wave if inside else -wave) / teeth
    way = -1 if inside else 1

    def room(radius):
        return wall.distance(shapely.Point(radius * math.cos(middle), radius * math.sin(middle))) - pin / 2

    root = radii.max() if inside else radii.min()
    return 2 * brentq(room, root, root + way * 3 * pin) * math.cos(teeth % 2 * math.pi / 2 / teeth) + way * pin


@pytest.mark.parametrize("side", ["shaft", "hub"])
@pytest.mark.parametrize("designation", SPLINES)
def test_pins_on_the_outline(designation, side):
    sizes = []
    for limit in ("upper", "lower"):
        found, points = written(designation, side, **{"thickness-limit": limit})
        half = getattr(found, side)
        sizes.append(over_pins(points, found.teeth, half.pin, side == "hub"))
    assert sorted(sizes) == near([half.pins_min, half.pins_max], 1e-3)


@pytest.mark.parametrize("designation", SPLINES)
def test_the_shaft_goes_into_the_hub(designation):
    found = studies.spline(Design.of(designation=designation, units="mm", tolerance=1e-4, thickness_limit="upper"))
    shaft, hole = sorted(map(shapely.Polygon, outlines(found)), key=lambda one: one.area)[:2]
    assert hole.contains(shaft)
    flanks = (found.hub.actual_min - found.shaft.actual_max) / 2 * math.cos(math.radians(found.pressure_angle))
    assert hole.exterior.distance(shaft) == near(flanks, 5e-4)


def test_solids_of_shaft_and_hub():
    found, points = written("W 25x1.25x18x8f", "shaft", **{"spline-length": 12})
    both = studies.spline(found.design.change({"spline-part": None, "tolerance": None}))
    shaft, hub = sorted(
        kernel.read_solids(both.file("step").content), key=lambda solid: not kernel.holds(solid, 0, 0, 1)
    )
    assert kernel.volume(shaft) == pytest.approx(12 * shapely.Polygon(points).area, rel=1e-4)
    assert kernel.common_volume(shaft, hub) == near(0, 1e-6)


def test_a_spline_as_a_gear_s_bore():
    gear = Design.of(teeth=30, module=2, face_width=10, bore_spline="N 25x1.25x18x9H", tolerance=1e-4)
    hole, outside = sorted(outlines(studies.profile(gear)), key=lambda points: np.hypot(*points.T).max())
    hub = studies.spline(Design.of(designation="N 25x1.25x18x9H")).hub
    assert hub.pins_min < over_pins(hole, 18, hub.pin, True) < hub.pins_max
    [solid] = kernel.read_solids(studies.profile(gear.change({"tolerance": None})).file("step").content)
    assert kernel.volume(solid) == pytest.approx(10 * shapely.Polygon(outside, [hole]).area, rel=1e-4)
    with pytest.raises(DesignError, match="bore-spline"):
        studies.profile(gear.change({"teeth": 14})).file("dxf")
