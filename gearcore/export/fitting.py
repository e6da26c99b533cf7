"""One pitch of an outline as a few smooth curves: a spline for each flank and fillet, and true arcs for the lands."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from ..base.arrays import Array
from ..geometry.tools.contour import Region
from .biarcs import as_arcs
from .curves import Curve
from .part import Part
from .splines import fitted, greville

FINE = 0.05
"""Of the tolerance: how far the chords may stray from which curves are fitted."""
ACCURACY = 0.25
"""Of the tolerance: how far a fitted curve may stray, those chords included."""

# In tooth depths: a shorter piece joins a neighbor that it is tangent to, since CAD handles slivers badly.
_SLIVER = 0.004
_TANGENT_RAD = 0.1


def pitch_curves(part: Part, accuracy: float = ACCURACY) -> list[Curve]:
    """From the middle of one space to that of the next. The part's chords must be within `FINE` of its tolerance."""
    points = np.append(part.tooth, part.advanced(part.tooth[:1], np.array([part.outline.pitch])))
    levers = None if part.lead is None else np.append(part.lead.levers, part.lead.levers[0])
    return [
        curve
        for start, end in pairwise(_breaks(part, points))
        for curve in _curves(
            part, points[start : end + 1], None if levers is None else levers[start : end + 1], accuracy
        )
    ]


def arc_curves(part: Part) -> list[Curve]:
    """The same pitch in tangent arcs. They get most of the tolerance, so that they are few."""
    return as_arcs(pitch_curves(part, 0.12), 0.86 * part.tolerance)


def _breaks(part: Part, points: Array) -> list[int]:
    """The points at which a region ends, or at which chords turn more than a smooth curve's could."""
    chords = np.diff(points)
    lengths, turns = np.abs(chords), np.abs(np.angle(chords[1:] / chords[:-1]))
    sharp = (turns * np.minimum(lengths[1:], lengths[:-1]) > 24 * FINE * part.tolerance) | (turns > 1)
    along, breaks = np.append(0.0, np.cumsum(lengths)), [0]
    for place in np.flatnonzero(sharp | (np.diff(part.outline.regions) != 0)) + 1:
        short = min(along[place] - along[breaks[-1]], along[-1] - along[place]) < _SLIVER * part.depth
        if not short or turns[place - 1] > _TANGENT_RAD:
            breaks.append(int(place))
        elif len(breaks) > 1 and along[-1] - along[place] > _SLIVER * part.depth:
            # The sliver goes to the piece before it, unless that is a land.
            before = breaks[-1] - 1
            if turns[before] <= _TANGENT_RAD and part.outline.regions[before] not in (Region.ROOT, Region.TIP):
                breaks[-1] = int(place)
    return [*breaks, len(chords)]


def _curves(part: Part, points: Array, levers: Array | None, accuracy: float) -> Iterator[Curve]:
    allowed, ends = (accuracy - FINE) * part.tolerance, None if levers is None else levers[[0, -1]]
    chord = points[-1] - points[0]
    if not part.is_rack and np.ptp(np.abs(points)) < 1e-10 * abs(points[0]):
        yield Curve(points[[0, -1]], float(np.angle(points[1:] / points[:-1]).sum()), levers=ends)
        return
    if np.abs(((points - points[0]) * chord.conjugate()).imag).max() <= allowed / 10 * abs(chord):
        yield Curve(points[[0, -1]], levers=ends)
        return
    along = np.append(0.0, np.cumsum(np.abs(np.diff(points))))
    along /= along[-1]
    # Points between the corners keep the spline from swinging out.
    step = 2 if len(points) > 24 else 4
    places = np.interp(np.arange(step * (len(points) - 1) + 1) / step, np.arange(len(points)), along)
    if (gaps := np.diff(places)).max() > 0.02:
        places = np.sort(np.append(places, (places[:-1] + gaps * np.arange(1, 8)[:, None] / 8)[:, gaps > 0.02]))
    controls, knots, misses = fitted(np.interp(places, along, points), places, allowed)
    if misses.max() <= allowed:
        yield Curve(controls, 0.0, knots, None if levers is None else np.interp(greville(knots, 3), along, levers))
        return
    corner = 1 + int(np.abs(along[1:-1] - places[misses.argmax()]).argmin())
    for half in (slice(0, corner + 1), slice(corner, None)):
        yield from _curves(part, points[half], None if levers is None else levers[half], accuracy)
