"""Progress in a log, and workers that start while other threads run."""

import subprocess
import sys
import time

import pytest

from lietables.generator import progress

HOLDING_A_LOCK = """
import sys, threading
from numba.core.compiler_lock import global_compiler_lock
from lietables import generate

def compile_for_ever():
    global_compiler_lock.acquire()
    held.set()
    threading.Event().wait()

held = threading.Event()
threading.Thread(target=compile_for_ever, daemon=True).start()
held.wait()
print(generate(sys.argv[1], sys.argv[2], jobs=2).computed)
"""
NEEDS_KERNELS = """
[[algebra]]
name = ["E7", "E8"]
products = { count = 9 }
"""


def test_a_log_gets_plain_lines(capsys, monkeypatch):
    monkeypatch.setattr(progress, "_SECONDS_BETWEEN_LINES", 0.01)
    with progress.Progress(True, 5) as bar, progress.Progress(True, doing="typesetting") as clock:
        time.sleep(0.02)
        bar.update(2)
        clock.update(0)
    assert [line.partition("00:")[0] for line in capsys.readouterr().err.split("\n")] == [
        "2 of 5 rows, ",
        "typesetting: ",
        "",
    ]


def test_short_work_logs_nothing(capsys):
    with progress.Progress(True, 5) as bar:
        bar.update(5)
    assert capsys.readouterr().err == ""


@pytest.mark.slow
def test_workers_inherit_no_lock_of_another_thread(tmp_path):
    (tmp_path / "spec.toml").write_text(NEEDS_KERNELS)
    words = [sys.executable, "-c", HOLDING_A_LOCK, "spec.toml", "out.h5"]
    done = subprocess.run(words, cwd=tmp_path, capture_output=True, text=True, timeout=150)
    assert (done.returncode, done.stderr) == (0, "") and int(done.stdout) > 50
