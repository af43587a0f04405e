"""A highest weight: the plain data of one irrep of a reductive algebra."""

from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache
from math import prod
from typing import Self

from lietables.algebra.arrays import Vector
from lietables.algebra.irreps import invariants
from lietables.algebra.irreps.names import Name, name_of, names_of_all
from lietables.algebra.roots.cartan import CartanType
from lietables.algebra.roots.reductive import ReductiveType


@lru_cache(maxsize=100_000)
def printed_names(text: str, factors: int) -> tuple[Name, ...] | None:
    """The name of each factor in a printed irrep, such as `(3bar,1)(4)`; None if one is given by its label."""
    if not text.startswith("("):
        entries = [text]
    elif text.endswith(")") and text[1:-1].isdecimal() and factors == 1:
        return None  # a label, such as (0100)
    else:
        entries = text[1:].partition(")")[0].split(",")
    if "[" in text or (factors and len(entries) != factors):
        return None
    names = [Name.from_printed(entry) for entry in entries[:factors]]
    return tuple(name for name in names if name) if all(names) else None


SortKey = tuple[int, int, int, int, list[int], list[Fraction]]


class HighestWeight:
    """A Dynkin label, of all simple factors in turn, and a charge for each U(1).

    A stored name and dimension may be passed in, to save finding them. `Irrep` adds the arithmetic.
    """

    __slots__ = ("_dim", "algebra", "charges", "known_name", "label")

    def __init__(
        self,
        algebra: ReductiveType,
        label: Vector,
        charges: tuple[Fraction, ...] = (),
        name: str | None = None,
        dim: int = 0,
    ) -> None:
        self.algebra = algebra
        self.label = label
        self.charges = charges
        self.known_name = name
        self._dim = dim

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, HighestWeight):
            return NotImplemented
        return self.label == other.label and self.charges == other.charges and self.algebra == other.algebra

    def __hash__(self) -> int:
        return hash(self.label + self.charges)

    @property
    def dynkin(self) -> list[Vector]:
        """The Dynkin label of each simple factor."""
        return [self.label[span] for span in self.algebra.lattice.spans]

    @property
    def parts(self) -> list[tuple[CartanType, Vector]]:
        """The Cartan type and the Dynkin label of each simple factor."""
        return list(zip(self.algebra.factors, self.dynkin, strict=True))

    @property
    def factor_names(self) -> list[Name | None]:
        """The dimensional name of each simple factor's irrep, or None where names are past the search budget."""
        if self.known_name is not None:
            names = printed_names(self.known_name, len(self.algebra.factors))
            if names is not None:
                return list(names)
        if len(self.algebra.factors) == 1:
            return [name_of(self.algebra.factors[0], self.label, self._dim)]
        return [name_of(kind, label) for kind, label in self.parts]

    @property
    def dim(self) -> int:
        """The number of states, by Weyl's formula."""
        if not self._dim:
            self._dim = prod([invariants.facts(kind, label).dim for kind, label in self.parts])
        return self._dim

    @property
    def height(self) -> int:
        """The level of the lowest weight: how many simple roots lie between it and the highest."""
        return sum(invariants.height(kind, label) for kind, label in self.parts)

    @property
    def conjugate(self) -> Self:
        """The complex conjugate, which has the opposite weights and charges."""
        label: Vector = ()
        for kind, part in self.parts:
            label += invariants.conjugate(kind, part)
        charges = tuple(-charge for charge in self.charges)
        return type(self)(self.algebra, label, charges, dim=self._dim)

    @property
    def reality(self) -> str:
        """`complex`, `real` or `pseudoreal`, in the compact form of the algebra."""
        if self.conjugate != self:
            return "complex"
        return "pseudoreal" if self.height % 2 else "real"

    @property
    def is_barred(self) -> bool:
        """Whether the name of any factor has a bar."""
        return any(name and name.bar for name in self.factor_names)

    def sort_key(self) -> SortKey:
        """The order of the tables: ascending sums of dimensions, indices and classes; descending labels and charges."""
        dim = index = last_class = first_class = 0
        for kind, label in self.parts:
            known = invariants.facts(kind, label)
            dim += known.dim
            index += known.norm_index
            last_class += known.congruency[-1]
            first_class += known.congruency[0]
        digits = [-digit for digit in self.label]
        charges = [-charge for charge in self.charges]
        return dim, index, last_class, first_class, digits, charges


def prepare(irreps: Iterable[HighestWeight], names: bool = True) -> None:
    """Work out the numbers, and the names, of many irreps together, which is much the faster way."""
    labels: dict[CartanType, set[Vector]] = {}
    for irrep in irreps:
        if irrep.known_name is None or not names:
            for kind, label in irrep.parts:
                labels.setdefault(kind, set()).add(label)
    for kind, found in labels.items():
        if names:
            names_of_all(kind, list(found))
        else:
            invariants.facts_of_all(kind, list(found))
