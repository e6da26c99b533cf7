"""Hardness on its three usual scales. Inside the library it is Vickers's."""

import re

import numpy as np

# ASTM E140 and ISO 18265, for steel, from recall.
_HRC = (20, 25, 30, 35, 40, 45, 50, 52, 54, 56, 58, 60, 62, 64, 66, 68)
_HV = (238, 266, 302, 345, 392, 446, 513, 544, 577, 613, 653, 697, 746, 800, 865, 940)
BRINELL_PER_VICKERS = 0.95
"""ISO 18265 for steel. It gives the fatigue limits of ISO/TR 6336-30, example 7."""

_NUMBER, _SCALE = r"(?P<number>\d{1,4}(?:\.\d{1,6})?)", r"(?P<scale>hv|hbw?|bhn|hrc|rc)"
# A test load may follow the scale, as in 700 HV10.
_FORMS = re.compile(rf"{_NUMBER} ?(?:{_SCALE}(?:(?<=hv) ?(?:1|5|10|30))?)?"), re.compile(rf"{_SCALE} ?{_NUMBER}")


def vickers_of(text: str) -> float | None:
    """A hardness as typed, in HV, which a plain number is. None if it is none, or off Rockwell's scale C.

    >>> vickers_of("60 HRC"), vickers_of("HB 285"), vickers_of("310"), vickers_of("90 HRB")
    (697.0, 300.0, 310.0, None)
    """
    cleaned = " ".join(text.lower().split())
    found = next((match for form in _FORMS if (match := form.fullmatch(cleaned))), None)
    if found is None:
        return None
    number, scale = float(found["number"]), found["scale"] or "hv"
    if scale.endswith("rc"):
        return float(np.interp(number, _HRC, _HV)) if _HRC[0] <= number <= _HRC[-1] else None
    return number if scale == "hv" else number / BRINELL_PER_VICKERS


def on_each_scale(vickers: float) -> str:
    """A hardness in HV, and on the other scale that suits it.

    >>> on_each_scale(697), on_each_scale(300)
    ('697 HV (60 HRC)', '300 HV (285 HB)')
    """
    if vickers > 420:
        return f"{vickers:.0f} HV ({np.interp(vickers, _HV, _HRC):.0f} HRC)"
    return f"{vickers:.0f} HV ({vickers * BRINELL_PER_VICKERS:.0f} HB)"
