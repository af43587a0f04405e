"""The dimension, index and charge sum rules that every decomposition must obey."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING

import numpy as np

from lietables.algebra.arrays import Array
from lietables.algebra.core.algebra import Algebra
from lietables.algebra.core.irrep import Irrep
from lietables.algebra.core.representation import Representation
from lietables.algebra.errors import CheckError
from lietables.algebra.irreps.invariants import facts_of_all, index_to_dynkin_index

if TYPE_CHECKING:
    from lietables.algebra.embeddings.embedding import Embedding


def _plain(value: Fraction) -> Fraction | int:
    """Sums of integers are many times faster than sums of fractions."""
    return value.numerator if value.denominator == 1 else value


def moments(algebra: Algebra, irreps: Sequence[Irrep]) -> Array:
    """A row for each irrep: its dimension, its index in each simple ideal, each Tr Q, each Tr Q²."""
    dims = np.ones(len(irreps), dtype=object)
    ideals = []
    for kind, positions in algebra.components:
        known = facts_of_all(kind, [tuple([irrep.label[i] for i in positions]) for irrep in irreps])
        ideals.append(np.array([entry[:2] for entry in known], dtype=object).reshape(-1, 2))
        dims = dims * ideals[-1][:, 0]
    charges = [np.array([_plain(x.charges[i]) for x in irreps], dtype=object) for i in range(algebra.u1s)]
    indices = [dims // ideal[:, 0] * ideal[:, 1] for ideal in ideals]
    return np.stack([dims, *indices, *(dims * q for q in charges), *(dims * q * q for q in charges)], axis=1)


def total_moments(rep: Representation) -> Array:
    total: Array = np.array(list(rep.counts.values()), dtype=object) @ moments(rep.algebra, list(rep.counts))
    return total


def product_moments(algebra: Algebra, left: Array, right: Array) -> Array:
    """The moments of tensor products, row by row, from those of the factors."""
    result: Array = left * right[..., :1] + right * left[..., :1]
    result[..., 0] = left[..., 0] * right[..., 0]
    if u1s := algebra.u1s:
        result[..., -u1s:] += 2 * left[..., -2 * u1s : -u1s] * right[..., -2 * u1s : -u1s]
    return result


def branching_moments(embedding: Embedding, irreps: Sequence[Irrep]) -> Array:
    """The moments that each irrep must have under the subalgebra, from the projection alone."""
    source, target = embedding.source, embedding.target
    above = moments(source, irreps)
    dims = above[:, 0]
    twice_t = above[:, 1 : 1 + len(source.components)] * np.array(
        [_plain(2 * index_to_dynkin_index(kind)) for kind, _ in source.components], dtype=object
    )
    indices = [
        twice_t @ np.array(weights, dtype=object) / (2 * index_to_dynkin_index(kind))
        for (kind, _), weights in zip(target.components, embedding.index_matrix, strict=True)
    ]
    linear, quadratic = [], []
    for row in embedding.matrix[target.semisimple_rank :]:
        tail = row[source.semisimple_rank :]
        means = [sum(a * q for a, q in zip(tail, irrep.charges, strict=True)) for irrep in irreps]
        mean = np.array(means, dtype=object)
        linear.append(dims * mean)
        quadratic.append(dims * mean * mean + twice_t @ np.array(embedding.squares(row), dtype=object))
    return np.stack([dims, *indices, *linear, *quadratic], axis=1)


def check(result: Representation, expected: Array, what: str) -> None:
    if min(result.counts.values(), default=0) < 0 or (total_moments(result) != expected).any():
        raise CheckError(f"{what} breaks the dimension or index sum rule")


def check_product(factors: Sequence[Representation], result: Representation) -> None:
    expected = total_moments(factors[0])
    for factor in factors[1:]:
        expected = product_moments(result.algebra, expected, total_moments(factor))
    check(result, expected, f"the product in {result.algebra}")


def check_branching(embedding: Embedding, rep: Representation, result: Representation) -> None:
    counts = np.array(list(rep.counts.values()), dtype=object)
    check(result, counts @ branching_moments(embedding, list(rep.counts)), f"the branching {embedding}")
