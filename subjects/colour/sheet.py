"""Sheets of colour factors, of identities with open indices, and of bases of traces and chains."""

import re
from collections.abc import Sequence
from itertools import combinations_with_replacement

from lietables.algebra import notes
from lietables.algebra.colour import ColourBasis, ColourFactor
from lietables.algebra.colour.diagrams import Diagram, F, vertices
from lietables.algebra.colour.evaluation import defined_diagram
from lietables.algebra.colour.families import family_of
from lietables.algebra.colour.names import diagram_text
from lietables.algebra.colour.reading import read_expression
from lietables.algebra.exact.polynomials import Polynomial
from lietables.sheets.layout import InLatex, Layout, row_of, table_at
from lietables.sheets.legends import legend_of
from lietables.sheets.sheet import Cell, Column, Markup, Section, Sheet
from lietables.store.layout import Request
from lietables.store.tables import Store, Table
from lietables.subjects.colour.lookup import (
    IDENTITIES,
    basis_row,
    colour_row,
    identity_row,
    key_diagram,
    key_text,
    keyed,
    read_stored,
)
from lietables.subjects.traces.sheet import SOURCE

_COLUMNS = [Column("diagram"), Column("expression", align="l")]
_BASIS_COLUMNS = [Column("name"), Column("value", align="l")]
# A longer list of diagrams is split by their number of vertices.
_MOST_IN_ONE_SECTION = 50


def _explained(columns: list[Column], sections: list[Section], title: str) -> Sheet:
    sheet = Sheet(columns, sections, True, [title])
    sheet.legend = legend_of(sheet.rows)
    return sheet


def diagram_cell(diagram: Diagram) -> Cell:
    """Indices stand side by side, which keeps the diagram narrow."""
    text = diagram_text(diagram)
    latex = []
    html = []
    for head, rep, listed in re.findall(r"(tr|f|d)(\w*)\(([\w,]*)\)", text):
        indices = listed.replace(",", "")
        if head == F:
            latex.append(f"f^{{{indices}}}")
            html.append(f"<var>f</var><sup>{indices}</sup>")
        else:
            latex.append(rf"\mathrm{{{head}}}_{{{rep}}}({indices})")
            html.append(f"{head}<sub>{rep}</sub>(<var>{indices}</var>)")
    return Markup(text, "".join(latex), " ".join(html))


def _definition_rows(factor: ColourFactor) -> list[Sequence[Cell]]:
    return [[Polynomial.symbol(name), diagram_cell(defined_diagram(text))] for name, text in factor.definitions.items()]


def colour_sheet(store: Store, requests: Sequence[Request]) -> Sheet:
    table = table_at(store, requests[0].address)
    listed = [key_diagram(key) for key in requests[0].keys().tolist()]
    is_complete = requests[0].options.get("complete", False)
    note = "All with one trace, less tadpoles." if is_complete else "A selection of diagrams."
    note += " R is any irrep, and A the adjoint."
    sections: dict[int, Section] = {}
    for diagram in listed:
        if is_complete or len(listed) > _MOST_IN_ONE_SECTION:
            size = vertices(diagram)
            section = sections.setdefault(size, Section([], [f"{size} vertices"], note, str(size)))
        else:
            section = sections.setdefault(0, Section([], note=note))
        key, sign = keyed(diagram)
        factor = colour_row(table, row_of(table, key), sign)
        section.rows += [[diagram_cell(diagram), factor], *_definition_rows(factor)]
    return _explained(_COLUMNS, [sections[size] for size in sorted(sections)], "Colour factors")


def _general_identities(table: Table, keys: list[list[int]]) -> Section:
    rows: list[Sequence[Cell]] = []
    for key in keys:
        factor = identity_row(table, row_of(table, key))
        rows += [[read_expression(key_text(key)), factor], *_definition_rows(factor)]
    note = "A selection. T is in any irrep R, A is the adjoint and V the defining irrep."
    return Section(rows, ["Every group"], note, IDENTITIES.variant)


def _identities_of_group(table: Table, keys: list[list[int]]) -> Section:
    group = table.address.variant
    rows: list[Sequence[Cell]] = []
    bounds = []
    for key in keys:
        # A value reads back as itself, and so gets its factors again.
        value = read_stored(table["value"][row_of(table, key)].decode(), {}).at(group)
        rows.append([read_expression(key_text(key)), value])
        if value.from_n is not None:
            bounds.append(value.from_n)
    note = "A selection. T is in the defining irrep"
    note += f", and N is at least {max(bounds)}." if bounds else "."
    return Section(rows, [group], note, group)


def identities_sheet(store: Store, requests: Sequence[Request]) -> Sheet:
    sections = []
    with notes.silenced():
        for request in requests:
            build = _general_identities if request.address == IDENTITIES else _identities_of_group
            sections.append(build(table_at(store, request.address), request.keys().tolist()))
    return _explained(_COLUMNS, sections, "Colour identities")


def shortest_first(store: Store, request: Request) -> Request:
    """Identities by their length, since the order of their keys means nothing."""
    keys = request.keys()
    ordered = keys[(keys != 0).sum(axis=1).argsort(kind="stable")]
    return request._replace(keys=ordered.copy)


def tensor_name(number: int) -> Markup:
    """The name of a tensor of a basis, counted from 0."""
    return Markup(f"c{number + 1}", f"c_{{{number + 1}}}", f"<var>c</var><sub>{number + 1}</sub>")


def _basis_rows(basis: ColourBasis) -> list[Sequence[Cell]]:
    """The tensors, and then the scalar product of each pair."""
    names = [tensor_name(number) for number in range(len(basis.tensors))]
    rows: list[Sequence[Cell]] = [[name, tensor] for name, tensor in zip(names, basis.tensors, strict=True)]
    entries = basis.entries.tolist()
    for first, second in combinations_with_replacement(range(len(names)), 2):
        left = names[first]
        right = names[second]
        latex = rf"\langle {left.latex}|{right.latex}\rangle"
        pair = Markup(f"<{left.text}|{right.text}>", latex, f"⟨{left.html}|{right.html}⟩")
        rows.append([pair, basis.products[entries[first][second]]])
    return rows


def bases_sheet(store: Store, requests: Sequence[Request]) -> Sheet:
    sections = []
    for request in requests:
        table = table_at(store, request.address)
        for key in request.keys().tolist():
            basis = basis_row(table, row_of(table, key))
            heading = f"{basis.algebra}, {basis.partons}"
            note = f"All traces and chains. Their rank is {basis.rank}"
            note += f" at large N, and N is at least {basis.from_n}." if family_of(basis.algebra) else "."
            sections.append(Section(_basis_rows(basis), [heading], note, heading))
    return _explained(_BASIS_COLUMNS, sections, "Colour bases and their scalar products")


# They share one heading, and so one column of the table of tables.
LAYOUTS = {
    "colour": Layout("Colour factors", colour_sheet, latex=InLatex(source=SOURCE)),
    "identities": Layout("Colour factors", identities_sheet, shared=True, arranged=shortest_first),
    "bases": Layout("Colour factors", bases_sheet, shared=True, latex=InLatex(is_folded=True)),
}
