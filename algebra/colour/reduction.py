"""Reducing a vacuum diagram to group invariants, whatever the group (sections 3, 4 and 6 of hep-ph/9802376).

Traces and rings of structure constants are symmetrised. The structure constants that then remain, in
trees between symmetric tensors, are eliminated by solving all their invariance relations together.
"""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import cache
from itertools import islice
from typing import NamedTuple

from lietables.algebra.colour import rules
from lietables.algebra.colour.diagrams import (
    ADJOINT,
    SYMMETRIC,
    TRACE,
    Cut,
    Diagram,
    F,
    Node,
    chordless_rings,
    cut,
    fresh_leg,
    fused,
    neighbours_in,
    shortest_ring,
    structures,
    vanishes,
    vertices,
    without,
)
from lietables.algebra.colour.labelling import canonical, relabelled
from lietables.algebra.colour.names import contraction_name
from lietables.algebra.colour.rules import DiagramTerm
from lietables.algebra.colour.shrinking import product_of, shrunk
from lietables.algebra.exact.polynomials import Number, Polynomial, linear_combination

# How many diagrams around a contraction are searched for an identity.
_MOST_NEARBY = 40
_ONE = Polynomial.constant(1)
_ZERO = Polynomial()
_symbol = Polynomial.symbol

# The diagram of each contraction that has been named.
contractions: dict[str, Diagram] = {}
# Values of relabelled diagrams, and of forests in their canonical form.
_values: dict[Diagram, Polynomial] = {(): _ONE}
_forests: dict[Diagram, Polynomial] = {}


@cache
def _scaled(symbols: tuple[str, ...], form: Diagram) -> Polynomial:
    if form not in _values:
        _values[form] = _reduced(form)
    if not symbols:
        return _values[form]
    return _values[form] * product_of(symbols)


def _total(terms: Iterable[DiagramTerm]) -> Polynomial:
    """Equal diagrams are collected before their polynomials are touched."""
    factors: dict[tuple[tuple[str, ...], Diagram], Number] = {}
    for factor, diagram in terms:
        small = shrunk(diagram)
        if small is None:
            continue
        form, sign, _ = relabelled(small.diagram)
        key = (tuple(sorted(small.symbols)), form)
        if sign != small.sign:
            factor = -factor
        factors[key] = factors[key] + factor if key in factors else factor
    return linear_combination([(factor, _scaled(*key)) for key, factor in factors.items() if factor])


def value(diagram: Diagram) -> Polynomial:
    """The diagram, with F = i f at its vertices, as a polynomial in invariants."""
    return _total([DiagramTerm(1, diagram)])


def _looped(diagram: Diagram) -> int | None:
    """The place of a symmetric tensor that is contracted with itself."""
    for place, node in enumerate(diagram):
        if node.kind == SYMMETRIC and len(set(node.legs)) < len(node.legs):
            return place
    return None


def _reduced(diagram: Diagram) -> Polynomial:
    """Apply the first rule that fits a diagram which does not shrink."""
    if found := cut(diagram):
        return _of_halves(diagram, found)
    if pair := rules.nearest_pair(diagram):
        return _brought_together(diagram, pair)
    # The shortest trace or ring has the fewest terms.
    lengths = {place: len(node.legs) for place, node in enumerate(diagram) if node.kind == TRACE}
    ring = shortest_ring(diagram)
    if ring and all(len(ring) < length for length in lengths.values()):
        return _with_ring_symmetrised(diagram, ring)
    if lengths:
        return _symmetrised(diagram, min(lengths, key=lengths.__getitem__))
    if (place := _looped(diagram)) is not None:
        tensor = diagram[place]
        twice = next(leg for leg in tensor.legs if tensor.legs.count(leg) == 2)
        return _casimir_removed(diagram, place, (twice, twice), _symbol(f"C{tensor.rep}"), without(diagram, place))
    form, sign, _ = canonical(diagram)
    if sign == 0:
        return _ZERO
    if structures(form):
        if form not in _forests:
            _solve_forests(form)
        return _forests[form] * sign
    return _without_cubic_casimir(form) or _named(form)


def _of_halves(diagram: Diagram, found: Cut) -> Polynomial:
    if len(found.legs) == 1:
        return _ZERO
    inside = tuple(diagram[place] for place in sorted(found.side))
    outside = without(diagram, *found.side)
    if not found.legs:
        return value(inside) * value(outside)
    # Each half is a multiple of the unit matrix.
    return value(fused(inside, *found.legs)) * value(fused(outside, *found.legs)) * _symbol("NA", -1)


def _named(diagram: Diagram) -> Polynomial:
    name = contraction_name(diagram)
    contractions[name] = diagram
    return _symbol(name)


def _brought_together(diagram: Diagram, pair: rules.LegPair) -> Polynomial:
    """Commute two related generators of a trace until they meet, and it shrinks: equations (37) to (41)."""
    rest = without(diagram, pair.place)
    trace = diagram[pair.place]
    rotated = trace.on(*trace.legs[pair.start :], *trace.legs[: pair.start])
    trace, commutators = rules.commuted(rest, rotated, range(pair.gap - 1))
    return _total([DiagramTerm(1, (*rest, trace)), *commutators])


def _with_ring_symmetrised(diagram: Diagram, ring: list[int]) -> Polynomial:
    sign, opened = rules.ring_as_trace(diagram, ring)
    return _symmetrised(opened, len(opened) - 1) * sign


def _symmetrised(diagram: Diagram, place: int) -> Polynomial:
    """Bring the trace into one order for all diagrams that symmetrise alike, so that the long expansion is shared."""
    rest = without(diagram, place)
    trace = diagram[place]
    if len(trace.legs) <= 4:
        return _total(rules.symmetrised(rest, trace))
    numbers = relabelled((*rest, Node(SYMMETRIC, trace.rep, trace.legs))).numbers
    signs = rules.equal_orders(trace)
    swaps = {legs: rules.sorting_swaps([numbers[leg] for leg in legs]) for legs in signs}
    nearest = min(swaps, key=lambda legs: len(swaps[legs]))
    trace, commutators = rules.commuted(rest, trace.on(*nearest), swaps[nearest])
    form, sign, numbers = relabelled((*rest, trace))
    legs = sorted(numbers[leg] for leg in trace.legs)
    for new_place, node in enumerate(form):
        if node.kind == TRACE and node.rep == trace.rep and sorted(node.legs) == legs:
            parts = [(sign, _expanded(form, new_place)), (1, _total(commutators))]
            return linear_combination([(signs[nearest] * factor, part) for factor, part in parts])
    raise AssertionError("relabelling lost a trace")


@cache
def _expanded(diagram: Diagram, place: int) -> Polynomial:
    return _total(rules.symmetrised(without(diagram, place), diagram[place]))


def _casimir_removed(
    diagram: Diagram, place: int, own: tuple[int, ...], casimir: Polynomial, rest: Diagram
) -> Polynomial:
    """A symmetric tensor, whose legs `own` make a Casimir operator. Side by side in a trace, they are a number."""
    tensor = diagram[place]
    others = tuple(leg for leg in tensor.legs if leg not in own)
    expansion = rules.symmetrised(without(diagram, place), Node(TRACE, tensor.rep, others + own))
    lower = islice(expansion, 1, None)
    return casimir * value((*rest, Node(TRACE, tensor.rep, others))) - _total(lower)


def _without_cubic_casimir(diagram: Diagram) -> Polynomial | None:
    """Equations (146) and (147), which remove d633 and d743."""
    if len(diagram) <= 2:
        return None
    for place, others in enumerate(neighbours_in(diagram)):
        if len(others) == 3 and len(set(others)) == 1:
            cubic = diagram[place]
            host = diagram[others[0]]
            casimir = value((cubic, host.on(*cubic.legs))) * _symbol(f"N{host.rep}", -1)
            return _casimir_removed(diagram, others[0], cubic.legs, casimir, without(diagram, place, others[0]))
    return None


Row = dict[Diagram, Fraction]


class _Relation(NamedTuple):
    """A combination of forests, which with some simpler diagrams adds up to zero."""

    row: Row
    simpler: list[Diagram]


class _Solved(NamedTuple):
    """A combination of forests, and its value."""

    row: Row
    known: Polynomial


def _is_forest(diagram: Diagram) -> bool:
    return not cut(diagram) and not shortest_ring(diagram) and _looped(diagram) is None


@cache
def _as_forest(diagram: Diagram) -> DiagramTerm | None:
    """A relabelled diagram in its canonical form, if no simpler rule applies to it."""
    if not _is_forest(diagram):
        return None
    form, sign, _ = canonical(diagram)
    return DiagramTerm(sign, form)


def _forest_relations(start: Diagram) -> tuple[list[Diagram], list[_Relation]]:
    """All forests that invariance ties to this one, and the relations between them."""
    unknowns = [start]
    relations = []
    for diagram in unknowns:
        for terms in rules.invariance_relations(diagram):
            relation = _Relation({}, [])
            for term in terms:
                if vanishes(term, neighbours_in(term)):
                    continue
                quick = relabelled(term)
                forest = _as_forest(quick.form)
                if forest is None:
                    relation.simpler.append(term)
                    continue
                sign, form = forest
                relation.row[form] = relation.row.get(form, Fraction(0)) + sign * quick.sign
                if sign and form not in unknowns:
                    unknowns.append(form)
            relations.append(relation)
    return unknowns, relations


def _solve_forests(start: Diagram) -> None:
    """Find the values of all forests that the invariance relations tie to this one. Any left free get names."""
    unknowns, relations = _forest_relations(start)
    # The cheapest relations first, in an order that does not depend on where the search began.
    relations.sort(key=lambda relation: (len(relation.simpler), sorted(relation.row.items())))
    solved: dict[Diagram, _Solved] = {}
    for row, simpler in relations:
        used = []
        for pivot, earlier in solved.items():
            if factor := row.get(pivot):
                for form, entry in earlier.row.items():
                    row[form] = row.get(form, 0) - factor * entry
                used.append((-factor, earlier.known))
        row = {form: entry for form, entry in row.items() if entry}
        if row:
            known = _total(DiagramTerm(-1, term) for term in simpler) + linear_combination(used)
            pivot = max(row)
            lead = row[pivot]
            solved[pivot] = _Solved({form: entry / lead for form, entry in row.items()}, known / lead)
    _forests.update({form: _named(form) for form in unknowns if form not in solved})
    for pivot, (row, known) in reversed(solved.items()):
        others = [(entry, _forests[form]) for form, entry in row.items() if form != pivot]
        _forests[pivot] = known - linear_combination(others)


def _weight(name: str) -> tuple[int, int, int]:
    """Of two contractions, the heavier is the one to eliminate."""
    diagram = contractions[name]
    adjoint = [len(node.legs) for node in diagram if node.rep == ADJOINT]
    return sum(len(node.legs) for node in diagram), structures(diagram), max(adjoint, default=0)


def _identities(diagram: Diagram) -> Iterator[Polynomial]:
    """Polynomials that vanish: write the adjoint tensors as rings again, and reduce the result in other ways."""
    rings = tuple(node for node in diagram if node.rep != ADJOINT)
    for node in diagram:
        if node.rep == ADJOINT:
            rings += rules.trace_as_ring(node.legs, fresh_leg(diagram + rings))
    nearby = [canonical(rings).form]
    for current in islice(nearby, _MOST_NEARBY):
        for relation in rules.invariance_relations(current):
            yield _total(DiagramTerm(1, term) for term in relation)
            for term in relation:
                small = shrunk(term)
                if small is not None and not small.symbols and not cut(term):
                    form = relabelled(term).form
                    if form not in nearby:
                        nearby.append(form)
        for ring in chordless_rings(current):
            if len(ring) <= 7:
                yield _with_ring_symmetrised(current, ring) - value(current)


def _has_identity(diagram: Diagram) -> bool:
    """Whether the paper has an identity for contractions of this shape."""
    if vertices(diagram) > 14:
        return False
    adjoint = [len(node.legs) for node in diagram if node.rep == ADJOINT]
    if 4 in adjoint and any(node.kind != F and len(node.legs) == 3 for node in diagram):
        return True
    return adjoint == [6, 6] or (len(adjoint) > 1 and structures(diagram) > 0)


@cache
def _eliminated(name: str) -> Polynomial:
    """A contraction in lighter ones, by the identities that are equations (118), (119) and (139) of the paper."""
    if name in contractions and _has_identity(contractions[name]):
        for identity in _identities(contractions[name]):
            factor = identity.coefficient(name)
            others = [other for other in identity.symbols if other != name and other in contractions]
            if factor and all(_weight(other) < _weight(name) for other in others):
                return simplified(_symbol(name) - identity / factor)
    return _symbol(name)


def simplified(polynomial: Polynomial) -> Polynomial:
    """The polynomial without the contractions that identities express in lighter ones."""
    result: Polynomial = polynomial.evaluated(_eliminated, _ONE)
    return result
