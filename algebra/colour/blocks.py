"""Finding the self-energies and three-point vertices inside a product that has more open indices than they have."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

from lietables.algebra.colour.diagrams import TRACE
from lietables.algebra.colour.tensors import (
    CHAIN,
    FORM,
    Product,
    TensorFactor,
    components,
    summed_indices,
    unused_names,
    uses,
)

_OUTSIDE = -1


class Subdiagram(NamedTuple):
    """A part of a product that at most three indices tie to the `rest`. Both are in single generators."""

    inside: Product
    rest: Product


def exploded(product: Product) -> Product:
    """The product with each chain and trace taken apart into single generators."""
    fresh = unused_names(uses(product))
    factors = []
    for factor in product:
        if factor.kind not in (CHAIN, TRACE):
            factors.append(factor)
            continue
        joints = [next(fresh) for _ in factor.indices]
        joints.append(joints[0])
        if factor.kind == CHAIN:
            joints[0], joints[-1] = factor.ends
        for position, name in enumerate(factor.indices):
            factors.append(TensorFactor(CHAIN, factor.rep, (name,), (joints[position], joints[position + 1])))
    return tuple(factors)


def loops(product: Product) -> int:
    """The number of independent loops, in which a symmetric tensor is one point."""
    points = exploded(product)
    return len(summed_indices(points)) - len(points) + len(components(points))


def _reached(points: Product, ends: dict[str, list[int]], barred: tuple[str, ...]) -> dict[int, tuple[int, str]]:
    """For each point that can be reached from outside, the point before it and the index between them."""
    arrival = {_OUTSIDE: (_OUTSIDE, "")}
    queue = [_OUTSIDE]
    for place in queue:
        names = [name for name in ends if _OUTSIDE in ends[name]] if place == _OUTSIDE else points[place].names
        for name in names:
            other = sum(ends[name]) - place
            if other not in arrival and name not in barred:
                arrival[other] = (place, name)
                queue.append(other)
    return arrival


def _cuts(points: Product, ends: dict[str, list[int]]) -> Iterator[tuple[str, ...]]:
    """Sets of at most three indices that disconnect the graph: those for which the bits of their cycles cancel."""
    tree = _reached(points, ends, ())
    in_tree = {name for _, name in tree.values()}
    bits = {name: 1 << number for number, name in enumerate(ends) if name not in in_tree}
    flows: dict[int, int] = defaultdict(int)
    for name, bit in bits.items():
        for place in ends[name]:
            flows[place] ^= bit
    for place in reversed(list(tree)[1:]):
        before, name = tree[place]
        bits[name] = flows[place]
        flows[before] ^= flows[place]
    by_bits = defaultdict(list)
    for name, own in bits.items():
        by_bits[own].append(name)
    yield from ((name,) for name in by_bits[0])
    for first, second in combinations(sorted(bits), 2):
        if bits[first] == bits[second]:
            yield first, second
        yield from ((first, second, third) for third in by_bits[bits[first] ^ bits[second]] if third > second)


def blocks(product: Product) -> list[Subdiagram]:
    """The blocks that hold a loop, the largest first."""
    points = exploded(product)
    ends: dict[str, list[int]] = defaultdict(list)
    for place, point in enumerate(points):
        for name in point.names:
            ends[name].append(place)
    for name, times in uses(points).items():
        if times == 1:
            ends[name].append(_OUTSIDE)
    found = {}
    for barred in _cuts(points, ends):
        outer = _reached(points, ends, barred)
        inside = tuple(point for place, point in enumerate(points) if place not in outer)
        rest = tuple(point for place, point in enumerate(points) if place in outer)
        if rest and len(summed_indices(inside)) >= len(inside) > 0 and not any(FORM in p.indices for p in inside):
            found[inside] = Subdiagram(inside, rest)
    return sorted(found.values(), key=lambda block: -len(block.inside))
