"""From requests to tables with sorted keys, and the rows of them that other files already hold."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from lietables.algebra import InputError
from lietables.algebra.arrays import Array, distinct_rows, positions_in
from lietables.generator.kinds import KINDS
from lietables.lookup.layout import Address, Attributes, Block, Request, differing_rows
from lietables.lookup.store import Store, Table


def defining_attributes(table: Table) -> Attributes:
    """The attributes that say what a table's rows mean."""
    return {name: value for name, value in table.attributes.items() if name != "complete_to"}


class Planned(NamedTuple):
    address: Address
    attributes: Attributes
    keys: Array

    def chunks(self) -> list[Array]:
        kind = KINDS[self.address.kind]
        loads = np.cumsum(kind.loads(self.address, self.keys))
        tasks = (loads - 1) * -(-loads[-1] // kind.rows_per_task) // loads[-1]
        return np.split(self.keys, np.flatnonzero(np.diff(tasks)) + 1)


def planned_tables(requests: Sequence[Request]) -> Iterator[Planned]:
    """Each table once, with the keys of all its requests. Only one table's keys exist at a time."""
    grouped: dict[Address, list[Request]] = {}
    for request in requests:
        grouped.setdefault(request.address, []).append(request)
    for address, group in sorted(grouped.items()):
        if address.kind not in KINDS:
            raise InputError(f"this version of lietables does not know tables of the kind '{address.kind}'")
        if any(request.attributes != group[0].attributes for request in group):
            raise InputError(f"conflict: two tables {address.path} have different embeddings or conventions")
        keys = np.concatenate([request.keys() for request in group])
        if len(keys):
            keys = KINDS[address.kind].stored_keys(address, keys)
            yield Planned(address, group[0].attributes, keys[distinct_rows(keys)[0]])


class Donors:
    """The same table in other files."""

    def __init__(self, planned: Planned, stores: Sequence[Store]) -> None:
        tables = [store.table(planned.address) for store in stores]
        self.tables = [table for table in tables if table and defining_attributes(table) == planned.attributes]
        self.finders = [positions_in(table["key"].read()) for table in self.tables]

    def missing(self, keys: Array) -> Array:
        """The keys that no file has."""
        lacking: Array = keys[
            np.logical_and.reduce([np.ones(len(keys), bool), *(find(keys) < 0 for find in self.finders)])
        ]
        return lacking

    def blocks(self, keys: Array) -> list[Block]:
        """What each file has of these rows. Files that disagree about a row are refused."""
        places = [find(keys) for find in self.finders]
        for n, (table, rows) in enumerate(zip(self.tables, places, strict=True)):
            for other, other_rows in zip(self.tables[:n], places, strict=False):
                both = (rows >= 0) & (other_rows >= 0)
                if (
                    both.any()
                    and (wrong := differing_rows(table.block(rows[both]), other.block(other_rows[both]))).any()
                ):
                    raise InputError(
                        f"conflict: {other.path} and {table.path} disagree on row {keys[both][wrong][0].tolist()} "
                        f"of {table.address.path}; `lietables verify` may tell which is wrong"
                    )
        return [
            table.block(rows[rows >= 0]) for table, rows in zip(self.tables, places, strict=True) if (rows >= 0).any()
        ]


def missing_rows(requests: Sequence[Request], store: Store) -> int:
    return sum(len(Donors(planned, [store]).missing(planned.keys)) for planned in planned_tables(requests))


def combined(requests: Sequence[Request]) -> list[Request]:
    """One request for each table, with the keys of all as they are stored, and the options of all."""
    options: dict[Address, dict[str, Any]] = {}
    for request in requests:
        shown = {name: value for name, value in request.options.items() if name != "hidden" and value}
        options.setdefault(request.address, {}).update(shown)
    return [Request(x.address, x.keys.copy, x.attributes, "", options[x.address]) for x in planned_tables(requests)]
