"""Vacuum diagrams as graphs: their canonical form, their cuts and their rings.

A vertex F is i times the structure constant, so that [T^a, T^b] = F^abc T^c and no i appears on the way.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

F, TRACE, SYMMETRIC = "f", "tr", "d"


class Node(NamedTuple):
    """A structure constant, or an ordered or symmetrised trace in the irrep `rep`. Each leg is on two nodes."""

    kind: str
    rep: str
    legs: tuple[int, ...]

    def on(self, *legs: int) -> "Node":
        return Node(self.kind, self.rep, legs)


Diagram = tuple[Node, ...]


def vertex(a: int, b: int, c: int) -> Node:
    return Node(F, "", (a, b, c))


def vertices(diagram: Diagram) -> int:
    return sum(1 if node.kind == F else len(node.legs) for node in diagram)


def fresh_leg(diagram: Diagram) -> int:
    return 1 + max((leg for node in diagram for leg in node.legs), default=0)


def ends(diagram: Diagram) -> dict[int, list[int]]:
    """The two nodes of each leg."""
    found = defaultdict(list)
    for n, node in enumerate(diagram):
        for leg in node.legs:
            found[leg].append(n)
    return found


def fused(nodes: Sequence[Node], old: int, new: int) -> Diagram:
    """Join two loose legs."""
    return tuple(x.on(*[new if leg == old else leg for leg in x.legs]) if old in x.legs else x for x in nodes)


def without(diagram: Diagram, *places: int) -> Diagram:
    return tuple(node for n, node in enumerate(diagram) if n not in places)


def parity(sequence: Sequence[int]) -> int:
    """The sign of the permutation that sorts three entries."""
    a, b, c = sequence
    return -1 if (a > b) ^ (a > c) ^ (b > c) else 1


def cut(diagram: Diagram) -> tuple[set[int], list[int]] | None:
    """Some of the nodes, and the at most two legs that tie them to the others, if there are such.

    Each leg outside a spanning tree gets a bit, and each leg of the tree the bits of the cycles through
    it. A leg with no bits is a bridge, and two legs with the same bits are a cut.
    """
    joints = ends(diagram)

    def reached(barred: Sequence[int]) -> dict[int, int]:
        arrival, queue = {0: -1}, [0]
        for n in queue:
            for leg in diagram[n].legs:
                if (other := sum(joints[leg]) - n) not in arrival and leg not in barred:
                    arrival[other] = leg
                    queue.append(other)
        return arrival

    tree = reached(())
    if len(tree) < len(diagram):
        return set(tree), []
    flows, tree_legs = [0] * len(diagram), set(tree.values())
    legs_by_bits: dict[int, int] = {}
    for leg, (a, b) in joints.items():
        if leg not in tree_legs:
            bit = 1 << len(legs_by_bits)
            legs_by_bits[bit] = leg
            flows[a] ^= bit
            flows[b] ^= bit
    for n, leg in list(tree.items())[:0:-1]:
        if not flows[n] or flows[n] in legs_by_bits:
            legs = [leg, legs_by_bits[flows[n]]] if flows[n] else [leg]
            return set(reached(legs)), legs
        legs_by_bits[flows[n]] = leg
        flows[sum(joints[leg]) - n] ^= flows[n]
    return None


def _structure_neighbours(diagram: Diagram) -> dict[int, list[int]]:
    joints = ends(diagram)
    return {
        n: [other for leg in node.legs if diagram[other := sum(joints[leg]) - n].kind == F]
        for n, node in enumerate(diagram)
        if node.kind == F
    }


def chordless_rings(diagram: Diagram) -> Iterator[list[int]]:
    """Every cycle of structure constants that has no shortcut."""
    neighbours = _structure_neighbours(diagram)
    paths = [[start, second] for start in neighbours for second in neighbours[start] if second > start]
    for path in paths:
        for n in neighbours[path[-1]]:
            if n > path[0] and n not in path and not set(neighbours[n]) & set(path[1:-1]):
                if path[0] not in neighbours[n]:
                    paths.append([*path, n])
                elif n > path[1]:
                    yield [*path, n]


def shortest_ring(diagram: Diagram) -> list[int]:
    """The structure constants of a shortest cycle of them, in order; empty if they make a forest."""
    neighbours, best = _structure_neighbours(diagram), list[int]()
    for start in neighbours:
        paths, queue = {start: [start]}, [start]
        for n in queue:
            if best and 2 * len(paths[n]) - 1 >= len(best):
                break
            for other in neighbours[n]:
                if other not in paths:
                    paths[other] = [*paths[n], other]
                    queue.append(other)
                elif n != start != other and paths[n][1] != paths[other][1]:
                    ring = paths[n] + paths[other][:0:-1]
                    best = ring if not best or len(ring) < len(best) else best
    return best


def _refined(colours: list[int], neighbours: list[list[int]], following: list[int]) -> list[int]:
    while True:
        keys = [
            (colour, colours[after], *sorted([colours[other] for other in others]))
            for colour, after, others in zip(colours, following, neighbours, strict=True)
        ]
        ranks = {key: rank for rank, key in enumerate(sorted(set(keys)))}
        stable = len(ranks) in (len(colours), len(set(colours)))
        colours = [ranks[key] for key in keys]
        if stable:
            return colours


def _orderings(colours: list[int], neighbours: list[list[int]], following: list[int]) -> Iterator[list[int]]:
    """Refine the colours, and split what stays alike in every possible way."""
    colours = _refined(colours, neighbours, following)
    alike = [(colours.count(colour), colour) for colour in set(colours) if colours.count(colour) > 1]
    if not alike:
        yield colours
        return
    chosen = min(alike)[1]
    for point, colour in enumerate(colours):
        if colour == chosen:
            yield from _orderings([2 * c + (n != point) for n, c in enumerate(colours)], neighbours, following)


def canonical(diagram: Diagram) -> tuple[Diagram, int, dict[int, int]]:
    """The same diagram for all ways of writing it, the sign between them, and the new number of each leg.

    The sign is 0 if a symmetry of the diagram is odd. A point is a node, or one leg of an ordered trace.
    """
    points: dict[int, list[int]] = defaultdict(list)
    starts, following, kinds = [], list[int](), []
    for node in diagram:
        start, size = len(following), len(node.legs) if node.kind == TRACE else 1
        starts.append(start)
        following += [*range(start + 1, start + size), start]
        for n, leg in enumerate(node.legs):
            points[leg].append(start + n % size)
        # How far along its trace a leg's other end is tells most rotations apart at once.
        spans = [(node.legs[n + 1 :] + node.legs[: n + 1]).index(leg) for n, leg in enumerate(node.legs[:size])]
        kinds += [(node.kind, node.rep, len(node.legs), span if node.kind == TRACE else 0) for span in spans]
    neighbours: list[list[int]] = [[] for _ in following]
    for a, b in points.values():
        neighbours[a].append(b)
        neighbours[b].append(a)
    ranks = {kind: rank for rank, kind in enumerate(sorted(set(kinds), reverse=True))}
    results = []
    for order in _orderings([ranks[kind] for kind in kinds], neighbours, following):
        pairs = {leg: sorted((order[a], order[b])) for leg, (a, b) in points.items()}
        numbers = {leg: n for n, leg in enumerate(sorted(pairs, key=pairs.__getitem__))}
        sign, placed = 1, []
        for node, start in zip(diagram, starts, strict=True):
            legs = [numbers[leg] for leg in node.legs]
            if node.kind == TRACE:
                first = min(range(len(legs)), key=lambda n: order[start + n])
                placed.append((order[start + first], node.on(*legs[first:], *legs[:first])))
            else:
                sign *= parity(legs) if node.kind == F else 1
                placed.append((order[start], node.on(*sorted(legs))))
        results.append((tuple(node for _, node in sorted(placed)), sign, numbers))
    best, sign, numbers = min(results, key=lambda result: result[0])
    return best, sign if all(other == sign for form, other, _ in results if form == best) else 0, numbers


def vanishes(diagram: Diagram) -> bool:
    """Whether a trace has one leg, an adjoint tensor is odd, or a structure constant meets a symmetric pair."""
    joints = ends(diagram)
    for n, node in enumerate(diagram):
        if node.kind == F:
            others = [sum(joints[leg]) - n for leg in node.legs]
            if n in others or any(diagram[m].kind == SYMMETRIC and others.count(m) > 1 for m in others):
                return True
        elif len(node.legs) == 1 or (node.kind == SYMMETRIC and node.rep == "A" and len(node.legs) % 2):
            return True
    return False


def is_connected(diagram: Diagram) -> bool:
    found = cut(diagram)
    return all(node.legs for node in diagram) and (found is None or bool(found[1]))
