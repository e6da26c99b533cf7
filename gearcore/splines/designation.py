"""A spline's designation, as a drawing writes it."""

import re
import unicodedata

from ..base.errors import DesignError, quoted

Stated = dict[str, str | float]
"""By the name of each input that a designation gives. Lengths are in mm."""

_NUMBER = r"\d{1,4}(?:\.\d{1,4})?"
_FITS = r"(?P<fits>\d{1,2} ?[A-Za-z]{1,2}(?: ?/ ?\d{1,2} ?[A-Za-z]{1,2})?)"
_DIN = re.compile(
    rf"(?P<side>[WN]|WN|NW)? ?(?P<reference>{_NUMBER}) x (?P<module>{_NUMBER})(?: x 30°?(?= x \d+(?: x |$)))?"
    rf"(?: x (?:z ?)?(?P<teeth>\d{{1,3}}))?(?: (?:x )?{_FITS})?"
)
_ISO = re.compile(
    rf"(?P<side>INT ?/ ?EXT|INT|EXT)? ?(?P<teeth>\d{{1,3}}) ?z x (?P<module>{_NUMBER}) ?m x "
    rf"(?P<angle>30|37\.5|45)°? ?(?P<root>[PR])?(?: x {_FITS})?",
    re.IGNORECASE,
)
_NAMES = re.compile(
    r"\b(?:DIN ?5480(?:-\d+)?|ISO ?4156(?:-\d)?|GB/T ?3478(?:\.\d)?|ANSI ?B "
    r"?92\.1[A-Z]?)(?:[-:](?:19|20)\d\d(?:-\d\d)?)?",
    re.IGNORECASE,
)
# Each part of an ANSI designation, which has no fixed order.
_ANSI = {
    "dp": rf"({_NUMBER}) ?/ ?{_NUMBER}(?: ?(?:dp|pitch|p)\b)?",
    "teeth": r"(\d{1,3})[ -]?(?:teeth|tooth|t|z)\b|\b[zn] ?=? ?(\d{1,3})\b",
    "class": r"\b(?:class|cl\.?) ?(\d(?:/\d)?)",
    "pressure-angle": r"\b(30|37\.5|45) ?(?:°|deg(?:rees?)?)? ?(?:pa\b)?",
    "root": r"\b(flat|fillet)(?: root)?",
    "": r"side fit|involute|spline|internal|external|\bx\b",
}
_EXAMPLES = "W 120x3x38x8f, EXT 24z x 2.5m x 30R x 5f, or 13T 16/32 30° flat root class 5"


def read_designation(text: str) -> Stated:
    """What it states, by DIN 5480, ISO 4156 or ANSI B92.1.

    >>> read_designation("DIN 5480 - W 25 x 1,25 x 30 x 18 x 8f")["teeth"]
    18.0
    """
    tidy = unicodedata.normalize("NFKC", text.replace("º", "°")).replace("×", "x").replace("*", "x")
    tidy = _NAMES.sub(" ", re.sub(r"(?<=\d),(?=\d)", ".", tidy))
    tidy = " ".join(re.sub(r"(?<![Ee])[xX](?![Tt])", " x ", tidy).split()).strip(" -–—:,")
    if found := _ISO.fullmatch(tidy):
        stated: Stated = {"standard": "iso-4156", "pressure-angle": float(found["angle"])}
        stated |= {"root": "flat" if found["root"].upper() == "P" else "fillet"} if found["root"] else {}
    elif found := _DIN.fullmatch(tidy[:1].upper() + tidy[1:]):
        stated = {"standard": "din-5480", "reference-diameter": float(found["reference"])}
    else:
        return _ansi(text, tidy.lower())
    stated |= {name: float(found[name]) for name in ("module", "teeth") if found[name]}
    side = {"W": "shaft", "EXT": "shaft", "N": "hub", "INT": "hub"}.get((found["side"] or "").upper())
    fits = (found["fits"] or "").replace(" ", "").split("/")
    if len(fits) == 2:
        # The hub's comes first, unless the letters' case says otherwise.
        hub, shaft = fits[:: -1 if fits[0].islower() and fits[1].isupper() else 1]
        return stated | {"hub-fit": hub, "shaft-fit": shaft}
    return stated | ({f"{side or ('hub' if fits[0].isupper() else 'shaft')}-fit": fits[0]} if fits[0] else {})


def _without_size(text: str, rest: str) -> str:
    """A pitch is a fraction of one half, as 16/32. Another is a shaft's size in inches, which must suit the teeth."""
    fractions = list(
        re.finditer(rf"(?:\b(\d)[ -](?=\d+/\d+\W+\d))?({_NUMBER}) ?/ ?({_NUMBER})(?:\"|″|′′| ?in\b)?", rest)
    )
    fractions = [one for one in fractions if not re.search(r"(?:class|cl\.?) ?$", rest[: one.start()])]
    pitches = [float(one[2]) for one in fractions if float(one[3]) == 2 * float(one[2]) > 2]
    teeth = re.search(_ANSI["teeth"], rest)
    for one in fractions:
        if float(one[3]) == 2 * float(one[2]) > 2:
            continue
        size = float(one[1] or 0) + float(one[2]) / (float(one[3]) or 1e-9)
        if not (pitches and teeth):
            cause = "{} has no pitch, which is written as 16/32 is. A shaft's size in inches does not settle it."
            raise DesignError("designation", cause, quoted(text))
        if abs((int(teeth[1] or teeth[2]) + 1) / pitches[0] - size) > 0.3 / pitches[0]:
            raise DesignError("designation", "{} has a size that its teeth and pitch do not give.", quoted(text))
        rest = rest.replace(one[0], " ", 1)
    return rest


def _ansi(text: str, rest: str) -> Stated:
    if "major" in rest:
        raise DesignError(
            "designation", "is of a major diameter fit, whose clearances no source gave. Only side fits are here."
        )
    stated: Stated = {"standard": "ansi-b92.1"}
    rest = _without_size(text, rest)
    for name, pattern in _ANSI.items():
        if name and (found := re.search(pattern, rest)):
            value = next(filter(None, found.groups()))
            if name == "class":
                stated |= {"hub-fit": value[0], "shaft-fit": value[-1]}
            else:
                stated[name] = value if name == "root" else float(value)
        rest = re.sub(pattern, " ", rest, count=bool(name))
    if not {"dp", "teeth"} <= stated.keys() or rest.strip(" ,;.-–"):
        raise DesignError("designation", "{} is not understood. Write it like {}.", quoted(text), _EXAMPLES)
    return stated
