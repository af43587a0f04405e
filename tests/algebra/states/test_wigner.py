"""Single symbols against SymPy, and single states against whole tables."""

from fractions import Fraction
from random import Random

import pytest
from sympy import Rational, sign
from sympy.physics.wigner import clebsch_gordan, wigner_3j, wigner_6j, wigner_9j

from lietables import Algebra, Database
from lietables.algebra import Printer
from lietables.algebra.states import clebsch, clebsch_of_state
from lietables.algebra.states.kets import state_text
from lietables.algebra.states.wigner import wigner
from support import cli, output, record, refusal


def signed_square(value):
    return Fraction(str((sign(value) * value**2).expand()))


def coupled(random, a, b):
    return abs(a - b) + random.randint(0, int(2 * min(a, b)))


def spins(random, count, largest):
    return [Rational(random.randint(0, 2 * largest), 2) for _ in range(count)]


@pytest.mark.slow
def test_3j_and_cg_agree_with_sympy():
    random = Random(1)
    nonzero = 0
    for _ in range(200):
        a, b = spins(random, 2, 15)
        c = coupled(random, a, b)
        m, n = (j - random.randint(0, int(2 * j)) for j in (a, b))
        assert wigner("3j", a, b, c, m, n, -m - n).signed_square == signed_square(wigner_3j(a, b, c, m, n, -m - n))
        value = wigner("cg", a, m, b, n, c, m + n).signed_square
        assert value == signed_square(clebsch_gordan(a, b, c, m, n, m + n))
        nonzero += value != 0
    assert nonzero > 100


@pytest.mark.slow
def test_6j_agrees_with_sympy():
    random = Random(2)
    nonzero = 0
    for _ in range(200):
        a, b, d = spins(random, 3, 12)
        c = coupled(random, a, b)
        e = coupled(random, c, d)
        given = (a, b, c, d, e, coupled(random, b, d))
        assert wigner("6j", *given).signed_square == signed_square(wigner_6j(*given))
        nonzero += wigner("6j", *given).numerator != 0
    assert nonzero > 80


@pytest.mark.slow
def test_9j_agrees_with_sympy():
    random = Random(3)
    nonzero = 0
    for _ in range(80):
        a, b, d, e = spins(random, 4, 4)
        c, f, g, h = (coupled(random, *pair) for pair in ((a, b), (d, e), (a, d), (b, e)))
        given = (a, b, c, d, e, f, g, h, coupled(random, c, f))
        assert wigner("9j", *given).signed_square == signed_square(wigner_9j(*given, prec=None))
        nonzero += wigner("9j", *given).numerator != 0
    assert nonzero > 30


def test_the_command():
    found = record("wigner 6j 1/2 1/2 1 2 1 3/2")
    assert (found["value"], found["signed_square"]) == ("sqrt(1/12)", "1/12")
    assert record("wigner cg 100 2 300 -2 285 0")["decimal"].startswith("0.0472933645659")
    assert output("wigner cg 1 0 0.5 -1/2 1/2 -0.5 --format latex") == r"\sqrt{1/3}"
    assert record("wigner cg 600 600 600 -600 1200 0")["decimal"].endswith("e-361")
    zero = cli("wigner 3j 1 1 3 0 0 0")
    assert zero.out == "0\n" and "do not couple" in zero.err


@pytest.mark.parametrize(
    ("line", "complaint"),
    [
        ("6j 1 1 1", "6 numbers"),
        ("12j 1 1", "3j, 6j, 9j, cg"),
        ("3j 1/3 1 1 0 0 0", "half-integers"),
        ("3j 1e999999999 1 1 0 0 0", "half-integers"),
        ("3j -1 1 1 0 0 0", "not negative"),
        ("3j 1 1 1 0 0 0 --tabel", "--tabel"),
        ("6j" + " 100000000" * 6, "--limit work"),
    ],
)
def test_refusals(line, complaint):
    assert complaint in refusal(f"wigner {line}")


@pytest.mark.parametrize("case", ["SU2 4 3", "SU3 8 8", "G2 7 14", "SO5 4 10", "SU3xSU2xU1 (8,2)(1) (3,2)(-1/3)"])
def test_a_single_state_is_that_of_the_whole_table(case):
    name, *names = case.split()
    left, right = map(Algebra(name).irrep, names)
    random = Random(4)
    for whole in clebsch(left, right):
        position = random.randrange(whole.irrep.dim)
        found = clebsch_of_state(left, right, state_text(whole.irrep, position, Printer()), whole.irrep)
        assert found[whole.copy - 1].coefficients == [entry for entry in whole.coefficients if entry[0] == position]


def test_a_state_of_a_stored_product_and_of_one_too_large_to_list():
    stored, computed = (Database(compute=flag).clebsch("SO10", "16", "16", state="1,0,0,0,0") for flag in (False, True))
    assert (stored.source, computed.source) == ("stored", "computed")
    assert len(stored) == 3 and stored == computed
    (coupling,) = Database().clebsch("SU2", "201", "601", "571", state=280)
    for _, a, b, value in coupling.coefficients[::20]:
        assert value == wigner("cg", 100, 100 - a, 300, 300 - b, 285, 280)
    assert "written 0,1,0" in refusal("clebsch SU4 4 4 --into 6 --state 2,0,0")
    assert "as it is printed" in refusal("clebsch SU4 4 4 --state top")
