"""The cells of a row's rating."""

from typing import NamedTuple

from ...base.verdict import worst_status
from ...geometry.soundness import ROLES
from ...inputs.design import Design
from ...results.table import Cell

_OF_GEARS = ("root_safety", "contact_safety")
_OF_MESH = (
    *("integral_safety", "flash_safety", "governing", "torque_capacity", "attainable_life"),
    *("dynamic_factor", "face_load_factor", "transverse_load_factor"),
)
RATING_KEYS = ("holds", *(f"{role}_{key}" for role in ROLES for key in _OF_GEARS), *_OF_MESH)


class RatingCells(NamedTuple):
    """`figures` are in the order of `RATING_KEYS`."""

    status: str
    figures: tuple[Cell, ...]
    warnings: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()


def unrated(cause: str) -> RatingCells:
    return RatingCells("caution", ("not rated", *[None] * (len(RATING_KEYS) - 1)), (f"Not rated: {cause}",))


def rating_cells(design: Design) -> RatingCells:
    from ...capacity.report.summary import Summary
    from ...capacity.report.whole import capacity_report
    from ...capacity.study.rated import rated_of

    if not (design.has("speed") and (design.has("torque") or design.has("power"))):
        return unrated("it needs a torque or a power, and a speed.")
    report = capacity_report(Summary(rated_of(design)), ("summary",), levers=False)
    found, status = report.to_json(design.units), worst_status(report.checks)
    figures = (*(found[role][key] for role in ROLES for key in _OF_GEARS), *(found[key] for key in _OF_MESH))
    return RatingCells(status, ("no" if status == "fail" else "yes", *figures), found["warnings"], found["notes"])
