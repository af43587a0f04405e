"""Invariant tensors, with the examples of Horst and Reuter."""

from fractions import Fraction
from itertools import product

import numpy as np
import pytest
from exact_roots import assert_invariant, vanishes

from lietables.algebra import Algebra
from lietables.algebra.states import (
    invariants,
)
from lietables.algebra.states.counting import count_invariants
from lietables.lookup import Database


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "factors", "symmetries"),
    [
        ("SU3", "3 3bar", [[]]),
        ("SU3", "8 8 8", [[(3,)], [(1, 1, 1)]]),
        ("SU4", "4 4 6 15", [[(2,)], [(1, 1)]]),
        ("E6", "27 27 27 78", [[(2, 1)], [(2, 1)]]),
        ("E6", "27 27 27 650", [[(3,)], [(2, 1)], [(2, 1)]]),
    ],
)
def test_singlets(name, factors, symmetries):
    irreps = list(map(Algebra(name).irrep, factors.split()))
    tensors = invariants(irreps)
    assert [tensor.symmetry for tensor in tensors] == symmetries
    assert len(tensors) == count_invariants([irrep.as_sum() for irrep in irreps])
    for first, second in product(tensors, repeat=2):
        a, b = first.components, second.components
        assert vanishes(
            [a[x].signed_square * b[x].signed_square for x in a.keys() & b.keys()] + [Fraction(-1)] * (first is second)
        )
    for tensor in tensors[-1:] if name == "E6" else tensors:
        assert_invariant(tensor, nodes=(3,) if "650" in factors else None)


@pytest.mark.parametrize("statistics", ["bosons", "fermions"])
@pytest.mark.parametrize("case", ["SU3 8 8 8 8", "SU2 2 2 3 3 3", "G2 7 7 7", "SU3 3 3 3 8 8"])
def test_as_many_are_built_as_plethysms_count(case, statistics):
    db = Database()
    tensors = db.invariants(*case.split(), statistics=statistics)
    assert len(tensors) == db.count_invariants(*case.split(), statistics=statistics)
    for tensor in tensors:
        array = tensor.array()
        assert np.array_equal(array.swapaxes(0, 1), array if statistics == "bosons" else -array)
