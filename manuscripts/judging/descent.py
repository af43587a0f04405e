"""Inferring a subalgebra from the terms of a branching rule, by going down through maximal subalgebras.

Every U(1) is kept on the way, since the author's charges may be any combination of them. A step can only split
terms, so a path is left as soon as its terms cannot be made up of the stated ones.
"""

from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from heapq import heappop, heappush
from itertools import combinations, count
from math import prod

from lietables.algebra import Algebra, Embedding, Irrep
from lietables.algebra.arrays import Vector
from lietables.algebra.core.algebra import as_embedding
from lietables.algebra.embeddings.factors import diagonal
from lietables.algebra.embeddings.maximal import maximal
from lietables.algebra.embeddings.symmetry import after, distinct_images, standardised
from lietables.algebra.irreps.invariants import facts
from lietables.algebra.notation import trees
from lietables.algebra.roots.cartan import CartanType
from lietables.lookup import Database
from lietables.manuscripts.judging import sums
from lietables.manuscripts.judging.candidates import Standing, Surroundings
from lietables.manuscripts.judging.claims import Claim
from lietables.manuscripts.judging.matching import Matcher, TrueBranching
from lietables.manuscripts.judging.outcomes import Grade, Outcome
from lietables.manuscripts.judging.sums import IrrepKey, Kinds, Rows

_MOST_STATES = 5000
_HIGHEST_RANK = 16
_MOST_ALGEBRAS = 6
_MOST_VISITS = 150
_VISITS_AFTER_A_GUESS = 25


def inferred_outcomes(claim: Claim, around: Surroundings, db: Database) -> Iterator[Outcome]:
    """For each algebra that has the left side, the subalgebras under which the dimensions of the terms are right."""
    if trees.has_product(claim.right) or claim.is_unbalanced:
        return
    for tried, (kinds, standing) in enumerate(around.factors(claim.left_columns)):
        if tried == _MOST_ALGEBRAS or (claim.partial and standing > Standing.NEAR):
            return
        top = TrueBranching(kinds, sums.evaluated(claim.left, kinds, db.printer, db).rows)
        states = sum(_dim(kinds, row) * times for row, times in top.rows.items())
        if 0 < states <= _MOST_STATES and max(kind.rank for kind in kinds) <= _HIGHEST_RANK:
            yield from _descend(top, standing, Matcher(claim, db.printer, db), around)


def _descend(top: TrueBranching, standing: Standing, matcher: Matcher, around: Surroundings) -> Iterator[Outcome]:
    claim = matcher.claim
    stated = _StatedDimensions(claim)
    order = count()
    queue = [((0, 0), next(order), top)]
    seen = set()
    visits = _MOST_VISITS
    while queue and visits:
        visits -= 1
        branching = heappop(queue)[2]
        if match := matcher.best(branching):
            kinds = match.arrangement.kinds(branching)
            below = around.standing_of(kinds) if kinds else standing
            # Some subalgebra or other holds almost any list of a few terms.
            if (below <= Standing.NEAR or not claim.partial) and kinds != top.kinds:
                about = f"{Algebra(top.kinds, claim.u1s[0])} -> {Algebra(kinds, claim.u1s[1])}"
                grade = Grade.EXACT if match.grade == Grade.RENAMED else match.grade
                both = max(standing, below, Standing.NEAR)
                yield Outcome(grade, claim, about, both, kinds, Counter(), matcher.stated(kinds), swaps=match.swaps)
                if grade <= Grade.SWAPPED:
                    visits = min(visits, _VISITS_AFTER_A_GUESS)
        for lower, is_special in _steps_down(branching):
            key = (lower.kinds, frozenset(lower.rows.items()))
            if key not in seen and stated.may_come_from(lower):
                seen.add(key)
                heappush(queue, (_priority(lower, is_special, around), next(order), lower))


def _priority(branching: TrueBranching, is_special: bool, around: Surroundings) -> tuple[int, int]:
    """Named subalgebras first, and then the largest, with a regular one before a special one."""
    is_named = tuple(sorted(branching.kinds)) in around.index.shapes
    size = sum(_generators(kind) for kind in branching.kinds) + branching.u1s
    if is_named:
        return 0, -size
    return (2 if is_special else 1), -size


@lru_cache(maxsize=256)
def _generators(kind: CartanType) -> int:
    return Algebra([kind]).dim


def _dim(kinds: Kinds, row: IrrepKey) -> int:
    return prod([facts(kind, label).dim for kind, label in zip(kinds, row.labels, strict=True)])


class _StatedDimensions:
    def __init__(self, claim: Claim) -> None:
        self.width = len(claim.right_columns)
        self.is_complete = not claim.partial and claim.dims is not None
        parts = [(trees.dimension(term) or 1, times) for term, times in trees.summands(claim.right)]
        self.count = sum(times for _, times in parts)
        self.largest = max(dim for dim, _ in parts)
        self.sums = 1  # bit n is set if some of the terms have n states in all
        for dim, times in parts if self.is_complete else []:
            for _ in range(times):
                self.sums |= self.sums << dim

    def may_come_from(self, branching: TrueBranching) -> bool:
        dims = [_dim(branching.kinds, row) for row in branching.rows]
        if max(dims) < self.largest or sum(kind.rank for kind in branching.kinds) < self.width:
            return False
        if self.is_complete:
            return branching.rows.total() <= self.count and all(self.sums >> dim & 1 for dim in dims)
        return True


def _steps_down(branching: TrueBranching) -> Iterator[tuple[TrueBranching, bool]]:
    """The terms under each maximal subalgebra, and whether that is a special one."""
    kinds = branching.kinds
    for place, kind in enumerate(kinds):
        if any(any(row.labels[place]) for row in branching.rows):
            for step in _maximal(kind):
                yield _stepped(branching, [place], step), step.kind != "regular"
    for first, second in combinations(range(len(kinds)), 2):
        if kinds[first] == kinds[second]:
            for step in _diagonals(kinds[first]):
                yield _stepped(branching, [first, second], step), True


@lru_cache(maxsize=256)
def _maximal(kind: CartanType) -> list[Embedding]:
    usual = standardised(Algebra([kind]))
    return [as_embedding(after(usual, image)) for step in maximal(usual.target.kind) for image in distinct_images(step)]


@lru_cache(maxsize=256)
def _diagonals(kind: CartanType) -> list[Embedding]:
    barred: list[list[int]] = [[], [2]] if len(kind.automorphisms) > 1 else [[]]
    return [as_embedding(diagonal(Algebra([kind, kind]), [1, 2], choice)) for choice in barred]


@lru_cache(maxsize=20_000)
def _restricted(step: Embedding, label: Vector) -> Rows:
    return sums.rows_of(step.restrict(Irrep(step.source, label)))


def _stepped(branching: TrueBranching, places: list[int], step: Embedding) -> TrueBranching:
    """Break the factors in these places. The new factors and charges come last."""
    kept = [place for place in range(len(branching.kinds)) if place not in places]
    rows: Rows = Counter()
    for row, times in branching.rows.items():
        others = tuple(row.labels[place] for place in kept)
        label = tuple(digit for place in places for digit in row.labels[place])
        for part, copies in _restricted(step, label).items():
            rows[IrrepKey(others + part.labels, row.charges + part.charges)] += times * copies
    return TrueBranching(tuple(branching.kinds[place] for place in kept) + step.target.factors, rows)
