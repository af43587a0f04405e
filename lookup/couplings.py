"""Clebsch-Gordan coefficients, from the file where it has them."""

from lietables.algebra import Irrep
from lietables.algebra.states import Coupling, Root, clebsch
from lietables.lookup.decompositions import algebra_named
from lietables.lookup.layout import Address
from lietables.lookup.source import Source
from lietables.lookup.store import Table

TERM_COLUMNS = ("state", "left", "right", "numerator", "denominator")


def coupling_row(table: Table, row: int) -> Coupling:
    key, algebra = table["key"][row], algebra_named(table.address.subject)
    left, right, irrep = (Irrep(algebra, tuple(key[n * algebra.rank : (n + 1) * algebra.rank])) for n in range(3))
    terms = zip(*table.terms(row, *TERM_COLUMNS), strict=True)
    coefficients = [(c, a, b, Root(int(above), int(below))) for c, a, b, above, below in terms]
    return Coupling(left, right, irrep, key[-1], table["symmetry"][row].decode(), coefficients)


def couplings(
    source: Source, left: Irrep, right: Irrep, into: Irrep | None = None, top_only: bool = False
) -> tuple[list[Coupling], str]:
    """A file holds all of a product or none of it."""
    table, stored = source.table(Address("clebsch", left.algebra.name)), None
    if table and (rows := table.beginning_with([*left.label, *right.label, *(into.label if into else ())])):
        stored = sorted((coupling_row(table, row) for row in rows), key=lambda x: x.irrep.sort_key())
        if top_only:
            stored = [x._replace(coefficients=[term for term in x.coefficients if term[0] == 0]) for x in stored]
    return source.answer(
        stored,
        lambda: clebsch(left, right, into, top_only),
        lambda: f"the coupling of {left} and {right} in {left.algebra}",
    )
