"""Sums of irreps in the rows of a table, and as the answer to a query."""

from collections.abc import Callable, Sequence
from itertools import accumulate
from operator import mul
from typing import NamedTuple

import numpy as np

from lietables.algebra import Algebra, Embedding, Representation
from lietables.algebra.arrays import Vector, coordinates, integers
from lietables.algebra.characters.sums import Printed, Sum
from lietables.algebra.characters.terms import WeightTerms
from lietables.algebra.irreps.highest import HighestWeight
from lietables.store.errors import DamagedError
from lietables.store.names import algebra_named
from lietables.store.tables import Table, reading


def stored_sums(table: Table, rows: Sequence[int], dims: Sequence[int]) -> list[Representation]:
    """`stored_sum` for each of these rows, whose terms must add up to these dimensions."""
    algebra = target_of(table)
    denominator = int(table.attributes.get("charge_denominator", 1))
    ascending = sorted(set(rows))
    with reading(table.path):
        block = table.block(np.array(ascending, dtype=np.int64))
        entries = block["terms/entry"]
        weights = coordinates(block["pool/key"], algebra.rank)[entries]
        counts = integers(list(map(int, block["terms/multiplicity"].tolist())))
        names = np.array([name.decode() for name in block["pool/name"].tolist()], dtype=object)[entries]
        sizes = np.array(list(map(int, block["pool/dim"].tolist())), dtype=object)[entries]
    offsets = list(accumulate(block["count"].tolist(), initial=0))
    spans = dict(zip(ascending, map(slice, offsets, offsets[1:]), strict=True))
    sums = []
    for row, dim in zip(rows, dims, strict=True):
        span = spans[row]
        printed = Printed(names[span].tolist(), sizes[span].tolist())
        if sum(map(mul, printed.dims, counts[span].tolist())) != dim:
            problem = f"row {row} of {table.address.path} breaks the dimension sum rule"
            raise DamagedError(f"{table.path} is damaged: {problem}")
        sums.append(
            Representation(algebra, Sum(algebra, WeightTerms(weights[span], counts[span]), denominator, printed))
        )
    return sums


class Decomposition(Representation):
    """A sum of irreps that answers a query.

    `source` is `stored` or `computed`, `embedding` is the one that a branching used, and `notes` name other common
    readings of the question or of the answer.
    """

    def __init__(self, result: Representation, source: str, embedding: Embedding | None = None) -> None:
        super().__init__(result.algebra, result.columns)
        self.parts = result.parts
        self.source = source
        self.embedding = embedding
        self.notes: list[str] = []


def target_of(table: Table) -> Algebra:
    """The algebra of the terms of a table."""
    return algebra_named(table.attributes.get("target", table.address.subject))


class _PoolEntry(NamedTuple):
    weight: Vector
    name: str
    dim: int


def _pool_entry(table: Table, entry: int) -> _PoolEntry:
    weight = tuple(table["pool/key"][entry])
    return _PoolEntry(weight, table["pool/name"][entry].decode(), int(table["pool/dim"][entry]))


def stored_sum(table: Table, row: int, dim: int) -> Representation:
    """The terms of a row, which must add up to this dimension."""
    places, multiplicities = table.terms(row, "entry", "multiplicity")
    entries = [table.entry(place, _pool_entry) for place in places]
    counts = [int(count) for count in multiplicities]
    printed = Printed([entry.name for entry in entries], [entry.dim for entry in entries])
    if sum([size * count for size, count in zip(printed.dims, counts, strict=True)]) != dim:
        raise DamagedError(f"{table.path} is damaged: row {row} of {table.address.path} breaks the dimension sum rule")
    algebra = target_of(table)
    terms = WeightTerms(coordinates([entry.weight for entry in entries], algebra.rank), integers(counts))
    denominator = int(table.attributes.get("charge_denominator", 1))
    return Representation(algebra, Sum(algebra, terms, denominator, printed))


def stored_or_conjugate(
    table: Table, irreps: Sequence[HighestWeight], key: Callable[..., list[int]], dim: int
) -> Representation | None:
    """A table may hold just one of two conjugate decompositions."""
    if (row := table.find(key(*irreps))) is not None:
        return stored_sum(table, row, dim)
    if (row := table.find(key(*[irrep.conjugate for irrep in irreps]))) is not None:
        return stored_sum(table, row, dim).conjugate
    return None


def label_key(irrep: HighestWeight) -> list[int]:
    return list(irrep.label)
