"""A design at speed: its drive, and the studies of offset and speed."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from .._released import keeps_released_names
from ..base.arrays import Array
from ..base.errors import Amount, DesignError, Message, at_least, at_most
from ..base.roots import passing_span
from ..base.units import SPEED
from ..base.verdict import Check, note
from ..base.work import Work, portion
from ..elastic.body import body_of, holding_notes
from ..elastic.study.mounting import mountings_of
from ..elastic.tooth import ToothModel, model_tooth
from ..flanks.modification import Deviations
from ..flanks.study.deviations import deviations_of, moved_reliefs
from ..geometry.pair import Pair
from ..geometry.soundness import ROLES, existence
from ..inputs.design import Design
from ..inputs.table import FIELDS
from ..rating.load import Load
from ..rating.safety import rim_checks
from ..rating.study import load_of, physical
from ..shifts.solve import Solution
from ..shifts.split import SplitLine, shift_span
from ..shifts.study.adopting import Changes, left_backlash, with_pinion_shift
from ..shifts.study.body import rim_under_roots, solid_notes
from ..shifts.study.gears import layout_of, limits_of
from .balance import Balance, OffsetRange, balance_at, balance_over, offset_range_of
from .drive import Drive, require_external, usual_drive
from .jump import UpAndDown, up_and_down
from .response import DynamicModel, Response, dynamic_model, respond
from .sweep import Sweep, sweep

INERTIA_FIELDS = (("motor-inertia", 0), ("inertia", 0), ("inertia", 1), ("load-inertia", 0))
"""The field and part of each of a drive's inertias."""

_SHAFT_FIELDS = (("shaft-stiffness", 0), ("shaft-stiffness", 1))
# The backlash assumed where the design has none, in modules.
_RUNNING_BACKLASH = 0.05
# The range of inertias and shafts, as multiples of the usual ones. Further out, rounding swamps the slowest mode
# or the step cannot follow the fastest.
_LEAST_PROPORTION, _MOST_PROPORTION = 1e-2, 1e6


def drive_of(design: Design, pair: Pair, face_width: float) -> Drive:
    """The design's drive. What is not given is in proportion to the gears."""

    def given(name: str, part: int, usual: float) -> float:
        value, field = design.optional(name, part), FIELDS[name]
        low, high = usual * _LEAST_PROPORTION, usual * _MOST_PROPORTION
        if value is not None and not low <= value <= high:
            ends = at_least(low, field.unit), at_most(high, field.unit)
            cause = "must be from {} to {} for gears of this size."
            raise DesignError(name, cause, *ends, part=part if field.parts else None)
        return usual if value is None else value

    usual = usual_drive(pair, face_width, (physical(design, "density", 0), physical(design, "density", 1)))
    motor, pinion, gear, load = (
        given(name, part, 1e6 * inertia) / 1e6
        for (name, part), inertia in zip(INERTIA_FIELDS, usual.inertias, strict=True)
    )
    shafts = given("shaft-stiffness", 0, usual.shafts[0]), given("shaft-stiffness", 1, usual.shafts[1])
    return Drive((motor, pinion, gear, load), shafts, design.number("mesh-damping"), design.number("shaft-damping"))


@keeps_released_names
@dataclass(frozen=True, eq=False)
class Running:
    """A design in its drive. Other offsets keep its center distance, drive, load and backlash.

    Make one with `running_of`. The studies are `Work`: run them with `finish`.
    """

    design: Design
    solution: Solution
    load: Load
    drive: Drive
    built: DynamicModel | None = None

    @property
    def module(self) -> float:
        return self.solution.layout.pinion.module

    @property
    def offset(self) -> float:
        """The pinion's offset x·m as designed, in mm."""
        return float(self.solution.pair.pinion.shift) * self.module

    @property
    def _assumes_backlash(self) -> bool:
        return self.solution.layout.backlash is None and left_backlash(self.solution) is None

    @property
    def backlash(self) -> float:
        own = max(float(self.solution.pair.backlash), 0.0)
        return _RUNNING_BACKLASH * self.module if self._assumes_backlash else own

    @cached_property
    def _deviations(self) -> tuple[Deviations, tuple[Check, ...]]:
        return deviations_of(self.design, self.solution.pair, self.load.face_width)

    @property
    def deviations(self) -> Deviations:
        return self._deviations[0]

    def _teeth(self, pair: Pair) -> tuple[ToothModel, ToothModel]:
        if pair.path_length <= 0:
            raise DesignError("shift", "leaves the teeth no path of contact.")
        pinion, gear = map(model_tooth, pair.members, self.load.materials, mountings_of(self.design, pair))
        return pinion, gear

    def _model(self, pair: Pair) -> DynamicModel:
        width, torque = self.load.face_width, self.load.torque
        teeth, design = self._teeth(pair), self.design
        if pair is not self.solution.pair:
            design = design.change(moved_reliefs(design, self.deviations, pair))
        deviations = deviations_of(design, pair, width)[0]
        return dynamic_model(
            pair, teeth, self.drive, face_width=width, torque=torque, backlash=self.backlash, deviations=deviations
        )

    @cached_property
    def model(self) -> DynamicModel:
        return self.built or self._model(self.solution.pair)

    def with_model(self, model: DynamicModel) -> "Running":
        """Spares building again the `model` of a design that differs only in its sweeps."""
        return replace(self, built=model)

    def adopting(self, offset: float) -> Changes:
        """The changes that give the pinion this offset, and the gear the rest. Reliefs keep their lengths."""
        reliefs = moved_reliefs(self.design, self.deviations, self.line.pair_at(offset / self.module))
        return with_pinion_shift(self.design, self.solution, offset / self.module) | reliefs

    @cached_property
    def line(self) -> SplitLine:
        """The splits of the design that adopting leads to, so that what is studied is what is adopted."""
        layout, _ = layout_of(
            self.design.change(with_pinion_shift(self.design, self.solution, self.offset / self.module))
        )
        distance = float(self.solution.pair.center_distance)
        return SplitLine(layout, distance, limits_of(self.design), self.design.text("signs") == "same")

    @cached_property
    def offset_range(self) -> OffsetRange:
        return offset_range_of(self.line, self.design.optional("offset-limit"))

    def gear_offset_at(self, offset: float) -> float:
        """The gear's offset, in mm, that goes with this one on the pinion at the same center distance."""
        return float(self.line.pair_at(offset / self.module).gear.shift) * self.module

    def model_at(self, offset: float) -> DynamicModel:
        try:
            return self.model if offset == self.offset else self._model(self.line.pair_at(offset / self.module))
        except DesignError as error:
            if error.field.endswith("-profile"):
                cause = "does not fit the teeth at a pinion offset of {}. A measured profile belongs to one offset."
                raise DesignError(
                    error.field, cause + " Remove it, or give a nearer offset-limit.", Amount(offset)
                ) from None
            field = "compare-offsets" if error.field == "shift" and self.design.has("compare-offsets") else error.field
            raise DesignError(field, "at a pinion offset of {}: {}", Amount(offset), error.cause) from None

    def _of_resonance(self, share: float) -> float:
        return min(max(float(f"{share * self.model.resonant_speed:.2g}"), 1.0), FIELDS["speed"].high)

    @property
    def speed(self) -> float:
        return self.load.speed or self._of_resonance(0.4)

    @property
    def speed_range(self) -> tuple[float, float]:
        low, high = self.design.optional("min-speed"), self.design.optional("max-speed")
        high = high or min(max(self._of_resonance(1.2), 2 * (low or 0)), FIELDS["max-speed"].high)
        return low or min(self._of_resonance(0.05), high / 10), high

    @property
    def speeds(self) -> Array:
        low, high = self.speed_range
        if low >= high:
            raise DesignError("min-speed", "must be under the highest speed, {}.", Amount(high, SPEED))
        return np.linspace(low, high, int(self.design.number("speed-count")))

    @cached_property
    def compared(self) -> list[float]:
        """The offsets to draw against speed, the design's own first."""
        given = [self.design.optional("compare-offsets", part) for part in range(3)]
        for part, offset in enumerate(given):
            if offset is not None and not self._meshes(np.array(offset / self.module)):
                ends = shift_span(self.line.layout, self.line.distance)
                low, high = passing_span(self._meshes, float(ends[0]), float(ends[1])) or (0.0, 0.0)
                cause = "leaves no teeth that mesh. From {} to {} would."
                limits = at_least(low * self.module), at_most(high * self.module)
                raise DesignError("compare-offsets", cause, *limits, part=part)
        others = [offset for offset in given if offset is not None]
        if not others:
            others = [
                self.offset_range.low,
                self.offset_range.rounded((self.offset_range.low + self.offset_range.high) / 2),
                self.offset_range.high,
            ]
        return [self.offset, *(one for one in dict.fromkeys(others) if abs(one - self.offset) > 1e-4 * self.module)]

    def _meshes(self, shifts: Array) -> Array:
        with np.errstate(all="ignore"):
            return np.asarray(existence(self.line.pair_at(shifts)) > 0)

    def at_speed(self) -> Work[Response]:
        """The design's own response at its speed."""
        return (yield from respond([self.model], np.array([self.speed])))[0]

    def against_speed(self) -> Work[Sweep]:
        return sweep(self.model_at, self.compared, self.speeds)

    def up_and_down(self) -> Work[UpAndDown]:
        """Both ways through the range, stopping at the design's own speed too if the range holds it."""
        speeds = self.speeds
        if speeds[0] <= self.speed <= speeds[-1]:
            speeds = np.sort(np.append(speeds[~np.isclose(speeds, self.speed, rtol=1e-9, atol=0)], self.speed))
        return up_and_down(self.model, speeds)

    def against_offset(self) -> Work[Balance]:
        return balance_at(self.model_at, self.offset_range, self.speed)

    def over_speeds(self, grid: Sweep | None = None) -> Work[Balance]:
        """The weighted average of the balancing offset. An earlier `grid` serves for another weighting."""
        if grid is None:
            grid = yield from portion(sweep(self.model_at, self.offset_range.grid, self.speeds), 0, 0.9)
        work = balance_over(self.model_at, self.offset_range, grid, self.design.text("weighting"))
        return (yield from portion(work, 0.9, 1))

    def _deviation_notes(self) -> Iterator[Check]:
        if self.deviations.pitch_error:
            text = "The tooth with the pitch error is taken to return every {} mesh cycles: that is one period."
            yield note("pitch_error", None, text, str(self.model.excitation.cycles))
        if self.solution.pair.pinion.blank.helix_angle:
            text = (
                "Helical teeth shake the shafts along their axes too. Only the turning is modeled: the discs keep the "
                "bend that the steady thrust gives them."
            )
            yield Check("helical_dynamics", None, "caution", Message(text))

    @property
    def checks(self) -> tuple[Check, ...]:
        """What is assumed, and where the teeth are outside their model's range."""
        found: list[tuple[str, str | None, Message]] = []
        if self.load.speed is None:
            text = "No speed is given, so {} is assumed: about 0.4 of the resonant speed."
            found.append(("speed", None, Message(text, Amount(self.speed, SPEED))))
        if self._assumes_backlash:
            text = "The design has no backlash, so {} is assumed in running. Type 0 to run without any."
            found.append(("running_backlash", None, Message(text, Amount(self.backlash))))
        if any(self.design.optional(*one) is None for one in (*INERTIA_FIELDS, *_SHAFT_FIELDS)):
            text = (
                "Inertias and shafts not given under Drive are assumed in proportion to the gears, which count as "
                "bare discs. Hubs lower the resonant speed."
            )
            found.append(("drive", None, Message(text)))
        if self.design.number("friction"):
            found.append(("friction", None, Message("The dynamic model leaves the given friction out.")))
        for role, tooth in zip(ROLES, self._teeth(self.solution.pair), strict=True):
            found += [("bem", role, Message("{}: {}", role.capitalize(), one)) for one in tooth.cautions]
        rims = [
            check
            for part, member in enumerate(self.solution.pair.members)
            for check in rim_checks(member, rim_under_roots(self.design, member, part), ROLES[part])
        ]
        return (
            *self.load.checks,
            *rims,
            *solid_notes(self.design),
            *self._deviations[1],
            *holding_notes([body_of(tooth, self.load.face_width) for tooth in self._teeth(self.solution.pair)]),
            *self._deviation_notes(),
            *(Check(name, role, "caution", message) for name, role, message in found),
        )


def running_of(design: Design, solution: Solution) -> Running:
    """A design in its drive. Any pair but two external gears is refused."""
    require_external(solution.pair)
    load = load_of(design, solution)
    return Running(design, solution, load, drive_of(design, solution.pair, load.face_width))
