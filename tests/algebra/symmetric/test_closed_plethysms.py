"""Plethysms in closed form, against Newton's identity, power sums and LiE."""

import pytest

from lietables.algebra import Algebra
from lietables.algebra.characters.sums import Sum
from lietables.algebra.schur.closed_forms import closed_plethysm
from lietables.algebra.schur.functions import Schur
from lietables.algebra.symmetric import power_sums
from lietables.algebra.symmetric.partitions import partition_count, partitions, subpartition_count, subpartitions
from lietables.algebra.symmetric.plethysm import Plethysms
from support import as_lie_terms, lie, lie_terms, record


@pytest.mark.parametrize(
    ("name", "rep"),
    [("SU2", "1"), ("SU2", "2"), ("SU2", "6"), ("SO3", "5"), ("SU2xU1", "(3)(-1/2)"), ("SU4", "4"), ("SU4", "4bar")],
)
def test_formulas_agree_with_newton(name, rep):
    base = Algebra(name).rep(rep)
    newton = Plethysms(base.columns)
    for size in range(1, 6):
        for shape in partitions(size):
            assert base.plethysm(shape).columns == Sum(base.algebra, newton.terms(shape), base.columns.denominator)


def test_spins_agree_with_lie():
    shapes = [[6], [3, 2, 1], [1] * 5]
    found = [as_lie_terms(Algebra("SU2").irrep("11").plethysm(shape)) for shape in shapes]
    assert found == list(map(lie_terms, lie([f"plethysm({shape},[10],A1)" for shape in shapes])))


def test_hermite_reciprocity_at_a_large_size():
    assert record("plethysm SU2 101 sym60")["terms"] == record("plethysm SU2 61 sym100")["terms"]


@pytest.mark.parametrize("n", range(1, 8))
def test_littlewoods_series_agree_with_power_sums(n):
    for long in ((n,), (1,) * n):
        for short in ((1,), (2,), (1, 1)):
            for inner, outer in ((short, long), (long, short)):
                assert closed_plethysm(inner, outer, None) is not None
                sums = power_sums.substituted(power_sums.from_schur({outer: 1}), power_sums.from_schur({inner: 1}))
                expected = Schur(power_sums.to_schur(sums))
                for rows in (None, 1, 2, 3, 5):
                    assert Schur(inner).plethysm(Schur(outer), rows) == expected.cut(rows)


@pytest.mark.slow
def test_a_large_series_agrees_with_lie():
    whole = Schur("{2}") @ Schur("{20}")
    assert len(whole.terms) == 627
    assert as_lie_terms(whole.in_algebra(Algebra("SU4"))) == lie_terms(lie(["sym_tensor(20,[2,0,0],A3)"])[0])


def test_partitions_in_a_box():
    inside = subpartitions((5,) * 4)
    assert len(set(inside)) == subpartition_count((5,) * 4) == 126
    for total in range(23):
        expected = sorted((shape for shape in inside if sum(shape) == total), reverse=True)
        assert list(partitions(total, 4, 5)) == expected
        assert partition_count(total, 4, 5) == len(expected)
