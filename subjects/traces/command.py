"""The commands `indices` and `traces`."""

import click

from lietables.sheets.answer import Answer
from lietables.subjects.shared.commands import Query, query
from lietables.subjects.traces.answers import factor_indices_answer, indices_answer, traces_answer
from lietables.subjects.traces.lookup import FactorIndices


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
        return factor_indices_answer(found, asked.printer)
    return indices_answer(found, asked.printer)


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
    return traces_answer(asked.db.traces(alg, rep, orders), asked.printer)
