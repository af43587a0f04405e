"""The projection that gives a stated branching of the defining irrep."""

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from functools import reduce
from operator import mul, sub

import numpy as np

from lietables.algebra.arrays import Array, Vector, distinct_rows, vectors
from lietables.algebra.characters.sums import Sum
from lietables.algebra.characters.terms import WeightTerms
from lietables.algebra.characters.weights import character
from lietables.algebra.embeddings.projection import Projection, exact_rows
from lietables.algebra.errors import InputError
from lietables.algebra.irreps.highest import HighestWeight
from lietables.algebra.irreps.special import defining_label
from lietables.algebra.notation.printing import Printer
from lietables.algebra.roots.cartan import CartanType
from lietables.algebra.roots.lattice import lattice
from lietables.algebra.roots.reductive import ReductiveType


def projections(source: ReductiveType, branching: Sum) -> Iterator[Projection]:
    """The maps of weights that take the defining irrep of `source` to this representation.

    Order both sets of weights from the top. The highest image not yet accounted for must be one
    simple root below a weight already placed, which fixes that root's image; try each root in turn.
    """
    target, system = branching.algebra, source.root_system
    defining = HighestWeight(source, defining_label(source.kind))
    if branching.dim != defining.dim:
        raise InputError(
            f"{Printer().sum(branching)} has dimension {branching.dim}, "
            f"but the {defining.dim} of {source} has {defining.dim}"
        )
    scale = branching.denominator
    images = branching.weights()
    levels = target.lattice.level_vector.tolist()
    # With its level in front, an image sorts as the subalgebra's weights do.
    available = Counter({(sum(map(mul, levels, image)), *image): count for image, count in images.as_dict().items()})
    inverse, denominator = system.scaled_inverse_cartan
    weights = character(source.kind, defining.label)
    depths = vectors((np.array(defining.label) - weights.weights) @ inverse // denominator)
    top = max(available)
    diagram = dict(zip(depths, weights.counts.tolist(), strict=True))
    for roots in _root_images(diagram, top, available, {}):
        columns = np.array([roots[node][1:] for node in range(source.rank)], dtype=object)
        matrix = (inverse @ columns).T * Fraction(1, denominator)
        rank = target.semisimple_rank
        is_integral = all(entry.denominator == 1 for entry in matrix[:rank].flat)
        if is_integral and tuple(matrix @ defining.label) == top[1:]:
            matrix[rank:] /= scale
            yield Projection(source, target, exact_rows(matrix), kind="special")


def _root_images(
    diagram: dict[Vector, int], top: Vector, available: Counter[Vector], roots: dict[int, Vector]
) -> Iterator[dict[int, Vector]]:
    """Complete the images of the simple roots. `diagram` has the weights still to place, by depth."""

    def image(depth: Vector) -> Vector:
        found = top
        for node, root in roots.items():
            if depth[node]:
                found = tuple([a - depth[node] * b for a, b in zip(found, root, strict=True)])
        return found

    available = available.copy()
    unplaced = {}
    above: dict[int, list[Vector]] = {}
    for depth, count in diagram.items():
        unknown = [node for node, steps in enumerate(depth) if steps and node not in roots]
        if unknown:
            unplaced[depth] = count
            if len(unknown) == 1 and depth[unknown[0]] == 1:
                above.setdefault(unknown[0], []).append(depth)
        else:
            available[image(depth)] -= count
    if min(available.values()) < 0:
        return
    if not unplaced:
        yield roots
    for node in sorted(above):
        root = tuple(map(sub, max(map(image, above[node])), max(+available)))
        yield from _root_images(unplaced, top, available, {**roots, node: root})


def _factor_weights(kind: CartanType, label: Vector) -> WeightTerms:
    """The weights of an irrep. Those of a singlet or a classical defining irrep need no list of the roots."""
    zero = (0,) * kind.rank
    if label == zero:
        return WeightTerms.of({zero: 1}, kind.rank)
    if not kind.is_classical or label != defining_label(kind):
        return character(kind, label)
    counts = dict.fromkeys(lattice(kind).orbit(label), 1)
    if kind.family == "B":
        counts[zero] = 1
    return WeightTerms.of(counts, kind.rank)


def _descending_weights(branching: Sum) -> Array:
    """The weight of each state of a sum without charges, by descending level and digits."""
    space = branching.algebra.lattice
    parts = []
    for label, count in branching.terms.as_dict().items():
        factors = [_factor_weights(kind, label[span]) for kind, span in zip(space.factors, space.spans, strict=True)]
        parts.append(reduce(WeightTerms.outer, factors).times(count))
    weights, counts = WeightTerms.joined(parts).collected()
    order, _ = distinct_rows(-np.column_stack([weights @ space.level_vector, weights]))
    return np.repeat(weights[order], counts[order], axis=0)


def from_defining(source: ReductiveType, branching: Sum) -> Projection:
    """The first of the `projections` for a branching that is known to belong to an embedding.

    In a classical algebra there is nothing to search for: the orthogonal axes go to the highest weights in turn.
    """
    kind = source.kind
    if not kind.is_classical or kind.rank < 4 or branching.algebra.u1s:
        return next(projections(source, branching))
    axes = _descending_weights(branching)[: kind.rank]
    fundamentals = axes.cumsum(axis=0)
    if kind.family == "D":
        fundamentals[-2] = (fundamentals[-2] - axes[-1]) // 2
    if kind.family in "BD":
        fundamentals[-1] //= 2
    return Projection(source, branching.algebra, exact_rows(fundamentals.T), kind="special")
