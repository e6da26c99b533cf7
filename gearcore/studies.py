"""A function for each command. Each takes a `Design`, and gives a `Result` whose `to_dict()` is the command's JSON.

>>> from gearcore import Design, studies
>>> result = studies.pair(Design.of(teeth=(20, 30), dp=5, center_distance=5.25))
>>> round(result.pinion.offset, 5), result.units, result.sound
(0.15332, 'inch', True)
"""

from collections.abc import Callable
from functools import cache, wraps
from typing import TYPE_CHECKING, Any

from .features import COMMAND_NAMES, command_named
from .inputs.design import Design

# For type checkers and editors. At run time, the list of features serves.
if TYPE_CHECKING:
    from .batch.command import batch as batch
    from .batch.command import sweep as sweep
    from .capacity.command import rate as rate
    from .dynamics.command import dynamics as dynamics
    from .elastic.command import strength as strength
    from .export.command import gear as gear
    from .export.command import profile as profile
    from .hobbing.command import hob as hob
    from .inspection.command import identify as identify
    from .inspection.command import inspect as inspect
    from .milling.command import mill as mill
    from .replacing.command import replace as replace
    from .search.command import search as search
    from .sheet.command import sheet as sheet
    from .shifts.command import pair as pair
    from .sizing.command import size as size
    from .splines.command import spline as spline
    from .tolerances.command import tolerances as tolerances
    from .trains.command.compound import train as train
    from .trains.command.losses import efficiency as efficiency
    from .trains.command.sets import planetary as planetary
    from .worms.command import worm as worm
else:

    def __getattr__(name: str) -> Any:
        if name == "sweep":
            from .batch.command import sweep

            return sweep
        if name not in COMMAND_NAMES:
            raise AttributeError(f"gearcore.studies has no {name!r}. It has {', '.join(__all__)}.")
        study = command_named(name).study
        return study if name == "batch" else _of_a_design(study)

    @cache
    def _of_a_design(study: Callable[..., Any]) -> Callable[..., Any]:
        @wraps(study)
        def checked(design: Design, **options: Any) -> Any:
            if not isinstance(design, Design):
                raise TypeError(f"{study.__name__} takes a Design. Make one with Design.of or Design.from_link.")
            return study(design, **options)

        return checked


__all__ = [*COMMAND_NAMES, "sweep"]  # noqa: PLE0604 (they are texts)


def __dir__() -> list[str]:
    return __all__
