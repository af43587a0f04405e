"""The lines of a LaTeX table: how wide they are, where long ones are cut, and how narrow ones stand side by side."""

import re
from collections.abc import Sequence
from math import ceil
from typing import NamedTuple, TypeVar

from lietables.algebra import Printer
from lietables.sheets.boxes import as_wide_letters, most_rows
from lietables.sheets.sheet import Cell, Sheet, formula, phrase, typeset

Item = TypeVar("Item")
_DIGITS_ON_A_LINE = 40
# Old TeX installations cannot read very long lines.
_SOURCE_CHARACTERS = 100
# Parts that stand side by side are at least this long, and a page does not end within them.
_FEWEST_FOLDED_ROWS = 5
MOST_FOLDED_ROWS = 13
_MOST_PANELS = 4
# A shorter table saves too little to be worth smaller type or rotated headings.
FEWEST_SQUEEZED_ROWS = 18
# So many rows of a Young diagram are as high as a line.
_BOXES_IN_A_LINE = 2
# A plain tabular cannot break, so a long one is cut into several of at most so many lines.
TABULAR_LINES = 30
# The caption, the rules and the note of a table, in lines.
FRAME_LINES = 5


class PageSpace(NamedTuple):
    """What a table is set in. Sizes are in characters."""

    line: int  # a line of ordinary type
    pair: int  # the most that two parts take side by side, in smaller type
    table: int  # wider tables are split into several, each repeating the first columns
    row: int  # a row cannot break across pages, so a long sum is cut into rows of about this size


PAGE = PageSpace(line=100, pair=125, table=125, row=1100)
NARROW_PAGE = PAGE._replace(line=85, pair=90)
COLUMN = PageSpace(line=50, pair=0, table=72, row=400)


def column_space(lines: int) -> PageSpace:
    """A column, in which no row is longer than a tabular of so many lines."""
    return COLUMN._replace(row=min(COLUMN.row, lines * COLUMN.line // 2))


class Tabular(NamedTuple):
    """One longtable or tabular. `fitting` is the LaTeX that measures it, and `lines_needed` start it on a page.

    Its `height` is that of its rows, in lines.
    """

    alignment: str
    column_count: int
    head: str
    rows: list[str]
    fitting: str = ""
    lines_needed: int = 0
    height: int = 0


def width(text: str) -> int:
    """Roughly how many characters a piece of LaTeX shows."""
    text = as_wide_letters(text)
    text = re.sub(r"\\dynkin\{[^}]*\}", lambda match: match[0].replace(",", "") + "()", text)
    thin_spaces = text.count(r"\,")
    text = re.sub(r"\\(?!times|to|otimes)[a-zA-Z]+|\\,|[{}$^_ ]", "", text)  # what shows nothing
    text, operators = re.subn(r"\\(?:times|to|otimes)|[+-]", "xx", text)  # each with its space
    capitals = sum(map(str.isupper, text))
    return len(text) + (2 * capitals + operators + thin_spaces) // 3


def diagram_lines(text: str) -> int:
    """How many lines the Young diagrams in one line of text take, and 1 without any."""
    return max(1, ceil(most_rows(text) / _BOXES_IN_A_LINE))


def height(text: str, line: int) -> int:
    """Roughly how many lines a formula takes, where a line has so many characters."""
    return max(1, ceil(width(text) / line)) * diagram_lines(text)


def pieces(cell: Cell, printer: Printer, space: PageSpace) -> list[str]:
    """A sum in pieces that fit a page; each but the last ends in its operator."""
    text = re.sub(rf"\d{{{_DIGITS_ON_A_LINE}}}(?=\d)", r"\g<0>\\allowbreak{}", formula(cell, printer))
    most = space.row // diagram_lines(text)
    found = []
    piece = ""
    size = 0
    for term in re.split(r"(?<= [+-]) ", text):
        # Only cut where no brace is open.
        if size > most and piece.count("{") == piece.count("}"):
            found.append(piece.strip() + "{}")
            piece = ""
            size = 0
        _, _, last_line = piece.rpartition("\n")
        gap = "\n  " if len(last_line) + len(term) > _SOURCE_CHARACTERS else " "
        piece += gap + term
        size += width(term)
    return [*found, piece.strip()]


def note_text(note: str, printer: Printer) -> str:
    r"""A note, with the bars and crosses that plain text spells out.

    >>> print(note_text("The 126bar of SO(10)xU(1).", Printer("latex")))
    The $\overline{126}$ of SO(10)$\times$U(1).
    """
    text = re.sub(r"(?<=[Tt]he )(\d+)bar\b", r"$\\overline{\1}$", typeset(note, printer))
    return re.sub(r"(?<=[)\d])x(?=S[UOp]\(|U\(|[EFG]\d)", r"$\\times$", text)


def legend_text(sheet: Sheet, printer: Printer) -> str:
    """The legend of a sheet, if it has one."""
    return rf"\lietableslegend{{{phrase(sheet.legend, printer)}}}" if sheet.legend else ""


def footnote(note: str, sheet: Sheet, printer: Printer) -> str:
    """A note, and then the legend of the sheet."""
    return f"{note_text(note, printer)} {legend_text(sheet, printer)}".strip()


def panel_count(row_count: int, row_width: int, space: PageSpace) -> int:
    """In how many parts so many rows stand side by side."""
    fitting = space.line // row_width
    if fitting < 2 and 2 * row_width <= space.pair and row_count >= FEWEST_SQUEEZED_ROWS:
        fitting = 2
    return max(1, min(fitting, row_count // _FEWEST_FOLDED_ROWS, _MOST_PANELS))


def folded(items: Sequence[Item], panels: int, most: int = MOST_FOLDED_ROWS) -> list[list[list[Item]]]:
    """Bands of at most so many lines, each with up to `panels` items. A band is read down each panel in turn.

    >>> folded("abcde", 2)
    [[['a', 'd'], ['b', 'e'], ['c']]]
    """
    band_count = ceil(len(items) / (panels * most))
    band_size = panels * ceil(len(items) / (panels * band_count))
    bands = []
    for start in range(0, len(items), band_size):
        band = items[start : start + band_size]
        line_count = ceil(len(band) / panels)
        bands.append([list(band[line::line_count]) for line in range(line_count)])
    return bands


def banded_rows(bands: Sequence[Sequence[str]]) -> list[str]:
    """The lines of each band, tied together, and a gap between bands."""
    rows: list[str] = []
    for *tied, last in bands:
        if rows:
            rows.append(r"\addlinespace[2.5ex]")
        rows += [*[line + r" \\*" for line in tied], last + r" \\"]
    return rows


def runs(items: Sequence[Item], heights: Sequence[int], most: int) -> list[list[Item]]:
    """The items in runs that are filled in turn, each at most so high unless it has only one item.

    >>> runs("abcd", [1, 2, 5, 1], 3)
    [['a', 'b'], ['c'], ['d']]
    """
    found: list[list[Item]] = []
    used = 0
    for item, item_height in zip(items, heights, strict=True):
        if not found or used + item_height > most:
            found.append([])
            used = 0
        found[-1].append(item)
        used += item_height
    return found


def even_runs(items: Sequence[Item], heights: Sequence[int], count: int) -> list[list[Item]]:
    """The items in at most so many runs, of which the highest is as low as it can be.

    >>> even_runs("abcde", [3, 1, 1, 1, 1], 2)
    [['a', 'b'], ['c', 'd', 'e']]
    """
    most = ceil(sum(heights) / max(count, 1))
    while len(found := runs(items, heights, most)) > count:
        most += 1
    return found


def tabular_parts(items: Sequence[Item], heights: Sequence[int], most: int = TABULAR_LINES) -> list[list[Item]]:
    """The items of each of the tabulars that a long one is cut into: as few as can be, and of about one height."""
    return even_runs(items, heights, len(runs(items, heights, most)))
