"""Weight (Hasse) diagrams: the weights by level, joined by the simple roots that lead down."""

from collections import defaultdict
from collections.abc import Sequence
from operator import sub

import numpy as np

from lietables.algebra import Embedding, Irrep, Printer
from lietables.algebra.arrays import Vector
from lietables.algebra.characters.terms import Terms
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

_HEIGHT, _LEVEL = 16.0, 48.0
TINTS = ["#a6cee3", "#fdbf6f", "#b2df8a", "#fb9a99", "#cab2d6", "#ffff99", "#8dd3c7", "#d9d9d9", "#e5c494", "#fccde5"]


def distinct_weights(irrep: Irrep) -> int:
    space = irrep.algebra.lattice
    return orbit_total(space, dominant_weights(space, Terms.of({irrep.label: 1}, space.rank)))


def _multiplets(
    irrep: Irrep, embedding: Embedding, weights: Sequence[Vector]
) -> tuple[list[tuple[Irrep, int]], dict[Vector, list[int]]]:
    """The multiplets that the breaking leaves, and for each weight those that hold its image."""
    terms = embedding.restrict(irrep).terms
    require_readable("multiplets", len(terms), len(TINTS))
    holders = defaultdict(list)
    for n, (term, _) in enumerate(terms):
        for weight in term.weights():
            holders[weight.dynkin + term.charges].append(n)
    return terms, {w: holders[tuple(embedding.array @ np.array(w + irrep.charges, dtype=object))] for w in weights}


def _untangled(levels: list[list[Vector]], edges: list[tuple[Vector, Vector, int]]) -> dict[Vector, float]:
    """Each weight's place in its level, near the mean of its neighbours, which keeps arrows from crossing."""
    place = {weight: n - (len(level) - 1) / 2 for level in levels for n, weight in enumerate(level)}
    above, below = defaultdict(list), defaultdict(list)
    for upper, lower, _ in edges:
        above[lower].append(upper)
        below[upper].append(lower)
    for sweep, neighbours in [(levels[1:], above), (levels[-2::-1], below), (levels[1:], above)]:
        for level in sweep:
            level.sort(key=lambda w: sum(place[x] for x in neighbours[w]) / len(neighbours[w]))
            place |= {weight: n - (len(level) - 1) / 2 for n, weight in enumerate(level)}
    return place


def weight_diagram(irrep: Irrep, *under: str | Embedding, labels: str = "dynkin") -> Figure:
    """The weights of an irrep. Given a subalgebra, they are coloured by the multiplets that it leaves."""
    algebra, printer = irrep.algebra, Printer(labels=labels)
    require_readable("distinct weights", distinct_weights(irrep), 250)
    counts = {weight.dynkin: weight.multiplicity for weight in irrep.weights()}
    levels: list[list[Vector]] = [[] for _ in range(irrep.height + 1)]
    for dynkin, level, _ in irrep.weights():
        levels[level].append(dynkin)
    steps = [(w, tuple(map(sub, w, root)), node) for w in counts for node, root in enumerate(algebra.cartan_matrix)]
    edges = [edge for edge in steps if edge[1] in counts]
    texts = {weight: " ".join(map(str, printer.to_user(algebra, weight))).replace("-", "−") for weight in counts}
    width = 5.2 * max(map(len, texts.values())) + 10
    place, pitch = _untangled(levels, edges), width + 30
    centre: dict[Vector, Point] = {w: (pitch * place[w], _LEVEL * n) for n, level in enumerate(levels) for w in level}
    terms, holders = _multiplets(irrep, algebra.embedding(*under, labels=labels), list(counts)) if under else ([], {})
    figure, order = Figure(f"The weights of the {irrep} of {algebra}"), printer.node_order(algebra)
    numbers: list[Dot | Text] = []
    for upper, lower, node in edges:
        (x0, y0), (x1, y1) = centre[upper], centre[lower]
        lean, colour = (
            max(-0.4 * width, min(0.4 * width, 0.16 * (x1 - x0))),
            INK if under else COLOURS[node % len(COLOURS)],
        )
        figure.shapes += arrow((x0 + lean, y0 + _HEIGHT / 2), (x1 - lean, y1 - _HEIGHT / 2), colour, 0.8)
        at = (x0 + lean + 0.33 * (x1 - x0 - 2 * lean), y0 + _HEIGHT / 2 + 0.33 * (_LEVEL - _HEIGHT))
        numbers += [Dot(at, 4.2, PAPER, PAPER), Text(at, str(order.index(node) + 1), 8, colour)]
    figure.shapes += numbers
    for weight, (x, y) in centre.items():
        fills = [TINTS[n % len(TINTS)] for n in holders.get(weight, [])] or [PAPER]
        for n, fill in enumerate(fills):
            stripe = box(x - width / 2 + n * width / len(fills), y - _HEIGHT / 2, width / len(fills), _HEIGHT)
            figure.shapes.append(Line(stripe, None, 0, fill))
        figure.shapes += [
            Line(box(x - width / 2, y - _HEIGHT / 2, width, _HEIGHT), width=0.8),
            Text((x, y), texts[weight]),
        ]
        figure.shapes += [Text((x + width / 2 + 2, y), f"×{counts[weight]}", 9, anchor="start")] * (counts[weight] > 1)
    edge = pitch * max(map(len, levels)) / 2 + 12
    figure.shapes += [Text((-edge, _LEVEL * n), str(n), 9, COLOURS[-1], "end") for n in range(len(levels))]
    figure.shapes.append(Text((-edge, -18), "level", 9, COLOURS[-1], "end"))
    for n, (term, count) in enumerate(terms):
        figure.shapes.append(Line(box(edge, 20 * n - 6, 16, 12), width=0.6, fill=TINTS[n % len(TINTS)]))
        name = printer.counted(term, count, printer.irrep(term)).replace("-", "−")
        figure.shapes.append(Text((edge + 22, 20 * n), name, 11, anchor="start"))
    return figure
