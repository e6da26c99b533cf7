"""The generated outlines as inline SVG, each with a bar for scale."""

import math
from collections.abc import Sequence
from html import escape

import numpy as np

from ...base.arrays import Array
from ...base.errors import DesignError
from ...base.units import LENGTH, Units
from ...export.part import Part, part_of
from ...geometry.member import Member
from ...geometry.pair import Pair
from ...geometry.placement import Placement, line_of_action, place_pair
from ...inputs.design import Design
from ...shifts.study.gears import member_part
from .subject import Subject, subject_of

_WIDTH, _HEIGHT = 600, 400
_TOLERANCE = 1e-3  # modules: finer than the line that draws it


class Picture:
    """A window of at least `size` round `center`."""

    def __init__(self, center: complex, size: complex) -> None:
        self._center = center
        self._width = max(size.real, size.imag * _WIDTH / _HEIGHT)
        self._elements: list[str] = []

    def _path(self, points: Array) -> str:
        seen = (points - self._center) * _WIDTH / self._width
        return "M" + " ".join(f"{_WIDTH / 2 + at.real:.1f},{_HEIGHT / 2 - at.imag:.1f}" for at in seen.tolist())

    def line(self, look: str, points: Array) -> None:
        self._elements.append(f'<path class="{look}" d="{self._path(points)}"/>')

    def circle(self, center: complex, radius: float) -> None:
        """Only the arc near the window, so that a large circle stays smooth."""
        half = math.pi if radius < 2 * self._width else self._width / radius
        angles = np.angle(self._center - center) + np.linspace(-half, half, 121)
        self.line("circle", center + radius * np.exp(1j * angles))

    def circle_or_line(self, part: Part, signed_radius: float) -> None:
        """A circle of a gear, or a line along a rack."""
        if part.is_rack:
            self.line(
                "circle", part.placed(np.array([-1, 1]) * part.teeth * part.outline.pitch / 2 + 1j * signed_radius)
            )
        else:
            self.circle(part.placement.center, abs(signed_radius))

    def body(self, part: Part, look: str) -> None:
        self.area(part.loops_near(self._center, self._width), look)

    def area(self, points: Sequence[Array], look: str) -> None:
        self._elements.append(f'<path class="{look}" d="{"Z".join(map(self._path, points))}Z"/>')

    def figure(self, caption: str, units: Units) -> str:
        most = self._width / LENGTH.scale(units) / 4
        power = 10.0 ** math.floor(math.log10(most))
        length = max(factor * power for factor in (1, 2, 5) if factor * power <= most * (1 + 1e-9))
        bar = f'<path class="bar" d="M12,{_HEIGHT - 20}v8h{length / most * _WIDTH / 4:.1f}v-8"/>'
        return (
            f'<figure><svg viewBox="0 0 {_WIDTH} {_HEIGHT}" role="img" aria-label="{escape(caption)}">'
            f"{''.join(self._elements)}{bar}</svg>"
            f"<figcaption>{escape(caption)} <span>bar: {length:g} {LENGTH.name(units)}</span></figcaption></figure>"
        )


def _part(member: Member, placement: Placement | None = None, rack_teeth: int = 11) -> Part:
    count = rack_teeth if member.blank.is_rack else None
    return part_of(member, placement, tolerance=_TOLERANCE * member.blank.module, count=count)


def _look(subject: Subject, member: Member) -> str:
    return next((f"body{index}" for index, one in enumerate(subject.entries) if one.member is member), "body1")


def _whole(subject: Subject, units: Units) -> str:
    first = subject.assembly[0][0].blank
    count = 5 if first.is_rack else min(2 * int(abs(float(first.teeth)) // 5) + 5, 41)
    parts = [_part(member, placement, count) for member, placement in subject.assembly]
    corners = []
    for part in parts:
        if part.is_rack:
            corners += part.placed(part.repeated(part.back)).tolist()
        else:
            outer_radius = max(float(np.abs(part.tooth).max()), part.back_radius)
            corners += [part.placement.center + sign * outer_radius * (1 + 1j) for sign in (-1, 1)]
    points = np.array(corners)
    low, high = complex(points.real.min(), points.imag.min()), complex(points.real.max(), points.imag.max())
    picture = Picture((low + high) / 2, 1.05 * (high - low))
    for part, (member, _) in zip(parts, subject.assembly, strict=True):
        picture.body(part, _look(subject, member))
    return picture.figure(subject.kind, units)


def _mesh(caption: str, pair: Pair, looks: Sequence[str], units: Units) -> str:
    action, module = line_of_action(pair), pair.pinion.blank.module
    path = np.array([action.at(action.start), action.at(action.end)])
    middle = complex(path.mean().real / 2, float(pair.pinion.shape.signed_tip_radius) - module)
    picture = Picture(middle, complex(max(2.9 * action.spacing, 1.3 * (action.end - action.start)), 5 * module))
    parts = [_part(member, placement) for member, placement in zip(pair.members, place_pair(pair), strict=True)]
    for part, look in zip(parts, looks, strict=True):
        picture.body(part, look)
    for part, signed_radius in zip(parts, pair.signed_pitch_radii, strict=True):
        picture.circle_or_line(part, float(signed_radius))
    if action.end > action.start:
        picture.line("contact", path)
    return picture.figure(caption, units)


def _tooth(name: str, member: Member, look: str, units: Units) -> str:
    part = _part(member)
    low, high = float(part.tooth.imag.min()), float(part.tooth.imag.max())
    picture = Picture(0.5j * (low + high), complex(1.3 * np.ptp(part.tooth.real), 1.3 * (high - low)))
    picture.body(part, look)
    picture.circle_or_line(part, float(member.blank.signed_reference_radius))
    return picture.figure(f"{name.capitalize()} tooth", units)


def figures(subject: Subject, units: Units) -> list[str]:
    """The assembly, each mesh and each tooth, in the transverse section."""
    return [
        _whole(subject, units),
        *(
            _mesh(caption, pair, (f"body{index}", f"body{index + 1}"), units)
            for index, (caption, pair) in enumerate(subject.meshes)
        ),
        *(_tooth(one.name, one.member, f"body{index}", units) for index, one in enumerate(subject.entries)),
    ]


def design_figures(design: Design, *, one_gear: bool = False) -> list[str]:
    """The assembly and its meshes; or the tooth of the design's chosen gear. A design without gears has none."""
    try:
        subject = subject_of(design)
    except DesignError:
        return []
    every, teeth = figures(subject, design.units), len(subject.entries)
    if one_gear and teeth == 2:
        return [every[-teeth:][member_part(design)]]
    return every[:-teeth] if teeth > 1 else every
