"""The tables of a spec as a LaTeX appendix, a PDF or a site.

The generator and Jinja2 are imported only when called for, which keeps them out of stored lookups.
"""

from __future__ import annotations

import logging
import tempfile
import threading
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from lietables.algebra import InputError, interrupts, work
from lietables.documents.sources import DatabaseLike, FilePath, opened
from lietables.lookup import NotStoredError
from lietables.render.latex_lines import TABULAR_LINES
from lietables.render.shelves import arranged, sheets
from lietables.store.tables import Store

if TYPE_CHECKING:
    from lietables.generator import Spec

log = logging.getLogger("lietables")
RENDER_FORMATS = ("latex", "pdf", "html")


def _chosen_formats(formats: str | Sequence[str]) -> set[str]:
    given = [formats] if isinstance(formats, str) else formats
    chosen = {format.lower() for format in given}
    if not chosen or not chosen <= set(RENDER_FORMATS):
        raise InputError(f"tables are rendered as {', '.join(RENDER_FORMATS)}, not as {formats!r}")
    return chosen


def _tabular_lines(tabular: bool, lines: int | None) -> int | None:
    """The most lines of a plain tabular, or None for tables that break across pages."""
    if lines is None:
        return TABULAR_LINES if tabular else None
    if not tabular:
        raise InputError("--lines is the length of plain tabulars, so it needs --tabular")
    if isinstance(lines, bool) or not isinstance(lines, int) or lines < 1:
        raise InputError(f"a tabular has a whole number of lines, at least 1, not {lines!r}")
    return lines


@contextmanager
def _with_every_row(spec: Spec, store: Store, stored_only: bool, progress: bool) -> Iterator[Store]:
    """The store if it has all rows of the spec, and otherwise a temporary one that does."""
    from lietables.generator import generate
    from lietables.generator.plan import missing_rows

    missing = missing_rows(spec.requests, store)
    if not missing:
        yield store
        return
    if stored_only:
        raise NotStoredError(f"{missing} rows of the spec are not tabulated in {store.path}")
    if progress:
        log.warning("note: %d rows are not stored, so they are computed; `lietables generate` would keep them", missing)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "tables.h5")
        generate(spec, path, reuse=[store.path], progress=progress)
        with closing(Store(path)) as complete:
            yield complete


@contextmanager
def _clock(doing: str, progress: bool) -> Iterator[None]:
    """Show the time that a step has taken, once that is more than a moment."""
    from lietables.generator.progress import Progress

    with Progress(progress, doing=doing, delay=2.5) as bar:

        def tick(done: threading.Event) -> None:
            while not done.wait(1):
                bar.update(0)

        with work.watched(tick):
            yield


@interrupts.allowed()
def render_tables(
    spec: Spec | FilePath,
    output: FilePath,
    formats: str | Sequence[str] = ("latex", "html"),
    *,
    db: DatabaseLike = None,
    stored_only: bool = False,
    names: bool = True,
    force: bool = False,
    progress: bool = False,
    tabular: bool | None = None,
    lines: int | None = None,
) -> list[Path]:
    """Typeset the tables of a spec into the folder `output`, and return the main file of each document.

    The formats are latex, pdf and html. Rows come from `db`, and those that it lacks are computed, unless
    `stored_only`. If any file would replace one that is not ours or has been edited, nothing is written and
    `OverwriteError` is raised, unless `force`. With `tabular`, LaTeX tables are plain tabulars, for a column, a
    float or a slide; by default the spec decides. One of more than `lines` lines, by default 30, is also written
    in parts, a file each.
    """
    from lietables.documents.atlas import write_atlas
    from lietables.generator import Spec, load_spec
    from lietables.generator.plan import combined
    from lietables.render.folder import staged
    from lietables.render.latex import require_pdflatex, write_latex
    from lietables.render.site.tables import Site

    chosen = _chosen_formats(formats)
    if (tabular is not None or lines is not None) and chosen == {"html"}:
        raise InputError("tabulars are LaTeX, so the choice does not apply to the format html")
    if "pdf" in chosen:
        require_pdflatex()
    if not isinstance(spec, Spec):
        spec = load_spec(spec)
    printer = spec.printer._replace(names=names)
    tabular_lines = _tabular_lines(spec.tabular if tabular is None else tabular, lines)
    main_files = []
    with (
        opened(db) as database,
        staged(Path(output), force) as stage,
        _with_every_row(spec, database.store, stored_only or database.source.stored_only, progress) as store,
        _clock("typesetting", progress),
    ):
        requests = combined(spec.requests) if spec.combine else spec.requests
        if chosen & {"latex", "pdf"}:
            printed = sheets(store, arranged(store, requests) if spec.combine else requests, printer)
            main_files.append(write_latex(printed, spec.title, stage, printer, "pdf" in chosen, tabular_lines))
        if "html" in chosen:
            main_files.append(write_atlas(Site(stage, spec.title, printer), store, requests, spec.combine))
    return [Path(output, name) for name in main_files]
