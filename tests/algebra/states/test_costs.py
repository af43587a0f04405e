"""Requests for explicit states that are too large are refused before any is built."""

import pytest

from lietables import Algebra
from lietables.algebra.states import basis
from lietables.algebra.states.couplings import irreps_to_couple
from support import output, refusal


@pytest.fixture
def nothing_is_built(monkeypatch):
    monkeypatch.setattr(basis.Basis, "space", lambda *_: pytest.fail("states were built before the refusal"))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("line", "limit"),
    [
        ("clebsch SU2 200 200", "work"),
        ("clebsch SU2 2000 2000 --top", "work"),
        ("clebsch SU3 [12,12] [12,12] --into 27", "work"),
        ("clebsch G2 [4,4] 7", "work"),
        ("clebsch E8 248 248 --npz unwritten.npz", "cells"),
        ("generators G2 [4,4]", "work"),
        ("generators SU2 30000", "work"),
        ("generators SU50", "work"),
    ],
)
def test_refusals_name_their_limit(nothing_is_built, line, limit):
    assert f"--limit {limit}=" in refusal(line)


@pytest.mark.slow
@pytest.mark.parametrize("factors", ["SU3 8 8 8 8 8 8 8", "SU2 101 101 101 101", "E8" + " 248" * 30])
def test_a_refused_basis_of_invariants_points_to_the_count(nothing_is_built, factors):
    complaint = refusal(f"invariants {factors}")
    assert "--count" in complaint and "--limit" in complaint


def test_a_product_outside_the_class_of_the_singlet_needs_no_work(nothing_is_built):
    assert output("invariants SU3" + " 3" * 40) == ""


@pytest.mark.parametrize("line", ["E8 248 248", "E6 650 650 1", "SU5 1,2,2,2 1"])
def test_the_products_in_the_manual_are_allowed(line):
    name, *names = line.split()
    left, right, *into = map(Algebra(name).irrep, names)
    wanted = irreps_to_couple(left, right, into[0] if into else None, top_only=False)
    assert wanted.dim == (1 if into else left.dim * right.dim)
