"""Counting steps, stopping a kernel, and a damaged cache of kernels."""

import os
import signal
import subprocess
import sys
import threading

import pytest

from lietables.algebra import Algebra, LimitError, limits, work
from lietables.algebra.characters.engine import engine
from lietables.algebra.characters.products import irrep_product
from support import cli, refusal

KERNEL = """
import numpy
from lietables.algebra.characters.kernel_parts import kernel

@kernel
def double(x):
    return 2 * x

def attempt():
    again = kernel(double.py_func)
    assert again(21) == 42
    return sum(again.stats.cache_hits.values())
"""
DAMAGE = """
import os
from pathlib import Path
from doubling import attempt

def flipped(data):
    middle = data.index(b"ELF") + 200 if b"ELF" in data else len(data) // 2
    return data[:middle] + bytes(byte ^ 1 for byte in data[middle : middle + 50]) + data[middle + 50 :]

assert (attempt(), attempt()) == (0, 1)
for suffix in ("nbc", "nbi"):
    (path,) = Path("cache").rglob(f"doubling*.{suffix}")
    for damage in (lambda data: b"", lambda data: data[: len(data) // 2], lambda data: b"garbage" * 99, flipped):
        path.write_bytes(damage(path.read_bytes()))
        assert (attempt(), attempt()) == (0, 1), suffix
    # A folder in its place can be neither read nor replaced, even by root.
    path.unlink()
    path.mkdir()
    assert (attempt(), attempt()) == (0, 0), suffix
    path.rmdir()
    assert (attempt(), attempt()) == (0, 1), suffix
"""


@pytest.mark.slow
def test_a_damaged_or_unwritable_cache_costs_only_a_compilation(tmp_path):
    (tmp_path / "doubling.py").write_text(KERNEL)
    (tmp_path / "damage.py").write_text(DAMAGE)
    environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path / "cache")}
    done = subprocess.run([sys.executable, "damage.py"], cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")


FULL_DISK = """
from numba.core.caching import IndexDataCacheFile

def fail(*_):
    raise OSError(28, "No space left on device")

IndexDataCacheFile._save_data = fail
"""


@pytest.mark.slow
def test_a_failed_write_never_brings_back_the_kernel_of_an_older_source(tmp_path):
    def scaled(start=""):
        script = f"{start}\nfrom doubling import double\nprint(double(21))"
        environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path / "cache"), "PYTHONDONTWRITEBYTECODE": "1"}
        return subprocess.run([sys.executable, "-c", script], cwd=tmp_path, env=environment, capture_output=True).stdout

    (tmp_path / "doubling.py").write_text(KERNEL)
    assert scaled() == b"42\n"
    (tmp_path / "doubling.py").write_text(KERNEL.replace("2 * x", "30 * x"))
    assert (scaled(FULL_DISK), scaled()) == (b"630\n", b"630\n")
    assert scaled("import numba.core.caching; del numba.core.caching.CompileResultCacheImpl") == b"630\n"


@pytest.mark.parametrize(("error", "status"), [(EOFError, 1), (KeyboardInterrupt, 130)])
def test_only_ctrl_c_is_called_an_interruption(error, status, monkeypatch):
    def fail(*_):
        raise error

    monkeypatch.setattr("lietables.subjects.products.lookup.product", fail)
    done = cli("product SU3 3 3")
    assert done.status == status
    assert ("interrupted" in done.err) == (error is KeyboardInterrupt)


@pytest.mark.slow
def test_ctrl_c_stops_a_kernel_in_python(monkeypatch):
    monkeypatch.setattr(limits, "work", 10**15)  # the product would take minutes
    irrep = Algebra("E8").irrep([1, 0, 0, 1, 0, 1, 1, 1])
    finished = threading.Event()

    def interrupt(meter):
        while not finished.wait(0.02):
            if meter.running and meter.expected > 10**9:
                signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)
                return

    with work.request() as meter, pytest.raises(KeyboardInterrupt):
        threading.Thread(target=interrupt, args=[meter]).start()
        try:
            irrep * irrep
        finally:
            finished.set()
    assert not [thread for thread in threading.enumerate() if thread.name.startswith("ThreadPool")]


@pytest.mark.parametrize("threads", [1, 2])
def test_a_kernel_that_runs_out_of_steps_gives_no_result(threads, monkeypatch):
    monkeypatch.setattr(engine, "mode", "compiled")
    monkeypatch.setattr(engine, "threads", threads)
    left, right = Algebra("F4").irrep([2, 1, 1, 2]), Algebra("F4").irrep([1, 2, 2, 1])
    for _ in range(2):  # the second time, with the weights cached, all the steps are the product's
        irrep_product.cache_clear()
        with work.request() as meter:
            expected = left * right
    irrep_product.cache_clear()
    for share in (0.5, 0.9):
        monkeypatch.setattr(limits, "work", int(share * meter.spent))
        with pytest.raises(LimitError):
            left * right
    monkeypatch.setattr(limits, "work", meter.spent)
    assert left * right == expected


def test_steps_add_up_within_a_request_only(monkeypatch):
    monkeypatch.setattr(limits, "work", 100)
    work.spend(60)
    with work.request() as meter:
        with work.request():
            work.spend(60)
        assert meter.spent == 60
        with pytest.raises(LimitError):
            work.spend(60)


def test_a_loop_is_refused_by_its_pace(monkeypatch):
    monkeypatch.setattr(limits, "work", 1000)
    with work.request() as meter, pytest.raises(LimitError):
        for _ in work.paced(range(200)):
            work.spend(10)
    assert meter.spent < 100


@pytest.mark.parametrize("line", ["product SU2 [3000] [3000]", "weights SU2 [3000]", "schur {2}@{18}"])
def test_printing_counts_as_work(line):
    with work.request() as meter:
        assert cli(line + " --format json").status == 0
    assert "printing as json" in refusal(f"{line} --format json --limit work={0.7 * meter.spent}")
