"""Solids as a STEP file of AP214: one part, or a named assembly.

A CAD kernel is too large to ship to a browser, so the file is written from the outline's own curves.
"""

import cmath
from collections.abc import Sequence
from datetime import UTC, datetime
from typing import NamedTuple

from ..base.units import INCH, LENGTH, Units
from ..base.version import VERSION
from .brep import faces_of
from .exchange import Entities, real, references, string
from .loft import Loft, Patch
from .loft_brep import loft_faces
from .part import Part

# In mm: points nearer than this are one.
_UNCERTAINTY = 1e-6
# The standard limits a text in the header to 256 characters.
_LONGEST_TEXT = 200


class _Product(NamedTuple):
    definition: int
    shape: int
    origin: int


class _Model:
    def __init__(self, units: Units) -> None:
        self.entities = Entities(LENGTH.scale(units))
        add = self.entities.add
        application = add("APPLICATION_CONTEXT('core data for automotive mechanical design processes')")
        add(f"APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,#{application})")
        self._of_product = add(f"PRODUCT_CONTEXT('',#{application},'mechanical')")
        self._of_definition = add(f"PRODUCT_DEFINITION_CONTEXT('part definition',#{application},'design')")
        self._length = add("(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.))")
        if units == "inch":
            size = add(f"LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE({real(INCH)}),#{self._length})")
            exponents = add("DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.)")
            self._length = add(f"(CONVERSION_BASED_UNIT('INCH',#{size}) LENGTH_UNIT() NAMED_UNIT(#{exponents}))")
        angle = add("(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.))")
        self._units = self._length, angle, add("(NAMED_UNIT(*) SI_UNIT($,.STERADIAN.) SOLID_ANGLE_UNIT())")

    def _context(self) -> int:
        """Each shape has one of its own, or a transformation could not lead from one to another."""
        measure = f"LENGTH_MEASURE({real(_UNCERTAINTY / self.entities.scale)}),#{self._length}"
        uncertainty = self.entities.add(f"UNCERTAINTY_MEASURE_WITH_UNIT({measure},'distance_accuracy_value','')")
        return self.entities.add(
            f"(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((#{uncertainty})) "
            f"GLOBAL_UNIT_ASSIGNED_CONTEXT({references(self._units)}) REPRESENTATION_CONTEXT('','3D'))"
        )

    def product(self, name: str, notes: str, kind: str, items: Sequence[int]) -> _Product:
        add, origin = self.entities.add, self.entities.upright(0j, 0.0)
        shape = add(f"{kind}({string(name)},{references([origin, *items])},#{self._context()})")
        product = add(f"PRODUCT({string(name)},{string(name)},{string(notes)},(#{self._of_product}))")
        add(f"PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(#{product}))")
        formation = add(f"PRODUCT_DEFINITION_FORMATION('','',#{product})")
        definition = add(f"PRODUCT_DEFINITION('design','',#{formation},#{self._of_definition})")
        own = add(f"PRODUCT_DEFINITION_SHAPE('','',#{definition})")
        add(f"SHAPE_DEFINITION_REPRESENTATION(#{own},#{shape})")
        return _Product(definition, shape, origin)

    def solid(self, name: str, notes: str, faces: Sequence[int]) -> _Product:
        shell = self.entities.add(f"CLOSED_SHELL('',{references(faces)})")
        solid = self.entities.add(f"MANIFOLD_SOLID_BREP({string(name)},#{shell})")
        return self.product(name, notes, "ADVANCED_BREP_SHAPE_REPRESENTATION", [solid])

    def mount(self, name: str, part: _Product, frame: int, assembly: _Product) -> None:
        add = self.entities.add
        usage = add(
            f"NEXT_ASSEMBLY_USAGE_OCCURRENCE({string(name)},{string(name)},'',#{assembly.definition},"
            f"#{part.definition},$)"
        )
        move = add(f"ITEM_DEFINED_TRANSFORMATION('','',#{part.origin},#{frame})")
        relation = add(
            f"(REPRESENTATION_RELATIONSHIP('','',#{part.shape},#{assembly.shape}) "
            f"REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#{move}) SHAPE_REPRESENTATION_RELATIONSHIP())"
        )
        placed = add(f"PRODUCT_DEFINITION_SHAPE('','',#{usage})")
        add(f"CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#{relation},#{placed})")


def step_bytes(
    parts: Sequence[Part], face_width: float, units: Units = "mm", title: str = "", notes: str = ""
) -> bytes:
    """Parts that share an outline, as planets do, are one product in several places."""
    model, name = _Model(units), title or (parts[0].name if len(parts) == 1 else "gears")
    if len(parts) == 1:
        model.solid(name, notes, faces_of(model.entities, parts[0], face_width))
    else:
        products: dict[int, _Product] = {}
        for part in parts:
            if id(part.outline) not in products:
                products[id(part.outline)] = model.solid(
                    part.name.partition("-")[0], "", faces_of(model.entities, part, face_width)
                )
        frames = [
            model.entities.upright(complex(one.placement.center), one.level, cmath.exp(1j * one.placement.angle))
            for one in parts
        ]
        assembly = model.product(name, notes, "SHAPE_REPRESENTATION", frames)
        for part, frame in zip(parts, frames, strict=True):
            model.mount(part.name, products[id(part.outline)], frame, assembly)
    return _file(model, name)


def lofts_step_bytes(
    lofts: Sequence[tuple[Loft, Sequence[Sequence[Patch]]]], units: Units, name: str, notes: str
) -> bytes:
    """Each loft with its patches. One alone stands on its own axes."""
    model, alone = _Model(units), len(lofts) == 1
    entities, frames = model.entities, []
    products = [
        model.solid(name if alone else loft.name, notes * alone, loft_faces(entities, loft, bands))
        for loft, bands in lofts
    ]
    if not alone:
        for loft, _ in lofts:
            origin, axis, toward = ((complex(x, y), z) for x, y, z in loft.frame)
            frame = f"#{entities.point(*origin)},#{entities.direction(*axis)},#{entities.direction(*toward)}"
            frames.append(entities.add(f"AXIS2_PLACEMENT_3D('',{frame})"))
        assembly = model.product(name, notes, "SHAPE_REPRESENTATION", frames)
        for (loft, _), product, place in zip(lofts, products, frames, strict=True):
            model.mount(loft.name, product, place, assembly)
    return _file(model, name)


def _file(model: _Model, name: str) -> bytes:
    program, short = string(f"Gearcore {VERSION}"), string(name[: _LONGEST_TEXT // (1 if name.isascii() else 16)])
    header = [
        "ISO-10303-21;",
        "HEADER;",
        "FILE_DESCRIPTION(('Involute gears'),'2;1');",
        f"FILE_NAME({short},'{datetime.now(UTC):%Y-%m-%dT%H:%M:%S}',(''),(''),{program},{program},'');",
        "FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));",
        "ENDSEC;",
        "DATA;",
    ]
    return "\n".join([*header, model.entities.text() + "ENDSEC;", "END-ISO-10303-21;", ""]).encode("ascii")
