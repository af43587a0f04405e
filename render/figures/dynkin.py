"""Dynkin diagrams, plain and extended. Short roots are filled, and an arrow points at them."""

from collections.abc import Collection

from lietables.algebra import Algebra, InputError, Printer
from lietables.algebra.embeddings.regular import extended_diagram
from lietables.algebra.roots.cartan import CartanType
from lietables.render.figures.figure import COLOURS, INK, PAPER, Dot, Figure, Line, Point, Text, require_readable

_STEP, _RADIUS = 34.0, 5.0


def _grid(kind: CartanType, extended: bool) -> dict[int, tuple[int, int]]:
    """The column and the height of each node. Node 0 extends the diagram."""
    family, n = kind
    grid = {node: (node, 0) for node in range(1, n + 1)}
    if family == "E" or (family == "D" and n > 2):
        grid[n] = (3 if family == "E" else n - 2, 1)
    if extended:
        beside = {"E6": (3, 2), "E8": (8, 0), "G2": (3, 0), "SO(5)": (3, 0), "SO(6)": (2, 1), "SO(8)": (2, -1)}
        above = ((n + 1) // 2, 1) if family == "A" else (2, 1)
        grid[0] = beside.get(str(kind), above if family in "ABD" and n > 1 else (0, 0))
    return grid


def _bond(a: Point, b: Point, towards_b: int, towards_a: int) -> list[Line]:
    """Several lines are always level, so they are spread vertically."""
    count = max(towards_a, towards_b)
    offsets = [3.2 * (i - (count - 1) / 2) for i in range(count)]
    lines = [Line([(a[0], a[1] + offset), (b[0], b[1] + offset)]) for offset in offsets]
    if towards_a != towards_b:
        x, sense = (a[0] + b[0]) / 2, 3.5 if (towards_b > towards_a) == (b[0] > a[0]) else -3.5
        lines.append(Line([(x - sense, a[1] - 6), (x + sense, a[1]), (x - sense, a[1] + 6)]))
    return lines


def _text(
    grid: dict[int, tuple[int, int]],
    bonds: dict[tuple[int, int], tuple[int, int]],
    marks: dict[int, str],
    numbers: dict[int, int],
) -> str:
    canvas: dict[tuple[int, int], str] = {}

    def put(x: int, y: int, text: str) -> None:
        canvas.update({(x + i, y): char for i, char in enumerate(text)})

    for (i, j), (forward, back) in bonds.items():
        (left, y), (right, other) = sorted((grid[i], grid[j]))
        if y == other:
            arrow = "<>"[(forward > back) == (grid[j][0] > grid[i][0])] if forward != back else ""
            stroke = "-=#"[max(forward, back) - 1]
            put(4 * left + 1, -2 * y, stroke + (arrow or stroke) + stroke)
        elif left == right:
            put(4 * left, -y - other, "|")
        else:  # the ring of SU(N)
            end = right if y else left
            put(4 * end, -1, "|")
            put(4 * left, -2, "+" + "-" * (4 * (right - left) - 1) + "+")
    ring = any(grid[i][0] != grid[j][0] and grid[i][1] != grid[j][1] for i, j in bonds)
    for node, (x, y) in grid.items():
        put(4 * x, -2 * y, marks[node])
        if y == 0:
            put(4 * x + ((4 * x, 1) in canvas), 1, str(numbers[node]))
        elif ring or (4 * x + 1, -2 * y) in canvas or (4 * x - 1, -2 * y) in canvas:
            put(4 * x, -2 * y - 1, str(numbers[node]))
        else:
            put(4 * x + 2, -2 * y, str(numbers[node]))
    xs, ys = zip(*canvas, strict=True)
    rows = range(min(ys), max(ys) + 1)
    return "\n".join("".join(canvas.get((x, y), " ") for x in range(min(xs), max(xs) + 1)).rstrip() for y in rows)


def dynkin_diagram(
    algebra: str | Algebra, extended: bool = False, crossed: Collection[int] = (), labels: str = "dynkin"
) -> Figure:
    """The diagram of a simple algebra, with these nodes crossed out."""
    algebra = Algebra(algebra)
    kind = algebra.kind
    require_readable("nodes", kind.rank, 40)
    if extended and kind == ("D", 2):
        raise InputError("SO(4) is SU(2)xSU(2), and each factor has its own extended diagram")
    numbers = {0: 0} | {node + 1: n for n, node in enumerate(Printer(labels=labels).node_order(algebra), start=1)}
    if outside := [node for node in crossed if not 1 - extended <= node <= kind.rank]:
        raise InputError(f"this diagram has nodes {1 - extended} to {kind.rank}, not {outside[0]}")
    grid, cartan = _grid(kind, extended), extended_diagram(kind)[0].tolist()
    bonds = {(i, j): (-cartan[i][j], -cartan[j][i]) for i in grid for j in grid if i < j and cartan[i][j]}
    places = {node: (_STEP * x, -_STEP * y) for node, (x, y) in grid.items()}
    ring = extended and kind.family == "A" and kind.rank > 1
    if ring:
        places[0] = (_STEP * (kind.rank + 1) / 2, -_STEP)
    lengths = (max(kind.root_lengths), *kind.root_lengths)
    figure = Figure(f"The {'extended ' * extended}Dynkin diagram of {algebra}")
    for (i, j), strengths in bonds.items():
        figure.shapes += _bond(places[i], places[j], *strengths)
    marks = {}
    for node, (x, y) in places.items():
        short, out = lengths[node] < lengths[0], numbers[node] in crossed
        marks[node] = "X" if out else "*" if short else "o"
        figure.shapes.append(Dot((x, y), _RADIUS, INK if short else PAPER))
        bonded_below = any(place == (x, y + _STEP) for place in places.values())
        beside = (x + 11, y + 12) if y == 0 else (x, y - 14) if ring or kind == ("D", 3) else (x + 14, y)
        figure.shapes.append(Text(beside if y or bonded_below else (x, y + 16), str(numbers[node])))
        if out:
            figure.shapes += [Line([(x - 8, y - d), (x + 8, y + d)], COLOURS[1], 1.8) for d in (8, -8)]
    figure.text = _text(grid, bonds, marks, numbers)
    return figure
