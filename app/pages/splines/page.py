"""Splines: the limits of a shaft and its hub, and how to measure them."""

import cmath
import math
from dataclasses import replace

import numpy as np

from gearcore import Check, Design
from gearcore.base.errors import Message
from gearcore.base.units import LENGTH
from gearcore.inputs.table import field_names
from gearcore.splines.fields import STANDARDS
from gearcore.splines.report import gauged, spline_report
from gearcore.splines.study.files import spline_parts
from gearcore.splines.study.joint import Spline, is_alone, spline_of

from ...page import Page
from ...plots import style
from ...plots.drawing import Drawing
from ...plots.scene import Body, Scene
from ...state import State
from ...widgets import markup
from ...widgets.board import Board

_PIN = style.Style(style.ACCENT, 1.4, fill=0.25)
_KEY = {
    "Shaft": style.PINION_BODY,
    "Hub": style.GEAR_BODY,
    "Pitch circle": style.PITCH_CIRCLE,
    "Form circles": style.BASE_CIRCLE,
}
_EXAMPLE = Check(
    "example", None, "caution", Message("This is an example. Type a designation, or the teeth and the pitch.")
)


def with_a_spline(design: Design) -> tuple[Design, tuple[Check, ...]]:
    """The design, with an example's size where it gives none."""
    own = ("designation", "spline-teeth", "spline-module", "spline-dp", "reference-diameter")
    if any(map(design.has, own)) or (is_alone(design) and any(map(design.has, field_names(["spline"])))):
        return design, ()
    size: dict[str, dict[str, float]] = {
        "din-5480": {"reference-diameter": 25, "spline-module": 1.25},
        "ansi-b92.1": {"spline-teeth": 13, "spline-dp": 16},
    }
    return design.change(size.get(design.text("standard"), {"spline-teeth": 25, "spline-module": 1})), (_EXAMPLE,)


class SplinesPage(Page):
    solves_pair = False

    def __init__(self) -> None:
        self._drawing = Drawing("Shaft and hub", {"teeth": "Teeth", "whole": "Whole", "pins": "Pins"}, _KEY)
        self._board = Board(self._drawing.root)
        self.root = self._board.root

    async def show(self, state: State) -> None:
        (design, said), units = with_a_spline(state.design), state.units
        spline = spline_of(design)
        report, joint, scene = spline_report(design, spline), spline.joint, _scene(design, spline)
        state.hints |= {
            "spline-teeth": [str(joint.shaft.teeth)],
            "shaft-fit": [joint.shaft.fit],
            "hub-fit": [joint.hub.fit],
        }
        state.hints |= {"spline-angle": [f"{joint.shaft.pressure_angle:g}"]}
        state.hints |= (
            {"spline-dp": [f"{25.4 / joint.shaft.module:g}"]}
            if joint.standard == "ansi-b92.1"
            else {"spline-module": [f"{joint.shaft.module:g}"]}
        )
        state.hint("spline-length", LENGTH, spline.length)
        state.hint("spline-pin", LENGTH, *joint.pins)
        if joint.reference_diameter:
            state.hint("reference-diameter", LENGTH, joint.reference_diameter)

        state.subject = f"Spline {joint.designation}"
        self._drawing.show(scene, units, _KEY | {"Pins": _PIN})
        sizes = [
            markup.headline(
                f"{label} Ø{one.pin / LENGTH.scale(units):.4g} pins",
                " to ".join(LENGTH.brief(one.over_pins(end) or 0.0, units) for end in (0, 1)),
                LENGTH.name(units),
                role,
            )
            for label, one, role in zip(
                ("Shaft, over", "Hub, between"), gauged(design, joint).values(), ("pinion", "gear"), strict=True
            )
            if not one.fault
        ]
        checks = (*said, *report.checks)
        self._board.show(
            markup.readout(
                markup.headline(STANDARDS[joint.standard], f"{joint.shaft.teeth} teeth"),
                *sizes,
                markup.verdict(checks, "Fits", "See checks"),
            ),
            markup.check_list(said, units) + markup.report(report, units),
        )


def _scene(design: Design, spline: Spline) -> Scene:
    """Beside the two in engagement, each stands alone with a pin."""
    joint, scene = spline.joint, Scene()
    (shaft, hub), module, radius = spline_parts(design, spline), joint.shaft.module, joint.shaft.tip_diameter / 2
    scene.bodies += [
        Body(shaft.outline, shaft.placement, style.PINION_BODY),
        Body(hub.outline, hub.placement, style.GEAR_BODY, hub.back_radius),
    ]
    scene.circles += [
        (0j, joint.shaft.pitch_diameter / 2, style.PITCH_CIRCLE),
        *((0j, half.form_diameter / 2, style.BASE_CIRCLE) for half in joint.halves),
    ]
    scene.view("teeth", 1j * (radius - 0.6 * module), 8 * module, 4 * module)
    scene.view_around("whole", hub.back_radius * np.array([1 + 1j, -1 - 1j]), 0.03)
    aside, pins = 8 * hub.back_radius, list[complex]()
    for index, (part, one) in enumerate(zip((shaft, hub), gauged(design, joint).values(), strict=True)):
        center, teeth = aside + index * 2.2 * hub.back_radius, joint.shaft.teeth
        placement = replace(part.placement, center=center, angle=math.pi / teeth)
        scene.bodies.append(Body(part.outline, placement, (style.PINION_BODY, style.GEAR_BODY)[index], hub.back_radius))
        pins += [center + hub.back_radius * corner for corner in (1 + 1j, -1 - 1j)]
        if (place := one.half.pin_place(one.pin)) and not one.fault:
            for turn in (0, teeth // 2):
                middle = center + 0.5j * place[0] * cmath.exp(2j * math.pi * turn / teeth)
                scene.shape(_PIN, middle + one.pin / 2 * np.exp(2j * np.pi * np.arange(48) / 48))
    scene.view_around("pins", np.array(pins), 0.03)
    return scene


def build() -> Page:
    return SplinesPage()
