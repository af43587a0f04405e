"""Tensor products by Klimyk's formula (section 4.5.2 of Feger and Kephart)."""

from collections.abc import Iterator
from functools import lru_cache, reduce
from math import comb, log, prod
from operator import add

import numpy as np

from lietables.algebra import prices, work
from lietables.algebra.arrays import Array, Vector, coordinates, exact_product, integers, magnitude, vectors
from lietables.algebra.characters import interpreted
from lietables.algebra.characters.terms import WeightTerms, most_rows, require_room
from lietables.algebra.characters.weights import (
    SURELY_COMPILED,
    algorithms,
    all_weights,
    character,
    dominant_character,
    dominant_weights,
    orbit_total,
)
from lietables.algebra.irreps.invariants import dimensions, facts_of_all
from lietables.algebra.limits import limits
from lietables.algebra.roots.cartan import CartanType
from lietables.algebra.roots.lattice import Lattice, lattice
from lietables.algebra.roots.system import root_system

# Up to this many distinct weights, adding them all beats finding out which matter.
FEW_WEIGHTS = 20_000
# Finding one term costs about as much as adding this many weights: one at a time, and in blocks.
WEIGHTS_PER_TERM = 30
WEIGHTS_IN_BLOCKS_PER_TERM = 3000
# Of many products, so much is done at once: its terms then stay in the processor's cache.
_VISITS_IN_A_PASS = 2**17
_FEWEST_POWERS_TO_EXTRAPOLATE = 12


def multiply(space: Lattice, irreps: WeightTerms, weights: WeightTerms, scales: Array | None = None) -> WeightTerms:
    """A sum of irreps times a character, by Klimyk's formula.

    With `scales`, each irrep is multiplied by that Adams operation of the character.
    """
    if not irreps.size or not weights.size:
        return irreps.rows(slice(0))
    scales = np.ones(irreps.size, dtype=np.int64) if scales is None else scales
    stretched = integers([magnitude(scales) * magnitude(weights.weights)])
    module = algorithms(irreps.size * weights.size, irreps.weights, stretched)
    result: WeightTerms = module.klimyk(space, irreps, weights, scales)
    return result


def fewest_for_blocks(kind: CartanType) -> int:
    """With fewer weights than this, their orbits are too short to pay for blocks. It is fitted to random products."""
    by_rank: int = 4 ** (kind.rank + 1)
    return max(by_rank, lattice(kind).weyl_order // 300)


def _large_product(kind: CartanType, label: Vector, dominant: WeightTerms, total: int) -> WeightTerms | None:
    """An irrep times a character of `total` weights, without listing them; None if listing them is the faster way."""
    from lietables.algebra.characters import blocks, compiled

    system = root_system(kind)
    is_in_range = fewest_for_blocks(kind) <= total <= limits.work // prices.WEIGHT_IN_BLOCKS
    in_blocks = is_in_range and blocks.can_pack(system, label, dominant)
    if in_blocks:
        most = min(int(total / WEIGHTS_IN_BLOCKS_PER_TERM), limits.rows)
    elif total <= most_rows(kind.rank + 1):
        most = int(total / WEIGHTS_PER_TERM)
    else:
        most = limits.rows
    # There are few terms when both irreps are small, but their number is not known ahead.
    result = compiled.sparse_product(system, label, dominant, most)
    if result is None and in_blocks:
        return blocks.dense_product(system, label, dominant, total)
    return result


@lru_cache(maxsize=1024)
@work.request()
def irrep_product(kind: CartanType, left: Vector, right: Vector) -> WeightTerms:
    """The product of two irreps of a simple algebra, by Klimyk's formula on the weights of the smaller.

    >>> irrep_product(CartanType("A", 2), (1, 0), (0, 1)).as_dict() == {(1, 1): 1, (0, 0): 1}
    True
    """
    first, second = facts_of_all(kind, [left, right])
    if first.dim < second.dim:
        left, right = right, left
    space = lattice(kind)
    dominant = dominant_character(kind, right)
    top = coordinates([left], kind.rank)
    total = orbit_total(space, dominant)
    visits = min(10 * total, SURELY_COMPILED)
    if total > FEW_WEIGHTS and algorithms(visits, top, dominant.weights) is not interpreted:
        result = _large_product(kind, left, dominant, total)
        if result is not None:
            return result
    return multiply(space, WeightTerms(top, integers([1])), character(kind, right))


def products_with(kind: CartanType, lefts: Array, right: Vector) -> Iterator[tuple[Array, WeightTerms]]:
    """Many irreps times one, a few at a time: their terms, and for each the row of its left irrep."""
    space = lattice(kind)
    if orbit_total(space, dominant_character(kind, right)) > FEW_WEIGHTS:
        for row, left in enumerate(vectors(lefts)):
            terms = irrep_product(kind, left, right)
            yield np.full(terms.size, row), terms
        return
    # The row rides along as a charge, which keeps the products apart in a single pass.
    tagged = coordinates(np.column_stack([lefts, np.arange(len(lefts))]), kind.rank + 1)
    weights = character(kind, right)
    neutral = WeightTerms(np.pad(weights.weights, ((0, 0), (0, 1))), weights.counts)
    step = _VISITS_IN_A_PASS // weights.size
    for start in range(0, len(tagged), step):
        tops = tagged[start : start + step]
        terms = multiply(space, WeightTerms(tops, np.ones(len(tops), dtype=np.int64)), neutral)
        yield terms.weights[:, -1].astype(np.int64), WeightTerms(terms.weights[:, :-1], terms.counts)


def _states(space: Lattice, irreps: WeightTerms) -> int:
    """The dimension with each irrep taken once: a bound on the number of distinct weights."""
    dims = np.ones(irreps.size, dtype=np.int64)
    for kind, span in zip(space.factors, space.spans, strict=True):
        dims = exact_product(dims, dimensions(kind, irreps.weights[:, span]))
    return sum(dims.tolist())


def _pair_product(space: Lattice, left: Vector, right: Vector) -> WeightTerms:
    """The product of two irreps, factor by factor."""
    spans = zip(space.factors, space.spans, strict=True)
    parts = [irrep_product(kind, left[span], right[span]) for kind, span in spans]
    size = prod(part.size for part in parts)
    require_room(size, len(left), "terms")
    work.spend(prices.joined_factors(size, len(left)))
    charges = tuple(map(add, left[space.rank :], right[space.rank :]))
    if charges:
        parts.append(WeightTerms.of({charges: 1}, len(charges)))
    return reduce(WeightTerms.outer, parts)


def _added(parts: list[WeightTerms]) -> WeightTerms:
    total = WeightTerms.joined(parts).collected()
    require_room(total.size, total.width, "terms")
    return total


@work.request()
def product(space: Lattice, left: WeightTerms, right: WeightTerms) -> WeightTerms:
    """The tensor product of two sums of irreps, by Klimyk's formula."""
    if not left.size or not right.size:
        return left.rows(slice(0))
    if left.size * right.size > 1:
        if _states(space, left) < _states(space, right):
            left, right = right, left
        dominant = dominant_weights(space, right)
        if orbit_total(space, dominant) <= FEW_WEIGHTS * right.size:
            return multiply(space, left, all_weights(space, dominant))
    work.spend(left.size * right.size * prices.IRREP_PRODUCT)
    parts: list[WeightTerms] = []
    uncollected = 0
    for first, first_count in left.as_dict().items():
        for second, second_count in right.as_dict().items():
            if uncollected > most_rows(left.width):
                parts, uncollected = [_added(parts)], 0
            parts.append(_pair_product(space, first, second).times(first_count * second_count))
            uncollected += parts[-1].size
    return parts[0] if len(parts) == 1 else _added(parts)


@work.request()
def power(space: Lattice, base: WeightTerms, exponent: int) -> WeightTerms:
    """The tensor power of a sum of irreps, by Klimyk's formula for one factor after another."""
    limits.require("power", exponent, "the exponent")
    if exponent == 0:
        return WeightTerms.of({(0,) * base.width: 1}, base.width)
    if exponent == 1 or not base.size:
        return base
    if exponent == 2:
        return product(space, base, base)
    dominant = dominant_weights(space, base)
    distinct = orbit_total(space, dominant)
    require_feasible(space, base, exponent, distinct * max(1, exponent // (space.rank + 1)))
    weights = all_weights(space, dominant) if distinct <= FEW_WEIGHTS else None
    result = base
    sizes = [1, base.size]
    for _ in work.paced(range(exponent - 1)):
        before = work.current().spent
        result = product(space, result, base) if weights is None else multiply(space, result, weights)
        sizes.append(result.size)
        _expect_later_powers(sizes, work.current().spent - before, exponent)
    return result


def _expect_later_powers(sizes: list[int], last_steps: int, exponent: int) -> None:
    """The number of terms of a power tends to a polynomial in its exponent, from a lower degree at first.

    So the growth since half of the present exponent, carried on, is a low estimate of the work to come.
    """
    done = len(sizes) - 1
    if done >= _FEWEST_POWERS_TO_EXTRAPOLATE:
        degree = log(sizes[done] / sizes[done // 2]) / log(done / (done // 2))
        later = sum((power / (done - 1)) ** degree for power in range(done, exponent))
        work.expect(last_steps * later, "at the pace so far, the number of steps")


def require_feasible(
    space: Lattice, base: WeightTerms, degree: int, steps_per_term: int, height: int | None = None
) -> None:
    """Refuse at once a power of this degree, and at most this height, that would have too many terms."""
    if height is None:
        height = degree * int((base.weights[:, : space.rank] @ space.level_vector).max())
    terms = min(_terms_estimate(space, max(height, 0)), max(_states(space, base), 1) ** max(degree - 1, 0))
    if base.width > space.rank:  # each irrep may come with many charges
        terms *= min(comb(degree + base.size - 1, degree), (degree * base.size + 1) ** (base.width - space.rank))
    limits.require("rows", terms / 10, "the estimated number of terms")
    work.expect(terms * steps_per_term)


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
