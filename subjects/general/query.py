"""Queries about SU(N), SO(N) and Sp(N) for every N at once."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from lietables.algebra import InputError
from lietables.algebra.deferred import Deferred
from lietables.algebra.notation.partitions import as_partition
from lietables.sheets import records
from lietables.subjects.shared.queries import Queries

if TYPE_CHECKING:
    from pandas import DataFrame

    from lietables.algebra.general import GeneralAlgebra, representation
    from lietables.algebra.general.representation import GeneralLike
    from lietables.subjects.general import lookup as general
    from lietables.subjects.general.results import GeneralDecomposition, GeneralProperties
else:
    general = Deferred("lietables.subjects.general.lookup")
    representation = Deferred("lietables.algebra.general.representation")

_COLUMNS = ("name", "dim", "casimir", "dynkin_index", "anomaly", "conjugate", "reality", "from_n")


def refuse_filters(filters: Mapping[str, object]) -> None:
    """Most filters compare numbers, which for general N are formulas."""
    for name, value in filters.items():
        if value is not None:
            flag = name.replace("_", "-")
            raise InputError(
                f"--{flag} needs one algebra; for general N there are --max-boxes, --reality and --unbarred"
            )


class GeneralQueries(Queries):
    """`product`, `plethysm`, `branch`, `irrep`, `totals` and `irreps` come here when they are given a family."""

    def _shown(self, result: GeneralDecomposition) -> GeneralDecomposition:
        result.printer = self._display
        return result

    def general_product(
        self, algebra: str | GeneralAlgebra, *reps: GeneralLike, symmetry: bool = False
    ) -> GeneralDecomposition:
        """The tensor product for every N. The result says from which N it holds, and `at` gives it for one N.

        >>> from lietables import Database
        >>> found = Database().product("SU(N)", "N", "Nbar")
        >>> found, found.from_n, found.at(3)
        ({0} + {1;1}, 2, 1 + 8)
        """
        return self._shown(general.product(self.source, representation.GeneralAlgebra(algebra), reps, symmetry))

    def general_plethysm(
        self, algebra: str | GeneralAlgebra, rep: GeneralLike, partition: str | Sequence[int]
    ) -> GeneralDecomposition:
        """The part of a tensor power with the symmetry of a partition, for every N."""
        base = representation.GeneralAlgebra(algebra).rep(rep)
        return self._shown(general.plethysm(self.source, base, as_partition(partition)))

    def general_branch(self, algebra: str | GeneralAlgebra, rep: GeneralLike, *steps: str) -> GeneralDecomposition:
        """The restriction along a classical series or a chain of them, for every N. docs/general.md lists the series.

        >>> from lietables import Database
        >>> Database().branch("SO(N)", "adjoint", "SO(N-1)")
        {1} + {1,1}
        """
        return self._shown(general.branching(self.source, representation.GeneralAlgebra(algebra).rep(rep), steps))

    def general_totals(self, algebra: str | GeneralAlgebra, rep: GeneralLike) -> GeneralProperties:
        """The dimension, index and anomaly of any representation, as formulas in N."""
        return general.properties(self.source, representation.GeneralAlgebra(algebra).rep(rep))

    def general_irrep(self, algebra: str | GeneralAlgebra, irrep: GeneralLike) -> GeneralProperties:
        """The dimension, Casimir, index and anomaly of an irrep, as formulas in N.

        >>> from lietables import Database
        >>> Database().irrep("SU(N)", "sym2").casimir
        (N - 1)*(N + 2)/N
        """
        rep = representation.GeneralAlgebra(algebra).rep(irrep)
        if rep.as_irrep() is None:
            raise InputError(f"'{irrep}' is not a single irrep of {rep.group}; `totals` takes any representation")
        return general.properties(self.source, rep)

    def general_irrep_list(
        self,
        algebra: str | GeneralAlgebra,
        max_boxes: int | None = None,
        reality: str | None = None,
        unbarred: bool = False,
        **filters: object,
    ) -> general.IrrepList:
        """The properties of every irrep with at most `max_boxes` boxes, by default six."""
        refuse_filters(filters)
        return general.irrep_list(self.source, representation.GeneralAlgebra(algebra), max_boxes, reality, unbarred)

    def general_irreps(
        self,
        algebra: str | GeneralAlgebra,
        max_dim: None = None,
        *,
        max_boxes: int | None = None,
        reality: str | None = None,
        unbarred: bool = False,
        **filters: object,
    ) -> DataFrame:
        """`general_irrep_list` as a DataFrame, with the same filters. Its formulas are `Formula` objects."""
        found = self.general_irrep_list(algebra, max_boxes, reality, unbarred, max_dim=max_dim, **filters)
        rows = [
            (
                str(row.rep),
                row.dim,
                row.casimir,
                row.dynkin_index,
                row.anomaly,
                str(row.conjugate),
                row.reality,
                row.from_n,
            )
            for row in found.matches
        ]
        return records.frame(_COLUMNS, rows, max_boxes=found.max_boxes, source=found.source)
