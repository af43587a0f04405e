"""The states of an irrep, and its simple lowering operators, built weight space by weight space."""

from bisect import bisect_left
from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import cached_property, lru_cache, reduce
from operator import add, sub
from typing import NamedTuple

from lietables.algebra.arrays import Vector
from lietables.algebra.characters.terms import WeightTerms
from lietables.algebra.characters.weights import dominant_weights
from lietables.algebra.core.irrep import Irrep
from lietables.algebra.errors import CheckError
from lietables.algebra.exact.rational import (
    Rational,
    RationalMatrix,
    diagonal,
    gram_schmidt,
    matrix,
    pivot_columns,
    rational,
    zeros,
)
from lietables.algebra.limits import limits

_SMALL_IRREP = 64
# For two nodes i and j, e_j f_i on the states above some weight.
Blocks = Callable[[int, int], RationalMatrix]


class State(NamedTuple):
    """A state by its Dynkin weight. `number` counts the states of one weight, from 1."""

    weight: Vector
    number: int


class WeightSpace(NamedTuple):
    """One weight space. State k is Σ_j recipe[k, j] f_i b for the j-th of the `sources` (i, b)."""

    norms: list[Rational]
    sources: list[tuple[int, int]]
    recipe: RationalMatrix
    lowering: dict[int, RationalMatrix]  # f_i, from the weight above into this one
    raising: dict[int, RationalMatrix]  # e_i, from this weight into the one above
    metric: RationalMatrix  # the norms, on a diagonal
    recipes: dict[int, RationalMatrix]  # the part of `recipe` with f_i, with a column for each state above


class Basis:
    """An orthogonal basis of an irrep, the same wherever the irrep occurs. Nothing is built until it is needed.

    The top state has norm 1, and the others are not normalised. Nodes and positions count from 0.
    """

    def __init__(self, irrep: Irrep) -> None:
        self.irrep = irrep
        self.top = irrep.label
        self.roots = irrep.algebra.cartan_matrix
        self._dominant = dominant_weights(irrep.algebra.lattice, WeightTerms.of({self.top: 1}, len(self.top))).as_dict()
        self._sizes: dict[Vector, int] = {}
        self._knows_all_weights = False
        self._spaces: dict[Vector, WeightSpace] = {}
        self._norms: dict[int, Rational] = {}
        self._lowered: dict[tuple[int, int], dict[int, Rational]] = {}
        self._built = 0

    def size(self, weight: Vector) -> int:
        """The multiplicity of a weight, which is 0 if the irrep lacks it."""
        if self._knows_all_weights:
            return self._sizes.get(weight, 0)
        if weight not in self._sizes:
            dominant, _ = self.irrep.algebra.lattice.to_dominant(weight)
            self._sizes[weight] = self._dominant.get(dominant, 0)
        return self._sizes[weight]

    def above(self, weight: Vector, node: int) -> Vector:
        """The weight plus the simple root of a node."""
        return tuple(map(add, weight, self.roots[node]))

    def below(self, weight: Vector, node: int) -> Vector:
        """The weight minus the simple root of a node."""
        return tuple(map(sub, weight, self.roots[node]))

    @cached_property
    def offsets(self) -> dict[Vector, int]:
        """The position of each weight's first state: by level, then by descending weight."""
        require_states(self.irrep)
        found = {}
        position = 0
        for weight in self.irrep.weights():
            found[weight.dynkin] = position
            position += weight.multiplicity
            self._sizes[weight.dynkin] = weight.multiplicity
        self._knows_all_weights = True
        return found

    @cached_property
    def states(self) -> list[State]:
        """The state at each position."""
        return [State(weight, number) for weight in self.offsets for number in range(1, self.size(weight) + 1)]

    def norm(self, position: int) -> Rational:
        """The squared norm of the state at a position."""
        if position not in self._norms:
            state = self.states[position]
            self._norms[position] = self.space(state.weight).norms[state.number - 1]
        return self._norms[position]

    def lowered(self, position: int, node: int) -> dict[int, Rational]:
        """f_node on the state at a position: the component at each position."""
        if (position, node) not in self._lowered:
            weight, number = self.states[position]
            below = self.below(weight, node)
            found = {}
            if self.size(below):
                lowering = self.space(below).lowering[node]
                for column in range(self.size(below)):
                    if entry := lowering[number - 1, column]:
                        found[self.offsets[below] + column] = entry
            self._lowered[position, node] = found
        return self._lowered[position, node]

    def isospin(self, state: State) -> Fraction:
        """The spin under the SU(2) of the first node, which every state has."""

        def has_ended(steps: int) -> bool:
            weight = tuple(digit + steps * root for digit, root in zip(state.weight, self.roots[0], strict=True))
            return self.size(weight) < state.number

        steps_to_top = bisect_left(range(self.irrep.height + 2), True, key=has_ended) - 1
        return Fraction(state.weight[0], 2) + steps_to_top

    def space(self, weight: Vector) -> WeightSpace:
        """The space of a weight, built after all those above it."""
        if weight in self._spaces:
            return self._spaces[weight]
        # A stack of our own, since an irrep may have more levels than Python has frames.
        pending = [(weight, self._higher(weight))]
        while pending:
            current, higher = pending[-1]
            lacking = next((above for above in higher.values() if above not in self._spaces), None)
            if lacking is None:
                self._spaces[current] = self._build(current, higher)
                pending.pop()
            else:
                pending.append((lacking, self._higher(lacking)))
        return self._spaces[weight]

    def _higher(self, weight: Vector) -> dict[int, Vector]:
        """For each node that can raise this weight, the weight above."""
        found = {}
        for node in range(len(self.roots)):
            above = self.above(weight, node)
            if self.size(above):
                found[node] = above
        return found

    def _raised_after_lowering(self, higher: dict[int, Vector], first: int, second: int) -> RationalMatrix:
        """e_second f_first on the states above, which follows from e_i f_j = f_j e_i + δ h."""
        start = self._spaces[higher[first]]
        end = self._spaces[higher[second]]
        if second in start.raising and first in end.lowering:
            block = start.raising[second] * end.lowering[first]
        else:
            block = zeros(len(start.norms), len(end.norms))
        if first == second:
            for place in range(len(start.norms)):
                block[place, place] += higher[first][first]
        return block

    def _independent(
        self, higher: dict[int, Vector], size: int, blocks: Blocks
    ) -> tuple[list[tuple[int, int]], RationalMatrix]:
        """The first `size` independent states that lowering gives, node by node, and their overlaps."""
        sources: list[tuple[int, int]] = []
        gram: list[list[Rational]] = []
        for node, above in higher.items():
            space = self._spaces[above]
            overlaps = {}
            for other in {node, *(earlier for earlier, _ in sources)}:
                overlaps[other] = (blocks(other, node) * space.metric).tolist()
            across = [overlaps[earlier][number] for earlier, number in sources]
            gram = [known + new for known, new in zip(gram, across, strict=True)]
            gram += [[new[number] for new in across] + row for number, row in enumerate(overlaps[node])]
            sources += [(node, number) for number in range(len(space.norms))]
            pivots = pivot_columns(gram)
            sources = [sources[pivot] for pivot in pivots]
            gram = [[gram[row][column] for column in pivots] for row in pivots]
            if len(sources) == size:
                return sources, matrix(gram, size)
        raise CheckError(f"lowering gives {len(sources)} states of a weight of the {self.irrep}, not {size}")

    def _build(self, weight: Vector, higher: dict[int, Vector]) -> WeightSpace:
        """Lower the states above by each node in turn, and orthogonalise the results."""
        size = self.size(weight)
        self._built += size
        if self._built > limits.states:
            limits.require("states", self._built, f"the number of states needed of the {self.irrep}")
        if not higher:
            return WeightSpace([rational(1)], [], zeros(1, 0), {}, {}, diagonal([1]), {})
        known: dict[tuple[int, int], RationalMatrix] = {}

        def blocks(first: int, second: int) -> RationalMatrix:
            if (first, second) not in known:
                known[first, second] = self._raised_after_lowering(higher, first, second)
            return known[first, second]

        sources, gram = self._independent(higher, size, blocks)
        recipe, norms = gram_schmidt(gram)
        choices = {node: zeros(size, len(self._spaces[higher[node]].norms)) for node, _ in sources}
        for place, (node, number) in enumerate(sources):
            choices[node][place, number] = 1
        recipes = {node: recipe * choice for node, choice in choices.items()}
        inverse_metric = diagonal([1 / norm for norm in norms])
        lowering = {}
        raising = {}
        for node, above in higher.items():
            parts = [share * blocks(source, node) for source, share in recipes.items()]
            raising[node] = reduce(add, parts)
            lowering[node] = (inverse_metric * raising[node] * self._spaces[above].metric).transpose()
        return WeightSpace(norms, sources, recipe, lowering, raising, diagonal(norms), recipes)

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
            parts = []
            for node, share in self.space(weight).recipes.items():
                above = self.above(weight, node)
                if above in images:
                    after = lowered(images[above], above, node)
                    if after.ncols():
                        parts.append(share * after)
            if parts:
                images[weight] = reduce(add, parts)
        return images


def require_states(irrep: Irrep) -> None:
    """Refuse an irrep that has too many states to list."""
    if irrep.dim > limits.states:
        limits.require("states", irrep.dim, f"the dimension of the {irrep}")


_large_basis = lru_cache(maxsize=16)(Basis)
_small_basis = lru_cache(maxsize=512)(Basis)


def basis_of(irrep: Irrep) -> Basis:
    """The basis of an irrep, with whatever has been built of it lately."""
    # The multiplets of a subalgebra are many and small, and must not push the large ones out.
    return _small_basis(irrep) if irrep.dim <= _SMALL_IRREP else _large_basis(irrep)
