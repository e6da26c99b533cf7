"""The sheet's rating, and the material that a drawing states."""

from ...base.errors import DesignError, Message
from ...base.verdict import Check
from ...capacity.study.gears import Place, material_at, typed_hardness
from ...inputs.design import Design
from ...rating.catalog import PLASTICS
from .sections import Section
from .subject import Entry, Subject, is_set

_KEPT = (
    *("root_safety", "contact_safety", "required_root_safety", "required_contact_safety", "root_life", "contact_life"),
    *("static_root_safety", "static_contact_safety"),
)


def is_rated(design: Design) -> bool:
    """A rating at an assumed load, speed or material has no place on a sheet."""
    own = ("set-torque", "set-speed") if is_set(design) else ("torque", "speed")
    loaded = any(map(design.has, ("torque", "power", own[0]))) and any(map(design.has, ("speed", own[1])))
    return design.has("material") and (loaded or design.has("spectrum"))


def capacity(design: Design, subject: Subject) -> Section | None:
    if len(subject.entries) < 2 or not is_rated(design):
        return None
    from ...capacity.report.summary import Summary
    from ...capacity.report.whole import capacity_report
    from ...capacity.study.rated import rated_of

    try:
        rated = rated_of(design.change({"rated": "set" if is_set(design) else "pair"}))
        report = capacity_report(Summary(rated), ("summary",), levers=False)
    except DesignError as error:
        message = Message("The gears are not rated ({}: {})", error.field, error.cause)
        return Section("Rating", (), (message,), (Check("rating", None, "caution", message),))
    beside = ("rating_scope", "assumed")
    return Section(
        "Rating",
        tuple(table for table in (report.tables[0].only(*_KEPT), *report.tables[1:]) if table.shown_rows()),
        tuple(check.message for check in report.checks if check.name in beside),
        tuple(check for check in report.checks if check.name not in beside),
    )


def stated_material(subject: Subject, entry: Entry) -> str:
    """The drawing's own words, or else the rating's material with whatever is typed of it. Nothing is assumed."""
    design = entry.design
    place = Place(int(len(subject.entries) > 1 and entry is subject.entries[-1]), entry.name == "planet")
    named, hardness = material_at(design, place), typed_hardness(design, place)[1]
    if design.has("material-note") or named is None:
        return design.text("material-note")
    if named.kind in PLASTICS:
        return named.label
    quality = f"ISO 6336-5 {design.text('material-quality', place.part).upper()}"
    return ", ".join(filter(None, [named.label, hardness + " HV" * hardness.replace(".", "").isdigit(), quality]))
