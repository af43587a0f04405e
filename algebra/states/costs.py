"""What explicit states would cost, estimated from weights alone, so that a hopeless request is refused at once.

A request is a `OperationCount` of operations of the kinds in `prices.STATE_OPERATIONS`.
"""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from fractions import Fraction
from itertools import accumulate
from math import isqrt, log2, prod
from operator import mul, sub

from lietables.algebra import prices, work
from lietables.algebra.arrays import Vector
from lietables.algebra.characters.terms import WeightTerms
from lietables.algebra.characters.weights import dominant_weights
from lietables.algebra.core.algebra import Algebra
from lietables.algebra.core.irrep import Irrep
from lietables.algebra.core.representation import Representation
from lietables.algebra.errors import LimitError
from lietables.algebra.limits import limits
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


def require_cells(cells: int) -> None:
    """Refuse dense arrays of so many numbers in all."""
    limits.require("cells", cells, "the size of the dense arrays")


def _dominant_sizes(rep: Representation) -> Counter[Vector]:
    """The multiplicity of each dominant weight."""
    terms = dominant_weights(rep.algebra.lattice, WeightTerms(rep.columns.labels, rep.columns.terms.counts).collected())
    sizes: Counter[Vector] = Counter()
    for weight, count in zip(terms.weights.tolist(), terms.counts.tolist(), strict=True):
        sizes[tuple(weight)] += count
    return sizes


def _length(levels: int) -> int:
    """The cost of arithmetic on the norm of a state so many levels down, which has about this many machine words."""
    words = levels * log2(levels + 2) / 64
    return int(words**1.5)


def _longest_string(irrep: Irrep) -> int:
    """The most steps that one root can take through the weights. Coefficients have digits in proportion."""
    return int(max((irrep.algebra.lattice.coroots @ irrep.label).tolist(), default=0))


def _spaces(irrep: Irrep, depth: int | None = None) -> Counter[int]:
    """How many weights have each multiplicity, among all or down to a level."""
    if depth is not None and depth < irrep.height:
        return Counter(weight.multiplicity for weight in irrep.weights() if weight.level <= depth)
    found: Counter[int] = Counter()
    for weight, size in _dominant_sizes(irrep.as_sum()).items():
        found[size] += irrep.algebra.lattice.orbit_size(weight)
    return found


def _add_basis(tally: OperationCount, irrep: Irrep, depth: int | None = None) -> None:
    require_states(irrep)
    rank = irrep.algebra.rank
    string = _longest_string(irrep)
    for size, weights in _spaces(irrep, depth).items():
        tally["weights"] += weights
        tally["neighbours"] += weights * rank**2
        tally["overlaps"] += weights * size**2
        tally["elimination"] += weights * size**4 * string


def _pairs(left: Irrep, right: Irrep, weight: Vector) -> int:
    """The multiplicity of a weight in a product."""
    smaller, larger = sorted((basis_of(left), basis_of(right)), key=lambda basis: len(basis.offsets))
    return sum(smaller.size(own) * larger.size(tuple(map(sub, weight, own))) for own in smaller.offsets)


def _add_coupling(tally: OperationCount, left: Irrep, right: Irrep, wanted: Representation, top_only: bool) -> None:
    """Embedding these irreps in a product, given the bases. It gives up as soon as that is too much."""
    algebra = left.algebra
    length = _length(left.height + right.height)
    digits = _longest_string(left) + _longest_string(right)
    partners = len(basis_of(left).offsets) * (algebra.rank + 8)
    pairs: dict[Vector, int] = {}
    for irrep, copies in wanted:
        is_lowered = not top_only and irrep.dim > 1
        sizes = _dominant_sizes(irrep.as_sum()) if is_lowered else {irrep.label: 1}
        for weight, size in sizes.items():
            orbit = algebra.lattice.orbit_size(weight) if is_lowered else 1
            if weight not in pairs:
                pairs[weight] = _pairs(left, right, weight)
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


def require_couplings(left: Irrep, right: Irrep, wanted: Representation, top_only: bool) -> None:
    """Refuse the coefficients of these irreps in a product, if they are too much work."""
    tally = OperationCount()
    depth = None
    if top_only:
        depth = (left.height + right.height - min(irrep.height for irrep in wanted.counts)) // 2
    for factor in {left, right}:
        _add_basis(tally, factor, depth)
    if not top_only:
        for irrep in reversed(wanted.counts):
            require_states(irrep)
        for irrep in wanted.counts.keys() - {left, right}:
            _add_basis(tally, irrep)
            tally.require()
    tally.require()
    _add_coupling(tally, left, right, wanted, top_only)
    limits.require("coefficients", tally["coefficients"], "the number of coefficients")
    tally.require()


def require_bases(irreps: Collection[Irrep]) -> None:
    """Count the whole bases of these irreps, and an operator on each, as part of the request."""
    require_lists_of_states(irreps)
    for irrep in irreps:
        tally = OperationCount(passes=20 * irrep.dim)
        _add_basis(tally, irrep)
        work.spend(tally.steps)


def require_lists_of_states(irreps: Collection[Irrep]) -> None:
    """Count listing the states of these irreps."""
    for irrep in irreps:
        require_states(irrep)
    work.spend(prices.STATE_OPERATIONS["listed states"] * sum(irrep.dim for irrep in irreps))


def require_single_states(left: Irrep, right: Irrep, positions: Mapping[Irrep, int]) -> None:
    """Count the bases down to one state, by its position, in each of some irreps of a product."""
    tally = OperationCount()
    deepest = 0
    for irrep, position in positions.items():
        weight = basis_of(irrep).states[position].weight
        depth = (irrep.height - sum(map(mul, weight, irrep.algebra.lattice.level_vector.tolist()))) // 2
        deepest = max(deepest, depth + (left.height + right.height - irrep.height) // 2)
        _add_basis(tally, irrep, depth)
    for factor in {left, right}:
        _add_basis(tally, factor, deepest)
    work.spend(tally.steps)


def steps_of_tops(pairs: int, copies: int) -> float:
    """The price of the top states of so many copies of an irrep, whose weight so many pairs of states have."""
    return OperationCount({"top states": (copies**2 + 4) * pairs}).steps


@contextmanager
def pointing_to_count() -> Iterator[None]:
    """Add the cheaper question to any refusal of a basis of invariants."""
    try:
        yield
    except LimitError as error:
        raise LimitError(f"{error} For their number alone, use --count, or count_invariants in Python.") from None


def _require_coefficients(factors: Sequence[Irrep], count: int) -> None:
    """An invariant pairs up the states of about half of the product, at the least."""
    states = prod(factor.dim for factor in factors)
    limits.require("coefficients", count * isqrt(states), "the estimated number of coefficients")


def require_few_states(factors: Sequence[Irrep]) -> None:
    """Refuse a huge product before it is multiplied out."""
    for factor in factors:
        require_states(factor)
    _require_coefficients(factors, 1)


def _add_chain(tally: OperationCount, factors: Sequence[Irrep]) -> None:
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
                        _add_basis(tally, middle)
                    _add_coupling(tally, middle, last, irrep * copies, top_only=False)
        targets = middles


def require_invariants(
    factors: Sequence[Irrep], halves: Sequence[Representation], count: int, kept: int, vevs: int
) -> None:
    """Refuse `count` invariants of a product with these two halves, if they are too much work.

    Of them, `kept` are printed, or are taken at so many vevs.
    """
    _require_coefficients(factors, count)
    tally = OperationCount()
    for factor in set(factors):
        _add_basis(tally, factor)
    tally.require()
    _add_chain(tally, factors)
    lattice = factors[0].algebra.lattice
    left = _dominant_sizes(halves[0])
    right = _dominant_sizes(halves[1].conjugate)
    zero_weights = sum(size * right[weight] * lattice.orbit_size(weight) for weight, size in left.items())
    limits.require("coefficients", count * zero_weights, "the number of coefficients")
    tally["components"] += count * zero_weights
    tally["reduction"] += count**2 * zero_weights
    tally["long coefficients"] += count * zero_weights * _length(sum(factor.height for factor in factors) // 2)
    tally["kets"] += kept * zero_weights * (len(factors) * (1 + lattice.rank // 8) + 8)
    tally["vev passes"] += kept * zero_weights * vevs
    tally.require()


def require_generators(irrep: Irrep, roots: int) -> None:
    """Refuse the matrices of so many roots, and the diagonal ones, if they are too much work."""
    rank = irrep.algebra.rank
    tally = OperationCount()
    _add_basis(tally, irrep)
    blocks = sum(weights * size**2 for size, weights in _spaces(irrep).items())
    # The index tells what share of the states a root moves.
    parts = [Algebra([kind]).from_label(label) for kind, label in irrep.parts]
    moved = min(Fraction(1), max((2 * part.dynkin_index / part.dim for part in parts), default=Fraction(1)))
    entries = int(moved * (2 * roots * blocks + rank * irrep.dim))
    tally["entries"] = entries
    tally["long entries"] = entries * _length(irrep.height)
    tally["passes"] = (roots + rank) * irrep.dim
    tally["root digits"] = roots * rank**2
    tally.require()


def require_structure_constants(algebra: Algebra) -> None:
    """Refuse the structure constants of too large an algebra. They come from the defining irrep."""
    OperationCount(commutators=algebra.dim**2 * algebra.defining.dim).require()
