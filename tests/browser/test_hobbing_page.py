import numpy as np

from .driving import enter, go, headline, picture, row

INNOCENTI = "teeth=17&module=5&helix-angle=29.5&shift=0.6&hob-starts=2&hob-tip-diameter=130&page=hobbing"


def slope(page, name):
    """The angle of a line of the sketch at its middle, counterclockwise from level."""
    text = page.locator(f"polyline.{name}").get_attribute("points")
    points = [complex(*map(float, point.split(","))) for point in text.split()]
    middle = len(points) // 2
    step = points[min(middle + 1, len(points) - 1)] - points[middle - 1]
    return (90 - np.degrees(np.angle(step))) % 180 - 90


def test_set_a_hob_and_cross_a_pair(open_app):
    page = open_app(INNOCENTI)
    assert row(page, "shaft_angle") == ["-114.8631", "-114.6179"]
    assert row(page, "center_distance") == ["110.5767", "110.5806"]
    assert headline(page, "Depth gained") == "3.94 µm"
    chart = picture(page)
    enter(page, "hob-starts", "1")
    assert picture(page) != chart

    for hand, hob_hand, swivel in (
        ("right", "right", -24.86),
        ("right", "left", -34.16),
        ("left", "right", 34.16),
        ("left", "left", 24.86),
    ):
        go(page, f"{INNOCENTI}&hand={hand}&hob-hand={hob_hand}")
        assert abs(slope(page, "mate-axis") - swivel) < 0.05
        assert abs(slope(page, "mate-trace") - slope(page, "gear-trace")) < 0.5
        assert ("right" if swivel > 0 else "left") in headline(page, "Optimal swivel")

    go(page, "teeth=20&module=2&helix-angle=45&mate=gear&page=hobbing")
    assert headline(page, "Shaft distance") == "70.711 mm"
    enter(page, "shaft-angle", "30")
    assert page.get_attribute("#shaft-angle", "aria-invalid") == "true"
