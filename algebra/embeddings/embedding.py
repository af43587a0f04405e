"""An embedding of a subalgebra, given by the matrix that projects weights."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from math import lcm
from typing import TYPE_CHECKING

import numpy as np

from lietables.algebra.arrays import Array
from lietables.algebra.characters.restriction import restrict
from lietables.algebra.core.irrep import Irrep
from lietables.algebra.core.representation import Representation
from lietables.algebra.errors import InputError
from lietables.algebra.notation.printing import Printer
from lietables.algebra.roots.system import root_system

if TYPE_CHECKING:
    from lietables.algebra.core.algebra import Algebra, RepLike

Row = tuple[Fraction | int, ...]


def exact_rows(matrix: Array | Sequence[Sequence[Fraction | int]]) -> tuple[Row, ...]:
    """Rows of Python integers, with fractions only where an entry needs one."""
    rows = matrix.tolist() if isinstance(matrix, np.ndarray) else matrix
    return tuple(tuple([x.numerator if x.denominator == 1 else x for x in row]) for row in rows)


@dataclass(frozen=True)
class Embedding:
    """`matrix` takes the Dynkin digits and charges of a weight of `source` to those of `target`.

    `id` is the text that selects this embedding, and `kind` says how it was made. Where it only
    renames the factors of another embedding, `origin` holds that one and the renaming.
    """

    source: Algebra
    target: Algebra
    matrix: tuple[Row, ...]
    id: str = field(default="", compare=False)
    kind: str = field(default="", compare=False)
    origin: tuple[Embedding, Embedding] | None = field(default=None, compare=False)

    def __repr__(self) -> str:
        return f"{self.source} -> {self.id or self.target}"

    @cached_property
    def array(self) -> Array:
        return np.array(self.matrix, dtype=object).reshape(self.target.rank, self.source.rank)

    def called(self, id: str, kind: str | None = None) -> Embedding:
        return replace(self, id=id, kind=self.kind if kind is None else kind)

    def then(self, step: Embedding) -> Embedding:
        """The chain of this embedding and a further one."""
        if step.source != self.target:
            raise InputError(f"{step} cannot follow {self}")
        matrix = exact_rows(step.array @ self.array)
        return Embedding(self.source, step.target, matrix, f"{self.id} {step.id}".strip(), "chain")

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
            and len(self.target.lattice.coroots) == len(self.source.lattice.coroots)
            and bool(((labels == 0) | (labels == 1)).all() and (labels.sum(axis=0) == 1).all())
            and not labels[rank:].any()
        )

    def restrict(self, rep: RepLike) -> Representation:
        """The branching rule of a representation of the source."""
        rep = self.source.rep(rep)
        rank = self.target.semisimple_rank
        if self._only_renames:
            counts: Counter[Irrep] = Counter()
            for irrep, count in rep.counts.items():
                image = (self.array @ np.array(irrep.label + irrep.charges, dtype=object)).tolist()
                counts[self.target.from_label([int(x) for x in image[:rank]], image[rank:])] += count
            return Representation(self.target, counts)
        # The kernels take integers, so charges are counted in units of a common denominator.
        incoming = rep.charge_denominator
        outgoing = incoming * lcm(*(entry.denominator for row in self.matrix[rank:] for entry in row))
        scaled = self.array.copy()
        scaled[rank:, : self.source.semisimple_rank] *= outgoing
        scaled[rank:, self.source.semisimple_rank :] *= outgoing // incoming
        rows = tuple(tuple(map(int, row)) for row in scaled.tolist())
        terms = restrict(self.source.lattice, rep.as_terms(incoming), self.target.lattice, rows)
        return Representation.from_terms(self.target, terms, outgoing)

    def witnesses(self) -> list[Irrep]:
        """Small irreps of the source whose branchings tell this embedding from others."""
        source, found = self.source, []
        for kind, span in zip(source.factors, source.lattice.spans, strict=True):
            factor = type(source)([kind])
            irreps = [factor.defining]
            if kind.family == "D" and kind.rank <= 8:
                irreps.append(factor.irrep("spinor"))
            before, after = (0,) * span.start, (0,) * (source.semisimple_rank - span.stop)
            found += [source.from_label(before + x.label + after, (0,) * source.u1s) for x in irreps]
        for i in range(source.u1s):
            found.append(source.from_label(source.singlet.label, [int(i == j) for j in range(source.u1s)]))
        return found

    def describe(self, printer: Printer | None = None) -> str:
        """
        >>> from lietables.algebra import Algebra
        >>> Algebra("SO8").embedding("SO7").describe()
        '8_v = 8; 8_s = 1 + 7'
        """
        printer = printer or Printer()
        return "; ".join(f"{printer.irrep(x)} = {printer.sum(self.restrict(x))}" for x in self.witnesses())
