"""The text of a STEP file: numbered entities in the clear-text encoding of ISO 10303-21."""

import re
from collections.abc import Iterable

import numpy as np

from ..base.arrays import Array
from ..results.words import plain_lines


def real(value: float) -> str:
    """A real always has a point.

    >>> real(2.0), real(-1.5e-7)
    ('2.', '-1.5E-07')
    """
    digits, mark, exponent = f"{value + 0.0:.15G}".partition("E")
    return f"{digits}{'.' * ('.' not in digits)}{mark}{exponent}"


def string(text: str) -> str:
    r"""A text on one line, which stays a text whatever it holds.

    >>> print(string("Jo's Ø"))
    'Jo''s \X2\00D8\X0\'
    """

    def encoded(found: re.Match[str]) -> str:
        code = ord(found[0])
        return f"\\X2\\{code:04X}\\X0\\" if code <= 0xFFFF else f"\\X4\\{code:08X}\\X0\\"

    # Some readers take a slash and a star for a comment even here.
    line = re.sub(r"[^ -~]|\\|(?<=/)\*", encoded, " ".join(plain_lines(text)))
    return "'" + line.replace("'", "''") + "'"


def references(numbers: Iterable[int]) -> str:
    return "(#" + ",#".join(map(str, numbers)) + ")"


class Entities:
    """Each is known by its number. Lengths come in mm, and are written in a unit of `scale` mm."""

    def __init__(self, scale: float) -> None:
        self.scale, self._texts = scale, list[str]()
        self._directions: dict[tuple[complex, float], int] = {}

    def add(self, text: str) -> int:
        self._texts.append(text)
        return len(self._texts)

    def points(self, plan: Array, heights: Array) -> Array:
        """The numbers of new points, in the shape of `plan`, which is complex."""
        first = len(self._texts) + 1
        columns = (
            np.broadcast_to(one / self.scale, plan.shape).ravel().tolist() for one in (plan.real, plan.imag, heights)
        )
        self._texts += [f"CARTESIAN_POINT('',({x:.10f},{y:.10f},{z:.10f}))" for x, y, z in zip(*columns, strict=True)]
        return np.arange(first, len(self._texts) + 1).reshape(plan.shape)

    def point(self, plan: complex, height: float) -> int:
        x, y, z = plan.real / self.scale, plan.imag / self.scale, height / self.scale
        return self.add(f"CARTESIAN_POINT('',({x:.10f},{y:.10f},{z:.10f}))")

    def direction(self, plan: complex, rise: float = 0.0) -> int:
        length = abs(complex(abs(plan), rise))
        key = plan / length, rise / length
        if key not in self._directions:
            self._directions[key] = self.add(f"DIRECTION('',({real(key[0].real)},{real(key[0].imag)},{real(key[1])}))")
        return self._directions[key]

    def upright(self, plan: complex, height: float, toward: complex = 1) -> int:
        """A frame whose z is the part's, and whose x points `toward` that."""
        origin = self.point(plan, height)
        return self.add(f"AXIS2_PLACEMENT_3D('',#{origin},#{self.direction(0, 1)},#{self.direction(toward)})")

    def lines(self) -> list[str]:
        return [f"#{number}={text};" for number, text in enumerate(self._texts, 1)]
