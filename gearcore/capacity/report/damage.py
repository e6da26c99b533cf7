"""A spectrum's damage by bin, and the application factors that would stand for it."""

import math
from collections.abc import Callable

import numpy as np

from ...base.units import COUNT, PERCENT, RATIO, SHAFT_SPEED, TORQUE, Unit
from ...results.table import Listing, Row, listing, note_of
from ..fatigue import LifeCurve, equivalent_torque
from ..safeties import Fatigue, Tooth
from ..study.pairs import Rated

_AT_INPUT = "Of the pinion, or of a set's input."
_SCALED = " Each stress is first raised by the required safety, so the life is used up where a column adds up to 100%."


def damage_listing(rated: Rated) -> Listing | None:
    service, bins = rated.duty.service, rated.duty.service.bins
    if bins is None:
        return None
    columns: list[Row[int]] = [
        Row(
            "bin", "Bin", "", COUNT, lambda row: rated.duty.rows[row], "Its place in the table. Idle bins are left out."
        ),
        Row("torque", "Torque", "T", TORQUE, lambda row: service.torque * bins.torques[row], _AT_INPUT),
        Row("speed", "Speed", "n", SHAFT_SPEED, lambda row: service.speed * bins.speeds[row], _AT_INPUT),
        Row(
            "hours",
            "Time",
            "",
            Unit("h", digits=2),
            lambda row: service.life * bins.shares[row],
            "Its part of the life.",
        ),
    ]
    for key, label, damages in damage_columns(rated):
        columns.append(Row(key, label, "U", PERCENT, _percent(damages), note_of(LifeCurve.damages) + _SCALED))
    return listing("bins", "Damage by bin", columns, range(len(bins.torques)))


def _percent(damages: list[float]) -> Callable[[int], float]:
    return lambda row: min(100 * damages[row], 1e9)


def damage_columns(rated: Rated) -> list[tuple[str, str, list[float]]]:
    """The key, the name and the damages of each root and flank that has a life curve."""
    found = []
    for mesh in rated.meshes:
        for tooth, role in zip(mesh.capacity.teeth, mesh.roles, strict=True):
            mate = f" at {mesh.roles[1 - tooth.index]}" * (role == "planet")
            for part, fatigue in (("root", tooth.root), ("flank", tooth.flank)):
                if fatigue and fatigue.damages is not None:
                    label = f"{role}{mate}, {part}"
                    key = label.replace(",", "").replace(" ", "_") + "_damage"
                    found.append((key, label.capitalize(), np.asarray(fatigue.damages).tolist()))
    return found


def _equivalent(fatigue: Fatigue | None, power: int) -> float | None:
    """`power` is that of the torque in the stress."""
    if fatigue is None or not fatigue.sums_damage:
        return None
    part, bins = fatigue.bins, fatigue.capacity.service.bins
    assert bins is not None
    (start, high), (knee, low) = part.life_points[:2]
    exponent = math.log(knee / start) / math.log(high / low) / power
    return equivalent_torque(bins.torques.tolist(), np.asarray(part.cycles).tolist(), exponent, knee)


EQUIVALENT_ROWS: tuple[Row[Tooth], ...] = (
    Row(
        "equivalent_root_factor",
        "Equivalent K_A, root",
        "",
        RATIO,
        lambda one: _equivalent(one.root, 1),
        note_of(equivalent_torque),
    ),
    Row(
        "equivalent_contact_factor",
        "Equivalent K_A, flank",
        "",
        RATIO,
        lambda one: _equivalent(one.flank, 2),
        note_of(equivalent_torque),
    ),
)
