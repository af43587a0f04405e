"""Tensor products and branching rules, from the file where it has them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import lru_cache
from math import lcm

from lietables.algebra import Algebra, Embedding, Irrep, Representation
from lietables.algebra.core.sum_rules import check_branching, check_product
from lietables.algebra.notation.reading import multiplied_out
from lietables.lookup.errors import DamagedError
from lietables.lookup.layout import Address, Attributes
from lietables.lookup.source import Source
from lietables.lookup.store import Table

algebra_named = lru_cache(maxsize=1024)(Algebra)


class Decomposition(Representation):
    """A result, with its `source` (`stored` or `computed`) and, for a branching, the `embedding` used."""

    def __init__(self, result: Representation, source: str, embedding: Embedding | None = None) -> None:
        self.__dict__.update(result.__dict__)
        self.source = source
        self.embedding = embedding


def target_of(table: Table) -> Algebra:
    """The algebra of the terms of a table."""
    return algebra_named(table.attributes.get("target", table.address.subject))


def _pooled_irrep(table: Table, entry: int) -> Irrep:
    algebra, key = target_of(table), table["pool/key"][entry]
    rank, denominator = algebra.semisimple_rank, int(table.attributes.get("charge_denominator", 1))
    charges = tuple([Fraction(charge, denominator) for charge in key[rank:]])
    name, dim = table["pool/name"][entry].decode(), int(table["pool/dim"][entry])
    return Irrep(algebra, tuple(key[:rank]), charges, name, dim)


def stored_sum(table: Table, row: int, dim: int) -> Representation:
    """The terms of a row, which must add up to this dimension."""
    entries, counts = table.terms(row, "entry", "multiplicity")
    terms = [(table.entry(entry, _pooled_irrep), int(count)) for entry, count in zip(entries, counts, strict=True)]
    if sum([irrep.dim * count for irrep, count in terms]) != dim:
        raise DamagedError(f"{table.path} is damaged: row {row} of {table.address.path} breaks the dimension sum rule")
    result = Representation(target_of(table), dict(terms))
    result.terms = terms  # they are stored in order
    return result


def stored_or_conjugate(
    table: Table, irreps: Sequence[Irrep], key: Callable[..., list[int]], dim: int
) -> Representation | None:
    """A table may hold just one of two conjugate decompositions."""
    if (row := table.find(key(*irreps))) is not None:
        return stored_sum(table, row, dim)
    if (row := table.find(key(*[irrep.conjugate for irrep in irreps]))) is not None:
        return stored_sum(table, row, dim).conjugate
    return None


def _summed(algebra: Algebra, parts: Iterable[tuple[Representation | None, int]]) -> Representation | None:
    found = []
    for part, times in parts:
        if part is None:
            return None
        found.append((part, times))
    if len(found) == 1 and found[0][1] == 1:
        return found[0][0]
    total: Counter[Irrep] = Counter()
    for part, times in found:
        total.update({irrep: count * times for irrep, count in part.counts.items()})
    return Representation(algebra, total)


def product_key(a: Irrep, b: Irrep) -> list[int]:
    """The labels of both factors: the smaller first, by dimension and then by label."""
    return list(a.label + b.label if (a.dim, a.label) <= (b.dim, b.label) else b.label + a.label)


def stored_product(table: Table, a: Irrep, b: Irrep) -> Representation | None:
    if a.dim == 1 or b.dim == 1:
        return (b if a.dim == 1 else a).as_sum()
    return stored_or_conjugate(table, (a, b), product_key, a.dim * b.dim)


def product(source: Source, algebra: Algebra, factors: Sequence[Representation]) -> Decomposition:
    def compute() -> Representation:
        result = multiplied_out(factors)
        check_product(factors, result)
        return result

    table, stored = source.table(Address("products", algebra.name)), None
    if table and len(factors) > 1:
        stored = factors[0]
        for factor in factors[1:]:
            if stored is not None:
                pairs = ((a, b, m * n) for a, m in stored.counts.items() for b, n in factor.counts.items())
                stored = _summed(algebra, ((stored_product(table, a, b), times) for a, b, times in pairs))
    return Decomposition(*source.answer(stored, compute, lambda: f"this product of {algebra}"))


@lru_cache(maxsize=1024)
def embedding_attributes(embedding: Embedding) -> Attributes:
    """What a table of branchings records about its embedding."""
    return {
        "target": embedding.target.name,
        "projection": ";".join(",".join(map(str, row)) for row in embedding.matrix),
        "charge_denominator": str(lcm(*(entry.denominator for row in embedding.matrix for entry in row))),
    }


def stored_embedding(address: Address, attributes: Attributes) -> Embedding:
    from lietables.algebra.embeddings.embedding import exact_rows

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
    matches = table and table.attributes.get("projection") == embedding_attributes(embedding)["projection"]
    return table if matches else None


def stored_branching(source: Source, embedding: Embedding, irrep: Irrep) -> Representation | None:
    if table := branching_table(source, embedding):
        if irrep.dim == 1:
            return embedding.target.singlet.as_sum()
        if found := stored_or_conjugate(table, (irrep,), lambda x: list(x.label), irrep.dim):
            return found
    if embedding.origin and (found := stored_branching(source, embedding.origin[0], irrep)):
        return embedding.origin[1].restrict(found)
    return None


def branching(source: Source, embedding: Embedding, rep: Representation) -> Decomposition:
    def compute() -> Representation:
        result = embedding.restrict(rep)
        check_branching(embedding, rep, result)
        return result

    parts = ((stored_branching(source, embedding, irrep), count) for irrep, count in rep.counts.items())
    stored = _summed(embedding.target, parts)
    return Decomposition(
        *source.answer(stored, compute, lambda: f"the branching of {rep} under {embedding}"), embedding
    )
