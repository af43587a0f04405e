"""The sheet of tensor products."""

from collections.abc import Sequence
from contextlib import suppress
from math import isqrt

import numpy as np

from lietables.algebra import Irrep
from lietables.algebra.arrays import Array
from lietables.algebra.irreps.catalogue import smallest_labels
from lietables.sheets.layout import InAtlas, Layout, PagePart, table_at
from lietables.sheets.sheet import (
    Cell,
    Column,
    Joined,
    Section,
    Sheet,
)
from lietables.store.errors import NotStoredError
from lietables.store.layout import Request
from lietables.store.source import Source
from lietables.store.tables import Store
from lietables.subjects.plethysms.lookup import square
from lietables.subjects.products.lookup import product_key
from lietables.subjects.shared.rows import requested_irreps, rows_of
from lietables.subjects.shared.sums import stored_sums


def _first_lacking_a_product(irreps: Sequence[Irrep], pairs: Sequence[tuple[Irrep, Irrep]]) -> Irrep:
    """The first of these irreps whose product with itself or an earlier one is missing, and its conjugate too."""
    shown = {frozenset((left.label, right.label)) for left, right in pairs}
    earlier = []
    for irrep in irreps:
        own_bar = irrep.conjugate.label
        earlier.append((irrep.label, own_bar))
        for other, other_bar in earlier:
            if frozenset((irrep.label, other)) not in shown and frozenset((own_bar, other_bar)) not in shown:
                return irrep
    raise AssertionError("more irreps are given than the pairs can cover")


def _pair_completeness(pairs: Sequence[tuple[Irrep, Irrep]]) -> str:
    algebra = pairs[0][0].algebra
    # A table complete to n irreps has at least n²/4 rows.
    _, *labels = smallest_labels(algebra.kind, 2 * isqrt(len(pairs)) + 6)
    irreps = [Irrep(algebra, label) for label in labels]
    gap = _first_lacking_a_product(irreps, pairs)
    if gap.dim == irreps[0].dim:
        return "A selection of products."
    if all(irrep == irrep.conjugate for irrep in irreps):
        return f"Complete for factors to dimension {gap.dim - 1}."
    return f"Complete for factors to dimension {gap.dim - 1}, up to conjugating both."


def products_sheet(store: Store, requests: Sequence[Request]) -> Sheet:
    """An equation for each product of two irreps."""
    request = requests[0]
    table = table_at(store, request.address)
    irreps = requested_irreps(request, 2)
    pairs = list(zip(irreps[::2], irreps[1::2], strict=True))
    is_marked = request.options.get("symmetry", False)
    places = rows_of(table, [product_key(left, right) for left, right in pairs])
    results = stored_sums(table, places, [left.dim * right.dim for left, right in pairs])
    for (left, right), result in zip(pairs, results, strict=True):
        if is_marked and left == right:
            with suppress(NotStoredError):  # a combined table may have squares that were not asked to be marked
                result.parts = square(Source(store, stored_only=True), left.as_sum()).parts
    note = _pair_completeness(pairs)
    if is_marked:
        note += " S and A mark the symmetric and antisymmetric parts of a square."
    rows: list[Sequence[Cell]] = [[Joined(pair, "times"), result] for pair, result in zip(pairs, results, strict=True)]
    columns = [Column("product"), Column("result", align="l")]
    return Sheet(columns, [Section(rows, note=note)], relation=True, title=[irreps[0].algebra, " tensor products"])


def _all_products(store: Store, request: Request) -> Request:
    """With the larger factor first, and in the order of both."""
    stored = request.keys()
    keys: Array = np.roll(stored, stored.shape[1] // 2, axis=1)
    irreps = requested_irreps(request._replace(keys=keys.copy), 2)
    ranks = {irrep: rank for rank, irrep in enumerate(sorted(set(irreps), key=Irrep.sort_key))}
    left, right = np.array([ranks[irrep] for irrep in irreps]).reshape(-1, 2).T
    return request._replace(keys=keys[np.lexsort((right, left))].copy)


LAYOUTS = {
    "products": Layout("Tensor products", products_sheet, arranged=_all_products, atlas=InAtlas(PagePart.PRODUCTS))
}
