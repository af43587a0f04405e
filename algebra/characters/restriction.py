"""Branching: project the weights, keep the dominant ones, and read off the irreps."""

from functools import lru_cache

import numpy as np

from lietables.algebra.arrays import Array, Vector, integers, magnitude, vectors
from lietables.algebra.characters import interpreted
from lietables.algebra.characters.terms import Terms
from lietables.algebra.characters.weights import algorithms, dominant_weights, orbit_total
from lietables.algebra.limits import limits
from lietables.algebra.roots.lattice import Lattice
from lietables.algebra.roots.system import root_system


@lru_cache(maxsize=256)
def _aligned(source: Lattice, target: Lattice, rows: tuple[Vector, ...]) -> tuple[Array, Array, int]:
    """An equivalent projection with the subalgebra's level as a last row, those rows that are coroots, and the
    order of the group that their reflections generate.

    The Weyl group turns the projection until that level is a dominant coweight. It then falls all the
    way down an orbit, and the subalgebra's positive roots are positive.
    """
    matrix = np.array(rows, dtype=object)
    matrix = np.vstack([matrix, target.level_vector @ matrix[: target.rank]])
    labels = matrix[:, : source.rank]
    while (negative := np.flatnonzero(source.cartan @ labels[-1] < 0)).size:
        labels[:, negative[0]] -= labels @ source.cartan[negative[0]]
    coroots = set(vectors(source.coroots))
    shared = [tuple(labels[i]) in coroots for i in range(target.rank)]
    order = target.weyl_order // target.orbit_size([int(not wall) for wall in shared])
    return integers(matrix), integers(labels[np.flatnonzero(shared)]), order


def _dominant_images(source: Lattice, irreps: Terms, target: Lattice, projection: tuple[Vector, ...]) -> Terms:
    dominant = dominant_weights(source, irreps)
    matrix, walls, chambers = _aligned(source, target, projection)
    total, roots = orbit_total(source, dominant), len(source.coroots)
    largest = integers([magnitude(matrix) * int(np.abs(dominant.weights).sum(axis=1).max(initial=0))])
    work = total * (2 + source.rank // 2)
    if (
        chambers > 2 * roots
        and total > 20 * roots
        and irreps.size == len(source.factors) == 1
        and irreps.width == source.rank
    ):
        # Roots shared with the subalgebra wall off a small part of each orbit, which can be listed directly.
        module = algorithms(min(work, limits.work // 1000), dominant.weights, largest)
        most = min(4 * total // roots, limits.rows, limits.work // roots)
        if module is not interpreted and (
            inside := module.weights_inside(root_system(source.factors[0]), dominant, walls, most)
        ):
            images = Terms(inside.weights @ matrix[:-1].T, inside.counts)
            collected: Terms = module.collect(images.rows(images.weights[:, : target.rank].min(axis=1) >= 0))
            return collected
    projected: Terms = algorithms(work, dominant.weights, largest).project_orbits(
        source, dominant, matrix, target.rank, 1
    )
    return projected


def restrict(source: Lattice, irreps: Terms, target: Lattice, projection: tuple[Vector, ...]) -> Terms:
    """The irreps of the subalgebra in a sum of irreps. The projection has a row for each new coordinate."""
    if not irreps.size:
        return Terms.of({}, len(projection))
    images = _dominant_images(source, irreps, target, projection)
    if not target.rank:
        return images
    work = images.size * min(target.weyl_order, 8 * target.rank)
    result: Terms = algorithms(work, images.weights).decompose(target, images)
    return result
