"""Queries about models."""

import re
from collections import defaultdict
from collections.abc import Sequence

import click

from lietables.algebra import InputError
from lietables.sheets.answer import Answer
from lietables.subjects.models.answers import model_answer
from lietables.subjects.models.lookup import TABLES
from lietables.subjects.shared.commands import Query, query

_CHARGES = re.compile(r"\s*(?P<name>[^\s:]+)(?:\s+mod\s*(?P<order>[1-9]\d{0,17}))?\s*:(?P<charges>.*)")


def _symmetries(charges: Sequence[str], imposed: Sequence[str]) -> dict[str, dict[str, object]]:
    """The options --charges and --impose, as the key `global` of a file."""
    symmetries: dict[str, dict[str, object]] = {}
    charges_of: dict[str, dict[str, str]] = defaultdict(dict)
    for text in charges:
        match = _CHARGES.fullmatch(text)
        pairs = [pair.split("=") for pair in match["charges"].split(",")] if match else []
        if not match or any(len(pair) != 2 for pair in pairs):
            raise InputError(f"--charges is written as 'B: q=1/3, uc=-1/3' or 'P mod 2: S=1', not as '{text}'")
        symmetry = symmetries.setdefault(match["name"], {})
        charges_of[match["name"]].update((field, charge) for field, charge in pairs)
        symmetry["charges"] = charges_of[match["name"]]
        if match["order"]:
            symmetry["order"] = int(match["order"])
    for name in imposed:
        symmetries.setdefault(name.strip(), {})["impose"] = True
    return symmetries


@query()
@click.argument("source", required=False, metavar="FILE|NAME|ALG")
@click.option("--base", metavar="NAME", help="Add the fields to this shipped model.")
@click.option("--fermions", multiple=True, metavar="REP", help="Left-handed Weyl fermions. NAME=REP names them.")
@click.option("--scalars", multiple=True, metavar="REP", help="Complex scalars.")
@click.option("--real-scalars", multiple=True, metavar="REP", help="Real scalars.")
@click.option("--superfields", multiple=True, metavar="REP", help="Chiral superfields; gauginos are implied.")
@click.option("--under", multiple=True, metavar="SUB", help="The model as this subalgebra sees it; repeat for a chain.")
@click.option(
    "--normalisation",
    "--normalization",
    multiple=True,
    metavar="X",
    help="For each U(1), the factor of its squared charges, such as 3/5; or gut.",
)
@click.option("--operators", type=click.IntRange(min=0), metavar="D", help="Count operators up to this mass dimension.")
@click.option("--by-fields", is_flag=True, help="List those operators by their fields too.")
@click.option("--charges", multiple=True, metavar="TEXT", help="Grade by 'B: q=1/3, uc=-1/3' or by 'P mod 2: S=1'.")
@click.option("--impose", multiple=True, metavar="NAME", help="Keep only what this global symmetry allows.")
@click.option("--table", "tables", multiple=True, type=click.Choice(TABLES), help="Only this table; may be repeated.")
def model(
    asked: Query,
    source: str | None,
    base: str | None,
    charges: tuple[str, ...],
    impose: tuple[str, ...],
    operators: int | None,
    by_fields: bool,
    tables: tuple[str, ...],
    **lists: tuple[str, ...],
) -> Answer:
    """The fields, anomalies, beta coefficients, couplings and operator counts of a gauge theory.

    The shipped models are sm, mssm, su5, so10 and pati-salam. The options for fields may be repeated.

    \b
    Example:
      lietables model sm --operators 8
      lietables model --base sm --scalars "H2=(1,2)(1/2)"
      lietables model SU5 --fermions "3(5bar) + 3(10)" --scalars H=5 --real-scalars 24
    """
    if not (source or base):
        raise click.UsageError("give a file, a shipped model or an algebra.", click.get_current_context())
    given = {key: list(values) for key, values in lists.items() if values}
    found = asked.db.model(
        source or base or "",
        base=base,
        symmetries=_symmetries(charges, impose),
        operators=operators,
        by_fields=by_fields or None,
        tables=tables,
        fermions=given.get("fermions"),
        scalars=given.get("scalars"),
        real_scalars=given.get("real_scalars"),
        superfields=given.get("superfields"),
        under=given.get("under"),
        normalisation=given.get("normalisation"),
    )
    asked.printer = found.printer
    return model_answer(found, asked.printer)
