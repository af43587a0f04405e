"""Weight (Hasse) diagrams: the weights by level, joined by the simple roots that lead down."""

from collections import defaultdict
from collections.abc import Sequence
from operator import sub
from typing import NamedTuple

import numpy as np

from lietables.algebra import Embedding, Irrep, Printer
from lietables.algebra.arrays import Vector
from lietables.algebra.characters.terms import WeightTerms
from lietables.algebra.characters.weights import dominant_weights, orbit_total
from lietables.render.figures.figure import (
    COLOURS,
    INK,
    PAPER,
    Dot,
    Figure,
    Line,
    Point,
    Text,
    arrow,
    box,
    require_readable,
)

_HEIGHT = 16.0  # of the box of a weight
_LEVEL = 48.0  # from one level to the next
TINTS = ["#a6cee3", "#fdbf6f", "#b2df8a", "#fb9a99", "#cab2d6", "#ffff99", "#8dd3c7", "#d9d9d9", "#e5c494", "#fccde5"]


class Edge(NamedTuple):
    """Two weights that differ by the simple root of a node."""

    upper: Vector
    lower: Vector
    node: int


def distinct_weights(irrep: Irrep) -> int:
    """The number of weights, without their multiplicities."""
    space = irrep.algebra.lattice
    return orbit_total(space, dominant_weights(space, WeightTerms.of({irrep.label: 1}, space.rank)))


def _tint(number: int) -> str:
    return TINTS[number % len(TINTS)]


def _tints(
    irrep: Irrep, embedding: Embedding, multiplets: Sequence[tuple[Irrep, int]], weights: Sequence[Vector]
) -> dict[Vector, list[str]]:
    """For each weight, the tints of the multiplets that hold its image."""
    by_image = defaultdict(list)
    for number, (multiplet, _) in enumerate(multiplets):
        for state in multiplet.weights():
            by_image[state.dynkin + multiplet.charges].append(_tint(number))
    found = {}
    for weight in weights:
        image = embedding.array @ np.array(weight + irrep.charges, dtype=object)
        found[weight] = by_image[tuple(image)]
    return found


def _edges(weights: dict[Vector, int], roots: Sequence[Vector]) -> list[Edge]:
    found = []
    for upper in weights:
        for node, root in enumerate(roots):
            lower = tuple(map(sub, upper, root))
            if lower in weights:
                found.append(Edge(upper, lower, node))
    return found


def _centred(level: list[Vector]) -> dict[Vector, float]:
    return {weight: number - (len(level) - 1) / 2 for number, weight in enumerate(level)}


def _untangled(levels: list[list[Vector]], edges: list[Edge]) -> dict[Vector, float]:
    """Each weight's place in its level, near the mean of its neighbours, which keeps arrows from crossing."""
    place: dict[Vector, float] = {}
    for level in levels:
        place |= _centred(level)
    above = defaultdict(list)
    below = defaultdict(list)
    for edge in edges:
        above[edge.lower].append(edge.upper)
        below[edge.upper].append(edge.lower)
    downwards = (levels[1:], above)
    upwards = (levels[-2::-1], below)
    for sweep, neighbours in (downwards, upwards, downwards):
        for level in sweep:
            level.sort(key=lambda weight: sum(place[other] for other in neighbours[weight]) / len(neighbours[weight]))
            place |= _centred(level)
    return place


def _step(upper: Point, lower: Point, width: float, colour: str) -> tuple[list[Line], Point]:
    """The arrow between the centres of two boxes of this width, and the place for its number."""
    x0, y0 = upper
    x1, y1 = lower
    lean = max(-0.4 * width, min(0.4 * width, 0.16 * (x1 - x0)))
    lines = arrow((x0 + lean, y0 + _HEIGHT / 2), (x1 - lean, y1 - _HEIGHT / 2), colour, 0.8)
    return lines, (x0 + lean + 0.33 * (x1 - x0 - 2 * lean), y0 + _HEIGHT / 2 + 0.33 * (_LEVEL - _HEIGHT))


def _weight_box(centre: Point, width: float, text: str, multiplicity: int, fills: list[str]) -> list[Line | Text]:
    x, y = centre
    left = x - width / 2
    top = y - _HEIGHT / 2
    shapes: list[Line | Text] = []
    for number, fill in enumerate(fills):
        stripe = box(left + number * width / len(fills), top, width / len(fills), _HEIGHT)
        shapes.append(Line(stripe, None, 0, fill))
    shapes += [Line(box(left, top, width, _HEIGHT), width=0.8), Text(centre, text)]
    if multiplicity > 1:
        shapes.append(Text((x + width / 2 + 2, y), f"×{multiplicity}", 9, anchor="start"))
    return shapes


def _legend(multiplets: Sequence[tuple[Irrep, int]], left: float, printer: Printer) -> list[Line | Text]:
    shapes: list[Line | Text] = []
    for number, (multiplet, count) in enumerate(multiplets):
        name = printer.counted(multiplet, count, printer.irrep(multiplet)).replace("-", "−")
        shapes.append(Line(box(left, 20 * number - 6, 16, 12), width=0.6, fill=_tint(number)))
        shapes.append(Text((left + 22, 20 * number), name, 11, anchor="start"))
    return shapes


def weight_diagram(
    irrep: Irrep, *under: str | Embedding, labels: str = "dynkin", printer: Printer | None = None
) -> Figure:
    """The weights of an irrep. Given a subalgebra, they are coloured by the multiplets that it leaves.

    A `printer` gives the whole notation, in place of `labels`.
    """
    algebra = irrep.algebra
    printer = printer or Printer(labels=labels)
    require_readable("distinct weights", distinct_weights(irrep), 250)
    counts = {}
    texts = {}
    levels: list[list[Vector]] = [[] for _ in range(irrep.height + 1)]
    for weight, level, multiplicity in irrep.weights():
        counts[weight] = multiplicity
        texts[weight] = " ".join(map(str, printer.to_user(algebra, weight))).replace("-", "−")
        levels[level].append(weight)
    multiplets: Sequence[tuple[Irrep, int]] = []
    tints = {}
    if under:
        embedding = algebra.embedding(*under, printer=printer)
        multiplets = embedding.restrict(irrep).terms
        require_readable("multiplets", len(multiplets), len(TINTS))
        tints = _tints(irrep, embedding, multiplets, list(counts))

    edges = _edges(counts, algebra.cartan_matrix)
    place = _untangled(levels, edges)
    width = 5.2 * max(map(len, texts.values())) + 10
    pitch = width + 30
    centres: dict[Vector, Point] = {}
    for level, weights in enumerate(levels):
        centres |= {weight: (pitch * place[weight], _LEVEL * level) for weight in weights}

    figure = Figure(f"The weights of the {printer.irrep(irrep)} of {algebra}")
    order = printer.node_order(algebra)
    numbers: list[Dot | Text] = []  # drawn last, so that no arrow covers them
    for edge in edges:
        colour = INK if under else COLOURS[edge.node % len(COLOURS)]
        lines, at = _step(centres[edge.upper], centres[edge.lower], width, colour)
        figure.shapes += lines
        numbers += [Dot(at, 4.2, PAPER, PAPER), Text(at, str(order.index(edge.node) + 1), 8, colour)]
    figure.shapes += numbers
    for weight, centre in centres.items():
        figure.shapes += _weight_box(centre, width, texts[weight], counts[weight], tints.get(weight) or [PAPER])
    margin = pitch * max(map(len, levels)) / 2 + 12
    figure.shapes += [
        Text((-margin, _LEVEL * level), str(level), 9, COLOURS[-1], "end") for level in range(len(levels))
    ]
    figure.shapes.append(Text((-margin, -18), "level", 9, COLOURS[-1], "end"))
    figure.shapes += _legend(multiplets, margin, printer)
    return figure
