"""The rules that turn a diagram into a multiple of one smaller diagram. They cost less than looking it up."""

from functools import cache
from typing import NamedTuple

from lietables.algebra.colour.diagrams import (
    ADJOINT,
    TRACE,
    Diagram,
    F,
    Neighbours,
    fused,
    neighbours_in,
    parity,
    vanishes,
    vertex,
    without,
)
from lietables.algebra.colour.rules import ring_as_trace
from lietables.algebra.exact.polynomials import Polynomial

# Stands among the symbols for CA/2, so that no fraction is needed on the way.
HALF_CA = "CA/2"


class Shrunk(NamedTuple):
    """A diagram times a sign and the product of some symbols."""

    sign: int
    symbols: tuple[str, ...]
    diagram: Diagram


@cache
def product_of(symbols: tuple[str, ...]) -> Polynomial:
    """The symbols of a shrunk diagram as one monomial."""
    product = Polynomial.constant(1)
    for name in symbols:
        product *= Polynomial.read(name)
    return product


def _joined(sign: int, symbol: str, rest: Diagram, first: int, second: int) -> Shrunk:
    """A multiple of the unit matrix between two legs."""
    if first == second:
        return Shrunk(sign, (symbol, "NA"), rest)
    return Shrunk(sign, (symbol,), fused(rest, first, second))


def _at_structure(diagram: Diagram, neighbours: Neighbours, place: int) -> Shrunk | None:
    """A ring of two or three structure constants through this one."""
    legs = diagram[place].legs
    others = neighbours[place]
    for first, second, third in ((0, 1, 2), (1, 2, 0), (2, 0, 1)):
        left = others[first]
        right = others[second]
        if diagram[left].kind != F or diagram[right].kind != F:
            continue
        if left == right:
            own = diagram[left].legs
            outer = sum(own) - legs[first] - legs[second]
            sign = -parity([own.index(legs[first]), own.index(legs[second]), own.index(outer)])
            return _joined(sign, "CA", without(diagram, place, left), legs[third], outer)
        if right in neighbours[left] and others[third] not in (left, right) and neighbours[left].count(right) == 1:
            ring = ring_as_trace(diagram, [place, left, right])
            *rest, trace = ring.diagram
            return Shrunk(int(ring.factor), (HALF_CA,), (*rest, vertex(*trace.legs)))
    return None


def _at_trace(diagram: Diagram, neighbours: Neighbours, place: int) -> Shrunk | None:
    """Two neighbouring generators that are contracted with each other, or with one structure constant."""
    trace = diagram[place]
    others = neighbours[place]
    for position, other in enumerate(others):
        if others[position - 1] != other:
            continue
        first = trace.legs[position - 1]
        second, *remaining, _ = trace.legs[position:] + trace.legs[:position]
        if first == second:
            return Shrunk(1, (f"C{trace.rep}",), (*without(diagram, place), trace.on(*remaining)))
        if diagram[other].kind == F:
            own = diagram[other].legs
            outer = sum(own) - first - second
            sign = -parity([own.index(first), own.index(second), own.index(outer)])
            return Shrunk(sign, (HALF_CA,), (*without(diagram, place, other), trace.on(outer, *remaining)))
    return None


def _step(diagram: Diagram, neighbours: Neighbours) -> Shrunk | None:
    for place, node in enumerate(diagram):
        if node.kind == F:
            found = _at_structure(diagram, neighbours, place)
        elif not node.legs:
            found = Shrunk(1, (f"N{node.rep}",), without(diagram, place))
        elif len(node.legs) == 2:
            index = "CA" if node.rep == ADJOINT else f"I2{node.rep}"
            found = _joined(1, index, without(diagram, place), *node.legs)
        elif node.kind == TRACE:
            found = _at_trace(diagram, neighbours, place)
        else:
            found = None
        if found is not None:
            return found
    return None


def shrunk(diagram: Diagram) -> Shrunk | None:
    """The diagram without short traces, bubbles and triangles; None if it plainly vanishes."""
    sign = 1
    symbols: tuple[str, ...] = ()
    while True:
        neighbours = neighbours_in(diagram)
        if vanishes(diagram, neighbours):
            return None
        step = _step(diagram, neighbours)
        if step is None:
            return Shrunk(sign, symbols, diagram)
        sign *= step.sign
        symbols += step.symbols
        diagram = step.diagram
