"""The states of one copy of an irrep in some larger space, each lowered from the top state only when it is needed."""

from collections.abc import Callable
from typing import Generic

from lietables.algebra.arrays import Vector
from lietables.algebra.core.irrep import Irrep
from lietables.algebra.exact.surds import number_totals
from lietables.algebra.states import sparse
from lietables.algebra.states.basis import Basis, basis_of
from lietables.algebra.states.products import ProductSpace, Top
from lietables.algebra.states.sparse import Index, Key, Sparse


class Descent(Generic[Key]):
    """The image of a `basis`, given that of its top state and `lowered(vector, node)`, which is f_node there."""

    def __init__(self, basis: Basis, top: Sparse[Key], lowered: Callable[[Sparse[Key], int], Sparse[Key]]) -> None:
        self.basis = basis
        self._lowered = lowered
        self._images: dict[Vector, list[Sparse[Key]]] = {basis.top: [top]}

    def state(self, position: int) -> Sparse[Key]:
        """The image of the state at a position. Its squared norm is that of the top times that of the state."""
        weight, number = self.basis.states[position]
        # A stack of our own, since an irrep may have more levels than Python has frames.
        pending = [weight]
        while pending:
            current = pending[-1]
            if current in self._images:
                pending.pop()
                continue
            higher = {self.basis.above(current, node) for node, _ in self.basis.space(current).sources}
            if lacking := higher - self._images.keys():
                pending += lacking
            else:
                self._images[current] = self._built(current)
        return self._images[weight][number - 1]

    def image(self, vector: Sparse[int]) -> Sparse[Key]:
        """The image of a combination of states."""
        return sparse.combined((entry, self.state(position)) for position, entry in vector.items())

    def _built(self, weight: Vector) -> list[Sparse[Key]]:
        space = self.basis.space(weight)
        sources = {}
        for place, (node, number) in enumerate(space.sources):
            sources[place] = self._lowered(self._images[self.basis.above(weight, node)][number], node)
        return [sparse.applied(sources, sparse.without_zeros(dict(enumerate(row)))) for row in space.recipe.tolist()]


def top_vector(product: ProductSpace, irrep: Irrep, top: Top) -> Sparse[Index]:
    """A top state by the positions of a left and a right state."""
    return sparse.without_zeros(dict(zip(product.pairs(irrep.label), top.vector, strict=True)))


def descent_in_product(product: ProductSpace, irrep: Irrep, top: Top) -> Descent[Index]:
    """The states of one copy of an irrep in a product."""

    def lowered(vector: Sparse[Index], node: int) -> Sparse[Index]:
        sparse.count_steps(vector, passes=4)
        found: Sparse[Index] = number_totals()
        for (a, b), component in vector.items():
            for image, entry in product.left.lowered(a, node).items():
                found[image, b] += component * entry
            for image, entry in product.right.lowered(b, node).items():
                found[a, image] += component * entry
        return sparse.without_zeros(found)

    return Descent(basis_of(irrep), top_vector(product, irrep, top), lowered)
