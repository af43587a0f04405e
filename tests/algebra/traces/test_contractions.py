"""Contractions of symmetrised traces, against the published tables."""

from fractions import Fraction
from functools import cache
from math import factorial

import pytest
import sympy

from lietables.algebra import Algebra
from lietables.algebra.colour import colour_factor
from support import record, reference

CONTRACTIONS = reference("invariants/contractions")
EXCEPTIONAL = ["G2", "F4", "E6", "E7", "E8"]


@cache
def value(name, algebra, **irreps):
    return colour_factor(name).at(algebra, **irreps).magnitude


def expected(row, **symbols):
    return Fraction(
        str(sympy.sympify(row["expression"], locals={k: sympy.Rational(str(v)) for k, v in symbols.items()}))
    )


def rows_of(algebra):
    return [row for row in CONTRACTIONS if row["algebra"] == algebra]


def test_every_reference_row_has_a_test():
    assert {row["algebra"] for row in CONTRACTIONS} == {
        "SU(n)",
        "SO(n)",
        "Sp(n)",
        "SO(8)",
        "SO(2*m)",
        "exceptional",
        *EXCEPTIONAL,
    }


@pytest.mark.slow
@pytest.mark.parametrize("family", ["SU", "SO", "Sp"])
def test_formulas_in_n(family):
    for row in rows_of(f"{family}(n)"):
        formula = value(row["invariant"], f"{family}(N)")
        assert [formula.at(n) for n in range(4, 40, 2)] == [expected(row, n=n) for n in range(4, 40, 2)], row
        assert value(row["invariant"], f"{family}6") == expected(row, n=6), row


@pytest.mark.slow
@pytest.mark.parametrize("name", EXCEPTIONAL)
def test_contractions_of_the_exceptional_algebras(name):
    for row in rows_of(name):
        assert value(row["invariant"], name) == expected(row), row


@pytest.mark.slow
@pytest.mark.parametrize("name", ["SU2", "SU3", "SO8", *EXCEPTIONAL])
def test_the_exceptional_series(name):
    known = {symbol: value(symbol, name) for symbol in ("CA", "NA")}
    for row in rows_of("exceptional"):
        if row["invariant"] == "I22A":  # defined by d44AA = I22A² NA (NA + 2)/3
            assert expected(row, **known) ** 2 * known["NA"] * (known["NA"] + 2) / 3 == value("d44AA", name)
        else:
            assert value(row["invariant"], name) == expected(row, **known), row


def with_spinors(head, letters, algebra):
    """The paper's S and C are half the sum and half the difference of the two spinors' tensors."""
    spinor, terms = Algebra(algebra).irrep([0] * (Algebra(algebra).rank - 1) + [1]), [("", 1)]
    parts = {
        "V": [("V", 1)],
        "S": [("P", Fraction(1, 2)), ("Q", Fraction(1, 2))],
        "C": [("P", Fraction(1, 2)), ("Q", Fraction(-1, 2))],
    }
    for letter in letters:
        terms = [(text + new, weight * share) for text, weight in terms for new, share in parts[letter]]
    other = spinor.algebra.irrep([*spinor.label[:-2], 1, 0])
    return sum(weight * value(head + text, algebra, P=spinor, Q=other) for text, weight in terms)


def test_contractions_with_spinors():
    for row in rows_of("SO(8)"):
        head = row["invariant"].rstrip("VSC")
        assert with_spinors(head, row["invariant"][len(head) :], "SO8") == expected(row), row
    for row in rows_of("SO(2*m)"):
        for m in (4, 6):
            assert with_spinors(f"d{m}{m}", row["invariant"][3:], f"SO{2 * m}") == expected(row, m=m), row
    assert with_spinors("d66", "CC", "SO12") == Fraction(factorial(12), 4**7)


def test_stored_quartic_invariants_of_qcd():
    # The 5/96 and 15/16 for each gluon of the four-loop beta function.
    assert record("indices SU3 3 --stored-only")["contractions"] == {"d44RR": "5/12", "d44RA": "15/2"}
