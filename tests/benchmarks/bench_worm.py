"""Time from an edit until the Worm page is painted, beside the Design page."""

from statistics import median

from .bench_edit import timed_visit
from .harness import Figure

START = "#teeth=20,30&module=3&worm-starts=2&worm-diameter=44"


def run(bench):
    times = {}
    with bench.new_profile() as profile:
        page = bench.open(profile, "#teeth=20,30&module=3")[0]
        for name, edit in (("Design", "center-distance=75.{}"), ("Worm", "page=worm&wheel-teeth=3{}")) * 2:
            times[name] = median(timed_visit(page, f"{START}&{edit.format(step)}") for step in range(1, 10))
    yield from (Figure(f"{name} edit", time, "ms") for name, time in times.items())
    yield Figure("Worm / Design", times["Worm"] / times["Design"], "×")
