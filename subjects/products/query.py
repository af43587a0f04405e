"""Queries about tensor products."""

from __future__ import annotations

from typing import TYPE_CHECKING, overload

from lietables.algebra import InputError, Irrep, Representation
from lietables.algebra.arrays import vectors
from lietables.algebra.core.algebra import RepLike
from lietables.algebra.deferred import Deferred
from lietables.sheets import records
from lietables.store.layout import Address
from lietables.subjects.products import lookup as products
from lietables.subjects.reductive import lookup as reductive
from lietables.subjects.shared.queries import AlgebraLike, FamilyName, Queries, for_general_n, known_algebra
from lietables.subjects.shared.sums import Decomposition, stored_sum

if TYPE_CHECKING:
    from pandas import DataFrame

    from lietables.algebra.general.representation import GeneralAlgebra, GeneralLike
    from lietables.subjects.general.results import GeneralDecomposition
    from lietables.subjects.plethysms import lookup as plethysms
else:
    plethysms = Deferred("lietables.subjects.plethysms.lookup")


class ProductQueries(Queries):
    @overload
    def product(  # type: ignore[overload-overlap]
        self, algebra: FamilyName | GeneralAlgebra, *reps: GeneralLike, symmetry: bool = False
    ) -> GeneralDecomposition: ...

    @overload
    def product(self, algebra: AlgebraLike, *reps: RepLike, symmetry: bool = False) -> Decomposition: ...

    @for_general_n("general_product")
    def product(self, algebra: AlgebraLike, *reps: RepLike, symmetry: bool = False) -> Decomposition:
        """The tensor product of any number of representations. `symmetry` marks the two parts of a square.

        >>> from lietables import Database
        >>> Database().product("SU2", "1/2", "1")
        1/2 + 3/2
        """
        if not reps:
            raise InputError("a product needs at least one representation")
        question = self.question(algebra, *reps)
        factors = question.factors
        if not symmetry:
            stored = reductive.stored_product(self.source, question.algebra, factors)
            return question.answered(stored or products.product(self.source, question.algebra, factors))
        if len(factors) != 2 or factors[0] != factors[1]:
            raise InputError("only a square has a symmetric and an antisymmetric part; for higher powers see plethysm")
        return question.answered(plethysms.square(self.source, Representation(question.algebra, factors[0])))

    def products(self, algebra: AlgebraLike) -> DataFrame:
        """The stored products of an algebra, a row for each. `attrs["complete_to"]` says how far none is missing."""
        known = known_algebra(algebra)
        table = self._table(Address("products", known.name))
        rows = []
        for row, key in enumerate(vectors(table["key"].read())):
            right, left = Irrep(known, key[: known.rank]), Irrep(known, key[known.rank :])
            result = stored_sum(table, row, left.dim * right.dim)
            cells = (self._name(left), self._name(right), self._display.sum(result))
            rows.append(((left.sort_key(), right.sort_key()), cells))
        ordered = [cells for _, cells in sorted(rows)]
        return records.frame(["left", "right", "result"], ordered, complete_to=table.complete_to)
