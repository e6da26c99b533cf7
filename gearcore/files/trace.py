"""A profile trace as its table gave it, and the text that holds it in a link."""

import math
import re
from dataclasses import dataclass
from itertools import pairwise

from ..base.errors import DesignError
from ..base.units import INCH

MOST_KEPT = 120
LONGEST_TEXT = 6000

PLACES = ("roll-angle", "diameter", "radius", "roll-length")
MEANINGS = ("deviation", "relief")
LENGTHS = {"mm": 1.0, "um": 1e-3, "in": INCH, "thou": INCH / 1e3, "uin": INCH / 1e6}
"""The size of each unit, in mm."""
ANGLES = {"deg": math.pi / 180, "rad": 1.0}
"""The size of each unit, in radians."""

# What was left out of the file or assumed about it. Each ends a caution, and has one blank at most.
REMARKS = {
    "degrees": "its roll angles have no unit, and are taken as degrees.",
    "title": "its column does not say what the values are. They are taken as {}, as the lines above it say.",
    "encoding": "its file is not valid UTF-8, and is read as {}. Look at the units, or save it as UTF-8.",
    "sheet": "it is read from the sheet “{}”. The other sheets are not read.",
    "hidden": "hidden lines of its sheet, from line {}, are read like the rest.",
    "skipped": "lines among its points, from line {}, are skipped as comments, though they hold numbers.",
    "column": "the column “{}” of its table is not used.",
    "repeats": "where its table repeats a place, as on line {}, the values are averaged.",
}
LARGEST_NUMBER = 1e9
_LONGEST_WORD = 30


@dataclass(frozen=True)
class Trace:
    """`values` along rising `places`, both in the file's own units and signs.

    `place` is one of `PLACES`, and `meaning` one of `MEANINGS`. `place_unit` is empty where the file names none.
    The file had `count` points, none of which lies farther than `tolerance`, in `unit`, from the line through these.
    Each of the `remarks` is a key of `REMARKS`, with the word for its blank.
    """

    place: str
    place_unit: str
    meaning: str
    unit: str
    count: int
    tolerance: float
    places: tuple[float, ...]
    values: tuple[float, ...]
    remarks: tuple[tuple[str, str], ...] = ()

    def text(self) -> str:
        """Version 1 of the format, which docs/measured-profiles.md describes."""
        head = f"1,{self.place},{self.place_unit},{self.meaning},{self.unit},{self.count},{self.tolerance:.3g}"
        columns = (",".join(f"{number + 0.0:.8g}" for number in column) for column in (self.places, self.values))
        return "/".join([head, *columns, *(f"{kind},{plain_word(word)}" for kind, word in self.remarks)])

    @classmethod
    def from_text(cls, text: str, field: str) -> "Trace":
        """Read the text, checked throughout, since anybody can write a link."""
        if re.match(r"([2-9]|[1-9]\d\d?),[a-z]", text):
            raise DesignError(field, "comes from a newer version. Open the profile's file again.")
        try:
            head, places, values, *remarks = text.split("/")
            version, place, place_unit, meaning, unit, count, tolerance = head.split(",")
            trace = cls(
                place,
                place_unit,
                meaning,
                unit,
                int(count),
                float(tolerance),
                tuple(map(float, places.split(","))),
                tuple(map(float, values.split(","))),
                tuple((kind, plain_word(word)) for kind, _, word in (one.partition(",") for one in remarks)),
            )
        except ValueError:
            trace = None
        if trace is None or version != "1" or not trace._is_sound():
            raise DesignError(field, "is damaged or cut short. Open the profile's file again.")
        return trace

    def _is_sound(self) -> bool:
        return (
            self.place in PLACES
            and self.place_unit in (ANGLES if self.place == "roll-angle" else ("", *LENGTHS))
            and self.meaning in MEANINGS
            and self.unit in LENGTHS
            and 2 <= len(self.places) == len(self.values) <= min(self.count, MOST_KEPT)
            and all(
                abs(number) <= LARGEST_NUMBER for number in (self.count, self.tolerance, *self.places, *self.values)
            )
            and all(low < high for low, high in pairwise(self.places))
            and len(self.remarks) <= len(REMARKS)
            and all(kind in REMARKS for kind, _ in self.remarks)
        )


def plain_word(word: str) -> str:
    """A user's word, without the letter that parts the text."""
    return "".join(letter if letter.isprintable() and letter != "/" else " " for letter in word[:_LONGEST_WORD])
