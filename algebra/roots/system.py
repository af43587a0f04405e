"""Root systems: roots, the metric, and the three bases of weight space."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cache, cached_property, lru_cache
from math import gcd

import numpy as np

from lietables.algebra import prices, work
from lietables.algebra.arrays import Array, Vector, distinct_rows, vectors
from lietables.algebra.errors import InputError
from lietables.algebra.roots.cartan import CartanType, cartan_matrix

RationalVector = tuple[Fraction, ...]
BASES = ("dynkin", "alpha", "orthogonal")
# The roots of an algebra of rank 128 take 60 MB, so few systems above this rank are kept.
_LOW_RANK = 24


class RootSystem:
    """The roots of one Cartan type. Weights are in the Dynkin basis; long roots have squared length 2."""

    def __init__(self, kind: CartanType) -> None:
        self.kind = kind
        self.rank = kind.rank
        self.cartan: Array = np.array(cartan_matrix(kind), dtype=np.int64)
        self.lengths: Array = np.array(kind.root_lengths, dtype=np.int64)
        self.long_length = max(kind.root_lengths)

    @cached_property
    def _roots(self) -> tuple[Array, Array]:
        """The positive roots in both bases. Each is found once, from its reflection at its first positive digit."""
        if self.rank > _LOW_RANK:
            work.spend(prices.ROOT_DIGIT * self.rank * self.kind.root_count)
        coefficients = [np.eye(self.rank, dtype=np.int8)]
        labels = [self.cartan.astype(np.int8)]
        while len(labels[-1]):
            rows, nodes = np.nonzero(labels[-1] < 0)
            digits = labels[-1][rows, nodes]
            raised = labels[-1][rows] - digits[:, None] * labels[0][nodes]
            higher = coefficients[-1][rows] - digits[:, None] * coefficients[0][nodes]
            is_child = (raised > 0).argmax(axis=1) == nodes
            labels.append(raised[is_child])
            coefficients.append(higher[is_child])
        found = np.vstack(coefficients)
        order, _ = distinct_rows(np.column_stack([found.sum(axis=1), -found]))
        return found[order].astype(np.int64), np.vstack(labels)[order].astype(np.int64)

    @property
    def root_coefficients(self) -> Array:
        """The positive roots in the basis of simple roots, by ascending height."""
        coefficients, _ = self._roots
        return coefficients

    @property
    def positive_roots(self) -> Array:
        """The positive roots in the Dynkin basis, by ascending height."""
        _, labels = self._roots
        return labels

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
        family, n = self.kind
        nodes = range(1, n + 1)
        # The classical ones are written out, since at high rank the roots are expensive.
        if family == "A":
            return tuple(i * (n + 1 - i) for i in nodes)
        if family == "B":
            return (*(i * (2 * n + 1 - i) for i in nodes[:-1]), n * (n + 1) // 2)
        if family == "C":
            return tuple(i * (2 * n - i) for i in nodes)
        if family == "D":
            spinor = n * (n - 1) // 2
            return (*(i * (2 * n - 1 - i) for i in nodes[:-2]), spinor, spinor)
        return tuple(self.coroots.sum(axis=0).tolist())

    @property
    def dim(self) -> int:
        """The number of generators."""
        return self.kind.dim

    @property
    def highest_root(self) -> Vector:
        """The highest root in the Dynkin basis."""
        return vectors(self.positive_roots[-1:])[0]

    @property
    def marks(self) -> Vector:
        """The coefficients of the highest root."""
        return vectors(self.root_coefficients[-1:])[0]

    @property
    def coxeter_number(self) -> int:
        """One more than the height of the highest root."""
        return 1 + sum(self.marks)

    @property
    def dual_coxeter_number(self) -> int:
        """One more than the height of the coroot of the highest root."""
        return 1 + int(self.coroots[-1].sum())

    @cached_property
    def scaled_metric(self) -> tuple[Array, int]:
        """The metric as an integer matrix and its denominator.

        The positive roots resolve the identity, Σ α ⊗ α = h∨, so no matrix is inverted.
        """
        numerators = np.einsum("ai,aj->ij", self.pairings, self.pairings)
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
        """The scalar product of two weights."""
        numerators, denominator = self.scaled_metric
        return Fraction(np.array(left, object) @ numerators @ np.array(right, object), denominator)

    def in_basis(self, weight: Sequence[int], basis: str) -> RationalVector:
        """A weight's coordinates in the `dynkin`, `alpha` (simple roots) or `orthogonal` basis.

        >>> [str(x) for x in root_system(CartanType("A", 2)).in_basis((1, 0), "orthogonal")]
        ['2/3', '-1/3', '-1/3']
        """
        numerators, denominator = self.scaled_in_basis(np.array(weight, dtype=object), basis)
        return tuple(Fraction(int(entry), denominator) for entry in numerators)

    def scaled_in_basis(self, weights: Array, basis: str) -> tuple[Array, int]:
        """`in_basis` for each row, as integers and their denominator."""
        if basis not in BASES:
            raise InputError(f"there is no basis '{basis}'; choose from {', '.join(BASES)}")
        if basis == "dynkin":
            return weights, 1
        inverse, denominator = self.scaled_inverse_cartan
        if basis == "alpha":
            return weights @ inverse, denominator
        return weights @ inverse @ self._doubled_simple_roots, 2 * denominator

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
        axes = 2 * np.eye({"E": 8, "A": n + 1}.get(family, n), dtype=np.int64)
        steps = list(axes[:-1] - axes[1:])
        if family == "E":
            chain = [-step for step in steps[: n - 2]]
            return np.array([[1, -1, -1, -1, -1, -1, -1, 1], *chain, axes[0] + axes[1]])
        last = {"A": [], "B": [axes[-1]], "C": [2 * axes[-1]], "D": [axes[-2:].sum(axis=0)]}[family]
        return np.array(steps + last)


_low_systems = cache(RootSystem)
_high_systems = lru_cache(maxsize=8)(RootSystem)


def root_system(kind: CartanType) -> RootSystem:
    """The root system of a type, which is shared."""
    return _low_systems(kind) if kind.rank <= _LOW_RANK else _high_systems(kind)
