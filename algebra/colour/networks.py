"""The value of a vacuum diagram from explicit generators: a network of sparse tensors, contracted in integers.

The generators are those of the roots and coroots, whose entries are rational, so each leg carries the inverse of their
metric. Weights are conserved, which keeps every tensor sparse.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from itertools import count
from math import lcm, prod
from typing import NamedTuple, TypeVar

import numpy as np

from lietables.algebra.arrays import Array, ranges
from lietables.algebra.colour.diagrams import Diagram, F
from lietables.algebra.core.irrep import Irrep
from lietables.algebra.exact.rational import Rational
from lietables.algebra.limits import limits
from lietables.algebra.states.basis import basis_of
from lietables.algebra.states.operators import root_operator

# A product of two entries holds about this many numbers while it is summed.
_CELLS_PER_PRODUCT = 12
_INT64 = 2**62


Place = TypeVar("Place", bound=tuple[int, ...])


class Sparse(NamedTuple):
    """A tensor with one axis for each of its `labels`. Its entries are `scale` times the integers `values`."""

    labels: tuple[int, ...]
    sizes: tuple[int, ...]
    places: Array
    values: Array
    scale: Fraction

    @classmethod
    def of(cls, entries: Mapping[Place, Rational | Fraction | int], sizes: tuple[int, ...]) -> Sparse:
        """From rational entries. The labels count from 0."""
        fractions = [Fraction(str(entry)) for entry in entries.values()]
        common = lcm(*{fraction.denominator for fraction in fractions})
        values = np.array([int(fraction * common) for fraction in fractions], dtype=object)
        places = np.array(list(entries), dtype=np.int32).reshape(-1, len(sizes))
        return cls(tuple(range(len(sizes))), sizes, places, values, Fraction(1, common))

    def on(self, *labels: int) -> Sparse:
        """The same tensor with other labels."""
        return self._replace(labels=labels)

    def keys(self, labels: Sequence[int], step: Mapping[int, int]) -> Array:
        """Each entry's indices on these axes as one number."""
        found = np.zeros(len(self.values), dtype=np.int64)
        for label in labels:
            found += self.places[:, self.labels.index(label)].astype(np.int64) * step[label]
        return found


def _steps(labels: Sequence[int], sizes: Mapping[int, int]) -> dict[int, int]:
    if prod(sizes[label] for label in labels) >= _INT64:
        raise limits.error("cells", f"a tensor of {len(labels)} indices would have to be built")
    return {label: prod(sizes[other] for other in labels[:number]) for number, label in enumerate(labels)}


def _largest(values: Array) -> int:
    return int(np.abs(values).max(initial=0))


def _contracted(left: Sparse, right: Sparse) -> Sparse:
    """Sum over the labels that two tensors share."""
    sizes = dict(zip(left.labels + right.labels, left.sizes + right.sizes, strict=True))
    shared = [label for label in left.labels if label in right.labels]
    from_left = [label for label in left.labels if label not in shared]
    from_right = [label for label in right.labels if label not in shared]
    kept = from_left + from_right

    step = _steps(shared, sizes)
    wanted = left.keys(shared, step)
    offered = right.keys(shared, step)
    order = np.argsort(offered)
    starts = np.searchsorted(offered[order], wanted, side="left")
    counts = np.searchsorted(offered[order], wanted, side="right") - starts
    limits.require("cells", int(counts.sum()) * _CELLS_PER_PRODUCT, "to contract explicit matrices, the numbers held")
    first = np.repeat(np.arange(len(wanted)), counts)
    second = order[ranges(starts, counts)]

    step = _steps(kept, sizes)
    keys = left.keys(from_left, step)[first] + right.keys(from_right, step)[second]
    fits = max(1, _largest(left.values)) * max(1, _largest(right.values)) * max(1, len(wanted)) < _INT64
    integer = np.int64 if fits else object
    products = left.values.astype(integer)[first] * right.values.astype(integer)[second]
    order = np.argsort(keys)
    keys = keys[order]
    firsts = np.flatnonzero(np.diff(keys, prepend=-1))
    values = np.add.reduceat(products[order], firsts) if len(firsts) else products
    nonzero = values != 0
    keys = keys[firsts][nonzero]
    values = values[nonzero]

    places = np.zeros((len(keys), len(kept)), dtype=np.int32)
    for axis, label in enumerate(kept):
        places[:, axis] = keys // step[label] % sizes[label]
    divisor = abs(int(np.gcd.reduce(values))) if len(values) else 1
    scale = left.scale * right.scale * divisor
    return Sparse(tuple(kept), tuple(sizes[label] for label in kept), places, values // divisor, scale)


def _entries(tensor: Sparse) -> dict[tuple[int, ...], Fraction]:
    rows = zip(tensor.places.tolist(), tensor.values.tolist(), strict=True)
    return {tuple(place): value * tensor.scale for place, value in rows}


@lru_cache(maxsize=8)
def _generators(irrep: Irrep) -> Sparse:
    """The axes are the generator, the row and the column."""
    algebra = irrep.algebra
    limits.require("coefficients", irrep.dim * algebra.dim * 10, f"for the generators of the {irrep}, the work")
    basis = basis_of(irrep)
    roots = [*algebra.positive_roots, *(tuple(-digit for digit in root) for root in algebra.positive_roots)]
    entries: dict[tuple[int, ...], Rational | int] = {}
    for number, root in enumerate(roots):
        for column, images in root_operator(basis, root).items():
            entries.update({(number, row, column): entry for row, entry in images.items()})
    for position, state in enumerate(basis.states):
        for node, digit in enumerate(state.weight):
            if digit:
                entries[len(roots) + node, position, position] = digit
    return Sparse.of(entries, (algebra.dim, irrep.dim, irrep.dim))


@lru_cache(maxsize=4)
def _structure(defining: Irrep) -> tuple[Sparse, Sparse]:
    """The inverse of the metric Tr(xy)/T(R), and F = Tr([x,y]z)/T(R)."""
    from flint import fmpq, fmpq_mat

    generators = _generators(defining)
    size = defining.algebra.dim
    metric = fmpq_mat(size, size)
    for (a, b), trace in _entries(_contracted(generators.on(0, 3, 4), generators.on(1, 4, 3))).items():
        metric[a, b] = fmpq(*(trace / defining.dynkin_index).as_integer_ratio())
    rows = metric.inv().tolist()
    inverse = {(a, b): entry for a, row in enumerate(rows) for b, entry in enumerate(row) if entry}
    pairs = _contracted(generators.on(0, 3, 4), generators.on(1, 4, 5))
    cubic = _entries(_contracted(pairs, generators.on(2, 5, 3)))
    structure = {}
    for (a, b, c), trace in cubic.items():
        if entry := (trace - cubic.get((b, a, c), 0)) / defining.dynkin_index:
            structure[a, b, c] = entry
            structure[b, a, c] = -entry
    return Sparse.of(inverse, (size, size)), Sparse.of(structure, (size, size, size))


def _network(diagram: Diagram, irreps: Mapping[str, Irrep], defining: Irrep) -> list[Sparse]:
    """One tensor for each vertex. The first end of a leg takes the inverse metric."""
    inverse, structure = _structure(defining)
    new = count(1 + max(leg for node in diagram for leg in node.legs))
    met: set[int] = set()

    def vertex(tensor: Sparse, legs: Sequence[int], *others: int) -> Sparse:
        raising = {leg: next(new) for leg in legs if leg not in met}
        met.update(legs)
        tensor = tensor.on(*[raising.get(leg, leg) for leg in legs], *others)
        for leg, inner in raising.items():
            tensor = _contracted(tensor, inverse.on(inner, leg))
        return tensor

    tensors = []
    for node in diagram:
        if node.kind == F:
            tensors.append(vertex(structure, node.legs))
            continue
        joints = [next(new) for _ in node.legs]
        for position, leg in enumerate(node.legs):
            tensors.append(vertex(_generators(irreps[node.rep]), [leg], joints[position - 1], joints[position]))
    return tensors


def _at_first_index(tensor: Sparse, label: int) -> Sparse:
    if label not in tensor.labels:
        return tensor
    axis = tensor.labels.index(label)
    chosen = tensor.places[:, axis] == 0
    sizes = (*tensor.sizes[:axis], 1, *tensor.sizes[axis + 1 :])
    return tensor._replace(sizes=sizes, places=tensor.places[chosen], values=tensor.values[chosen])


def _plan(tensors: Sequence[Sparse]) -> tuple[Decimal, list[tuple[int, ...]]]:
    """The cost and the order of contraction that would be best if the tensors were dense."""
    from opt_einsum import contract_path, get_symbol

    subscripts = ",".join("".join(map(get_symbol, tensor.labels)) for tensor in tensors) + "->"
    path, about = contract_path(subscripts, *[tensor.sizes for tensor in tensors], shapes=True, optimize="dp")
    return about.opt_cost, path


def explicit_value(diagram: Diagram, irreps: Mapping[str, Irrep]) -> Fraction:
    """A connected diagram of ordered traces, each of two legs or more, and of F = i f."""
    algebra = next(iter(irreps.values())).algebra
    whole = _network(diagram, irreps, algebra.defining)
    # Cut open at one leg, the diagram is a multiple of the unit matrix, so one entry of that is enough.
    legs = sorted({leg for node in diagram for leg in node.legs})
    choices = [[_at_first_index(tensor, leg) for tensor in whole] for leg in legs[::3]]
    (_, path), tensors = min(((_plan(choice), choice) for choice in choices), key=lambda plan: plan[0][0])
    for places in path:
        result, *others = [tensors.pop(place) for place in sorted(places, reverse=True)]
        for other in others:
            result = _contracted(result, other)
        tensors.append(result)
    return _entries(tensors[0]).get((), Fraction(0)) * algebra.dim
