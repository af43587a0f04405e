"""Sums and products of representations, and their sum rules."""

from math import comb

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lietables.algebra import Algebra
from lietables.algebra.core.sum_rules import check_product
from lietables.algebra.errors import CheckError

SMALL = ["SU2", "SU3", "SU4", "SO3", "SO4", "SO5", "SO6", "SO7", "SO8", "Sp4", "Sp6", "G2"]


@pytest.mark.slow
@given(st.sampled_from(SMALL), st.data())
def test_laws_of_products(name, data):
    algebra = Algebra(name)
    a, b, c = (
        algebra.from_label(data.draw(st.tuples(*[st.integers(0, 4 // algebra.rank)] * algebra.rank))) for _ in "abc"
    )
    product = a * b
    assert product == b * a
    assert product * c == a * (b * c)
    assert a * (b + c) == product + a * c
    assert product.dim == a.dim * b.dim
    assert product.conjugate == a.conjugate * b.conjugate
    assert product.multiplicity([x + y for x, y in zip(a.label, b.label, strict=True)]) == 1
    assert product.multiplicity("singlet") == (a.conjugate == b)
    assert sum(n * x.anomaly for x, n in product) == a.anomaly * b.dim + b.anomaly * a.dim
    assert sum(x.multiplicity for x in a.weights()) == a.dim
    assert a.weights()[-1].level == a.height


def test_rational_charges_add(each_engine):
    sm = Algebra("SU3xSU2xU1")
    assert str(sm.rep("(3,2)(1/6) x (3bar,1)(-2/3) x (1,2)(1/2)")) == "(1,1)(0) + (1,3)(0) + (8,1)(0) + (8,3)(0)"
    assert str(Algebra("U1").rep("((1/2) + (-1/3))^2")) == "(1) + 2(1/6) + (-2/3)"


def test_nothing_wraps(each_engine):
    su2 = Algebra("SU2")
    assert (su2.irrep("2") ** 200).multiplicity("1") == comb(200, 100) // 101
    assert str(su2.irrep([10**30]) * su2.irrep("2")) == f"{10**30} + {10**30 + 2}"
    assert (Algebra("SU3").irrep([2**62, 0]) * Algebra("SU3").irrep("8")).dim == 4 * (2**62 + 1) * (2**62 + 2)
    assert str(Algebra("U1").rep(f"({2**62}) x ({2**62}) x ({2**62})")) == f"({3 * 2**62})"


@pytest.mark.parametrize("wrong", ["3(1) + 6", "3 + 3 + 3", "3bar + 6 + 1"])
def test_the_sum_rules_catch_a_wrong_product(wrong):
    su3 = Algebra("SU3")
    check_product([su3.rep("3").columns] * 2, su3.rep("3bar + 6").columns)
    with pytest.raises(CheckError):
        check_product([su3.rep("3").columns] * 2, su3.rep(wrong).columns)
