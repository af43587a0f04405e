"""Commands that make, describe, check and join files of tables."""

import json
import signal
import threading
from collections.abc import Mapping
from functools import partial

import click

from lietables.algebra import interrupts
from lietables.documents import describe_file
from lietables.documents.describing import FileDescription
from lietables.lookup.database import TableInfo
from lietables.subjects.shared.commands import (
    db_option,
    emit,
    force_option,
    limit_option,
    note,
    quiet_notes_option,
    quiet_option,
)

_MOST_PROBLEMS = 50

output_file = click.option(
    "-o", "--output", type=click.Path(), required=True, metavar="FILE.h5", help="The file to write."
)
text_or_json = click.option(
    "--format", type=click.Choice(["text", "json"]), default="text", help="The form of the output."
)


def stop_gently() -> None:
    """Until the command ends, let Ctrl-C and a scheduler's SIGTERM unwind, so that scratch files are removed."""
    if threading.current_thread() is not threading.main_thread() or signal.getsignal(signal.SIGINT) != signal.SIG_DFL:
        return
    context = click.get_current_context()
    for number in (signal.SIGINT, signal.SIGTERM):
        context.call_on_close(partial(signal.signal, number, signal.SIG_DFL))
        signal.signal(number, signal.default_int_handler)
    context.with_resource(interrupts.allowed())


def _counted(counts: Mapping[str, int]) -> str:
    return ", ".join(f"{count} {kind}" for kind, count in counts.items())


def _file_lines(about: FileDescription) -> list[str]:
    shown = {key: value for key, value in about.items() if key not in ("tables", "spec")}
    shown["counts"] = _counted(about["counts"])
    shown["size"] = f"{about['size']} bytes"
    return [f"{key.replace('_', ' '):16}{value}" for key, value in shown.items()]


def _table_line(table: TableInfo) -> str:
    name = f"{table['kind']} {table['subject']} {table['variant']}".rstrip()
    line = f"{name}: {table['rows']} rows"
    if table["complete_to"] > 1:
        line += f", complete to dimension {table['complete_to']}"
    return line


@click.command()
@click.argument("spec", type=click.Path())
@click.option("-o", "--output", type=click.Path(), metavar="FILE.h5", help="The file to write.")
@click.option("-j", "--jobs", type=click.IntRange(min=1), metavar="N", help="Worker processes [default: all cores].")
@click.option("--scheduler", metavar="ADDRESS", help="Run on this Dask scheduler.")
@click.option(
    "--wait",
    type=click.FloatRange(min=0),
    metavar="SECONDS",
    help="Stop if the scheduler has no worker for so long [default: keep waiting].",
)
@click.option("--dry-run", is_flag=True, help="Only count the rows and tasks.")
@click.option("--fresh", is_flag=True, help="Reuse nothing from an earlier FILE.h5.")
@force_option
@text_or_json
@quiet_option
@limit_option
def generate(
    spec: str,
    output: str | None,
    jobs: int | None,
    scheduler: str | None,
    wait: float | None,
    dry_run: bool,
    fresh: bool,
    force: bool,
    format: str,
    quiet: bool,
) -> None:
    """Compute the tables of a spec: a TOML file, or the name of a shipped one.

    A stopped sweep resumes when it is run again, and a widened spec computes only what is new.

    \b
    Example:
      lietables generate appendix -o appendix.h5
    """
    from lietables import generator

    if output is None and not dry_run:
        raise click.UsageError("say where to write, with -o FILE.h5.", click.get_current_context())
    stop_gently()
    done = generator.generate(
        spec,
        output,
        jobs=jobs,
        scheduler=scheduler,
        wait=wait,
        fresh=fresh,
        dry_run=dry_run,
        force=force,
        progress=not quiet,
    )
    if format == "json":
        emit(json.dumps(done._asdict()))
        return
    computed = "to compute" if dry_run else "computed"
    emit(_counted(done.rows))
    emit(f"{done.computed} rows {computed} in {done.tasks} tasks, {done.reused} reused, {done.resumed} resumed")
    if not dry_run:
        emit(f"wrote {output}, digest {done.digest}")


@click.command()
@click.argument("file", type=click.Path(), required=False)
@db_option
@click.option("--tables", is_flag=True, help="List each table, and how complete it is.")
@click.option("--spec", is_flag=True, help="Print the spec that made the file.")
@text_or_json
@quiet_notes_option
def info(file: str | None, db: str | None, tables: bool, spec: bool, format: str) -> None:
    """Describe a file of tables, by default the shipped one.

    \b
    Example:
      lietables info --tables
    """
    about = describe_file(file or db)
    if format == "json":
        emit(json.dumps(about))
    elif spec:
        emit(about["spec"].rstrip("\n"))
    else:
        lines = _file_lines(about)
        if tables:
            lines += map(_table_line, about["tables"])
        emit("\n".join(lines))


@click.command()
@click.argument("file", type=click.Path(), required=False)
@db_option
@quiet_option
@limit_option
def verify(file: str | None, db: str | None, quiet: bool) -> int:
    """Check a file's checksums, its digest, and the sum rules of every row.

    \b
    Example:
      lietables verify appendix.h5
    """
    from lietables import generator

    report = generator.verify(file or db, progress=not quiet)
    for problem in report.problems[:_MOST_PROBLEMS]:
        note(problem)
    verdict = f"FAILED, with {len(report.problems)} problem(s)" if report.problems else "ok"
    emit(f"{report.path}: {verdict}; {report.rows} rows in {report.tables} tables")
    return 1 if report.problems else 0


@click.command()
@click.argument("files", type=click.Path(), nargs=-1, required=True)
@output_file
@force_option
@quiet_option
def merge(files: tuple[str, ...], output: str, force: bool, quiet: bool) -> None:
    """Join files of tables. Files that disagree about a row are refused.

    \b
    Example:
      lietables merge appendix.h5 mine.h5 -o both.h5
    """
    from lietables import generator

    stop_gently()
    done = generator.merge(files, output, force=force, progress=not quiet)
    emit(f"{_counted(done.rows)}\nwrote {output}, digest {done.digest}")
