"""Sheets of Clebsch-Gordan coefficients: state by state, and the familiar grids of SU(2) and SU(3)."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from lietables.algebra import Algebra, Irrep, Printer
from lietables.algebra.states import Coupling, Root, clebsch
from lietables.algebra.states.basis import basis_of
from lietables.lookup.couplings import coupling_row
from lietables.lookup.decompositions import algebra_named
from lietables.lookup.layout import Address, Request
from lietables.lookup.store import Store
from lietables.render.kinds.base import Layout, row_of, table_at
from lietables.render.sheet import Cell, Column, Joined, Row, Section, Sheet, simple_sheet

EXPANSION_COLUMNS = [Column("state"), Column("expansion", align="l")]


def quantum_numbers(irrep: Irrep, position: int) -> tuple[Fraction, ...]:
    """m for SU(2), and (Y, I, I3) for SU(3). Other algebras have none."""
    basis = basis_of(irrep)
    state = basis.states[position]
    if irrep.algebra.rank == 1:
        return (Fraction(state.weight[0], 2),)
    if irrep.algebra.name == "SU(3)":
        return Fraction(state.weight[0] + 2 * state.weight[1], 3), basis.isospin(state), Fraction(state.weight[0], 2)
    return ()


def state_text(irrep: Irrep, position: int, printer: Printer) -> str:
    """Quantum numbers where they are familiar; otherwise the weight, and its number if the weight is degenerate."""
    if numbers := quantum_numbers(irrep, position):
        return ",".join(map(printer.number, numbers))
    basis = basis_of(irrep)
    weight, number = basis.states[position]
    return ",".join(map(printer.number, printer.to_user(irrep.algebra, weight))) + f";{number}" * (
        basis.size(weight) > 1
    )


def ket(inside: str, printer: Printer) -> str:
    if printer.markup == "html":
        return f'<span class="term">|{inside}⟩</span>'
    return "|" + inside + (r"\rangle " if printer.is_latex else ">")


class Copy(NamedTuple):
    """An irrep in a product, with its number if it occurs several times, and its symmetry."""

    coupling: Coupling
    repeated: bool

    def typeset(self, printer: Printer) -> str:
        number = f"({self.coupling.copy})" * self.repeated
        return (
            printer.irrep(self.coupling.irrep)
            + number
            + (self.coupling.symmetry and printer.mark(self.coupling.symmetry))
        )


class Ket(NamedTuple):
    owner: Copy
    position: int

    def typeset(self, printer: Printer) -> str:
        return ket(
            f"{self.owner.typeset(printer)}: {state_text(self.owner.coupling.irrep, self.position, printer)}", printer
        )


class Expansion(NamedTuple):
    """A sum of products of states."""

    factors: Sequence[Irrep]
    terms: Sequence[tuple[Sequence[int], Root]]

    def typeset(self, printer: Printer) -> str:
        words = []
        for index, value in self.terms:
            kets = "".join(ket(state_text(x, n, printer), printer) for x, n in zip(self.factors, index, strict=True))
            size = "" if abs(value.signed_square) == 1 and kets else value.magnitude_text(printer.markup)
            words.append(
                f"{'+' if value.numerator > 0 else printer.number(-1)[0]} {' '.join(filter(None, (size, kets)))}"
            )
        return " ".join(words).removeprefix("+ ") or "0"


def copies(couplings: Sequence[Coupling]) -> list[Copy]:
    return [Copy(x, sum(other.irrep == x.irrep for other in couplings) > 1) for x in couplings]


def expansion_sheet(couplings: Sequence[Coupling]) -> Sheet:
    rows: list[Sequence[Cell]] = [
        [
            Ket(copy, state),
            Expansion((copy.coupling.left, copy.coupling.right), [((a, b), value) for _, a, b, value in terms]),
        ]
        for copy in copies(couplings)
        for state, terms in groupby(copy.coupling.coefficients, key=lambda term: term[0])
    ]
    labelled = {"SU(2)": "m", "SU(3)": "Y, I and I3"}.get(
        couplings[0].left.algebra.name, "their weight, and a number where it is degenerate"
    )
    return Sheet(EXPANSION_COLUMNS, [Section(rows, note=f"Complete. States are labelled by {labelled}.")], True)


def listing_sheet(couplings: Sequence[Coupling], printer: Printer | None = None) -> Sheet:
    """A row for each coefficient, for programs."""
    printer = printer or Printer()
    rows: list[Sequence[Cell]] = [
        [
            *x[:5],
            state_text(x.irrep, c, printer),
            state_text(x.left, a, printer),
            state_text(x.right, b, printer),
            value,
            value.signed_square,
        ]
        for x in couplings
        for c, a, b, value in x.coefficients
    ]
    keys = [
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
    return replace(simple_sheet(keys, rows), kind="clebsch", subject=couplings[0].left.algebra.name)


def all_couplings(store: Store, subject: str) -> list[Coupling]:
    table = table_at(store, Address("clebsch", subject))
    return [coupling_row(table, row) for row in range(len(table))]


@lru_cache(maxsize=256)
def _isospin_coefficients(*spins: Fraction) -> dict[tuple[int, int], Root]:
    left, right, total = (Algebra("SU2").from_label([int(2 * spin)]) for spin in spins)
    return {(a, b): value for _, a, b, value in clebsch(left, right, total, top_only=True)[0].coefficients}


def grid_sheet(couplings: Sequence[Coupling]) -> Sheet:
    """For SU(2), a column for each J and rows of equal M together. For SU(3), the isoscalar factors likewise."""
    left, right = couplings[0][:2]
    flavour, grid = left.algebra.rank == 2, defaultdict[tuple[Fraction, ...], dict[int, Root]](dict)
    for column, coupling in enumerate(couplings):
        for c, a, b, value in coupling.coefficients:
            total, first, second = (quantum_numbers(x, n) for x, n in ((coupling.irrep, c), (left, a), (right, b)))
            if not flavour:
                grid[*total, *first, *second][column] = value
            elif total[1] == total[2] and first[1] == first[2]:
                spin = _isospin_coefficients(first[1], second[1], total[1])[0, int(second[1] - second[2])]
                grid[*total[:2], *first[:2], *second[:2]][column] = Root(
                    *(value.signed_square / spin.signed_square).as_integer_ratio()
                )
    heads = ["(Y,I)", "(Y1,I1)", "(Y2,I2)"] if flavour else ["M", "m1", "m2"]
    columns = [Column(head, align="c" if flavour else "r") for head in heads]
    for copy in copies(couplings)[::-1]:
        name = copy.typeset(Printer()) if flavour else f"J={Fraction(copy.coupling.irrep.label[0], 2)}"
        columns.append(Column(name, [copy] if flavour else []))
    rows: list[Sequence[Cell]] = []
    for key in sorted(grid, reverse=True):
        labels: list[Cell] = [Row(key[n : n + 2]) for n in (0, 2, 4)] if flavour else list(key)
        rows.append([*labels, *(grid[key].get(n, "") for n in reversed(range(len(couplings))))])
    note = (
        "Isoscalar factors: times a coefficient of SU(2), each is one of SU(3)."
        if flavour
        else "Condon and Shortley's phases."
    )
    return Sheet(columns, [Section(rows, note=f"Complete. {note} A blank is zero.")], keys=3)


def familiar_sheet(couplings: Sequence[Coupling]) -> Sheet:
    left, right = couplings[0][:2]
    sheet = grid_sheet(couplings) if left.algebra.name in ("SU(2)", "SU(3)") else expansion_sheet(couplings)
    sheet.title = [left.algebra, " Clebsch-Gordan coefficients of ", Joined((left, right), "times")]
    sheet.sections[0].variant = f"{left}x{right}"
    return sheet


def _by_product(request: Request) -> list[Request]:
    """A sheet for each product, since each has its own columns."""
    keys, width = request.keys(), 2 * algebra_named(request.address.subject).rank
    groups = [list(rows) for _, rows in groupby(range(len(keys)), key=lambda row: keys[row, :width].tolist())]
    return [request._replace(keys=keys[rows].copy) for rows in groups]


def couplings_sheet(store: Store, requests: Sequence[Request]) -> Sheet:
    table = table_at(store, requests[0].address)
    found = [coupling_row(table, row_of(table, key)) for key in requests[0].keys().tolist()]
    return familiar_sheet(sorted(found, key=lambda coupling: coupling.irrep.sort_key()))


LAYOUTS = {"clebsch": Layout("Clebsch-Gordan coefficients", couplings_sheet, split=_by_product)}
