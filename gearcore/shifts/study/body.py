"""The metal behind a gear's teeth. Exports and the stress model both take it from here."""

from collections.abc import Iterator

from ...base.errors import DesignError, at_least, at_most
from ...base.verdict import Check, note
from ...elastic.segment import rim_limits
from ...geometry.member import Member
from ...geometry.profile.outline import generate_outline
from ...geometry.soundness import ROLES
from ...inputs.design import Design
from .bores import require_bore, shaped_bore, splined_bore

# Of the root's radius: what a rim leaves for a bore at the least.
_SMALLEST_BORE = 0.05


def is_external(member: Member) -> bool:
    return not (member.blank.is_ring or member.blank.is_rack)


def rim_of(design: Design, member: Member, part: int) -> float | None:
    """The rim in mm: as given, or as a rack's height leaves it. Beside a bore it may be thinner, as over a web."""
    rim, height = design.optional("rim", part), design.optional("rack-height")
    if rim is not None and is_external(member):
        root = float(member.shape.signed_root_radius)
        bore = design.optional("bore", part) or 0.0
        most = root - max(bore / 2, _SMALLEST_BORE * root)
        if 0 < most < rim * (1 - 1e-9):
            under = "between the roots and the bore" if bore else "under the roots"
            raise DesignError("rim", "must be at most {}, which is the room {}.", at_most(most), under, part=part)
    if height is None or not member.blank.is_rack:
        return rim
    if rim is not None:
        raise DesignError("rim", "follows from the rack-height. Empty one of the two.", part=part)
    root = float(generate_outline(member).tooth[:, 1].min())
    if height + root <= 0:
        raise DesignError("rack-height", "must be over {}, to leave metal behind the roots.", at_least(-root))
    return height + root


def rim_under_roots(design: Design, member: Member, part: int) -> float | None:
    """The rim in mm: as given, or as the bore leaves it, at the corner of a keyway. A solid gear has None."""
    rim, bore = rim_of(design, member, part), design.optional("bore", part)
    require_bore(design)
    if bore and not is_external(member):
        raise DesignError("bore", "is for an external gear. Give a ring or rack a rim in its place.", part=part)
    if not is_external(member) or not (diameter := bore_of(design, member, part)):
        return rim
    root, least = float(member.shape.signed_root_radius), rim_limits(member)[0]
    if rim is None and bore and root - bore / 2 < least * (1 - 1e-9):
        raise DesignError("bore", "must be at most {}, to leave a rim.", at_most(2 * (root - least)), part=part)
    left = root - shaped_bore(design, part, diameter, root - least).reach
    return left if rim is None or left < rim * (1 - 1e-9) else rim


def solid_notes(design: Design) -> Iterator[Check]:
    """Says which gear is taken as solid, where the other is not."""
    given = [any(design.text(name, part) for name in ("bore", "rim", "bore-spline")) for part in (0, 1)]
    if sum(given) == 1 and not (given[0] and design.has("rack-height") and design.counts("rack-height")):
        role = ROLES[given.index(False)]
        why = ": one value is for the pinion alone" * given[0]
        yield note("one_sided", role, "The {} got no bore or rim{}. It is taken as solid.", role, why)


def bore_of(design: Design, member: Member, part: int) -> float:
    """The diameter as given, or as an external gear's rim leaves it. Zero is none."""
    bore, rim = design.optional("bore", part), rim_of(design, member, part)
    if splined := splined_bore(design, part):
        if not is_external(member):
            raise DesignError("bore-spline", "is for an external gear.", part=part)
        return splined.diameter
    if bore is None and rim is not None and is_external(member):
        return 2 * (float(member.shape.signed_root_radius) - rim)
    return bore or 0.0
