"""Design: what offsets, what dimensions, and is it sound?"""

from gearcore.shifts import command
from gearcore.shifts.study.blanks import is_pair

from ...page import Page
from ...plots.drawing import Drawing
from ...plots.mesh import MESH_KEY, mesh_scene
from ...state import State, SupersededError
from ...widgets import markup
from ...widgets.backlash import backlash_offer
from ...widgets.board import Board, show_box
from .comparison import Pin, Pinned, results_html
from .pinned import PINNED_KEY, add_pinned


class DesignPage(Page):
    def __init__(self) -> None:
        self._drawing = Drawing("The gears in mesh", {"mesh": "Mesh", "whole": "Both gears"}, MESH_KEY, turns=True)
        self._board = Board(self._drawing.root)
        self._pin = Pin()
        self._alone: Drawing | None = None
        self.root = self._board.root

    def _show_alone(self, state: State) -> None:
        from gearcore.export.command import gear

        from ...plots.alone import ALONE_KEY, alone_scene

        design, member, units = state.design, state.member, state.units
        report, scene = gear(design).report, alone_scene(member, int(design.number("rack-teeth")))
        if self._alone is None:
            self._alone = Drawing("The gear", {"whole": "Whole", "mesh": "Teeth"}, ALONE_KEY)
            self._board.pictures.append(self._alone.root)
        self._choose(alone=True)
        self._alone.show(scene, units)
        self.root.css_classes = ["board"]
        keys = ("blank_diameter", "rack_length", "rack_pitch", "depth_of_cut", "lead", "tooth_thickness")
        more = (
            "Give the pinion's teeth to make it a pair."
            if member.blank.is_rack
            else "Give the gear's teeth too, to make it a pair."
        )
        self._board.show(
            markup.readout(*markup.figures(report, keys, units), markup.verdict(report.checks)),
            markup.report(report, units, state.cures) + markup.note(f"It has no mate. {more}"),
        )

    def _choose(self, *, alone: bool) -> None:
        if self._alone:
            show_box(self._alone.root, alone)
            show_box(self._drawing.root, not alone)

    async def show(self, state: State) -> None:
        if not is_pair(state.design):
            self._show_alone(state)
            return
        solution, units = state.solution, state.units
        pair, report = solution.pair, command.pair(state.design).report
        scene, key = mesh_scene(pair), MESH_KEY
        pinned = await self._pin.solved(state)
        if not state.is_current():
            raise SupersededError
        if isinstance(pinned, Pinned):
            add_pinned(scene, pair, pinned.scene, pinned.pair)
            key = MESH_KEY | PINNED_KEY

        self.root.css_classes = ["board", "halves"] if pinned else ["board"]
        self._choose(alone=False)
        self._drawing.show(scene, units, key)
        results = backlash_offer(state.design, solution) + results_html(state, report, pinned)
        self._board.show(markup.pair_readout(pair, report.checks, units), results)


def build() -> Page:
    return DesignPage()
