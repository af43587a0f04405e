"""The type of a reductive algebra: its simple factors, its U(1)s, and what follows from them alone."""

from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple

from lietables.algebra.arrays import Vector, vectors
from lietables.algebra.errors import InputError
from lietables.algebra.roots.cartan import CartanType
from lietables.algebra.roots.lattice import Lattice, lattice
from lietables.algebra.roots.system import RationalVector, RootSystem, root_system


class Component(NamedTuple):
    """A simple ideal under its usual name, and the positions of its digits in a Dynkin label."""

    kind: CartanType
    positions: Vector


class Spelling(NamedTuple):
    """What the typed name of an algebra says beyond its type. It bears on notation only, and not on equality.

    `unitary` pairs the position of each SU(N) that was typed as U(N) with that of its U(1). `lorentz` has the
    position of each SO(4) that was typed as SO(3,1). `notes` name other readings of the name. `names` has the
    subscript of each factor, simple ones first, if any has one. They are `implied` if a model such as SM gave them.
    """

    unitary: tuple[tuple[int, int], ...] = ()
    lorentz: tuple[int, ...] = ()
    notes: tuple[str, ...] = ()
    names: tuple[str, ...] = ()
    implied: bool = False


_USUAL = Spelling()


class ReductiveType:
    """Cartan types in a given order, followed by a number of U(1)s. `Algebra` adds the irreps and subalgebras."""

    def __init__(self, factors: Iterable[CartanType], u1s: int = 0, spelling: Spelling = _USUAL) -> None:
        self.factors: tuple[CartanType, ...] = tuple(factors)
        self.u1s: int = u1s
        self.spelling = spelling
        self.is_simple = len(self.factors) == 1 and not u1s
        self.semisimple_rank = sum(kind.rank for kind in self.factors)
        self.rank = self.semisimple_rank + u1s
        self._hash = hash((self.factors, u1s))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, ReductiveType) and (self.factors, self.u1s) == (other.factors, other.u1s)

    def __hash__(self) -> int:
        return self._hash

    def __reduce__(self) -> tuple[object, ...]:
        # Hashes of text differ between processes, so the stored one must not travel.
        return type(self), (self.factors, self.u1s), {"spelling": self.spelling}

    def __repr__(self) -> str:
        return self.name

    @cached_property
    def name(self) -> str:
        """The usual name, such as `SU(3)xSU(2)xU(1)`."""
        words = [str(kind) for kind in self.factors] + ["U(1)"] * self.u1s
        return "x".join(words)

    @property
    def factor_names(self) -> tuple[str, ...]:
        """The name of each factor, simple ones first, such as the C of SU(3)_C. It is empty where there is none."""
        return self.spelling.names or ("",) * (len(self.factors) + self.u1s)

    @property
    def shown_names(self) -> tuple[str, ...]:
        """The names that are printed: SM stays SU(3)xSU(2)xU(1)."""
        return ("",) * len(self.factor_names) if self.spelling.implied else self.factor_names

    @property
    def full_name(self) -> str:
        """The name with those of its factors, such as `SU(3)_CxSU(2)_LxU(1)_Y`, which reads back."""
        words = [str(kind) for kind in self.factors] + ["U(1)"] * self.u1s
        for place, name in enumerate(self.shown_names):
            letters = name.rstrip("'")
            is_simple = len(letters) == 1 or (letters.isalpha() and letters.isascii() and "x" not in letters.lower())
            subscript = letters if is_simple else f"{{{letters}}}"
            words[place] += (f"_{subscript}" if letters else "") + name[len(letters) :]
        return "x".join(words)

    def named(self, names: Iterable[str], implied: bool = False) -> "ReductiveType":
        """The same algebra with these names for its factors."""
        given = tuple(names)
        spelling = self.spelling._replace(names=given if any(given) else (), implied=implied and any(given))
        return ReductiveType(self.factors, self.u1s, spelling)

    @cached_property
    def lattice(self) -> Lattice:
        """The weight lattice of the simple factors, with its Weyl group."""
        return lattice(*self.factors)

    @cached_property
    def components(self) -> list[Component]:
        """The simple ideals under their usual names: SO(6) is one SU(4), and SO(4) is two SU(2)s."""
        found = []
        for kind, span in zip(self.factors, self.lattice.spans, strict=True):
            for standard, nodes in kind.standard_form:
                found.append(Component(standard, tuple(span.start + node for node in nodes)))
        return found

    @property
    def is_unitary(self) -> bool:
        """Whether this is one U(N), and was typed so."""
        return len(self.factors) == self.u1s == len(self.spelling.unitary) == 1

    @property
    def kind(self) -> CartanType:
        """The Cartan type of a simple algebra. Any other algebra is refused."""
        if not self.is_simple:
            raise InputError(f"this needs a simple algebra, and {self} is not one")
        return self.factors[0]

    @property
    def root_system(self) -> RootSystem:
        """The root system of a simple algebra. Long roots have squared length 2."""
        return root_system(self.kind)

    @property
    def dim(self) -> int:
        """The number of generators."""
        return self.rank + 2 * self.lattice.root_count

    @property
    def cartan_matrix(self) -> list[Vector]:
        """The matrix 2(α_i, α_j)/(α_j, α_j), whose rows are the simple roots in the Dynkin basis."""
        return vectors(self.lattice.cartan)

    @property
    def metric(self) -> list[RationalVector]:
        """The scalar products of the fundamental weights, with long roots of squared length 2."""
        return self.root_system.metric

    @property
    def positive_roots(self) -> list[Vector]:
        """The positive roots in the Dynkin basis, by ascending height."""
        return vectors(self.root_system.positive_roots)

    @property
    def highest_root(self) -> Vector:
        """The highest root in the Dynkin basis, which is the label of the adjoint."""
        return self.root_system.highest_root

    @property
    def weyl_order(self) -> int:
        """The number of elements of the Weyl group."""
        return self.lattice.weyl_order
