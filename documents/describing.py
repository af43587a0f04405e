"""What a file of tables says about itself."""

import os

from lietables.documents.sources import DatabaseLike, opened
from lietables.lookup.database import FileInfo


class FileDescription(FileInfo):
    """With the `size` of the file in bytes, and the text of its `spec`."""

    size: int
    spec: str


def describe_file(db: DatabaseLike = None) -> FileDescription:
    """All of `Database.info`, with the file's `size` in bytes and the text of the `spec` that made it."""
    with opened(db) as database:
        store = database.store
        return FileDescription(**database.info(), size=os.path.getsize(store.path), spec=store.spec)
