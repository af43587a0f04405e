"""Dynkin indices of every order, normalised as by van Ritbergen, Schellekens and Vermaseren (hep-ph/9802376)."""

from fractions import Fraction
from functools import cache
from math import comb, factorial, lcm

from lietables.algebra.arrays import Vector
from lietables.algebra.core.algebra import Algebra, RepLike
from lietables.algebra.core.representation import Representation
from lietables.algebra.errors import CheckError
from lietables.algebra.limits import limits
from lietables.algebra.notation.polynomials import Polynomial
from lietables.algebra.roots.cartan import CartanType
from lietables.algebra.roots.system import root_system
from lietables.algebra.traces.power_sums import orbit_weights, power_sums, usual_form
from lietables.algebra.traces.ring import basic_orders, invariant_ring


def _classical_coefficients(rep: Representation) -> dict[str, Fraction]:
    """With F = diag(1, ..., 1, 0, ...) and k ones, all basic traces are k (or 2k).

    Tr_R F^n is then a polynomial in k, and the coefficient of its basic trace is the slope at k = 0.
    """
    kind, system = rep.algebra.kind, rep.algebra.root_system
    orders, unitary = basic_orders(kind), kind.family == "A"
    limits.require("work", 4 * kind.rank * orbit_weights(rep), "the estimated number of steps")
    basis = [system.in_basis([int(i == j) for j in range(kind.rank)], "orthogonal") for i in range(kind.rank)]
    scale = kind.matrix_size if unitary else 2

    def sums(ones: int, last: int = 0) -> list[int]:
        point: Vector = tuple(int(scale * (sum(vector[:ones]) + last * vector[-1])) for vector in basis)
        return power_sums(rep, point, orders[-1])

    samples = [sums(k) for k in range(1, (orders[-1] if unitary else orders[-1] // 2) + 1)]
    found = {}
    for n in orders:
        degree = n if unitary else n // 2
        slope = sum(Fraction((-1) ** (k - 1) * comb(degree, k), k) * samples[k - 1][n] for k in range(1, degree + 1))
        found[str(n)] = Fraction(slope, scale**n * (1 if unitary else 2))
    if kind.family == "D":
        m = kind.rank
        found["chiral"] = Fraction(sums(m - 1, -1)[m] - sums(m - 1, 1)[m], scale**m * factorial(m))
    return found


def _coefficients(rep: Representation) -> dict[str, Fraction]:
    """The coefficient of each basic trace in the trace of its order."""
    kind = rep.algebra.kind
    if kind.is_classical:
        return _classical_coefficients(rep)
    ring, orders = invariant_ring(kind), basic_orders(kind)
    return {str(n): ring.trace(rep, n, orders[-1]).coefficient(f"t{n}") for n in reversed(orders)}


def index_orders(kind: CartanType) -> list[str]:
    return [*map(str, basic_orders(kind)), *["chiral"] * (kind.family == "D")]


@cache
def reference_indices(kind: CartanType) -> dict[str, int]:
    """The indices of the smallest irrep: the least that make those of all irreps integers. Table 3."""
    from flint import fmpq

    algebra, orders = Algebra([kind]), basic_orders(kind)
    found = dict.fromkeys(map(str, orders), 1)
    if kind.family in "BD":  # the spinor's indices, by equation (94)
        spinor = 2 ** (kind.rank - (kind.family == "D"))
        found = {str(n): int((fmpq.bernoulli(n) * spinor * (2**n - 1) / (2 * n)).q) for n in orders}
    elif not kind.is_classical:  # all else comes from products of the irreps at the ends of the diagram
        ends = [node for node, row in enumerate(root_system(kind).cartan.tolist()) if sum(x < 0 for x in row) == 1]
        others = [_coefficients(algebra.rep([int(node == i) for i in range(kind.rank)])) for node in ends]
        found = {n: lcm(*(other[n].denominator for other in others)) for n in found}
    return found | {"2": int(2 * algebra.defining.dynkin_index)} | ({"chiral": 1} if kind.family == "D" else {})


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
    usual = usual_form(algebra, "singlet").algebra
    orders, real = basic_orders(usual.kind), usual.defining.reality != "complex"
    others = [n for n in range(4, orders[-1] + 5) if n not in orders and not (real and n % 2)]
    return others[:2] if usual.kind.is_classical else [n for n in others if n < orders[-1]]


def trace_identity(algebra: Algebra, order: int) -> Polynomial:
    """Tr F^order in the smallest irrep, in the basic traces."""
    usual = usual_form(algebra, "singlet").algebra
    return trace(usual, usual.defining, order)
