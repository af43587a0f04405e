"""The algorithms of `interpreted`, through the kernels: their arrays, moduli and threads."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from typing import TypeVar

import numpy as np
from numba.core.event import Listener, register

from lietables.algebra.arrays import Array, Vector, magnitude, vectors
from lietables.algebra.characters import kernels
from lietables.algebra.characters.engine import engine
from lietables.algebra.characters.residues import from_residues, moduli_for, to_residues
from lietables.algebra.characters.terms import Terms
from lietables.algebra.irreps.invariants import facts
from lietables.algebra.limits import limits
from lietables.algebra.roots.lattice import Lattice, lattice
from lietables.algebra.roots.system import RootSystem

Result = TypeVar("Result")
_WORTH_A_THREAD = 400_000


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


def _scratch(width: int) -> Array:
    """A vector with a cache line to spare on both sides, so that threads do not slow each other."""
    return _zeros(width + 32)[16 : 16 + width]


@cache
def _links(space: Lattice) -> Array:
    links = _zeros(space.rank, 7)
    for node, neighbours in enumerate(space.neighbours):
        others, bonds = zip(*neighbours, *[(node, 0)] * (3 - len(neighbours)), strict=True)
        links[node] = (*others, *bonds, min([node + 1] + [other for other, _ in neighbours]))
    return links


@cache
def _reflected_roots(system: RootSystem) -> Array:
    """The number of each positive root's reflection at each node."""
    numbers = {root: number for number, root in enumerate(vectors(system.positive_roots))}
    reflect = lattice(system.kind).reflect
    nodes = range(system.rank)
    return np.array([[numbers.get(reflect(root, i), -1) for i in nodes] for root in numbers], dtype=np.int64)


def _slots(capacity: int) -> Array:
    return np.full(1 << (2 * capacity).bit_length(), -1, dtype=np.int32)


def _table(weights: Array) -> tuple[Array, Array]:
    keys, slots = np.array(weights, dtype=np.int32, order="C"), _slots(len(weights))
    kernels.index_rows(keys, slots, _zeros(keys.shape[1]))
    return keys, slots


def _collected(fill: Callable[[Array, Array, Array], int], width: int, moduli: Array, guess: int) -> Terms:
    """Run a kernel that adds into a hash table, with a larger table each time it runs out of room."""
    capacity = guess
    while True:
        keys, sums = np.empty((capacity, width), np.int32), _zeros(capacity, len(moduli))
        size = fill(keys, _slots(capacity), sums)
        if size >= 0:
            kept = sums[:size].any(axis=1)
            return Terms(keys[:size][kept].astype(np.int64), from_residues(sums[:size][kept], moduli))
        if capacity >= limits.rows:
            raise limits.error("rows", f"the result has over {capacity} terms")
        capacity = min(8 * capacity, limits.rows)


def _in_threads(run: Callable[[slice], Result], rows: int, work: int) -> list[Result]:
    """Deal rows out to threads in turn, since neighbouring rows cost about the same."""
    count = max(1, min(engine.threads, rows, work // _WORTH_A_THREAD))
    if count == 1:
        return [run(slice(None))]
    with ThreadPoolExecutor(count) as pool:
        return list(pool.map(run, [slice(start, None, count) for start in range(count)]))


def _merged(parts: list[Terms]) -> Terms:
    return parts[0] if len(parts) == 1 else collect(Terms.joined(parts))


def collect(terms: Terms) -> Terms:
    """Add up the counts of equal weights."""
    one = Terms(_zeros(1, terms.width), _int64((1,)))
    return _klimyk(lattice(), terms, one, _zeros(terms.size))


def _descend(
    system: RootSystem, top: Vector, shift: Vector, support: Array, most: int, walls: Array | None = None
) -> tuple[Array, Array] | None:
    """The weights, dominant or inside other `walls`, and their rows in the support; None if over `most`."""
    table, links, rank = _table(support), _links(lattice(system.kind)), system.rank
    vectors = np.vstack([top, system.positive_roots])
    vectors = _int64(vectors if walls is None else np.hstack([vectors, vectors @ walls.T]))
    given = (vectors[0], vectors[1:], rank if walls is None else len(walls), _int64(shift), links, *table)
    capacity, width = min(2**14, max(most, 1)), vectors.shape[1]
    while True:
        keys, sources = np.empty((capacity, width), np.int32), _zeros(capacity)
        size = kernels.descend(*given, keys, _slots(capacity), sources, _zeros(width), _zeros(rank))
        if size >= 0:
            return keys[:size, :rank].astype(np.int64), sources[:size]
        if capacity >= most:
            return None
        capacity = min(16 * capacity, most)


def dominant_character(system: RootSystem, top: Vector, most: int) -> Terms | None:
    found = _descend(system, top, top, _zeros(0, system.rank), most)
    if found is None:
        return None
    weights = found[0]
    inverse, denominator = system.scaled_inverse_cartan
    depths = (_int64(top) - weights) @ inverse // denominator
    gaps = (depths * system.lengths * (weights + _int64(top) + 2)).sum(axis=1)
    order = np.argsort(gaps, kind="stable")
    # No multiplicity exceeds dimension over orbit size, and no sum exceeds that times the gap.
    bound = facts(system.kind, top).dim * magnitude(gaps)
    moduli = moduli_for(bound)
    if moduli[0] and (gaps[order[1:], None] % moduli == 0).any():
        raise limits.error("cells", "the weight system is too wide")
    counts = _zeros(len(weights), len(moduli))
    kernels.freudenthal(
        *_table(weights[order]),
        gaps[order],
        system.positive_roots,
        system.pairings,
        _reflected_roots(system),
        _links(lattice(system.kind)),
        moduli,
        _zeros(len(weights), len(system.positive_roots), len(moduli)),
        counts,
        _zeros(system.rank),
    )
    return Terms(weights[order], from_residues(counts, moduli))


def project_orbits(source: Lattice, dominant: Terms, matrix: Array, dominant_rows: int, guards: int) -> Terms:
    sizes = [source.orbit_size(weight) for weight in dominant.weights.tolist()]
    moduli = moduli_for(sum(size * abs(n) for size, n in zip(sizes, dominant.counts.tolist(), strict=True)))
    root_images = _int64(source.cartan @ matrix[:, : source.rank].T)

    def run(rows: slice) -> Terms:
        part = dominant.rows(rows)
        counts = to_residues(part.counts, moduli)

        def fill(keys: Array, slots: Array, sums: Array) -> int:
            walk = (_int64(part.weights), _int64(part.weights @ matrix.T), counts)
            shape = (source.cartan, _links(source), root_images)
            return kernels.project_orbits(
                *walk, *shape, dominant_rows, moduli, _scratch(len(source.coroots) + 1), keys, slots, sums
            )

        guess = min(sum(sizes[rows]), 2**14 if dominant_rows else limits.rows)
        return _collected(fill, len(matrix) - guards, moduli, guess)

    return _merged(_in_threads(run, dominant.size, sum(sizes) if dominant_rows else 0))


def _rho(space: Lattice, width: int) -> Array:
    return _int64(np.arange(width) < space.rank)


def _klimyk(space: Lattice, tops: Terms, character: Terms, scales: Array) -> Terms:
    changes = np.append(True, character.counts[1:] != character.counts[:-1])
    classes, class_counts = np.cumsum(changes) - 1, character.counts[changes]
    class_sizes = np.bincount(classes).tolist()
    total = sum(size * abs(count) for size, count in zip(class_sizes, class_counts.tolist(), strict=True))
    moduli = moduli_for(tops.total * total)
    rho = _rho(space, tops.width)
    left = (_int64(tops.weights + rho), _int64(scales), to_residues(tops.counts, moduli))
    right = (_int64(character.weights), _int64(classes), to_residues(class_counts, moduli))

    def fill(keys: Array, slots: Array, sums: Array) -> int:
        buffers = (_scratch(tops.width), _scratch(len(moduli)).reshape(1, -1), keys, slots, sums)
        return kernels.klimyk(*left, *right, _links(space), moduli, *buffers)

    guess = min(tops.size * character.size, max(2**15, 4 * tops.size), limits.rows)
    result = _collected(fill, tops.width, moduli, guess)
    return Terms(result.weights - rho, result.counts)


def klimyk(space: Lattice, tops: Terms, character: Terms, scales: Array) -> Terms:
    def by_top(rows: slice) -> Terms:
        return _klimyk(space, tops.rows(rows), character, scales[rows])

    def by_weight(rows: slice) -> Terms:
        return _klimyk(space, tops, character.rows(rows), scales)

    run, rows = (by_top, tops.size) if tops.size > 8 else (by_weight, character.size)
    return _merged(_in_threads(run, rows, tops.size * character.size))


def _alternating_sums(space: Lattice, candidates: Array, shift: Array, dominant: Terms, bound: int) -> Terms:
    def squares(weights: Array) -> Array:
        labels = weights[:, : space.rank]
        values: Array = (labels @ space.rough_metric * labels).sum(axis=1)
        return values

    rho = _rho(space, dominant.width)
    moduli = moduli_for(bound)
    table = (*_table(dominant.weights), to_residues(dominant.counts, moduli), moduli)
    # In units of a third, so that the squared lengths of all roots are integers; rounded generously.
    costs = np.rint(3 * squares(space.cartan)).astype(np.int64) * (shift + rho)[: space.rank]
    slack = _int64(3 * (squares(dominant.weights).max() * (1 + 1e-9) - squares(candidates - shift)) + 1)
    sums = _zeros(len(candidates), len(moduli))

    def run(rows: slice) -> None:
        part = _int64(sums[rows])
        walk = (_int64(candidates[rows] + rho), _int64(shift + rho), _int64(slack[rows]), costs)
        buffers = (_scratch(len(space.coroots) + 1), _scratch(dominant.width), part)
        kernels.alternating_sums(*walk, space.cartan, _links(space), *table, *buffers)
        sums[rows] = part

    _in_threads(run, len(candidates), len(candidates) * min(space.weyl_order, 5000))
    kept = sums.any(axis=1)
    return Terms(candidates[kept], from_residues(sums[kept], moduli))


def decompose(space: Lattice, dominant: Terms) -> Terms:
    bound = magnitude(dominant.counts)  # an irrep occurs no more often than its highest weight
    return _alternating_sums(space, dominant.weights, _zeros(dominant.width), dominant, bound)


def sparse_product(system: RootSystem, label: Vector, dominant: Terms, most: int) -> Terms | None:
    """An irrep times another's character, term by term; None if over `most` irreps could occur.

    This visits only the weights that Klimyk's formula does not throw away: few, unless `label` is large.
    """
    top = tuple((dominant.weights[0] + _int64(label)).tolist())
    found = _descend(system, top, label, dominant.weights, most)
    if found is None:
        return None
    bound = magnitude(dominant.counts)  # no irrep occurs more often than its weight in the character
    return _alternating_sums(lattice(system.kind), found[0], _int64(label), dominant, bound)


def weights_inside(system: RootSystem, dominant: Terms, walls: Array, most: int) -> Terms | None:
    """The weights of an irrep that are not negative on these positive coroots; None if over `most`."""
    top = tuple(dominant.weights[0].tolist())
    found = _descend(system, top, (0,) * system.rank, dominant.weights, most, walls)
    return found and Terms(found[0], dominant.counts[found[1]])
