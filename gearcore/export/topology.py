"""Edges, loops and faces, in the entities of ISO 10303-42."""

from ..base.arrays import Array
from .exchange import Entities, real, references


def _knot_lists(knots: Array) -> tuple[str, str]:
    """The multiplicities, and the distinct knots."""
    values = list(dict.fromkeys(listed := knots.tolist()))
    return f"({','.join(str(listed.count(one)) for one in values)})", f"({','.join(map(real, values))})"


class Topology:
    """It keeps the `faces` of one shell. Points are given by their references."""

    def __init__(self, entities: Entities) -> None:
        self.entities, self.faces = entities, list[int]()
        self._knots: dict[bytes, tuple[str, str]] = {}

    def _lists(self, knots: Array) -> tuple[str, str]:
        if (key := knots.tobytes()) not in self._knots:
            self._knots[key] = _knot_lists(knots)
        return self._knots[key]

    def line(self, point: str, plan: complex, rise: float = 0.0) -> int:
        vector = self.entities.add(f"VECTOR('',#{self.entities.direction(plan, rise)},1.)")
        return self.entities.add(f"LINE('',{point},#{vector})")

    def spline(self, points: list[str], knots: Array) -> int:
        (counts, values), degree = self._lists(knots), len(knots) - len(points) - 1
        shape = f"{degree},({','.join(points)}),.UNSPECIFIED.,.F.,.F.,{counts},{values},.UNSPECIFIED."
        return self.entities.add(f"B_SPLINE_CURVE_WITH_KNOTS('',{shape})")

    def edge(self, start: int, end: int, curve: int, *, along: bool = True) -> int:
        return self.entities.add(f"EDGE_CURVE('',#{start},#{end},#{curve},{'.T.' if along else '.F.'})")

    def bound(self, edges: list[tuple[int, bool]], *, outer: bool = True) -> int:
        add = self.entities.add
        oriented = [add(f"ORIENTED_EDGE('',*,*,#{edge},{'.T.' if along else '.F.'})") for edge, along in edges]
        loop = add(f"EDGE_LOOP('',{references(oriented)})")
        return add(f"FACE_{'OUTER_' * outer}BOUND('',#{loop},.T.)")

    def face(self, bounds: list[int], surface: int, *, outward: bool) -> None:
        sense = ".T." if outward else ".F."
        self.faces.append(self.entities.add(f"ADVANCED_FACE('',{references(bounds)},#{surface},{sense})"))

    def patch(self, points: list[list[str]], knots: Array, rises: Array) -> int:
        (across, along), (up, rising) = self._lists(knots), self._lists(rises)
        degrees, net = (
            f"{len(knots) - len(points) - 1},{len(rises) - len(points[0]) - 1}",
            "),\n(".join(map(",".join, points)),
        )
        shape = f"{degrees},(({net})),.UNSPECIFIED.,.F.,.F.,.F.,\n{across},{up},{along},{rising},.UNSPECIFIED."
        return self.entities.add(f"B_SPLINE_SURFACE_WITH_KNOTS('',{shape})")
