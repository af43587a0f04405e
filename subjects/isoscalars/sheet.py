"""Sheets in the basis of a subalgebra: isoscalar factors, the terms of invariants, and labelled states."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from lietables.algebra import Irrep, Printer, states
from lietables.algebra.deferred import Deferred
from lietables.algebra.exact.radicals import Exact
from lietables.algebra.irreps.highest import SortKey
from lietables.algebra.states import Multiplet, Tensor
from lietables.sheets.layout import InAtlas, InExport, Layout, PagePart, row_of, table_at
from lietables.sheets.legends import legend
from lietables.sheets.sheet import (
    Bracketed,
    Cell,
    Column,
    Joined,
    Section,
    Sheet,
    embedding_heading,
    phrase,
    simple_sheet,
)
from lietables.store.layout import Request
from lietables.store.tables import Store, Table
from lietables.subjects.couplings.sheet import DE_SWART_NOTE, by_product, marks_legend, relabel_columns, square_cell

if TYPE_CHECKING:
    from lietables.algebra.states import Isoscalar, Isoscalars, LabelledStates, Term, Terms
    from lietables.subjects.isoscalars import lookup as isoscalars
    from lietables.subjects.isoscalars import records as subgroup_records
else:
    isoscalars = Deferred("lietables.subjects.isoscalars.lookup")
    subgroup_records = Deferred("lietables.subjects.isoscalars.records")

_LISTING_KEYS = "left_irrep right_irrep irrep copy symmetry multiplet left right sub_copy value signed_square"


def _has_sub_copies(items: Sequence[Isoscalar | Term]) -> bool:
    return any(item.sub_copy for item in items)


def factors_sheet(found: Isoscalars) -> Sheet:
    """A row for each factor."""
    copies = found.copies()
    has_ways = _has_sub_copies(found)
    rows = []
    for factor in found:
        way: list[Cell] = [factor.sub_copy or ""] if has_ways else []
        rows.append(
            [copies[factor.irrep, factor.copy], factor.multiplet, factor.left, factor.right, *way, factor.value]
        )
    keys = ["irrep", "multiplet", "left", "right", *(["copy"] if has_ways else []), "factor"]
    return simple_sheet(keys, rows, "llll")


def listing_sheet(products: Sequence[Isoscalars]) -> Sheet:
    """A row for each factor of some products, for programs."""
    rows: list[Sequence[Cell]] = []
    for found in products:
        for factor in found:
            owner: list[Cell] = [found.left, found.right, factor.irrep, factor.copy, factor.symmetry]
            multiplets = [factor.multiplet, factor.left, factor.right]
            rows.append([*owner, *multiplets, factor.sub_copy or 1, factor.value, square_cell(factor.value)])
    sheet = simple_sheet(_LISTING_KEYS.split(), rows)
    sheet.kind = "isoscalars"
    sheet.subject = products[0].left.algebra.name
    return sheet


class _Line(NamedTuple):
    """What a row of the grid stands for."""

    multiplet: Multiplet
    left: Multiplet
    right: Multiplet
    sub_copy: int

    def order(self) -> tuple[list[tuple[SortKey, int]], int]:
        """The order of the tables."""
        return [(multiplet.irrep.sort_key(), multiplet.number) for multiplet in self[:3]], self.sub_copy


def _grid_note(found: Isoscalars) -> str:
    is_whole = sum(irrep.dim for irrep, _ in found.copies()) == found.left.dim * found.right.dim
    sentences = [
        "Complete." if is_whole else "Complete for the irreps shown.",
        "Times a coefficient of the subalgebra, each factor is one of the algebra.",
        "A blank is zero.",
    ]
    if any(multiplet.number for factor in found for multiplet in (factor.multiplet, factor.left, factor.right)):
        sentences.append("A subscript counts the copies of a multiplet within an irrep.")
    if _has_sub_copies(found):
        sentences.append("Where two multiplets couple in several ways, each way has a row.")
    if found.phases != "default":
        sentences.append(DE_SWART_NOTE)
    return " ".join(sentences)


def grid_sheet(found: Isoscalars) -> Sheet:
    """A column for each irrep, and the rows of each multiplet together."""
    copies = found.copies()
    # Where any irrep has a multiplet twice, one that has it once shares the rows of the first copy.
    repeated = {factor.multiplet.irrep for factor in found if factor.multiplet.number}
    cells: dict[_Line, dict[tuple[Irrep, int], Exact]] = defaultdict(dict)
    for factor in found:
        irrep, number = factor.multiplet
        multiplet = Multiplet(irrep, max(number, 1) if irrep in repeated else 0)
        cells[_Line(multiplet, factor.left, factor.right, factor.sub_copy)][factor.irrep, factor.copy] = factor.value
    has_ways = _has_sub_copies(found)
    columns = [
        Column("multiplet", ["Multiplet"], "l"),
        Column("left", [found.left], "l"),
        Column("right", [found.right], "l"),
    ]
    if has_ways:
        columns.append(Column("copy", ["Copy"], "c"))
    key_count = len(columns)
    columns += [Column(copy.typeset(Printer()), [copy]) for copy in copies.values()]
    rows: list[Sequence[Cell]] = []
    for line in sorted(cells, key=_Line.order):
        way: list[Cell] = [line.sub_copy or ""] if has_ways else []
        rows.append([*line[:3], *way, *[cells[line].get(column, "") for column in copies]])
    embedding = found.embedding
    title = embedding_heading(embedding)
    title += [": isoscalar factors of ", Joined((found.left, found.right), "times")]
    section = Section(rows, note=_grid_note(found), variant=embedding.id)
    layout = "The first column is a multiplet of the product, and the next two are those of the factors."
    meanings = legend(layout, *marks_legend(list(found)))
    return Sheet(columns, [section], title=title, keys=key_count, grouped=True, legend=meanings)


def _term_cells(term: Term, has_ways: bool) -> list[Cell]:
    way: list[Cell] = [term.sub_copy or ""] if has_ways else []
    return [*term.multiplets, *way, term.value, term.ratio]


def _term_columns(tensor: Tensor, has_ways: bool) -> list[Column]:
    columns = [Column(f"field_{place}", [factor], "l") for place, factor in enumerate(tensor.factors, start=1)]
    if has_ways:
        columns.append(Column("copy"))
    return [*columns, Column("coefficient"), Column("ratio")]


def tensor_terms_sheet(tensor: Tensor, terms: Sequence[Term]) -> Sheet:
    """A row for each term of one invariant."""
    has_ways = _has_sub_copies(terms)
    return Sheet(_term_columns(tensor, has_ways), [Section([_term_cells(x, has_ways) for x in terms])])


def terms_sheet(found: Terms) -> Sheet:
    """A row for each term of each invariant."""
    has_ways = _has_sub_copies(found)
    rows: list[Sequence[Cell]] = []
    for tensor, terms in found.by_tensor():
        rows += [[tensor.name, *_term_cells(term, has_ways)] for term in terms]
    columns = _term_columns(found.tensors[0], has_ways) if found.tensors else []
    return Sheet([Column("invariant", align="l"), *columns], [Section(rows)])


def states_sheet(found: LabelledStates) -> Sheet:
    """A row for each state, with its labels and its expansion in the states of the whole irrep."""
    if found.embedding is None:
        equations: list[Sequence[Cell]] = [[found.ket(state), found.expansion(state)] for state in found]
        return Sheet([Column("state"), Column("expansion", align="l")], [Section(equations)], relation=True)
    rows = []
    for state in found:
        irrep = state.multiplet.irrep
        cells: dict[str, Cell] = {}
        if state.within:
            cells["within"] = Joined(state.within, "to")
        cells["multiplet"] = state.multiplet
        if state.weight:
            cells["weight"] = Bracketed(found.printer.to_user(irrep.algebra, state.weight))
        if irrep.charges:
            cells["charges"] = Bracketed(irrep.charges) if len(irrep.charges) > 1 else irrep.charges[0]
        if (charge := subgroup_records.electric_charge(found, state)) is not None:
            cells["Q"] = charge
        cells["state"] = found.expansion(state)
        rows.append(cells)
    align = "".join("r" if key in ("charges", "Q") else "l" for key in rows[0])
    return simple_sheet(list(rows[0]), [list(cells.values()) for cells in rows], align)


def _requested(table: Table, request: Request) -> Isoscalars:
    return isoscalars.stored_factors(table, [row_of(table, key) for key in request.keys().tolist()])


def isoscalars_sheet(store: Store, requests: Sequence[Request]) -> Sheet:
    """The stored factors of one product."""
    request = requests[0]
    found = _requested(table_at(store, request.address), request)
    return grid_sheet(states.isoscalars_of_de_swart(found) if request.options.get("de_swart") else found)


def stored_listing(store: Store, requests: Sequence[Request]) -> Sheet:
    """Every stored factor of some tables, with a section for each subalgebra."""
    sheets = []
    for request in requests:
        table = table_at(store, request.address)
        sheet = listing_sheet([_requested(table, product) for product in by_product(request)])
        sheet.sections[0].variant = request.address.variant
        sheets.append(sheet)
    sheets[0].sections = [sheet.sections[0] for sheet in sheets]
    return sheets[0]


def _relabel(sheet: Sheet, printer: Printer) -> None:
    """The variant names the files, so it has the product too, and keeps to dimensions."""
    relabel_columns(sheet, printer)
    product = phrase(sheet.title[-1:], Printer(swap=printer.swap)).replace(" ", "")
    sheet.sections[0].variant = f"{product} under {sheet.sections[0].variant}"


LAYOUTS = {
    "isoscalars": Layout(
        "Isoscalar factors",
        isoscalars_sheet,
        split=by_product,
        relabel=_relabel,
        atlas=InAtlas(PagePart.COUPLINGS),
        export=InExport(is_under_embedding=True, listing=stored_listing),
    )
}
