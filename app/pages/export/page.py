"""Export: the part as it will be written, and the gears turning in mesh."""

from collections.abc import Sequence

from gearcore import Check, Design, DesignError
from gearcore.base.units import FINE_LENGTH, LENGTH
from gearcore.base.verdict import distinct
from gearcore.export.command import profile
from gearcore.export.report.part import part_tables
from gearcore.export.study.checks import export_checks
from gearcore.export.study.files import export_file
from gearcore.export.study.marks import marks_of
from gearcore.export.study.parts import FLAT, tolerance_of
from gearcore.export.study.subjects import Subject, subjects_of
from gearcore.results.table import Report
from gearcore.shifts.study.blanks import face_width_of, is_pair

from ...files import File
from ...page import Page
from ...plots.drawing import Drawing
from ...plots.perspective import color_of, perspective_scene, pictured_parts
from ...plots.style import Style
from ...state import State
from ...widgets import markup
from ...widgets.board import Board, html, show_box
from ...widgets.tabs import download_button, tab_links
from .plots import flat_picture

_USES = {
    "step": "True solids, for CAD",
    "dxf": "For cutters and CAD",
    "svg": "At true size",
    "3mf": "For printing, with units",
    "stl": "For printing",
    "csv": "Points of the outline",
}


class ExportPage(Page):
    def __init__(self) -> None:
        self._bar = html("controls")
        self._part = Drawing("As it will be written", {"whole": "Whole", "tooth": "Tooth"}, {}, turns=True, waits=True)
        self._part.root.insert(0, self._bar)
        self._mesh = Drawing("In mesh", {}, {}, turns=True)
        self._mesh.root.css_classes = ["card", "inset"]
        self._board = Board(self._part.root)
        self.root = self._board.root
        self.root.insert(2, self._mesh.root)

    def _contents(self, state: State, ending: str) -> tuple[list[Subject], Sequence[Check]]:
        """What the file holds, and what to know of it."""
        design, _ = state.design, state.member
        found = (check for check in profile(design).report.checks if check.status != "pass" or check.note)
        return subjects_of(design), distinct((*export_checks(design, ending), *found))

    def _in_mesh(self, design: Design) -> list[Subject]:
        return subjects_of(design.change({"export": "pair"})) if is_pair(design) else []

    def _file(self, design: Design, ending: str) -> File:
        return File(*export_file(design, ending))

    async def show(self, state: State) -> None:
        design, units, ending = state.design, state.units, state.design.text("format")
        # The tabs must lead away from a format that is refused.
        tabs = tab_links(state, "format", "Formats")
        button = download_button(ending, f"Download {ending.upper()}", ending.upper())
        self._bar.object = f'<div class="bar">{tabs}<div class="downloads main">{_USES[ending]} {button}</div></div>'
        subjects, checks = self._contents(state, ending)
        if ending in FLAT:
            scene, key = flat_picture(subjects, ending)
        else:
            scene = perspective_scene(subjects, "As it will be written")
            key = {one.name.partition("-")[0].capitalize(): Style(color_of(one), 0, fill=0.8) for one in subjects}
        mesh, remarks = None, list[str]()
        try:
            if (ending in FLAT or len(subjects) == 1) and (gears := self._in_mesh(design)):
                mesh = perspective_scene(gears, "In mesh")
        except DesignError as error:
            remarks.append(f"The gears in mesh are not shown ({error.field}: {error.cause.text(units)})")
        if ending in ("dxf", "svg") and design.text("data-layer") == "yes":
            remarks.append("Data layer: " + ". ".join(marks_of(subjects, pictured_parts(subjects, "csv")).texts))
        report, width = (
            Report(part_tables(subjects), tuple(checks)),
            face_width_of(design, subjects[0].member.blank.module),
        )
        state.hint("face-width", LENGTH, width)

        self._part.show(scene, units, key)
        show_box(self._mesh.root, mesh is not None)
        self.root.css_classes = ["board", *["with-inset"] * (mesh is not None)]
        if mesh:
            self._mesh.show(mesh, units)
        headline = markup.readout(
            markup.headline("Contents", _holding(subjects)),
            markup.headline("Teeth", " / ".join(str(one.member.teeth or "rack") for one in _kinds(subjects))),
            *[markup.figure("Face width", width, LENGTH, units)] * (ending not in FLAT),
            markup.figure("True within", max(tolerance_of(one, ending) for one in subjects), FINE_LENGTH, units),
            markup.verdict(checks),
        )
        self._board.show(headline, markup.report(report, units) + "".join(map(markup.note, remarks)))

    async def download(self, state: State, name: str) -> File:
        if name == "dxf":
            await state.host.load("ezdxf")
        return self._file(state.design, name)


def _kinds(subjects: Sequence[Subject]) -> list[Subject]:
    """One of the planets stands for all."""
    return list({id(one.member): one for one in subjects}.values())


def _holding(subjects: Sequence[Subject]) -> str:
    if len(subjects) > 1:
        return "The set" if len(subjects) > 2 else "The pair"
    [subject] = subjects
    return "One tooth" if subject.design.text("export") == "tooth" else f"The {subject.name}"


def build() -> Page:
    return ExportPage()
