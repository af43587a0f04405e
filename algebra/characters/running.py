"""Running kernels: in threads, with their steps counted, and so that Ctrl-C stops them.

A kernel adds its steps to a counter, and gives up once they pass what the counter allows. A long one runs in a thread,
which leaves the caller free to take a signal, and to lower that allowance.
"""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from math import ceil
from typing import TypeVar

import numpy as np

from lietables.algebra import prices, work
from lietables.algebra.arrays import Array
from lietables.algebra.characters.engine import engine
from lietables.algebra.characters.kernel_parts import ALLOWED, TAKEN
from lietables.algebra.limits import limits

Result = TypeVar("Result")
# Work on some of the rows, given a counter. What it returns is void if the counter has run out.
Job = Callable[[slice, Array], Result]

# These count visits to a weight, each of some ten steps.
_WORTH_A_THREAD = 400_000
_WORTH_A_SAMPLE = 20_000_000
_ROWS_FOR_A_SAMPLE = 1000
_SAMPLE_STRIDE = 61
# A sample can mislead, so it refuses only what is well past the limit.
_SAMPLE_MARGIN = 1.25
_SECONDS_BETWEEN_LOOKS = 0.1


def scratch(width: int) -> Array:
    """A vector with a cache line to spare on both sides, so that threads do not slow each other."""
    return np.zeros(width + 32, dtype=np.int64)[16 : 16 + width]


def _counter(allowed: float) -> Array:
    counter = scratch(2)
    counter[ALLOWED] = min(allowed / prices.KERNEL_TICK, 2**62)
    return counter


def _taken(counters: list[Array]) -> int:
    return ceil(prices.KERNEL_TICK * sum(int(counter[TAKEN]) for counter in counters))


def _watched(job: Job[Result], parts: list[slice], allowed: float) -> tuple[list[Result], int]:
    """The result of each part, from a thread of its own, and the steps of all."""
    counters = [_counter(allowed) for _ in parts]
    meter = work.current()
    with ThreadPoolExecutor(len(parts)) as pool:
        try:
            futures = [pool.submit(job, part, counter) for part, counter in zip(parts, counters, strict=True)]
            while wait(futures, _SECONDS_BETWEEN_LOOKS).not_done and _taken(counters) <= allowed:
                meter.running = _taken(counters)
                for future in futures:
                    if future.done():
                        future.result()  # an error in one part stops the others
        finally:
            meter.running = 0
            for counter in counters:
                counter[ALLOWED] = -1
    return [future.result() for future in futures], _taken(counters)


def estimate(job: Job[Result], rows: int, visits: int) -> None:
    """Try a long job on a sample of its rows, and refuse it at once if the whole would pass the limit."""
    if visits < _WORTH_A_SAMPLE or rows < _ROWS_FOR_A_SAMPLE:
        return
    allowed = _SAMPLE_MARGIN * work.remaining() / _SAMPLE_STRIDE
    _, taken = _watched(job, [slice(_SAMPLE_STRIDE // 2, None, _SAMPLE_STRIDE)], allowed)
    if taken > allowed:
        raise limits.error("work", "judged by a sample, the number of steps is too large")
    work.expect(min(taken * _SAMPLE_STRIDE, work.remaining()))


def in_threads(job: Job[Result], rows: int, visits: int) -> list[Result]:
    """Deal rows out to threads in turn, since neighbouring rows cost about the same. `visits` is a rough size."""
    if visits < _WORTH_A_THREAD:
        counter = _counter(work.remaining())
        results = [job(slice(None), counter)]
        taken = _taken([counter])
    else:
        count = max(1, min(engine.threads, rows, visits // _WORTH_A_THREAD))
        parts = [slice(start, None, count) for start in range(count)]
        results, taken = _watched(job, parts, work.remaining())
    work.spend_counted(taken)
    return results


def alone(job: Callable[[Array], Result], visits: int) -> Result:
    """Run a job that cannot be dealt out."""
    return in_threads(lambda _rows, counter: job(counter), 1, visits)[0]
