"""Multiplet diagrams and root systems: weights as points in a plane or in space."""

from collections.abc import Sequence
from fractions import Fraction
from math import pi

import numpy as np

from lietables.algebra import Algebra, InputError, Irrep, Printer
from lietables.algebra.arrays import Array, Vector, vectors
from lietables.algebra.notation.numbers import read_rational
from lietables.render.figures.figure import (
    COLOURS,
    FAINT,
    PAPER,
    Dot,
    Figure,
    Line,
    require_readable,
)
from lietables.render.figures.lettering import axis_label
from lietables.render.figures.particles import is_from_the_quark_model, state_labels
from lietables.render.figures.placing import placed
from lietables.render.figures.plot import USUAL_TURN, Plot
from lietables.render.figures.weights import distinct_weights

Axes = str | Sequence[Sequence[Fraction | int]]
# Named states stand further apart.
_ROOM_FOR_NAMES = 1.35


def nested_axes(algebra: Algebra, count: int) -> list[list[Fraction]]:
    """Orthogonal charges, each counting one more simple root: for SU(N), isospin, hypercharge, and so on."""
    from flint import fmpq_mat

    rows = []
    for size in range(1, count + 1):
        inverse = fmpq_mat(algebra.lattice.cartan[:size, :size].tolist()).inv()
        column = [Fraction(str(inverse[i, size - 1])) for i in range(size)]
        rows.append(column + [Fraction(0)] * (algebra.semisimple_rank - size))
    return rows


def _given_axes(algebra: Algebra, axes: Axes, printer: Printer) -> list[list[Fraction]]:
    rows = axes
    if isinstance(rows, str):
        rows = [[read_rational(number) for number in row.split(",")] for row in rows.split(";")]
    rows_fit = all(len(row) == algebra.semisimple_rank and any(row) for row in rows)
    if not 1 <= len(rows) <= 3 or not rows_fit:
        raise InputError(
            f"give one to three axes, separated by ;, each {algebra.semisimple_rank} numbers that are not all 0"
        )
    return [list(map(Fraction, printer.from_user(algebra, row))) for row in rows]


def _axes(
    algebra: Algebra, axes: Axes | None, dims: int | None, names: Sequence[str], printer: Printer
) -> tuple[list[list[Fraction]], Sequence[str]]:
    """The coefficients and the name of each axis."""
    rank = algebra.semisimple_rank
    if not rank:
        raise InputError("U(1) has no such diagram")
    if dims and not 1 <= dims <= min(rank, 3):
        raise InputError(f"a diagram of {algebra} has 1 to {min(rank, 3)} dimensions")
    usual_dims = rank if rank <= 3 else 2
    rows = _given_axes(algebra, axes, printer) if axes else nested_axes(algebra, dims or usual_dims)
    if not names:
        is_flavour = not axes and algebra.is_simple and algebra.kind.family == "A"
        usual_names = ["I₃", "Y", "Z"] if is_flavour else ["H₁", "H₂", "H₃"]
        names = usual_names[: len(rows)]
    if len(names) != len(rows):
        raise InputError(f"the diagram has {len(rows)} axes, but {len(names)} names are given")
    return rows, [axis_label(name) for name in names]


def _in_reading_order(weights: dict[Vector, int], rows: list[list[Fraction]]) -> list[Vector]:
    """The weight of each state: plane by plane and row by row from the top, and each row from the left."""

    def place(weight: Vector) -> list[Fraction]:
        across, *upwards = np.array(rows, dtype=object) @ weight
        return [*(-height for height in reversed(upwards)), across]

    return [weight for weight in sorted(weights, key=place) for _ in range(weights[weight])]


def multiplet_diagram(
    irrep: Irrep,
    axes: Axes | None = None,
    dims: int | None = None,
    names: Sequence[str] = (),
    labels: str = "dynkin",
    *,
    printer: Printer | None = None,
    states: str | Sequence[str] = (),
) -> Figure:
    """The states of an irrep. Each axis is a combination of the Dynkin digits; at higher rank they project.

    A `printer` gives the whole notation, in place of `labels`. `states` names them in the order in which the
    diagram is read, or is one of the words `quarks`, `baryons` and `mesons`.
    """
    printer = printer or Printer(labels=labels)
    rows, names = _axes(irrep.algebra, axes, dims, names, printer)
    require_readable("distinct weights", distinct_weights(irrep), 20_000)
    weights = {weight.dynkin: weight.multiplicity for weight in irrep.weights()}
    named: list[tuple[Vector, str]] = []
    if states:
        texts = state_labels(irrep, states)
        read_along = nested_axes(irrep.algebra, irrep.algebra.rank) if is_from_the_quark_model(states) else rows
        named = list(zip(_in_reading_order(weights, read_along), texts, strict=True))
    plot = Plot(irrep.algebra, weights, rows, names, _ROOM_FOR_NAMES if named else 1)
    figure = Figure(f"The {printer.irrep(irrep)} of {irrep.algebra}")
    figure.shapes += plot.planes()
    figure.shapes += plot.neighbours()
    for point in plot.counts:
        figure.shapes += plot.dot(point)
    figure.shapes += plot.tripod() if plot.is_solid else plot.scales()
    figure.shapes += placed(plot.state_names(named) + plot.numbers(), figure.shapes)
    return figure


def _in_coxeter_plane(algebra: Algebra, roots: Array) -> Array:
    """The roots as complex numbers, in the plane where a Coxeter element rotates them by 2π/h."""
    element = np.eye(algebra.rank)
    for axis, simple_root in zip(np.eye(algebra.rank), algebra.lattice.cartan, strict=True):
        element = element - np.outer(element @ axis, simple_root)
    eigenvalues, eigenvectors = np.linalg.eig(element)
    turn = np.exp(2j * pi / algebra.root_system.coxeter_number)
    images = roots @ eigenvectors[:, np.argmin(np.abs(eigenvalues - turn))]
    outermost = images[np.argmax(np.abs(images))]
    scaled: Array = images * 170 / outermost
    return scaled


def _coxeter_figure(algebra: Algebra, roots: Array) -> Figure:
    """Nearest neighbours are joined, and each ring has its colour."""
    images = _in_coxeter_plane(algebra, roots)
    places = [(float(image.real), float(image.imag)) for image in images]
    products = roots @ algebra.lattice.rough_metric @ roots.T
    squares = products.diagonal()
    distances = squares[:, None] + squares - 2 * products
    are_nearest = np.abs(distances - squares.min()) < 0.01
    pairs = np.argwhere(np.triu(are_nearest, 1)).tolist()
    figure = Figure(f"The roots of {algebra} in the Coxeter plane")
    width = 0.15 if len(pairs) > 1500 else 0.4
    figure.shapes += [Line([places[first], places[second]], FAINT, width) for first, second in pairs]
    _, rings = np.unique(np.round(np.abs(images), 3), return_inverse=True)
    for place, ring in zip(places, rings.tolist(), strict=True):
        figure.shapes.append(Dot(place, 3.4, COLOURS[ring % len(COLOURS)], PAPER))
    return figure


def root_diagram(
    algebra: str | Algebra,
    axes: Axes | None = None,
    dims: int | None = None,
    names: Sequence[str] = (),
    labels: str = "dynkin",
) -> Figure:
    """The roots: as they are to rank 3, and beyond it in the Coxeter plane, unless axes are asked for."""
    algebra = Algebra(algebra)
    positive = algebra.root_system.positive_roots
    require_readable("roots", 2 * len(positive), 400)
    roots = np.vstack([positive, -positive])
    if algebra.rank > 3 and not axes and not dims:
        return _coxeter_figure(algebra, roots)
    printer = Printer(labels=labels)
    rows, names = _axes(algebra, axes, dims, names, printer)
    # Space is rotated until no arrow hides another.
    turns = np.linspace(0.1, 0.9, 33).tolist() if len(rows) == 3 else [USUAL_TURN]
    plots = [Plot(algebra, dict.fromkeys(vectors(roots), 1), rows, names, turn=turn) for turn in turns]
    plot = max(plots, key=Plot.least_angle)
    figure = Figure(f"The roots of {algebra}")
    figure.shapes += plot.planes()
    figure.shapes += plot.arrows()
    if plot.is_solid:
        figure.shapes += plot.tripod()
    figure.shapes += placed(plot.root_names(printer) + plot.numbers(), figure.shapes)
    return figure
