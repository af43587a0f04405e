"""`Database`: the shipped file, what a lookup may import, and files of every format version."""

import subprocess
import sys
from fractions import Fraction
from random import Random

import pytest

from lietables.algebra import Algebra, NoSuchIrrepError
from lietables.lookup import Database, NotStoredError
from lietables.store.layout import FORMAT_VERSION, SHIPPED_FILE
from support import FAMILIES, ROOT, cli, output, random_irreps, record


def test_what_is_not_stored_is_computed_and_says_so():
    assert (record("product SU3 8 8")["source"], record("product SU3 8 8 --compute")["source"]) == (
        "stored",
        "computed",
    )
    assert cli("product SU40 40 40").err == ""
    done = cli("product SU40 40 40 --verbose")
    assert (done.status, done.out.strip()) == (0, "780 + 820") and "computed" in done.err
    assert cli("product SU40 40 40 --stored-only").status == 1


def test_not_tabulated_differs_from_no_such_irrep():
    db = Database(stored_only=True)
    with pytest.raises(NotStoredError):
        db.irrep("SU5", "9,9,9,9")
    with pytest.raises(NoSuchIrrepError):
        db.irrep("SU5", "11")


@pytest.mark.slow
@pytest.mark.parametrize("name", FAMILIES)
def test_stored_answers_are_the_computed_ones(name):
    stored, computed, random = Database(), Database(compute=True), Random(name)
    for a, b in zip(*[random_irreps(name, random, 6, among=6 if name == "E8" else 20) for _ in "ab"], strict=True):
        embedding = random.choice(Algebra(name).subalgebras())
        for method, arguments in (("product", (a, b)), ("branch", (a, embedding)), ("plethysm", (a, "alt2"))):
            assert str(getattr(stored, method)(name, *arguments)) == str(getattr(computed, method)(name, *arguments))
        assert stored.irrep(name, a).casimir == a.casimir


@pytest.mark.slow
def test_a_stored_lookup_imports_nothing_heavy():
    script = """
import sys
from lietables.cli.main import run
for line in ["product E6 27 27", "irrep SU5 10", "branch SO10 16 SU5xU1", "plethysm E6 27 sym3", "indices E8 248"]:
    assert run([*line.split(), "--stored-only"]) == 0
assert not {"numba", "pandas", "jinja2", "matplotlib", "numpy.ma"} & set(sys.modules)
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


def test_data_frames_keep_big_integers_exact():
    db = Database()
    frame = db.irreps("E8", max_dim=10**22)
    assert frame["dim"].iloc[-1] > 2**64
    assert frame["dim"].tolist() == [irrep.dim for irrep in Algebra("E8").irreps(10**22)]
    assert db.irreps("SU3", max_dim=3)["casimir"].tolist() == [0, Fraction(4, 3), Fraction(4, 3)]
    assert db.products("G2").iloc[0].tolist() == ["7", "7", "1 + 7 + 14 + 27"]
    assert db.branchings("G2", "SU3").iloc[0].tolist() == ["7", "1 + 3 + 3bar"]


def test_searches_say_how_complete_they_are():
    db = Database()
    singlets = db.find_branchings("SO10", "(1,1)(0)", "SM", max_dim=130)
    assert dict(zip(singlets["name"], singlets["multiplicity"], strict=True)) == {
        "1": 1,
        "16": 1,
        "16bar": 1,
        "45": 2,
        "54": 1,
        "126": 1,
        "126bar": 1,
    }
    assert singlets.attrs["complete_to"] == {"SO(10)": 130}
    pairs = db.find_products("SU3", "8", max_dim=8)
    irreps = Algebra("SU3").irreps(8)
    assert {frozenset(x) for x in zip(pairs["left"], pairs["right"], strict=True)} == {
        frozenset([a.name, b.name]) for a in irreps[1:] for b in irreps[1:] if "8" in a * b
    }
    assert db.find_irreps(dim=56, reality="pseudoreal", max_rank=7)["algebra"].tolist() == [
        "SU(2)",
        "Sp(4)",
        "Sp(6)",
        "E7",
    ]


@pytest.mark.slow
def test_the_shipped_file_is_large_enough_and_small_enough():
    counts = Database().info()["counts"]
    assert counts["irreps"] >= 50_000 and counts["products"] >= 50_000 and counts["branchings"] >= 15_000
    assert (ROOT / SHIPPED_FILE).stat().st_size <= 20e6
    db = Database(stored_only=True)
    for algebra in map(Algebra, ["SU16", "SO31", "Sp30", "SO30", "E8", "G2"]):
        assert all(db.branch(algebra, algebra.defining, x).dim == algebra.defining.dim for x in algebra.subalgebras())


@pytest.mark.slow
@pytest.mark.parametrize("version", range(1, FORMAT_VERSION + 1))
def test_files_of_every_format_version_open_whole(version):
    path = ROOT / "tests" / "data" / f"format-{version}.h5"
    assert "ok" in output("verify", path, "--quiet")
    with Database(path, stored_only=True) as db:
        assert db.info()["format_version"] == version
        assert str(db.product("SU3", "8", "8")) == "1 + 2(8) + 10 + 10bar + 27"
        assert str(db.branch("SU3", "3", "SU2xU1")) == "(1)(-2) + (2)(1)"
        assert db.irrep("E8", "1,1,1,1,1,1,1,1").dim == 2**120
        for kind, subject in {(x["kind"], x["subject"]) for x in db.info()["tables"] if x["kind"] != "singlets"}:
            assert len(output("export", kind, subject, "--db", path).splitlines()) > 1
