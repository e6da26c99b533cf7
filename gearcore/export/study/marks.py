"""The layers of a flat file that are not cut."""

from collections.abc import Iterator, Sequence

from ...base.units import LENGTH
from ..contours import Marks, bounds_of, placed, polygon
from ..curves import Loop, circle, segment
from ..part import Part
from .subjects import Subject


def _lines(subject: Subject, part: Part) -> Iterator[tuple[str, Loop]]:
    design, radius = subject.design, abs(float(subject.member.blank.signed_reference_radius))
    if design.text("reference-layer") == "yes":
        start, end = part.repeated(part.tooth)[[0, -1]].tolist()
        if part.is_whole:
            yield "reference", placed(part, circle(0j, radius))
        elif part.is_rack:
            yield "reference", placed(part, [segment(start.real, end.real)])
        else:
            yield (
                "reference",
                placed(part, [segment(start * radius / abs(start), end * radius / abs(end), part.outline.pitch)]),
            )
    if design.text("center-layer") == "yes" and not part.is_rack:
        center, arm = part.placement.center, min(part.depth, abs(part.root) / 4)
        yield from (("center", [segment(center - way * arm, center + way * arm)]) for way in (1, 1j))


def _data(subject: Subject) -> Iterator[str]:
    """In ASCII, which every reader of DXF has."""
    design, member, blank = subject.design, subject.member, subject.member.blank

    pitch = f"{design.number('dp'):g} DP" if design.has("dp") else f"module {blank.module:.6g}"
    teeth = "" if blank.is_rack else f"{member.teeth} teeth, "
    name, shift = subject.name.partition("-")[0].capitalize(), float(member.shift) + 0.0
    yield f"{name}: {teeth}{pitch}, {blank.tool.pressure_angle:g} deg, shift {shift:.4f}"
    if blank.is_helical:
        hand = "double helical" if design.text("herringbone") == "yes" else f"{member.hand} hand"
        yield f"Helix {abs(blank.helix_angle):.4f} deg, {hand}"
    if not blank.is_rack:
        sizes = member.reference_diameter, member.tip_diameter, member.root_diameter
        yield "Reference {}, tip {}, root {}".format(*(LENGTH.text(float(size), design.units) for size in sizes))


def marks_of(subjects: Sequence[Subject], parts: Sequence[Part]) -> Marks:
    design = subjects[0].design
    lines = tuple(line for subject, part in zip(subjects, parts, strict=True) for line in _lines(subject, part))
    if design.text("data-layer") != "yes":
        return Marks(lines)
    texts = [text for subject in {id(one.member): one for one in subjects}.values() for text in _data(subject)]
    texts += [f"Offset for a kerf of {LENGTH.text(design.number('kerf'), design.units)}"] * bool(design.number("kerf"))
    outsides = [placed(one, circle(0j, one.back_radius)) for one in parts if one.is_ring and one.is_whole]
    low, high = bounds_of([*(part.placed(polygon(part)) for part in parts), *outsides, *(loop for _, loop in lines)])
    return Marks(lines, tuple(texts), low, (high - low).real / 45)
