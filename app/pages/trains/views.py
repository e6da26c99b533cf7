"""The Trains page's tabs for compound trains, the chariot and efficiency. Each `show` gives headline and results."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from html import escape
from typing import TypeAlias

from gearcore.base.units import ANGLE, LENGTH, NUMBER, PERCENT, SHAFT_SPEED
from gearcore.inputs.field import Value
from gearcore.inputs.table import GROUPS
from gearcore.shifts.study.blanks import is_pair
from gearcore.trains.command.losses import mesh_efficiency
from gearcore.trains.efficiency import LUBRICANTS, Measurement
from gearcore.trains.report.compound import chariot_report, exact_value, train_report
from gearcore.trains.report.efficiency import lubricant_listing
from gearcore.trains.study.compound import journey_of, train_of
from gearcore.trains.study.efficiency import Drive

from ...plots.chart import Chart
from ...plots.drawing import Drawing
from ...state import State
from ...subject import gears_of, joined
from ...widgets import markup
from .plots import CHARIOT_KEY, chariot_scene, show_efficiency, show_lubricants, show_speeds

Changes: TypeAlias = Mapping[str, Value | Sequence[Value]]

_CORNERING: Changes = {"first-speed": 100, "last-speed": 60}
_DIFFERENTIALS: dict[str, Changes] = {
    "Bevel differential": {"meshes": "30:20:30 differential", **_CORNERING},
    "Spur differential with a ring": {"meshes": "40:20, 60:120i", **_CORNERING},
    "All-external differential": {"meshes": "60:60, 20:40:20", **_CORNERING},
}
_CHARIOTS: dict[str, Changes] = {
    "True wheels": {},
    "Wheels 5 % too large": {"wheel-radius": 525},
    "One wheel 1 % too large": {"wheel-radius": (500, 505)},
}


def _against_first(after: Measurement) -> Changes:
    before = LUBRICANTS[0].measurement
    torques = before.input_torque, after.input_torque
    return {
        "mesh-type": "worm",
        "input-torque": torques,
        "output-torque": before.output_torque,
        "input-speed": before.speed,
    }


_DRIVES: dict[str, Changes] = {
    "Nine lubricants": {"mesh-type": "worm", "lubricants": "show"},
    "The best against the factory fill": _against_first(LUBRICANTS[6].measurement),
    "A self-locking worm": {"mesh-type": "worm", "lead-angle": 3, "mesh-friction": 0.08},
}


def _fresh(state: State, group: str, changes: Changes) -> str:
    """A link on which a group holds these values and no others."""
    return state.link({**dict.fromkeys(field.name for field in GROUPS[group].fields), **changes})


def _examples(state: State, group: str, examples: Mapping[str, Changes]) -> str:
    links = (f"<a {markup.href(_fresh(state, group, one))}>{escape(name)}</a>" for name, one in examples.items())
    return markup.section("Examples", f'<p class="note">{" · ".join(links)}</p>')


class CompoundView:
    def __init__(self) -> None:
        self._chart = Chart("Speeds of the three members")
        self.root = self._chart.root

    def show(self, state: State) -> tuple[str, str]:
        train, units = train_of(state.design), state.units
        speeds = {"first": train.speeds.first, "last": train.speeds.last, "arm": train.speeds.arm}
        for name, speed in speeds.items():
            state.hint(f"{name}-speed", SHAFT_SPEED, speed)
        state.subject = f"Train of {state.design.text('meshes')}"
        show_speeds(self._chart, train)
        exact = exact_value(train)
        headline = markup.readout(
            markup.headline("Train value", exact if len(exact) < 14 else "see table"),
            markup.figure("First gear", speeds["first"], SHAFT_SPEED, units, "pinion"),
            markup.figure("Arm", speeds["arm"], SHAFT_SPEED, units),
            markup.figure("Last gear", speeds["last"], SHAFT_SPEED, units, "gear"),
        )
        return headline, markup.report(train_report(train), units) + _examples(state, "compound", _DIFFERENTIALS)


class ChariotView:
    def __init__(self) -> None:
        self._drawing = Drawing("The chariot from above", {"path": "Path"}, CHARIOT_KEY)
        self.root = self._drawing.root

    def show(self, state: State) -> tuple[str, str]:
        journey, units = journey_of(state.design), state.units
        chariot = journey.chariot
        state.hint("track-width", LENGTH, chariot.track)
        state.hint("wheel-radius", LENGTH, *chariot.radii)
        state.hint("turn-radius", LENGTH, journey.radius)
        state.subject = "A south-pointing chariot"
        self._drawing.show(chariot_scene(journey), units)
        headline = markup.readout(
            markup.figure("True wheel radius", chariot.true_radius, LENGTH, units),
            markup.figure("Turn", journey.turn, ANGLE, units),
            markup.figure("Pointer drift", journey.drift, ANGLE, units),
        )
        return headline, markup.report(chariot_report(journey), units) + _examples(state, "chariot", _CHARIOTS)


class EfficiencyView:
    def __init__(self) -> None:
        self._chart = Chart("Efficiency against friction")
        self.root = self._chart.root

    def show(self, state: State) -> tuple[str, str]:
        design, units = state.design, state.units
        kind = design.text("mesh-type")
        if kind != "worm" and is_pair(design):
            _ = state.solution  # asking for it puts its values in the empty fields
        result = mesh_efficiency(design)
        drive = result.drive
        assert drive is not None
        if kind == "worm":
            state.subject = f"Worm drive of {drive.losses.ratio:.5g} to 1"
        elif kind == "crossed":
            state.subject = joined(gears_of(state, one=True), "on crossed axes")
        hints = (
            ("mesh-friction", NUMBER, drive.friction),
            ("lead-angle", ANGLE, drive.mesh.lead_angle),
            ("measured-ratio", NUMBER, drive.losses.ratio),
            ("input-speed", SHAFT_SPEED, drive.speed),
        )
        for name, unit, value in hints:
            if value is not None:
                state.hint(name, unit, value)
        results = markup.report(replace(result.report, listings=()), units)
        if drive.lubricants:
            show_lubricants(self._chart)
            links = [None, *(_comparison(state, drive, one.measurement) for one in LUBRICANTS[1:])]
            listing = lubricant_listing(drive).only("lubricant", "efficiency", "implied_friction")
            results = markup.listing(listing, units, links, "vs A") + results
        else:
            show_efficiency(self._chart, drive)
        if kind == "crossed":
            link = markup.href(state.link({"page": "hobbing", "mate": "gear"}))
            results += f'<p class="note"><a {link}>Set the crossed mate on the Hobbing page</a></p>'
        return _efficiencies(state, drive), results + _examples(state, "efficiency", _DRIVES)


def _comparison(state: State, drive: Drive, test: Measurement) -> str:
    """Return a link that compares a lubricant test with the first, on the user's worm if its ratio is the same."""
    if drive.mesh.lead_angle is not None and drive.is_of(test):
        return state.link({**_against_first(test), "lubricants": None, "measured-ratio": None})
    return _fresh(state, "efficiency", _against_first(test))


def _efficiencies(state: State, drive: Drive) -> str:
    figures, forward = [], drive.mesh.losses
    for losses, name, role in zip((forward, forward.reversed()), drive.mesh.names, ("pinion", "gear"), strict=True):
        label, value = f"{name.capitalize()} driving", 100 * losses.efficiency(drive.friction)
        locked = markup.headline(label, "Self-locking", role=role)
        figures.append(markup.figure(label, value, PERCENT, state.units, role) if value > 0 else locked)
    figures.append(markup.figure("At friction", drive.friction, NUMBER, state.units))
    labels = ("Measured before", "Measured after") if len(drive.measurements) == 2 else ("Measured",)
    for label, one in zip(labels, drive.measurements, strict=False):
        figures.append(markup.figure(label, 100 * one.efficiency, PERCENT, state.units))
    return markup.readout(*figures)


VIEWS: dict[str, type] = {"compound": CompoundView, "chariot": ChariotView, "efficiency": EfficiencyView}
