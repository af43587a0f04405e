"""Questions as physicists write them: spins, diagrams, stars, U(N), real forms, and names the other way."""

import logging
from random import Random

import pytest

from lietables import Algebra, Database, Printer, Schur, load_spec
from lietables.algebra import notes as notes_module
from support import batch, cli, output, record, refusal


def notes(line):
    return record(line).get("notes", [])


@pytest.mark.parametrize(
    ("line", "answer"),
    [
        ("product SU2 1/2 1/2", "0 + 1"),
        ("product SU2 1 0.5", "1/2 + 3/2"),
        ("product SO3 1 1 1 --spins", "0 + 3(1) + 2(2) + 3"),
        (r"product SU2 '\frac{1}{2} \otimes \tfrac32'", "1 + 2"),
        ("product SU2 ½ [2]", "1/2 + 3/2"),
        ("plethysm SU2 9/2 alt3", "3/2 + 5/2 + 7/2 + 2(9/2) + 11/2 + 13/2 + 15/2 + 17/2 + 21/2"),
        ("plethysm SU2 1/2 alt3", "none"),
        ("product SO4 (1/2,0) (0,1/2)", "(1/2,1/2)"),
        ("product SU2xSU2 (1/2,0) (1,1)", "(1/2,1) + (3/2,1)"),
        ("product SU3xSU2 (3,1/2) (3bar,1/2)", "(1,0) + (1,1) + (8,0) + (8,1)"),
        ("product SM (1,2,1/2) (1,2,-1/2)", "(1,1)(0) + (1,3)(0)"),
        ("product SO7 {2} {2}", "1 + 21 + 27 + 168' + 182 + 330"),
        ("product SU3 {1} {1} {1} --young", "{0} + 2{2,1} + {3}"),
        ("product SU4 {2,1} {1}", "15 + 20' + 45"),
        ("product SU5 {1;1} {1} --no-names", "(1000) + (0101) + (2001)"),
        (r"product Sp6 '\{1^{2}\} \otimes \{1\}' --young", "{1} + {1,1,1} + {2,1}"),
        ("product SO3 {1,1} {0} --young", "{1}"),
        ("product SU3 (2,1,0) (1,0,0)", "3 + 6bar + 15"),
        ("product SO7 (1/2,1/2,1/2) (1/2,1/2,1/2)", "1 + 7 + 21 + 35"),
        ("product SO10 (1/2,1/2,1/2,1/2,-1/2) 1", "16bar"),
        ("product SU5 '(0 0 1 0)' '[1 0 0 0]'", "5bar + 45bar"),
        ("product SU5 10* 5", "5bar + 45bar"),
        ("product SU5 '10^* x 5'", "5bar + 45bar"),
        ("product SU3 '3*3*'", "1 + 8"),
        ("product SU3 '(3+6)* + 3**2'", "2(3bar) + 6bar + 6"),
        ("product SM (3*,1,1/3) '(3,2)(1/6)*'", "(3,2)(1/6) + (6bar,2)(1/6)"),
        ("product SU2 2bar 2", "1 + 3"),
        ("product SO10 45bar 1", "45"),
        ("product U3 3 3bar", "(1)(0) + (8)(0)"),
        ("product U2 2 2bar", "(1)(0) + (3)(0)"),
        ("product GL(3) (1,1,0) (1,0,0) --young", "{1,1,1} + {2,1}"),
        ("product U3 (1,0,-1) {1} --young", "{1} + {1,1;1} + {2;1}"),
        ("product U2xU3 (2,3bar) (1,3)", "(2,1)(1)(0) + (2,8)(1)(0)"),
        ("product sl(3,C) 3 3", "3bar + 6"),
        ("product Pati-Salam (4,2,1) (4bar,1,2)", "(1,2,2) + (15,2,2)"),
        ("product GL(2)xGL(3) 'Λ^2((2,3))' --young", "({2},{1,1}) + ({1,1},{2})"),
        (r"product '{\rm GL}_4(\mathbb{C})' '{\rm Sym}_2({\rm Sym}_3(4))' --young", "{6} + {4,2}"),
        (r"product '\mathfrak{sl}(3,\mathbb{C})' 'S^2(1,1)'", "1 + 8 + 27"),
        ("product sl_2 'Sym^4 Sym^2 2'", "1 + 5 + 9"),
        ("product SO10 16 16 --swap 126", "10 + 120 + 126"),
        ("product SU5 10 10 --swap 50,45", "5bar + 45 + 50"),
        ("product SO8 8s 28 --swap 56_s:56_c", "8_s + 56_c + 160_s"),
        ("product SO10 16 16 --young", "{1} + {1,1,1} + {1,1,1,1,1}"),
        ("schur {1}*{1} --to SO7", "1 + 21 + 27"),
        ("schur {1}@{1,1} --to Sp6", "1 + 14"),
        ("schur {1}^2-{0} --to SO7", "21 + 27"),
        ("schur {1}*{1,1} --to SU3", "1 + 8"),
    ],
)
def test_a_question_with_one_reading_gets_its_answer_and_no_note(line, answer):
    found = record(line)
    assert (found["text"], found.get("notes")) == (answer, None)


@pytest.mark.parametrize(
    ("line", "answer", "words"),
    [
        ("product SO10 16 16", "10 + 120 + 126bar", "--swap 126"),
        ("invariants SO10 16 16 126bar --count", "0", "--swap 126"),
        ("product SO4 (2,2) (2,2)", "1 + 3 + 3bar + 5 + 5bar + 9 + 15 + 15bar + 25", "write [1,1]"),
        ("branch SO4 6 SO3", "2 + 4", "`adjoint`"),
        ("product SO3 1 1 1", "1", "--spins"),
        ("product SU2 1 1", "1", "--spins"),
        ("product SU2 2·3+1", "1 + 2 + 4", "write 2(8)"),
        ("product Sp(2) 4 4", "1 + 3 + 5 + 7", "write Sp(4)"),
        ("product SU3 {3} {3}", "3bar + 6", "--young"),
        ("product SU3xSU2 ({1},{1}) ({1},{1})", "(1,1)", "--young"),
        ("product SO6 {1,1,1} {0}", "10bar", "{1,1,-1}"),
        ("product SO12 32* 1", "32", "32bar"),
        ("product SO7 (1/2,1/2,1/2) (1,1,0)", "8 + 48 + 112", "[1,1,0]"),
        ("product SU4 {1,1,0} {0}", "6", "[1,1,0]"),
        ("product U3 8 1", "(8)(0)", "{1;1}"),
        ("product SO(5,5) 10 10", "1 + 45 + 54", "complexification"),
        ("product SU(2,2) 4 4bar", "1 + 15", "complexification"),
        ("product SL(8,R) 8 28", "56 + 168", "complexification"),
        ("product E7(7) 56 56", "1 + 133 + 1463 + 1539", "complexification"),
        ("product E_{6(-14)} 27 1", "27", "complexification"),
        ("product SO*(8) 8v 1", "8_v", "complexification"),
        ("product SO(3,1) (1/2,1/2)^3", "4(1/2,1/2) + 2(3/2,1/2) + 2(1/2,3/2) + (3/2,3/2)", "complexification"),
        ("product SO(1,3) (1,0) (1,0)*", "(1,1)", "exchanges the two spins"),
        ("product SL(2,C) (1/2,0) (0,1/2)", "(1/2,1/2)", "complexification"),
        ("product SL(2,C) 2 2", "1 + 3", "SO(3,1)"),
    ],
)
def test_a_second_reading_is_named_in_one_line(line, answer, words):
    done = cli(line)
    (note,) = notes(line)
    assert done.out == answer + "\n"
    assert words in note and "\n" not in note and done.err.count(f"note: {note}\n") == 1


def test_lorentz_irreps_that_could_be_dimensions():
    assert "write the algebra SU2xSU2" in notes("product Lorentz (2,1) (1,2)")[-1]
    assert len(notes("product Lorentz (2,1) (1,2) --spins")) == len(notes("product Lorentz (2,1) (1,0)")) == 1


def test_the_way_to_the_other_reading_works():
    assert output("invariants SO10 16 16 126bar --count --swap 126") == "1"
    assert output("product SO4 [1,1] [1,1]") == "1 + 3 + 3bar + 9"
    assert output("branch SO4 adjoint SO3") == "2(3)"
    assert output("product SU3 {3} {0} --young --no-names") == "(30)"


@pytest.mark.parametrize(
    "line", ["irreps SO10 --max-dim 200", "irrep SO10 [0,0,0,0,2]", "branch E6 351' SO10xU1", "weights SO10 126"]
)
def test_the_126_is_noted_wherever_it_is_read_or_printed(line):
    words = line.split()
    assert "--swap 126" in cli(*words).err
    assert "--swap 126" not in cli(*words, "--swap", "126").err


@pytest.mark.slow
def test_the_shipped_products_need_no_note():
    db, random, lines = Database(), Random(12), []
    for table in db.store.tables("products"):
        algebra = Algebra(table.address.subject)
        for row in random.sample(range(len(table)), min(4, len(table))):
            key = table["key"][row]
            pair = [algebra.from_label(key[: algebra.rank]), algebra.from_label(key[algebra.rank :])]
            lines.append(["product", algebra, *pair])
    lines += [["product", "SU3", "(1,1)", "(1,0)"], ["product", "SU2", "2", "1"], ["product", "Sp4", "4", "4"]]
    answers = batch(lines)
    assert len(answers) > 200
    for line, answer in zip(lines, answers, strict=True):
        names = {*map(str, line[2:]), *(term["name"] for term in answer["terms"])}
        has_126 = str(line[1]) == "SO(10)" and bool(names & {"126", "126bar"})
        assert len(answer.get("notes", [])) == has_126, line


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("product SU3 1/2 3", "spins are for SU(2), SO(3) and SO(4)"),
        ("product SU2 1/3 1/2", "1/3 is no spin"),
        ("product SU2 0+2 2", "--spins"),
        ("product SO(3,1) 4 4", "a pair of spins"),
        ("product SU3 {1,1,1,1} 3", "over 3 rows"),
        ("product Sp4 {1,1,1} 4", "too many rows"),
        ("product SU3 {1,2} 3", "must not grow"),
        ("product E6 {2,1} 27", "not for E6"),
        ("product SU3 {0,1} 3", "for a Dynkin label write [0,1]"),
        ("product SO12 [2] [2]", "for a Young diagram write {2}"),
        ("product SO7 (1/2,0,0) 7", "no highest weight"),
        ("product U3 (1,1) 3", "a name and a charge, or a Dynkin label"),
        ("product U3 3(1) 3", "is written as in"),
        ("product E7(6) 56 56", "E7(7), E7(-5)"),
        ("product Sp(2,1) 6 6", "USp(4,2)"),
        ("product Sp(4) 8 8", "write Sp(8)"),
        ("product SO10 16 16 --swap 16:10", "one dimension"),
        ("product SO8 8v 8v --swap 56_s", "56_s:56_c"),
        ("schur {1}-{2} --to SO7", "negative term"),
    ],
)
def test_what_has_no_meaning_is_refused_with_the_cause(line, words):
    assert words in refusal(line)


@pytest.mark.parametrize("name", ["SO7", "SO8", "SO9", "Sp6", "Sp8"])
def test_products_of_diagrams_follow_the_rule_of_newell_and_littlewood(name):
    """Σ (λ/ζ)(μ/ζ) over all ζ, which holds while the rows of both together are fewer than the rank."""
    algebra, db = Algebra(name), Database()
    for left, right in [("{2}", "{3}"), ("{2,1}", "{2}"), ("{1,1}", "{1}")]:
        total = Schur({})
        for traces in ["{0}", "{1}", "{2}", "{1,1}"]:
            total += (Schur(left) / Schur(traces)) * (Schur(right) / Schur(traces))
        assert db.product(algebra, left, right, "{0}") == total.in_algebra(algebra)
        assert db.schur_in(algebra, f"{left}*{right}") == total.in_algebra(algebra)


def test_the_properties_of_a_sum():
    found = record("irrep SU5 5bar+10")
    assert (found["dim"], found["index"], found["dynkin_index"], found["anomaly"]) == (15, "4", "2", "0")
    family = "(3,2,1/6) + (3*,1,-2/3) + (3*,1,1/3) + (1,2,-1/2) + (1,1,1)"
    totals = Database().totals("SM", family)
    assert (totals.dim, totals.dynkin_indices, totals.anomalies) == (15, (2, 2), (0, 0))
    assert [Algebra("SU2").rep(text).reality for text in ("2", "2+2", "2+3")] == ["pseudoreal", "real", "mixed"]


def test_computed_properties_have_the_singlets_too():
    stored, computed = record("irrep SU5 35"), record("irrep SU5 35 --compute")
    assert stored["singlets"] and computed == stored | {"source": "computed"}


def test_roots_in_other_bases():
    roots = record("algebra G2 --basis alpha")["positive_roots"]
    assert roots == [[1, 0], [0, 1], [1, 1], [2, 1], [3, 1], [3, 2]]
    assert record("algebra SO5 --basis orthogonal")["highest_root"] == ["1", "1"]


def test_python_has_the_notation_and_the_notes(caplog, monkeypatch):
    monkeypatch.setattr(notes_module, "_logged", set())
    with caplog.at_level(logging.WARNING, "lietables"):
        first, second = (Database().product("SO10", "16", "16") for _ in range(2))
    assert "--swap 126" in first.notes[0] and second.notes == first.notes
    assert [entry.getMessage() for entry in caplog.records] == [f"note: {first.notes[0]}"]
    spins = Database().plethysm("SU2", "9/2", "alt3")
    assert (spins.multiplicity("13/2"), spins.multiplicity("9/2"), spins.notes) == (1, 2, [])
    assert Database(spins=True).product("SO3", 1, 1).multiplicity("2") == 1
    assert Algebra("SO10").irrep("126", printer=Printer(swap=("126",))).label == (0, 0, 0, 0, 2)


def test_a_spec_has_the_notation(tmp_path):
    path = tmp_path / "spec.toml"
    path.write_text(
        'swap = ["126"]\n[[algebra]]\nname = "SO10"\nirreps = ["126", "{1,1}"]\n'
        '[[algebra]]\nname = "SU2"\nproducts = ["1/2 x 1", "1 x 1"]\n'
    )
    irreps, products = (request.keys().tolist() for request in load_spec(path).requests)
    assert (irreps, products) == ([[0, 0, 0, 0, 2], [0, 1, 0, 0, 0]], [[1, 2], [2, 2]])
