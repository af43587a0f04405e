"""Sheets of properties, products, subalgebras and branching rules."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from math import isqrt

import numpy as np

from lietables.algebra import Algebra, Embedding, Irrep
from lietables.algebra.arrays import Array, positions_in, vectors
from lietables.algebra.irreps.catalogue import labels_up_to, smallest_labels
from lietables.algebra.irreps.highest import prepare
from lietables.lookup.decompositions import product_key, stored_embedding
from lietables.lookup.errors import NotStoredError
from lietables.lookup.irreps import Properties, Singlets, singlets
from lietables.lookup.layout import Request
from lietables.lookup.plethysms import square
from lietables.lookup.source import Source
from lietables.lookup.store import Store, Table
from lietables.lookup.subjects import algebra_named
from lietables.render.kinds.base import Layout, row_of, table_at
from lietables.render.kinds.stored_sums import stored_sums
from lietables.render.sheet import Cell, Column, Joined, Label, Markup, Phrase, Row, Section, Sheet, embedding_heading

_WORTH_READING = 10
_ALITY = {2: "Duality", 3: "Triality", 4: "Quadrality", 5: "Quintality"}
# The properties that only a table with all columns has, and how each is aligned.
_FURTHER_COLUMNS = {"dim": "r", "dynkin_index": "r", "casimir": "r", "reality": "l", "anomaly": "r", "height": "r"}


def requested_irreps(request: Request, width: int = 1) -> list[Irrep]:
    """The irreps in the keys of a request, `width` for each row, with their names ready."""
    algebra = algebra_named(request.address.subject)
    labels = vectors(request.keys()[:, : width * algebra.rank].reshape(-1, algebra.rank))
    irreps = {label: Irrep(algebra, label) for label in labels}
    prepare(irreps.values())
    return [irreps[label] for label in labels]


def _rows_of(table: Table, keys: Sequence[list[int]]) -> list[int]:
    """`row_of` for each key. For a good part of a table, reading all its keys beats searching."""
    if len(table) > _WORTH_READING * len(keys):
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


def congruency_cell(found: Properties) -> Cell:
    """The class, which in SO(2n) has two digits."""
    return found.congruency[0] if len(found.congruency) == 1 else Row(found.congruency, "")


def singlets_cell(found: Singlets | None) -> Cell:
    """A count such as 1+1*, or a blank."""
    text = str(found or "")
    return Markup(text, text.replace("*", "^*").replace("+", "{+}"), text)


def _class_head(algebra: Algebra) -> str:
    if algebra.name == "E6":
        return _ALITY[3]
    if algebra.kind.family == "A":
        return _ALITY.get(algebra.kind.matrix_size, "Class")
    return "Class"


def _singlets_column(table: Table) -> Column:
    target = algebra_named(table.attributes["target"])
    variant = table.address.variant
    head: Cell = variant
    if variant == target.name and target.factors:
        head = Algebra(target.factors)
    return Column(f"singlets of {variant}", [head, " singlets"], "c")


def irreps_sheet(store: Store, requests: Sequence[Request]) -> Sheet:
    """A row of properties for each irrep, with its singlets under the subalgebras that are asked for."""
    request = requests[0]
    table = table_at(store, request.address)
    algebra = algebra_named(request.address.subject)
    singlet_tables = [table_at(store, address) for address in request.options.get("singlets", [])]
    further = _FURTHER_COLUMNS if request.options.get("all_columns") else {}
    columns = [
        Column("dynkin", ["Dynkin label"], "l"),
        Column("name", ["Name"]),
        Column("index", ["Index"]),
        Column("congruency", [_class_head(algebra)], "c"),
    ]
    columns += [Column(key, [key.replace("_", " ").capitalize()], align) for key, align in further.items()]
    columns += [_singlets_column(counts) for counts in singlet_tables]
    irreps = []
    rows: list[Sequence[Cell]] = []
    for place in _rows_of(table, request.keys().tolist()):
        found = Properties.stored(algebra, table, place)
        row: list[Cell] = [Label(found.irrep), found.irrep, found.norm_index, congruency_cell(found)]
        row += [getattr(found, name) for name in further]
        row += [singlets_cell(singlets(counts, found.irrep)) for counts in singlet_tables]
        irreps.append(found.irrep)
        rows.append(row)
    note = completeness(irreps, table.complete_to if len(irreps) == len(table) else 0)
    if any(counts.attributes["target"].endswith("U(1)") for counts in singlet_tables):
        note += " A star marks singlets that are also neutral under the U(1)."
    if singlets_cell(None) in rows[-1]:
        note += " A blank count is not tabulated."
    return Sheet(columns, [Section(rows, note=note)], title=[algebra, " irreps"])


def _all_irreps(store: Store, request: Request) -> Request:
    others = [other.address for other in store.tables("singlets", request.address.subject)]
    return by_irrep(store, request)._replace(options={"singlets": others, "all_columns": True})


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
    places = _rows_of(table, [product_key(left, right) for left, right in pairs])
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


@dataclass(kw_only=True)
class Branchings(Section):
    """A section that knows the embedding of its rows."""

    embedding: Embedding


def _branchings_section(store: Store, request: Request) -> Section:
    table = table_at(store, request.address)
    irreps = requested_irreps(request)
    embedding = stored_embedding(table.address, table.attributes)
    places = [row_of(table, list(irrep.label)) for irrep in irreps]
    results = stored_sums(table, places, [irrep.dim for irrep in irreps])
    rows: list[Sequence[Cell]] = list(zip(irreps, results, strict=True))
    heading = embedding_heading(embedding, request.options)
    return Branchings(rows, heading, completeness(irreps), embedding.id, embedding=embedding)


def branchings_sheet(store: Store, requests: Sequence[Request]) -> Sheet:
    """A section of equations for each subalgebra."""
    sections = [_branchings_section(store, request) for request in requests]
    title: Phrase = [algebra_named(requests[0].address.subject), " branching rules"]
    return Sheet([Column("irrep"), Column("result", align="l")], sections, relation=True, title=title)


SUBALGEBRA_COLUMNS = [
    Column("algebra", ["Subalgebra"], "l"),
    Column("kind", ["Kind"], "l"),
    Column("indices", ["Embedding indices"], "l"),
    Column("id", ["Id"], "l"),
]


def subalgebras_sheet(store: Store, requests: Sequence[Request]) -> Sheet:
    """A row for each maximal subalgebra."""
    table = table_at(store, requests[0].address)
    rows: list[Sequence[Cell]] = []
    for row in range(len(table)):
        target, kind, indices, id = (table[name][row].decode() for name in ("target", "kind", "indices", "id"))
        rows.append([algebra_named(target), kind, indices, id])
    title: Phrase = ["Maximal subalgebras of ", algebra_named(table.address.subject)]
    return Sheet(SUBALGEBRA_COLUMNS, [Section(rows, note="Complete, up to automorphisms.")], title=title)


LAYOUTS = {
    "irreps": Layout("Irreps", irreps_sheet, arranged=_all_irreps),
    "products": Layout("Tensor products", products_sheet, arranged=_all_products),
    "subalgebras": Layout("Maximal subalgebras", subalgebras_sheet),
    "branchings": Layout("Branching rules", branchings_sheet, shared=True, arranged=by_irrep),
}
