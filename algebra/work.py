"""Counting the steps of a request as they go, against the limit `work`.

At the `prices` of the operations, the default limit is about a minute. Steps are counted and never timed: whether a
request is answered does not depend on the machine or its load.
"""

import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import TypeVar

from lietables.algebra.limits import limits

Item = TypeVar("Item")


@dataclass
class Meter:
    """The steps of one request: those `spent`, those of kernels still `running`, and the most `expected` in all."""

    spent: int = 0
    running: int = 0
    expected: int = 0


_meter: ContextVar[Meter | None] = ContextVar("meter", default=None)


@contextmanager
def request() -> Iterator[Meter]:
    """Count the steps of a block, or of a decorated function, together. An inner request is part of the outer."""
    meter = current()
    token = _meter.set(meter)
    try:
        yield meter
    finally:
        _meter.reset(token)


def current() -> Meter:
    """The meter of the request at hand. Outside any request, each piece of work is counted alone."""
    return _meter.get() or Meter()


def remaining() -> int:
    """How many steps the request may still take."""
    return limits.work - current().spent


def require(steps: float, what: str = "the estimated number of steps") -> None:
    """Refuse one piece of work if it alone would pass the limit. Nothing is counted."""
    limits.require("work", steps, what)


def expect(steps: float, what: str = "the estimated number of steps") -> None:
    """Refuse now if this many more steps would pass the limit."""
    meter = current()
    limits.require("work", meter.spent + steps, what)
    meter.expected = max(meter.expected, meter.spent + int(steps))


def spend(steps: float, what: str = "the estimated number of steps") -> None:
    """Count steps, if possible before they are taken, and refuse once they pass the limit."""
    meter = current()
    limits.require("work", meter.spent + steps, what)
    meter.spent += int(steps)


def paced(items: Sequence[Item], overhead: int = 0) -> Iterator[Item]:
    """The items of a loop whose later iterations cost no less than its earlier ones, each at least `overhead` steps.

    The request is refused as soon as the latest iterations show that the rest will not fit.
    """
    meter = current()
    spend(overhead * len(items))
    history = [meter.spent]
    for done, item in enumerate(items, start=1):
        yield item
        history.append(meter.spent)
        if done >= 4:
            recent = done // 4
            pace = (history[-1] - history[-1 - recent]) / recent
            expect(pace * (len(items) - done), "at the pace so far, the number of steps")


def spend_counted(steps: int) -> None:
    """Count steps that were taken without an estimate."""
    spend(steps, "the work was stopped unfinished: the number of steps")


@contextmanager
def watched(watcher: Callable[[threading.Event], None]) -> Iterator[None]:
    """Run a display of progress in a thread while a block works. It must return once its event is set."""
    done = threading.Event()
    thread = threading.Thread(target=watcher, args=(done,), daemon=True)
    thread.start()
    try:
        yield
    finally:
        done.set()
        thread.join()
