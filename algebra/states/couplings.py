"""Clebsch-Gordan coefficients: each irrep of a product, embedded state by state."""

from collections import Counter
from collections.abc import Iterator
from functools import cache, lru_cache
from operator import sub
from typing import NamedTuple

import numpy as np

from lietables.algebra.arrays import Array, Vector
from lietables.algebra.characters.weights import dominant_weights
from lietables.algebra.core.irrep import Irrep
from lietables.algebra.core.representation import Representation
from lietables.algebra.errors import CheckError, InputError
from lietables.algebra.limits import limits
from lietables.algebra.states.basis import Basis, basis_of
from lietables.algebra.states.rational import (
    Rational,
    RationalMatrix,
    diagonal,
    kernel,
    matrix,
    orthogonal_basis,
    side_by_side,
    zeros,
)
from lietables.algebra.states.roots import Root


class Coupling(NamedTuple):
    """One copy of `irrep` in `left` x `right`. In a square, `symmetry` is S or A.

    A coefficient is the positions of a state of `irrep`, of `left` and of `right`, and their overlap.
    """

    left: Irrep
    right: Irrep
    irrep: Irrep
    copy: int
    symmetry: str
    coefficients: list[tuple[int, int, int, Root]]

    def __repr__(self) -> str:
        return f"<{self.irrep} in {self.left} x {self.right}, copy {self.copy}: {len(self.coefficients)} coefficients>"

    def array(self) -> Array:
        """The coefficients as floats, indexed by the states of `irrep`, `left` and `right`."""
        shape = (self.irrep.dim, self.left.dim, self.right.dim)
        limits.require("cells", shape[0] * shape[1] * shape[2], "the size of the dense array")
        found = np.zeros(shape)
        for c, a, b, value in self.coefficients:
            found[c, a, b] = float(value)
        return found


class Top(NamedTuple):
    """The top state of one copy of an irrep in a product, and its squared norm."""

    vector: list[Rational]
    norm: Rational
    symmetry: str


class Product:
    """The weight spaces of a product of two irreps."""

    def __init__(self, left: Irrep, right: Irrep) -> None:
        self.left, self.right = basis_of(left), basis_of(right)
        self.blocks, self.pairs, self.metric = cache(self._blocks), cache(self._pairs), cache(self._metric)
        self.lowering = cache(self._lowering)

    def _blocks(self, weight: Vector) -> dict[Vector, tuple[Vector, int]]:
        """For each weight on the left: its partner on the right, and where their pairs of states begin."""
        found, start, known = {}, 0, self.right.offsets
        for own in self.left.offsets:
            if (partner := tuple(map(sub, weight, own))) in known:
                found[own] = (partner, start)
                start += self.left.size(own) * self.right.size(partner)
        return found

    def _pairs(self, weight: Vector) -> list[tuple[int, int]]:
        return [
            (self.left.offsets[own] + a, self.right.offsets[partner] + b)
            for own, (partner, _) in self.blocks(weight).items()
            for a in range(self.left.size(own))
            for b in range(self.right.size(partner))
        ]

    def _metric(self, weight: Vector) -> list[Rational]:
        return [self.left.norm(a) * self.right.norm(b) for a, b in self.pairs(weight)]

    def _lowering(self, weight: Vector, node: int) -> RationalMatrix:
        """f ⊗ 1 + 1 ⊗ f."""
        lower = self.left.below(weight, node)
        found, targets = zeros(len(self.pairs(weight)), len(self.pairs(lower))), self.blocks(lower)
        for own, (partner, start) in self.blocks(weight).items():
            m, n = self.left.size(own), self.right.size(partner)
            if (down := self.left.below(own, node)) in targets:
                for a, row in enumerate(self.left.space(down).lowering[node].tolist()):
                    for c, entry in enumerate(row):
                        for b in range(n if entry else 0):
                            found[start + a * n + b, targets[down][1] + c * n + b] = entry
            if own in targets:
                for b, row in enumerate(self.right.space(targets[own][0]).lowering[node].tolist()):
                    for c, entry in enumerate(row):
                        for a in range(m if entry else 0):
                            found[start + a * n + b, targets[own][1] + a * len(row) + c] = entry
        return found

    def _raised(self, vectors: RationalMatrix, weight: Vector, node: int) -> RationalMatrix:
        raising = self.right.space(weight).raising.get(node) if vectors.ncols() else None
        return zeros(vectors.nrows(), 0) if raising is None else vectors * raising

    def _top_vectors(self, top: Vector) -> RationalMatrix:
        """A top state is fixed by its part w beside the left top state, and e_i^(a_i + 1) w = 0 is all it needs."""
        blocks = self.blocks(top)
        seed = blocks[self.left.top][0]
        conditions = []
        for node, digit in enumerate(self.left.top):
            images, weight = diagonal([1] * self.right.size(seed)), seed
            for _ in range(digit + 1):
                images, weight = self._raised(images, weight, node), self.right.above(weight, node)
            conditions.append(images)
        rows = []
        for part in kernel(side_by_side(conditions, self.right.size(seed))).tolist():
            # Lowering on the left is, for a top state, minus raising on the right.
            images = self.left.spread(
                matrix([part], len(part)), blocks, lambda x, own, node: -self._raised(x, blocks[own][0], node)
            )
            row: list[Rational] = []
            for own, (partner, _) in blocks.items():
                found = (
                    images[own].tolist() if own in images else [[0] * self.right.size(partner)] * self.left.size(own)
                )
                row += [x / norm for line, norm in zip(found, self.left.space(own).norms, strict=True) for x in line]
            rows.append(row)
        return matrix(rows, len(self.pairs(top)))

    def tops(self, irrep: Irrep) -> list[Top]:
        vectors, pairs = self._top_vectors(irrep.label), self.pairs(irrep.label)
        parts = {"": vectors}
        if self.left.irrep == self.right.irrep:
            places = {pair: n for n, pair in enumerate(pairs)}
            swapped = matrix([[row[places[b, a]] for a, b in pairs] for row in vectors.tolist()], len(pairs))
            parts = {"S": vectors + swapped, "A": vectors - swapped}
        return [
            Top(*found, mark)
            for mark, part in parts.items()
            for found in orthogonal_basis(part, self.metric(irrep.label))
        ]

    def embedded(
        self, inner: Basis, top: Top, top_only: bool = False
    ) -> Iterator[tuple[int, Rational, Vector, list[Rational]]]:
        """Each state of the inner irrep: its position, squared norm in the product, weight and components."""
        start = matrix([top.vector], len(top.vector))
        weights = [inner.top] if top_only else inner.offsets
        position = 0
        for weight, images in inner.spread(
            start, weights, lambda x, above, node: x * self.lowering(above, node)
        ).items():
            for row, norm in zip(images.tolist(), inner.space(weight).norms, strict=True):
                yield position, norm * top.norm, weight, row
                position += 1


@lru_cache(maxsize=4)
def product_of(left: Irrep, right: Irrep) -> Product:
    return Product(left, right)


def dominant_sizes(rep: Representation) -> Counter[Vector]:
    terms, sizes = dominant_weights(rep.algebra.lattice, rep.as_terms()), Counter[Vector]()
    for weight, count in zip(terms.weights.tolist(), terms.counts.tolist(), strict=True):
        sizes[tuple(weight)] += count
    return sizes


def irreps_to_couple(left: Irrep, right: Irrep, into: Irrep | None, top_only: bool) -> Representation:
    """The part of the product that is asked for, if that is within the limits."""
    algebra = left.algebra
    algebra.kind  # noqa: B018  (it refuses an algebra that is not simple)
    for factor in (left, right):
        limits.require("states", factor.dim, f"the dimension of the {factor}")
    product = left * right
    if into and into not in product.counts:
        raise InputError(f"{left} x {right} has no {into}" + f": it is {product}" * (len(product) < 30))
    wanted = into * product.counts[into] if into else product
    if 1 not in (left.dim, right.dim):
        for irrep in () if top_only else wanted.counts:
            limits.require("states", irrep.dim, f"the dimension of the {irrep}")
        sizes = dominant_sizes(product)
        states = (
            {x.label: n for x, n in wanted}
            if top_only
            else {w: n * algebra.lattice.orbit_size(w) for w, n in dominant_sizes(wanted).items()}
        )
        limits.require(
            "coefficients", sum(n * sizes[weight] for weight, n in states.items()), "the number of coefficients"
        )
    return wanted


def clebsch(left: Irrep, right: Irrep, into: Irrep | None = None, top_only: bool = False) -> list[Coupling]:
    """The coefficients of every irrep in a product, or of one, or of just the top states.

    >>> from lietables.algebra import Algebra
    >>> doublet = Algebra("SU2").irrep("2")
    >>> clebsch(doublet, doublet)[0].coefficients
    [(0, 0, 1, sqrt(1/2)), (0, 1, 0, -sqrt(1/2))]
    """
    wanted = irreps_to_couple(left, right, into, top_only)
    if 1 in (left.dim, right.dim):
        ((irrep, _),) = wanted
        identity = [
            (n, n * (left.dim > 1), n * (right.dim > 1), Root(1, 1)) for n in range(1 if top_only else irrep.dim)
        ]
        return [Coupling(left, right, irrep, 1, "S" * (left == right), identity)]
    product, found = product_of(left, right), []
    for irrep, count in wanted:
        tops = product.tops(irrep)
        if len(tops) != count:
            raise CheckError(f"{left} x {right} has {len(tops)} top states of the {irrep}, not {count}")
        for copy, top in enumerate(tops, start=1):
            coefficients = []
            for position, norm, weight, row in product.embedded(basis_of(irrep), top, top_only):
                terms = [
                    (pair, x, size / norm)
                    for pair, x, size in zip(product.pairs(weight), row, product.metric(weight), strict=True)
                    if x
                ]
                if sum(x * x * ratio for _, x, ratio in terms) != 1:
                    raise CheckError(f"a state of the {irrep} in {left} x {right} does not have norm 1")
                coefficients += [(position, a, b, Root.of(x, ratio)) for (a, b), x, ratio in terms]
            found.append(Coupling(left, right, irrep, copy, top.symmetry, coefficients))
    return found
