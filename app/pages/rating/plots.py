"""The charts of a rating: life curves, the path of contact, and damage by bin."""

import numpy as np

from gearcore.base.units import LENGTH, STRESS, Units
from gearcore.capacity.report.damage import damage_columns
from gearcore.capacity.report.summary import Summary
from gearcore.capacity.study.pairs import Rated

from ...plots.chart import Series
from ...plots.graph import Graph
from ...plots.style import ACCENT, GEAR, GRAY, GREEN, PINION, VIOLET, Style

_COLORS = {"pinion": PINION, "gear": GEAR, "sun": PINION, "planet": GEAR, "ring": GREEN}
_DECADES = ("1", "10", "10²", "10³", "10⁴", "10⁵", "10⁶", "10⁷", "10⁸", "10⁹", "10¹⁰", "10¹¹")
_LIMIT = Style(ACCENT, 1.2, (6, 4))


def life_graphs(summary: Summary, units: Units) -> list[Graph]:
    """The stress that can be borne against the cycles, with each gear's own as a point."""
    graphs, scale = [], STRESS.scale(units)
    for part in ("root", "flank"):
        series = []
        for role, teeth in summary.teeth.items():
            if fatigues := [one for tooth in teeth if (one := getattr(tooth, part))]:
                shown, color = min(fatigues, key=lambda one: one.safety).shown, _COLORS[role]
                points = shown.curve.points if shown.has_curve else ((1.0, shown.limit),)
                cycles, limits = np.array([(1.0, points[0][1]), *points, (1e11, points[-1][1])], float).T
                place = np.clip(np.log10(shown.cycles), 2, 11)
                series.append(Series(np.log10(cycles), limits / scale, Style(color, 2), f"{role.capitalize()}'s limit"))
                series.append(
                    Series(place, shown.stress / scale, Style(color, dot=10), f"{role.capitalize()} in service")
                )
        if series:
            top = 1.08 * max(float(np.max(one.y)) for one in series)
            label = f"Stress, {STRESS.name(units)}"
            title = "Root: life curve" if part == "root" else "Flank: life curve"
            graphs.append(Graph(part, title, series, "Load cycles", label, (), (2, 11), (0, top), _DECADES))
    return graphs


def path_graphs(summary: Summary, units: Units) -> list[Graph]:
    """The contact temperature and the oil film, from the pinion's root to its tip."""
    heat, film, scale = [], [], LENGTH.scale(units)
    for mesh, color in zip(summary.rated.meshes, (PINION, GREEN), strict=False):
        if mesh.capacity.plastic:
            continue
        flash, oil = mesh.capacity.worst("flash").flash, mesh.capacity.worst("film")
        places, name = (flash.rolls - flash.stage.pair.pitch_roll) / scale, mesh.name.replace("_", " ").capitalize()
        ends = places[[0, -1]]
        heat.append(Series(places, flash.bulk_temperature + flash.rises, Style(color, 2), name or "In contact"))
        heat.append(Series(ends, flash.bulk_temperature, Style(GRAY, 1.2, (2, 3)), "Between contacts"))
        heat.append(Series(ends, flash.limit, _LIMIT, "The oil fails"))
        film.append(Series(places, oil.thicknesses, Style(color, 2), name or "Film"))
        film.append(Series(ends, flash.stage.mean_roughness, Style(VIOLET, 1.2, (6, 4)), "Roughness Ra"))
    if not heat:
        return []
    along = f"Along the path from the pitch point, toward the pinion's tip, {LENGTH.name(units)}"
    top = 1.1 * max(float(np.max(one.y)) for one in film)
    return [
        Graph("temperature", "Contact temperature", heat, along, "°C"),
        Graph("film", "Oil film", film, along, "µm", y_range=(0, top)),
    ]


def damage_graph(rated: Rated) -> Graph:
    columns, series = damage_columns(rated), []
    bins, width = np.array(rated.duty.rows), 0.8 / max(len(columns), 1)
    colors = (PINION, VIOLET, GEAR, ACCENT, GREEN, GRAY, PINION, GEAR)
    for index, (_, label, damages) in enumerate(columns):
        left, heights = bins - 0.4 + index * width, 100 * np.minimum(damages, 1e7)
        across = np.column_stack([left, left, left + width, left + width]).ravel()
        up = np.column_stack([0 * heights, heights, heights, 0 * heights]).ravel()
        series.append(Series(across, up, Style(colors[index], 0, fill=0.9 if index < 6 else 0.45), label))
    names = ["", *map(str, range(1, bins.max() + 1))] if bins.max() <= 20 else []
    return Graph("damage", "Damage by bin", series, "Bin", "Life used up, %", (), (0.4, bins.max() + 0.6), None, names)
