"""Queries about plethysms, Schur functions and nuclei."""

import click

from lietables.algebra import InputError
from lietables.algebra.notation.partitions import as_partition
from lietables.sheets.answer import Answer
from lietables.subjects.general import answers as general
from lietables.subjects.plethysms.answers import (
    characters_answer,
    dimension_answer,
    nuclei_answer,
    reduction_answer,
    schur_answer,
)
from lietables.subjects.shared.commands import Query, query
from lietables.subjects.shared.sum_answers import sum_answer


@query()
@click.argument("alg")
@click.argument("rep")
@click.argument("partition")
@general.at_option
def plethysm(asked: Query, alg: str, rep: str, partition: str, at: general.At | None) -> Answer:
    """The part of a tensor power with the symmetry of a partition, such as {2,1}, sym3 or alt2.

    \b
    Example:
      lietables plethysm E6 27 sym3
      lietables plethysm SU3 3+3bar 2,1
      lietables plethysm "SO(N)" adjoint alt3
    """
    if general.is_asked(asked, alg, at):
        return general.sum_answer(asked.db.general_plethysm(alg, rep, partition), asked.printer, at)
    asked.read(alg, rep)
    return sum_answer(asked.db.plethysm(alg, rep, partition), asked.printer)


@query()
@click.argument("expression")
@click.option(
    "--rows", "--max-rows", "rows", type=click.IntRange(min=1), metavar="N", help="Leave out terms of more than N rows."
)
@click.option("--reduce", "chain", metavar="G->H", help="Reduce the result, as in U7->O7, U6->U3xU2, U4->ST or U6->S7.")
@click.option("--dimension", is_flag=True, help="The dimension in the symmetric group.")
@click.option("--character", metavar="CLASS", help="The character in the symmetric group on a class, or on `all`.")
@click.option("--to", "target", metavar="ALG", help="Work with irreps of SU(N), SO(N) or Sp(N), and their products.")
@click.option(
    "--from", "origin", metavar="ALG", help="EXPRESSION is a representation of this SU(N): give its partitions."
)
def schur(
    asked: Query,
    expression: str,
    rows: int | None,
    chain: str | None,
    dimension: bool,
    character: str | None,
    target: str | None,
    origin: str | None,
) -> Answer:
    """Evaluate Schur functions: * is the outer product, / skews, x is the inner product, and @ is plethysm.

    {2}@{2,1} is in Littlewood's order, the inner function first.

    \b
    Example:
      lietables schur "{2,1}*{2}"
      lietables schur "{2}@{3}" --rows 2
      lietables schur "{3,1,1}" --reduce "U7->O7"
    """
    if sum(map(bool, (chain, dimension, character, target))) > 1:
        raise InputError("give only one of --reduce, --dimension, --character and --to")
    if target and not origin:
        asked.read(target)
        return sum_answer(asked.db.schur_in(target, expression, rows), asked.printer)
    result = asked.db.schur_of(origin, expression, rows) if origin else asked.db.schur(expression, rows)
    if target:
        asked.read(target)
        return sum_answer(asked.db.schur_in(target, result), asked.printer)
    if dimension:
        return dimension_answer(result.dimension)
    if character and character.lower() == "all":
        return characters_answer(result.characters())
    if character:
        return characters_answer({as_partition(character): result.character(character)})
    if chain:
        return reduction_answer(asked.db.reduce(result, chain), asked.printer)
    return schur_answer(result, asked.printer)


@query()
@click.argument("a", type=int)
@click.option(
    "-Z",
    "-z",
    "--protons",
    "--Z",
    "--z",
    "z",
    type=int,
    metavar="Z",
    help="Keep the states that isospin allows for Z protons.",
)
def nuclei(asked: Query, a: int, z: int | None) -> Answer:
    """The states of lowest energy of A nucleons: U(3) irreps, Elliott's (p,q), and irreps of S(A).

    \b
    Example:
      lietables nuclei 20 -Z 8
    """
    return nuclei_answer(asked.db.nuclear_states(a, z), asked.printer)
