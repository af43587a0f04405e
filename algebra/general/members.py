"""A sum for general N as ordinary irreps of one member of its family, with the usual charges."""

from collections import Counter
from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import product
from math import gcd, prod
from typing import NamedTuple

from lietables.algebra import notes, prices, work
from lietables.algebra.arrays import Vector
from lietables.algebra.core.algebra import Algebra
from lietables.algebra.core.representation import Representation
from lietables.algebra.errors import CheckError, InputError
from lietables.algebra.general.diagrams import Diagram
from lietables.algebra.general.groups import GeneralFactor, Group, Values, values_text
from lietables.algebra.general.irreps import GeneralIrrep
from lietables.algebra.general.modification import highest_weights, kind_at, modified
from lietables.algebra.general.series import Split, SubgroupSeries


class _Part(NamedTuple):
    """What one factor gives to an ordinary irrep."""

    label: Vector
    charges: Vector
    sign: int


def require_member(factor: GeneralFactor, values: Values) -> None:
    """Refuse N and M for which there is no such group."""
    if factor.exists(values):
        return
    reason = "must be even" if factor.size.value(values) > 0 else "must be positive"
    raise InputError(f"there is no {factor} at {values_text(values)}: the size of its matrices {reason}")


def member_algebra(group: Group, values: Values) -> Algebra:
    """The ordinary algebra, without trivial factors. An SO(2) is a U(1), and comes before any other."""
    words = []
    for factor in group.factors:
        require_member(factor, values)
        size = factor.size.value(values)
        if group.is_unitary:
            return Algebra(f"U({size})")
        if size > 1:
            words.append(f"{factor.family}({size})")
    if group.has_u1:
        words.append("U(1)")
    if not words:
        raise InputError(f"{group} is the trivial group at {values_text(values)}")
    with notes.silenced():
        return Algebra("x".join(words))


class Member:
    """One member of a group for general N. If it is the end of a `chain`, it has the charges of the tables."""

    def __init__(self, group: Group, values: Values, chain: Sequence[SubgroupSeries] = ()) -> None:
        self.group = group
        self.values = values
        self.chain = chain
        self.series = chain[-1] if chain else None
        for series in chain:
            require_member(series.source, values)
        self.algebra = member_algebra(group, values)
        self.sizes = [factor.size.value(values) for factor in group.factors]
        self.vector_charge = self._vector_charge()
        self.divisor = self._divisor()

    @property
    def _circles(self) -> int:
        """How many factors are SO(2)."""
        pairs = zip(self.group.factors, self.sizes, strict=True)
        return sum((factor.family, size) == ("SO", 2) for factor, size in pairs)

    def _vector_charge(self) -> int:
        """The tables of SO(n) double the charge of a block SO(2), so that spinors have whole ones."""
        if self.series is None or self.series.source.family != "SO" or self.series.split is Split.PRODUCT:
            return 1
        return 2 if self._circles == 1 else 1

    def _divisor(self) -> int:
        """The tables of SU(n) have the least whole charges, positive on the larger block."""
        if self.series is None or not self.group.has_u1 or self.series.split is Split.DOUBLED:
            return 1
        first, second = (int(size.at(self.values.__getitem__)) for size in self.series.block_sizes())
        return gcd(first, second) if first >= second else -gcd(first, second)

    def _is_so8_to_so7(self, series: SubgroupSeries) -> bool:
        """Whether this step goes from SO(8) to SO(7)."""
        factors = [series.source, *series.target.factors]
        members = {(factor.family, factor.size.value(self.values)) for factor in factors}
        return members >= {("SO", 8), ("SO", 7)}

    @property
    def notes(self) -> list[str]:
        """The conventions that the formulas for general N do not show."""
        found = []
        if self._circles:
            found.append(
                f"SO(2) is U(1), and its vector has the charges {self.vector_charge} and -{self.vector_charge}"
            )
        if self.divisor != 1:
            found.append(f"the charges for general N are divided by {self.divisor}, to be those of the usual tables")
        if self.series and self.series.split is Split.DOUBLED and self.group.has_u1 and not self.group.is_unitary:
            found.append("the charges count boxes, as in U(N); the usual tables may scale them otherwise")
        if any(map(self._is_so8_to_so7, self.chain)):
            found.append("this SO(7) has 8_v -> 1 + 7, unlike the one that `branch SO8` takes by default")
        return found

    def _parts(self, factor: GeneralFactor, diagram: Diagram, size: int) -> list[_Part]:
        standard = modified(factor.family, diagram, size)
        if standard is None:
            return []
        weights = highest_weights(factor.family, standard.diagram, size)
        if kind_at(factor.family, size):
            return [_Part(label, (), standard.sign) for label in weights]
        return [_Part((), tuple(self.vector_charge * own for own in charges), standard.sign) for charges in weights]

    @work.request()
    def representation(self, counts: Mapping[GeneralIrrep, int]) -> Representation:
        """The sum after the modification rules, in which all negative terms must cancel."""
        work.spend(len(counts) * (prices.TERM_AT_ONE_N + prices.DIGIT_AT_ONE_N * self.algebra.rank))
        total: Counter[tuple[Vector, tuple[Fraction, ...]]] = Counter()
        for irrep, count in counts.items():
            last = [] if irrep.charge is None else [irrep.charge.at(self.values.__getitem__) / self.divisor]
            for parts in product(*map(self._parts, self.group.factors, irrep.diagrams, self.sizes)):
                label = tuple(digit for part in parts for digit in part.label)
                charges = [Fraction(charge) for part in parts for charge in part.charges]
                total[label, (*charges, *last)] += count * prod(part.sign for part in parts)
        irreps = {self.algebra.from_label(*weight): count for weight, count in total.items() if count}
        result = self.algebra.sum_of(irreps)
        expected = sum(count * irrep.dim_at(self.values) for irrep, count in counts.items())
        if min(irreps.values(), default=0) < 0 or result.dim != expected:
            raise CheckError(f"the modification rules give no representation of dimension {expected} of {self.algebra}")
        return result
