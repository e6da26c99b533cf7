"""Solids, read back by trimesh."""

import io
import math

import numpy as np
import pytest
import shapely
import trimesh

from gearcore import Blank, Design, DesignError, Tool, generate_outline
from gearcore.export import facets
from gearcore.export.study.checks import export_checks
from gearcore.export.study.files import export_file

from ..support import near, overlap_depth
from .test_drawings import dxf_polygons, exported


def solid(link):
    return trimesh.load_mesh(io.BytesIO(exported(link, "stl")), file_type="stl")


def cut_at(mesh, height):
    """The ends of the lines in which a plane cuts the facets."""
    return trimesh.intersections.mesh_plane(mesh, (0, 0, 1), (0, 0, height))[..., :2]


@pytest.mark.parametrize("what", ["gear", "tooth"])
@pytest.mark.parametrize(
    "link",
    [
        "teeth=3&shift=0.3",
        "teeth=6&shift=-0.4",
        "teeth=10&shift=1&bore=9.4",
        "teeth=8&helix-angle=-30&bore=2&tolerance=0.003",
        "teeth=40&internal&helix-angle=20&tolerance=0.01",
        "teeth=40&internal&rim=0.01&tolerance=0.05",
        "teeth=20&kind=rack&member=gear&helix-angle=20",
        "teeth=14&coast-angle=30&protuberance=0.06&chamfer-start=0.7&tool-tip-radius=0.1",
    ],
)
def test_solids_are_closed_face_outward_and_have_unfolded_caps(link, what):
    link += f"&module=1&face-width=3&export={what}"
    mesh = solid(link)
    assert mesh.is_watertight
    assert mesh.is_winding_consistent
    assert mesh.bounds[:, 2] == near([0, 3], 1e-6)
    for height, outward in ((0, -1), (3, 1)):
        cap = mesh.triangles[(mesh.triangles[..., 2] == height).all(axis=1)]
        areas = outward * np.cross(cap[:, 1] - cap[:, 0], cap[:, 2] - cap[:, 0])[:, 2] / 2
        assert areas.min() > 0
        assert mesh.volume == pytest.approx(3 * areas.sum(), rel=2e-3)


def test_volume_and_stored_normals_in_inches():
    link = "teeth=10&dp=4&bore=1&face-width=0.5"
    [section] = dxf_polygons(exported(link, "dxf"))
    mesh = solid(link)
    assert mesh.volume == near(0.5 * (section.area - math.pi / 4), 5e-5)
    stored = np.frombuffer(exported(link, "stl"), [("normal", "<f4", 3), ("rest", "V38")], offset=84)["normal"]
    assert (stored * trimesh.triangles.normals(mesh.triangles)[0]).sum(axis=1).min() > 0.999


@pytest.mark.parametrize(("teeth", "helix"), [(9, 30), (9, -30), (-36, 20)])
def test_the_twist_has_its_hand_its_lead_and_its_tolerance(teeth, helix):
    kind = "internal" if teeth < 0 else "external"
    mesh = solid(f"teeth={abs(teeth)}&kind={kind}&module=1&helix-angle={helix}&face-width=2&tolerance=0.002")
    true = shapely.LinearRing(generate_outline(Blank(teeth, Tool(1), helix).cut(), 1e-5).points())
    # A right-hand thread turns counterclockwise as it comes toward the viewer.
    lead = math.pi * abs(teeth) / math.sin(math.radians(helix))
    for height in (0.31, 1.003, 1.87):
        points = (cut_at(mesh, height)[:, 0] @ [1, 1j]) * np.exp(-2j * math.pi * height / lead)
        points = points[(np.abs(points) < 22) & (points.real > 0) & (points.imag > 0)]
        assert shapely.distance(shapely.points(points.real, points.imag), true).max() < 0.002


@pytest.mark.parametrize("link", ["teeth=17,19", "teeth=18&kind=rack"])
def test_a_helical_pair_meshes_across_its_face(link):
    mesh = solid(f"{link}&module=1&helix-angle=25&face-width=2&export=pair&tolerance=0.005")
    lines = shapely.linestrings(cut_at(mesh, 1.9).round(7))
    first, second = shapely.polygonize(lines).geoms
    assert max(overlap_depth(first, second), first.distance(second)) < 0.01


def test_the_triangle_limit_is_kept_and_told(monkeypatch):
    monkeypatch.setattr(facets, "MOST_TRIANGLES", 60_000)
    link = "teeth=12&module=1&helix-angle=20&tolerance=1e-4"
    assert 50_000 < len(solid(link).faces) <= 60_000
    assert [check.name for check in export_checks(Design.from_link(link), "stl")] == ["face_width", "twist"]
    with pytest.raises(DesignError, match="face-width: twists the teeth too far"):
        export_file(Design.from_link(f"{link}&face-width=900"), "stl")
