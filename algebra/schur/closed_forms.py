"""The plethysms of Schur functions that have closed forms, in which no term occurs twice.

Macdonald, Symmetric functions and Hall polynomials, chapter I, examples 5.5, 5.9 and 8.9.
"""

from collections.abc import Iterable, Iterator

from lietables.algebra import prices, work
from lietables.algebra.limits import limits
from lietables.algebra.symmetric.partitions import Partition, partition_count, partitions, transposed, trimmed

_ROW, _COLUMN = (2,), (1, 1)


def _make_room(terms: int, rows: int) -> None:
    limits.require("rows", terms, "the number of terms")
    work.spend(terms * (prices.SERIES_TERM + prices.SERIES_ROW * rows))


def _even_rows(n: int, rows: int) -> Iterator[Partition]:
    """{2}@{n}."""
    _make_room(partition_count(n, rows), min(rows, n // 3))
    for shape in partitions(n, rows):
        yield tuple([2 * part for part in shape])


def _even_columns(n: int, rows: int) -> Iterator[Partition]:
    """{1,1}@{n}."""
    _make_room(partition_count(n, rows // 2), min(rows, n // 2))
    for shape in partitions(n, rows // 2):
        yield tuple(sorted(shape + shape, reverse=True))


def _nested_hooks(n: int, rows: int, wide: bool) -> Iterator[Partition]:
    """{2}@{1^n} if `wide`, else {1,1}@{1^n}: a hook of 2k boxes for each of some distinct parts k that add up to n.

    Its arm is one longer than its leg, or one shorter.
    """
    largest = rows if wide else rows - 1
    # Less a staircase, `count` distinct parts are any partition of at most as many parts.
    boxes = [(n - count * (count + 1) // 2, count, largest - count) for count in range(1, min(n, largest) + 1)]
    boxes = [(rest, count, columns) for rest, count, columns in boxes if rest >= 0]
    _make_room(sum(partition_count(*box) for box in boxes), 2 * min(rows, n))
    for rest, count, columns in boxes:
        for shape in partitions(rest, count, columns):
            # The k of hook i, counted from zero, is shape[i] + count - i, and its leg ends in row i + k or one more.
            ends = [part + count for part in shape] + [count] * (count - len(shape))
            upper = tuple([end + 1 for end in ends]) if wide else tuple(ends)
            legs = transposed(ends if wide else [end + 1 for end in ends])
            yield upper + legs[count:]


def _two_rows(n: int, symmetric: bool) -> list[Partition]:
    """{n}@{2} if `symmetric`, else {n}@{1,1}."""
    return [trimmed((2 * n - second, second)) for second in range(0 if symmetric else 1, n + 1, 2)]


def closed_plethysm(inner: Partition, outer: Partition, rows: int | None) -> Iterable[Partition] | None:
    """The terms of inner@outer, among them all those of at most `rows` rows; None if no closed form is known."""
    if not inner or not outer:
        return None
    limits.require("power", max(sum(inner), sum(outer)), "the size of a partition")
    if inner == (1,):
        return [outer]
    if outer == (1,):
        return [inner]
    rows = rows or sum(inner) * sum(outer)
    if inner in (_ROW, _COLUMN) and len(outer) == 1:
        return _even_rows(outer[0], rows) if inner == _ROW else _even_columns(outer[0], rows)
    if inner in (_ROW, _COLUMN) and outer[0] == 1:
        return _nested_hooks(len(outer), rows, inner == _ROW)
    if outer in (_ROW, _COLUMN) and len(inner) == 1:
        return _two_rows(inner[0], outer == _ROW)
    if outer in (_ROW, _COLUMN) and inner[0] == 1:
        # Transposing a function of odd degree exchanges the two symmetries.
        is_even = len(inner) % 2 == 0
        return map(transposed, _two_rows(len(inner), (outer == _ROW) == is_even))
    return None
