"""The command `product`."""

import click

from lietables.sheets.answer import Answer
from lietables.subjects.general import answers as general
from lietables.subjects.shared.commands import Query, query
from lietables.subjects.shared.sum_answers import sum_answer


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
        return general.sum_answer(asked.db.general_product(alg, *factors, symmetry=symmetry), asked.printer, at)
    asked.read(alg, *factors)
    return sum_answer(asked.db.product(alg, *factors, symmetry=symmetry), asked.printer)
