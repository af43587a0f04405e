"""Nothing typed is thrown away: a mark changes the meaning, is kept as a name, gets a note, or is refused."""

from random import Random

import pytest

from lietables import Algebra, GeneralAlgebra, check_manuscript
from lietables.algebra import notes
from lietables.algebra.notation import vocabulary
from support import batch, cli, output, record, refusal

CONJUGATING = ["bar", "\u0305", "*", "^*", "†", r"^\dagger ", "^c", "ᶜ"]
OTHERS = [
    "~",
    "\u0303",
    "'",
    "′",
    r"^\prime ",
    "\u0302",
    "_H",
    "_{a}",
    "_1",
    "₂",
    "_+",
    "^2",
    "²",
    "^{(1)}",
    "^S",
    "^T",
]
AROUND = [r"\bar{%s}", r"\tilde{%s}", r"\hat{%s}", r"\check{%s}", r"\overset{*}{%s}", r"\underbrace{%s}_{a}"]
# Every irrep and every entry here is complex, so there is nowhere that a bar changes nothing.
COMPLEX = [
    ["product", "SU5", "5", "10bar"],
    ["product", "SU(3)", "3 + 2(6)", "3bar x 15'"],
    ["product", "su(4)", "[1,0,0]", "{2}", "sym2(4bar)"],
    ["product", "E_6", r"\mathbf{27} \otimes \overline{\mathbf{351}}"],
    ["product", "SU3xSU3xU1", "(3,3bar)(1/3)", "(3,6)_{-2}"],
    ["product", "SU(5) x U(1)", "(5,2)", "10(-1)"],
    ["product", "U(3)", "{4;1}", "{3,1}"],
    ["product", "SU(N)", "N", "sym2", "{2,1}"],
    ["product", "SU(N)", "fundamental", "[2,0,...,0]"],
    ["irrep", "SO10", "16"],
    ["plethysm", "SU3", "6", "{2,1}"],
    ["branch", "SO(10)", "16", "SU(5)xU(1)"],
    ["branch", "SU5", "10", "SU(3)_C x SU(2)_L x U(1)_Y"],
    ["branch", "E6", "27", "SO10xU1", "1:SM"],
    ["branch", "SU4", "10", "remove:3", "charges:1/3"],
    ["branch", "SU(N)", "N", "SU(N-1)xU(1)"],
    ["weights", "SU3", "(2,1)"],
    ["indices", "SU4", "10"],
    ["colour", "d33RS", "--at", "SU3", "6", "--rep", "S=3"],
    ["model", "SU5", "--fermions", "5bar + 10", "--table", "fields"],
]
REAL = [["product", "SO7", "8", "7 + 21"], ["product", "SU2", "1/2", "1"], ["branch", "G2", "14", "SU2xSU2"]]


def marked(question, marks, random, count):
    """Copies of a question, each with one mark in or around one argument."""
    places = [place for place, word in enumerate(question) if place and not word.startswith("--")]
    places = [place for place in places if question[place - 1] != "--table" and question[place] != "d33RS"]
    for _ in range(count):
        place, mark = random.choice(places), random.choice(marks)
        text = question[place]
        cut = random.randint(0, len(text))
        if mark == "~" and "\\" in text:
            continue  # LaTeX's space
        changed = mark % text if "%s" in mark else text[:cut] + mark + text[cut:]
        yield [*question[:place], changed, *question[place + 1 :]]


def silently_the_same(question, variants):
    original, *answers = batch([[*line, "--limit", "work=3e7"] for line in [question, *variants]])
    assert "error" not in original
    return [line for line, answer in zip(variants, answers, strict=True) if answer == original]


@pytest.mark.slow
@pytest.mark.parametrize("question", COMPLEX, ids=" ".join)
def test_no_mark_is_dropped(question):
    variants = list(marked(question, CONJUGATING + OTHERS + AROUND, Random(" ".join(question)), 150))
    assert silently_the_same(question, variants) == []


@pytest.mark.parametrize("question", REAL, ids=" ".join)
def test_only_conjugation_is_idle_on_real_irreps(question):
    random = Random(" ".join(question))
    assert silently_the_same(question, list(marked(question, OTHERS + AROUND[1:], random, 120))) == []
    barred = [[*question[:2], question[2] + mark, *question[3:]] for mark in CONJUGATING]
    assert silently_the_same(question, barred) == barred


@pytest.mark.parametrize("text", [r"5^\dagger", "5†", "5^c", "5ᶜ", r"5^{\ast}", r"\overline{\symbf{5}}", "𝟓̄"])
def test_conjugates(text):
    assert record(f"product SU5 '{text}' 10") == record("product SU5 5bar 10")


@pytest.mark.parametrize("text", ["5~", r"\tilde{5}", r"\widetilde{\mathbf 5}", "5̃"])
def test_a_tilde_is_a_bar_with_a_note(text):
    found = record(f"product SU5 '{text}' 10")
    assert found["text"] == "5 + 45" and "the tilde is read as a bar" in found["notes"][0]


def test_a_tilde_between_commands_is_a_space():
    assert record(r"product SU5 '\mathbf{5}~\otimes~\mathbf{10}'") == record("product SU5 5 10")


@pytest.mark.parametrize("text", [r"\underbrace{5}_{H}", "5_H", r"\mathbf{5}_{\rm H}", r"\underset{H}{5}"])
def test_the_name_of_a_field_is_told(text):
    found = record(f"product SU5 '{text}' 10")
    assert found["text"] == "10bar + 40bar" and found["notes"][0].startswith("H is read as the name of a field")


def test_questions_general_n_and_manuscripts_have_the_same_typography(tmp_path):
    """Each command that the vocabulary lists as bold or as a wrapper."""
    wrapped = []
    for name, (role, arguments) in vocabulary.COMMANDS.items():
        if role in ("bold", "wrapper"):
            wrapped.append(f"\\{name}" + "{1}" * (arguments.count("{") - 1) + "{%s}")
    assert len(wrapped) > 45
    with notes.collecting() as told:
        assert {str(Algebra("SU5").rep(form % "10")) for form in wrapped} == {"10"}
        assert {str(GeneralAlgebra("SU(N)").rep(form % "N")) for form in wrapped} == {"{1}"}
    assert told == []
    lines = [rf"$SU(5)$: ${form % 5} \otimes 5 = 10 \oplus 15$" for form in wrapped]
    (tmp_path / "paper.tex").write_text("\n\n".join(lines))
    assert [found.status for found in check_manuscript(tmp_path / "paper.tex")] == ["right"] * len(lines)


@pytest.mark.parametrize("mark", [r"^\dagger", "^c", "^*"])
def test_a_manuscript_conjugates_as_a_question_does(tmp_path, mark):
    (tmp_path / "paper.tex").write_text(rf"In $SU(5)$, $5{mark} \otimes 10 = 5 \oplus 45$")
    assert [found.status for found in check_manuscript(tmp_path / "paper.tex")] == ["right"]


@pytest.mark.parametrize(
    ("algebra", "text", "meaning"),
    [
        ("SU5", r"\overline{5 + 10}", "5bar + 10bar"),
        ("SU5", r"(5 \otimes 5)_A", "10"),
        ("SU5", r"(5 \times 5)^{S}", "15"),
        ("SU5", r"5 \wedge 5 \wedge 5", "10bar"),
        ("SU5", r"5 \otimes_s 5", "15"),
        ("SU5", r"5^{\oplus 3}", "3(5)"),
        ("SU5", "alt3", "10bar"),
        ("SU3", r"\ydiagram{3}", "10"),
        ("SU3", "□□□", "10"),
        ("SU3", "2(10_H)", "2(10)"),
        ("SU3", r"\mathbf{{2,1}}", "8"),
        ("SU3", "2𝟖", "2(8)"),
        ("SU3", r"2\mathbf8", "2(8)"),
        ("SM", r"({\bf 3,2})_{1\over 6}", "(3,2)(1/6)"),
        ("SM", r"(\overline{3,2})", None),
        ("SM", r"u^c(\bar 3,1,-2/3)", "(3bar,1)(-2/3)"),
        ("SU5xU1", r"10_{-1} + \bar 5_3 + 1(-5)", "(1)(-5) + (5bar)(3) + (10)(-1)"),
        ("SU5xU1", "5^*_3 + 5_3^*", "2(5bar)(3)"),
        ("SU3xSU2", r"3 \boxtimes 2 + (3 + 1, 1)", "(1,1) + (3,1) + (3,2)"),
        ("U2", "antifundamental", "(2)(-1)"),
    ],
)
def test_what_papers_write(algebra, text, meaning):
    done = cli("product", algebra, text)
    assert done.out == (f"{meaning}\n" if meaning else ""), done.err


@pytest.mark.parametrize(
    ("algebra", "text", "culprit", "words"),
    [
        ("SU5", r"\mathbf{5} \otimes \hat{\mathbf{10}}", r"\hat", "a hat has no agreed meaning"),
        ("SU5", r"\mathbf{5} \oplus \mathbf{11}", "11", "no irrep of dimension 11"),
        ("SU5", r"5 \oplus \rep{10}", r"\rep", r"unknown LaTeX command \rep"),
        ("SU5", r"5 \oplus \dots", r"\dots", "dots leave terms out"),
        ("SU5", "5̅ ⊖ 10", "⊖", "cannot be subtracted"),
        ("SU3", "(m1,m2)", "(", "symbolic labels are not supported"),
        ("SO12", "32_+", "3", "which chirality"),
        ("SM", r"\overline{(3,2)}_{1/6}", "_", "not certain what has this charge"),
        ("SU(N)", r"\square \otimes \mathbf{Q}", "Q", "expected an irrep of SU(N)"),
    ],
)
def test_the_caret_points_into_what_was_typed(algebra, text, culprit, words):
    message, *rest = refusal("product", algebra, text).splitlines()
    assert words in message
    if text != "32_+":
        shown, caret = rest
        assert shown.strip() == text and shown.replace("\u0305", "")[len(caret) - 1 :].startswith(culprit)


@pytest.mark.parametrize(
    ("names", "words"),
    [
        (["A2~", r"\tilde{A}_2", r"\widehat{\mathfrak{su}}(2)_k", "A_2^{(1)}", "Ẽ8", "E9"], ["affine", "finite"]),
        (["SU(2)_3", "SU(2)_{k=3}", "(E_8)_1"], ["level", "ordinary tensor products"]),
        (["SU(2|3)", "psu(2,2|4)", r"\mathfrak{osp}(1|2)"], ["superalgebra", "bosonic part"]),
        (["O(3)", "O3", "Pin(4)", "O(N)"], ["parities are not tracked", "--spins"]),
        (
            ["S4", "S_3", "Z2", "Delta(27)", "Δ(96)", "T'", "PSL(2,7)", "finite:A4", r"SU(3) \times Z_3"],
            ["finite group"],
        ),
        (["SO(5)/SO(4)", "[SU(3)xSU(3)]/Z_3"], ["quotient or a coset"]),
        (["S(U(3)xU(2))"], ["SU(3)xSU(2)xU(1)"]),
    ],
)
def test_what_we_do_not_do_is_refused_by_name(names, words):
    for name in names:
        message = refusal("algebra", name)
        assert all(word in message for word in words), message


def test_the_names_of_finite_groups_that_are_algebras_too():
    assert output("product A4 5 5") == "10 + 15"
    assert "finite group" in refusal("product A4 3 3") and "finite group" not in refusal("product SU5 3 3")


def test_a_level_that_may_be_a_name():
    found = record("product SU(3)_k 8 8")
    assert found["text"] == output("product SU3 8 8") and found["factor_names"] == ["k"]
    assert "--level" in found["notes"][0]
