"""Dimension, index, Casimir, congruency class, reality, height and anomaly of a Dynkin label."""

from collections.abc import Iterable
from fractions import Fraction
from functools import cache
from itertools import accumulate
from math import gcd, prod
from typing import NamedTuple

import numpy as np

from lietables.algebra import prices, work
from lietables.algebra.arrays import (
    Array,
    Vector,
    coordinates,
    distinct_rows,
    exact_product,
    integers,
    magnitude,
    vectors,
)
from lietables.algebra.roots.cartan import CartanType
from lietables.algebra.roots.system import root_system

_CACHE_SIZE = 200_000
_CACHE_SIZE_BEFORE_BATCH = 10_000
_LARGE_BATCH = 2000
_CELLS_AT_ONCE = 2**16


class Facts(NamedTuple):
    """What orders and names an irrep. `norm_index` is the index of the published tables."""

    dim: int
    norm_index: int
    congruency: Vector


class FactColumns(NamedTuple):
    """`Facts` as columns. `classes` has a column for each component of the congruency class."""

    dims: Array
    norm_indices: Array
    classes: Array


_known: dict[tuple[CartanType, Vector], Facts] = {}


def facts(kind: CartanType, label: Vector) -> Facts:
    """The dimension, index and congruency class of a label.

    >>> facts(CartanType("A", 4), (0, 1, 0, 0))
    Facts(dim=10, norm_index=3, congruency=(2,))
    """
    return _known.get((kind, label)) or facts_of_all(kind, [label])[0]


def facts_of_all(kind: CartanType, labels: Iterable[Vector]) -> list[Facts]:
    """`facts` for many labels, at a fraction of the cost of asking one by one."""
    found = [(label, _known.get((kind, label))) for label in labels]
    missing = list({label for label, known in found if known is None})
    fresh: dict[Vector, Facts] = {}
    if missing:
        dims, indices, classes = fact_columns(kind, coordinates(missing, kind.rank))
        rows = map(Facts, dims.tolist(), indices.tolist(), vectors(classes))
        fresh = dict(zip(missing, rows, strict=True))
    # A large batch is what will be asked about next, so it makes room sooner.
    room = _CACHE_SIZE_BEFORE_BATCH if len(fresh) > _LARGE_BATCH else _CACHE_SIZE
    if len(_known) > room:
        _known.clear()
        _known.update({(kind, label): known for label, known in found if known})
    _known.update({(kind, label): known for label, known in fresh.items()})
    return [known or fresh[label] for label, known in found]


def fact_columns(kind: CartanType, labels: Array) -> FactColumns:
    """The facts of each row of a matrix of labels."""
    labels = coordinates(labels, kind.rank)
    dims = dimensions(kind, labels)
    indices = exact_product(dims, _scaled_casimirs(kind, labels))
    unit = _index_unit(kind)
    if unit >= 2**62:
        indices = indices.astype(object)
    return FactColumns(dims, integers(indices // unit), _congruencies(kind, labels))


def order_key(label: Vector, known: Facts) -> tuple[int, int, Vector, Vector]:
    """The order of the tables: dimension, index, class (second component first), descending label."""
    return known.dim, known.norm_index, known.congruency[::-1], tuple([-digit for digit in label])


def table_order(labels: Array, known: FactColumns) -> Array:
    """The positions of distinct labels, sorted as by `order_key`."""
    order, _ = distinct_rows(known.dims, known.norm_indices, known.classes[:, ::-1], -labels)
    return order


def dimensions(kind: CartanType, labels: Array) -> Array:
    """The dimension of each label, by Weyl's formula: the product of (λ + ρ, α)/(ρ, α) over the positive roots."""
    coroots = root_system(kind).coroots
    # Roots orthogonal to every label contribute 1, and at high rank they are nearly all.
    coroots = coroots[coroots[:, (labels != 0).any(axis=0)].any(axis=1)]
    work.spend(prices.dimensions(len(labels), kind.rank, len(coroots), is_big=labels.dtype == object))
    denominator = prod(coroots.sum(axis=1).tolist())
    parts = [np.zeros(0, dtype=np.int64)]
    step = max(1, _CELLS_AT_ONCE // max(len(coroots), 1))
    for start in range(0, len(labels), step):
        shifted = labels[start : start + step].T + 1
        if labels.dtype == object:
            pairings = coroots @ shifted
        else:  # NumPy multiplies only floats fast, and these are small enough to be exact
            pairings = (coroots.astype(np.float64) @ shifted.astype(np.float64)).astype(np.int64)
        parts.append(_column_products(pairings) // denominator)
    return integers(np.concatenate(parts))


def _column_products(matrix: Array) -> Array:
    """The exact product down each column. As many entries as fit are first multiplied in 64 bits."""
    if matrix.dtype != object and matrix.size:
        together = max(1, 62 // int(matrix.max()).bit_length())
        matrix = np.stack([matrix[row : row + together].prod(axis=0) for row in range(0, len(matrix), together)])
        if len(matrix) == 1:
            return matrix.ravel()
    products: Array = matrix.astype(object).prod(axis=0)
    return products


def _scaled_casimirs(kind: CartanType, labels: Array) -> Array:
    """(λ, λ + 2ρ) times the denominator of the metric."""
    metric, _ = root_system(kind).scaled_metric
    lowered = labels @ metric
    if kind.rank * magnitude(lowered) * (magnitude(labels) + 2) >= 2**62:
        lowered = lowered.astype(object)
    values: Array = (lowered * (labels + 2)).sum(axis=1)
    return values


@cache
def _index_unit(kind: CartanType) -> int:
    """The scaled index of the smallest irrep, which divides all others."""
    end_nodes = sorted({0, max(kind.rank - 2, 0), kind.rank - 1})
    fundamentals = np.eye(kind.rank, dtype=np.int64)[end_nodes]
    indices = exact_product(dimensions(kind, fundamentals), _scaled_casimirs(kind, fundamentals))
    return gcd(*indices.tolist())


@cache
def _congruency_forms(kind: CartanType) -> tuple[Array, Array]:
    """Equation 28 of Feger and Kephart: a column of coefficients for each component, and its modulus."""
    family, n = kind
    odd_nodes = [1 - i % 2 for i in range(n)]
    rules = {
        "A": [(list(range(1, n + 1)), n + 1)],
        "B": [([0] * (n - 1) + [1], 2)],
        "C": [(odd_nodes, 2)],
        "D": [([0] * (n - 2) + [1, 1], 2), ([2 * odd for odd in odd_nodes[:-2]] + [n - 2, n], 4)],
        "E6": [([1, -1, 0, 1, -1, 0], 3)],
        "E7": [([0, 0, 0, 1, 0, 1, 1], 2)],
    }
    trivial = [([0] * n, 1)]
    forms, moduli = zip(*rules.get(family if kind.is_classical else str(kind), trivial), strict=True)
    return np.array(forms).T, np.array(moduli)


def _congruencies(kind: CartanType, labels: Array) -> Array:
    forms, moduli = _congruency_forms(kind)
    classes: Array = (labels @ forms % moduli).astype(np.int64)
    return classes


def casimir(kind: CartanType, label: Vector) -> Fraction:
    """The quadratic Casimir (λ, λ + 2ρ)/2, with long roots of squared length 2.

    >>> casimir(CartanType("A", 2), (1, 0))
    Fraction(4, 3)
    """
    known = facts(kind, label)
    dynkin_index = known.norm_index * index_to_dynkin_index(kind)
    return dynkin_index * root_system(kind).dim / known.dim


@cache
def index_to_dynkin_index(kind: CartanType) -> Fraction:
    """T(R) of an irrep whose published index is 1."""
    system = root_system(kind)
    return Fraction(_index_unit(kind), 2 * system.scaled_metric[1] * system.dim)


def conjugate(kind: CartanType, label: Vector) -> Vector:
    """The label of the complex conjugate."""
    return tuple([label[node] for node in kind.conjugation])


def height(kind: CartanType, label: Vector) -> int:
    """The level of the lowest weight."""
    return sum(digit * level for digit, level in zip(label, root_system(kind).level_vector, strict=True))


def reality(kind: CartanType, label: Vector) -> str:
    """`complex`, `real` or `pseudoreal`. A self-conjugate irrep is real if its height is even."""
    if conjugate(kind, label) != label:
        return "complex"
    return "pseudoreal" if height(kind, label) % 2 else "real"


def anomaly(kind: CartanType, label: Vector) -> int:
    """The cubic index, 1 for the fundamental of SU(N). It vanishes outside SU(N), N > 2, and SO(6).

    It is proportional to the dimension times the cubic Casimir Σ x³, where x are the traceless orthogonal coordinates
    of λ + ρ (Okubo).

    >>> anomaly(CartanType("A", 2), (2, 0))
    7
    """
    standard, nodes = kind.standard_form[0]
    if standard.family != "A" or standard.rank == 1:
        return 0
    n = standard.rank + 1
    cubic = _cubic_casimir(tuple(label[node] for node in nodes))
    return facts(kind, label).dim * cubic // (n * _cubic_casimir((1,) + (0,) * (n - 2)))


def _cubic_casimir(label: Vector) -> int:
    """The sum of cubes of the traceless orthogonal coordinates of λ + ρ, times N³."""
    rows = [0, *accumulate(digit + 1 for digit in reversed(label))]
    total = sum(rows)
    return sum((len(rows) * row - total) ** 3 for row in rows)
