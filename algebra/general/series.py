"""The classical series of subgroups, each given by what it makes of the defining irrep."""

from collections import Counter
from collections.abc import Sequence
from enum import Enum
from typing import NamedTuple

from lietables.algebra import prices, work
from lietables.algebra.errors import InputError
from lietables.algebra.exact.polynomials import Polynomial
from lietables.algebra.general import characters, restrictions
from lietables.algebra.general.diagrams import Counts, Diagram, table_order
from lietables.algebra.general.estimates import sampled
from lietables.algebra.general.groups import GeneralFactor, Group, Size, read_group
from lietables.algebra.general.irreps import GeneralIrrep

_SERIES = {
    "SU": "SU(N) to SO(N), Sp(N) or SU(N-1)xU(1); SU(N+M) to SU(N)xSU(M)xU(1); SU(NM) to SU(N)xSU(M)",
    "SO": "SO(N) to SO(N-1); SO(2N) to U(N); SO(N+M) and SO(NM) to SO(N)xSO(M); SO(NM) to Sp(N)xSp(M)",
    "Sp": "Sp(2N) to U(N); Sp(N+M) to Sp(N)xSp(M); Sp(NM) to Sp(N)xSO(M)",
}
# The families of two factors whose tensor product has the invariant form of a family.
_PRODUCTS = {"SU": [("SU", "SU")], "SO": [("SO", "SO"), ("Sp", "Sp")], "Sp": [("Sp", "SO"), ("SO", "Sp")]}


class Split(Enum):
    """What the defining irrep becomes, in the defining irreps V and W of the subgroup."""

    SAME = "V"
    ONE_LESS = "V + 1"
    DOUBLED = "V + conj(V)"
    SUM = "V + W"
    PRODUCT = "V x W"


class SubgroupSeries(NamedTuple):
    """The subgroup `target` of `source`, for every N."""

    source: GeneralFactor
    target: Group
    split: Split

    def __str__(self) -> str:
        return f"{self.source} -> {self.target}"

    def next_source(self) -> GeneralFactor:
        """The subgroup, as the start of a further step."""
        if self.target.has_u1 or len(self.target.factors) > 1:
            raise InputError(
                f"for general N a chain ends at {self.target}: it goes on only from one factor without a U(1), "
                "such as SU(N) or SO(N-1)"
            )
        return self.target.factors[0]

    def block_sizes(self) -> tuple[Polynomial, Polynomial]:
        """The sizes of the two diagonal blocks, where the subgroup has such."""
        first, *others = [factor.size.polynomial for factor in self.target.factors]
        return first, others[0] if others else Polynomial.constant(1)

    def irrep(self, parent: Diagram, diagrams: Sequence[Diagram]) -> GeneralIrrep:
        """A term of the branching of an irrep. Its charge follows from the boxes, since U(1) is diagonal."""
        in_first = diagrams[0].net_boxes
        if not self.target.has_u1:
            return GeneralIrrep(self.target, tuple(diagrams))
        if self.split is Split.DOUBLED:
            return GeneralIrrep(self.target, tuple(diagrams), Polynomial.constant(in_first))
        first, second = self.block_sizes()
        charge = second * in_first - first * (parent.net_boxes - in_first)
        return GeneralIrrep(self.target, tuple(diagrams), charge)

    def _restricted(self, diagram: Diagram) -> restrictions.Restricted:
        families = [factor.family for factor in self.target.factors]
        match self.split:
            case Split.SAME:
                return restrictions.to_real(families[0], diagram)
            case Split.ONE_LESS:
                return restrictions.to_one_less(diagram)
            case Split.DOUBLED:
                return restrictions.to_unitary(self.source.family, diagram)
            case Split.SUM:
                return restrictions.to_blocks(self.source.family, diagram)
        return characters.to_tensor_product(self.source.family, families, diagram)

    @work.request()
    def restrict(self, counts: Counts) -> Counter[GeneralIrrep]:
        """The branching of a sum of irreps at large N."""
        total: Counter[GeneralIrrep] = Counter()
        for diagram in sampled(sorted(counts, key=table_order)):
            terms = self._restricted(diagram)
            work.spend(prices.GENERAL_RESTRICTED_TERM * len(terms))
            for diagrams, count in terms.items():
                total[self.irrep(diagram, diagrams)] += counts[diagram] * count
        return total


def _split_to_one(source: GeneralFactor, target: GeneralFactor, has_u1: bool) -> Split | None:
    size = source.size
    if target.size == size and source.family == "SU" and target.family != "SU" and not has_u1:
        return Split.SAME
    if target == GeneralFactor(source.family, size._replace(shift=size.shift - 1)):
        is_known = source.family == "SU" or (source.family == "SO" and not has_u1)
        return Split.ONE_LESS if is_known else None
    doubled = Size(target.size.variable, 2 * target.size.scale, 2 * target.size.shift)
    if size == doubled and source.family != "SU" and target.family == "SU":
        return Split.DOUBLED
    return None


def _split_to_two(source: GeneralFactor, target: Group) -> Split | None:
    if sorted(factor.size for factor in target.factors) != [Size("M"), Size("N")]:
        return None
    families = tuple(factor.family for factor in target.factors)
    if source.size.variable == "N+M" and set(families) == {source.family}:
        return Split.SUM if source.family == "SU" or not target.has_u1 else None
    if source.size.variable == "NM" and families in _PRODUCTS[source.family] and not target.has_u1:
        return Split.PRODUCT
    return None


def read_chain(source: GeneralFactor, steps: Sequence[object]) -> tuple[SubgroupSeries, ...]:
    """The series from a family to its first subgroup, from that to the second, and so on.

    >>> [str(series) for series in read_chain(GeneralFactor("SU", Size("N", 2)), ["Sp(2N)", "U(N)"])]
    ['SU(2N) -> Sp(2N)', 'Sp(2N) -> U(N)']
    """
    chain = [read_series(source, steps[:1])]
    for step in steps[1:]:
        chain.append(read_series(chain[-1].next_source(), [step]))
    return tuple(chain)


def read_series(source: GeneralFactor, steps: Sequence[object]) -> SubgroupSeries:
    """The series from a family to the subgroup that the one step names.

    >>> read_series(GeneralFactor("SO", Size("N", 2)), ["U(N)"]).split.value
    'V + conj(V)'
    """
    known = f"the series for general N are {_SERIES[source.family]}"
    if len(steps) != 1:
        raise InputError(f"give one subgroup of {source}: {known}")
    try:
        target = read_group(str(steps[0]))
    except InputError:
        raise InputError(f"'{steps[0]}' is no subgroup of {source} for every N: {known}") from None
    if len(target.factors) == 1:
        split = _split_to_one(source, target.factors[0], target.has_u1)
    else:
        split = _split_to_two(source, target)
    if target.is_unitary and split is not Split.DOUBLED:
        split = None
    if split is None:
        raise InputError(f"there is no rule from {source} to {target}: {known}")
    return SubgroupSeries(source, target, split)
