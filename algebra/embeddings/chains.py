"""Reaching a subalgebra that is not maximal, through all chains of maximal ones."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache
from heapq import heappop, heappush
from itertools import combinations, count
from typing import NamedTuple

from lietables.algebra import work
from lietables.algebra.embeddings.choices import Choice, SeveralEmbeddingsError, index_words
from lietables.algebra.embeddings.factors import diagonal, dropping, on_factor
from lietables.algebra.embeddings.maximal import maximal
from lietables.algebra.embeddings.projection import Projection, defining
from lietables.algebra.embeddings.symmetry import (
    are_equivalent,
    automorphism_names,
    canonical,
    distinct_images,
    identity,
    image,
    renamed,
    shape,
)
from lietables.algebra.errors import InputError
from lietables.algebra.limits import limits
from lietables.algebra.roots.cartan import CartanType
from lietables.algebra.roots.reductive import ReductiveType

_MOST_STATES = 1500
MOST_LISTED = 6
_STATES_AFTER_DISAGREEMENT = 40
# A search that has found no chain with one part in so many of the limit `work` has too many left to compare.
_SHARE_BEFORE_FIRST_FIND = 50


class NoSubalgebraError(InputError):
    """No embedding has this type, or these embedding indices."""


class _Route(NamedTuple):
    """A chain, the algebras that it breaks on its way, and how many of its steps are not regular."""

    chain: Projection
    through: tuple[ReductiveType, ...] = ()
    unusual_steps: int = 0


@cache
def _may_hold(large: CartanType, small: CartanType) -> bool:
    """A necessary condition: no more rank, generators, or states in the smallest irrep."""
    a, b = ReductiveType([large]), ReductiveType([small])
    return small.rank <= large.rank and b.dim <= a.dim and defining(b).dim <= defining(a).dim


def _may_contain(algebra: ReductiveType, target: ReductiveType) -> bool:
    return (
        algebra.rank >= target.rank
        and algebra.dim >= target.dim
        and algebra.semisimple_rank >= target.semisimple_rank
        and all(any(_may_hold(kind, part) for kind in algebra.factors) for part, _ in target.components)
    )


@cache
def _maximal_with_images(kind: CartanType) -> list[Projection]:
    return [variant for embedding in maximal(kind) for variant in distinct_images(embedding)]


def diagonals_and_drops(algebra: ReductiveType, barred_too: bool = False) -> Iterator[Projection]:
    """The maximal subalgebras of a product that break no single simple factor."""
    for first, second in combinations(range(1, len(algebra.factors) + 1), 2):
        kind = algebra.factors[first - 1]
        if kind == algebra.factors[second - 1]:
            yield diagonal(algebra, [first, second])
            if barred_too and len(kind.automorphisms) > 1:
                yield diagonal(algebra, [first, second], barred=[second])
    if algebra.rank > 1:
        for u1 in range(1, algebra.u1s + 1):
            yield dropping(algebra, [len(algebra.factors) + u1])


def _steps(algebra: ReductiveType, at_top: bool) -> Iterator[Projection]:
    for position, kind in enumerate(algebra.factors, start=1):
        if not algebra.is_simple:
            yield dropping(algebra, [position])
        for step in maximal(kind) if at_top and algebra.is_simple else _maximal_with_images(kind):
            yield on_factor(algebra, position, step)
    yield from diagonals_and_drops(algebra, barred_too=True)


def _without_idle_factors(chain: Projection, target: ReductiveType) -> Projection:
    """Drop the factors that can take no part in a semisimple target."""
    algebra = chain.target
    if target.u1s:
        return chain
    useful = [any(_may_hold(kind, part) for part, _ in target.components) for kind in algebra.factors]
    idle = [n for n, used in enumerate(useful + [False] * algebra.u1s, start=1) if not used]
    return chain.then(dropping(algebra, idle)) if idle else chain


def _agree(first: Projection, second: Projection) -> bool:
    names = automorphism_names(first.source.kind) if first.source.is_simple else {}
    return any(are_equivalent(first, other) for other in (second, *(image(second, name) for name in names)))


def _usual_chains(chain: Projection, target: ReductiveType) -> Iterator[Projection]:
    """Down the largest regular subalgebras, as in E6, SO(10), SU(5): the chains whose bars people expect."""
    if shape(chain.target) == shape(target):
        yield chain
    elif chain.target.is_simple:
        for step in sorted(maximal(chain.target.kind), key=lambda step: -step.target.dim):
            if step.kind == "regular" and _may_contain(step.target, target):
                yield from _usual_chains(_without_idle_factors(chain.then(step), target), target)


class _ChainSearch:
    """A search of the chains to one type, nearest first, for embeddings that differ."""

    def __init__(self, source: ReductiveType, target: ReductiveType, indices: Sequence[int] | None) -> None:
        self.source, self.target, self.indices = source, target, indices
        self.wanted = shape(target)

    def fits(self, chain: Projection) -> bool:
        return shape(chain.target) == self.wanted and renamed(chain, self.target, self.indices) is not None

    def may_reach_indices(self, chain: Projection) -> bool:
        """Further steps never lower an embedding index."""
        if self.indices is None:
            return True
        held = list(zip(chain.target.components, chain.indices, strict=True))
        for (part, _), wanted in zip(self.target.components, self.indices, strict=True):
            if not any(index <= wanted and _may_hold(kind, part) for (kind, _), index in held):
                return False
        return True

    def longer(self, route: _Route) -> Iterator[_Route]:
        algebra = route.chain.target
        for step in _steps(algebra, at_top=not route.through):
            if _may_contain(step.target, self.target):
                chain = _without_idle_factors(route.chain.then(step), self.target)
                if self.may_reach_indices(chain):
                    is_unusual = step.kind in ("special", "diagonal")
                    yield _Route(chain, (*route.through, algebra), route.unusual_steps + is_unusual)

    @work.request()
    def run(self, regular_first: bool) -> tuple[list[_Route], bool]:
        """The routes to the first few different embeddings, and whether no route is left untried."""
        order = count()
        queue = [((0, 0, 0), next(order), _Route(identity(self.source)))]
        found: list[_Route] = []
        seen, budget = set(), _MOST_STATES
        patience = work.current().spent + limits.work // _SHARE_BEFORE_FIRST_FIND
        while queue and budget and len(found) < MOST_LISTED:
            _, _, route = heappop(queue)
            budget -= 1
            if shape(route.chain.target) == self.wanted:
                if self.fits(route.chain) and not any(_agree(other.chain, route.chain) for other in found):
                    found.append(route)
                    if len(found) > 1 or regular_first:
                        budget = min(budget, _STATES_AFTER_DISAGREEMENT)
                continue
            for longer in self.longer(route):
                if not found and work.current().spent > patience:
                    return [], False
                end = longer.chain.target
                ordered = renamed(longer.chain, ReductiveType(*shape(end))) or longer.chain
                key = (ordered.target, canonical(self.source, ordered.matrix))
                if key not in seen:
                    seen.add(key)
                    lacking = (Counter(self.wanted[0]) - Counter(end.factors)).total()
                    priority = (longer.unusual_steps if regular_first else 0, lacking, end.dim)
                    heappush(queue, (priority, next(order), longer))
        return found, not queue

    def likeliest(self, known: list[_Route]) -> list[Choice]:
        """Regular embeddings, and those of low index, before the others."""
        routes, _ = self.run(regular_first=True)
        routes += [route for route in known if not any(_agree(other.chain, route.chain) for other in routes)]
        routes.sort(key=lambda route: (sum(route.chain.indices), route.unusual_steps))
        return [
            Choice(route.chain, index_words(route.chain).removeprefix("with embedding "))
            for route in routes[:MOST_LISTED]
        ]


def through_chains(source: ReductiveType, target: ReductiveType, indices: Sequence[int] | None) -> Projection:
    """The one embedding, with any given indices, that all chains from `source` (under its usual name) give."""
    search = _ChainSearch(source, target, indices)
    found, is_complete = search.run(regular_first=False) if _may_contain(source, target) else ([], True)
    name = target.name if indices is None else f"{target}[{','.join(map(str, indices))}]"
    if is_complete and not found:
        raise NoSubalgebraError(
            f"{name} is not a subalgebra of {source}; `lietables subalgebras` lists the maximal ones"
        )
    if is_complete and len(found) == 1:
        usual = filter(search.fits, _usual_chains(identity(source), target))
        return next(usual, found[0].chain)
    choices = search.likeliest(found)
    if len(choices) > 1:
        problem = f"{name} lies in {source} in several ways, which do not agree. Give the steps to one, such as:"
    else:
        problem = f"{name} is not maximal in {source}, and too many chains lead to it to compare them. Give the steps"
        problem += ", such as:" if choices else "."
    raise SeveralEmbeddingsError(problem, choices)
