"""Tensor products by Klimyk's formula (section 4.5.2 of Feger and Kephart)."""

from collections import Counter
from functools import lru_cache, reduce
from math import comb, prod

import numpy as np

from lietables.algebra.arrays import Array, Vector, coordinates, integers, magnitude, vectors
from lietables.algebra.characters import interpreted
from lietables.algebra.characters.terms import Terms
from lietables.algebra.characters.weights import (
    algorithms,
    all_weights,
    character,
    dominant_character,
    dominant_weights,
    orbit_total,
)
from lietables.algebra.irreps.invariants import facts_of_all
from lietables.algebra.limits import limits
from lietables.algebra.roots.cartan import CartanType
from lietables.algebra.roots.lattice import Lattice, lattice
from lietables.algebra.roots.system import root_system

# Up to this many distinct weights, adding them all beats finding out which matter.
FEW_WEIGHTS = 20_000
# Finding one term costs about as much as adding this many weights.
WEIGHTS_PER_TERM = 30


def multiply(space: Lattice, irreps: Terms, weights: Terms, scales: Array | None = None) -> Terms:
    """A sum of irreps times a character. With `scales`, each irrep meets that Adams operation of it."""
    if not irreps.size or not weights.size:
        return irreps.rows(slice(0))
    scales = np.ones(irreps.size, dtype=np.int64) if scales is None else scales
    stretched = integers([magnitude(scales) * magnitude(weights.weights)])
    module = algorithms(irreps.size * weights.size, irreps.weights, stretched)
    result: Terms = module.klimyk(space, irreps, weights, scales)
    return result


@lru_cache(maxsize=1024)
def irrep_product(kind: CartanType, left: Vector, right: Vector) -> Terms:
    """
    >>> irrep_product(CartanType("A", 2), (1, 0), (0, 1)).as_dict() == {(1, 1): 1, (0, 0): 1}
    True
    """
    first, second = facts_of_all(kind, [left, right])
    if first.dim < second.dim:
        left, right = right, left
    space, dominant = lattice(kind), dominant_character(kind, right)
    top, total = coordinates([left], kind.rank), orbit_total(space, dominant)
    if total > FEW_WEIGHTS:
        # Few weights survive when the left irrep is small too, but their number is not known ahead.
        module = algorithms(total // 100 if total > limits.rows else 10 * total, top, dominant.weights)
        if module is not interpreted:
            most = int(total / WEIGHTS_PER_TERM) if total <= limits.rows else limits.rows
            result: Terms | None = module.sparse_product(root_system(kind), left, dominant, most)
            if result is not None:
                return result
    return multiply(space, Terms(top, integers([1])), character(kind, right))


def products_with(kind: CartanType, lefts: list[Vector], right: Vector) -> tuple[Array, Terms]:
    """Many irreps times one: all terms, and for each the position of its left irrep."""
    space = lattice(kind)
    if orbit_total(space, dominant_character(kind, right)) > FEW_WEIGHTS:
        parts = [irrep_product(kind, left, right) for left in lefts]
        return np.repeat(np.arange(len(parts)), [part.size for part in parts]), Terms.joined(parts)
    # The position rides along as a charge, which keeps the products apart in a single pass.
    weights = character(kind, right)
    tagged = coordinates([(*left, position) for position, left in enumerate(lefts)], kind.rank + 1)
    neutral = Terms(np.pad(weights.weights, ((0, 0), (0, 1))), weights.counts)
    terms = multiply(space, Terms(tagged, np.ones(len(lefts), dtype=np.int64)), neutral)
    return terms.weights[:, -1].astype(np.int64), Terms(terms.weights[:, :-1], terms.counts)


def _states(space: Lattice, irreps: Terms) -> int:
    """The dimension with each irrep taken once: a bound on the number of distinct weights."""
    pairs = zip(space.factors, space.spans, strict=True)
    columns = [facts_of_all(kind, vectors(irreps.weights[:, span])) for kind, span in pairs]
    return sum(prod(known.dim for known in row) for row in zip(*columns, strict=True))


def product(space: Lattice, left: Terms, right: Terms) -> Terms:
    """The tensor product of two sums of irreps."""
    if left.size * right.size > 1:
        left, right = sorted((left, right), key=lambda side: -_states(space, side))
        dominant = dominant_weights(space, right)
        if orbit_total(space, dominant) <= FEW_WEIGHTS * right.size:
            return multiply(space, left, all_weights(space, dominant))
    results = []
    for a, a_count in left.as_dict().items():
        for b, b_count in right.as_dict().items():
            charges = tuple(p + q for p, q in zip(a[space.rank :], b[space.rank :], strict=True))
            pairs = zip(space.factors, space.spans, strict=True)
            parts = [irrep_product(kind, a[span], b[span]) for kind, span in pairs]
            limits.require("rows", prod(part.size for part in parts), "the number of terms")
            if charges:
                parts.append(Terms.of({charges: 1}, len(charges)))
            results.append(reduce(Terms.outer, parts).times(a_count * b_count))
    if len(results) == 1:
        return results[0]
    total: Counter[Vector] = Counter()
    for terms in results:
        total.update(terms.as_dict())
    return Terms.of(total, left.width)


def power(space: Lattice, base: Terms, exponent: int) -> Terms:
    limits.require("power", exponent, "the exponent")
    if exponent == 0:
        return Terms.of({(0,) * base.width: 1}, base.width)
    if exponent == 1 or not base.size:
        return base
    if exponent == 2:
        return product(space, base, base)
    dominant = dominant_weights(space, base)
    distinct = orbit_total(space, dominant)
    require_feasible(space, base, exponent, distinct * max(1, exponent // (space.rank + 1)))
    weights = all_weights(space, dominant) if distinct <= FEW_WEIGHTS else None
    result = base
    for _ in range(exponent - 1):
        result = product(space, result, base) if weights is None else multiply(space, result, weights)
    return result


def require_feasible(space: Lattice, base: Terms, degree: int, steps_per_term: int, height: int | None = None) -> None:
    """Refuse at once a power of this degree, and at most this height, that would have too many terms."""
    if height is None:
        height = degree * int((base.weights[:, : space.rank] @ space.level_vector).max())
    terms = min(_terms_estimate(space, max(height, 0)), max(_states(space, base), 1) ** max(degree - 1, 0))
    if base.width > space.rank:  # each irrep may come with many charges
        terms *= min(comb(degree + base.size - 1, degree), (degree * base.size + 1) ** (base.width - space.rank))
    limits.require("rows", terms / 10, "the estimated number of terms")
    limits.require("work", terms * steps_per_term, "the estimated number of steps")


def _terms_estimate(space: Lattice, height: int) -> float:
    """Roughly how many irreps of one congruency class are no higher than this."""
    levels = space.level_vector.tolist()
    coarseness = height // 20_000 + 1
    ways = np.zeros(height // coarseness + 1)
    ways[0] = 1
    for level in levels:
        step = max(level // coarseness, 1)
        padded = np.pad(ways, (0, -len(ways) % step)).reshape(-1, step)
        ways = padded.cumsum(axis=0).ravel()[: len(ways)] * max(coarseness / level, 1)
    return float(ways.sum() / abs(np.linalg.det(space.cartan))) if levels else 1.0
