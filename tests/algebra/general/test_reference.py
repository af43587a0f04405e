"""The reference values, to the letter, both computed and from a swept file."""

import pytest

from lietables import Database, generate
from support import reference


@pytest.fixture(scope="module")
def swept(tmp_path_factory):
    path = tmp_path_factory.mktemp("general") / "general.h5"
    generate("general", path, jobs=1)
    return path


@pytest.fixture(params=["computed", "stored"])
def db(request, swept):
    with Database(swept, compute=request.param == "computed", stored_only=request.param == "stored") as opened:
        yield opened


@pytest.mark.slow
def test_irreps(db):
    for row in reference("general/irreps"):
        found = db.irrep(row["family"], row["irrep"]).record()
        assert {key: found[key] for key in ("dim", "casimir", "dynkin_index")}.items() <= row.items()


@pytest.mark.slow
def test_products_and_plethysms(db):
    for row in reference("general/products"):
        power, bracket, base = row["product"].partition("(")
        if bracket:
            found = db.plethysm(row["family"], base.removesuffix(")"), power)
        else:
            found = db.product(row["family"], row["product"])
        assert str(found) == row["result"]


@pytest.mark.slow
@pytest.mark.parametrize(("family", "irreps"), [("SU(N)", 139), ("SO(N)", 30), ("Sp(N)", 30)])
def test_the_shipped_spec_has_six_boxes_and_three_a_factor(swept, family, irreps):
    stored, computed = Database(swept, stored_only=True), Database(swept, compute=True)
    rows = [row.record() for row in stored.general_irrep_list(family).matches]
    assert len(rows) == irreps and rows == [row.record() for row in computed.general_irrep_list(family).matches]
    small = list(stored.irreps(family, max_boxes=3)["name"])
    for left in small:
        for right in small:
            found, expected = stored.product(family, left, right), computed.product(family, left, right)
            assert (found, found.from_n) == (expected, expected.from_n)


@pytest.mark.parametrize(
    ("family", "rep", "target"),
    [("SU(N+M)", "{2;1}", "SU(N)xSU(M)xU(1)"), ("SU(N)", "{1,1;2}", "SU(N-1)xU(1)"), ("Sp(2N)", "{2,2}", "U(N)")],
)
def test_stored_branchings_keep_their_charges(swept, family, rep, target):
    stored = Database(swept, stored_only=True).branch(family, rep, target)
    assert stored.record() == Database(swept, compute=True).branch(family, rep, target).record()


def test_the_casimir_is_linear_in_n_just_where_upper_and_lower_boxes_balance():
    """The theorem of R. L. Mkrtchyan, arXiv:2506.13062."""
    for row in Database().general_irrep_list("SU(N)").matches:
        is_linear = row.casimir.denominator == 1 and row.casimir.numerator.degree() <= 1
        assert is_linear == (row.rep.as_irrep().diagram.net_boxes == 0), row.rep
