"""The states of an irrep, and its simple lowering operators, built weight space by weight space."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import count
from operator import add, sub
from typing import NamedTuple

from lietables.algebra.arrays import Vector
from lietables.algebra.characters.weights import dominant_character
from lietables.algebra.core.irrep import Irrep
from lietables.algebra.limits import limits
from lietables.algebra.states.rational import (
    Rational,
    RationalMatrix,
    diagonal,
    echelon,
    gram_schmidt,
    matrix,
    rational,
    side_by_side,
    zeros,
)


class State(NamedTuple):
    """`number` counts the states of one weight, from 1."""

    weight: Vector
    number: int


class Space(NamedTuple):
    """One weight space. State k is Σ_j recipe[k, j] f_i b for the j-th of the `sources` (i, b)."""

    norms: list[Rational]
    sources: list[tuple[int, int]]
    recipe: RationalMatrix
    lowering: dict[int, RationalMatrix]  # f_i, from the weight above into this one
    raising: dict[int, RationalMatrix]  # e_i, from this weight into the one above


class Basis:
    """An orthogonal basis of an irrep, the same wherever the irrep turns up. Nothing is built until it is needed."""

    def __init__(self, irrep: Irrep) -> None:
        self.irrep, self.top, self.roots = irrep, irrep.label, irrep.algebra.cartan_matrix
        self._dominant = dominant_character(irrep.algebra.kind, irrep.label).as_dict()
        self._sizes: dict[Vector, int] = {}
        self._spaces: dict[Vector, Space] = {}
        self._built = 0

    def size(self, weight: Vector) -> int:
        if weight not in self._sizes:
            self._sizes[weight] = self._dominant.get(self.irrep.algebra.lattice.to_dominant(weight)[0], 0)
        return self._sizes[weight]

    def above(self, weight: Vector, node: int) -> Vector:
        return tuple(map(add, weight, self.roots[node]))

    def below(self, weight: Vector, node: int) -> Vector:
        return tuple(map(sub, weight, self.roots[node]))

    @cached_property
    def offsets(self) -> dict[Vector, int]:
        """The position of each weight's first state: by level, then by descending weight."""
        limits.require("states", self.irrep.dim, f"the dimension of the {self.irrep}")
        found, position = {}, 0
        for weight in self.irrep.weights():
            found[weight.dynkin], position = position, position + weight.multiplicity
            self._sizes[weight.dynkin] = weight.multiplicity
        return found

    @cached_property
    def states(self) -> list[State]:
        return [State(weight, n + 1) for weight in self.offsets for n in range(self.size(weight))]

    def norm(self, position: int) -> Rational:
        weight, number = self.states[position]
        return self.space(weight).norms[number - 1]

    def isospin(self, state: State) -> Fraction:
        """The spin under the SU(2) of the first node, which every state has."""
        digits = (tuple(a + n * b for a, b in zip(state.weight, self.roots[0], strict=True)) for n in count(1))
        return Fraction(next(weight[0] for weight in digits if self.size(weight) < state.number) - 2, 2)

    def space(self, weight: Vector) -> Space:
        pending = [weight]
        while weight not in self._spaces:
            higher = {node: x for node in range(len(self.roots)) if self.size(x := self.above(pending[-1], node))}
            if lacking := [x for x in higher.values() if x not in self._spaces]:
                pending.append(lacking[0])
            else:
                current = pending.pop()
                self._spaces[current] = self._build(current, higher)
        return self._spaces[weight]

    def _build(self, weight: Vector, higher: dict[int, Vector]) -> Space:
        """Lower every state above by every node, and orthogonalise the results in turn."""
        self._built += self.size(weight)
        limits.require("states", self._built, f"the number of states needed of the {self.irrep}")
        if not higher:
            return Space([rational(1)], [], None, {}, {})
        spaces = {node: self._spaces[above] for node, above in higher.items()}
        metrics = {node: diagonal(space.norms) for node, space in spaces.items()}

        def overlaps(j: int, i: int) -> RationalMatrix:
            """<f_j c, f_i b>, from e_i f_j = f_j e_i + δ h."""
            through = i in spaces[j].raising and j in spaces[i].lowering
            found = (
                spaces[j].raising[i] * spaces[i].lowering[j] * metrics[i]
                if through
                else zeros(len(spaces[j].norms), len(spaces[i].norms))
            )
            return found + metrics[i] * higher[i][i] if i == j else found

        candidates = [(node, n) for node, space in spaces.items() for n in range(len(space.norms))]
        gram = [
            row for j in spaces for row in side_by_side([overlaps(j, i) for i in spaces], len(spaces[j].norms)).tolist()
        ]
        _, pivots = echelon(matrix(gram, len(gram)))
        recipe, norms = gram_schmidt(matrix([[gram[a][b] for b in pivots] for a in pivots], len(pivots)))
        lowering, raising, start = {}, {}, 0
        inverse = diagonal([1 / norm for norm in norms])
        for node, space in spaces.items():
            size = len(space.norms)
            brackets = recipe * matrix([gram[a][start : start + size] for a in pivots], size)
            lowering[node] = brackets.transpose() * inverse
            raising[node] = brackets * diagonal([1 / norm for norm in space.norms])
            start += size
        return Space(norms, [candidates[a] for a in pivots], recipe, lowering, raising)

    def spread(
        self,
        top: RationalMatrix,
        weights: Iterable[Vector],
        lowered: Callable[[RationalMatrix, Vector, int], RationalMatrix],
    ) -> dict[Vector, RationalMatrix]:
        """Extend a linear map from the top state to these weights, which go by level; on all others it is zero.

        `lowered(images, weight, node)` gives the images of the states of a weight after f_node.
        """
        images = {self.top: top}
        for weight in weights:
            if weight != self.top:
                space, moved = self.space(weight), {}
                for node in {node for node, _ in space.sources}:
                    if (above := self.above(weight, node)) in images:
                        moved[node] = lowered(images[above], above, node).tolist()
                if moved:
                    blank = [0] * len(next(iter(moved.values()))[0])
                    rows = [moved[node][n] if node in moved else blank for node, n in space.sources]
                    images[weight] = space.recipe * matrix(rows, len(blank))
        return images


@lru_cache(maxsize=16)
def basis_of(irrep: Irrep) -> Basis:
    return Basis(irrep)
