"""Export of a planetary set."""

from collections.abc import Sequence

from gearcore import Check, Design
from gearcore.export.study.subjects import Subject
from gearcore.trains.study.planetary import solve_planetary
from gearcore.trains.study.set_files import set_file, set_file_checks, set_subjects

from ...files import File
from ...page import Page
from ...state import State
from ..export.page import ExportPage


def _turning(design: Design, ending: str | None) -> list[Subject]:
    """In the picture the ring stands, and the sun drives."""
    gears = solve_planetary(design).gears
    sun, _, ring = gears.layout.teeth
    return set_subjects(design, gears, ending, (1.0, sun / (sun + ring)))


class SetExportPage(ExportPage):
    solves_pair = False

    def _contents(self, state: State, ending: str) -> tuple[list[Subject], Sequence[Check]]:
        solution = solve_planetary(state.design)
        found = (check for check in solution.checks if check.status != "pass" or check.note)
        return _turning(state.design, ending), (*set_file_checks(state.design, solution.gears, ending), *found)

    def _in_mesh(self, design: Design) -> list[Subject]:
        return _turning(design, None)

    def _file(self, design: Design, ending: str) -> File:
        return File(*set_file(design, solve_planetary(design).gears, ending))


def build() -> Page:
    return SetExportPage()
