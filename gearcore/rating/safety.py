"""A pair rated by each method that covers it, with a statement of each that does not."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TypeVar

from ..base.errors import Amount, DesignError, Message, UncoveredError, at_least, require_positive, require_single
from ..base.units import RATIO, STRESS
from ..base.verdict import Check, note
from ..geometry.member import Member
from ..geometry.pair import Pair
from ..geometry.soundness import ROLES, existence
from .agma import AgmaRoot, agma_root
from .hertz import overlap_of
from .iso import (
    IsoContact,
    IsoRoot,
    IsoStiffness,
    iso_contact,
    iso_root,
    iso_stiffness,
    rim_factor,
    thinnest_rim,
    virtual_contact_ratio,
)
from .lewis import lewis_factor
from .load import Load

_Result = TypeVar("_Result")
_Both = tuple[float | None, float | None]

# In modules: shifts that are copied to three decimals can leave the teeth this much too thick.
_ROUNDING = 1e-3

_SCOPE = (
    "This is not a certified rating. Stresses are nominal, and the safeties add only the application factor, and the "
    "face load factor where a misalignment, a shaft or a lead modification is given. "
    "Left out of ISO 6336, as if each were 1: the dynamic, transverse load and mesh load factors "
    "(K_v, K_Hα, K_Fα, K_γ), and otherwise K_Hβ and K_Fβ; deep tooth and grinding notch (Y_DT, Y_Sg); flank correction "
    "(f_ZCa); and, unless your allowable stresses hold them, life, notch sensitivity, surface, size and mean stress "
    "(Y_NT, Y_δrelT, Y_RrelT, Y_X, Y_M, Z_NT, Z_L, Z_v, Z_R, Z_W, Z_X). Left out of the AGMA stresses: overload, "
    "dynamic, size, load distribution, rim and surface factors (K_o, K_v, K_s, K_H, K_B, Z_R)."
)


@dataclass(frozen=True)
class ToothRating:
    """One member's figures, None where a method does not cover it or an allowable stress is not given."""

    pair: Pair
    load: Load
    index: int
    iso: IsoRoot | None
    agma: AgmaRoot | None
    lewis_factor: float | None
    contact: IsoContact
    rim: float | None = None
    modeled_stress: float | None = None

    @property
    def rim_factor(self) -> float:
        """Y_B of this member's rim; 1 on a solid gear."""
        return float(rim_factor(self.pair.members[self.index], self.rim))

    @property
    def root_stress(self) -> float | None:
        """The nominal root stress is σ_F0 = F_t/(b·m)·Y_F·Y_S·Y_β·Y_B (ISO 6336-3:2019, method B).

        The application factor is not in it.
        """
        return self.iso.stress(self.pair, self.load) * self.rim_factor if self.iso else None

    @property
    def contact_stress(self) -> float:
        """The contact stress is σ_H0 times Z_B or Z_D, without the application factor (ISO 6336-2)."""
        return self.contact.of_member(self.index)

    @property
    def root_safety(self) -> float | None:
        """S_F is the allowable root stress over K_A·σ_F0, and over K_Hβ too where the face is loaded unevenly."""
        allowed, stress = self.load.allowable_root_stresses[self.index], self.root_stress
        stress = stress or (self.modeled_stress and self.modeled_stress * self.rim_factor)
        return allowed / (stress * self.load.factor) if allowed and stress else None

    @property
    def contact_safety(self) -> float | None:
        """S_H is the allowable contact stress over √K_A·σ_H, and over √K_Hβ too where the face is loaded unevenly.

        Its square is the safety on torque.
        """
        allowed = self.load.allowable_contact_stresses[self.index]
        return allowed / (self.contact_stress * self.load.factor**0.5) if allowed else None


@dataclass(frozen=True)
class Rating:
    pair: Pair
    load: Load
    teeth: tuple[ToothRating, ToothRating]
    contact: IsoContact
    stiffness: IsoStiffness | None
    checks: tuple[Check, ...]


def rate_pair(pair: Pair, load: Load, *, rims: _Both = (None, None), modeled_stresses: _Both = (None, None)) -> Rating:
    """Lewis, AGMA 908 and ISO 6336 on a single pair.

    `rims` are the metal behind the roots, in mm; None is a solid gear. `modeled_stresses` are the peak root stresses
    of solid gears under this load, by another method. They give the root safety of teeth that ISO does not cover.
    """
    for member in pair.members:
        member.require_single()
    require_single("center-distance", pair.center_distance)
    require_positive("rim", *rims)
    if pair.face_width is not None and not math.isclose(pair.face_width, load.face_width, rel_tol=1e-9):
        cause = "is {} on the pair, but {} on the load. Give both the same."
        raise DesignError("face-width", cause, Amount(pair.face_width), Amount(load.face_width))
    if existence(pair) <= 0 or pair.backlash < -_ROUNDING * pair.pinion.blank.module:
        raise DesignError("center-distance", "leaves no teeth that mesh: they jam, or do not meet.")
    gaps = []

    def attempt(name: str, figure: str, role: str | None, method: Callable[[], _Result]) -> _Result | None:
        try:
            return method()
        except UncoveredError as cause:
            message = Message("The {} has no {}: {}.", role or "pair", figure, str(cause))
            gaps.append(Check(name, role, "caution", message))
            return None

    def tooth(index: int) -> ToothRating:
        role, width = ROLES[index], load.face_width
        iso = attempt("iso_root", "ISO root stress", role, lambda: iso_root(pair, index, width))
        agma = attempt("agma_j", "AGMA J", role, lambda: agma_root(pair, index, width))
        lewis = attempt("lewis_factor", "Lewis factor", role, lambda: lewis_factor(pair.members[index]))
        return ToothRating(pair, load, index, iso, agma, lewis, contact, rims[index], modeled_stresses[index])

    contact = iso_contact(pair, load)
    teeth = tooth(0), tooth(1)
    stiffness = attempt("iso_stiffness", "ISO stiffness", None, lambda: iso_stiffness(pair, load.materials))
    checks = (
        *(check for one in teeth for check in _safeties(one)),
        *gaps,
        *(check for one in teeth for check in rim_checks(pair.members[one.index], one.rim, ROLES[one.index])),
        *(Check("rating_range", None, "caution", text) for text in _pair_range_cautions(pair, load, stiffness)),
        *(
            Check("root_range", ROLES[one.index], "caution", text)
            for one in teeth
            for text in _root_range_cautions(one)
        ),
        Check("rating_scope", None, "pass", Message(_SCOPE)),
    )
    return Rating(pair, load, teeth, contact, stiffness, checks)


def _safeties(tooth: ToothRating) -> Iterator[Check]:
    role, load, thin = ROLES[tooth.index], tooth.load, tooth.rim_factor > 1
    for kind, safety, allowed, cure in (
        ("root", tooth.root_safety, load.allowable_root_stresses, "a thicker rim, " * thin + "a larger module"),
        ("contact", tooth.contact_safety, load.allowable_contact_stresses, "larger gears"),
    ):
        if safety is None and allowed[tooth.index]:
            text = "The {}'s allowable-root-stress is not used: no method here gives it a root stress."
            yield Check("unrated_root", role, "caution", Message(text, role))
        if safety is not None and kind == "root" and tooth.iso is None:
            text = "ISO does not cover the {}'s root, so its safety is taken from the boundary elements' stress."
            yield note("root_method", role, text, role)
        if safety is not None:
            limit = allowed[tooth.index] or 0.0
            message = Message(
                "The {}'s {} safety is {}: {} with the application {}, against an allowable {}.{}",
                role,
                kind,
                Amount(safety, RATIO, -1),
                Amount(limit / safety, STRESS),
                "and face load factors" if load.face_load_factor > 1 else "factor",
                Amount(limit, STRESS),
                "" if safety >= 1 else f" Use a wider face, {cure} or a stronger material.",
            )
            yield Check(f"{kind}_safety", role, "pass" if safety >= 1 else "fail", message)


def rim_checks(member: Member, rim: float | None, role: str) -> Iterator[Check]:
    """What a thin rim does to the root stress. `rim` is in mm, and None on a solid gear."""
    if rim is None or (factor := rim_factor(member, rim)) == 1:
        return
    fact = Message(
        "The {}'s rim is thin: {} under the roots raises the ISO root stress by Y_B = {}.",
        role,
        Amount(rim),
        Amount(factor, RATIO),
    )
    if rim >= thinnest_rim(member) * (1 - 1e-9):
        text = "{} Every other root stress here leaves out that bending of the whole rim."
        yield Check("rim", role, "caution", Message(text, fact))
    else:
        text = "{} That is extrapolated: ISO 6336-3 rates no rim under {}, which may crack right through. Thicken it."
        yield Check("rim", role, "fail", Message(text, fact, at_least(thinnest_rim(member))))


def _pair_range_cautions(pair: Pair, load: Load, stiffness: IsoStiffness | None) -> Iterator[Message]:
    ratio, blanks = float(pair.contact_ratio), [member.blank for member in pair.members]
    if not 1 <= ratio <= 2.5:
        text = "The contact ratio is {}, and ISO 6336 is for 1 to 2.5. The ISO and AGMA figures are extrapolated."
        yield Message(text, Amount(ratio, RATIO))
    if virtual_contact_ratio(pair) >= 2 and overlap_of(pair, load.face_width) < 1:
        yield Message(
            "The contact ratio is 2 or more in the normal section. There the ISO root stress steps down, by up to "
            "30%: it counts on two pairs sharing the load, which needs accurate teeth. "
            "The AGMA factors are outside their range."
        )
    if any(not 15 <= round(blank.tool.pressure_angle, 6) <= 25 for blank in blanks):
        yield Message("ISO 6336 is for pressure angles from 15° to 25°. Its figures are extrapolated.")
    if abs(blanks[0].helix_angle) > 30 + 1e-6:
        yield Message("ISO 6336 is for helix angles up to 30°. Y_β is taken at 30°, and the rest is extrapolated.")
    if stiffness and not stiffness.fitted:
        yield Message(
            "ISO's stiffness is for shifts that add up to between −0.5 and 2, with the greater on the smaller gear. "
            "Here it is extrapolated."
        )
    if min(pair.form_clearances) < -1e-6 * blanks[0].module:
        yield Message("The teeth interfere. The rating counts only the path on true involutes, and no tip contact.")


def _root_range_cautions(tooth: ToothRating) -> Iterator[Message]:
    if tooth.iso is None:
        return
    role, blank = ROLES[tooth.index], tooth.pair.members[tooth.index].blank
    if not 1 <= tooth.iso.notch_parameter < 8:
        text = "The {}'s notch parameter is {}, and ISO's Y_S is for 1 to 8. Its root stress is extrapolated."
        yield Message(text, role, Amount(tooth.iso.notch_parameter, RATIO))
    if blank.is_ring and blank.shaper is None:
        yield Message("The ring's fillet is that of a cutter with two thirds of its teeth. Give the real cutter's.")
    if blank.tool.stock > blank.tool.protuberance + 1e-9:
        yield Message("Finishing leaves a step in the {}'s fillet. The ISO and AGMA stresses ignore that notch.", role)
    if blank.tool.drawn:
        text = "The {}'s fillet radius is read from its drawn tool. Where lines stand for an arc, it is unreliable."
        yield Message(text, role)


def stress_excess(imbalance: float) -> float:
    """100·(σ₁/σ₂ − 1), the percentage by which σ₁ exceeds σ₂, from their `imbalance` (σ₁ − σ₂)/(σ₁ + σ₂).

    >>> stress_excess((3 - 2) / (3 + 2))
    50.0
    """
    return 200 * imbalance / (1 - imbalance)
