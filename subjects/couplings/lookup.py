"""Clebsch-Gordan coefficients, from the file where it has them."""

from collections.abc import Collection
from typing import TYPE_CHECKING

from lietables.algebra import Irrep, Printer
from lietables.algebra.deferred import Deferred
from lietables.algebra.states import Coupling, Couplings, Root, clebsch
from lietables.algebra.states.couplings import Coefficient
from lietables.store.keys import irreps_in_key, irreps_key
from lietables.store.layout import Address
from lietables.store.names import algebra_named
from lietables.store.source import Source
from lietables.store.tables import Table

if TYPE_CHECKING:
    from lietables.algebra.states import single
else:
    single = Deferred("lietables.algebra.states.single")

TERM_COLUMNS = ("state", "left", "right", "numerator", "denominator")


def coupling_row(table: Table, row: int) -> Coupling:
    """One stored row. Its key is that of the left, right and coupled irreps, and the copy."""
    algebra = algebra_named(table.address.subject)
    key = table["key"][row]
    left, right, irrep = irreps_in_key(algebra, key, 3)
    coefficients: list[Coefficient] = []
    for state, a, b, numerator, denominator in zip(*table.terms(row, *TERM_COLUMNS), strict=True):
        coefficients.append((state, a, b, Root(int(numerator), int(denominator))))
    return Coupling(left, right, irrep, key[-1], table["symmetry"][row].decode(), coefficients)


def in_order(found: list[Coupling]) -> list[Coupling]:
    """Stored rows in the order of the tables."""
    return sorted(found, key=lambda coupling: coupling.irrep.sort_key())


def _only(coupling: Coupling, positions: Collection[int]) -> Coupling:
    kept = [(state, a, b, value) for state, a, b, value in coupling.coefficients if state in positions]
    return coupling._replace(coefficients=kept)


def _stored(source: Source, left: Irrep, right: Irrep, into: Irrep | None, top_only: bool) -> list[Coupling] | None:
    """A file holds all of a product or none of it."""
    table = source.table(Address("clebsch", left.algebra.name))
    if table is None:
        return None
    prefix = irreps_key(left, right) if into is None else irreps_key(left, right, into)
    found = in_order([coupling_row(table, row) for row in table.beginning_with(prefix)])
    if top_only:
        found = [_only(coupling, [0]) for coupling in found]
    return found or None


def couplings(
    source: Source, left: Irrep, right: Irrep, into: Irrep | None, top_only: bool, printer: Printer
) -> Couplings:
    """The couplings of a product, stored or computed, which show themselves in the printer's notation."""
    found, origin = source.answer(
        _stored(source, left, right, into, top_only),
        lambda: clebsch(left, right, into, top_only, printer),
        lambda: f"the coupling of {printer.irrep(left)} and {printer.irrep(right)} in {left.algebra}",
    )
    return Couplings(found, printer, origin)


def couplings_of_state(
    source: Source, left: Irrep, right: Irrep, into: Irrep | None, state: "single.StateLike", printer: Printer
) -> Couplings:
    """The coefficients of one state, stored or computed, in each irrep that has it."""
    stored = _stored(source, left, right, into, top_only=False)
    if stored:
        positions = single.positions_named(state, list(dict.fromkeys(coupling.irrep for coupling in stored)), printer)
        stored = [_only(coupling, positions[coupling.irrep]) for coupling in stored if coupling.irrep in positions]
    found, origin = source.answer(
        stored,
        lambda: single.clebsch_of_state(left, right, state, into, printer),
        lambda: f"the coupling of {printer.irrep(left)} and {printer.irrep(right)} in {left.algebra}",
    )
    return Couplings(found, printer, origin)
