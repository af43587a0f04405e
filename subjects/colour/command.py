"""The commands `colour` and `colourbasis`."""

import re
from collections.abc import Sequence

import click

from lietables.algebra import InputError, Printer, limits
from lietables.algebra.colour import ColourBasis
from lietables.sheets.answer import Answer, facts_sheet
from lietables.sheets.records import Record
from lietables.sheets.sheet import Cell, Column, Section, Sheet
from lietables.subjects.colour.sheet import tensor_name
from lietables.subjects.shared.commands import Query, QueryCommand, query

# In CSV and LaTeX each scalar product is typeset by itself, and counts as this many of the limit `rows`.
_ROWS_PER_CELL = 25


class _ColourCommand(QueryCommand):
    """Lets an expression begin with a minus, and `--at ALG IRREP` stand before it."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        words = [f" {word}" if re.match(r"-[^-]", word) and word != "-h" else word for word in args]
        after_algebra = [words[place + 2 : place + 3] for place, word in enumerate(words) if word == "--at"]
        rest = super().parse_args(ctx, words)
        given = ctx.params
        if given.get("irrep") is not None and [given["diagram"]] in after_algebra:
            given["diagram"], given["irrep"] = given["irrep"], given["diagram"]
        return rest


@query("form")
@click.argument("diagram")
@click.argument("irrep", required=False)
@click.option(
    "--at",
    metavar="ALG [IRREP]",
    help='The value when R is this irrep, or else the defining one. ALG may be "SU(N)", "SO(N)" or "Sp(N)".',
)
@click.option(
    "--rep", "others", multiple=True, metavar="S=IRREP", help="With --at, the irrep of traces written trS(...)."
)
def _colour(asked: Query, diagram: str, irrep: str | None, at: str | None, others: tuple[str, ...]) -> Answer:
    """Reduce traces tr(a,b,...), chains T(a,b,...), f(a,b,c), d(a,b,c) and delta(a,b) to group invariants.

    An index that appears once is open. DIAGRAM may have sums, numbers and powers, and invariants such as CF or d44RA.

    \b
    Example:
      lietables colour "tr(a,b,a,b)" --at SU3 3
      lietables colour "T(a,b,a)" --at SU3
      lietables colour "T(a)[i,j]*T(a)[k,l]" --at "SU(N)"
      lietables colour d44RA --at "SU(N)" fundamental
    """
    if others and (not at or not all("=" in entry for entry in others)):
        raise InputError("--rep goes with --at, and names a letter and its irrep, as in --rep S=adjoint")
    if irrep is not None and not at:
        raise InputError(f"'{irrep}' follows the diagram: put the whole diagram in quotes, or write --at ALG {irrep}")
    reps = dict(entry.strip().split("=", 1) for entry in others)
    found = asked.db.colour(diagram, at, irrep, reps)
    facts: list[tuple[str, Cell]] = [("expression", found.expression), *found.definitions.items()]
    record: Record = {"expression": str(found.expression), "definitions": dict(found.definitions)}
    if found.value is not None:
        facts.append(("value", found.value))
        record["value"] = str(found.value)
        if found.value.from_n is not None:
            record["from_n"] = found.value.from_n
    return Answer(
        lambda: record,
        lambda: facts_sheet(facts),
        found.typeset,
        found.source,
        lambda: [f"{name} = {text}" for name, text in found.definitions.items()],
        others={"form": found.form},
    )


colour = _ColourCommand("colour", callback=_colour.callback, params=_colour.params, help=_colour.help)


def _basis_sheet(found: ColourBasis) -> Sheet:
    """The matrix, with the tensors down its side."""
    limits.require("rows", found.entries.size * _ROWS_PER_CELL, "in this format, the size of the matrix")
    names = [tensor_name(number) for number in range(len(found.tensors))]
    columns = [Column("name", align="l"), Column("tensor", align="l"), *(Column(name.text, [name]) for name in names)]
    rows: list[Sequence[Cell]] = [
        [name, tensor, *(found.products[entry] for entry in entries)]
        for name, tensor, entries in zip(names, found.tensors, found.entries.tolist(), strict=True)
    ]
    return Sheet(columns, [Section(rows)])


def _basis_text(found: ColourBasis) -> str:
    """Each tensor, and beside it its row of scalar products."""
    names = list(map(str, found.tensors))
    name_width = max(map(len, names), default=0)
    width = max((len(str(product)) for product in found.products), default=0)
    lines = [f"size {len(names)}, rank {found.rank}"]
    for name, row in zip(names, found.typeset_matrix(Printer()), strict=True):
        lines.append("  ".join([name.ljust(name_width), *(product.rjust(width) for product in row)]))
    return "\n".join(lines)


@query()
@click.argument("alg")
@click.option("--quarks", type=click.IntRange(min=0), default=0, metavar="N", help="The number of quark pairs.")
@click.option("--gluons", type=click.IntRange(min=0), default=0, metavar="N", help="The number of gluons.")
@click.option("--rank", "only_rank", is_flag=True, help="Only the size of the basis and its rank.")
def colourbasis(asked: Query, alg: str, quarks: int, gluons: int, only_rank: bool) -> Answer:
    """The basis of traces and chains, with the matrix of scalar products that squares an amplitude.

    ALG is "SU(N)", "SO(N)", "Sp(N)" or one of their members.

    \b
    Example:
      lietables colourbasis SU3 --quarks 1 --gluons 2
      lietables colourbasis SU3 --gluons 6 --rank
    """
    found = asked.db.colour_basis(alg, quarks, gluons)
    size = len(found.tensors)
    summary: Record = {"algebra": found.algebra, "quarks": quarks, "gluons": gluons, "size": size, "rank": found.rank}
    if found.from_n is not None:
        summary["from_n"] = found.from_n
    if only_rank:
        facts: list[tuple[str, Cell]] = [("size", size), ("rank", found.rank)]
        return Answer(lambda: summary, lambda: facts_sheet(facts), source=found.source, head=False)
    return Answer(
        lambda: summary | {"basis": list(map(str, found.tensors)), "matrix": found.typeset_matrix(Printer())},
        lambda: _basis_sheet(found),
        source=found.source,
        others={"text": lambda: _basis_text(found)},
    )
