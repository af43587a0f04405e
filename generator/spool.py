"""The work folder beside an output file: finished blocks wait there, so that a stopped sweep can resume.

Only files with names of ours are ever removed from it, and the folder itself only when that leaves it empty.
"""

import os
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from hashlib import sha256
from pathlib import Path

import numpy as np

from lietables.algebra import InputError
from lietables.algebra.arrays import Array
from lietables.generator.locks import BusyError, acquired
from lietables.generator.workers import code_fingerprint
from lietables.store.errors import OverwriteError
from lietables.store.layout import Address, Attributes, Block

_LOCK = "lietables.lock"
_BLOCK = re.compile(r"lietables-[0-9a-f]{32}\.npz")
_SCRATCH = re.compile(r"lietables-[0-9a-f]{16}\.(part|lock)")
# Release 0.1.0 gave its files these names. Its blocks are of no use, since other code made them.
_OLD_LOCK = "lock"
_OLD_BLOCK = re.compile(r"[0-9a-f]{32}\.(npz|part)")
_OLD_OUTPUT = "unfinished.h5"


def _is_ours(name: str) -> bool:
    return name == _LOCK or bool(_BLOCK.fullmatch(name) or _SCRATCH.fullmatch(name))


def _is_old_file(path: Path) -> bool:
    """Whether name and content are those of a work file of release 0.1.0, which a kill may have left unwritten."""
    if path.is_symlink() or not path.is_file():
        return False
    with open(path, "rb") as stream:
        start = stream.read(4096)
    is_blank = not start[:48].strip(b"\0")  # HDF5 writes its header late
    if path.name == _OLD_LOCK:
        return is_blank
    if path.name == _OLD_OUTPUT:
        # The header may be there, saying that the file is open, before the name of the format is.
        is_open = start.startswith(b"\x89HDF") and start[8:9] == b"\3" and start[11:12] == b"\1"
        return is_blank or is_open or b"lietables" in start
    if not _OLD_BLOCK.fullmatch(path.name):
        return False
    try:
        with zipfile.ZipFile(path) as archive:
            return "key.npy" in archive.namelist()
    except zipfile.BadZipFile:
        return is_blank or start.startswith(b"PK")


class Spool:
    """The folder `OUTPUT.work`. With `force` it may be one of the user's, whose files are left as they are."""

    def __init__(self, output: Path, force: bool = False) -> None:
        self.folder = output.with_name(output.name + ".work")
        self._output = output
        self._force = force

    def place(self, address: Address, attributes: Attributes, keys: Array) -> Path:
        """Where the block with these rows goes. The name depends on all that the block does."""
        about = repr((code_fingerprint(), tuple(address), sorted(attributes.items()), keys.shape))
        digest = sha256(about.encode() + keys.astype(np.int64).tobytes()).hexdigest()
        return self.folder / f"lietables-{digest[:32]}.npz"

    def scratch(self) -> Path:
        """A name for an unfinished file that no other sweep will take, even where there are no locks."""
        return self.folder / f"lietables-{os.urandom(8).hex()}.part"

    def has(self, path: Path) -> bool:
        """Whether the block is there and whole: a power cut can leave one torn."""
        try:
            with zipfile.ZipFile(path) as archive:
                return archive.testzip() is None
        except (OSError, zipfile.BadZipFile, EOFError, NotImplementedError):
            return False

    def save(self, path: Path, block: Block) -> None:
        """Store a block, in the form of `numpy.savez`, which before NumPy 2.2 cannot be told not to pickle."""
        unfinished = self.scratch()
        with zipfile.ZipFile(unfinished, "x") as archive:
            for name, column in block.items():
                with archive.open(f"{name}.npy", "w", force_zip64=True) as member:
                    np.lib.format.write_array(member, column, allow_pickle=False)
        os.replace(unfinished, path)

    def load(self, path: Path) -> Block:
        """The block that was saved there."""
        with np.load(path, allow_pickle=False) as archive:
            return dict(archive)

    def require_usable(self) -> None:
        """Refuse a folder that holds only things that we did not put there."""
        if not os.path.lexists(self.folder):
            return
        if not self.folder.is_dir():
            raise InputError(f"{self.folder} is in the way of the sweep's work folder; choose another name")
        names = self._names()
        if names and not (self._force or any(map(_is_ours, names)) or self._old_files()):
            raise OverwriteError(
                f"the sweep would work in {self.folder}, which holds files that lietables did not write; "
                "choose another name for the output, or work beside them with --force"
            )

    @contextmanager
    def held(self) -> Iterator[None]:
        """Keep other sweeps out. Our files go if the work succeeds, or if there is nothing to resume."""
        was_users = self.folder.is_dir() and not any(map(_is_ours, self._names())) and not self._old_files()
        try:
            self._remove_old_files()
            lock = acquired(self.folder / _LOCK)
        except BusyError:
            raise InputError(f"another sweep is writing {self._output}; wait for it, or choose another name") from None
        try:
            self._remove(_SCRATCH)
            yield
            self._remove(_BLOCK)
        finally:
            self._remove(_SCRATCH)
            # Windows removes no file that is open, so the lock is released first.
            if lock is not None:
                lock.release()
            if not any(map(_BLOCK.fullmatch, self._names())):
                with suppress(OSError):
                    (self.folder / _LOCK).unlink(missing_ok=True)
                    if not was_users:
                        self.folder.rmdir()

    def _names(self) -> list[str]:
        try:
            return os.listdir(self.folder)
        except FileNotFoundError:
            return []

    def _remove(self, pattern: re.Pattern[str]) -> None:
        for name in filter(pattern.fullmatch, self._names()):
            with suppress(OSError):
                (self.folder / name).unlink()

    def _old_files(self) -> list[Path]:
        """What a stopped sweep of release 0.1.0 left. Their names are common, so all in the folder must fit."""
        paths = [self.folder / name for name in self._names() if not name.startswith(".")]
        has_blocks = any(_OLD_BLOCK.fullmatch(path.name) for path in paths)
        has_lock = self.folder / _OLD_LOCK in paths
        if (has_blocks or has_lock) and all(map(_is_old_file, paths)):
            return paths
        return []

    def _remove_old_files(self) -> None:
        paths = self._old_files()
        if not paths:
            return
        lock = acquired(self.folder / _OLD_LOCK)  # that sweep may still be running
        if lock is not None:
            lock.release()
        for path in {*paths, self.folder / _OLD_LOCK}:
            path.unlink(missing_ok=True)
