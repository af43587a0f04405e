"""The product of two irreps, weight space by weight space, and the states of each irrep in it."""

from collections.abc import Iterator
from functools import cache, cached_property, lru_cache
from typing import NamedTuple

from lietables.algebra.arrays import Vector
from lietables.algebra.core.algebra import Algebra
from lietables.algebra.core.irrep import Irrep
from lietables.algebra.exact.rational import (
    Rational,
    RationalMatrix,
    diagonal,
    kernel,
    matrix,
    nonzero_entries,
    orthogonal_basis,
    rational,
    side_by_side,
    whole_numbers,
    zeros,
)
from lietables.algebra.states.basis import Basis, basis_of

# The symmetry of a product of two states under the exchange of both.
_JOINT = {("S", "S"): "S", ("S", "A"): "A", ("A", "S"): "A", ("A", "A"): "S"}


class Top(NamedTuple):
    """The top state of one copy of an irrep in a product, and its squared norm."""

    vector: list[Rational]
    norm: Rational
    symmetry: str


class WeightBlock(NamedTuple):
    """The pairs of states with one weight on the left: the weight on the right, and the place of the first pair."""

    partner: Vector
    start: int


class Embedded(NamedTuple):
    """A state of an irrep in a product: its squared norm there, and a component for each pair of its weight."""

    weight: Vector
    norm: Rational
    components: list[Rational]


@lru_cache(maxsize=1024)
def simple_part(irrep: Irrep, factor: int) -> Irrep:
    """The irrep of one simple factor, counted from 0."""
    kind, label = irrep.parts[factor]
    return Irrep(Algebra([kind]), label)


def _position_in(basis: Basis, position: int, factor: int) -> int:
    """A state of a product algebra is one of each factor. Within a weight, those of the last factor run fastest."""
    weight, number = basis.states[position]
    spans = basis.irrep.algebra.lattice.spans
    rest = number - 1
    for later in range(len(spans) - 1, factor, -1):
        rest //= basis_of(simple_part(basis.irrep, later)).size(weight[spans[later]])
    own = basis_of(simple_part(basis.irrep, factor))
    return own.offsets[weight[spans[factor]]] + rest % own.size(weight[spans[factor]])


class ProductSpace:
    """The weight spaces of a product of two irreps."""

    def __init__(self, left: Irrep, right: Irrep) -> None:
        self.left = basis_of(left)
        self.right = basis_of(right)
        self._base = 2 * (left.height + right.height) + 8
        self.is_square = left == right
        self.blocks = cache(self._blocks)
        self.pairs = cache(self._pairs)
        self.metric = cache(self._metric)
        self.whole_metric = cache(self._whole_metric)
        self.lowering = cache(self._lowering)

    def _code(self, weight: Vector) -> int:
        """A weight as one integer. Codes add as weights do, and no difference of digits reaches the base."""
        code = 0
        for digit in weight:
            code = code * self._base + digit
        return code

    @cached_property
    def _coded(self) -> list[dict[int, Vector]]:
        """The weights of each factor, by their codes."""
        return [{self._code(weight): weight for weight in basis.offsets} for basis in (self.left, self.right)]

    def _blocks(self, weight: Vector) -> dict[Vector, WeightBlock]:
        """The block of each weight on the left that has a partner on the right."""
        found = {}
        start = 0
        total = self._code(weight)
        left, right = self._coded
        for code, own in left.items():
            partner = right.get(total - code)
            if partner is not None:
                found[own] = WeightBlock(partner, start)
                start += self.left.size(own) * self.right.size(partner)
        return found

    def _pairs(self, weight: Vector) -> list[tuple[int, int]]:
        """The positions of a left and a right state, for each product of states with this weight."""
        return [
            (self.left.offsets[own] + a, self.right.offsets[block.partner] + b)
            for own, block in self.blocks(weight).items()
            for a in range(self.left.size(own))
            for b in range(self.right.size(block.partner))
        ]

    def _metric(self, weight: Vector) -> list[Rational]:
        """The squared norm of each pair."""
        return [self.left.norm(a) * self.right.norm(b) for a, b in self.pairs(weight)]

    def _whole_metric(self, weight: Vector) -> tuple[list[int], int]:
        """The metric times its common denominator, and that."""
        sizes = self.metric(weight)
        (numerators,), denominator = whole_numbers(matrix([sizes], len(sizes)))
        return list(map(int, numerators)), denominator

    def _lowering(self, weight: Vector, node: int) -> RationalMatrix:
        """f ⊗ 1 + 1 ⊗ f."""
        lower = self.left.below(weight, node)
        targets = self.blocks(lower)
        found = zeros(len(self.pairs(weight)), len(self.pairs(lower)))
        for own, block in self.blocks(weight).items():
            width = self.right.size(block.partner)
            own_lowered = self.left.below(own, node)
            if own_lowered in targets:
                target = targets[own_lowered]
                for a, image, entry in nonzero_entries(self.left.space(own_lowered).lowering[node]):
                    for b in range(width):
                        found[block.start + a * width + b, target.start + image * width + b] = entry
            if own in targets:
                target = targets[own]
                target_width = self.right.size(target.partner)
                for b, image, entry in nonzero_entries(self.right.space(target.partner).lowering[node]):
                    for a in range(self.left.size(own)):
                        found[block.start + a * width + b, target.start + a * target_width + image] = entry
        return found

    def _raised(self, vectors: RationalMatrix, weight: Vector, node: int) -> RationalMatrix:
        """e_node on states of the right irrep. A matrix without columns stands for zero."""
        if not vectors.ncols() or node not in self.right.space(weight).raising:
            return zeros(vectors.nrows(), 0)
        return vectors * self.right.space(weight).raising[node]

    def _seeds(self, seed_weight: Vector) -> RationalMatrix:
        """A top state is fixed by its part w beside the left top state, and e_i^(a_i + 1) w = 0 is all it needs."""
        size = self.right.size(seed_weight)
        conditions = []
        for node, digit in enumerate(self.left.top):
            images = diagonal([1] * size)
            weight = seed_weight
            for _ in range(digit + 1):
                images = self._raised(images, weight, node)
                weight = self.right.above(weight, node)
            conditions.append(images)
        return kernel(side_by_side(conditions, size))

    def _grown(self, seed: list[Rational], blocks: dict[Vector, WeightBlock]) -> list[Rational]:
        """All components of the top state with this seed."""

        def lowered(images: RationalMatrix, own: Vector, node: int) -> RationalMatrix:
            # Lowering on the left is, for a top state, minus raising on the right.
            return -self._raised(images, blocks[own].partner, node)

        images = self.left.spread(matrix([seed], len(seed)), blocks, lowered)
        components: list[Rational] = []
        for own, block in blocks.items():
            if own not in images:
                components += [rational(0)] * (self.left.size(own) * self.right.size(block.partner))
                continue
            for row, norm in zip(images[own].tolist(), self.left.space(own).norms, strict=True):
                components += [entry / norm for entry in row]
        return components

    def tops(self, irrep: Irrep) -> list[Top]:
        """The top state of each copy of an irrep. They are orthogonal, and in a square the symmetric come first."""
        if len(irrep.algebra.factors) != 1:
            return self._tops_by_factor(irrep)
        blocks = self.blocks(irrep.label)
        pairs = self.pairs(irrep.label)
        seeds = self._seeds(blocks[self.left.top].partner)
        vectors = matrix([self._grown(seed, blocks) for seed in seeds.tolist()], len(pairs))
        parts = {"": vectors}
        if self.left.top == self.right.top:
            places = {pair: place for place, pair in enumerate(pairs)}
            mirror = [places[b, a] for a, b in pairs]
            exchanged = matrix([[row[place] for place in mirror] for row in vectors.tolist()], len(pairs))
            parts = {"S": vectors + exchanged, "A": vectors - exchanged}
        found = []
        for symmetry, part in parts.items():
            for vector, norm in orthogonal_basis(part, self.metric(irrep.label)):
                found.append(Top(vector, norm, symmetry if self.is_square else ""))
        return found

    def _tops_by_factor(self, irrep: Irrep) -> list[Top]:
        """The products of one top state from each simple factor. The copies of the last factor run fastest."""
        pairs = self.pairs(irrep.label)
        found = [Top([rational(1)] * len(pairs), rational(1), "S" if self.is_square else "")]
        for factor in range(len(irrep.algebra.factors)):
            left, right, own = (simple_part(whole, factor) for whole in (self.left.irrep, self.right.irrep, irrep))
            product = product_of(left, right)
            parts = [(_position_in(self.left, a, factor), _position_in(self.right, b, factor)) for a, b in pairs]
            tops = product.tops(own)
            components = [dict(zip(product.pairs(own.label), top.vector, strict=True)) for top in tops]
            earlier, found = found, []
            for known in earlier:
                for top, entries in zip(tops, components, strict=True):
                    vector = [entry * entries[part] for entry, part in zip(known.vector, parts, strict=True)]
                    found.append(Top(vector, known.norm * top.norm, _JOINT.get((known.symmetry, top.symmetry), "")))
        return sorted(found, key=lambda top: top.symmetry == "A")

    def images(self, inner: Basis, top: Top, top_only: bool = False) -> dict[Vector, RationalMatrix]:
        """The states of each weight of the inner irrep in turn, from its top state in the product."""

        def lowered(images: RationalMatrix, weight: Vector, node: int) -> RationalMatrix:
            return images * self.lowering(weight, node)

        weights = [inner.top] if top_only else inner.offsets
        return inner.spread(matrix([top.vector], len(top.vector)), weights, lowered)

    def embedded(self, inner: Basis, top: Top, top_only: bool = False) -> Iterator[Embedded]:
        """The same, state by state."""
        for weight, rows in self.images(inner, top, top_only).items():
            for components, norm in zip(rows.tolist(), inner.space(weight).norms, strict=True):
                yield Embedded(weight, norm * top.norm, components)


@lru_cache(maxsize=4)
def product_of(left: Irrep, right: Irrep) -> ProductSpace:
    """The product, with whatever has been built of it lately."""
    return ProductSpace(left, right)
