"""Read-only outputs, what a killed or an earlier render left, and writes that fail."""

import errno
import os
import random
import resource
import subprocess
import sys

import pytest

from lietables import Database, verify
from support import cli

SPEC = '[[algebra]]\nname = "SU3"\nirreps = {{ count = {} }}\nproducts = {{ count = 3 }}\n'
KILLED = """
import os, sys
from pathlib import Path
from lietables.render.folder import staged

with staged(Path(sys.argv[1])) as stage:
    (stage / "half.tex").write_text("half")
    print(flush=True)
    sys.stdin.read()
    os._exit(9)
"""
COMMANDS = {
    "generate": "generate {size}.toml -o out -j 1 --fresh",
    "merge": "merge 4.h5 {size}.h5 -o out",
    "render": "render {size}.toml -o out --db {size}.h5 --format latex",
    "export": "export irreps SU3 --db {size}.h5 -o out",
}


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """With specs and files of 4 and of 40 irreps."""
    monkeypatch.chdir(tmp_path)
    for size in (4, 40):
        (tmp_path / f"{size}.toml").write_text(SPEC.format(size))
        assert cli(f"generate {size}.toml -o {size}.h5 -j 1").status == 0
    return tmp_path


def contents(path):
    if path.is_dir():
        return {file.name: file.read_bytes() for file in path.glob("[!.]*")}
    if path.read_bytes().startswith(b"\x89HDF"):
        assert verify(path).problems == []
        with Database(path) as db:
            return {"": db.info()["digest"]}
    return {"": path.read_bytes()}


@pytest.mark.slow
@pytest.mark.parametrize("command", COMMANDS.values(), ids=COMMANDS)
def test_a_read_only_output_needs_force(folder, command):
    cli(command.format(size=4))
    before = contents(folder / "out")
    (folder / "out" / "SU3-irreps.tex" if "render" in command else folder / "out").chmod(0o444)
    done = cli(command.format(size=40))
    assert done.status == 2 and "is read-only" in done.err and contents(folder / "out") == before
    assert cli(command.format(size=40) + " --force").status == 0 and contents(folder / "out") != before


def test_surplus_parts_go_unless_they_were_edited(folder):
    cli("render 40.toml -o out --db 40.h5 --format latex --tabular --lines 5")
    assert len(list(folder.glob("out/SU3-irreps-part*"))) > 3
    (folder / "out" / "SU3-irreps-part3.tex").write_text("mine")
    assert cli("render 4.toml -o out --db 4.h5 --format latex --tabular").status == 0
    assert [path.name for path in folder.glob("out/SU3-irreps-part*")] == ["SU3-irreps-part3.tex"]


def test_a_scratch_folder_goes_once_its_render_is_dead(folder):
    with subprocess.Popen(
        [sys.executable, "-c", KILLED, "out"], stdin=subprocess.PIPE, stdout=subprocess.PIPE
    ) as other:
        other.stdout.readline()
        assert cli(COMMANDS["render"].format(size=4)).status == 0
        assert len(list(folder.glob("out/.*/half.tex"))) == 1
    assert len(list(folder.glob("out/.*/half.tex"))) == 1
    assert cli(COMMANDS["render"].format(size=4)).status == 0
    assert [path.name for path in folder.glob("out/.*")] == [".lietables-files.json"]


class Disk:
    """Fails the `failing`th change to the file system: opening for writing, making a folder, or renaming."""

    failing = None
    changes = 0
    code = errno.ENOSPC

    def hear(self, event, arguments):
        if self.failing is None:
            return
        is_opening = event == "open" and arguments[2] & (os.O_WRONLY | os.O_RDWR) and not isinstance(arguments[0], int)
        if (is_opening or event in ("os.mkdir", "os.rename")) and "__pycache__" not in str(arguments[0]):
            self.changes += 1
            if self.changes == self.failing:
                raise OSError(self.code, os.strerror(self.code))


@pytest.fixture(scope="module")
def disk():
    found = Disk()
    sys.addaudithook(found.hear)  # it cannot be removed, but is idle between runs
    return found


@pytest.mark.slow
@pytest.mark.parametrize("command", COMMANDS.values(), ids=COMMANDS)
def test_each_write_may_fail(folder, disk, command):
    """As in SQLite's tests of I/O errors: fail the first write, then the second, until one run gets through."""
    chance = random.Random(28)
    cli(command.format(size=40))
    new = contents(folder / "out")
    failures = 0
    for number in range(1, 200):
        assert cli(command.format(size=4)).status == 0
        old = contents(folder / "out")
        disk.changes, disk.failing, disk.code = 0, number, chance.choice([errno.ENOSPC, errno.EIO, errno.EDQUOT])
        try:
            done = cli(command.format(size=40))
        finally:
            disk.failing = None
        left = contents(folder / "out")
        if done.status:
            failures += 1
            assert os.strerror(disk.code) in done.err
            # The files of a folder move one by one, so there each is whole, whether old or new.
            assert left == old or ("render" in command and all(left[name] in (old[name], new[name]) for name in old))
        else:
            assert left == new
        assert cli(command.format(size=40)).status == 0 and contents(folder / "out") == new
        if disk.changes < number:
            break
    assert failures >= 2 and disk.changes < number


@pytest.mark.slow
@pytest.mark.parametrize("command", COMMANDS.values(), ids=COMMANDS)
def test_a_write_may_fail_within_a_file(folder, command):
    """The system refuses to let any file grow past a size, at random places in the largest."""
    cli(command.format(size=40))
    new = contents(folder / "out")
    largest = max(path.stat().st_size for path in [*folder.glob("out/*"), folder / "out"] if path.is_file())
    usual = resource.getrlimit(resource.RLIMIT_FSIZE)
    for size in [0, *random.Random(28).sample(range(largest), 6), largest - 1]:
        cli(command.format(size=4))
        old = contents(folder / "out")
        resource.setrlimit(resource.RLIMIT_FSIZE, (size, usual[1]))
        try:
            done = cli(command.format(size=40))
        finally:
            resource.setrlimit(resource.RLIMIT_FSIZE, usual)
        assert done.status and os.strerror(errno.EFBIG) in done.err and contents(folder / "out") == old
        assert cli(command.format(size=40)).status == 0 and contents(folder / "out") == new
