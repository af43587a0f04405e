"""The subalgebra that a physicist means by a type: notes on the other one, indices, models and U(N)."""

import pytest

from lietables import Algebra, Database
from lietables.algebra.embeddings import su2
from support import cli, output, record, refusal


def notes(line):
    return record(line).get("notes", [])


@pytest.mark.parametrize(
    ("line", "ours", "way", "other"),
    [
        ("SU3 8 SU2", "3 + 5", "SU(2)[1]", "1 + 2(2) + 3"),
        ("SO5 14 SO3", "3(1) + 2(3) + 5", "SO(3)[10]", "5 + 9"),
        ("SO5 14 SU2", "5 + 9", "SO(3)", "3(1) + 2(3) + 5"),
        ("SU4 4 SU2xSU2", "(2,2)", "SU(2)xSU(2)[1,1]", "(2,1) + (1,2)"),
        ("E6 27 SU3", "27", "SU(3)[1]", "9(1) + 3(3) + 3(3bar)"),
        ("SU6 6 SU3xSU2", "(3,2)", "SU(3)xSU(2)[1,1]", "(1,1) + (1,2) + (3,1)"),
    ],
)
def test_the_other_embedding_is_named_and_can_be_typed(line, ours, way, other):
    assert output(f"branch {line}") == ours
    (note,) = notes(f"branch {line}")
    assert way in note and f"note: {note}\n" in cli(f"branch {line}").err
    assert output("branch", *line.split()[:2], way) == other
    assert not notes(f"branch {' '.join(line.split()[:2])} '{way}'") or way == "SO(3)"


@pytest.mark.parametrize(
    "line", ["SU3 8 SO3", "SU5 24 SM", "SO10 16 SU5xU1", "SO7 7 G2", "E6 27 F4", "SU4 6 Sp4", "SO10 10 SO6xSO4"]
)
def test_a_type_with_one_meaning_has_no_note(line):
    assert not notes(f"branch {line}")


@pytest.mark.slow
@pytest.mark.parametrize(("name", "orbits"), [("SU6", 10), ("SO7", 6), ("Sp6", 7), ("SO10", 15), ("G2", 4), ("F4", 15)])
def test_the_indices_reach_every_su2(name, orbits):
    """Collingwood and McGovern count the nilpotent orbits; all but the zero one are SU(2)s."""
    algebra = Algebra(name)
    principal = algebra.lattice.level_vector.tolist()
    largest = algebra.embedding(f"SU2=matrix:{','.join(map(str, principal))}").indices[0]
    found = [(index, found) for index in range(1, largest + 2) for found in su2.with_index(algebra, index, 99)]
    assert len(found) == orbits
    assert all(algebra.embedding(embedding.id).indices == (index,) for index, embedding in found)


def test_an_index_that_several_or_none_have():
    assert "SU(2)=5(1)+3" in refusal("branch SO8 8v SU2[2]")
    assert "no SU(2) in SU(4) has the embedding index 3" in refusal("branch SU4 4 SU2[3]")
    assert output("branch E8 248 SU2[1]") == "133(1) + 56(2) + 3"


@pytest.mark.parametrize(
    ("name", "rep", "steps", "chain"),
    [
        ("SU6", "15", "SU5xU1 drop:2", "SU(6) -> SU(5) -> SM"),
        ("SO14", "64", "SO10xSU2xSU2 drop:2,3", "SO(14) -> SO(10) -> SU(5) -> SM"),
        ("E7", "56", "E6xU1 drop:2", "E7 -> E6 -> SO(10) -> SU(5) -> SM"),
        ("E8", "248", "SU5xSU5 drop:2", "E8 -> E6 -> SO(10) -> SU(5) -> SM"),
    ],
)
def test_the_standard_model_in_larger_algebras(name, rep, steps, chain):
    assert output(f"branch {name} {rep} SM") == output(f"branch {name} {rep} {steps} SM")
    assert chain in notes(f"branch {name} {rep} SM")[0]


def test_pati_salam():
    assert output("branch SO10 16 Pati-Salam") == "(4,2,1) + (4bar,1,2)"
    assert output("branch E6 27 Pati-Salam") == "(1,1,1) + (1,2,2) + (4,2,1) + (4bar,1,2) + (6,1,1)"
    assert output("branch E6 27 Pati-Salam SM") == output("branch E6 27 'Standard Model'")
    assert output("branch Pati-Salam (4,2,1) SM") == "(1,2)(-1/2) + (3,2)(1/6)"


def test_the_likeliest_choice_comes_first():
    first, choice, *others = refusal("branch E6 27 SU3xSU2xU1").splitlines()
    assert "lies in E6 in several ways" in first
    assert choice.split()[0] == "SM" and "the Standard Model" in choice
    assert "G2" not in others[0] and "indices 1,1" in others[0]
    assert refusal("branch E8 248 SU2").splitlines()[1].split()[0] == "SU(2)[1]"
    assert refusal("branch E6 27 SU3xSU2xSU2xU1").splitlines()[1].split()[0] == "left-right"


@pytest.mark.parametrize("line", ["E6 27 SU3xSU2xU1", "E8 248 SU2", "SO10 16 SU2xSU2", "SU6 6 SU2xU1"])
def test_an_ambiguous_subalgebra_gets_a_few_short_lines(line):
    lines = refusal(f"branch {line}").splitlines()
    assert 3 <= len(lines) <= 5 and max(map(len, lines)) <= 120


def test_unitary_blocks_count_boxes():
    assert output("branch SO10 16 U5") == "(1)(-5/2) + (5bar)(3/2) + (10)(-1/2)"
    assert output("branch Sp6 6 U3") == "(3)(1) + (3bar)(-1)"
    assert output("branch SU4 4 U3") == "(1)(-3) + (3)(1)"
    assert output("branch U3 {2} SO3 --spins") == "0 + 2"
    assert "does not fit" in refusal("branch SU5 5 U3xU2")


@pytest.mark.parametrize("shape", ["{2,1}", "{3,2,1,1}", "{4,4}"])
def test_unitary_blocks_follow_gelfands_rule(shape):
    db = Database(young=True)
    assert set(str(db.branch("U4", shape, "U3")).split(" + ")) == set(str(db.reduce(shape, "U4->U3")).split(" + "))


@pytest.mark.parametrize("subalgebra", ["SO(7)_v", "SO7_s", "SU(4)_cxU(1)"])
def test_a_triality_tag_is_not_dropped_in_silence(subalgebra):
    assert "chooses no embedding" in cli("branch", "SO8", "8_s", subalgebra).err
    assert "chooses no embedding" not in cli("branch", "SO10", "16", "SU(4)_cxSU(2)_LxSU(2)_R").err
    assert output("branch SO8 8_v SO7=7+1") == "1 + 7"
