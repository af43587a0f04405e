"""Queries about subalgebras and branching rules."""

from __future__ import annotations

from typing import TYPE_CHECKING, overload

from lietables.algebra import Embedding, Irrep, Representation, notes
from lietables.algebra.arrays import vectors
from lietables.algebra.core.algebra import RepLike, Step
from lietables.sheets import records
from lietables.store.errors import NotStoredError
from lietables.store.layout import Address
from lietables.subjects.branchings import lookup as decompositions
from lietables.subjects.branchings.lookup import Subalgebras
from lietables.subjects.reductive import lookup as reductive
from lietables.subjects.shared.queries import AlgebraLike, FamilyName, Queries, for_general_n, known_algebra
from lietables.subjects.shared.sums import Decomposition

if TYPE_CHECKING:
    from pandas import DataFrame

    from lietables.algebra.general.representation import GeneralAlgebra, GeneralLike
    from lietables.subjects.general.results import GeneralDecomposition

_NOTE_ON_TRINIFICATION = (
    "trinification has its matter in (3,3bar,1) + (3bar,1,3) + (1,3,3bar), so this has charges that no 27 of E6 gives; "
    "from another convention, conjugate a factor first"
)


def _is_foreign_to_trinification(embedding: Embedding, rep: Representation) -> bool:
    """Authors orient the three SU(3)s in several ways. In ours, the trialities of what E6 holds add up to zero."""
    if embedding.source.name != "SU(3)xSU(3)xSU(3)" or not (embedding.is_named and embedding.target.u1s):
        return False
    return any((sum(irrep.label[::2]) - sum(irrep.label[1::2])) % 3 for irrep, _ in rep)


class BranchingQueries(Queries):
    @overload
    def branch(  # type: ignore[overload-overlap]
        self, algebra: FamilyName | GeneralAlgebra, rep: GeneralLike, *steps: str
    ) -> GeneralDecomposition: ...

    @overload
    def branch(self, algebra: AlgebraLike, rep: RepLike, *steps: Step) -> Decomposition: ...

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

    def subalgebra_list(self, algebra: AlgebraLike) -> Subalgebras:
        """The maximal subalgebras, and whether they were `stored` or `computed`."""
        known = known_algebra(algebra)
        found = Subalgebras(*decompositions.subalgebras(self.source, known))
        found.algebra = known
        return found

    def subalgebras(self, algebra: AlgebraLike) -> DataFrame:
        """The maximal subalgebras up to automorphisms: the id that `branch` takes, type, kind and Dynkin's indices."""
        embeddings, _ = self.subalgebra_list(algebra)
        rows = [(found.id, found.target.name, found.kind, found.indices) for found in embeddings]
        return records.frame(["id", "algebra", "kind", "indices"], rows)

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
