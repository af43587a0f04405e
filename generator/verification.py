"""Checking a file: its checksums and digest, its structure, and the sum rules of every row."""

import os
from contextlib import closing
from typing import Any, NamedTuple

import numpy as np
from tqdm import tqdm

from lietables.algebra.arrays import distinct_rows
from lietables.generator.kinds import KINDS
from lietables.generator.plan import defining_attributes
from lietables.lookup.errors import DamagedError
from lietables.lookup.store import Store, Table, reading


class Report(NamedTuple):
    tables: int
    rows: int
    problems: list[str]


def require_digest(store: Store) -> None:
    if store.content_digest() != store.attributes.get("digest"):
        raise DamagedError(f"{store.path} is damaged: its content does not match its digest")


def _problems(table: Table, bar: "tqdm[Any]") -> list[str]:
    address, found = table.address, []
    if address.kind not in KINDS:
        return [f"{address.path}: this version of lietables cannot check this kind of table"]
    kind, keys = KINDS[address.kind], table["key"].read()
    if not np.array_equal(distinct_rows(keys)[1], np.arange(len(keys))):
        return [f"{address.path}: the keys are not in ascending order"]
    if kind.complete_to(address, keys) != table.complete_to:
        found.append(f"{address.path}: it is not complete to {table.complete_to}, as it claims")
    for block in table.blocks(kind.rows_per_task):
        faults = kind.faults(address, defining_attributes(table), block)
        found += [f"{address.path}: row {key} fails its checks" for key in block["key"][faults].tolist()]
        bar.update(len(faults))
    return found


def verify(path: str | os.PathLike[str], *, progress: bool = False) -> Report:
    """Every problem that can be found in a file; none if it is sound."""
    with closing(Store(path)) as store:
        problems = []
        try:
            require_digest(store)
            store.spec  # noqa: B018  (reading it checks its checksum)
        except DamagedError as error:
            problems.append(str(error))
        addresses = [(table.address, len(table)) for table in store.tables()]
        rows = sum(length for _, length in addresses)
        with tqdm(total=rows, unit=" rows", disable=not progress, delay=1, mininterval=0.5) as bar:
            for address, _ in addresses:
                try:
                    with reading(store.path):
                        table = store.table(address)
                        problems += _problems(table, bar) if table else []
                except DamagedError as error:
                    problems.append(f"{address.path}: {error}")
                store.forget()
        return Report(len(addresses), rows, problems)
