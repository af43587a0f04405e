"""The package as users get it: built into a wheel, installed elsewhere, read-only."""

import os
import re
import shutil
import subprocess
import sys
import sysconfig
import venv
import zipfile
from pathlib import Path

import pytest

from support import ROOT, SMALL_SPEC, packaged

pytestmark = pytest.mark.slow

USERS_PROGRAM = """\
import lietables
from lietables import Database, export_table

reveal_type(Database().irrep("SU5", "10").casimir)
reveal_type(lietables.render_tables("appendix", "out"))
count: int = export_table("products", "G2")
lietables.Databse()
"""


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    source = tmp_path_factory.mktemp("source")
    for name in packaged():
        if (ROOT / name).is_dir():
            shutil.copytree(ROOT / name, source / name, ignore=shutil.ignore_patterns("__pycache__"))
        else:
            shutil.copy(ROOT / name, source)
    files = {f"lietables/{path.relative_to(source)}" for path in source.rglob("*.*")}
    shutil.copytree(ROOT / "tools", source / "tools")
    for name in ("pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, source)
    subprocess.run(
        [sys.executable, "-m", "build", "--wheel", "--no-isolation"], cwd=source, check=True, capture_output=True
    )
    return next(source.glob("dist/*.whl")), files


def test_the_wheel_has_every_file_and_nothing_else(built):
    wheel, files = built
    assert {name for name in zipfile.ZipFile(wheel).namelist() if ".dist-info/" not in name} == files


def test_it_works_outside_the_checkout_with_nowhere_to_cache(built, tmp_path):
    zipfile.ZipFile(built[0]).extractall(tmp_path / "site")
    (tmp_path / "spec.toml").write_text(SMALL_SPEC)
    # A file in the place of each cache folder stops even root from writing there.
    for path in [tmp_path / "site" / "lietables" / "algebra" / "characters" / "__pycache__", tmp_path / "home"]:
        path.touch()
    environment = {"PYTHONPATH": str(tmp_path / "site"), "HOME": str(tmp_path / "home"), "PATH": os.defpath}
    script = f"""
from lietables.cli import main
from lietables.algebra.characters.engine import engine
assert main.__file__.startswith({str(tmp_path)!r})
for line in ["product E6 27 27 --stored-only", "generate spec.toml -o a.h5", "render spec.toml --db a.h5 -o out"]:
    assert main.run(line.split()) == 0
engine.mode = "compiled"
main.run("product G2 7 7 --compute".split())
"""
    done = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert done.stdout.startswith("27bar + 351bar + 351'bar\n") and done.stdout.endswith("1 + 7 + 14 + 27\n")
    assert {"index.html", "lietables-appendix.tex", "lietables.sty"} <= {
        path.name for path in (tmp_path / "out").rglob("*")
    }


@pytest.fixture(scope="module")
def editable_wheel(built):
    """What `pip install --editable` would unpack, for the same copy of the source."""
    source = built[0].parent.parent
    script = "from hatchling.build import build_editable; build_editable('editable')"
    subprocess.run([sys.executable, "-c", script], cwd=source, check=True, capture_output=True)
    return next(source.glob("editable/*.whl"))


@pytest.mark.parametrize("install", ["wheel", "editable"])
def test_a_users_mypy_sees_our_types(built, editable_wheel, tmp_path, tmp_path_factory, install):
    environment = tmp_path / "environment"
    venv.create(environment)
    packages = Path(sysconfig.get_path("purelib", "venv", {"base": str(environment)}))
    zipfile.ZipFile(built[0] if install == "wheel" else editable_wheel).extractall(packages)
    (tmp_path / "program.py").write_text(USERS_PROGRAM)
    options = ["--strict", "--config-file=", f"--cache-dir={tmp_path_factory.getbasetemp() / 'mypy'}"]
    done = subprocess.run(
        [sys.executable, "-m", "mypy", *options, "--python-executable", environment / "bin" / "python", "program.py"],
        cwd=tmp_path,
        env={"PATH": os.defpath},
        capture_output=True,
        text=True,
    )
    assert re.findall(r'Revealed type is "(.*)"', done.stdout.replace("builtins.", "")) == [
        "fractions.Fraction",
        "list[pathlib.Path]",
    ], done.stdout + done.stderr
    errors = re.findall(r"^(\S+): error: .*\[([\w-]+)\]$", done.stdout, re.MULTILINE)
    assert errors == [("program.py:6", "assignment"), ("program.py:7", "attr-defined")], done.stdout
