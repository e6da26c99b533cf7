"""Inputs that stand in place of a computed factor. Each has the name of its result."""

from ...base.units import MICRONS, PERCENT, RATIO, SQRT_STRESS, STRESS, TOOTH_STIFFNESS, Unit
from ...inputs.field import BOTH, Field, Group, choice
from .kinds import of_gears, of_mesh

_OVER = "Typed over the computed one."


def _factor(name: str, symbol: str, low: float = 0.05, high: float = 20, unit: Unit = RATIO) -> Field:
    label = name.removeprefix("agma-").removesuffix("-factor").replace("-", " ").capitalize()
    return of_mesh(name, f"{label} {symbol}", _OVER, low, high, unit)


def _each(name: str, symbol: str) -> Field:
    return _factor(name, symbol).for_each(BOTH)


GROUPS = (
    Group(
        "load-factors",
        "Typed load factors",
        (
            _factor("dynamic-factor", "K_v", 1),
            _factor("face-load-factor", "K_Hβ", 1),
            _factor("root-face-load-factor", "K_Fβ", 1),
            _factor("transverse-load-factor", "K_Hα", 1),
            _factor("root-transverse-load-factor", "K_Fα", 1),
            _factor("mesh-load-factor", "K_γ", 1),
            _factor("single-stiffness", "c′", 0.01, 100, TOOTH_STIFFNESS),
            _factor("base-pitch-deviation", "f_pb", 0, 1000, MICRONS),
            _factor("profile-form-deviation", "f_fα", 0, 1000, MICRONS),
            _factor("shaft-deflection", "f_sh", 0, 5000, MICRONS),
        ),
        folded=True,
    ),
    Group(
        "flank-factors",
        "Typed flank factors",
        (
            _factor("zone-factor", "Z_H"),
            _factor("elasticity-factor", "Z_E", 1, 1000, SQRT_STRESS),
            _factor("contact-ratio-factor", "Z_ε"),
            _factor("contact-helix-factor", "Z_β"),
            _factor("flank-correction-factor", "f_ZCa", 1, 2),
            _factor("welding-factor", "X_W", 0.1, 3),
            _factor("loss-factor", "H_V", 0.001, 2),
            _each("single-pair-factor", "Z_B,D"),
            _each("contact-life-factor", "Z_NT"),
            _each("lubricant-factor", "Z_L"),
            _each("velocity-factor", "Z_v"),
            _each("flank-roughness-factor", "Z_R"),
            _each("work-hardening-factor", "Z_W"),
            _each("contact-size-factor", "Z_X"),
        ),
        folded=True,
    ),
    Group(
        "root-factors",
        "Typed root factors",
        (
            _each("form-factor", "Y_F"),
            _each("stress-correction-factor", "Y_S"),
            _each("root-helix-factor", "Y_β"),
            _each("rim-factor", "Y_B"),
            _each("deep-tooth-factor", "Y_DT"),
            _each("root-life-factor", "Y_NT"),
            _each("notch-sensitivity-factor", "Y_δrelT"),
            _each("root-roughness-factor", "Y_RrelT"),
            _each("root-size-factor", "Y_X"),
            _each("mean-stress-factor", "Y_M"),
        ),
        folded=True,
    ),
    Group(
        "agma",
        "AGMA 2001",
        (
            choice(
                "agma-gearing",
                "Gearing",
                "It sets the mesh alignment factor C_ma. All but open gearing are enclosed.",
                {
                    "commercial": "Commercial",
                    "open": "Open",
                    "precision": "Precision",
                    "extra-precision": "Extra precision",
                },
            ),
            of_mesh("reliability", "Reliability", "For AGMA's K_R. ISO's limits are for 99%.", 50, 99.99, PERCENT, 99),
            Field(
                "agma-quality", "Quality Q_v", "Empty: 17 less the ISO class.", "integer", low=3, high=11, blank="auto"
            ),
            _factor("agma-dynamic-factor", "K_v", 1),
            of_mesh("agma-load-factor", "Distribution K_m", _OVER, 1, 20),
            of_mesh("agma-i", "Geometry I", _OVER, 0.001, 10),
            Field(
                "agma-grade", "Grade", "Empty: 1, 2 or 3 for ML, MQ or ME.", "integer", low=1, high=3, blank="auto"
            ).for_each(BOTH),
            of_gears("agma-j", "Geometry J", _OVER, 0.01, 5),
            _each("agma-size-factor", "K_s"),
            _each("agma-root-life-factor", "Y_N"),
            _each("agma-contact-life-factor", "Z_N"),
            of_gears("agma-root-allowable", "Allowable S_t", "In place of the steel's.", 1, 3000, STRESS),
            of_gears("agma-contact-allowable", "Allowable S_c", "In place of the steel's.", 1, 5000, STRESS),
        ),
        folded=True,
    ),
)

TYPED = tuple(field for group in GROUPS for field in group.fields if field.default is None)
