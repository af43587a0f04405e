"""The irreps in the keys of a request: their order in print, and how complete they are."""

from collections.abc import Sequence

import numpy as np

from lietables.algebra import Irrep
from lietables.algebra.arrays import positions_in, vectors
from lietables.algebra.irreps.catalogue import labels_up_to, smallest_labels
from lietables.algebra.irreps.highest import prepare
from lietables.sheets.layout import row_of
from lietables.store.layout import Request
from lietables.store.names import algebra_named
from lietables.store.tables import Store, Table

WORTH_READING = 10


def requested_irreps(request: Request, width: int = 1) -> list[Irrep]:
    """The irreps in the keys of a request, `width` for each row, with their names ready."""
    algebra = algebra_named(request.address.subject)
    labels = vectors(request.keys()[:, : width * algebra.rank].reshape(-1, algebra.rank))
    irreps = {label: Irrep(algebra, label) for label in labels}
    prepare(irreps.values())
    return [irreps[label] for label in labels]


def rows_of(table: Table, keys: Sequence[list[int]]) -> list[int]:
    """`row_of` for each key. For a good part of a table, reading all its keys beats searching."""
    if len(table) > WORTH_READING * len(keys):
        return [row_of(table, key) for key in keys]
    rows = positions_in(table["key"].read())(np.array(keys, dtype=np.int64)).tolist()
    return [row if row >= 0 else row_of(table, key) for row, key in zip(rows, keys, strict=True)]


def by_irrep(store: Store, request: Request) -> Request:
    """In the order of the irrep with which each key begins."""
    sort_keys = [irrep.sort_key() for irrep in requested_irreps(request)]
    order = sorted(range(len(sort_keys)), key=sort_keys.__getitem__)
    return request._replace(keys=request.keys()[order].copy)


def completeness(irreps: Sequence[Irrep], likely: int = 0) -> str:
    """How far the rows shown go without a gap. Only what is on the page counts, not what the file has.

    A `likely` dimension only saves time.
    """
    algebra = irreps[0].algebra
    shown = {irrep.label for irrep in irreps}
    implied = shown | {irrep.conjugate.label for irrep in irreps} | {algebra.singlet.label}
    labels = labels_up_to(algebra.kind, likely + 1) if likely else []
    if implied.issuperset(labels):
        labels = smallest_labels(algebra.kind, len(implied) + 1)
    smallest = [Irrep(algebra, label) for label in labels]
    missing = next(irrep for irrep in smallest if irrep.label not in implied)
    covered = [irrep for irrep in smallest if 1 < irrep.dim < missing.dim]
    if not covered:
        return "A selection of irreps."
    if all(irrep.label in shown for irrep in covered):
        return f"Complete to dimension {missing.dim - 1}."
    return f"Complete to dimension {missing.dim - 1}, up to conjugation."
