"""Large requests for general N: they take a shorter way where there is one, or are refused before the work."""

from random import Random

import pytest

from lietables import Database, GeneralAlgebra, LimitError
from lietables.algebra import work
from lietables.algebra.general import Formula, characters, numbers
from lietables.algebra.general.diagrams import diagrams_up_to
from lietables.algebra.limits import limits


@pytest.mark.slow
@pytest.mark.parametrize(
    ("family", "base", "shapes"),
    [
        ("SO", "{7}", [(2,), (1, 1)]),
        ("SO", "{2,2,2,1}", [(2,), (1, 1)]),
        ("Sp", "{4,3}", [(2,), (1, 1)]),
        ("Sp", "{1^7}", [(2,), (1, 1)]),
        ("SU", "{3,1;2,1}", [(2,), (1, 1)]),
        ("SU", "{1^3;4}", [(2,), (1, 1)]),
        ("SO", "N", [(6, 4, 2, 1)]),
        ("Sp", "N", [(4, 4, 2, 2, 1)]),
        ("SU", "sym2 + 2(N) + 1", [(4, 2, 1)]),
        ("SU", "{0;2,1}", [(3, 2)]),
    ],
)
def test_the_shorter_plethysms_are_those_of_characters(family, base, shapes):
    rep = GeneralAlgebra(f"{family}(N)").rep(base)
    for shape in shapes:
        assert rep.plethysm(shape).diagrams == characters.plethysm(family, rep.diagrams, shape)


@pytest.mark.parametrize("family", ["SU", "SO", "Sp"])
def test_a_dimension_prints_as_its_polynomial_factorises(family):
    for diagram in Random(family).sample(diagrams_up_to(family, 7), 12):
        for scale, shift in [(1, 0), (2, 0), (2, 1), (6, -2)]:
            found = numbers.dimension(family, diagram).substituted(scale, shift)
            assert str(found) == str(Formula(found.numerator))
            assert found.at(9) == numbers.dimension_at(family, diagram, 9 * scale + shift)


def test_thin_diagrams_of_fifty_boxes_take_little_work():
    su, so = GeneralAlgebra("SU(N)"), GeneralAlgebra("SO(N)")
    with work.request() as meter:
        assert su.rep("sym50(N)") == su.rep("{50}")
        assert list(su.rep("{50}").branch("SO(N)").counts) == list(so.rep("sym50(N)").counts)
        assert len(so.rep("sym2({25})")) == sum(boxes // 2 + 1 for boxes in range(26))
        assert len(GeneralAlgebra("SO(2N)").rep("{1^50}").branch("U(N)")) == 26**2
    assert meter.spent < limits.work / 50


@pytest.mark.parametrize(
    "request_",
    [
        lambda db: db.plethysm("SU(N)", "adjoint", "sym25"),
        lambda db: db.branch("SU(NM)", "{50}", "SU(N)xSU(M)"),
        lambda db: db.branch("SO(2N)", "{14,12,9,7,5,3}", "U(N)"),
        lambda db: db.product("SU(N)", "adjoint^25"),
        lambda db: db.colour("d33RR", "SU(N)", "{25;25}"),
    ],
)
def test_a_hopeless_request_is_refused_early(request_):
    with work.request() as meter, pytest.raises(LimitError):
        request_(Database(compute=True))
    assert meter.spent < limits.work / 20
