"""A flat file as it will be written."""

from collections.abc import Sequence

import numpy as np

from gearcore.export.contours import contours_of, points_along
from gearcore.export.study.marks import marks_of
from gearcore.export.study.subjects import Subject

from ...plots.perspective import color_of, pictured_parts
from ...plots.scene import Scene
from ...plots.style import ACCENT, GRAY, Style

_DESIGNED, _MARK = Style(GRAY, 1, (4, 3)), Style(ACCENT, 1)
_MOST_POINTS = 60_000


def flat_picture(subjects: Sequence[Subject], ending: str) -> tuple[Scene, dict[str, Style]]:
    scene, key, parts = Scene(title="As it will be written"), {}, pictured_parts(subjects, "csv")
    drawn = [
        (part, Style(color_of(subject), 1.6), part.name.partition("-")[0].capitalize())
        for part, subject in zip(parts, subjects, strict=True)
    ]
    if subjects[0].design.number("kerf"):
        plain = [one._replace(design=one.design.change({"kerf": None})) for one in subjects]
        drawn += [(part, _DESIGNED, "As designed") for part in pictured_parts(plain, "csv")]
    for part, look, label in drawn:
        key[label] = look
        for contour in contours_of(part):
            points = points_along(contour)
            points = points[:: len(points) // _MOST_POINTS + 1]
            scene.shape(look, np.append(points, points[0]))
    for _, loop in marks_of(subjects, parts).lines if ending != "csv" else ():
        scene.shape(_MARK, np.append(points_along(loop, 30), loop[-1].end))
        key["Not cut"] = _MARK
    scene.view_around("whole", np.concatenate([points for points, _ in scene.shapes]))
    scene.view_around("tooth", parts[0].placed(parts[0].tooth), 0.4)
    return scene, key
