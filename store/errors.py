"""What can go wrong with a file."""

from lietables.algebra.errors import CheckError, InputError, LieTablesError


class DatabaseError(InputError):
    """The file cannot be opened as lietables' tables."""


class NewerFormatError(DatabaseError):
    """The file was written by a later lietables, in a format that this one does not know."""


class DamagedError(CheckError):
    """The file is ours, but part of it fails its checksum or makes no sense."""


class BrokenFileError(DamagedError, DatabaseError):
    """The file is truncated, or so damaged that it cannot even be opened."""


class NotStoredError(LieTablesError, LookupError):
    """The answer is not tabulated, and computing it was ruled out."""


class OverwriteError(InputError):
    """Writing would replace something that may be the user's work. Nothing was written; `force=True` goes ahead."""
