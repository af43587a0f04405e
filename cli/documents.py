"""Commands that write documents."""

from pathlib import Path

import click

from lietables import documents
from lietables.cli.files import stop_gently
from lietables.documents.exporting import EXPORT_FORMATS
from lietables.documents.rendering import RENDER_FORMATS
from lietables.render.latex_lines import TABULAR_LINES
from lietables.subjects.shared.commands import (
    db_option,
    emit,
    force_option,
    heartbeat,
    labels_option,
    limit_option,
    no_names_option,
    notation_options,
    quiet_option,
    stored_only_option,
)


@click.command()
@click.argument("spec", type=click.Path())
@click.option(
    "-o",
    "--output",
    type=click.Path(path_type=Path),
    required=True,
    metavar="DIR",
    help="The folder to write.",
)
@click.option(
    "--format",
    "formats",
    type=click.Choice(RENDER_FORMATS, case_sensitive=False),
    multiple=True,
    default=("latex", "html"),
    help="What to write; may be repeated [default: latex and html].",
)
@click.option(
    "--tabular/--no-tabular",
    default=None,
    help="Write plain tabulars, for a column, a float or a slide [default: as the spec says].",
)
@click.option(
    "--lines",
    type=int,
    metavar="N",
    help=f"Write a longer tabular in parts too, a file each. A slide holds about 10 [default: {TABULAR_LINES}].",
)
@db_option
@stored_only_option
@no_names_option
@force_option
@limit_option
@quiet_option
def render(
    spec: str,
    output: Path,
    formats: tuple[str, ...],
    tabular: bool | None,
    lines: int | None,
    db: str | None,
    stored_only: bool,
    no_names: bool,
    force: bool,
    quiet: bool,
) -> None:
    """Typeset the tables of a spec from a file of tables. Rows that it lacks are computed.

    \b
    Example:
      lietables render appendix -o appendix --format latex
    """
    stop_gently()
    written = documents.render_tables(
        spec,
        output,
        formats,
        db=db,
        stored_only=stored_only,
        names=not no_names,
        force=force,
        progress=not quiet,
        tabular=tabular,
        lines=lines,
    )
    emit("\n".join(f"wrote {path}" for path in written))


@click.command()
@click.argument("kind", required=False)
@click.argument("subject", required=False, metavar="[ALG]")
@click.argument("variant", nargs=-1, metavar="[SUB...]")
@click.option("--format", type=click.Choice(EXPORT_FORMATS, case_sensitive=False), help="[default: csv]")
@click.option(
    "-o",
    "--output",
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="Write here; its ending may give the format.",
)
@db_option
@no_names_option
@labels_option
@notation_options
@force_option
@quiet_option
def export(
    kind: str | None,
    subject: str | None,
    variant: tuple[str, ...],
    format: str | None,
    output: Path | None,
    db: str | None,
    no_names: bool,
    labels: str,
    spins: bool,
    young: bool,
    swap: tuple[str, ...],
    force: bool,
    quiet: bool,
) -> None:
    """Write a stored table as CSV, JSON or a Mathematica list. `info --tables` lists the tables.

    \b
    Example:
      lietables export products E6 -o e6.csv
      lietables export branchings SO10 SU5xU1 --format mathematica
    """
    with heartbeat(quiet):
        text = documents.export_table(
            kind,
            subject,
            *variant,
            output=output,
            format=format,
            db=db,
            names=not no_names,
            labels=labels,
            spins=spins,
            young=young,
            swap=swap,
            force=force,
        )
    emit(f"wrote {output}" if output else text)
