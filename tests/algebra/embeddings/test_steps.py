"""Steps and chains: what a type means, and when it is refused."""

import pytest

from lietables.algebra import Algebra
from lietables.algebra.embeddings.symmetry import renamed
from support import output, refusal

GENERATION = "(1,1)(1) + (1,1)(0) + (1,2)(-1/2) + (3bar,1)(1/3) + (3bar,1)(-2/3) + (3,2)(1/6)"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("command", "expected"),
    [
        ("E7 56 E6xU1", "(1)(3) + (1)(-3) + (27)(-1) + (27bar)(1)"),
        ("SU4 6 SU2xSU2", "(3,1) + (1,3)"),
        ("SU4 6 SU2xSU2xU1", "(1,1)(2) + (1,1)(-2) + (2,2)(0)"),
        ("SO10 16 SU4xSU2xSU2", "(4,2,1) + (4bar,1,2)"),
        ("SO10 10 SO6xSO4", "(1,4) + (6,1)"),
        ("SO7 7 SO3xSO4", "(3,1) + (1,4)"),
        ("SO6 6 SO4", "2(1) + 4"),
        ("SO6 6 SO5", "1 + 5"),
        ("SO5 5 SO4", "1 + 4"),
        ("SO4 4 SU2", "1 + 3"),
        ("SO8 8v SO6xU1", "(1)(2) + (1)(-2) + (6)(0)"),
        ("SO8 8v SO7", "8"),
        ("SO8 8v SO7@vs", "1 + 7"),
        ("SO8 8c SO7@sc", "1 + 7"),
        ("SO12 32 SU6xU1@bar", None),
        ("G2 7 SU2[28]", "7"),
        ("SU5 5 remove:2,4", "(1,1)(-2)(-4) + (2,1)(3)(1) + (1,2)(-2)(1)"),
        ("F4 26 extended:3", "(1,3) + (4,2) + (4bar,2) + (1,1) + (6,1)"),
        ("E6 27 remove:6 --labels bourbaki", "(1)(-4) + (10)(2) + (16)(-1)"),
        ("SO10 16 SU5", "1 + 5bar + 10"),
        ("E6 27 SO10", "1 + 10 + 16"),
        ("E8 248 E6", "8(1) + 3(27) + 3(27bar) + 78"),
        ("SU3xSU3 (3,3) diagonal:1,2", "3bar + 6"),
        ("SU3xSU3 (3,3) diagonal:1,2bar", "1 + 8"),
        ("SU3xSU3 (3,3) SU3", "3bar + 6"),
        ("SU3xSU3 (3,1) SU3xSU2xU1", "(3,1)(0)"),
        ("SU3xSU3 (1,3) SU2xSU3xU1", "(1,3)(0)"),
        ("SU3xSU2xU1 (3,2)(1/6) drop:1,3", "3(2)"),
        ("SU3xSU2xU1 (3,2)(1/6) 2:U1 charges:1/2,1", "(3)(2/3) + (3)(-1/3)"),
        ("SO10 16 SM", GENERATION),
        ("SU5 1+5bar+10 SM", GENERATION),
        ("SO10 16 SU5xU1 SM", GENERATION),
        ("SO10 16 SU2xSU2xSU4 SM", GENERATION),
        ("SU4xSU2xSU2 (4,2,1)+(4bar,1,2) SM", GENERATION),
        ("SO10 16 SU5xU1 SU3xSU2xU1xU1 charges:1/30,-1/5", GENERATION),
        ("SU4 15 SU2=3+1", "1 + 3(3) + 5"),
        ("SU3 8 SU2=matrix:2,2", "3 + 5"),
        ("SU5 10 SU3xSU2xU1=(3,1)(-1/3)+(1,2)(1/2)", "(1,1)(1) + (3bar,1)(-2/3) + (3,2)(1/6)"),
        ("G2 14 SU3=1+3+3bar", "3 + 3bar + 8"),
    ],
)
def test_branchings(command, expected):
    found = output(f"branch {command} --compute")
    assert found == output(f"branch {command}")
    if expected is None:
        assert found == output("branch SO12 32bar SU6xU1") != output("branch SO12 32 SU6xU1")
    else:
        assert sorted(found.split(" + ")) == sorted(expected.split(" + "))


def test_the_standard_model_in_e6_by_every_route():
    exotics = "(1,1)(0) + (1,2)(1/2) + (1,2)(-1/2) + (3,1)(-1/3) + (3bar,1)(1/3)"
    expected = Algebra("SU3xSU2xU1").rep(f"{GENERATION} + {exotics}")
    for route in ([], ["SO10xU1"], ["SU3xSU3xSU3"], ["SO10", "SU4xSU2xSU2"]):
        assert Algebra("E6").irrep("27").branch(*route, "SM") == expected
    assert Algebra("SU3xSU3xSU3").rep("(3,3bar,1) + (3bar,1,3) + (1,3,3bar)").branch("SM") == expected


def test_a_chain_equals_its_steps_in_turn():
    steps = ["SO10xU1", "SU5xU1xU1", "SU3xSU2xU1xU1xU1"]
    rep = chained = Algebra("E6").rep("351")
    for step in steps:
        chained = chained.branch(step)
    assert rep.branch(*steps) == chained


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("E8 248 SU2", ["SU(2)[520]", "SU(2)[760]", "SU(2)[1240]"]),
        ("E8 248 SU2[521]", ["none of the", "SU(2)[520]"]),
        ("SO10 16 SO7", ["do not agree", "10 = 3(1) + 7", "10 = 2(1) + 8"]),
        ("SU6 6 SU2xSU2xU1xU1", ["Give the steps"]),
        ("SU2xSU2xSU4 (2,1,4) SU2xSU4xU1", ["1:U(1)", "2:U(1)"]),
        ("SU5 5 G2", ["not a subalgebra"]),
        ("SU5 5 remove:5", ["nodes 1 to 4"]),
        ("SU4 4 SM", ["SM is reached from"]),
        ("E7 56 SU8@bar", ["no outer automorphism"]),
        ("SU3xSU2 (3,2) diagonal:1,2", ["equal factors"]),
        ("SU2xU1xU1 (2)(1)(1) 'charges:1,1;2,2'", ["acts trivially"]),
        ("SU4 4 SU2=3", ["dimension 3"]),
        ("SO7 7 SU2=2+5", ["must come in pairs"]),
        ("Sp6 6 SU3=3+3", ["is complex"]),
        ("SU3 3 SU2xU1=(2)(1)+(1)(1)", ["add up to zero"]),
        ("SU3 3 SU2=matrix:1,2", ["Weyl symmetry"]),
        ("SU3 3 SU2=matrix:3,3", ["sum of irreps"]),
        ("SU3 3 SU2=matrix:1,1,1", ["1 row(s) of 2 entries"]),
        ("SU3 3 SU2=matrix:0,0", ["acts trivially"]),
        ("G2 7 SU2=5+1+1", ["no embedding"]),
    ],
)
def test_no_silent_choice(command, words):
    message = refusal(f"branch {command}")
    assert all(word in message for word in words), message


def test_listed_chains_can_be_typed_back():
    lines = refusal("branch SO10 10 SO7").splitlines()[1:] + refusal("branch SO10 10 SU3xSU2").splitlines()[1:]
    assert len(lines) >= 4
    for line in lines:
        chain, *_, description = line.strip().split("  ")
        rule = f"10 = {output('branch', 'SO10', '10', chain)}"
        assert description.partition(": ")[2] in (rule, "")
    assert sum(": 10 = " in line for line in lines) >= 3


def test_indices_choose_among_equal_factors():
    embedding = Algebra("SO7").embedding("SU2xSU2xSU2[2,1,1]")
    assert str(embedding.restrict("7")) == "(1,2,2) + (3,1,1)"
    assert renamed(embedding, embedding.target, (3, 1, 1)) is None


def test_a_target_that_is_not_maximal_has_the_bars_of_the_usual_chain():
    assert str(Algebra("E6").irrep("27").branch("SU5")) == "2(1) + 5 + 2(5bar) + 10"
