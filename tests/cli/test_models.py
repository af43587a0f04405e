"""The command `model` and `find --anomaly-free`, model files, and models in specs."""

import csv
import io
import subprocess
import sys
import tomllib

import pytest

from lietables import Database, generate, merge, verify
from lietables.render.latex import run_pdflatex
from support import batch, cli, output, record, refusal, require

FILE = """\
title = "Modèle standard"
gauge = "SU3xSU2xU1"
fermions = { q = "3(3,2)(1/6)", uc = "3(3bar,1)(-2/3)", dc = "3(3bar,1)(1/3)", l = "3(1,2)(-1/2)", ec = "3(1,1)(1)" }
scalars = { H = "(1,2)(1/2)" }
"""
SPEC = r"""
[[model]]
base = "sm"
name = "sm"
operators = 6
by_fields = 6

[[model]]
name = "odd"
title = '<script> & \input{x} 100%'
gauge = "SO4xU1xU1"
superfields = { "χ'" = "1000000([1,1])(0)(0)", "e+" = "([0,0])(1)(1)", phi_R_2 = "2([1,0])(-1)(0)" }
global.R = { order = 4, charges = { "χ'" = 1 } }
operators = 7
by_fields = 5

[[model]]
gauge = "G2"
operators = 5
by_fields = true

[[algebra]]
name = "SU5"
anomaly_free = [{ families = 3 }, { max_dim = 5 }]
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("models")
    (folder / "spec.toml").write_text(SPEC)
    generate(folder / "spec.toml", folder / "a.h5", jobs=1)
    return folder


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_file_in_any_ordinary_encoding(tmp_path, encoding):
    (tmp_path / "sm.toml").write_bytes(FILE.replace("\n", "\r\n").encode(encoding))
    found = record(f"model {tmp_path / 'sm.toml'} --operators 6")
    assert (found["title"], found["anomaly_free"], found["operators"]) == (
        "Modèle standard",
        True,
        {"5": 12, "6": 3045},
    )
    assert (found["b"], found["B"][0]) == (["-7", "-19/6", "41/6"], ["-26", "9/2", "11/6"])
    assert "notes" not in found


def test_a_spec_of_one_model_is_a_model_file(tmp_path):
    (tmp_path / "a.toml").write_text('swap = [126]\n[[model]]\ngauge = "SO10"\nsuperfields = { F = 16, D = "126bar" }')
    assert [row["fields"] for row in record(f"model {tmp_path / 'a.toml'}")["couplings"]] == [{"F": 2, "D": 1}]


@pytest.mark.parametrize(
    ("line", "names"),
    [
        ("SU2xU1 --fermions (2)(1/2) --scalars (3)(1)", ["(2)(1/2)", "(3)(1)"]),
        ("U1 --fermions (1/2)", ["(1/2)"]),
        ("SU2 --fermions 1/2 --scalars 1", ["1/2", "1"]),
        ("SU5 --fermions {1,1} --scalars adjoint", ["10", "24"]),
    ],
)
def test_fields_are_read_together_and_a_charge_is_no_spin(line, names):
    assert [row["name"] for row in record(f"model {line} --table fields")["fields"]] == names


@pytest.mark.parametrize(
    ("line", "fields", "has_note"),
    [("su5", 4, False), ("SU5", 0, True), ("SM", 6, True), ("su5 --scalars 5", 1, True), ("SU5 --scalars 5", 1, False)],
)
def test_a_name_that_is_an_algebra_too(line, fields, has_note):
    found = record(f"model {line} --table fields")
    assert (len(found["fields"]), "notes" in found) == (fields, has_note)


def test_the_text_says_what_is_left_out():
    text = " ".join(output("model U1xU1 --fermions (1)(1)").split())
    assert "Yukawa terms are left out" in text and "U1[1] and U1[2] mix kinetically" in text
    assert "The model is anomalous" in text


def test_global_charges_as_options():
    line = "model U1 --real-scalars S=(0) --charges 'P mod 2: S=1' --table couplings"
    assert [row["global"]["P"] for row in record(line)["couplings"]] == ["1", "0", "1", "0"]
    assert [row["fields"] for row in record(line + " --impose P")["couplings"]] == [{"S": 2}, {"S": 4}]


def test_the_superpotential_is_counted_by_degree():
    found = record("model mssm --impose P --operators 5")
    assert found["superpotential"] == {"1": 0, "2": 1, "3": 27, "4": 220} and found["operators"] == {"5": 220}


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("model SU5 --real-scalars X=10", "real scalar X is in the 10, which is complex"),
        ("model SU2 --real-scalars X=2", "pseudoreal"),
        ("model SU5 --fermions 10 --scalars H=(1,2)(1/2)", "the field H"),
        ("model SU5 --fermions 16", "the fermions '16'"),
        ("model SU5 --superfields 5 --scalars H=5", "H is a scalar"),
        ("model SU5 --fermions H=5 --scalars H=5", "called H"),
        ("model SU5 --fermions H*=5", "'H*' cannot name"),
        ("model sm --operators 99", "limit dimension=20"),
        ("model sm --normalisation 1,2", "one factor for each U(1)"),
        ("model sm --normalisation 0", "positive"),
        ("model sm --impose X", "the symmetries are: B, L"),
        ("model sm --charges 'X: t=1'", "no field t"),
        ("model sm --charges 'X mod 2: q=1/3'", "is whole"),
        ("model sm --charges X", "--charges is written"),
        ("model su5 --charges 'X: Sigma=1'", "real scalar Sigma"),
        ("model SU3 --by-fields", "needs a dimension"),
        ("model nmssm", "no shipped model"),
        ("model missing.toml", "cannot read missing.toml"),
        ("find SU5 --families 3", "go with --anomaly-free"),
        ("find SU5 --anomaly-free --dim 5", "filter"),
        ("find SO10 --anomaly-free --families 1 --under SU5", "not under SU(5)"),
    ],
)
def test_refusals_name_their_cause(line, cause):
    assert cause in refusal(line)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('gauge = "SU3"\nfermion = "3"', "did you mean 'fermions'"),
        ('fermions = "3"', "needs its gauge algebra"),
        ('gauge = "SU3"\nfermions = { q = 1.5 }', "the field q must be"),
        ('gauge = "SU3"\nfermions = [1, 1]', "use quotes"),
        ('gauge = "SU3"\noperators = "six"', "a whole number"),
        ('gauge = "SU3"\nglobal = { B = 1 }', "global symmetry B"),
        ("gauge = “SU3”", "straight quotes"),
    ],
)
def test_mistakes_in_a_file(tmp_path, text, cause):
    (tmp_path / "a.toml").write_text(text)
    message = refusal("model", tmp_path / "a.toml")
    assert cause in message and "a.toml" in message


@pytest.mark.parametrize(
    "line", ["model sm --by-fields", "model G2 --operators 5", "find SU5 --anomaly-free --families 3"]
)
def test_stored_answers_are_the_computed_ones(folder, line):
    stored = record(f"{line} --db {folder / 'a.h5'} --stored-only")
    assert stored == record(f"{line} --compute") | {"source": "stored"}


def test_big_numbers_and_odd_names_are_stored(folder):
    keys = tomllib.loads(SPEC)["model"][1]
    stored = Database(folder / "a.h5", stored_only=True).model(keys)
    computed = Database(compute=True).model(keys)
    assert stored.operators[7] > 2**64
    assert vars(stored) == vars(computed) | {"source": "stored"}
    assert "<script>" not in stored._repr_html_() and str(stored.operators[7]) in stored._repr_html_()


def test_what_is_not_stored(folder):
    assert cli(f"model sm --operators 7 --db {folder / 'a.h5'} --stored-only").status == 1


@pytest.mark.slow
def test_a_stored_model_needs_no_heavy_library(folder):
    script = f"""
import sys
import tomllib
from lietables.cli.main import run
assert run(["traces", "G2"]) == run(["find", "SU3", "--dim", "8"]) == 0
assert not [name for name in sys.modules if "algebra.models" in name]
assert run(["model", "sm", "--by-fields", "--db", {str(folder / "a.h5")!r}, "--stored-only"]) == 0
assert not {{"numba", "pandas", "jinja2", "matplotlib", "flint"}} & set(sys.modules)
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


@pytest.mark.slow
def test_the_file_verifies_merges_and_exports(folder):
    assert verify(folder / "a.h5").problems == []
    merge([folder / "a.h5", folder / "a.h5"], folder / "b.h5")
    assert Database(folder / "b.h5").info()["digest"] == Database(folder / "a.h5").info()["digest"]
    rows = csv.DictReader(io.StringIO(output("export", "contents", "model sm", "--db", folder / "b.h5")))
    assert sum(int(row["number"]) for row in rows) == 12 + 3045


@pytest.mark.slow
def test_the_appendix_and_the_atlas_keep_text_as_text(folder):
    output("render", folder / "spec.toml", "--db", folder / "a.h5", "-o", folder / "out")
    page = (folder / "out" / "model-odd" / "fields.html").read_text()
    assert "&lt;script&gt; &amp;" in page
    require("pdflatex")
    assert "Overfull" not in run_pdflatex(folder / "out", "lietables-appendix")


def test_in_a_batch():
    model, search = batch([["model", "su5", "--table", "beta"], ["find", "SU6", "--anomaly-free"]])
    assert model["b"] == ["-40/3"] and search["matches"][0]["text"] == "2(6bar) + 15"


def test_the_shipped_models_are_stored():
    for name in ("sm", "mssm", "su5", "so10", "pati-salam"):
        assert record(f"model {name} --by-fields --stored-only")["anomaly_free"]
