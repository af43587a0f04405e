"""The work folder beside an output file: finished blocks wait there, so that a stopped sweep can resume."""

import os
import shutil
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from hashlib import sha256
from pathlib import Path

import numpy as np
from filelock import FileLock, Timeout

from lietables.algebra import InputError
from lietables.algebra.arrays import Array
from lietables.generator.workers import code_fingerprint
from lietables.lookup.layout import Address, Attributes, Block


class Spool:
    def __init__(self, output: Path) -> None:
        self.folder = output.with_name(output.name + ".work")

    def place(self, address: Address, attributes: Attributes, keys: Array) -> Path:
        """Where the block with these rows goes. The name depends on all that the block does."""
        about = repr((code_fingerprint(), tuple(address), sorted(attributes.items()), keys.shape))
        return self.folder / (sha256(about.encode() + keys.astype(np.int64).tobytes()).hexdigest()[:32] + ".npz")

    def has(self, path: Path) -> bool:
        """Whether the block is there and whole: a power cut can leave one torn."""
        try:
            with zipfile.ZipFile(path) as archive:
                return archive.testzip() is None
        except (OSError, zipfile.BadZipFile, EOFError, NotImplementedError):
            return False

    def save(self, path: Path, block: Block) -> None:
        unfinished = path.with_suffix(".part")
        with open(unfinished, "wb") as stream:
            np.savez(stream, allow_pickle=False, **block)
        os.replace(unfinished, path)

    def load(self, path: Path) -> Block:
        with np.load(path, allow_pickle=False) as archive:
            return dict(archive)

    @contextmanager
    def held(self) -> Iterator[None]:
        """Keep other sweeps out. The folder goes if the work succeeds, or if it holds nothing to resume."""
        self.folder.mkdir(parents=True, exist_ok=True)
        lock = FileLock(self.folder / "lock", timeout=2)
        try:
            lock.acquire()
        except Timeout:
            raise InputError(
                f"another sweep is writing {self.folder.with_suffix('')}; wait for it, or choose another name"
            ) from None
        done = False
        try:
            yield
            done = True
        finally:
            for path in self.folder.iterdir():
                if path.suffix in (".part", ".h5") or (done and path.suffix == ".npz"):
                    path.unlink()
            if not any(self.folder.glob("*.npz")):
                with suppress(OSError):
                    # Moving the folder away first means that a sweep starting now gets a folder and a lock of its own.
                    shutil.rmtree(self.folder.rename(self.folder.with_name(f"{self.folder.name}.{os.getpid()}")))
            lock.release()
