"""A sum of irreps as columns. Its arithmetic, order, dimensions and names all work on whole columns."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import cached_property, reduce
from math import gcd, lcm
from typing import NamedTuple, TypeVar

import numpy as np

from lietables.algebra import work
from lietables.algebra.arrays import Array, Vector, coordinates, distinct_rows, exact_product, integers, vectors
from lietables.algebra.characters import products
from lietables.algebra.characters.terms import WeightTerms
from lietables.algebra.characters.weights import all_weights, dominant_weights
from lietables.algebra.irreps.highest import HighestWeight, printed_names
from lietables.algebra.irreps.invariants import FactColumns, fact_columns
from lietables.algebra.irreps.name_columns import NameColumn, name_column
from lietables.algebra.irreps.names import Name, names_by_dimension
from lietables.algebra.roots.cartan import CartanType
from lietables.algebra.roots.reductive import ReductiveType, Spelling

# From this many terms on, work on whole columns beats work term by term, whose results are remembered.
MANY_TERMS = 300
Highest = TypeVar("Highest", bound=HighestWeight)


class Printed(NamedTuple):
    """The name and dimension of each term, as a file stores them."""

    names: Sequence[str]
    dims: Sequence[int]


class FactorColumn(NamedTuple):
    """The distinct labels that a sum has in one simple factor, their numbers, and which of them each term has."""

    kind: CartanType
    labels: Array
    facts: FactColumns
    which: Array

    def reordered(self, order: Array) -> FactorColumn:
        """The terms in another order. If no two share a label, the labels move too: sorted ones are named faster."""
        which = self.which[order]
        if len(which) > len(self.labels):
            return self._replace(which=which)
        facts = FactColumns(*[column[which] for column in self.facts])
        return FactorColumn(self.kind, self.labels[which], facts, np.arange(len(which)))

    def sort_keys(self) -> list[Array]:
        """What each term's irrep adds to the sums by which the tables are ordered."""
        dims, indices, classes = self.facts
        return [column[self.which] for column in (dims, indices, classes[:, -1], classes[:, 0])]


def _exact_sum(left: Array, right: Array) -> Array:
    return integers(left + right)


class Sum:
    """`terms` has a row for each distinct irrep: its Dynkin digits, then its charges times `denominator`.

    A sum that comes with its `printed` names is in the order of the tables already.
    """

    def __init__(
        self, algebra: ReductiveType, terms: WeightTerms, denominator: int = 1, printed: Printed | None = None
    ) -> None:
        self.algebra = algebra
        self.terms = terms
        self.denominator = denominator
        self.printed = printed
        self._in_order = printed is not None or terms.size < 2

    @classmethod
    def of(cls, algebra: ReductiveType, counts: Mapping[Highest, int]) -> Sum:
        """The sum with these multiplicities."""
        denominator = lcm(*(charge.denominator for irrep in counts for charge in irrep.charges))
        rows = {}
        for irrep, count in counts.items():
            charges = tuple([int(charge * denominator) for charge in irrep.charges])
            rows[irrep.label + charges] = count
        return cls(algebra, WeightTerms.of(rows, algebra.rank), denominator)

    @classmethod
    def neutral(cls, algebra: ReductiveType, *labels: Vector) -> Sum:
        """The sum of the irreps with these labels and no charges. A label may be repeated."""
        weights = coordinates([label + (0,) * algebra.u1s for label in labels], algebra.rank)
        terms = WeightTerms(weights, np.ones(len(labels), dtype=np.int64))
        return cls(algebra, terms.collected())

    @classmethod
    def singlet(cls, algebra: ReductiveType) -> Sum:
        """The trivial irrep."""
        return cls.neutral(algebra, (0,) * algebra.semisimple_rank)

    @classmethod
    def added(cls, algebra: ReductiveType, parts: Sequence[Sum]) -> Sum:
        """The direct sum of any number of sums."""
        if not parts:
            return cls.neutral(algebra)
        if len(parts) == 1:
            return parts[0]
        denominator = lcm(*(part.denominator for part in parts))
        terms = WeightTerms.joined([part.over(denominator) for part in parts])
        return cls(algebra, terms.collected(), denominator)

    def __len__(self) -> int:
        return self.terms.size

    @cached_property
    def _key(self) -> frozenset[tuple[Vector, int]]:
        return frozenset(self.over(self.least_denominator).as_dict().items())

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Sum):
            return NotImplemented
        same_units = self.algebra == other.algebra and self.least_denominator == other.least_denominator
        return same_units and self._key == other._key

    def __hash__(self) -> int:
        return hash(self._key)

    # Columns

    @property
    def labels(self) -> Array:
        """The Dynkin digits of each term."""
        return self.terms.weights[:, : self.algebra.semisimple_rank]

    @property
    def scaled_charges(self) -> Array:
        """The charges of each term, times `denominator`."""
        return self.terms.weights[:, self.algebra.semisimple_rank :]

    @property
    def charges(self) -> list[tuple[Fraction, ...]]:
        """The charges of each term."""
        if not self.algebra.u1s:
            return [()] * len(self)
        rows = vectors(self.scaled_charges)
        exact = {row: tuple([Fraction(charge, self.denominator) for charge in row]) for row in set(rows)}
        return [exact[row] for row in rows]

    @property
    def least_denominator(self) -> int:
        """The least common denominator of the charges."""
        if self.denominator == 1:
            return 1
        return self.denominator // gcd(self.denominator, *self.scaled_charges.ravel().tolist())

    def over(self, denominator: int) -> WeightTerms:
        """The terms with their charges times another denominator, which must make them all integers."""
        if denominator == self.denominator or not self.algebra.u1s:
            return self.terms
        charges = self.scaled_charges.astype(object) * denominator // self.denominator
        weights = coordinates(np.hstack([self.labels, charges]), self.algebra.rank)
        return WeightTerms(weights, self.terms.counts)

    @cached_property
    def factors(self) -> list[FactorColumn]:
        """The labels and their numbers, factor by factor."""
        found = []
        for kind, span in zip(self.algebra.factors, self.algebra.lattice.spans, strict=True):
            labels = self.terms.weights[:, span]
            if self.algebra.is_simple:
                which = np.arange(len(labels))
            else:
                first, which = distinct_rows(labels)
                labels = labels[first]
            found.append(FactorColumn(kind, labels, fact_columns(kind, labels), which))
        return found

    @cached_property
    def dims(self) -> Array:
        """The dimension of each term's irrep."""
        if self.printed:
            return integers(self.printed.dims)
        columns = [factor.facts.dims[factor.which] for factor in self.factors]
        return reduce(exact_product, columns) if columns else np.ones(len(self), dtype=np.int64)

    @cached_property
    def dim(self) -> int:
        """The number of states."""
        return sum(exact_product(self.dims, self.terms.counts).tolist())

    @cached_property
    def names(self) -> list[Sequence[Name | None] | NameColumn]:
        """For each simple factor, the name of each term's irrep; None where names are past the search budget."""
        if self.printed and len(self):
            rows = [printed_names(text, len(self.algebra.factors)) for text in self.printed.names]
            if None not in rows:
                return list(zip(*rows, strict=True))
        columns: list[Sequence[Name | None] | NameColumn] = []
        for factor in self.factors:
            if len(factor.labels) >= MANY_TERMS:
                columns.append(name_column(factor.kind, factor.labels, factor.facts.dims).rows(factor.which))
                continue
            names = names_by_dimension(factor.kind, vectors(factor.labels), factor.facts.dims.tolist())
            columns.append([names[place] for place in factor.which.tolist()])
        return columns

    def order(self) -> Array:
        """The rows in the order of the tables, which `HighestWeight.sort_key` defines."""
        if self._in_order:
            return np.arange(len(self))
        keys = [factor.sort_keys() for factor in self.factors]
        totals = [reduce(_exact_sum, columns) for columns in zip(*keys, strict=True)]
        order, _ = distinct_rows(*totals, -self.terms.weights)
        return order

    @cached_property
    def _sorted(self) -> Sum:
        order = self.order()
        result = Sum(self.algebra, self.terms.rows(order), self.denominator)
        result.factors = [factor.reordered(order) for factor in self.factors]
        result._in_order = True
        return result

    @property
    def ordered(self) -> Sum:
        """The same sum in the order of the tables."""
        return self if self._in_order else self._sorted

    def items(self) -> list[tuple[HighestWeight, int]]:
        """Each irrep with its multiplicity. This makes an object of every term, so it is for short sums."""
        rows = zip(vectors(self.labels), self.charges, self.terms.counts.tolist(), strict=True)
        return [(HighestWeight(self.algebra, label, charges), count) for label, charges, count in rows]

    @property
    def is_irreducible(self) -> bool:
        """Whether this is one copy of one irrep."""
        return len(self) == 1 and bool(self.terms.counts[0] == 1)

    def multiplicity(self, irrep: HighestWeight) -> int:
        """How often an irrep occurs."""
        wanted: list[Fraction | int] = [*irrep.label, *(charge * self.denominator for charge in irrep.charges)]
        if any(entry.denominator != 1 for entry in wanted):
            return 0
        matches = (self.terms.weights == integers([int(entry) for entry in wanted])).all(axis=1)
        return sum(self.terms.counts[matches].tolist())

    # Arithmetic

    def plus(self, other: Sum) -> Sum:
        """The direct sum."""
        return Sum.added(self.algebra, [self, other])

    def copies(self, count: int) -> Sum:
        """This many copies."""
        if count == 0:
            return Sum.neutral(self.algebra)
        return Sum(self.algebra, self.terms.times(count), self.denominator, self.printed)

    def times(self, other: Sum) -> Sum:
        """The tensor product."""
        denominator = lcm(self.least_denominator, other.least_denominator)
        terms = products.product(self.algebra.lattice, self.over(denominator), other.over(denominator))
        return Sum(self.algebra, terms, denominator)

    def power(self, exponent: int) -> Sum:
        """The tensor power."""
        denominator = self.least_denominator
        terms = products.power(self.algebra.lattice, self.over(denominator), exponent)
        return Sum(self.algebra, terms, denominator)

    @property
    def conjugate(self) -> Sum:
        """The sum with the opposite weights, which is the complex conjugate in the compact form."""
        return self.conjugate_in(Spelling())

    def conjugate_in(self, spelling: Spelling) -> Sum:
        """The complex conjugate in the algebra as it was typed: SO(3,1) exchanges its two spins."""
        nodes = []
        for factor, span in enumerate(self.algebra.lattice.spans):
            own = (1, 0) if factor in spelling.lorentz else self.algebra.factors[factor].conjugation
            nodes += [span.start + node for node in own]
        weights = np.hstack([self.labels[:, nodes], -self.scaled_charges])
        return Sum(self.algebra, WeightTerms(weights, self.terms.counts), self.denominator)

    def weights(self) -> WeightTerms:
        """Every distinct weight, with its charges times `denominator`, and its multiplicity."""
        space = self.algebra.lattice
        return all_weights(space, dominant_weights(space, self.terms))


@work.request()
def multiplied_out(factors: Sequence[Sum]) -> Sum:
    """The tensor product of one or more sums. Equal factors are taken as a power."""
    if len(factors) == 1:
        return factors[0]
    powers = [factor.power(factors.count(factor)) for factor in dict.fromkeys(factors)]
    result = powers[0]
    for power in powers[1:]:
        result = result.times(power)
    return result
