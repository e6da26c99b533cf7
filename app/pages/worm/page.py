"""Worm: a worm, and the wheel that its hob cuts."""

from gearcore import Check, DesignError
from gearcore.base.errors import at_most
from gearcore.base.units import ANGLE, LENGTH, NUMBER
from gearcore.worms.command import worm
from gearcore.worms.drive import WormDrive
from gearcore.worms.report.tables import worm_report
from gearcore.worms.study.drive import worm_of

from ...files import File
from ...page import Page
from ...plots.drawing import Drawing
from ...state import State
from ...subject import worm_drive_of
from ...widgets import markup
from ...widgets.backlash import usual_backlash_offer
from ...widgets.board import Board, html
from ...widgets.tabs import download_buttons
from .plots import CONTACT_KEY, SECTION_KEY, SECTION_VIEWS, contact_scene, section_scene

_FILES = {"step": "STEP", "3mf": "3MF", "stl": "STL", "html": "Sheet"}
_HINTS = {
    "worm-distance": ("center_distance", LENGTH),
    "worm-diameter": ("worm_diameter", LENGTH),
    "lead-angle": ("lead_angle", ANGLE),
    "wheel-shift": ("wheel_shift", NUMBER),
    "wheel-width": ("wheel_width", LENGTH),
    "wheel-outside": ("wheel_outside", LENGTH),
    "worm-length": ("worm_length", LENGTH),
    "worm-wire": ("wire", LENGTH),
}


def section_height(state: State, drive: WormDrive) -> float:
    height = state.design.optional("worm-section")
    if height is not None and abs(height) > drive.face_width / 2:
        raise DesignError("worm-section", "must be within {} of the mid-plane.", at_most(drive.face_width / 2))
    return 0.4 * drive.face_width if height is None else height


class WormPage(Page):
    solves_pair = False

    def __init__(self) -> None:
        self._sections = Drawing("In section", SECTION_VIEWS, SECTION_KEY, turns=True)
        self._contact = Drawing("Lines of contact, along the worm's axis", {"rim": "Fit"}, CONTACT_KEY)
        self._contact.root.append(html("controls", f'<div class="bar">{download_buttons(_FILES)}</div>'))
        self._board = Board(self._sections.root, self._contact.root)
        self.root = self._board.root
        # What to know about the last file, and the link that it was made from.
        self._saved: tuple[str, tuple[Check, ...]] = "", ()

    async def show(self, state: State) -> None:
        design, units, solved = state.design, state.units, worm_of(state.design)
        report, height = worm_report(solved, oils=True), section_height(state, solved.drive)
        figures = {row.key: cells[0] for table in report.tables for row, cells in table.rows}
        for name, (key, unit) in _HINTS.items():
            state.hint(name, unit, float(figures[key] or 0.0))
        state.hint("worm-section", LENGTH, height)
        state.subject = worm_drive_of(state, solved.drive.worm.starts, solved.drive.teeth)
        self._sections.show(section_scene(solved.drive, height), units)
        self._contact.show(contact_scene(solved.drive, height), units)
        headline = markup.figures(report, ("center_distance", "ratio", "lead_angle", "efficiency"), units)
        cautions = self._saved[1] if self._saved[0] == design.link() else ()
        self._board.show(
            markup.readout(*headline, markup.verdict(report.checks)),
            usual_backlash_offer(design, "worm-backlash", solved.drive.center_distance, solved.drive.module)
            + markup.check_list(cautions, units)
            + markup.report(report, units),
        )

    async def download(self, state: State, name: str) -> File:
        filename, content, checks = worm(state.design).file(name)
        self._saved = state.design.link(), checks
        return File(filename, content)


def build() -> Page:
    return WormPage()
