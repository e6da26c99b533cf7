"""The flank that a form cutter leaves, against the true one."""

from typing import Any

import numpy as np

from gearcore.base.units import LENGTH, Units
from gearcore.milling.cutters import MilledTooth

from ...plots import style
from ...plots.chart import Series
from ...plots.scene import Scene

_TRUE, _CUT = style.Style(style.PINION, 1.8), style.Style(style.ACCENT, 1.8, (6, 3))
MILLED_KEY = {"True involute": _TRUE, "As the cutter leaves it": _CUT, "Reference": style.REFERENCE_CIRCLE}


def milled_scene(tooth: MilledTooth) -> Scene:
    """Both sides of one space, in the normal section."""
    scene, half = Scene(), 1.6 * tooth.member.module
    for look, flank in ((_TRUE, tooth.true_flank), (_CUT, tooth.cut_flank)):
        scene.shape(look, flank)
        scene.shape(look, -flank.conj())
    scene.shape(style.REFERENCE_CIRCLE, tooth.reference_arc(np.linspace(-half, half, 25)))
    scene.view_around("flank", np.concatenate([points for points, _ in scene.shapes]))
    return scene


def stray_chart(tooth: MilledTooth, units: Units) -> dict[str, Any]:
    fine, name = (25.4e-3, "0.001 in") if units == "inch" else (1e-3, "µm")
    heights = tooth.heights / LENGTH.scale(units)
    series = [
        Series(heights, tooth.strays / fine, style.Style(style.ACCENT, 2), "Metal left"),
        Series(heights[[0, -1]], [0, 0], style.CONSTRUCTION),
    ]
    return {
        "series": series,
        "x_label": f"Height over the reference circle, {LENGTH.name(units)}",
        "y_label": f"Metal left, {name}",
        "title": "How far the cutter strays",
    }
