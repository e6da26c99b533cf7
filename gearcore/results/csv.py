"""The one CSV writer."""

import math
import re
from collections.abc import Iterable, Sequence
from itertools import chain

from ..base.units import Unit, Units
from .table import Listing

_UNSEEN = r'[\s"\x00-\x1f\ufeff\u200b]'
# A spreadsheet set to another separator starts a cell after a semicolon, tab or line end too.
_FORMULA = re.compile(rf"(^|[;\t\r\n])(?={_UNSEEN}{{0,64}}[=+\-@＝＋－＠]|{_UNSEEN}{{64}})")
_NEEDS_QUOTES = re.compile(r'[,;"\t\r\n]')


def csv_bytes(header: Sequence[str], rows: Iterable[Sequence[float | str | None]]) -> bytes:
    """Numbers at full precision, None as an empty cell, and text that no spreadsheet takes for a formula.

    It is UTF-8, with a byte order mark only where it is not ASCII.

    >>> csv_bytes(["name", "shift"], [["=1+1", -0.25], ["a, b", None]])
    b'name,shift\\n\\'=1+1,-0.25\\n"a, b",\\n'
    """
    text = "".join(",".join(map(_cell, row)) + "\n" for row in chain([header], rows))
    return text.encode("ascii" if text.isascii() else "utf-8-sig", errors="replace")


def _cell(value: float | str | None) -> str:
    if value is None:
        return ""
    if isinstance(value, str):
        text = _FORMULA.sub(r"\1'", value)
        return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text
    if not math.isfinite(value):
        raise ArithmeticError(f"a cell came out as {value}")
    return repr(float(value) + 0.0).removesuffix(".0")


def listing_csv(results: Listing, units: Units) -> bytes:
    header = [heading_of(column.key, column.unit, units) for column in results.columns]
    return csv_bytes(header, (list(line.values()) for line in results.to_json(units)))


def heading_of(key: str, unit: Unit, units: Units) -> str:
    return f"{key} ({unit.name(units)})" if unit.name(units) else key
