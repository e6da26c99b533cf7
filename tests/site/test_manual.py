import re

from app.pages import DIALOGS, MANUAL_PAGES, PAGES
from app.site.manual import render_manual


def test_every_link_into_the_manual_leads_somewhere():
    page = render_manual().decode()
    places, links = set(re.findall(r' id="([^"]+)"', page)), re.findall(r' (?:href|src)="([^"]+)"', page)
    wanted = {link.removeprefix("#") for link in links if not link.startswith(("http", "data:"))}
    wanted |= {MANUAL_PAGES.get(name, name.partition("_")[0]) for name in (*PAGES, *DIALOGS)}
    assert len(wanted) > 80
    assert wanted - places == set()
