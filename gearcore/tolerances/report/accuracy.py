"""The results of accuracy: the tolerances of a class, and the class that measured deviations meet."""

from collections.abc import Iterator, Mapping

from ...base.errors import Amount, Message
from ...base.units import COUNT, MICRONS, NUMBER
from ...base.verdict import Check, listed, note
from ...results.table import Listing, Row, Table, compare, listing, note_of
from ..accuracy import CLASSES, PROCESSES, Accuracy, Process, agma_quality
from ..fields import MEASURED
from ..study.limits import GearLimits

_OTHERS = {
    "sector_pitch": ("Sector pitch", "F_pk"),
    "adjacent_pitch": ("Adjacent pitch difference", "f_u"),
    "tooth_composite": ("Single flank, tooth to tooth", "f_is"),
    "total_composite": ("Single flank, total", "F_is"),
}
# Class 5 in µm, of 2013 and of 1995.
_FORMULAS = {
    "single_pitch": ("0.001·d + 0.4·m + 5", "0.3·(m + 0.4·√d) + 4"),
    "total_pitch": ("0.002·d + 0.55·√d + 0.7·m + 12", "0.3·m + 1.25·√d + 7"),
    "total_profile": ("√(f_Hα² + f_fα²)", "3.2·√m + 0.22·√d + 0.7"),
    "profile_form": ("0.55·m + 5", "2.5·√m + 0.17·√d + 0.5"),
    "profile_slope": ("±(0.001·d + 0.4·m + 4)", "±(2·√m + 0.14·√d + 0.5)"),
    "total_helix": ("√(f_Hβ² + f_fβ²)", "0.1·√d + 0.63·√b + 4.2"),
    "helix_form": ("0.07·√d + 0.45·√b + 4", "0.07·√d + 0.45·√b + 3"),
    "helix_slope": ("±(0.05·√d + 0.35·√b + 4)", "±(0.07·√d + 0.45·√b + 3)"),
    "runout": ("0.9·F_p", "0.8·F_p"),
    "sector_pitch": ("f_p + (4·k/z)·(0.001·d + 0.55·√d + 0.3·m + 7), over k ≈ z/8 pitches", ""),
    "adjacent_pitch": ("√2·f_p", ""),
    "tooth_composite": ("0.375·m + 5", ""),
    "total_composite": ("F_p + f_is", ""),
}


def _note(key: str) -> str:
    recent, former = _FORMULAS[key]
    also = f" In 1995: {former}, with each size at the geometric mean of its band." if former else ""
    return f"Class 5 of ISO 1328-1:2013: {recent}.{also} Each class is √2 times the one before, and then rounded."


def _tolerance_row(key: str, label: str, symbol: str) -> Row[GearLimits]:
    return Row(key, label, symbol, MICRONS, lambda one: one.tolerance(key), _note(key))


ACCURACY_ROWS: tuple[Row[GearLimits], ...] = (
    Row("accuracy", "Class", "A", COUNT, lambda one: one.grade, "The flank tolerance class of ISO 1328-1, as given."),
    *(_tolerance_row(key, *words) for key, words in (MEASURED | _OTHERS).items()),
    Row(
        "sector_pitches",
        "Pitches in a sector",
        "k",
        COUNT,
        lambda one: one.tolerance("sector_pitch") and one.accuracy.sector_pitches,
        note_of(Accuracy.sector_pitches),
    ),
    Row(
        "agma_quality",
        "Old AGMA number, about",
        "Q",
        COUNT,
        lambda one: None if one.grade is None else agma_quality(one.grade),
        note_of(agma_quality),
    ),
)


def _class_met(gear: GearLimits, keys: list[str]) -> int | None:
    met = [gear.accuracy.class_met(key, gear.measured[key]) for key in keys if key in gear.measured]
    return None if not met or None in met else max(grade or 0 for grade in met)


def _met_row(key: str, label: str, symbol: str) -> Row[GearLimits]:
    return Row(f"{key}_class", label, symbol, COUNT, lambda one: _class_met(one, [key]), note_of(Accuracy.class_met))


_MET_ROWS: tuple[Row[GearLimits], ...] = (
    Row(
        "measured_class",
        "All that were measured",
        "",
        COUNT,
        lambda one: _class_met(one, list(MEASURED)),
        "The coarsest of the classes below. A gear has that class only if the other deviations meet it too.",
    ),
    *(_met_row(key, *words) for key, words in MEASURED.items()),
)


def accuracy_tables(gears: Mapping[str, GearLimits], edition: str) -> tuple[Table, Table]:
    return compare(f"Tolerances, ISO 1328-1:{edition}", ACCURACY_ROWS, gears), compare("Class met", _MET_ROWS, gears)


def classes_listing(gear: GearLimits, role: str) -> Listing:
    """The main tolerances of one gear, in every class."""

    def column(key: str) -> Row[int]:
        return Row(key, *MEASURED[key], MICRONS, lambda grade: gear.accuracy.tolerance(key, grade), _note(key))

    columns = [Row[int]("accuracy", "Class", "A", COUNT, float, "Lower is finer.")]
    columns += map(column, ("single_pitch", "total_pitch", "total_profile", "total_helix", "runout"))
    return listing("classes", f"The {role} in every class", columns, CLASSES[gear.accuracy.edition])


def process_listing() -> Listing:
    said = note_of(Process)
    columns: tuple[Row[Process], ...] = (
        Row("process", "Teeth", "", NUMBER, lambda one: one.name, said),
        Row("best", "At best", "", COUNT, lambda one: one.best, said),
        Row("usual", "Usual", "", COUNT, lambda one: one.usual, said),
        Row("remark", "Remark", "", NUMBER, lambda one: one.remark, said),
    )
    return listing("processes", "Which class to ask for", columns, PROCESSES)


def accuracy_checks(gear: GearLimits, role: str) -> Iterator[Check]:
    edition = gear.accuracy.edition
    if gear.grade is None and not gear.measured:
        return
    if outside := gear.accuracy.outside:
        text = f"ISO 1328-1:{edition} is for {listed(outside)}. The {role}'s tolerances are extrapolated."
        yield Check("accuracy_range", role, "caution", Message(text))
    if gear.member.blank.is_rack:
        yield note(
            "accuracy", role, "ISO 1328-1 has no racks. This one gets the sizes of {}, over a like length.", gear.lender
        )
    for key, deviation in gear.measured.items():
        grade = CLASSES[edition][-1] if gear.grade is None else gear.grade
        tolerance = gear.accuracy.tolerance(key, grade) or 0.0
        met = abs(deviation) <= tolerance
        if gear.grade is not None or not met:
            text = f"The {role}'s measured {MEASURED[key][0].lower()} deviation, {{}}, is {{}} class {grade}'s {{}}."
            message = Message(text, Amount(deviation, MICRONS), "within" if met else "over", Amount(tolerance, MICRONS))
            yield Check(
                f"measured_{key}", role, "pass" if met else "caution" if gear.grade is None else "fail", message
            )
