"""The likeliest gears at true size, to lay the real one on."""

from dataclasses import replace

import numpy as np

from ...base.errors import DesignError
from ...base.units import LENGTH
from ...geometry.profile.outline import generate_outline
from ...geometry.tools import Tool
from ...inputs.design import Design
from ...sheet.report.drawing.page import CENTER, DIMENSION, PAPERS, Box, Page
from ..identify import Candidate

_MARGIN, _HEAD, _CAPTION = 10.0, 20.0, 7.0
_MOST = 6


def _drawn(ranked: tuple[Candidate, ...]) -> list[tuple[str, Candidate]]:
    """Where the pressure angle is unknown, the two likeliest pitches stand at each usual one."""
    if ranked[0].measured.has_thickness:
        return [(one.name, one) for one in ranked[:_MOST]]
    return [
        (f"{one.name}, {angle:g}°", replace(one, blank=replace(one.blank, tool=Tool(one.blank.module, angle))))
        for one in ranked[:2]
        for angle in (20.0, 14.5, 25.0)
    ]


def _draw(page: Page, box: Box, name: str, candidate: Candidate) -> None:
    """The whole gear if it fits, and else the teeth round its top."""
    page.text(box.left, box.top + 4, f"{name}, shift {round(candidate.shift, 2) + 0.0:g}", 3.2, bold=True)
    box, radius = box._replace(top=box.top + _CAPTION), candidate.tip_diameter / 2
    try:
        outline = generate_outline(
            candidate.blank.cut(candidate.shift, tip_diameter=2 * radius), 0.005 * min(candidate.blank.module, 2)
        )
    except DesignError:
        page.text(box.left, box.top + 4, "No such gear can be cut.")
        return
    center = complex(box.middle.real, max(box.middle.imag, box.top + radius))
    points = center + (outline.points() @ [1, 1j]).conj()
    points = np.append(points, points[0])
    inside = (points.real >= box.left) & (points.real <= box.right) & (points.imag <= box.bottom)
    for run in np.split(np.arange(len(points)), np.flatnonzero(np.diff(inside)) + 1):
        if inside[run[0]] and len(run) > 1:
            page.line(DIMENSION, points[run])
    if center.imag + 2 < box.bottom:
        arm = min(radius / 3, box.bottom - center.imag)
        for way in (1, 1j):
            page.line(CENTER, (center - way * arm, center + way * arm))


def template_pages(design: Design, ranked: tuple[Candidate, ...]) -> list[Page]:
    """As many to a page as fit, and at least two."""
    size, drawn, pages = PAPERS["letter" if design.units == "inch" else "a4"], _drawn(ranked), []
    width, height = size.real - 2 * _MARGIN, size.imag - 2 * _MARGIN - _HEAD
    needed = max(one.tip_diameter for _, one in drawn) + 2
    columns, rows = (
        (3, 2)
        if needed + _CAPTION <= height / 2
        else (2, 1)
        if needed <= width / 2
        else (1, 1)
        if needed + _CAPTION <= height
        else (1, 2)
    )
    bar = 4 * 25.4 if design.units == "inch" else 100.0
    for first in range(0, len(drawn), columns * rows):
        page = Page("templates", f"Gears of {ranked[0].measured.teeth} teeth, at true size", size, "")
        page.text(_MARGIN, _MARGIN + 4, page.title, 4.2, bold=True)
        said = (
            f"Print at 100%, and check that the bar is {bar / LENGTH.scale(design.units):g} "
            f"{LENGTH.name(design.units)} long."
        )
        page.text(_MARGIN, _MARGIN + 10, f"{said} Lay the gear's face on each outline.")
        page.box(DIMENSION, Box(size.real - _MARGIN - bar, _MARGIN + 1, size.real - _MARGIN, _MARGIN + 4))
        for index, (name, candidate) in enumerate(drawn[first : first + columns * rows]):
            left, top = _MARGIN + index % columns * width / columns, _MARGIN + _HEAD + index // columns * height / rows
            _draw(page, Box(left, top, left + width / columns, top + height / rows), name, candidate)
        pages.append(page)
    return pages
