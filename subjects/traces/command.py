"""The commands `indices` and `traces`."""

import click

from lietables.algebra import Printer, Representation
from lietables.algebra.notation.polynomials import Polynomial
from lietables.sheets.answer import Answer
from lietables.sheets.sheet import Cell, Section, Sheet, simple_sheet
from lietables.subjects.reductive.sheet import factor_head
from lietables.subjects.shared.commands import Query, query
from lietables.subjects.traces.lookup import FactorIndices
from lietables.subjects.traces.sheet import TRACE_COLUMNS, index_head, trace_head


def _factor_indices_answer(rep: Representation, found: FactorIndices, printer: Printer) -> Answer:
    rows: list[list[Cell]] = []
    listed = []
    for place, factor in enumerate(found.factors, start=1):
        rows += [[place, factor.algebra, factor_head(factor, order), value] for order, value in factor.indices.items()]
        # Indices are integers, and the traces of a charge are rationals.
        plain = int if factor.algebra.factors else str
        values = {order: plain(value) for order, value in factor.indices.items()}
        listed.append({"algebra": factor.algebra.name, "indices": values})
    record = {"algebra": rep.algebra.name, "name": printer.sum(rep), "dim": rep.dim, "factors": listed}
    keys = ["factor", "algebra", "invariant", "value"]
    return Answer(lambda: record, lambda: simple_sheet(keys, rows, "rll"), source=found.source)


@query()
@click.argument("alg")
@click.argument("rep")
def indices(asked: Query, alg: str, rep: str) -> Answer:
    """The Dynkin indices of every order, and for an irrep d44 with itself and with the adjoint.

    \b
    Example:
      lietables indices E8 3875
      lietables indices SM "(3,2)(1/6)"
    """
    chosen = asked.read(alg, rep).reps[0]
    found = asked.db.indices(chosen.algebra, chosen)
    if isinstance(found, FactorIndices):
        return _factor_indices_answer(chosen, found, asked.printer)
    rows: list[list[Cell]] = [[index_head(order), value] for order, value in found.items()]
    rows += [[Polynomial.symbol(name), value] for name, value in found.contractions.items()]
    record = {
        "algebra": chosen.algebra.name,
        "name": asked.printer.sum(chosen),
        "dim": chosen.dim,
        "indices": found,
        "contractions": {name: str(value) for name, value in found.contractions.items()},
    }
    return Answer(
        lambda: record, lambda: simple_sheet(["invariant", "value"], rows, "l"), source=found.source, head=False
    )


@query("form")
@click.argument("alg")
@click.argument("rep", required=False)
@click.option(
    "--order", "orders", type=click.IntRange(min=0), multiple=True, metavar="N", help="This order; may be repeated."
)
def traces(asked: Query, alg: str, rep: str | None, orders: tuple[int, ...]) -> Answer:
    """The trace identities of an algebra or, given REP, Tr F^n there in the basic traces t2, t3, ...

    \b
    Example:
      lietables traces E6
      lietables traces G2 14 --order 8
    """
    found = asked.db.traces(alg, rep, orders)
    rows: list[list[Cell]] = [[trace_head(order), trace] for order, trace in found.items()]
    return Answer(
        lambda: {"algebra": found.algebra.name, "traces": {str(order): str(trace) for order, trace in found.items()}},
        lambda: Sheet(TRACE_COLUMNS, [Section(list(rows))], relation=True),
        source=found.source,
        notes=lambda: [found.legend],
        others={"form": found.form},
    )
