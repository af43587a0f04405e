"""The vertex of a gluon with a line in any irrep, reduced for every group.

It is not always a multiple of T^a, since the adjoint may occur more than once in R x conj(R): at three loops
dA(a,b,c,e) T(b,c,e) appears beside it. Closing the line against T^a would mix the two up. So generators are commuted
until the line has so few that the vertex is the gradient of an invariant, which its closure does determine.

Diagrams are those of `tensors.encoded`, with F at their vertices.
"""

from collections import Counter
from collections.abc import Iterable
from fractions import Fraction
from functools import cache
from itertools import combinations, permutations
from string import ascii_uppercase

from lietables.algebra.colour import reduction, rules
from lietables.algebra.colour.diagrams import (
    ADJOINT,
    MARK,
    SYMMETRIC,
    TRACE,
    Diagram,
    F,
    Node,
    fresh_leg,
    without,
)
from lietables.algebra.colour.labelling import relabelled
from lietables.algebra.colour.scalars import ONE, with_casimir
from lietables.algebra.colour.shrinking import product_of, shrunk
from lietables.algebra.exact.polynomials import Monomial, Polynomial, linear_combination

# Diagrams with marks, and their coefficients.
Sum = dict[Diagram, Polynomial]


def _has_letter(name: str, letter: str) -> bool:
    """Whether this is a contraction with a tensor of that irrep."""
    return any(node.rep == letter for node in reduction.contractions.get(name, ()))


def casimir(rest: Diagram, trace: Node) -> Polynomial:
    """The multiple of the unit matrix that a line is, given the diagram in which it is closed."""
    closed = reduction.simplified(reduction.value((*rest, trace))) * Polynomial.symbol(f"N{trace.rep}", -1)
    terms = []
    for monomial, value in closed.terms.items():
        names = dict(monomial)
        if f"I2{trace.rep}" in names and not any(_has_letter(name, trace.rep) for name in names):
            terms.append((value, with_casimir(monomial, trace.rep)))
        else:
            terms.append((value, Polynomial({monomial: 1})))
    return linear_combination(terms)


def probe_letter(diagram: Diagram) -> str:
    """A letter for an irrep that has nothing to do with the diagram."""
    taken = {node.rep for node in diagram}
    letters = [*reversed(ascii_uppercase[1:]), *(f"Z{number}" for number in range(100))]
    return next(letter for letter in letters if letter not in taken)


def split_by_probe(monomial: Monomial, probe: str) -> tuple[Polynomial, Diagram, Node] | None:
    """The other symbols, the diagram around the probe, and the probe, if just one contraction holds it."""
    holders = [power for power in monomial if _has_letter(power[0], probe) or power[0][1:] in (probe, f"2{probe}")]
    if len(holders) != 1 or holders[0][1] != 1 or holders[0][0] not in reduction.contractions:
        return None
    diagram = reduction.contractions[holders[0][0]]
    place = next(place for place, node in enumerate(diagram) if node.rep == probe)
    others = Polynomial({tuple(power for power in monomial if power not in holders): 1})
    return others, without(diagram, place), diagram[place]


class Irreducible(Exception):
    """The vertex leads to one that no rule simplifies, which takes five loops or more."""


class _Vertex:
    """The parts of a vertex: the `word` of legs along the line, the `gluon`, and the `rest` between them."""

    def __init__(self, diagram: Diagram) -> None:
        self.marks = {node.rep[0]: node for node in diagram if node.kind == MARK}
        row = self.marks["["].legs[0]
        line = next(node for node in diagram if node.kind == TRACE and row in node.legs)
        start = line.legs.index(row)
        self.line = line.on(*line.legs[start:], *line.legs[:start])
        self.word = self.line.legs[1:-1]
        self.gluon = self.marks["@"].legs[0]
        self.rest = tuple(node for node in diagram if node.kind != MARK and node is not line)

    def rebuilt(self, rest: Diagram, word: Iterable[int], gluon: int) -> Diagram:
        """Another vertex with the same outer indices."""
        word = tuple(word)
        row = max(fresh_leg(rest), *word) + 1
        marks = (self.marks["["].on(row), self.marks["]"].on(row + 1), self.marks["@"].on(gluon))
        return (*rest, self.line.on(row, *word, row + 1), *marks)

    def gathered(self, legs: set[int]) -> rules.Commuted:
        """The line with these legs side by side, where the first of them is."""
        first = min(position for position, leg in enumerate(self.line.legs) if leg in legs)
        ranks = [int(position > first and leg not in legs) for position, leg in enumerate(self.line.legs)]
        return rules.commuted((*self.rest, *self.marks.values()), self.line, rules.sorting_swaps(ranks))

    def closed_groups(self) -> list[set[int]]:
        """The legs of each part that hangs on the line alone, and so is a Casimir operator."""
        groups = [{leg} for leg in set(self.word)]
        for node in self.rest:
            touching = [group for group in groups if not group.isdisjoint(node.legs)]
            groups = [group for group in groups if group not in touching]
            groups.append(set(node.legs).union(*touching))
        return sorted((group for group in groups if self.gluon not in group), key=min)

    def is_gradient(self) -> bool:
        """Whether the symmetrised vertex is in each degree the gradient of an invariant polynomial.

        All are up to degree three. In even degrees structure constants alone give nothing, and one trace or ring
        gives the gradient of a trace. Commutators lower the degree. If the gluon meets the line at a structure
        constant, the top degree is a commutator [x, Y(x)], which vanishes.
        """
        degree = len(self.word)
        is_adjoint = all(node.kind == F or node.rep == ADJOINT for node in self.rest)
        if len(self.rest) == 1 and len(self.rest[0].legs) == degree + 1:
            return degree <= 4 or self.rest[0].kind == SYMMETRIC or (degree == 5 and is_adjoint)
        outer = {*self.word, self.gluon}
        if all(node.kind == F and len(outer.intersection(node.legs)) == 1 for node in self.rest):
            return degree <= 5
        if any(node.kind == F and len(outer.intersection(node.legs)) > 1 for node in self.rest):
            degree -= 1
        return degree <= 3 or (degree == 4 and is_adjoint)

    def related_pairs(self) -> list[set[int]]:
        """Legs of the line that meet the same structure constant."""
        found: list[set[int]] = []
        for node in self.rest:
            if node.kind == F:
                found += map(set, combinations([leg for leg in node.legs if leg in self.word], 2))
        return found


def _add(total: Sum, part: Sum, factor: Polynomial) -> None:
    for diagram, coefficient in part.items():
        total[diagram] = total.get(diagram, Polynomial()) + coefficient * factor


def _opened(vertex: _Vertex, rest: Diagram, probe: Node) -> Sum:
    """A contraction with the probe's legs shared out, in every order, between the gluon and the line."""
    hosts = {leg: -1 - place for place, node in enumerate(rest) if node.kind == SYMMETRIC for leg in node.legs}
    if len({hosts.get(leg, leg) for leg in probe.legs}) == 1:
        orders = Counter([probe.legs])
    else:
        examples: dict[tuple[int, ...], tuple[int, ...]] = {}
        orders = Counter(
            examples.setdefault(tuple(hosts.get(leg, leg) for leg in order), order)
            for order in permutations(probe.legs)
        )
    return {
        vertex.rebuilt(rest, order[1:], order[0]): Polynomial.constant(Fraction(times, orders.total()))
        for order, times in orders.items()
    }


def _projected(vertex: _Vertex) -> Sum | None:
    """Close the line against the gluon in an irrep of its own, and open each invariant of the result again."""
    probe = probe_letter((*vertex.rest, vertex.line))
    closed = (*vertex.rest, Node(TRACE, probe, (*vertex.word, vertex.gluon)))
    total: Sum = {}
    for monomial, value in reduction.simplified(reduction.value(closed)).terms.items():
        powers = dict(monomial)
        if powers.pop(f"I2{probe}", 0) == 1 and not any(_has_letter(name, probe) for name in powers):
            casimirs = powers.pop(f"C{probe}", 0)
            others = Polynomial({tuple(powers.items()): value}) * Polynomial.symbol("NA", -1)
            _add(total, {vertex.rebuilt((), [0], 0): others}, Polynomial.symbol(f"C{vertex.line.rep}") ** casimirs)
        elif found := split_by_probe(monomial, probe):
            others, rest, tensor = found
            _add(total, _opened(vertex, rest, tensor), others * value)
        else:
            return None
    return total


def _with_casimir_removed(vertex: _Vertex, groups: list[set[int]]) -> Sum:
    choices = [(vertex.gathered(group), group) for group in groups]
    (line, commutators), group = min(choices, key=lambda choice: len(choice[0].commutators))
    inside = tuple(node for node in vertex.rest if not group.isdisjoint(node.legs))
    outside = tuple(node for node in vertex.rest if group.isdisjoint(node.legs))
    factor = casimir(inside, line.on(*[leg for leg in line.legs if leg in group]))
    shorter = line.on(*[leg for leg in line.legs if leg not in group])
    total: Sum = {}
    _add(total, reduced_vertex((*outside, shorter, *vertex.marks.values())), factor)
    for commutator in commutators:
        _add(total, reduced_vertex(commutator.diagram), ONE)
    return total


@cache
def _reduced(diagram: Diagram) -> Sum:
    vertex = _Vertex(diagram)
    if groups := vertex.closed_groups():
        return _with_casimir_removed(vertex, groups)
    if vertex.is_gradient() and (projected := _projected(vertex)) is not None:
        return projected
    choices = [vertex.gathered(pair) for pair in vertex.related_pairs()]
    if not choices:
        raise Irreducible
    line, commutators = min(choices, key=lambda choice: len(choice.commutators))
    total = reduced_vertex((*vertex.rest, line, *vertex.marks.values()))
    for commutator in commutators:
        _add(total, reduced_vertex(commutator.diagram), ONE)
    return total


def reduced_vertex(diagram: Diagram) -> Sum:
    """A connected diagram with one chain and one open adjoint index, in the simplest of that kind."""
    small = shrunk(diagram)
    if small is None:
        return {}
    form, sign, _ = relabelled(small.diagram)
    total: Sum = {}
    _add(total, _reduced(form), product_of(small.symbols) * (sign * small.sign))
    return total
