"""Identities and bases as tables: from a spec to a file, and back out as answers and pages."""

import numpy as np
import pytest

from lietables import Database, InputError, generate, verify
from lietables.algebra.colour.evaluation import defined_diagram
from lietables.generator.spec import parse_spec
from lietables.store.layout import text_column
from lietables.subjects.colour.lookup import COLOUR, keyed
from lietables.subjects.registry import kinds
from support import output

SPEC = """
[[colour]]
list = ["T(a,b,c,e,a,b,c)[m,n]", "d(a,b,c)*d(a,b,c)", "dR(a,b,c)*dR(a,b,c)", "tr(a,b,c)/(CR - CA/2)", "tr(a,b,a,b)"]

[[colour]]
list = ["T(a)[i,j]*T(a)[k,l]", "1/d33RR"]
at = ["SU(N)", "SU3"]

[[bases]]
at = ["Sp(N)", "SU3"]
partons = [[2, 1], [0, 4]]
"""


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    folder = tmp_path_factory.mktemp("colour")
    (folder / "spec.toml").write_text(SPEC)
    generate(folder / "spec.toml", folder / "a.h5", jobs=1)
    return folder / "a.h5"


@pytest.mark.parametrize(
    "text",
    [
        "T(x,y,z,a,x,y,z)[c,b]",
        "d(x,y,z)*d(x,y,z)",
        "tr(z,y,x)/(CR - CA/2)",
        "T(g)[l,k]*T(g)[a,b]",
        "2*tr(a,b,a,b)/NR - dR(a,b,c)^2",
    ],
)
def test_a_stored_answer_is_the_computed_one_in_any_indices(path, text):
    stored = Database(path, stored_only=True).colour(text, "SU3")
    assert stored.source == "stored" and stored == Database(compute=True).colour(text, "SU3")


@pytest.mark.parametrize("algebra", ["Sp(N)", "SU3"])
def test_a_stored_basis_is_the_computed_one(path, algebra):
    stored = Database(path, stored_only=True).colour_basis(algebra, 2, 1)
    computed = Database(compute=True).colour_basis(algebra, 2, 1)
    assert (stored.tensors, stored.matrix, stored.rank) == (computed.tensors, computed.matrix, computed.rank)
    assert stored._repr_latex_() == computed._repr_latex_() and r"\delta" in stored._repr_latex_()


def test_the_file_verifies_and_exports(path):
    verify(path)
    rows = output("export", "identities", "--db", path, "--format", "csv")
    assert '"d(a,b,c)*d(a,b,c)",4*d33VV/I2V**2' in rows and "SU(3),1/d33RR,6/5" in rows
    assert "<c1|c1>,19/6" in output("export", "bases", "--db", path, "--format", "csv")


@pytest.mark.slow
def test_a_row_in_another_right_form_verifies_and_a_wrong_one_does_not():
    first = "dR(a,b,c,e)*dA(a,b,g,h)*dA(c,g,i,j)*dA(e,h,i,j)"
    definitions = f"d4444RAAA_12edb88f={first};d4444RAAA_551cd471=dR(a,b,c,e)*dA(a,b,g,h)*dA(c,e,i,j)*dA(g,h,i,j)"
    zero = (
        "-312671*CA**4*d44RA/20736 + 2127979*CA**2*d444RAA/28800 - 22478387*CA*d644ARA/45360 - 56*d664AAR"
        " - 2621*d844ARA/8 + 208981*d44RA*d44AA/(432*NA) + 17263*d4444RAAA_12edb88f/160 - 95*d4444RAAA_551cd471/4"
    )
    key, _ = keyed(defined_diagram(first))
    rows = [f"{zero} + d4444RAAA_12edb88f", f"{zero} - d4444RAAA_12edb88f", "?"]
    block = {"key": np.array([key] * 3), "expression": text_column(rows), "definitions": text_column([definitions] * 3)}
    assert kinds()["colour"].faults(COLOUR, {}, block).tolist() == [False, True, True]


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ('[[colour]]\nlist = ["T(a,a,a)"]', "index a appears 3"),
        ('[[colour]]\nmax_vertices = 4\nat = "SU3"', "goes with a list"),
        ('[[colour]]\nlist = ["T(a)"]\nat = "SU2xSU2"', "simple"),
        ('[[bases]]\nat = "G2"\npartons = [[1, 1]]', "not in G2"),
        ('[[bases]]\nat = "SU3"\npartons = [1, 1]', "partons lists"),
        ('[[bases]]\nat = "SU3"\npartons = [[1, "a"]]', "whole numbers"),
    ],
)
def test_mistakes_in_a_spec(text, reason):
    with pytest.raises(InputError, match=reason):
        parse_spec(text)
