"""Reducing a vacuum diagram to group invariants, whatever the group (sections 3, 4 and 6 of hep-ph/9802376).

Traces and rings of structure constants are symmetrised. The structure constants that then remain, in
trees between symmetric tensors, are eliminated by solving all their invariance relations together.
"""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import cache
from itertools import islice

from lietables.algebra.colour import rules
from lietables.algebra.colour.diagrams import (
    SYMMETRIC,
    TRACE,
    Diagram,
    F,
    Node,
    canonical,
    chordless_rings,
    cut,
    ends,
    fresh_leg,
    fused,
    parity,
    shortest_ring,
    vanishes,
    vertices,
    without,
)
from lietables.algebra.colour.names import contraction_name
from lietables.algebra.notation.polynomials import Polynomial

_MOST_NEARBY = 40
_symbol = Polynomial.symbol
_ONE, _ZERO = Polynomial({(): 1}), Polynomial()
# The diagram of each contraction that has been named, and the value of each canonical diagram.
contractions: dict[str, Diagram] = {}
_values: dict[Diagram, Polynomial] = {}


def _total(terms: Iterable[rules.Term]) -> Polynomial:
    """Equal diagrams are collected before their polynomials are touched."""
    factors: dict[Polynomial, Fraction | int] = {}
    shared: dict[Diagram, Fraction | int] = {}
    for factor, diagram in terms:
        if (known := _by_shortcut(diagram)) is not None:
            factors[known] = factors.get(known, 0) + factor
        else:
            form, sign, _ = canonical(diagram)
            shared[form] = shared.get(form, 0) + sign * factor
    parts = [known * factor for known, factor in factors.items()]
    return sum([*parts, *(_canonical_value(form) * factor for form, factor in shared.items() if factor)], _ZERO)


def value(diagram: Diagram) -> Polynomial:
    """The diagram, with F = i f at its vertices, as a polynomial in invariants."""
    known = _by_shortcut(diagram)
    if known is not None:
        return known
    form, sign, _ = canonical(diagram)
    return _canonical_value(form) * sign if sign else _ZERO


def _by_shortcut(diagram: Diagram) -> Polynomial | None:
    """The value of a diagram that vanishes, has a trace of few legs, or falls apart at two legs or fewer."""
    if not diagram:
        return _ONE
    if vanishes(diagram):
        return _ZERO
    for n, node in enumerate(diagram):
        if not node.legs:
            return _symbol(f"N{node.rep}") * value(without(diagram, n))
        if len(node.legs) == 2:
            index, rest = _symbol("CA" if node.rep == "A" else f"I2{node.rep}"), without(diagram, n)
            return index * (value(fused(rest, *node.legs)) if len(set(node.legs)) == 2 else _symbol("NA") * value(rest))
    if [node.kind for node in diagram] == [F, F]:
        return _symbol("CA") * _symbol("NA") * (-parity(diagram[0].legs) * parity(diagram[1].legs))
    if (found := cut(diagram)) is None:
        return None
    side, legs = found
    halves = [tuple(node for n, node in enumerate(diagram) if (n in side) == inside) for inside in (True, False)]
    if len(legs) == 2:  # each half is a multiple of the unit matrix
        return value(fused(halves[0], *legs)) * value(fused(halves[1], *legs)) * _symbol("NA", -1)
    return _ZERO if legs else value(halves[0]) * value(halves[1])


def _canonical_value(diagram: Diagram) -> Polynomial:
    if diagram not in _values:
        _values[diagram] = _reduced(diagram)
    return _values[diagram]


def _looped(diagram: Diagram) -> int | None:
    """A symmetric tensor that is contracted with itself."""
    return next((n for n, x in enumerate(diagram) if x.kind == SYMMETRIC and len(set(x.legs)) < len(x.legs)), None)


def _reduced(diagram: Diagram) -> Polynomial:
    ring, traces = shortest_ring(diagram), [n for n, node in enumerate(diagram) if node.kind == TRACE]
    if ring and (len(ring) == 3 or not traces):
        sign, opened = rules.ring_as_trace(diagram, ring)
        return _symmetrised(opened, len(opened) - 1) * sign
    if pair := rules.nearest_pair(diagram):
        return _brought_together(diagram, *pair)
    if traces:
        return _symmetrised(diagram, min(traces, key=lambda n: len(diagram[n].legs)))
    if (n := _looped(diagram)) is not None:
        twice = next(leg for leg in diagram[n].legs if diagram[n].legs.count(leg) == 2)
        return _casimir_removed(diagram, n, (twice, twice), _symbol(f"C{diagram[n].rep}"), without(diagram, n))
    if any(node.kind == F for node in diagram):
        _solve_forests(diagram)
        return _values[diagram]
    return _without_cubic_casimir(diagram) or _named(diagram)


def _named(diagram: Diagram) -> Polynomial:
    contractions[name := contraction_name(diagram)] = diagram
    return _symbol(name)


def _brought_together(diagram: Diagram, n: int, start: int, gap: int) -> Polynomial:
    """Commute two related generators of a trace until they meet: equations (37) to (41)."""
    rest, trace = without(diagram, n), diagram[n]
    trace, commutators = rules.commuted(rest, trace.on(*trace.legs[start:], *trace.legs[:start]), range(gap - 1))
    legs = trace.legs[gap - 1 :] + trace.legs[: gap - 1]
    if legs[0] == legs[1]:
        return _symbol(f"C{trace.rep}") * value((*rest, trace.on(*legs[2:]))) + _total(commutators)
    # Against a structure constant, the product of the two is half their commutator.
    _, ((_, commutator),) = rules.commuted(rest, trace.on(*legs), [0])
    return _total([(Fraction(1, 2), commutator), *commutators])


def _symmetrised(diagram: Diagram, n: int) -> Polynomial:
    """Bring the trace into one order for all diagrams that symmetrise alike, so that the long expansion is shared."""
    rest, trace = without(diagram, n), diagram[n]
    if len(trace.legs) <= 4:
        return _total(rules.symmetrised(rest, trace))
    numbers = canonical((*rest, Node(SYMMETRIC, trace.rep, trace.legs)))[2]
    rotations = [trace.legs[k:] + trace.legs[:k] for k in range(len(trace.legs))]
    swaps, legs = min(
        ((rules.sorting_swaps([numbers[leg] for leg in legs]), legs) for legs in rotations), key=lambda x: len(x[0])
    )
    trace, commutators = rules.commuted(rest, trace.on(*legs), swaps)
    form, sign, renumbered = canonical((*rest, trace))
    place = next(
        m
        for m, node in enumerate(form)
        if node.kind == TRACE and set(node.legs) == {renumbered[leg] for leg in legs} and node.rep == trace.rep
    )
    return (_expanded(form, place) * sign if sign else _ZERO) + _total(commutators)


@cache
def _expanded(diagram: Diagram, n: int) -> Polynomial:
    return _total(rules.symmetrised(without(diagram, n), diagram[n]))


def _casimir_removed(diagram: Diagram, n: int, own: tuple[int, ...], casimir: Polynomial, rest: Diagram) -> Polynomial:
    """A symmetric tensor, some of whose legs make a Casimir operator. Side by side in a trace, they are a number."""
    tensor = diagram[n]
    others = tuple(leg for leg in tensor.legs if leg not in own)
    lower = islice(rules.symmetrised(without(diagram, n), Node(TRACE, tensor.rep, others + own)), 1, None)
    return casimir * value((*rest, Node(TRACE, tensor.rep, others))) - _total(lower)


def _without_cubic_casimir(diagram: Diagram) -> Polynomial | None:
    """Equations (146) and (147), which remove d633 and d743."""
    joints = ends(diagram)
    for m, cubic in enumerate(diagram):
        hosts = {sum(joints[leg]) - m for leg in cubic.legs}
        if len(cubic.legs) == 3 and len(hosts) == 1 and len(diagram) > 2:
            host = diagram[n := hosts.pop()]
            casimir = value((cubic, host.on(*cubic.legs))) * _symbol(f"N{host.rep}", -1)
            return _casimir_removed(diagram, n, cubic.legs, casimir, without(diagram, m, n))
    return None


def _solve_forests(start: Diagram) -> None:
    """Find the values of all forests that the invariance relations tie to this one. Any left free get names."""
    unknowns, seen = [start], set()
    rows: list[tuple[dict[Diagram, Fraction], list[Diagram]]] = []
    for diagram in unknowns:
        for relation in rules.invariance_relations(diagram):
            row: dict[Diagram, Fraction] = {}
            simpler, forms = [], []
            for term in relation:
                if not vanishes(term):
                    form, sign, _ = canonical(term)
                    forms.append(form)
                    if cut(form) or shortest_ring(form) or _looped(form) is not None:
                        simpler.append(term)
                    else:
                        row[form] = row.get(form, Fraction(0)) + sign
                        unknowns += [form] * (sign != 0 and form not in unknowns)
            if (key := (tuple(sorted(forms)), tuple(sorted(row.items())))) not in seen:
                seen.add(key)
                rows.append((row, simpler))
    solved: dict[Diagram, tuple[dict[Diagram, Fraction], Polynomial]] = {}
    # The cheapest relations first, in an order that does not depend on where the search began.
    for row, simpler in sorted(rows, key=lambda entry: (len(entry[1]), sorted(entry[0].items()))):
        used = []
        for pivot, (other, _) in solved.items():
            if factor := row.get(pivot):
                row = {x: row.get(x, Fraction(0)) - factor * other.get(x, 0) for x in row.keys() | other.keys()}
                used.append((pivot, factor))
        if row := {form: factor for form, factor in row.items() if factor}:
            known = _total((-1, term) for term in simpler) - sum((solved[x][1] * factor for x, factor in used), _ZERO)
            lead = row[pivot := max(row)]
            solved[pivot] = ({form: factor / lead for form, factor in row.items()}, known / lead)
    _values.update({form: _named(form) for form in unknowns if form not in solved})
    for pivot, (row, known) in reversed(solved.items()):
        _values[pivot] = known - sum((_values[form] * factor for form, factor in row.items() if form != pivot), _ZERO)


def _weight(name: str) -> tuple[int, int, int]:
    """Of two contractions, the heavier is the one to eliminate."""
    diagram = contractions[name]
    adjoint = [len(node.legs) for node in diagram if node.rep == "A"]
    return sum(len(node.legs) for node in diagram), sum(node.kind == F for node in diagram), max(adjoint, default=0)


def _identities(diagram: Diagram) -> Iterator[Polynomial]:
    """Polynomials that vanish: write the adjoint tensors as rings again, and reduce the result in other ways."""
    rings = tuple(node for node in diagram if node.rep != "A")
    for node in diagram:
        rings += rules.trace_as_ring(node.legs, fresh_leg(diagram + rings)) if node.rep == "A" else ()
    nearby = [canonical(rings)[0]]
    for current in islice(nearby, _MOST_NEARBY):
        for relation in rules.invariance_relations(current):
            yield _total((1, term) for term in relation)
            forms = [canonical(term)[0] for term in relation if _by_shortcut(term) is None]
            nearby += [form for form in dict.fromkeys(forms) if form not in nearby and len(shortest_ring(form)) != 3]
        for ring in chordless_rings(current):
            if len(ring) <= 7:
                sign, opened = rules.ring_as_trace(current, ring)
                yield _symmetrised(opened, len(opened) - 1) * sign - value(current)


@cache
def _eliminated(name: str) -> Polynomial:
    """A contraction in lighter ones, by the identities that are equations (118), (119) and (139) of the paper."""
    diagram = contractions.get(name, ())
    tensors = [node for node in diagram if node.kind != F]
    adjoint = [len(node.legs) for node in tensors if node.rep == "A"]
    cubic = any(len(node.legs) == 3 for node in tensors) and 4 in adjoint
    if vertices(diagram) <= 14 and (cubic or adjoint == [6, 6] or (len(adjoint) > 1 and len(tensors) < len(diagram))):
        for identity in _identities(diagram):
            others = [other for other in identity.symbols if other != name and other in contractions]
            if (factor := identity.coefficient(name)) and all(_weight(other) < _weight(name) for other in others):
                return simplified(_symbol(name) - identity / factor)
    return _symbol(name)


def simplified(polynomial: Polynomial) -> Polynomial:
    result: Polynomial = polynomial.evaluated(_eliminated, _ONE)
    return result
