"""Subalgebras and branching rules, from the file where it has them."""

from fractions import Fraction
from functools import lru_cache
from math import lcm
from typing import NamedTuple

from lietables.algebra import Algebra, Embedding, Irrep, Representation
from lietables.algebra.characters.sums import Sum
from lietables.algebra.core.sum_rules import check_branching
from lietables.algebra.embeddings.projection import Projection, exact_rows
from lietables.store.layout import Address, Attributes
from lietables.store.names import algebra_named
from lietables.store.source import Source
from lietables.store.tables import Table
from lietables.subjects.shared.sums import Decomposition, label_key, stored_or_conjugate


class _SubalgebraFields(NamedTuple):
    embeddings: list[Embedding]
    source: str


class Subalgebras(_SubalgebraFields):
    """The maximal subalgebras of an `algebra`. `source` is `stored` or `computed`."""

    algebra: Algebra


@lru_cache(maxsize=1024)
def embedding_attributes(embedding: Projection) -> Attributes:
    """What a table of branchings records about its embedding."""
    return {
        "target": embedding.target.name,
        "projection": ";".join(",".join(map(str, row)) for row in embedding.matrix),
        "charge_denominator": str(lcm(*(entry.denominator for row in embedding.matrix for entry in row))),
    }


def stored_embedding(address: Address, attributes: Attributes) -> Embedding:
    rows = [[Fraction(entry) for entry in row.split(",")] for row in attributes["projection"].split(";")]
    return Embedding(
        algebra_named(address.subject), algebra_named(attributes["target"]), exact_rows(rows), address.variant
    )


def subalgebras(source: Source, algebra: Algebra) -> tuple[list[Embedding], str]:
    table, stored = source.table(Address("subalgebras", algebra.name)), None
    if table:
        names = ("id", "kind", "target", "projection")
        rows = [{name: table[name][row].decode() for name in names} for row in range(len(table))]
        stored = [stored_embedding(table.address, row).called(row["id"], row["kind"]) for row in rows]
    return source.answer(stored, algebra.subalgebras, lambda: f"the list of subalgebras of {algebra}")


def branching_table(source: Source, embedding: Embedding) -> Table | None:
    """The table of this very projection; the same name alone is not enough."""
    table = source.table(Address("branchings", embedding.source.name, embedding.id))
    if table and table.attributes.get("projection") == embedding_attributes(embedding)["projection"]:
        return table
    return None


def table_behind(source: Source, embedding: Embedding) -> Table | None:
    """The table of an embedding, or else of the one whose factors it renames."""
    if table := branching_table(source, embedding):
        return table
    return None if embedding.origin is None else table_behind(source, embedding.origin[0])


def stored_branching(source: Source, embedding: Embedding, irrep: Irrep) -> Representation | None:
    if table := branching_table(source, embedding):
        if irrep.dim == 1:
            return embedding.target.singlet.as_sum()
        found = stored_or_conjugate(table, (irrep,), label_key, irrep.dim)
        if found is not None:
            return found
    if embedding.origin is None:
        return None
    original, renaming = embedding.origin
    found = stored_branching(source, original, irrep)
    return None if found is None else renaming.restrict(found)


def _stored_branching_of_sum(source: Source, embedding: Embedding, rep: Representation) -> Sum | None:
    parts = []
    for irrep, count in rep.counts.items():
        part = stored_branching(source, embedding, irrep)
        if part is None:
            return None
        parts.append(part.columns.copies(count))
    return Sum.added(embedding.target, parts)


def branching(source: Source, embedding: Embedding, rep: Representation) -> Decomposition:
    def compute() -> Sum:
        result = embedding.project(rep.columns)
        check_branching(embedding, rep.columns, result)
        return result

    stored = _stored_branching_of_sum(source, embedding, rep)
    columns, origin = source.answer(stored, compute, lambda: f"the branching of {rep} under {embedding}")
    return Decomposition(Representation(embedding.target, columns), origin, embedding)
