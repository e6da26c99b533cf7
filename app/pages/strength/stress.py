"""The loaded tooth, colored by stress."""

import numpy as np

from gearcore.base.units import STRESS, Units
from gearcore.elastic.elasticity import Hold
from gearcore.elastic.segment import RIM
from gearcore.elastic.survey import Survey

from ...plots.bands import COLORS, bands, color_bar
from ...plots.scene import Scene
from ...plots.style import ACCENT, GRAY, GREEN, VIOLET, Style

VIEWS = {"tooth": "Tooth", "root": "Root", "segment": "Segment"}

_NAMES = {"tension": "Greater principal stress", "compression": "Lesser principal stress", "mises": "Von Mises stress"}
_BORES = {Hold.FIXED: "fixed", Hold.FREE: "free", Hold.ROLLERS: "on rollers"}
_EDGE = Style(GRAY, 1.4)
_LOAD = Style(ACCENT, 2.4, fill=1.0)
_CRITICAL = Style(VIOLET, 2.0)
_PROBE = Style(GREEN, 2.0)
_SUPPORT = Style(GRAY, 1.0)
_BREAK = complex(np.nan, np.nan)


def stress_picture(
    survey: Survey, load: float, kind: str, probe: complex, units: Units, title: str
) -> tuple[Scene, dict[str, Style], str]:
    """The scene, its key and its color bar, under a `load` in N/mm. The colors end at the root's peak."""
    points, triangles, stress = survey.grid
    tension, compression = survey.critical.stress, survey.compression
    values = {"tension": stress.greater, "compression": -stress.lesser, "mises": stress.mises}[kind]
    top = max({"tension": tension, "compression": compression}.get(kind, max(tension, compression)), 0.0)
    top = top or float(np.abs(values).max())
    module, outline = survey.model.member.blank.module, survey.edges.ravel()

    scene = Scene(title=title, bands=[(outline, COLORS[0]), *bands(points[triangles], values[triangles] / top)])
    scene.shape(_EDGE, outline)
    supports = _supports(scene, survey, module)

    point, direction = survey.load
    arrow = np.array([0, -0.24 + 0.07j, -0.24 + 0.004j, -0.9 + 0.004j, -0.9 - 0.004j, -0.24 - 0.004j, -0.24 - 0.07j])
    scene.shape(_LOAD, point + module * direction * (arrow - 0.03))
    critical = survey.critical_place
    scene.circles.append((critical, 0.07 * module, _CRITICAL))
    scene.labels.append((critical + module * (-0.36 + 0.22j), STRESS.brief(load * tension, units), _CRITICAL))
    for arm in (0.07, 0.07j):
        scene.line(_PROBE, probe - module * arm, probe + module * arm)

    height = outline.imag.max()
    depth = min(survey.model.segment.rim + 0.3 * module, 1.3 * module)
    scene.view("tooth", 1j * (height + 0.3 * module - depth) / 2, 5 * module, height + 0.3 * module + depth)
    scene.view("root", critical, 1.6 * module, 1.2 * module)
    scene.view_around("segment", outline, 0.07)
    key = {"Load": _LOAD, "Critical point": _CRITICAL._replace(dot=8), "Probe": _PROBE}
    return scene, key, color_bar(_NAMES[kind], load * top * (-1 if kind == "compression" else 1), units, supports)


def _supports(scene: Scene, survey: Survey, module: float) -> str:
    """Draw hatching on fixed edges and rollers under rolling ones, and return the supports in words."""
    holds, ticks = survey.model.segment.holds, []
    for hold in (Hold.FIXED, Hold.ROLLERS):
        for edge in survey.edges[holds == hold]:
            chord = edge[-1] - edge[0]
            count = int(np.clip(np.abs(chord) / (0.25 * module), 1, 8))
            size, outward = min(0.09 * module, np.abs(chord) / 2), -1j * chord / np.abs(chord)
            for place in np.interp((np.arange(count) + 0.5) / count, np.linspace(0, 1, len(edge)), edge):
                if hold == Hold.FIXED:
                    ticks += [place, place + 0.17 * module * outward * (1 + 0.8j), _BREAK]
                else:
                    scene.circles.append((place + size * outward, size, _SUPPORT))
    scene.shape(_SUPPORT, np.array(ticks))
    return f"Sides fixed, bore {_BORES[Hold(holds[survey.model.segment.regions == RIM].min())]}"
