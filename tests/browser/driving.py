"""Using the app as a person does."""

READY = 'html[data-state="ready"]'


def settle(page):
    """Wait until the page has answered the last change to its address."""
    page.evaluate("new Promise((resolve) => setTimeout(resolve, 30))")
    page.wait_for_selector("html:not([data-busy])", state="attached", timeout=120_000)


def enter(page, identity, text):
    """Type into a field, or pick from a list, unfolding its group if need be."""
    control = page.locator(f"#{identity}")
    if not control.is_visible():
        page.locator("details", has=control).locator("summary").click()
    if control.evaluate("control => control.matches('select')"):
        control.select_option(text)
    else:
        control.fill(text)
        control.press("Enter")
    settle(page)


def go(page, link):
    page.evaluate("link => { location.hash = link }", link)
    settle(page)


def click(page, name, role="link"):
    page.get_by_role(role, name=name, exact=True).first.click()
    settle(page)


def link_of(page):
    """The design in the address, without the marks of its two ends."""
    return page.url.partition("#")[2].removeprefix("v=1&").removesuffix("&end=1")


def row(page, key):
    """The numbers of a result, with the digits that they show when pointed at."""
    cells = page.locator(f'tr[data-result="{key}"]:visible').first.locator("td:not(.unit)")
    return cells.evaluate_all("cells => cells.map((cell) => cell.title || cell.innerText)")


def numbers(page, key):
    return [float(text) for text in row(page, key)]


def headline(page, label):
    return page.locator(".readout > div:visible", has=page.get_by_text(label, exact=True)).locator("dd").inner_text()


def picture(page, index=0):
    """The pixels of a plot."""
    page.evaluate("new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)))")
    return page.locator(".bk-Canvas:visible").nth(index).screenshot()


def scales(page):
    """Each visible drawing's length per pixel, along x and along y."""
    return page.evaluate("""() => [...Bokeh.index.query((view) => view.model.tags?.[0] === "drawing")]
        .filter((view) => view.el.checkVisibility())
        .map(({ model, frame }) => [
            (model.x_range.end - model.x_range.start) / frame.bbox.width,
            (model.y_range.end - model.y_range.start) / frame.bbox.height,
        ])""")
