"""Queries about higher indices and traces."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from lietables.algebra.core.algebra import RepLike
from lietables.algebra.deferred import Deferred
from lietables.subjects.shared.queries import AlgebraLike, Queries, known_algebra

if TYPE_CHECKING:
    from lietables.subjects.traces import lookup as traces
    from lietables.subjects.traces.lookup import FactorIndices, Indices, Traces
else:
    traces = Deferred("lietables.subjects.traces.lookup")


class TraceQueries(Queries):
    def indices(self, algebra: AlgebraLike, rep: RepLike) -> Indices | FactorIndices:
        """The Dynkin index of each order, as a dict. The second is 2T(R); `Indices` defines the others.

        An algebra that is not simple has them for each factor, as `FactorIndices`.

        >>> from lietables import Database
        >>> found = Database().indices("SU3", "6")
        >>> found, found.contractions["d44RA"], found.source
        ({'2': 5, '3': 7}, Fraction(255, 2), 'stored')
        """
        chosen = self.question(algebra, rep).reps[0]
        if len(chosen.algebra.components) != 1 or chosen.algebra.u1s:
            found = traces.factor_indices(self.source, chosen)
            found.rep = chosen
            return found
        return traces.indices(self.source, chosen)

    def traces(self, algebra: AlgebraLike, rep: RepLike | None = None, orders: int | Sequence[int] = ()) -> Traces:
        """Tr Fⁿ in `rep` as a polynomial in t2, t3, ..., the basic traces in the smallest irrep.

        Without `rep` these are the trace identities: the other traces in the smallest irrep itself.

        >>> from lietables import Database
        >>> Database().traces("G2"), Database().traces("SU7", "adjoint", orders=[4])
        ({4: t2**2/4}, {4: 6*t2**2 + 14*t4})
        """
        if isinstance(orders, int):
            orders = [orders]
        if rep is None:
            return traces.trace_identities(self.source, known_algebra(algebra), orders)
        return traces.traces(self.source, self.question(algebra, rep).reps[0], orders)
