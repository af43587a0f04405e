"""The examples in the manual and in docstrings give what they show."""

import doctest
import os
import re
import subprocess
import sys
from dataclasses import asdict
from importlib import import_module
from pathlib import Path

import pytest

from lietables.algebra.limits import Limits
from lietables.render.latex import run_pdflatex
from support import ROOT, module_name, output, require, source_files

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
MODULES = [module_name(path) for path in source_files() if ">>> " in path.read_text()]


def blocks(page):
    return re.findall(r"^```(\w+) ?(\S*)\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL)


@pytest.mark.slow
@pytest.mark.parametrize("page", list(filter(blocks, PAGES)), ids=lambda page: page.name)
def test_examples(page, tmp_path, monkeypatch):
    """A block with a file name is saved. Commands run in bash, and must print what follows them."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.setenv("LC_COLLATE", "C")
    shown, found = [], []
    for language, name, text in blocks(page):
        if language == "console":
            for command, printed in re.findall(r"^\$ (.*)\n((?:[^$].*\n)*)", text, re.MULTILINE):
                done = subprocess.run(["bash", "-c", command], capture_output=True, text=True)
                shown.append((command, printed))
                found.append((command, done.stderr if done.returncode else done.stdout))
        elif language == "python" and name != "no-run":
            examples = doctest.DocTestParser().get_doctest(text, {}, page.name, None, 0)
            assert examples.examples and not doctest.DocTestRunner().run(examples).failed
        elif "." in name:
            Path(name).write_text(text)
    assert found == shown
    if Path("paper.tex").exists():
        require("pdflatex")
        assert "Overfull" not in run_pdflatex(tmp_path, "paper")


@pytest.mark.slow
@pytest.mark.parametrize("name", MODULES)
def test_docstrings(name):
    results = doctest.testmod(import_module(name))
    assert results.attempted and not results.failed


def test_the_table_of_equivalents_runs():
    lines = re.findall(r"\| `lietables ([^`]*)` \|", (ROOT / "docs" / "equivalents.md").read_text())
    assert len(lines) > 10 and all(map(output, lines))


def test_the_table_of_limits_is_current():
    rows = re.findall(r"^\| `(\w+)` \| (\d+) \|", (ROOT / "docs" / "limits.md").read_text(), re.MULTILINE)
    assert {name: int(value) for name, value in rows} == asdict(Limits())


def test_links_lead_somewhere():
    for page in PAGES:
        for target in re.findall(r"\]\(([\w./-]+\.\w+)(?:#[\w-]+)?\)", page.read_text()):
            assert (page.parent / target).exists(), (page.name, target)


def test_h5dump_reads_the_file():
    words = [require("h5dump"), "-d", "/irreps/E8/dim", ROOT / "tests" / "data" / "format-1.h5"]
    assert str(2**120) in subprocess.run(words, capture_output=True, text=True, check=True).stdout
