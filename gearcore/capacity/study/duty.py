"""The loads and the life that a design asks for."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...base.arrays import Array
from ...base.errors import Amount, DesignError, Message, at_least
from ...base.units import HOURS, RATIO, SPEED, TORQUE
from ...base.verdict import Check, note
from ...files.spectrum import REMARKS, Spectrum
from ...inputs.design import Design
from ...inputs.table import FIELDS
from ...rating.study import given_torque
from ..service import Bins, Service

USUAL_SPEED, USUAL_LIFE = 1000.0, 20_000.0
# Of the highest torque, and in rpm: a bin under these does no damage, or stands still.
_NO_LOAD, _NO_SPEED = 1e-6, 1e-3


class Duty(NamedTuple):
    """A `service` at the input shaft. `rows` are the spectrum's own numbers of its bins, from 1."""

    service: Service
    reverse_load: float
    assumed: tuple[str, ...]
    checks: tuple[Check, ...]
    rows: tuple[int, ...] = ()


def duty_of(design: Design, usual_torque: Callable[[], float]) -> Duty:
    """A missing torque or speed is assumed, with a caution."""
    if design.has("spectrum"):
        return _spectrum_duty(design, Spectrum.from_text(design.text("spectrum")))
    speed, checks = design.optional("speed"), []
    torque = given_torque(design, speed)
    if torque is None:
        torque = usual_torque()
        text = "No load is given, so a torque of {} is assumed. Give the torque, or power and speed."
        checks.append(Check("torque", None, "caution", Message(text, Amount(torque, TORQUE))))
    if speed is None:
        text = "No speed is given, so {} is assumed."
        checks.append(Check("speed", None, "caution", Message(text, Amount(USUAL_SPEED, SPEED))))
    service = _service(design, torque, speed or USUAL_SPEED, design.optional("life") or USUAL_LIFE)
    return Duty(service, design.optional("reverse-load") or 0.0, tuple(one.name for one in checks), tuple(checks))


def _service(
    design: Design, torque: float, speed: float, life: float, bins: Bins | None = None, standing: float = 0.0
) -> Service:
    """`standing` is the highest torque of a spectrum at rest."""
    peak, highest = design.optional("peak-torque"), max(torque * (float(bins.torques.max()) if bins else 1.0), standing)
    if peak is not None and peak < highest * (1 - 1e-9):
        raise DesignError("peak-torque", "must be at least the torque in service, {}.", at_least(highest, TORQUE))
    factor = design.number("application-factor")
    return Service(
        torque,
        speed,
        life,
        factor,
        peak or (factor * highest if standing else None),
        bins,
        (design.optional("min-root-safety", 0), design.optional("min-root-safety", 1)),
        (design.optional("min-contact-safety", 0), design.optional("min-contact-safety", 1)),
        design.number("min-scuffing-safety"),
        design.number("min-film-safety"),
    )


def _speeds(design: Design, spectrum: Spectrum) -> Array:
    if spectrum.speed == "rpm":
        return np.array(spectrum.speeds)
    if not design.has("speed"):
        raise DesignError("speed", "is needed, since the spectrum has none in rpm.")
    shares: Array = np.array(spectrum.speeds) / 100 if spectrum.speed else np.ones(len(spectrum.loads))
    return shares * design.number("speed")


def _torques(design: Design, spectrum: Spectrum, speeds: Array, nominal: float | None) -> Array:
    loads = np.array(spectrum.loads)
    if spectrum.load == "percent":
        if nominal is None:
            raise DesignError("torque", "is needed, since the spectrum is in percent of it.")
        return np.asarray(loads / 100 * nominal)
    if spectrum.load == "power":
        if (loads[np.abs(speeds) < _NO_SPEED] != 0).any():
            raise DesignError("spectrum", "has a power at no speed. Give torques instead.")
        return np.asarray(loads * 30_000 / math.pi / np.where(np.abs(speeds) < _NO_SPEED, 1.0, speeds))
    if spectrum.load == "bare-torque" and design.units == "inch":
        raise DesignError("spectrum", "its torques have no unit. Add one to the heading, as in “torque (lbf in)”.")
    return loads


def _hours(design: Design, spectrum: Spectrum, speeds: Array) -> tuple[Array, Check | None]:
    hours, life = np.array(spectrum.durations), design.optional("life")
    if spectrum.duration == "cycles":
        if hours[speeds < _NO_SPEED].any():
            raise DesignError("spectrum", "has cycles at no speed. Give hours instead.")
        hours = hours / (60 * np.maximum(speeds, _NO_SPEED))
    if not (total := float(hours.sum())) > 1e-12:
        raise DesignError("spectrum", "lasts no time at all.")
    if spectrum.duration == "share":
        whole = math.isclose(total, 100, rel_tol=0.01) or math.isclose(total, 1, rel_tol=0.01)
        text = Message("The spectrum's shares add up to {}. They are scaled to fill the life.", Amount(total, RATIO))
        return hours / total * (life or USUAL_LIFE), None if whole else Check("spectrum", None, "caution", text)
    if life is None:
        if total > FIELDS["life"].high:
            raise DesignError("spectrum", "lasts longer than the limit of {}.", Amount(FIELDS["life"].high, HOURS))
        return hours, None
    said = note("spectrum", None, "The spectrum lasts {}. It is scaled to the typed life.", Amount(total, HOURS))
    return hours / total * life, said


def _spectrum_duty(design: Design, spectrum: Spectrum) -> Duty:
    signed_speeds, nominal = _speeds(design, spectrum), given_torque(design, design.optional("speed"))
    signed, speeds = _torques(design, spectrum, signed_speeds, nominal), np.abs(signed_speeds)
    hours, scaled = _hours(design, spectrum, speeds)
    torques = np.abs(signed) * (hours > 0)
    for name, values, unit in (("torque", torques, TORQUE), ("speed", speeds, SPEED)):
        if values.max() > FIELDS[name].high:
            raise DesignError("spectrum", "has a {} over the limit of {}.", name, Amount(FIELDS[name].high, unit))
    loaded = torques > max(_NO_LOAD * torques.max(), FIELDS["torque"].low)
    if not (kept := loaded & (speeds >= _NO_SPEED)).any():
        raise DesignError("spectrum", "has no bin with a torque, a speed and a duration.")
    top, life = int(np.argmax(torques * kept)), float(hours.sum())
    torque, speed = nominal or float(torques[top]), design.optional("speed") or float(speeds[top])
    bins = Bins(torques[kept] / torque, speeds[kept] / speed, hours[kept] / life)
    service = _service(design, torque, speed, life, bins, float(torques[loaded & ~kept].max(initial=0.0)))
    ways = [float(torques[signed * way > 0].max(initial=0.0)) for way in (1, -1)]
    reverse = max(min(ways) / max(ways), design.optional("reverse-load") or 0.0)
    checks = [
        Check("spectrum", None, "caution", Message("Spectrum: " + REMARKS[kind], word))
        for kind, word in spectrum.remarks
    ]
    if spectrum.load == "bare-torque":
        checks.append(
            Check("spectrum", None, "caution", Message("Spectrum: its torques have no unit, and are taken in N·m."))
        )
    if min(ways):
        text = "The spectrum reverses. All its bins are counted on one flank, and the roots get a reverse load of {}."
        checks.append(note("spectrum", None, text, Amount(reverse, RATIO)))
    if (loaded & ~kept).any():
        checks.append(note("spectrum", None, "Bins at rest do no fatigue damage. They count for the peak torque."))
    if service.application_factor > 1:
        text = "The application factor raises every bin of the spectrum. ISO 6336-6 takes it as 1 there."
        checks.append(note("spectrum", None, text))
    return Duty(service, reverse, (), (*checks, *filter(None, [scaled])), tuple((np.flatnonzero(kept) + 1).tolist()))
