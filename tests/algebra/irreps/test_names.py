"""Dimensional names, and the list of irreps behind them."""

import pytest

from lietables.algebra import Algebra, AmbiguousError, LimitError, NoSuchIrrepError


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "bound"),
    [
        ("SU3", 3000),
        ("SU4", 20000),
        ("SU9", 30000),
        ("SO8", 10**6),
        ("SO12", 10**6),
        ("Sp8", 10**5),
        ("SO4", 100),
        ("SO6", 3000),
    ],
)
def test_each_irrep_has_one_name_and_each_name_one_irrep(name, bound):
    algebra = Algebra(name)
    irreps = algebra.irreps(bound)
    assert len({irrep.name for irrep in irreps}) == len(irreps)
    assert [algebra.irrep(irrep.name) for irrep in irreps] == irreps


def test_the_list_of_irreps_caps_no_digit():
    brute = [(p, q) for p in range(200) for q in range(200) if (p + 1) * (q + 1) * (p + q + 2) <= 20000]
    assert sorted(irrep.label for irrep in Algebra("SU3").irreps(10000)) == brute


def test_names_past_the_published_rules():
    su4 = [irrep for irrep in Algebra("SU4").irreps(2860) if irrep.dim == 2860]
    assert all(irrep.conjugate.name.removesuffix("bar") == irrep.name.removesuffix("bar") for irrep in su4)
    assert Algebra("SO13").irrep("715bar").reality == "real"
    assert Algebra("E8").irrep("(11000000)").name == "8634368000'"
    assert Algebra("SO8").irrep([3, 0, 1, 2]).name.endswith("_vs")


def test_a_name_past_the_budget_is_never_guessed():
    assert Algebra("E8").irrep([9] * 8).name == "(99999999)"
    assert Algebra("SU3").irrep([1000, 1000]).name == "(1000,1000)"
    with pytest.raises(LimitError, match="by its Dynkin label"):
        Algebra("SU3").irrep(10**30)


def test_missing_and_ambiguous_names():
    with pytest.raises(NoSuchIrrepError, match="nearest are 10 and 15"):
        Algebra("SU5").irrep("11")
    with pytest.raises(NoSuchIrrepError, match="of dimension 10 it has 10"):
        Algebra("SO10").irrep("10'bar")
    with pytest.raises(AmbiguousError, match="8_s, 8_v or 8_c"):
        Algebra("SO8").irrep("8")


def test_small_orthogonal_algebras_keep_their_own_labels():
    found = [
        Algebra(name).irrep(label).name
        for name, label in [("SO3", [2]), ("SO4", [1, 1]), ("SO5", [1, 0]), ("SO6", [1, 0, 0])]
    ]
    assert found == ["3", "4", "5", "6"]
    assert Algebra("SO6").irrep("4").anomaly == 1
