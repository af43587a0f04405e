"""Specs with isoscalar factors and with product algebras: what is stored, found again, and printed."""

import csv
import io

import pytest

from lietables import Database, NotStoredError, generate
from lietables.render.latex import run_pdflatex
from support import output, record, refusal, require

SPEC = """
[[algebra]]
name = "SO10"
clebsch = ["16 x 16"]
isoscalars = [
    { under = ["Pati-Salam", "SM"], list = ["16 x 16"] },
    { under = "SU5xU1", list = ["16 x 10"], into = ["16bar"] },
]

[[algebra]]
name = "SO8"
isoscalars = { under = "SU3", list = ["8v x 8s"] }

[[algebra]]
name = "SU3"
clebsch = { list = ["8 x 8"], phases = "de-swart" }

[[algebra]]
name = "Pati-Salam"
irreps = { max_dim = 8 }
products = { count = 3 }
subalgebras = true
branchings = { to = "SM", list = ["(4,2,1)"] }
isoscalars = { under = "SM", list = ["(4,2,1) x (4bar,1,2)"] }

[[algebra]]
name = "SM"
irreps = ["(3,2)(1/6)"]
indices = ["(3,2)(1/6)"]
products = ["(3,2)(1/6) x (1,2)(-1/2)"]
clebsch = ["(3,2)(1/6) x (1,2)(-1/2)"]
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    path = tmp_path_factory.mktemp("couplings")
    (path / "spec.toml").write_text(SPEC)
    generate(path / "spec.toml", path / "a.h5", jobs=1)
    return path


@pytest.mark.slow
@pytest.mark.parametrize(
    "line",
    [
        "clebsch SO10 16 16 --under Pati-Salam SM",
        "clebsch SO10 16 16 --under Pati-Salam SM --into 120",
        "clebsch SO10 16 10 --under SU5xU1 --into 16bar",
        "clebsch SO8 8v 8s --under SU3",
        "clebsch Pati-Salam (4,2,1) (4bar,1,2) --under SM",
        "clebsch SM (3,2)(1/6) (1,2)(-1/2)",
        "clebsch SU3 8 8 --phases de-swart",
        "irreps Pati-Salam --max-dim 8",
        "indices SM (3,2)(1/6)",
        "product SM (1,2)(-1/2) (3,2)(1/6)",
        "branch Pati-Salam (4,2,1) SM",
    ],
)
def test_what_is_stored_is_what_is_computed(folder, line):
    stored = record(f"{line} --db {folder / 'a.h5'} --stored-only")
    assert stored == record(f"{line} --compute") | {"source": "stored"}


@pytest.mark.slow
def test_a_part_of_a_product_does_not_pass_for_the_whole(folder):
    with pytest.raises(NotStoredError):
        Database(folder / "a.h5", stored_only=True).isoscalars("SO10", "16", "10", "SU5xU1")
    with pytest.raises(NotStoredError):
        Database(folder / "a.h5", stored_only=True).isoscalars("SO10", "16", "16", "SM")


def test_an_export_has_every_factor(folder):
    text = output("export", "isoscalars", "SO10", "Pati-Salam", "SM", "--db", folder / "a.h5")
    squares = [row["signed_square"].strip() for row in csv.DictReader(io.StringIO(text))]
    assert squares == [row["signed_square"] for row in record("clebsch SO10 16 16 --under Pati-Salam SM")["factors"]]


@pytest.mark.slow
def test_the_print(folder):
    output("render", folder / "spec.toml", "--db", folder / "a.h5", "--format", "latex", "-o", folder / "tex")
    spinors = (folder / "tex" / "SO10-clebsch-16x16.tex").read_text()
    # The 10, 120 and 126 have 1, 1 + 4 and 1 + 1 + 3 states of dominant weight.
    assert spinors.count(r"\lietablesequation") == 11 and "dominant weight" in spinors
    assert r"$\overline{126}$" in spinors
    assert "|-" not in spinors and ",-" not in spinors and spinors.count("{|") == spinors.count("|")
    octets = (folder / "tex" / "SU3-clebsch-8x8.tex").read_text()
    assert "$(Y_1,I_1)$" in octets and "de Swart" in octets
    require("pdflatex")
    assert "Overfull" not in run_pdflatex(folder / "tex", "lietables-appendix")


def test_the_atlas_has_all_states(folder):
    output("render", folder / "spec.toml", "--db", folder / "a.h5", "--format", "html", "-o", folder / "site")
    assert len((folder / "site" / "SO10" / "clebsch-16x16.csv").read_text().splitlines()) == 1 + 256
    assert "Complete to dimension 8" in (folder / "site" / "SU4xSU2xSU2" / "reductive_irreps.html").read_text()


@pytest.mark.parametrize(
    ("name", "table", "complaint"),
    [
        ("SU5", 'isoscalars = ["5 x 5"]', "under ="),
        ("SU5", 'isoscalars = { under = "SM", list = ["5 x 5"], into = ["24"] }', "in none of the products"),
        ("SU5", 'clebsch = { list = ["5 x 5"], phases = "de-swart" }', "do not apply to SU(5)"),
        ("E8", 'isoscalars = { under = "SO16", list = ["248 x 3875"] }', "--limit"),
        ("SM", "traces = true", "needs a simple algebra"),
        ("SM", "products = { count = 3, symmetry = true }", "unknown key 'symmetry'"),
        ("SM", 'irreps = ["(1,1)(1/100000000000000000000)"]', "can only be queried"),
        ("U1", "irreps = { count = 3 }", "give a list"),
        ("SM..SU5", "irreps = { count = 3 }", "range"),
    ],
)
def test_mistakes_in_a_spec(tmp_path, name, table, complaint):
    (tmp_path / "a.toml").write_text(f'[[algebra]]\nname = "{name}"\n{table}\n')
    assert complaint in refusal("generate", tmp_path / "a.toml", "-o", tmp_path / "a.h5")
