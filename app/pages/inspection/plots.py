"""Anvils, pins and a caliper on the teeth that the tool generates."""

import math

import numpy as np

from gearcore import Gear
from gearcore.base.arrays import Array
from gearcore.base.units import LENGTH, Units
from gearcore.geometry.placement import Placement
from gearcore.inspection.places import flank_point, pin_place, pin_section, span_points, tooth_point
from gearcore.inspection.plan import Reading

from ...plots import style
from ...plots.mesh import body_of
from ...plots.scene import Scene
from ...plots.style import Style

VIEWS = {"gauges": "Gauges", "span": "Span", "pin": "Pin", "chord": "Chord", "whole": "Whole"}

_ANVIL = Style(style.GREEN, 1.6, fill=0.3)
_PIN = Style(style.VIOLET, 1.6, fill=0.3)
_JAW = Style(style.GRAY, 1.4, fill=0.35)
_TOUCH = Style(style.ACCENT, 1.0, fill=1.0)
_FORM = Style(style.ACCENT, 0.8, (2, 3))
_CIRCLE = np.exp(2j * np.pi * np.arange(40) / 40)
_RACK_TEETH = 7
# Sizes of the gauges as drawn, in modules. They have no effect on a reading.
_BALL_RADIUS, _TOUCH_RADIUS = 0.4, 0.07
_ANVIL_THICKNESS, _ANVIL_OVERHANG = 0.35, 0.9


def inspection_key(look: Style, *, helical: bool) -> dict[str, Style]:
    return {
        "Transverse section; gauges carried along the helix" if helical else "Teeth as cut": look,
        "Span": _ANVIL,
        "Pin": _PIN,
        "Caliper": _JAW,
        "Contact": style.CONTACT,
        "Reference": style.REFERENCE_CIRCLE,
        "Start of involute": _FORM,
    }


def inspection_scene(reading: Reading, look: Style, units: Units) -> Scene:
    return _Sketch(reading, units).draw(look)


class _Sketch:
    """The span stands at the top, with a pin to its right and the caliper to its left."""

    def __init__(self, reading: Reading, units: Units) -> None:
        self._reading, self._units, self._scene = reading, units, Scene()
        self._shape, self._module = reading.member.shape, reading.member.blank.module
        blank = reading.member.blank
        self._last = (reading.count or 1) - (not blank.is_ring)
        self._angle = 0.0 if blank.is_rack else -math.pi * self._last / abs(float(blank.teeth))
        self._turn = complex(np.exp(1j * self._angle))

    def draw(self, look: Style) -> Scene:
        scene, member, shape = self._scene, self._reading.member, self._shape
        body = body_of(member, Placement(angle=self._angle), look, _RACK_TEETH)
        scene.bodies.append(body)
        forms = [(side.shape.signed_radius_at(side.form.start), _FORM) for side in member.sides]
        circles = [(member.blank.signed_reference_radius, style.REFERENCE_CIRCLE), *forms]
        if isinstance(shape, Gear):
            scene.circles += [(0j, float(signed_radius), line) for signed_radius, line in circles]
            scene.labels.append((0j, "+", look))
            whole = (body.rim if member.blank.is_ring else float(shape.signed_tip_radius)) * np.array([-1 - 1j, 1 + 1j])
        else:
            half = _RACK_TEETH * body.outline.pitch / 2
            for signed_radius, line in circles:
                scene.line(line, complex(-half, signed_radius), complex(half, signed_radius))
            whole = np.array([complex(-half, body.rim), complex(half, shape.signed_tip_radius)])

        parts = {"span": self._span(), "pin": self._pins(), "chord": self._caliper()}
        everything = np.concatenate([self._around(0, self._last), *parts.values()])
        scene.view_around("gauges", everything)
        for name, points in parts.items():
            scene.view_around(name, points if len(points) else everything, 0.15)
        scene.view_around("whole", np.concatenate([whole, everything]), 0.05)
        return scene

    def _span(self) -> Array:
        reading, module = self._reading, self._module
        if reading.count is None or reading.span is None or reading.span_roll is None:
            return np.array([])
        gear = reading.member.gear
        ends = []
        for place, normal in span_points(gear, 0, reading.count, reading.span_roll):
            if gear.teeth < 0:
                center = place + _BALL_RADIUS * module * normal
                self._shape_at(_ANVIL, center + _BALL_RADIUS * module * _CIRCLE)
                ends.append(place)
            else:
                length = max(float(gear.signed_tip_radius) - (place * self._turn).imag, 0.0) + _ANVIL_OVERHANG * module
                ends.append(self._blade(_ANVIL, place, normal, -0.3 * module, length))
            self._touch(place)
        self._shape_at(_ANVIL._replace(fill=0.0), np.array(ends))
        middle = (ends[0] + ends[1]) / 2
        label_radius = (
            abs(middle) + 0.5 * module
            if gear.teeth > 0
            else min(abs(middle), -float(gear.signed_tip_radius)) - 0.8 * module
        )
        words = self._label(_ANVIL, 1j * label_radius / self._turn, reading.span, "W")
        return np.concatenate([self._around(0, self._last), np.array([*ends, words]) * self._turn])

    def _pin_spaces(self) -> list[int]:
        """Return the index of the tooth before each pin."""
        shape = self._shape
        return [-2, -2 + round(abs(float(shape.teeth))) // 2] if isinstance(shape, Gear) else [-1]

    def _pins(self) -> Array:
        seat, shape = self._reading.seat, self._shape
        if seat is None:
            return np.array([])
        spaces = self._pin_spaces()
        for tooth in spaces:
            self._shape_at(_PIN, pin_section(seat, tooth))
            for step, side in ((0, 1), (1, -1)):
                self._touch(flank_point(shape, tooth + step, side, float(seat.rolls[step]))[0])
        centers = np.array(
            [tooth_point(shape, pin_place(seat, tooth), float(seat.signed_center_radius)) for tooth in spaces]
        )
        if len(spaces) > 1:
            self._shape_at(Style(_PIN.color, 0.8, (8, 4)), centers)
        signed_radius = float(seat.signed_center_radius + seat.pin / 2) + 1.1 * self._module
        words = self._label(_PIN, tooth_point(shape, spaces[0] + 0.5, signed_radius), float(seat.pin), "Ø")
        placed = np.append(pin_section(seat, spaces[0]), words) * self._turn
        return np.concatenate([self._around(spaces[0], spaces[0] + 1), placed])

    def _caliper(self) -> Array:
        chord, shape, module = self._reading.chord, self._shape, self._module
        if chord is None:
            return np.array([])
        tooth, tip = self._last + 1 + (not self._reading.member.blank.is_ring), float(shape.signed_tip_radius)
        if isinstance(shape, Gear) and 0 <= tooth - self._pin_spaces()[1] <= 1:
            tooth = self._pin_spaces()[1] + 2
        rolls = [float(flank.roll_at(self._reading.signed_chord_radius)) for flank in shape.flanks]
        jaws = [flank_point(shape, tooth, side, rolls[side < 0])[0] for side in (-1, 1)]
        middle = (jaws[0] + jaws[1]) / 2
        up = float(shape.sign) * middle / abs(middle) if isinstance(shape, Gear) else 1j
        top = up * tip if isinstance(shape, Gear) else complex(middle.real, tip)
        across = (jaws[1] - jaws[0]) / abs(jaws[1] - jaws[0]) * module if jaws[0] != jaws[1] else 0j
        rise, beam = up * (float(chord.height) + 0.5 * module), 0.3 * module * up
        tongue = [top + 0.5 * module * up - 0.12 * across, top - 0.12 * across]
        half = [jaws[0] + rise + beam - 0.3 * across, jaws[0] + beam - 0.3 * across, jaws[0], jaws[0] + rise, *tongue]
        mirrored = [top + up * up * (point - top).conjugate() for point in half[::-1]]
        self._shape_at(_JAW, np.array(half + mirrored))
        for place in jaws:
            self._touch(place)
        words = self._label(_JAW, top + 2.0 * module * up, float(chord.thickness), "s")
        return np.concatenate([self._around(tooth, tooth), np.array([*half, *mirrored, words]) * self._turn])

    def _blade(self, look: Style, place: complex, normal: complex, start: float, end: float) -> complex:
        """Draw a flat anvil against a flank, and return the outer end of its face."""
        along = 1j * normal * (1 if (1j * normal * place.conjugate()).real > 0 else -1)
        back = _ANVIL_THICKNESS * self._module * normal
        near, far = place + start * along, place + end * along
        self._shape_at(look, np.array([near, far, far + back, near + back]))
        return far - 0.3 * self._module * along

    def _around(self, first: int, last: int) -> Array:
        """Points that a view of some teeth must hold."""
        signed_radii = float(self._shape.signed_root_radius) - 0.3 * self._module, float(self._shape.signed_tip_radius)
        teeth = np.linspace(first - 0.6, last + 0.6, 7)
        return np.array(
            [
                tooth_point(self._shape, tooth, signed_radius) * self._turn
                for tooth in teeth
                for signed_radius in signed_radii
            ]
        )

    def _shape_at(self, look: Style, points: Array) -> None:
        self._scene.shape(look, points * self._turn)

    def _touch(self, place: complex) -> None:
        self._shape_at(_TOUCH, place + _TOUCH_RADIUS * self._module * _CIRCLE[::2])

    def _label(self, look: Style, place: complex, length: float, symbol: str) -> complex:
        self._scene.labels.append((place * self._turn, f"{symbol} {LENGTH.brief(length, self._units)}", look))
        return place
