"""Lists of irreps, products and branching rules of algebras that are not simple, from the file where it has them."""

from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING

from lietables.algebra import Algebra, Embedding, InputError, Irrep, Printer, Representation, work
from lietables.algebra.characters.sums import Sum
from lietables.sheets import records
from lietables.store.errors import DamagedError
from lietables.store.keys import irreps_in_key, irreps_key
from lietables.store.layout import Address
from lietables.store.source import STORED, Source, origin_of
from lietables.store.tables import Table, reading
from lietables.subjects.branchings.lookup import embedding_attributes
from lietables.subjects.irreps.lookup import FilterOptions, Filters, plain_filters
from lietables.subjects.irreps.totals import Totals, totals
from lietables.subjects.search.lookup import DEFAULT_IRREPS, Search, TotalsSearch
from lietables.subjects.shared.selection import bound_for, neutral_irreps
from lietables.subjects.shared.sums import Decomposition, target_of

if TYPE_CHECKING:
    from pandas import DataFrame

IRREPS = "reductive_irreps"
PRODUCTS = "reductive_products"
BRANCHINGS = "reductive_branchings"
_FILTERS = ("dim", "min_dim", "reality", "max_digit", "unbarred")


def admits(filters: Filters, irrep: Irrep) -> bool:
    """Whether an irrep meets those conditions that bear on a product algebra."""
    return (
        filters.dim in (None, irrep.dim)
        and filters.reality in (None, irrep.reality)
        and irrep.dim >= (filters.min_dim or 0)
        and (filters.max_digit is None or max(irrep.label, default=0) <= filters.max_digit)
        and not (filters.unbarred and irrep.is_barred)
    )


def _filters(algebra: Algebra, given: FilterOptions) -> Filters:
    chosen = {name: value for name, value in given.items() if value is not None}
    if others := chosen.keys() - set(_FILTERS):
        raise InputError(
            f"{algebra} is not simple, so its irreps are chosen by {', '.join(_FILTERS)}; "
            f"not by {', '.join(sorted(others))}"
        )
    return plain_filters(given)


def totals_row(table: Table, row: int) -> Totals:
    """One row of a table of irreps. Each column has an entry for each simple factor."""

    def entries(name: str) -> list[str]:
        return [entry for entry in table[name][row].decode().split(";") if entry]

    with reading(table.path):
        (irrep,) = irreps_in_key(target_of(table), table["key"][row])
        return Totals(
            irrep.as_sum(),
            tuple(map(int, entries("index"))),
            tuple(map(Fraction, entries("dynkin_index"))),
            tuple(map(int, entries("anomaly"))),
            tuple(map(Fraction, entries("casimir"))),
            tuple(tuple(map(int, entry.split(","))) for entry in entries("congruency")),
            STORED,
        )


@work.request()
def search(source: Source, algebra: Algebra, max_dim: int | None, given: FilterOptions) -> Search[Totals]:
    """The neutral irreps that pass some filters; if nothing bounds them, among the lowest few dozen."""
    filters = _filters(algebra, given)
    if max_dim is None:
        max_dim = filters.dim or max(bound_for(algebra, DEFAULT_IRREPS), 2 * (filters.min_dim or 0))
    table = source.table(Address(IRREPS, algebra.name))
    rows = []
    for irrep in neutral_irreps(algebra, max_dim):
        if admits(filters, irrep):
            row = table.find(irreps_key(irrep)) if table else None
            rows.append(totals_row(table, row) if table and row is not None else totals(source, irrep.as_sum()))
    return TotalsSearch(rows, {algebra: max_dim}, origin_of([row.source for row in rows]))


def frame(found: Search[Totals], printer: Printer) -> "DataFrame":
    """The irreps that were found, with a tuple for each number that goes by factor."""
    names = [
        "name",
        "dynkin",
        "dim",
        "index",
        "dynkin_index",
        "casimir",
        "congruency",
        "reality",
        "anomaly",
        "conjugate",
    ]
    rows = []
    for row in found.matches:
        ((irrep, _),) = row.rep
        names_and_labels = [printer.irrep(irrep), printer.to_user(irrep.algebra, irrep.label)]
        numbers = [irrep.dim, row.norm_indices, row.dynkin_indices, row.casimirs, row.congruencies]
        rows.append([*names_and_labels, *numbers, irrep.reality, row.anomalies, printer.irrep(irrep.conjugate)])
    complete_to = {algebra.name: dim for algebra, dim in found.complete_to.items()}
    return records.frame(names, rows, source=found.source, complete_to=complete_to)


def sum_row(table: Table, row: int, dim: int) -> Representation:
    """The terms of a product or branching rule, which must add up to this dimension."""
    algebra = target_of(table)
    counts = {}
    with reading(table.path):
        for key, count in zip(*table.terms(row, "irrep", "multiplicity"), strict=True):
            counts[irreps_in_key(algebra, key)[0]] = int(count)
    found = algebra.sum_of(counts)
    if found.dim != dim:
        raise DamagedError(f"{table.path} is damaged: row {row} of {table.address.path} breaks the dimension sum rule")
    return found


def stored_product(source: Source, algebra: Algebra, factors: Sequence[Sum]) -> Decomposition | None:
    """The product of two irreps, if the file has it in either order."""
    table = None if algebra.is_simple else source.table(Address(PRODUCTS, algebra.name))
    if table is None or len(factors) != 2:
        return None
    left, right = (Representation(algebra, factor).as_irrep() for factor in factors)
    if left is None or right is None:
        return None
    for key in (irreps_key(left, right), irreps_key(right, left)):
        if (row := table.find(key)) is not None:
            return Decomposition(sum_row(table, row, left.dim * right.dim), STORED)
    return None


def stored_branching(source: Source, embedding: Embedding, rep: Representation) -> Decomposition | None:
    """The branching rule of an irrep, if the file has it for this very projection."""
    if embedding.source.is_simple:
        return None
    table = source.table(Address(BRANCHINGS, embedding.source.name, embedding.id))
    irrep = rep.as_irrep()
    if table is None or irrep is None:
        return None
    row = table.find(irreps_key(irrep))
    if row is None or table.attributes.get("projection") != embedding_attributes(embedding)["projection"]:
        return None
    return Decomposition(sum_row(table, row, irrep.dim), STORED, embedding)
