"""A set from whichever of its center distance and three shifts are known."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from ...base.arrays import Array, Floats
from ...base.errors import Amount, DesignError, Message, at_least, at_most, require_single
from ...base.roots import find_root, passing_span
from ...base.units import NUMBER
from ...base.verdict import Check, listed, note
from ...geometry.pair import Pair
from ...geometry.soundness import SLACK, Limit, Limits
from ...shifts.criteria import CRITERIA
from ...shifts.ranges import distance_bounds
from ...shifts.solve import meshes, split_checks, width_checks
from ...shifts.split import Split, SplitLine, shift_span
from .checks import check_set, renamed
from .stage import GEARS, PlanetarySet, SetLayout, Three

_FREE: Three = None, None, None
_SPLITS = 81  # tried at each distance
_STEP = 0.05  # modules between the distances that are tried
_MOST_STEPS = 24


@dataclass(frozen=True)
class SetSolution:
    """A single set with its verdict. `split` is None where a shift was given."""

    gears: PlanetarySet
    split: Split | None
    checks: tuple[Check, ...]

    @property
    def sound(self) -> bool:
        return all(check.status != "fail" for check in self.checks)


@dataclass(frozen=True, kw_only=True)
class _SetLine(SplitLine):
    """The splits of the sun's mesh, held to the limits of the whole set."""

    whole: SetLayout

    def pair_at(self, shifts: Floats) -> Pair:
        return self.whole.cut(self.distance, shifts, None, None).sun_mesh

    def margin_table(self, shifts: Array, pair: Pair | None = None) -> tuple[list[Limit], Array]:
        found = self.whole.cut(self.distance, shifts, None, None).margins(self.limits)
        return list(found), np.array(np.broadcast_arrays(shifts, *found.values())[1:])


def solve_set(
    layout: SetLayout,
    *,
    center_distance: float | None = None,
    shifts: Three = _FREE,
    criterion: str = "equal-stress",
    same_sign: bool = False,
    limits: Limits | None = None,
) -> SetSolution:
    """Solve and check one set.

    Two shifts give the distance. Otherwise it is the larger of the meshes' standard distances, or the nearest
    that is sound. Without shifts, `criterion` splits the sun's mesh within the limits of both, and the ring
    takes the rest. Whatever is given beyond that shows as backlash.

    >>> from gearcore import Blank, Tool
    >>> layout = SetLayout(*(Blank(teeth, Tool(2)) for teeth in (18, 26, -72)))
    >>> float(solve_set(layout).gears.center_distance)
    46.0
    """
    limits = limits or Limits()
    if criterion not in CRITERIA:
        raise DesignError("criterion", "must be one of {}.", ", ".join(CRITERIA))
    if CRITERIA[criterion].in_service and shifts == _FREE:
        raise DesignError("criterion", "{} is for a pair. Choose another for a planetary set.", criterion)
    for field, value in (("set-distance", center_distance), *(("set-shift", shift) for shift in shifts)):
        require_single(field, value)
        if value is not None and not np.isfinite(value):
            raise DesignError(field, "must be a finite number.")
    low, high = _bounds(layout)
    if low >= high:
        raise layout.teeth_error()
    distance = _distance(layout, shifts, limits, same_sign) if center_distance is None else center_distance
    split, gears = None, None
    if distance > max(mesh.base_distance for mesh in layout.meshes):
        if shifts != _FREE:
            gears = layout.cut(distance, *shifts)
        else:
            line = _SetLine(layout.meshes[0], distance, limits, same_sign, whole=layout)
            [split] = line.splits([CRITERIA[criterion]])
            gears = layout.cut(distance, split.pinion_shift, None, None) if split else None
    if gears is None or not _runs(gears):
        raise _error(layout, center_distance, shifts, limits)
    of_split = split_checks(split, same_sign) + width_checks(layout.meshes[0], split)
    checks = check_set(gears, limits) + tuple(renamed(one, "sun_mesh") for one in of_split)
    if center_distance is None and sum(shift is not None for shift in shifts) < 2:
        checks += tuple(_chosen(gears, shifts, limits, same_sign))
    return SetSolution(gears, split, checks)


def _chosen(gears: PlanetarySet, shifts: Three, limits: Limits, same_sign: bool) -> Iterator[Check]:
    """Says where the distance and the shifts came from, when the input left them open."""
    layout, distance = gears.layout, float(gears.center_distance)
    outer, inner = (float(mesh.standard_distance) for mesh in layout.meshes)
    usual, least = max(outer, inner), SLACK * layout.sun.module
    standard = Message("the standard {}, which closes both meshes", Amount(usual))
    if abs(outer - inner) > least:
        standard = Message("{}, the larger of the meshes' standard {} and {}", *map(Amount, (usual, outer, inner)))
    if abs(distance - usual) > least:
        text = "The center distance is moved to {} from {}. There, {}. To keep it all the same, type that distance."
        yield note(
            "center_distance", None, text, Amount(distance), standard, _faults(layout, usual, shifts, limits, same_sign)
        )
    elif abs(outer - inner) > least:
        yield note("center_distance", None, "The center distance is taken as {}.", standard)
    if any(shift is None and np.abs(member.shift) > SLACK for shift, member in zip(shifts, gears.members, strict=True)):
        text = "These gears are not standard: with those that were chosen, the shifts are {}, {} and {}."
        cure = " For standard gears, type shifts of 0." if abs(outer - inner) <= least else ""
        yield note("shift", None, text + cure, *(Amount(member.shift, NUMBER) for member in gears.members))


def _faults(layout: SetLayout, distance: float, shifts: Three, limits: Limits, same_sign: bool) -> str:
    """The checks that the best split of a distance fails."""
    gears = _trials(layout, np.array([distance]), shifts, same_sign)
    runs = _runs(gears).ravel()
    if not runs.any():
        return "no teeth mesh"
    broken = {limit: np.ravel(margin < -SLACK) | ~runs for limit, margin in gears.margins(limits).items()}
    best = np.sum(list(broken.values()), axis=0).argmin()
    return f"even the best shifts fail on {listed(str(limit) for limit, fails in broken.items() if fails[best])}"


def _runs(gears: PlanetarySet) -> Array:
    first, second = (meshes(layout, pair) for layout, pair in zip(gears.layout.meshes, gears.meshes, strict=True))
    return np.asarray(first & second)


def _bounds(layout: SetLayout) -> tuple[float, float]:
    lows, highs = zip(*(distance_bounds(mesh) for mesh in layout.meshes), strict=True)
    return max(lows), min(highs)


def _trials(layout: SetLayout, distances: Array, shifts: Three, same_sign: bool = False) -> PlanetarySet:
    """A column for each distance, and a row for each split that the shifts leave open."""
    if shifts != _FREE:
        return layout.cut(distances[None, :], *shifts)
    span = shift_span(layout.meshes[0], distances, 0.0) if same_sign else shift_span(layout.meshes[0], distances)
    return layout.cut(distances, np.linspace(*span, _SPLITS), None, None)


def _distance(layout: SetLayout, shifts: Three, limits: Limits, same_sign: bool) -> float:
    (outer, inner), (sun, planet, ring) = layout.meshes, shifts
    low, high = _bounds(layout)
    if planet is not None and sun is not None:
        return float(outer.tight_distance(sun, planet))
    if planet is not None and ring is not None:
        return float(inner.tight_distance(planet, ring))
    if sun is not None and ring is not None:

        def excess(distance: Array) -> Array:
            return np.asarray(outer.gear_shift(sun, distance) - inner.pinion_shift(ring, distance))

        ends = np.array([low]), np.array([high])
        return float(find_root(excess, *ends)[0]) if excess(ends[0])[0] < 0 < excess(ends[1])[0] else 0.0

    # At the larger standard distance neither operating angle falls under the tool's.
    usual = max(float(mesh.standard_distance) for mesh in layout.meshes)
    step = _STEP * layout.sun.module
    step *= np.ceil(1 + abs(float(outer.standard_distance - inner.standard_distance)) / (_MOST_STEPS * step))
    # The nearest distances come first, and of two as near, the larger.
    steps = np.array(sorted(range(-_MOST_STEPS, _MOST_STEPS + 1), key=lambda index: abs(index - 0.1)))
    distances = np.clip(usual + step * steps, low, high)
    for tried in (distances[:1], distances):
        gears = _trials(layout, tried, shifts, same_sign)
        failures = sum(np.asarray(margin < -SLACK, int) for margin in gears.margins(limits).values())
        fewest = np.where(_runs(gears), failures, np.inf).min(axis=0)
        if fewest.min() == 0:
            break
    return float(tried[fewest.argmin()])


def _error(layout: SetLayout, distance: float | None, shifts: Three, limits: Limits) -> DesignError:
    """Names the first input that could be changed, alone, to make the set run."""
    if layout.tip_diameters != _FREE:
        free = solve_set(replace(layout, tip_diameters=_FREE), center_distance=distance, shifts=shifts, limits=limits)
        usual = (Amount(member.tip_diameter) for member in free.gears.members)
        return DesignError("set-tip-diameter", "these leave no teeth that mesh. Stay near {}, {} and {}.", *usual)
    if distance is not None:
        span = passing_span(
            lambda values: np.asarray(_runs(_trials(layout, values, shifts)).any(axis=0)), *_bounds(layout)
        )
        if span:
            cause = "must be from {} to {}; outside that a mesh jams or has no teeth that meet."
            return DesignError("set-distance", cause, at_least(span[0]), at_most(span[1]))
    if shifts == _FREE:
        return layout.teeth_error()
    if None not in shifts:
        gears = solve_set(layout, center_distance=distance, shifts=(shifts[0], shifts[1], None), limits=limits).gears
        cause = "the ring's must be {} or a little less; more jams the planets. Or leave it empty."
        return DesignError("set-shift", cause, at_most(gears.members[2].shift, NUMBER), part=2)
    gears = solve_set(layout, center_distance=distance, limits=limits).gears
    index = max(range(3), key=lambda index: abs(shifts[index] or 0.0))
    cause = "the {}'s leaves no teeth that mesh. Leave the shifts empty, or stay near {}, {} and {}."
    usual = (Amount(member.shift, NUMBER) for member in gears.members)
    return DesignError("set-shift", cause, GEARS[index], *usual, part=index)
