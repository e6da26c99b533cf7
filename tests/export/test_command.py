import math

import numpy as np
import pytest
import shapely

from gearcore import Blank, Tool, generate_outline
from gearcore.cli import main

from ..support import near, run_json, run_refused

GEAR = ["profile", "--teeth", "10", "--module", "2"]


def test_the_report_of_a_plain_tooth(capsys):
    result = run_json(capsys, "profile --teeth 30 --module 2")
    # The tool's straight flank ends at a depth of h − ρ(1 − sin α), and the fillet is tightest at the root.
    angle = math.radians(20)
    roll = 30 * math.sin(angle) - 2 * (1.25 - 0.3 * (1 - math.sin(angle))) / math.sin(angle)
    assert result["form_diameter"] == near(2 * math.hypot(30 * math.cos(angle), roll), 1e-8)
    assert result["least_fillet_radius"] == near(0.6 + 1.9**2 / (30 + 1.9), 1e-3)
    assert (result["tip_diameter"], result["root_diameter"]) == near((64, 55), 1e-9)
    assert (result["chamfer_diameter"], result["warnings"]) == (None, [])


def test_unlike_flanks_and_racks(capsys):
    result = run_json(capsys, "profile --teeth 30 --module 2 --coast-angle 28 --tool-tip-radius 0.1")
    assert abs(result["right_flank"]["form_diameter"] - result["left_flank"]["form_diameter"]) > 0.1
    rack = run_json(capsys, "profile --teeth 30 --kind rack --member gear --module 2 --shift 0")
    assert (rack["tip_height"], rack["root_height"]) == near((2, -2.5), 1e-9)


def test_a_file_in_inches_with_its_cautions(tmp_path, capsys):
    assert main(["profile", "--teeth", "10", "--dp", "4", "--tolerance", "0.001", "-o", str(tmp_path / "a.CSV")]) == 0
    assert "undercut" in capsys.readouterr().err
    [path] = tmp_path.iterdir()
    points = np.loadtxt(path, delimiter=",", skiprows=1)
    assert np.hypot(*points.T).max() == near(1.5, 1e-12)
    true = generate_outline(Blank(10, Tool(1 / 4)).cut()).tooth
    assert 0.0003 < shapely.distance(shapely.points(true), shapely.LinearRing(points)).max() <= 0.001


def test_an_assumed_face_width_is_stated(tmp_path, capsys):
    assert main([*GEAR, "-o", str(tmp_path / "a.stl")]) == 0
    assert "20.0000 mm" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("name", "flags", "words"),
    [
        ("a.iges", [], "must end in one of .dxf"),
        ("absent/a.csv", [], "cannot write"),
        ("folder.csv", [], "not a plain file"),
        ("old.csv", ["--bore", "15"], "bore: must be at most"),
        ("old.csv", ["--tolerance", "1"], "tolerance: must be from"),
        ("old.csv", ["--rack", "absent.csv"], "rack: cannot read"),
    ],
)
def test_a_refusal_leaves_the_folder_as_it_was(tmp_path, capsys, name, flags, words):
    (tmp_path / "folder.csv").mkdir()
    (tmp_path / "old.csv").write_text("old")
    assert words in run_refused(capsys, [*GEAR, *flags, "-o", str(tmp_path / name)])
    assert sorted(path.name for path in tmp_path.iterdir()) == ["folder.csv", "old.csv"]
    assert (tmp_path / "old.csv").read_text() == "old"


def test_a_rack_file_reaches_every_command(tmp_path, capsys, monkeypatch):
    # A sharp 20° tool of module 2 that cuts 1.4 modules deep.
    slope = math.tan(math.radians(20))
    flank = [(math.pi / 2 + 2.5 * slope, 2.5), (math.pi / 2 - 2.8 * slope, -2.8)]
    points = [(-math.pi, 2.5), *((-x, y) for x, y in flank), *flank[::-1], (math.pi, 2.5)]
    monkeypatch.chdir(tmp_path)
    (tmp_path / "tool.csv").write_text("x,y\n" + "".join(f"{x},{y}\n" for x, y in points))
    flags = "--module 2 --rack tool.csv --teeth 30"
    assert run_json(capsys, f"profile {flags}")["root_diameter"] == near(54.4, 1e-4)
    assert run_json(capsys, f"pair {flags} 40 --shift 0 0")["pinion"]["root_diameter"] == near(54.4, 1e-4)
    assert "own file" in run_refused(capsys, f"profile {flags} -o tool.csv")
