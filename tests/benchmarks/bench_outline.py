"""One pitch of a 10-tooth undercut gear, from its numbers to points good to 1e-4 modules, beside py-gearworks.

Both cut with a sharp 20° rack, the only tool that py-gearworks has, and keep nothing between runs. It has no
chord tolerance, so the fewest evenly spaced points that meet ours are found beforehand, outside its time.
"""

import importlib.util
import math
from timeit import repeat

import numpy as np
import shapely

from gearcore import Blank, Tool, generate_outline

from .harness import Figure

TEETH, TOLERANCE, DEPTH = 10, 1e-4, 1.25


def our_points(tip_radius=0.0, tolerance=TOLERANCE):
    return generate_outline(Blank(TEETH, Tool(1, 20, DEPTH, tip_radius)).cut(), tolerance)


def their_gear():
    from py_gearworks import SpurGear

    return SpurGear(TEETH, module=1, dedendum_coefficient=DEPTH, enable_undercut=True, tip_truncation=0)


def their_curves(gear):
    """The smooth pieces of one pitch, so that no corner falls between points."""
    return [curve for curve in gear.gearcore.curve_gen_at_z(0).profile.get_curves() if curve.active]


def sampled(curve, chords):
    """Point by point, as its own chains of curves are: not all of its curves take an array."""
    return np.array([curve(place)[:2] for place in np.linspace(0, 1, chords + 1)])


def fewest_chords(curve):
    true = shapely.points(sampled(curve, 1000))
    return next(
        chords
        for chords in range(1, 1000)
        if shapely.distance(true, shapely.LineString(sampled(curve, chords))).max() <= TOLERANCE
    )


def milliseconds(work, number):
    return 1000 * min(repeat(work, number=number, repeat=15)) / number


def run(bench):
    ours = milliseconds(our_points, 20)
    yield Figure("gearcore, sharp tool", ours, "ms")
    yield Figure("gearcore, tool tip radius 0.3", milliseconds(lambda: our_points(0.3), 20), "ms")
    yield Figure("gearcore, points", len(our_points().tooth), "a tooth")
    if importlib.util.find_spec("py_gearworks") is None:
        print("outline    py-gearworks is not installed, so there is no comparison: see docs/benchmarks.md.")
        return
    gear = their_gear()
    counts = [fewest_chords(curve) for curve in their_curves(gear)]

    def their_points():
        return np.concatenate([sampled(*piece) for piece in zip(their_curves(their_gear()), counts, strict=True)])

    theirs, curves = milliseconds(their_points, 1), milliseconds(lambda: their_curves(gear), 1)
    yield Figure("py-gearworks", theirs, "ms")
    yield Figure("py-gearworks, curves without points", curves, "ms")
    yield Figure("py-gearworks, points", sum(counts), "a tooth")
    yield Figure("gearcore is faster by", theirs / ours, "times")
    yield Figure("and than its curves alone by", curves / ours, "times")
    # Its tooth stands on +x.
    turned = (their_points() @ [1, 1j]) * np.exp(0.5j * math.pi)
    true = shapely.LinearRing(our_points(tolerance=1e-7).points())
    apart = shapely.distance(shapely.points(turned.real, turned.imag), true).max()
    yield Figure("the two outlines differ by", 1e6 * apart, "millionths of a module")
