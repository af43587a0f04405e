"""The weight lattice of a product of simple algebras and U(1)s, and its Weyl group."""

from collections.abc import Iterator, Sequence
from functools import cache, cached_property
from math import prod

import numpy as np

from lietables.algebra.arrays import Array, Vector
from lietables.algebra.roots.cartan import CartanType, cartan_matrix
from lietables.algebra.roots.system import root_system


class Lattice:
    """A weight is `rank` Dynkin digits, then any number of charges, which reflections leave alone."""

    def __init__(self, factors: tuple[CartanType, ...]) -> None:
        self.factors = factors
        self.rank = sum(kind.rank for kind in factors)
        self.spans: list[slice] = []
        self.neighbours: list[list[tuple[int, int]]] = []
        for kind in factors:
            start = len(self.neighbours)
            self.spans.append(slice(start, start + kind.rank))
            for row in cartan_matrix(kind):
                self.neighbours.append([(start + j, -entry) for j, entry in enumerate(row) if entry < 0])
        self._orbit_sizes: dict[tuple[bool, ...], int] = {}

    def _block_diagonal(self, blocks: list[Array]) -> Array:
        dtype = blocks[0].dtype if blocks else np.int64
        matrix = np.zeros((sum(len(block) for block in blocks), self.rank), dtype=dtype)
        row = 0
        for span, block in zip(self.spans, blocks, strict=True):
            matrix[row : row + len(block), span] = block
            row += len(block)
        return matrix

    @cached_property
    def cartan(self) -> Array:
        return self._block_diagonal([root_system(kind).cartan for kind in self.factors])

    @cached_property
    def coroots(self) -> Array:
        return self._block_diagonal([root_system(kind).coroots for kind in self.factors])

    @cached_property
    def level_vector(self) -> Array:
        vector: Array = self.coroots.sum(axis=0)
        return vector

    @cached_property
    def rough_metric(self) -> Array:
        """The metric in floats. It only steers searches; no result depends on its rounding."""
        metrics = [root_system(kind).scaled_metric for kind in self.factors]
        return self._block_diagonal([matrix / denominator for matrix, denominator in metrics])

    def reflect(self, weight: Sequence[int], node: int) -> Vector:
        """The reflection in a simple root, counted from zero.

        >>> lattice(CartanType("A", 2)).reflect((1, 0), 0)
        (-1, 1)
        """
        image = list(weight)
        digit = image[node]
        image[node] = -digit
        for other, bond in self.neighbours[node]:
            image[other] += bond * digit
        return tuple(image)

    def to_dominant(self, weight: Sequence[int]) -> tuple[Vector, int]:
        """The dominant weight of the orbit, and the sign of the shortest way there."""
        image, sign, node = list(weight), 1, 0
        while node < self.rank:
            digit = image[node]
            following = node + 1
            if digit < 0:
                image[node], sign = -digit, -sign
                for other, bond in self.neighbours[node]:
                    image[other] += bond * digit
                    if other < following:
                        following = other
            node = following
        return tuple(image), sign

    def children(self, weight: Vector) -> Iterator[Vector]:
        """The weights below this one in a tree that holds each weight of the orbit once.

        A weight's parent is its reflection at its first negative digit (Snow, ACM TOMS 16 (1990) 94).
        """
        for node in range(self.rank):
            if weight[node] > 0 and min((child := self.reflect(weight, node))[:node], default=0) >= 0:
                yield child

    def orbit(self, weight: Sequence[int]) -> list[Vector]:
        """The Weyl orbit, from its dominant weight down.

        >>> lattice(CartanType("A", 2)).orbit((0, -1))
        [(1, 0), (-1, 1), (0, -1)]
        """
        found = [self.to_dominant(weight)[0]]
        for member in found:
            found.extend(self.children(member))
        return found

    def orbit_size(self, dominant: Sequence[int]) -> int:
        """The product of (h + 1)/h over the heights h of the coroots that move the weight."""
        support = tuple(digit != 0 for digit in dominant[: self.rank])
        if support not in self._orbit_sizes:
            heights = self.coroots[self.coroots[:, np.array(support, bool)].any(axis=1)].sum(axis=1)
            self._orbit_sizes[support] = prod((heights + 1).tolist()) // prod(heights.tolist())
        return self._orbit_sizes[support]

    @property
    def weyl_order(self) -> int:
        return self.orbit_size((1,) * self.rank)


@cache
def lattice(*factors: CartanType) -> Lattice:
    return Lattice(factors)
