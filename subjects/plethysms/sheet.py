"""Sheets of plethysms, Schur functions and nuclear states."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from lietables.algebra import Printer
from lietables.algebra.notation.partitions import partition_text, signed_sum
from lietables.algebra.schur.functions import Schur
from lietables.algebra.schur.nuclei import NuclearState
from lietables.algebra.symmetric.partitions import trimmed, unitary_dimension
from lietables.sheets.cells import PowerSymbol
from lietables.sheets.layout import InAtlas, InLatex, Layout, PagePart, row_of, table_at
from lietables.sheets.legends import legend
from lietables.sheets.sheet import Bracketed, Cell, Column, Joined, Section, Sheet, subject_cell
from lietables.store.layout import Request
from lietables.store.names import algebra_named
from lietables.store.tables import Store
from lietables.subjects.plethysms.lookup import SCHUR_SUBJECTS, nuclei_row, schur_row
from lietables.subjects.shared.rows import by_irrep, completeness, requested_irreps
from lietables.subjects.shared.sums import stored_sum

_EQUATION = [Column("expression"), Column("result", align="l")]


def plethysms_sheet(store: Store, requests: Sequence[Request]) -> Sheet:
    """A section of equations for each degree."""
    sections = []
    for request in requests:
        table = table_at(store, request.address)
        irreps = requested_irreps(request)
        rows: list[Sequence[Cell]] = []
        for irrep, key in zip(irreps, request.keys().tolist(), strict=True):
            shape = trimmed(key[len(irrep.label) :])
            result = stored_sum(table, row_of(table, key), unitary_dimension(shape, irrep.dim))
            rows.append([PowerSymbol(irrep, shape), result])
        degree = request.address.variant
        sections.append(Section(rows, [f"Degree {degree}"], completeness(irreps), degree))
    algebra = algebra_named(requests[0].address.subject)
    return Sheet(_EQUATION, sections, relation=True, title=[algebra, " plethysms"])


def _descending(store: Store, request: Request) -> Request:
    return request._replace(keys=request.keys()[::-1].copy)


def _all_plethysms(store: Store, request: Request) -> Request:
    return by_irrep(store, _descending(store, request))


def schur_sheet(store: Store, requests: Sequence[Request]) -> Sheet:
    """Outer products or plethysms of Schur functions, with a section for each degree."""
    subject = requests[0].address.subject
    symbol = "outer" if subject == SCHUR_SUBJECTS["*"] else "plethysm"
    sections = []
    for request in requests:
        table = table_at(store, request.address)
        degree = int(request.address.variant)
        rows: list[Sequence[Cell]] = []
        for key in request.keys().tolist():
            operands = [Schur(key[:degree]), Schur(key[degree:])]
            rows.append([Joined(operands, symbol), schur_row(table, row_of(table, key))])
        sections.append(Section(rows, [f"Degree {degree}"], "Complete.", str(degree)))
    return Sheet(_EQUATION, sections, relation=True, title=[subject_cell(subject)])


class Permutations(NamedTuple):
    """Irreps of S(A), in square brackets."""

    shapes: Schur

    def typeset(self, printer: Printer) -> str:
        """Such as [4,4] + 2[4,3,1]."""
        terms = [(count, partition_text(shape, printer.markup, "[]")) for shape, count in self.shapes.terms.items()]
        return signed_sum(terms, printer.markup)


def state_row(state: NuclearState) -> list[Cell]:
    """A U(3) irrep with Elliott's label, and its permutation symmetries."""
    return [Joined([Schur(state.u3), Bracketed(state.elliott)], "space"), Permutations(state.permutations)]


NUCLEI_COLUMNS = [Column("u3", ["U(3) irrep and (p,q)"]), Column("sa", ["S(A) irreps"], "l")]
_PRINTED_NUCLEI_COLUMNS = [
    Column("a", legend("$A$")),
    Column("u3", legend(r"$\mathrm{U}(3)$"), "l"),
    Column("elliott", legend("$(p,q)$"), "l"),
    Column("sa", legend(r"$\mathrm{S}(A)$"), "l"),
]
_NUCLEI_LEGEND = legend(
    r"$A$ is the number of nucleons. An irrep $\{E_1,E_2,E_3\}$ of $\mathrm{U}(3)$ is a partition of their",
    "oscillator quanta, and $(p,q) = (E_1-E_2,E_2-E_3)$ is Elliott's label. In square brackets are the irreps of the",
    r"permutation group $\mathrm{S}(A)$ that Pauli's principle allows it, each after its multiplicity.",
    "An exponent repeats a part.",
)


def nuclei_sheet(store: Store, requests: Sequence[Request]) -> Sheet:
    """A section of states for each number of nucleons."""
    table = table_at(store, requests[0].address)
    sections = []
    lines: list[Sequence[Cell]] = []
    for (nucleons,) in requests[0].keys().tolist():
        states = nuclei_row(table, row_of(table, [nucleons]))
        sections.append(
            Section([state_row(state) for state in states], [f"A = {nucleons}"], "Complete.", str(nucleons))
        )
        lines += [
            [nucleons, Schur(state.u3), Bracketed(state.elliott), Permutations(state.permutations)] for state in states
        ]
    sheet = Sheet(NUCLEI_COLUMNS, sections, True, ["Nuclear states of lowest energy"], legend=_NUCLEI_LEGEND)
    whole = Section(lines, note="Complete.")
    sheet.printed = Sheet(_PRINTED_NUCLEI_COLUMNS, [whole], grouped=True, wrapped=True, legend=_NUCLEI_LEGEND)
    return sheet


def _nuclei_on_a_page(sheet: Sheet, section: Section) -> tuple[Sheet, Section]:
    """Nuclear states are no equations. They have the columns that they have on paper, less A, which heads the page."""
    assert sheet.printed is not None
    rows = [cells for nucleons, *cells in sheet.printed.rows if str(nucleons) == section.variant]
    return replace(sheet, columns=sheet.printed.columns[1:], relation=False), replace(section, rows=list(rows))


_SOURCE_OF_NUCLEI = (
    r"Nuclear states are classified as by J.~A.~Castilho Alcar\'as et al., "
    r"\emph{The Plethysm Technique Applied to the Classification of Nuclear States}."
)
LAYOUTS = {
    "plethysms": Layout(
        "Plethysms", plethysms_sheet, shared=True, arranged=_all_plethysms, atlas=InAtlas(PagePart.PLETHYSMS)
    ),
    "schur": Layout(
        "Schur functions",
        schur_sheet,
        shared=True,
        arranged=_descending,
        latex=InLatex("A partition in braces is a Schur function, and an exponent repeats a part."),
    ),
    "nuclei": Layout(
        "Nuclei",
        nuclei_sheet,
        atlas=InAtlas(long_columns=["sa"], shown=_nuclei_on_a_page),
        latex=InLatex(source=_SOURCE_OF_NUCLEI, has_labels=False),
    ),
}
