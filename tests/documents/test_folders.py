"""Rendering into a folder replaces only our own unchanged files, and a refusal changes nothing."""

import os
import shutil
import time

import pytest

from lietables import InputError, OverwriteError, render_tables
from lietables.render import folder as folders
from lietables.render.manifest import MANIFEST
from support import output, refusal
from trees import tree

SPEC = 'title = "{title}"\n[[algebra]]\nname = "G2"\nirreps = {{ count = {count} }}\n'
OURS = ["G2-irreps.tex", "lietables.sty", "lietables-appendix.tex", "G2/irreps.csv", "G2/irreps.html", "atlas.js"]


@pytest.fixture(scope="module")
def renders(tmp_path_factory):
    """Two specs, and the folder that each gives."""
    home = tmp_path_factory.mktemp("renders")
    for title, count in (("first", 2), ("second", 3)):
        (home / f"{title}.toml").write_text(SPEC.format(title=title, count=count))
        render_tables(home / f"{title}.toml", home / title)
    return home


@pytest.fixture
def folder(renders, tmp_path):
    return shutil.copytree(renders / "first", tmp_path / "out")


@pytest.fixture
def second(renders):
    return renders / "second.toml"


def append(path, text):
    with open(path, "a") as stream:
        stream.write(text)


def test_unchanged_files_are_replaced_and_others_stay(folder, second, renders):
    (folder / "G2" / "notes.csv").write_text("mine")
    (folder / "atlas.css").unlink()
    page = folder / "index.html"
    page.write_bytes(page.read_bytes().replace(b"\n", b"\r\n"))  # as git does on Windows
    render_tables(second, folder, "latex")
    render_tables(second, folder, "html")
    assert tree(folder) == tree(renders / "second") | {"G2/notes.csv": b"mine"}


@pytest.mark.slow
@pytest.mark.parametrize("name", [*OURS, MANIFEST])
def test_an_edited_file_stops_every_format(folder, second, renders, name):
    append(folder / name, "% mine\n")
    before = tree(folder)
    message = refusal("render", second, "-o", folder)
    assert name in message and "--force" in message
    assert tree(folder) == before
    output("render", second, "-o", folder, "--force")
    assert tree(folder) == tree(renders / "second")


@pytest.mark.parametrize("name", ["G2/irreps.csv", "index.html", "lietables-appendix.tex", "G2/data/0.js"])
def test_a_file_of_the_users(tmp_path, second, name):
    (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
    (tmp_path / name).write_text("mine")
    before = sorted(tmp_path.rglob("*"))
    with pytest.raises(OverwriteError, match=f"{name} was not written by lietables"):
        render_tables(second, tmp_path)
    assert sorted(tmp_path.rglob("*")) == before and (tmp_path / name).read_text() == "mine"


def test_links_stay_and_nothing_is_written_through_one(folder, second, tmp_path):
    for name in ("lietables.sty", "G2-irreps.tex"):
        (folder / name).rename(tmp_path / name)
        (folder / name).symlink_to(tmp_path / name)
    table = (tmp_path / "G2-irreps.tex").read_text()
    with pytest.raises(OverwriteError, match=r"G2-irreps\.tex is a link"):
        render_tables(second, folder, "latex")
    render_tables(second, folder, "latex", force=True)
    assert (folder / "lietables.sty").is_symlink() and (tmp_path / "G2-irreps.tex").read_text() == table


@pytest.mark.parametrize("obstacle", ["G2", "index.html/thesis.tex"])
def test_not_even_force_puts_a_file_for_a_folder_or_the_reverse(tmp_path, second, obstacle):
    (tmp_path / obstacle).parent.mkdir(exist_ok=True)
    (tmp_path / obstacle).write_text("mine")
    with pytest.raises(InputError, match="is to go"):
        render_tables(second, tmp_path, force=True)
    assert tree(tmp_path) == {obstacle: b"mine"}


def test_a_failure_leaves_no_new_folder(tmp_path):
    (tmp_path / "spec.toml").write_text('[[algebra]]\nname = "G2"\nirreps = ["[77,77]"]\n')
    with pytest.raises(LookupError):
        render_tables(tmp_path / "spec.toml", tmp_path / "a" / "b", stored_only=True)
    assert os.listdir(tmp_path) == ["spec.toml"]


def test_a_render_that_is_stopped_among_its_moves_can_be_run_again(folder, second, renders, monkeypatch):
    move = folders._move

    def stop_halfway(source, destination):
        if destination.name == "atlas.js":
            raise KeyboardInterrupt
        move(source, destination)

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(folders, "_move", stop_halfway)
        render_tables(second, folder)
    render_tables(renders / "first.toml", folder)
    assert tree(folder) == tree(renders / "first")


def test_a_folder_of_the_first_release_is_taken_over_and_loses_nothing(folder, second, renders):
    (folder / MANIFEST).unlink()
    before = tree(folder)
    render_tables(second, folder, "latex")
    render_tables(second, folder, "html")
    kept = {}
    for aside in folder.glob(".lietables-replaced-*"):
        kept |= tree(aside)
        shutil.rmtree(aside)
    after = tree(folder)
    expected = tree(renders / "second")
    assert {name: after[name] for name in before} == {name: expected[name] for name in before}
    assert kept == {name: content for name, content in before.items() if after[name] != content}
    assert "G2/irreps.csv" in kept


@pytest.mark.parametrize("name", OURS)
def test_an_edit_in_a_folder_of_the_first_release(folder, second, name):
    (folder / MANIFEST).unlink()
    time.sleep(0.02)  # longer than a tick of the file system's clock
    append(folder / name, "% mine\n")
    before = tree(folder)
    with pytest.raises(OverwriteError, match=f"{name} has been changed"):
        render_tables(second, folder)
    assert tree(folder) == before
