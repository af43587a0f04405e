"""Checking a file: its checksums and digest, its structure, and the sum rules of every row."""

import os
from contextlib import closing
from typing import NamedTuple

import numpy as np

from lietables.algebra.arrays import distinct_rows
from lietables.generator.plan import defining_attributes
from lietables.generator.progress import Progress
from lietables.lookup import Database
from lietables.store.errors import DamagedError
from lietables.store.tables import Store, Table, reading
from lietables.subjects.registry import kinds
from lietables.subjects.shared.opening import open_store


class _Counts(NamedTuple):
    tables: int
    rows: int
    problems: list[str]


class Verification(_Counts):
    """How many `tables` and `rows` were checked, and the `problems` found. `path` names the file."""

    path = ""  # no field of the tuple, which programs unpack into three


def require_digest(store: Store) -> None:
    """Raise `DamagedError` unless the whole content reads, and is what was written."""
    if store.content_digest() != store.attributes.get("digest"):
        raise DamagedError(f"{store.path} is damaged or has been edited: its content does not match its digest")


def _problems(table: Table, bar: Progress) -> list[str]:
    address = table.address
    if address.kind not in kinds():
        return [f"{address.path}: this version of lietables cannot check this kind of table"]
    kind = kinds()[address.kind]
    keys = table["key"].read()
    _, ranks = distinct_rows(keys)
    if not np.array_equal(ranks, np.arange(len(keys))):
        return [f"{address.path}: the keys are not in ascending order"]
    found = []
    if kind.complete_to(address, keys) != table.complete_to:
        found.append(f"{address.path}: it is not complete to {table.complete_to}, as it claims")
    for block in table.blocks(kind.rows_per_task):
        faults = kind.faults(address, defining_attributes(table), block)
        found += [f"{address.path}: row {key} fails its checks" for key in block["key"][faults].tolist()]
        bar.update(len(faults))
    return found


def _file_problems(store: Store) -> list[str]:
    try:
        require_digest(store)
        store.spec  # noqa: B018  (reading it checks its checksum)
    except DamagedError as error:
        return [str(error)]
    return []


def verify(path: str | os.PathLike[str] | None = None, *, progress: bool = False) -> Verification:
    """Every problem that can be found in a file, by default the one that `Database()` opens; none if it is sound."""
    store = Database().store if path is None else open_store(path)
    with closing(store):
        problems = _file_problems(store)
        lengths = {table.address: len(table) for table in store.tables()}
        rows = sum(lengths.values())
        with Progress(progress, rows, delay=1) as bar:
            for address in lengths:
                try:
                    with reading(store.path):
                        table = store.table(address)
                        if table:
                            problems += _problems(table, bar)
                except DamagedError as error:
                    problems.append(f"{address.path}: {error}")
                store.forget()
    report = Verification(len(lengths), rows, problems)
    report.path = store.path
    return report
