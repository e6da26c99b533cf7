from .driving import click, enter, go, headline, numbers, picture, row, scales


def test_gauges_limits_and_warnings(running_app):
    # KHK technical reference, tables 5.10 and 5.13 (second-hand).
    page = running_app("teeth=24&module=3&shift=0.4&page=inspection")
    assert headline(page, "Span over 4 teeth") == "32.827 mm"
    assert page.get_attribute("#span-teeth-pinion", "placeholder") == "4"
    [(across, up)] = scales(page)
    assert abs(across / up - 1) < 0.01

    enter(page, "thickness-tolerance-pinion", "0.05")
    assert row(page, "span") == ["32.8266", "32.7796"]

    before = picture(page)
    enter(page, "span-teeth-pinion", "7")
    assert "Use a count of 4" in page.locator(".checks .fail:visible").first.inner_text()
    assert picture(page) != before
    before = picture(page)
    click(page, "Pin", "button")
    assert picture(page) != before

    go(page, "teeth=20&module=1&pin=1.7&page=inspection")
    assert headline(page, "Over Ø1.7 balls") == "22.294 mm"
    enter(page, "pin-pinion", "0.2")
    assert "A diameter from" in page.inner_text("#field-problem")

    go(page, "teeth=20,61&kind=internal&module=2&helix-angle=15&member=gear&page=inspection")
    upper, lower = numbers(page, "over_balls")
    assert lower < upper < 61 * 2 / 0.96
    assert page.locator('tr[data-result="over_rollers"]:visible').count() == 0
