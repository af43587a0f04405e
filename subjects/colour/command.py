"""The commands `colour` and `colourbasis`."""

import re

import click

from lietables.algebra import InputError
from lietables.sheets.answer import Answer
from lietables.subjects.colour.answers import basis_answer, factor_answer
from lietables.subjects.shared.commands import Query, QueryCommand, query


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
    return factor_answer(asked.db.colour(diagram, at, irrep, reps), asked.printer)


colour = _ColourCommand("colour", callback=_colour.callback, params=_colour.params, help=_colour.help)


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
    return basis_answer(asked.db.colour_basis(alg, quarks, gluons), asked.printer, only_rank)
