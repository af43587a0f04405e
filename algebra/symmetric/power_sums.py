"""Characters of the symmetric group, which turn Schur functions into power sums and back."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from fractions import Fraction
from functools import lru_cache
from itertools import zip_longest
from math import factorial, lcm, prod
from typing import NamedTuple

import numpy as np

from lietables.algebra import prices, work
from lietables.algebra.limits import limits
from lietables.algebra.symmetric import class_functions
from lietables.algebra.symmetric.partitions import Box, Partition, rim_hooks, symmetric_group_dimension, transposed

PowerSums = dict[Partition, Fraction]
Terms = Mapping[Partition, int]

# Up to this degree, characters one by one cost less than setting up arrays.
_TINY_DEGREE = 6


class _Scaled(NamedTuple):
    """Power sums whose coefficients are `weights / scale`."""

    weights: dict[Partition, int]
    scale: int

    @classmethod
    def of(cls, sums: Mapping[Partition, Fraction]) -> "_Scaled":
        scale = lcm(*(value.denominator for value in sums.values()))
        return cls({cycles: value.numerator * (scale // value.denominator) for cycles, value in sums.items()}, scale)

    def fractions(self) -> PowerSums:
        work.spend(len(self.weights) * prices.POWER_SUM_FRACTION)
        return {cycles: Fraction(weight, self.scale) for cycles, weight in self.weights.items() if weight}


@lru_cache(maxsize=500_000)
def _character(shape: Partition, cycles: Partition) -> int:
    work.spend_counted(prices.CHARACTER_VALUE)
    if not cycles or cycles[0] == 1:
        work.spend_counted(prices.HOOK_LENGTH * sum(shape))
        return symmetric_group_dimension(shape)
    return sum(sign * _character(smaller, cycles[1:]) for smaller, sign in rim_hooks(shape, -cycles[0]))


@work.request()
def character(shape: Partition, cycles: Partition) -> int:
    """The character of an irrep of S(n) on a class of the same n, by the rule of Murnaghan and Nakayama.

    >>> character((2, 1), (3,))
    -1
    """
    limits.require("degree", sum(shape) / 2, "half the degree")
    return _character(shape, cycles)


def centraliser(cycles: Partition) -> int:
    """The number of permutations that commute with one of these cycles."""
    return prod(length**count * factorial(count) for length, count in Counter(cycles).items())


def _by_degree(terms: Terms) -> dict[int, dict[Partition, int]]:
    parts: dict[int, dict[Partition, int]] = defaultdict(dict)
    for shape, count in terms.items():
        if count:
            parts[sum(shape)][shape] = count
    return parts


def characters(terms: Terms) -> dict[Partition, int]:
    """The character of a sum of irreps of symmetric groups, on each class of those groups."""
    values = {}
    for degree, part in _by_degree(terms).items():
        limits.require("degree", degree, "the degree")
        if degree <= _TINY_DEGREE:
            for cycles in class_functions.classes(degree):
                values[cycles] = sum(count * _character(shape, cycles) for shape, count in part.items())
        else:
            found = class_functions.values_of(part).tolist()
            values.update(zip(class_functions.classes(degree), found, strict=True))
    return values


def from_schur(terms: Mapping[Partition, int]) -> PowerSums:
    """A sum of Schur functions in power sums."""
    values = characters(terms)
    work.spend(3 * len(values) * prices.POWER_SUM_FRACTION)
    return {cycles: Fraction(value, centraliser(cycles)) for cycles, value in values.items() if value}


def _to_schur(sums: _Scaled, box: Box, rows: int | None) -> dict[Partition, int]:
    result = {}
    for degree, part in _by_degree(sums.weights).items():
        work.expect(class_functions.steps_of_walk(degree, box.cut(rows)))  # before the classes are listed
        weights = np.array([part.get(cycles, 0) for cycles in class_functions.classes(degree)], dtype=object)
        result.update(class_functions.expanded(degree, weights, sums.scale, box, rows))
    return result


def to_schur(sums: Mapping[Partition, Fraction], rows: int | None = None) -> dict[Partition, int]:
    """The Schur functions of at most `rows` rows in a sum of power sums, in which they must have whole counts."""
    degree = max(map(sum, sums), default=0)
    return _to_schur(_Scaled.of(sums), Box(degree, degree), rows or None)


def _add_product(total: dict[Partition, int], left: Terms, right: Terms) -> None:
    work.spend(len(left) * len(right) * prices.POWER_SUM_PRODUCT)
    for left_cycles, left_weight in left.items():
        for right_cycles, right_weight in right.items():
            cycles = tuple(sorted(left_cycles + right_cycles, reverse=True))
            total[cycles] = total.get(cycles, 0) + left_weight * right_weight


def times(left: PowerSums, right: PowerSums) -> PowerSums:
    """The product, which joins the cycles."""
    first, second = _Scaled.of(left), _Scaled.of(right)
    total: dict[Partition, int] = {}
    _add_product(total, first.weights, second.weights)
    return _Scaled(total, first.scale * second.scale).fractions()


def _horner(outer: Terms, inner: Terms) -> dict[Partition, int]:
    total: dict[Partition, int] = {(): outer[()]} if () in outer else {}
    by_last_cycle: dict[int, dict[Partition, int]] = defaultdict(dict)
    work.spend((len(outer) + len(inner)) * prices.POWER_SUM_PRODUCT)
    for cycles, weight in outer.items():
        if cycles:
            by_last_cycle[cycles[-1]][cycles[:-1]] = weight
    for length, rest in by_last_cycle.items():
        stretched = {tuple([length * part for part in cycles]): weight for cycles, weight in inner.items()}
        _add_product(total, _horner(rest, inner), stretched)
    return total


def _substituted(outer: _Scaled, inner: _Scaled) -> _Scaled:
    # Each cycle of the outer function brings the inner scale once, so those with fewer cycles make up for it.
    most = max(map(len, outer.weights), default=0)
    weights = {cycles: weight * inner.scale ** (most - len(cycles)) for cycles, weight in outer.weights.items()}
    return _Scaled(_horner(weights, inner.weights), outer.scale * inner.scale**most)


def substituted(outer: PowerSums, inner: PowerSums) -> PowerSums:
    """outer[inner]: each power sum p_k of the outer function stretches those of the inner k times."""
    return _substituted(_Scaled.of(outer), _Scaled.of(inner)).fractions()


def box_of_plethysm(inner: Terms, outer: Terms) -> Box:
    """Each term of outer[inner] is in a product of as many inner functions as an outer one has boxes."""
    factors = max(map(sum, outer), default=0)
    around = Box.around(inner)
    return Box(factors * around.rows, factors * around.columns)


def plethysm(inner: Terms, outer: Terms, rows: int | None = None) -> dict[Partition, int]:
    """The terms of at most `rows` rows of outer[inner], for sums of Schur functions.

    Both are written in power sums by Frobenius's formula, where p_k[p_l] = p_kl.

    >>> plethysm({(3,): 1}, {(2,): 1})
    {(6,): 1, (4, 2): 1}
    """
    box = box_of_plethysm(inner, outer)
    degree = max(map(sum, outer), default=0) * max(map(sum, inner), default=0)
    work.expect(class_functions.steps_of_walk(degree, box.cut(rows)))
    return _to_schur(_substituted(_Scaled.of(from_schur(outer)), _Scaled.of(from_schur(inner))), box, rows)


def _outline(terms: Terms) -> Partition:
    """The smallest shape that holds all of these."""
    return tuple(map(max, zip_longest((), *terms, fillvalue=0)))


def kronecker(left: Terms, right: Terms) -> dict[Partition, int]:
    """The Kronecker product of two sums of irreps of one symmetric group, whose character is the product of theirs.

    >>> kronecker({(2, 1): 1}, {(2, 1): 1})
    {(3,): 1, (2, 1): 1, (1, 1, 1): 1}
    """
    if not left or not right:
        return {}
    (degree,) = set(map(sum, (*left, *right)))
    limits.require("degree", degree, "the degree")
    # Dvir's bounds: no row is longer than the overlap of the two shapes, and no column than that with one transposed.
    first, second = _outline(left), _outline(right)
    box = Box(sum(map(min, first, transposed(second))), sum(map(min, first, second)))
    work.expect(class_functions.steps_of_walk(degree, box))
    values = class_functions.values_of(left)
    values = values * (values if left == right else class_functions.values_of(right))
    order = factorial(degree)
    return class_functions.expanded(degree, values * (order // class_functions.centralisers(degree)), order, box)
