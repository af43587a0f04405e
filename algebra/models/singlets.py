"""The singlets of one simple algebra in a product of Adams operations of its irreps."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from lietables.algebra.arrays import Vector
from lietables.algebra.characters.products import multiply
from lietables.algebra.characters.terms import WeightTerms
from lietables.algebra.characters.weights import character
from lietables.algebra.irreps import invariants
from lietables.algebra.roots.cartan import CartanType
from lietables.algebra.roots.lattice import lattice


class Adams(NamedTuple):
    """The character of an irrep at the `length`-th power of a group element."""

    label: Vector
    length: int


class GaugeSinglets:
    """Only the two halves of a product are decomposed, and they are kept: few halves make many products."""

    def __init__(self, kind: CartanType) -> None:
        self.kind = kind
        self._products: dict[tuple[Adams, ...], WeightTerms] = {(): WeightTerms.of({(0,) * kind.rank: 1}, kind.rank)}
        self._counts: dict[tuple[Adams, ...], dict[int, int]] = {}
        self._numbers: dict[Vector, int] = {}
        self._characters: dict[Vector, WeightTerms] = {}
        self._dims: dict[Vector, int] = {}

    def weights(self, label: Vector) -> WeightTerms:
        """The distinct weights of an irrep."""
        if label not in self._characters:
            self._characters[label] = character(self.kind, label)
        return self._characters[label]

    def product(self, factors: tuple[Adams, ...]) -> WeightTerms:
        """The product as irreps, some of which may count negatively."""
        if factors not in self._products:
            earlier = self.product(factors[:-1])
            last = factors[-1]
            scales = np.full(earlier.size, last.length, dtype=np.int64)
            self._products[factors] = multiply(lattice(self.kind), earlier, self.weights(last.label), scales)
        return self._products[factors]

    def _multiplicities(self, factors: tuple[Adams, ...]) -> dict[int, int]:
        """The product by numbers that stand for the irreps, which are smaller and quicker than labels."""
        if factors not in self._counts:
            counts = {}
            for label, count in self.product(factors).as_dict().items():
                counts[self._numbers.setdefault(label, len(self._numbers))] = count
            self._counts[factors] = counts
        return self._counts[factors]

    def _size(self, factor: Adams) -> tuple[int, Adams]:
        if factor.label not in self._dims:
            self._dims[factor.label] = invariants.facts(self.kind, factor.label).dim
        return self._dims[factor.label] ** factor.length, factor

    def __call__(self, factors: Sequence[Adams]) -> int:
        """The number of singlets, which pair the irreps of one half with their conjugates in the other."""
        left: list[Adams] = []
        right: list[Adams] = []
        left_size = right_size = 1
        for size, factor in sorted(map(self._size, factors), reverse=True):
            if left_size <= right_size:
                left.append(factor)
                left_size *= size
            else:
                right.append(Adams(invariants.conjugate(self.kind, factor.label), factor.length))
                right_size *= size
        first = self._multiplicities(tuple(left))
        second = self._multiplicities(tuple(right))
        return sum([first[irrep] * second[irrep] for irrep in first.keys() & second.keys()])
