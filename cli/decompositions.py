"""Queries whose answer is a sum of irreps, and the list of subalgebras."""

from collections.abc import Callable, Sequence
from functools import partial

import click

from lietables.algebra import Printer
from lietables.algebra.arrays import magnitude, vectors
from lietables.algebra.characters.sums import Sum
from lietables.algebra.notation.printing import marked_rows
from lietables.cli import general
from lietables.cli.query import Answer, Query, printing_steps, query
from lietables.lookup import Decomposition
from lietables.lookup.records import Record, embedding_record, names_record, projection, sum_record
from lietables.render.sheet import Cell, Joined, Row, Sheet, simple_sheet

# The steps to print a term in each format, and how many times its numbers are printed.
_STEPS_PER_TERM = {"text": 1500, "latex": 1700, "csv": 3000, "json": 3700}
_COPIES = {"text": 1, "latex": 1, "csv": 2, "json": 3}


def _sum_steps(columns: Sum, printer: Printer, format: str) -> int:
    algebra = columns.algebra
    entries = 120 * algebra.rank + 500 * (len(algebra.factors) + algebra.u1s - 1)
    if printer.young or printer.spins:
        entries += 1500 * algebra.rank
    digits = 0.3 * magnitude(columns.terms.counts).bit_length()
    if format in ("csv", "json"):
        digits += 0.3 * magnitude(columns.dims).bit_length()
    return printing_steps(len(columns), _STEPS_PER_TERM[format] + _COPIES[format] * entries, digits)


def _sum_sheet(result: Decomposition, printer: Printer) -> Sheet:
    rows = marked_rows(result)
    columns = rows.columns
    names = printer.irreps(columns)
    dims = columns.dims.tolist()
    labels: Sequence[Cell]
    if result.algebra.is_simple:
        labels = list(map(Row, vectors(columns.labels[:, printer.node_order(result.algebra)])))
    else:
        labels = printer._replace(names=False).irreps(columns)
    table: dict[str, Sequence[Cell]] = {
        "multiplicity": rows.counts,
        "name": [names[place] for place in rows.places],
        "dim": [dims[place] for place in rows.places],
        "dynkin": [labels[place] for place in rows.places],
    }
    if result.parts:
        table["symmetry"] = rows.marks
    return simple_sheet(list(table), list(zip(*table.values(), strict=True)))


def sum_answer(
    result: Decomposition,
    printer: Printer,
    more: Callable[[], Record] = dict,
    notes: Callable[[], Sequence[str]] = tuple,
) -> Answer:
    """The answer for a sum of irreps. `more` adds keys to its JSON."""

    def sheet() -> Sheet:
        return _sum_sheet(result, printer)

    def record() -> Record:
        return sum_record(result, printer) | more()

    def line(markup: Printer) -> str:
        return markup.sum(result)

    steps = partial(_sum_steps, result.columns, printer)
    return Answer(record, sheet, line, result.source, notes, steps=steps, embedding=result.embedding)


@query()
@click.argument("alg")
@click.argument("reps", nargs=-1, required=True, metavar="REP REP...")
@click.option("--symmetry", is_flag=True, help="In a square, mark each term as symmetric [S] or antisymmetric [A].")
@general.at_option
def product(asked: Query, alg: str, reps: tuple[str, ...], symmetry: bool, at: general.At | None) -> Answer:
    """Decompose a tensor product. A factor may be a sum or a power.

    \b
    Example:
      lietables product SU5 10 5bar
      lietables product E6 "27^3"
      lietables product SU3xSU2xU1 "(3,2)(1/6)" "(3bar,1)(-2/3)"
      lietables product SU2 1/2 1
      lietables product SO7 "{2}" "{1,1}" --young
      lietables product "SU(N)" adjoint adjoint --at 3
    """
    factors = [rep for place, rep in enumerate(reps) if rep not in ("x", "×", "⊗") or place in (0, len(reps) - 1)]
    if general.is_asked(asked, alg, at):
        return general.sum_answer(asked, asked.db.general_product(alg, *factors, symmetry=symmetry), at, sum_answer)
    asked.read(alg, *factors)
    return sum_answer(asked.db.product(alg, *factors, symmetry=symmetry), asked.printer)


@query()
@click.argument("alg")
@click.argument("rep")
@click.argument("steps", nargs=-1, required=True, metavar="SUB [SUB...]")
@general.at_option
def branch(asked: Query, alg: str, rep: str, steps: tuple[str, ...], at: general.At | None) -> Answer:
    """Restrict a representation to a subalgebra. Several SUBs make a chain.

    \b
    A SUB is one of:
      SU3xSU2xU1, SU2[520]   a type, or an id from `lietables subalgebras`
      SO7@vs, SU6xU1@bar     its image under triality, or with the other chirality
      SU2[1]                 the one with this embedding index, maximal or not
      SU(5)xU(1)_chi         a type whose names (C, L, R, Y, Q, B-L, chi, psi, X) choose it
      SM, Pati-Salam         a model; also trinification, left-right and flipped-SU5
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
      lietables branch "SO(2N)" adjoint "U(N)"
    """
    if general.is_asked(asked, alg, at):
        return general.sum_answer(asked, asked.db.general_branch(alg, rep, *steps), at, sum_answer)
    result = asked.db.branch(alg, rep, *steps)
    asked.printer = asked.printer._replace(spins=result.printer.spins)
    embedding, printer = result.embedding, asked.printer
    assert embedding is not None

    def more() -> Record:
        used = {
            **embedding_record(embedding, printer, matrix=True),
            "description": embedding.describe(printer),
        }
        parent = {"parent": embedding.source.name, **names_record(embedding.source, "parent_factor_names")}
        return {**names_record(embedding.target), **parent, "embedding": used}

    return sum_answer(result, printer, more)


@query()
@click.argument("alg")
@click.option("--matrix", "--projection", "matrix", is_flag=True, help="Show the projection matrices too.")
def subalgebras(asked: Query, alg: str, matrix: bool) -> Answer:
    """The maximal subalgebras, each with an id that `branch` takes.

    \b
    Example:
      lietables subalgebras E6
    """
    algebra, printer = asked.read(alg).algebra, asked.printer
    found, source = asked.db.subalgebra_list(algebra)

    def sheet() -> Sheet:
        keys = ["id", "algebra", "kind", "indices"]
        rows: list[list[Cell]] = [[sub.id, sub.target, sub.kind, ",".join(map(str, sub.indices))] for sub in found]
        if matrix:
            keys.append("projection")
            for row, sub in zip(rows, found, strict=True):
                row.append(Joined([Row(entries) for entries in projection(sub, printer)], "space"))
        return simple_sheet(keys, rows, "l" * len(keys))

    def record() -> Record:
        return {"algebra": algebra.name, "subalgebras": [embedding_record(sub, printer, matrix) for sub in found]}

    return Answer(record, sheet, source=source)
