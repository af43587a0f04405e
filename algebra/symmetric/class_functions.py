"""Functions on the classes of the symmetric group, to and from Schur functions, for all classes at once.

Both ways are the rule of Murnaghan and Nakayama, from the longest cycle to the shortest. Classes that begin with the
same cycles share that part of the work, and the fixed points at the end are one dimension of an irrep.
"""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from math import factorial, gcd, isqrt
from operator import mul
from typing import NamedTuple

import numpy as np

from lietables.algebra import prices, work
from lietables.algebra.arrays import Array
from lietables.algebra.errors import CheckError, InputError
from lietables.algebra.limits import limits
from lietables.algebra.symmetric.hook_tables import MOST_BOXES, HookTables, hook_tables
from lietables.algebra.symmetric.partitions import Box, Partition, partition_counts, symmetric_group_dimension
from lietables.algebra.symmetric.shape_arrays import as_terms, descending_order

_CELLS_PER_BIG_ENTRY = 10
# Up to this degree, one table for every box costs less than a table for each.
_SMALL_DEGREE = 18


class _Move(NamedTuple):
    """The first `width` classes that move `moved - length` points give, with one more cycle, those at `columns`."""

    length: int
    width: int
    columns: slice


class _Level(NamedTuple):
    """The classes that move some number of points, without their fixed points, by descending last cycle."""

    cycles: list[Partition]
    centralisers: list[int]
    moves: list[_Move]


@lru_cache(maxsize=MOST_BOXES + 1)
def _level(moved: int) -> _Level:
    if not moved:
        return _Level([()], [1], [])
    level = _Level([], [], [])
    for length in range(moved, 1, -1):
        before = _level(moved - length)
        ends = [move.columns.stop for move in before.moves if move.length >= length]
        width = max(ends, default=int(length == moved))
        if width:
            level.moves.append(_Move(length, width, slice(len(level.cycles), len(level.cycles) + width)))
            longer = [(*cycles, length) for cycles in before.cycles[:width]]
            level.cycles.extend(longer)
            pairs = zip(longer, before.centralisers, strict=False)
            level.centralisers.extend([order * length * cycles.count(length) for cycles, order in pairs])
    return level


def classes(degree: int) -> Iterator[Partition]:
    """The classes of S(n), in the order that the values of a class function have here.

    >>> list(classes(4))
    [(1, 1, 1, 1), (2, 1, 1), (3, 1), (4,), (2, 2)]
    """
    for moved in range(degree + 1):
        fixed = (1,) * (degree - moved)
        yield from [cycles + fixed for cycles in _level(moved).cycles]


def centralisers(degree: int) -> Array:
    """For each class, the number of permutations that commute with one of it."""
    levels = [np.array(_level(moved).centralisers, dtype=object) for moved in range(degree + 1)]
    return np.concatenate([level * factorial(degree - moved) for moved, level in enumerate(levels)])


def _fitted(degree: int, box: Box) -> Box:
    if degree <= _SMALL_DEGREE:
        return Box(degree, degree)
    return Box(min(box.rows, degree), min(box.columns, degree))


class _Size(NamedTuple):
    """What a walk holds: classes, partitions of all sizes, and the entries of its blocks."""

    classes: int
    shapes: int
    entries: int


@lru_cache(maxsize=256)
def _size(degree: int, box: Box) -> _Size:
    shapes = partition_counts(degree, *box)
    totals = partition_counts(degree, degree, degree)
    widths = [total - fewer for total, fewer in zip(totals, [0, *totals], strict=False)]
    return _Size(totals[-1], sum(shapes), sum(map(mul, reversed(shapes), widths)))


def steps_of_walk(degree: int, box: Box, is_big: bool = False) -> int:
    """The work of one way between class functions and Schur functions. Refuses tables too large to hold."""
    if degree > MOST_BOXES:
        raise InputError(f"the classes of S({degree}) are too many to list: the most is S({MOST_BOXES})")
    size = _size(degree, _fitted(degree, box))
    cells = size.entries * (_CELLS_PER_BIG_ENTRY if is_big else 1) + degree * size.shapes
    limits.require("cells", cells, "the size of the table of characters")
    steps = size.entries * (prices.CHARACTER_BIG_ENTRY if is_big else prices.CHARACTER_ENTRY)
    return (
        steps
        + prices.CHARACTER_SHAPE * size.shapes
        + prices.CHARACTER_CLASS * size.classes
        + prices.CHARACTER_HOOK_TABLE * degree**2 // 4
    )


def _tables(degree: int, box: Box, is_big: bool) -> HookTables:
    work.spend(steps_of_walk(degree, box, is_big))
    return hook_tables(degree, *_fitted(degree, box))


def values_of(terms: Mapping[Partition, int]) -> Array:
    """The character of a sum of irreps of S(n) on each of its `classes`, by the Murnaghan-Nakayama rule.

    >>> values_of({(3, 1): 1}).tolist()
    [3, 1, 0, -1, -1]
    """
    (degree,) = set(map(sum, terms))
    work.spend(prices.hook_formulas(len(terms), degree))
    # No value is larger than this, and it does no harm if 64 bits wrap on the way.
    is_big = sum(abs(count) * symmetric_group_dimension(shape) for shape, count in terms.items()) >= 2**63
    kind = object if is_big else np.int64
    tables = _tables(degree, Box.around(terms), is_big)
    blocks: list[Array] = [np.zeros((tables.count(degree), 1), dtype=kind)]
    for shape, count in terms.items():
        blocks[0][tables.place(shape)] = count
    for moved in range(1, degree + 1):
        level = _level(moved)
        block: Array = np.empty((tables.count(degree - moved), len(level.cycles)), dtype=kind)
        for length, width, columns in level.moves:
            block[:, columns] = tables.moved(blocks[moved - length][:, :width], degree - moved + length, -length)
        blocks.append(block)
    pairs = zip(reversed(tables.dimensions(kind)), blocks, strict=True)
    return np.concatenate([dimensions[:, 0] @ block for dimensions, block in pairs]).astype(object)


def _summed(tables: HookTables, weights: Array) -> Array:
    """For each irrep, the sum over the classes of its character times a weight."""
    degree = tables.boxes
    blocks = []
    start = 0
    for moved, dimensions in enumerate(reversed(tables.dimensions(weights.dtype.type))):
        stop = start + len(_level(moved).cycles)
        blocks.append(dimensions * weights[start:stop])
        start = stop
    for moved in range(degree, 0, -1):
        block = blocks.pop()
        for length, width, columns in _level(moved).moves:
            if np.count_nonzero(block[:, columns]):
                blocks[moved - length][:, :width] += tables.moved(block[:, columns], degree - moved, length)
    total: Array = blocks[0][:, 0]
    return total


def expanded(degree: int, weights: Array, scale: int, box: Box, rows: int | None = None) -> dict[Partition, int]:
    """The Schur functions, of at most `rows` rows, in the sum of power sums with coefficients `weights / scale`.

    All its terms must lie in the box. If none is left out, the squares of their counts are checked against the norm.
    """
    common = gcd(scale, *weights.tolist())
    weights, scale = weights // common, scale // common
    scaled_norm = (weights * weights) @ centralisers(degree)
    # Modulo 2^64 the odd part of the scale has an inverse. The rest must fit beside the largest count.
    twos = scale & -scale
    is_big = (isqrt(scaled_norm) // scale + 1) * twos >= 2**63
    is_whole = rows is None or rows >= min(box.rows, degree)
    tables = _tables(degree, box.cut(rows), is_big)
    if is_big:
        counts = _summed(tables, weights) // scale
    else:
        wrapped = weights * pow(scale // twos, -1, 2**64) % 2**64
        counts = _summed(tables, wrapped.astype(np.uint64).view(np.int64)) // twos
    (present,) = counts.nonzero()
    shapes = tables.shapes(present)
    order = descending_order(shapes)
    terms = as_terms(shapes[order], counts[present[order]])
    if not is_whole:
        return {shape: count for shape, count in terms.items() if rows is None or len(shape) <= rows}
    if sum(count * count for count in terms.values()) * scale * scale != scaled_norm:
        raise CheckError(f"the Schur functions of degree {degree} do not have the norm of their power sums")
    return terms
