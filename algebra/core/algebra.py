"""A product of simple Lie algebras and U(1)s: the object that makes irreps, representations and embeddings."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from numbers import Integral, Rational
from typing import TYPE_CHECKING

from lietables.algebra import notes
from lietables.algebra.arrays import Vector
from lietables.algebra.core.embedding import Embedding
from lietables.algebra.core.irrep import Irrep
from lietables.algebra.core.representation import Representation
from lietables.algebra.deferred import Deferred
from lietables.algebra.embeddings.projection import Projection
from lietables.algebra.errors import InputError
from lietables.algebra.irreps.catalogue import labels_up_to
from lietables.algebra.irreps.special import defining_label
from lietables.algebra.limits import limits
from lietables.algebra.notation.algebras import read_algebra
from lietables.algebra.notation.printing import Printer
from lietables.algebra.notation.reading import adjoint, read_sum
from lietables.algebra.roots.cartan import CartanType
from lietables.algebra.roots.reductive import ReductiveType, Spelling

if TYPE_CHECKING:
    from lietables.algebra.embeddings import resolution
else:
    resolution = Deferred("lietables.algebra.embeddings.resolution")

RepLike = str | int | Sequence[int] | Irrep | Representation


class Algebra(ReductiveType):
    """A reductive Lie algebra, by its name. Simple factors keep the order given, and U(1)s come last.

    >>> Algebra("su3 x U(1) x A1")
    SU(3)xSU(2)xU(1)
    """

    def __init__(self, name: str | ReductiveType | Iterable[CartanType], u1s: int = 0) -> None:
        given = read_algebra(name) if isinstance(name, str) else name
        if isinstance(given, ReductiveType):
            super().__init__(given.factors, given.u1s, given.spelling)
        else:
            super().__init__(given, u1s)
        if isinstance(name, str):
            notes.tell(self.spelling.notes)

    def _repr_latex_(self) -> str:
        return f"${Printer('latex').algebra(self)}$"

    def reflect(self, weight: Sequence[int], node: int) -> Vector:
        """The reflection of a weight in the simple root of this node, counted from 1."""
        if not 1 <= node <= self.semisimple_rank:
            raise InputError(f"{self} has nodes 1 to {self.semisimple_rank}, not {node}")
        return self.lattice.reflect(self._digits(weight), node - 1)

    def orbit(self, weight: Sequence[int]) -> list[Vector]:
        """The Weyl orbit of a weight, from its dominant weight down."""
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

    def sum_of(self, counts: Mapping[Irrep, int]) -> Representation:
        """The direct sum of these irreps, each so many times."""
        return Representation(self, counts)

    def rep(self, rep: RepLike, labels: str = "dynkin", *, printer: Printer | None = None) -> Representation:
        """A representation from text (`3 + 3bar`, `27^3`), a dimension or a Dynkin label.

        With `labels="bourbaki"`, labels are in the order of LiE and Sage. A `printer` gives the whole notation
        instead, such as `Printer(spins=True)`.
        """
        if isinstance(rep, Irrep | Representation):
            self._require_ours(rep)
            return rep if isinstance(rep, Representation) else rep.as_sum()
        printer = printer or Printer(labels=labels)
        if isinstance(rep, str | int | Integral):
            return Representation(self, read_sum(self, str(rep), printer))
        if not hasattr(rep, "__len__"):
            raise InputError(f"{rep!r} is neither a name nor a Dynkin label")
        return self.from_label(printer.from_user(self, self._digits(rep))).as_sum()

    def _require_ours(self, rep: Irrep | Representation) -> None:
        if rep.algebra != self:
            raise InputError(f"{rep} is a representation of {rep.algebra}, not of {self}")

    def irrep(self, irrep: RepLike, labels: str = "dynkin", *, printer: Printer | None = None) -> Irrep:
        """An irrep by its name, Dynkin label, spin or Young diagram; the notation is as for `rep`.

        >>> Algebra("SU5").irrep("70'").label
        (0, 0, 0, 4)
        """
        if isinstance(irrep, Irrep):
            self._require_ours(irrep)
            return irrep
        found = self.rep(irrep, labels, printer=printer).as_irrep()
        if found is None:
            raise InputError(f"'{irrep}' is not a single irrep of {self}")
        return found

    def irreps(self, max_dim: int) -> list[Irrep]:
        """Every irrep of a simple algebra up to a dimension, in the order of the tables."""
        return [Irrep(self, label) for label in labels_up_to(self.kind, max_dim)]

    @property
    def singlet(self) -> Irrep:
        """The trivial irrep."""
        return Irrep(self, (0,) * self.semisimple_rank, (Fraction(0),) * self.u1s)

    @property
    def adjoint(self) -> Representation:
        """The algebra acting on itself: an irrep for each simple ideal, and a singlet for each U(1)."""
        return Representation(self, adjoint(self))

    @property
    def defining(self) -> Irrep:
        """The N of SU(N), SO(N) and Sp(N), and the smallest irrep of an exceptional algebra."""
        return Irrep(self, defining_label(self.kind))

    def subalgebras(self) -> list[Embedding]:
        """The maximal subalgebras, up to automorphisms: the regular ones, then the special ones."""
        return [as_embedding(projection) for projection in resolution.subalgebras(self)]

    def embedding(self, *steps: Step, labels: str = "dynkin", printer: Printer | None = None) -> Embedding:
        """The embedding of a subalgebra; several steps make a chain. The steps: docs/branching.md.

        >>> Algebra("SO10").embedding("SU5xU1").restrict("16")
        (1)(-5) + (5bar)(3) + (10)(-1)
        """
        if len(steps) == 1 and isinstance(steps[0], Embedding) and steps[0].source == self:
            return steps[0]
        given = [step.full_name if isinstance(step, Algebra) else step for step in steps]
        for step in given:
            if not isinstance(step, str | Embedding):
                raise InputError(f"{step!r} is not a subalgebra")
        embedding = _resolved(self, self.spelling, tuple(given), printer or Printer(labels=labels))
        notes.tell(embedding.notes)
        return embedding


Step = str | Algebra | Embedding


@lru_cache(maxsize=1024)
def _resolved(source: Algebra, spelling: Spelling, steps: tuple[str | Embedding, ...], printer: Printer) -> Embedding:
    """The spelling is an argument because equal algebras may differ in it, which the cache must see."""
    return as_embedding(resolution.resolve(source, steps, printer))


def as_embedding(projection: Projection) -> Embedding:
    """The object for the plain data of an embedding."""
    origin = None
    if projection.origin:
        original, renaming = projection.origin
        origin = as_embedding(original), as_embedding(renaming)
    source, target = Algebra(projection.source), Algebra(projection.target)
    return Embedding(
        source, target, projection.matrix, projection.id, projection.kind, origin, projection.notes, projection.is_named
    )
