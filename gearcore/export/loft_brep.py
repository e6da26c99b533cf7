"""A loft as a closed shell of faces, in the entities of ISO 10303-42."""

from collections.abc import Sequence

import numpy as np

from .exchange import Entities
from .loft import Loft, Patch
from .topology import Topology


def loft_faces(entities: Entities, loft: Loft, bands: Sequence[Sequence[Patch]]) -> list[int]:
    """Neighboring faces share their rows of control points, so no edge leaves a gap."""
    shell, add = Topology(entities), entities.add
    below: list[list[str]] = []
    corners: list[int] = []
    rings: list[list[int]] = []

    def ring_of(rows: list[list[str]], patches: list[Patch]) -> tuple[list[int], list[int]]:
        ends = [add(f"VERTEX_POINT('',{row[0]})") for row in rows]
        curves = [shell.spline(row, one.across) for row, one in zip(rows, patches, strict=True)]
        return ends, [shell.edge(ends[at], ends[(at + 1) % len(ends)], curve) for at, curve in enumerate(curves)]

    for band in bands:
        patches, first = [one for _ in range(loft.count) for one in band], band[0]
        plan = (loft.turns[:, None, None] * np.vstack([one.net[:-1] for one in band])).reshape(-1, len(first.heights))
        points, starts = entities.points(plan, first.heights), np.cumsum([0, *(len(one.net) - 1 for one in patches)])
        nets = [[*points, points[0]][start : start + len(one.net)] for start, one in zip(starts, patches, strict=False)]
        if below:
            for net, row in zip(nets, below, strict=True):
                for column, point in zip(net, row, strict=True):
                    column[0] = point
        else:
            corners, edges = ring_of([[column[0] for column in net] for net in nets], patches)
            rings.append(edges)
        below = [[column[-1] for column in net] for net in nets]
        tops, edges = ring_of(below, patches)
        risers = [
            shell.edge(foot, top, shell.spline(net[0], first.up))
            for foot, top, net in zip(corners, tops, nets, strict=True)
        ]
        for at, (net, one) in enumerate(zip(nets, patches, strict=True)):
            bound = [
                (rings[-1][at], True),
                (risers[(at + 1) % len(nets)], True),
                (edges[at], False),
                (risers[at], False),
            ]
            shell.face([shell.bound(bound)], shell.patch(net, one.across, one.up), outward=True)
        corners = tops
        rings.append(edges)
    holes = _bore(shell, loft) if loft.bore else None
    for end, up in ((0, False), (-1, True)):
        bounds = [shell.bound([(edge, up) for edge in rings[end][:: 1 if up else -1]])]
        bounds += [shell.bound([(edge, not up) for edge in holes[end]], outer=False)] if holes else []
        shell.face(bounds, add(f"PLANE('',#{entities.upright(0j, loft.levels[end])})"), outward=up)
    return shell.faces


def _bore(shell: Topology, loft: Loft) -> list[list[int]]:
    """Two half cylinders. Gives their arcs, which run counterclockwise, at the bottom and at the top."""
    entities, radius, ends = shell.entities, loft.bore / 2, (loft.levels[0], loft.levels[-1])
    size, ways = f"{radius / entities.scale:.10f}", (1, -1)
    points = [[entities.point(complex(way * radius), height) for way in ways] for height in ends]
    corners = [[entities.add(f"VERTEX_POINT('',#{point})") for point in row] for row in points]
    arcs = [
        [
            shell.edge(row[at], row[1 - at], entities.add(f"CIRCLE('',#{entities.upright(0j, height, way)},{size})"))
            for at, way in enumerate(ways)
        ]
        for row, height in zip(corners, ends, strict=True)
    ]
    lines = [shell.edge(corners[0][at], corners[1][at], shell.line(f"#{points[0][at]}", 0j, 1.0)) for at in (0, 1)]
    for at, way in enumerate(ways):
        bound = [(arcs[0][at], False), (lines[at], True), (arcs[1][at], True), (lines[1 - at], False)]
        surface = entities.add(f"CYLINDRICAL_SURFACE('',#{entities.upright(0j, ends[0], -1j * way)},{size})")
        shell.face([shell.bound(bound)], surface, outward=False)
    return arcs
