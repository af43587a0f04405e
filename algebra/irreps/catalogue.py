"""All irreps up to a dimension. Dimension grows with every digit, so no digit needs a cap.

Logarithms in floats only narrow the search, with a margin; exact dimensions decide.
"""

from collections.abc import Collection
from functools import cache, lru_cache
from math import log

import numpy as np

from lietables.algebra.arrays import Array, Vector, ranges, vectors
from lietables.algebra.irreps.invariants import facts_of_all, order_key
from lietables.algebra.limits import limits
from lietables.algebra.roots.cartan import CartanType
from lietables.algebra.roots.system import root_system

_MARGIN = 1e-9


def naming_budget(kind: CartanType) -> int:
    """How many irreps a search for names may list. It is fixed, so that names are reproducible."""
    return min(300_000, 10_000_000 // len(root_system(kind).coroots))


def _log_dimensions(kind: CartanType, labels: Array) -> Array:
    coroots = root_system(kind).coroots
    slopes = (coroots / coroots.sum(axis=1, keepdims=True)).T
    step = max(1, 2**18 // len(coroots))
    parts = [np.log1p(labels[i : i + step] @ slopes).sum(axis=1) for i in range(0, len(labels), step)]
    return np.concatenate(parts)


def _labels_within(kind: CartanType, max_dim: int, budget: int) -> Array | None:
    """The labels up to about this dimension, or None if they outnumber the budget."""
    bound = log(max_dim) + _MARGIN
    labels = np.zeros((1, kind.rank), dtype=np.int32)
    for node in range(kind.rank):
        # Find every label's largest digit at this node: double until too large, then bisect.
        low, high = np.zeros(len(labels), np.int64), np.zeros(len(labels), np.int64)
        active = np.arange(len(labels))
        while len(active):
            trial = labels[active]
            digits = np.where(high[active] == 0, 2 * low[active] + 1, (low[active] + high[active]) // 2)
            trial[:, node] = digits
            fits = _log_dimensions(kind, trial) <= bound
            low[active[fits]], high[active[~fits]] = digits[fits], digits[~fits]
            active = active[high[active] != low[active] + 1]
            if low.sum() + len(low) > budget:
                return None
        labels = np.repeat(labels, low + 1, axis=0)
        labels[:, node] = ranges(np.zeros_like(low), low + 1)
    return labels


def labels_up_to(kind: CartanType, max_dim: int) -> list[Vector]:
    """Every irrep up to a dimension, in the order of the tables.

    >>> labels_up_to(CartanType("A", 2), 6)
    [(0, 0), (1, 0), (0, 1), (0, 2), (2, 0)]
    """
    if max_dim < 1:
        return []
    budget = min(limits.rows // 5, limits.cells // 10 // len(root_system(kind).coroots))
    matrix = _labels_within(kind, max_dim, budget)
    if matrix is None:
        reason = f"{kind} has over {budget} irreps up to dimension {max_dim}"
        raise limits.error("rows" if budget == limits.rows // 5 else "cells", reason)
    labels = vectors(matrix)
    rows = [row for row in zip(labels, facts_of_all(kind, labels), strict=True) if row[1].dim <= max_dim]
    return [label for label, _ in sorted(rows, key=lambda row: order_key(*row))]


def smallest_labels(kind: CartanType, count: int) -> list[Vector]:
    """At least `count` irreps, from the singlet up, and every irrep of the dimensions among them."""
    # Small counts are rounded up, so that the many tables of one algebra share a search.
    return list(_smallest_labels(kind, -(-count // 48) * 48))


@lru_cache(maxsize=128)
def _smallest_labels(kind: CartanType, count: int) -> list[Vector]:
    max_dim = 16
    while _labels_within(kind, max_dim, count) is not None:
        max_dim *= 2
    return labels_up_to(kind, max_dim)


class Catalogue:
    """The irreps of one algebra by dimension, listed to the power of ten that questions have needed."""

    def __init__(self, kind: CartanType) -> None:
        self.kind = kind
        self._exponent = -1
        self._too_large: int | None = None
        self._entries: tuple[Array, Array] = (np.zeros(0), np.zeros((0, kind.rank), np.int32))

    def reach(self, dim: int) -> int:
        """List as far towards `dim` as the budget allows, and return the dimension reached."""
        wanted = len(str(dim - 1)) if dim < 10**1000 else 1000
        low, labels = self._exponent, None
        trial = min(wanted, self._too_large - 1) if self._too_large else wanted
        while trial > low:
            found = _labels_within(self.kind, 10**trial, naming_budget(self.kind))
            if found is None:
                self._too_large = trial
            else:
                low, labels = trial, found
            trial = min(wanted, (low + self._too_large) // 2) if self._too_large else low
        if labels is not None:
            logs = _log_dimensions(self.kind, labels)
            order = np.argsort(logs)
            self._entries, self._exponent = (logs[order], labels[order]), low
        reached: int = 10**self._exponent
        return reached

    def near(self, dims: Collection[int], neighbours: int = 0) -> list[Vector]:
        """Labels that include all irreps of these dimensions, and some more on either side."""
        logs, labels = self._entries
        targets = np.array([log(dim) for dim in dims])
        starts = np.maximum(np.searchsorted(logs, targets - _MARGIN) - neighbours, 0)
        stops = np.minimum(np.searchsorted(logs, targets + _MARGIN) + neighbours, len(logs))
        return list(dict.fromkeys(vectors(labels[ranges(starts, stops - starts)])))


@cache
def catalogue(kind: CartanType) -> Catalogue:
    return Catalogue(kind)
