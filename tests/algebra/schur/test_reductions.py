"""Reductions of U(n) and O(n)."""

from fractions import Fraction
from math import prod

import pytest

from lietables.algebra import Algebra
from lietables.algebra.schur.functions import Schur, irrep_of
from lietables.algebra.schur.reductions import reduced
from lietables.algebra.symmetric.partitions import partitions, symmetric_group_dimension, unitary_dimension
from support import (
    output,
)


def orthogonal_dimension(shape, n):
    """The hook formula for O(n)."""
    columns = [sum(part > j for part in shape) for j in range(max(shape, default=0))]

    def at(parts, i):
        return parts[i] if i < len(parts) else 0

    def box(i, j):
        content = at(shape, i) + at(shape, j) - i - j - 2 if i >= j else i + j - at(columns, i) - at(columns, j)
        return Fraction(n + content, shape[i] - j + columns[j] - i - 1)

    return prod(box(i, j) for i, part in enumerate(shape) for j in range(part))


DIMENSIONS = {
    "U5->U4": lambda a: unitary_dimension(a, 4),
    "U5->O5": lambda a: orthogonal_dimension(a, 5),
    "U4->O4": lambda a: orthogonal_dimension(a, 4),
    "U6->O6": lambda a: orthogonal_dimension(a, 6),
    "U3->O3": lambda a: orthogonal_dimension(a, 3),
    "U6->Sp6": lambda a: irrep_of(Algebra("Sp6"), a).dim,
    "U6->U3xU2": lambda a, b: unitary_dimension(a, 3) * unitary_dimension(b, 2),
    "U5->U3xU2": lambda a, b: unitary_dimension(a, 3) * unitary_dimension(b, 2),
    "U4->ST": lambda pair: prod(2 * spin + 1 for spin in pair),
    "U3->SO3": lambda a: 2 * sum(a) + 1,
    "U5->S6": symmetric_group_dimension,
}


@pytest.mark.slow
@pytest.mark.parametrize("chain", DIMENSIONS)
def test_reductions_keep_the_dimension(chain):
    n = int(chain[1])
    for shape in (shape for degree in range(1, 8) for shape in partitions(degree, n)):
        terms = reduced(Schur(shape), chain).terms
        assert min(terms.values()) > 0
        assert sum(k * DIMENSIONS[chain](*labels) for labels, k in terms.items()) == unitary_dimension(shape, n)


@pytest.mark.parametrize(
    ("shape", "chain", "result"),
    [
        ("{4,2}", "SU3->L", "(4) + (3) + 2(2) + (0)"),  # Elliott's (2,2)
        ("{2,2}", "U4->ST", "(2,0) + (1,1) + (0,2) + (0,0)"),  # Wigner's supermultiplet
        ("{3}", "SO5->SO3", "(6) + (4) + (3) + (0)"),  # three d bosons of seniority 3
        ("{2}", "O5->S6", "[5,1] + [4,2]"),  # the symmetric square of [5,1], less the trace
        ("{2,2}", "U3->O3", "(2) + (0)"),  # needs the modification rule
    ],
)
def test_known_reductions(shape, chain, result):
    assert output("schur", shape, "--reduce", chain) == result
