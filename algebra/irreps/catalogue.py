"""All irreps up to a dimension. Dimension grows with every digit, so no digit needs a cap.

Logarithms in floats only narrow the search, with a margin; exact dimensions decide.
"""

from bisect import bisect_left
from functools import cache, lru_cache
from math import log
from typing import NamedTuple

import numpy as np

from lietables.algebra import prices, work
from lietables.algebra.arrays import Array, Vector, distinct_rows, narrowed, ranges, vectors
from lietables.algebra.irreps.invariants import FactColumns, fact_columns, facts_of_all, table_order
from lietables.algebra.limits import limits
from lietables.algebra.roots.cartan import CartanType
from lietables.algebra.roots.system import root_system

_MARGIN = 1e-9
_LARGEST_DIGIT = 2**40
_LARGEST_EXPONENT = 1000
_CELLS_AT_ONCE = 2**15
# A round of a search costs as much to set up as this many factors do, so a small search tries several digits at once.
_CELLS_WORTH_A_ROUND = 2**14
_MOST_TRIES = 15


def naming_budget(kind: CartanType) -> int:
    """How many irreps a search for names may list. It is fixed, so that names are reproducible."""
    return min(300_000, 10_000_000 // kind.root_count)


@lru_cache(maxsize=8)
def _slopes(kind: CartanType) -> Array:
    """A row for each node and a column for each root: Weyl's formula is the product of 1 + label @ slopes."""
    coroots = root_system(kind).coroots
    return np.ascontiguousarray((coroots / coroots.sum(axis=1, keepdims=True)).T)


def _log_dimensions(kind: CartanType, digits: Array) -> Array:
    """The logarithm of the dimension of each column of digits."""
    nodes = np.flatnonzero(digits.any(axis=1))  # at high rank, few
    slopes = _slopes(kind)[nodes].T
    size = digits.shape[1]
    work.spend(slopes.size + prices.log_dimensions(size, len(nodes), kind.root_count))
    # Logarithms are slow, so they are taken of as many factors together as a float can hold.
    together = 1000 // int(digits.max(initial=0) + 1).bit_length()
    # A last row of ones adds the 1 of each factor.
    slopes = np.column_stack([slopes, np.ones(len(slopes))])
    step = max(1, _CELLS_AT_ONCE // kind.root_count)
    block = np.ones((len(nodes) + 1, min(step, size)))
    logs = np.zeros(size)
    for start in range(0, size, step):
        block = block[:, : size - start]
        block[:-1] = digits[nodes, start : start + step]
        factors = slopes @ block
        for root in range(0, len(factors), together):
            logs[start : start + step] += np.log(factors[root : root + together].prod(axis=0))
    return logs


def _digits_to_try(lows: Array, highs: Array, count: int) -> Array:
    """So many rows of ascending digits: multiples of the last that fitted until one is too large, then in between."""
    steps = np.arange(1, count + 1)[:, None]
    between = lows + 1 + (highs - lows - 1) * steps // (count + 1)
    tried: Array = np.where(highs == 0, lows + (lows + 1) * steps, between)
    return tried


def _largest_digits(kind: CartanType, digits: Array, node: int, bound: float, budget: int) -> Array | None:
    """For each column of digits, the largest one at this node within a logarithm of the dimension, or 0.

    None once those digits, each counted with the ones below it, outnumber the budget.
    """
    low = np.zeros(digits.shape[1], np.int64)
    high = np.zeros(digits.shape[1], np.int64)
    active = np.arange(digits.shape[1])
    while len(active):
        lows, highs = low[active], high[active]
        count = min(max(_CELLS_WORTH_A_ROUND // (kind.root_count * len(active)), 1), _MOST_TRIES)
        tried = _digits_to_try(lows, highs, count)
        trial = digits.take(np.tile(active, count), axis=1)
        trial[node] = tried.ravel()
        fits = _log_dimensions(kind, trial).reshape(tried.shape) <= bound
        low[active] = lows = np.where(fits, tried, lows).max(axis=0)
        least_too_large = np.where(fits, tried[-1], tried).min(axis=0)
        high[active] = highs = np.where(fits[-1], highs, least_too_large)
        active = active[highs != lows + 1]
        if low.sum() + len(low) > budget:
            return None
    return low


@lru_cache(maxsize=8)
def _nodes_by_cost(kind: CartanType) -> list[int]:
    """The nodes whose digits stay smallest come first, so that a search has few labels until its last steps."""
    nodes: list[int] = np.argsort(-np.log1p(_slopes(kind)).sum(axis=1), kind="stable").tolist()
    return nodes


def _digits_within(kind: CartanType, max_dim: int, budget: int, min_dim: int = 1) -> Array | None:
    """A column for each label from about one dimension to about another, or None if they outnumber the budget."""
    # No digit that is tried passes the budget times `_MOST_TRIES` + 1, unless the search starts high up.
    digits = np.zeros((kind.rank, 1), dtype=np.int32 if min_dim <= 1 and budget < 2**26 else np.int64)
    nodes = _nodes_by_cost(kind)
    for node in nodes:
        # The last digit can start where the dimension is large enough.
        skips_small = min_dim > 1 and node == nodes[-1]
        room = _LARGEST_DIGIT if skips_small else budget
        last = _largest_digits(kind, digits, node, log(max_dim) + _MARGIN, room)
        if last is None:
            return None
        first = _largest_digits(kind, digits, node, log(min_dim) - _MARGIN, room) if skips_small else 0 * last
        if first is None or (last - first + 1).sum() > budget:
            return None
        digits = np.repeat(digits, last - first + 1, axis=1)
        digits[node] = ranges(first, last - first + 1)
    return digits


def _is_gap(kind: CartanType, min_dim: int, max_dim: int) -> bool:
    """Whether a range plainly has no irrep. At high rank, only the singlet and the defining irreps are small."""
    if max_dim < max(min_dim, 1):
        return True
    if kind.rank <= 8 or max_dim >= kind.rank * (kind.rank + 1) // 2:
        return False
    return min_dim > 1 and not min_dim <= kind.matrix_size <= max_dim


@work.request()
def irreps_between(kind: CartanType, min_dim: int, max_dim: int) -> tuple[Array, FactColumns]:
    """The labels and facts of every irrep in a range of dimensions, in the order of the tables."""
    budget = min(limits.rows // 5, limits.cells // 10 // kind.root_count)
    if _is_gap(kind, min_dim, max_dim):
        nothing = np.zeros((0, kind.rank), dtype=np.int64)
        return nothing, FactColumns(nothing[:, 0], nothing[:, 0], nothing[:, :1])
    digits = _digits_within(kind, max_dim, budget, min_dim)
    if digits is None:
        reason = f"{kind} has over {budget} irreps up to dimension {max_dim}"
        raise limits.error("rows" if budget == limits.rows // 5 else "cells", reason)
    labels = digits.T.astype(np.int64)
    dims, indices, classes = fact_columns(kind, labels)
    order = table_order(labels, FactColumns(dims, indices, classes))
    order = order[(dims[order] >= min_dim) & (dims[order] <= max_dim)]
    return labels[order], FactColumns(dims[order], indices[order], classes[order])


def labels_up_to(kind: CartanType, max_dim: int) -> list[Vector]:
    """Every irrep up to a dimension, in the order of the tables.

    >>> labels_up_to(CartanType("A", 2), 6)
    [(0, 0), (1, 0), (0, 1), (0, 2), (2, 0)]
    """
    labels, _ = irreps_between(kind, 1, max_dim)
    found = vectors(labels)
    facts_of_all(kind, found)  # callers go on to ask for them one by one
    return found


class _Smallest(NamedTuple):
    """The lowest irreps in the order of the tables, and the position at which each further dimension starts."""

    labels: Array
    starts: Array


_smallest: dict[CartanType, _Smallest] = {}


def smallest_labels(kind: CartanType, count: int) -> list[Vector]:
    """At least `count` irreps, from the singlet up, and every irrep of the dimensions among them."""
    # The many tables of one algebra share the longest search.
    if kind not in _smallest or len(_smallest[kind].labels) < count:
        _smallest[kind] = _search_smallest(kind, -(-count // 48) * 48)
    labels, starts = _smallest[kind]
    found = vectors(labels[: starts[np.searchsorted(starts, count)]])
    facts_of_all(kind, found)  # callers go on to ask for them one by one
    return found


def _search_smallest(kind: CartanType, count: int) -> _Smallest:
    def has_enough(bits: int) -> bool:
        return _digits_within(kind, 2**bits, count) is None

    most = 16
    while not has_enough(most):
        most *= 2
    bits = bisect_left(range(most), True, lo=4 if most == 16 else most // 2 + 1, key=has_enough)
    labels, known = irreps_between(kind, 1, 2**bits)
    starts = np.flatnonzero(np.append(known.dims[1:] != known.dims[:-1], True)) + 1
    return _Smallest(narrowed(labels), starts)


def _likely_exponent(sizes: list[tuple[int, int]], budget: int) -> int:
    """The next power of ten to try, given how many irreps there are up to some lower ones. A guess only saves time."""
    if len(sizes) < 2:
        return 8 + 2 * len(sizes)
    (lower, fewer), (exponent, size) = sizes[-2:]
    growth = log(size / fewer) / (exponent - lower)
    if growth * exponent <= log(budget / size):
        return 2 * exponent
    # Growth slows down, and a try that fails is the cheaper kind, so this aims high.
    return exponent + 1 + int(log(budget / size) / growth)


class _Entries(NamedTuple):
    """Logarithms of dimensions in ascending order, and for each its column of `digits`."""

    logs: Array
    order: Array
    digits: Array


class Catalogue:
    """The irreps of one algebra by dimension, listed to the power of ten that questions have needed."""

    def __init__(self, kind: CartanType) -> None:
        self.kind = kind
        self._exponent = -1
        self._too_large = _LARGEST_EXPONENT + 1
        self._entries = _Entries(np.zeros(0), np.zeros(0, np.int64), np.zeros((kind.rank, 0), np.int64))

    def reach(self, dim: int) -> int:
        """List as far towards `dim` as the budget allows, and return the dimension reached."""
        wanted = len(str(dim - 1)) if dim < 10**_LARGEST_EXPONENT else _LARGEST_EXPONENT
        budget = naming_budget(self.kind)
        low, digits = self._exponent, None
        sizes: list[tuple[int, int]] = []
        while low < (high := min(wanted, self._too_large - 1)):
            trial = min(max(_likely_exponent(sizes, budget), low + 1), high)
            found = _digits_within(self.kind, 10**trial, budget)
            if found is None:
                self._too_large = trial
            else:
                low, digits = trial, found
                sizes.append((trial, found.shape[1]))
        if digits is not None:
            logs = _log_dimensions(self.kind, digits)
            order = np.argsort(logs)
            self._entries, self._exponent = _Entries(logs[order], narrowed(order), narrowed(digits)), low
        reached: int = 10**self._exponent
        return reached

    def near(self, dims: Array, neighbours: int = 0) -> Array:
        """Distinct labels that include all irreps of these dimensions, and some more on either side."""
        _, order, digits = self._entries
        starts, stops = self._windows(dims)
        starts = np.maximum(starts - neighbours, 0)
        stops = np.minimum(stops + neighbours, len(order))
        places = ranges(starts, stops - starts)
        distinct, _ = distinct_rows(places)  # np.unique would import numpy.ma, which a stored lookup must not wait for
        labels: Array = digits.take(order[places[distinct]], axis=1).T.astype(np.int64)
        return labels

    def family_bounds(self, dims: Array) -> Array:
        """For each dimension, a number that its irreps do not exceed, and nearly always reach."""
        starts, stops = self._windows(dims)
        sizes: Array = stops - starts
        return sizes

    def _windows(self, dims: Array) -> tuple[Array, Array]:
        try:
            targets = np.log(dims.astype(np.float64))
        except OverflowError:
            targets = np.array([log(dim) for dim in dims.tolist()])
        logs = self._entries.logs
        return np.searchsorted(logs, targets - _MARGIN), np.searchsorted(logs, targets + _MARGIN)


@cache
def catalogue(kind: CartanType) -> Catalogue:
    """The one catalogue of an algebra."""
    return Catalogue(kind)
