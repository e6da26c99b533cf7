"""A 40-tooth helical gear, from its numbers to a STEP file: natively beside py-gearworks, and in the browser."""

import importlib.util
import tempfile
import time
from pathlib import Path
from statistics import median

from gearcore import Design, export_file

from .bench_edit import HALT
from .harness import Figure

LINK = "teeth=40&module=2&helix-angle={}&face-width=20"
ANGLES = (20, 20.5, 21, 21.5, 22)  # each is a new gear, so nothing is cached

_SAVED = """async () => {
    const [start, create] = [performance.now(), URL.createObjectURL];
    const saved = new Promise((resolve) => { URL.createObjectURL = (blob) => (resolve(), create(blob)) });
    const find = (root) => root.querySelector("[data-download=step]")
        ?? [...root.querySelectorAll("*")].map((one) => one.shadowRoot && find(one.shadowRoot)).find(Boolean);
    find(document).click();
    await saved;
    URL.createObjectURL = create;
    return performance.now() - start;
}"""


def ours(angle):
    return export_file(Design.from_link(LINK.format(angle)), "step")[1]


def theirs(angle):
    import math

    from build123d import export_step
    from py_gearworks import HelicalGear

    with tempfile.TemporaryDirectory() as folder:
        part = HelicalGear(40, helix_angle=math.radians(angle), height=20, module=2).build_part()
        export_step(part, path := Path(folder) / "gear.step")
        return path.read_bytes()


def seconds(write):
    times = []
    for angle in ANGLES:
        start = time.perf_counter()
        write(angle)
        times.append(time.perf_counter() - start)
    return median(times)


def run(bench):
    own = seconds(ours)
    yield Figure("gearcore", 1000 * own, "ms")
    yield Figure("its file", len(ours(20)) / 1e6, "MB")
    if importlib.util.find_spec("py_gearworks") is None:
        print("step       py-gearworks is not installed, so there is no comparison: see docs/benchmarks.md.")
    else:
        other = seconds(theirs)
        yield Figure("py-gearworks", 1000 * other, "ms")
        yield Figure("gearcore is faster by", other / own, "times")
    with bench.new_profile() as profile:
        page, _ = bench.open(profile, f"#{LINK.format(20)}&page=export")
        page.evaluate(HALT, True)
        times = [page.evaluate(_SAVED) for _ in ANGLES]
        yield Figure("in the browser, from the click: first", times[0], "ms")
        yield Figure("in the browser, from the click: median", median(times), "ms")
