"""Vectors in a product of irreps, and lists of invariant ones."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from math import prod
from typing import NamedTuple

import numpy as np

from lietables.algebra.arrays import Array
from lietables.algebra.core.irrep import Irrep
from lietables.algebra.exact.radicals import Exact, RootSum, approximate
from lietables.algebra.exact.rational import Rational, rational
from lietables.algebra.exact.surds import Number, exact
from lietables.algebra.notation.printing import Printer
from lietables.algebra.states import costs, display
from lietables.algebra.states.basis import basis_of
from lietables.algebra.states.display import Equation, Listing
from lietables.algebra.states.kets import Expansion
from lietables.algebra.symmetric.partitions import Partition

# The position, from 0, of a state in each factor.
Index = tuple[int, ...]
# A Young tableau of the positions, from 1, of some identical factors.
Tableau = tuple[tuple[int, ...], ...]


class InvariantLabel(NamedTuple):
    """Which invariant a tensor is, and with which vev, each counted from 1. A vev alone is invariant 0.

    With several vevs, `further` has those after the first, and a vev alone has the `factor` that takes it.
    """

    invariant: int = 0
    vev: int = 0
    tableaux: tuple[Tableau, ...] = ()
    further: tuple[int, ...] = ()
    factor: int = 0

    def at(self, vev: int) -> "InvariantLabel":
        """The same invariant with one more vev."""
        return self._replace(further=(*self.further, vev)) if self.vev else self._replace(vev=vev)

    def __str__(self) -> str:
        parts = []
        if self.invariant:
            parts.append(f"invariant {self.invariant}")
            if self.tableaux:
                parts.append("(" + "; ".join(map(_symmetry_words, self.tableaux)) + ")")
        if self.further:
            parts.append("at vevs " + ",".join(map(str, [self.vev, *self.further])))
        elif self.vev:
            parts.append(f"at vev {self.vev}" if self.invariant else f"vev {self.vev}")
        if self.factor:
            parts.append(f"(factor {self.factor})")
        return " ".join(parts) or "tensor"

    @property
    def key(self) -> str:
        """The name in an .npz file, such as `invariant_2_at_vev_1`."""
        return str(self._replace(tableaux=(), factor=0)).replace(" ", "_").replace(",", "_")


def _symmetry_words(tableau: Tableau) -> str:
    entries = ",".join(map(str, sorted(entry for row in tableau for entry in row)))
    if len(tableau) == 1:
        return f"symmetric in {entries}"
    if len(tableau[0]) == 1:
        return f"antisymmetric in {entries}"
    return "tableau " + "/".join(",".join(map(str, row)) for row in tableau)


@dataclass(frozen=True, repr=False)
class Tensor:
    """A vector in a product of irreps, with a tableau for each set of identical factors.

    Read its `components`. Each of its `parts` is a number and a rational under a square root, in the orthogonal
    bases. If it is `real`, they are in the orthonormal ones, and those of real irreps are real. An invariant, and the
    direction of a vev, have length 1.
    """

    factors: tuple[Irrep, ...]
    parts: Mapping[Index, tuple[Number, Rational]]
    tableaux: tuple[Tableau, ...] = ()
    label: InvariantLabel = field(default=InvariantLabel(), compare=False)
    printer: Printer = field(default=Printer(), compare=False)
    real: bool = False

    @property
    def name(self) -> str:
        """Such as `invariant 1 (symmetric in 1,2) at vev 1`."""
        return str(self.label)

    @cached_property
    def components(self) -> dict[Index, Exact]:
        """The nonzero components, by the positions of the states, in the orthonormal bases."""
        return self._components(sorted(self.parts))

    def _components(self, indices: Sequence[Index]) -> dict[Index, Exact]:
        found = {}
        sizes = [rational(1)] * len(indices) if self.real else squared_norms(self.factors, indices)
        for index, size in zip(indices, sizes, strict=True):
            factor, radicand = self.parts[index]
            found[index] = exact(factor, radicand * size)
        return found

    @property
    def symmetry(self) -> list[Partition]:
        """The shape of each tableau: (3,) is symmetric in three factors, and (1, 1, 1) antisymmetric."""
        return [tuple(map(len, tableau)) for tableau in self.tableaux]

    @property
    def shape(self) -> tuple[int, ...]:
        """The dimension of each factor."""
        return tuple(factor.dim for factor in self.factors)

    def array(self) -> Array:
        """The components as floats, with an axis for each factor."""
        return dense(self.shape, self.components.items())

    def _equation(self, printer: Printer) -> Equation:
        first = self._components(sorted(self.parts)[: display.MOST_TERMS])
        right = display.shortened_sum(Expansion(self.factors, list(first.items()), self.real), len(self.parts), printer)
        return Equation(display.words(self.name, printer), right)

    def __repr__(self) -> str:
        return display.as_text([self._equation(self.printer)])

    def _repr_latex_(self) -> str:
        return display.as_latex([self._equation(self.printer._replace(markup="latex"))])


def dense(shape: tuple[int, ...], entries: Iterable[tuple[Index, Exact]]) -> Array:
    """An array of floats, which are complex only if an entry is."""
    costs.require_cells(prod(shape))
    found: Array = np.zeros(shape)
    for index, value in entries:
        if isinstance(value, RootSum) and value.imaginary:
            found = found.astype(complex, copy=False)
        found[index] = approximate(value)
    return found


def squared_norms(factors: Sequence[Irrep], indices: Sequence[Index]) -> list[Rational]:
    """The squared norm of each of these products of states."""
    norms = [rational(1)] * len(indices)
    for axis, factor in enumerate(factors):
        basis = basis_of(factor)
        own = {position: basis.norm(position) for position in {index[axis] for index in indices}}
        norms = [norm * own[index[axis]] for norm, index in zip(norms, indices, strict=True)]
    return norms


class Tensors(Listing[Tensor]):
    """Tensors that belong to a product of `factors`, such as an orthonormal basis of its invariants.

    If a factor has taken a vev, `vevs` are its directions, and the list has each invariant at each of them.
    """

    def __init__(
        self,
        items: Iterable[Tensor] = (),
        printer: Printer | None = None,
        factors: Sequence[Irrep] = (),
        vevs: Sequence[Tensor] = (),
    ) -> None:
        super().__init__(items, printer)
        self.factors = tuple(factors)
        self.vevs = list(vevs)

    @property
    def total(self) -> int:
        """The number of invariants, however many vevs each is taken at."""
        return len({tensor.label.invariant for tensor in self}) if self.vevs else len(self)

    @property
    def with_vevs(self) -> list[Tensor]:
        """The directions of the vevs, and then the tensors."""
        return [*self.vevs, *self]

    def named(self) -> dict[str, Tensor]:
        """Each vev and each tensor, under names such as `vev_1` and `invariant_2_at_vev_1`."""
        return {tensor.label.key: tensor for tensor in self.with_vevs}

    def _equations(self, printer: Printer) -> list[Equation]:
        tensors = self.with_vevs
        equations = [tensor._equation(printer) for tensor in tensors[: display.MOST_LINES]]
        if len(tensors) > display.MOST_LINES:
            equations.append(Equation("", display.omission(len(tensors) - display.MOST_LINES, "tensors", printer)))
        return equations
