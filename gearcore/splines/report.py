"""The results of a spline."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from ..base.errors import Amount, Message
from ..base.units import ANGLE, COUNT, LENGTH, NUMBER, Unit
from ..base.verdict import Check, note
from ..inputs.design import Design
from ..results.table import Report, Row, compare, note_of, tabulate
from .fields import HALVES
from .joint import Half, Joint, widths_of
from .profile import Profile
from .study.joint import Spline, is_alone

_SOURCES = {
    "iso-4156": (
        "ISO 4156 was read second-hand. The tolerance of the roots, and the major diameter of a thinned shaft, rest "
        "on one source."
    ),
    "din-5480": (
        "DIN 5480 was read second-hand. Its tolerances and form diameters rest on one source, and are confirmed at "
        "few sizes. The limits of the tips and the root's radius are from recall."
    ),
    "ansi-b92.1": (
        "ANSI B92.1 was read second-hand. Its tolerances, pins and the shaft's minor diameter rest on one source, "
        "which no printed case checks. Editions differ in the roots."
    ),
}


@dataclass(frozen=True)
class Gauged:
    """A shaft or a hub, with its pin."""

    half: Half
    pin: float

    @property
    def fault(self) -> str | None:
        """Why the pin cannot measure it."""
        half, place = self.half, self.half.pin_place(self.pin)
        if place is None or None in (half.over_pins(width, self.pin) for width in half.widths.actual):
            return "does not seat on the flanks"
        center, contact = (half.sign * one for one in place)
        if contact > half.sign * half.tips[half.is_hub]:
            return "rests on the tips"
        if contact < half.sign * half.form_diameter:
            return "touches beyond the form diameter"
        return "rests on the root" if center - self.pin < half.sign * half.root_diameter else None

    @property
    def stands_out(self) -> bool:
        place, sign = self.half.pin_place(self.pin), self.half.sign
        return place is not None and sign * place[0] + self.pin > sign * self.half.tip_diameter

    def over_pins(self, end: int) -> float | None:
        return None if self.fault else self.half.over_pins(self.half.widths.actual[end], self.pin)

    def span(self, end: int) -> float | None:
        count = self.half.span_teeth
        return None if count is None else self.half.span(self.half.widths.actual[end], count)


def gauged(design: Design, joint: Joint) -> dict[str, Gauged]:
    def pin(index: int) -> float:
        of_a_gear = (design.optional("pin", index) or design.optional("pin")) if is_alone(design) else None
        return design.optional("spline-pin", index) or of_a_gear or joint.pins[index]

    return {name: Gauged(half, pin(index)) for index, (name, half) in enumerate(zip(HALVES, joint.halves, strict=True))}


def _limits(key: str, label: str, pick: Callable[[Gauged, int], float | None], meaning: str) -> list[Row[Gauged]]:
    def row(end: int, word: str) -> Row[Gauged]:
        return Row(f"{key}_{word}", f"{label}, {word}", "", LENGTH, lambda one: pick(one, end), meaning)

    return [row(1, "max"), row(0, "min")]


def _own(key: str, label: str, symbol: str, unit: Unit, meaning: str) -> Row[Gauged]:
    return Row(key, label, symbol, unit, lambda one: getattr(one.half, key), meaning)


def _other_limit(limits: tuple[float, float], half: Half) -> float | None:
    return None if limits[0] == limits[1] else limits[half.is_hub]


_WIDTHS = f"Of the shaft's tooth and of the hub's space, as an arc on the pitch circle. {note_of(widths_of)}"
_SIZE_ROWS: tuple[Row[Gauged], ...] = (
    _own("fit", "Fit", "", NUMBER, "As given, or the usual one."),
    _own("tip_diameter", "Tip diameter", "d_a", LENGTH, note_of(Half.tip_diameter)),
    Row("tip_limit", "Its other limit", "", LENGTH, lambda one: _other_limit(one.half.tips, one.half), "By ISO 286."),
    _own("form_diameter", "Form diameter", "d_F", LENGTH, "The involute must reach at least this far toward the root."),
    _own("root_diameter", "Root diameter", "d_f", LENGTH, note_of(Half.root_diameter)),
    Row(
        "root_limit",
        "Its other limit",
        "",
        LENGTH,
        lambda one: _other_limit(one.half.roots, one.half),
        "The total tolerance of class 7, over tan α. It has one source.",
    ),
    Row(
        "fillet_radius",
        "Fillet, as drawn",
        "ρ_f",
        LENGTH,
        lambda one: Profile(one.half, one.half.middle_width).fillet_radius,
        note_of(Profile.fillet_radius),
    ),
)
_WIDTH_ROWS = (
    *_limits("actual", "Actual", lambda one, end: one.half.widths.actual[end], _WIDTHS),
    *_limits("effective", "Effective", lambda one, end: one.half.widths.effective[end], _WIDTHS),
)
_GAUGE_ROWS: tuple[Row[Gauged], ...] = (
    Row(
        "pin",
        "Pin diameter",
        "D",
        LENGTH,
        lambda one: one.pin,
        "As given; ANSI's; or the next of the series R40 over the one that touches mid-flank.",
    ),
    *_limits("pins", "Over or between pins", Gauged.over_pins, note_of(Half.over_pins)),
    _own("span_teeth", "Teeth in the span", "k", COUNT, note_of(Half.span_teeth)),
    *_limits("span", "Span", Gauged.span, note_of(Half.span)),
)
_JOINT_ROWS: tuple[Row[Joint], ...] = (
    Row("designation", "Designation", "", NUMBER, lambda one: one.designation, "Of hub and shaft together."),
    Row("teeth", "Teeth", "z", COUNT, lambda one: one.shaft.teeth, "As given."),
    Row(
        "module", "Module", "m", Unit("mm"), lambda one: one.shaft.module, "As given, or 25.4 over the diametral pitch."
    ),
    Row("pressure_angle", "Pressure angle", "α", ANGLE, lambda one: one.shaft.pressure_angle, "As given, or 30°."),
    Row("reference_diameter", "Reference diameter", "d_B", LENGTH, lambda one: one.reference_diameter, "As given."),
    Row("shift", "Shift", "x", NUMBER, lambda one: one.shift, "x = (d_B − m·z − 1.1·m)/(2·m) (DIN 5480)."),
    Row(
        "pitch_diameter",
        "Pitch diameter",
        "d",
        LENGTH,
        lambda one: one.shaft.pitch_diameter,
        note_of(Half.pitch_diameter),
    ),
    Row(
        "base_diameter",
        "Base diameter",
        "d_b",
        LENGTH,
        lambda one: one.shaft.base_diameter,
        note_of(Half.base_diameter),
    ),
    Row(
        "basic_width",
        "Basic tooth and space",
        "w",
        LENGTH,
        lambda one: one.basic_width,
        "Half the pitch; with 2·x·m·tan α for DIN, and a little more for ANSI at 37.5° and 45°.",
    ),
    Row(
        "least_clearance",
        "Effective clearance, min",
        "",
        LENGTH,
        lambda one: one.clearances[0],
        note_of(Joint.clearances),
    ),
    Row(
        "greatest_clearance",
        "Effective clearance, max",
        "",
        LENGTH,
        lambda one: one.clearances[1],
        note_of(Joint.clearances),
    ),
)


def _checks(joint: Joint, halves: dict[str, Gauged]) -> Iterator[Check]:
    for name, one in halves.items():
        half, (least, most) = one.half, one.half.widths.actual
        if least > most:
            text = "At this length, the {}'s errors of form take up more than its whole tolerance. Use a coarser class."
            yield Check("tolerance", name, "fail", Message(text, name))
        if one.fault or not one.stands_out:
            ideal = half.pin_touching_at((joint.shaft.tip_diameter + joint.hub.tip_diameter) / 2, half.middle_width)
            text = "On the {}, a pin of {} {}. One of {} touches mid-flank."
            fault = f"{one.fault}, so no size is given" if one.fault else "does not stand out of the tips"
            yield Check("pin", name, "caution", Message(text, name, Amount(one.pin), fault, Amount(ideal)))
        if half.sign * (half.form_diameter - half.root_diameter) < 0:
            text = "The {}'s root lies short of its form diameter, and must be cut deeper than the standard's limit."
            yield Check("form", name, "caution", Message(text, name))
    if joint.hub.tip_diameter < joint.hub.base_diameter:
        text = "With so few teeth, the hub's tips lie inside the base circle. They are drawn radial there."
        yield Check("form", "hub", "caution", Message(text))
    if (least := joint.clearances[0]) < 0:
        yield note(
            "fit", None, "At its tightest this fit interferes by {}, and must be pressed together.", Amount(-least)
        )
    yield note("sources", None, _SOURCES[joint.standard] + " No load is rated.")


def spline_report(design: Design, spline: Spline) -> Report:
    halves = gauged(design, spline.joint)
    tables = (
        compare("Thickness and space width", _WIDTH_ROWS, halves),
        compare("Measuring", _GAUGE_ROWS, halves),
        compare("Diameters", _SIZE_ROWS, halves),
        tabulate("Spline", _JOINT_ROWS, spline.joint),
    )
    return Report(tables, (*spline.checks, *_checks(spline.joint, halves)))
