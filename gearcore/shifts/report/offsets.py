"""The criteria side by side, and Walsh's charts as tables."""

from collections.abc import Callable, Sequence

import numpy as np

from ...base.units import LENGTH, NUMBER, PER_LENGTH, RATIO, Unit, Units
from ...geometry.member import Member
from ...geometry.pair import Pair
from ...geometry.soundness import ROLES
from ...results.csv import csv_bytes, heading_of
from ...results.table import Listing, Row, listing, note_of
from ..atlas import Atlas
from ..comparison import Both, Candidate, Figures

GIVEN = "Shifts as given"


def name_of(candidate: Candidate) -> str:
    return candidate.criterion.label if candidate.criterion else GIVEN


def verdict_of(candidate: Candidate) -> str:
    """The checks that fail; or that none does, and what kept the split from its criterion."""
    split = candidate.split
    if candidate.failed:
        return "Fails " + ", ".join(map(str, candidate.failed))
    if split is None or split.balanced:
        return "Sound"
    return f"Sound; stopped by {split.limit}" if split.limit else "Sound; the nearest to its aim"


def _both(
    key: str, label: str, symbol: str, unit: Unit, pick: Callable[[Figures], Both], note: str
) -> list[Row[Candidate]]:
    def row(index: int) -> Row[Candidate]:
        return Row(f"{ROLES[index]}_{key}", label, symbol, unit, lambda one: pick(one.figures)[index], note)

    return [row(0), row(1)]


_COLUMNS: tuple[Row[Candidate], ...] = (
    Row("criterion", "Criterion", "", NUMBER, name_of, "How the offset is shared between pinion and gear."),
    *_both("shift", "Shift", "x", NUMBER, lambda one: one.shift, "The profile shift coefficient. ISO 21771."),
    *_both("offset", "Offset", "e", LENGTH, lambda one: one.offset, note_of(Member.offset)),
    *_both(
        "stress_factor",
        "Stress factor",
        "σb/F",
        PER_LENGTH,
        lambda one: one.stress_factor,
        note_of(Member.stress_factor),
    ),
    Row(
        "contact_ratio",
        "Contact ratio",
        "ε_α",
        RATIO,
        lambda one: one.figures.contact_ratio,
        note_of(Pair.contact_ratio),
    ),
    *_both(
        "specific_sliding",
        "Root sliding",
        "ζ_f",
        RATIO,
        lambda one: one.sliding,
        "Specific sliding, (v − v of the mate)/v, at the lowest contact. Past about −3, roots tend to wear. ISO 21771.",
    ),
    *_both("tip_thickness", "Tip land", "s_a", LENGTH, lambda one: one.tip_land, note_of(Member.tip_thickness)),
    Row("checks", "Checks", "", NUMBER, verdict_of, "The checks of the Design page that this split fails."),
)


def criteria_listing(candidates: Sequence[Candidate]) -> Listing:
    return listing("criteria", "Criteria", _COLUMNS, candidates)


def fits_listing(atlas: Atlas) -> Listing:
    """A line for each spread. It has no fit where the share is somewhere held at 0 or 1."""
    (intercepts, slopes), holds, errors = atlas.line_fits, atlas.fits_hold, atlas.fit_errors
    source = "Of share = A + B × tooth share, by least squares over the gears charted. Walsh 1971, tables 4 and 5."
    columns: list[Row[int]] = [
        Row("spread", "ΔC/m", "", RATIO, lambda row: atlas.spreads[row], "The change of center distance, in modules."),
        Row("intercept", "A", "", NUMBER, lambda row: intercepts[row] if holds[row] else None, source),
        Row("slope", "B", "", NUMBER, lambda row: slopes[row] if holds[row] else None, source),
        Row(
            "worst_error",
            "Worst error",
            "",
            NUMBER,
            lambda row: errors[row] if holds[row] else None,
            note_of(Atlas.fit_errors),
        ),
    ]
    return listing("line_fits", "Line fits", columns, range(len(atlas.spreads)))


def atlas_csv(atlas: Atlas, units: Units) -> bytes:
    """A row for each spread and gear that makes teeth that mesh."""
    columns = {
        "spread (modules)": atlas.spreads[:, None],
        "gear_teeth": atlas.gear_teeth,
        "tooth_share": atlas.tooth_share,
        "share": atlas.share,
        heading_of("stress_factor", PER_LENGTH, units): atlas.stress_factor / PER_LENGTH.scale(units),
        "nominal_contact_ratio": atlas.contact_ratio,
    }
    return csv_bytes(list(columns), np.stack(np.broadcast_arrays(*columns.values()), axis=-1)[atlas.possible].tolist())
