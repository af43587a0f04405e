"""Plethysms, Schur functions and nuclear states, from the file where it has them."""

from __future__ import annotations

from collections import defaultdict
from typing import TYPE_CHECKING, NamedTuple

from lietables.algebra import Irrep, Representation
from lietables.algebra.core.representation import marked_square
from lietables.algebra.core.sum_rules import check_plethysm
from lietables.algebra.deferred import Deferred
from lietables.algebra.notation.partitions import partition_text
from lietables.algebra.schur.functions import Schur
from lietables.algebra.schur.nuclei import NuclearState, lowest_states
from lietables.algebra.symmetric.partitions import Partition, padded, transposed, trimmed, unitary_dimension
from lietables.store.layout import Address
from lietables.store.source import Source, origin_of
from lietables.store.tables import Table
from lietables.subjects.shared.sums import Decomposition, stored_or_conjugate

if TYPE_CHECKING:
    from lietables.algebra.schur import expressions
else:
    expressions = Deferred("lietables.algebra.schur.expressions")

SCHUR_SUBJECTS = {"*": "outer products", "@": "plethysms of Schur functions"}
NUCLEI = Address("nuclei", "nuclear states")


class _NucleusFields(NamedTuple):
    states: list[NuclearState]
    source: str


class NuclearStates(_NucleusFields):
    """The lowest states of `a` nucleons, of which `z` are protons if that was given."""

    a: int
    z: int | None


def stored_plethysm(source: Source, irrep: Irrep, shape: Partition) -> Representation | None:
    table = source.table(Address("plethysms", irrep.algebra.name, str(sum(shape))))
    if table is None:
        return None
    return stored_or_conjugate(
        table, (irrep,), lambda x: [*x.label, *padded(shape, sum(shape))], unitary_dimension(shape, irrep.dim)
    )


def plethysm(source: Source, rep: Representation, shape: Partition) -> Decomposition:
    def compute() -> Representation:
        result = rep.plethysm(shape)
        check_plethysm(rep.columns, shape, result.columns)
        return result

    irrep = rep.as_irrep()
    stored = stored_plethysm(source, irrep, shape) if irrep else None
    return Decomposition(*source.answer(stored, compute, lambda: f"the plethysm {partition_text(shape)} of {rep}"))


def square(source: Source, rep: Representation) -> Decomposition:
    """The square, with its symmetric and antisymmetric parts marked."""
    parts = [plethysm(source, rep, shape) for shape in ((2,), (1, 1))]
    return Decomposition(marked_square(*parts), origin_of([part.source for part in parts]))


class SchurResult(Schur):
    """A sum of Schur functions that answers a query. `source` is `stored` or `computed`."""

    def __init__(self, result: Schur, source: str) -> None:
        self.terms = dict(result.terms)  # already in order
        self.source = source


def schur_degree(operator: str, left: Partition, right: Partition) -> int:
    return sum(left) * sum(right) if operator == "@" else sum(left) + sum(right)


def schur_row(table: Table, row: int) -> Schur:
    entries, counts = table.terms(row, "entry", "multiplicity")
    return Schur({trimmed(table["pool/key"][entry]): int(count) for entry, count in zip(entries, counts, strict=True)})


def _stored_schur(source: Source, expression: expressions.Expression) -> Schur | None:
    if isinstance(expression, Schur) or expression.operator not in SCHUR_SUBJECTS:
        return None
    operator, *operands = expression
    shapes = [next(iter(x.terms)) for x in operands if isinstance(x, Schur) and list(x.terms.values()) == [1]]
    if len(shapes) < 2:
        return None
    left, right = shapes if operator == "@" else sorted(shapes, key=lambda shape: (sum(shape), shape), reverse=True)
    degree = schur_degree(operator, left, right)
    table = source.table(Address("schur", SCHUR_SUBJECTS[operator], str(degree)))
    row = table.find(padded(left, degree) + padded(right, degree)) if table else None
    return None if table is None or row is None else schur_row(table, row)


def schur(source: Source, text: str, rows: int | None = None) -> SchurResult:
    expression = expressions.parse(text)
    stored = _stored_schur(source, expression)
    if stored is not None:
        stored = stored.cut(rows)
    result, origin = source.answer(stored, lambda: expressions.evaluate(expression, rows), lambda: text)
    return SchurResult(result, origin)


def nuclei_row(table: Table, row: int) -> list[NuclearState]:
    found: dict[tuple[int, int, int], dict[Partition, int]] = defaultdict(dict)
    for u3, columns, count in zip(*table.terms(row, "u3", "columns", "multiplicity"), strict=True):
        found[tuple(u3)][transposed(columns)] = int(count)
    return [NuclearState(u3, Schur(shapes)) for u3, shapes in found.items()]


def nuclei(source: Source, a: int) -> tuple[list[NuclearState], str]:
    table = source.table(NUCLEI)
    row = table.find([a]) if table else None
    stored = None if table is None or row is None else nuclei_row(table, row)
    return source.answer(stored, lambda: lowest_states(a), lambda: f"the nucleus with A = {a}")
