"""A load spectrum as its table gave it, and the text that holds it in a link."""

import re
from dataclasses import dataclass

from ..base.errors import DesignError
from .trace import REMARKS as _TRACE_REMARKS
from .trace import plain_word

MOST_BINS = 200
LONGEST_TEXT = 9000
LARGEST_NUMBER = 1e13

LOADS = ("torque", "bare-torque", "power", "percent")
"""In N·m; in a unit that the file does not name; in kW; or in percent of the nominal torque."""
SPEEDS = ("", "rpm", "percent")
DURATIONS = ("hours", "cycles", "share")

# What was left out of the file or assumed about it. Each ends a caution, and has one blank at most.
REMARKS = {name: _TRACE_REMARKS[name] for name in ("encoding", "sheet", "hidden", "column")} | {
    "skipped": "lines among its bins, from line {}, are skipped as comments, though they hold numbers.",
    "total": "line {} is taken for a total, and is left out.",
    "unit": "its column “{}” has no unit, and is taken in hours.",
}


@dataclass(frozen=True)
class Spectrum:
    """Each bin has a load, a duration and, unless `speed` is empty, a speed. The three words say what they are.

    Each of the `remarks` is a key of `REMARKS`, with the word for its blank.
    """

    load: str
    speed: str
    duration: str
    loads: tuple[float, ...]
    speeds: tuple[float, ...]
    durations: tuple[float, ...]
    remarks: tuple[tuple[str, str], ...] = ()

    def text(self) -> str:
        """Version 1 of the format, which docs/spectra.md describes."""
        columns = (
            ",".join(f"{one + 0.0:.7g}" for one in column) for column in (self.loads, self.speeds, self.durations)
        )
        remarks = (f"{kind},{plain_word(word)}" for kind, word in self.remarks)
        return "/".join([f"1,{self.load},{self.speed},{self.duration}", *columns, *remarks]).replace("e+", "e")

    @classmethod
    def from_text(cls, text: str) -> "Spectrum":
        """Read the text, checked throughout, since anybody can write a link."""
        if re.match(r"([2-9]|[1-9]\d\d?),[a-z]", text):
            raise DesignError("spectrum", "comes from a newer version. Open its file again.")
        try:
            head, *rest = text.split("/")
            version, load, speed, duration = head.split(",")
            loads, speeds, durations = (tuple(map(float, one.split(","))) if one else () for one in rest[:3])
            remarks = tuple((kind, plain_word(word)) for kind, _, word in (one.partition(",") for one in rest[3:]))
            spectrum = cls(load, speed, duration, loads, speeds, durations, remarks)
        except ValueError:
            spectrum = None
        if spectrum is None or version != "1" or not spectrum._is_sound():
            raise DesignError("spectrum", "is damaged or cut short. Open its file again.")
        return spectrum

    def _is_sound(self) -> bool:
        return (
            self.load in LOADS
            and self.speed in SPEEDS
            and self.duration in DURATIONS
            and 1 <= len(self.loads) == len(self.durations) <= MOST_BINS
            and len(self.speeds) == (len(self.loads) if self.speed else 0)
            and all(abs(number) <= LARGEST_NUMBER for number in (*self.loads, *self.speeds, *self.durations))
            and min(self.durations) >= 0
            and len(self.remarks) <= 2 * len(REMARKS)
            and all(kind in REMARKS for kind, _ in self.remarks)
        )
