"""Two ways to number the legs of a diagram, so that equal diagrams look alike.

`canonical` always succeeds. The keys in files and the tags in names depend on it, so its results must never change.
`relabelled` is several times faster and nearly always succeeds, which is all that a cache needs.

Both use colour refinement (Weisfeiler and Leman) on the points of a diagram, until all differ.
A point is a node, or one leg of an ordered trace.
"""

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from lietables.algebra.colour.diagrams import TRACE, Diagram, F, Node, parity


class Labelled(NamedTuple):
    """The diagram is `sign` times `form`, in which each leg has its entry of `numbers`."""

    form: Diagram
    sign: int
    numbers: dict[int, int]


class _Points:
    """The points of a diagram. `following` leads along a trace, and `starts` has each node's first point."""

    def __init__(self, diagram: Diagram) -> None:
        self.starts: list[int] = []
        self.following: list[int] = []
        self.kinds: list[tuple[str, str, int, int]] = []
        self.of_leg: dict[int, list[int]] = {}
        for node in diagram:
            self._add(node)
        self.neighbours: list[list[int]] = [[] for _ in self.following]
        for first, second in self.of_leg.values():
            self.neighbours[first].append(second)
            self.neighbours[second].append(first)

    def _add(self, node: Node) -> None:
        start = len(self.following)
        size = len(node.legs) if node.kind == TRACE else 1
        self.starts.append(start)
        self.following += [*range(start + 1, start + size), start]
        for position, leg in enumerate(node.legs):
            self.of_leg.setdefault(leg, []).append(start + position % size)
        for position, leg in enumerate(node.legs[:size]):
            # How far along its trace a leg's other end is tells most rotations apart at once.
            onwards = node.legs[position + 1 :] + node.legs[: position + 1]
            span = onwards.index(leg) if node.kind == TRACE else 0
            self.kinds.append((node.kind, node.rep, len(node.legs), span))

    def refined(self, colours: list[int]) -> list[int]:
        """Tell points apart by the colours around them, for as long as that helps."""
        while True:
            keys = [
                (colour, colours[after], *sorted([colours[other] for other in others]))
                for colour, after, others in zip(colours, self.following, self.neighbours, strict=True)
            ]
            ranks = {key: rank for rank, key in enumerate(sorted(set(keys)))}
            stable = len(ranks) in (len(colours), len(set(colours)))
            colours = [ranks[key] for key in keys]
            if stable:
                return colours

    def orderings(self, colours: list[int]) -> Iterator[list[int]]:
        """Refine the colours, and split what stays alike in every possible way."""
        colours = self.refined(colours)
        alike = [(count, colour) for colour, count in Counter(colours).items() if count > 1]
        if not alike:
            yield colours
            return
        _, rarest = min(alike)
        for chosen, colour in enumerate(colours):
            if colour == rarest:
                split = [2 * old + 1 for old in colours]
                split[chosen] -= 1
                yield from self.orderings(split)


def _in_order(diagram: Diagram, points: _Points, order: list[int]) -> Labelled:
    ends = {leg: sorted((order[first], order[second])) for leg, (first, second) in points.of_leg.items()}
    numbers = {leg: number for number, leg in enumerate(sorted(ends, key=ends.__getitem__))}
    sign = 1
    placed = {}
    for node, start in zip(diagram, points.starts, strict=True):
        legs = [numbers[leg] for leg in node.legs]
        if node.kind == TRACE:
            ranks = order[start : start + len(legs)]
            first = ranks.index(min(ranks))
            placed[ranks[first]] = node.on(*legs[first:], *legs[:first])
        else:
            if node.kind == F:
                sign *= parity(legs)
            placed[order[start]] = node.on(*sorted(legs))
    return Labelled(tuple(placed[rank] for rank in sorted(placed)), sign, numbers)


def canonical(diagram: Diagram) -> Labelled:
    """The same form for all ways of writing a diagram. The sign is 0 if one of its symmetries is odd."""
    points = _Points(diagram)
    ranks = {kind: rank for rank, kind in enumerate(sorted(set(points.kinds), reverse=True))}
    orderings = points.orderings([ranks[kind] for kind in points.kinds])
    results = [_in_order(diagram, points, order) for order in orderings]
    best = min(results, key=lambda result: result.form)
    if any(result.form == best.form and result.sign != best.sign for result in results):
        return best._replace(sign=0)
    return best


class _Codes(dict[tuple[str, str], int]):
    """A number for each kind of node. Python's hash of a text differs from run to run, and so would results."""

    def __missing__(self, key: tuple[str, str]) -> int:
        self[key] = hash(tuple("".join(key).encode()))
        return self[key]


_CODES = _Codes()
# A point's successor along its trace, and three neighbours. The point past the last stands for none.
_Around = tuple[int, int, int, int]


def _hashed_colours(colours: list[int], around: list[_Around], hubs: dict[int, list[int]]) -> list[int]:
    """Colours that differ for all points. A tie that refining leaves is broken arbitrarily."""
    size = len(colours)
    distinct = len(set(colours))
    while distinct < size:
        old = [*colours, 0]
        colours = [hash((own, old[after], old[a] + old[b] + old[c])) for own, (after, a, b, c) in zip(old, around)]  # noqa: B905
        for point, others in hubs.items():
            colours[point] = hash((old[point], sum([old[other] for other in others])))
        before = distinct
        distinct = len(set(colours))
        if distinct <= before:
            ranked = sorted(colours)
            tied = next(colour for colour, following in pairwise(ranked) if colour == following)
            colours[colours.index(tied)] += 1
            distinct += 1
    return colours


class _Ends(NamedTuple):
    """The first point of each node, and for each leg the sum of its two points, from which one gives the other."""

    starts: list[int]
    both_ends: dict[int, int]


def _first_colours(diagram: Diagram) -> tuple[list[int], _Ends]:
    """A colour for each point from the kind of its node alone, and where the legs end."""
    both_ends: dict[int, int] = {}
    colours: list[int] = []
    starts = []
    for kind, rep, legs in diagram:
        point = len(colours)
        starts.append(point)
        if kind == TRACE:
            colours += [_CODES[kind, rep] + len(legs)] * len(legs)
        else:
            colours.append(_CODES[kind, rep] + len(legs))
        for leg in legs:
            both_ends[leg] = both_ends.get(leg, 0) + point
            if kind == TRACE:
                point += 1
    return colours, _Ends(starts, both_ends)


def _surroundings(diagram: Diagram, ends: _Ends, none: int) -> tuple[list[_Around], dict[int, list[int]]]:
    """What is around each point; and the neighbours of the hubs, symmetric tensors that may have any number."""
    starts, both_ends = ends
    around = []
    hubs = {}
    for start, (kind, _, legs) in zip(starts, diagram, strict=True):
        if kind == F:
            a, b, c = legs
            around.append((none, both_ends[a] - start, both_ends[b] - start, both_ends[c] - start))
        elif kind == TRACE:
            last = start + len(legs) - 1
            for point, leg in enumerate(legs, start):
                after = point + 1 if point < last else start
                before = point - 1 if point > start else last
                around.append((after, before, both_ends[leg] - point, none))
        else:
            around.append((none, none, none, none))
            hubs[start] = [both_ends[leg] - start for leg in legs]
    return around, hubs


def _by_colour(diagram: Diagram, ends: _Ends, colours: list[int]) -> list[tuple[int, Node, tuple[int, ...]]]:
    """The nodes in the order of their colours, each with its legs in the order in which they are to be numbered."""
    starts, both_ends = ends
    placed = []
    for start, node in zip(starts, diagram, strict=True):
        if node.kind == TRACE:
            own = colours[start : start + len(node.legs)]
            first = own.index(min(own))
            placed.append((own[first], node, node.legs[first:] + node.legs[:first]))
        else:
            by_colour = sorted([(colours[both_ends[leg] - start], leg) for leg in node.legs])
            placed.append((colours[start], node, tuple([leg for _, leg in by_colour])))
    return sorted(placed)


def relabelled(diagram: Diagram) -> Labelled:
    """A form that nearly all ways of writing a diagram share. This is the hot spot of a reduction."""
    colours, ends = _first_colours(diagram)
    around, hubs = _surroundings(diagram, ends, none=len(colours))
    colours = _hashed_colours(colours, around, hubs)
    numbers: dict[int, int] = {}
    sign = 1
    form = []
    for _, node, legs in _by_colour(diagram, ends, colours):
        renumbered = [numbers.setdefault(leg, len(numbers)) for leg in legs]
        if node.kind != TRACE:
            renumbered.sort()
        if node.kind == F:
            sign *= parity([numbers[leg] for leg in node.legs])
        form.append(Node(node.kind, node.rep, tuple(renumbered)))
    return Labelled(tuple(form), sign, numbers)
