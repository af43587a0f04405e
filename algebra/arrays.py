"""Integer arrays that never wrap: int64 where that is safe, Python integers otherwise."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Vector = tuple[int, ...]

# Coordinates below this can be paired and squared in 64 bits at any rank that fits in memory.
SMALL_COORDINATE = 2**20


def magnitude(values: Array) -> int:
    """The largest absolute value, or 0."""
    return max(int(values.max()), -int(values.min())) if values.size else 0


def integers(values: object) -> Array:
    """An int64 array, or an object array if a value needs more than 62 bits."""
    try:
        array = np.array(values, dtype=np.int64)
    except OverflowError:
        return np.array(values, dtype=object)
    return array if magnitude(array) < 2**62 else array.astype(object)


def exact_product(left: Array, right: Array) -> Array:
    """The product entry by entry, of Python integers if 64 bits might not hold it."""
    product: Array
    if object in (left.dtype, right.dtype) or magnitude(left) * magnitude(right) < 2**62:
        product = left * right
    else:
        product = left.astype(object) * right.astype(object)
    return product


def coordinates(rows: Sequence[Sequence[int]] | Array, width: int) -> Array:
    """Weights as the rows of a matrix, of Python integers unless all are small."""
    array = integers(rows).reshape(len(rows), width)
    return array if magnitude(array) < SMALL_COORDINATE else array.astype(object)


def vectors(matrix: Array) -> list[Vector]:
    if len(matrix) < matrix.shape[1] or not matrix.size:
        return [tuple(row) for row in matrix.tolist()]
    return list(zip(*matrix.T.tolist(), strict=True))  # this makes no list for each row


def distinct_rows(matrix: Array, *more: Array) -> tuple[Array, Array]:
    """The positions of the distinct rows in lexicographic order, and each row's rank among them.

    Further matrices, or single columns, stand to the right of the first. Only those with big integers are then slow.
    """
    keys = _packed([matrix, *more])
    order = np.argsort(keys[0]) if len(keys) == 1 else np.lexsort(keys[::-1])
    fresh = np.zeros(len(matrix), dtype=bool)
    fresh[:1] = True
    for key in keys:
        ordered = key[order]
        fresh[1:] |= ordered[1:] != ordered[:-1]
    ranks = np.empty(len(matrix), dtype=np.int64)
    ranks[order] = np.cumsum(fresh) - 1
    return order[fresh], ranks


def _comparable(column: Array) -> Array:
    """Integers of 64 bits that sort as this column does."""
    bits = magnitude(column).bit_length()
    if bits <= 61:
        return column.astype(np.int64)
    # Floats put the values almost in order, and Python's sort then needs few comparisons to finish.
    rough = np.argsort((column >> bits - 1000 if bits > 1000 else column).astype(np.float64))
    order = rough[np.argsort(column[rough], kind="stable")]
    ordered = column[order]
    ranks = np.zeros(len(column), dtype=np.int64)
    ranks[order[1:]] = np.cumsum(ordered[1:] != ordered[:-1])
    return ranks


def _packed(matrices: Sequence[Array]) -> list[Array]:
    """As few columns as possible that sort as the rows do; sorting them is many times faster."""
    size = len(matrices[0])
    keys = [np.zeros(size, dtype=np.int64)]
    room = 2**62
    for matrix in matrices:
        if not matrix.size:
            continue
        for entries in matrix.reshape(size, -1).T:
            column = _comparable(entries) if entries.dtype == object else entries.astype(np.int64)
            low, high = int(column.min()), int(column.max())
            span = high - low + 1
            if span > room:
                keys.append(np.zeros(size, dtype=np.int64))
                room = 2**62
            column -= low
            keys[-1] *= span
            keys[-1] += column
            room //= span
    return keys


def _as_bytes(matrix: Array) -> Array:
    """Rows as strings that sort as the rows do. Entries must fit 32 bits."""
    shifted = np.ascontiguousarray(matrix.astype(np.int32).view(np.uint32) ^ np.uint32(2**31), dtype=">u4")
    return shifted.view(f"S{4 * matrix.shape[1]}").ravel()


def positions_in(matrix: Array) -> Callable[[Array], Array]:
    """A function that says where each of some rows stands in this sorted matrix, or -1."""
    known = _as_bytes(matrix)

    def positions(rows: Array) -> Array:
        if not len(known):
            return np.full(len(rows), -1)
        wanted = _as_bytes(rows)
        found = np.minimum(np.searchsorted(known, wanted), len(known) - 1)
        return np.where(known[found] == wanted, found, -1)

    return positions


def narrowed(values: Array) -> Array:
    """The same integers in the smallest signed type that holds them."""
    return values.astype(np.min_scalar_type(-magnitude(values) - 1))


def ranges(starts: Array, lengths: Array) -> Array:
    """The concatenation of `range(start, start + length)` over both arrays."""
    ends = np.cumsum(lengths)
    result: Array = np.repeat(starts - (ends - lengths), lengths) + np.arange(int(lengths.sum()))
    return result
