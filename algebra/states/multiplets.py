"""The multiplets of a subalgebra inside an irrep, state by state. Their bases and phases: docs/subgroups.md."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from functools import cache, cached_property, lru_cache, partial
from typing import NamedTuple

import numpy as np

from lietables.algebra import notes, prices, work
from lietables.algebra.core.embedding import Embedding
from lietables.algebra.core.irrep import Irrep
from lietables.algebra.embeddings.projection import Row, exact_rows
from lietables.algebra.errors import CheckError, InputError
from lietables.algebra.exact.rational import Rational, as_fraction, rational
from lietables.algebra.exact.surds import as_rational, conjugate
from lietables.algebra.states import costs, sparse
from lietables.algebra.states.basis import Basis, basis_of
from lietables.algebra.states.descent import Descent
from lietables.algebra.states.kets import Multiplet
from lietables.algebra.states.operators import combination, root_operator
from lietables.algebra.states.sparse import Index, Pair, Sparse
from lietables.algebra.states.subalgebra import raising_generators


class MultipletStates(NamedTuple):
    """One multiplet. `state(position)` is a vector in the whole irrep, and `norm` the squared norm of the top one.

    In a chain, `within` has the irrep of each earlier step in which it lies.
    """

    irrep: Irrep
    norm: Rational
    state: Callable[[int], Sparse[int]]
    within: tuple[Irrep, ...] = ()


def _step_between(outer: Embedding, inner: Embedding) -> Embedding | None:
    """The projection that follows `outer` to give `inner`, if there is just one."""
    size = outer.target.rank
    columns = np.vstack([outer.array, inner.array]).T.tolist()
    equations = [
        {place: rational(*entry.as_integer_ratio()) for place, entry in enumerate(column) if entry}
        for column in columns
    ]
    solved = sparse.echelon(equations)
    if list(solved) != list(range(size)):
        return None
    rows = []
    for row in range(inner.target.rank):
        rows.append([as_fraction(as_rational(equation.get(size + row, rational(0)))) for equation in solved.values()])
    return Embedding(outer.target, inner.target, exact_rows(rows), inner.id.removeprefix(outer.id).strip())


def steps_of(embedding: Embedding) -> list[Embedding]:
    """The steps of a chain, as its id lists them."""
    return _steps_named(embedding, embedding.id)


@lru_cache(maxsize=64)
def _steps_named(embedding: Embedding, id: str) -> list[Embedding]:
    """The id is an argument because equal embeddings may differ in it."""
    words = id.split()
    for count in range(len(words) - 1, 0, -1):
        try:
            with notes.silenced():
                outer = embedding.source.embedding(*words[:count])
        except InputError:  # a user may have given the embedding any name
            continue
        if last := _step_between(outer, embedding):
            return [*_steps_named(outer, " ".join(words[:count])), last]
    return [embedding]


def _positions_by_weight(basis: Basis, irrep: Irrep, step: Embedding) -> dict[Row, list[int]]:
    """The states with each weight and charges of the subalgebra."""
    work.spend(prices.PROJECTION_ENTRY * len(basis.offsets) * step.array.size)
    weights = np.array([weight + irrep.charges for weight in basis.offsets], dtype=object)
    found: dict[Row, list[int]] = defaultdict(list)
    for (weight, start), image in zip(basis.offsets.items(), (weights @ step.array.T).tolist(), strict=True):
        found[tuple(image)] += range(start, start + basis.size(weight))
    return found


def _split(irrep: Irrep, step: Embedding) -> list[MultipletStates]:
    """The multiplets of one step. Their top states are those that every raising generator takes to zero."""
    costs.require_generators(irrep, step.target.semisimple_rank)
    basis = basis_of(irrep)
    generators = raising_generators(step)
    raising = [combination(*[(entry, root_operator(basis, root)) for root, entry in e.items()]) for e in generators]

    @cache
    def lowering(node: int) -> dict[int, Sparse[int]]:
        terms = []
        for root, entry in generators[node].items():
            terms.append((conjugate(entry), root_operator(basis, tuple(-digit for digit in root))))
        return combination(*terms)

    def lowered(vector: Sparse[int], node: int) -> Sparse[int]:
        return sparse.applied(lowering(node), vector)

    def raised(position: int) -> Sparse[Pair]:
        found: Sparse[Pair] = {}
        for node, operator in enumerate(raising):
            for image, entry in operator.get(position, {}).items():
                found[node, image] = entry
        return found

    positions = _positions_by_weight(basis, irrep, step)
    parts = []
    for inner, count in step.restrict(irrep):
        work.spend(prices.MULTIPLET * count)
        images = {position: raised(position) for position in positions[inner.label + inner.charges]}
        tops = sparse.orthogonal_basis(sparse.kernel(images), basis.norm)
        if len(tops) != count:
            raise CheckError(f"the {irrep} has {len(tops)} top states of the {inner} under {step}, not {count}")
        parts += [MultipletStates(inner, top.norm, Descent(basis_of(inner), top.vector, lowered).state) for top in tops]
    return parts


def _nested(outer: MultipletStates, inner: MultipletStates) -> MultipletStates:
    """A multiplet of the irrep of `outer`, as one of the whole."""

    def state(position: int) -> Sparse[int]:
        return sparse.combined((entry, outer.state(place)) for place, entry in inner.state(position).items())

    return MultipletStates(inner.irrep, outer.norm * inner.norm, state, (*outer.within, outer.irrep))


def _along(irrep: Irrep, steps: Sequence[Embedding]) -> list[MultipletStates]:
    parts = _split(irrep, steps[0])
    for step in steps[1:]:
        split = cache(partial(_split, step=step))
        parts = [_nested(outer, inner) for outer in parts for inner in split(outer.irrep)]
    return sorted(parts, key=lambda part: part.irrep.sort_key())


class Multiplets:
    """An irrep as the `parts` that a subalgebra does not mix, in the order of the tables, and their `names`."""

    def __init__(self, irrep: Irrep, embedding: Embedding) -> None:
        self.basis = basis_of(irrep)
        self.parts = _along(irrep, steps_of(embedding))
        self.names = numbered([part.irrep for part in self.parts])

    @cached_property
    def overlaps(self) -> dict[int, Sparse[Pair]]:
        """For each state of the irrep, its overlap with each state of a multiplet, by (part, position)."""
        bras = {}
        for place, part in enumerate(self.parts):
            for position in range(part.irrep.dim):
                entries = part.state(position).items()
                bras[place, position] = {own: conjugate(entry) * self.basis.norm(own) for own, entry in entries}
        return sparse.transposed(bras)


def numbered(irreps: Sequence[Irrep]) -> list[Multiplet]:
    """Each irrep, with its number among its equals if it has any."""
    totals = Counter(irreps)
    seen: Counter[Irrep] = Counter()
    found = []
    for irrep in irreps:
        seen[irrep] += 1
        found.append(Multiplet(irrep, seen[irrep] if totals[irrep] > 1 else 0))
    return found


def multiplets_of(irrep: Irrep, embedding: Embedding) -> Multiplets:
    """The multiplets of an irrep, with whatever has been built of them lately."""
    embedding.source.irrep(irrep)  # it refuses an irrep of another algebra
    return _multiplets_named(irrep, embedding, embedding.id)


@lru_cache(maxsize=8)
def _multiplets_named(irrep: Irrep, embedding: Embedding, id: str) -> Multiplets:
    return Multiplets(irrep, embedding)


def by_multiplets(vector: Sparse[Index], factors: Sequence[Multiplets]) -> dict[Index, Sparse[Index]]:
    """The overlaps of a vector in a product with the states of multiplets: by the parts, and then their positions."""
    found: dict[Index, Sparse[Index]] = defaultdict(dict)
    for index, entry in sparse.along_axes(vector, [factor.overlaps for factor in factors]).items():
        places = tuple(place for place, _ in index)
        positions = tuple(position for _, position in index)
        found[places][positions] = entry
    return dict(sorted(found.items()))
