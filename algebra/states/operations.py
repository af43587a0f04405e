"""The operations that bases and couplings take, by the kinds in `prices.STATE_OPERATIONS`."""

from collections import Counter
from collections.abc import Sequence
from itertools import accumulate
from math import log2
from operator import mul, sub

from lietables.algebra import prices, work
from lietables.algebra.arrays import Vector
from lietables.algebra.characters.terms import WeightTerms
from lietables.algebra.characters.weights import dominant_weights
from lietables.algebra.core.irrep import Irrep
from lietables.algebra.core.representation import Representation
from lietables.algebra.states.basis import basis_of, require_states


class OperationCount(Counter[str]):
    """How many operations of each kind."""

    @property
    def steps(self) -> float:
        """The price of them all."""
        return sum(prices.STATE_OPERATIONS[kind] * count for kind, count in self.items())

    def require(self) -> None:
        """Refuse them if their price is past the limit."""
        work.require(self.steps, "the estimated number of steps, as far as it was counted,")


def dominant_multiplicities(rep: Representation) -> Counter[Vector]:
    """The multiplicity of each dominant weight."""
    terms = dominant_weights(rep.algebra.lattice, WeightTerms(rep.columns.labels, rep.columns.terms.counts).collected())
    sizes: Counter[Vector] = Counter()
    for weight, count in zip(terms.weights.tolist(), terms.counts.tolist(), strict=True):
        sizes[tuple(weight)] += count
    return sizes


def arithmetic_cost(levels: int) -> int:
    """The cost of arithmetic on the norm of a state so many levels down, which has about this many machine words."""
    words = levels * log2(levels + 2) / 64
    return int(words**1.5)


def _longest_string(irrep: Irrep) -> int:
    """The most steps that one root can take through the weights. Coefficients have digits in proportion."""
    return int(max((irrep.algebra.lattice.coroots @ irrep.label).tolist(), default=0))


def weight_space_sizes(irrep: Irrep, depth: int | None = None) -> Counter[int]:
    """How many weights have each multiplicity, among all or down to a level."""
    if depth is not None and depth < irrep.height:
        return Counter(weight.multiplicity for weight in irrep.weights() if weight.level <= depth)
    found: Counter[int] = Counter()
    for weight, size in dominant_multiplicities(irrep.as_sum()).items():
        found[size] += irrep.algebra.lattice.orbit_size(weight)
    return found


def add_basis(tally: OperationCount, irrep: Irrep, depth: int | None = None) -> None:
    """Building the basis of an irrep, down to a level: a Gram matrix for each weight, and its elimination."""
    require_states(irrep)
    rank = irrep.algebra.rank
    string = _longest_string(irrep)
    for size, weights in weight_space_sizes(irrep, depth).items():
        tally["weights"] += weights
        tally["neighbours"] += weights * rank**2
        tally["overlaps"] += weights * size**2
        tally["elimination"] += weights * size**4 * string


def _product_multiplicity(left: Irrep, right: Irrep, weight: Vector) -> int:
    """The multiplicity of a weight in a product."""
    smaller, larger = sorted((basis_of(left), basis_of(right)), key=lambda basis: len(basis.offsets))
    return sum(smaller.size(own) * larger.size(tuple(map(sub, weight, own))) for own in smaller.offsets)


def add_coupling(tally: OperationCount, left: Irrep, right: Irrep, wanted: Representation, top_only: bool) -> None:
    """Embedding these irreps in a product, given the bases. It gives up as soon as that is too much."""
    algebra = left.algebra
    length = arithmetic_cost(left.height + right.height)
    digits = _longest_string(left) + _longest_string(right)
    partners = len(basis_of(left).offsets) * (algebra.rank + 8)
    pairs: dict[Vector, int] = {}
    for irrep, copies in wanted:
        is_lowered = not top_only and irrep.dim > 1
        # Weights in one orbit of the Weyl group cost the same, so only the dominant ones are visited.
        sizes = dominant_multiplicities(irrep.as_sum()) if is_lowered else {irrep.label: 1}
        for weight, size in sizes.items():
            orbit = algebra.lattice.orbit_size(weight) if is_lowered else 1
            if weight not in pairs:
                pairs[weight] = _product_multiplicity(left, right, weight)
                tally["partners"] += orbit * partners
                if is_lowered:
                    tally["lowering"] += orbit * pairs[weight] ** 2
            if is_lowered:
                tally["lowered"] += copies * orbit * pairs[weight] ** 2
            coefficients = copies * orbit * size * pairs[weight]
            tally["coefficients"] += coefficients
            tally["digits"] += coefficients * digits
            tally["long coefficients"] += coefficients * length
            tally.require()
        tally["top states"] += copies**2 * pairs[irrep.label]
        tally["long pairs"] += copies * pairs[irrep.label] * length


def add_chain(tally: OperationCount, factors: Sequence[Irrep]) -> None:
    """Coupling the factors from the left, through each irrep that leads to a singlet."""
    products = list(accumulate([factor.as_sum() for factor in factors[:-1]], mul))
    targets = {factors[0].algebra.singlet}
    built = set(factors)
    for last, earlier in zip(reversed(factors[1:]), reversed(products), strict=True):
        middles = set()
        for irrep in targets:
            for middle, copies in irrep * last.conjugate:
                if middle in earlier.counts:
                    middles.add(middle)
                    if middle not in built:
                        built.add(middle)
                        add_basis(tally, middle)
                    add_coupling(tally, middle, last, irrep * copies, top_only=False)
        targets = middles
