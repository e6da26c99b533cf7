"""Shorthand for tests."""

import json
import math

import numpy as np
import pytest
import shapely

from gearcore import Design, generate_outline, solve_design
from gearcore.cli import main
from gearcore.geometry.placement import place_pair
from gearcore.shifts.report.pair import pair_report

_PAIR = {"teeth": "20 31", "module": "2"}
_LOADED = _PAIR | {"face-width": "20", "torque": "40"}
# A design that each command solves.
STARTS = {
    "pair": _PAIR,
    "search": _PAIR | {"ratio": "2", "center-distance": "50", "most-pairs": "3"},
    "inspect": _PAIR,
    "profile": _PAIR,
    "hob": _PAIR,
    "tolerances": _PAIR | {"accuracy": "7"},
    "strength": _LOADED,
    "rate": _LOADED | {"speed": "1500", "material": "case-carburized"},
    "size": {
        "torque": "40",
        "speed": "1500",
        "ratio": "2",
        "modules": "2",
        "helix-range": "0 0",
        "teeth-range": "18 22",
    },
    "dynamics": _LOADED | {"speed": "3000"},
    "planetary": {"teeth": "18 21 60", "module": "2"},
    "train": {"meshes": "20:40"},
    "efficiency": _PAIR,
    "gear": {"teeth": "20", "module": "2"},
    "identify": {"measured-teeth": "20", "measured-diameter": "44"},
    "replace": {"teeth": "40", "module": "2", "housing-distance": "60"},
    "mill": {"teeth": "20", "module": "2"},
    "worm": {"module": "3", "worm-starts": "2", "wheel-teeth": "30", "worm-diameter": "44"},
    "spline": {"spline-teeth": "25", "spline-module": "1"},
}


def flag_words(flags):
    return [word for name, text in flags.items() for word in (f"--{name}", *text.split())]


def solved(link):
    return solve_design(Design.from_link(link))


def results(link):
    """What `gearcore pair --json` gives for a link."""
    design = Design.from_link(link)
    return pair_report(solve_design(design)).to_json(design.units)


def both(result, key):
    return [result["pinion"][key], result["gear"][key]]


def failed(solution):
    return {(check.name, check.member) for check in solution.checks if check.status == "fail"}


def near(expected, tolerance):
    return pytest.approx(expected, abs=tolerance, rel=0)


def run_json(capsys, command):
    assert main([*command.split(), "--json"]) == 0
    return json.loads(capsys.readouterr().out)


def run_refused(capsys, command):
    """The one line that a bad command prints, having exited with status 2."""
    try:
        status = main(command.split() if isinstance(command, str) else command)
    except SystemExit as stop:
        status = stop.code
    printed = capsys.readouterr()
    assert (status, printed.out) == (2, "")
    [line] = printed.err.splitlines()
    return line


def solid(outline, placement, turn=0.0):
    """A placed outline as a polygon of metal."""
    if math.isinf(outline.teeth):
        points = outline.points(15)
        back = points[:, 1].min() - outline.pitch
        points = np.vstack([points, [[points[-1, 0], back], [points[0, 0], back]]])
        return shapely.Polygon(placement.apply(points, turn))
    inside = shapely.Polygon(placement.apply(outline.points(), turn))
    return inside if outline.teeth > 0 else inside.envelope.buffer(inside.length / 100).difference(inside)


def solids_in_mesh(pair, tolerance, steps):
    """The two members as polygons, at `steps` places through one tooth's cycle."""
    outlines = [generate_outline(member, tolerance) for member in pair.members]
    for turn in np.linspace(0, outlines[0].pitch, steps, endpoint=False):
        yield [solid(*placed, turn) for placed in zip(outlines, place_pair(pair), strict=True)]


def farthest(points, lines):
    """The greatest distance of any point from `lines`. A tree of their chords spares trying each with each."""
    parts = [shapely.get_coordinates(part) for part in shapely.get_parts(lines)]
    chords = shapely.linestrings(np.concatenate([np.stack([part[:-1], part[1:]], axis=1) for part in parts]))
    distances = shapely.STRtree(chords).query_nearest(shapely.points(points), return_distance=True, all_matches=False)[
        1
    ]
    assert len(distances) == len(points), "Some points are not finite."
    return distances.max()


def overlap_depth(first, second):
    """How far the deepest corner of either polygon lies inside the other."""
    depth = 0.0
    for one, other in ((first, second), (second, first)):
        corners = shapely.get_coordinates(one)
        inside = corners[shapely.contains_xy(other, *corners.T)]
        if len(inside):
            depth = max(depth, shapely.distance(shapely.points(inside), other.boundary).max())
    return depth
