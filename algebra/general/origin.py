"""The question behind a sum for general N, which is asked again for a small N."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from lietables.algebra.general import evaluation
from lietables.algebra.general.diagrams import Counts
from lietables.algebra.general.evaluation import Evaluator
from lietables.algebra.general.groups import GeneralFactor, Group
from lietables.algebra.general.irreps import GeneralIrrep
from lietables.algebra.general.series import SubgroupSeries, read_chain
from lietables.algebra.notation import trees


class Origin(NamedTuple):
    """The question that a sum answers: a `tree` of irreps of one `factor`, perhaps restricted along a `series`.

    In a chain that is the last step, and the others are `earlier`. At small N a tensor in the question may vanish,
    which the terms of the answer do not show.
    """

    factor: GeneralFactor
    tree: trees.Tree
    series: SubgroupSeries | None = None
    earlier: tuple[SubgroupSeries, ...] = ()

    @property
    def chain(self) -> tuple[SubgroupSeries, ...]:
        """Every step of the restriction."""
        return (*self.earlier, self.series) if self.series else ()

    def restricted(self, steps: Sequence[object]) -> Origin:
        """The same question, with further steps to the subgroups of these names."""
        source = self.series.next_source() if self.series else self.factor
        *earlier, last = self.chain + read_chain(source, steps)
        return self._replace(series=last, earlier=tuple(earlier))

    @property
    def group(self) -> Group:
        """The group of the terms."""
        return self.series.target if self.series else Group((self.factor,))

    def as_irreps(self, counts: Counts) -> dict[GeneralIrrep, int]:
        """Diagrams of the factor as its irreps."""
        group = Group((self.factor,))
        return {GeneralIrrep(group, (diagram,)): count for diagram, count in counts.items()}

    def evaluated(self, size: int | None = None) -> Mapping[GeneralIrrep, int]:
        """The terms; given a `size` of the factor, without the tensors of the question that vanish there."""
        counts = Evaluator(self.factor, size).value(self.tree)
        return evaluation.chain(self.chain, counts) if self.series else self.as_irreps(counts)
