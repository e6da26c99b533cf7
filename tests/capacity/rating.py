"""Shorthand for tests of the rating."""

from gearcore import Design, studies

STEEL = "teeth=23,61&module=3&shift=0.2,0&face-width=36&torque=180&speed=1450&material=case-carburized"


def design(link=STEEL, **changes):
    return Design.from_link(link).change({name.replace("_", "-"): value for name, value in changes.items()})


def flat(result):
    """With `pinion.root_safety` for a nested key."""
    nested = {f"{role}.{key}": one for role, own in result.items() if isinstance(own, dict) for key, one in own.items()}
    return {key: value for key, value in result.items() if not isinstance(value, dict)} | nested


def rated(link=STEEL, **changes):
    return flat(studies.rate(design(link, **changes)).to_dict())


def safeties(result):
    return {
        key: value
        for key, value in result.items()
        if key.endswith("_safety") and "required" not in key and value is not None
    }


def said(result):
    return " ".join(check["message"] for check in result["checks"])
