"""Opening a file so that its tables mean what they would if this version had written them."""

import os

from lietables.store.layout import Attributes
from lietables.store.tables import Store, Table
from lietables.subjects import registry

# Both earlier releases gave this as their version.
_EARLIER = "lietables 0.1.0"


def _migrated(table: Table, about: Attributes) -> Table:
    if about.get("generator") != _EARLIER:
        return table
    migrate = registry.migrations().get(table.address.kind)
    return migrate(table) if migrate else table


def open_store(path: str | os.PathLike[str]) -> Store:
    """The file, which stays as it is. A table of an earlier release is migrated in memory when it is first read."""
    return Store(path, _migrated)
