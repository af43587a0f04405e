"""The identities that rewrite a diagram. Each gives a sum of diagrams with rational coefficients."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cache
from itertools import combinations, count, pairwise, permutations
from math import comb

from lietables.algebra.colour.diagrams import (
    SYMMETRIC,
    TRACE,
    Diagram,
    F,
    Node,
    ends,
    fresh_leg,
    fused,
    parity,
    vertex,
    without,
)

Term = tuple[Fraction | int, Diagram]
Words = tuple[tuple[int, ...], ...]


@cache
def _symmetric_expansion(letters: tuple[int, ...]) -> list[tuple[Fraction, Words]]:
    """A product of generators as symmetrised products of nested commutators.

    It is the multilinear part of exp(log(e^a e^b ...)); the logarithm's coefficients depend on descents.
    """
    if not letters:
        return [(Fraction(1), ())]
    first, rest = letters[0], letters[1:]
    terms = []
    for size in range(len(rest) + 1):
        for chosen in combinations(rest, size):
            others = _symmetric_expansion(tuple(letter for letter in rest if letter not in chosen))
            for order in permutations(chosen):
                descents = sum(a > b for a, b in pairwise(order))
                factor = Fraction((-1) ** descents, (size + 1) * comb(size, descents))
                terms += [(factor * value, ((first, *order), *words)) for value, words in others]
    return terms


def symmetrised(rest: Diagram, trace: Node) -> Iterator[Term]:
    """An ordered trace in symmetrised ones, the fully symmetrised first. Its last leg needs no moving."""
    start = fresh_leg((*rest, trace))
    for value, words in _symmetric_expansion(tuple(range(len(trace.legs) - 1))):
        if trace.rep == "A" and len(words) % 2 == 0:
            continue
        new, legs, nodes = count(start), [], []
        for word in words:
            leg = trace.legs[word[0]]
            for letter in word[1:]:
                nodes.append(vertex(leg, trace.legs[letter], leg := next(new)))
            legs.append(leg)
        yield value, (*rest, *nodes, Node(SYMMETRIC, trace.rep, (*legs, trace.legs[-1])))


def commuted(rest: Diagram, trace: Node, swaps: Sequence[int]) -> tuple[Node, list[Term]]:
    """Swap neighbouring legs at these places in turn: the new trace, and the commutators left behind."""
    legs, new, terms = list(trace.legs), fresh_leg((*rest, trace)), list[Term]()
    for n in swaps:
        terms.append((1, (*rest, trace.on(*legs[:n], new, *legs[n + 2 :]), vertex(legs[n], legs[n + 1], new))))
        legs[n], legs[n + 1] = legs[n + 1], legs[n]
    return trace.on(*legs), terms


def sorting_swaps(ranks: Sequence[int]) -> list[int]:
    order, swaps = list(ranks), []
    for end in range(1, len(order)):
        for n in range(end - 1, -1, -1):
            if order[n] > order[n + 1]:
                order[n], order[n + 1] = order[n + 1], order[n]
                swaps.append(n)
    return swaps


def nearest_pair(diagram: Diagram) -> tuple[int, int, int] | None:
    """A trace, a place on it, and the least distance to a leg that is the same or meets the same structure constant."""
    joints, found = ends(diagram), []
    for n, node in enumerate(diagram):
        if node.kind == TRACE:
            others = [sum(joints[leg]) - n for leg in node.legs]
            tags = [
                (leg, -1) if m == n else (-1, m) if diagram[m].kind == F else (leg, m)
                for leg, m in zip(node.legs, others, strict=True)
            ]
            size = len(tags)
            found += [
                (gap, n, i) for i in range(size) for gap in range(1, size // 2 + 1) if tags[i] == tags[(i + gap) % size]
            ]
    return (min(found)[1], min(found)[2], min(found)[0]) if found else None


def ring_as_trace(diagram: Diagram, ring: Sequence[int]) -> tuple[int, Diagram]:
    """A ring of structure constants is a trace in the adjoint, whose generators are (T^a)_bc = F^bac."""
    shared = [
        next(leg for leg in diagram[a].legs if leg in diagram[b].legs) for a, b in pairwise([ring[-1], *ring, ring[0]])
    ]
    sign, legs = 1, []
    for n, (before, after) in zip(ring, pairwise(shared), strict=True):
        own = diagram[n].legs
        legs.append(sum(own) - before - after)
        sign *= parity([own.index(leg) for leg in (before, legs[-1], after)])
    return sign, (*without(diagram, *ring), Node(TRACE, "A", tuple(legs)))


def trace_as_ring(legs: Sequence[int], first_free: int) -> Diagram:
    return tuple(vertex(first_free + n, leg, first_free + (n + 1) % len(legs)) for n, leg in enumerate(legs))


def invariance_relations(diagram: Diagram) -> Iterator[list[Diagram]]:
    """Sets of diagrams, this one among them up to sign, that add up to zero: equation (96), and Jacobi's identity.

    A structure constant next to a tensor is moved to each of the tensor's legs in turn.
    """
    joints, new = ends(diagram), fresh_leg(diagram)
    for v, moving in enumerate(diagram):
        for leg in moving.legs if moving.kind == F else ():
            u = sum(joints[leg]) - v
            for outer, generator in permutations([other for other in moving.legs if other != leg]):
                tensor, rest = fused([diagram[u]], leg, outer)[0], without(diagram, u, v)
                yield [
                    (*rest, tensor.on(*tensor.legs[:n], new, *tensor.legs[n + 1 :]), vertex(own, generator, new))
                    for n, own in enumerate(tensor.legs)
                ]
