import csv
import io
import json
import re

import pytest

from lietables.algebra import Algebra
from lietables.generator import generate
from lietables.sheets.escaping import spreadsheet_safe
from support import ROOT, output

FILE = ROOT / "tests" / "data" / "format-1.h5"
TABLES = [
    "irreps E8",
    "products SU3",
    "branchings SU3",
    "subalgebras SU3",
    "plethysms SU3",
    "indices SU3",
    "traces SU3",
]
TABLES += ["contractions SU3", "clebsch SU3", "clebsch G2", "colour", "nuclei", "schur 'outer products'"]


@pytest.mark.slow
@pytest.mark.parametrize("table", TABLES)
def test_three_formats_have_the_same_rows_and_no_formula(table):
    texts = {form: output(f"export {table} --db '{FILE}' --format {form}") for form in ("csv", "json", "mathematica")}
    _, *rows = csv.reader(io.StringIO(texts["csv"]))
    assert (
        len(rows) == len(json.loads(texts["json"])["rows"]) == len(re.findall(r"^<\|", texts["mathematica"], re.M)) > 0
    )
    assert texts["mathematica"].count("<|") == texts["mathematica"].count("|>")
    assert not [cell for row in rows for cell in row if re.match(r"[=+@\t\r]|-(?!\d+$)", cell)]


@pytest.mark.parametrize("form", ["csv", "json", "mathematica"])
def test_big_integers_stay_exact(form):
    assert re.search(rf"[ ,]{2**120},", output("export", "irreps", "E8", "--db", FILE, "--format", form))


@pytest.mark.slow
def test_exported_products_read_back(tmp_path):
    generate(ROOT / "tests" / "data" / "every-kind.toml", tmp_path / "a.h5", jobs=1)
    output("export", "products", "SU3", "--db", tmp_path / "a.h5", "-o", tmp_path / "é a.csv")
    rows = list(csv.DictReader(io.StringIO((tmp_path / "é a.csv").read_text())))
    assert len(rows) == 16
    assert all(Algebra("SU3").rep(row["product"]) == Algebra("SU3").rep(row["result"]) for row in rows)


@pytest.mark.parametrize("cell", ["=1+1", "+A1", "-A1", "@SUM(A1)", "\t=1", "-1/2"])
def test_cells_that_a_spreadsheet_would_evaluate(cell):
    assert spreadsheet_safe(cell)[0] in "' " and spreadsheet_safe(cell).endswith(cell)


def test_json_says_what_the_symbols_mean():
    assert "2T(R)" in json.loads(output("export indices G2 --format json"))["legend"]
