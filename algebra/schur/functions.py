"""Sums of Schur functions, with their three products and plethysm."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from functools import cache
from itertools import accumulate, chain, pairwise
from operator import gt

from lietables.algebra import prices, work
from lietables.algebra.characters.engine import engine
from lietables.algebra.core.algebra import Algebra
from lietables.algebra.core.irrep import Irrep
from lietables.algebra.core.representation import Representation
from lietables.algebra.errors import InputError
from lietables.algebra.limits import limits
from lietables.algebra.notation.partitions import as_partition, partition_text, signed_sum
from lietables.algebra.notation.printing import Printer
from lietables.algebra.roots.cartan import special_unitary
from lietables.algebra.schur.closed_forms import closed_plethysm
from lietables.algebra.symmetric import power_sums
from lietables.algebra.symmetric.class_functions import steps_of_walk
from lietables.algebra.symmetric.littlewood import product_of_sums, skew_of_sums
from lietables.algebra.symmetric.partitions import (
    Box,
    Partition,
    padded,
    symmetric_group_dimension,
    transposed,
    trimmed,
)
from lietables.algebra.symmetric.plethysm import Plethysms

# Power sums cost much the same for any number of rows. Weights cost less for a few, but soon need the kernels.
_SMALL_DEGREE = 16
_LARGE_DEGREE = 40
_ROWS_FOR_PYTHON = 3
_FEW_ROWS = 7
_MOST_ROWS_ASKED = 10


def irrep_of(algebra: Algebra, shape: Partition) -> Irrep | None:
    """The irrep of SU(N), Sp(N) or SO(N) with this Young diagram; None if SU(N) has too few rows.

    In SO(2n), n rows give the chirality with the larger last digit.
    """
    kind = algebra.kind
    if not kind.is_classical:
        raise InputError(f"partitions label irreps of SU(N), SO(N) and Sp(N), not of {algebra}")
    rows = kind.matrix_size if kind.family == "A" else kind.rank
    if kind.family == "A":
        if len(shape) > rows:
            return None
        work.spend(prices.unitary_label(rows))
        return algebra.from_label([upper - lower for upper, lower in pairwise(padded(shape, rows))])
    if len(shape) > rows:
        raise InputError(f"{partition_text(shape)} has more rows than {algebra} has rank")
    work.spend(prices.orthogonal_label(rows))
    digits = algebra.root_system.from_basis(padded(shape, rows), "orthogonal")
    return algebra.from_label([int(digit) for digit in digits])


def partition_of(irrep: Irrep) -> Partition:
    """The Young diagram of an irrep of SU(N), without full columns."""
    if irrep.algebra.kind.family != "A":
        raise InputError(f"only irreps of SU(N) are Schur functions, not those of {irrep.algebra}")
    return trimmed(list(accumulate(reversed(irrep.label)))[::-1])


@cache
def _template(rows: int) -> str:
    return partition_text(["%d"] * rows)


def _plain_text(terms: Mapping[Partition, int]) -> str:
    """What `signed_sum` writes, by one template for all the parts."""
    leads = {count: f" {'+' if count > 0 else '-'} {abs(count)}" for count in set(terms.values())}
    leads |= {1: " + ", -1: " - "}
    pieces = [""] * (2 * len(terms))
    pieces[::2] = map(leads.__getitem__, terms.values())
    pieces[1::2] = map(_template, map(len, terms))
    text = "".join(pieces) % tuple(chain.from_iterable(terms))
    return text.lstrip().removeprefix("+ ") or "0"


def _suits_weights(degree: int, box: Box, rows: int | None) -> bool:
    """Whether a plethysm with its terms in this box is better done by the weights of U(n) than by power sums."""
    if box.rows > (_MOST_ROWS_ASKED if rows and rows <= _MOST_ROWS_ASKED else _FEW_ROWS):
        return False
    if box.rows <= _ROWS_FOR_PYTHON or degree > min(limits.degree, _LARGE_DEGREE):
        return True
    return box.rows <= _FEW_ROWS and engine.compiles(steps_of_walk(degree, box) // prices.ENGINE_VISIT)


class Schur:
    """A sum of Schur functions: `*` is the outer product, `/` skews, and `a @ b` is Littlewood's plethysm a ⊗ b.

    >>> Schur("{2}") @ Schur("{2,1}")
    {5,1} + {4,2} + {3,2,1}
    """

    def __init__(self, terms: Mapping[Partition, int] | str | Sequence[int]) -> None:
        counts = terms if isinstance(terms, Mapping) else {as_partition(terms): 1}
        shapes = list(counts)
        if all(counts.values()) and all(map(gt, shapes, shapes[1:])):
            self.terms = dict(counts)  # a copy is several times faster, and large results come in order
        else:
            self.terms = {shape: counts[shape] for shape in sorted(shapes, reverse=True) if counts[shape]}

    def typeset(self, printer: Printer) -> str:
        """The sum in a printer's markup."""
        if printer.markup == "text":
            return _plain_text(self.terms)
        terms = [(count, partition_text(shape, printer.markup)) for shape, count in self.terms.items()]
        return signed_sum(terms, printer.markup)

    def __repr__(self) -> str:
        return self.typeset(Printer())

    def _repr_latex_(self) -> str:
        return f"${self.typeset(Printer('latex'))}$"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Schur) and self.terms == other.terms

    def __hash__(self) -> int:
        return hash(tuple(self.terms.items()))

    @property
    def degree(self) -> int:
        """The most boxes that a term has."""
        return max(map(sum, self.terms), default=0)

    @property
    def dimension(self) -> int:
        """As a representation of the symmetric group."""
        limits.require("power", self.degree, "the degree")
        work.spend(prices.hook_formulas(len(self.terms), self.degree))
        return sum(count * symmetric_group_dimension(shape) for shape, count in self.terms.items())

    @work.request()
    def character(self, cycles: str | Sequence[int]) -> int:
        """The character of the symmetric group on the class with these lengths of cycles."""
        lengths = as_partition(cycles)
        work.spend(len(self.terms) * prices.CHARACTER_VALUE)
        total = 0
        for shape, count in self.terms.items():
            if sum(shape) != sum(lengths):
                raise InputError(
                    f"{partition_text(shape)} is an irrep of S({sum(shape)}), but the cycles add up to {sum(lengths)}"
                )
            total += count * power_sums.character(shape, lengths)
        return total

    @work.request()
    def characters(self) -> dict[Partition, int]:
        """The character on each class of the symmetric group, from that of the identity on."""
        limits.require("degree", self.degree, "the degree")
        if any(sum(shape) < self.degree for shape in self.terms):
            self.character([1] * self.degree)  # refuses, and names the term
        values = power_sums.characters(self.terms) or {(): 0}
        return dict(sorted(values.items()))

    def cut(self, rows: int | None) -> Schur:
        """Without the terms of more than this many rows."""
        if rows is None:
            return self
        return Schur({shape: count for shape, count in self.terms.items() if len(shape) <= rows})

    def __add__(self, other: Schur) -> Schur:
        total = Counter(self.terms)
        total.update(other.terms)
        return Schur(total)

    def __neg__(self) -> Schur:
        return Schur({shape: -count for shape, count in self.terms.items()})

    def __sub__(self, other: Schur) -> Schur:
        return self + -other

    def outer(self, other: Schur, rows: int | None = None) -> Schur:
        """The outer product, less the terms of more than `rows` rows."""
        limits.require("power", max(self.degree, other.degree), "the degree")
        return Schur(product_of_sums(self.terms, other.terms, rows))

    def __mul__(self, other: Schur) -> Schur:
        return self.outer(other)

    def __truediv__(self, other: Schur) -> Schur:
        limits.require("power", max(self.degree, other.degree), "the degree")
        return Schur(skew_of_sums(self.terms, other.terms))

    @work.request()
    def inner(self, other: Schur) -> Schur:
        """The Kronecker product of representations of the symmetric group."""
        degrees = {sum(shape) for shape in (*self.terms, *other.terms)}
        if len(degrees) > 1:
            raise InputError(f"an inner product needs partitions of one number, not of {sorted(degrees)}")
        return Schur(power_sums.kronecker(self.terms, other.terms))

    @work.request()
    def plethysm(self, outer: Schur, rows: int | None = None) -> Schur:
        """self ⊗ outer, which is s_outer[s_self]. With few rows it is a plethysm in U(rows), of any degree."""
        inner = self.cut(rows)
        closed = inner._closed_plethysm(outer, rows)
        if closed is not None:
            return closed
        degree = inner.degree * outer.degree
        if degree > _SMALL_DEGREE and min(inner.terms.values()) > 0:
            box = power_sums.box_of_plethysm(inner.terms, outer.terms).cut(rows)
            is_homogeneous = len(set(map(sum, inner.terms))) == 1
            if box.columns < box.rows and is_homogeneous and not rows and _suits_weights(degree, Box(*box[::-1]), rows):
                # Transposing a function of odd degree exchanges the symmetries too.
                symmetry = outer._transposed() if inner.degree % 2 else outer
                return inner._transposed()._unitary_plethysm(symmetry, box.columns)._transposed()
            if _suits_weights(degree, box, rows):
                return inner._unitary_plethysm(outer, box.rows)
        if degree > limits.degree:
            raise limits.error("degree", f"with no small limit on rows, the degree is {degree}")
        return Schur(power_sums.plethysm(inner.terms, outer.terms, rows or None))

    def __matmul__(self, outer: Schur) -> Schur:
        return self.plethysm(outer)

    def _transposed(self) -> Schur:
        return Schur({transposed(shape): count for shape, count in self.terms.items()})

    def _closed_plethysm(self, outer: Schur, rows: int | None) -> Schur | None:
        """The plethysm of one Schur function, if each term of `outer` has a closed form with it."""
        if list(self.terms.values()) != [1]:
            return None
        (inner,) = self.terms
        parts = [closed_plethysm(inner, shape, rows) for shape in outer.terms]
        known = [part for part in parts if part is not None]
        if len(known) < len(parts):
            return None
        total: dict[Partition, int] = {}
        for part, count in zip(known, outer.terms.values(), strict=True):
            for shape in part:
                if rows is None or len(shape) <= rows:
                    total[shape] = total.get(shape, 0) + count
        return Schur(total)

    def _unitary_plethysm(self, outer: Schur, rows: int) -> Schur:
        # The charge counts boxes, and so restores the full columns that a Dynkin label forgets.
        algebra = Algebra([special_unitary(rows)] if rows > 1 else [], 1)
        counts = {}
        for shape, count in self.terms.items():
            label = [upper - lower for upper, lower in pairwise(padded(shape, rows))]
            counts[algebra.from_label(label, [sum(shape)])] = count
        plethysms = Plethysms(Representation(algebra, counts).columns)
        total: Counter[Partition] = Counter()
        for shape, times in outer.terms.items():
            terms = plethysms(shape).terms
            work.spend(prices.shapes_of_weights(terms.size, rows))
            for (*label, boxes), count in terms.as_dict().items():
                parts = [0, *accumulate(reversed(label))][::-1]
                full_columns = (boxes - sum(parts)) // rows
                total[trimmed([part + full_columns for part in parts])] += times * count
        return Schur(total)

    @work.request()
    def in_algebra(self, algebra: Algebra) -> Representation:
        """The irreps with these Young diagrams."""
        if min(self.terms.values(), default=0) < 0:
            raise InputError(f"{self} has a negative term, so it is no representation")
        total: Counter[Irrep] = Counter()
        for shape, count in self.terms.items():
            if irrep := irrep_of(algebra, shape):
                total[irrep] += count
        return Representation(algebra, total)

    @classmethod
    def of(cls, rep: Representation) -> Schur:
        """The Young diagrams, without full columns, of a representation of SU(N)."""
        work.spend(prices.shapes_of_irreps(len(rep), rep.algebra.rank))
        return cls({partition_of(irrep): count for irrep, count in rep})
