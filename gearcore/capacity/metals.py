"""The fatigue limits of ISO 6336-5:2016, and the constants by which ISO 6336 tells one kind of metal from another."""

from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from .hardness import BRINELL_PER_VICKERS

QUALITIES = ("ml", "mq", "me")
CARBURIZED_ROOTS = {"25": 425.0, "25-deep": 461.0, "30": 500.0}
"""σ_Flim of carburized steel of quality MQ, by the hardness of its core."""

Points = tuple[tuple[float, float], ...]


@dataclass(frozen=True)
class Family:
    """Metals that age and run in alike.

    `flank_static` and `root_static` are where each life curve starts: cycles, and the factor there. `flank_knee` is
    the cycles at which Z_NT is 1. `slip_layers` has ρ′ in mm by yield strength, and `mean_stress` M for endurance and
    for static load. Y_RrelT is a − b·(Rz + 1)^c of `roughness`, whose last figure serves under 1 µm. Y_X is a − b·m of
    `size`, and no less than its last figure. Static Y_δrelT is a·Y_S + b of `static_notch`, or else follows from
    `ductility` and the yield strength. `welding` is X_W against scuffing, and `micropitting` W_W.
    """

    running_in: Literal["steel", "iron", "hardened"]
    slip_layers: Points
    roughness: tuple[float, float, float, float]
    size: tuple[float, float, float]
    root_static: tuple[float, float] = (1e4, 2.5)
    flank_static: tuple[float, float] = (1e5, 1.6)
    flank_knee: float = 5e7
    static_notch: tuple[float, float] = (0.0, 1.0)
    ductility: tuple[float, float] | None = None
    mean_stress: tuple[float, float] = (0.3, 0.5)
    welding: float = 1.0
    micropitting: float = 0.5

    @property
    def surface_hardened(self) -> bool:
        return self.running_in == "hardened"

    @property
    def may_pit(self) -> bool:
        """Whether ISO 6336-2 has a life curve for it that allows some pitting."""
        return self.flank_knee == Family.flank_knee


_ROUGH, _BRITTLE = (1.674, 0.529, 0.1, 1.12), (4.299, 3.259, 0.005, 1.025)
_SOFT_SIZE, _HARD_SIZE = (1.03, 0.006, 0.85), (1.05, 0.01, 0.8)
_TEMPERED = Family(
    "steel", ((500, 0.0281), (600, 0.0194), (800, 0.0064), (1000, 0.0014)), _ROUGH, _SOFT_SIZE, ductility=(0.82, 300)
)
_NORMALIZED = Family(
    "steel", ((300, 0.0833), (400, 0.0445)), (5.306, 4.203, 0.01, 1.07), _SOFT_SIZE, ductility=(0.93, 200)
)
_INDUCTION = Family(
    "hardened",
    ((0, 0.003),),
    _ROUGH,
    _HARD_SIZE,
    (1e3, 2.5),
    static_notch=(0.44, 0.12),
    mean_stress=(0.4, 0.6),
    micropitting=0.65,
)
# Its M for endurance is 0.8 − 0.15·Y_S.
CARBURIZED = replace(_INDUCTION, mean_stress=(0.8, 0.7), micropitting=1.0)
_GRAY = Family("iron", ((0, 0.3124),), _BRITTLE, (1.075, 0.015, 0.7), (1e3, 1.6), (1e5, 1.3), 2e6)
_NITRIDED = Family(
    "hardened",
    ((0, 0.1005),),
    _BRITTLE,
    _HARD_SIZE,
    (1e3, 1.6),
    (1e5, 1.3),
    2e6,
    (0.2, 0.6),
    mean_stress=(0.3, 0.3),
    welding=1.5,
    micropitting=1.5,
)


def _cast(family: Family) -> Family:
    return replace(family, mean_stress=(0.4, 0.6))


class Line(NamedTuple):
    """σ = slope·hardness + constant in MPa, which rises no further from `top`."""

    slope: float
    constant: float
    top: float = 1e4

    def at(self, hardness: float) -> float:
        return self.slope * min(hardness, self.top) + self.constant


def _lines(*given: float | tuple[float, ...]) -> tuple[Line, ...]:
    return tuple(Line(*one) if isinstance(one, tuple) else Line(0, one) for one in given)


def _ranges(
    low: float, high: float, ml: tuple[float, float] | None = None, me: tuple[float, float] | None = None
) -> Points:
    return ml or (low, high), (low, high), me or (low, high)


class Metal(NamedTuple):
    """One kind. `flank`, `root` and `ranges` of hardness are by quality. `usual` is the hardness assumed.

    Each hardness is on the table's own scale: Brinell's, or else Vickers's.
    """

    family: Family
    flank: tuple[Line, ...]
    root: tuple[Line, ...]
    ranges: Points
    usual: float
    brinell: bool = False

    @property
    def per_vickers(self) -> float:
        return BRINELL_PER_VICKERS if self.brinell else 1.0

    def vickers_range(self, quality: str) -> tuple[float, float]:
        low, high = self.ranges[QUALITIES.index(quality)]
        return low / self.per_vickers, high / self.per_vickers

    def limits(self, quality: str, vickers: float) -> tuple[float, float]:
        """σ_Hlim and σ_Flim in MPa. A hardness over the table's range gets no more than its top.

        >>> [round(limit) for limit in METALS["through-hardened-alloy"].limits("mq", 310)]
        [780, 319]
        """
        index = QUALITIES.index(quality)
        hardness = min(vickers * self.per_vickers, self.ranges[index][1])
        return self.flank[index].at(hardness), self.root[index].at(hardness)


def _alike(usual: tuple[float, float], best: tuple[float, float]) -> tuple[Line, ...]:
    """The lines of a kind whose qualities ML and MQ share one."""
    return _lines(usual, usual, best)


_DUCTILE = Metal(
    replace(_TEMPERED, ductility=None),
    _alike((1.434, 211), (1.5, 250)),
    _alike((0.35, 119), (0.38, 134)),
    _ranges(175, 300, me=(200, 300)),
    210,
    brinell=True,
)

METALS = {
    "case-carburized": Metal(
        CARBURIZED, _lines(1300, 1500, 1650), _lines(312, 425, 525), _ranges(660, 800, ml=(600, 800)), 697
    ),
    "through-hardened-alloy": Metal(
        _TEMPERED,
        _lines((1.313, 188), (1.313, 373), (2.213, 260)),
        _lines((0.423, 104), (0.425, 187), (0.358, 231)),
        _ranges(200, 360, me=(200, 390)),
        280,
    ),
    "through-hardened-carbon": Metal(
        _TEMPERED,
        _lines((0.963, 283, 210), (0.925, 360, 210), (0.838, 432, 210)),
        _lines((0.25, 108), (0.24, 163), (0.283, 202)),
        _ranges(135, 215),
        190,
    ),
    "induction-hardened": Metal(
        _INDUCTION,
        _lines((0.74, 602), (0.541, 882), (0.505, 1013)),
        _lines((0.305, 76), (0.138, 290, 570), (0.271, 237)),
        _ranges(500, 615, ml=(485, 615)),
        550,
    ),
    "nitriding-steel": Metal(_NITRIDED, _lines(1125, 1250, 1450), _lines(270, 420, 468), _ranges(650, 900), 750),
    "nitrided": Metal(_NITRIDED, _lines(788, 998, 1217), _lines(258, 363, 432), _ranges(450, 650), 550),
    "nitrocarburized": Metal(
        replace(_NITRIDED, root_static=(1e3, 1.1), flank_static=(1e5, 1.1)),
        _lines(650, (1.167, 425, 450), (1.167, 425, 450)),
        _lines(224, (0.653, 94, 450), (0.653, 94, 450)),
        _ranges(300, 650),
        400,
    ),
    "normalized": Metal(
        _NORMALIZED, _alike((1, 190), (1.52, 250)), _alike((0.455, 69), (0.386, 147)), _ranges(110, 210), 150, True
    ),
    "cast-steel": Metal(
        _cast(_NORMALIZED),
        _alike((0.986, 131), (1.143, 237)),
        _alike((0.313, 62), (0.254, 137)),
        _ranges(140, 210),
        160,
        brinell=True,
    ),
    "cast-carbon": Metal(
        _cast(_TEMPERED), _alike((0.831, 300), (0.951, 345)), _alike((0.224, 117), (0.286, 167)), _ranges(130, 215), 170
    ),
    "cast-alloy": Metal(
        _cast(_TEMPERED), _alike((1.276, 298), (1.35, 356)), _alike((0.364, 161), (0.356, 186)), _ranges(200, 360), 260
    ),
    "ductile-iron": _DUCTILE,
    "ductile-iron-ferritic": _DUCTILE._replace(
        family=replace(_GRAY, slip_layers=((0, 0.3095),), size=_SOFT_SIZE), usual=175
    ),
    "malleable-iron": Metal(
        replace(_TEMPERED, ductility=None, static_notch=(0.075, 0.85)),
        _alike((1.371, 143), (1.333, 267)),
        _alike((0.345, 77), (0.403, 128)),
        _ranges(135, 250, me=(175, 250)),
        190,
        brinell=True,
    ),
    "gray-iron": Metal(
        _GRAY,
        _alike((1.033, 132), (1.465, 122)),
        _alike((0.256, 8), (0.2, 53)),
        _ranges(150, 240, me=(175, 275)),
        190,
        brinell=True,
    ),
}
