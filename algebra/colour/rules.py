"""The identities that rewrite a diagram. Each gives a sum of diagrams with rational coefficients."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cache
from itertools import combinations, pairwise, permutations
from math import comb
from typing import NamedTuple

from lietables.algebra.colour.diagrams import (
    ADJOINT,
    SYMMETRIC,
    TRACE,
    Diagram,
    F,
    Node,
    fresh_leg,
    fused,
    neighbours_in,
    parity,
    vertex,
    without,
)

Words = tuple[tuple[int, ...], ...]


class DiagramTerm(NamedTuple):
    """A multiple of a diagram."""

    factor: Fraction | int
    diagram: Diagram


class Commuted(NamedTuple):
    """A trace in a new order, and the diagrams that the commutators left behind."""

    trace: Node
    commutators: list[DiagramTerm]


class LegPair(NamedTuple):
    """Two legs of the trace at `place`, the first at `start` and the second `gap` further on."""

    gap: int
    place: int
    start: int


@cache
def _symmetric_expansion(letters: tuple[int, ...]) -> list[tuple[Fraction, Words]]:
    """A product of generators as symmetrised products of nested commutators.

    It is the multilinear part of exp(log(e^a e^b ...)); the logarithm's coefficients depend on descents.
    """
    if not letters:
        return [(Fraction(1), ())]
    first, *rest = letters
    terms = []
    for size in range(len(rest) + 1):
        for chosen in combinations(rest, size):
            others = _symmetric_expansion(tuple(letter for letter in rest if letter not in chosen))
            for order in permutations(chosen):
                descents = sum(a > b for a, b in pairwise(order))
                factor = Fraction((-1) ** descents, (size + 1) * comb(size, descents))
                terms += [(factor * value, ((first, *order), *words)) for value, words in others]
    return terms


@cache
def _expansion_of_alike(classes: tuple[int, ...]) -> list[tuple[Fraction, Words]]:
    """The expansion where letters of one class may be exchanged freely, so that many terms are equal or vanish."""
    factors: dict[Words, Fraction] = {}
    examples: dict[Words, Words] = {}
    for factor, words in _symmetric_expansion(tuple(range(len(classes)))):
        if any(len(word) > 1 and classes[word[0]] == classes[word[1]] for word in words):
            continue
        pattern = tuple(sorted(tuple(classes[letter] for letter in word) for word in words))
        examples.setdefault(pattern, words)
        factors[pattern] = factors.get(pattern, 0) + factor
    return [(factor, examples[pattern]) for pattern, factor in factors.items() if factor]


def _classes(rest: Diagram, legs: Sequence[int]) -> tuple[int, ...]:
    """Legs that go to the same symmetric tensor get the same number."""
    hosts = {leg: -1 - place for place, node in enumerate(rest) if node.kind == SYMMETRIC for leg in node.legs}
    numbers: dict[int, int] = {}
    return tuple(numbers.setdefault(hosts.get(leg, position), len(numbers)) for position, leg in enumerate(legs))


def symmetrised(rest: Diagram, trace: Node) -> Iterator[DiagramTerm]:
    """An ordered trace in symmetrised ones, the fully symmetrised first. Its last leg needs no moving."""
    first_free = fresh_leg((*rest, trace))
    for factor, words in _expansion_of_alike(_classes(rest, trace.legs[:-1])):
        if trace.rep == ADJOINT and len(words) % 2 == 0:
            continue
        free = first_free
        legs = []
        nodes = []
        for word in words:
            leg = trace.legs[word[0]]
            for letter in word[1:]:
                nodes.append(vertex(leg, trace.legs[letter], free))
                leg = free
                free += 1
            legs.append(leg)
        yield DiagramTerm(factor, (*rest, *nodes, Node(SYMMETRIC, trace.rep, (*legs, trace.legs[-1]))))


def commuted(rest: Diagram, trace: Node, swaps: Sequence[int]) -> Commuted:
    """Swap neighbouring legs at these positions in turn."""
    legs = list(trace.legs)
    new = fresh_leg((*rest, trace))
    commutators = []
    for position in swaps:
        left, right = legs[position : position + 2]
        shorter = trace.on(*legs[:position], new, *legs[position + 2 :])
        commutators.append(DiagramTerm(1, (*rest, shorter, vertex(left, right, new))))
        legs[position : position + 2] = right, left
    return Commuted(trace.on(*legs), commutators)


def equal_orders(trace: Node) -> dict[tuple[int, ...], int]:
    """The orders of its legs that give the same trace, with their signs. In the adjoint it may also be reversed."""
    legs = trace.legs
    signs = {legs[start:] + legs[:start]: 1 for start in range(len(legs))}
    if trace.rep == ADJOINT:
        for order in list(signs):
            signs.setdefault(order[::-1], (-1) ** len(legs))
    return signs


def sorting_swaps(ranks: Sequence[int]) -> list[int]:
    """The positions of the fewest swaps of neighbours that sort these numbers."""
    order = list(ranks)
    swaps = []
    for end in range(1, len(order)):
        position = end - 1
        while position >= 0 and order[position] > order[position + 1]:
            order[position], order[position + 1] = order[position + 1], order[position]
            swaps.append(position)
            position -= 1
    return swaps


def nearest_pair(diagram: Diagram) -> LegPair | None:
    """The closest two legs of a trace that are the same, or that meet the same structure constant."""
    found = []
    for place, others in enumerate(neighbours_in(diagram)):
        node = diagram[place]
        if node.kind != TRACE:
            continue
        # A structure constant is told by a negative number, and anything else by the leg itself.
        tags = [-1 - other if diagram[other].kind == F else leg for leg, other in zip(node.legs, others, strict=True)]
        for first, second in combinations(range(len(tags)), 2):
            if tags[first] == tags[second]:
                found.append(LegPair(second - first, place, first))
                found.append(LegPair(len(tags) + first - second, place, second))
    return min(found, default=None)


def ring_as_trace(diagram: Diagram, ring: Sequence[int]) -> DiagramTerm:
    """A ring of structure constants is a trace in the adjoint, (T^a)_bc = F^bac. The trace is the last node."""
    shared = []
    for before, after in pairwise([ring[-1], *ring, ring[0]]):
        shared.append(next(leg for leg in diagram[before].legs if leg in diagram[after].legs))
    sign = 1
    outer_legs = []
    for place, (entering, leaving) in zip(ring, pairwise(shared), strict=True):
        own = diagram[place].legs
        outer = sum(own) - entering - leaving
        outer_legs.append(outer)
        sign *= parity([own.index(entering), own.index(outer), own.index(leaving)])
    return DiagramTerm(sign, (*without(diagram, *ring), Node(TRACE, ADJOINT, tuple(outer_legs))))


def trace_as_ring(legs: Sequence[int], first_free: int) -> Diagram:
    """The inverse of `ring_as_trace`. The legs of the ring are numbered from `first_free`."""
    size = len(legs)
    return tuple(vertex(first_free + n, leg, first_free + (n + 1) % size) for n, leg in enumerate(legs))


def invariance_relations(diagram: Diagram) -> Iterator[list[Diagram]]:
    """Sets of diagrams, this one among them up to sign, that add up to zero: equation (96), and Jacobi's identity.

    A structure constant next to a tensor is moved to each of the tensor's legs in turn.
    """
    new = fresh_leg(diagram)
    for place, others in enumerate(neighbours_in(diagram)):
        moving = diagram[place]
        if moving.kind != F:
            continue
        for leg, host in zip(moving.legs, others, strict=True):
            rest = without(diagram, host, place)
            for outer, generator in permutations([other for other in moving.legs if other != leg]):
                (tensor,) = fused([diagram[host]], leg, outer)
                relation = []
                for position, own in enumerate(tensor.legs):
                    moved = tensor.on(*tensor.legs[:position], new, *tensor.legs[position + 1 :])
                    relation.append((*rest, moved, vertex(own, generator, new)))
                yield relation
