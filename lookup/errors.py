"""What can go wrong with a file of tables."""

from lietables.algebra.errors import CheckError, InputError, LieTablesError


class DatabaseError(InputError):
    """The file cannot be opened as lietables' tables."""


class DamagedError(CheckError):
    """The file is ours, but part of it fails its checksum or makes no sense."""


class NotStoredError(LieTablesError, LookupError):
    """The answer is not tabulated, and computing it was ruled out."""
