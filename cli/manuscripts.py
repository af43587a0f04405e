"""The `check` command."""

import json

import click

from lietables.cli.files import text_or_json
from lietables.lookup import Database
from lietables.manuscripts import check_manuscript
from lietables.subjects.shared.commands import (
    db_option,
    emit,
    heartbeat,
    labels_option,
    limit_option,
    notation_options,
    quiet_option,
)


@click.command()
@click.argument("files", type=click.Path(), nargs=-1, required=True, metavar="FILE...")
@click.option("--algebra", metavar="ALG", help='The algebra, or an algebra and a subalgebra, as in "SU5->SM".')
@click.option("--strict", is_flag=True, help="Fail also if an equation is suspect or not read, or none is found.")
@click.option("-v", "--verbose", is_flag=True, help="List the right equations too.")
@text_or_json
@db_option
@labels_option
@notation_options
@limit_option
@quiet_option
def check(
    files: tuple[str, ...],
    algebra: str | None,
    strict: bool,
    verbose: bool,
    format: str,
    db: str | None,
    labels: str,
    spins: bool,
    young: bool,
    swap: tuple[str, ...],
    quiet: bool,
) -> int:
    """Check the tensor products and branching rules in a manuscript: LaTeX, Markdown or plain text.

    Each equation is tried in the algebras that the text names, and then in the common ones. --algebra, or a comment
    such as `% lietables: SO(10) -> SU(5)xU(1)`, declares one. `% lietables: ignore` silences an equation.

    \b
    Example:
      lietables check paper.tex --algebra SU5
    """
    with Database(db, labels=labels, spins=spins, young=young, swap=swap) as database, heartbeat(quiet):
        report = check_manuscript(files, algebra, database, strict)
    emit(json.dumps(report.as_dict()) if format == "json" else report.text(verbose))
    return 0 if report.passed else 1
