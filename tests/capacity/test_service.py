"""What must hold of any rating: its answers, typed back in, meet the required safeties exactly."""

import math

import pytest

from gearcore import Design, DesignError, studies

from ..support import near, run_refused
from .rating import STEEL, design, flat, rated, safeties, said

KINDS = {
    "spur": STEEL,
    "helical": f"{STEEL}&helix-angle=18&hardness=58 HRC",
    "double": f"{STEEL}&helix-angle=28&herringbone=yes",
    "ring": f"{STEEL}&kind=internal&tip-diameter=76,178.8",
    "rack": "teeth=23&kind=rack&module=3&face-width=36&torque=180&speed=200&material=4140",
    "plastic": "teeth=30,45&module=2&face-width=20&torque=4&speed=600&material=case-carburized,pa66&lubrication=dip",
}
SET = "set-teeth=21,30,81&module=2&face-width=24&torque=120&speed=1400&material=case-carburized,4140"


def margins(result):
    """Each fatigue safety over its required one."""
    return [
        value / result[key.replace(".", ".required_")]
        for key, value in safeties(result).items()
        if key.replace(".", ".required_") in result and "." in key
    ]


@pytest.mark.parametrize("link", [*KINDS.values(), SET], ids=[*KINDS, "set"])
def test_the_torque_that_can_be_carried_just_holds(link):
    most = rated(link)["torque_capacity"]
    verdicts = [
        any(check["status"] == "fail" for check in rated(link, torque=most * share)["checks"])
        for share in (0.998, 1.002)
    ]
    assert verdicts == [False, True]


@pytest.mark.parametrize("material", ["case-carburized", "4140", "nitrided", "gray-iron"])
def test_the_life_is_where_the_safety_falls_to_the_required_one(material):
    first = rated(material=material, torque=1.03 * rated(material=material)["torque_capacity"])
    assert 0 < first["attainable_life"] < 20_000
    again = rated(material=material, torque=first["torque"], life=first["attainable_life"])
    assert min(margins(again)) == near(1, 1e-6)


def test_each_lever_gives_the_safety_that_it_promises():
    from gearcore.capacity.report.summary import Summary
    from gearcore.capacity.study.rated import rated_of

    base = design(torque=400)
    summary = Summary(rated_of(base))
    assert rated(torque=400)["governing"] == "pinion's pitting safety"
    promised = [lever["safety"] for lever in rated(torque=400)["levers"]]
    reached = [rated(base.change(lever.changes).link())["pinion.contact_safety"] for lever in summary.levers]
    assert len(reached) >= 4
    assert promised == sorted(promised, reverse=True)
    assert all(got >= one * (1 - 1e-9) for got, one in zip(reached, promised, strict=True))


def test_inches_change_nothing():
    metric = design(helix_angle=15, bearing_span=120, shaft_diameter=45, bore=(30, 60))
    inch = Design.from_link(metric.change({"units": "inch"}).link())
    assert safeties(flat(studies.rate(inch).to_dict())) == pytest.approx(safeties(rated(metric.link())), rel=1e-5)


def test_a_pair_that_speeds_up_is_the_same_pair():
    """Only scuffing knows which gear drives."""
    down = rated(helix_angle=12, material=("case-carburized", "4140"))
    up = rated(
        helix_angle=12,
        teeth=(61, 23),
        shift=(0, 0.2),
        torque=180 * 61 / 23,
        speed=1450 * 23 / 61,
        material=("4140", "case-carburized"),
    )
    for key in ("root_safety", "contact_safety", "agma_root_safety", "agma_contact_safety"):
        assert [up[f"gear.{key}"], up[f"pinion.{key}"]] == pytest.approx([down[f"pinion.{key}"], down[f"gear.{key}"]])


def test_a_rack_is_the_limit_of_a_large_gear():
    fixed = {"dynamic_factor": 1.1, "face_load_factor": 1.3, "transverse_load_factor": 1, "material": "16mncr5"}
    rack, large = rated(KINDS["rack"], shift=0.2, **fixed), rated(teeth=(23, 9000), speed=200, **fixed)
    for key in ("pinion.root_safety", "pinion.contact_safety", "gear.service_root_stress", "flash_safety"):
        assert rack[key] == pytest.approx(large[key], rel=0.005), key


def test_a_set_is_two_pairs_seen_from_the_carrier():
    found = rated(SET, mesh_load_factor=1.0, dynamic_factor=1.05, face_load_factor=1.2, set_shift=(0, 0, 0))
    rolling = 1400 * 81 / (21 + 81)  # Willis
    cycles = [found[f"{role}.load_cycles"] for role in ("sun", "planet", "ring")]
    assert cycles == pytest.approx([1.2 * rolling * turns for turns in (3, 21 / 30, 3 * 21 / 81)])
    pair = rated(
        "teeth=21,30&module=2&shift=0,0&face-width=24&torque=40&material=case-carburized&contacts=3,1&idler=gear",
        speed=rolling,
        dynamic_factor=1.05,
        face_load_factor=1.2,
    )
    for key in ("root_safety", "contact_safety"):
        assert found[f"sun.{key}"] == pytest.approx(pair[f"pinion.{key}"])
    assert found["planet_at_sun.root_limit"] == pytest.approx(pair["gear.root_limit"])
    assert found["planet_at_sun.mean_stress_factor"] == 0.7


def test_a_thin_rim_from_a_bore_raises_the_root_stress():
    """Y_B = 1.6·ln(2.242·h/s_R), from ISO 6336-3."""
    sizes = studies.pair(design()).to_dict()["pinion"]
    depth = (sizes["tip_diameter"] - sizes["root_diameter"]) / 2
    solid, bored = rated(), rated(bore=(sizes["root_diameter"] - 2 * 0.8 * depth, None))
    factor = 1.6 * math.log(2.242 / 0.8)
    assert bored["pinion.nominal_root_stress"] / solid["pinion.nominal_root_stress"] == pytest.approx(factor, rel=1e-4)
    assert bored["gear.nominal_root_stress"] == pytest.approx(solid["gear.nominal_root_stress"])


def test_a_typed_factor_takes_the_place_of_the_computed_one():
    from gearcore.capacity.fields.factors import TYPED

    link, checked = f"{KINDS['helical']}&face-width=20".replace("face-width=36&", ""), 0
    base = rated(link)
    for field in TYPED:
        key = "pinion." * bool(field.parts) + field.name.replace("-", "_")
        if base.get(key) and field.kind != "integer":
            value = min(base[key] * 1.07, field.high) if base[key] < field.high else 0.9 * field.high
            typed = rated(link, **{field.name: value})
            assert typed[key] == pytest.approx(value), key
            assert safeties(typed) != safeties(base) or field.name in said(typed), key
            checked += 1
    assert checked >= 30


def test_the_static_safety_takes_the_peak_torque():
    """Under 1000 cycles, Y_NT is 2.5 and Z_NT 1.6; Y_δ is 0.44·Y_S + 0.12 (ISO 6336-2 and -3)."""
    found, at_peak = rated(peak_torque=700), rated(torque=700)
    notch = 0.44 * found["pinion.stress_correction_factor"] + 0.12
    assert found["pinion.static_root_safety"] == pytest.approx(
        850 * 2.5 * notch / at_peak["pinion.service_root_stress"]
    )
    assert found["pinion.static_contact_safety"] == pytest.approx(1500 * 1.6 / at_peak["pinion.service_contact_stress"])


def test_the_face_load_factor_of_the_contact_analysis():
    changes = {"misalignment": 0.015, "crowning": (0.006, 0), "accuracy": 5}
    found = rated(face_load_method="contact", dynamic_factor=1, **changes)
    analysed = studies.strength(design(**changes)).to_dict()["face_load_factor"]
    assert found["face_load_factor"] == pytest.approx(analysed, rel=0.01)


def test_the_capacity_by_the_contact_analysis_errs_on_the_safe_side():
    most = rated(face_load_method="contact", torque=1500)["torque_capacity"]
    assert 0.99 < rated(face_load_method="contact", torque=most)["pinion.contact_safety"] < 1.1


def test_a_plastic_gear_is_as_hot_as_its_oil():
    found = rated(KINDS["plastic"], oil_temperature=100)
    assert safeties(found) == safeties(rated(KINDS["plastic"], ambient_temperature=100))
    assert found["gear.flank_temperature"] == 100


def test_a_bore_and_its_rim_are_one_body():
    root = studies.pair(design()).to_dict()["gear"]["root_diameter"]
    assert safeties(rated(bore=(None, root - 24))) == pytest.approx(safeties(rated(rim=(None, 12))))


def test_the_rings_dynamic_factor_leaves_the_sun_alone():
    assert rated(SET, ring_dynamic_factor=2)["sun.contact_safety"] == rated(SET)["sun.contact_safety"]


@pytest.mark.parametrize("changes", [{"peak_torque": 5000}, {"fzg_stage": 3}])
def test_gears_that_break_or_scuff_have_no_life(changes):
    assert rated()["attainable_life"] > 20_000
    assert rated(**changes)["attainable_life"] is None


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"tip_relief": 0.2}, "far more than the teeth's deflection"),
        ({"torque": 1, "material": "c45"}, "The load is so light"),
        ({"torque": 180, "material": "s355"}, "can be carried is doubtful"),
        ({"shift": None, "criterion": "equal-root-safety", "material": ("16mncr5", "c45")}, "stops short"),
    ],
)
def test_a_stretched_method_is_a_caution(changes, words):
    assert words in " ".join(rated(**changes)["warnings"])
    assert words not in said(rated())


def test_what_is_assumed_or_unused_is_said():
    bare = rated("teeth=20,30&module=2")
    assert all(word in " ".join(bare["warnings"]) for word in ("No load", "No speed", "No face width", "material"))
    assert "not a certified rating" in said(bare)
    assert "no thin rim behind the roots of the sun, planet and ring" in said(rated(SET))
    assert "housing" in said(rated(housing="closed"))
    assert "oil-viscosity" in said(rated(KINDS["plastic"], lubrication="dry", oil_viscosity=68))
    assert "few sources" in said(rated(KINDS["plastic"]))


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"hardness": "90 HRB"}, "hardness"),
        ({"hardness": "200 HB"}, "hardness"),
        ({"peak_torque": 100}, "peak-torque"),
        ({"lubrication": "dry"}, "lubrication"),
        ({"herringbone": "yes"}, "herringbone"),
        ({"blank_width": 30}, "blank-width"),
        ({"relief_suits_load": "yes"}, "relief-suits-load"),
        ({"material": "pom", "housing": "closed"}, "housing-area"),
    ],
)
def test_a_refusal_names_its_field(changes, field):
    with pytest.raises(DesignError) as refusal:
        rated(**changes)
    assert refusal.value.field == field


def test_the_command_needs_a_load_and_a_speed(capsys):
    assert "torque: is needed" in run_refused(capsys, "rate --teeth 20 30 --module 2")
    assert "speed: is needed" in run_refused(capsys, "rate --teeth 20 30 --module 2 --torque 5")
