"""Dynkin indices of every order, normalised as by van Ritbergen, Schellekens and Vermaseren (hep-ph/9802376)."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from math import comb, factorial, lcm

from lietables.algebra import prices, work
from lietables.algebra.arrays import Vector
from lietables.algebra.core.algebra import Algebra, RepLike
from lietables.algebra.core.representation import Representation
from lietables.algebra.errors import CheckError
from lietables.algebra.exact.polynomials import Polynomial
from lietables.algebra.roots.cartan import CartanType
from lietables.algebra.roots.system import root_system
from lietables.algebra.traces.power_sums import orbit_weights, power_sums, usual_algebra, usual_form
from lietables.algebra.traces.ring import basic_orders, invariant_ring


def _fundamental_weight(kind: CartanType, node: int) -> list[int]:
    return [int(other == node) for other in range(kind.rank)]


def _slope_at_zero(values: list[int]) -> Fraction:
    """Of the polynomial that vanishes at 0 and has these values at 1, 2, ..."""
    slope = Fraction(0)
    for k, value in enumerate(values, start=1):
        slope += Fraction((-1) ** (k - 1) * comb(len(values), k), k) * value
    return slope


def _classical_coefficients(rep: Representation) -> dict[str, Fraction]:
    """With F = diag(1, ..., 1, 0, ...) and k ones, all basic traces are k (or 2k).

    Tr_R F^n is then a polynomial in k, and the coefficient of its basic trace is the slope at k = 0.
    """
    kind = rep.algebra.kind
    work.require(prices.WEIGHT_POWER * kind.rank * orbit_weights(rep))
    system = rep.algebra.root_system
    orders = basic_orders(kind)
    weights = [system.in_basis(_fundamental_weight(kind, node), "orthogonal") for node in range(kind.rank)]
    # F is scaled to have integer eigenvalues. Outside SU(N), each 1 comes with a -1.
    scale = kind.matrix_size if kind.family == "A" else 2
    copies = 1 if kind.family == "A" else 2

    def sums(ones: int, last: int = 0) -> list[int]:
        point: Vector = tuple(int(scale * (sum(weight[:ones]) + last * weight[-1])) for weight in weights)
        return power_sums(rep, point, orders[-1])

    samples = [sums(ones) for ones in range(1, orders[-1] // copies + 1)]
    found = {}
    for order in orders:
        slope = _slope_at_zero([sample[order] for sample in samples[: order // copies]])
        found[str(order)] = slope / (scale**order * copies)
    if kind.family == "D":
        rank = kind.rank
        difference = sums(rank - 1, -1)[rank] - sums(rank - 1, 1)[rank]
        found["chiral"] = Fraction(difference, scale**rank * factorial(rank))
    return found


def _coefficients(rep: Representation) -> dict[str, Fraction]:
    """The coefficient of each basic trace in the trace of its order."""
    kind = rep.algebra.kind
    if kind.is_classical:
        return _classical_coefficients(rep)
    ring = invariant_ring(kind)
    orders = basic_orders(kind)
    return {str(order): ring.trace(rep, order, orders[-1]).coefficient(f"t{order}") for order in reversed(orders)}


def index_orders(kind: CartanType) -> list[str]:
    """The orders of the indices, as text, and `chiral` for the Pfaffian of SO(2m)."""
    orders = [str(order) for order in basic_orders(kind)]
    if kind.family == "D":
        orders.append("chiral")
    return orders


def _spinor_denominator(kind: CartanType, order: int) -> int:
    """Of the spinor's index in units of the vector's, by equation (94)."""
    from flint import fmpq

    dim = 2**kind.rank if kind.family == "B" else 2 ** (kind.rank - 1)
    ratio = fmpq.bernoulli(order) * dim * (2**order - 1) / (2 * order)
    return int(ratio.q)


def _end_nodes(kind: CartanType) -> list[int]:
    neighbours = (root_system(kind).cartan < 0).sum(axis=1).tolist()
    return [node for node, count in enumerate(neighbours) if count == 1]


@cache
def reference_indices(kind: CartanType) -> dict[str, int]:
    """The indices of the smallest irrep: the least that make those of all irreps integers. Table 3."""
    algebra = Algebra([kind])
    found = dict.fromkeys(index_orders(kind), 1)
    if kind.family in "BD":
        for order in basic_orders(kind):
            found[str(order)] = _spinor_denominator(kind, order)
    elif not kind.is_classical:  # all else comes from products of the irreps at the ends of the diagram
        ends = [_coefficients(algebra.rep(_fundamental_weight(kind, node))) for node in _end_nodes(kind)]
        for name in found:
            found[name] = lcm(*(coefficients[name].denominator for coefficients in ends))
    found["2"] = int(2 * algebra.defining.dynkin_index)
    return found


def indices(algebra: Algebra, rep: RepLike) -> dict[str, int]:
    """The index of each order, and `chiral` for SO(2m). The second is 2T(R).

    >>> indices(Algebra("G2"), "14")
    {'2': 8, '6': -26}
    """
    usual = usual_form(algebra, rep)
    coefficients = _coefficients(usual)
    found = {order: unit * coefficients[order] for order, unit in reference_indices(usual.algebra.kind).items()}
    second = 2 * sum(irrep.dynkin_index * count for irrep, count in usual)
    if found["2"] != second or any(value.denominator != 1 for value in found.values()):
        raise CheckError(f"the indices of {rep} in {algebra} fail their checks")
    return {order: int(value) for order, value in found.items()}


def trace(algebra: Algebra, rep: RepLike, order: int) -> Polynomial:
    """Tr_R F^order in the basic traces. Its other coefficients are the sub-indices.

    >>> trace(Algebra("G2"), "14", 6)
    15*t2**3/4 - 26*t6
    """
    usual = usual_form(algebra, rep)
    return invariant_ring(usual.algebra.kind).trace(usual, order, basic_orders(usual.algebra.kind)[-1])


def identity_orders(algebra: Algebra) -> list[int]:
    """The orders worth printing at which the smallest irrep's trace is neither basic nor zero.

    For the exceptional algebras they are those below the last basic order; otherwise the next two above it.
    """
    usual = usual_algebra(algebra)
    basic = basic_orders(usual.kind)
    others = [order for order in range(4, basic[-1] + 5) if order not in basic]
    if usual.defining.reality != "complex":
        others = [order for order in others if order % 2 == 0]
    if usual.kind.is_classical:
        return others[:2]
    return [order for order in others if order < basic[-1]]


def traces(rep: Representation, orders: Sequence[int] = ()) -> dict[int, Polynomial]:
    """Tr_R F^n at these orders; or at each, up to the highest basic one, at which it does not vanish."""
    highest = basic_orders(usual_algebra(rep.algebra).kind)[-1]
    # The highest first, so that one past a limit is refused before any work is done.
    descending = sorted(orders or range(2, highest + 1), reverse=True)
    found = {order: trace(rep.algebra, rep, order) for order in descending}
    return {order: found[order] for order in sorted(found) if orders or found[order]}


def trace_identity(algebra: Algebra, order: int) -> Polynomial:
    """Tr F^order in the smallest irrep, in the basic traces."""
    usual = usual_algebra(algebra)
    return trace(usual, usual.defining, order)
