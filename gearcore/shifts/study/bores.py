"""The shape that a design gives a bore."""

import math

from ...base.errors import Amount, DesignError, at_least, at_most
from ...base.verdict import Check
from ...geometry.bores import KEYED_BORES, USUAL_FLAT, Bore, usual_keyway
from ...inputs.design import Design

BORE_SHAPES = ("bore-shape", "bore-flat", "bore-spline", "keyway", "gear-keyway")
"""The inputs that make a bore other than round."""
# Of the bore: the widest keyway, and the range across a flat.
_WIDEST_KEYWAY, _FLATS = 0.8, (0.55, 0.999)


def _keyway_field(design: Design, part: int) -> str:
    return "gear-keyway" if part and design.has("gear-keyway") else "keyway"


def bore_shape(design: Design, part: int) -> str:
    """As chosen, or as a typed keyway or flat implies."""
    keyed, flat = design.has(_keyway_field(design, part)), design.optional("bore-flat", part)
    if keyed and flat and not design.text("bore-shape", part):
        raise DesignError("bore-shape", "is needed, since both a keyway and a flat are given.", part=part)
    return design.text("bore-shape", part) or ("keyway" if keyed else "flat" if flat else "round")


def has_usual_size(design: Design, part: int) -> bool:
    """Whether the size of a keyway or a flat is left to Gearcore."""
    shape = "" if design.text("bore-spline", part) else bore_shape(design, part)
    typed = design.optional("bore-flat", part) if shape == "flat" else design.has(_keyway_field(design, part))
    return shape in ("flat", *KEYED_BORES) and not typed


def splined_bore(design: Design, part: int) -> Bore | None:
    if not (text := design.text("bore-spline", part)):
        return None
    from ...splines.study.bore import bore_of_designation

    if design.optional("bore", part):
        raise DesignError("bore", "follows from the bore-spline. Empty one of the two.", part=part)
    try:
        return bore_of_designation(text)
    except DesignError as error:
        raise DesignError("bore-spline", "{}", error.cause, part=part) from None


def spline_remarks(design: Design, part: int, role: str | None) -> list[Check]:
    if not splined_bore(design, part):
        return []
    from ...splines.study.bore import bore_remarks

    return bore_remarks(design.text("bore-spline", part), role)


def _bore(design: Design, part: int, diameter: float) -> Bore:
    shape, field = bore_shape(design, part), _keyway_field(design, part)
    if shape == "flat":
        flat, (least, most) = design.optional("bore-flat", part) or USUAL_FLAT * diameter, _FLATS
        if not least * diameter <= flat <= most * diameter:
            cause = "must be from {} to {}. It is measured to the far side of the bore."
            raise DesignError("bore-flat", cause, at_least(least * diameter), at_most(most * diameter), part=part)
        return Bore(diameter, flat=flat)
    if shape not in KEYED_BORES:
        return Bore(diameter, hexagon=shape == "hexagon")
    if design.has(field):
        width, depth = design.optional(field, 0), design.optional(field, 1)
        if width is None or depth is None:
            raise DesignError(field, "needs both a width and a depth.", part=int(depth is None))
        if width > _WIDEST_KEYWAY * diameter:
            raise DesignError(
                field, "must be at most {} wide in this bore.", at_most(_WIDEST_KEYWAY * diameter), part=0
            )
        return Bore(diameter, width, depth)
    least, most = KEYED_BORES[shape]
    if not least - 1e-9 <= diameter <= most + 1e-9:
        cause = "has a usual keyway only in a bore from {} to {}. Type the keyway's width and depth."
        raise DesignError("bore-shape", cause, at_least(least), at_most(most), part=part)
    return Bore(diameter, *usual_keyway(diameter, shape))


def shaped_bore(design: Design, part: int, diameter: float, radius: float = math.inf) -> Bore:
    """The bore of that `diameter`. What its shape adds must stay within the `radius`, which is that of the roots."""
    if splined := splined_bore(design, part):
        if splined.reach > radius:
            cause = "cuts into the roots. Its major diameter must be at most {}."
            raise DesignError("bore-spline", cause, at_most(2 * radius), part=part)
        return splined
    bore, field = _bore(design, part, diameter), _keyway_field(design, part)
    if bore.reach <= max(radius, diameter / 2) + 1e-6:
        return bore
    if bore.hexagon:
        cause = "must be at most {} across flats, or the hexagon cuts into the roots."
        raise DesignError("bore", cause, at_most(radius * math.sqrt(3)), part=part)
    room = math.sqrt(max(radius**2 - bore.width**2 / 4, 0.0))
    if design.has(field) and room > diameter / 2 + 1e-3:
        raise DesignError(
            field, "must be at most {} deep, or it cuts into the roots.", at_most(room - diameter / 2), part=1
        )
    # A smaller bore has no larger a usual keyway, so it fits too.
    cause = "must be at most {}, or its keyway of {} by {} cuts into the roots."
    raise DesignError(
        "bore", cause, at_most(max(2 * (room - bore.depth), 0.0)), Amount(bore.width), Amount(bore.depth), part=part
    )


def require_bore(design: Design) -> None:
    """Refuses the shape of a bore in a design that has none."""
    if not (design.has("bore") or design.has("rim")):
        for part in (0, 1):
            if bore_shape(design, part) != "round":
                if design.text("bore-spline", part):
                    raise DesignError("bore-spline", "takes no keyway, flat or hexagon.", part=part)
                raise DesignError("bore", "is needed for a keyway, a flat or a hexagon.", part=part)
