"""Reading a file of tables: only what is asked for, and only what passes its checksum."""

import io
import os
from bisect import bisect_left
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cached_property
from typing import Any, TypeVar, cast

import h5py
import numpy as np

from lietables.algebra.arrays import Array, ranges
from lietables.algebra.errors import LieTablesError
from lietables.store.errors import DamagedError, DatabaseError, NewerFormatError
from lietables.store.layout import FORMAT, FORMAT_VERSION, ROOT_ATTRIBUTES, Address, Attributes, Block
from lietables.store.opening import open_for_reading, outdated_handles, unreadable

Entry = TypeVar("Entry")

_CACHED_CHUNKS = 512
_CACHED_ENTRIES = 200_000
_FILTERS = {h5py.h5z.FILTER_SHUFFLE, h5py.h5z.FILTER_DEFLATE, h5py.h5z.FILTER_FLETCHER32}


@contextmanager
def reading(path: str, node: h5py.HLObject | None = None) -> Iterator[None]:
    """Report what HDF5, or nonsense in the data, raises as damage, unless there is another cause.

    `node` is the part of the file that is read, which tells whether the file has been closed.
    """
    try:
        yield
    except LieTablesError:
        raise
    except (OSError, KeyError, ValueError, TypeError, IndexError, AttributeError, RuntimeError) as error:
        if node is not None and not node.id.valid:
            raise DatabaseError(f"{path} has been closed; open it again") from None
        if outdated_handles(path):
            raise DatabaseError(f"{path} has been rewritten since it was opened; open it again") from None
        if isinstance(error, OSError) and error.errno:
            raise unreadable(path, error) from None
        raise DamagedError(f"{path} is damaged ({error}); generate it again") from None


def _attributes(node: h5py.HLObject) -> dict[str, str]:
    return {name: value.decode() if isinstance(value, bytes) else str(value) for name, value in node.attrs.items()}


def _child(group: h5py.Group, name: str) -> h5py.HLObject:
    """A member of a group, or None. Nothing that leads out of the file is followed."""
    encoded = name.encode()
    if not group.id.links.exists(encoded):
        return None
    if group.id.links.get_info(encoded).type != h5py.h5l.TYPE_HARD:
        raise DatabaseError(f"{group.file.filename} has a link at {name}; tables must be in the file itself")
    child = group[name]
    if isinstance(child, h5py.Dataset):
        _require_plain(child, name)
    return child


def _require_plain(dataset: h5py.Dataset, name: str) -> None:
    settings = dataset.id.get_create_plist()
    if settings.get_layout() == h5py.h5d.VIRTUAL or settings.get_external_count():
        raise DatabaseError(f"{dataset.file.filename} keeps {name} in other files; tables must be in the file itself")
    filters = {settings.get_filter(number)[0] for number in range(settings.get_nfilters())}
    is_plain = dataset.dtype.kind in "iuS" and filters <= _FILTERS
    is_checked = h5py.h5z.FILTER_FLETCHER32 in filters or dataset.size == 0
    if not (is_plain and is_checked):
        raise DatabaseError(f"{dataset.file.filename} does not store {name} as a plain column with checksums")


def _descendant(group: h5py.Group, path: str) -> h5py.HLObject:
    """What lies at a path below a group, or None."""
    node = group
    for name in path.split("/"):
        node = _child(node, name)
        if node is None:
            return None
    return node


def _subgroups(group: h5py.Group, wanted: str | None) -> Iterator[tuple[str, h5py.Group]]:
    """The groups within a group, with their names; or just the wanted one."""
    for name in [wanted] if wanted else group:
        child = _child(group, name)
        if isinstance(child, h5py.Group):
            yield name, child


class StoredColumn:
    """A dataset read chunk by chunk. Chunks that were needed once are kept."""

    def __init__(self, dataset: h5py.Dataset, path: str) -> None:
        self._dataset = dataset
        self._path = path
        self._length: int = dataset.shape[0]
        self.step: int = dataset.chunks[0] if dataset.chunks else 1
        self._chunks: dict[int, Array] = {}

    def __len__(self) -> int:
        return self._length

    def read(self, start: int = 0, stop: int | None = None) -> Array:
        """These rows, straight from the file."""
        with reading(self._path, self._dataset):
            values: Array = self._dataset[start:stop]
        if values.dtype.kind == "S":
            return values.view(values.dtype.str)  # less h5py's metadata
        return values

    def _chunk(self, number: int) -> Array:
        chunk = self._chunks.get(number)
        if chunk is None:
            if len(self._chunks) >= _CACHED_CHUNKS:
                self._chunks.clear()
            chunk = self._chunks[number] = self.read(number * self.step, (number + 1) * self.step)
        return chunk

    def __getitem__(self, row: int) -> Any:
        """An integer, bytes, or a list of integers."""
        if not 0 <= row < self._length:
            raise DamagedError(f"{self._path} is damaged (a row number points outside its table); generate it again")
        chunk = self._chunk(row // self.step)
        return chunk.item(row % self.step) if chunk.ndim == 1 else chunk[row % self.step].tolist()

    def span(self, start: int, stop: int) -> list[Any]:
        """These rows as Python values, from a kept chunk if they lie within one."""
        number, offset = divmod(start, self.step)
        end = offset + stop - start
        rows = self._chunk(number)[offset:end] if end <= self.step else self.read(start, stop)
        values: list[Any] = rows.tolist()
        return values

    def gather(self, rows: Array) -> Array:
        """The entries at ascending row numbers."""
        if not len(rows):
            return self.read(0, 0)
        gaps = np.flatnonzero(np.diff(rows) > self.step) + 1
        parts = []
        with reading(self._path):
            for nearby in np.split(rows, gaps):
                stretch = self.read(nearby[0], nearby[-1] + 1)
                parts.append(stretch[nearby - nearby[0]])
            return np.concatenate(parts)


class Table:
    """Rows sorted by key, each with a value in every plain column and perhaps a list of terms."""

    def __init__(self, address: Address, group: h5py.Group, path: str) -> None:
        self.address = address
        self.path = path
        self._group = group
        self._columns: dict[str, StoredColumn] = {}
        self._entries: dict[int, object] = {}

    @cached_property
    def attributes(self) -> dict[str, str]:
        """The table's attributes, as text."""
        with reading(self.path, self._group):
            return _attributes(self._group)

    @property
    def complete_to(self) -> int:
        """The dimension up to which no row is missing, or 0."""
        return int(self.attributes.get("complete_to", 0))

    @cached_property
    def names(self) -> list[str]:
        """Every dataset of the table."""
        with reading(self.path, self._group):
            names = []
            for name in self._group:
                if name in ("pool", "terms"):
                    names += [f"{name}/{leaf}" for leaf in _child(self._group, name)]
                else:
                    names.append(name)
        return sorted(names)

    def __getitem__(self, name: str) -> StoredColumn:
        column = self._columns.get(name)
        if column is None:
            with reading(self.path, self._group):
                node = _descendant(self._group, name)
                if node is None:
                    raise KeyError(f"{self.address.path} has no column {name}")
                column = self._columns[name] = StoredColumn(node, self.path)
        return column

    def __len__(self) -> int:
        return len(self["key"])

    def find(self, key: list[int]) -> int | None:
        """The row with this key, if there is one."""
        keys = self["key"]
        row = bisect_left(keys, key)
        return row if row < len(keys) and keys[row] == key else None

    def beginning_with(self, prefix: list[int]) -> range:
        """The rows whose keys begin so."""
        return range(bisect_left(self["key"], prefix), bisect_left(self["key"], [*prefix, 2**63]))

    def terms(self, row: int, *names: str) -> list[list[Any]]:
        """The row's part of each of these `terms/` columns."""
        start, stop = self["offsets"][row], self["offsets"][row + 1]
        return [self[f"terms/{name}"].span(start, stop) for name in names]

    def entry(self, number: int, build: Callable[["Table", int], Entry]) -> Entry:
        """A pool entry, built once."""
        found = self._entries.get(number)
        if found is None:
            if len(self._entries) >= _CACHED_ENTRIES:
                self._entries.clear()
            with reading(self.path):
                found = self._entries[number] = build(self, number)
        return cast(Entry, found)

    def block(self, rows: Array) -> Block:
        """These rows, in ascending order, with their terms."""
        block = {name: self[name].gather(rows) for name in self.names if "/" not in name and name != "offsets"}
        if "offsets" in self.names:
            starts = self["offsets"].gather(rows).astype(np.int64)
            block["count"] = self["offsets"].gather(rows + 1) - starts
            with reading(self.path):
                terms = ranges(starts, block["count"])
            block |= {name: self[name].gather(terms) for name in self.names if name.startswith("terms/")}
        if "terms/entry" in block:
            used, block["terms/entry"] = np.unique(block["terms/entry"], return_inverse=True)
            used = used.astype(np.int64)
            block |= {name: self[name].gather(used) for name in self.names if name.startswith("pool/")}
        return block

    def blocks(self, size: int = 2000) -> Iterator[Block]:
        """The whole table, so many rows at a time."""
        for start in range(0, len(self), size):
            yield self.block(np.arange(start, min(start + size, len(self))))


def replaced(table: Table, attributes: Attributes, block: Block) -> Table:
    """A table in memory that stands in for a stored one, with these rows, and with these attributes changed."""
    columns = dict(block)
    if "count" in columns:
        columns["offsets"] = np.append(0, np.cumsum(columns.pop("count"), dtype=np.int64))
    group = h5py.File(io.BytesIO(), "w")
    for name, column in columns.items():
        group.create_dataset(name, data=column, fletcher32=bool(column.size))
    found = Table(table.address, group, table.path)
    found.attributes = {**table.attributes, **attributes}
    return found


class Store:
    """An open file. It is never written to, and stays readable if another takes its name.

    `migrate`, given a table and the file's attributes, gives that table as this version would have written it.
    """

    def __init__(
        self, path: str | os.PathLike[str], migrate: Callable[[Table, Attributes], Table] | None = None
    ) -> None:
        self._migrate = migrate
        self.path = os.fspath(path)
        self._tables: dict[Address, Table | None] = {}
        self._file = open_for_reading(self.path)
        try:
            with reading(self.path):
                self.attributes = _attributes(self._file)
                self.format_version = self._checked_version()
        except BaseException:
            self._file.close()
            raise

    def _checked_version(self) -> int:
        if self.attributes.get("format") != FORMAT:
            raise DatabaseError(f"{self.path} is an HDF5 file, but not a lietables file")
        version = int(self.attributes["format_version"])
        if version > FORMAT_VERSION:
            raise NewerFormatError(
                f"{self.path} has format version {version}, and this lietables reads up to "
                f"{FORMAT_VERSION}; upgrade lietables"
            )
        return version

    def close(self) -> None:
        """Close the file. Closing it twice does no harm."""
        self._file.close()

    def forget(self) -> None:
        """Let go of open tables and their cached chunks, which pile up in a pass over a large file."""
        self._tables.clear()

    def _as_written(self, address: Address) -> Table | None:
        with reading(self.path, self._file):
            node = _descendant(self._file, address.path)
            is_table = isinstance(node, h5py.Group) and node.id.links.exists(b"key")
        return Table(address, node, self.path) if is_table else None

    def table(self, address: Address) -> Table | None:
        """The table at this address, if there is one."""
        if address not in self._tables:
            table = self._as_written(address)
            if table is not None and self._migrate is not None:
                with reading(self.path, self._file):
                    table = self._migrate(table, self.attributes)
            self._tables[address] = table
        return self._tables[address]

    def tables(self, kind: str | None = None, subject: str | None = None) -> list[Table]:
        """The tables, or those of one kind and subject, in the order of their addresses."""
        paths = []
        with reading(self.path, self._file):
            for kind_name, kind_group in _subgroups(self._file, kind):
                for subject_name, group in _subgroups(kind_group, subject):
                    path = f"{kind_name}/{subject_name}"
                    if "key" in group:
                        paths.append(path)
                    else:
                        paths += [f"{path}/{variant}" for variant in group]
        found = [self.table(address) for address in sorted(map(Address.from_path, paths))]
        return [table for table in found if table is not None]

    def additions(self) -> list[str]:
        """The paths of what the format does not provide for and the digest does not cover, such as a user's notes."""
        tables = {table.address.path for table in self.tables()}
        expected = {"spec"}
        for table in self.tables():
            for name in table.names:
                parts = f"{table.address.path}/{name}".split("/")
                expected.update("/".join(parts[:length]) for length in range(1, len(parts) + 1))
        found = [f"the attribute {name}" for name in self.attributes if name not in ROOT_ATTRIBUTES]

        def inspect(name: bytes, about: h5py.h5o.ObjInfo) -> None:
            path = name.decode(errors="replace")
            if path not in expected:
                found.append(path)
            elif about.num_attrs and path not in tables:
                found.append(f"an attribute of {path}")

        with reading(self.path, self._file):
            h5py.h5o.visit(self._file.id, inspect, info=True)
        self.forget()
        return found

    @property
    def spec(self) -> str:
        """The text of the spec that made the file."""
        with reading(self.path, self._file):
            text: str = _child(self._file, "spec")[:].tobytes().decode()
        return text

    def content_digest(self) -> str:
        """SHA-256 of every table's address, attributes and columns. Reading them checks their checksums."""
        from hashlib import sha256

        digest = sha256()
        for address in [table.address for table in self.tables()]:
            self.forget()
            table = self._as_written(address)
            assert table is not None
            digest.update(f"{address.path}\n".encode())
            for name, value in sorted(table.attributes.items()):
                digest.update(f"{name}={value}\n".encode())
            for name in table.names:
                column = table[name]
                digest.update(f"{name} {len(column)} {column.read(0, 0).dtype.str}\n".encode())
                stride = 16 * column.step
                for start in range(0, len(column), stride):
                    digest.update(column.read(start, start + stride).tobytes())
        return digest.hexdigest()
