"""Each job, from the bare address to its file."""

import csv
import io
import re

import ezdxf
import numpy as np
import pytest

from ..export import kernel
from .walks import WALKS, Walk, marked


@pytest.fixture
def walked(open_app, request):
    """The files of the walk that the test is named for, once its page of the manual has proved true."""
    name, page = request.node.name.removeprefix("test_"), open_app()
    walk = Walk(page)
    walk.press("mm")
    files = WALKS[name](walk)
    assert marked(name) == [walk.typed, walk.figures, walk.pictures]
    return files


def pages_of(pdf):
    assert pdf.startswith(b"%PDF")
    return int(re.search(rb"/Count (\d+)", pdf)[1])


def test_standard(walked):
    step, drawing = walked
    assert len(kernel.read_solids(step)) == 1
    assert pages_of(drawing) == 2


def test_fit(walked):
    assert pages_of(walked) == 2


def test_replace(walked):
    """A standard gear of 20 teeth and 16 DP is 22/16 inch across."""
    [outline] = ezdxf.read(io.StringIO(walked.decode())).modelspace().query("LWPOLYLINE")
    assert 2 * np.hypot(*np.array(outline.get_points("xy")).T).max() == pytest.approx(22 / 16 * 25.4, abs=0.03)


def test_hold(walked):
    sheet, table = walked
    assert b"Pitting safety" in sheet
    assert all(float(line["contact_safety"]) >= 1 for line in csv.DictReader(table.decode("utf-8-sig").splitlines()))


def test_planetary(walked):
    assert len(kernel.read_solids(walked)) == 5


def test_worm(walked):
    assert [len(kernel.read_solids(step)) for step in walked] == [2, 2]
