"""The algorithms of `interpreted`, through the kernels: their arrays and moduli."""

from collections.abc import Callable
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np
from numba.core.event import Listener, register

from lietables.algebra import prices, work
from lietables.algebra.arrays import Array, Vector, distinct_rows, exact_product, magnitude
from lietables.algebra.characters import kernels, running
from lietables.algebra.characters.engine import engine
from lietables.algebra.characters.residues import from_residues, moduli_for, to_residues
from lietables.algebra.characters.running import scratch
from lietables.algebra.characters.terms import WeightTerms, most_rows, too_many_rows
from lietables.algebra.irreps.invariants import facts
from lietables.algebra.limits import limits
from lietables.algebra.roots.lattice import Lattice, lattice
from lietables.algebra.roots.system import RootSystem


class _CompilerWatch(Listener):  # type: ignore[misc]
    """Lets a progress display say why a first query is slow."""

    def on_start(self, event: object) -> None:
        engine.compiling += 1

    def on_end(self, event: object) -> None:
        engine.compiling -= 1


register("numba:compile", _CompilerWatch())


def _int64(array: Array | Vector) -> Array:
    """A fresh array of the one type for which the kernels are compiled."""
    return np.array(array, dtype=np.int64, order="C")


def _zeros(*shape: int) -> Array:
    return np.zeros(shape, dtype=np.int64)


@cache
def links_of(space: Lattice) -> Array:
    """The neighbours of each node, laid out as `kernels` describes."""
    links = _zeros(space.rank, 7)
    for node, neighbours in enumerate(space.neighbours):
        links[node, :3] = node
        for place, (other, bond) in enumerate(neighbours):
            links[node, place] = other
            links[node, 3 + place] = bond
        links[node, 6] = min([node + 1] + [other for other, _ in neighbours])
    return links


@lru_cache(maxsize=32)
def _reflected_roots(system: RootSystem) -> Array:
    """The number of each positive root's reflection at each node, or -1 if that is negative."""
    roots = system.positive_roots
    moved, nodes = np.nonzero(roots)
    images = roots[moved] - roots[moved, nodes][:, None] * system.cartan[nodes]
    _, ranks = distinct_rows(np.vstack([roots, images]))
    numbers = np.full(len(ranks), -1, dtype=np.int64)
    numbers[ranks[: len(roots)]] = np.arange(len(roots))
    reflected = np.repeat(np.arange(len(roots), dtype=np.int64)[:, None], system.rank, axis=1)
    reflected[moved, nodes] = numbers[ranks[len(roots) :]]
    return reflected


def _slots(capacity: int) -> Array:
    return np.full(1 << (2 * capacity).bit_length(), -1, dtype=np.int32)


def _table(weights: Array) -> tuple[Array, Array]:
    """The keys and slots of a hash table of distinct weights."""
    keys = np.array(weights, dtype=np.int32, order="C")
    slots = _slots(len(weights))
    kernels.index_rows(keys, slots, _zeros(keys.shape[1]))
    return keys, slots


class Residues(NamedTuple):
    """Weights, with a column of counts for each modulus."""

    weights: Array
    sums: Array


def _collected(fill: Callable[[Array, Array, Array], int], width: int, moduli: Array, guess: int) -> Residues:
    """Run a kernel that adds into a hash table, with a larger table each time it runs out of room."""
    most = most_rows(width + len(moduli))
    capacity = min(guess, most)
    while True:
        keys = np.empty((capacity, width), np.int32)
        sums = _zeros(capacity, len(moduli))
        size = fill(keys, _slots(capacity), sums)
        if size >= 0:
            kept = sums[:size].any(axis=1)
            return Residues(keys[:size][kept], sums[:size][kept])
        if capacity >= most:
            raise too_many_rows(most, "terms")
        capacity = min(8 * capacity, most)


def merged(parts: list[Residues], moduli: Array) -> WeightTerms:
    """The sum of what the threads found."""
    whole = parts[0]
    if len(parts) > 1:
        weights = np.concatenate([part.weights for part in parts])
        first, ranks = distinct_rows(weights)
        sums = _zeros(len(first), len(moduli))
        start = 0
        for part in parts:  # within a part the weights are distinct
            sums[ranks[start : start + len(part.sums)]] += part.sums
            start += len(part.sums)
        if moduli[0]:
            sums %= moduli
        kept = sums.any(axis=1)
        whole = Residues(weights[first[kept]], sums[kept])
    work.spend(prices.kernel_output(len(whole.sums), whole.weights.shape[1]))
    return WeightTerms(whole.weights.astype(np.int64), from_residues(whole.sums, moduli))


def collect(terms: WeightTerms) -> WeightTerms:
    """Add up the counts of equal weights."""
    one = WeightTerms(_zeros(1, terms.width), _int64((1,)))
    return klimyk(lattice(), terms, one, _zeros(terms.size))


class _Descent(NamedTuple):
    """The weights found below a highest one, and the row of each in the support."""

    weights: Array
    sources: Array


def _descend(
    system: RootSystem, top: Vector, shift: Vector, support: Array, most: int, walls: Array | None = None
) -> _Descent | None:
    """The weights that are dominant, or inside other `walls`; None if there are over `most`."""
    rank = system.rank
    table = _table(support)
    links = links_of(lattice(system.kind))
    rows = np.vstack([top, system.positive_roots])
    if walls is not None:
        rows = np.hstack([rows, rows @ walls.T])
    rows = _int64(rows)
    width = rows.shape[1]
    given = (rows[0], rows[1:], rank if walls is None else len(walls), _int64(shift), links, *table)

    def attempt(capacity: int) -> _Descent | None:
        keys = np.empty((capacity, width), np.int32)
        sources = _zeros(capacity)
        buffers = (keys, _slots(capacity), sources, _zeros(width), _zeros(rank))
        size = running.alone(lambda counter: kernels.descend(*given, *buffers, counter), capacity * rows.size // 100)
        if size < 0:
            return None
        return _Descent(keys[:size, :rank].astype(np.int64), sources[:size])

    most = min(most, most_rows(width))
    capacity = min(2**14, max(most, 1))
    while (found := attempt(capacity)) is None and capacity < most:
        capacity = min(16 * capacity, most)
    return found


def dominant_character(system: RootSystem, top: Vector, most: int) -> WeightTerms | None:
    """Freudenthal's formula, or None if there are over `most` dominant weights."""
    found = _descend(system, top, top, _zeros(0, system.rank), most)
    if found is None:
        return None
    inverse, denominator = system.scaled_inverse_cartan
    depths = (_int64(top) - found.weights) @ inverse // denominator
    gaps = (depths * system.lengths * (found.weights + _int64(top) + 2)).sum(axis=1)
    order = np.argsort(gaps, kind="stable")
    weights, gaps = found.weights[order], gaps[order]
    # No multiplicity exceeds the dimension, and no sum exceeds that times the gap. Residues need hold only the first.
    dim = facts(system.kind, top).dim
    moduli = moduli_for(min(dim * magnitude(gaps), max(dim, 2**62)))
    if moduli[0] and (gaps[1:, None] % moduli == 0).any():
        raise limits.error("cells", "the weight system is too wide")
    table = _table(weights)
    roots = (system.positive_roots, system.pairings, _reflected_roots(system), links_of(lattice(system.kind)))
    tails = _zeros(len(weights), len(system.positive_roots), len(moduli))
    counts = _zeros(len(weights), len(moduli))

    def job(counter: Array) -> None:
        kernels.freudenthal(*table, gaps, *roots, moduli, tails, counts, _zeros(system.rank), counter)

    running.alone(job, tails.size)
    return WeightTerms(weights, from_residues(counts, moduli))


def project_orbits(
    source: Lattice, dominant: WeightTerms, matrix: Array, dominant_rows: int, guards: int
) -> WeightTerms:
    """As `interpreted.project_orbits`."""
    sizes = source.orbit_sizes(dominant.weights)
    total = sum(sizes.tolist())
    moduli = moduli_for(sum(exact_product(sizes, np.abs(dominant.counts)).tolist()))
    counts = to_residues(dominant.counts, moduli)
    root_images = _int64(source.cartan @ matrix[:, : source.rank].T)
    shape = (source.cartan, links_of(source), root_images)

    def job(rows: slice, counter: Array) -> Residues:
        def fill(keys: Array, slots: Array, sums: Array) -> int:
            # The kernel walks in these arrays, so each attempt needs its own.
            tops = _int64(dominant.weights[rows])
            walk = (tops, _int64(tops @ matrix.T), _int64(counts[rows]))
            path = scratch(source.root_count + 1)
            return kernels.project_orbits(*walk, *shape, dominant_rows, moduli, path, keys, slots, sums, counter)

        guess = min(total, 2**14) if dominant_rows else total
        return _collected(fill, len(matrix) - guards, moduli, guess)

    if not dominant_rows:  # every weight is kept, in the order of the walk
        return merged(running.in_threads(job, 1, total), moduli)
    running.estimate(job, dominant.size, total)
    return merged(running.in_threads(job, dominant.size, total), moduli)


def _rho(space: Lattice, width: int) -> Array:
    return _int64(np.arange(width) < space.rank)


def klimyk(space: Lattice, tops: WeightTerms, character: WeightTerms, scales: Array) -> WeightTerms:
    """Klimyk's formula, as in `interpreted.klimyk`."""
    # Neighbouring weights of equal count make a class, whose product with a top's count is taken once.
    changes = np.append(True, character.counts[1:] != character.counts[:-1])
    classes = np.cumsum(changes) - 1
    class_counts = character.counts[changes]
    states = sum(exact_product(np.bincount(classes), np.abs(class_counts)).tolist())
    moduli = moduli_for(tops.total * states)
    top_residues = to_residues(tops.counts, moduli)
    class_residues = to_residues(class_counts, moduli)
    rho = _rho(space, tops.width)
    work.spend(prices.kernel_input(tops.size + character.size, tops.width))

    def block(top_rows: slice, weight_rows: slice, counter: Array) -> Residues:
        shifted = _int64(tops.weights[top_rows] + rho)
        weights = _int64(character.weights[weight_rows])
        left = (shifted, _int64(scales[top_rows]), _int64(top_residues[top_rows]))
        right = (weights, _int64(classes[weight_rows]), class_residues)

        def fill(keys: Array, slots: Array, sums: Array) -> int:
            buffers = (scratch(tops.width), scratch(len(moduli)).reshape(1, -1), keys, slots, sums)
            return kernels.klimyk(*left, *right, links_of(space), moduli, *buffers, counter)

        guess = min(len(shifted) * len(weights), max(2**15, 4 * len(shifted)))
        return _collected(fill, tops.width, moduli, guess)

    def by_top(rows: slice, counter: Array) -> Residues:
        return block(rows, slice(None), counter)

    def by_weight(rows: slice, counter: Array) -> Residues:
        return block(slice(None), rows, counter)

    visits = tops.size * character.size
    running.estimate(by_top if tops.size > character.size else by_weight, max(tops.size, character.size), visits)
    if tops.size > 8:
        parts = running.in_threads(by_top, tops.size, visits)
    else:
        parts = running.in_threads(by_weight, character.size, visits)
    result = merged(parts, moduli)
    return WeightTerms(result.weights - rho, result.counts)


def _alternating_sums(space: Lattice, candidates: Array, shift: Array, dominant: WeightTerms) -> WeightTerms:
    """How often each candidate occurs in the product of the irrep `shift` and a character."""

    def squares(weights: Array) -> Array:
        labels = weights[:, : space.rank]
        values: Array = (labels @ space.rough_metric * labels).sum(axis=1)
        return values

    rho = _rho(space, dominant.width)
    moduli = moduli_for(magnitude(dominant.counts))  # no irrep occurs more often than some weight of the character
    table = (*_table(dominant.weights), to_residues(dominant.counts, moduli), moduli)
    # In units of a third, so that the squared lengths of all roots are integers; rounded generously.
    costs = np.rint(3 * squares(space.cartan)).astype(np.int64) * (shift + rho)[: space.rank]
    longest = squares(dominant.weights).max() * (1 + 1e-9)
    slack = _int64(3 * (longest - squares(candidates - shift)) + 1)
    sums = _zeros(len(candidates), len(moduli))

    def job(rows: slice, counter: Array) -> None:
        part = _zeros(*sums[rows].shape)
        walk = (_int64(candidates[rows] + rho), _int64(shift + rho), _int64(slack[rows]), costs)
        buffers = (scratch(space.root_count + 1), scratch(dominant.width), part)
        kernels.alternating_sums(*walk, space.cartan, links_of(space), *table, *buffers, counter)
        sums[rows] = part

    visits = len(candidates) * min(space.weyl_order, 5000)
    running.estimate(job, len(candidates), visits)
    running.in_threads(job, len(candidates), visits)
    kept = sums.any(axis=1)
    return WeightTerms(candidates[kept], from_residues(sums[kept], moduli))


def decompose(space: Lattice, dominant: WeightTerms) -> WeightTerms:
    """The irreps of a true character."""
    return _alternating_sums(space, dominant.weights, _zeros(dominant.width), dominant)


def sparse_product(system: RootSystem, label: Vector, dominant: WeightTerms, most: int) -> WeightTerms | None:
    """An irrep times another's character, term by term; None if over `most` irreps could occur.

    This visits only the weights that Klimyk's formula does not throw away: few, unless `label` is large.
    """
    top = tuple((dominant.weights[0] + _int64(label)).tolist())
    found = _descend(system, top, label, dominant.weights, most)
    if found is None:
        return None
    return _alternating_sums(lattice(system.kind), found.weights, _int64(label), dominant)


def weights_inside(system: RootSystem, dominant: WeightTerms, walls: Array, most: int) -> WeightTerms | None:
    """The weights of an irrep that are not negative on these positive coroots; None if over `most`."""
    top = tuple(dominant.weights[0].tolist())
    found = _descend(system, top, (0,) * system.rank, dominant.weights, most, walls)
    if found is None:
        return None
    return WeightTerms(found.weights, dominant.counts[found.sources])
