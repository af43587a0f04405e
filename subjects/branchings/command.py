"""The commands `branch` and `subalgebras`."""

import click

from lietables.sheets.answer import Answer
from lietables.subjects.branchings.answers import subalgebras_answer
from lietables.subjects.general import answers as general
from lietables.subjects.shared.commands import Query, query
from lietables.subjects.shared.sum_answers import sum_answer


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
      charges:1/6,-1/2       new U(1)s from the old, rows separated by ;
      SU2=3+1                your own, by the branching of the defining irrep
      SU2=matrix:2,2         your own, by its projection, rows separated by ;

    \b
    Example:
      lietables branch SO10 16 SU5xU1
      lietables branch E6 27 SO10xU1 SU5xU1xU1
      lietables branch "SO(2N)" adjoint "U(N)"
    """
    if general.is_asked(asked, alg, at):
        return general.sum_answer(asked.db.general_branch(alg, rep, *steps), asked.printer, at)
    result = asked.db.branch(alg, rep, *steps)
    asked.printer = asked.printer._replace(spins=result.printer.spins)
    return sum_answer(result, asked.printer)


@query()
@click.argument("alg")
@click.option("--matrix", "--projection", "matrix", is_flag=True, help="Show the projection matrices too.")
def subalgebras(asked: Query, alg: str, matrix: bool) -> Answer:
    """The maximal subalgebras, each with an id that `branch` takes.

    \b
    Example:
      lietables subalgebras E6
    """
    found = asked.db.subalgebra_list(asked.read(alg).algebra)
    return subalgebras_answer(found, asked.printer, matrix)
