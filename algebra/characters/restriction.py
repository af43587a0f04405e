"""Branching: project the weights, keep the dominant ones, and read off the irreps."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from lietables.algebra import work
from lietables.algebra.arrays import Array, Vector, integers, magnitude, vectors
from lietables.algebra.characters import interpreted, spins
from lietables.algebra.characters.terms import WeightTerms
from lietables.algebra.characters.weights import SURELY_COMPILED, algorithms, dominant_weights, orbit_total
from lietables.algebra.limits import limits
from lietables.algebra.roots.lattice import Lattice
from lietables.algebra.roots.system import root_system

# Projecting whole orbits at once beats walking them if there are many weights, the mean orbit has a good share of
# the Weyl group, and few images are dominant.
MANY_WEIGHTS = 2_000_000
_LONG_ORBIT_SHARE = 40
_MANY_CHAMBERS = 8


class _Aligned(NamedTuple):
    """A projection with the subalgebra's level as a last row, and the rows of it that are coroots of the source.

    The reflections in those `walls` cut the weight space into so many `chambers`.
    """

    matrix: Array
    walls: Array
    chambers: int


@lru_cache(maxsize=256)
def _aligned(source: Lattice, target: Lattice, rows: tuple[Vector, ...]) -> _Aligned:
    """An equivalent projection, which the Weyl group has rotated until the subalgebra's level is a dominant coweight.

    That level then falls all the way down an orbit, and the subalgebra's positive roots are positive.
    """
    matrix = np.array(rows, dtype=object)
    matrix = np.vstack([matrix, target.level_vector @ matrix[: target.rank]])
    labels = matrix[:, : source.rank]
    node = 0
    while node < source.rank:
        linked = [node, *(other for other, _ in source.neighbours[node])]
        root = source.cartan[node, linked]
        if labels[-1, linked] @ root < 0:
            labels[:, node] -= labels[:, linked] @ root
            node = min(linked)
        else:
            node += 1
    coroots = set(vectors(source.coroots))
    shared = [tuple(labels[node]) in coroots for node in range(target.rank)]
    chambers = target.weyl_order // target.orbit_size([int(not is_wall) for is_wall in shared])
    return _Aligned(integers(matrix), integers(labels[np.flatnonzero(shared)]), chambers)


def _is_one_simple_irrep(source: Lattice, irreps: WeightTerms) -> bool:
    return irreps.size == len(source.factors) == 1 and irreps.width == source.rank


def _dominant_images(source: Lattice, irreps: WeightTerms, target: Lattice, aligned: _Aligned) -> WeightTerms:
    dominant = dominant_weights(source, irreps)
    total = orbit_total(source, dominant)
    roots = source.root_count
    largest = integers([magnitude(aligned.matrix) * int(np.abs(dominant.weights).sum(axis=1).max(initial=0))])
    visits = total * (2 + source.rank // 2)
    if aligned.chambers > 2 * roots and total > 20 * roots and _is_one_simple_irrep(source, irreps):
        # Roots shared with the subalgebra wall off a small part of each orbit, which can be listed directly.
        module = algorithms(min(visits, limits.work // 1000), dominant.weights, largest)
        most = min(4 * total // roots, limits.rows, limits.work // roots)
        inside = None
        if module is not interpreted:
            inside = module.weights_inside(root_system(source.factors[0]), dominant, aligned.walls, most)
        if inside is not None:
            work.spend(inside.size * aligned.matrix.size // 2)
            images = WeightTerms(inside.weights @ aligned.matrix[:-1].T, inside.counts)
            is_dominant = images.weights[:, : target.rank].min(axis=1) >= 0
            collected: WeightTerms = module.collect(images.rows(is_dominant))
            return collected
    has_long_orbits = total > MANY_WEIGHTS and _LONG_ORBIT_SHARE * total > dominant.size * source.weyl_order
    in_bulk = has_long_orbits and target.weyl_order >= _MANY_CHAMBERS and _is_one_simple_irrep(source, irreps)
    if in_bulk and algorithms(min(visits, SURELY_COMPILED), dominant.weights, largest) is not interpreted:
        from lietables.algebra.characters.images import dominant_images

        found = dominant_images(root_system(source.factors[0]), dominant, total, aligned.matrix[:-1], target.rank)
        if found is not None:
            return found
    module = algorithms(visits, dominant.weights, largest)
    projected: WeightTerms = module.project_orbits(source, dominant, aligned.matrix, target.rank, guards=1)
    return projected


@work.request()
def restrict(source: Lattice, irreps: WeightTerms, target: Lattice, projection: tuple[Vector, ...]) -> WeightTerms:
    """The irreps of the subalgebra in a sum of irreps. The projection has a row for each new coordinate.

    The projected weights are a character of the subalgebra, and Weyl's alternating sum gives its irreps.
    """
    if not irreps.size:
        return WeightTerms.of({}, len(projection))
    aligned = _aligned(source, target, projection)
    if target.rank == len(projection) == 1 and _is_one_simple_irrep(source, irreps):
        closed = spins.branching(source.factors[0], vectors(irreps.weights)[0], vectors(aligned.matrix)[0])
        if closed is not None:
            return closed.times(int(irreps.counts[0]))
    images = _dominant_images(source, irreps, target, aligned)
    if not target.rank:
        return images
    visits = images.size * min(target.weyl_order, 8 * target.rank)
    result: WeightTerms = algorithms(visits, images.weights).decompose(target, images)
    return result
