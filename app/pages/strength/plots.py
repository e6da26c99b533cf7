"""The charts of strength: stress along the boundary, the methods side by side, and the mesh cycle."""

import numpy as np

from gearcore.base.arrays import Array
from gearcore.base.units import LENGTH, STRESS, Unit, Units
from gearcore.elastic.history import History
from gearcore.elastic.survey import Survey
from gearcore.results.table import Table

from ...plots.chart import Note, Series
from ...plots.graph import Graph
from ...plots.style import ACCENT, GEAR, GRAY, GREEN, PINION, VIOLET, Style

MICRO = Unit("µm", "µin", 0.0254, digits=2, inch_digits=0)
"""The unit of transmission error. Its values are given in µm, not mm."""

MEMBERS = (("Pinion", PINION), ("Gear", GEAR))
_MARK = Style(GRAY, 1.0, (4, 4))
_ROOT_STRESS_MARGIN = 1.3  # the boundary chart's axis ends at this many times the root's peak stress
_SHORT = {"Boundary elements": "BEM", "With load sharing": "BEM, shared"}


def boundary_graph(survey: Survey, load: float, part: int, units: Units) -> Graph:
    along, stress = survey.boundary
    x, y = along / LENGTH.scale(units), load * stress / STRESS.scale(units)
    # Next to the load, the stress would dwarf the root's.
    most = _ROOT_STRESS_MARGIN * load * max(survey.critical.stress, survey.compression) / STRESS.scale(units)
    return Graph(
        "boundary",
        "Along the boundary",
        [Series(x, y, Style(MEMBERS[part][1], 2), "Surface stress", keyed=False)],
        f"From the tip, {LENGTH.name(units)} (loaded side negative)",
        f"Stress, {STRESS.name(units)}",
        y_range=(-most, most) if most > 0 else None,
    )


def methods_graph(methods: Table, units: Units) -> Graph:
    rows, series, notes = methods.rows, [], []
    for place, (_, cells) in enumerate(rows):
        for part, (cell, (name, color)) in enumerate(zip(cells, MEMBERS, strict=True)):
            if isinstance(cell, float):
                left, top = place - 0.39 + 0.4 * part, cell / STRESS.scale(units)
                bar = left + np.array([0, 0, 0.38, 0.38]), np.array([0, top, top, 0])
                series.append(Series(*bar, Style(color, 0, fill=0.8), name))
                notes.append(Note(left + 0.19, top, STRESS.brief(cell, units), Style(color), "bottom_center"))
    return Graph(
        "methods",
        "Root stress under the nominal torque",
        series,
        "",
        f"Root stress, {STRESS.name(units)}",
        notes,
        (-0.6, len(rows) - 0.4),
        (0.0, 1.08 * max((note.y for note in notes), default=1.0)),
        [_SHORT.get(row.label, row.label) for row, _ in rows],
    )


def cycle_graphs(history: History, units: Units) -> list[Graph]:
    stress, start, pitch, end = STRESS.scale(units), *history.landmarks

    def graph(name: str, title: str, label: str, curves: list[tuple[Array, str, str]], floor: bool = True) -> Graph:
        low, high = min(one[0].min() for one in curves), max(one[0].max() for one in curves)
        low = min(low, 0.0) if floor else low
        padding = 0.08 * (high - low) or 1.0
        span = low - padding / 2, high + padding
        marks = np.array([start, start, np.nan, pitch, pitch, np.nan, end, end]), np.resize([*span, np.nan], 8)
        series = [Series(*marks, _MARK, "Path's ends, pitch point", keyed=name == "error")]
        series += [Series(history.angle, values, Style(color, 2), text) for values, color, text in curves]
        return Graph(
            name, title, series, "Pinion roll angle, °", label, (), (history.angle[0], history.angle[-1]), span
        )

    pressure = np.asarray(history.pressure / stress)
    roots = [(one / stress, color, name) for one, (name, color) in zip(history.root_stresses, MEMBERS, strict=True)]
    lag = [(1000 * history.error / MICRO.scale(units), ACCENT, "Gear's lag")]
    return [
        graph("error", "Transmission error", f"Lag, {MICRO.name(units)}", lag, floor=False),
        graph("share", "Load share", "Share, %", [(100 * history.share, GREEN, "One pair of teeth")]),
        graph("root", "Root stress", f"Tension, {STRESS.name(units)}", roots),
        graph("pressure", "Contact pressure", f"Pressure, {STRESS.name(units)}", [(pressure, VIOLET, "Hertz's peak")]),
    ]
