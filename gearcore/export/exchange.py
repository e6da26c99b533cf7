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
        self.scale, self._lines, self._count = scale, list[str](), 0
        self._points: dict[tuple[complex, float], int] = {}
        self._directions: dict[tuple[complex, float], int] = {}

    def add(self, text: str) -> int:
        self._count = number = self._count + 1
        self._lines.append(f"#{number}={text};\n")
        return number

    def points(self, plan: Array, heights: Array) -> list[list[str]]:
        """References to new points. `plan` is complex, and has a column for each of the `heights`."""
        numbers = np.arange(self._count + 1, self._count + 1 + plan.size).reshape(plan.shape)
        self._count += plan.size
        row = "".join(f"#%d=CARTESIAN_POINT('',(%.10f,%.10f,{real(z / self.scale)}));\n" for z in heights.tolist())
        values = np.stack([numbers, plan.real / self.scale, plan.imag / self.scale], axis=-1)
        self._lines.append(row * len(plan) % tuple(values.ravel().tolist()))
        first, across = self._count + 1 - plan.size, len(heights)
        return [[f"#{at}" for at in range(start, start + across)] for start in range(first, self._count + 1, across)]

    def point(self, plan: complex, height: float) -> int:
        if (plan, height) not in self._points:
            x, y, z = plan.real / self.scale, plan.imag / self.scale, height / self.scale
            self._points[plan, height] = self.add(f"CARTESIAN_POINT('',({x:.10f},{y:.10f},{z:.10f}))")
        return self._points[plan, height]

    def direction(self, plan: complex, rise: float = 0.0) -> int:
        length = abs(complex(abs(plan), rise))
        key = plan / length, rise / length
        if key not in self._directions:
            self._directions[key] = self.add(f"DIRECTION('',({key[0].real:.15f},{key[0].imag:.15f},{key[1]:.15f}))")
        return self._directions[key]

    def upright(self, plan: complex, height: float, toward: complex = 1) -> int:
        """A frame whose z is the part's, and whose x points `toward` that."""
        origin = self.point(plan, height)
        return self.add(f"AXIS2_PLACEMENT_3D('',#{origin},#{self.direction(0, 1)},#{self.direction(toward)})")

    def text(self) -> str:
        return "".join(self._lines)
