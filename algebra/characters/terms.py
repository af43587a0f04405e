"""Weights with integer coefficients: the one currency of characters and decompositions."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from lietables.algebra.arrays import (
    Array,
    Vector,
    coordinates,
    distinct_rows,
    exact_product,
    integers,
    magnitude,
    vectors,
)
from lietables.algebra.errors import LimitError
from lietables.algebra.limits import limits


def most_rows(width: int) -> int:
    """How many rows of this many numbers may be held. Any work on them makes a few copies."""
    return min(limits.rows, limits.cells // (3 * max(width, 1)))


def too_many_rows(most: int, what: str) -> LimitError:
    """The refusal of more rows than `most_rows` gave."""
    return limits.error("rows" if most == limits.rows else "cells", f"the result has over {most} {what}")


def require_room(rows: int, width: int, what: str) -> None:
    """Refuse more rows than `most_rows`."""
    limits.require("rows", rows, f"the number of {what}")
    if rows > most_rows(width):
        raise too_many_rows(most_rows(width), what)


class WeightTerms(NamedTuple):
    """A weight in each row, and how often it occurs. Either array may hold Python integers."""

    weights: Array
    counts: Array

    @classmethod
    def of(cls, counts: Mapping[Vector, int], width: int) -> "WeightTerms":
        """The weights of this width whose counts are not zero."""
        kept = {weight: count for weight, count in counts.items() if count}
        return cls(coordinates(list(kept), width), integers(list(kept.values())))

    @classmethod
    def joined(cls, parts: Sequence["WeightTerms"]) -> "WeightTerms":
        """The rows of all parts, with equal weights left uncollected."""
        weights = np.concatenate([part.weights for part in parts])
        counts = np.concatenate([part.counts for part in parts])
        return cls(weights, counts)

    @property
    def size(self) -> int:
        """The number of rows."""
        return len(self.counts)

    @property
    def width(self) -> int:
        """The number of entries of a weight."""
        return int(self.weights.shape[1])

    @property
    def total(self) -> int:
        """The sum of the absolute counts."""
        return sum(np.abs(self.counts).tolist())

    def as_dict(self) -> dict[Vector, int]:
        """The count of each weight, if the weights are distinct."""
        return dict(zip(vectors(self.weights), self.counts.tolist(), strict=True))

    def rows(self, selection: Array | slice | list[int]) -> "WeightTerms":
        """Some of the rows."""
        return WeightTerms(self.weights[selection], self.counts[selection])

    def collected(self) -> "WeightTerms":
        """Equal weights added up, and those that cancel left out."""
        first, ranks = distinct_rows(self.weights)
        fits = magnitude(self.counts) * self.size < 2**62
        counts = np.zeros(len(first), dtype=np.int64 if fits else object)
        np.add.at(counts, ranks, self.counts.astype(counts.dtype))
        kept = counts != 0
        return WeightTerms(self.weights[first][kept], integers(counts[kept]))

    def times(self, factor: int) -> "WeightTerms":
        """Every count times a number."""
        if factor == 1:
            return self
        return WeightTerms(self.weights, exact_product(self.counts, integers([factor])))

    def outer(self, other: "WeightTerms") -> "WeightTerms":
        """Every weight of this followed by every weight of the other."""
        left = np.repeat(self.weights, other.size, axis=0)
        right = np.tile(other.weights, (self.size, 1))
        counts = exact_product(self.counts[:, None], other.counts[None, :])
        return WeightTerms(np.hstack([left, right]), integers(counts.ravel()))
