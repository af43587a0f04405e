"""Columns for rows that are sums of irreps, and their sum rules. No Python runs for each term."""

from collections.abc import Sequence

import numpy as np

from lietables.algebra import Algebra, InputError, Irrep, Printer
from lietables.algebra.arrays import Array, coordinates, distinct_rows, magnitude, narrowed, vectors
from lietables.algebra.characters.sums import Sum
from lietables.algebra.characters.terms import WeightTerms
from lietables.algebra.core.sum_rules import moments
from lietables.store.layout import Block, number_column, numbers, text_column


def irreps_of(algebra: Algebra, labels: Array) -> list[Irrep]:
    """The irrep of each row of digits."""
    return [Irrep(algebra, label) for label in vectors(labels)]


def each_once(algebra: Algebra, weights: Array, denominator: int = 1) -> Sum:
    """The irreps with these highest weights as the rows of a sum, for work on whole columns."""
    terms = WeightTerms(coordinates(weights, algebra.rank), np.ones(len(weights), dtype=np.int64))
    return Sum(algebra, terms, denominator)


def sum_block(algebra: Algebra, keys: Array, owners: Array, terms: WeightTerms, denominator: int = 1) -> Block:
    """The block of rows whose terms are given all together, with the row that owns each."""
    if magnitude(terms.weights) >= 2**31:
        raise InputError("a digit or charge of the result is too large to store; it can only be queried")
    weights = terms.weights.astype(np.int64) if terms.weights.dtype == object else terms.weights
    first, entries = distinct_rows(weights)
    pool = each_once(algebra, weights[first], denominator)
    ranks = np.argsort(pool.order())
    order = np.argsort(owners.astype(np.int64) * len(pool) + ranks[entries])
    return {
        "key": keys,
        "count": np.bincount(owners, minlength=len(keys)),
        "terms/entry": narrowed(entries[order]),
        "terms/multiplicity": number_column(terms.counts[order]),
        "pool/key": narrowed(weights[first]),
        "pool/name": text_column(Printer().irreps(pool)),
        "pool/dim": number_column(pool.dims),
    }


def block_of_sums(algebra: Algebra, keys: Array, sums: Sequence[Sum], denominator: int = 1) -> Block:
    """The block with one of these sums in each row."""
    owners = np.repeat(np.arange(len(sums)), [len(rep) for rep in sums])
    terms = WeightTerms.joined([rep.over(denominator) for rep in sums])
    return sum_block(algebra, keys, owners, terms, denominator)


def _multiplicities(block: Block) -> Array:
    """Those that are too large for an integer column are stored as text."""
    column = block["terms/multiplicity"]
    return numbers(column) if column.dtype.kind == "S" else column.astype(np.int64)


def row_totals(block: Block, values: Array) -> Array:
    """For each row, the sum over its terms of multiplicity times the pool entry's row of `values`."""
    counts = block["count"].astype(np.int64)
    entries = block["terms/entry"]
    totals = np.zeros((len(counts), values.shape[1]), dtype=object)
    if not len(entries):
        return totals
    multiplicities = _multiplicities(block)
    has_terms = counts > 0
    starts = (np.cumsum(counts) - counts)[has_terms]
    scale = magnitude(multiplicities) * magnitude(counts)
    for place, column in enumerate(values.T):
        are_integers = set(map(type, column)) == {int}
        if are_integers and scale * magnitude(column) < 2**63:
            column = column.astype(np.int64)
        totals[has_terms, place] = np.add.reduceat(column[entries] * multiplicities, starts).tolist()
    return totals


def sum_rule_faults(algebra: Algebra, block: Block, expected: Array, denominator: int = 1) -> Array:
    """Rows that break a sum rule, or have a term with a wrong dimension or a multiplicity below one."""
    found = moments(each_once(algebra, block["pool/key"], denominator))
    dims = found[:, 0]
    wrong_in_pool = dims != numbers(block["pool/dim"])
    wrong_terms = wrong_in_pool[block["terms/entry"]] | (_multiplicities(block) < 1)
    faults: Array = (row_totals(block, found) != expected).any(axis=1)
    owners = np.repeat(np.arange(len(faults)), block["count"])
    faults[owners[wrong_terms]] = True
    return faults
