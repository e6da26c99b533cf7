"""How far long work has come, on a terminal."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

from ..base.work import watched

PATIENCE = 0.5  # seconds


@contextmanager
def progress_shown() -> Iterator[None]:
    """One line on standard error, which is wiped at the end. A pipe gets none."""
    start, shown = time.monotonic(), ""

    def show(done: float) -> None:
        nonlocal shown
        if (line := f"Working: {done:4.0%}") != shown and time.monotonic() - start >= PATIENCE:
            shown = line
            print(f"\r{line}", end="", file=sys.stderr, flush=True)

    try:
        with watched(show if sys.stderr.isatty() else None):
            yield
    finally:
        if shown:
            print(f"\r{' ' * len(shown)}\r", end="", file=sys.stderr, flush=True)
