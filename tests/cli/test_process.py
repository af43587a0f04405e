"""The command as a process: terminals, pipes, signals and limits."""

import os
import resource
import signal
import subprocess
import sys

import pytest

from support import COMMAND, process, record, refusal

pytestmark = pytest.mark.slow


def test_a_terminal_that_is_not_utf8():
    for words in (
        ["schur", "--help"],
        ["draw", "young", "3,1"],
        ["irrep", "SU5", "10̅ ∂"],
        ["clebsch", "SU2", "2", "2"],
    ):
        done = process(*words, env=os.environ | {"PYTHONIOENCODING": "ascii", "LC_ALL": "C"})
        assert "Traceback" not in done.stderr and done.returncode == (2 if words[0] == "irrep" else 0)


def test_a_closed_pipe():
    query = subprocess.Popen([*COMMAND, "weights", "E8", "30380"], stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    query.stdout.readline()
    query.stdout.close()
    assert b"Error" not in query.stderr.read() and query.wait() in (0, 1, 141, -signal.SIGPIPE)


def test_ctrl_c_stops_a_long_query_that_shows_progress():
    query = subprocess.Popen([*COMMAND, "product", "E8", "248^38"], stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    assert query.stderr.read(5).strip()
    query.send_signal(signal.SIGINT)
    assert query.wait(timeout=30) == -signal.SIGINT and b"Traceback" not in query.stderr.read()


@pytest.mark.parametrize(
    ("line", "limit"),
    [
        ("algebra SU(1000000)", "rank"),
        ("product E8 248^1000", "power"),
        ("product E8 248^400", "rows"),
        ("product E8 248^46", "work"),
        ("weights E8 9,9,9,9,9,9,9,9", "cells"),
        ("irrep SU5 " + "1" * 100, "digits"),
        ("product SU3 " + "(" * 500 + "3" + ")" * 500, "nesting"),
        ("irreps SU2 --max-dim 1000000000000", "rows"),
    ],
    ids=lambda text: text[:30],
)
def test_limits_under_a_cap_on_memory_and_processor_time(line, limit):
    def cap():
        resource.setrlimit(resource.RLIMIT_DATA, (2**30, 2**30))
        resource.setrlimit(resource.RLIMIT_CPU, (40, 40))

    done = process(*line.split(), preexec_fn=cap)
    assert done.returncode == 2 and f"--limit {limit}=" in done.stderr, done.stderr


def test_limits_can_be_raised_and_do_not_stick(spec):
    assert record("irrep SU131 131 --limit rank=130")["dim"] == 131
    assert "rank" in refusal("irrep SU132 132")
    assert "--limit file_size=" in refusal("check", spec, "--limit", "file_size=10")


def test_a_small_query_needs_no_compiler():
    script = "from lietables.cli.main import run; run('product SO10 126 210 --compute'.split())\n"
    script += "import sys; print('numba' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout.endswith("False\n")
