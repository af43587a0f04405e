"""Sheets for the terminal, as CSV, and as a LaTeX tabular that needs no style file."""

import csv
import io
from collections.abc import Sequence

from lietables.algebra import Printer
from lietables.render.escaping import spreadsheet_safe
from lietables.render.sheet import Cell, Label, Row, Sheet, phrase, typeset


def as_text(sheet: Sheet, printer: Printer, head: bool = True) -> str:
    lines = [[phrase(column.shown, printer) for column in sheet.columns]] * (head and not sheet.relation)
    lines += [[typeset(cell, printer) for cell in row] for row in sheet.rows]
    widths = [max(map(len, cells)) for cells in zip(*lines, strict=True)]
    pads = [str.ljust if column.align == "l" else str.rjust for column in sheet.columns]
    gap = " = " if sheet.relation else "  "
    return "\n".join(
        gap.join(pad(cell, width) for cell, pad, width in zip(line, pads, widths, strict=True)).rstrip()
        for line in lines
    )


def flat(sheet: Sheet) -> tuple[list[str], list[Sequence[Cell]]]:
    """Keys and rows, with a first column for the variant where the sections have one."""
    varied = any(section.variant for section in sheet.sections)
    keys = ["variant" if sheet.kind != "branchings" else "subalgebra"] * varied + [
        column.key for column in sheet.columns
    ]
    return keys, [[*[section.variant] * varied, *row] for section in sheet.sections for row in section.rows]


def data_text(cell: Cell, printer: Printer) -> str:
    """A cell for programs. Spreadsheets would read (10) as minus ten, so labels take square brackets."""
    if isinstance(cell, Label) and cell.irrep.algebra.is_simple:
        cell = Row(printer.dynkin(cell.irrep)[0])
    return f"[{','.join(map(str, cell.entries))}]" if isinstance(cell, Row) else typeset(cell, printer)


def as_csv(sheet: Sheet, printer: Printer) -> str:
    keys, rows = flat(sheet)
    stream = io.StringIO()
    writer = csv.writer(stream, lineterminator="\n")
    writer.writerows([spreadsheet_safe(data_text(cell, printer)) for cell in row] for row in [keys, *rows])
    return stream.getvalue().removesuffix("\n")


def as_tabular(sheet: Sheet, printer: Printer, head: bool = True) -> str:
    printer = printer._replace(markup="latex")
    lines = [rf"\begin{{tabular}}{{{'r@{$~=~$}l' if sheet.relation else ''.join(c.align for c in sheet.columns)}}}"]
    if head and not sheet.relation:
        lines.append(" & ".join(phrase(column.shown, printer) for column in sheet.columns) + r" \\ \hline")
    lines += [" & ".join(typeset(cell, printer) for cell in row) + r" \\" for row in sheet.rows]
    return "\n".join([*lines, r"\end{tabular}"])


def as_html(sheet: Sheet, printer: Printer) -> str:
    """A table to paste into any page, with the little style that it needs."""
    printer = printer._replace(markup="html")
    lines = ["".join(f"<th>{phrase(column.shown, printer)}</th>" for column in sheet.columns)]
    lines += ["".join(f"<td>{typeset(cell, printer)}</td>" for cell in row) for row in sheet.rows]
    style = ".lietables .bar, .lietables .root {text-decoration: overline} .lietables .said {display: none}"
    body = "\n".join(f"<tr>{line}</tr>" for line in lines)
    return f'<style>{style}</style>\n<table class="lietables">\n{body}\n</table>'.encode(
        "ascii", "xmlcharrefreplace"
    ).decode()
