"""Expressions with open indices, against the reference and, entry by entry, against explicit matrices."""

from random import Random

import numpy as np
import pytest
from explicit import Matrices, group

from lietables.algebra import notes
from lietables.algebra.colour import ColourFactor, colour_factor
from lietables.algebra.exact.polynomials import Polynomial
from support import record, reference

GROUPS = [("SU2", None), ("SU3", None), ("SU4", None), ("SO5", None), ("Sp4", None), ("G2", None)]
OTHER_IRREPS = [("SU3", "15"), ("SU3", "6"), ("SU3", "3bar"), ("SU3", "adjoint"), ("SO3", None), ("SO6", None)]
FAMILIES = {"SU2": "SU(N)", "SU3": "SU(N)", "SU4": "SU(N)", "SO5": "SO(N)", "SO6": "SO(N)", "Sp4": "Sp(N)"}


@pytest.fixture(autouse=True)
def quiet():
    with notes.silenced():
        yield


def agrees(text, outer, algebra, irrep=None):
    """Check the general result, the value and the formula in N. Return whether they were not all zero."""
    factor = colour_factor(text)

    def known(name):
        value = ColourFactor(Polynomial.symbol(name), factor.definitions).at(algebra, irrep)
        return float(value.magnitude) * 1j**value.imaginary

    matrices = Matrices(group(algebra, irrep), known)
    expected = matrices.value(text, outer, "ijkl")
    results = [factor, factor.at(algebra, irrep)]
    if algebra in FAMILIES and irrep in (None, "adjoint"):
        results.append(factor.at(FAMILIES[algebra], irrep))
    for result in results:
        found = matrices.value(str(result), outer, "ijkl")
        assert np.abs(found - expected).max() < 1e-7, (text, algebra, irrep, str(result))
    return np.abs(expected).max() > 1e-7


def random_expression(random, gluons, lines, most=8):
    """A product with so many open gluons and chains, and its open indices."""
    ends = [["i", "j"], ["k", "l"]][:lines]
    if lines == 1 and random.random() < 0.5:
        ends = [["<", ">"]]
    while True:
        sizes = [("T", random.randint(1, 6)) for _ in ends]
        sizes += [(random.choice(["f", "f", "f", "d"]), 3) for _ in range(random.randint(0, 3))]
        sizes += [(random.choice(["tr", "tr", "trA", "dR"]), random.randint(2, 4)) for _ in range(random.randint(0, 2))]
        summed, odd = divmod(sum(size for _, size in sizes) - gluons, 2)
        vertices = sum(1 if head == "f" else size for head, size in sizes)
        if odd or not 0 < summed <= 9 or vertices > most:
            continue
        names = [*"abceg"[:gluons], *"mnopqrstu"[:summed] * 2]
        legs = iter(random.sample(names, len(names)))
        factors = [(head, [next(legs) for _ in range(size)]) for head, size in sizes]
        if all(len(set(own)) == 3 for head, own in factors if head in ("f", "d")):
            break
    texts = [f"{head}({','.join(own)})" for head, own in factors]
    for place, pair in enumerate(ends):
        if pair != ["<", ">"]:
            texts[place] += f"[{','.join(pair)}]"
    return "*".join(texts), [*"abceg"[:gluons], *(name for pair in ends for name in pair)]


SHAPES = [(2, 0), (3, 0), (4, 0), (0, 1), (1, 1), (2, 1), (0, 2), (1, 2)]


@pytest.mark.slow
@pytest.mark.parametrize(("gluons", "lines"), SHAPES)
def test_random_expressions_agree_with_explicit_matrices(gluons, lines):
    random = Random(10 * gluons + lines)
    nonzero = 0
    for _ in range(5):
        text, outer = random_expression(random, gluons, lines)
        for algebra, irrep in [*GROUPS, random.choice(OTHER_IRREPS)]:
            nonzero += agrees(text, outer, algebra, irrep)
    assert nonzero >= 6


@pytest.mark.slow
@pytest.mark.parametrize(("gluons", "lines"), SHAPES)
def test_what_is_printed_reads_back(gluons, lines):
    random = Random(100 + 10 * gluons + lines)
    for _ in range(6):
        factor = colour_factor(random_expression(random, gluons, lines)[0])
        assert colour_factor(str(factor)) == colour_factor(factor.form()) == factor
        for algebra in ("SU(N)", "SO(N)", "Sp(N)", "SU4"):
            value = str(factor.at(algebra))
            assert str(colour_factor(value).at(algebra)) == value


@pytest.mark.parametrize("source", ["", "--compute"])
def test_the_reference_identities(source):
    for row in reference("invariants/colour_open"):
        answer = record(f'colour "{row["expression"]}" {source}')["expression"]
        assert answer == str(colour_factor(row["result"])), row


def test_the_textbook_identities():
    answer = record('colour "T(a,b,a)" --at SU3')
    assert (answer["expression"], answer["value"]) == ("(CR - CA/2)*T(b)", "-T(b)/6")
    assert str(colour_factor("tr(a,b,c)")) == "I*I2R*f(a,b,c)/2 + dR(a,b,c)"
    assert str(colour_factor("d(a,b,c)*d(a,b,e)").at("SU(N)")) == "(N - 2)*(N + 2)*delta(c,e)/N"
    fierz = colour_factor("T(a)[i,j]*T(a)[k,l]").at("SU(N)")
    assert str(fierz) == "-delta(i,j)*delta(k,l)/(2*N) + delta(i,l)*delta(j,k)/2"


@pytest.mark.slow
@pytest.mark.parametrize(
    "text",
    [
        "T(m,n,o,a,m,n,o)",
        "T(m,n,o,p,a,m,n,o,p)",
        "T(m,n,o,p,q,a,m,n,o,p,q)",
        "d(a,m,n)*T(m,n)",
        "tr(a,m,n,o,p)*T(m,o,n,p)",
        "tr(m,n,o)*T(m,n,a,o)",
        "trA(a,m,p,q)*trA(n,o,p,q)*T(m,n,o)",
    ],
)
def test_a_vertex_in_an_irrep_whose_square_has_the_adjoint_twice(text):
    """In the 15 of SU(3) a vertex need not be a multiple of the generator, so projecting on that would be wrong."""
    assert agrees(text, ["a", "<", ">"], "SU3", "15")


def test_the_three_loop_vertex_has_a_second_structure():
    factor = colour_factor("T(a,b,c,g,a,b,c)")
    assert str(factor) == "(CR**3 - 3*CR**2*CA + 11*CR*CA**2/4 - 19*CA**3/24)*T(g) + dA(g,a,b,c)*T(a,b,c)"
    assert str(factor.at("G2")) == "2*T(g)/3"


def test_parts_of_a_larger_product_are_reduced():
    assert str(colour_factor("T(a,e,b,e,c)")) == "(CR - CA/2)*T(a,b,c)"
    assert str(colour_factor("f(a,b,m)*tr(m,n)*f(n,c,e)")) == "I2R*f(a,b,g)*f(c,e,g)"
    assert str(colour_factor("T(a,m,a)[i,j]*T(m,b,b)[k,l]")) == "(CR**2 - CR*CA/2)*T(a)[i,j]*T(a)[k,l]"


@pytest.mark.parametrize(
    "text", ["T(a,m,n)*d(n,b,m)", "T(a,m,n)*tr(m,b,n)", "T(s,t,q,p,b,s)*f(n,a,m)*f(o,t,r)*f(r,p,m)*tr(n,q,o)"]
)
def test_a_part_that_keeps_a_loop(text):
    assert agrees(text, ["a", "b", "<", ">"], "SU3", "15")


def test_a_vertex_that_no_rule_simplifies_is_kept_and_has_a_value():
    text = "tr(a,m,n,r)*tr(r,o,p)*T(m,o,n,p)"
    with notes.collecting() as told:
        colour_factor(text)
    assert "no form of the vertex" in told[0]
    assert agrees(text, ["a", "<", ">"], "SU3") and agrees(text, ["a", "<", ">"], "G2")
