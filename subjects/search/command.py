"""Reverse searches."""

from typing import TYPE_CHECKING, Unpack

import click

from lietables.algebra import Algebra, InputError
from lietables.algebra.deferred import Deferred
from lietables.sheets.answer import Answer
from lietables.subjects.irreps.answers import irreps_answer
from lietables.subjects.irreps.command import filter_options
from lietables.subjects.irreps.lookup import FilterOptions
from lietables.subjects.search.answers import search_answer
from lietables.subjects.shared.commands import Query, query

if TYPE_CHECKING:
    from lietables.subjects.models import answers as models
else:
    models = Deferred("lietables.subjects.models.answers")


@query()
@click.argument("algs", nargs=-1, required=True, metavar="ALG...")
@click.option("--contains", metavar="REP", help="Find what holds this: products, or with --under, branchings.")
@click.option("--under", multiple=True, metavar="SUB", help="The subalgebra; repeat it for a chain.")
@click.option(
    "--max-rank",
    type=click.IntRange(min=1),
    default=8,
    metavar="N",
    help="How far ALG = all reaches [default: 8].",
)
@click.option("--anomaly-free", is_flag=True, help="Find the chiral sets of fermions that are free of anomalies.")
@click.option("--max-fields", type=click.IntRange(min=1), metavar="N", help="Only sets of at most so many irreps.")
@click.option("--asymptotically-free", is_flag=True, help="Only sets with a negative one-loop coefficient.")
@click.option("--families", type=click.IntRange(min=0), metavar="N", help="Only sets with so many net families.")
@filter_options
def find(
    asked: Query,
    algs: tuple[str, ...],
    contains: str | None,
    under: tuple[str, ...],
    max_rank: int,
    anomaly_free: bool,
    max_fields: int | None,
    asymptotically_free: bool,
    families: int | None,
    max_dim: int | None,
    **filters: Unpack[FilterOptions],
) -> Answer:
    """Search in reverse: by branching, by product, or by properties. ALG may be `all`.

    \b
    Example:
      lietables find SO10 --contains "(1,1)(0)" --under SM --max-dim 600
      lietables find SU5 --contains 24 --max-dim 50
      lietables find all --dim 27
      lietables find SU5 --anomaly-free --asymptotically-free
    """
    has_filter = any(value is not None and value is not False for value in filters.values())
    everything = [word.lower() for word in algs] == ["all"]
    if anomaly_free:
        if len(algs) > 1 or everything or has_filter or contains is not None:
            raise InputError(
                "--anomaly-free searches one algebra, and takes neither --contains nor a filter but --max-dim"
            )
        sets = asked.db.anomaly_free(
            algs[0], max_dim, max_fields, asymptotically_free=asymptotically_free, families=families, under=under
        )
        return models.sets_answer(sets, asked.printer)
    if max_fields or asymptotically_free or families is not None:
        raise InputError("--max-fields, --asymptotically-free and --families go with --anomaly-free")
    if contains is None:
        if under:
            raise InputError("--under needs --contains: what should the branching hold?")
        found = asked.db.search_irreps(None if everything else algs, max_dim, max_rank=max_rank, **filters)
        return irreps_answer(found, asked.printer)
    if everything or len(set(map(Algebra, algs))) > 1 or has_filter:
        raise InputError("--contains searches one algebra, and takes no filter but --max-dim")
    if not under:
        asked.read(algs[0], contains)
        pairs = asked.db.search_products(algs[0], contains, max_dim)
        return search_answer(pairs, asked.printer)
    embedding = asked.read(algs[0]).embedding(under)
    asked.read(embedding.target, contains)
    holders = asked.db.search_branchings(algs[0], contains, embedding, max_dim=max_dim)
    return search_answer(holders, asked.printer)
