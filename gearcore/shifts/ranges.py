"""The range of an input over which a pair can exist, for the message that refuses a value outside it."""

import numpy as np

from ..base.arrays import Array
from ..base.roots import Span, passing_span
from ..geometry.pair import Layout, Pair
from ..geometry.soundness import SLACK, Limits, existence, margins
from .split import pair_at, shift_span


def distance_bounds(layout: Layout) -> Span:
    """Distances beyond which no teeth can mesh, whatever their shifts."""
    standard, module = float(layout.standard_distance), layout.pinion.module
    # Shortened tips vanish at a widening that grows with the root of the distance.
    widest_change = module * (4 + np.sqrt(standard / module))
    return max(float(layout.base_distance) + 1e-3 * module, standard - widest_change), standard + widest_change


def distance_spans(layout: Layout, limits: Limits) -> tuple[Span | None, Span | None]:
    """The distances at which some split makes teeth that mesh, and those at which some split is sound."""
    possible = passing_span(lambda distances: some_split_passes(layout, distances, None), *distance_bounds(layout))
    if possible is None:
        return None, None
    return possible, passing_span(lambda distances: some_split_passes(layout, distances, limits), *possible)


def some_split_passes(layout: Layout, distances: Array, limits: Limits | None, splits: int = 41) -> Array:
    """Where one of so many splits has teeth that mesh, and are sound by any `limits`."""
    shifts = np.linspace(*shift_span(layout, distances), splits)
    every = pair_at(layout, shifts, distances)
    undercut = np.minimum(every.pinion.undercut_margin, every.gear.undercut_margin) < -SLACK
    # Undercut teeth are slow to find, and never sound. They are tried last, and only where their tips meet.
    turns = [~undercut] if limits else [~undercut, undercut & (every.nominal_contact_ratio > 0)]
    found = np.zeros(len(distances), bool)
    for tried in turns:
        steps, columns = np.nonzero(tried & ~found)
        if len(steps):
            found[columns[passes(pair_at(layout, shifts[steps, columns], distances[columns]), limits)]] = True
    return found


def passes(pair: Pair, limits: Limits | None) -> Array:
    good = np.asarray(existence(pair) > 0)
    for margin in margins(pair, limits).values() if limits else ():
        good = good & (margin >= -SLACK)
    return good
