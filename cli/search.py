"""Reverse searches."""

from collections.abc import Callable, Sequence
from typing import Any

import click

from lietables.algebra import Algebra, InputError, Irrep
from lietables.cli.decompositions import embedding_note
from lietables.cli.irreps import completeness_note, filter_options, irreps_answer
from lietables.cli.query import Answer, Query, query
from lietables.lookup import search
from lietables.lookup.records import Record, irrep_record
from lietables.render.sheet import simple_sheet


def _answer(
    asked: Query, found: search.Search[Any], keys: Sequence[str], notes: Callable[[], list[str]] = list
) -> Answer:
    def record() -> Record:
        ((algebra, bound),) = found.complete_to.items()
        rows = [[irrep_record(x, asked.printer) if isinstance(x, Irrep) else x for x in row] for row in found.matches]
        return {
            "algebra": algebra.name,
            "complete_to": bound,
            "matches": [dict(zip(keys, row, strict=True)) for row in rows],
        }

    align = "l" * (len(keys) - 1)
    return Answer(
        record,
        lambda: simple_sheet(keys, found.matches, align),
        source=found.source,
        notes=lambda: notes() + completeness_note(found),
    )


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
@filter_options
def find(
    asked: Query,
    algs: tuple[str, ...],
    contains: str | None,
    under: tuple[str, ...],
    max_rank: int,
    **filters: Any,
) -> Answer:
    """Search in reverse: by branching, by product, or by properties. ALG may be `all`.

    \b
    Example:
      lietables find SO10 --contains "(1,1)(0)" --under SM --max-dim 600
      lietables find SU5 --contains 24 --max-dim 50
      lietables find all --dim 27
    """
    everything = [word.lower() for word in algs] == ["all"]
    algebras = search.all_algebras(max_rank) if everything else list(dict.fromkeys(map(Algebra, algs)))
    if contains is None:
        if under:
            raise InputError("--under needs --contains: what should the branching hold?")
        return irreps_answer(asked, algebras, **filters)
    max_dim = filters.pop("max_dim")
    if len(algebras) > 1 or any(value is not None and value is not False for value in filters.values()):
        raise InputError("--contains searches one algebra, and takes no filter but --max-dim")
    if not under:
        pairs = search.by_product(asked.source, algebras[0].irrep(contains, asked.labels), max_dim)
        return _answer(asked, pairs, ["left", "right", "multiplicity"])
    embedding = algebras[0].embedding(*under, labels=asked.labels)
    found = search.by_branching(asked.source, embedding, embedding.target.rep(contains, asked.labels), max_dim)
    return _answer(asked, found, ["irrep", "multiplicity"], lambda: [embedding_note(embedding, asked.printer)])
