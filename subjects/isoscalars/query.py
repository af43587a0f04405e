"""Queries about couplings and states in the basis of a subalgebra: docs/subgroups.md."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from lietables.algebra import Algebra, Embedding, Irrep
from lietables.algebra.core.algebra import RepLike, Step
from lietables.algebra.deferred import Deferred
from lietables.subjects.couplings.query import StateQueries, Vev, tell_of_names
from lietables.subjects.shared.queries import AlgebraLike

if TYPE_CHECKING:
    from lietables.algebra import states
    from lietables.algebra.states import Isoscalars, LabelledStates, Terms, de_swart
    from lietables.subjects.isoscalars import lookup as isoscalars
else:
    states = Deferred("lietables.algebra.states")
    de_swart = Deferred("lietables.algebra.states.de_swart")
    isoscalars = Deferred("lietables.subjects.isoscalars.lookup")


class SubgroupQueries(StateQueries):
    """Several steps make a chain, whose earlier steps then tell repeated multiplets apart."""

    def isoscalars(
        self,
        algebra: AlgebraLike,
        left: RepLike,
        right: RepLike,
        *steps: Step,
        into: RepLike | None = None,
        phases: str | None = None,
    ) -> Isoscalars:
        """The isoscalar factors of each irrep in a product, or only of `into`, as a list of `Isoscalar`.

        Times the coefficients of the subalgebra they give those of the algebra. `phases` may be `de-swart`.

        >>> from lietables import Database
        >>> Database().isoscalars("SU5", "5", "5bar", "SM", into="1")[0].value
        -sqrt(2/5)
        """
        question = self.question(algebra, *([left, right] if into is None else [left, right, into]))
        first, second, *chosen = question.irreps
        embedding = question.embedding(steps)
        is_de_swart = de_swart.wants_de_swart(phases, question.algebra, embedding)
        only = chosen[0] if chosen else None
        found = isoscalars.isoscalars(self.source, first, second, embedding, only, question.printer)
        tell_of_names([irrep for irrep, _ in found.copies()], question.printer)
        return states.isoscalars_of_de_swart(found) if is_de_swart else found

    def states_under(self, algebra: AlgebraLike, irrep: RepLike, *steps: Step) -> LabelledStates:
        """Each state of an irrep with its multiplet under a subalgebra, as a list of `LabelledState`.

        >>> from lietables import Database
        >>> [state.multiplet for state in Database().states_under("SU3", "3", "SU2xU1")]
        [(1)(-2), (2)(1), (2)(1)]
        """
        question = self.question(algebra, irrep)
        chosen = question.irreps[0]
        embedding = question.embedding(steps)
        found, _ = self.source.answer(
            None, lambda: states.states_under(chosen, embedding, question.printer), lambda: "a basis of multiplets"
        )
        return found

    def invariant_terms(
        self,
        algebra: AlgebraLike,
        *irreps: RepLike,
        under: Step | Sequence[Step],
        statistics: str | None = None,
        vev: Vev | Sequence[Vev] | None = None,
        through: str | Irrep | Sequence[RepLike] = (),
    ) -> Terms:
        """Each of the `invariants` as a sum of those of the subalgebra `under`, as a list of `Term`.

        >>> from lietables import Database
        >>> terms = Database().invariant_terms("SU5", "5bar", "10", "45bar", under="SM")
        >>> [term.ratio for term in terms if str(term.multiplets[2]) == "(1,2)(-1/2)"]
        [-3, 1]
        """
        question = self.question(algebra, *irreps)
        embedding = question.embedding([under] if isinstance(under, str | Algebra | Embedding) else under)
        tensors = self.invariants(algebra, *irreps, statistics=statistics, vev=vev, through=through)
        return states.terms_under(tensors, embedding)
