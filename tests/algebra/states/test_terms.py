"""Invariants as sums of those of a subalgebra: Yukawa ratios, messengers and several vevs."""

import re
from fractions import Fraction
from functools import reduce

import numpy as np
import pytest

from lietables import Database
from lietables.algebra.exact.radicals import approximate
from lietables.algebra.states import invariants
from support import record, reference, refusal

Q, U, D, L, E, N = "(3,2)(1/6)", "(3bar,1)(-2/3)", "(3bar,1)(1/3)", "(1,2)(-1/2)", "(1,1)(1)", "(1,1)(0)"
UP_HIGGS, DOWN_HIGGS = "(1,2)(1/2)", "(1,2)(-1/2)"


def signed_squares(line):
    (invariant,) = record(line)["invariants"]
    return {tuple(term["multiplets"]): Fraction(term["signed_square"]) for term in invariant["terms"]}


@pytest.mark.slow
@pytest.mark.parametrize("row", reference("couplings/su5_yukawa_ratios"), ids=lambda row: " ".join(row.values()))
def test_the_ratios_of_su5(row):
    fields, options = "5bar 10", ""
    if vev := re.fullmatch(r"(\d+) on ([FT]) \(messenger (\w+)\)", row["extra_vev"]):
        fields = f"5bar {vev[1]} 10" if vev[2] == "F" else f"10 {vev[1]} 5bar"
        options = f"--vev 2:SM --through {vev[3]}"
    terms = signed_squares(f"invariants SU5 {fields} {row['higgs']} {options} --under SM")
    lepton, quark = ((L, E), (D, Q)) if fields.startswith("5bar") else ((E, L), (Q, D))
    ratio = Fraction(row["ye_over_yd"])
    assert terms.get((*lepton, DOWN_HIGGS), 0) / terms[*quark, DOWN_HIGGS] == ratio * abs(ratio)


@pytest.mark.slow
@pytest.mark.parametrize("chain", ["SM", "SU5xU1 SM", "Pati-Salam SM"])
@pytest.mark.parametrize(("higgs", "ratio"), [("10", 1), ("126", -3)])
def test_the_four_yukawa_matrices_of_so10(chain, higgs, ratio):
    terms = signed_squares(f"invariants SO10 16 16 {higgs} --under {chain}")
    assert terms[L, E, DOWN_HIGGS] / terms[Q, D, DOWN_HIGGS] == ratio * abs(ratio)
    assert terms[L, N, UP_HIGGS] / terms[Q, U, UP_HIGGS] == ratio * abs(ratio)
    assert abs(terms[Q, U, UP_HIGGS]) == abs(terms[Q, D, DOWN_HIGGS])


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "fields", "chain", "vev"),
    [
        ("SU5", "24 24 24", "SM", None),
        ("SU3", "8 8 3 3bar", "SO3", None),
        ("SU3", "6 6 6 8", "SO3", "1:SO3"),
        ("SO8", "8v 8s 8c", "SU3", None),
        ("SO10", "10 45 45 10", "SU5xU1 SM", [(2, "SU5xU1"), (3, "SU5xU1 SM")]),
    ],
)
def test_the_terms_add_up_to_the_invariant(name, fields, chain, vev):
    db = Database()
    terms = db.invariant_terms(name, *fields.split(), under=chain, vev=vev)
    bases = [db.states_under(name, factor, chain) for factor in terms.tensors[0].factors]
    matrices = [states.array() for states in bases]
    assert terms
    for tensor, own in terms.by_tensor():
        total = np.zeros(tensor.shape, dtype=complex)
        for term in own:
            inner = invariants([multiplet.irrep for multiplet in term.multiplets])[max(term.sub_copy - 1, 0)].array()
            rows = [
                m[[x.multiplet == name for x in states]]
                for m, states, name in zip(matrices, bases, term.multiplets, strict=True)
            ]
            total += approximate(term.amplitude) * reduce(
                lambda array, block: np.tensordot(array, block, (0, 0)), rows, inner
            )
            assert abs(approximate(term.value)) == pytest.approx(
                abs(approximate(term.amplitude) * inner.flat[np.flatnonzero(inner)[0]])
            )
        assert np.allclose(total, tensor.array())


def test_several_vevs_are_contracted_in_their_places():
    db = Database()
    whole = db.invariants("SO10", "45", "10", "10", "54").arrays()
    found = db.invariants("SO10", "45", "10", "10", "54", vev=["4:Pati-Salam", "1:Pati-Salam SM"])
    arrays = found.arrays()
    assert (found.total, len(found.vevs), len(found)) == (len(whole), 3, 2 * len(whole))
    assert sum(bool(tensor.parts) for tensor in found) == 2
    for number, array in enumerate(whole.values(), start=1):
        for first in (1, 2):
            expected = np.einsum("abcd,a,d", array, arrays[f"vev_{first}"], arrays["vev_3"])
            assert np.allclose(arrays[f"invariant_{number}_at_vevs_{first}_3"], expected)


def test_a_vev_along_b_minus_l_spares_the_doublets():
    found = Database().invariant_terms("SO10", "10", "10", "45", under="Pati-Salam SM", vev="3:Pati-Salam SM")
    sizes = [{term.multiplets[0].irrep.dim for term in terms} for _, terms in found.by_tensor()]
    assert sizes == [{2}, {3}]


@pytest.mark.parametrize(
    ("line", "complaint"),
    [
        ("SU5 5 5bar 24 --vev 3:SM --under SU4xU1", "not invariant under"),
        ("SU5 5 5bar 24 --vev 3:SM --vev 3:SU4xU1", "two vevs"),
        ("SU5 10 24 5bar 5bar --through 45", "10 x 24 has no 45"),
        ("SU5 5 5bar --through 1", "at most 0"),
        ("SU3 8 8 8 8 --through 8 --bosons", "cannot be identical"),
    ],
)
def test_refusals(line, complaint):
    assert complaint in refusal(f"invariants {line}")


@pytest.mark.parametrize(("higgs", "bino", "wino"), [("24", "-1/2", "-3/2"), ("75", "-5", "3"), ("200", "10", "2")])
def test_the_gaugino_masses_of_su5(higgs, bino, wino):
    terms = signed_squares(f"invariants SU5 24 24 {higgs} --bosons --vev 3:SM --under SM")
    for multiplet, ratio in (("(1,1)(0)", Fraction(bino)), ("(1,3)(0)", Fraction(wino))):
        assert terms[multiplet, multiplet] / terms["(8,1)(0)", "(8,1)(0)"] == ratio * abs(ratio)
