"""The generators of a subalgebra, exactly, from the projection of its weights.

The raising generator E_i of a node is a combination of the roots that project to its simple root, and F_i is its
adjoint. They must obey [E_i, F_j] = δ_ij H_i, from which Serre's relations follow. The nodes are taken in turn. Those
already done put linear conditions on E_i, and [E_i, F_i] = H_i is then linear in the products of its coefficients.
All solutions are alike under the group, so the first is taken, in an order that depends on nothing but the projection.
"""

from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from itertools import chain, combinations, islice, product
from math import lcm

import numpy as np

from lietables.algebra import prices, work
from lietables.algebra.arrays import Array, Vector, magnitude
from lietables.algebra.core.embedding import Embedding
from lietables.algebra.embeddings.projection import Row
from lietables.algebra.errors import InputError
from lietables.algebra.exact.surds import Number
from lietables.algebra.states import sparse
from lietables.algebra.states.brackets import Brackets, brackets_of
from lietables.algebra.states.quadratics import solve
from lietables.algebra.states.sparse import Sparse

# The coefficient of the generator of each root.
Generator = dict[Vector, Number]
Support = tuple[int, ...]

# How many supports of each kind are tried for one node, and how many of its solutions for the later nodes.
_MOST_SUPPORTS = 1500
_MOST_SOLUTIONS = 3


class _Node:
    """The equation [E, E†] = `goal`, for E among the combinations of `basis`."""

    def __init__(self, algebra: Brackets, basis: Sequence[Sparse[int]], goal: Sparse[int]) -> None:
        self.algebra = algebra
        self.basis = basis
        self.goal = goal
        self.bracket = cache(self._bracket)

    def _bracket(self, first: int, second: int) -> Sparse[int]:
        return self.algebra.with_adjoint(self.basis[first], self.basis[second])

    def _are_linked(self, first: int, second: int) -> bool:
        pairs = product(self.basis[first], self.basis[second])
        return any(self.algebra.place_of_sum(*pair) is not None for pair in pairs)

    def _commuting(self, chosen: Support, others: Sequence[int]) -> Iterator[Support]:
        """The sets in which no member has a bracket with the adjoint of another, depth first.

        Each grows first where it is linked, as a Dynkin diagram does, since the longest chain must not be broken.
        """
        for place, member in enumerate(others):
            work.spend_counted(prices.ROOT_PAIR * len(others))
            grown = (*chosen, member)
            yield tuple(sorted(grown))
            rest = [other for other in others[place + 1 :] if not self.bracket(member, other)]
            linked = [other for other in rest if self._are_linked(member, other)]
            yield from self._commuting(grown, list(dict.fromkeys(linked + rest)))

    def _supports(self) -> Iterator[Support]:
        """Which of the basis E may hold, the likeliest first."""
        members = range(len(self.basis))
        yield from combinations(members, 1)
        yield from islice(self._commuting((), members), _MOST_SUPPORTS)
        largest = min(len(members), 2 * len(self.algebra.roots[0]))
        for sizes in (range(largest, 1, -1), range(2, largest)):
            yield from islice(chain.from_iterable(combinations(members, size) for size in sizes), _MOST_SUPPORTS)

    def solutions(self) -> Iterator[Sparse[int]]:
        """Some E that solve the equation."""
        tried = set()
        for support in self._supports():
            if support not in tried:
                tried.add(support)
                work.spend_counted(prices.ROOT_PAIR * len(support) ** 2)
                columns = {pair: self.bracket(*pair) for pair in product(support, support)}
                if coefficients := solve(columns, self.goal):
                    yield sparse.applied(dict(enumerate(self.basis)), coefficients)


def _completed(
    algebra: Brackets,
    order: Sequence[int],
    roots: dict[int, list[int]],
    goals: dict[int, Sparse[int]],
    done: dict[int, Sparse[int]],
) -> dict[int, Sparse[int]] | None:
    """The generators of all nodes, given those of the first few in this order."""
    if len(done) == len(order):
        return done
    node = order[len(done)]
    images = {}
    for root in roots[node]:
        brackets = {earlier: algebra.with_adjoint(sparse.unit(root), element) for earlier, element in done.items()}
        images[root] = {(earlier, key): entry for earlier in done for key, entry in brackets[earlier].items()}
    basis = list(sparse.echelon(sparse.kernel(images)).values())
    for element in islice(_Node(algebra, basis, goals[node]).solutions(), _MOST_SOLUTIONS):
        if found := _completed(algebra, order, roots, goals, done | {node: element}):
            return found
    return None


def _regular(
    algebra: Brackets, roots: dict[int, list[int]], goals: dict[int, Sparse[int]]
) -> dict[int, Sparse[int]] | None:
    """One root for each node, if that will do. It needs no structure constant."""
    chosen = {}
    for node, places in roots.items():
        for place in places:
            if algebra.cartan(algebra.coroots[place].tolist()) == goals[node]:
                chosen[node] = place
    if len(chosen) < len(roots):
        return None
    for first, second in combinations(chosen.values(), 2):
        if algebra.place_of_sum(first, algebra.opposite(second)) is not None:
            return None
    return {node: sparse.unit(place) for node, place in chosen.items()}


def _whole_rows(rows: Sequence[Row]) -> Array:
    """Each row times its denominator, which only changes the unit of a charge."""
    scaled = []
    for row in rows:
        denominator = lcm(*(entry.denominator for entry in row))
        scaled.append([int(entry * denominator) for entry in row])
    whole = np.array(scaled, dtype=object)
    return whole.astype(np.int64) if magnitude(whole) < 2**40 else whole


def _within_factor(algebra: Brackets, rows: Sequence[Row], embedding: Embedding) -> dict[int, Sparse[int]]:
    """The part of each generator that lies in one simple factor, on whose weights these rows act."""
    images = algebra.root_array @ _whole_rows(rows).T
    roots = {}
    goals = {}
    for node, digits in enumerate(embedding.target.cartan_matrix):
        if any(rows[node]):
            simple_root = digits + (0,) * embedding.target.u1s
            roots[node] = np.flatnonzero((images == simple_root).all(axis=1)).tolist()
            goals[node] = algebra.cartan([int(entry) for entry in rows[node]])
    found = _regular(algebra, roots, goals)
    if found is not None:
        return found
    for order in dict.fromkeys([tuple(roots), tuple(reversed(roots))]):
        if found := _completed(algebra, order, roots, goals, {}):
            return found
    raise InputError(
        f"no generators of {embedding} were found whose coefficients are square roots, so its states cannot be given "
        "exactly; if it is not maximal, give a chain of maximal steps"
    )


@lru_cache(maxsize=64)
def raising_generators(embedding: Embedding) -> list[Generator]:
    """E_i for each node of the subalgebra, in terms of the `root_operator`s of the algebra.

    >>> from lietables import Algebra
    >>> raising_generators(Algebra("SU3").embedding("SO3"))
    [{(2, -1): sqrt(2), (-1, 2): sqrt(2)}]
    """
    source = embedding.source
    found: list[Generator] = [{} for _ in range(embedding.target.semisimple_rank)]
    if not found:
        return found
    for kind, span in zip(source.factors, source.lattice.spans, strict=True):
        algebra = brackets_of(kind)
        before = (0,) * span.start
        after = (0,) * (source.semisimple_rank - span.stop)
        for node, element in _within_factor(algebra, [row[span] for row in embedding.matrix], embedding).items():
            for place in sorted(element):
                found[node][before + algebra.roots[place] + after] = element[place]
    return found
