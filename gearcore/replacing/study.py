"""The gears that could take the place of a missing one."""

import math
from contextlib import suppress
from dataclasses import dataclass, replace

from ..base.errors import DesignError
from ..base.units import INCH
from ..geometry.member import Member
from ..geometry.pair import Pair
from ..geometry.soundness import ROLES
from ..inputs.design import Design
from ..inputs.field import BOTH, PITCHES, Value
from ..inputs.table import FIELDS, field_names
from ..shifts.study.blanks import blank_of, given_module, is_pair
from ..shifts.study.gears import chosen_member, limits_of, solve_design
from ..shifts.study.thickness import thickness_field
from ..tolerances.recommended import least_backlash
from .mismatch import Mismatch, tight_shift

_OWN = field_names(("missing", "cutter-on-hand"))
_OF_THE_MESH = (
    "center-distance",
    "criterion",
    "signs",
    "fill",
    "operating-angle",
    "backlash",
    "backlash-share",
    "member",
    "tips",
)
# Tooth counts are tried so far under and over the standard one.
_FEWER, _MORE = 5, 3
# Base pitches that differ by less than this part are the same, to the digits that a pitch is typed with.
SAME_PITCH = 2e-5
# A gear of less shift than this is a standard one, but for its backlash.
_UNSHIFTED = 0.06


@dataclass(frozen=True)
class Choice:
    """A new gear. Its `design` is of the pair; or, from a cutter of another base pitch, of that gear alone."""

    member: Member
    design: Design
    contact_ratio: float
    backlash: float
    faults: tuple[str, ...]
    pair: Pair | None = None

    @property
    def is_standard(self) -> bool:
        return abs(float(self.member.shift)) < _UNSHIFTED


@dataclass(frozen=True)
class Replacement:
    """`choices` come best first. `cutter` is a module and a pressure angle. A `mate` needs its teeth."""

    design: Design
    base_pitch: float
    cutter: tuple[float, float] | None
    mate: Member | None = None
    distance: float | None = None
    backlash: float = 0.0
    choices: tuple[Choice, ...] = ()
    wear: float = 0.0  # what the mate's teeth have lost, and so add to each choice's backlash

    @property
    def cutter_base_pitch(self) -> float | None:
        return self.cutter and math.pi * self.cutter[0] * math.cos(math.radians(self.cutter[1]))

    @property
    def pitch_error(self) -> float:
        """The base pitch error is the cutter's π·m·cos α less the mate's. No shift changes it."""
        error = (self.cutter_base_pitch or self.base_pitch) - self.base_pitch
        return error if abs(error) > SAME_PITCH * self.base_pitch else 0.0


def surviving_part(design: Design) -> int:
    """Of a pair, the gear survives unless the pinion is the one that is `existing`."""
    return int(is_pair(design) and design.text("existing") != "pinion")


def _flipped(design: Design) -> str:
    return "left" if design.text("hand") == "right" else "right"


def mate_design(design: Design) -> Design:
    """The surviving gear alone, as it stands."""
    part, changes = surviving_part(design), dict[str, Value](dict.fromkeys((*_OF_THE_MESH, *_OWN)))
    for name, values in design.given().items():
        if (field := FIELDS[name]).parts == BOTH:
            own = (*values, None)[part]
            changes[name] = values[0] if own is None and field.shared else own
    if part and design.optional("pressure-angle", 1) != design.optional("pressure-angle"):
        raise DesignError(
            "pressure-angle", "must be the surviving gear's alone. Give the new one's as the cutter-angle.", part=1
        )
    if is_pair(design) and not part and design.text("kind") != "external":
        cause = "is the missing gear's. For a ring or a rack, design the pair with the pinion as existing."
        raise DesignError("kind", cause)
    if part and design.text("kind") != "internal" and design.number("helix-angle"):
        changes["hand"] = _flipped(design)
    return design.change(changes | {"existing": "pinion"})


def _unworn(alone: Design, mate: Member) -> tuple[Design, float]:
    """Thin teeth may be worn ones, with tips and roots still in place. A gear thick enough to fill them would collide.

    So the mate has the shift of its tip diameter, and without one, none. The rest is wear, in mm along the normal.
    """
    if not (field := thickness_field(alone, 0)) or mate.blank.is_rack:
        return alone, 0.0
    longer = float(mate.signed_blank_radius - mate.blank.signed_full_tip_radius(0.0)) * alone.has("tip-diameter")
    lost = longer / mate.module - float(mate.generating_shift)
    if lost < 1e-4:
        return alone, 0.0
    return alone.change({field: None, "shift": longer / mate.module}), lost * mate.blank.thickness_per_shift


def _cutter(design: Design, module: float, angle: float) -> tuple[float, float] | None:
    if design.has("cutter-module") and design.has("cutter-dp"):
        raise DesignError("cutter-dp", "is given along with cutter-module. Give one of the two.")
    if not any(map(design.has, field_names(["cutter-on-hand"]))):
        return None
    own = INCH / design.number("cutter-dp") if design.has("cutter-dp") else design.optional("cutter-module")
    return own or module, design.optional("cutter-angle") or angle


def _cut_by(found: Replacement, mate: Member) -> dict[str, Value]:
    """The changes that give a gear the cutter's pitch and angle, and the mate's base helix."""
    assert found.cutter is not None
    (module, angle), design = found.cutter, found.design
    sine = math.sin(math.radians(abs(mate.blank.base_helix_angle))) / math.cos(math.radians(angle))
    pitch = {"dp": design.number("cutter-dp")} if design.has("cutter-dp") else {"module": module}
    helix = math.degrees(math.asin(min(sine, 1.0))) or None
    return {**dict.fromkeys((*PITCHES, "transverse", "rack")), **pitch, "helix-angle": helix, "units": design.units}


def _paired(found: Replacement, alone: Design, mate: Member, teeth: int) -> Choice:
    """The smaller gear is the pinion, unless the cutter differs: a pair's pitch is its pinion's."""
    place = int(bool(found.cutter) or not 0 < mate.blank.teeth < teeth)
    changes: dict[str, Value | tuple[Value, ...]] = {
        name: (None, values[0])
        for name, values in alone.given().items()
        if place and FIELDS[name].parts == BOTH and not FIELDS[name].shared
    }
    own = alone.optional("teeth")
    changes |= {"teeth": (teeth, own) if place else (own, teeth), "existing": ROLES[place]}
    changes |= {"center-distance": found.distance, "backlash": found.backlash or None, "member": ROLES[1 - place]}
    if place and not mate.blank.is_ring and mate.blank.is_helical:
        changes["hand"] = _flipped(alone)
    if found.cutter:
        changes |= {**_cut_by(found, mate), "pressure-angle": (found.cutter[1], mate.pressure_angle)}
    solution = solve_design(design := alone.change(changes))
    names: dict[str | None, str] = {ROLES[place]: "the mate's "}
    pair = solution.pair
    new = Choice(pair.members[1 - place], design, float(pair.contact_ratio), float(pair.backlash), (), pair)
    # Stock gears of few teeth are undercut, and run.
    failed = (
        f"{names.get(check.member, '')}{check.name}".replace("_", " ")
        for check in solution.checks
        if check.status == "fail" and not (check.name == "undercut" and (new.is_standard or check.member in names))
    )
    return replace(new, faults=tuple(failed))


def _mismatched(found: Replacement, alone: Design, mate: Member, teeth: int) -> Choice:
    assert found.cutter is not None
    assert found.distance is not None
    own = [name for name in alone.given() if FIELDS[name].parts == BOTH and not FIELDS[name].shared]
    changes = {**dict.fromkeys(own), **_cut_by(found, mate), "teeth": teeth, "pressure-angle": found.cutter[1]}
    design = alone.change(changes | ({"hand": _flipped(alone)} if mate.blank.is_helical else {}))
    blank, limits = blank_of(design, 0), limits_of(design)
    if (shift := tight_shift(blank, mate, found.distance)) is None:
        raise DesignError("missing-teeth", "are too many for this center distance.")
    for _ in range(4):
        # The tip keeps the clearance at the mate's root, and stays off its fillet.
        radius = min(
            float(blank.signed_full_tip_radius(shift)),
            found.distance - float(mate.gear.signed_root_radius) - 0.2 * mate.module,
        )
        play = Mismatch(blank.cut(shift, tip_diameter=2 * radius), mate, found.distance).least_backlash
        shift += (play - found.backlash) / blank.thickness_per_shift
    design = design.change({"shift": math.floor(shift * 1e4) / 1e4, "tip-diameter": math.floor(2000 * radius) / 1000})
    mesh = Mismatch(chosen_member(design), mate, found.distance)
    faults = tuple(mesh.faults(limits.tip_land, limits.clearance))
    return Choice(mesh.new, design, mesh.contact_ratio, mesh.least_backlash, faults)


def _counts(found: Replacement, mate: Member) -> range:
    design, distance = found.design, found.distance or 0.0
    typed = design.optional("missing-teeth") or (
        design.optional("teeth", 1 - surviving_part(design)) if is_pair(design) else None
    )
    if typed:
        return range(int(typed), int(typed) + 1)
    radius = float(mate.blank.signed_reference_radius)
    left = distance if mate.blank.is_rack else -radius - distance if mate.blank.is_ring else distance - radius
    # The counts go with the base circles, which is right for a cutter of another angle too.
    standard = round(
        2
        * left
        / (mate.module * mate.blank.helix_secant)
        * found.base_pitch
        / (found.cutter_base_pitch or found.base_pitch)
    )
    return range(max(standard - _FEWER, 3), min(standard + _MORE, 10_000) + 1)


def replacement_of(design: Design) -> Replacement:
    alone = mate_design(design)
    has_mate = alone.has("teeth") or alone.text("kind") == "rack"
    mate = chosen_member(alone) if has_mate else None
    tool = (
        mate.blank.tool
        if mate
        else blank_of(
            alone.change({"teeth": 50, "module": given_module(alone), "dp": None, "circular-pitch": None}), 0
        ).tool
    )
    distance, cutter = (
        design.optional("housing-distance") or design.optional("center-distance"),
        _cutter(design, tool.module, tool.pressure_angle),
    )
    if mate is None or distance is None:
        return Replacement(design, tool.base_pitch, cutter, mate, distance)
    backlash = design.optional("backlash")
    backlash = round(least_backlash(distance, tool.module), 3) if backlash is None else backlash
    alone, wear = _unworn(alone, mate)
    mate = chosen_member(alone)
    found = Replacement(design, tool.base_pitch, cutter, mate, distance, backlash, wear=wear)
    if found.pitch_error and not 0 < mate.blank.teeth < math.inf:
        return found
    choices = []
    for teeth in _counts(found, mate):
        with suppress(DesignError):
            choices.append((_mismatched if found.pitch_error else _paired)(found, alone, mate, teeth))
    choices.sort(key=lambda one: (len(one.faults), abs(float(one.member.shift))))
    return replace(found, choices=tuple(choices))
