"""Rating candidates as arrays against one by one, and an edit of the Rating page against one of the Design page."""

import time
from statistics import median

import numpy as np

from gearcore import Design
from gearcore.capacity.study.rated import rated_of
from gearcore.sizing.study.screening import Screen
from gearcore.sizing.study.wanted import wanted_of

from .bench_edit import DISTANCES, HALT, WARM_UP, timed_edit, timed_visit
from .harness import DESIGN, Figure

JOB = "power=11&speed=1450&ratio=3.15&material=16mncr5"
LOAD = "face-width=2&torque=2000&speed=1450&material=16mncr5"
COUNT, SAMPLE = 10_000, 200


def native():
    """Each candidate has teeth of its own, and one width."""
    wanted = wanted_of(Design.from_link(f"{JOB}&helix-range=10,20&teeth-range=17,60"))
    every = wanted.grid.pairs(wanted.grid.families())
    some = every.rows(np.random.default_rng(0).choice(every.size, COUNT, replace=False))
    widths, start = wanted.grid.face_widths(some)[5:6], time.process_time()
    together = Screen(wanted).figures(some, widths).reserve
    arrays = time.process_time() - start
    designs, start = [wanted.design_of(some, row, widths[0, row]) for row in range(SAMPLE)], time.process_time()
    alone = np.array([rated_of(design).meshes[0].capacity.reserve for design in designs])
    singly = (time.process_time() - start) * COUNT / SAMPLE
    sound = together[:SAMPLE] > 0
    yield Figure("10,000 candidates as arrays", arrays, "s")
    yield Figure(f"one by one, from {SAMPLE}", singly, "s")
    yield Figure("one by one / arrays", singly / arrays, "")
    yield Figure("greatest difference in reserve", 100 * np.abs(together[:SAMPLE] / alone - 1)[sound].max(), "%")


def run(bench):
    yield from native()
    with bench.new_profile() as one, bench.new_profile() as other:
        pages = [bench.open(one, f"{DESIGN}&{LOAD}")[0], bench.open(other, f"{DESIGN}&{LOAD}&page=rating")[0]]
        for page in pages:
            page.evaluate(HALT, True)
        rounds = [[timed_edit(page, distance) for page in pages] for distance in DISTANCES][WARM_UP:]
        design, rating = map(median, zip(*rounds, strict=True))
        yield Figure("Design edit", design, "ms")
        yield Figure("Rating edit", rating, "ms")
        yield Figure("Rating edit / Design edit", rating / design, "")
        timed_visit(pages[1], f"{JOB}&modules=2&page=sizing")
        seconds = timed_visit(pages[1], f"{JOB}&teeth-range=12,100&page=sizing") / 1000
        tried = int(pages[1].locator('tr[data-result="tried"] td').first.inner_text().replace(",", ""))
        yield Figure("a whole sizing in the browser", seconds, "s")
        yield Figure("its pairs, each at 10 widths", tried, "")
