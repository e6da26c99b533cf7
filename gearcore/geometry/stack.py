"""Many layouts as one, whose sizes are arrays with an element for each."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property
from operator import attrgetter
from typing import Any

import numpy as np

from ..base.arrays import Array
from .member import Blank
from .pair import Layout
from .tools import Tool
from .tools.contour import Contour

# All of a tool but its module: angles, and sizes in modules.
_PROPORTIONS = [field.name for field in fields(Tool) if field.name != "module"]
_proportions = attrgetter(*_PROPORTIONS)


@dataclass(frozen=True)
class _Tools(Tool):
    """Tools that are `like` one in all but their module."""

    like: Tool | None = None

    stacked = True

    def __post_init__(self) -> None:
        """Each tool was checked when it was made."""

    @cached_property
    def _sized_flanks(self) -> tuple[Contour, Contour] | None:
        assert self.like is not None
        return self.like._sized_flanks


def likeness(layout: Layout) -> Hashable | None:
    """What layouts must share to be stacked, or None for one that cannot be.

    They may differ in teeth, module, size of helix angle, backlash and face width. Those last two must be
    given for all or for none.
    """
    blanks = layout.pinion, layout.gear
    if any(layout.existing) or any(blank.is_rack or blank.shaper or not blank.tool.plain for blank in blanks):
        return None
    return (
        *((_proportions(one.tool), one.addendum, one.is_ring, np.sign(one.helix_angle)) for one in blanks),
        *(layout.backlash_share, layout.full_tips, layout.tip_diameters, layout.rack_height, layout.helices),
    )


def stack(layouts: Sequence[Layout]) -> Layout:
    """One layout for many of the same `likeness`. The formulas then give arrays, with an element for each."""

    def column(name: str) -> Any:
        values = list(map(attrgetter(name), layouts))
        # A size that all share stays one number, which is quicker. The teeth give every result its shape.
        return values[0] if len(set(values)) == 1 and not name.endswith("teeth") else np.array(values, float)

    return _with_columns(layouts[0], column)


def rows_of(layout: Layout, rows: Array) -> Layout:
    """Some rows of a stack, in the shape of their indices."""

    def column(name: str) -> Any:
        values = attrgetter(name)(layout)
        return values[rows] if isinstance(values, np.ndarray) else values

    return _with_columns(layout, column)


def stacked_like(like: Layout, module: Array, pinion_teeth: Array, gear_teeth: Array, helix_angle: Array) -> Layout:
    """A stack with the tools of one layout. Teeth are positive, and the angles all zero or all over it."""
    ring, angle = like.gear.is_ring, helix_angle if helix_angle.any() else 0.0
    columns = {
        "pinion.tool.module": module,
        "gear.tool.module": module,
        "pinion.teeth": pinion_teeth,
        "gear.teeth": -gear_teeth if ring else gear_teeth,
        "pinion.helix_angle": angle,
        "gear.helix_angle": angle if ring else -angle + 0.0,
        "backlash": like.backlash,
    }
    return _with_columns(like, columns.get)


def _with_columns(layout: Layout, column: Callable[[str], Any]) -> Layout:
    def blank(role: str, like: Blank) -> Blank:
        sizes = dict(zip(_PROPORTIONS, _proportions(like.tool), strict=True))
        tool = _Tools(column(f"{role}.tool.module"), **sizes, like=like.tool)
        return Blank(column(f"{role}.teeth"), tool, column(f"{role}.helix_angle"), like.addendum)

    return replace(
        layout,
        pinion=blank("pinion", layout.pinion),
        gear=blank("gear", layout.gear),
        backlash=column("backlash"),
        face_width=column("face_width"),
    )
