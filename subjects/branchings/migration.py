"""The first release stored some block SO(8)s mapped by triality, under the id that now has 8_v in the vector."""

import numpy as np

from lietables.algebra import Embedding, InputError, notes
from lietables.algebra.core.algebra import as_embedding
from lietables.algebra.embeddings.symmetry import automorphism_names, triality
from lietables.algebra.roots.cartan import CartanType
from lietables.store.layout import Address, text_column
from lietables.store.tables import Table, replaced
from lietables.subjects.branchings.lookup import embedding_attributes, stored_embedding
from lietables.subjects.shared.sum_columns import block_of_sums, irreps_of
from lietables.subjects.shared.sums import stored_sums

_SO8 = CartanType("D", 4)


def correction(stored: Embedding) -> Embedding | None:
    """The triality that takes a stored embedding to the one that its id now means, if they differ by one."""
    if _SO8 not in stored.target.factors:
        return None
    try:
        with notes.silenced():
            meant = stored.source.embedding(*stored.id.split())
    except InputError:  # a user's own embedding has no steps
        return None
    if meant.matrix == stored.matrix:
        return None
    for name in automorphism_names(_SO8):
        mapping = triality(stored.target, name)
        if mapping and stored.then(as_embedding(mapping)).matrix == meant.matrix:
            return as_embedding(mapping)
    return None


def _under_embedding(table: Table) -> Table:
    stored = stored_embedding(table.address, table.attributes)
    mapping = correction(stored)
    if mapping is None:
        return table
    rows = np.arange(len(table))
    block = table.block(rows)
    if table.address.kind == "branchings":  # counts of singlets are the same under triality
        dims = [irrep.dim for irrep in irreps_of(stored.source, block["key"])]
        sums = [mapping.restrict(found).columns for found in stored_sums(table, rows.tolist(), dims)]
        block = block_of_sums(stored.target, block["key"], sums, int(table.attributes["charge_denominator"]))
    return replaced(table, embedding_attributes(stored.then(mapping)), block)


def _subalgebras(table: Table) -> Table:
    projections = []
    for row in range(len(table)):
        entries = {name: table[name][row].decode() for name in ("id", "target", "projection")}
        stored = stored_embedding(Address("branchings", table.address.subject, entries["id"]), entries)
        mapping = correction(stored)
        projections.append(embedding_attributes(stored.then(mapping) if mapping else stored)["projection"])
    return replaced(table, {}, table.block(np.arange(len(table))) | {"projection": text_column(projections)})


MIGRATIONS = {"branchings": _under_embedding, "singlets": _under_embedding, "subalgebras": _subalgebras}
