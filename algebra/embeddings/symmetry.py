"""Renaming the factors of an embedding, its images under automorphisms, and when two are the same."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, permutations, product
from typing import NamedTuple

import numpy as np

from lietables.algebra import prices, work
from lietables.algebra.arrays import Array, Vector
from lietables.algebra.embeddings.projection import Projection, Row, exact_rows
from lietables.algebra.errors import InputError
from lietables.algebra.roots.cartan import CartanType
from lietables.algebra.roots.reductive import ReductiveType

_SO3, _SO4, _SO8 = CartanType("B", 1), CartanType("D", 2), CartanType("D", 4)


class _Ideal(NamedTuple):
    kind: CartanType
    positions: Vector
    embedding_index: int


def shape(algebra: ReductiveType) -> tuple[tuple[CartanType, ...], int]:
    """What isomorphic algebras have in common."""
    return tuple(sorted(kind for kind, _ in algebra.components)), algebra.u1s


def selection(source: ReductiveType, target: ReductiveType, picks: Sequence[int]) -> Projection:
    """The map that gives each coordinate of the target one coordinate of the source."""
    return Projection(source, target, exact_rows(np.eye(source.rank, dtype=np.int64)[list(picks)]))


def identity(algebra: ReductiveType) -> Projection:
    """The algebra inside itself."""
    return selection(algebra, algebra, range(algebra.rank))


def after(first: Projection, step: Projection) -> Projection:
    """`step`, preceded by an isomorphism that needs no mention."""
    if first.source == first.target:
        return step
    return first.then(step).called(step.id, step.kind)


def standardised(algebra: ReductiveType) -> Projection:
    """The isomorphism to the algebra's usual name, such as SO(6) to SU(4)."""
    picks = [i for _, positions in algebra.components for i in positions]
    target = ReductiveType([kind for kind, _ in algebra.components], algebra.u1s)
    return selection(algebra, target, [*picks, *range(len(picks), algebra.rank)])


def renamed(embedding: Projection, target: ReductiveType, indices: Sequence[int] | None = None) -> Projection | None:
    """The embedding with its factors named and ordered as in `target`, and with these indices, if it can be.

    Equal factors keep their order, except that SO(4) takes two of equal index and SO(3) the highest.
    """
    if target == embedding.target and indices in (None, embedding.indices):
        return embedding
    free = [
        _Ideal(kind, positions, index)
        for (kind, positions), index in zip(embedding.target.components, embedding.indices, strict=True)
    ]
    typed = [kind for kind in target.factors for _ in kind.standard_form]
    picks = list(range(target.rank))
    for slot in sorted(range(len(typed)), key=lambda slot: (typed[slot] != _SO3, typed[slot] != _SO4)):
        kind, positions = target.components[slot]
        fitting = [
            ideal
            for ideal in free
            if ideal.kind == kind and (indices is None or ideal.embedding_index == indices[slot])
        ]
        if not fitting:
            return None
        if typed[slot] in (_SO3, _SO4):
            fitting.sort(key=lambda ideal: ideal.embedding_index, reverse=typed[slot] == _SO3)
        free.remove(fitting[0])
        for position, pick in zip(positions, fitting[0].positions, strict=True):
            picks[position] = pick
    renaming = selection(embedding.target, target, picks)
    return replace(embedding.then(renaming), kind=embedding.kind, origin=(embedding, renaming))


def automorphism_names(kind: CartanType) -> dict[str, Vector]:
    """`bar` exchanges chiralities or conjugates; for SO(8), `vs` swaps two letters and `vsc` cycles three."""
    names = ["sc", "vs", "vc", "vsc", "vcs"] if kind == ("D", 4) else ["bar"]
    return dict(zip(names, kind.automorphisms[1:], strict=False))


def _automorphism(kind: CartanType, name: str) -> str | None:
    """The name under which `automorphism_names` has this one: `sv` is `vs`."""
    known = automorphism_names(kind)
    if name in known:
        return name
    return name[::-1] if len(name) == 2 and name[::-1] in known else None


def triality(algebra: ReductiveType, name: str) -> Projection | None:
    """An automorphism of the first SO(8) in an algebra, if it has one and the name is that of a triality."""
    key = _automorphism(_SO8, name)
    if key is None or _SO8 not in algebra.factors:
        return None
    span = algebra.lattice.spans[algebra.factors.index(_SO8)]
    picks = list(range(algebra.rank))
    picks[span] = [span.start + node for node in automorphism_names(_SO8)[key]]
    return selection(algebra, algebra, picks).called(key)


def image(embedding: Projection, name: str) -> Projection:
    """The embedding after an outer automorphism of its source or, failing that, a triality of its target."""
    source = embedding.source
    known = automorphism_names(source.kind)
    if key := _automorphism(source.kind, name):
        return selection(source, source, known[key]).then(embedding).called(f"{embedding.id}@{key}", embedding.kind)
    if renaming := triality(embedding.target, name):
        renamed = embedding.then(renaming).called(f"{embedding.id}@{renaming.id}", embedding.kind)
        return replace(renamed, origin=(embedding, renaming))
    choices = f"it has {', '.join('@' + other for other in known)}" if known else "it has none"
    raise InputError(f"{source} has no outer automorphism @{name}; {choices}")


def canonical(source: ReductiveType, matrix: Sequence[Row]) -> tuple[Row, ...]:
    """The one projection in this one's Weyl orbit that takes no simple root to a negative vector.

    Two projections give the same branching rules exactly if they agree in this form.
    """
    columns = [list(column) for column in zip(*matrix, strict=True)]
    space, zero, node = source.lattice, [0] * len(matrix), 0
    tests = 0
    while node < space.rank:
        tests += 1
        root = [2 * entry for entry in columns[node]]
        for other, bond in space.neighbours[node]:
            root = [a - bond * b for a, b in zip(root, columns[other], strict=True)]
        if root < zero:
            columns[node] = [a - b for a, b in zip(columns[node], root, strict=True)]
            node = min([node, *(other for other, _ in space.neighbours[node])])
        else:
            node += 1
    work.spend_counted(prices.REFLECTED_ENTRY * tests * (len(matrix) + 8))
    return tuple(zip(*columns, strict=True))


def weyl_images(source: ReductiveType, matrix: Array, most: int) -> Iterator[Array]:
    """The images of an integer projection under the Weyl group, stacked by the number of reflections that they take."""
    level = matrix[None]
    seen = {matrix.tobytes()}
    rank = source.semisimple_rank
    while len(level) and len(seen) <= most:
        yield level
        found = []
        for node, root in enumerate(source.lattice.cartan):
            images = level.copy()
            images[:, :, node] -= level[:, :, :rank] @ root
            for reflected in images:
                if (key := reflected.tobytes()) not in seen:
                    seen.add(key)
                    found.append(reflected)
        level = np.array(found)


def _exchanges(embedding: Projection) -> Iterator[dict[int, int]]:
    """Each way to permute the simple ideals of the target that have the same type and embedding index."""
    groups: dict[tuple[CartanType, int], list[int]] = {}
    for place, (component, index) in enumerate(zip(embedding.target.components, embedding.indices, strict=True)):
        groups.setdefault((component.kind, index), []).append(place)
    places = [place for group in groups.values() for place in group]
    for orders in product(*map(permutations, groups.values())):
        yield dict(zip(places, chain.from_iterable(orders), strict=True))


def _charge_variants(rows: Sequence[Row]) -> Iterator[list[Row]]:
    for order in permutations(rows):
        for signs in product((1, -1), repeat=len(rows)):
            yield [tuple(sign * entry for entry in row) for sign, row in zip(signs, order, strict=True)]


def target_variants(embedding: Projection) -> Iterator[tuple[Row, ...]]:
    """The projection under each way to conjugate and exchange factors of the target, itself first."""
    matrix, parts = embedding.matrix, embedding.target.components
    rank = embedding.target.semisimple_rank
    for moved in _exchanges(embedding):
        for symmetries in product(*(part.kind.automorphisms for part in parts)):
            rows = list(matrix[:rank])
            for place, nodes in enumerate(symmetries):
                for position, node in zip(parts[place].positions, nodes, strict=True):
                    rows[position] = matrix[parts[moved[place]].positions[node]]
            for charges in _charge_variants(matrix[rank:]):
                yield (*rows, *charges)


def are_equivalent(first: Projection, second: Projection) -> bool:
    """Whether two embeddings of the same target differ only by the naming of its irreps."""
    aligned = renamed(second, first.target, first.indices)
    if aligned is None:
        return False
    goal = canonical(first.source, first.matrix)
    return any(canonical(first.source, rows) == goal for rows in target_variants(aligned))


def distinct_images(embedding: Projection) -> list[Projection]:
    """The embedding and those of its images that are not conjugate to it or to each other."""
    found = [embedding]
    for name in automorphism_names(embedding.source.kind):
        candidate = image(embedding, name)
        if not any(are_equivalent(other, candidate) for other in found):
            found.append(candidate)
    return found
