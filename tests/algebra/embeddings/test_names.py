"""The names of factors are kept, and choose the embedding and the normalisation."""

from collections import Counter
from fractions import Fraction
from itertools import combinations, permutations
from random import Random

import pytest

from lietables import Algebra, Printer, render_tables
from support import cli, output, record, refusal

# A family in the textbook charges: colour, 2 T3L + 1, T3R, B-L, chi. The 27 of E6 adds psi, and the exotic fields.
THIRD = Fraction(1, 3)
FAMILY = [("3", 2, 0, THIRD, -1), ("3bar", 1, -0.5, -THIRD, -1), ("3bar", 1, 0.5, -THIRD, 3)]
FAMILY += [("1", 2, 0, -1, 3), ("1", 1, 0.5, 1, -1), ("1", 1, -0.5, 1, -5)]
EXOTICS = [("3", 1, 0, -2 * THIRD, 2), ("3bar", 1, 0, 2 * THIRD, -2), ("1", 2, 0.5, 0, 2), ("1", 2, -0.5, 0, -2)]
FIELDS = {
    "SO10": [(*field, None) for field in FAMILY],
    "E6": [*((*field, 1) for field in FAMILY), *((*field, -2) for field in EXOTICS), ("1", 1, 0, 0, 0, 4)],
}
MATTER = {"SO10": "16", "E6": "27"}

SM = "SU(3)_C x SU(2)_L x U(1)_Y"
UNBROKEN = "SU(3)_C x U(1)_em"
CHAINS = [
    ["E6", "SO(10) x U(1)_psi", "SU(5) x U(1)_chi x U(1)_psi", f"{SM} x U(1)_chi x U(1)_psi", "SM", UNBROKEN],
    ["E6", "trinification", "SU(3)_R x SU(3)_C x SU(3)_L", "left-right", "SM"],
    ["E6", "trinification", "SU(3)_C x SU(3)_L x SU(2)_R", "SU(3)_C x SU(2)_L x SU(2)_R"],
    ["E6", "SU(4)_C x SU(2)_L x SU(2)_R x U(1)_psi", "Pati-Salam", "left-right", SM],
    ["SO10", "SU(2)_R x SU(4)_C x SU(2)_L", "Pati-Salam", "SU(4)_C x SU(2)_L x U(1)_R", "SM", UNBROKEN],
    ["SO10", "left-right", "SU(3)_C x SU(2)_L x U(1)_{B-L} x U(1)_{T3R}", f"U(1)_chi x {SM}", "SM"],
    ["SO10", "flipped-SU5", "SM", UNBROKEN],
    ["SO10", "SU(5) x U(1)_chi", "SM"],
    ["SU5", "SU(2)_L x U(1)_Y x SU(3)_C", UNBROKEN],
]


def charges(field):
    _, _, right, b_minus_l, chi, psi = field
    hypercharge = Fraction(right) + Fraction(b_minus_l) / 2
    return {"Y": hypercharge, "R": Fraction(right), "B-L": b_minus_l, "chi": chi, "X": -chi, "psi": psi}


def terms(found):
    return Counter({term["name"]: term["multiplicity"] for term in found["terms"]})


@pytest.mark.parametrize("source", MATTER)
def test_any_two_u1s_have_their_textbook_charges(source):
    names = [name for name, charge in charges(FIELDS[source][0]).items() if charge is not None]
    for pair in permutations(names, 2):
        if set(pair) == {"X", "chi"}:
            continue
        expected = Counter()
        for field in FIELDS[source]:
            expected[f"({field[0]},{field[1]})" + "".join(f"({charges(field)[name]})" for name in pair)] += 1
        target = f"SU(3)_C x SU(2)_L x U(1)_{{{pair[0]}}} x U(1)_{{{pair[1]}}}"
        found = record(f"branch {source} {MATTER[source]} '{target}'")
        assert (terms(found), found["factor_names"], found.get("notes")) == (expected, ["C", "L", *pair], None)


@pytest.mark.parametrize(
    ("line", "answer"),
    [
        (f"SU5 5bar '{SM}'", "(1,2)(-1/2) + (3bar,1)(1/3)"),
        (r"SU5 5bar '\mathrm{U}_Y(1) \times SU_L(2) \times SU(3)_{\rm color}'", "(2,1)(-1/2) + (1,3bar)(1/3)"),
        ("SU5 5bar 'SU(3) x SU(2) x U(1)_Y'", "(1,2)(-1/2) + (3bar,1)(1/3)"),
        ("SU5 5bar 'SU(3)c × SU(2)L × U(1)Y'", "(1,2)(-1/2) + (3bar,1)(1/3)"),
        ("SU5 5bar 'SU(3)_C x U(1)_Q'", "(1)(0) + (1)(-1) + (3bar)(1/3)"),
        ("SU4 4 'SU(3)_C x U(1)_B-L'", "(1)(-1) + (3)(1/3)"),
        ("E6 27 'SO(10) x U(1)_ψ'", "(1)(4) + (10)(-2) + (16)(1)"),
        ("SO10 16 'SU(5) x U(1)_X'", "(1)(5) + (5bar)(-3) + (10)(1)"),
        ("SO10 16 'SU(5) x U(1)_chi'", "(1)(-5) + (5bar)(3) + (10)(-1)"),
        ("SO10 16 left-right", "(1,2,1)(-1) + (1,1,2)(1) + (3,2,1)(1/3) + (3bar,1,2)(-1/3)"),
        ("SO10 16 'SU(4)_C x SU(2)_R x SU(2)_L'", "(4,1,2) + (4bar,2,1)"),
        ("SO10 16 'SU(2)_R x SU(2)_L x SU(4)_{PS}'", "(1,2,4) + (2,1,4bar)"),
        ("E6 27 trinification", "(3,3bar,1) + (3bar,1,3) + (1,3,3bar)"),
        ("trinification (3bar,1,3) SM", "2(3bar,1)(1/3) + (3bar,1)(-2/3)"),
        ("flipped-SU5 '(10)(1)' SM", "(1,1)(0) + (3bar,1)(1/3) + (3,2)(1/6)"),
        ("flipped-SU5 '(5bar)(-3) + (1)(5)' SM", "(1,1)(1) + (1,2)(-1/2) + (3bar,1)(-2/3)"),
        ("'SU(5) x U(1)_chi' '(10)(-1)' SM", "(1,1)(1) + (3bar,1)(-2/3) + (3,2)(1/6)"),
        ("'SU(2)_R x SU(2)_L x SU(4)_C' (2,1,4bar) Pati-Salam", "(4bar,1,2)"),
        ("'SU(2)_L x U(1)_Y' '2_{1/2}' 'U(1)_em'", "(1) + (0)"),
        ("'SM x U(1)_D' '(3,2)(1/6)(7)' 'U(1)_D x SU(3)_C x U(1)_Q'", "(3)(7)(2/3) + (3)(7)(-1/3)"),
    ],
)
def test_a_named_embedding_needs_no_note(line, answer):
    for options in ("", "--compute"):
        assert cli(f"branch {line} {options}")[1:] == (f"{answer}\n", "")


@pytest.mark.slow
@pytest.mark.parametrize("chain", CHAINS, ids=" > ".join)
def test_in_one_go_or_step_by_step(chain):
    """What one command prints is given to the next, and any steps on the way may be left out."""
    source, *steps = chain
    for irrep in Random(str(chain)).sample(Algebra(source).irreps(400)[1:], 2):
        algebra, printed = source, str(irrep)
        for count, step in enumerate(steps, start=1):
            algebra, printed = step, output("branch", algebra, printed, step)
            earlier = [kept for size in range(count) for kept in combinations(steps[: count - 1], size)]
            assert {output("branch", source, irrep, *kept, step) for kept in earlier} == {printed}


@pytest.mark.parametrize("between", ["SO10xU1", "SU3xSU3xSU3", "SU6xSU2", "SO10 SU2xSU2xSU4", "remove:1"])
@pytest.mark.parametrize("last", ["SM", "left-right", f"{SM} x U(1)_{{B-L}}"])
def test_unnamed_steps_on_the_way_change_nothing(between, last):
    assert output("branch", "E6", "351", between, last) == output("branch", "E6", "351", last)


@pytest.mark.slow
def test_a_chain_that_leaves_no_room():
    assert "does not hold the Standard Model" in refusal("branch E6 27 F4 SM")
    assert "do not choose one embedding" in refusal("branch", "E6", "27", f"{SM} x U(1)'")
    assert "SM is reached from" in refusal("branch SU5xU1 (10)(1) SM")


def test_a_model_on_one_factor_keeps_the_other_charges():
    assert "(3,2)(1/6)(-1)" in terms(record("branch SO10 16 SU5xU1 1:SM"))
    expected = Counter()
    for field in FIELDS["E6"]:
        expected[f"({field[0]},{field[1]})({charges(field)['Y']})({-field[5]})"] += 1
    assert terms(record("branch E6 27 SO10xU1 1:SM")) == expected


def test_without_names_the_charges_are_integers():
    assert output("branch SU5 5bar 'SU(3)_C x SU(2)_L x U(1)'") == "(1,2)(3) + (3bar,1)(-2)"
    assert output("branch SU5 5bar 'SU(3) x SU(2) x U(1)_Z'") == output("branch SU5 5bar SU3xSU2xU1")


@pytest.mark.parametrize(
    ("line", "unnamed"),
    [
        ("G2 7 SU3 'SU(2) x U(1)_Y'", "G2 7 SU3 SU2xU1"),
        ("SU3 8 'SU(2)_I x U(1)_Y'", "SU3 8 SU2xU1"),
        ("SU5 5 'SU(3)_C x SU(2)_L x U(1)_Q'", "SU5 5 SU3xSU2xU1"),
        ("SO10 16 'SU(5) x U(1)_{B-L}'", "SO10 16 SU5xU1"),
    ],
)
def test_a_name_that_cannot_hold_is_a_label_with_a_note(line, unnamed):
    found = record(f"branch {line}")
    (note,) = found["notes"]
    assert found["text"] == output(f"branch {unnamed}") and "only a label" in note


def test_a_label_stays_with_its_factor():
    source = "'SU(3)_A x SU(3)_B' (3,1)"
    assert output(f"branch {source} 'SU(3)_A x SU(2) x U(1)'") == "(3,1)(0)"
    assert output(f"branch {source} 'SU(3)_B x SU(2) x U(1)'") == "(1,1)(-2) + (1,2)(1)"
    assert record(f"branch {source} 1:SU2xU1 drop:1")["factor_names"] == ["B", None]


def test_trinification_in_another_orientation_gets_a_note():
    assert "conjugate a factor" in cli("branch trinification (3,3,1) SM").err


@pytest.mark.parametrize("target", [SM, "SU(2)_L x U(1)_Y x SU(3)_C", "SU(2)_R x SU(2)_L x SU(4)_C", "flipped-SU5"])
def test_stored_tables_answer_for_named_subalgebras(target):
    assert output("branch", "SO10", "144", target, "--stored-only") == output(
        "branch", "SO10", "144", target, "--compute"
    )


def test_an_id_and_a_printed_name_read_back():
    for chain in CHAINS:
        embedding = Algebra(chain[0]).embedding(*chain[1:3])
        assert Algebra(chain[0]).embedding(embedding.id) == embedding
    algebra = Algebra("E6_A x SU(2)' x U(1)_{B-L} x U(1)_chi x U(1)_em x U(1)")
    for markup in ("text", "latex", "html"):
        assert Algebra(Printer(markup).algebra(algebra)).factor_names == ("A", "'", "B-L", "chi", "em", "")


@pytest.mark.slow
def test_names_are_listed_in_json_and_printed_in_headings(tmp_path):
    assert record("product 'U(1)_Y x SU(2)_L' (2)(1) (2)(1)")["factor_names"] == ["L", "Y"]
    assert "factor_names" not in record("product SM (3,2)(1) (3,2)(1)")
    spec = tmp_path / "spec.toml"
    spec.write_text(
        '[[algebra]]\nname = "SO10"\nbranchings = [{ to = "SU(4)_C x SU(2)_L x SU(2)_R", list = ["16"] },\n'
        '{ to = "SU(5) x U(1)_X", list = ["16"] }]\n'
    )
    render_tables(spec, tmp_path / "out", ["latex"])
    text = "".join(path.read_text() for path in (tmp_path / "out").rglob("SO10*.tex"))
    assert r"\mathrm{SU}(4)_{C}\times\mathrm{SU}(2)_{L}\times\mathrm{SU}(2)_{R}" in text
    assert r"\mathrm{U}(1)_{X}" in text and ", as " not in text and r"(\lietablesirrep{10})(1)" in text


def test_a_diagonal_with_one_factor_conjugated():
    assert output("branch SU5xSU5 (5,5) SU5@bar") == "1 + 24"
    assert "diagonal:1,2bar" in refusal("branch SU5xSU3 (5,3) SU5@bar")
