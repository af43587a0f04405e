"""The ways to name an irrep for general N: boxes, words, Dynkin labels with dots, and dimensions."""

from random import Random

import pytest

from lietables import Algebra, GeneralAlgebra, InputError
from lietables.algebra import notes
from lietables.algebra.errors import AmbiguousError
from lietables.algebra.general.diagrams import diagrams_up_to


def read(family, text):
    with notes.collecting() as told:
        return str(GeneralAlgebra(family).rep(text)), told


@pytest.mark.parametrize(
    ("family", "text", "expected"),
    [
        ("SU(N)", "□x□̄", "{0} + {1;1}"),
        ("SU(N)", r"□□ ⊕ 2\square + \bar\Box + \overline{\square}", "2{0;1} + 2{1} + {2}"),
        ("SU(N)", r"{\tiny\yng(2,1)} + \overline{\ydiagram{2}} + \youngdiagram{2}{1}", "{0;2} + {2;1} + {2,1}"),
        ("SU(N)", r"\mathbf N\otimes\overline{\mathbf N}", "{0} + {1;1}"),
        ("SU(N)", r"N_c\otimes\bar{N}_c", "{0} + {1;1}"),
        ("SU(N)", r"{\bf N^2-1} \oplus {\bf N}", "{1} + {1;1}"),
        ("SU(N)", "antisymmetric + Two-Index Anti-Symmetric representation + AS + asym", "4{1,1}"),
        ("SU(N)", r"symmetric + \text{Sym} + S + S^2 + S^2 V", "5{2}"),
        ("SU(N)", "rank-3 symmetric tensor + third rank antisymmetric + antisym^3", "2{1,1,1} + {3}"),
        ("SU(N)", r"anti fundamental + conjugate fund + \bar F + symbar", "3{0;1} + {0;2}"),
        ("SU(N)", r"[1,0,\ldots,0,1] + (1,0,…,0,1) + [10...01] + [1 0 ⋯ 0 1] + (1,0,...,0,-1)", "5{1;1}"),
        ("SU(N)", "[10,0,...,0] + [0,...,0] + [2,1,0,...]", "{0} + {3,1} + {10}"),
        ("SU(N)", "N²−1 + 2(N^2-1) + (N-1)(N+1)", "4{1;1}"),
        ("SU(N)", "N^2-1 x N", "{1} + {1,1;1} + {2;1}"),
        ("SU(N)", "N^2 + N*(N+1)", "{1} + 2{1,1} + 2{2}"),
        ("SO(N)", r"\frac{N(N+1)}{2} - 1 + traceless symmetric + ½N(N-1) + A", "2{1,1} + 2{2}"),
        ("SO(N)", "N(N-1)/2 + N", "{1} + {1,1}"),
        ("SO(2N)", "2N + 1", "{0} + {1}"),
        ("SO(2N+1)", r"\mathbf{2N+1} \oplus \mathbf{2N^2+N} \oplus 1", "{0} + {1} + {1,1}"),
        ("Sp(2N)", "N(2N+1) + N(2N-1) - 1", "{1,1} + {2}"),
        ("SU(N+M)", r"N+M + \overline{N+M}", "{0;1} + {1}"),
    ],
)
def test_what_has_one_meaning_is_read_without_a_note(family, text, expected):
    assert read(family, text) == (expected, [])


@pytest.mark.parametrize(
    ("family", "text", "expected", "other"),
    [
        ("SU(N)", "(N(N-1)/2 + N)", "{1} + {1,1}", "with a bar it is {0;1,1}"),
        ("SU(N)", r"\overline{\mathbf{\frac{N(N+1)}{2}}}", "{0;2}", "N*(N + 1)/2 is read as {2}"),
        ("SU(N)", "(N^2-1)(N^2-4)/4", "{2;1,1}", "with a bar it is {1,1;2}"),
        ("SO(N)", "symmetric", "{2}", "sym2(vector)"),
        ("Sp(N)", "three-index antisymmetric", "{1,1,1}", "alt3(vector)"),
        ("SO(N)", "(1,1,0,...,0)", "{2,1}", "for these rows write {1,1}"),
    ],
)
def test_a_second_reading_is_named(family, text, expected, other):
    found, (note,) = read(family, text)
    assert found == expected and other in note


@pytest.mark.parametrize(
    ("family", "text", "reason"),
    [
        ("SU(N)", "A", "the adjoint or the antisymmetric"),
        ("SU(N)", "antibar", "the antifundamental or the antisymmetric"),
        ("SO(N)", "S", "the symmetric tensor or a spinor"),
        ("SU(N)", "rank-2 adjoint", "expected an irrep"),
        ("SU(N)", "rank-2 three-index symmetric", "both give a number"),
        ("SU(N)", "99-index symmetric", "past the limit degree"),
        ("SU(N)", "(2,1,1,...,1)", "must follow a 0"),
        ("SU(N)", "[1,0,...,-1,0]", "neither a Dynkin label nor the rows"),
        ("SU(N)", "[1 0...01]", "separate its numbers with commas"),
        ("SU(N)", "[99,0,...,0]", "past the limit degree"),
        ("SO(N)", "[0,...,0,1]", "a spinor, or a tensor with more indices"),
        ("Sp(N)", "[0,...,0,1,0]", "a tensor with more indices"),
        ("SO(2N)", "2^{N-1}", "are no tensors"),
        ("SO(N)", "N(N+1)/2", "without a trace it is {2}"),
        ("Sp(2N)", "N(2N-1) + 2N", "without a trace it is {1,1}"),
        ("Sp(2N)", "N(N+1)/2", "the defining irrep has dimension 2N"),
        ("SO(2N)", "N + N", "has dimension 2N"),
        ("SU(N)", "N*(N^2-1)", "For a tensor product write x"),
        ("SU(N)", "{N}", "expected an irrep"),
        ("SU(N)", "N/0", "as a dimension"),
        ("SU(N)", "((((N-1)^60)^60)^60)^60-1", "as a dimension"),
        ("SU(NM)", "N^2-1", "only NM is named"),
    ],
)
def test_refusals(family, text, reason):
    with pytest.raises(InputError) as error:
        read(family, text)
    assert reason in str(error.value)


@pytest.mark.parametrize(("family", "member"), [("SU(N)", "SU14"), ("SO(N)", "SO17"), ("Sp(N)", "Sp14")])
def test_a_label_with_dots_is_that_of_a_large_member(family, member):
    random, algebra = Random(member), Algebra(member)
    for _ in range(15):
        head = random.choices(range(3), k=3)
        tail = random.choices(range(3), k=2) if family == "SU(N)" else [0, 0]
        text = ",".join(map(str, [*head, 0, "...", *tail]))
        label = head + [0] * (algebra.rank - 5) + tail
        assert GeneralAlgebra(family).rep(f"[{text}]").at(int(member[2:])) == algebra.from_label(label).as_sum()


@pytest.mark.parametrize("family", ["SU(N)", "SO(N)", "Sp(N)", "SO(2N+1)", "Sp(2N)", "SU(N-1)"])
def test_a_printed_dimension_reads_back_up_to_conjugation(family):
    algebra = GeneralAlgebra(family)
    for diagram in diagrams_up_to(algebra.factor.family, 4):
        irrep = algebra.rep(diagram)
        with notes.silenced():
            assert algebra.rep(str(irrep.dim)) in (irrep, irrep.conjugate), diagram


def test_a_dimension_that_two_irreps_share_is_refused():
    algebra = GeneralAlgebra("SU(N)")
    assert algebra.rep("{4,2,1}").at(9).dim == algebra.rep("{3,3;1}").at(9).dim
    with pytest.raises(AmbiguousError, match=r"\{4,2,1\} or \{3,3;1\}"):
        algebra.rep(str(algebra.rep("{3,3;1}").dim))
