"""What explicit states would cost, estimated from weights alone, so that a hopeless request is refused at once.

Each function here adds up the `operations` of one kind of request, and compares their price with the limit.
"""

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from fractions import Fraction
from math import isqrt, prod
from operator import mul

from lietables.algebra import prices, work
from lietables.algebra.core.algebra import Algebra
from lietables.algebra.core.irrep import Irrep
from lietables.algebra.core.representation import Representation
from lietables.algebra.errors import LimitError
from lietables.algebra.limits import limits
from lietables.algebra.states.basis import basis_of, require_states
from lietables.algebra.states.operations import (
    OperationCount,
    add_basis,
    add_chain,
    add_coupling,
    arithmetic_cost,
    dominant_multiplicities,
    weight_space_sizes,
)


def require_cells(cells: int) -> None:
    """Refuse dense arrays of so many numbers in all."""
    limits.require("cells", cells, "the size of the dense arrays")


def require_couplings(left: Irrep, right: Irrep, wanted: Representation, top_only: bool) -> None:
    """Refuse the coefficients of these irreps in a product, if they are too much work."""
    tally = OperationCount()
    depth = None
    if top_only:
        depth = (left.height + right.height - min(irrep.height for irrep in wanted.counts)) // 2
    for factor in {left, right}:
        add_basis(tally, factor, depth)
    if not top_only:
        for irrep in reversed(wanted.counts):
            require_states(irrep)
        for irrep in wanted.counts.keys() - {left, right}:
            add_basis(tally, irrep)
            tally.require()
    tally.require()
    add_coupling(tally, left, right, wanted, top_only)
    limits.require("coefficients", tally["coefficients"], "the number of coefficients")
    tally.require()


def require_bases(irreps: Collection[Irrep]) -> None:
    """Count the whole bases of these irreps, and an operator on each, as part of the request."""
    require_lists_of_states(irreps)
    for irrep in irreps:
        tally = OperationCount(passes=20 * irrep.dim)
        add_basis(tally, irrep)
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
        add_basis(tally, irrep, depth)
    for factor in {left, right}:
        add_basis(tally, factor, deepest)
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


def require_invariants(
    factors: Sequence[Irrep], halves: Sequence[Representation], count: int, kept: int, vevs: int
) -> None:
    """Refuse `count` invariants of a product with these two halves, if they are too much work.

    Of them, `kept` are printed, or are taken at so many vevs.
    """
    _require_coefficients(factors, count)
    tally = OperationCount()
    for factor in set(factors):
        add_basis(tally, factor)
    tally.require()
    add_chain(tally, factors)
    lattice = factors[0].algebra.lattice
    left = dominant_multiplicities(halves[0])
    right = dominant_multiplicities(halves[1].conjugate)
    # The states of weight zero in the whole product bound the components of each invariant.
    zero_weights = sum(size * right[weight] * lattice.orbit_size(weight) for weight, size in left.items())
    limits.require("coefficients", count * zero_weights, "the number of coefficients")
    tally["components"] += count * zero_weights
    tally["reduction"] += count**2 * zero_weights
    tally["long coefficients"] += count * zero_weights * arithmetic_cost(sum(factor.height for factor in factors) // 2)
    tally["kets"] += kept * zero_weights * (len(factors) * (1 + lattice.rank // 8) + 8)
    tally["vev passes"] += kept * zero_weights * vevs
    tally.require()


def require_generators(irrep: Irrep, roots: int) -> None:
    """Refuse the matrices of so many roots, and the diagonal ones, if they are too much work."""
    rank = irrep.algebra.rank
    tally = OperationCount()
    add_basis(tally, irrep)
    blocks = sum(weights * size**2 for size, weights in weight_space_sizes(irrep).items())
    # The index tells what share of the states a root moves.
    parts = [Algebra([kind]).from_label(label) for kind, label in irrep.parts]
    moved = min(Fraction(1), max((2 * part.dynkin_index / part.dim for part in parts), default=Fraction(1)))
    entries = int(moved * (2 * roots * blocks + rank * irrep.dim))
    tally["entries"] = entries
    tally["long entries"] = entries * arithmetic_cost(irrep.height)
    tally["passes"] = (roots + rank) * irrep.dim
    tally["root digits"] = roots * rank**2
    tally.require()


def require_structure_constants(algebra: Algebra) -> None:
    """Refuse the structure constants of too large an algebra. They come from the defining irrep."""
    OperationCount(commutators=algebra.dim**2 * algebra.defining.dim).require()
