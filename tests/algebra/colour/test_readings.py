"""The textbook d, the range of a formula in N, and irreps in the user's notation."""

from fractions import Fraction

import pytest

from lietables.algebra import notes
from lietables.algebra.colour import colour_factor
from support import ROOT, cli, record


@pytest.mark.parametrize("options", ["", "--compute", f"--db '{ROOT}/tests/data/format-1.h5'"])
def test_a_bare_d_is_the_textbook_symbol(options):
    assert record(f'colour "d(a,b,c)*d(a,b,c)" --at SU3 3 {options}')["value"] == "40/3"
    assert record(f'colour "d(a,b,c)*tr(a,b,c)" --at SU3 3 {options}')["value"] == "10/3"
    assert record(f'colour "d(a,b,c)*d(a,b,c)" --at SU3 6 {options}')["value"] == "40/3"
    assert record(f'colour "dR(a,b,c)*dR(a,b,c)" --at SU3 3 {options}')["value"] == "5/6"


@pytest.mark.slow
@pytest.mark.parametrize(("family", "first", "step"), [("SU", 2, 1), ("SO", 5, 1), ("Sp", 2, 2)])
@pytest.mark.parametrize("irrep", ["vector", "adjoint"])
def test_a_formula_holds_at_every_n_from_its_bound(family, first, step, irrep):
    for text in ["CR", "NA", "I2R", "d33RR", "d44RA", "d55RR", "d66RR", "d444RRA", "tr(a,b,c,e,a,b,c,e)"]:
        factor = colour_factor(text)
        with notes.silenced():
            formula = factor.at(f"{family}(N)", irrep)
            assert formula.from_n == first
            for n in range(first, 11, step):
                number = factor.at(f"{family}{n}", "adjoint" if irrep == "adjoint" else "fundamental")
                assert formula.magnitude.at(n) == number.magnitude, (text, n)


def test_so3_is_outside_the_formula_and_the_note_says_so():
    answer = record('colour CR --at "SO(N)" vector')
    assert (answer["value"], answer["from_n"]) == ("(N - 1)/2", 5)
    assert Fraction(record("colour CR --at SO3 3")["value"]) == 2
    assert "from N = 5" in cli('colour CR --at "SO(N)" vector').err
    assert "from_n" not in record("colour CR --at SO7 7")


def test_irreps_are_read_in_the_users_notation():
    assert record("colour CR --at SU2 1 --spins")["value"] == "2"
    assert record("colour CS --at SU2 1/2 --rep S=1")["value"] == "2"
    assert record('colour CR --at SU3 "{3}" --young')["value"] == "6"
    assert record('colour CR --at "SO(N)" "{1,1}"')["value"] == "(N - 2)"
    assert record("indices SU2 3/2")["indices"] == {"2": 10}
    assert record("traces SU2 1 --spins")["traces"] == {"2": "4*t2"}
    chiral = [record(f"indices SO10 126 {swap}")["indices"]["chiral"] for swap in ("", "--swap 126")]
    assert chiral[0] == -chiral[1] != 0
