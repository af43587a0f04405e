"""Colour factors, against the paper and against explicit matrices built here."""

import re
from fractions import Fraction
from itertools import combinations
from random import Random

import numpy as np
import pytest
from explicit import g2, orthonormal, rotations, spinor_of_so8, unitary

from lietables.algebra import Algebra
from lietables.algebra.colour import colour_factor
from lietables.algebra.colour.evaluation import defined_diagram
from lietables.algebra.colour.networks import explicit_value
from lietables.algebra.exact.polynomials import Polynomial
from support import ROOT, batch, output, record, reference, refusal


@pytest.mark.slow
@pytest.mark.parametrize("source", ["--stored-only", "--compute"])
def test_the_papers_reductions(source):
    rows = reference("invariants/colour_traces")
    answers = batch([("colour", row["diagram"]) for row in rows], source)
    assert [Polynomial.read(x["expression"]) for x in answers] == [Polynomial.read(row["result"]) for row in rows]


@pytest.mark.slow
def test_the_papers_values():
    rows = reference("invariants/colour_values")
    answers = batch([("colour", row["diagram"], "--at", row["algebra"], f"[{row['dynkin']}]") for row in rows])
    assert [answer["value"] for answer in answers] == [row["value"] for row in rows]


@pytest.mark.parametrize(
    ("diagram", "doublet", "triplet"),
    [
        ("tr(a,b,c,d,e)*tr(e,d,c,b,a)", "15/64", "455/108"),
        ("tr(a,b,c,d,e)*tr(a,b,c,d,e)", "-15/64", "-10/27"),
        ("tr(a,a,b,b)", "9/8", "16/3"),
        ("f(a,b,c)*tr(a,b,c)", "3*I/2", "6*I"),
    ],
)
def test_values_that_other_tools_get_wrong(diagram, doublet, triplet):
    factor = colour_factor(diagram)
    assert (str(factor.at("SU2", "2")), str(factor.at("SU3", "3"))) == (doublet, triplet)


GROUPS = {
    ("SU2", "2"): unitary(2),
    ("SU3", "3"): unitary(3),
    ("SO5", "5"): orthonormal(rotations(5), 1),
    ("G2", "7"): g2(),
}


def by_matrices(factors, generators):
    cubic = np.einsum("aij,bjk,cki->abc", generators, generators, generators)
    f = (cubic - cubic.transpose(1, 0, 2)) / 1j / np.trace(generators[0] @ generators[0])
    tensors = []
    for n, (head, legs) in enumerate(factors):
        if head == "f":
            tensors.append((f, list(legs)))
        else:
            matrices = generators if head == "tr" else -1j * f
            tensors += [(matrices, [leg, (n, k), (n, (k + 1) % len(legs))]) for k, leg in enumerate(legs)]
    while len(tensors) > 1:  # always the pair with the smallest result

        def contracted(pair):
            labels = tensors[pair[0]][1] + tensors[pair[1]][1]
            return [x for x in labels if labels.count(x) == 1]

        i, j = min(combinations(range(len(tensors)), 2), key=lambda pair: len(contracted(pair)))
        kept, (b, b_labels), (a, a_labels) = contracted((i, j)), tensors.pop(j), tensors.pop(i)
        number = list(dict.fromkeys(a_labels + b_labels)).index
        result = np.einsum(
            a, [*map(number, a_labels)], b, [*map(number, b_labels)], [*map(number, kept)], optimize=True
        )
        tensors.append((result, kept))
    return complex(tensors[0][0])


def random_diagram(random):
    while True:
        sizes = [("f", 3)] * random.randint(0, 3)
        sizes += [(random.choice(["tr", "tr", "trS"]), random.randint(2, 7)) for _ in range(random.randint(1, 3))]
        total, vertices = sum(n for _, n in sizes), sum(1 if head == "f" else n for head, n in sizes)
        if total % 2 == 0 and 4 <= vertices <= 12:
            legs = iter(random.sample("abceghijklmnop"[: total // 2] * 2, total))
            factors = [(head, [next(legs) for _ in range(n)]) for head, n in sizes]
            if all(len(set(legs)) == 3 for head, legs in factors if head == "f"):
                return factors


def written(factors):
    return "*".join(f"{head}({','.join(legs)})" for head, legs in factors)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(6))
def test_random_diagrams_agree_with_explicit_matrices(seed):
    random, nonzero = Random(seed), 0
    for factors in [random_diagram(random) for _ in range(12)]:
        factor = colour_factor(written(factors))
        names = dict(zip("abceghijklmnop", random.sample("abceghijklmnop", 14), strict=True))
        turned = [
            (head, [names[x] for x in legs[1:] + legs[:1]]) for head, legs in random.sample(factors, len(factors))
        ]
        assert colour_factor(written(turned)).expression == factor.expression
        for (algebra, irrep), generators in GROUPS.items():
            value = factor.at(algebra, irrep, S="adjoint")
            ours = float(value.magnitude) * (1j if value.imaginary else 1)
            assert ours == pytest.approx(by_matrices(factors, generators), abs=1e-7), (written(factors), algebra)
            nonzero += bool(ours)
    assert nonzero > 20


def test_formulas_in_n_agree_with_numbers():
    random = Random(9)
    for factor in [colour_factor(written(random_diagram(random))) for _ in range(15)]:
        for family, n in (("SU", 4), ("SO", 7), ("Sp", 6)):
            formula = factor.at(f"{family}(N)", "fundamental", S="adjoint")
            number = factor.at(f"{family}{n}", "fundamental", S="adjoint")
            assert formula.magnitude.at(n) == number.magnitude


def test_sixteen_vertices_may_leave_a_named_contraction():
    factors = [("tr", "abcegh"), ("tr", "aijk"), ("tr", "bcij"), ("f", "ekl"), ("f", "ghl")]
    value = colour_factor(written(factors)).at("SU3", "3")
    assert float(value.magnitude) * 1j**value.imaginary == pytest.approx(by_matrices(factors, GROUPS["SU3", "3"]))


@pytest.mark.slow
def test_a_contraction_with_the_pfaffian_gets_its_value_from_matrices():
    factors = [("tr", "aecg"), ("tr", "ckah"), ("tr", "bhjgk"), ("f", "jeb")]
    assert record(f'colour "{written(factors)}" --at SO8 8_s')["value"] == "-84*I"
    assert by_matrices(factors, spinor_of_so8()) == pytest.approx(-84j)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["d4444a", "d4444b"])
def test_matrices_agree_with_the_completeness_relation_by_triality(name):
    mixed = colour_factor(f"{name}RRSS")
    assert colour_factor(f"{name}RRRR").at("SO8", "8_s") == colour_factor(f"{name}RRRR").at("SO8", "8_v")
    assert mixed.at("SO8", "8_s", S="adjoint") == mixed.at("SO8", "8_v", S="adjoint")


@pytest.mark.parametrize(("algebra", "irrep"), [("G2", "7"), ("Sp6", "14'"), ("SU3", "15"), ("E6", "27")])
def test_explicit_generators_agree_with_the_reduction(algebra, irrep):
    text = "tr(a,b,c,e)*tr(a,c,g,h)*f(b,g,i)*f(e,h,i)"
    found = explicit_value(defined_diagram(text), {"R": Algebra(algebra).irrep(irrep)})
    assert -found == colour_factor(text).at(algebra, irrep).magnitude != 0  # each F is i f


def test_stored_keys_and_tags_keep_their_canonical_form():
    diagram = "dR(a,b,c,e)*dA(a,b,g,h)*dA(c,g,i,j)*dA(e,h,i,j)"
    assert dict(colour_factor(diagram).definitions) == {"d4444RAAA_12edb88f": diagram}
    assert record(f'colour "tr(b,c,a,c,b,a)" --stored-only --db "{ROOT}/tests/data/format-1.h5"')["source"] == "stored"


def test_output_and_refusals():
    answer = record('color "tr(a,b,a,b)" --at SU3 3')
    assert (answer["expression"], Fraction(answer["value"])) == ("I2R*NA*(CR - CA/2)", Fraction(-2, 3))
    assert re.fullmatch(r"Symbols [\w, ]+;\nLocal colour = [^;]+;", output('colour "tr(a,b,a,b)" --format form'))
    assert "index mu appears 3" in refusal('colour "tr(mu,mu,mu)"')
    assert "18" in refusal('colour "tr(a,b,c,d,e,f,g,h,i,a,b,c,d,e,f,g,h,i)"')
