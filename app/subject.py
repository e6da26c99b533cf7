"""One line that says which gears a page is about."""

from gearcore import Design
from gearcore.base.units import LENGTH
from gearcore.shifts.study.blanks import is_pair
from gearcore.shifts.study.tools import pressure_angle

from .state import State

_PAIRS = {"external": "{} and {} teeth", "internal": "{} teeth in a ring of {}", "rack": "{} teeth on a rack"}
_ALONE = {"external": "Gear of {} teeth", "internal": "Ring of {} teeth", "rack": "Rack"}


def joined(*parts: str) -> str:
    return " · ".join(filter(None, parts))


def pitch_of(design: Design) -> str:
    way = "" if design.text("transverse") == "none" else ", transverse"
    if design.has("circular-pitch"):
        return f"circular pitch {LENGTH.text(design.number('circular-pitch'), design.units, brief=True)}{way}"
    if design.has("dp"):
        return f"{design.number('dp'):g} DP{way}"
    return f"module {design.number('module'):g}{way}" if design.has("module") else ""


def gears_of(state: State, *, one: bool = False) -> str:
    """The design's pair or gear. On a page about `one` member of a pair, that comes first."""
    design = state.design
    kind, teeth = design.text("kind"), [f"{design.optional('teeth', part) or 0:g}" for part in (0, 1)]
    if not is_pair(design):
        return joined(_ALONE[kind].format(teeth[0]), pitch_of(design), *_form_of(state))
    pair = _PAIRS[kind].format(*teeth)
    if one:
        members = [f"pinion of {teeth[0]} teeth", _ALONE[kind].format(teeth[1]).lower()]
        own, mate = members if design.text("member") == "pinion" else members[::-1]
        pair = f"{own.capitalize()}, with a {mate.removesuffix(' teeth')}"
    return joined(pair, pitch_of(design), *_form_of(state, "pinion "))


def set_of(state: State, teeth: tuple[int, ...]) -> str:
    """A planetary set, which is stepped if it has more than three `teeth`."""
    kind = "Planetary set" if len(teeth) == 3 else "Stepped set"
    own = len(teeth) > 3 and (state.design.has("step-module") or state.design.has("step-dp"))
    pitch = pitch_of(state.design) + " in the first step" * own
    return joined(f"{kind} of {'/'.join(map(str, teeth))} teeth", pitch, *_form_of(state, "sun "))


def worm_drive_of(state: State, starts: int, teeth: int) -> str:
    design = state.design
    drive = f"Worm of {starts} start{'s' * (starts > 1)} and wheel of {teeth} teeth"
    axial = design.optional("worm-axial-pitch")
    pitch = f"axial pitch {LENGTH.text(axial, design.units, brief=True)}" if axial else pitch_of(design)
    return joined(drive, pitch, design.text("worm-form").upper(), f"{design.text('worm-hand')} hand")


def _form_of(state: State, whose: str = "") -> tuple[str, ...]:
    """The hints hold the angles in use, typed or solved."""
    design, hints = state.design, state.hints
    driving = hints.get("pressure-angle") or [f"{pressure_angle(design, part):g}" for part in (0, 1)]
    angles = " and ".join(f"{angle}°" for angle in dict.fromkeys(driving))
    angles += ", unlike flanks" * any(design.optional("coast-angle", part) for part in (0, 1))
    [helix] = hints.get("helix-angle", [f"{design.number('helix-angle'):g}"])
    hand = f"{whose}{design.text('hand')} hand"
    twist = f"double helix {helix}°" if design.text("herringbone") == "yes" else f"helix {helix}°, {hand}"
    width = design.optional("face-width")
    return (
        angles,
        twist if float(helix) else "spur",
        f"face {LENGTH.text(width, design.units, brief=True)}" if width else "",
    )
