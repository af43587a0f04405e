"""Weight systems: dominant weights with their multiplicities, and whole orbits."""

from functools import lru_cache, reduce
from math import prod
from types import ModuleType

import numpy as np

from lietables.algebra import work
from lietables.algebra.arrays import Array, Vector, coordinates, distinct_rows, integers
from lietables.algebra.characters import interpreted
from lietables.algebra.characters.engine import engine
from lietables.algebra.characters.terms import WeightTerms, require_room
from lietables.algebra.irreps.invariants import facts, height
from lietables.algebra.limits import limits
from lietables.algebra.roots.cartan import CartanType
from lietables.algebra.roots.lattice import Lattice, lattice
from lietables.algebra.roots.system import root_system

# So many visits to weights always go to the kernels.
SURELY_COMPILED = 10_000_000


def algorithms(visits: int, *weights: Array) -> ModuleType:
    """The module `compiled` or `interpreted`, whichever suits so many visits to weights like these."""
    if not engine.compiles(visits, *weights):
        return interpreted
    from lietables.algebra.characters import compiled

    return compiled


def _freudenthal(kind: CartanType, label: Vector, at_least: int, most: int) -> WeightTerms | None:
    """Python begins, if the character may be small, and hands over to the kernels when its allowance is used up."""
    system = root_system(kind)
    top = coordinates([label], kind.rank)
    roots = len(system.positive_roots)
    visits_per_weight = roots * (2 + height(kind, label) // roots) * (1 + kind.rank // 16)
    # The kernel takes each string of weights in one step, so only Python's share grows with the height.
    if algorithms(min(at_least * visits_per_weight, SURELY_COMPILED), top) is interpreted:
        allowed = most
        if engine.mode == "auto":
            allowed = min(most, engine.allowance // visits_per_weight + 1)
        small = interpreted.dominant_character(system, label, allowed)
        engine.allowance -= visits_per_weight * (allowed if small is None else small.size)
        if small is not None:
            return small
    found: WeightTerms | None = algorithms(0, top).dominant_character(system, label, most)
    return found


@lru_cache(maxsize=2048)
@work.request()
def dominant_character(kind: CartanType, label: Vector) -> WeightTerms:
    """The dominant weights of an irrep with their multiplicities, the highest first, by Freudenthal's formula.

    >>> dominant_character(CartanType("A", 4), (0, 0, 1, 1)).as_dict()
    {(0, 0, 1, 1): 1, (0, 1, 0, 0): 2}
    """
    cells_per_weight = kind.root_count * (facts(kind, label).dim.bit_length() // 31 + 2)
    most = min(limits.cells // cells_per_weight, limits.rows)
    # Subtracting up to half of each digit's simple root leaves a weight dominant.
    at_least = prod(digit // 2 + 1 for digit in label)
    character = None
    if at_least <= most and kind.rank == 1:
        digits = np.arange(label[0], -1, -2)
        character = WeightTerms(coordinates(digits, 1), np.ones(len(digits), dtype=np.int64))
    elif at_least <= most:
        character = _freudenthal(kind, label, at_least, most)
    if character is None:
        reason = f"the irrep {list(label)} of {kind} has over {most} dominant weights"
        raise limits.error("rows" if most == limits.rows else "cells", reason)
    return character


def dominant_weights(space: Lattice, irreps: WeightTerms) -> WeightTerms:
    """The dominant weights of a sum of irreps; a weight that several have is listed for each."""
    parts = []
    rows = 0
    for top, count in irreps.as_dict().items():
        charges = WeightTerms(coordinates([top[space.rank :]], irreps.width - space.rank), integers([count]))
        spans = zip(space.factors, space.spans, strict=True)
        factors = [dominant_character(kind, top[span]) for kind, span in spans]
        rows += prod(factor.size for factor in factors)
        require_room(rows, irreps.width, "dominant weights")
        parts.append(reduce(WeightTerms.outer, [*factors, charges]))
    return WeightTerms.joined(parts) if parts else irreps


def orbit_total(space: Lattice, dominant: WeightTerms) -> int:
    """The number of weights in all the orbits."""
    return sum(space.orbit_sizes(dominant.weights).tolist())


def all_weights(space: Lattice, dominant: WeightTerms) -> WeightTerms:
    """Every distinct weight in the orbits of these under the Weyl group, with its multiplicity."""
    total = orbit_total(space, dominant)
    require_room(total, dominant.width + 1, "distinct weights")
    identity = np.eye(dominant.width, dtype=np.int64)
    visits = total * (2 + space.rank // 2) * (1 + space.rank // 16)
    weights: WeightTerms = algorithms(visits, dominant.weights).project_orbits(space, dominant, identity, 0, 0)
    return weights


@lru_cache(maxsize=16)
def character(kind: CartanType, label: Vector) -> WeightTerms:
    """Every distinct weight of an irrep, with its multiplicity."""
    return all_weights(lattice(kind), dominant_character(kind, label))


@work.request()
def weights_by_level(space: Lattice, label: Vector, dominant: bool) -> tuple[WeightTerms, Array]:
    """The weights of an irrep, or the dominant ones, by ascending level and descending digits; and their levels."""
    top = WeightTerms.of({label: 1}, space.rank)
    terms = dominant_weights(space, top)
    if not dominant:
        terms = all_weights(space, terms)
    levels = (top.weights - terms.weights) @ space.level_vector // 2
    order, _ = distinct_rows(np.column_stack([levels, -terms.weights]))
    return terms.rows(order), levels[order]
