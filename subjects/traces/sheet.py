"""Sheets of higher indices, trace identities and contractions."""

from collections.abc import Sequence
from math import inf

from lietables.algebra.colour.families import family_of
from lietables.algebra.exact.formulas import Formula
from lietables.algebra.exact.polynomials import Polynomial
from lietables.sheets.layout import InAtlas, InLatex, Joining, Layout, PagePart, row_of, table_at
from lietables.sheets.legends import legend, legend_of
from lietables.sheets.naming import naming_notes
from lietables.sheets.sheet import Cell, Column, Label, Markup, Phrase, Section, Sheet
from lietables.store.layout import Request
from lietables.store.names import algebra_named
from lietables.store.tables import Store
from lietables.subjects.colour.lookup import key_text
from lietables.subjects.shared.rows import by_irrep, completeness, requested_irreps
from lietables.subjects.traces.lookup import QUARTICS, index_latex, indices_row, trace_latex

_INDICES = " indices"
# In a document, neighbouring tables of indices with at most so many rows are one table.
_MOST_JOINED_ROWS = 3


def index_head(order: str) -> Markup:
    if order == "chiral":
        return Markup("chiral", index_latex(order), "<var>Ĩ</var>")
    return Markup(f"I{order}", index_latex(order), f"<var>I</var><sub>{order}</sub>")


def indices_sheet(store: Store, requests: Sequence[Request]) -> Sheet:
    table = table_at(store, requests[0].address)
    irreps = requested_irreps(requests[0])
    columns = [Column("dynkin", ["Dynkin label"], "l"), Column("name", ["Name"])]
    columns += [Column(index_head(n).text, [index_head(n)]) for n in table.attributes["orders"].split(",")]
    columns += [Column(name, [Polynomial.symbol(name)]) for name in QUARTICS]
    found = [indices_row(table, row_of(table, list(irrep.label))) for irrep in irreps]
    rows: list[Sequence[Cell]] = [
        [Label(irrep), irrep, *row.values(), *row.contractions.values()]
        for irrep, row in zip(irreps, found, strict=True)
    ]
    section = Section(rows, note=completeness(irreps))
    meanings = legend_of(column.head for column in columns)
    return Sheet(columns, [section], title=[irreps[0].algebra, _INDICES], legend=meanings)


def _joining_key(sheet: Sheet) -> str:
    """What a sheet shares with the neighbours that it is joined to. It is empty if the sheet stands alone."""
    has_own_caption = sheet.title[-1] != _INDICES
    if has_own_caption or len(sheet.rows) > _MOST_JOINED_ROWS:
        return ""
    return "one row" if len(sheet.rows) == 1 else "a few rows"


def _order(column: Column) -> float:
    return int(column.key[1:]) if column.key[1:].isdigit() else inf


def _families(members: Sequence[Sheet]) -> Phrase:
    """Such as SU(N), Sp(N), G2."""
    names = []
    for sheet in members:
        kind = algebra_named(sheet.subject).kind
        letters = rf"\mathrm{{{str(kind)[:2]}}}(N)" if kind.is_classical else rf"\mathrm{{{kind.family}}}_{kind.rank}"
        names.append(f"${letters}$")
    return legend(", ".join(dict.fromkeys(names)))


def _joined_indices(members: Sequence[Sheet]) -> Sheet:
    """Several sheets of indices as one, with a column for the algebra."""
    first = members[0]
    orders = {column.key: column for sheet in members for column in sheet.columns[first.keys : -len(QUARTICS)]}
    columns = [*first.columns[: first.keys], *sorted(orders.values(), key=_order), *first.columns[-len(QUARTICS) :]]
    rows: list[Sequence[Cell]] = []
    for sheet in members:
        for row in sheet.rows:
            cells = {column.key: cell for column, cell in zip(sheet.columns, row, strict=True)}
            rows.append([algebra_named(sheet.subject), *[cells.get(column.key, "") for column in columns]])
    section = Section(rows)
    meanings = legend_of(column.head for column in columns)
    title = ["Indices of ", *_families(members)]
    joined = Sheet([Column("algebra", align="l"), *columns], [section], title=title, legend=meanings, keys=3)
    joined.kind = first.kind
    joined.name = f"{first.name}-to-{members[-1].name}"
    joined.grouped = any(len(sheet.rows) > 1 for sheet in members)
    notes = ["A selection of irreps. A blank means that the algebra has no such index."]
    for sheet in members:
        notes += naming_notes(sheet, sheet.sections[0], sheet.notation)
    section.note = " ".join(dict.fromkeys(notes))
    return joined


def trace_head(order: int) -> Cell:
    return Markup(f"Tr F^{order}", trace_latex(order), f"Tr <var>F</var><sup>{order}</sup>")


TRACE_COLUMNS = [Column("trace"), Column("expression", align="l")]


def traces_sheet(store: Store, requests: Sequence[Request]) -> Sheet:
    table = table_at(store, requests[0].address)
    rows: list[Sequence[Cell]] = [
        [trace_head(n), Polynomial.read(table["expression"][row_of(table, [n])].decode())]
        for n in requests[0].keys()[:, 0].tolist()
    ]
    section = Section(rows, note="A selection of orders. All traces are in the smallest irrep.")
    title: list[Cell] = [algebra_named(table.address.subject), " trace identities"]
    return Sheet(TRACE_COLUMNS, [section], True, title, legend=legend_of(rows))


def contractions_sheet(store: Store, requests: Sequence[Request]) -> Sheet:
    sections = []
    for request in requests:
        table = table_at(store, request.address)
        rows: list[Sequence[Cell]] = []
        for key in request.keys().tolist():
            value = Formula.read(table["value"][row_of(table, key)].decode())
            rows.append([Polynomial.symbol(key_text(key)), value])
        note = "A selection. V is the defining irrep and A the adjoint."
        if any(set("SC") & set(key_text(key)[1:]) for key in request.keys().tolist()):
            note += " S and C stand for half the sum and half the difference of the traces in the two spinors."
        if family := family_of(request.address.variant):
            sections.append(Section(rows, [str(family)], f"{note} N is at least {family.first}.", str(family)))
        else:
            sections.append(Section(rows, note=note))
    title: list[Cell] = ["Contractions as formulas in N"]
    if not sections[0].variant:
        title = [algebra_named(requests[0].address.subject), " contractions"]
    sheet = Sheet([Column("invariant"), Column("value", align="l")], sections, True, title)
    sheet.legend = legend_of(sheet.rows)
    return sheet


SOURCE = (
    "Indices and colour factors follow T.~van Ritbergen, A.~N.~Schellekens and J.~A.~M.~Vermaseren, hep-ph/9802376."
)
LAYOUTS = {
    "indices": Layout(
        "Higher indices",
        indices_sheet,
        arranged=by_irrep,
        atlas=InAtlas(PagePart.NUMBERS),
        latex=InLatex(source=SOURCE, joining=Joining(_joining_key, _joined_indices)),
    ),
    "traces": Layout("Trace identities", traces_sheet, latex=InLatex(source=SOURCE)),
    "contractions": Layout(
        "Contractions", contractions_sheet, shared=True, latex=InLatex(source=SOURCE, is_folded=True)
    ),
}
