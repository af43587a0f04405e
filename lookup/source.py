"""Where an answer comes from: the file, or a computation."""

from collections.abc import Callable
from typing import TypeVar

from lietables.algebra.errors import InputError
from lietables.lookup.errors import NotStoredError
from lietables.lookup.layout import Address
from lietables.lookup.store import Store, Table

Result = TypeVar("Result")
STORED, COMPUTED = "stored", "computed"


class Source:
    """A file, and the policy for what it lacks."""

    def __init__(self, store: Store | None, stored_only: bool = False, compute: bool = False) -> None:
        if stored_only and compute:
            raise InputError("--stored-only and --compute exclude each other")
        self.store = store
        self.stored_only = stored_only
        self._readable = None if compute else store

    def table(self, address: Address) -> Table | None:
        return self._readable.table(address) if self._readable else None

    def tables(self, kind: str, subject: str | None = None) -> list[Table]:
        return self._readable.tables(kind, subject) if self._readable else []

    def answer(
        self, stored: Result | None, compute: Callable[[], Result], what: Callable[[], str]
    ) -> tuple[Result, str]:
        """What was found if anything was, or else the computed answer if that is allowed."""
        if stored is not None:
            return stored, STORED
        if self.stored_only:
            raise NotStoredError(f"{what()} is not tabulated in {self.store.path if self.store else 'any file'}")
        return compute(), COMPUTED
