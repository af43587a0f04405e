"""Sheets for every N at once, with drawn Young diagrams."""

from collections.abc import Callable, Collection, Sequence
from itertools import count
from typing import NamedTuple

from lietables.algebra import Printer
from lietables.algebra.general.bounds import Bound
from lietables.algebra.general.diagrams import SINGLET, Diagram, diagrams_up_to, table_order
from lietables.algebra.general.groups import Group
from lietables.algebra.general.irreps import GeneralIrrep
from lietables.algebra.general.representation import GeneralAlgebra, GeneralRepresentation
from lietables.algebra.symmetric.partitions import partitions
from lietables.sheets.cells import PowerSymbol
from lietables.sheets.diagrams import Drawn, drawn, group_cell
from lietables.sheets.layout import Build, InAtlas, InExport, Layout, row_of, table_at
from lietables.sheets.legends import legend
from lietables.sheets.records import Record
from lietables.sheets.sheet import Cell, Column, Joined, Section, Sheet
from lietables.store.layout import Request
from lietables.store.source import STORED
from lietables.store.tables import Store
from lietables.subjects.general import rows
from lietables.subjects.general.results import GeneralDecomposition, GeneralProperties

TITLE = "General N"
_EQUATION = [Column("expression"), Column("result", align="l")]
_IRREP_COLUMNS = [
    Column("diagram", ["Diagram"], "l"),
    Column("name", ["Name"], "l"),
    Column("from_n", ["From N"]),
    Column("reality", ["Reality"], "l"),
    Column("dim", ["Dimension"], "l"),
    Column("casimir", ["Casimir"], "l"),
    Column("dynkin_index", ["Index"], "l"),
    Column("anomaly", ["Anomaly"], "l"),
    Column("conjugate", ["Conjugate"], "l"),
]


def _drawn_irrep(irrep: GeneralIrrep, printer: Printer) -> str:
    return irrep.joined([drawn(diagram, printer) for diagram in irrep.diagrams], printer.markup)


def _bound_text(bound: Bound, printer: Printer) -> str:
    text = bound.text(printer.markup)
    if printer.is_latex:
        return rf"\penalty0\quad{{\scriptstyle({text})}}".replace(r"\mbox{", r"\mbox{\scriptsize ")
    return f' <span class="bound">({text})</span>' if printer.markup == "html" else f" ({text})"


class DrawnSum(NamedTuple):
    """A sum of drawn diagrams, and then where it holds."""

    rep: GeneralRepresentation

    def typeset(self, printer: Printer) -> str:
        """Such as {1,1} + {2} (N >= 2) in text."""
        terms = [term.joined(_drawn_irrep(term.irrep, printer), printer) for term in self.rep.marked()]
        if printer.markup == "html":
            terms = [f'<span class="term">{term}</span>' for term in terms]
        elif printer.is_latex:
            # In braces, a sign within a charge is no place to break the line.
            terms = [f"{{{term}}}" for term in terms]
        return (" + ".join(terms) or "0") + _bound_text(self.rep.bound, printer)

    def record(self) -> Record:
        """The sum as plain data, for export."""
        return GeneralDecomposition(self.rep, STORED).record()


def _note(family: str, what: str, is_complete: Callable[[list[Diagram]], bool]) -> str:
    """How complete a table is, and how its diagrams are read."""
    for boxes in count(1):
        if not is_complete([diagram for diagram in diagrams_up_to(family, boxes) if diagram != SINGLET]):
            break
    most = boxes - 1
    note = f"Complete to {most} box{'es' if most > 1 else ''}{what}." if most else "A selection."
    return note + (" A dotted box is a lower index." if family == "SU" else " Diagrams are traceless.")


def _note_on_irreps(family: str, listed: Collection[Diagram]) -> str:
    return _note(family, "", lambda diagrams: set(diagrams) <= set(listed))


def irreps_sheet(store: Store, requests: Sequence[Request]) -> Sheet:
    """The formulas of each irrep."""
    table = table_at(store, requests[0].address)
    algebra = GeneralAlgebra(table.address.subject)
    family = algebra.factor.family
    # Other families have no anomaly, and their irreps are their own conjugates.
    columns = [column for column in _IRREP_COLUMNS if family == "SU" or column.key not in ("anomaly", "conjugate")]
    listed = []
    lines: list[Sequence[Cell]] = []
    for key in requests[0].keys().tolist():
        (diagram,) = rows.diagrams_of(key)
        found = GeneralProperties(algebra.rep(diagram), rows.numbers_row(table, row_of(table, key)), STORED)
        cells: dict[str, Cell] = {"diagram": Drawn(diagram), "name": found.rep, "from_n": found.from_n}
        cells |= {name: fact.value for name, fact in found.facts.items()}
        lines.append([cells[column.key] for column in columns])
        listed.append(diagram)
    note = _note_on_irreps(family, listed) + " Each row holds, with its reality, from the N given."
    if family == "Sp":
        note += " N is even."
    index = "1" if family == "SO" else "1/2"
    units = legend(
        f"The index is the Dynkin index, which is {index} for one box, and the Casimir is in the same units."
    )
    title: list[Cell] = [group_cell(algebra.group), " irreps"]
    return Sheet(columns, [Section(lines, note=note)], title=title, keys=1, legend=units)


def _sums(store: Store, request: Request) -> dict[tuple[Diagram, ...], DrawnSum]:
    """The sum that the diagrams of each key give."""
    table = table_at(store, request.address)
    found = {}
    for key in request.keys().tolist():
        result = rows.sum_row(table, row_of(table, key), rows.origin_at(request.address, key))
        found[tuple(rows.diagrams_of(key))] = DrawnSum(result)
    return found


def products_sheet(store: Store, requests: Sequence[Request]) -> Sheet:
    """An equation for each product."""
    algebra = GeneralAlgebra(requests[0].address.subject)
    sums = _sums(store, requests[0])
    lines: list[Sequence[Cell]] = [[Joined(list(map(Drawn, pair)), "times"), own] for pair, own in sums.items()]

    def is_complete(diagrams: list[Diagram]) -> bool:
        return all((left, right) in sums or (right, left) in sums for left in diagrams for right in diagrams)

    section = Section(lines, note=_note(algebra.factor.family, " a factor", is_complete))
    return Sheet(_EQUATION, [section], True, [group_cell(algebra.group), " tensor products"])


def _plethysm_section(family: str, degree: int, sums: dict[tuple[Diagram, ...], DrawnSum]) -> Section:
    lines: list[Sequence[Cell]] = []
    for (base, shape), own in sums.items():
        if shape.boxes == degree:
            lines.append([PowerSymbol(Drawn(base), shape.upper), own])

    def is_complete(diagrams: list[Diagram]) -> bool:
        return all((base, Diagram(shape)) in sums for base in diagrams for shape in partitions(degree))

    return Section(lines, [f"Degree {degree}"], _note(family, "", is_complete), str(degree))


def plethysms_sheet(store: Store, requests: Sequence[Request]) -> Sheet:
    """A section of equations for each degree."""
    algebra = GeneralAlgebra(requests[0].address.subject)
    sums = _sums(store, requests[0])
    degrees = sorted({shape.boxes for _, shape in sums})
    sections = [_plethysm_section(algebra.factor.family, degree, sums) for degree in degrees]
    return Sheet(_EQUATION, sections, True, [group_cell(algebra.group), " plethysms"])


def branchings_sheet(store: Store, requests: Sequence[Request]) -> Sheet:
    """A section of equations for each series."""
    sections = []
    for request in requests:
        series = rows.series_at(request.address)
        sums = _sums(store, request)
        lines: list[Sequence[Cell]] = [[Drawn(parent), own] for (parent,), own in sums.items()]
        heading = Joined([group_cell(Group((series.source,))), group_cell(series.target)], "to")
        note = _note_on_irreps(series.source.family, [parent for (parent,) in sums])
        sections.append(Section(lines, [heading], note, request.address.variant))
    algebra = GeneralAlgebra(requests[0].address.subject)
    return Sheet(_EQUATION, sections, True, [group_cell(algebra.group), " branching rules"])


def by_boxes(store: Store, request: Request) -> Request:
    """The rows in the order of the tables."""
    keys = request.keys()
    places = [[table_order(diagram) for diagram in rows.diagrams_of(key)] for key in keys.tolist()]
    return request._replace(keys=keys[sorted(range(len(keys)), key=places.__getitem__)].copy)


def _with_factors_whole(cell: str) -> str:
    """A formula in N breaks only between its factors."""
    return cell.replace(" − ", "\u00a0−\u00a0").replace(" + ", "\u00a0+\u00a0").replace(")·(", ")·<wbr>(")


def _layout(build: Build, ordinary_kind: str, atlas: InAtlas) -> Layout:
    return Layout(TITLE, build, arranged=by_boxes, atlas=atlas, export=InExport(for_families_of=ordinary_kind))


LAYOUTS = {
    rows.IRREPS: _layout(
        irreps_sheet,
        "irreps",
        InAtlas(heading="Irreps", long_columns=["dim", "dynkin_index", "anomaly"], with_breaks=_with_factors_whole),
    ),
    rows.PRODUCTS: _layout(products_sheet, "products", InAtlas(heading="Tensor products")),
    rows.PLETHYSMS: _layout(plethysms_sheet, "plethysms", InAtlas(heading="Plethysms")),
    rows.BRANCHINGS: _layout(branchings_sheet, "branchings", InAtlas(heading="Branching rules"))._replace(shared=True),
}
