"""Sheets for the terminal, as CSV, and as a LaTeX tabular that needs no style file."""

import csv
import io
from collections.abc import Callable, Sequence
from typing import cast

from lietables.algebra import Irrep, Printer
from lietables.sheets.escaping import spreadsheet_safe
from lietables.sheets.sheet import Bracketed, Cell, Label, Sheet, phrase, typeset

_ROWS_AT_ONCE = 2**14


def column_texts(
    cells: Sequence[Cell], text_of: Callable[[Cell], str], number: Callable[[int], str] = str
) -> list[str]:
    """The text of each cell. A column of integers needs only `number`, and an irrep that recurs is typeset once."""
    kinds = set(map(type, cells))
    if kinds == {int}:
        return list(map(number, cast("Sequence[int]", cells)))
    if kinds != {Irrep}:
        return list(map(text_of, cells))
    distinct = {id(cell): cell for cell in cells}
    texts = {key: text_of(cell) for key, cell in distinct.items()}
    return [texts[id(cell)] for cell in cells]


def _columns(sheet: Sheet, printer: Printer, head: bool) -> list[list[str]]:
    """The texts of a sheet by columns, each under its head if that is wanted."""

    def text_of(cell: Cell) -> str:
        if type(cell) is Bracketed and printer.markup == "text":
            return f"({cell.separator.join(map(str, cell.entries))})"
        return typeset(cell, printer)

    rows = sheet.rows
    columns = []
    for place, column in enumerate(sheet.columns):
        texts = column_texts([row[place] for row in rows], text_of, str if printer.markup == "text" else text_of)
        if head and not sheet.relation:
            texts.insert(0, phrase(column.shown, printer))
        columns.append(texts)
    return columns


def as_text(sheet: Sheet, printer: Printer, head: bool = True) -> str:
    """Aligned columns, with no spaces at the ends of lines."""
    columns = _columns(sheet, printer, head)
    fields = []
    for column, texts in zip(sheet.columns, columns, strict=True):
        width = max(map(len, texts), default=0)
        fields.append(f"%-{width}s" if column.align == "l" else f"%{width}s")
    pattern = (" = " if sheet.relation else "  ").join(fields)
    return "\n".join([(pattern % line).rstrip() for line in zip(*columns, strict=True)])


def flat(sheet: Sheet) -> tuple[list[str], list[Sequence[Cell]]]:
    """Keys and rows, with a first column for the variant where the sections have one."""
    keys = [column.key for column in sheet.columns]
    if not any(section.variant for section in sheet.sections):
        return keys, sheet.rows
    return [sheet.variant_key, *keys], [[section.variant, *row] for section in sheet.sections for row in section.rows]


def data_text(cell: Cell, printer: Printer) -> str:
    """A cell for programs. Spreadsheets would read (10) as minus ten, so labels take square brackets."""
    if isinstance(cell, Label) and cell.irrep.algebra.is_simple:
        cell = Bracketed(printer.dynkin(cell.irrep)[0])
    return f"[{','.join(map(str, cell.entries))}]" if isinstance(cell, Bracketed) else typeset(cell, printer)


def as_csv(sheet: Sheet, printer: Printer) -> str:
    """A line of keys and a line for each row, safe to open in a spreadsheet."""

    def text_of(cell: Cell) -> str:
        return spreadsheet_safe(data_text(cell, printer))

    keys, rows = flat(sheet)
    stream = io.StringIO()
    writer = csv.writer(stream, lineterminator="\n")
    writer.writerow(map(text_of, keys))
    for start in range(0, len(rows), _ROWS_AT_ONCE):
        columns = zip(*rows[start : start + _ROWS_AT_ONCE], strict=True)
        writer.writerows(zip(*[column_texts(cells, text_of) for cells in columns], strict=True))
    return stream.getvalue().removesuffix("\n")


def as_tabular(sheet: Sheet, printer: Printer, head: bool = True) -> str:
    """A LaTeX tabular."""
    alignment = "r@{$~=~$}l" if sheet.relation else "".join(column.align for column in sheet.columns)
    columns = _columns(sheet, printer._replace(markup="latex"), head)
    lines = [" & ".join(cells) + r" \\" for cells in zip(*columns, strict=True)]
    if head and not sheet.relation:
        lines[0] += r" \hline"
    return "\n".join([rf"\begin{{tabular}}{{{alignment}}}", *lines, r"\end{tabular}"])


def as_html(sheet: Sheet, printer: Printer) -> str:
    """A table to paste into any page, with the little style that it needs."""
    printer = printer._replace(markup="html")
    lines = ["".join(f"<th>{phrase(column.shown, printer)}</th>" for column in sheet.columns)]
    lines += ["".join(f"<td>{typeset(cell, printer)}</td>" for cell in row) for row in sheet.rows]
    style = ".lietables .bar, .lietables .root {text-decoration: overline} .lietables .said {display: none}"
    body = "\n".join(f"<tr>{line}</tr>" for line in lines)
    table = f'<style>{style}</style>\n<table class="lietables">\n{body}\n</table>'
    return table.encode("ascii", "xmlcharrefreplace").decode()
