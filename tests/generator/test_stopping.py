"""Sweeps that are killed, run out of disk, or meet another sweep."""

import os
import resource
import signal

import psutil
import pytest

from lietables.generator import generate
from support import process, refusal
from sweeping import digest, started, wait_until

pytestmark = pytest.mark.slow


@pytest.mark.parametrize("victim", ["Ctrl-C", "parent", "worker"])
def test_a_killed_sweep_keeps_the_earlier_file_and_resumes(long_spec, small_file, victim):
    spec, expected = long_spec
    before, sweep = small_file.read_bytes(), started(spec, small_file, "--jobs", "2")
    workers = sweep.children()
    if victim == "Ctrl-C":
        os.killpg(sweep.pid, signal.SIGINT)
    else:
        (sweep if victim == "parent" else workers[0]).kill()
    _, errors = sweep.communicate(timeout=60)
    assert sweep.returncode and "Traceback" not in errors
    assert small_file.read_bytes() == before
    wait_until(lambda: not any(x.is_running() and x.status() != psutil.STATUS_ZOMBIE for x in workers))
    torn = next(small_file.with_name("small.h5.work").glob("*.npz"))
    torn.write_bytes(torn.read_bytes()[:100])
    summary = generate(spec, small_file, jobs=1)
    assert summary.resumed and summary.computed and summary.digest == expected
    assert sorted(path.name for path in small_file.parent.iterdir()) == ["small.h5", "spec.toml"]


@pytest.mark.parametrize("room", [3000, 60_000, 300_000])
def test_a_full_disk(long_spec, small_file, room):
    spec, expected = long_spec
    before = small_file.read_bytes()

    def fill():  # writes past this size fail, as on a full disk
        resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))

    done = process("generate", spec, "-o", small_file, "--quiet", "--jobs", "1", preexec_fn=fill)
    assert done.returncode == 1 and "cannot write" in done.stderr and "Traceback" not in done.stderr, done.stderr
    assert small_file.read_bytes() == before
    assert generate(spec, small_file, jobs=1).digest == expected


def test_two_sweeps_to_one_path(long_spec, spec):
    path = spec.with_name("out.h5")
    first = started(long_spec[0], path, "--jobs", "2")
    first.suspend()
    try:
        assert "another sweep is writing" in refusal("generate", spec, "-o", path, "--jobs", "1")
    finally:
        first.resume()
    first.communicate(timeout=120)
    assert digest(path) == long_spec[1]
