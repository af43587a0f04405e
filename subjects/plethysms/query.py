"""Queries about plethysms, Schur functions and nuclei."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, overload

from lietables.algebra import InputError, Representation
from lietables.algebra.core.algebra import RepLike
from lietables.algebra.deferred import Deferred
from lietables.algebra.notation.partitions import as_partition
from lietables.sheets import records
from lietables.store.source import COMPUTED
from lietables.subjects.shared.queries import AlgebraLike, FamilyName, Queries, for_general_n
from lietables.subjects.shared.sums import Decomposition

if TYPE_CHECKING:
    from pandas import DataFrame

    from lietables.algebra.general.representation import GeneralAlgebra, GeneralLike
    from lietables.algebra.schur import expressions, functions, irreps, nuclei, reductions
    from lietables.algebra.schur.functions import Schur
    from lietables.algebra.schur.reductions import Reduction
    from lietables.subjects.general.results import GeneralDecomposition
    from lietables.subjects.plethysms import lookup as plethysms
    from lietables.subjects.plethysms.lookup import NuclearStates, SchurResult
else:
    expressions = Deferred("lietables.algebra.schur.expressions")
    irreps = Deferred("lietables.algebra.schur.irreps")
    plethysms = Deferred("lietables.subjects.plethysms.lookup")
    functions = Deferred("lietables.algebra.schur.functions")
    nuclei = Deferred("lietables.algebra.schur.nuclei")
    reductions = Deferred("lietables.algebra.schur.reductions")


class PlethysmQueries(Queries):
    @overload
    def plethysm(  # type: ignore[overload-overlap]
        self, algebra: FamilyName | GeneralAlgebra, rep: GeneralLike, partition: str | Sequence[int]
    ) -> GeneralDecomposition: ...

    @overload
    def plethysm(self, algebra: AlgebraLike, rep: RepLike, partition: str | Sequence[int]) -> Decomposition: ...

    @for_general_n("general_plethysm")
    def plethysm(self, algebra: AlgebraLike, rep: RepLike, partition: str | Sequence[int]) -> Decomposition:
        """The part of a tensor power with the symmetry of a partition, such as `{2,1}`, `sym3` or `alt2`."""
        question = self.question(algebra, rep)
        return question.answered(plethysms.plethysm(self.source, question.reps[0], as_partition(partition)))

    def schur(self, expression: str, rows: int | None = None) -> SchurResult:
        """The value of an expression in Schur functions, less the terms of more than `rows` rows.

        `*` is the outer product, `/` skews, `x` is the inner product, and `@` is plethysm in Littlewood's order.

        >>> from lietables import Database
        >>> Database().schur("{3}@{2}")
        {6} + {4,2}
        """
        return plethysms.schur(self.source, expression, rows)

    def schur_of(self, algebra: AlgebraLike, rep: RepLike, rows: int | None = None) -> SchurResult:
        """The Young diagrams, without full columns, of a representation of SU(N)."""
        return plethysms.SchurResult(functions.Schur.of(self.question(algebra, rep).reps[0]).cut(rows), COMPUTED)

    def schur_in(self, algebra: AlgebraLike, expression: str | Schur, rows: int | None = None) -> Decomposition:
        """An expression in Young diagrams as irreps of SU(N), SO(N) or Sp(N).

        In SO(N) and Sp(N) a diagram is a traceless tensor, and products and plethysms are the algebra's own.

        >>> from lietables import Database
        >>> Database().schur_in("SO7", "{1}*{1}")
        1 + 21 + 27
        """
        question = self.question(algebra)
        known = question.algebra
        if isinstance(expression, str) and known.is_simple and known.kind.family == "A":
            found = self.schur(expression, rows)
            return question.answered(Decomposition(found.in_algebra(known), found.source))
        if isinstance(expression, str) and not known.is_unitary and expressions.has_named_functions(expression):
            raise InputError(f"s, h and e are characters of U(N); for traceless tensors of {known} write {{2,1}}")

        def compute() -> Representation:
            tree = expressions.parse(expression) if isinstance(expression, str) else expression
            return irreps.as_irreps(known, tree, rows)

        if isinstance(expression, functions.Schur):
            return question.answered(Decomposition(compute(), COMPUTED))
        result, source = self.source.answer(None, compute, lambda: f"{expression} in {known}")
        return question.answered(Decomposition(result, source))

    def reduce(self, expression: str | Schur, chain: str) -> Reduction:
        """Irreps of U(n) or O(n), given by their diagrams, reduced along a chain such as `U7->O7` or `U4->ST`.

        >>> from lietables import Database
        >>> Database().reduce("{2}", "U3->O3")
        (2) + (0)
        """
        return reductions.reduced(self.schur(expression) if isinstance(expression, str) else expression, chain)

    def nuclear_states(self, a: int, z: int | None = None) -> NuclearStates:
        """The states of lowest oscillator energy of `a` nucleons, `z` of them protons; and where they came from."""
        states, source = plethysms.nuclei(self.source, a)
        if z is not None:
            states = nuclei.with_protons(states, a, z)
        found = plethysms.NuclearStates(states, source)
        found.a = a
        found.z = z
        return found

    def nuclei(self, a: int, z: int | None = None) -> DataFrame:
        """`nuclear_states` as a DataFrame: the irrep of U(3), Elliott's (p,q), and the irreps of S(A)."""
        states, source = self.nuclear_states(a, z)
        rows = [(state.u3, state.elliott, state.permutations) for state in states]
        return records.frame(["u3", "elliott", "sa"], rows, source=source)
