"""The sheet of the irreps of a simple algebra."""

from collections.abc import Sequence

from lietables.algebra import Algebra
from lietables.sheets.layout import InAtlas, InLatex, Layout, PagePart, table_at
from lietables.sheets.sheet import (
    Bracketed,
    Cell,
    Column,
    Label,
    Markup,
    Section,
    Sheet,
)
from lietables.store.layout import Request
from lietables.store.names import algebra_named
from lietables.store.tables import Store, Table
from lietables.subjects.irreps.lookup import Properties, Singlets, singlets
from lietables.subjects.shared.rows import by_irrep, completeness, rows_of

_ALITY = {2: "Duality", 3: "Triality", 4: "Quadrality", 5: "Quintality"}
# The properties that only a table with all columns has, and how each is aligned.
_FURTHER_COLUMNS = {"dim": "r", "dynkin_index": "r", "casimir": "r", "reality": "l", "anomaly": "r", "height": "r"}


def congruency_cell(found: Properties) -> Cell:
    """The class, which in SO(2n) has two digits."""
    return found.congruency[0] if len(found.congruency) == 1 else Bracketed(found.congruency, "")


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
    for place in rows_of(table, request.keys().tolist()):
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


LAYOUTS = {
    "irreps": Layout(
        "Irreps",
        irreps_sheet,
        arranged=_all_irreps,
        atlas=InAtlas(PagePart.IRREPS),
        latex=InLatex("The index is 1 for the smallest irrep."),
    )
}
