"""A sweep removes or replaces only what it can tell that lietables wrote, and that is unchanged."""

import shutil

import h5py
import numpy as np
import pytest

from lietables import OverwriteError, generate, verify
from lietables.generator import sweep
from lietables.generator.locks import acquired
from support import ROOT, output, refusal
from trees import tree

TINY_SPEC = '[[algebra]]\nname = "SU2"\nirreps = { count = 3 }\nproducts = { count = 2 }\n'
OLD_BLOCK = "0123456789abcdef" * 2 + ".npz"


@pytest.fixture
def spec(tmp_path):
    path = tmp_path / "spec.toml"
    path.write_text(TINY_SPEC)
    return path


@pytest.fixture(params=["generate", "merge"])
def command(request, spec, small_file):
    """A command that writes a file of tables, less the name of that file."""
    if request.param == "generate":
        return ["generate", spec, "--jobs", "1", "--quiet", "-o"]
    return ["merge", shutil.copy(small_file, spec.with_name("input.h5")), "--quiet", "-o"]


@pytest.mark.slow
@pytest.mark.parametrize(
    "names", [["thesis.tex", "runs/1.npz", "data.h5", "a.part"], ["lock"], ["unfinished.h5"], [OLD_BLOCK]]
)
def test_a_folder_of_the_users_in_the_place_of_the_work_folder(command, tmp_path, names):
    folder = tmp_path / "mine.work"
    for name in names:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text("mine")
    everything, theirs = tree(tmp_path), tree(folder)
    assert "--force" in refusal(*command, tmp_path / "mine")
    assert tree(tmp_path) == everything
    output(*command, tmp_path / "mine", "--force")
    assert tree(folder) == theirs and not verify(tmp_path / "mine").problems


def test_an_empty_folder_a_link_and_a_file_in_that_place_all_stay(spec, tmp_path):
    (tmp_path / "empty.work").mkdir()
    (tmp_path / "link.work").symlink_to("empty.work")
    (tmp_path / "file.work").write_text("mine")
    generate(spec, tmp_path / "empty", jobs=1)
    generate(spec, tmp_path / "link", jobs=1)
    assert "in the way" in refusal("generate", spec, "-o", tmp_path / "file", "--force")
    assert (tmp_path / "link.work").is_symlink() and not list((tmp_path / "empty.work").iterdir())
    assert (tmp_path / "file.work").read_text() == "mine"


def test_what_the_user_puts_into_our_work_folder_stays(spec, tmp_path, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(sweep.Writer, "finish", interrupt)
        generate(spec, tmp_path / "out.h5", jobs=1)
    (tmp_path / "out.h5.work" / "notes.npz").write_text("mine")
    summary = generate(spec, tmp_path / "out.h5", jobs=1)
    assert summary.resumed and not summary.computed
    assert tree(tmp_path / "out.h5.work") == {"notes.npz": b"mine"}


@pytest.mark.slow
@pytest.mark.parametrize("has_header", [True, False])
def test_the_work_folder_of_the_first_release_is_cleared_unless_it_is_in_use(spec, tmp_path, has_header):
    folder = tmp_path / "out.h5.work"
    folder.mkdir()
    np.savez(folder / OLD_BLOCK, key=np.zeros((1, 1)))
    (folder / OLD_BLOCK).with_suffix(".part").write_bytes(b"PK\3\4")
    with h5py.File(tmp_path / "open.h5", "w", libver="v110") as file:
        file.flush()
        shutil.copy(tmp_path / "open.h5", folder / "unfinished.h5")
    if has_header:
        lock = acquired(folder / "lock")
        assert "another sweep" in refusal("generate", spec, "-o", tmp_path / "out.h5", "--jobs", "1")
        assert (folder / OLD_BLOCK).exists()
        lock.release()
    else:  # a kill mostly finds chunks written, and nothing before them
        (folder / "unfinished.h5").write_bytes(bytes(1266) + b"chunks")
    generate(spec, tmp_path / "out.h5", jobs=1)
    assert not folder.exists()


def change_a_number(file):
    file["irreps/SU(2)/dim"][0] += 1


def add_data(file):
    file["fits/run/masses"] = [1.5]


def add_a_group(file):
    file.create_group("fits")


def annotate_the_file(file):
    file.attrs["note"] = "checked"


def annotate_a_column(file):
    file["irreps/SU(2)/dim"].attrs["note"] = "checked"


def claim_a_later_format(file):
    file.attrs["format_version"] = 99


@pytest.mark.slow
@pytest.mark.parametrize(
    "edit", [change_a_number, add_data, add_a_group, annotate_the_file, annotate_a_column, claim_a_later_format]
)
def test_a_file_of_ours_that_has_been_edited(command, small_file, edit):
    with h5py.File(small_file, "r+") as file:
        edit(file)
    before = small_file.read_bytes()
    assert "--force" in refusal(*command, small_file)
    assert small_file.read_bytes() == before
    output(*command, small_file, "--force")
    assert small_file.read_bytes() != before and not verify(small_file).problems


@pytest.mark.slow
def test_files_that_hold_nobodys_work_are_replaced(spec, small_file):
    whole = small_file.read_bytes()
    with h5py.File(small_file) as file:
        place = file["irreps/SU(2)/dim"].id.get_chunk_info(0).byte_offset
    damaged = whole[:place] + b"\xff" + whole[place + 1 :]
    released = (ROOT / "tests" / "data" / "format-1.h5").read_bytes()
    for content in (b"", whole[: len(whole) // 2], damaged, released):
        small_file.write_bytes(content)
        assert generate(spec, small_file, jobs=1).computed
        assert not verify(small_file).problems


def test_a_truncated_file_of_somebody_elses_stays(spec, tmp_path):
    path = tmp_path / "other.h5"
    with h5py.File(path, "w") as file:
        file["x"] = np.arange(5000)
    path.write_bytes(path.read_bytes()[:9000])
    assert "--force" in refusal("generate", spec, "-o", path)


def test_a_link_is_followed_and_its_target_is_guarded(spec, tmp_path):
    (tmp_path / "thesis.tex").write_text("mine")
    link = tmp_path / "out.h5"
    link.symlink_to("thesis.tex")
    with pytest.raises(OverwriteError):
        generate(spec, link, jobs=1)
    assert link.read_text() == "mine"
    generate(spec, link, jobs=1, force=True)
    assert link.is_symlink() and not verify(link).problems


def test_a_file_that_comes_during_the_sweep_stays_and_so_does_the_work(spec, tmp_path, monkeypatch):
    path = tmp_path / "out.h5"
    finish = sweep.Writer.finish

    def finish_late(*arguments):
        path.write_text("mine")
        return finish(*arguments)

    with monkeypatch.context() as patch, pytest.raises(OverwriteError):
        patch.setattr(sweep.Writer, "finish", finish_late)
        generate(spec, path, jobs=1)
    assert path.read_text() == "mine"
    assert generate(spec, path, jobs=1, force=True).computed == 0
