"""Tensor products, from the file where it has them."""

from collections.abc import Sequence

from lietables.algebra import Algebra, Representation
from lietables.algebra.characters.sums import Sum, multiplied_out
from lietables.algebra.core.sum_rules import check_product
from lietables.algebra.irreps.highest import HighestWeight
from lietables.store.layout import Address
from lietables.store.source import Source
from lietables.store.tables import Table
from lietables.subjects.shared.sums import Decomposition, stored_or_conjugate


def product_key(a: HighestWeight, b: HighestWeight) -> list[int]:
    """The labels of both factors: the smaller first, by dimension and then by label."""
    return list(a.label + b.label if (a.dim, a.label) <= (b.dim, b.label) else b.label + a.label)


def _stored_pair(table: Table, a: HighestWeight, b: HighestWeight) -> Sum | None:
    if a.dim == 1 or b.dim == 1:
        return Sum.of(a.algebra, {b if a.dim == 1 else a: 1})
    found = stored_or_conjugate(table, (a, b), product_key, a.dim * b.dim)
    return None if found is None else found.columns


def _stored_product(table: Table, factors: Sequence[Sum]) -> Sum | None:
    """The product, if every pair of irreps on the way to it is stored."""
    total = factors[0]
    for factor in factors[1:]:
        parts = []
        for a, a_count in total.items():
            for b, b_count in factor.items():
                pair = _stored_pair(table, a, b)
                if pair is None:
                    return None
                parts.append(pair.copies(a_count * b_count))
        total = Sum.added(total.algebra, parts)
    return total


def product(source: Source, algebra: Algebra, factors: Sequence[Sum]) -> Decomposition:
    def compute() -> Sum:
        result = multiplied_out(factors)
        check_product(factors, result)
        return result

    table = source.table(Address("products", algebra.name))
    stored = _stored_product(table, factors) if table and len(factors) > 1 else None
    columns, origin = source.answer(stored, compute, lambda: f"this product of {algebra}")
    return Decomposition(Representation(algebra, columns), origin)
