"""Requests whose size shows only as they go, or only when they are printed."""

import os
import pty
import subprocess

import pytest

from lietables import Algebra, LimitError, limits
from lietables.algebra import work
from support import COMMAND, cli, refusal


def test_a_power_is_refused_long_before_its_steps_are_spent(monkeypatch):
    with work.request() as whole:
        Algebra("SU3").irrep("27") ** 40
    monkeypatch.setattr(limits, "work", int(0.7 * whole.spent))
    with work.request() as meter, pytest.raises(LimitError, match="at the pace so far"):
        Algebra("SU3").irrep("27") ** 40
    assert meter.spent < 0.25 * limits.work
    monkeypatch.setattr(limits, "work", int(1.1 * whole.spent))
    assert (Algebra("SU3").irrep("27") ** 40).dim == 27**40


@pytest.mark.slow
def test_a_search_that_finds_no_chain_gives_up():
    assert "too many chains" in refusal("branch SU24 24 SU2xSU2xSU2xSU2xSU2xU1xU1 --limit work=1e9")


def test_a_spec_with_too_many_schur_functions_is_refused_unlisted(tmp_path):
    (tmp_path / "spec.toml").write_text('[[schur]]\nproducts = "2..50"')
    assert "past the limit rows" in refusal("generate", tmp_path / "spec.toml", "--dry-run")


def test_a_table_with_too_many_terms_is_not_typeset(tmp_path):
    (tmp_path / "spec.toml").write_text('[[algebra]]\nname = "SU2"\nproducts = { max_dim = 30 }')
    words = ["render", tmp_path / "spec.toml", "-o", tmp_path / "out", "--format", "latex", "--quiet"]
    assert "the number of terms in the table products/SU(2)" in refusal(*words, "--limit", "rows=3000")
    assert not (tmp_path / "out").exists() and cli(*words).status == 0


@pytest.mark.slow
def test_a_terminal_gets_only_the_beginning_of_a_huge_answer():
    words = [*COMMAND, "weights", "SU2", "[60000]"]
    reader, terminal = pty.openpty()
    subprocess.run(words, stdout=terminal, timeout=60)
    os.close(terminal)
    with open(reader, "rb", buffering=0) as screen:
        shown = screen.read(100_000).decode()
    whole = subprocess.run(words, capture_output=True, text=True).stdout
    assert f"the answer has {len(whole) - 1} characters" in shown and len(whole) > 10**6 > 100 * len(shown)
