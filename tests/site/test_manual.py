import json
import re

from app.jobs import JOBS
from app.pages import DIALOGS, PAGES, manual_of
from app.site.manual import render_manual
from app.site.places import input_places
from app.site.search import search_index
from app.site.shell import render_index
from app.site.synonyms import PAGE_SYNONYMS, SYNONYMS
from gearcore import Design

IN_THE_FORM = set(re.findall(r' name="([^"]+)"', render_index("{{form}}")))


def test_every_link_into_the_manual_leads_somewhere():
    page = render_manual().decode()
    places, links = set(re.findall(r' id="([^"]+)"', page)), re.findall(r' (?:href|src)="([^"]+)"', page)
    wanted = {link.removeprefix("#") for link in links if not link.startswith(("http", "data:"))}
    wanted |= {*map(manual_of, (*PAGES, *DIALOGS)), *(job.manual for job in JOBS.values())}
    assert len(wanted) > 80
    assert (wanted | {f"input--{name}" for name in IN_THE_FORM}) - places == set()


def test_the_search_knows_every_input_and_leads_only_to_designs_that_open():
    entries = json.loads(search_index())
    assert {one["key"] for one in entries if one["kind"] == "Input"} == IN_THE_FORM
    assert set(SYNONYMS) - {one["key"].replace("-", "_") for one in entries} == set()
    assert set(PAGE_SYNONYMS) <= {*PAGES, *DIALOGS}
    for one in entries:
        for link in one.get("places", [one["key"]] * (one["kind"] != "Manual")):
            assert Design.from_link(link).text("page") in PAGES | DIALOGS


def test_jobs_ask_only_for_inputs_that_their_pages_have():
    for job in JOBS.values():
        groups = {group for name in job.pages.split() for group in PAGES[name].groups + PAGES[name].folded}
        assert {input_places()[name][0] for name in job.inputs.split()} <= groups, job.label
