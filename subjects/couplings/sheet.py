"""Sheets of explicit states: Clebsch-Gordan coefficients state by state or in their familiar grids, and tensors."""

import re
from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction
from functools import cache, lru_cache, partial
from itertools import groupby
from typing import TYPE_CHECKING

from lietables.algebra import Algebra, Irrep, Printer, states
from lietables.algebra.exact.radicals import Exact
from lietables.algebra.states import (
    Coupling,
    Couplings,
    Matrices,
    Root,
    StructureConstants,
    Tensor,
    Tensors,
    clebsch,
    display,
)
from lietables.algebra.states.basis import basis_of
from lietables.algebra.states.couplings import copies
from lietables.algebra.states.display import Equation
from lietables.algebra.states.kets import Expansion, Ket, quantum_numbers, state_text
from lietables.sheets.layout import InAtlas, InExport, InLatex, Layout, PagePart, row_of, table_at
from lietables.sheets.legends import legend
from lietables.sheets.naming import naming_notes
from lietables.sheets.sheet import Bracketed, Cell, Column, Joined, Markup, Phrase, Section, Sheet, phrase, simple_sheet
from lietables.store.keys import key_width
from lietables.store.layout import Address, Request
from lietables.store.names import algebra_named
from lietables.store.tables import Store
from lietables.subjects.couplings.lookup import coupling_row, in_order

if TYPE_CHECKING:
    from lietables.algebra.states import Isoscalar

EXPANSION_COLUMNS = [Column("state"), Column("expansion", align="l")]
_LISTING_KEYS = [
    "left",
    "right",
    "irrep",
    "copy",
    "symmetry",
    "state",
    "left_state",
    "right_state",
    "value",
    "signed_square",
]
DE_SWART_NOTE = "The phases are de Swart's."
# Past this many, a page of paper has only the states of dominant weight.
_MOST_PRINTED_STATES = 64
_FAMILIAR_LABELS = {"SU(2)": "m", "SU(3)": "Y, I and I3"}

# For the quantum numbers of each row, the coefficient of each coupling that has one.
Grid = dict[tuple[Fraction, ...], dict[int, Exact]]


def expansion_sheet(couplings: Sequence[Coupling]) -> Sheet:
    """An equation for each state."""
    rows: list[Sequence[Cell]] = []
    for coupling, copy in zip(couplings, copies(couplings), strict=True):
        rows += [[Ket(copy, position, coupling.real), expansion] for position, expansion in coupling.expansions()]
    return Sheet(EXPANSION_COLUMNS, [Section(rows, note=f"Complete. {_labels_note(couplings)}")], relation=True)


def expansions_text(couplings: Sequence[Coupling], printer: Printer) -> str:
    """`expansion_sheet` as text. A sheet would hold all terms at once, and pad each line to the longest."""
    equations = []
    for coupling, copy in zip(couplings, copies(couplings), strict=True):
        for position, expansion in coupling.expansions():
            equations.append(Equation(Ket(copy, position, coupling.real).typeset(printer), expansion.typeset(printer)))
    return display.as_text(equations)


def _labels_note(couplings: Sequence[Coupling]) -> str:
    algebra = couplings[0].left.algebra
    labels = _FAMILIAR_LABELS.get(algebra.name, "their weight, and a number where it is degenerate")
    if not algebra.is_simple and any(kind.rank == 1 for kind in algebra.factors):
        labels += ", with m in place of the weight of an SU(2)"
    return f"States are labelled by {labels}."


def dominant_sheet(couplings: Sequence[Coupling]) -> Sheet:
    """An equation for each state of dominant weight."""
    kept = []
    for coupling in couplings:
        own = basis_of(coupling.irrep).states
        coefficients = [entry for entry in coupling.coefficients if min(own[entry[0]].weight, default=0) >= 0]
        kept.append(coupling._replace(coefficients=coefficients))
    sheet = expansion_sheet(kept)
    note = "The states of dominant weight, from which the others follow by lowering."
    sheet.sections[0].note = f"{note} {_labels_note(couplings)}"
    return sheet


def square_cell(value: Exact) -> Cell:
    """The signed square, or a blank where the number is not one real root."""
    return value.signed_square if isinstance(value, Root) else ""


def listing_sheet(couplings: Sequence[Coupling], printer: Printer | None = None, as_text: bool = False) -> Sheet:
    """A row for each coefficient, for programs. `as_text` typesets the cells at once, which is much faster."""
    printer = printer or Printer()
    rows: list[Sequence[Cell]] = []
    for coupling in couplings:
        irreps = (coupling.left, coupling.right, coupling.irrep)
        head: list[Cell] = [*irreps, coupling.copy, coupling.symmetry]
        if as_text:
            head = [*map(printer.irrep, irreps), str(coupling.copy), coupling.symmetry]
        text = partial(state_text, printer=printer, real=coupling.real)
        left_text, right_text, own_text = (cache(partial(text, irrep)) for irrep in irreps)
        for position, a, b, value in coupling.coefficients:
            numbers: list[Cell] = (
                [str(value), value.signed_square_text or ""] if as_text else [value, square_cell(value)]
            )
            rows.append([*head, own_text(position), left_text(a), right_text(b), *numbers])
    sheet = simple_sheet(_LISTING_KEYS, rows)
    sheet.kind = "clebsch"
    sheet.subject = couplings[0].left.algebra.name
    return sheet


def all_couplings(store: Store, subject: str) -> list[Coupling]:
    """Every stored coupling of an algebra."""
    table = table_at(store, Address("clebsch", subject))
    return [coupling_row(table, row) for row in range(len(table))]


def _numbers_of_states(irrep: Irrep) -> list[tuple[Fraction, ...]]:
    return [quantum_numbers(irrep, position) for position in range(irrep.dim)]


def _grid_rows(grid: Grid, width: int) -> list[tuple[tuple[Fraction, ...], list[Cell]]]:
    """The quantum numbers and the cells of each row. Both run from the highest down."""
    columns = range(width - 1, -1, -1)
    return [(key, [grid[key].get(column, "") for column in columns]) for key in sorted(grid, reverse=True)]


def _symbols(text: str) -> Markup:
    """A head such as (Y1,I1), whose letters are variables and whose digits after them are subscripts."""
    html = re.sub(r"[A-Za-z]", r"<var>\g<0></var>", text)
    return Markup(text, re.sub(r"(?<=[A-Za-z])\d", r"_\g<0>", text), re.sub(r"(?<=>)\d", r"<sub>\g<0></sub>", html))


def _spin_sheet(couplings: Sequence[Coupling]) -> Sheet:
    """A column for each J, and the rows of equal M together."""
    left = _numbers_of_states(couplings[0].left)
    right = _numbers_of_states(couplings[0].right)
    cells: dict[tuple[int, int], dict[int, Exact]] = defaultdict(dict)
    for column, coupling in enumerate(couplings):
        for _, a, b, value in coupling.coefficients:
            cells[a, b][column] = value
    grid: Grid = {}
    for (a, b), values in cells.items():
        (m1,), (m2,) = left[a], right[b]
        grid[m1 + m2, m1, m2] = values
    columns = [Column(name, [_symbols(name)]) for name in ("M", "m1", "m2")]
    for coupling in reversed(couplings):
        name = f"J={Fraction(coupling.irrep.dim - 1, 2)}"
        columns.append(Column(name, [_symbols(name)]))
    rows: list[Sequence[Cell]] = [[*key, *values] for key, values in _grid_rows(grid, len(couplings))]
    return Sheet(
        columns, [Section(rows, note="Complete. Condon and Shortley's phases. A blank is zero.")], keys=3, grouped=True
    )


@lru_cache(maxsize=4096)
def _isospin_coefficients(*spins: Fraction) -> dict[int, Exact]:
    """The coefficient of the left top state in the coupled top state, by the position of the right state."""
    left, right, total = (Algebra("SU2").from_label([int(2 * spin)]) for spin in spins)
    (coupling,) = clebsch(left, right, total, top_only=True)
    return {b: value for _, a, b, value in coupling.coefficients if a == 0}


def _isoscalar_grid(couplings: Sequence[Coupling]) -> Grid:
    left = _numbers_of_states(couplings[0].left)
    right = _numbers_of_states(couplings[0].right)
    grid: Grid = defaultdict(dict)
    for column, coupling in enumerate(couplings):
        own = _numbers_of_states(coupling.irrep)
        for position, a, b, value in coupling.coefficients:
            y, isospin, third = own[position]
            y1, isospin1, third1 = left[a]
            y2, isospin2, third2 = right[b]
            if third != isospin or third1 != isospin1:
                continue
            of_su2 = _isospin_coefficients(isospin1, isospin2, isospin)[int(isospin2 - third2)]
            assert isinstance(value, Root) and isinstance(of_su2, Root)
            square = value.signed_square / of_su2.signed_square
            grid[y, isospin, y1, isospin1, y2, isospin2][column] = Root(square.numerator, square.denominator)
    return grid


def _isoscalar_sheet(couplings: Sequence[Coupling]) -> Sheet:
    """A column for each irrep, and the rows of equal hypercharge and isospin together."""
    columns = [Column(name, [_symbols(name)], "c") for name in ("(Y,I)", "(Y1,I1)", "(Y2,I2)")]
    columns += [Column(copy.typeset(Printer()), [copy]) for copy in reversed(copies(couplings))]
    rows: list[Sequence[Cell]] = []
    for key, values in _grid_rows(_isoscalar_grid(couplings), len(couplings)):
        rows.append([Bracketed(key[0:2]), Bracketed(key[2:4]), Bracketed(key[4:6]), *values])
    note = "Complete. Isoscalar factors: times a coefficient of SU(2), each is one of SU(3). A blank is zero."
    return Sheet(columns, [Section(rows, note=note)], keys=3, grouped=True)


def has_grid(algebra: Algebra) -> bool:
    """Whether the coefficients have a familiar grid: those of SU(2) under any name, and of SU(3)."""
    return algebra.is_simple and (algebra.rank == 1 or algebra.name == "SU(3)")


def familiar_sheet(couplings: Sequence[Coupling]) -> Sheet:
    """The grid of SU(2), the isoscalar factors of SU(3), or else an equation for each state."""
    left = couplings[0].left
    right = couplings[0].right
    if not has_grid(left.algebra):
        sheet = expansion_sheet(couplings)
    elif left.algebra.rank == 1:
        sheet = _spin_sheet(couplings)
    else:
        sheet = _isoscalar_sheet(couplings)
    sheet.title = [left.algebra, " Clebsch-Gordan coefficients of ", Joined((left, right), "times")]
    sheet.sections[0].variant = f"{left}x{right}"
    return sheet


def tensors_sheet(tensors: Sequence[Tensor]) -> Sheet:
    """An equation for each vev and each tensor."""
    rows: list[Sequence[Cell]] = []
    for tensor in tensors.with_vevs if isinstance(tensors, Tensors) else tensors:
        rows.append([tensor.name, Expansion(tensor.factors, list(tensor.components.items()), tensor.real)])
    return Sheet([Column("name", align="l"), Column("expansion", align="l")], [Section(rows)], relation=True)


def matrices_sheet(matrices: Matrices) -> Sheet:
    """A row for each nonzero entry, counted from 1."""
    rows: list[Sequence[Cell]] = []
    for matrix in matrices:
        unit = "i" if matrix.imaginary else ""
        rows += [[matrix.name, row + 1, column + 1, value, unit] for (row, column), value in matrix.entries.items()]
    return simple_sheet(["generator", "row", "column", "value", "times"], rows, "lrrrl")


def constants_sheet(constants: StructureConstants) -> Sheet:
    """A row for each nonzero structure constant, counted from 1."""
    rows: list[Sequence[Cell]] = [[a + 1, b + 1, c + 1, value] for (a, b, c), value in constants.items()]
    return simple_sheet(["a", "b", "c", "f"], rows)


def by_product(request: Request) -> list[Request]:
    """A sheet for each product, since each has its own columns."""
    keys = request.keys()
    factors = keys[:, : 2 * key_width(algebra_named(request.address.subject))].tolist()
    parts = []
    for _, rows in groupby(range(len(keys)), key=factors.__getitem__):
        parts.append(request._replace(keys=keys[list(rows)].copy))
    return parts


def marks_legend(found: Sequence[Coupling] | Sequence["Isoscalar"]) -> list[str]:
    """The sentences on the marks that tell the irreps of a product apart."""
    sentences = []
    if any(item.symmetry in ("S", "A") for item in found):
        sentences.append("A superscript S or A marks the symmetric or antisymmetric part of the square.")
    if any(item.copy > 1 for item in found):
        sentences.append("A number in brackets after an irrep of the product counts its copies.")
    return sentences


def _couplings_legend(found: Sequence[Coupling]) -> Phrase:
    algebra = found[0].left.algebra
    if not has_grid(algebra):
        return legend(*marks_legend(found))
    if algebra.rank == 1:
        return legend("$J$ is the total spin, and $M$, $m_1$, $m_2$ are the third components of it and of the factors.")
    labels = "$Y$ is the hypercharge and $I$ the isospin; 1 and 2 stand for the factors."
    return legend(labels, *marks_legend(found))


def couplings_sheet(store: Store, requests: Sequence[Request]) -> Sheet:
    """The stored coefficients of one product."""
    table = table_at(store, requests[0].address)
    found = [coupling_row(table, row_of(table, key)) for key in requests[0].keys().tolist()]
    found = in_order(found)
    options = requests[0].options
    if options.get("de_swart"):
        found = states.couplings_of_de_swart(Couplings(found))
    sheet = familiar_sheet(found)
    sheet.legend = _couplings_legend(found)
    if options.get("de_swart"):
        sheet.sections[0].note += f" {DE_SWART_NOTE}"
    is_long = sheet.relation and len(sheet.rows) > _MOST_PRINTED_STATES
    if is_long and not options.get("all_states"):
        sheet.printed = dominant_sheet(found)
        sheet.printed.legend = sheet.legend
    return sheet


def relabel_columns(sheet: Sheet, printer: Printer) -> None:
    """The keys of the columns of coefficients, in the notation of their heads."""
    for place, column in enumerate(sheet.columns):
        if column.head and place >= sheet.keys:
            sheet.columns[place] = column._replace(key=phrase(column.head, printer._replace(markup="text")))


def _relabel(sheet: Sheet, printer: Printer) -> None:
    """The variant names the files, and so keeps to dimensions."""
    relabel_columns(sheet, printer)
    if sheet.printed:
        (section,) = sheet.printed.sections
        section.note = " ".join([section.note, *naming_notes(sheet, section, printer)])
    product = phrase(sheet.title[-1:], Printer(swap=printer.swap))
    sheet.sections[0].variant = product.replace(" ", "")


def _stored_listing(store: Store, requests: Sequence[Request]) -> Sheet:
    return listing_sheet(all_couplings(store, requests[0].address.subject))


def _with_terms_whole(cell: str) -> str:
    """A sign and a coefficient stay on the line of their states."""
    ket = '<span class="term">|'
    return cell.replace(f" {ket}", f"\u00a0{ket}").replace(" − ", " −\u00a0").replace(" + ", " +\u00a0")


LAYOUTS = {
    "clebsch": Layout(
        "Clebsch-Gordan coefficients",
        couplings_sheet,
        split=by_product,
        relabel=_relabel,
        atlas=InAtlas(PagePart.COUPLINGS, with_breaks=_with_terms_whole),
        latex=InLatex(has_labels=True),
        export=InExport(listing=_stored_listing),
    )
}
