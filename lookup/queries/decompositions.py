"""Queries about tensor products, subalgebras and branching rules."""

from __future__ import annotations

from typing import TYPE_CHECKING

from lietables.algebra import Embedding, InputError, Irrep, Representation, notes
from lietables.algebra.arrays import vectors
from lietables.algebra.core.algebra import RepLike, Step
from lietables.lookup import decompositions, plethysms, records, reductive
from lietables.lookup.decompositions import Decomposition
from lietables.lookup.errors import NotStoredError
from lietables.lookup.layout import Address
from lietables.lookup.queries.base import AlgebraLike, Queries, known_algebra
from lietables.lookup.queries.general import for_general_n

if TYPE_CHECKING:
    from pandas import DataFrame

_NOTE_ON_TRINIFICATION = (
    "trinification has its matter in (3,3bar,1) + (3bar,1,3) + (1,3,3bar), so this has charges that no 27 of E6 gives; "
    "from another convention, conjugate a factor first"
)


def _is_foreign_to_trinification(embedding: Embedding, rep: Representation) -> bool:
    """Authors orient the three SU(3)s in several ways. In ours, the trialities of what E6 holds add up to zero."""
    if embedding.source.name != "SU(3)xSU(3)xSU(3)" or not (embedding.is_named and embedding.target.u1s):
        return False
    return any((sum(irrep.label[::2]) - sum(irrep.label[1::2])) % 3 for irrep, _ in rep)


class DecompositionQueries(Queries):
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
            return question.answered(stored or decompositions.product(self.source, question.algebra, factors))
        if len(factors) != 2 or factors[0] != factors[1]:
            raise InputError("only a square has a symmetric and an antisymmetric part; for higher powers see plethysm")
        return question.answered(plethysms.square(self.source, Representation(question.algebra, factors[0])))

    @for_general_n("general_branch")
    def branch(self, algebra: AlgebraLike, rep: RepLike, *steps: Step) -> Decomposition:
        """The restriction of a representation to a subalgebra. Several steps make a chain: docs/branching.md.

        >>> from lietables import Database
        >>> Database().branch("SO10", "16", "SU5xU1")
        (1)(-5) + (5bar)(3) + (10)(-1)
        """
        question = self.question(algebra, rep)
        embedding = question.embedding(steps)
        chosen = question.reps[0]
        if _is_foreign_to_trinification(embedding, chosen):
            question.notes.append(_NOTE_ON_TRINIFICATION)
            notes.tell([_NOTE_ON_TRINIFICATION])
        stored = reductive.stored_branching(self.source, embedding, chosen)
        return question.answered(stored or decompositions.branching(self.source, embedding, chosen))

    def subalgebra_list(self, algebra: AlgebraLike) -> tuple[list[Embedding], str]:
        """The maximal subalgebras, and whether they were `stored` or `computed`."""
        return decompositions.subalgebras(self.source, known_algebra(algebra))

    def subalgebras(self, algebra: AlgebraLike) -> DataFrame:
        """The maximal subalgebras up to automorphisms: the id that `branch` takes, type, kind and Dynkin's indices."""
        embeddings, _ = self.subalgebra_list(algebra)
        rows = [(found.id, found.target.name, found.kind, found.indices) for found in embeddings]
        return records.frame(["id", "algebra", "kind", "indices"], rows)

    def products(self, algebra: AlgebraLike) -> DataFrame:
        """The stored products of an algebra, a row for each. `attrs["complete_to"]` says how far none is missing."""
        known = known_algebra(algebra)
        table = self._table(Address("products", known.name))
        rows = []
        for row, key in enumerate(vectors(table["key"].read())):
            right, left = Irrep(known, key[: known.rank]), Irrep(known, key[known.rank :])
            result = decompositions.stored_sum(table, row, left.dim * right.dim)
            cells = (self._name(left), self._name(right), self._display.sum(result))
            rows.append(((left.sort_key(), right.sort_key()), cells))
        ordered = [cells for _, cells in sorted(rows)]
        return records.frame(["left", "right", "result"], ordered, complete_to=table.complete_to)

    def branchings(self, algebra: AlgebraLike, *steps: Step) -> DataFrame:
        """The stored branching rules to one subalgebra, a row for each."""
        embedding = self.question(algebra).embedding(steps)
        table = decompositions.table_behind(self.source.reading_all(), embedding)
        if table is None:
            address = Address("branchings", embedding.source.name, embedding.id)
            raise NotStoredError(f"{self.store.path} has no table {address.path}")
        irreps = [Irrep(embedding.source, label) for label in vectors(table["key"].read())]
        rows = []
        for irrep in sorted(irreps, key=Irrep.sort_key):
            result = decompositions.branching(self.source, embedding, irrep.as_sum())
            rows.append((self._name(irrep), self._display.sum(result)))
        return records.frame(["irrep", "result"], rows, complete_to=table.complete_to)
