"""Writing tables into HDF5, block by block, so that memory does not grow with their length."""

from __future__ import annotations

import io
import os
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from importlib.metadata import version
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

import h5py
import numpy as np

from lietables.algebra import interrupts
from lietables.algebra.arrays import Array, narrowed, positions_in
from lietables.store.layout import (
    CONVENTIONS,
    FORMAT,
    FORMAT_VERSION,
    Address,
    Attributes,
    Block,
    as_text,
    pool_of,
    stacked,
    tightened,
)
from lietables.store.tables import Store

if TYPE_CHECKING:
    from _typeshed import ReadableBuffer

# Small chunks make a lookup unpack little; much smaller ones would compress badly.
_CHUNK_BYTES = 32_768
# The oldest HDF5 format in which all metadata has checksums.
_HDF5_VERSION = ("v110", "v110")
# Pools are merged when so many entries wait, which bounds both the memory and the number of merges.
_WAITING_ENTRIES = 50_000


def _set_text(node: h5py.HLObject, attributes: Attributes) -> None:
    # Strings of variable length would live in a heap that has no checksum.
    for name, value in attributes.items():
        encoded = value.encode() or b"\0"
        node.attrs.create(name, np.array(encoded, dtype=h5py.string_dtype("utf-8", len(encoded))))


def _dataset(group: h5py.Group, name: str, length: int, sample: Array) -> h5py.Dataset:
    shape = (length, *sample.shape[1:])
    if not length:
        return group.create_dataset(name, shape, sample.dtype, track_times=False)
    row_bytes = sample.itemsize * int(np.prod(sample.shape[1:]))
    rows = min(length, max(1, _CHUNK_BYTES // row_bytes))
    filters = {"shuffle": True, "compression": "gzip", "compression_opts": 4, "fletcher32": True}
    return group.create_dataset(name, shape, sample.dtype, chunks=(rows, *shape[1:]), track_times=False, **filters)


def _extremes(column: Array) -> Array:
    """A few entries that need as wide a type as the whole column."""
    if not len(column):
        return column
    if column.dtype.kind == "S":
        widths = np.strings.str_len(column).reshape(len(column), -1).max(axis=1)
        return column[[widths.argmax()]]
    return np.stack([column.min(axis=0), column.max(axis=0)])


class _Survey(NamedTuple):
    """The length of each dataset of a table, a sample in its final type, and the whole pool."""

    lengths: dict[str, int]
    samples: Block
    pool: Block


def _whole_pool(parts: list[Block]) -> Block:
    pool, _ = pool_of(parts)
    return pool


def _survey(blocks: Iterator[Block]) -> _Survey:
    lengths: dict[str, int] = {}
    samples: Block = {}
    pools: list[Block] = []
    for block in blocks:
        for name, column in block.items():
            if not name.startswith("pool/"):
                lengths[name] = lengths.get(name, 0) + len(column)
                earlier = samples.get(name, column[:0])
                samples[name] = _extremes(stacked([earlier, _extremes(column)]))
        if "pool/key" in block:
            pools.append({name: column for name, column in block.items() if name.startswith("pool/")})
            merged, *waiting = [len(pool["pool/key"]) for pool in pools]
            if sum(waiting) > merged + _WAITING_ENTRIES:
                pools = [_whole_pool(pools)]
    samples = {name: tightened(sample) for name, sample in samples.items()}
    pool = {}
    if pools:
        pool = {name: tightened(column) for name, column in _whole_pool(pools).items()}
        samples["terms/entry"] = narrowed(np.array([len(pool["pool/key"])]))
    if "count" in samples:  # the file has offsets in place of counts
        terms = max(length for name, length in lengths.items() if name.startswith("terms/"))
        del samples["count"]
        samples["offsets"] = narrowed(np.array([terms]))
        lengths["offsets"] = lengths.pop("count") + 1
    return _Survey(lengths, samples, pool)


def _as_stored(blocks: Iterator[Block], pool: Block) -> Iterator[Block]:
    """The blocks, with entries that point into the whole pool, and offsets that run on from one to the next."""
    find = positions_in(pool["pool/key"]) if pool else None
    terms_before = 0
    for number, block in enumerate(blocks):
        if find:
            places = find(block["pool/key"])
            block["terms/entry"] = places[block["terms/entry"]]
        if "count" in block:
            ends = terms_before + np.cumsum(block["count"], dtype=np.int64)
            block["offsets"] = np.append(0, ends) if number == 0 else ends
            terms_before = int(ends[-1])
        yield block


class _Forgiving(io.FileIO):
    """Keeps a failed write from HDF5, which cannot recover from one, and raises it when asked."""

    failure: OSError | None = None

    def write(self, data: ReadableBuffer) -> int:
        rest = memoryview(data)
        try:
            while rest and not self.failure:
                written = super().write(rest)
                rest = rest[written:]
        except OSError as error:
            self.failure = error
        return memoryview(data).nbytes

    def truncate(self, size: int | None = None) -> int:
        try:
            return super().truncate(size)
        except OSError as error:
            self.failure = error
            return 0

    @contextmanager
    def checked(self) -> Iterator[None]:
        try:
            yield
        finally:
            if self.failure:
                raise self.failure


class Writer:
    """A file under a temporary name. `finish` seals it, and the caller gives it its real one.

    HDF5 calls back into Python as it writes, so interrupts must be `held` for as long as this is open.
    """

    def __init__(self, path: Path) -> None:
        self.path = path
        self.stream = _Forgiving(path, "x+")
        self.file = h5py.File(self.stream, "w", libver=_HDF5_VERSION)
        self.file.attrs["format_version"] = FORMAT_VERSION
        _set_text(self.file, {"format": FORMAT})

    def add(self, address: Address, attributes: Attributes, blocks: Callable[[], Iterator[Block]]) -> None:
        """Write a table from its blocks, in the order of their keys. They are read twice."""
        with self.stream.checked():
            self._add(address, attributes, blocks)

    def _add(self, address: Address, attributes: Attributes, blocks: Callable[[], Iterator[Block]]) -> None:
        lengths, samples, pool = _survey(blocks())
        group = self.file.create_group(address.path)
        _set_text(group, attributes)
        for name, column in pool.items():
            _dataset(group, name, len(column), column)[:] = column
        datasets = {name: _dataset(group, name, lengths[name], sample) for name, sample in samples.items()}
        written = dict.fromkeys(samples, 0)
        for block in _as_stored(blocks(), pool):
            for name, dataset in datasets.items():
                dtype = samples[name].dtype
                column = as_text(block[name]) if dtype.kind == "S" else block[name]
                start = written[name]
                written[name] += len(column)
                dataset[start : written[name]] = column.astype(dtype)

    def finish(self, title: str, spec: str, code: str) -> str:
        """Seal and close the file, and return its digest."""
        text = np.frombuffer(spec.encode(), dtype=np.uint8)
        about = {"title": title, "generator": f"lietables {version('lietables')}", "code": code}
        with self.stream.checked(), self.file:
            _dataset(self.file, "spec", len(text), text)[:] = text
            _set_text(self.file, {"conventions": CONVENTIONS, **about})
        # The digest is taken from what was written, read back through its checksums.
        with interrupts.allowed(), closing(Store(self.path)) as store:
            digest = store.content_digest()
        with self.stream.checked(), h5py.File(self.stream, "r+", libver=_HDF5_VERSION) as file:
            _set_text(file, {"digest": digest})
        os.fsync(self.stream.fileno())
        self.stream.close()
        return digest

    def close(self) -> None:
        """Close the file, finished or not."""
        self.file.close()
        self.stream.close()
