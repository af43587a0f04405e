"""A subject is one folder and its lines in the registry: `toy_subject` gets all the rest from that."""

import re
from importlib import import_module
from importlib.util import find_spec

import pytest

from lietables import Database, export_table, generate, render_tables, verify
from lietables.subjects import registry
from lietables.subjects.queries import SubjectQueries
from lietables.subjects.shared.queries import Queries
from support import ROOT, output, record
from toy_subject.query import LevelQueries

SPEC = """
[[algebra]]
name = "SU3"
levels = { list = ["3", "8", "10"] }
"""


def forget_subjects():
    for cached in (registry.commands, registry.kinds, registry.layouts, registry.answers):
        cached.cache_clear()


@pytest.fixture
def toy_file(tmp_path):
    bases = SubjectQueries.__bases__
    registry.SUBJECTS.append("toy_subject")
    SubjectQueries.__bases__ = (LevelQueries, *bases)
    forget_subjects()
    try:
        (tmp_path / "spec.toml").write_text(SPEC)
        generate(tmp_path / "spec.toml", tmp_path / "toy.h5", jobs=1)
        yield tmp_path / "toy.h5"
    finally:
        registry.SUBJECTS.remove("toy_subject")
        SubjectQueries.__bases__ = bases
        forget_subjects()


def test_a_new_subject_is_stored_verified_and_looked_up(toy_file):
    report = verify(toy_file)
    assert (report.rows, report.problems) == (3, [])
    with Database(toy_file) as db:
        assert db.level("SU3", r"\mathbf{10}") == (3, "stored")
        assert db.level("SU3", "27") == (4, "computed")


def test_a_new_subject_has_its_command(toy_file):
    assert record(f"level SU3 8 --db {toy_file}") == {"level": 2, "source": "stored"}
    assert re.search(r"^  level +The sum of", output("--help"), re.MULTILINE)


def test_a_new_subject_is_exported(toy_file):
    assert export_table("levels", "SU3", db=toy_file).split() == ["name,level", "3,1", "8,2", "10,3"]


def test_a_new_subject_is_in_the_appendix_and_the_atlas(toy_file):
    folder = toy_file.with_name("out")
    render_tables(toy_file.with_name("spec.toml"), folder, db=toy_file, formats=["latex", "html"])
    (table,) = folder.rglob("*SU3-levels.tex")
    assert re.search(r"\\lietablesirrep\{10\}\$ & \$?3", table.read_text())
    (page,) = folder.glob("SU3/levels*.html")
    assert page.name in (folder / "SU3" / "index.html").read_text()
    assert "<b>10</b></a><td>3" in page.read_text()


def test_every_folder_of_a_subject_is_registered():
    folders = {path.parent.name for path in (ROOT / "subjects").glob("*/__init__.py")} - {"shared"}
    assert {subject.rpartition(".")[2] for subject in registry.SUBJECTS} == folders


def test_the_database_has_the_queries_of_every_subject():
    modules = [import_module(f"{subject}.query") for subject in registry.SUBJECTS if find_spec(f"{subject}.query")]
    classes = [value for module in modules for value in vars(module).values() if isinstance(value, type)]
    queries = [value for value in classes if issubclass(value, Queries)]
    assert len(queries) >= len(modules) and all(issubclass(Database, value) for value in queries)


def test_every_layout_is_of_a_kind_of_table():
    assert set(registry.layouts()) <= set(registry.kinds())
