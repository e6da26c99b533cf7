"""The chart of what each cause adds to the backlash."""

import numpy as np

from gearcore.base.units import LENGTH, Units
from gearcore.tolerances.backlash import Backlash

from ...plots.chart import Note, Series
from ...plots.graph import Graph
from ...plots.style import ACCENT, GRAY, GREEN, PINION, VIOLET, Style

# The names of the causes, short enough to stand side by side.
_SHORT = ("Shifts", "Pinion", "Gear", "Centers", "Runout 1", "Runout 2", "Heat")
_SIDES = (("Least", VIOLET), ("Greatest", PINION))


def causes_graph(backlash: Backlash, wanted: float, label: str, units: Units) -> Graph:
    """Two staircases, of the least and the greatest backlash, that end in a bar each."""
    scale, series, notes = LENGTH.scale(units), [], []
    count = len(_SHORT)

    def bar(place: float, low: float, high: float, style: Style, text: str) -> None:
        series.append(
            Series(place + np.array([0, 0, 0.36, 0.36]), np.array([low, high, high, low]) / scale, style, text)
        )

    for side, (text, color) in enumerate(_SIDES):
        steps, left = [one.greatest if side else one.least for one in backlash.causes], 0.38 * side - 0.37
        # Each figure reads away from the bar beside it.
        levels, anchor = np.cumsum([0.0, *steps]), "bottom_left" if side else "bottom_right"
        for place, step in enumerate(steps):
            bar(place + left, levels[place], levels[place + 1], Style(color, 0, fill=0.55), text)
            line = Style(color, 0.8)
            series.append(Series([place + left, place + left + 1.36], levels[place + 1] / scale, line))
            if step:
                top, size = max(levels[place : place + 2]) / scale, f"{step / scale:+.{3 + (units == 'inch')}f}"
                notes.append(Note(place, top, size.replace("-", "−"), line, anchor))
        bar(count + left, 0.0, levels[-1], Style(color, 0, fill=0.95), text)
        total = LENGTH.brief(levels[-1], units).replace("-", "−")
        notes.append(Note(count, max(levels[-1], 0.0) / scale, total, Style(color), anchor))
    ends = np.array([-0.6, count + 1.5])
    bar(count + 0.82, *backlash.probable, Style(GREEN, 0, fill=0.7), "Probable, 99.7%")
    series += [Series(ends, 0.0, Style(GRAY, 1.0)), Series(ends, wanted / scale, Style(ACCENT, 1.2, (6, 4)), label)]
    return Graph(
        "causes",
        "What makes the backlash",
        series,
        "",
        f"Normal backlash, {LENGTH.name(units)}",
        notes,
        (ends[0], ends[1]),
        categories=[*_SHORT, "In service", "Probable"],
    )
