"""Isoscalar factors, from the file where it has them."""

from collections.abc import Iterable

from lietables.algebra import Embedding, Irrep, Printer
from lietables.algebra.exact.radicals import read_exact
from lietables.algebra.states import Isoscalar, Isoscalars, Multiplet, isoscalar_factors
from lietables.store.keys import irreps_in_key, irreps_key
from lietables.store.layout import Address
from lietables.store.names import algebra_named
from lietables.store.source import STORED, Source
from lietables.store.tables import Table, reading
from lietables.subjects.branchings.lookup import embedding_attributes, stored_embedding
from lietables.subjects.shared.sums import target_of

MULTIPLET_COLUMNS = ("multiplet", "left", "right")


def multiplet_key(multiplet: Multiplet) -> list[int]:
    """The key of the irrep, and then its number."""
    return [*irreps_key(multiplet.irrep), multiplet.number]


def _row(table: Table, row: int) -> list[Isoscalar]:
    """The factors of one copy. The key is that of the left, right and coupled irreps, and the copy."""
    target = target_of(table)
    key = table["key"][row]
    *_, irrep = irreps_in_key(algebra_named(table.address.subject), key, 3)
    symmetry = table["symmetry"][row].decode()
    found = []
    for *keys, sub_copy, value in zip(*table.terms(row, *MULTIPLET_COLUMNS, "sub_copy", "value"), strict=True):
        own, left, right = (Multiplet(irreps_in_key(target, digits)[0], digits[-1]) for digits in keys)
        found.append(Isoscalar(irrep, key[-1], symmetry, own, left, right, sub_copy, read_exact(value.decode())))
    return found


def stored_factors(table: Table, rows: Iterable[int]) -> Isoscalars:
    """Some rows of one product, in the order of the tables."""
    rows = list(rows)
    embedding = stored_embedding(table.address, table.attributes)
    with reading(table.path):
        left, right = irreps_in_key(embedding.source, table["key"][rows[0]], 2)
        copies = sorted((_row(table, row) for row in rows), key=lambda copy: copy[0].irrep.sort_key())
    return Isoscalars([factor for copy in copies for factor in copy], left, right, embedding, source=STORED)


def _stored(source: Source, left: Irrep, right: Irrep, embedding: Embedding, into: Irrep | None) -> Isoscalars | None:
    """A file holds all copies of an irrep in a product or none, but it may lack other irreps."""
    table = source.table(Address("isoscalars", embedding.source.name, embedding.id))
    if table is None or table.attributes.get("projection") != embedding_attributes(embedding)["projection"]:
        return None
    rows = table.beginning_with(irreps_key(left, right) if into is None else irreps_key(left, right, into))
    if not rows:
        return None
    found = stored_factors(table, rows)
    if into is None and sum(irrep.dim for irrep, _ in found.copies()) != left.dim * right.dim:
        return None
    return found


def isoscalars(
    source: Source, left: Irrep, right: Irrep, embedding: Embedding, into: Irrep | None, printer: Printer
) -> Isoscalars:
    """The factors of a product, stored or computed, which show themselves in the printer's notation."""
    found, origin = source.answer(
        _stored(source, left, right, embedding, into),
        lambda: isoscalar_factors(left, right, embedding, into, printer),
        lambda: f"the coupling of {printer.irrep(left)} and {printer.irrep(right)} under {embedding}",
    )
    return Isoscalars(found, left, right, embedding, printer, origin)
