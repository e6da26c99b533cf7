"""A part as a closed shell of faces, in the entities of ISO 10303-42.

Each curve of a layer's section sweeps one face. Where layers meet or end, a plane closes the edges that are left open.
"""

import math
from collections import defaultdict
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..base.arrays import Array
from .curves import Curve, Loop, area_of, circle
from .exchange import Entities, real, references
from .fitting import pitch_curves
from .layers import Layer, layers_of
from .part import MOST_POINTS, Part, too_fine
from .section import Section, section_of
from .splines import basis, clamped, greville

_DEGREE = 5
# In mm. The helical edges of a land must lie on its cylinder within a kernel's own precision.
_HELIX_ERROR = 1e-7
# A quintic that interpolates a circle at steps of θ strays from it by less than r·θ⁶ over this.
_QUINTIC_FACTOR = 2000


class _Sweep(NamedTuple):
    """How a section rises through a layer, as a spline in z. At each of its places, the section has advanced by `turns`
    and has the lead modification `depths`. `weights` turn points at those places into control points.
    """

    knots: Array
    heights: Array
    turns: Array
    depths: Array
    weights: Array


def _sweep(part: Part, layer: Layer) -> _Sweep:
    lead = part.lead if layer.kind == "teeth" else None
    twist = 0.0 if part.is_rack else abs(layer.turns[1] - layer.turns[0])
    degree, inner = _DEGREE if lead or twist else 1, list[float]()
    if degree > 1:
        step = (_QUINTIC_FACTOR * _HELIX_ERROR / (abs(part.root) + part.depth)) ** (1 / 6)
        kinks = sorted(1 - kink if layer.mirrored else kink for kink in (lead.kinks if lead else ()))
        for start, end in pairwise([0.0, *kinks, 1.0]):
            spans = math.ceil(twist * (end - start) / step)
            inner += [*np.linspace(start, end, spans + 1)[1:-1], *[end] * degree * (end < 1)]
    knots = clamped(np.array(inner), degree)
    places = greville(knots, degree)
    depths = lead.depth(1 - places if layer.mirrored else places) if lead else np.zeros(len(places))
    heights, turns = (np.interp(places, (0, 1), ends) for ends in ((layer.bottom, layer.top), layer.turns))
    return _Sweep(knots, heights, turns, depths, np.linalg.inv(basis(knots, degree, places)).T)


def _knot_lists(knots: Array) -> tuple[str, str]:
    """The multiplicities, and the distinct knots."""
    values = list(dict.fromkeys(listed := knots.tolist()))
    return f"({','.join(str(listed.count(one)) for one in values)})", f"({','.join(map(real, values))})"


class _Shell:
    def __init__(self, entities: Entities, part: Part) -> None:
        self.entities, self.part, self.faces = entities, part, list[int]()
        self._vertices: dict[tuple[complex, float], tuple[int, int]] = {}
        self._risers: dict[tuple[complex, float], int] = {}
        self._edges: dict[tuple[int, float], int] = {}
        self._knots: dict[bytes, tuple[str, str]] = {}
        # By height, the curves that have a face on one side only, and whether that face lies below.
        self._open: dict[float, dict[int, tuple[Curve, bool]]] = defaultdict(dict)

    def _lists(self, knots: Array) -> tuple[str, str]:
        if (key := knots.tobytes()) not in self._knots:
            self._knots[key] = _knot_lists(knots)
        return self._knots[key]

    def _vertex(self, corner: complex, height: float, point: int) -> tuple[int, int]:
        """The vertex and its point. It is known by where it lies in the section, before any turn."""
        if (corner, height) not in self._vertices:
            self._vertices[corner, height] = self.entities.add(f"VERTEX_POINT('',#{point})"), point
        return self._vertices[corner, height]

    def _line(self, point: int, plan: complex, rise: float = 0.0) -> int:
        vector = self.entities.add(f"VECTOR('',#{self.entities.direction(plan, rise)},1.)")
        return self.entities.add(f"LINE('',#{point},#{vector})")

    def _spline(self, points: list[int], knots: Array) -> int:
        (counts, values), degree = self._lists(knots), len(knots) - len(points) - 1
        shape = f"{degree},{references(points)},.UNSPECIFIED.,.F.,.F.,{counts},{values},.UNSPECIFIED."
        return self.entities.add(f"B_SPLINE_CURVE_WITH_KNOTS('',{shape})")

    def _edge(self, start: int, end: int, curve: int, *, along: bool = True) -> int:
        return self.entities.add(f"EDGE_CURVE('',#{start},#{end},#{curve},{'.T.' if along else '.F.'})")

    def _bound(self, edges: list[tuple[int, bool]], *, outer: bool = True) -> int:
        add = self.entities.add
        oriented = [add(f"ORIENTED_EDGE('',*,*,#{edge},{'.T.' if along else '.F.'})") for edge, along in edges]
        loop = add(f"EDGE_LOOP('',{references(oriented)})")
        return add(f"FACE_{'OUTER_' * outer}BOUND('',#{loop},.T.)")

    def _face(self, bounds: list[int], surface: int, *, outward: bool) -> None:
        sense = ".T." if outward else ".F."
        self.faces.append(self.entities.add(f"ADVANCED_FACE('',{references(bounds)},#{surface},{sense})"))

    def _level_edge(self, curve: Curve, height: float, plan: Array, points: list[int], *, below: bool) -> int:
        """A curve of the section at one height. The face that asks for it lies `below` it, or above."""
        if self._open[height].pop(id(curve), None):
            return self._edges[id(curve), height]
        self._open[height][id(curve)] = curve, below
        (start, origin), (end, _) = (
            self._vertex(curve.start, height, points[0]),
            self._vertex(curve.end, height, points[-1]),
        )
        if curve.knots is not None:
            geometry = self._spline(points, curve.knots)
        elif curve.sweep:
            center = self._center(curve)
            frame = self.entities.upright(center, height, complex(plan[0 if curve.sweep > 0 else -1]) - center)
            geometry = self.entities.add(f"CIRCLE('',#{frame},{self._radius(curve)})")
        else:
            geometry = self._line(origin, complex(plan[-1] - plan[0]))
        self._edges[id(curve), height] = self._edge(start, end, geometry, along=curve.sweep >= 0)
        return self._edges[id(curve), height]

    def _center(self, arc: Curve) -> complex:
        """A land's is exactly on the axis, which a short one's ends would not tell."""
        about_axis = abs(abs(arc.start) - abs(arc.end)) < 1e-8 * abs(arc.start) and abs(arc.center) < 1e-3 * arc.radius
        return 0j if about_axis else arc.center

    def _radius(self, arc: Curve) -> str:
        return real(round(abs(arc.start - self._center(arc)) / self.entities.scale, 10))

    def _riser(self, corner: complex, plan: Array, points: list[int], sweep: _Sweep) -> int:
        bottom, top = float(sweep.heights[0]), float(sweep.heights[-1])
        if (corner, bottom) not in self._risers:
            (start, origin), (end, _) = self._vertex(corner, bottom, points[0]), self._vertex(corner, top, points[-1])
            geometry = (
                self._spline(points, sweep.knots)
                if len(points) > 2
                else self._line(origin, complex(plan[1] - plan[0]), top - bottom)
            )
            self._risers[corner, bottom] = self._edge(start, end, geometry)
        return self._risers[corner, bottom]

    def _surface(self, curve: Curve, net: Array, points: list[list[int]], sweep: _Sweep) -> int:
        entities, chord = self.entities, complex(net[-1, 0] - net[0, 0])
        if curve.sweep:
            center = self._center(curve)
            # The cylinder's own seam lies across from the face.
            middle = (curve.start - center) * np.exp(0.5j * (curve.sweep + sweep.turns[0] + sweep.turns[-1]))
            frame = entities.upright(center, float(sweep.heights[0]), complex(-middle))
            return entities.add(f"CYLINDRICAL_SURFACE('',#{frame},{self._radius(curve)})")
        is_flat = len(sweep.heights) == 2 or (self.part.is_rack and abs(chord.imag) < 1e-9 * self.part.depth)
        if curve.knots is None and is_flat:
            rise, slide = float(sweep.heights[-1] - sweep.heights[0]), complex(net[0, -1] - net[0, 0])
            normal = entities.direction(-1j * chord * rise, (chord.conjugate() * slide).imag)
            frame = entities.add(f"AXIS2_PLACEMENT_3D('',#{points[0][0]},#{normal},#{entities.direction(chord)})")
            return entities.add(f"PLANE('',#{frame})")
        knots = clamped(np.zeros(0), 1) if curve.knots is None else curve.knots
        (across, along), (up, rising) = self._lists(knots), self._lists(sweep.knots)
        degrees = f"{len(knots) - len(points) - 1},{len(sweep.knots) - len(sweep.heights) - 1}"
        rows = ",\n".join(map(references, points))
        shape = f"{degrees},({rows}),.UNSPECIFIED.,.F.,.F.,.F.,\n{across},{up},{along},{rising},.UNSPECIFIED."
        return entities.add(f"B_SPLINE_SURFACE_WITH_KNOTS('',{shape})")

    def walls(self, loop: Loop, sweep: _Sweep) -> None:
        """A face for each curve. Seen from outside, a curve runs to the right along its bottom edge."""
        if not loop:
            return
        section = np.concatenate([curve.points[:-1] for curve in loop])[:, None]
        levers = np.concatenate(
            [np.zeros(len(one.points) - 1) if one.levers is None else one.levers[:-1] for one in loop]
        )
        moves = sweep.turns + levers[:, None] * sweep.depths
        nets = (section - moves if self.part.is_rack else section * np.exp(1j * moves)) @ sweep.weights
        numbers = self.entities.points(nets, sweep.heights).tolist()
        nets, first = np.vstack([nets, nets[:1]]), 0
        numbers.append(numbers[0])
        for curve in loop:
            rows = slice(first, first + len(curve.points))
            net, points, first = nets[rows], numbers[rows], rows.stop - 1
            bottom, top = (
                self._level_edge(
                    curve, float(sweep.heights[end]), net[:, end], [row[end] for row in points], below=bool(end)
                )
                for end in (0, -1)
            )
            left, right = (self._riser(complex(curve.points[end]), net[end], points[end], sweep) for end in (0, -1))
            bound = self._bound([(bottom, True), (right, True), (top, False), (left, False)])
            self._face([bound], self._surface(curve, net, points, sweep), outward=curve.sweep >= 0)

    def close(self) -> None:
        """One plane at each height with open edges. It runs each the other way from the wall that it meets."""
        for height, curves in self._open.items():
            leaving = {curve.start if along else curve.end: (curve, along) for curve, along in curves.values()}
            loops = []
            while leaving:
                loop, corner = [], next(iter(leaving))
                while corner in leaving:
                    loop.append(leaving.pop(corner))
                    corner = loop[-1][0].end if loop[-1][1] else loop[-1][0].start
                loops.append((area_of([curve if along else curve.reversed() for curve, along in loop]), loop))
            if loops:
                loops.sort(key=lambda one: -abs(one[0]))
                bounds = [
                    self._bound([(self._edges[id(curve), height], along) for curve, along in loop], outer=not index)
                    for index, (_, loop) in enumerate(loops)
                ]
                plane = self.entities.add(f"PLANE('',#{self.entities.upright(0j, height)})")
                self._face(bounds, plane, outward=loops[0][0] > 0)


def solid_section(part: Part) -> Section:
    return section_of(part, pitch_curves(part), with_gap=bool(part.helices and part.helices.gap))


def faces_of(entities: Entities, part: Part, face_width: float) -> list[int]:
    """The faces of the part's shell, as it stands before it is placed."""
    shell, layers, section = _Shell(entities, part), layers_of(part, face_width), solid_section(part)
    sweeps = [_sweep(part, layer) for layer in layers]
    rows = sum(len(sweep.heights) for sweep, layer in zip(sweeps, layers, strict=True) if layer.kind == "teeth")
    if (count := rows * sum(len(curve.points) - 1 for curve in section.teeth)) > 2 * MOST_POINTS:
        raise too_fine(f"{count:,} control points", 2 * MOST_POINTS, count)
    hub = circle(0j, part.hub.diameter / 2) if part.hub else []
    for layer, sweep in zip(layers, sweeps, strict=True):
        shell.walls({"hub": hub, "teeth": section.teeth, "gap": section.gap}[layer.kind], sweep)
    shell.walls(section.bore, _sweep(part, Layer("hub", layers[0].bottom, layers[-1].top)))
    top = max(layer.top for layer in layers if layer.kind == "teeth")
    for loop in section.others:
        shell.walls(loop, _sweep(part, Layer("hub", 0.0, top)))
    shell.close()
    return shell.faces
