"""The dimension, index and charge sum rules that every decomposition must obey.

The *moments* of an irrep are a row of numbers: its dimension, its index in each simple ideal, each Tr Q, each Tr Q².
"""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from lietables.algebra import prices, work
from lietables.algebra.arrays import Array, distinct_rows
from lietables.algebra.characters.sums import Sum
from lietables.algebra.embeddings.projection import Projection
from lietables.algebra.errors import CheckError
from lietables.algebra.irreps.invariants import fact_columns, index_to_dynkin_index
from lietables.algebra.notation.partitions import partition_text
from lietables.algebra.roots.reductive import ReductiveType
from lietables.algebra.symmetric.partitions import Partition, unitary_dimension, unitary_index


def _plain(value: Fraction) -> Fraction | int:
    """Sums of integers are many times faster than sums of fractions."""
    return value.numerator if value.denominator == 1 else value


def _ideals(irreps: Sum) -> list[tuple[Array, Array]]:
    """For each simple ideal, the dimension and the index of each term's irrep of it."""
    found = []
    for factor in irreps.factors:
        if len(factor.kind.standard_form) == 1:
            found.append((factor.facts.dims[factor.which], factor.facts.norm_indices[factor.which]))
            continue
        for kind, nodes in factor.kind.standard_form:  # the two halves of SO(4)
            labels = factor.labels[:, list(nodes)]
            first, which = distinct_rows(labels)
            dims, indices, _ = fact_columns(kind, labels[first])
            found.append((dims[which][factor.which], indices[which][factor.which]))
    return found


def _scaled_moments(irreps: Sum) -> Array:
    """The moments of each term's irrep, with charges in units of the sum's denominator."""
    work.spend(prices.moments(len(irreps), len(irreps.algebra.components), irreps.algebra.u1s))
    ideals = [(dims.astype(object), indices.astype(object)) for dims, indices in _ideals(irreps)]
    if len(ideals) == 1:
        dims, *indices = ideals[0]
    else:
        dims = np.ones(len(irreps), dtype=object)
        for own_dims, _ in ideals:
            dims = dims * own_dims
        indices = [dims // own_dims * own_indices for own_dims, own_indices in ideals]
    charges = irreps.scaled_charges.astype(object).T
    linear = [dims * charge for charge in charges]
    quadratic = [dims * charge * charge for charge in charges]
    return np.stack([dims, *indices, *linear, *quadratic], axis=1)


def _unscaled(scaled: Array, irreps: Sum) -> Array:
    u1s = irreps.algebra.u1s
    if u1s and irreps.denominator > 1:
        unit = Fraction(1, irreps.denominator)
        scaled[..., -2 * u1s : -u1s] *= unit
        scaled[..., -u1s:] *= unit * unit
    return scaled


def moments(irreps: Sum) -> Array:
    """The moments of each term's irrep, whatever its multiplicity."""
    return _unscaled(_scaled_moments(irreps), irreps)


def total_moments(rep: Sum) -> Array:
    """The moments of a whole sum."""
    return _unscaled(rep.terms.counts.astype(object) @ _scaled_moments(rep), rep)


def product_moments(algebra: ReductiveType, left: Array, right: Array) -> Array:
    """The moments of tensor products, row by row, from those of the factors."""
    result: Array = left * right[..., :1] + right * left[..., :1]
    result[..., 0] = left[..., 0] * right[..., 0]
    if u1s := algebra.u1s:
        result[..., -u1s:] += 2 * left[..., -2 * u1s : -u1s] * right[..., -2 * u1s : -u1s]
    return result


def branching_moments(projection: Projection, irreps: Sum) -> Array:
    """The moments that each term's irrep must have under the subalgebra, from the projection alone."""
    source, target = projection.source, projection.target
    work.spend(len(irreps) * prices.BRANCHING_MOMENT * (len(target.components) + target.u1s))
    above = moments(irreps)
    dims = above[:, 0]
    units = [_plain(2 * index_to_dynkin_index(kind)) for kind, _ in source.components]
    twice_t = above[:, 1 : 1 + len(units)] * np.array(units, dtype=object)
    indices = []
    for (kind, _), embedding_indices in zip(target.components, projection.index_matrix, strict=True):
        indices.append(twice_t @ np.array(embedding_indices, dtype=object) / (2 * index_to_dynkin_index(kind)))
    charges = np.array(irreps.charges, dtype=object).reshape(len(irreps), source.u1s)
    linear, quadratic = [], []
    for row in projection.matrix[target.semisimple_rank :]:
        mean = charges @ np.array(row[source.semisimple_rank :], dtype=object)
        spread = twice_t @ np.array(projection.squares(row), dtype=object)
        linear.append(dims * mean)
        quadratic.append(dims * mean * mean + spread)
    return np.stack([dims, *indices, *linear, *quadratic], axis=1)


def plethysm_moments(algebra: ReductiveType, base: Array, shape: Partition) -> Array:
    """The moments of a plethysm, from those of its representation, which is the fundamental of a U(d)."""
    d = int(base[0])
    boxes = sum(shape)
    dim = unitary_dimension(shape, d)
    index = unitary_index(shape, d)
    result: Array = base * index
    result[0] = dim
    for place in range(len(base) - 2 * algebra.u1s, len(base) - algebra.u1s):
        mean = Fraction(base[place]) / d
        result[place] = dim * boxes * mean
        result[place + algebra.u1s] += mean * mean * (dim * boxes**2 - d * index)
    return result


def _check(result: Sum, expected: Array, what: str) -> None:
    if (result.terms.counts < 0).any() or (total_moments(result) != expected).any():
        raise CheckError(f"{what} breaks the dimension or index sum rule")


def check_product(factors: Sequence[Sum], result: Sum) -> None:
    """Raise `CheckError` unless the result has the moments of this product."""
    expected = total_moments(factors[0])
    for factor in factors[1:]:
        expected = product_moments(result.algebra, expected, total_moments(factor))
    _check(result, expected, f"the product in {result.algebra}")


def check_branching(projection: Projection, rep: Sum, result: Sum) -> None:
    """Raise `CheckError` unless the result has the moments of this branching."""
    expected = rep.terms.counts.astype(object) @ branching_moments(projection, rep)
    _check(result, expected, f"the branching {projection}")


def check_plethysm(rep: Sum, shape: Partition, result: Sum) -> None:
    """Raise `CheckError` unless the result has the moments of this plethysm."""
    if len(rep):
        expected = plethysm_moments(rep.algebra, total_moments(rep), shape)
        _check(result, expected, f"the plethysm {partition_text(shape)}")
