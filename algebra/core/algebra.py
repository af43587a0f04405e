"""A product of simple Lie algebras and U(1)s."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cached_property
from numbers import Integral, Rational
from typing import TYPE_CHECKING

from lietables.algebra.arrays import Vector, vectors
from lietables.algebra.core.irrep import Irrep
from lietables.algebra.core.representation import Representation
from lietables.algebra.errors import InputError
from lietables.algebra.irreps.catalogue import labels_up_to
from lietables.algebra.irreps.invariants import facts
from lietables.algebra.limits import limits
from lietables.algebra.notation.algebras import read_algebra
from lietables.algebra.notation.printing import Printer
from lietables.algebra.notation.reading import read_representation
from lietables.algebra.roots.cartan import CartanType
from lietables.algebra.roots.lattice import Lattice, lattice
from lietables.algebra.roots.system import RationalVector, RootSystem, root_system

if TYPE_CHECKING:
    from lietables.algebra.embeddings.embedding import Embedding

RepLike = str | int | Sequence[int] | Irrep | Representation


class Algebra:
    """A reductive Lie algebra. Simple factors keep the order given, and U(1)s come last.

    >>> Algebra("su3 x U(1) x A1")
    SU(3)xSU(2)xU(1)
    """

    def __init__(self, name: str | Algebra | Iterable[CartanType], u1s: int = 0) -> None:
        if isinstance(name, str):
            name, u1s = read_algebra(name)
        elif isinstance(name, Algebra):
            u1s, name = name.u1s, name.factors
        self.factors: tuple[CartanType, ...] = tuple(name)
        self.u1s: int = u1s
        self.is_simple = len(self.factors) == 1 and not u1s
        self.semisimple_rank = sum(kind.rank for kind in self.factors)
        self.rank = self.semisimple_rank + u1s
        self._hash = hash((self.factors, u1s))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Algebra) and (self.factors, self.u1s) == (other.factors, other.u1s)

    def __hash__(self) -> int:
        return self._hash

    def __reduce__(self) -> tuple[type, tuple[tuple[CartanType, ...], int]]:
        return Algebra, (self.factors, self.u1s)

    @cached_property
    def name(self) -> str:
        return "x".join([*map(str, self.factors), *["U(1)"] * self.u1s])

    def __repr__(self) -> str:
        return self.name

    def _repr_latex_(self) -> str:
        return f"${Printer('latex').algebra(self)}$"

    @cached_property
    def lattice(self) -> Lattice:
        return lattice(*self.factors)

    @cached_property
    def components(self) -> list[tuple[CartanType, Vector]]:
        """The simple ideals under their usual names, each with its positions in a Dynkin label."""
        return [
            (standard, tuple(span.start + node for node in nodes))
            for kind, span in zip(self.factors, self.lattice.spans, strict=True)
            for standard, nodes in kind.standard_form
        ]

    @property
    def kind(self) -> CartanType:
        if not self.is_simple:
            raise InputError(f"this needs a simple algebra, and {self} is not one")
        return self.factors[0]

    @property
    def root_system(self) -> RootSystem:
        return root_system(self.kind)

    @property
    def dim(self) -> int:
        return self.rank + 2 * len(self.lattice.coroots)

    @property
    def cartan_matrix(self) -> list[Vector]:
        return vectors(self.lattice.cartan)

    @property
    def metric(self) -> list[RationalVector]:
        return self.root_system.metric

    @property
    def positive_roots(self) -> list[Vector]:
        """In the Dynkin basis, by ascending height."""
        return vectors(self.root_system.positive_roots)

    @property
    def highest_root(self) -> Vector:
        return self.root_system.highest_root

    @property
    def weyl_order(self) -> int:
        return self.lattice.weyl_order

    def reflect(self, weight: Sequence[int], node: int) -> Vector:
        """The reflection of a weight in the simple root of this node, counted from 1."""
        if not 1 <= node <= self.semisimple_rank:
            raise InputError(f"{self} has nodes 1 to {self.semisimple_rank}, not {node}")
        return self.lattice.reflect(self._digits(weight), node - 1)

    def orbit(self, weight: Sequence[int]) -> list[Vector]:
        """The Weyl orbit of a weight."""
        dominant, _ = self.lattice.to_dominant(self._digits(weight))
        limits.require("rows", self.lattice.orbit_size(dominant), "the size of the orbit")
        return self.lattice.orbit(dominant)

    def _digits(self, weight: Sequence[int]) -> Vector:
        if len(weight) != self.semisimple_rank:
            raise InputError(f"a Dynkin label of {self} has {self.semisimple_rank} digits, not {len(weight)}")
        if not all(isinstance(digit, Integral) for digit in weight):
            raise InputError(f"the digits of a Dynkin label are whole numbers, unlike {list(weight)}")
        return tuple(map(int, weight))

    def from_label(self, label: Sequence[int], charges: Sequence[Fraction | int] = ()) -> Irrep:
        """The irrep with these Dynkin digits, of all factors in turn, and these U(1) charges."""
        digits = self._digits(label)
        if min(digits, default=0) < 0:
            raise InputError(f"the Dynkin label of an irrep has no negative digit, unlike {list(digits)}")
        if len(charges) != self.u1s:
            raise InputError(f"an irrep of {self} has {self.u1s} U(1) charge(s), not {len(charges)}")
        if not all(isinstance(charge, Rational) for charge in charges):
            raise InputError("a U(1) charge is an integer or a Fraction, never a float")
        return Irrep(self, digits, tuple(map(Fraction, charges)))

    def rep(self, rep: RepLike, labels: str = "dynkin") -> Representation:
        """A representation from text (`3 + 3bar`, `27^3`), a dimension or a Dynkin label."""
        if isinstance(rep, Irrep | Representation):
            if rep.algebra != self:
                raise InputError(f"{rep} is a representation of {rep.algebra}, not of {self}")
            return rep if isinstance(rep, Representation) else rep.as_sum()
        if isinstance(rep, str | Integral):
            return read_representation(self, str(rep), labels)
        if not hasattr(rep, "__len__"):
            raise InputError(f"{rep!r} is neither a name nor a Dynkin label")
        return self.from_label(Printer(labels=labels).from_user(self, self._digits(rep))).as_sum()  # type: ignore[arg-type]

    def irrep(self, irrep: RepLike, labels: str = "dynkin") -> Irrep:
        """An irrep by name or by Dynkin label.

        >>> Algebra("SU5").irrep("70'").label
        (0, 0, 0, 4)
        """
        found = self.rep(irrep, labels).as_irrep()
        if found is None:
            raise InputError(f"'{irrep}' is not a single irrep of {self}")
        return found

    def irreps(self, max_dim: int) -> list[Irrep]:
        """Every irrep up to a dimension, in the order of the tables."""
        return [Irrep(self, label) for label in labels_up_to(self.kind, max_dim)]

    @property
    def singlet(self) -> Irrep:
        return self.from_label((0,) * self.semisimple_rank, (0,) * self.u1s)

    @property
    def adjoint(self) -> Representation:
        counts = {self.singlet: self.u1s}
        for kind, positions in self.components:
            root = dict(zip(positions, root_system(kind).highest_root, strict=True))
            counts[self.from_label([root.get(i, 0) for i in range(self.semisimple_rank)], (0,) * self.u1s)] = 1
        return Representation(self, counts)

    @property
    def defining(self) -> Irrep:
        """The N of SU(N), SO(N) and Sp(N), and the smallest irrep of an exceptional algebra."""
        kind = self.kind
        if kind in (("B", 1), ("D", 2)):
            return Irrep(self, (2,) if kind.rank == 1 else (1, 1))
        basic = [tuple(int(i == j) for j in range(kind.rank)) for i in range(kind.rank)]
        return Irrep(self, basic[0] if kind.is_classical else min(basic, key=lambda x: facts(kind, x).dim))

    def subalgebras(self) -> list[Embedding]:
        """The maximal subalgebras, up to automorphisms: the regular ones, then the special ones."""
        from lietables.algebra.embeddings.resolution import subalgebras

        return subalgebras(self)

    def embedding(self, *steps: str | Algebra | Embedding, labels: str = "dynkin") -> Embedding:
        """The embedding of a subalgebra; several steps make a chain. The steps: docs/branching.md.

        >>> Algebra("SO10").embedding("SU5xU1").restrict("16")
        (1)(-5) + (5bar)(3) + (10)(-1)
        """
        from lietables.algebra.embeddings.resolution import resolve

        return resolve(self, steps, labels)
