"""The sum of diagrams that a tree stands for, with each product, plethysm and branching checked by its dimension."""

from collections import Counter
from collections.abc import Mapping, Sequence
from functools import reduce
from typing import NamedTuple

from lietables.algebra import prices, work
from lietables.algebra.errors import CheckError
from lietables.algebra.general import plethysms, products
from lietables.algebra.general.diagrams import SINGLET, Counts, Diagram, most_boxes, require_boxes, vanishes
from lietables.algebra.general.estimates import growing
from lietables.algebra.general.groups import GeneralFactor
from lietables.algebra.general.irreps import GeneralIrrep
from lietables.algebra.general.numbers import dimension_at
from lietables.algebra.general.reading import diagram_of
from lietables.algebra.general.series import SubgroupSeries
from lietables.algebra.limits import limits
from lietables.algebra.notation import trees
from lietables.algebra.symmetric.partitions import Partition, unitary_dimension

# Sum rules compare dimensions here, far beyond any bound. Both are even, for Sp(N).
_LARGE = {"N": 1_000_002, "M": 300_008}


def _dimension(factor: GeneralFactor, counts: Counts) -> int:
    work.spend(prices.GENERAL_DIMENSION * len(counts))
    size = factor.size.value(_LARGE)
    return sum(count * dimension_at(factor.family, diagram, size) for diagram, count in counts.items())


def _require(holds: bool, what: str) -> None:
    if not holds:
        raise CheckError(f"the dimensions in {what} do not add up")


def check_product(factor: GeneralFactor, left: Counts, right: Counts, result: Counts) -> None:
    """Raise `CheckError` unless the result has the dimension of the product."""
    expected = _dimension(factor, left) * _dimension(factor, right)
    _require(_dimension(factor, result) == expected, f"a product of {factor}")


def check_plethysm(factor: GeneralFactor, base: Counts, shape: Partition, result: Counts) -> None:
    """Raise `CheckError` unless the result has the dimension of the plethysm."""
    expected = unitary_dimension(shape, _dimension(factor, base))
    _require(_dimension(factor, result) == expected, f"a plethysm of {factor}")


def check_branching(series: SubgroupSeries, parent: Counts, result: Mapping[GeneralIrrep, int]) -> None:
    """Raise `CheckError` unless the result has the dimension of the parent."""
    work.spend(prices.GENERAL_DIMENSION * len(result))
    found = sum(count * irrep.dim_at(_LARGE) for irrep, count in result.items())
    _require(found == _dimension(series.source, parent), f"a branching {series}")


def product(factor: GeneralFactor, left: Counts, right: Counts) -> Counts:
    """The tensor product, checked."""
    result = products.product(factor.family, left, right)
    check_product(factor, left, right, result)
    return result


def plethysm(factor: GeneralFactor, base: Counts, shape: Partition) -> Counts:
    """A plethysm, checked."""
    result = plethysms.plethysm(factor.family, base, shape)
    check_plethysm(factor, base, shape, result)
    return result


def branching(series: SubgroupSeries, parent: Counts) -> Mapping[GeneralIrrep, int]:
    """A branching, checked."""
    result = series.restrict(parent)
    check_branching(series, parent, result)
    return result


def chain(steps: Sequence[SubgroupSeries], parent: Counts) -> Mapping[GeneralIrrep, int]:
    """One branching after another."""
    for series in steps[:-1]:
        parent = {irrep.diagram: count for irrep, count in branching(series, parent).items()}
    return branching(steps[-1], parent)


def diagrams_in(factor: GeneralFactor, tree: trees.Tree) -> list[Diagram]:
    """The distinct irreps that are written in a tree."""
    return list(dict.fromkeys(diagram_of(factor, term) for term in dict.fromkeys(trees.terms(tree))))


class Evaluator(NamedTuple):
    """Evaluates trees at large N. Given a `size`, a written tensor that vanishes at that size counts as zero."""

    factor: GeneralFactor
    size: int | None = None

    def _written(self, term: trees.IrrepNode) -> Counts:
        diagram = diagram_of(self.factor, term)
        if self.size is not None and vanishes(self.factor.family, diagram, self.size):
            return {}
        return {diagram: 1}

    def _multiplied(self, factors: list[Counts]) -> Counts:
        require_boxes(sum(map(most_boxes, factors)), "the product")
        return reduce(lambda left, right: product(self.factor, left, right), factors)

    @work.request()
    def power(self, base: Counts, exponent: int) -> Counts:
        """A tensor power."""
        limits.require("power", exponent, "the exponent")
        require_boxes(most_boxes(base) * exponent, "the product")
        total: Counts = {SINGLET: 1}
        for factor in growing([base] * exponent):
            total = product(self.factor, total, factor)
        return total

    @work.request()
    def value(self, tree: trees.Tree) -> Counts:
        """The multiplicity of each diagram."""
        match tree:
            case trees.IrrepNode():
                return self._written(tree)
            case trees.Added(parts):
                total: Counter[Diagram] = Counter()
                for part in parts:
                    total.update(self.value(part))
                return total
            case trees.Multiplied(parts):
                return self._multiplied([self.value(part) for part in parts])
            case trees.Power(base, exponent):
                return self.power(self.value(base), exponent)
            case trees.Copies(base, times) if times:
                return {diagram: times * count for diagram, count in self.value(base).items()}
            case trees.Symmetrised(base, shape):
                return plethysm(self.factor, self.value(base), shape)
        return {}
