"""Answers from stored tables, offline and at once. What is not stored is computed.

>>> Database().product("SU3", "8", "8")
1 + 2(8) + 10 + 10bar + 27
"""

from lietables.lookup.database import Database
from lietables.sheets.presentation import Presentation
from lietables.store.errors import (
    BrokenFileError,
    DamagedError,
    DatabaseError,
    NewerFormatError,
    NotStoredError,
    OverwriteError,
)
from lietables.subjects.irreps.lookup import Properties
from lietables.subjects.irreps.totals import Totals
from lietables.subjects.irreps.weights import WeightSystem
from lietables.subjects.search.lookup import Search
from lietables.subjects.shared.sums import Decomposition

__all__ = [
    "BrokenFileError",
    "DamagedError",
    "Database",
    "DatabaseError",
    "Decomposition",
    "NewerFormatError",
    "NotStoredError",
    "OverwriteError",
    "Presentation",
    "Properties",
    "Search",
    "Totals",
    "WeightSystem",
]
