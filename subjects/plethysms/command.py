"""Queries about plethysms, Schur functions and nuclei."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import partial

import click

from lietables.algebra import InputError, prices
from lietables.algebra.notation.partitions import as_partition, partition_text
from lietables.algebra.schur.functions import Schur
from lietables.algebra.schur.nuclei import open_shell
from lietables.algebra.schur.reductions import Reduction
from lietables.algebra.symmetric.partitions import Partition
from lietables.sheets.answer import Answer, printing_steps
from lietables.sheets.records import Record
from lietables.sheets.sheet import Bracketed, Cell, Sheet, simple_sheet
from lietables.store.source import COMPUTED
from lietables.subjects.general import answers as general
from lietables.subjects.plethysms.lookup import SchurResult
from lietables.subjects.plethysms.sheet import Permutations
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
        return general.sum_answer(asked, asked.db.general_plethysm(alg, rep, partition), at, sum_answer)
    asked.read(alg, rep)
    return sum_answer(asked.db.plethysm(alg, rep, partition), asked.printer)


def _terms(result: Schur) -> Iterator[Record]:
    return ({"multiplicity": count, "partition": shape} for shape, count in result.terms.items())


def _partition_steps(shapes: Collection[Sequence[object]], format: str) -> int:
    """The work of printing partitions, which JSON has both as text and as numbers."""
    steps = printing_steps(len(shapes), prices.PRINTED_PARTITION) + prices.PRINTED_PART * sum(map(len, shapes))
    return 2 * steps if format == "json" else steps


def _schur_answer(result: SchurResult) -> Answer:
    def sheet() -> Sheet:
        rows: list[list[Cell]] = [[count, partition_text(shape)] for shape, count in result.terms.items()]
        return simple_sheet(["multiplicity", "partition"], rows)

    return Answer(
        lambda: {"text": str(result), "terms": _terms(result)},
        sheet,
        result.typeset,
        result.source,
        steps=partial(_partition_steps, result.terms),
    )


def _dimension_answer(size: int) -> Answer:
    record = {"text": str(size), "dimension": size}
    return Answer(lambda: record, lambda: simple_sheet(["dimension"], [[size]]), lambda _: str(size), COMPUTED)


def _characters_answer(values: Mapping[Partition, int]) -> Answer:
    text = ", ".join(map(str, values.values()))
    listed = [{"class": list(cycles), "value": value} for cycles, value in values.items()]
    table: list[list[Cell]] = [[Bracketed(cycles), value] for cycles, value in values.items()]
    return Answer(
        lambda: {"text": text, "characters": listed},
        lambda: simple_sheet(["class", "character"], table, "l"),
        (lambda _: text) if len(values) == 1 else None,
        COMPUTED,
    )


def _reduction_answer(found: Reduction) -> Answer:
    def plain(label: Sequence[int | Fraction]) -> list[int | str]:
        return [int(part) if part.denominator == 1 else str(part) for part in label]

    def record() -> Record:
        terms = ({"multiplicity": count, "labels": list(map(plain, labels))} for labels, count in found.terms.items())
        return {"text": str(found), "terms": terms}

    def sheet() -> Sheet:
        rows: list[list[Cell]] = [[count, found.label(labels)] for labels, count in found.terms.items()]
        return simple_sheet(["multiplicity", "labels"], rows)

    shapes = [label for labels in found.terms for label in labels]
    return Answer(record, sheet, found.typeset, COMPUTED, steps=partial(_partition_steps, shapes))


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
        return _dimension_answer(result.dimension)
    if character and character.lower() == "all":
        return _characters_answer(result.characters())
    if character:
        return _characters_answer({as_partition(character): result.character(character)})
    if chain:
        return _reduction_answer(asked.db.reduce(result, chain))
    return _schur_answer(result)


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
    states, source = asked.db.nuclear_states(a, z)
    shell, _, quanta = open_shell(a)

    def record() -> Record:
        rows = [
            {
                "u3": list(state.u3),
                "elliott": list(state.elliott),
                "text": str(state.permutations),
                "terms": _terms(state.permutations),
            }
            for state in states
        ]
        return {"A": a, "Z": z, "shell": shell, "quanta": quanta, "states": rows}

    def steps(format: str) -> int:
        return sum(_partition_steps(state.permutations.terms, format) for state in states)

    table: list[list[Cell]] = [
        [Schur(state.u3), Bracketed(state.elliott), Permutations(state.permutations)] for state in states
    ]
    return Answer(record, lambda: simple_sheet(["u3", "elliott", "sa"], table, "lll"), source=source, steps=steps)
