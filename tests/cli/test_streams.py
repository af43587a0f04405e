"""Encodings, closed streams, long numbers, and what one line of a batch leaves to the next."""

import os
import shlex
import subprocess
import sys

import pytest

from lietables import InputError, export_table, generate, limits
from lietables.store.text_files import decoded
from support import COMMAND, batch, cli

MODELS = """
[[model]]
name = "nuMSM"
gauge = "SU2"
fermions = { "ψ" = "3" }

[[model]]
name = "NuMSM"
gauge = "SU3"
fermions = "8"
"""


@pytest.mark.parametrize("bad", [["--labels", "nope"], ["--nope"], ["--limit", "nope=1"], ["--db"]])
def test_a_line_that_cannot_be_parsed_leaves_nothing_in_force(bad):
    before = limits.work
    failed, later = batch(
        [["product", "SU3", "3", "3", "--limit", "work=1", "-q", *bad], ["product", "SO3", "1", "3^3"]]
    )
    assert "error" in failed and later["dim"] == 27 and later["notes"]
    assert limits.work == before


def test_a_pipe_gets_utf8_whatever_the_locale():
    words = [*COMMAND, "draw", "weights", "SU3", "8", "--format", "svg"]
    usual, western = (
        subprocess.run(words, env=os.environ | {"PYTHONIOENCODING": encoding}, capture_output=True).stdout
        for encoding in ("utf-8", "cp1252")
    )
    assert usual == western and not usual.isascii()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("line", "status", "out", "err"),
    [
        ("batch <&-", 2, "", "lietables: standard input is closed, so there are no queries to read\n"),
        ("product SU2 2 2 >&-", 2, "", "lietables: standard output is closed\n"),
        ("product SO3 1 3 2>&-", 0, "3\n", ""),
    ],
)
def test_a_closed_stream_is_no_crash(line, status, out, err):
    done = subprocess.run(["bash", "-c", f"{shlex.join(COMMAND)} {line}"], capture_output=True, text=True)
    assert (done.returncode, done.stdout, done.stderr) == (status, out, err)


@pytest.mark.parametrize(
    ("data", "text"),
    [
        ("„Maß“".encode("cp1252"), "„Maß“"),
        ("„CAFÉ“ 3 × 3".encode("cp1252"), "„CAFÉ“ 3 × 3"),
        ("3 ⊗ 3 % caf".encode() + b"\xe9", "3 ⊗ 3 % café"),
        ("\ufeff3 × 3 % ".encode() + b"\x81", "3 × 3 % \ufffd"),
    ],
)
def test_windows_1252_whole_or_as_stray_bytes(data, text, caplog):
    assert decoded(data, "paper") == text
    assert "paper, line 1" in caplog.text


def test_a_third_encoding_is_refused():
    with pytest.raises(InputError, match="save it as UTF-8"):
        decoded("「表現」、「群」。".encode("shift-jis"), "paper")


def test_python_prints_numbers_of_any_length():
    script = "from lietables import Database; print(Database().irrep('E8', [10**40] * 8))"
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.stderr == "" and len(done.stdout) > 4800


def test_models_that_differ_only_in_case_share_no_file(tmp_path):
    (tmp_path / "spec.toml").write_text(MODELS)
    done = cli("render", tmp_path / "spec.toml", "-o", tmp_path / "out", "--format", "latex")
    assert done.status == 2 and "'model numsm'; give them names that differ in more than case" in done.err


def test_mathematica_gets_its_own_escapes(tmp_path):
    (tmp_path / "spec.toml").write_text(MODELS.partition('\n[[model]]\nname = "NuMSM"')[0])
    generate(tmp_path / "spec.toml", tmp_path / "out.h5", jobs=1)
    text = export_table("fields", None, db=tmp_path / "out.h5", format="mathematica")
    assert r'"\:03c8"' in text and text.isascii()
