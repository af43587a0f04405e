"""A sheet of equations as LaTeX."""

from collections.abc import Sequence
from math import ceil
from typing import NamedTuple

from lietables.algebra import Printer
from lietables.render.latex_lines import (
    COLUMN,
    FRAME_LINES,
    MOST_FOLDED_ROWS,
    PAGE,
    PageSpace,
    Tabular,
    banded_rows,
    column_space,
    even_runs,
    folded,
    footnote,
    height,
    note_text,
    panel_count,
    pieces,
    tabular_parts,
    width,
)
from lietables.sheets.sheet import Cell, Section, Sheet, formula, phrase
from lietables.subjects.registry import layouts

# TeX measures so many of the longest left sides, to set the width of their column.
_MEASURED_SIDES = 8
# So many equations stand in two parts, where that leaves this share of their lines and none gets too high.
_FEWEST_PAIRED = 15
_PAIRED_SHARE = 0.8
_HIGHEST_PAIRED = 6
# The characters that an equals sign and the margins of an equation take.
_SIGN = 5
# A table does not start on a page that has room for fewer rows.
_TIED_ROWS = 3
_ALIGNMENT = r"@{}l@{}\lietablessum@{}"


class SectionTable(NamedTuple):
    """The longtable of a section. Its `note` goes with the heading, and `foot` below the rows."""

    heading: str
    note: str
    foot: str
    rows: list[str]
    lines_needed: int


class _EquationRow(NamedTuple):
    """The LaTeX of a row, and of the sum in it."""

    text: str
    right: str

    @property
    def column_lines(self) -> int:
        """Its height in a column."""
        return height(self.text, COLUMN.line)


class _Body(NamedTuple):
    """The rows of a longtable, and how many of its first lines no page ends within."""

    rows: list[str]
    tied: int


def widest_sides(sheet: Sheet, printer: Printer) -> list[str]:
    """The left sides that may be the widest."""
    sides = sorted({formula(left, printer) for left, _ in sheet.rows})
    sides.sort(key=width, reverse=True)
    return sides[:_MEASURED_SIDES]


def _rows(equation: Sequence[Cell], printer: Printer, space: PageSpace) -> list[_EquationRow]:
    """The rows of one equation, which are several if its sum is long."""
    left, right = equation
    first, *others = pieces(right, printer, space)
    rows = [_EquationRow(rf"\lietablesequation{{{formula(left, printer)}}}{{{first}}} \\", first)]
    return rows + [_EquationRow(rf"& ${piece}$ \\", piece) for piece in others]


def _bands(section: Section, printer: Printer, left_width: int) -> list[list[str]]:
    """Lines of several equations each, or none if they are too few or too long."""
    equations = [(formula(left, printer), formula(right, printer)) for left, right in section.rows]
    panels = panel_count(len(equations), left_width + 4 + max(width(right) for _, right in equations), PAGE)
    if panels == 1:
        return []
    cells = [rf"\lietablespanel{{{panels}}}{{{left}}}{{{right}}}" for left, right in equations]
    return [
        [r"\multicolumn{2}{@{}l@{}}{" + "%\n  ".join(line) + "}" for line in band] for band in folded(cells, panels)
    ]


def _paired(rows: list[_EquationRow], left_width: int) -> _Body:
    """Bands of two parts side by side for as long as the sums are short, and then the other rows."""
    line = PAGE.line - left_width - _SIGN
    half_line = line - PAGE.line // 2
    texts = [row.text for row in rows]
    plain = _Body(texts, min(len(rows), _TIED_ROWS))
    if len(rows) < _FEWEST_PAIRED or half_line < left_width:
        return plain
    heights = [height(row.right, half_line) for row in rows]
    band_count = ceil(sum(heights) / (2 * MOST_FOLDED_ROWS))
    lines: list[str] = []
    tied = 0
    for band in even_runs(range(len(rows)), heights, band_count):
        if lines:
            lines.append(r"\lietablesbandgap")
        band_texts = [texts[place] for place in band]
        band_heights = [heights[place] for place in band]
        first, *_ = even_runs(band_texts, band_heights, 2)
        paired = max(sum(band_heights[: len(first)]), sum(band_heights[len(first) :]))
        unpaired = sum(height(rows[place].right, line) for place in band)
        if paired > _PAIRED_SHARE * unpaired or max(band_heights) > _HIGHEST_PAIRED:
            done = band[0]
            return plain if done < _FEWEST_PAIRED else _Body(lines + texts[done:], tied)
        tied = tied or paired
        lines += [r"\lietablesband{%", *first, "}{%", *band_texts[len(first) :], "}"]
    return _Body(lines, tied)


def _body(sheet: Sheet, section: Section, printer: Printer, left_width: int) -> _Body:
    is_folded = sheet.kind in layouts() and layouts()[sheet.kind].latex.is_folded
    if is_folded and (bands := _bands(section, printer, left_width)):
        return _Body(banded_rows(bands), len(bands[0]))
    rows = [row for equation in section.rows for row in _rows(equation, printer, PAGE)]
    return _paired(rows, left_width)


def equation_longtables(sheet: Sheet, printer: Printer) -> list[SectionTable]:
    """A longtable for each section. The legend follows the last."""
    left_width = width(widest_sides(sheet, printer)[0])
    parts = []
    for section in sheet.sections:
        body = _body(sheet, section, printer, left_width)
        below = "" if section.heading else section.note
        foot = footnote(below, sheet, printer) if section is sheet.sections[-1] else note_text(below, printer)
        heading = phrase(section.heading, printer)
        parts.append(SectionTable(heading, note_text(section.note, printer), foot, body.rows, FRAME_LINES + body.tied))
    return parts


def _uncut_runs(section: Section, printer: Printer, most_lines: int) -> list[list[_EquationRow]]:
    """The rows that stay in one tabular: those of an equation, unless it is too long for any."""
    found = []
    for equation in section.rows:
        rows = _rows(equation, printer, column_space(most_lines))
        found += tabular_parts(rows, [row.column_lines for row in rows], most_lines)
    return found


def equation_tabulars(sheet: Sheet, printer: Printer, most_lines: int) -> list[Tabular]:
    """The plain tabulars of a sheet, each under the heading of its section."""
    blocks = []
    for section in sheet.sections:
        head = ""
        if section.heading:
            head = rf"\lietablesheading{{{phrase(section.heading, printer)}}}{{{note_text(section.note, printer)}}}"
        uncut = _uncut_runs(section, printer, most_lines)
        heights = [sum(row.column_lines for row in rows) for rows in uncut]
        for part in tabular_parts(range(len(uncut)), heights, most_lines):
            texts = [row.text for place in part for row in uncut[place]]
            blocks.append(Tabular(_ALIGNMENT, 2, head, texts, height=sum(heights[place] for place in part)))
    return blocks
