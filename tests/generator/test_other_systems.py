"""What macOS, Windows and network file systems ask of a sweep, as far as Linux can stand in for them."""

import errno
import fcntl
import os
import subprocess
import sys

import psutil
import pytest

from lietables import SweepError, generate, merge, render_tables
from lietables.generator import workers
from sweeping import digest

UNGUARDED_SCRIPT = """
import multiprocessing
import lietables

print("the script runs")
multiprocessing.set_start_method("spawn", force=True)
multiprocessing.context.ForkProcess._Popen = None
summary = lietables.generate("spec.toml", "out.h5", jobs=2)
print(summary.digest)
"""


@pytest.mark.slow
def test_a_script_needs_no_main_guard_under_spawn(spec, small_file):
    spec.with_name("script.py").write_text(UNGUARDED_SCRIPT)
    done = subprocess.run([sys.executable, "script.py"], cwd=spec.parent, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout.splitlines() == ["the script runs", digest(small_file)]


def test_workers_that_cannot_start_are_not_called_lost(spec, monkeypatch):
    def refuse(*_):
        raise OSError(errno.ENOSYS, "no semaphores")

    monkeypatch.setattr(workers, "ProcessPoolExecutor", refuse)
    with pytest.raises(SweepError, match=r"could not be started.*--jobs 1"):
        generate(spec, spec.with_name("out.h5"), jobs=2)


@pytest.fixture
def touched_while_open(monkeypatch):
    """The open files that are renamed, replaced or removed, or whose folder is. Windows refuses all of these."""
    found = []

    def watched(function):
        def call(*paths, **options):
            if options.get("dir_fd") is None:
                held = [file.path for file in psutil.Process().open_files()]
                for path in map(os.path.realpath, paths):
                    found.extend(name for name in held if name == path or name.startswith(path + os.sep))
            return function(*paths, **options)

        return call

    for name in ("replace", "rename", "unlink", "remove", "rmdir"):
        monkeypatch.setattr(os, name, watched(getattr(os, name)))
    return found


@pytest.mark.slow
def test_nothing_is_moved_or_removed_while_it_is_open(spec, tmp_path, touched_while_open):
    spec.write_text('[[algebra]]\nname = "SU2"\nirreps = ["[777]"]\n')
    path = tmp_path / "out.h5"
    generate(spec, path, jobs=1)
    assert generate(spec, path, jobs=1).reused
    merge([path], path)
    for _ in range(2):
        render_tables(spec, tmp_path / "tables", "latex")
    assert touched_while_open == []
    with open(path, "rb"):
        generate(spec, path, jobs=1)
    assert touched_while_open == [str(path)]


@pytest.mark.parametrize("code", [errno.ENOLCK, errno.ENOSYS, errno.EOPNOTSUPP])
def test_a_file_system_without_locks(spec, tmp_path, monkeypatch, code):
    def refuse(*_):
        raise OSError(code, os.strerror(code))

    spec.write_text('[[algebra]]\nname = "SU2"\nirreps = { count = 3 }\n')
    monkeypatch.setattr(fcntl, "flock", refuse)
    assert generate(spec, tmp_path / "out.h5", jobs=1).computed == 3
    assert sorted(path.name for path in tmp_path.iterdir()) == ["out.h5", "spec.toml"]
