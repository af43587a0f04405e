"""The Littlewood-Richardson rule, for outer products and skew functions.

Tableaux are filled a letter at a time. Those that agree in their shape and their last letter are counted together.
That is for a few boxes; `fillings` takes the rest.
"""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import product
from operator import add

from lietables.algebra import prices, work
from lietables.algebra.symmetric.fillings import times_skew
from lietables.algebra.symmetric.partitions import Partition, padded, trimmed

# How many boxes of one letter each row has.
Strip = tuple[int, ...]
Terms = Mapping[Partition, int]

# Up to so many boxes to fill, in shapes of so many rows, plain Python is done before arrays are set up.
_FEW_BOXES = 4
_FEW_ROWS = 8


def _strips(shape: Partition, bound: Sequence[int], previous: Strip | None, size: int | None) -> list[Strip]:
    """Boxes to add to each row, no two in a column, within `bound`, never ahead of the previous letter."""
    above = (*bound[:1], *shape)
    rooms = [min(bound[row], above[row]) - length for row, length in enumerate(shape)]
    room_below = sum(rooms)
    most = room_below if size is None else size
    allowed = most if previous is None else 0
    open_rows = []
    choices: list[tuple[Strip, int]] = [((), 0)]  # the boxes of each open row so far, and their number
    steps = 0
    for row, room in enumerate(rooms):
        if room:
            room_below -= room
            open_rows.append(row)
            low = (size or 0) - room_below
            high = min(allowed, most)
            choices = [
                ((*chosen, boxes), placed + boxes)
                for chosen, placed in choices
                for boxes in range(max(low - placed, 0), min(room, high - placed) + 1)
            ]
            steps += (len(choices) + 1) * prices.STRIP_CHOICE
        if previous is not None:
            allowed += previous[row]
    work.spend_counted(steps + (len(choices) + 1) * (prices.STRIP + prices.STRIP_ROW * len(shape)))
    strips = []
    strip = [0] * len(shape)
    for chosen, placed in choices:
        if size is None or placed == size:
            for row, boxes in zip(open_rows, chosen, strict=True):
                strip[row] = boxes
            strips.append(tuple(strip))
    return strips


@work.request()
def outer_product(left: Partition, right: Partition, rows: int | None = None) -> Counter[Partition]:
    """The terms of at most so many rows in a product of two Schur functions, by the Littlewood-Richardson rule.

    >>> sorted(outer_product((2,), (1, 1)))
    [(2, 1, 1), (3, 1)]
    """
    left, right = sorted((left, right), key=sum, reverse=True)
    height = min(len(left) + len(right), rows or len(left) + len(right))
    if max(len(left), len(right)) > height:
        return Counter()
    if sum(right) > _FEW_BOXES or height > _FEW_ROWS:
        return Counter(times_skew({left: 1}, right, rows=rows))
    bound = [sum(left[:1]) + sum(right[:1])] * height
    states: Counter[tuple[Partition, Strip | None]] = Counter({(tuple(padded(left, height)), None): 1})
    for size in right:
        grown: Counter[tuple[Partition, Strip | None]] = Counter()
        for (shape, previous), count in states.items():
            for strip in _strips(shape, bound, previous, size):
                grown[tuple(map(add, shape, strip)), strip] += count
        states = grown
    result: Counter[Partition] = Counter()
    for (shape, _), count in states.items():
        result[trimmed(shape)] += count
    return result


@work.request()
def skew(outer: Partition, inner: Partition) -> Counter[Partition]:
    """The terms of a skew Schur function, by the Littlewood-Richardson rule.

    >>> sorted(skew((3, 1), (2,)))
    [(1, 1), (2,)]
    """
    result: Counter[Partition] = Counter()
    if len(inner) > len(outer) or any(part > room for part, room in zip(inner, outer, strict=False)):
        return result
    if sum(outer) - sum(inner) > _FEW_BOXES or len(outer) > _FEW_ROWS:
        return Counter(times_skew({(): 1}, outer, inner))
    start = tuple(padded(inner, len(outer)))
    states: Counter[tuple[Partition, Strip | None, Partition]] = Counter({(start, None, ()): 1})
    while states:
        grown: Counter[tuple[Partition, Strip | None, Partition]] = Counter()
        for (shape, previous, content), count in states.items():
            if shape == outer:
                result[content] += count
                continue
            for strip in _strips(shape, outer, previous, None):
                larger = tuple(map(add, shape, strip))
                # A row can hold only the letters up to its number, so it must be full by now.
                if any(strip) and larger[len(content)] == outer[len(content)]:
                    grown[larger, strip, (*content, sum(strip))] += count
        states = grown
    return result


def _combined(parts: Iterable[tuple[int, Terms]]) -> Terms:
    """The sum of multiples of sums."""
    total: dict[Partition, int] = {}
    for times, terms in parts:
        work.spend_counted(len(terms) * prices.COLLECTED_SHAPE)
        if times == 1 and not total:
            total.update(terms)
        else:
            for shape, count in terms.items():
                total[shape] = total.get(shape, 0) + times * count
    return total


@work.request()
def product_of_sums(left: Terms, right: Terms, rows: int | None = None) -> Terms:
    """The product of two sums of Schur functions, up to so many rows. Terms that cancel may stay, with count 0.

    >>> product_of_sums({(2,): 1, (1, 1): -1}, {(1,): 2})
    {(3,): 2, (1, 1, 1): -2}
    """
    longer, shorter = sorted((left, right), key=len, reverse=True)
    work.spend(len(shorter) * (prices.SCHUR_PAIR + len(longer) * prices.COLLECTED_SHAPE))
    if len(longer) == len(shorter) == 1:
        ((first, first_count),), ((second, second_count),) = left.items(), right.items()
        return _combined([(first_count * second_count, outer_product(first, second, rows))])
    # One pass multiplies the whole of the longer sum by a shape.
    return _combined((count, times_skew(longer, shape, rows=rows)) for shape, count in shorter.items())


@work.request()
def skew_of_sums(outer: Terms, inner: Terms) -> Terms:
    """One sum of Schur functions skewed by another. Terms that cancel may stay, with count 0."""
    work.spend(len(outer) * len(inner) * prices.SCHUR_PAIR)
    pairs = product(outer.items(), inner.items())
    return _combined((count * times, skew(shape, removed)) for (shape, count), (removed, times) in pairs)
