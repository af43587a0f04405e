"""Whatever we print reads back."""

from itertools import product
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lietables.algebra import Algebra, Printer, Representation
from lietables.algebra.exact.polynomials import Polynomial
from lietables.algebra.irreps.catalogue import smallest_labels
from lietables.algebra.schur.expressions import evaluate
from lietables.algebra.schur.functions import Schur
from lietables.lookup import Database
from support import FAMILIES

FLAGS = [{}, {"spins": True}, {"young": True}, {"spins": True, "young": True}, {"swap": ("126", "56_s:56_c", "4")}]
printers = st.builds(
    Printer,
    st.sampled_from(["text", "latex", "macros", "html"]),
    st.booleans(),
    st.sampled_from(["dynkin", "bourbaki"]),
    spins=st.booleans(),
    young=st.booleans(),
    swap=st.sampled_from([(), ("126", "3", "16"), ("56_s:56_c", "8_v:8_s", "10")]),
)


@st.composite
def representations(draw):
    factors = draw(st.lists(st.sampled_from([*FAMILIES, "SO3", "SO4", "SO6", "Sp4"]), min_size=1, max_size=3))
    algebra = Algebra("x".join(factors + ["U1"] * draw(st.integers(0, 2))))
    counts = {}
    for _ in range(draw(st.integers(0, 4))):
        label = [digit for kind in algebra.factors for digit in draw(st.sampled_from(smallest_labels(kind, 70)))]
        charges = [draw(st.fractions(-9, 9, max_denominator=6)) for _ in range(algebra.u1s)]
        counts[algebra.from_label(label, charges)] = draw(st.sampled_from([1, 1, 2, 3, 10, 10**25]))
    return Representation(algebra, counts)


@pytest.mark.slow
@given(representations(), printers)
def test_sums_and_algebras_read_back(rep, printer):
    assert Algebra(printer.algebra(rep.algebra)) == rep.algebra
    assert rep.algebra.rep(printer.sum(rep), printer=printer) == rep


@pytest.mark.slow
@pytest.mark.parametrize("name", ["SU2", "SO3", "SO4", "SO(3,1)", "SO7", "SO8", "SO10", "Sp6", "U2", "U3", "U2xU2"])
def test_each_notation_reads_back_in_each_small_algebra(name):
    algebra, random = Algebra(name), Random(name)
    labels = smallest_labels(algebra.factors[0], 30)[:30]
    for size in [0, 1, 1, 1, 1, 2, 4, 9]:
        counts = {}
        for label in random.sample(labels, size):
            charges = [random.randint(-4, 4) for _ in range(algebra.u1s)]
            counts[algebra.from_label(label * len(algebra.factors), charges)] = random.choice([1, 1, 2, 10])
        rep = Representation(algebra, counts)
        for markup, flags in product(["text", "latex", "macros", "html"], FLAGS):
            printer = Printer(markup, **{"spins": name == "SO(3,1)", **flags})
            assert algebra.rep(printer.sum(rep), printer=printer) == rep, (printer, printer.sum(rep))


@pytest.mark.slow
@given(st.sampled_from(["SU3", "SO8", "E6"]), st.integers(1, 5), printers)
def test_marked_squares_read_back(name, place, printer):
    algebra = Algebra(name)
    irrep = algebra.from_label(smallest_labels(algebra.kind, 6)[place])
    assert algebra.rep(printer.sum(Database().product(name, irrep, irrep, symmetry=True)), printer=printer) == irrep**2


shapes = st.lists(st.integers(1, 11), max_size=6).map(lambda parts: tuple(sorted(parts, reverse=True)))


@given(st.dictionaries(shapes, st.integers(-3, 12), max_size=4), printers)
def test_schur_functions_read_back(terms, printer):
    assert evaluate(Schur(terms).typeset(printer)) == Schur(terms)


@given(
    st.dictionaries(
        st.sampled_from([(), ("CA",), ("CR", "NA"), ("CA", "CA", "NA"), ("d44RA",)]),
        st.fractions(-9, 9, max_denominator=99),
    )
)
def test_polynomials_read_back(terms):
    polynomial = Polynomial.of(terms.items())
    assert Polynomial.read(str(polynomial)) == polynomial
