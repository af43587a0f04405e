"""Direct sums of irreps, and their tensor products."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING

from lietables.algebra.arrays import vectors
from lietables.algebra.characters.sums import Sum
from lietables.algebra.characters.terms import WeightTerms
from lietables.algebra.core.irrep import Irrep
from lietables.algebra.errors import InputError
from lietables.algebra.notation.partitions import as_partition
from lietables.algebra.notation.printing import Printer, marked_rows
from lietables.algebra.symmetric.plethysm import plethysm

if TYPE_CHECKING:
    from lietables.algebra.core.algebra import Algebra, RepLike, Step


class Representation:
    """A direct sum of irreps. Iteration gives (irrep, multiplicity) in the order of the tables.

    It is held as `columns`. An `Irrep` is made only for the terms that are asked for, so that a sum of a million
    terms can be computed, printed and stored. The `parts` of a marked square are its symmetric `S` and its
    antisymmetric `A`.

    >>> from lietables import Algebra
    >>> square = Algebra("SU3").irrep("8") ** 2
    >>> square, square.multiplicity("8"), square.dim
    (1 + 2(8) + 10 + 10bar + 27, 2, 64)
    """

    printer = Printer()  # the notation in which it shows itself, and reads the irreps that it is asked about

    def __init__(self, algebra: Algebra, counts: Mapping[Irrep, int] | Sum) -> None:
        self.algebra = algebra
        self.columns = counts if isinstance(counts, Sum) else Sum.of(algebra, counts)
        self.parts: dict[str, Representation] = {}

    @classmethod
    def from_terms(cls, algebra: Algebra, terms: WeightTerms, denominator: int = 1) -> Representation:
        """The inverse of `as_terms`, for distinct weights with counts that are not zero."""
        return Representation(algebra, Sum(algebra, terms, denominator))

    def as_terms(self, denominator: int = 1) -> WeightTerms:
        """The highest weights, each followed by its charges times `denominator`, and their multiplicities."""
        return self.columns.over(denominator)

    @property
    def charge_denominator(self) -> int:
        """The least common denominator of the U(1) charges."""
        return self.columns.least_denominator

    @cached_property
    def terms(self) -> list[tuple[Irrep, int]]:
        """Each irrep with its multiplicity, in the order of the tables."""
        columns = self.columns.ordered
        names = columns.printed.names if columns.printed else [None] * len(columns)
        rows = zip(vectors(columns.labels), columns.charges, names, columns.dims.tolist(), strict=True)
        irreps = [Irrep(self.algebra, label, charges, name, dim) for label, charges, name, dim in rows]
        return list(zip(irreps, columns.terms.counts.tolist(), strict=True))

    @cached_property
    def counts(self) -> dict[Irrep, int]:
        """How often each irrep occurs."""
        columns = self.columns
        if columns.printed:
            return dict(self.terms)
        rows = zip(vectors(columns.labels), columns.charges, columns.terms.counts.tolist(), strict=True)
        return {Irrep(self.algebra, label, charges): count for label, charges, count in rows}

    def marked(self) -> list[tuple[Irrep, int, str]]:
        """The terms as printed: each irrep, its multiplicity, and the mark of its symmetry or an empty one."""
        rows = marked_rows(self)
        irreps = [self.terms[place][0] for place in rows.places]
        return list(zip(irreps, rows.counts, rows.marks, strict=True))

    def as_irrep(self) -> Irrep | None:
        """The irrep, if this is one copy of one irrep."""
        return next(iter(self.counts)) if self.columns.is_irreducible else None

    def __iter__(self) -> Iterator[tuple[Irrep, int]]:
        return iter(self.terms)

    def __len__(self) -> int:
        return len(self.columns)

    def __contains__(self, irrep: RepLike) -> bool:
        return self.multiplicity(irrep) > 0

    def multiplicity(self, irrep: RepLike) -> int:
        """How often an irrep occurs."""
        return self.columns.multiplicity(self.algebra.irrep(irrep, printer=self.printer))

    @property
    def dim(self) -> int:
        """The number of states."""
        return self.columns.dim

    @property
    def index(self) -> int:
        """The sum of `Irrep.index` over the terms, in a simple algebra."""
        return sum(irrep.index * count for irrep, count in self)

    @property
    def dynkin_index(self) -> Fraction:
        """T(R) in a simple algebra, which is 1/2 for the N of SU(N)."""
        return sum((irrep.dynkin_index * count for irrep, count in self), Fraction(0))

    @property
    def anomaly(self) -> int:
        """The cubic index in a simple algebra, which is 1 for the N of SU(N)."""
        return sum(irrep.anomaly * count for irrep, count in self)

    @property
    def reality(self) -> str:
        """`complex` unless this is its own conjugate; then `real`, `pseudoreal`, or a `mixed` sum of the two."""
        if self.conjugate != self:
            return "complex"
        unpaired = [irrep.reality for irrep, count in self if count % 2]
        if "pseudoreal" not in unpaired:
            return "real"
        return "mixed" if "real" in unpaired else "pseudoreal"

    @property
    def conjugate(self) -> Representation:
        """The complex conjugate."""
        return Representation(self.algebra, self.columns.conjugate)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Irrep):
            return self.as_irrep() == other
        if not isinstance(other, Representation):
            return NotImplemented
        return self.columns == other.columns

    def __hash__(self) -> int:
        # One irrep is equal to its sum of one term, so their hashes must agree.
        return hash(self.as_irrep() or self.columns)

    def __repr__(self) -> str:
        return self.printer.sum(self)

    def _repr_latex_(self) -> str:
        return f"${self.printer._replace(markup='latex').sum(self)}$"

    def __add__(self, other: Irrep | Representation) -> Representation:
        return Representation(self.algebra, self.columns.plus(self.algebra.rep(other).columns))

    def __mul__(self, other: Irrep | Representation | int) -> Representation:
        """The tensor product. An integer gives that many copies."""
        if not isinstance(other, int):
            return Representation(self.algebra, self.columns.times(self.algebra.rep(other).columns))
        if other < 0:
            raise InputError("a representation cannot be taken a negative number of times")
        return Representation(self.algebra, self.columns.copies(other))

    def __rmul__(self, copies: int) -> Representation:
        return self * copies

    def __pow__(self, exponent: int) -> Representation:
        if not isinstance(exponent, int) or exponent < 0:
            raise InputError(f"a tensor power needs a whole exponent of 0 or more, not {exponent}")
        return Representation(self.algebra, self.columns.power(exponent))

    def plethysm(self, partition: str | Sequence[int]) -> Representation:
        """The part of a tensor power with the symmetry of a partition, such as `{2,1}`, `sym3` or `alt2`.

        >>> from lietables import Algebra
        >>> Algebra("E6").rep("27").plethysm("sym2")
        27bar + 351'bar
        """
        return Representation(self.algebra, plethysm(self.columns, as_partition(partition)))

    def branch(self, *steps: Step) -> Representation:
        """The restriction to a subalgebra; several steps make a chain."""
        return self.algebra.embedding(*steps).restrict(self)


def marked_square(symmetric: Representation, antisymmetric: Representation) -> Representation:
    """A square that prints with each term marked S or A."""
    square = symmetric + antisymmetric
    square.parts = {"S": symmetric, "A": antisymmetric}
    return square
