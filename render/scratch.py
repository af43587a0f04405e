"""Scratch folders, each with a lock beside it, by which a later render knows those that a killed one left."""

import os
import re
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from filelock import FileLock, Timeout

_LOCK = re.compile(r"\.lietables-scratch-[0-9a-f]{16}\.lock")
# Another process holds the lock, or the file system has none.
_NO_LOCK = (Timeout, NotImplementedError, OSError)


def _remove(scratch: Path) -> None:
    shutil.rmtree(scratch, ignore_errors=True)
    if not scratch.exists():
        with suppress(OSError):
            scratch.with_suffix(".lock").unlink()


def _remove_abandoned(folder: Path) -> None:
    for path in folder.iterdir():
        if _LOCK.fullmatch(path.name) and not path.is_symlink():
            with suppress(*_NO_LOCK), FileLock(path, timeout=0):
                _remove(path.with_suffix(""))


@contextmanager
def scratch_folder(folder: Path) -> Iterator[Path]:
    """A new folder within this one, which is removed with all that is still in it."""
    _remove_abandoned(folder)
    scratch = folder / f".lietables-scratch-{os.urandom(8).hex()}"
    lock = FileLock(scratch.with_suffix(".lock"), timeout=1)
    with suppress(*_NO_LOCK):
        lock.acquire()
    try:
        scratch.mkdir()
        yield scratch
    finally:
        lock.release()
        _remove(scratch)
