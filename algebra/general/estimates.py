"""Loops that tell from their first iterations whether the rest will fit the limit `work`."""

from collections.abc import Iterator, Sequence
from math import sqrt

from lietables.algebra import work
from lietables.algebra.work import Item

_STRIDE = 12
# A sample may hold the costliest iterations, so only this part of what it suggests is expected.
_TRUST = 0.6
_FIRST_TELLING_POWER = 6


def sampled(items: Sequence[Item]) -> Iterator[Item]:
    """The items of a loop in which neighbours cost about the same. An even sample comes first, to judge the rest."""
    meter = work.current()
    start = meter.spent
    sample = range(_STRIDE // 2, len(items), _STRIDE)
    # From the middle of the list outwards, so that the first few are typical too.
    for done, place in enumerate(sorted(sample, key=lambda place: abs(2 * place - len(items))), start=1):
        yield items[place]
        if done >= min(3, len(sample)):
            pace = (meter.spent - start) / done
            work.expect(_TRUST * pace * (len(items) - done), "judged by a sample, the number of steps")
    yield from (item for place, item in enumerate(items) if place not in sample)


def growing(factors: Sequence[Item]) -> Iterator[Item]:
    """The factors of a tensor power, of which the kth costs about exp(c √k), as the number of diagrams does."""
    meter = work.current()
    costs = [0]
    for done, factor in enumerate(factors, start=1):
        start = meter.spent
        yield factor
        costs.append(meter.spent - start)
        if done >= _FIRST_TELLING_POWER and costs[done - 2]:
            growth = (costs[done] / costs[done - 2]) ** (1 / (sqrt(done) - sqrt(done - 2)))
            later = [costs[done] * growth ** (sqrt(k) - sqrt(done)) for k in range(done + 1, len(factors) + 1)]
            work.expect(_TRUST * sum(later), "at the pace so far, the number of steps")
