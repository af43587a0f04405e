"""Reading a file of tables: only what is asked for, and only what passes its checksum."""

import os
from bisect import bisect_left
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cached_property
from typing import Any

import h5py
import numpy as np

from lietables.algebra.arrays import Array, ranges
from lietables.algebra.errors import LieTablesError
from lietables.lookup.errors import DamagedError, DatabaseError
from lietables.lookup.layout import FORMAT, FORMAT_VERSION, Address, Block

_CACHED_CHUNKS = 512
_CACHED_ENTRIES = 200_000
_FILTERS = {h5py.h5z.FILTER_SHUFFLE, h5py.h5z.FILTER_DEFLATE, h5py.h5z.FILTER_FLETCHER32}


@contextmanager
def reading(path: str) -> Iterator[None]:
    """Report whatever HDF5, or nonsense in the data, raises as damage to the file."""
    try:
        yield
    except LieTablesError:
        raise
    except (OSError, KeyError, ValueError, TypeError, IndexError, RuntimeError) as error:
        raise DamagedError(f"{path} is damaged ({error}); generate it again") from None


def _attributes(node: Any) -> dict[str, str]:
    return {name: value.decode() if isinstance(value, bytes) else str(value) for name, value in node.attrs.items()}


def _child(group: Any, name: str) -> Any:
    """A member of a group, or None. Nothing that leads out of the file is followed."""
    encoded = name.encode()
    if not group.id.links.exists(encoded):
        return None
    if group.id.links.get_info(encoded).type != h5py.h5l.TYPE_HARD:
        raise DatabaseError(f"{group.file.filename} has a link at {name}; tables must be in the file itself")
    child = group[name]
    if isinstance(child, h5py.Dataset):
        settings = child.id.get_create_plist()
        if settings.get_layout() == h5py.h5d.VIRTUAL or settings.get_external_count():
            raise DatabaseError(f"{group.file.filename} keeps {name} in other files; tables must be in the file itself")
        filters = {settings.get_filter(i)[0] for i in range(settings.get_nfilters())}
        if (
            child.dtype.kind not in "iuS"
            or not filters <= _FILTERS
            or (child.size and h5py.h5z.FILTER_FLETCHER32 not in filters)
        ):
            raise DatabaseError(f"{group.file.filename} does not store {name} as a plain column with checksums")
    return child


class Column:
    """A dataset read chunk by chunk. Chunks that were needed once are kept."""

    def __init__(self, dataset: Any, path: str) -> None:
        self._dataset, self._path = dataset, path
        self._length: int = dataset.shape[0]
        self.step: int = dataset.chunks[0] if dataset.chunks else 1
        self._chunks: dict[int, Array] = {}

    def __len__(self) -> int:
        return self._length

    def read(self, start: int = 0, stop: int | None = None) -> Array:
        with reading(self._path):
            values: Array = self._dataset[start:stop]
        return values.view(values.dtype.str) if values.dtype.kind == "S" else values  # less h5py's metadata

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
        number, offset = divmod(start, self.step)
        inside = offset + stop - start <= self.step
        values: list[Any] = (
            self._chunk(number)[offset : offset + stop - start] if inside else self.read(start, stop)
        ).tolist()
        return values

    def gather(self, rows: Array) -> Array:
        """The entries at ascending row numbers."""
        if not len(rows):
            return self.read(0, 0)
        groups = np.split(rows, np.flatnonzero(np.diff(rows) > self.step) + 1)
        with reading(self._path):
            return np.concatenate([self.read(group[0], group[-1] + 1)[group - group[0]] for group in groups])


class Table:
    """Rows sorted by key, each with a value in every plain column and perhaps a list of terms."""

    def __init__(self, address: Address, group: Any, path: str) -> None:
        self.address, self._group, self.path = address, group, path
        self._columns: dict[str, Column] = {}
        self._entries: dict[int, Any] = {}

    @cached_property
    def attributes(self) -> dict[str, str]:
        with reading(self.path):
            return _attributes(self._group)

    @property
    def complete_to(self) -> int:
        """The dimension up to which no row is missing, or 0."""
        return int(self.attributes.get("complete_to", 0))

    @cached_property
    def names(self) -> list[str]:
        """Every dataset of the table."""
        with reading(self.path):
            nested = [(name, _child(self._group, name)) for name in ("pool", "terms")]
            plain = [name for name in self._group if name not in ("pool", "terms")]
            return sorted(plain + [f"{name}/{leaf}" for name, group in nested if group for leaf in group])

    def __getitem__(self, name: str) -> Column:
        column = self._columns.get(name)
        if column is None:
            with reading(self.path):
                node = self._group
                for part in name.split("/"):
                    if (node := _child(node, part)) is None:
                        raise KeyError(f"{self.address.path} has no column {name}")
                column = self._columns[name] = Column(node, self.path)
        return column

    def __len__(self) -> int:
        return len(self["key"])

    def find(self, key: list[int]) -> int | None:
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

    def entry(self, number: int, build: Callable[["Table", int], Any]) -> Any:
        """A pool entry, built once."""
        found = self._entries.get(number)
        if found is None:
            if len(self._entries) >= _CACHED_ENTRIES:
                self._entries.clear()
            with reading(self.path):
                found = self._entries[number] = build(self, number)
        return found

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
        for start in range(0, len(self), size):
            yield self.block(np.arange(start, min(start + size, len(self))))


class Store:
    """An open file. It is never written to, and stays readable if another takes its name."""

    def __init__(self, path: str | os.PathLike[str]) -> None:
        self.path = os.fspath(path)
        self._tables: dict[Address, Table | None] = {}
        if not os.path.isfile(self.path):
            raise DatabaseError(f"{self.path} is {'not a file' if os.path.exists(self.path) else 'missing'}")
        try:
            self._file = h5py.File(self.path, "r", locking=False)
        except OSError as error:
            if not os.access(self.path, os.R_OK):
                raise DatabaseError(f"{self.path} may not be read") from None
            if "signature not found" in str(error):
                raise DatabaseError(f"{self.path} is not a lietables file: it is not HDF5") from None
            cause = "truncated" if "truncated" in str(error) else f"damaged ({error})"
            raise DatabaseError(f"{self.path} is {cause}; generate it again") from None
        with reading(self.path):
            self.attributes = _attributes(self._file)
            if self.attributes.get("format") != FORMAT:
                raise DatabaseError(f"{self.path} is an HDF5 file, but not a lietables file")
            self.format_version = int(self.attributes["format_version"])
        if self.format_version > FORMAT_VERSION:
            raise DatabaseError(
                f"{self.path} has format version {self.format_version}, and this lietables reads up to "
                f"{FORMAT_VERSION}; upgrade lietables"
            )

    def close(self) -> None:
        self._file.close()

    def forget(self) -> None:
        """Let go of open tables and their cached chunks, which pile up in a pass over a large file."""
        self._tables.clear()

    def table(self, address: Address) -> Table | None:
        if address not in self._tables:
            with reading(self.path):
                node = self._file
                for part in address.path.split("/"):
                    node = None if node is None else _child(node, part)
                is_table = node is not None and node.id.links.exists(b"key")
            self._tables[address] = Table(address, node, self.path) if is_table else None
        return self._tables[address]

    def tables(self, kind: str | None = None, subject: str | None = None) -> list[Table]:
        """The tables, or those of one kind and subject, in the order of their addresses."""

        def members(group: Any, wanted: str | None) -> list[tuple[str, Any]]:
            children = [(name, _child(group, name)) for name in ([wanted] if wanted else group)]
            return [(name, child) for name, child in children if isinstance(child, h5py.Group)]

        with reading(self.path):
            paths = [
                f"{first}/{second}" + f"/{third}" * bool(third)
                for first, kinds in members(self._file, kind)
                for second, group in members(kinds, subject)
                for third in ([""] if "key" in group else group)
            ]
        found = [self.table(address) for address in sorted(map(Address.from_path, paths))]
        return [table for table in found if table is not None]

    @property
    def spec(self) -> str:
        with reading(self.path):
            text: str = _child(self._file, "spec")[:].tobytes().decode()
        return text

    def content_digest(self) -> str:
        """SHA-256 of every table's address, attributes and columns. Reading them checks their checksums."""
        from hashlib import sha256

        digest = sha256()
        for address in [table.address for table in self.tables()]:
            self.forget()
            table = self.table(address)
            assert table is not None
            lines = [
                table.address.path,
                *(f"{name}={value}" for name, value in sorted(table.attributes.items())),
            ]
            digest.update("".join(line + "\n" for line in lines).encode())
            for name in table.names:
                column = table[name]
                digest.update(f"{name} {len(column)} {column.read(0, 0).dtype.str}\n".encode())
                for start in range(0, len(column), 16 * column.step):
                    digest.update(column.read(start, start + 16 * column.step).tobytes())
        return digest.hexdigest()
