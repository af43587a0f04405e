"""The dominant images of a large character under a projection P, by products of matrices.

The weights are taken by orbits of a subgroup (see `subgroups`). The matrices Pw are listed once, and then one product
with the highest weights κ gives every Pwκ. Floats make that fast, and are used only where all sums are exact.
"""

import numpy as np

from lietables.algebra import prices, work
from lietables.algebra.arrays import Array, magnitude
from lietables.algebra.characters import compiled, subgroups
from lietables.algebra.characters.terms import WeightTerms
from lietables.algebra.roots.lattice import Lattice, lattice
from lietables.algebra.roots.system import RootSystem

# With shorter orbits than this, finding their highest weights costs more than walking them.
LEAST_MEAN_ORBIT = 100
_LARGEST_EXACT_FLOAT = 2**24
_WEIGHTS_AT_ONCE = 2**15
_MATRICES_AT_ONCE = 2**11
_ROWS_BEFORE_COLLECTING = 2**19


def _reflected(space: Lattice, matrices: Array, node: int) -> Array:
    """Each matrix times a reflection. The first axis runs over the nodes, and the second over the rows."""
    image = matrices.copy()
    image[node] = -matrices[node]
    for other, bond in space.neighbours[node]:
        image[node] += bond * matrices[other]
    return image


def _dominant_among(matrices: Array, highest: WeightTerms, dominant_rows: int) -> WeightTerms:
    """Each of some matrices times each weight, where the first rows of the result are not negative."""
    rank, width, count = matrices.shape
    images = highest.weights.astype(np.float32) @ matrices.reshape(rank, width * count)
    images = images.reshape(highest.size, width, count)
    sources, elements = np.divmod(np.flatnonzero(images[:, :dominant_rows].min(axis=1) >= 0), count)
    work.spend(len(sources) * prices.PROJECTED_WEIGHT)
    return WeightTerms(images[sources, :, elements].astype(np.int64), highest.counts[sources])


def dominant_images(
    system: RootSystem, dominant: WeightTerms, total: int, matrix: Array, dominant_rows: int
) -> WeightTerms | None:
    """As `interpreted.project_orbits` for one irrep of `total` weights; None if this is not the way for it."""
    space = lattice(system.kind)
    nodes = subgroups.chosen_nodes(space, total // matrix.size)
    highest = subgroups.highest_weights(system, dominant, nodes, total // LEAST_MEAN_ORBIT)
    if highest is None:
        return None
    # A last row, the level, tells which roots each element makes negative.
    reflected = subgroups.orbit(space, np.vstack([matrix, space.level_vector]).T, nodes, _reflected)
    matrices, levels = reflected[:, :-1], reflected[:, -1]
    if system.rank * magnitude(matrices) * magnitude(highest.weights) >= _LARGEST_EXACT_FLOAT:
        return None
    work.spend(prices.orbit_images(total, matrix.size))
    matrices = matrices.astype(np.float32)
    runs, which = subgroups.representatives(space.cartan[nodes] @ levels < 0, highest.weights[:, nodes])
    subgroups.check_total(np.array([len(run) for run in runs])[which], total)
    parts: list[WeightTerms] = []
    uncollected = 0
    for pattern, run in enumerate(runs):
        own = highest.rows(which == pattern)
        for start in range(0, len(run), _MATRICES_AT_ONCE):
            some = matrices.take(run[start : start + _MATRICES_AT_ONCE], axis=2)
            step = _WEIGHTS_AT_ONCE // some.shape[2]
            for row in range(0, own.size, step):
                parts.append(_dominant_among(some, own.rows(slice(row, row + step)), dominant_rows))
                uncollected += parts[-1].size
                if uncollected > _ROWS_BEFORE_COLLECTING + parts[0].size:
                    parts, uncollected = [compiled.collect(WeightTerms.joined(parts))], 0
    return compiled.collect(WeightTerms.joined(parts))
