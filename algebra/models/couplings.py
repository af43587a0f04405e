"""The renormalisable couplings: masses, Yukawa couplings and the scalar potential, or the superpotential."""

from collections.abc import Sequence
from functools import cache, partial
from itertools import product
from math import prod
from typing import NamedTuple

from lietables.algebra.models.averaging import Averager, ClassSum, Partition, average
from lietables.algebra.models.model import Charges, Model
from lietables.algebra.models.operators import dimension_shift, prepared
from lietables.algebra.models.species import Content, Species, global_charges, species_of
from lietables.algebra.symmetric.partitions import partitions, rim_hooks, unitary_dimension

LAST_DIMENSION = 4
_TYPES = {1: "linear", 2: "mass", 3: "cubic", 4: "quartic"}


class Interaction(NamedTuple):
    """A product of `fields` that has so many `invariants` with one `symmetry` in flavour.

    `symmetry` has a Young diagram for each repeated field with several flavours: (2,) is symmetric and (1, 1)
    antisymmetric. `number` counts the independent coefficients of all those invariants. They are complex if the
    Lagrangian also holds the conjugate product, which is not listed; otherwise `number` counts real parameters.
    """

    dimension: int
    type: str
    fields: dict[str, int]
    symmetry: dict[str, Partition]
    invariants: int
    number: int
    is_complex: bool
    charges: Charges


@cache
def _character(shape: Partition, lengths: Partition) -> int:
    """The character of the symmetric group, by the rule of Murnaghan and Nakayama."""
    if not lengths:
        return 1
    return sum(sign * _character(smaller, lengths[1:]) for smaller, sign in rim_hooks(shape, -lengths[0]))


def _preference(species: Sequence[Species], content: Content) -> tuple[int, int, Content]:
    """Of a product and its conjugate, that with left-handed fermions and the fewer stars is listed."""
    right_handed = sum(power * species[place].spin.right for place, power in content)
    stars = sum(power for place, power in content if species[place].name.endswith("*"))
    return right_handed, stars, tuple((place, -power) for place, power in content)


class _Finder:
    def __init__(self, model: Model, species: Sequence[Species], averager: Averager) -> None:
        self.model = model
        self.species = species
        self.averager = averager
        self.class_sum = cache(self._class_sum)
        self.partners = list(range(len(species)))
        for place, one in enumerate(species):
            if one.name.endswith("*"):
                self.partners[place] = place - 1
                self.partners[place - 1] = place

    def _class_sum(self, place: int, shape: Partition) -> ClassSum:
        return self.averager.class_sum(place, sum(shape), partial(_character, shape))

    def type_of(self, content: Content) -> str:
        degree = sum(power for _, power in content)
        has_fermions = self.model.is_supersymmetric or any(self.species[place].is_fermion for place, _ in content)
        return "Yukawa" if degree == 3 and has_fermions else _TYPES[degree]

    def couplings(self, content: Content) -> list[Interaction]:
        """A row for each symmetry in flavour that the product can have, or none if its conjugate is listed."""
        conjugate = tuple(sorted((self.partners[place], power) for place, power in content))
        if _preference(self.species, conjugate) < _preference(self.species, content):
            return []
        places = [place for place, _ in content]
        powers = [power for _, power in content]
        present = [self.species[place] for place in places]
        weight = sum(power * one.spin.weight for one, power in zip(present, powers, strict=True))
        choices = [partitions(power, rows=one.copies) for one, power in zip(present, powers, strict=True)]
        rows = []
        for shapes in product(*choices):
            traces = self.averager.traces(list(map(self.class_sum, places, shapes)))
            invariants = average(traces.get(0, 0), powers)
            if not invariants:
                continue
            pairs = list(zip(present, shapes, strict=True))
            coupling = Interaction(
                dimension=weight // 2 + dimension_shift(self.model),
                type=self.type_of(content),
                fields={one.name: sum(shape) for one, shape in pairs},
                symmetry={one.name: shape for one, shape in pairs if one.copies > 1 and sum(shape) > 1},
                invariants=invariants,
                number=invariants * prod(unitary_dimension(shape, one.copies) for one, shape in pairs),
                is_complex=self.model.is_supersymmetric or conjugate != content,
                charges=global_charges(self.model, self.species, content),
            )
            rows.append(coupling)
        return rows


def couplings(model: Model) -> list[Interaction]:
    """All couplings without derivatives or field strengths up to dimension 4, by ascending dimension."""
    species = [one for one in species_of(model) if not one.is_field_strength]
    contents, averager = prepared(model, species, LAST_DIMENSION, is_listed=True)
    finder = _Finder(model, species, averager)
    rows = [coupling for content in contents for coupling in finder.couplings(content)]
    return sorted(rows, key=lambda row: row.dimension)
