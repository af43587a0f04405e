"""Partitions: listing them, their rim hooks, and the dimensions that they label."""

from collections.abc import Collection, Iterator, Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import accumulate
from math import factorial, prod
from typing import NamedTuple

from lietables.algebra import prices, work

Partition = tuple[int, ...]


class Box(NamedTuple):
    """Bounds on the shape of partitions."""

    rows: int
    columns: int

    @classmethod
    def around(cls, shapes: Collection[Partition]) -> "Box":
        """The smallest box that holds each of some shapes."""
        return cls(max(map(len, shapes), default=0), sum(max(shapes, default=())[:1]))

    def cut(self, rows: int | None) -> "Box":
        """With at most so many rows."""
        return self if rows is None else Box(min(rows, self.rows), self.columns)


def partitions(total: int, rows: int | None = None, columns: int | None = None) -> Iterator[Partition]:
    """In descending lexicographic order.

    >>> list(partitions(4, rows=2))
    [(4,), (3, 1), (2, 2)]
    """
    rows = total if rows is None else rows
    largest = total if columns is None else min(columns, total)
    if total > rows * largest:
        return
    parts: list[int] = []
    left = total
    while True:
        if left:
            copies, last = divmod(left, largest)
            parts += [largest] * copies
            if last:
                parts.append(last)
        yield tuple(parts)
        # Shorten the last part whose loss the rows below it can take up, and fill those anew.
        left = 0
        while parts:
            part = parts.pop()
            left += part
            largest = part - 1
            if left <= largest * (rows - len(parts)):
                break
        else:
            return


def partition_count(total: int, rows: int, columns: int | None = None) -> int:
    """How many `partitions` there are: a coefficient of a Gaussian binomial.

    >>> partition_count(4, rows=2)
    3
    """
    return partition_counts(total, rows, total if columns is None else columns)[total]


def partition_counts(total: int, rows: int, columns: int) -> list[int]:
    """How many partitions in a box have each size up to `total`."""
    series = [1] + [0] * total
    for row in range(1, min(rows, total) + 1):
        for power in range(total, columns + row - 1, -1):
            series[power] -= series[power - columns - row]
        for power in range(row, total + 1):
            series[power] += series[power - row]
    return series


def subpartitions(shape: Partition) -> list[Partition]:
    """Every partition that fits inside a shape."""
    found: list[Partition] = [()]
    for inner in found:
        if len(inner) < len(shape):
            longest = min((shape[len(inner)], *inner[-1:]))
            found += [(*inner, part) for part in range(1, longest + 1)]
    return found


def transposed(shape: Sequence[int]) -> Partition:
    """The lengths of the columns."""
    columns: list[int] = []
    for height in range(len(shape), 0, -1):
        columns += [height] * (shape[height - 1] - len(columns))
    return tuple(columns)


def trimmed(parts: Sequence[int]) -> Partition:
    """The parts that are not zero."""
    return tuple(filter(None, parts))


def padded(shape: Partition, length: int) -> list[int]:
    """The parts, with zeros up to a length."""
    return [*shape, *[0] * (length - len(shape))]


def hooks_and_contents(shape: Partition) -> tuple[list[int], list[int]]:
    """For each box, the length of its hook; and its column less its row."""
    columns = transposed(shape)
    boxes = [(row, column) for row, length in enumerate(shape) for column in range(length)]
    hooks = [shape[row] - column + columns[column] - row - 1 for row, column in boxes]
    return hooks, [column - row for row, column in boxes]


def moved_bead(shape: Partition, row: int, boxes: int) -> tuple[Partition, int] | None:
    """Add boxes to a row, or remove them, and straighten: the rim hook's result and sign, if there is one."""
    parts = padded(shape, max(len(shape), row + 1))
    parts[row] += boxes
    sign = 1
    while True:
        if row and parts[row] > parts[row - 1]:
            row -= 1
            upper = row
        elif row + 1 < len(parts) and parts[row] < parts[row + 1]:
            upper, row = row, row + 1
        else:
            return None if parts[-1] < 0 else (trimmed(parts), sign)
        if parts[upper + 1] == parts[upper] + 1:
            return None
        parts[upper], parts[upper + 1] = parts[upper + 1] - 1, parts[upper] + 1
        sign = -sign


@lru_cache(maxsize=200_000)
def rim_hooks(shape: Partition, boxes: int, rows: int | None = None) -> list[tuple[Partition, int]]:
    """The shapes that differ by a rim hook of this size, added or (if negative) removed, with signs."""
    reach = len(shape) + max(boxes, 0)
    reach = min(reach, rows or reach)
    work.spend_counted(prices.rim_hooks(reach))
    moves = [moved_bead(shape, row, boxes) for row in range(reach)]
    return [move for move in moves if move is not None]


def symmetric_group_dimension(shape: Partition) -> int:
    """The dimension of an irrep of S(n): n! over the product of the hook lengths (Frame, Robinson and Thrall).

    >>> symmetric_group_dimension((3, 2))
    5
    """
    hooks, _ = hooks_and_contents(shape)
    return factorial(sum(shape)) // prod(hooks)


def unitary_dimension(shape: Partition, n: int) -> int:
    """The dimension of an irrep of U(n); 0 if it has too many rows."""
    hooks, contents = hooks_and_contents(shape)
    return prod(n + content for content in contents) // prod(hooks)


def unitary_index(shape: Partition, n: int) -> Fraction:
    """The index of an irrep of SU(n), 1 for the fundamental."""
    if n <= 1:
        return Fraction(0)
    _, contents = hooks_and_contents(shape)
    size = sum(shape)
    twice_casimir = size * n + 2 * sum(contents) - Fraction(size * size, n)
    return unitary_dimension(shape, n) * twice_casimir / (n * n - 1)


def subpartition_count(shape: Partition) -> int:
    """How many `subpartitions` there are."""
    ways = [1]  # to fill the rows so far, from the bottom, by the length of the top one
    for length in reversed(shape):
        ways = list(accumulate(ways + [0] * (length + 1 - len(ways))))
    return sum(ways)


def without_strip(shape: Partition, boxes: int) -> tuple[Partition, int] | None:
    """A shape less a strip along its rim, which starts at the foot of its first column, and the strip's sign.

    That is -1 if it spans an even number of columns. None if the strip is empty, or leaves no partition.
    """
    moved = moved_bead(transposed(shape), 0, -boxes) if boxes else None
    if moved is None:
        return None
    columns, sign = moved
    return transposed(columns), sign
