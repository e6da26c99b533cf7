"""Long work that can be watched, and given up."""

from collections.abc import Callable, Generator, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

Product = TypeVar("Product")
Work = Generator[float, None, Product]
"""Long work that yields the fraction done, so that its caller can show progress or give it up."""

# The costly steps that the present run of `in_runs` may still take.
_allowance: ContextVar[Iterator[int] | None] = ContextVar("allowance", default=None)
_watcher: ContextVar[Callable[[float], None] | None] = ContextVar("watcher", default=None)


class _Paused(BaseException):
    """Ends a run of `in_runs`. It is no `Exception`, so that the task cannot take it for a failure."""


@contextmanager
def watched(watcher: Callable[[float], None] | None) -> Iterator[None]:
    """Meanwhile, `finish` tells the `watcher` how far its work has come."""
    token = _watcher.set(watcher)
    try:
        yield
    finally:
        _watcher.reset(token)


def finish(work: Work[Product]) -> Product:
    """Run `work` to its end, and return its result. Work within it is not `watched`."""
    watcher = _watcher.get()
    with watched(None):
        while True:
            try:
                done = next(work)
            except StopIteration as stop:
                result: Product = stop.value
                return result
            if watcher:
                watcher(done)


def portion(work: Work[Product], start: float, end: float) -> Work[Product]:
    """Run `work` as the part of a larger job that takes its progress from `start` to `end`."""
    while True:
        try:
            done = next(work)
        except StopIteration as stop:
            result: Product = stop.value
            return result
        yield start + (end - start) * done


def costly_step() -> None:
    """Say that a step follows which takes long, and whose result is cached. `in_runs` may pause here."""
    allowance = _allowance.get()
    if allowance is not None and next(allowance, None) is None:
        raise _Paused


def in_runs(task: Callable[[], Product]) -> Work[Product]:
    """Do a `task` whose costly steps lie too deep to yield, by running it again and again.

    Each run finds the earlier steps cached, and takes a few more. So the task must have no other effects.
    The number of steps is not known, and the fraction done is a guess.
    """
    run = 0
    while True:
        # It grows, so that a task with more steps than its cache holds still ends.
        token = _allowance.set(iter(range(2 << run // 16)))
        try:
            return task()
        except _Paused:
            pass
        finally:
            _allowance.reset(token)
        run += 1
        yield run / (run + 3)
