"""A plain output replaces a file of its own type, and no other without --force."""

import os
import shutil
import stat
import zipfile
from concurrent.futures import ThreadPoolExecutor

import pytest

from lietables.algebra import InputError
from lietables.store.errors import OverwriteError
from lietables.store.text_files import write_whole
from support import ROOT, output, refusal

TABLES = ROOT / "tests" / "data" / "format-1.h5"
# Two commands for each type of output.
WRITERS = {
    "csv": ["export products SU3 --format csv", "export irreps G2 --format csv"],
    "json": ["export traces SU3 --format json", "export subalgebras G2 --format json"],
    "mathematica": ["export traces SU3 --format mathematica", "export subalgebras G2 --format mathematica"],
    "svg": ["draw dynkin E6 --format svg", "draw roots G2 --format svg"],
    "tikz": ["draw dynkin E6 --format tikz", "draw young 3,1 --format tikz"],
    "text": ["draw dynkin F4 --cross 2 --format text", "draw young SU3 1 --format text"],
    "pdf": ["draw dynkin G2 --format pdf", "draw young 2 --format pdf"],
    "png": ["draw dynkin G2 --format png", "draw young 2 --format png"],
    "npz": ["clebsch SU2 2 2", "generators SU2 2"],
}
USERS_FILES = {
    "paper.tex": "\\documentclass{article}\n\\begin{document}\\begin{tikzpicture}\\end{tikzpicture}\\end{document}\n",
    "spec.toml": '[[algebra]]\nname = ["SU3", "G2"]\n',
    "fit.m": "f[x_] := x^2\n",
    "fit.py": "a, b = 1, 2\nb, a = a, b\n",
    "run.dat": "1 2.5\n2 3.5\n",
    "page.html": "<!DOCTYPE html>\n<html><svg></svg></html>\n",
}


def written(command, path):
    option = "-o" if command.startswith(("export", "draw")) else "--npz"
    output(f"{command} {option} '{path}'")
    return path.read_bytes()


@pytest.fixture(scope="module")
def samples(tmp_path_factory):
    folder = tmp_path_factory.mktemp("samples")
    return {kind: [written(command, folder / kind) for command in commands] for kind, commands in WRITERS.items()}


@pytest.mark.slow
@pytest.mark.parametrize("name", ["out", "out.csv", "out.json", "out.txt"])
def test_each_type_replaces_itself_and_no_other(samples, tmp_path, name):
    path = tmp_path / name
    for old_kind, (old, _) in samples.items():
        for new_kind, (_, new) in samples.items():
            path.write_bytes(old)
            named_so = old_kind == "text" and name == f"out.{new_kind}"
            if old_kind == new_kind or named_so:
                write_whole(path, new)
                assert path.read_bytes() == new
            else:
                with pytest.raises(OverwriteError, match="--force"):
                    write_whole(path, new)
                assert path.read_bytes() == old
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.slow
def test_no_output_replaces_a_users_work(samples, tmp_path):
    for name, text in USERS_FILES.items():
        (tmp_path / name).write_text(text)
    for name in ("t.h5", "t.csv", "t.json", "t.svg", "t.txt", "t.npz"):
        shutil.copy(TABLES, tmp_path / name)
    with zipfile.ZipFile(tmp_path / "archive.npz", "w") as archive:
        archive.writestr("thesis.tex", "mine")
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    for path in before:
        for new, _ in samples.values():
            with pytest.raises(OverwriteError):
                write_whole(path, new)
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


@pytest.mark.slow
@pytest.mark.parametrize("command", [WRITERS["csv"][0], WRITERS["svg"][0]])
def test_commands_name_force_and_have_it(command, tmp_path):
    path = shutil.copy(TABLES, tmp_path / "t.h5")
    message = refusal(f"{command} -o {path}")
    assert "HDF5" in message and "--force" in message
    assert path.read_bytes() == TABLES.read_bytes()
    output(f"{command} -o {path} --force")
    assert path.read_text() == output(command) + "\n"


def test_arrays_do_not_replace_tables(tmp_path):
    path = shutil.copy(TABLES, tmp_path / "t.h5")
    assert "--force" in refusal("clebsch", "SU2", "2", "2", "--npz", path)
    assert path.read_bytes() == TABLES.read_bytes()


@pytest.mark.slow
@pytest.mark.parametrize("old", [b"", "a;b\r\n1;2\r\n".encode("utf-16"), "é,b\n1,2\n".encode("cp1252"), b"one\n"])
def test_a_csv_as_spreadsheets_save_it_is_still_a_csv(samples, tmp_path, old):
    path = tmp_path / "T.CSV"
    path.write_bytes(old)
    write_whole(path, samples["csv"][0])
    assert path.read_bytes() == samples["csv"][0]


def test_a_link_is_followed_and_its_target_is_guarded(samples, tmp_path):
    target = shutil.copy(TABLES, tmp_path / "t.h5")
    target.chmod(0o600)
    link = tmp_path / "link.csv"
    link.symlink_to(target)
    with pytest.raises(OverwriteError):
        write_whole(link, samples["csv"][0])
    write_whole(link, samples["csv"][0], force=True)
    assert link.is_symlink() and target.read_bytes() == samples["csv"][0]
    assert stat.S_IMODE(target.stat().st_mode) == 0o600


def test_a_pipe_is_written_to_and_a_folder_is_not(tmp_path):
    pipe = tmp_path / "pipe"
    os.mkfifo(pipe)
    with ThreadPoolExecutor(1) as pool:
        received = pool.submit(pipe.read_bytes)
        write_whole(pipe, b"a,b\n")
        assert received.result() == b"a,b\n"
    with pytest.raises(InputError, match="cannot write"):
        write_whole(tmp_path, b"a,b\n", force=True)


def test_an_interrupted_write_leaves_the_old_file_and_no_scratch(tmp_path, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    path = tmp_path / ("n" * 251 + ".csv")
    write_whole(path, b"a,b\n1,2\n")
    monkeypatch.setattr(os, "replace", interrupt)
    with pytest.raises(KeyboardInterrupt):
        write_whole(path, b"a,b\n3,4\n")
    assert list(tmp_path.iterdir()) == [path] and path.read_bytes() == b"a,b\n1,2\n"
