"""Clebsch-Gordan coefficients: exact laws, and SymPy."""

from collections import Counter, defaultdict
from fractions import Fraction
from itertools import product

import numpy as np
import pytest
from exact_roots import by_column, vanishes
from sympy import Rational, sign
from sympy.physics.wigner import clebsch_gordan

from lietables.algebra import Algebra
from lietables.algebra.states import (
    chevalley_generators,
    clebsch,
)
from lietables.lookup import Database


def test_the_exact_zero_test():
    assert vanishes(map(Fraction, [2, 2, -8, 3, -3]))
    assert not vanishes(map(Fraction, [2, 3, -10]))


PRODUCTS = [
    ("SU3", "27", "8"),
    ("SU4", "15", "15"),
    ("SO7", "21", "8"),
    ("Sp6", "14", "14'"),
    ("SO8", "28", "8s"),
    ("G2", "14", "27"),
    ("F4", "26", "26"),
    ("E6", "27", "27bar"),
    ("E7", "56", "56"),
    ("E8", "248", "248", "248"),
]


@pytest.mark.slow
@pytest.mark.parametrize("case", PRODUCTS, ids=" ".join)
def test_couplings_are_exactly_orthonormal_and_intertwine(case):
    left, right, *into = map(Algebra(case[0]).irrep, case[1:])
    couplings = clebsch(left, right, *into)
    assert Counter(x.irrep for x in couplings) == (Counter(into) or (left * right).counts)
    overlaps, users = defaultdict(list), defaultdict(list)
    for n, coupling in enumerate(couplings):
        for state, a, b, root in coupling.coefficients:
            users[a, b].append(((n, state), root.signed_square))
    for entries in users.values():
        for (first, x), (second, y) in product(entries, repeat=2):
            overlaps[first, second].append(x * y)
    assert all(vanishes(terms + [Fraction(-1)] * (a == b)) for (a, b), terms in overlaps.items())
    assert sum(a == b for a, b in overlaps) == sum(x.irrep.dim for x in couplings)
    for coupling in couplings:
        for matrices in zip(*map(chevalley_generators, (left, right, coupling.irrep)), strict=True):
            on_left, on_right, difference = by_column(matrices[0]), by_column(matrices[1]), defaultdict(list)
            sources = defaultdict(list)
            for (row, column), root in matrices[2].entries.items():
                sources[row].append((column, root.signed_square))
            for state, a, b, root in coupling.coefficients:
                moves = [((state, new, b), x) for new, x in on_left[a]] + [
                    ((state, a, new), x) for new, x in on_right[b]
                ]
                for place, x in moves + [((old, a, b), -x) for old, x in sources[state]]:
                    difference[place].append(x * root.signed_square)
            assert all(map(vanishes, difference.values())), matrices[0].name


@pytest.mark.parametrize(("a", "b"), [(2, 2), (3, 2), (2, 3), (5, 4), (4, 7), (9, 9)])
def test_su2_agrees_with_sympy(a, b):
    for coupling in Database(stored_only=True).clebsch("SU2", str(a), str(b)):
        dims = (coupling.irrep.dim, a, b)
        (j, j1, j2), expected = (Rational(dim - 1, 2) for dim in dims), {}
        for m, m1, m2 in product(*map(range, dims)):
            if j - m == j1 - m1 + j2 - m2 and (x := clebsch_gordan(j1, j2, j, j1 - m1, j2 - m2, j - m)):
                expected[m, m1, m2] = Fraction(str(sign(x) * x**2))
        assert {x[:3]: x[3].signed_square for x in coupling.coefficients} == expected


def test_high_spin():
    su2 = Algebra("SU2")
    (coupling,) = clebsch(su2.irrep("61"), su2.irrep("61"), su2.irrep("121"))
    (root,) = [x[3] for x in coupling.coefficients if x[:3] == (60, 30, 30)]
    assert root.signed_square == Fraction(str(clebsch_gordan(30, 30, 60, 0, 0, 0) ** 2))
    assert float(root) == pytest.approx(0.380480694195, abs=1e-12)


@pytest.mark.parametrize("case", [("SU3", "10", "8"), ("SU5", "10", "10"), ("SO10", "16", "16"), ("E6", "27", "27")])
def test_stored_coefficients_are_the_computed_ones(case):
    assert Database(stored_only=True).clebsch(*case) == Database(compute=True).clebsch(*case)


def test_copies_in_a_square_are_symmetric_or_antisymmetric():
    irrep = Algebra("SU3").irrep("27")
    couplings = clebsch(irrep, irrep)
    for coupling in couplings:
        array = coupling.array()
        assert np.array_equal(array.transpose(0, 2, 1), array if coupling.symmetry == "S" else -array)
    assert Counter(x.irrep for x in couplings if x.symmetry == "S") == irrep.plethysm("sym2").counts


@pytest.mark.slow
def test_top_states_and_products_with_the_singlet():
    su5 = Algebra("SU5")
    ten, large = su5.irrep("10"), su5.irrep("1,2,2,2")
    for top, whole in zip(clebsch(ten, ten, top_only=True), clebsch(ten, ten), strict=True):
        assert top.coefficients == [x for x in whole.coefficients if x[0] == 0]
    (identity,) = clebsch(large, su5.singlet)
    assert [(*x[:3], x[3].signed_square) for x in identity.coefficients] == [(n, n, 0, 1) for n in range(large.dim)]
