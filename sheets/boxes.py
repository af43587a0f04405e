"""Small Young diagrams that stand inside a formula, in LaTeX and HTML. A box of a lower index has a dot."""

import re

from lietables.algebra.general.diagrams import Diagram
from lietables.algebra.symmetric.partitions import Partition

# The side of a box, and the gap between the two diagrams of a pair, in pixels.
_SIDE = 9
_GAP = 4


def drawn_in_latex(diagram: Diagram) -> str:
    r"""The macro of lietables.sty.

    >>> drawn_in_latex(Diagram((2, 1), (1,)))
    '\\youngdiagram{2,1}{1}'
    """
    upper = ",".join(map(str, diagram.upper))
    lower = ",".join(map(str, diagram.lower))
    return rf"\youngdiagram{{{upper}}}{{{lower}}}"


def as_wide_letters(latex: str) -> str:
    """The text with each drawn diagram as letters of about its width."""

    def letters(match: re.Match[str]) -> str:
        columns = [int(first_row) for first_row in match.groups() if first_row]
        return "x" * (sum(columns) + len(columns) or 1)

    return re.sub(r"\\youngdiagram\{(\d*)[\d,]*\}\{(\d*)[\d,]*\}", letters, latex)


def most_rows(latex: str) -> int:
    r"""The rows of the tallest diagram that is drawn in the text.

    >>> most_rows(r"\youngdiagram{2,1}{1} + \youngdiagram{}{1,1,1}")
    3
    """
    pairs = re.findall(r"\\youngdiagram\{([\d,]*)\}\{([\d,]*)\}", latex)
    return max((rows.count(",") + 1 for pair in pairs for rows in pair), default=0)


def _grid(shape: Partition, left: int) -> str:
    strokes = []
    for row, length in enumerate(shape):
        top = row * _SIDE
        strokes.append(f"M{left} {top}h{length * _SIDE}v{_SIDE}H{left}z")
        strokes += [f"M{left + column * _SIDE} {top}v{_SIDE}" for column in range(1, length)]
    return "".join(strokes)


def _dot(x: float, y: float, radius: float) -> str:
    return f'<circle cx="{x:g}" cy="{y:g}" r="{radius:g}"/>'


def drawn_in_html(diagram: Diagram) -> str:
    """An inline SVG. Its title is the diagram as text, which is what is read aloud, searched and copied."""
    upper, lower = diagram
    left = upper[0] * _SIDE + _GAP if upper and lower else 0
    width = left + _SIDE * (lower or upper or (1,))[0]
    height = _SIDE * max(len(upper), len(lower), 1)
    shapes = [f'<path d="{_grid(upper, 0)}{_grid(lower, left)}"/>']
    for row, length in enumerate(lower):
        shapes += [_dot(left + (column + 0.5) * _SIDE, (row + 0.5) * _SIDE, 1.3) for column in range(length)]
    if not diagram.boxes:
        shapes = [_dot(_SIDE / 2, _SIDE / 2, 2.5)]
    size = f'width="{width + 1}" height="{height + 1}" viewBox="-.5 -.5 {width + 1} {height + 1}"'
    return f'<svg class="young" role="img" {size}><title>{diagram}</title>{"".join(shapes)}</svg>'
