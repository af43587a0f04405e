"""An embedding as plain data: the matrix that projects the weights of an algebra onto those of a subalgebra."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from math import lcm
from typing import Self

import numpy as np

from lietables.algebra.arrays import Array, coordinates
from lietables.algebra.characters.restriction import restrict
from lietables.algebra.characters.sums import Sum
from lietables.algebra.characters.terms import WeightTerms
from lietables.algebra.errors import InputError
from lietables.algebra.irreps.highest import HighestWeight
from lietables.algebra.irreps.special import defining_label, on_factor, spinor_label
from lietables.algebra.notation.printing import Printer
from lietables.algebra.roots.reductive import ReductiveType
from lietables.algebra.roots.system import root_system

Row = tuple[Fraction | int, ...]


def exact_rows(matrix: Array | Sequence[Sequence[Fraction | int]]) -> tuple[Row, ...]:
    """Rows of Python integers, with fractions only where an entry needs one."""
    rows = matrix.tolist() if isinstance(matrix, np.ndarray) else matrix
    return tuple(tuple([entry.numerator if entry.denominator == 1 else entry for entry in row]) for row in rows)


@dataclass(frozen=True)
class Projection:
    """`matrix` takes the Dynkin digits and charges of a weight of `source` to those of `target`.

    `id` is the text that selects this embedding, and `kind` says how it was made. Where it only
    renames the factors of another embedding, `origin` holds that one and the renaming. `notes`
    name other embeddings that the typed steps could have meant. It `is_named` if
    a model, or the names of its factors, leave no doubt which embedding it is.
    """

    source: ReductiveType
    target: ReductiveType
    matrix: tuple[Row, ...]
    id: str = field(default="", compare=False)
    kind: str = field(default="", compare=False)
    origin: tuple[Projection, Projection] | None = field(default=None, compare=False)
    notes: tuple[str, ...] = field(default=(), compare=False)
    is_named: bool = field(default=False, compare=False)

    def __repr__(self) -> str:
        return f"{self.source} -> {self.id or self.target}"

    @cached_property
    def array(self) -> Array:
        """The matrix as a NumPy array of exact numbers."""
        return np.array(self.matrix, dtype=object).reshape(self.target.rank, self.source.rank)

    def called(self, id: str, kind: str | None = None) -> Self:
        """The same embedding with another id, and perhaps another kind."""
        return replace(self, id=id, kind=self.kind if kind is None else kind)

    def then(self, step: Self) -> Self:
        """The chain of this embedding and a further one."""
        if step.source != self.target:
            raise InputError(f"{step} cannot follow {self}")
        matrix = exact_rows(step.array @ self.array)
        id = f"{self.id} {step.id}".strip()
        notes, is_named = self.notes + step.notes, self.is_named and step.is_named
        return type(self)(self.source, step.target, matrix, id, "chain", notes=notes, is_named=is_named)

    def noting(self, note: str) -> Self:
        """The same embedding with one more note."""
        return replace(self, notes=(*self.notes, note))

    def squares(self, row: Row) -> list[Fraction]:
        """The squared length of a row, as a coweight, in each simple ideal of the source."""
        found = []
        for kind, positions in self.source.components:
            system = root_system(kind)
            part = np.array([row[i] for i in positions], dtype=object)
            found.append(Fraction((part * (system.long_length // system.lengths)) @ system.cartan @ part))
        return found

    @cached_property
    def index_matrix(self) -> list[list[Fraction]]:
        """Dynkin's embedding index of each simple ideal of the target in each of the source."""
        rows = []
        for kind, positions in self.target.components:
            long_node = kind.root_lengths.index(max(kind.root_lengths))
            rows.append([square / 2 for square in self.squares(self.matrix[positions[long_node]])])
        return rows

    @property
    def indices(self) -> tuple[int, ...]:
        """The embedding index of each simple ideal of the target."""
        return tuple(int(sum(row)) for row in self.index_matrix)

    @cached_property
    def _only_renames(self) -> bool:
        """Whether each irrep stays irreducible because nodes are merely permuted."""
        rank = self.source.semisimple_rank
        labels = self.array[:, :rank]
        return (
            self.target.semisimple_rank == rank
            and self.target.lattice.root_count == self.source.lattice.root_count
            and bool(((labels == 0) | (labels == 1)).all() and (labels.sum(axis=0) == 1).all())
            and not labels[rank:].any()
        )

    def project(self, rep: Sum) -> Sum:
        """The branching rule, on columns."""
        # The kernels take integers, so charges are counted in units of a common denominator.
        rank, source_rank = self.target.semisimple_rank, self.source.semisimple_rank
        incoming = rep.least_denominator
        outgoing = incoming * lcm(*(entry.denominator for row in self.matrix[rank:] for entry in row))
        scaled = self.array.copy()
        scaled[rank:, :source_rank] *= outgoing
        scaled[rank:, source_rank:] *= outgoing // incoming
        rows = tuple(tuple(map(int, row)) for row in scaled.tolist())
        irreps = rep.over(incoming)
        if self._only_renames:
            images = coordinates(irreps.weights @ np.array(rows, dtype=object).T, self.target.rank)
            terms = WeightTerms(images, irreps.counts).collected()
        else:
            terms = restrict(self.source.lattice, irreps, self.target.lattice, rows)
        return Sum(self.target, terms, outgoing)

    def telling_irreps(self) -> list[HighestWeight]:
        """The defining irrep of each factor, its spinor where that is small, and a unit of each charge."""
        source = self.source
        if source.is_unitary:
            return [HighestWeight(source, defining_label(source.factors[0]), (Fraction(1),))]
        neutral = (Fraction(0),) * source.u1s
        found = []
        for factor, kind in enumerate(source.factors):
            labels = [defining_label(kind)]
            if kind.family == "D" and kind.rank <= 8:
                labels.append(spinor_label(kind))
            found += [HighestWeight(source, on_factor(source, factor, label), neutral) for label in labels]
        for charged in range(source.u1s):
            charges = tuple(Fraction(other == charged) for other in range(source.u1s))
            found.append(HighestWeight(source, (0,) * source.semisimple_rank, charges))
        return found

    def describe(self, printer: Printer | None = None) -> str:
        """The branching rules that tell this embedding from others.

        >>> from lietables import Algebra
        >>> Algebra("SO8").embedding("SO7").describe()
        '8_v = 8; 8_s = 1 + 7'
        """
        printer = printer or Printer()
        rules = []
        for irrep in self.telling_irreps():
            branching = self.project(Sum.of(self.source, {irrep: 1}))
            rules.append(f"{printer.irrep(irrep)} = {printer.sum(branching)}")
        return "; ".join(rules)


def defining(algebra: ReductiveType) -> Sum:
    """The defining irrep of a simple algebra."""
    return Sum.neutral(algebra, defining_label(algebra.kind))
