"""Export of a worm drive."""

from gearcore import Design
from gearcore.base.units import FINE_LENGTH
from gearcore.results.table import Report
from gearcore.worms.report.tables import worm_report
from gearcore.worms.study.drive import worm_of
from gearcore.worms.study.files import lofts_of, tolerance_of, worm_file

from ...files import File
from ...page import Page
from ...state import State
from ...subject import worm_drive_of
from ...widgets import markup
from ..export.dialog import Dialog, Shown
from ..worm.plots import SECTION_KEY, section_scene


class WormExportPage(Dialog):
    solves_pair = False
    endings = ("step", "3mf", "stl")

    def _shown(self, state: State, ending: str) -> Shown:
        design, units, solved = state.design, state.units, worm_of(state.design)
        report, scene = worm_report(solved), section_scene(solved.drive, 0.0)
        scene.title, scene.views = "In the mid-plane", {"whole": scene.views["whole"], "tooth": scene.views["mid"]}
        state.subject = worm_drive_of(state, solved.drive.worm.starts, solved.drive.teeth)
        headline = markup.readout(
            markup.headline("Contents", ", ".join(one.name for one in lofts_of(design, solved.drive)).capitalize()),
            markup.figure("Tolerance", tolerance_of(design, solved.drive, ending), FINE_LENGTH, units),
            markup.verdict(report.checks),
        )
        return Shown((scene, SECTION_KEY), headline, markup.report(Report(report.tables[2::2], report.checks), units))

    def _file(self, design: Design, ending: str) -> File:
        return File(*worm_file(design, worm_of(design).drive, ending)[:2])


def build() -> Page:
    return WormExportPage()
