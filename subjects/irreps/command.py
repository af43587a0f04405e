"""Queries about an algebra and its irreps."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Unpack

import click

from lietables.algebra.deferred import Deferred
from lietables.algebra.roots.system import BASES
from lietables.sheets.answer import Answer
from lietables.subjects.general import answers as general
from lietables.subjects.irreps.answers import (
    algebra_answer,
    irreps_answer,
    properties_answer,
    reductive_answer,
    totals_answer,
    weights_answer,
)
from lietables.subjects.irreps.lookup import REALITIES, FilterOptions
from lietables.subjects.shared.commands import Query, query
from lietables.subjects.shared.steps import refuse_with, taking_steps, under_option

if TYPE_CHECKING:
    from lietables.subjects.isoscalars import answers as subgroups
else:
    subgroups = Deferred("lietables.subjects.isoscalars.answers")

basis_option = click.option(
    "--basis", type=click.Choice(BASES, case_sensitive=False), default="dynkin", help="The coordinates."
)


@query()
@click.argument("alg")
@basis_option
def algebra(asked: Query, alg: str, basis: str) -> Answer:
    """Cartan matrix, metric, roots and other data of an algebra.

    \b
    Example:
      lietables algebra G2
      lietables algebra G2 --basis alpha
    """
    return algebra_answer(asked.db.algebra(alg, basis), asked.printer)


@query()
@click.argument("alg")
@click.argument("name", metavar="REP")
@general.at_option
def irrep(asked: Query, alg: str, name: str, at: general.At | None) -> Answer:
    """The properties of an irrep; or the dimension, index and anomaly of a sum.

    \b
    Example:
      lietables irrep SU5 "70'"
      lietables irrep E6 1,0,0,0,1,0
      lietables irrep SU5 5bar+10
      lietables irrep "SU(N)" "{2;1}"
    """
    if general.is_asked(asked, alg, at) and at is None:
        return general.irrep_answer(asked.db.general_totals(alg, name), asked.printer)
    rep = general.member(asked, alg, name, at) if at else asked.read(alg, name).reps[0]
    printer = asked.printer
    if not rep.algebra.is_simple or rep.as_irrep() is None:
        return totals_answer(asked.db.totals(rep.algebra, rep), printer)
    return properties_answer(asked.db.irrep(rep.algebra, rep), printer, asked.db.singlets(rep.algebra, rep))


def filter_options(function: Callable[..., Answer]) -> Callable[..., Answer]:
    """The options that choose irreps by their properties."""
    positive = click.IntRange(min=1)
    options = [
        click.option("--max-dim", type=positive, metavar="N", help="Look at irreps up to this dimension."),
        click.option("--min-dim", type=positive, metavar="N", help="Only irreps at least this large."),
        click.option("--dim", type=positive, metavar="N", help="Only irreps of this dimension."),
        click.option("--index", type=click.IntRange(min=0), metavar="N", help="Only this index."),
        click.option("--class", "--congruency", "congruency", metavar="C", help="Only this class: 1, or 0,2."),
        click.option("--reality", type=click.Choice(REALITIES, case_sensitive=False), help="Only irreps of this type."),
        click.option("--anomaly", type=int, metavar="N", help="Only this anomaly coefficient."),
        click.option("--max-digit", type=click.IntRange(min=0), metavar="N", help="Only labels with no larger digit."),
        click.option("--unbarred", is_flag=True, help="Leave out barred irreps."),
    ]
    for option in reversed(options):
        function = option(function)
    return function


@query()
@click.argument("alg")
@filter_options
@click.option("--count", type=click.IntRange(min=1), metavar="N", help="Only the first so many.")
@general.boxes_option
@general.at_option
def irreps(
    asked: Query,
    alg: str,
    max_boxes: int | None,
    at: general.At | None,
    max_dim: int | None,
    count: int | None,
    **filters: Unpack[FilterOptions],
) -> Answer:
    """A table of the irreps of an algebra. With U(1) factors, those without charge.

    \b
    Example:
      lietables irreps SO10 --max-dim 1000 --reality complex
      lietables irreps Pati-Salam --max-dim 20
      lietables irreps "Sp(N)" --max-boxes 4
    """
    if general.is_asked(asked, alg, at, max_boxes):
        return general.irreps_answer(asked, alg, at, max_boxes, filters, max_dim=max_dim, count=count)
    if not asked.read(alg).algebra.is_simple:
        return reductive_answer(asked.db.reductive_irreps(alg, max_dim, count=count, **filters), asked.printer)
    return irreps_answer(asked.db.lowest_irreps(alg, max_dim, count=count, **filters), asked.printer)


def _labelled_states(asked: Query, alg: str, name: str, steps: Sequence[str], real: bool) -> Answer:
    found = asked.db.real_states(alg, name) if real else asked.db.states_under(alg, name, *steps)
    asked.printer = found.printer
    return subgroups.states_answer(found, asked.printer)


@taking_steps
@query()
@click.argument("alg")
@click.argument("name", metavar="IRREP")
@click.option("--dominant", is_flag=True, help="Only the dominant weights, with the sizes of their orbits.")
@basis_option
@under_option
@click.option("--real", is_flag=True, help="The states of the real basis of a real irrep.")
def weights(
    asked: Query, alg: str, name: str, dominant: bool, basis: str, under: tuple[str, ...], real: bool
) -> Answer:
    """The weights of an irrep by level, with their multiplicities.

    \b
    Example:
      lietables weights SU3 8 --basis orthogonal
      lietables weights SU5 10 --under SM
    """
    if under or real:
        others = {"--dominant": dominant, "--basis": basis != "dynkin", "--real": under and real}
        refuse_with("--under" if under else "--real", others)
        return _labelled_states(asked, alg, name, under, real)
    asked.read(alg, name)
    return weights_answer(asked.db.weight_system(alg, name, dominant, basis), asked.printer)
