import pytest

from gearcore.base.units import ANGLE, COUNT, LENGTH, STRESS, TORQUE


@pytest.mark.parametrize(
    ("unit", "value", "units", "shown"),
    [
        (TORQUE, 5800, "inch", "5800"),
        (STRESS, 123974.3, "inch", "124000"),
        (STRESS, 999.97, "mm", "1000.0"),
        (LENGTH, 5.25, "inch", "5.25"),
        (LENGTH, 133.35, "mm", "133.35"),
        (LENGTH, 100, "mm", "100"),
        (LENGTH, 39.99996, "mm", "40.000"),
        (LENGTH, 1.58997, "inch", "1.5900"),
        (LENGTH, -0.00312345, "mm", "-0.0031"),
        (LENGTH, -1e-15, "mm", "0"),
        (ANGLE, 26.49861, "mm", "26.4986"),
        (COUNT, 40, "mm", "40"),
    ],
)
def test_digits_on_screen(unit, value, units, shown):
    assert unit.brief(value * unit.scale(units), units) == shown


def test_a_limit_is_still_rounded_to_the_side_that_works():
    assert [LENGTH.brief(48.72341, "mm", side) for side in (1, -1)] == ["48.724", "48.723"]
    assert [STRESS.brief(12344.43, "mm", side) for side in (1, -1)] == ["12350", "12340"]
