"""The results of a suggestion of relief and crowning."""

from collections.abc import Iterator
from dataclasses import replace

from ...base.errors import Message
from ...base.units import LENGTH, NUMBER, RATIO, SMALL_LENGTH, STRESS, TORQUE, Unit
from ...base.verdict import Check
from ...rating.report.tables import rating_report
from ...results.table import Row, Table, compare, note_of, tabulate
from ..contact import LoadedMesh
from ..pattern import Pattern
from ..study.analysis import Analysis
from ..study.suggestion import adopting, duty_of, relief_diameter
from ..suggest import Suggestion, Worst


def _worst(key: str, label: str, unit: Unit, formula: object) -> Row[Worst]:
    return Row(key, label, "", unit, lambda one: getattr(one, key), f"The worst over the range. {note_of(formula)}")


_WORST: tuple[Row[Worst], ...] = (
    _worst("peak_to_peak_error", "Transmission error, p–p", SMALL_LENGTH, LoadedMesh.peak_to_peak_error),
    _worst("corner_load", "Corner load", RATIO, Pattern.corner_load),
    _worst("edge_load", "Edge load", RATIO, Pattern.edge_load),
    _worst("face_load_factor", "Face load factor", RATIO, Pattern.face_load_factor),
    _worst("peak_pressure", "Peak contact pressure", STRESS, Pattern.peak_pressure),
    Row(
        "root_stress",
        "Peak root stress",
        "",
        STRESS,
        lambda one: one.root_stress,
        "The worst over the range, of either gear.",
    ),
)


def suggestion_tables(analysis: Analysis, suggestion: Suggestion) -> tuple[Table, Table]:
    depth, _, crowning = suggestion.modification
    aim = "It gives the least peak-to-peak transmission error over the range, with no corner or edge contact."
    shape, duty = analysis.design.text("relief-shape"), suggestion.duty
    rows: tuple[Row[int], ...] = (
        Row("suggested_tip_relief", "Tip relief", "C_αa", SMALL_LENGTH, lambda _: depth, aim),
        Row(
            "suggested_tip_relief_diameter",
            "From diameter",
            "d_Ca",
            LENGTH,
            lambda part: relief_diameter(analysis, suggestion, part),
            note_of(relief_diameter),
        ),
        Row("suggested_relief_shape", "Relief shape", "", NUMBER, lambda _: shape, "As chosen."),
        Row("suggested_crowning", "Lead crowning", "C_β", SMALL_LENGTH, lambda part: 0.0 if part else crowning, aim),
    )
    low, high = (TORQUE.text(torque, analysis.design.units, brief=True) for torque in duty.torques)
    return (
        compare("Suggested", rows, {"pinion": 0, "gear": 1}),
        compare(f"From {low} to {high}", _WORST, {"as_designed": suggestion.before, "suggested": suggestion.after}),
    )


def link_table(analysis: Analysis, suggestion: Suggestion) -> Table:
    row = Row[str]("suggested_link", "Link", "", NUMBER, str, "The design with the suggestion adopted.")
    return tabulate("Adopted", [row], analysis.design.change(adopting(analysis, suggestion)).link())


def suggestion_checks(analysis: Analysis, suggestion: Suggestion) -> Iterator[Check]:
    """What was assumed, and each safety that would fail once the suggestion is adopted."""
    yield from duty_of(analysis)[1]
    if any((*analysis.load.allowable_root_stresses, *analysis.load.allowable_contact_stresses)):
        load = replace(analysis, deviations=suggestion.deviations).rated_load
        for check in rating_report(analysis.design, analysis.solution, load, analysis.modeled_stresses).checks:
            if check.status == "fail" and "safety" in check.name:
                yield Check(
                    "suggested_safety",
                    check.member,
                    "caution",
                    Message("With the suggestion adopted: {}", check.message),
                )
