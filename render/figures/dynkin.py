"""Dynkin diagrams, plain and extended. Short roots are filled, and an arrow points at them."""

from collections.abc import Collection
from itertools import product
from typing import NamedTuple

from lietables.algebra import Algebra, InputError, Printer
from lietables.algebra.embeddings.regular import extended_diagram
from lietables.algebra.roots.cartan import CartanType
from lietables.render.figures.figure import COLOURS, INK, PAPER, Dot, Figure, Line, Point, Text, require_readable

_STEP = 34.0
_RADIUS = 5.0
_STROKES = {1: "-", 2: "=", 3: "#"}


class NodePlace(NamedTuple):
    """Where a node stands on the grid. The main chain has height 0."""

    column: int
    height: int


class Bond(NamedTuple):
    """Two nodes, and minus their entries in the Cartan matrix. The larger leads to the short root."""

    first: int
    second: int
    towards_second: int
    towards_first: int

    @property
    def strength(self) -> int:
        """The number of lines."""
        return max(self.towards_first, self.towards_second)

    @property
    def has_arrow(self) -> bool:
        """Whether the roots differ in length."""
        return self.towards_first != self.towards_second

    def points_right(self, second_is_right: bool) -> bool:
        """The direction of the arrow, given on which side the second node stands."""
        return (self.towards_second > self.towards_first) == second_is_right


_LOWEST_ROOTS = {
    "E6": NodePlace(3, 2),
    "E8": NodePlace(8, 0),
    "G2": NodePlace(3, 0),
    "SO(5)": NodePlace(3, 0),
    "SO(6)": NodePlace(2, 1),
    "SO(8)": NodePlace(2, -1),
}


def _lowest_root(kind: CartanType) -> NodePlace:
    if str(kind) in _LOWEST_ROOTS:
        return _LOWEST_ROOTS[str(kind)]
    if kind.rank == 1 or kind.family not in "ABD":
        return NodePlace(0, 0)
    if kind.family == "A":
        return NodePlace((kind.rank + 1) // 2, 1)
    return NodePlace(2, 1)


def _grid(kind: CartanType, extended: bool) -> dict[int, NodePlace]:
    """The place of each node. Node 0 extends the diagram."""
    grid = {node: NodePlace(node, 0) for node in range(1, kind.rank + 1)}
    if kind.family == "E":
        grid[kind.rank] = NodePlace(3, 1)
    elif kind.family == "D" and kind.rank > 2:
        grid[kind.rank] = NodePlace(kind.rank - 2, 1)
    if extended:
        grid[0] = _lowest_root(kind)
    return grid


def _bonds(kind: CartanType, nodes: Collection[int]) -> list[Bond]:
    cartan = extended_diagram(kind)[0].tolist()
    return [Bond(i, j, -cartan[i][j], -cartan[j][i]) for i, j in product(nodes, nodes) if i < j and cartan[i][j]]


def _bond_lines(bond: Bond, start: Point, end: Point) -> list[Line]:
    """Several lines are always level, so they are spread vertically."""
    x0, y0 = start
    x1, y1 = end
    lines = []
    for number in range(bond.strength):
        offset = 3.2 * (number - (bond.strength - 1) / 2)
        lines.append(Line([(x0, y0 + offset), (x1, y1 + offset)]))
    if bond.has_arrow:
        middle = (x0 + x1) / 2
        reach = 3.5 if bond.points_right(x1 > x0) else -3.5
        lines.append(Line([(middle - reach, y0 - 6), (middle + reach, y0), (middle - reach, y0 + 6)]))
    return lines


class _Canvas(dict[tuple[int, int], str]):
    """Characters by column and line. A step of the grid is four columns, or two lines."""

    def put(self, column: int, line: int, text: str) -> None:
        for offset, char in enumerate(text):
            self[column + offset, line] = char

    def put_bond(self, bond: Bond, first: NodePlace, second: NodePlace) -> None:
        left, right = sorted((first, second))
        if left.height == right.height:
            stroke = middle = _STROKES[bond.strength]
            if bond.has_arrow:
                middle = ">" if bond.points_right(second.column > first.column) else "<"
            self.put(4 * left.column + 1, -2 * left.height, stroke + middle + stroke)
        elif left.column == right.column:
            self.put(4 * left.column, -left.height - right.height, "|")
        else:  # the ring of SU(N)
            end = right if left.height else left
            self.put(4 * end.column, -1, "|")
            self.put(4 * left.column, -2, "+" + "-" * (4 * (right.column - left.column) - 1) + "+")

    def put_node(self, place: NodePlace, mark: str, number: int, is_ring: bool) -> None:
        column = 4 * place.column
        line = -2 * place.height
        self.put(column, line, mark)
        if place.height == 0:
            has_bond_below = (column, 1) in self
            self.put(column + 1 if has_bond_below else column, 1, str(number))
        elif is_ring or (column + 1, line) in self or (column - 1, line) in self:
            self.put(column, line - 1, str(number))
        else:
            self.put(column + 2, line, str(number))

    def text(self) -> str:
        columns, lines = zip(*self, strict=True)
        across = range(min(columns), max(columns) + 1)
        rows = []
        for line in range(min(lines), max(lines) + 1):
            rows.append("".join(self.get((column, line), " ") for column in across).rstrip())
        return "\n".join(rows)


def _number_place(centre: Point, has_bond_below: bool, goes_above: bool) -> Point:
    x, y = centre
    if y == 0:
        return (x + 11, y + 12) if has_bond_below else (x, y + 16)
    return (x, y - 14) if goes_above else (x + 14, y)


def _cross(centre: Point) -> list[Line]:
    x, y = centre
    return [Line([(x - 8, y - rise), (x + 8, y + rise)], COLOURS[1], 1.8) for rise in (8, -8)]


def dynkin_diagram(
    algebra: str | Algebra, extended: bool = False, crossed: Collection[int] = (), labels: str = "dynkin"
) -> Figure:
    """The diagram of a simple algebra, with these nodes crossed out."""
    algebra = Algebra(algebra)
    kind = algebra.kind
    require_readable("nodes", kind.rank, 40)
    if extended and kind == ("D", 2):
        raise InputError("SO(4) is SU(2)xSU(2), and each factor has its own extended diagram")
    first_node = 0 if extended else 1
    for node in crossed:
        if not first_node <= node <= kind.rank:
            raise InputError(f"this diagram has nodes {first_node} to {kind.rank}, not {node}")
    numbers = {0: 0}
    for number, node in enumerate(Printer(labels=labels).node_order(algebra), start=1):
        numbers[node + 1] = number

    grid = _grid(kind, extended)
    centres = {node: (_STEP * place.column, -_STEP * place.height) for node, place in grid.items()}
    is_ring = extended and kind.family == "A" and kind.rank > 1
    if is_ring:
        centres[0] = (_STEP * (kind.rank + 1) / 2, -_STEP)
    figure = Figure(f"The extended Dynkin diagram of {algebra}" if extended else f"The Dynkin diagram of {algebra}")
    canvas = _Canvas()
    for bond in _bonds(kind, grid):
        figure.shapes += _bond_lines(bond, centres[bond.first], centres[bond.second])
        canvas.put_bond(bond, grid[bond.first], grid[bond.second])
    for node, centre in centres.items():
        is_short = node > 0 and kind.root_lengths[node - 1] < max(kind.root_lengths)
        has_bond_below = NodePlace(grid[node].column, -1) in grid.values()
        beside = _number_place(centre, has_bond_below, goes_above=is_ring or kind == ("D", 3))
        figure.shapes += [Dot(centre, _RADIUS, INK if is_short else PAPER), Text(beside, str(numbers[node]))]
        mark = "*" if is_short else "o"
        if numbers[node] in crossed:
            figure.shapes += _cross(centre)
            mark = "X"
        canvas.put_node(grid[node], mark, numbers[node], is_ring)
    figure.text = canvas.text()
    return figure
