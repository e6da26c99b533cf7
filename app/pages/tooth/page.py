"""Tooth: what does this tool really cut?"""

from gearcore import Check, Member
from gearcore.base.units import LENGTH
from gearcore.export.command import profile
from gearcore.export.study.subjects import limited_member, subjects_of
from gearcore.geometry.profile.rolling import is_shaped
from gearcore.shifts.study.blanks import face_width_of
from gearcore.shifts.study.gears import member_part

from ...files import File
from ...page import Page
from ...plots import style
from ...plots.drawing import Drawing
from ...plots.perspective import perspective_scene
from ...state import State
from ...widgets import markup
from ...widgets.board import Board, html
from ...widgets.tabs import download_buttons, tab_links
from . import plots as tooth

_HEADLINE = ("form_diameter", "form_height", "undercut_depth", "least_fillet_radius", "tip_thickness")


class ToothPage(Page):
    def __init__(self) -> None:
        self._tabs = html("controls")
        self._drawing = Drawing("The tooth", tooth.VIEWS, {}, turns=True, waits=True)
        self._drawing.root.insert(0, self._tabs)
        self._tool = Drawing("The tool", {"fit": "Fit"}, {})
        self._tool.root.css_classes = ["card", "inset"]
        self._board = Board(self._drawing.root)
        self.root = self._board.root
        self.root.insert(2, self._tool.root)
        self.root.css_classes = ["board", "with-inset"]
        self._tool_shown: object = None
        # What to know about the last file, and the link that it was made from.
        self._saved: tuple[str, tuple[Check, ...]] = "", ()

    async def show(self, state: State) -> None:
        design, units = state.design, state.units
        finished, result = state.member, profile(design)
        member, report = result.member, result.report
        saved = self._saved[1] if self._saved[0] == design.link() else ()
        cautions = [check for check in saved if check.name not in {one.name for one in report.checks}]
        scene, key = _picture(state, member)
        # Most edits leave a hob as it was; a shaper cutter is drawn to suit its gear.
        subject = finished if is_shaped(member) else finished.blank.tool, units
        tool = None if subject == self._tool_shown else tooth.tool_picture(state.member)

        self._tabs.object = _tabs(state)
        self._drawing.show(scene, units, key)
        if tool:
            self._tool.show(tool[0], units, tool[1])
            self._tool_shown = subject
        self._board.show(
            markup.readout(*markup.figures(report, _HEADLINE, units), markup.verdict(report.checks)),
            markup.check_list(cautions, units) + markup.report(report, units, state.cures),
        )

    async def download(self, state: State, name: str) -> File:
        if name == "dxf":
            await state.host.load("ezdxf")
        filename, content, checks = profile(state.design).file(name)
        self._saved = state.design.link(), checks
        return File(filename, content)


def _picture(state: State, member: Member) -> tooth.Picture:
    match state.design.text("picture"):
        case "rolling":
            return tooth.rolling_picture(limited_member(state.design, state.member, member_part(state.design)))
        case "locus":
            return tooth.locus_picture(member)
        case "whole":
            return _whole(state, member)
        case _:
            return tooth.tooth_picture(member)


def _whole(state: State, member: Member) -> tooth.Picture:
    design, index = state.design, member_part(state.design)
    kind = "rack" if member.blank.is_rack else "whole ring" if member.blank.is_ring else "whole gear"
    subjects = subjects_of(design.change({"export": None, "print-clearance": None}))
    scene, width = perspective_scene(subjects, f"The {kind}"), face_width_of(design, member.blank.module)
    face = f"{LENGTH.brief(width, state.units)} {LENGTH.name(state.units)}"
    label = f"Face width {face}" + ("" if design.has("face-width") else ", assumed")
    return scene, {label: (style.PINION_BODY, style.GEAR_BODY)[index]}


def _tabs(state: State) -> str:
    buttons = download_buttons({ending: ending.upper() for ending in ("dxf", "svg", "csv", "stl")})
    return f'<div class="bar">{tab_links(state, "picture", "Pictures")}{buttons}</div>'


def build() -> Page:
    return ToothPage()
