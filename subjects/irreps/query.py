"""Queries about an algebra and its irreps."""

from __future__ import annotations

from typing import TYPE_CHECKING, overload

from lietables.algebra import InputError
from lietables.algebra.core.algebra import RepLike
from lietables.sheets import records
from lietables.subjects.irreps import lookup as irreps
from lietables.subjects.irreps.lookup import Properties, SingletCounts
from lietables.subjects.irreps.records import AlgebraFacts
from lietables.subjects.irreps.totals import Totals, totals
from lietables.subjects.irreps.weights import WeightSystem, weight_system
from lietables.subjects.shared.queries import AlgebraLike, FamilyName, Queries, for_general_n, known_algebra

if TYPE_CHECKING:
    from pandas import DataFrame

    from lietables.algebra.general.representation import GeneralAlgebra, GeneralLike
    from lietables.subjects.general.results import GeneralProperties


class IrrepQueries(Queries):
    def algebra(self, algebra: AlgebraLike, basis: str = "dynkin") -> AlgebraFacts:
        """The rank, dimension, Cartan matrix, metric, Coxeter numbers and roots of an algebra, as plain data.

        Roots are in the `dynkin`, `alpha` or `orthogonal` basis, and long ones have squared length 2 in the metric.

        >>> from lietables import Database
        >>> Database().algebra("G2", basis="alpha")["highest_root"]
        [3, 2]
        """
        return AlgebraFacts(records.algebra_record(known_algebra(algebra), self.printer, basis))

    @overload
    def irrep(  # type: ignore[overload-overlap]
        self, algebra: FamilyName | GeneralAlgebra, irrep: GeneralLike
    ) -> GeneralProperties: ...

    @overload
    def irrep(self, algebra: AlgebraLike, irrep: RepLike) -> Properties: ...

    @for_general_n("general_irrep")
    def irrep(self, algebra: AlgebraLike, irrep: RepLike) -> Properties:
        """The index, Casimir and other numbers of an irrep of a simple algebra, normalised as in `Irrep`.

        >>> from lietables import Database
        >>> Database().irrep("SU5", "10").casimir
        Fraction(18, 5)
        """
        question = self.question(algebra, irrep)
        chosen = question.reps[0].as_irrep()
        if chosen is None or not question.algebra.is_simple:
            raise InputError(f"'{irrep}' is not a single irrep of a simple algebra; `totals` takes any representation")
        return irreps.properties(self.source, chosen)

    @overload
    def totals(  # type: ignore[overload-overlap]
        self, algebra: FamilyName | GeneralAlgebra, rep: GeneralLike
    ) -> GeneralProperties: ...

    @overload
    def totals(self, algebra: AlgebraLike, rep: RepLike) -> Totals: ...

    @for_general_n("general_totals")
    def totals(self, algebra: AlgebraLike, rep: RepLike) -> Totals:
        """The dimension, and for each simple factor the index and anomaly, of any representation.

        >>> from lietables import Database
        >>> Database().totals("SU5", "5bar + 10").anomalies
        (0,)
        """
        return totals(self.source, self.question(algebra, rep).reps[0])

    def singlets(self, algebra: AlgebraLike, irrep: RepLike) -> SingletCounts:
        """How many singlets an irrep holds, under each subalgebra for which the file counts them."""
        return SingletCounts(irreps.singlet_counts(self.source, self.question(algebra, irrep).irreps[0]))

    def weight_system(
        self, algebra: AlgebraLike, irrep: RepLike, dominant: bool = False, basis: str = "dynkin"
    ) -> WeightSystem:
        """The weights of an irrep by level, or its `dominant` ones, as columns. They are never stored."""
        chosen = self.question(algebra, irrep).irreps[0]
        found, _ = self.source.answer(
            None, lambda: weight_system(chosen, dominant, basis, self.printer), lambda: "a weight system"
        )
        return found

    def weights(self, algebra: AlgebraLike, irrep: RepLike, dominant: bool = False, basis: str = "dynkin") -> DataFrame:
        """The weights by level, in the `dynkin`, `alpha` or `orthogonal` basis. They are always computed."""
        found = weight_system(self.question(algebra, irrep).irreps[0], dominant, basis, self.printer)
        rows = list(zip(found.levels, found.weights, found.multiplicities, strict=True))
        return records.frame(["level", "weight", "multiplicity"], rows)
