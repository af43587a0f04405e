"""Invariant polynomials of a simple algebra, in the basic traces of its smallest irrep.

`t6` is Tr F^6 there. SO(2m) also has the Pfaffian `chi`: half of Tr F^m in (0..10) less that in (0..01).
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import cache
from math import factorial, prod
from random import Random

import numpy as np

from lietables.algebra import prices, work
from lietables.algebra.arrays import Array, Vector
from lietables.algebra.characters.weights import character
from lietables.algebra.core.algebra import Algebra
from lietables.algebra.core.representation import Representation
from lietables.algebra.errors import CheckError, InputError
from lietables.algebra.exact.polynomials import Polynomial
from lietables.algebra.limits import limits
from lietables.algebra.roots.cartan import CartanType
from lietables.algebra.roots.system import root_system
from lietables.algebra.traces.power_sums import orbit_weights, power_sums

Names = tuple[str, ...]


def basic_orders(kind: CartanType) -> list[int]:
    """The degrees of the basic invariants, less the Pfaffian's. They follow from the heights of the roots."""
    heights = Counter(root_system(kind).root_coefficients.sum(axis=1).tolist())
    orders = []
    for height in sorted(heights):
        orders += [height + 1] * (heights[height] - heights[height + 1])
    if kind.family == "D":
        orders.remove(kind.rank)
    return orders


class _Point:
    """A regular point of the Cartan subalgebra, with the values and derivatives of the basic invariants there."""

    def __init__(self, ring: "InvariantRing", coroots: Vector) -> None:
        self.ring = ring
        self.coroots = coroots
        self.eigenvalues: Array = ring.weights @ np.array(coroots, dtype=object)
        self.value = cache(self._value)
        self.gradient = cache(self._gradient)

    def _axes(self) -> tuple[Array, Array]:
        """For SO(2m), the weights e_i of the vector, which come first, and their values here."""
        return self.ring.weights[: self.ring.kind.rank], self.eigenvalues[: self.ring.kind.rank]

    def _value(self, name: str) -> int:
        if name == "chi":
            _, values = self._axes()
            return -factorial(self.ring.kind.rank) // 2 * int(prod(values))
        return int(self.ring.counts @ self.eigenvalues ** self.ring.degrees[name])

    def _gradient(self, name: str) -> Array:
        """As a weight, in the Dynkin basis."""
        if name == "chi":
            axes, values = self._axes()
            return np.asarray((self.value(name) // values) @ axes)
        n = self.ring.degrees[name]
        return np.asarray((n * self.ring.counts * self.eigenvalues ** (n - 1)) @ self.ring.weights)

    def dot(self, a: str, b: str) -> Fraction:
        """The scalar product of the gradients of two basic invariants."""
        return self.ring.system.scalar_product(self.gradient(a).tolist(), self.gradient(b).tolist())

    def laplacian(self, name: str) -> Fraction:
        """The radial part of the algebra's Laplacian: the flat one, plus Σ 2 ∂_α/α over the positive roots."""
        system = self.ring.system
        n = self.ring.degrees[name]
        metric, denominator = system.scaled_metric
        squares = (self.ring.weights @ metric * self.ring.weights).sum(axis=1)
        flat = 0 if name == "chi" else n * (n - 1) * (self.ring.counts * squares) @ self.eigenvalues ** (n - 2)
        slopes = (system.pairings @ self.gradient(name)).tolist()
        values = (system.positive_roots @ np.array(self.coroots)).tolist()
        radial = sum(map(Fraction, slopes, values), Fraction(0))
        return Fraction(flat, denominator) + 2 * radial / system.long_length


class InvariantRing:
    """The invariant polynomials of one algebra. `reference` is its smallest irrep, and `degrees` the basic ones."""

    def __init__(self, kind: CartanType) -> None:
        self.kind = kind
        self.system = root_system(kind)
        self.reference = Algebra([kind]).defining
        self.degrees = {f"t{order}": order for order in basic_orders(kind)}
        if kind.family == "D":
            self.degrees["chi"] = kind.rank
        terms = character(kind, self.reference.label)
        order = np.arange(terms.size)
        if kind.family == "D":
            sums = [sum(self.system.in_basis(weight, "orthogonal")) for weight in terms.weights.tolist()]
            order = np.argsort(-np.array(sums))
        self.weights = terms.weights[order].astype(object)
        self.counts = terms.counts[order].astype(object)
        self._points: list[_Point] = []
        self._random = Random(0)
        self._laplacians = cache(self._basic_laplacian)
        self._dots = cache(self._basic_dot)

    def point(self, number: int) -> _Point:
        """One of a fixed sequence of regular points."""
        while len(self._points) <= number:
            # Wide enough that most points are regular, and no wider, so that orbits have few distinct values.
            spread = max(12, len(self.system.coroots) // 4)
            coroots = tuple(self._random.randint(-spread, spread) for _ in range(self.kind.rank))
            point = _Point(self, coroots)
            regular = (self.system.positive_roots @ np.array(coroots)).all()
            if regular and (self.kind.family != "D" or point.eigenvalues.all()):
                self._points.append(point)
        return self._points[number]

    def _monomials(self, degree: int, names: Sequence[str]) -> Iterator[Names]:
        if degree == 0:
            yield ()
        for n, name in enumerate(names):
            if self.degrees[name] <= degree:
                yield from ((name, *rest) for rest in self._monomials(degree - self.degrees[name], names[n:]))

    def expressed(self, degree: int, function: Callable[[_Point], Fraction | int], cost: int = 1) -> Polynomial:
        """An invariant polynomial of this degree, from its values at more points than it has coefficients."""
        from flint import fmpq, fmpq_mat

        limits.require("degree", degree, "the order")
        monomials = list(self._monomials(degree, list(self.degrees)))
        work.require(
            len(monomials) ** 3 * prices.RATIONAL_ELIMINATION + len(monomials) * cost,
            "the estimated number of steps",
        )
        rows: list[list[fmpq | int]] = []
        while True:
            wanted = max(len(rows), len(monomials)) + 1
            while len(rows) < wanted:
                point = self.point(len(rows))
                value = Fraction(function(point))
                products = [prod(map(point.value, names)) for names in monomials]
                rows.append([*products, fmpq(value.numerator, value.denominator)])
            solved, rank = fmpq_mat(rows).rref()
            if all(rank > n and solved[n, n] for n in range(len(monomials))):
                break
        if rank > len(monomials):
            raise CheckError(f"a trace of order {degree} in {self.kind} is not a polynomial in the basic ones")
        solution = [Fraction(str(solved[n, len(monomials)])) for n in range(len(monomials))]
        return Polynomial.of(zip(monomials, solution, strict=True))

    def trace(self, rep: Representation, order: int, highest: int = 0) -> Polynomial:
        """Tr_R F^order. `highest` is the highest order that will be asked for, so that one pass serves all."""
        if order < 0:
            raise InputError(f"the order of a trace is 0 or more, not {order}")

        def value_at(point: _Point) -> int:
            return power_sums(rep, point.coroots, max(order, highest))[order]

        return self.expressed(order, value_at, prices.WEIGHT_POWER * orbit_weights(rep))

    def _basic_laplacian(self, name: str) -> Polynomial:
        return self.expressed(self.degrees[name] - 2, lambda point: point.laplacian(name))

    def _basic_dot(self, a: str, b: str) -> Polynomial:
        return self.expressed(self.degrees[a] + self.degrees[b] - 2, lambda point: point.dot(a, b))

    def laplacian(self, polynomial: Polynomial) -> Polynomial:
        """Σ ∂_a ∂_a over generators with Tr T^a T^b = T(R) δ^ab, which is half the Laplacian of the metric."""
        total = Polynomial()
        for a in polynomial.symbols:
            first = polynomial.derivative(a)
            total += first * self._laplacians(a)
            for b in first.symbols:
                total += first.derivative(b) * self._dots(*sorted((a, b)))
        return total / 2

    def contracted(self, left: Polynomial, right: Polynomial, indices: int) -> Polynomial:
        """Σ ∂_a..∂_b left ∂_a..∂_b right over this many indices, from the Laplacian of a product."""

        @cache
        def lowered(polynomial: Polynomial, times: int) -> Polynomial:
            if times == 0:
                return polynomial
            return self.laplacian(lowered(polynomial, times - 1))

        @cache
        def joined(shared: int, on_left: int, on_right: int) -> Polynomial:
            """With this many indices shared, after so many Laplacians on each side."""
            first = lowered(left, on_left)
            second = lowered(right, on_right)
            if shared == 0 or not first or not second:
                return first * second
            whole = self.laplacian(joined(shared - 1, on_left, on_right))
            return (whole - joined(shared - 1, on_left + 1, on_right) - joined(shared - 1, on_left, on_right + 1)) / 2

        return joined(indices, 0, 0)


@cache
def invariant_ring(kind: CartanType) -> InvariantRing:
    """The ring of an algebra, made once."""
    return InvariantRing(kind)
