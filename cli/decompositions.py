"""Queries whose answer is a sum of irreps, and the list of subalgebras."""

from collections.abc import Callable, Sequence

import click

from lietables.algebra import Algebra, Embedding, Printer
from lietables.cli.query import Answer, Query, query
from lietables.lookup import Decomposition
from lietables.lookup.records import Record, embedding_record, projection, sum_record
from lietables.render.sheet import Cell, Joined, Label, Row, Sheet, simple_sheet


def sum_answer(
    result: Decomposition,
    printer: Printer,
    more: Callable[[], Record] = dict,
    notes: Callable[[], Sequence[str]] = tuple,
) -> Answer:
    def sheet() -> Sheet:
        rows: list[list[Cell]] = [[n, x, x.dim, Label(x), *[mark] * bool(mark)] for x, n, mark in result.marked()]
        return simple_sheet(["multiplicity", "name", "dim", "dynkin"] + ["symmetry"] * bool(result.parts), rows)

    return Answer(lambda: sum_record(result, printer) | more(), sheet, lambda p: p.sum(result), result.source, notes)


@query()
@click.argument("alg")
@click.argument("reps", nargs=-1, required=True, metavar="REP REP...")
@click.option("--symmetry", is_flag=True, help="In a square, mark each term as symmetric [S] or antisymmetric [A].")
def product(asked: Query, alg: str, reps: tuple[str, ...], symmetry: bool) -> Answer:
    """Decompose a tensor product. A factor may be a sum or a power.

    \b
    Example:
      lietables product SU5 10 5bar
      lietables product E6 "27^3"
      lietables product SU3xSU2xU1 "(3,2)(1/6)" "(3bar,1)(-2/3)"
    """
    factors = [rep for n, rep in enumerate(reps) if rep not in ("x", "×", "⊗") or n in (0, len(reps) - 1)]
    return sum_answer(asked.db.product(alg, *factors, symmetry=symmetry), asked.printer)


def embedding_note(embedding: Embedding, printer: Printer) -> str:
    return f"embedding {embedding}, in which {embedding.describe(printer)}"


@query()
@click.argument("alg")
@click.argument("rep")
@click.argument("steps", nargs=-1, required=True, metavar="SUB [SUB...]")
def branch(asked: Query, alg: str, rep: str, steps: tuple[str, ...]) -> Answer:
    """Restrict a representation to a subalgebra. Several SUBs make a chain.

    \b
    A SUB is one of:
      SU3xSU2xU1, SU2[520]   a type, or an id from `lietables subalgebras`
      SO7@vs, SU6xU1@bar     its image under triality, or with the other chirality
      SM                     the Standard Model, with Q = T3 + Y
      remove:3, extended:2   nodes removed from the Dynkin diagram, or the extended one
      2:SU2xU1               any SUB, applied to the second factor
      diagonal:1,2  drop:3   the diagonal of equal factors; forgetting a factor
      charges:1/6,-1/2       new U(1)s from the old, rows parted by ;
      SU2=3+1                your own, by the branching of the defining irrep
      SU2=matrix:2,2         your own, by its projection, rows parted by ;

    \b
    Example:
      lietables branch SO10 16 SU5xU1
      lietables branch E6 27 SO10xU1 SU5xU1xU1
    """
    result = asked.db.branch(alg, rep, *steps)
    embedding, printer = result.embedding, asked.printer
    assert embedding is not None

    def more() -> Record:
        used = {
            **embedding_record(embedding, printer, matrix=True),
            "description": embedding.describe(printer),
        }
        return {"parent": embedding.source.name, "embedding": used}

    return sum_answer(result, printer, more, lambda: [embedding_note(embedding, printer)])


@query()
@click.argument("alg")
@click.option("--matrix", "--projection", "matrix", is_flag=True, help="Show the projection matrices too.")
def subalgebras(asked: Query, alg: str, matrix: bool) -> Answer:
    """The maximal subalgebras, each with an id that `branch` takes.

    \b
    Example:
      lietables subalgebras E6
    """
    algebra, printer = Algebra(alg), asked.printer
    found, source = asked.db.subalgebra_list(algebra)

    def sheet() -> Sheet:
        rows: list[list[Cell]] = [[x.id, x.target, x.kind, ",".join(map(str, x.indices))] for x in found]
        for row, x in zip(rows, found if matrix else [], strict=False):
            row.append(Joined([Row(entries) for entries in projection(x, printer)], "space"))
        return simple_sheet(["id", "algebra", "kind", "indices"] + ["projection"] * matrix, rows, "llll" + "l" * matrix)

    def record() -> Record:
        return {"algebra": algebra.name, "subalgebras": [embedding_record(x, printer, matrix) for x in found]}

    return Answer(record, sheet, source=source)
