from .driving import click, enter, go, headline, numbers, picture, row

PAGE = "teeth=20,30&module=2&page=trains&train-view="


def test_close_a_set_open_its_mesh_and_search(running_app):
    page = running_app("teeth=20,30&module=2&page=trains")
    assert headline(page, "Ratio").strip() == "5"
    assert not page.locator("#teeth-pinion").is_visible()
    before = picture(page)
    enter(page, "held", "carrier")
    assert headline(page, "Ratio").strip() == "-4"
    enter(page, "planets", "5")
    assert picture(page) != before
    enter(page, "planets", "3")
    with page.expect_download() as download:
        click(page, "Download SVG", "button")
    assert download.value.suggested_filename == "planetary-z18-z26-z72.svg"

    tips = numbers(page, "tip_diameter")
    click(page, "Open ring mesh")
    assert numbers(page, "tip_diameter") == tips[1:]
    assert page.locator("#teeth-pinion").is_visible()

    click(page, "Trains")
    click(page, "Find teeth")
    enter(page, "set-ratio", "3")
    page.locator('[data-listing="sets"] a').first.click()
    page.wait_for_selector('tr[data-result="planets"]')
    assert headline(page, "Ratio").strip() == "-3"

    for tab, group in (("Compound train", "compound"), ("Chariot", "chariot"), ("Efficiency", "efficiency")):
        click(page, tab)
        assert page.locator("details[data-group]:visible").first.get_attribute("data-group") == group
        assert page.locator("#field-problem").count() == 0


def test_differential_chariot_and_lubricants(running_app):
    page = running_app(PAGE + "compound")
    click(page, "Spur differential with a ring")
    assert (headline(page, "Train value"), row(page, "arm_speed")) == ("−1", ["80.000"])
    enter(page, "meshes", "20:30:80i")
    assert row(page, "arm_speed") == ["68.000"]

    go(page, PAGE + "chariot")
    true = picture(page)
    assert row(page, "drift") == ["0.0000"]
    click(page, "Wheels 5 % too large")
    assert row(page, "drift") == [f"{270 * (1 - 500 / 525):.4f}"]
    assert picture(page) != true

    go(page, PAGE + "efficiency")
    click(page, "Nine lubricants")
    lines = page.locator('[data-listing="lubricants"] tbody tr')
    assert lines.count() == 9
    click(page, "The best against the factory fill")
    assert row(page, "measured_efficiency") == [f"{11300 / 30 / torque:.2f}" for torque in (6.02, 5.56)]
