"""The product of two large irreps, by Klimyk's formula on blocks of points.

The formula adds every weight of one irrep to the other's highest weight, and listing those weights would cost more
than reflecting them. So they are taken by orbits of a subgroup (see `subgroups`). If κ is the highest weight of such
an orbit, then λ + ρ + wκ counts as w⁻¹(λ + ρ) + κ does, times the sign of w. The tops w⁻¹(λ + ρ) are listed once.
"""

from functools import cache
from typing import NamedTuple

import numpy as np

from lietables.algebra.arrays import Array, Vector, magnitude
from lietables.algebra.characters import compiled, running, subgroups
from lietables.algebra.characters.block_kernels import PointBlock, Runs, klimyk_in_blocks
from lietables.algebra.characters.residues import moduli_for, to_residues
from lietables.algebra.characters.terms import WeightTerms, most_rows, too_many_rows
from lietables.algebra.roots.lattice import Lattice, lattice
from lietables.algebra.roots.system import RootSystem

# The bytes in a row of a block, so that all its rows stay in the fastest cache.
_ROW_BYTES = 1024
_FIRST_SLOTS = 2**18
# So many weights in a block cost as much as one that is visited alone.
_WEIGHTS_PER_VISIT = 3


def _reflected(space: Lattice, block: Array, node: int) -> Array:
    image = block.copy()
    image[node] = -block[node]
    for other, bond in space.neighbours[node]:
        image[other] += bond * block[node]
    image[-1] = ~block[-1]
    return image


def _runs(orbit: Array, nodes: list[int], highest: WeightTerms, moduli: Array) -> Runs:
    """The highest weights of orbits, with a run of tops for each pattern of zeros that they have at these nodes."""
    runs, which = subgroups.representatives(orbit[nodes] < 0, highest.weights[:, nodes])
    lengths = np.array([len(run) for run in runs])
    stops = np.cumsum(lengths)
    return Runs(
        weights=np.pad(highest.weights, ((0, 0), (0, 1))).astype(orbit.dtype),
        counts=to_residues(highest.counts, moduli),
        starts=(stops - lengths)[which],
        stops=stops[which],
        tops=orbit.take(np.concatenate(runs), axis=1),
    )


@cache
def _alternating_nodes(space: Lattice) -> Array:
    """Every second node of the diagram, and then the others. No order makes a point dominant in fewer rounds."""
    is_odd = [False] * space.rank
    for node in range(1, space.rank):
        for other, _ in space.neighbours[node]:
            if other < node:
                is_odd[node] = not is_odd[other]
    return np.argsort(is_odd, kind="stable").astype(np.int64)


class _Packing(NamedTuple):
    """The type that holds any digit of a point, and the bits that each digit of a dominant point needs."""

    narrow: np.dtype[np.signedinteger]
    widths: Array


def _packing(system: RootSystem, label: Vector, dominant: WeightTerms) -> _Packing:
    """All points lie in the hull of the highest one's orbit, so none passes it on the highest coroot."""
    coroot = system.coroots.max(axis=0)
    largest = int(coroot @ (dominant.weights[0] + label + 1))
    widths = [bound.bit_length() for bound in (largest // coroot).tolist()]
    return _Packing(np.min_scalar_type(-largest - 1), np.array(widths))


def can_pack(system: RootSystem, label: Vector, dominant: WeightTerms) -> bool:
    """Whether each term of this product fits one integer, as `dense_product` needs."""
    return bool(_packing(system, label, dominant).widths.sum() <= 63)


def _empty_block(rank: int, narrow: np.dtype[np.signedinteger]) -> PointBlock:
    points = _ROW_BYTES // narrow.itemsize
    return PointBlock(
        digits=np.zeros((rank + 1, points), narrow),
        sources=np.zeros(points, np.uint32),
        codes=np.zeros(points, np.int64),
        regular=np.zeros(points, np.uint32),
        spare=np.zeros(points, narrow),
    )


def dense_product(system: RootSystem, label: Vector, dominant: WeightTerms, total: int) -> WeightTerms:
    """An irrep times the character of another, which has `total` weights, by Klimyk's formula."""
    space = lattice(system.kind)
    narrow, widths = _packing(system, label, dominant)
    shifts = np.cumsum(widths) - widths
    moduli = moduli_for(magnitude(dominant.counts))  # sums may wrap on the way, but no result is larger than this
    nodes = subgroups.chosen_nodes(space, total // 2)
    highest = subgroups.highest_weights(system, dominant, nodes, total)
    if highest is None:
        raise too_many_rows(most_rows(system.rank + len(nodes)), "orbits of weights")
    top = np.array([*(digit + 1 for digit in label), 0], narrow)
    runs = _runs(subgroups.orbit(space, top, nodes, _reflected), nodes, highest, moduli)
    subgroups.check_total(runs.stops - runs.starts, total)
    order, links = _alternating_nodes(space), compiled.links_of(space)
    most = most_rows(system.rank + len(moduli))

    def job(rows: slice, counter: Array) -> compiled.Residues:
        by_weight = (runs.weights, runs.counts, runs.starts, runs.stops)
        weights, counts, starts, stops = (np.ascontiguousarray(column[rows]) for column in by_weight)
        own = Runs(weights, counts, starts, stops, runs.tops)
        slots = max(min(_FIRST_SLOTS, 2 << total.bit_length()), 4 * _ROW_BYTES)
        while True:
            table = np.zeros((slots, 1 + len(moduli)), np.int64)  # a key and its sums share a cache line
            block = _empty_block(system.rank, narrow)
            terms = klimyk_in_blocks(own, order, links, shifts, moduli, block, table[:, 0], table[:, 1:], counter)
            if 0 <= terms <= most:
                kept = table[np.flatnonzero(table[:, 1:].any(axis=1))]
                digits = (kept[:, :1] >> shifts) & ((1 << widths) - 1)
                return compiled.Residues(digits - 1, kept[:, 1:])
            if slots // 2 >= most:
                raise too_many_rows(most, "terms")
            slots *= 4

    visits = total // _WEIGHTS_PER_VISIT
    running.estimate(job, highest.size, visits)
    return compiled.merged(running.in_threads(job, highest.size, visits), moduli)
