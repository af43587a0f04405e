"""Sheets of the irreps, indices, products and branching rules of algebras that are not simple."""

from collections.abc import Sequence
from fractions import Fraction
from functools import partial

from lietables.algebra import Irrep
from lietables.sheets.layout import InExport, Layout, row_of, table_at
from lietables.sheets.legends import NORMALISATION, legend, legend_of
from lietables.sheets.sheet import Bracketed, Cell, Column, Joined, Label, Markup, Section, Sheet, embedding_heading
from lietables.store.keys import irreps_in_key, irreps_key
from lietables.store.layout import Request
from lietables.store.names import algebra_named
from lietables.store.tables import Store
from lietables.subjects.branchings.lookup import stored_embedding
from lietables.subjects.irreps.totals import Totals
from lietables.subjects.reductive import lookup as reductive
from lietables.subjects.shared.selection import bound_for, by_dimension, neutral_irreps
from lietables.subjects.traces.lookup import FACTOR_INDICES, IndicesOfFactor, factor_indices_row
from lietables.subjects.traces.sheet import index_head

_BY_FACTOR = "Numbers in brackets go by simple factor, and the states of the other factors count as copies."


def _requested(request: Request, count: int = 1) -> list[list[Irrep]]:
    algebra = algebra_named(request.address.subject)
    return [irreps_in_key(algebra, key, count) for key in request.keys().tolist()]


def _in_order(store: Store, request: Request, count: int) -> Request:
    """In the order of the `count` irreps with which each key begins."""
    sort_keys = [list(map(by_dimension, irreps)) for irreps in _requested(request, count)]
    order = sorted(range(len(sort_keys)), key=sort_keys.__getitem__)
    return request._replace(keys=request.keys()[order].copy)


def _completeness(irreps: Sequence[Irrep]) -> str:
    """How far the rows shown go without a gap, among the irreps that have no charge."""
    algebra = irreps[0].algebra
    shown = {*irreps, algebra.singlet}
    lowest = neutral_irreps(algebra, bound_for(algebra, len(shown) + 1))
    gap = next((irrep.dim for irrep in lowest if irrep not in shown), 0)
    if not any(1 < irrep.dim < gap for irrep in lowest):
        return "A selection of irreps."
    return f"Complete to dimension {gap - 1}" + (", for zero charges." if algebra.u1s else ".")


def _numbers(values: Sequence[Fraction | int]) -> Cell:
    return Bracketed(values) if values else ""


def totals_cells(found: Totals) -> dict[str, Cell]:
    """The properties of an irrep, under the keys that those of a simple algebra have."""
    ((irrep, _),) = found.rep
    classes = ",".join("".join(map(str, digits)) for digits in found.congruencies)
    return {
        "name": irrep,
        "dynkin": Label(irrep),
        "dim": irrep.dim,
        "index": _numbers(found.norm_indices),
        "dynkin_index": _numbers(found.dynkin_indices),
        "casimir": _numbers(found.casimirs),
        "congruency": f"({classes})" if classes else "",
        "reality": irrep.reality,
        "anomaly": _numbers(found.anomalies),
        "conjugate": irrep.conjugate,
    }


_IRREP_COLUMNS = [
    Column("dynkin", ["Dynkin label"], "l"),
    Column("name", ["Name"], "l"),
    Column("dim", ["Dimension"]),
    Column("dynkin_index", ["Dynkin index"], "c"),
    Column("casimir", ["Casimir"], "c"),
    Column("congruency", ["Class"], "c"),
    Column("anomaly", ["Anomaly"], "c"),
    Column("reality", ["Reality"], "l"),
]


def irreps_sheet(store: Store, requests: Sequence[Request]) -> Sheet:
    """A row of properties for each irrep."""
    table = table_at(store, requests[0].address)
    irreps = [irrep for (irrep,) in _requested(requests[0])]
    rows: list[Sequence[Cell]] = []
    for irrep in irreps:
        cells = totals_cells(reductive.totals_row(table, row_of(table, irreps_key(irrep))))
        rows.append([cells[column.key] for column in _IRREP_COLUMNS])
    section = Section(rows, note=f"{_completeness(irreps)} {_BY_FACTOR}")
    return Sheet(list(_IRREP_COLUMNS), [section], title=[irreps[0].algebra, " irreps"], legend=legend(NORMALISATION))


def factor_head(factor: IndicesOfFactor, order: str) -> Markup:
    """The symbol of an index of a simple factor, or of a trace of the charge of a U(1)."""
    if factor.algebra.factors:
        return index_head(order)
    return Markup(f"Tr Q^{order}", rf"\mathrm{{Tr}}\,Q^{{{order}}}", f"Tr <var>Q</var><sup>{order}</sup>")


def indices_sheet(store: Store, requests: Sequence[Request]) -> Sheet:
    """A row for each irrep, and a column for each order of each factor."""
    table = table_at(store, requests[0].address)
    irreps = [irrep for (irrep,) in _requested(requests[0])]
    found = [factor_indices_row(table, row_of(table, irreps_key(irrep))) for irrep in irreps]
    columns = [Column("name", ["Name"], "l")]
    for place, factor in enumerate(found[0].factors, start=1):
        for order in factor.indices:
            head = factor_head(factor, order)
            columns.append(Column(f"{place}:{head.text}", [factor.algebra, " ", head]))
    rows: list[Sequence[Cell]] = []
    for irrep, indices in zip(irreps, found, strict=True):
        rows.append([irrep, *[value for factor in indices.factors for value in factor.indices.values()]])
    note = f"{_completeness(irreps)} The states of the other factors count as copies."
    meanings = legend_of(column.head for column in columns)
    return Sheet(columns, [Section(rows, note=note)], title=[irreps[0].algebra, " indices"], keys=1, legend=meanings)


def products_sheet(store: Store, requests: Sequence[Request]) -> Sheet:
    """An equation for each product of two irreps."""
    table = table_at(store, requests[0].address)
    rows: list[Sequence[Cell]] = []
    for left, right in _requested(requests[0], 2):
        result = reductive.sum_row(table, row_of(table, irreps_key(left, right)), left.dim * right.dim)
        rows.append([Joined((left, right), "times"), result])
    title: list[Cell] = [algebra_named(table.address.subject), " tensor products"]
    columns = [Column("product"), Column("result", align="l")]
    return Sheet(columns, [Section(rows, note="A selection of products.")], relation=True, title=title)


def _branchings_section(store: Store, request: Request) -> Section:
    table = table_at(store, request.address)
    embedding = stored_embedding(table.address, table.attributes)
    irreps = [irrep for (irrep,) in _requested(request)]
    rows: list[Sequence[Cell]] = []
    for irrep in irreps:
        rows.append([irrep, reductive.sum_row(table, row_of(table, irreps_key(irrep)), irrep.dim)])
    heading = embedding_heading(embedding, request.options)
    return Section(rows, heading, _completeness(irreps), embedding.id)


def branchings_sheet(store: Store, requests: Sequence[Request]) -> Sheet:
    """A section of equations for each subalgebra."""
    sections = [_branchings_section(store, request) for request in requests]
    title: list[Cell] = [algebra_named(requests[0].address.subject), " branching rules"]
    return Sheet([Column("irrep"), Column("result", align="l")], sections, relation=True, title=title)


LAYOUTS = {
    reductive.IRREPS: Layout("Irreps", irreps_sheet, arranged=partial(_in_order, count=1)),
    reductive.PRODUCTS: Layout("Tensor products", products_sheet, arranged=partial(_in_order, count=2)),
    reductive.BRANCHINGS: Layout(
        "Branching rules", branchings_sheet, True, partial(_in_order, count=1), export=InExport(is_under_embedding=True)
    ),
    FACTOR_INDICES: Layout("Higher indices", indices_sheet, arranged=partial(_in_order, count=1)),
}
