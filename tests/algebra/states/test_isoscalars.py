"""Isoscalar factors: the reference, exact orthogonality, and the whole coefficients rebuilt from them."""

from collections import Counter, defaultdict
from fractions import Fraction
from itertools import combinations_with_replacement, groupby
from operator import itemgetter

import numpy as np
import pytest
from exact_roots import vanishes

from lietables import Algebra, Database
from lietables.algebra.exact.radicals import approximate, read_exact
from lietables.algebra.states import RootSum, clebsch, isoscalar_factors, states_under
from support import output, record, reference, refusal


def test_the_factors_of_su5_are_the_reference():
    su5 = Algebra("SU5")
    rows = reference("couplings/su5_isoscalars")
    for (left, right), group in groupby(rows, key=itemgetter("left", "right")):
        expected = {}
        for row in group:
            irrep = su5.from_label([int(digit) for digit in row["irrep_dynkin"][1:-1]]).name
            expected[irrep, row["multiplet"], row["left_multiplet"], row["right_multiplet"]] = row["factor_squared"]
        factors = record(f"clebsch SU5 {left} {right} --under SM --compute")["factors"]
        key = itemgetter("irrep", "multiplet", "left", "right")
        assert {key(factor): factor["signed_square"].lstrip("-") for factor in factors} == expected


def de_swart_reference():
    """libSU3 counts copies from 0, and has the antisymmetric octet first."""
    products = defaultdict(dict)
    for row in reference("couplings/su3_de_swart"):
        copy = 2 - int(row["copy"]) if (row["left"], row["right"], row["target"]) == ("8", "8", "8") else 1
        levels = tuple(Fraction(row[name]) for name in ("Y", "I", "Y1", "I1", "Y2", "I2"))
        products[row["left"], row["right"]][row["target"], copy, *levels] = Fraction(row["signed_square_libSU3"])
    assert sum(map(len, products.values())) == 176
    return products


def test_the_signs_of_de_swart():
    for (left, right), expected in de_swart_reference().items():
        found = {}
        for factor in Database().isoscalars("SU3", left, right, "SU2xU1", phases="de-swart"):
            irreps = [multiplet.irrep for multiplet in (factor.multiplet, factor.left, factor.right)]
            levels = [number for x in irreps for number in (x.charges[0] / 3, Fraction(x.dim - 1, 2))]
            found[factor.irrep.name, factor.copy, *levels] = factor.value.signed_square
        assert found == expected


def test_the_signs_of_de_swart_in_the_table_of_su3():
    for (left, right), expected in de_swart_reference().items():
        lines = output(f"clebsch SU3 {left} {right} --phases de-swart --format latex").splitlines()[2:-1]
        couplings = Database().clebsch("SU3", left, right)[::-1]
        found = {}
        for line in lines:
            cells = [cell.strip(" $\\") for cell in line.split("&")]
            levels = [Fraction(number) for cell in cells[:3] for number in cell.strip("()").split(",")]
            for coupling, cell in zip(couplings, cells[3:], strict=True):
                if cell:
                    text = cell.replace("\\", "").replace("{", "(").replace("}", ")")
                    found[coupling.irrep.name, coupling.copy, *levels] = read_exact(text).signed_square
        assert found == expected


def test_one_state_has_the_phases_of_the_whole():
    whole = Database().clebsch("SU3", "10", "8", phases="de-swart")
    for part in Database(compute=True).clebsch("SU3", "10", "8", state="1,1/2,-1/2", phases="de-swart"):
        (coupling,) = [other for other in whole if other.irrep == part.irrep]
        assert set(part.coefficients) < set(coupling.coefficients)


CASES = [
    ("SU5", "10", "5bar", "SM"),
    ("SO10", "16", "16", "SM"),
    ("SO10", "16", "16", "Pati-Salam", "SM"),
    ("SO10", "16", "10", "SU5xU1"),
    ("E6", "27", "27", "SO10xU1"),
    ("SU4", "15", "4", "SU2xSU2"),
    ("SU4", "15", "15", "SU3xU1"),
    ("SO5", "10", "5", "SU2"),
    ("SO5", "5", "4", "SO3"),
    ("SU3", "27", "3", "SO3"),
    ("SU3", "8", "8", "SU2[1]"),
    ("SU3", "6", "3", "SU2xU1", "1:U1"),
    ("SU6", "6", "6", "SU3", "SO3"),
    ("G2", "7", "7", "SU2"),
    ("SO7", "8", "7", "G2", "SU3"),
    ("Sp6", "6", "14", "SU2xSU2"),
    ("SO8", "8v", "8s", "SU3"),
    ("SO8", "8v", "8s", "SU2=5+3"),
    ("SO10", "10", "16", "Sp4"),
    ("SU3xSU3", "(3,3bar)", "(3,1)", "diagonal:1,2"),
    ("SU5xU1", "(10)(-1)", "(5bar)(3)", "SU3xSU2xU1xU1", "charges:1/30,-1/5"),
    ("SU3", "1", "8", "SO3"),
]


def factors_of(case):
    algebra = Algebra(case[0])
    return isoscalar_factors(algebra.irrep(case[1]), algebra.irrep(case[2]), algebra.embedding(*case[3:]))


def blocks(irrep, embedding):
    """The states of each multiplet, as rows of a matrix."""
    states = states_under(irrep, embedding)
    matrix = states.array()
    assert np.allclose(matrix @ matrix.conj().T, np.eye(irrep.dim))
    return {
        state.multiplet: matrix[row : row + state.multiplet.irrep.dim]
        for row, state in enumerate(states)
        if not state.position
    }


@pytest.mark.slow
@pytest.mark.parametrize("case", CASES, ids=" ".join)
def test_times_the_coefficients_of_the_subalgebra_they_rebuild_the_whole(case):
    factors = factors_of(case)
    left = blocks(factors.left, factors.embedding)
    right = blocks(factors.right, factors.embedding)
    for coupling in clebsch(factors.left, factors.right):
        own = blocks(coupling.irrep, factors.embedding)
        states = defaultdict(int)
        for factor in factors:
            if (factor.irrep, factor.copy) == (coupling.irrep, coupling.copy):
                inner = clebsch(factor.left.irrep, factor.right.irrep, factor.multiplet.irrep)
                array = approximate(factor.value) * inner[max(factor.sub_copy - 1, 0)].array()
                states[factor.multiplet] += left[factor.left].T @ array @ right[factor.right]
        rebuilt = sum(np.tensordot(own[multiplet].conj(), array, (0, 0)) for multiplet, array in states.items())
        assert np.allclose(rebuilt, coupling.array(), atol=1e-12)


@pytest.mark.slow
@pytest.mark.parametrize("case", CASES[:12], ids=" ".join)
def test_rows_and_columns_are_exactly_orthonormal(case):
    rows = defaultdict(lambda: defaultdict(dict))
    columns = defaultdict(lambda: defaultdict(dict))
    for factor in factors_of(case):
        row = (factor.irrep, factor.copy, factor.multiplet)
        column = (factor.left, factor.right, factor.sub_copy)
        rows[factor.multiplet.irrep][row][column] = factor.value.signed_square
        columns[factor.multiplet.irrep][column][row] = factor.value.signed_square
    for matrix in [*rows.values(), *columns.values()]:
        for first, second in combinations_with_replacement(matrix.values(), 2):
            products = [value * second[key] for key, value in first.items() if key in second]
            assert vanishes(products + [Fraction(-1)] * (first is second))


def test_a_factor_that_is_no_single_root_stays_exact():
    factors = factors_of(("SO8", "8v", "8s", "SU3"))
    assert any(isinstance(factor.value, RootSum) for factor in factors)
    assert all(read_exact(str(factor.value)) == factor.value for factor in factors)
    (first, second) = record("clebsch SO8 8v 8s --into 8c --under SU3")["factors"]
    assert first["signed_square"] is None and "i*sqrt" in first["value"]
    # The product of the Okubo algebra has d and f in the ratio of 1/2 to 1/sqrt(12), and their norms are 40/3 and 24.
    sizes = [abs(complex(read_exact(factor["value"]))) ** 2 for factor in (first, second)]
    assert sizes == pytest.approx([5 / 8, 3 / 8])


def test_a_chain_tells_repeated_multiplets_apart():
    def doublets(*steps):
        states = Database().states_under("SO10", "120", *steps)
        return [
            (str(x.multiplet), str(x.within[0])) for x in states if not x.position and "(1,2)(1/2)" in str(x.multiplet)
        ]

    assert doublets("Pati-Salam", "SM") == [("(1,2)(1/2)#1", "(1,2,2)"), ("(1,2)(1/2)#2", "(15,2,2)")]
    assert doublets("SU5xU1", "SM") == [("(1,2)(1/2)#1", "(5)(2)"), ("(1,2)(1/2)#2", "(45)(2)")]


def test_the_states_of_a_family_have_their_electric_charges():
    states = record("weights SO10 16 --under SM")["basis"]
    charges = {"1": 1, "0": 2, "-1": 1, "2/3": 3, "1/3": 3, "-1/3": 3, "-2/3": 3}
    assert Counter(state["electric_charge"] for state in states) == charges
    assert Counter(state["multiplet"] for state in states)["(3,2)(1/6)"] == 6


def test_a_chain_is_given_in_several_words_or_in_one():
    spellings = ["SU5xU1 SM", "SU5xU1 --under SM", "'SU5xU1 SM'", "SU5xU1 '->' SM"]
    assert len({output(f"clebsch SO10 16 10 --under {words} --into 16bar") for words in spellings}) == 1
    assert output("clebsch --under SM SU5 5 5") == output("clebsch SU5 --under SM 5 5")


@pytest.mark.parametrize(
    ("line", "complaint"),
    [
        ("clebsch SO5 5 5 --table", "--under"),
        ("clebsch SU2 2 2 --table --top", "--top does not apply"),
        ("clebsch SU2 2 2 --table --format json", "--format json does not apply"),
        ("clebsch SU2 2 2 --force", "--npz"),
        ("clebsch SU5 5 5 --under SM --top", "--top does not apply"),
        ("clebsch SU5 5 5 --under SM --npz unwritten.npz", "--npz does not apply"),
        ("clebsch SU5 5 5 --under SM --into 24", "has no 24"),
        ("clebsch SU4 4 4 --phases de-swart", "do not apply to SU(4)"),
        ("clebsch SU3 3 3 --phases de-swart --under SO3", "do not apply under"),
        ("clebsch SU3 8 8 --top --state 0,0", "exclude each other"),
        ("clebsch SU3 8 8 --real --top", "--real"),
        ("clebsch SU3 3 3 --real", "the 3 is complex"),
        ("clebsch E8 3875 3875 --under E7xSU2", "--limit"),
        ("invariants SU2 2 2 3 --count --vev 3:U1", "--vev does not apply"),
        ("invariants SU2 2 2 --bosons --fermions", "--fermions does not apply"),
        ("invariants SU3 8 8 --under SO3 --real", "--real does not apply"),
        ("generators SU3 --hermitian", "--hermitian does not apply"),
        ("generators SU2 2 --real", "the 2 is pseudoreal"),
        ("weights SU5 5 --under SM --dominant", "--dominant does not apply"),
        ("weights SU5 24 --real --basis alpha", "--basis does not apply"),
    ],
)
def test_what_does_not_apply_is_refused(line, complaint):
    assert complaint in refusal(line)
