"""Files that exist before a sweep: whether its output may be replaced, and whose rows may be reused."""

import logging
import os
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path

from lietables.algebra import InputError
from lietables.generator.verification import require_digest
from lietables.generator.workers import code_fingerprint
from lietables.store.errors import DamagedError, DatabaseError, OverwriteError
from lietables.store.tables import Store
from lietables.store.text_files import is_read_only

log = logging.getLogger("lietables")
FilePath = str | os.PathLike[str]


def _begins_like_ours(path: Path) -> bool:
    with open(path, "rb") as stream:
        start = stream.read(4096)
    return start.startswith(b"\x89HDF") and b"format_version" in start and b"lietables" in start


class Output:
    """The file that a sweep writes, with links followed. `is_whole` says that it is there and matches its digest."""

    def __init__(self, name: FilePath, force: bool) -> None:
        self.path = Path(os.path.realpath(name))
        self.is_whole = False
        self._force = force
        self._checked: tuple[int, int, int] | None = None
        self._require_replaceable()

    def replace_with(self, finished: Path) -> None:
        """Move the new file into place, unless something of the user's has come there during the sweep."""
        self._require_replaceable()
        os.replace(finished, self.path)

    def _require_replaceable(self) -> None:
        if not os.path.exists(self.path):
            return
        if not self.path.is_file():
            raise InputError(f"{self.path} is not a file, so it is left alone; choose another name for the output")
        status = self.path.stat()
        state = (status.st_ino, status.st_size, status.st_mtime_ns)
        if self._force:
            return
        objection = f"{self.path} is read-only" if is_read_only(self.path) else None
        if not objection and status.st_size and state != self._checked:
            objection = self._objection()
        if objection:
            raise OverwriteError(
                f"{objection}. It is left alone; choose another name for the output, or replace it with --force"
            )
        self._checked = state

    def _objection(self) -> str | None:
        """Why the file may hold somebody's work. A damaged one of ours does not, and making it again is the cure."""
        try:
            with closing(Store(self.path)) as store:
                if additions := store.additions():
                    return f"{self.path} holds {additions[0]}, which lietables did not write"
                if store.content_digest() != store.attributes.get("digest"):
                    return f"{self.path} has been changed since lietables wrote it"
        except DamagedError:
            if _begins_like_ours(self.path):
                return None
            return f"{self.path} is a damaged HDF5 file, and may not be one of lietables'"
        except DatabaseError as error:
            return str(error)
        self.is_whole = True
        return None


@contextmanager
def reusable(output: Output, others: Sequence[FilePath]) -> Iterator[list[Store]]:
    """Those of the files that this very code made, and that are whole."""
    with ExitStack() as stack:
        stores = []
        for path in filter(os.path.exists, [output.path, *others]):
            try:
                store = stack.enter_context(closing(Store(path)))
                if store.attributes.get("code") != code_fingerprint():
                    continue
                if not (path is output.path and output.is_whole):
                    require_digest(store)
                stores.append(store)
            except (DatabaseError, DamagedError) as error:
                log.warning("nothing is reused: %s", error)
        yield stores
