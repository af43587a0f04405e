"""A folder of output: written aside, checked against what is there, and only then moved into place."""

import errno
import logging
import os
import re
import shutil
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from lietables.algebra import InputError, interrupts
from lietables.render.manifest import FileOrigin, Manifest, checksum
from lietables.render.scratch import scratch_folder
from lietables.store.errors import OverwriteError
from lietables.store.text_files import is_read_only

log = logging.getLogger("lietables")
_MOST_NAMED = 5
_OBJECTIONS = {
    FileOrigin.EDITED: "has been changed since lietables wrote it",
    FileOrigin.FOREIGN: "was not written by lietables",
}


def _require_room(folder: Path, names: Sequence[str]) -> None:
    """Refuse what would stop the moves halfway, with or without force."""
    for name in names:
        path = folder / name
        if path.is_dir() and not path.is_symlink():
            raise InputError(f"{path} is a folder, where a file is to go; move it, or choose another folder")
    subfolders = {folder / parent for name in names for parent in Path(name).parents}
    for subfolder in sorted(filter(os.path.lexists, subfolders)):
        if not subfolder.is_dir():
            raise InputError(f"{subfolder} is a file, where a folder is to go; move it, or choose another folder")
        if not os.access(subfolder, os.W_OK | os.X_OK):
            raise InputError(f"cannot write to {subfolder}: {os.strerror(errno.EACCES)}")


def _refusal(objections: Sequence[str]) -> OverwriteError:
    listed = "; ".join(objections[:_MOST_NAMED])
    if len(objections) > _MOST_NAMED:
        listed += f"; and {len(objections) - _MOST_NAMED} more"
    return OverwriteError(f"{listed}. The folder is left alone; choose another, or replace what is named with --force")


def _move(source: Path, destination: Path) -> None:
    destination.parent.mkdir(parents=True, exist_ok=True)
    try:
        os.replace(source, destination)
    except OSError as error:
        if error.errno != errno.EXDEV:  # a subfolder may be a link to another disk
            raise
        destination.unlink(missing_ok=True)
        shutil.copyfile(source, destination)


class _Update:
    """What moving the staged files into the folder would replace."""

    def __init__(self, stage: Path, folder: Path) -> None:
        self.stage = stage
        self.folder = folder
        self.manifest = Manifest(folder)
        self.new: dict[str, str] = {}
        self.old: dict[str, str] = {}
        self.objections: list[str] = []
        self.unrecorded: list[str] = []
        names = sorted(path.relative_to(stage).as_posix() for path in stage.rglob("*") if path.is_file())
        _require_room(folder, names)
        if not self.manifest.is_readable:
            self.objections.append(f"{self.manifest.path} is not lietables' record of its files")
        for name in names:
            self._add(name)
        self.surplus = [name for name in self.manifest.checksums if self._is_surplus_part(name)]

    def _is_surplus_part(self, name: str) -> bool:
        """Whether this is an unedited part of a table that is written again, and no longer has so many."""
        part = re.fullmatch(r"([^/]+)-part\d+\.tex", name)
        if not part or (self.stage / name).exists() or not (self.stage / f"{part[1]}.tex").exists():
            return False
        path = self.folder / name
        if not path.is_file() or path.is_symlink() or is_read_only(path):
            return False
        return self.manifest.origin(name) is FileOrigin.OURS

    def _add(self, name: str) -> None:
        path = self.folder / name
        new = checksum(self.stage / name)
        old = checksum(path) if path.is_file() else None
        if path.is_symlink() and old == new:
            return
        self.new[name] = new
        if old == new and is_read_only(path):
            del self.new[name]  # it stays as it is, with its mode
        if old == new or not os.path.lexists(path):
            return
        if old is None or path.is_symlink():
            self.objections.append(f"{path} is a link or a special file")
            return
        if is_read_only(path):
            self.objections.append(f"{path} is read-only")
            return
        origin = self.manifest.origin(name)
        if origin in _OBJECTIONS:
            self.objections.append(f"{path} {_OBJECTIONS[origin]}")
            return
        self.old[name] = old
        if origin is FileOrigin.UNRECORDED:
            self.unrecorded.append(name)

    def _keep_unrecorded(self) -> None:
        """Dates can deceive, as after a copy, so what is replaced on their word alone is kept."""
        kept = Path(tempfile.mkdtemp(prefix=".lietables-replaced-", dir=self.folder))
        for name in self.unrecorded:
            (kept / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy2(self.folder / name, kept / name)
        log.warning(
            "note: %d files of an earlier lietables had no checksums; in case you edited any, they are kept in %s",
            len(self.unrecorded),
            kept,
        )

    def carry_out(self) -> None:
        if self.unrecorded:
            self._keep_unrecorded()
        after = {name: [new] for name, new in self.new.items()}
        # If we are stopped among the moves, both the old files and the new ones must count as ours.
        self.manifest.record(after | {name: [old, self.new[name]] for name, old in self.old.items()})
        for name in self.new:
            _move(self.stage / name, self.folder / name)
        for name in self.surplus:
            (self.folder / name).unlink(missing_ok=True)
        self.manifest.record(after)


@contextmanager
def staged(folder: Path, force: bool = False) -> Iterator[Path]:
    """A scratch folder whose files move into `folder` once all are written. Other files there stay.

    Unless `force`, nothing moves if any would replace a file that we did not write, or that has been edited.
    """
    created = [path for path in (folder, *folder.parents) if not os.path.lexists(path)]
    if not created and not folder.is_dir():
        raise InputError(f"{folder} is not a folder, so it is left alone; choose another name")
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with interrupts.held(), scratch_folder(folder) as stage:
            with interrupts.allowed():
                yield stage
                update = _Update(stage, folder)
            if update.objections and not force:
                raise _refusal(update.objections)
            update.carry_out()
    except BaseException as error:
        for path in created:
            with suppress(OSError):
                path.rmdir()
        if isinstance(error, OSError):
            raise InputError(f"cannot write to {folder}: {error.strerror}") from None
        raise
