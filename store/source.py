"""Where an answer comes from: the file, or a computation."""

from collections.abc import Callable, Collection
from typing import TypeVar

from lietables.algebra.errors import InputError
from lietables.store.errors import NotStoredError
from lietables.store.layout import Address
from lietables.store.tables import Store, Table

Result = TypeVar("Result")
STORED, COMPUTED = "stored", "computed"


def origin_of(parts: Collection[str]) -> str:
    """An answer is stored if all its parts are."""
    return COMPUTED if COMPUTED in parts else STORED


class Source:
    """A file, and the policy for what it lacks."""

    def __init__(self, store: Store | None, stored_only: bool = False, compute: bool = False) -> None:
        if stored_only and compute:
            raise InputError("--stored-only and --compute exclude each other")
        self.store = store
        self.stored_only = stored_only
        self.computes = compute
        self._readable = None if compute else store

    def reading_all(self) -> "Source":
        """The same file, read even where `compute` rules its answers out."""
        return Source(self.store, self.stored_only)

    def table(self, address: Address) -> Table | None:
        """The table at an address, if there is one that may be read."""
        return self._readable.table(address) if self._readable else None

    def tables(self, kind: str, subject: str | None = None) -> list[Table]:
        """The tables of one kind, or of one kind and subject, that may be read."""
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
