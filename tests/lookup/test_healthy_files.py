"""A healthy file opens however else it is in use, and no failure around it is called damage."""

import errno
import fcntl
import os
import resource

import h5py
import pytest

from lietables import DamagedError, Database, DatabaseError
from lietables.store.layout import SHIPPED_FILE
from support import ROOT

ANSWER = "1 + 2(8) + 10 + 10bar + 27"


def eight_squared(db):
    return str(db.product("SU3", "8", "8"))


@pytest.fixture
def path(tmp_path):
    """A file that no other test has open."""
    copy = tmp_path / "tables.h5"
    copy.write_bytes((ROOT / "tests" / "data" / "format-1.h5").read_bytes())
    return copy


@pytest.mark.parametrize("locking", [None, True, False, "best-effort"])
def test_h5py_and_a_database_share_a_file_in_either_order(path, locking):
    with h5py.File(path, locking=locking) as file:
        with Database(path, stored_only=True) as db:
            assert eight_squared(db) == ANSWER
        assert file["irreps/SU(3)/dim"][0] == 1
    with Database(path, stored_only=True) as db:
        with h5py.File(path, locking=locking) as file:
            assert file["irreps/SU(3)/dim"][0] == 1
        assert eight_squared(db) == ANSWER


def test_the_shipped_file_as_the_manual_opens_it():
    with h5py.File(SHIPPED_FILE), Database(stored_only=True) as db:
        assert eight_squared(db) == ANSWER


def test_reading_needs_no_lock_and_writes_nothing(path):
    before = path.parent.stat().st_mtime_ns, path.stat().st_mtime_ns
    with open(path, "rb") as stream:
        fcntl.flock(stream, fcntl.LOCK_EX)  # so that any lock of ours would fail, as where there are none
        with Database(path, stored_only=True) as db:
            assert eight_squared(db) == ANSWER
    assert (path.parent.stat().st_mtime_ns, path.stat().st_mtime_ns) == before


def test_a_file_that_is_open_for_writing(path):
    with h5py.File(path, "r+"), pytest.raises(DatabaseError, match="open for writing") as raised:
        Database(path)
    assert not isinstance(raised.value, DamagedError)


def test_a_database_that_has_been_closed(path):
    with Database(path) as db:
        db.product("SU3", "3", "3")
    for query in (db.info, lambda: db.irrep("SU3", "8")):
        with pytest.raises(DatabaseError, match="has been closed"):
            query()


def test_a_file_that_is_copied_over_while_it_is_open(path, small_file):
    earlier = Database(path, stored_only=True)
    earlier.irrep("SU3", "8")
    path.write_bytes(small_file.read_bytes())
    with pytest.raises(DatabaseError, match="rewritten since it was opened"):
        eight_squared(earlier)
    with Database(path, stored_only=True) as db:
        assert str(db.product("SO10", "16", "10")) == "16bar + 144bar"


def test_too_many_open_files(path):
    usual = resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(resource.RLIMIT_NOFILE, (0, usual[1]))
    try:
        with pytest.raises(DatabaseError) as raised:
            Database(path)
    finally:
        resource.setrlimit(resource.RLIMIT_NOFILE, usual)
    assert str(raised.value) == f"{path} cannot be read: {os.strerror(errno.EMFILE)}"


def test_a_disk_that_fails_under_an_open_file(path, monkeypatch):
    def fail(*_):
        raise OSError(errno.ESTALE, "read failed")

    with Database(path) as db:
        monkeypatch.setattr(h5py.Dataset, "__getitem__", fail)
        with pytest.raises(DatabaseError, match="cannot be read"):
            eight_squared(db)
