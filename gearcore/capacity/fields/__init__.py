"""Inputs of a rating. The load and the material itself are in `rating.fields`."""

from . import conditions, factors, service

GROUPS = (*service.GROUPS, *conditions.GROUPS, *factors.GROUPS)
RATING_INPUTS = tuple(group.name for group in GROUPS)
