"""Root systems: roots, the metric, and the three bases of weight space."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cache, cached_property
from math import gcd

import numpy as np

from lietables.algebra.arrays import Array, Vector, vectors
from lietables.algebra.errors import InputError
from lietables.algebra.roots.cartan import CartanType, cartan_matrix

RationalVector = tuple[Fraction, ...]
BASES = ("dynkin", "alpha", "orthogonal")


class RootSystem:
    """The roots of one Cartan type. Weights are in the Dynkin basis; long roots have squared length 2."""

    def __init__(self, kind: CartanType) -> None:
        self.kind = kind
        self.rank = kind.rank
        self.cartan: Array = np.array(cartan_matrix(kind), dtype=np.int64)
        self.lengths: Array = np.array(kind.root_lengths, dtype=np.int64)
        self.long_length = max(kind.root_lengths)

    @cached_property
    def root_coefficients(self) -> Array:
        """The positive roots in the basis of simple roots, by ascending height."""
        rows = self.cartan.tolist()
        found = {tuple(int(i == j) for j in range(self.rank)): row for i, row in enumerate(rows)}
        queue = list(found.items())
        for root, label in queue:
            for i, digit in enumerate(label):
                if digit < 0 and (higher := (*root[:i], root[i] - digit, *root[i + 1 :])) not in found:
                    found[higher] = [a - digit * b for a, b in zip(label, rows[i], strict=True)]
                    queue.append((higher, found[higher]))
        return np.array(sorted(sorted(found, reverse=True), key=sum), dtype=np.int64)

    @cached_property
    def positive_roots(self) -> Array:
        """The positive roots in the Dynkin basis, by ascending height."""
        roots: Array = self.root_coefficients @ self.cartan
        return roots

    @cached_property
    def pairings(self) -> Array:
        """A row for each positive root α: (ω_i, α) times `long_length`."""
        pairings: Array = self.root_coefficients * self.lengths
        return pairings

    @cached_property
    def coroots(self) -> Array:
        """A row for each positive root α: the integers 2(ω_i, α)/(α, α)."""
        squares = (self.pairings * self.positive_roots).sum(axis=1, keepdims=True)
        coroots: Array = 2 * self.pairings // squares
        return coroots

    @cached_property
    def level_vector(self) -> Vector:
        """The sum of the positive coroots. Its pairing with a highest weight is the irrep's height."""
        return tuple(self.coroots.sum(axis=0).tolist())

    @property
    def dim(self) -> int:
        return self.rank + 2 * len(self.root_coefficients)

    @property
    def highest_root(self) -> Vector:
        return vectors(self.positive_roots[-1:])[0]

    @property
    def marks(self) -> Vector:
        """The coefficients of the highest root."""
        return vectors(self.root_coefficients[-1:])[0]

    @property
    def coxeter_number(self) -> int:
        return 1 + sum(self.marks)

    @property
    def dual_coxeter_number(self) -> int:
        return 1 + int(self.coroots[-1].sum())

    @cached_property
    def scaled_metric(self) -> tuple[Array, int]:
        """The metric as an integer matrix and its denominator.

        The positive roots resolve the identity, Σ α ⊗ α = h∨, so no matrix is inverted.
        """
        numerators = self.pairings.T @ self.pairings
        denominator = self.dual_coxeter_number * self.long_length**2
        common = gcd(denominator, int(np.gcd.reduce(numerators, axis=None)))
        return numerators // common, denominator // common

    @cached_property
    def metric(self) -> list[RationalVector]:
        """The scalar products (ω_i, ω_j) of the fundamental weights."""
        numerators, denominator = self.scaled_metric
        return [tuple(Fraction(entry, denominator) for entry in row) for row in numerators.tolist()]

    @cached_property
    def scaled_inverse_cartan(self) -> tuple[Array, int]:
        """The inverse Cartan matrix, as an integer matrix and its denominator."""
        numerators, denominator = self.scaled_metric
        return numerators * (self.long_length // self.lengths), denominator

    def scalar_product(self, left: Sequence[int], right: Sequence[int]) -> Fraction:
        numerators, denominator = self.scaled_metric
        return Fraction(np.array(left, object) @ numerators @ np.array(right, object), denominator)

    def in_basis(self, weight: Sequence[int], basis: str) -> RationalVector:
        """A weight's coordinates in the `dynkin`, `alpha` (simple roots) or `orthogonal` basis.

        >>> [str(x) for x in root_system(CartanType("A", 2)).in_basis((1, 0), "orthogonal")]
        ['2/3', '-1/3', '-1/3']
        """
        if basis not in BASES:
            raise InputError(f"there is no basis '{basis}'; choose from {', '.join(BASES)}")
        vector, denominator = np.array(weight, dtype=object), 1
        if basis != "dynkin":
            inverse, denominator = self.scaled_inverse_cartan
            vector = vector @ inverse
        if basis == "orthogonal":
            vector, denominator = vector @ self._doubled_simple_roots, 2 * denominator
        return tuple(Fraction(int(entry), denominator) for entry in vector)

    def from_basis(self, vector: Sequence[Fraction | int], basis: str) -> RationalVector:
        """The Dynkin coordinates of a vector given in one of the three bases."""
        if len(vector) != len(self.in_basis((0,) * self.rank, basis)):
            raise InputError(f"{len(vector)} coordinates do not make a vector in this {basis} basis")
        entries = np.array([Fraction(entry) for entry in vector], dtype=object)
        if basis == "orthogonal":
            roots = self._doubled_simple_roots.astype(object)
            return tuple(4 * (roots @ entries) / (roots * roots).sum(axis=1))
        return tuple(entries @ self.cartan if basis == "alpha" else entries)

    @cached_property
    def _doubled_simple_roots(self) -> Array:
        """Twice the simple roots, in Bourbaki's orthogonal coordinates."""
        family, n = self.kind
        if family == "G":
            return np.array([[2, -2, 0], [-4, 2, 2]])
        if family == "F":
            return np.array([[0, 2, -2, 0], [0, 0, 2, -2], [0, 0, 0, 2], [1, -1, -1, -1]])
        axes = 2 * np.eye(8 if family == "E" else n + (family == "A"), dtype=np.int64)
        steps = list(axes[:-1] - axes[1:])
        if family == "E":
            chain = [-step for step in steps[: n - 2]]
            return np.array([[1, -1, -1, -1, -1, -1, -1, 1], *chain, axes[0] + axes[1]])
        last = {"A": [], "B": [axes[-1]], "C": [2 * axes[-1]], "D": [axes[-2:].sum(axis=0)]}[family]
        return np.array(steps + last)


@cache
def root_system(kind: CartanType) -> RootSystem:
    return RootSystem(kind)
