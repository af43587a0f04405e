"""From requests to tables with sorted keys, and the rows of them that other files already hold."""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from lietables.algebra import InputError
from lietables.algebra.arrays import Array, distinct_rows, positions_in
from lietables.store.layout import Address, Attributes, Block, Request, differing_rows
from lietables.store.tables import Store, Table
from lietables.subjects.registry import kinds


def defining_attributes(table: Table) -> Attributes:
    """The attributes that say what a table's rows mean."""
    return {name: value for name, value in table.attributes.items() if name != "complete_to"}


class Planned(NamedTuple):
    """A table to be written, with its distinct keys in ascending order."""

    address: Address
    attributes: Attributes
    keys: Array

    def chunks(self) -> list[Array]:
        """The keys, cut into tasks of about equal load."""
        kind = kinds()[self.address.kind]
        running_load = np.cumsum(kind.loads(self.address, self.keys))
        total = int(running_load[-1])
        task_count = math.ceil(total / kind.rows_per_task)
        task_of_row = (running_load - 1) * task_count // total
        starts = np.flatnonzero(np.diff(task_of_row)) + 1
        return np.split(self.keys, starts)


def _conflict(address: Address, group: Sequence[Request]) -> InputError:
    if "title" in group[0].attributes:
        return InputError(
            f"conflict: two different subjects would be stored as '{address.subject}'; "
            "give them names that differ in more than case and punctuation"
        )
    return InputError(f"conflict: two tables {address.path} have different embeddings or conventions")


def planned_tables(requests: Sequence[Request]) -> Iterator[Planned]:
    """Each table once, with the keys of all its requests. Only one table's keys exist at a time."""
    grouped: dict[Address, list[Request]] = {}
    for request in requests:
        grouped.setdefault(request.address, []).append(request)
    for address, group in sorted(grouped.items()):
        if address.kind not in kinds():
            raise InputError(f"this version of lietables does not know tables of the kind '{address.kind}'")
        attributes = group[0].attributes
        if any(request.attributes != attributes for request in group):
            raise _conflict(address, group)
        keys = np.concatenate([request.keys() for request in group])
        if len(keys):
            keys = kinds()[address.kind].stored_keys(address, keys)
            distinct, _ = distinct_rows(keys)
            yield Planned(address, attributes, keys[distinct])


class _Holding(NamedTuple):
    """For each of some keys, its row in a table, or -1."""

    table: Table
    rows: Array


def _require_agreement(first: _Holding, second: _Holding, keys: Array) -> None:
    in_both = (first.rows >= 0) & (second.rows >= 0)
    if not in_both.any():
        return
    differs = differing_rows(first.table.block(first.rows[in_both]), second.table.block(second.rows[in_both]))
    if differs.any():
        key = keys[in_both][differs][0].tolist()
        raise InputError(
            f"conflict: {first.table.path} and {second.table.path} disagree on row {key} "
            f"of {first.table.address.path}; `lietables verify` may tell which is wrong"
        )


class Donors:
    """The same table in other files."""

    def __init__(self, planned: Planned, stores: Sequence[Store]) -> None:
        tables = [store.table(planned.address) for store in stores]
        self.tables = [table for table in tables if table and defining_attributes(table) == planned.attributes]
        self.finders = [positions_in(table["key"].read()) for table in self.tables]

    def missing(self, keys: Array) -> Array:
        """The keys that no file has."""
        is_missing = np.ones(len(keys), dtype=bool)
        for find in self.finders:
            is_missing &= find(keys) < 0
        lacking: Array = keys[is_missing]
        return lacking

    def blocks(self, keys: Array) -> list[Block]:
        """What each file has of these rows. Files that disagree about a row are refused."""
        holdings = [_Holding(table, find(keys)) for table, find in zip(self.tables, self.finders, strict=True)]
        for first, second in combinations(holdings, 2):
            _require_agreement(first, second, keys)
        blocks = []
        for holding in holdings:
            present = holding.rows[holding.rows >= 0]
            if len(present):
                blocks.append(holding.table.block(present))
        return blocks


def missing_rows(requests: Sequence[Request], store: Store) -> int:
    """How many of the rows that are asked for the file lacks."""
    count = 0
    for planned in planned_tables(requests):
        count += len(Donors(planned, [store]).missing(planned.keys))
    return count


def combined(requests: Sequence[Request]) -> list[Request]:
    """One request for each table, with the keys of all as they are stored, and the options of all."""
    options: dict[Address, dict[str, object]] = {}
    for request in requests:
        shown = {name: value for name, value in request.options.items() if name != "hidden" and value}
        options.setdefault(request.address, {}).update(shown)
    return [
        Request(planned.address, planned.keys.copy, planned.attributes, options=options[planned.address])
        for planned in planned_tables(requests)
    ]
