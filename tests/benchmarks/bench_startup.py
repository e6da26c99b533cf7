"""Time to ready on a first and a later visit, beside the released build and the floor.

The floor is the released worker and parts with Pyodide and numpy alone.
"""

from collections import defaultdict
from pathlib import Path
from statistics import median

from app.site.archives import as_tar

from ..browser.snapshots import KEPT
from .harness import Figure

ROUNDS = 7
OTHER = "#teeth=17,43&module=2.5&center-distance=76"
SUBJECTS = {"app": OTHER, "released": f"../released/{OTHER}", "floor": "../released/floor.html"}
FLOOR_APPLICATION = {
    "gearcore_app/bridge.py": b"import numpy\ndef Bridge(worker, application): worker.post('ready')",
    "gearcore_app/main.py": b"Application = None",
}
BYTES_FETCHED = "performance.getEntries().reduce((sum, entry) => sum + (entry.transferSize ?? 0), 0)"
MARK = "name => performance.getEntriesByName(name)[0].startTime"


def run(bench):
    (bench.released / "floor.html").write_bytes(Path(__file__).with_name("floor.html").read_bytes())
    (bench.released / "floor.tar").write_bytes(as_tar(FLOOR_APPLICATION))
    times, sizes = defaultdict(list), {}
    # In turns, so that a busy spell of the machine falls on all alike.
    for _ in range(ROUNDS):
        for subject, path in SUBJECTS.items():
            with bench.new_profile() as profile:
                # The later visit is to a design that has not been seen, and so has no picture yet.
                for visit, link in (("first", path.replace("76", "75.5")), ("later", path)):
                    page, time = bench.open(profile, link)
                    times[subject, visit].append(time)
                    sizes[subject, visit] = page.evaluate(BYTES_FETCHED) / 1e6
                    if subject == "app":
                        for mark in ("first drawing", "own answer"):
                            times[mark, visit].append(page.evaluate(MARK, mark))
                        page.wait_for_selector(KEPT if visit == "first" else KEPT.replace("kept", "restored"))
                    page.close()
    for visit in ("first", "later"):
        ready, released, floor = (median(times[subject, visit]) for subject in SUBJECTS)
        for mark in ("first drawing", "own answer"):
            yield Figure(f"{visit}: {mark}", median(times[mark, visit]), "ms")
        yield Figure(f"{visit}: ready", ready, "ms")
        yield Figure(f"{visit}: released", released, "ms")
        yield Figure(f"{visit}: floor", floor, "ms")
        yield Figure(f"{visit}: ready / released", ready / released, "×")
        yield Figure(f"{visit}: ready / floor", ready / floor, "×")
        for subject in SUBJECTS:
            yield Figure(f"{visit}: fetched, {subject}", sizes[subject, visit], "MB")
