"""An irreducible representation: a Dynkin label and U(1) charges."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import prod
from typing import TYPE_CHECKING, Any, NamedTuple

from lietables.algebra.arrays import Vector
from lietables.algebra.irreps import invariants
from lietables.algebra.irreps.names import Name, name_of, names_of_all
from lietables.algebra.notation.printing import Printer
from lietables.algebra.roots.cartan import CartanType

if TYPE_CHECKING:
    from lietables.algebra.core.algebra import Algebra
    from lietables.algebra.core.representation import Representation
    from lietables.algebra.embeddings.embedding import Embedding

_TEXT = Printer()


class Weight(NamedTuple):
    dynkin: Vector
    level: int
    multiplicity: int


class Irrep:
    """Made by `Algebra.irrep`. A stored name and dimension may be passed in, to save finding them."""

    __slots__ = ("_dim", "algebra", "charges", "known_name", "label")

    def __init__(
        self,
        algebra: Algebra,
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
        if not isinstance(other, Irrep):
            return NotImplemented
        return self.label == other.label and self.charges == other.charges and self.algebra == other.algebra

    def __hash__(self) -> int:
        return hash(self.label + self.charges)

    def __repr__(self) -> str:
        return self.name

    def _repr_latex_(self) -> str:
        return f"${Printer('latex').irrep(self)}$"

    @property
    def dynkin(self) -> list[Vector]:
        """The Dynkin label of each simple factor."""
        return [self.label[span] for span in self.algebra.lattice.spans]

    @property
    def parts(self) -> list[tuple[CartanType, Vector]]:
        return list(zip(self.algebra.factors, self.dynkin, strict=True))

    @property
    def name(self) -> str:
        """The dimensional name, or the label where names are past the search budget."""
        if self.known_name is None:
            self.known_name = _TEXT.spelled(self, self.factor_names)
        return self.known_name

    @property
    def factor_names(self) -> list[Name | None]:
        if self.known_name is None or "[" in self.known_name:
            return [name_of(kind, label) for kind, label in self.parts]
        if self.algebra.is_simple:
            return [Name.from_printed(self.known_name)]
        entries = self.known_name[1:].partition(")")[0].split(",")
        return [Name.from_printed(entry) for entry in entries[: len(self.algebra.factors)]]

    @property
    def dim(self) -> int:
        if not self._dim:
            self._dim = prod([invariants.facts(kind, label).dim for kind, label in self.parts])
        return self._dim

    @property
    def index(self) -> int:
        """The index of the published tables: 1 for the smallest irrep."""
        return invariants.facts(self.algebra.kind, self.label).norm_index

    @property
    def dynkin_index(self) -> Fraction:
        """T(R), which is 1/2 for the fundamental of SU(N)."""
        return self.index * invariants.index_to_dynkin_index(self.algebra.kind)

    @property
    def casimir(self) -> Fraction:
        return invariants.casimir(self.algebra.kind, self.label)

    @property
    def congruency(self) -> Vector:
        return invariants.facts(self.algebra.kind, self.label).congruency

    @property
    def anomaly(self) -> int:
        return invariants.anomaly(self.algebra.kind, self.label)

    @property
    def height(self) -> int:
        return sum(invariants.height(kind, label) for kind, label in self.parts)

    @property
    def conjugate(self) -> Irrep:
        label = [digit for kind, part in self.parts for digit in invariants.conjugate(kind, part)]
        return Irrep(self.algebra, tuple(label), tuple(-charge for charge in self.charges), dim=self._dim)

    @property
    def reality(self) -> str:
        """`complex`, `real` or `pseudoreal`."""
        return "complex" if self.conjugate != self else "pseudoreal" if self.height % 2 else "real"

    @property
    def is_barred(self) -> bool:
        return any(name and name.bar for name in self.factor_names)

    def sort_key(self) -> tuple[Any, ...]:
        """Ascending sums of dimensions, indices and classes; then descending labels and charges."""
        dim = index = second = first = 0
        for kind, label in self.parts:
            known = invariants.facts(kind, label)
            dim, index, second = dim + known.dim, index + known.norm_index, second + known.congruency[-1]
            first += known.congruency[0]
        return dim, index, second, first, [-digit for digit in self.label], [-q for q in self.charges]

    def weights(self, dominant: bool = False) -> list[Weight]:
        """The weights by level, with their multiplicities.

        >>> from lietables.algebra import Algebra
        >>> Algebra("SU3").irrep("8").weights(dominant=True)[1]
        Weight(dynkin=(0, 0), level=2, multiplicity=2)
        """
        from lietables.algebra.characters.terms import Terms
        from lietables.algebra.characters.weights import all_weights, dominant_weights

        space = self.algebra.lattice
        terms = dominant_weights(space, Terms.of({self.label: 1}, space.rank))
        terms = terms if dominant else all_weights(space, terms)
        levels = ((self.height - terms.weights @ space.level_vector) // 2).tolist()
        rows = zip(terms.as_dict().items(), levels, strict=True)
        found = sorted((Weight(weight, level, count) for (weight, count), level in rows), reverse=True)
        return sorted(found, key=lambda weight: weight.level)

    def as_sum(self) -> Representation:
        from lietables.algebra.core.representation import Representation

        return Representation(self.algebra, {self: 1})

    def plethysm(self, partition: str | Sequence[int]) -> Representation:
        return self.as_sum().plethysm(partition)

    def branch(self, *steps: str | Algebra | Embedding) -> Representation:
        return self.as_sum().branch(*steps)

    def __add__(self, other: Irrep | Representation) -> Representation:
        return self.as_sum() + other

    def __mul__(self, other: Irrep | Representation | int) -> Representation:
        return self.as_sum() * other

    def __rmul__(self, copies: int) -> Representation:
        return self.as_sum() * copies

    def __pow__(self, exponent: int) -> Representation:
        return self.as_sum() ** exponent


def prepare(irreps: Iterable[Irrep], names: bool = True) -> None:
    """Work out the numbers, and the names, of many irreps together, which is much the faster way."""
    labels: dict[CartanType, set[Vector]] = {}
    for irrep in irreps:
        if irrep.known_name is None or not names:
            for kind, label in irrep.parts:
                labels.setdefault(kind, set()).add(label)
    for kind, found in labels.items():
        (names_of_all if names else invariants.facts_of_all)(kind, list(found))
