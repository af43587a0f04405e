"""A simple algebra in the basis of `root_operator`: a generator for each root, and then the simple coroots."""

from functools import cache, lru_cache
from operator import add

import numpy as np

from lietables.algebra.arrays import vectors
from lietables.algebra.core.algebra import Algebra
from lietables.algebra.exact.rational import rational
from lietables.algebra.exact.surds import conjugate
from lietables.algebra.roots.cartan import CartanType
from lietables.algebra.states.basis import Basis
from lietables.algebra.states.operators import commutator, root_operator
from lietables.algebra.states.sparse import Sparse, combined, without_zeros


class Brackets:
    """An element is a sparse vector, by the places in `roots`: positive ones by height, then their opposites."""

    def __init__(self, kind: CartanType) -> None:
        algebra = Algebra([kind])
        system = algebra.root_system
        self.root_array = np.vstack([system.positive_roots, -system.positive_roots]).astype(np.int64)
        self.coroots = np.vstack([system.coroots, -system.coroots]).astype(np.int64)
        self.roots = vectors(self.root_array)
        self.places = {root: place for place, root in enumerate(self.roots)}
        self._faithful = Basis(algebra.defining)
        self._of_roots = cache(self._bracket_of_roots)

    def opposite(self, place: int) -> int:
        """The place of minus a root."""
        return (place + len(self.roots) // 2) % len(self.roots)

    def cartan(self, coefficients: list[int]) -> Sparse[int]:
        """A combination of the simple coroots."""
        return without_zeros(dict(enumerate(map(rational, coefficients), start=len(self.roots))))

    def place_of_sum(self, first: int, second: int) -> int | None:
        """The place of the sum of two roots, if that is a root."""
        return self.places.get(tuple(map(add, self.roots[first], self.roots[second])))

    def _bracket_of_roots(self, first: int, second: int) -> Sparse[int]:
        if second == self.opposite(first):
            return self.cartan(self.coroots[first].tolist())
        place = self.place_of_sum(first, second)
        if place is None:
            return {}
        left, right, total = (root_operator(self._faithful, self.roots[root]) for root in (first, second, place))
        state, images = next(iter(total.items()))
        image, entry = next(iter(images.items()))
        return {place: commutator(left, right)[state][image] / entry}

    def with_adjoint(self, first: Sparse[int], second: Sparse[int]) -> Sparse[int]:
        """[first, second†], for two combinations of the generators of roots."""
        terms = []
        for root, entry in first.items():
            for other, other_entry in second.items():
                if bracket := self._of_roots(root, self.opposite(other)):
                    terms.append((entry * conjugate(other_entry), bracket))
        return combined(terms)


@lru_cache(maxsize=8)
def brackets_of(kind: CartanType) -> Brackets:
    """The algebra, with the brackets that have been worked out lately."""
    return Brackets(kind)
