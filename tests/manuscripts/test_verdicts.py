"""When an equation is right, a convention, suspect or wrong, and in which algebra."""

import random
import re

import pytest

from lietables import Database, check_manuscript
from support import reference

PATI_SALAM = r"Under $SO(10) \to SU(4) \times SU(2) \times SU(2)$, "
GEORGI = r"Under $SU(5) \to SU(3) \times SU(2) \times U(1)$, "


@pytest.fixture(scope="module")
def db():
    with Database() as shipped:
        yield shipped


def checked(tmp_path, db, text, algebra=None):
    (tmp_path / "paper.tex").write_text(text)
    return check_manuscript(tmp_path / "paper.tex", algebra, db).findings


@pytest.mark.slow
@pytest.mark.parametrize(
    ("text", "algebra"),
    [
        (r"$(1,0) \otimes (2,0) = (3,0) \oplus (1,1)$", "SU(3)"),
        (r"In $G_2$, $\Lambda^2 \mathbf 7 = \mathbf 7 \oplus \mathbf{14}$", "G2"),
        (r"$(\mathbf{248} \otimes \mathbf{248})_S = 1 + 3875 + 27000$", "E8"),
        (r"$\mathbf 2^{\otimes 3} = \mathbf 4 \oplus \mathbf 2^{\oplus 2}$", "SU(2)"),
        (r"$(\frac12,0) \otimes (\frac12,0) = (0,0) \oplus (1,0)$", "SU(2)xSU(2)"),
        (r"In $SO(4)$, $4 \otimes 4 = 1 \oplus 6 \oplus 9$", "SU(2)xSU(2)"),
        (r"In $SO(24)$, $24 \otimes 24 = (2) \oplus [2] \oplus 1$", "SO(24)"),
        (r"In $SO(8)$, $8_c \otimes 8_c = [0] \oplus [2] \oplus [4]_-$", "SO(8)"),
        (r"In $SU(5)$, $\{2\} \otimes \{1\} = \{3\} \oplus \{2,1\}$", "SU(5)"),
        (r"In $SL(4)$, $4 \otimes 4' = 1 \oplus 15$", "SU(4)"),
        (r"In $SU(3)$, $8 \otimes 8 \supset 27$", "SU(3)"),
        (r"In $SU(6)$, $\mathbf{56} = {}^4\mathbf{10} \oplus {}^2\mathbf 8$ of $SU(3)$", "SU(6) -> SU(3)"),
        (PATI_SALAM + r"the $\mathbf{10}$ splits into $(6,1,1) \oplus (1,2,2)$", "SO(10) -> SU(4)xSU(2)xSU(2)"),
        (
            r"$SO(12) \to SO(8) \times SO(4)$: $\bm{12} \to \bm{8}_v^{(\bm 1,\bm 1)} \oplus \bm{1}^{(\bm 2,\bm 2)}$",
            "SO(12) -> SO(8)xSU(2)xSU(2)",
        ),
        (
            r"$\mathbf{16} = (3,2)_{1/6} + (\bar3,1)_{-2/3} + (\bar3,1)_{1/3} + (1,2)_{-1/2} + (1,1)_1 + (1,1)_0$",
            "SO(10) -> SU(3)xSU(2)xU(1)",
        ),
    ],
)
def test_the_equation_chooses_its_algebra_and_notation(tmp_path, db, text, algebra):
    assert [(found.status, found.algebra) for found in checked(tmp_path, db, text)] == [("right", algebra)]


@pytest.mark.parametrize(
    ("text", "statuses"),
    [
        # Dimensions need no algebra.
        (r"$\mathbf{91} \otimes \mathbf{2} = \mathbf{90} \oplus \mathbf{91}$", ["wrong"]),
        (r"$(\frac12,\frac12) \otimes (\frac12,\frac12) = (0,0) \oplus (1,0) \oplus (1,1)$", ["wrong"]),
        (r"In $SU(3)$, $3 \otimes \bar 3 = 1 \otimes 8$", ["wrong"]),
        (r"Fusion rules of $SU(3)$ at level 2: $8 \otimes 8 = 1 \oplus 8$", ["suspect"]),
        (r"In $SO(10)$, $16 \otimes \overline{16} = 1 + 45 + 120$. Next comes an $A_4$ flavour symmetry.", ["wrong"]),
        (r"In $SU(3)$, $8 \times 8 = 1 + 8 + 10 + 10 + 27$", ["wrong"]),
        (r"In $SU(3)$, $3 \times 3 = 8 + 1$", ["suspect"]),
        (r"In $SU(3)$, there are $3 \times 3 = 4 + 5$ entries", []),
        (r"In $SU(2)$, $3 \otimes 3 = 1 \oplus 3$ are the fusion rules at level 3.", ["suspect"]),
        (r"In $SU(3)$, $8 \otimes 8 \to 1 \oplus 8$", ["suspect"]),
        # Bars and names
        (r"In $SU(3)$, $3 \otimes 3 = 6 \oplus 3$", ["suspect"]),
        (r"In $SU(3)$, $\bar 3 \otimes \bar 3 = \bar 6 \oplus \bar 3$", ["wrong"]),
        (PATI_SALAM + r"$16 = (4,2,1) \oplus (4,1,2)$", ["suspect"]),
        (r"In $SU(3)$, $3 \otimes 3 = \bar 6 \oplus \bar 3$, $3 \otimes \bar 6 = 8 \oplus 10$", ["convention"] * 2),
        (
            r"In $SU(3)$, $3 \otimes 3 = 6 \oplus \bar 3$, $3 \otimes 6 = 8 \oplus 10$, "
            r"$\bar 3 \otimes \bar 3 = 6 \oplus 3$",
            ["right", "right", "wrong"],
        ),
        (r"Under $SU(4) \to SU(3)$, $\mathbf{20} \to 6 \oplus \bar 6 \oplus 8$", ["convention"]),
        (r"In $SU(5)$, $5 \otimes 5 = 10_S \oplus 15_A$", ["wrong"]),
        (r"$\mathbf{77} = \mathbf{38} \oplus \mathbf{39}$", ["unread"]),
        # Charges
        (GEORGI + r"$\mathbf{10} = (3,2)_{1/6} + (\bar 3,1)_{2/3} + (1,1)_{1/3}$", ["suspect"]),
        (GEORGI + r"$\mathbf{10} = (3,2)_{1/6} + (\bar 3,1)_{-2/3} + (1,1)_{-1}$", ["wrong"]),
        (r"$SU(3)$: $3_{-1} \otimes \bar 3_{2} = 1_{1} \oplus 8_{2}$", ["wrong"]),
        (r"$SO(8)$: $8_v^{(1,1)} \otimes 8_s^{(1,1)} = 8_c^{(1,1)} \oplus 56_c^{(1,1)}$", ["suspect"]),
        # The last step of a chain of arrows
        (
            r"$E_6 \to SO(10) \to SU(5) \times U(1)$: $\mathbf{27} \to 16 \oplus 10 \oplus 1 "
            r"\to 10_{-1} \oplus \bar 5_3 \oplus 1_{-5} \oplus 5_2 \oplus \bar 5_{-3} \oplus 1_0$",
            ["wrong"],
        ),
        # Not decompositions
        (r"$1 \oplus 1 = 0$, $\mathcal O(1) \otimes \mathcal O(2) = \mathcal O(3)$, $248 = 120 + 128$", []),
        (r"$(\sigma \otimes \psi) \otimes \sigma = 1 \oplus \psi$, $(1,2) + (3,4) = (4,6)$", []),
    ],
)
def test_wrong_is_said_only_when_sure(tmp_path, db, text, statuses):
    assert [found.status for found in checked(tmp_path, db, text)] == statuses


def test_a_declared_algebra_keeps_the_customary_conventions_and_other_algebras(tmp_path, db):
    text = r"$16 \otimes 16 = 10 \oplus 120 \oplus 126$, and for colour $3 \otimes \bar 3 = \bar 8 \oplus 1$."
    assert [found.status for found in checked(tmp_path, db, text, "SO10")] == ["convention", "right"]


@pytest.mark.slow
def test_published_rules_are_found_with_no_algebra_named_and_a_lost_term_is_never_passed(tmp_path, db):
    chance = random.Random(2)
    rows = [row for row in reference("appendix/branchings") if row["algebra"] in ("SU(5)", "SO(10)", "E6")]
    rows = [row for row in rows if int(re.match(r"\d+", row["irrep"])[0]) < 100 and row["result"].count("+") > 1]
    for row in chance.sample(rows, 8):
        terms = row["result"].split(" + ")
        text = f"{row['irrep']} = {' ⊕ '.join(terms)}"
        assert [found.status for found in checked(tmp_path, db, text)] in (["right"], ["convention"]), text
        terms.pop(chance.randrange(len(terms)))
        text = f"{row['irrep']} = {' ⊕ '.join(terms)}"
        assert [found.status for found in checked(tmp_path, db, text)] in (["wrong"], ["suspect"]), text
