"""A sheet of columns as LaTeX: split if it is wide, and set side by side if it is narrow."""

from collections import Counter
from collections.abc import Sequence
from itertools import groupby
from math import ceil
from typing import NamedTuple

from lietables.algebra import Algebra, Printer
from lietables.render.latex_lines import (
    FEWEST_SQUEEZED_ROWS,
    FRAME_LINES,
    MOST_FOLDED_ROWS,
    NARROW_PAGE,
    PAGE,
    PageSpace,
    Tabular,
    banded_rows,
    column_space,
    diagram_lines,
    folded,
    height,
    panel_count,
    pieces,
    runs,
    tabular_parts,
    width,
)
from lietables.sheets.sheet import Column, Sheet, typeset

_LINES_TOGETHER = 12
# A heading may be rotated over cells of at most so many characters.
_WIDEST_UNDER_TURNED = 5
# So many characters of a rotated heading are as high as a line.
_ROTATED_IN_A_LINE = 3
# A table of at most so many rows is not broken.
_SHORT_TABLE = 8
Line = list[str]


class _Head(NamedTuple):
    """The lines of a column's heading. A rotated one has a single line, and may share a word above it with others."""

    lines: list[str]
    is_rotated: bool = False
    shared: str = ""

    @property
    def width(self) -> int:
        return 1 if self.is_rotated else max(map(width, self.lines))

    @property
    def height(self) -> int:
        return 1 + width(self.lines[0]) // _ROTATED_IN_A_LINE if self.is_rotated else len(self.lines)

    def cell(self, align: str) -> str:
        text = r"\\".join(self.lines)
        return rf"\lietablesturned{{{text}}}" if self.is_rotated else rf"\lietableshead{{{align}}}{{{text}}}"


class _Grid(NamedTuple):
    """Typeset columns that fit the page together. `widest` are sample rows."""

    columns: list[Column]
    heads: list[_Head]
    widest: list[Line]
    lines: list[Line]

    @property
    def alignments(self) -> list[str]:
        return [column.align for column in self.columns]

    @property
    def head(self) -> Line:
        """The cells of the head."""
        return [head.cell(align) for head, align in zip(self.heads, self.alignments, strict=True)]

    @property
    def head_height(self) -> int:
        return max(head.height for head in self.heads)

    @property
    def widths(self) -> list[int]:
        return [2 + max(width(cell), head.width) for cell, head in zip(self.widest[0], self.heads, strict=True)]

    def only(self, places: Sequence[int]) -> "_Grid":
        """These columns of it."""
        return _Grid(
            columns=[self.columns[place] for place in places],
            heads=[self.heads[place] for place in places],
            widest=[[line[place] for place in places] for line in self.widest],
            lines=[[line[place] for place in places] for line in self.lines],
        )


def _head(column: Column, printer: Printer) -> _Head:
    """A column's head, with a line for each factor of an algebra, and for each word."""
    if not column.head and len(column.key) > 2 and column.key.isalpha():
        return _Head([column.key.capitalize()])
    lines: list[str] = []
    for part in column.shown:
        if isinstance(part, Algebra):
            first, *others = printer.algebra(part).split(r"\times")
            lines.append(f"${first}$")
            lines += [rf"$\times{factor}$" for factor in others]
        elif isinstance(part, str):
            lines += [typeset(word, printer) for word in part.split()]
        else:
            lines.append(typeset(part, printer))
    return _Head(lines)


def _with_rotated_heads(grid: _Grid) -> _Grid:
    """Wide headings over narrow cells are rotated. A last word that three or more share is set above them, once."""
    places = []
    for place, (head, cell) in enumerate(zip(grid.heads, grid.widest[0], strict=True)):
        if width(cell) <= _WIDEST_UNDER_TURNED and head.width > width(cell) + 1:
            places.append(place)
    last_words = Counter(grid.heads[place].lines[-1] for place in places if len(grid.heads[place].lines) > 1)
    heads = list(grid.heads)
    for place in places:
        lines = heads[place].lines
        shared = ""
        if last_words[lines[-1]] > 2:
            *lines, shared = lines
        text = " ".join(lines).replace(r"$ $\times", r"\times")
        heads[place] = _Head([text], is_rotated=True, shared=shared)
    return grid._replace(heads=heads)


def _shared_words(heads: Sequence[_Head], panels: int) -> str:
    """The row of the words that several heads share, or nothing."""
    if not any(head.shared for head in heads):
        return ""
    spans = [(word, len(list(members))) for word, members in groupby(head.shared for head in heads)]
    cells = []
    for panel in range(1, panels + 1):
        for place, (word, count) in enumerate(spans, start=1):
            gap = r"\lietablesgap" if place == len(spans) and panel < panels else ""
            text = rf"\lietablesspan{{{word.capitalize()}}}" if word else ""
            cells.append(rf"\multicolumn{{{count}}}{{c{gap}}}{{{text}}}")
    return " & ".join(cells) + " \\\\\n"


def _column_groups(widths: Sequence[int], key_count: int, most: int) -> list[list[int]]:
    """The columns of each of the tables that a wide one is split into. All begin with the key columns."""
    groups = [list(range(key_count))]
    for column in range(key_count, len(widths)):
        used = sum(widths[earlier] for earlier in groups[-1])
        if len(groups[-1]) > key_count and used + widths[column] > most:
            groups.append(list(range(key_count)))
        groups[-1].append(column)
    return groups


def _even_column_groups(widths: Sequence[int], key_count: int, most: int) -> list[list[int]]:
    """As few groups as fit, of about one width, so that no column is left alone."""
    count = len(_column_groups(widths, key_count, most))
    while count > 1 and most > 0 and len(_column_groups(widths, key_count, most - 1)) == count:
        most -= 1
    return _column_groups(widths, key_count, most)


def _lines(sheet: Sheet, printer: Printer, space: PageSpace) -> list[Line]:
    if not sheet.wrapped:
        return [[typeset(cell, printer) for cell in row] for row in sheet.rows]
    lines = []
    for *cells, last in sheet.rows:
        front = [typeset(cell, printer) for cell in cells]
        for piece in pieces(last, printer, space):
            lines.append([*front, f"${piece}$"])
            front = [front[0], *[""] * (len(front) - 1)]
    return lines


def _grids(sheet: Sheet, printer: Printer, space: PageSpace) -> list[_Grid]:
    lines = _lines(sheet, printer, space)
    columns = [dict.fromkeys(cells) for cells in zip(*lines, strict=True)]
    widest = [max(cells, key=width) for cells in columns]
    longest = [max(cells, key=len) for cells in columns]  # a second guess, for cells with scripts and letters
    whole = _Grid(sheet.columns, [_head(column, printer) for column in sheet.columns], [widest, longest], lines)
    if sheet.wrapped:
        return [whole]
    grids = [whole.only(group) for group in _even_column_groups(whole.widths, sheet.keys, space.table)]
    if sheet.grouped:
        return [grid._replace(lines=[line for line in grid.lines if any(line[sheet.keys :])]) for grid in grids]
    return grids


def _heights(sheet: Sheet, grid: _Grid, space: PageSpace) -> list[int]:
    """How many lines each row takes."""
    if not sheet.wrapped:
        return [diagram_lines("".join(line)) for line in grid.lines]
    room = max(space.line - sum(grid.widths[:-1]), space.line // 3)
    return [height(line[-1], room) for line in grid.lines]


def _plain_rows(lines: Sequence[Sequence[str]]) -> list[str]:
    """No page ends within a short table, or within the first three rows or the last three."""
    rows = []
    for done, line in enumerate(lines, start=1):
        is_tied = done < len(lines) and (done < 3 or len(lines) - done < 3 or len(lines) <= _SHORT_TABLE)
        rows.append(" & ".join(line) + (r" \\*" if is_tied else r" \\"))
    return rows


def _grouped_rows(lines: Sequence[Line], heights: Sequence[int]) -> list[str]:
    """Rows with an equal first cell stay on one page and have that cell once, or once in every so many lines."""
    rows: list[str] = []
    for first, members in groupby(range(len(lines)), key=lambda place: lines[place][0]):
        if rows:
            rows[-1] += r"[.6ex]"
        places = list(members)
        group = [" & ".join(["", *lines[place][1:]]) for place in places]
        for top, *others in runs(group, [heights[place] for place in places], _LINES_TOGETHER):
            *tied, last = [first + top, *others]
            rows += [*[row + r" \\*" for row in tied], last + r" \\"]
    return rows


def _block(sheet: Sheet, grid: _Grid, space: PageSpace) -> Tabular:
    heights = _heights(sheet, grid, space)
    rows = _grouped_rows(grid.lines, heights) if sheet.grouped else _plain_rows(grid.lines)
    measured = slice(-1 if sheet.wrapped else None)
    alignment = "".join(grid.alignments[measured])
    sample = r" \\ ".join(" & ".join(line[measured]) for line in [grid.head, *grid.widest])
    macro = r"\lietablesrest" if sheet.wrapped else r"\lietablesfit"
    fitting = f"{macro}{{{alignment}}}{{{sample}}}"
    if sheet.wrapped:
        alignment += r"\lietablessum"
    tied = next(place for place, row in enumerate(rows, start=1) if not row.endswith("*"))
    needed = FRAME_LINES + grid.head_height + sum(heights[:tied])
    return Tabular(alignment, len(grid.heads), " & ".join(grid.head), rows, fitting, needed, sum(heights))


def _folded_block(grid: _Grid, panels: int) -> Tabular:
    count = len(grid.heads) * panels
    alignment = r"\lietablesgap ".join(["".join(grid.alignments)] * panels)
    bands = []
    tallest = max(diagram_lines("".join(line)) for line in grid.lines)
    for band in folded(grid.lines, panels, ceil(MOST_FOLDED_ROWS / tallest)):
        full = [[*line, *[[""] * len(grid.heads)] * (panels - len(line))] for line in band]
        bands.append([" & ".join(cell for part in line for cell in part) for line in full])
    rows = banded_rows(bands)
    head = " & ".join(grid.head * panels)
    sample = r" \\ ".join([head, *[" & ".join(line * panels) for line in grid.widest]])
    fitting = rf"\lietablesfit{{{alignment}}}{{{sample}}}"
    needed = FRAME_LINES + grid.head_height + tallest * len(bands[0])
    return Tabular(
        alignment, count, _shared_words(grid.heads, panels) + head, rows, fitting, needed, tallest * len(rows)
    )


def _longtable(sheet: Sheet, grid: _Grid, space: PageSpace) -> Tabular:
    if sheet.grouped or sheet.wrapped:
        return _block(sheet, grid, PAGE)
    forms = [grid, _with_rotated_heads(grid)] if len(grid.lines) >= FEWEST_SQUEEZED_ROWS else [grid]
    for form in forms:
        panels = panel_count(len(form.lines), sum(form.widths), space)
        if panels > 1:
            return _folded_block(form, panels)
    return _block(sheet, grid, space)


def column_longtables(sheet: Sheet, printer: Printer) -> list[list[Tabular]]:
    """The longtables of a sheet for a wide page, and then those for a narrow one if they differ."""
    grids = _grids(sheet, printer, PAGE)
    wide = [_longtable(sheet, grid, PAGE) for grid in grids]
    narrow = [_longtable(sheet, grid, NARROW_PAGE) for grid in grids]
    return [wide] if narrow == wide else [wide, narrow]


def column_tabulars(sheet: Sheet, printer: Printer, most_lines: int) -> list[Tabular]:
    """The plain tabulars of a sheet."""
    space = column_space(most_lines)
    blocks = []
    for grid in _grids(sheet, printer, space):
        parts = tabular_parts(grid.lines, _heights(sheet, grid, space), most_lines)
        blocks += [_block(sheet, grid._replace(lines=lines), space) for lines in parts]
    return blocks
