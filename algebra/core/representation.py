"""Direct sums of irreps, and their tensor products."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from math import lcm
from typing import TYPE_CHECKING

from lietables.algebra.characters.products import power, product
from lietables.algebra.characters.terms import Terms
from lietables.algebra.core.irrep import Irrep, prepare
from lietables.algebra.errors import InputError
from lietables.algebra.notation.partitions import as_partition
from lietables.algebra.notation.printing import Printer

if TYPE_CHECKING:
    from lietables.algebra.core.algebra import Algebra, RepLike
    from lietables.algebra.embeddings.embedding import Embedding


class Representation:
    """A sum of irreps. Iteration gives (irrep, multiplicity) in the order of the tables.

    >>> from lietables.algebra import Algebra
    >>> square = Algebra("SU3").irrep("8") ** 2
    >>> square, square.multiplicity("8"), square.dim
    (1 + 2(8) + 10 + 10bar + 27, 2, 64)
    """

    def __init__(self, algebra: Algebra, counts: Mapping[Irrep, int]) -> None:
        self.algebra = algebra
        self.parts: dict[str, Representation] = {}  # of a square: the symmetric and the antisymmetric
        self._counts = {irrep: count for irrep, count in counts.items() if count}
        self._packed: tuple[Terms, int] | None = None

    @classmethod
    def from_terms(cls, algebra: Algebra, terms: Terms, denominator: int = 1) -> Representation:
        """The inverse of `as_terms`, for distinct weights with counts that are not zero."""
        rep = Representation(algebra, {})
        rep._packed = (terms, denominator)
        return rep

    @property
    def counts(self) -> dict[Irrep, int]:
        """How often each irrep occurs. The objects cost more than the product did, so they are made on demand."""
        if packed := self._packed:
            algebra, rank = self.algebra, self.algebra.semisimple_rank
            self._counts = {
                Irrep(algebra, weight[:rank], tuple([Fraction(q, packed[1]) for q in weight[rank:]])): count
                for weight, count in packed[0].as_dict().items()
                if count
            }
            self._packed = None
        return self._counts

    def as_terms(self, denominator: int = 1) -> Terms:
        """The highest weights, each followed by its charges times `denominator`."""
        if (packed := self._packed) and packed[1] == denominator:
            return packed[0]
        counts = {
            irrep.label + tuple([int(q * denominator) for q in irrep.charges]): count
            for irrep, count in self.counts.items()
        }
        return Terms.of(counts, self.algebra.rank)

    @property
    def charge_denominator(self) -> int:
        return lcm(*(q.denominator for irrep in self.counts for q in irrep.charges)) if self.algebra.u1s else 1

    def as_irrep(self) -> Irrep | None:
        return next(iter(self.counts)) if list(self.counts.values()) == [1] else None

    @cached_property
    def terms(self) -> list[tuple[Irrep, int]]:
        prepare(self.counts, names=False)
        return sorted(self.counts.items(), key=lambda term: term[0].sort_key())

    def marked(self) -> list[tuple[Irrep, int, str]]:
        """The terms as printed, each with a mark for its symmetry, or an empty one."""
        if not self.parts:
            return [(irrep, count, "") for irrep, count in self.terms]
        return [(x, part.counts[x], mark) for x, _ in self for mark, part in self.parts.items() if x in part.counts]

    def __iter__(self) -> Iterator[tuple[Irrep, int]]:
        return iter(self.terms)

    def __len__(self) -> int:
        return len(self.counts)

    def __contains__(self, irrep: RepLike) -> bool:
        return self.multiplicity(irrep) > 0

    def multiplicity(self, irrep: RepLike) -> int:
        return self.counts.get(self.algebra.irrep(irrep), 0)

    @property
    def dim(self) -> int:
        prepare(self.counts, names=False)
        return sum(irrep.dim * count for irrep, count in self.counts.items())

    @property
    def conjugate(self) -> Representation:
        return Representation(self.algebra, {irrep.conjugate: n for irrep, n in self.counts.items()})

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Irrep):
            other = other.as_sum()
        if not isinstance(other, Representation):
            return NotImplemented
        return self.algebra == other.algebra and self.counts == other.counts

    def __hash__(self) -> int:
        return hash(self.as_irrep() or frozenset(self.counts.items()))

    def __repr__(self) -> str:
        return Printer().sum(self)

    def _repr_latex_(self) -> str:
        return f"${Printer('latex').sum(self)}$"

    def __add__(self, other: Irrep | Representation) -> Representation:
        counts = Counter(self.counts)
        counts.update(self.algebra.rep(other).counts)
        return Representation(self.algebra, counts)

    def __mul__(self, other: Irrep | Representation | int) -> Representation:
        """The tensor product. An integer gives that many copies."""
        if isinstance(other, int):
            if other < 0:
                raise InputError("a representation cannot be taken a negative number of times")
            return Representation(self.algebra, {irrep: n * other for irrep, n in self.counts.items()})
        other = self.algebra.rep(other)
        scale = lcm(self.charge_denominator, other.charge_denominator)
        terms = product(self.algebra.lattice, self.as_terms(scale), other.as_terms(scale))
        return Representation.from_terms(self.algebra, terms, scale)

    def __rmul__(self, copies: int) -> Representation:
        return self * copies

    def __pow__(self, exponent: int) -> Representation:
        if not isinstance(exponent, int) or exponent < 0:
            raise InputError(f"a tensor power needs a whole exponent of 0 or more, not {exponent}")
        scale = self.charge_denominator
        terms = power(self.algebra.lattice, self.as_terms(scale), exponent)
        return Representation.from_terms(self.algebra, terms, scale)

    def plethysm(self, partition: str | Sequence[int]) -> Representation:
        """The part of a tensor power with the symmetry of a partition, such as `{2,1}`, `sym3` or `alt2`.

        >>> from lietables.algebra import Algebra
        >>> Algebra("E6").rep("27").plethysm("sym2")
        27bar + 351'bar
        """
        from lietables.algebra.symmetric.plethysm import Plethysms

        shape = as_partition(partition)
        return Plethysms(self)(shape) if self.counts else self ** len(shape)

    def branch(self, *steps: str | Algebra | Embedding) -> Representation:
        """The restriction to a subalgebra; several steps make a chain."""
        return self.algebra.embedding(*steps).restrict(self)
