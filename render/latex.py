"""A LaTeX appendix: a file for each table, the style file, a main document, and its PDF."""

import logging
import os
import re
import shutil
import subprocess
from collections.abc import Iterable
from itertools import groupby
from pathlib import Path

from lietables.algebra import InputError, LieTablesError, Printer
from lietables.render.environment import TEMPLATES, write
from lietables.render.latex_columns import column_longtables, column_tabulars
from lietables.render.latex_equations import equation_longtables, equation_tabulars, widest_sides
from lietables.render.latex_lines import FRAME_LINES, footnote, legend_text, note_text, tabular_parts
from lietables.render.latex_opening import Opening
from lietables.sheets.sheet import Cell, Sheet, phrase, subject_cell, typeset
from lietables.store.names import algebra_named, is_algebra
from lietables.subjects.registry import layouts

logger = logging.getLogger("lietables")
MAIN = "lietables-appendix"
# Up to so many tables are listed by their titles, unless a grid of subjects and kinds tells them apart.
_MOST_LISTED = 150
_HEADING_LINES = 4
# The head and the rules of a plain tabular.
_HEAD_LINES = 3
# A table of more lines runs over several pages, so its legend comes first.
_MOST_LINES_ABOVE_LEGEND = 120


def _write_tabulars(sheet: Sheet, path: Path, title: str, printer: Printer, most_lines: int) -> list[Path]:
    """Write a table as plain tabulars. A long one is written in parts too, whose files are returned."""
    notes = dict.fromkeys(section.note for section in sheet.sections if not (sheet.relation and section.heading))
    note = footnote(" ".join(notes), sheet, printer)
    values = {"title": title, "widest": widest_sides(sheet, printer) if sheet.relation else []}
    tabulars = equation_tabulars if sheet.relation else column_tabulars
    blocks = tabulars(sheet, printer, most_lines)
    write(path, "latex", "tabular.tex.j2", **values, name=path.stem, note=note, blocks=blocks)
    parts = tabular_parts(blocks, [block.height + _HEAD_LINES for block in blocks], most_lines + _HEAD_LINES)
    if len(parts) < 2:
        return []
    files = []
    for number, part in enumerate(parts, start=1):
        file = path.with_stem(f"{path.stem}-part{number}")
        part_note = f"Part {number} of {len(parts)}. {note}".strip()
        write(file, "latex", "tabular.tex.j2", **values, name=file.stem, note=part_note, blocks=part)
        files.append(file)
    return files


def _write_longtables(sheet: Sheet, path: Path, title: str, printer: Printer) -> int:
    """Write a table that breaks across pages, and return the lines that it needs to start on one."""
    values = {"name": path.stem, "title": title}
    if sheet.relation:
        sections = equation_longtables(sheet, printer)
        write(path, "latex", "equations.tex.j2", **values, sections=sections, widest=widest_sides(sheet, printer))
        return sections[0].lines_needed
    forms = column_longtables(sheet, printer)
    section = sheet.sections[0]
    if sum(block.height for block in forms[0]) > _MOST_LINES_ABOVE_LEGEND:
        values |= {"legend": legend_text(sheet, printer), "note": note_text(section.note, printer)}
    else:
        values |= {"legend": "", "note": footnote(section.note, sheet, printer)}
    write(path, "latex", "columns.tex.j2", **values, forms=forms)
    return forms[0][0].lines_needed


def _subject(sheet: Sheet) -> Cell:
    return algebra_named(sheet.subject) if is_algebra(sheet.subject) else subject_cell(sheet.subject)


class _Document:
    """Writes tables into a folder, and keeps what the main file says of them."""

    def __init__(self, folder: Path, printer: Printer, tabular_lines: int | None) -> None:
        self.folder = folder
        self.printer = printer._replace(markup="macros")
        self.tabular_lines = tabular_lines
        self.in_parts: list[list[Path]] = []
        self.opening = Opening(printer)
        self.titles: dict[str, str] = {}
        self.needs: dict[str, int] = {}
        self.first_with_legend: dict[str, str] = {}
        self.same_legend: dict[str, str] = {}
        self.parts: dict[str, list[str]] = {}
        self.names: dict[str, dict[str, list[str]]] = {}

    def write_table(self, sheet: Sheet) -> None:
        path = self.folder / f"{sheet.name}.tex"
        title = self.titles[sheet.name] = phrase(sheet.title, self.printer)
        printed = sheet.printed or sheet
        needed = FRAME_LINES
        if self.tabular_lines is None:
            needed = _write_longtables(printed, path, title, self.printer)
        elif files := _write_tabulars(printed, path, title, self.printer, self.tabular_lines):
            self.in_parts.append(files)
        self.needs[sheet.name] = _HEADING_LINES + needed
        self.opening.add(layouts()[sheet.kind].latex, path.read_text(encoding="utf-8"))

    def add(self, members: list[Sheet]) -> None:
        """One table of the document. Sheets that are joined in it still get a file each, for use elsewhere."""
        for sheet in members:
            self.write_table(sheet)
        shown = members[0]
        if len(members) > 1 and (joining := layouts()[shown.kind].latex.joining):
            shown = joining.join(members)
            self.write_table(shown)
        legend = phrase(shown.legend, self.printer)
        if legend and self.first_with_legend.setdefault(legend, shown.name) != shown.name:
            self.same_legend[shown.name] = self.first_with_legend[legend]
        heading = layouts()[shown.kind].title
        self.parts.setdefault(heading, []).append(shown.name)
        for sheet in members:
            tables_of_subject = self.names.setdefault(typeset(_subject(sheet), self.printer), {})
            tables_of_subject.setdefault(heading, []).append(shown.name)

    def is_listed(self) -> bool:
        """Whether the table of tables gives titles."""
        cells = [tables for by_heading in self.names.values() for tables in by_heading.values()]
        is_filled = 2 * len(cells) > len(self.names) * len(self.parts)
        is_grid = len(self.parts) > 1 and is_filled and all(len(tables) == 1 for tables in cells)
        return not is_grid and sum(map(len, self.parts.values())) <= _MOST_LISTED

    def write_main(self, title: str) -> None:
        values = {
            "title": typeset(title, self.printer),
            "opening": self.opening.sentences(),
            "listed": self.is_listed(),
            "tabular": self.tabular_lines is not None,
            "titles": self.titles,
            "same_legend": self.same_legend,
            "needs": self.needs,
            "parts": self.parts,
            "names": self.names,
        }
        write(self.folder / f"{MAIN}.tex", "latex", "main.tex.j2", **values)


def _note_parts(in_parts: list[list[Path]], lines: int | None) -> None:
    first, *_, last = in_parts[0]
    which = "1 table has" if len(in_parts) == 1 else f"{len(in_parts)} tables have"
    logger.warning(
        "note: %s more than %d lines; for floats and slides there are parts, such as %s to %s (see --lines)",
        which,
        lines,
        first.name,
        last.name,
    )


def _joining_key(sheet: Sheet) -> tuple[str, str] | None:
    joining = layouts()[sheet.kind].latex.joining
    key = joining.key(sheet) if joining else ""
    return (sheet.kind, key) if key else None


def _write_sources(sheets: Iterable[Sheet], title: str, folder: Path, printer: Printer, lines: int | None) -> None:
    document = _Document(folder, printer, lines)
    for key, run in groupby(sheets, key=_joining_key):
        if key:
            document.add(list(run))
            continue
        for sheet in run:
            document.add([sheet])
    shutil.copyfile(TEMPLATES / "latex" / "lietables.sty", folder / "lietables.sty")
    document.write_main(title)
    if document.in_parts:
        _note_parts(document.in_parts, lines)


def run_pdflatex(folder: Path, stem: str, most_runs: int = 5) -> str:
    """Compile until the tables and references settle, and return the log. Shell escape is off."""
    command = ["pdflatex", "-no-shell-escape", "-interaction=batchmode", "-halt-on-error", f"{stem}.tex"]
    for _ in range(most_runs):
        run = subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, check=False)
        log_file = folder / f"{stem}.log"
        log = log_file.read_text(errors="replace") if log_file.exists() else run.stderr.decode(errors="replace")
        if run.returncode:
            complaint = re.search(r"^!.*", log, re.MULTILINE)
            reason = complaint[0] if complaint else log[-300:]
            raise LieTablesError(f"pdflatex failed: {reason} (--format latex writes the sources)")
        if not re.search("Rerun (to get|LaTeX)", log):
            break
    return log


def require_pdflatex() -> None:
    """Refuse a PDF before any work is done, if it could not be compiled."""
    if not shutil.which("pdflatex"):
        raise InputError("a PDF needs pdflatex, which is not installed; --format latex writes the sources")


def write_latex(
    sheets: Iterable[Sheet],
    title: str,
    stage: Path,
    printer: Printer,
    pdf: bool = False,
    tabular_lines: int | None = None,
) -> str:
    """Write the appendix into a scratch folder, and return the name of its main file.

    With `tabular_lines`, the tables are plain tabulars of at most so many lines each.
    """
    _write_sources(sheets, title, stage, printer, tabular_lines)
    if not pdf:
        return f"{MAIN}.tex"
    run_pdflatex(stage, MAIN)
    for suffix in ("aux", "out"):
        os.unlink(stage / f"{MAIN}.{suffix}")
    return f"{MAIN}.pdf"
