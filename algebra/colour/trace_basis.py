"""Products with open indices in the basis of traces and chains of a classical group."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from math import factorial
from typing import NamedTuple

from lietables.algebra import prices, work
from lietables.algebra.colour import rules as identities
from lietables.algebra.colour.diagrams import (
    ADJOINT,
    MARK,
    SYMMETRIC,
    TRACE,
    Diagram,
    fresh_leg,
    structures,
    without,
)
from lietables.algebra.colour.fierz import Completeness, Expansion, State, adjoint_expansion, in_traces
from lietables.algebra.colour.scalars import phase
from lietables.algebra.colour.tensors import CHAIN, DELTA, FORM, UNNAMED, Product, Scaled, TensorFactor, encoded, tidied
from lietables.algebra.colour.values import Formulas, Group, InvariantValues, as_expansion, family_name
from lietables.algebra.exact.polynomials import Polynomial


class End(NamedTuple):
    """An open matrix index."""

    name: str
    is_row: bool


def lettered(ends: list[End], family: str) -> dict[int, End]:
    """Negative letters for the ends, such that a chain is printed from its smaller letter to its larger."""
    ordered = sorted(ends) if family == "SO" else sorted(ends, key=lambda end: (not end.is_row, end.name))
    return dict(enumerate(ordered, start=-len(ordered)))


def as_product(
    rules: Completeness, letter: str, state: State, gluons: Mapping[int, str], ends: Mapping[int, End]
) -> Scaled:
    """A state as tensors of the irrep `letter`. A trace of two generators is a multiple of a delta."""
    scale = Fraction(1)
    factors = []
    for word in state:
        names = tuple(gluons[gluon] for gluon in word if gluon >= 0)
        if word[0] >= 0:
            if len(word) == 2:
                scale *= rules.dynkin_index
            factors.append(TensorFactor(DELTA if len(word) == 2 else TRACE, letter, names))
            continue
        first, last = ends[word[0]], ends[word[-1]]
        if rules.family == "Sp" and first.is_row == last.is_row:
            names = (*names, FORM) if first.is_row else (FORM, *names)
        if names:
            factors.append(TensorFactor(CHAIN, letter, names, (first.name, last.name)))
        elif (first.name, last.name) != UNNAMED:
            factors.append(TensorFactor(DELTA, "", (first.name, last.name)))
    sign, product = tidied(tuple(factors))
    return Scaled(Polynomial.constant(scale * sign), product)


class NoBasis(Exception):
    """The product has a tensor that traces in the defining irrep cannot express."""


class TraceBasis(NamedTuple):
    """The basis of one group. Its traces are in the irrep `letter`, for which `is_base` knows the other letters.

    `expansion` gives a symmetrised trace of any letter and order in these traces.
    """

    rules: Completeness
    letter: str
    is_base: Callable[[str], bool]
    is_adjoint: Callable[[str], bool]
    expansion: Callable[[str, int], Expansion]

    def _with_plain_traces(self, diagram: Diagram) -> list[identities.DiagramTerm]:
        """Ordered traces in the adjoint become rings, and those in other irreps are symmetrised."""
        marked = {node.legs[0] for node in diagram if node.kind == MARK and not node.rep.startswith("@")}
        for place, node in enumerate(diagram):
            if node.kind != TRACE or node.legs[0] in marked or self.is_base(node.rep):
                continue
            rest = without(diagram, place)
            if self.is_adjoint(node.rep):
                return self._with_plain_traces(rest + identities.trace_as_ring(node.legs, fresh_leg(diagram)))
            work.require(factorial(len(node.legs) - 1) * prices.SYMMETRISED_TRACE_TERM)
            terms = []
            for factor, symmetrised in identities.symmetrised(rest, node):
                terms += [
                    identities.DiagramTerm(factor * own, plain) for own, plain in self._with_plain_traces(symmetrised)
                ]
                work.require(len(terms) * prices.SYMMETRISED_TRACE_TERM)
            return terms
        return [identities.DiagramTerm(1, diagram)]

    def of(self, product: Product) -> list[Scaled]:
        """The product in this basis, with coefficients in N and I."""
        bare = tuple(factor for factor in product if factor.kind == DELTA or factor.indices == (FORM,))
        diagram = encoded([factor for factor in product if factor not in bare])
        if not all(self.is_base(factor.rep) for factor in product if factor.kind == CHAIN and factor.legs):
            raise NoBasis
        marks = {node.legs[0]: node.rep for node in diagram if node.kind == MARK}
        gluons = {leg: mark[1:] for leg, mark in marks.items() if mark[0] == "@"}
        # A J turns a row into a column, and a column into a row.
        by_leg = {leg: End(mark[1:], mark[0] in "[)") for leg, mark in marks.items() if leg not in gluons}
        ends = lettered(list(by_leg.values()), self.rules.family)
        letters = {end: letter for letter, end in ends.items()}
        terms = []
        for factor, plain in self._with_plain_traces(diagram):
            expansions = {
                place: self.expansion(node.rep, len(node.legs))
                for place, node in enumerate(plain)
                if node.kind == SYMMETRIC
            }
            states = in_traces(self.rules, plain, expansions, {leg: letters[end] for leg, end in by_leg.items()})
            for state, coefficient in states.items():
                scale, result = as_product(self.rules, self.letter, state, gluons, ends)
                coefficient *= scale * phase(-structures(diagram)) * factor
                terms.append(Scaled(coefficient, tidied(result + bare)[1]))
        return terms


def _basis_of_numbers(group: InvariantValues) -> TraceBasis | None:
    if not group.algebra.kind.is_classical:
        return None
    reference = group.ring.reference
    defining = group.usual(group.given.defining)
    letter = "R" if group.irreps["R"] in (defining, reference, reference.conjugate) else "V"
    base = group.irreps[letter]
    if base in (reference, reference.conjugate):
        family = family_name(group.algebra.kind)
    elif base == defining:
        family = family_name(group.given.kind)
    else:
        return None

    def is_base(letter: str) -> bool:
        return group.irreps.get(letter) == base

    def is_adjoint(letter: str) -> bool:
        return group.irreps.get(letter) == group.irreps[ADJOINT]

    def expansion(letter: str, order: int) -> Expansion:
        if base in (reference, reference.conjugate):
            polynomial = group.polynomial(letter, order)
            if "chi" not in polynomial.symbols:
                return as_expansion(polynomial * (1 if base == reference else (-1) ** order))
        if is_base(letter):
            return [(1, (order,))]
        if is_adjoint(letter):
            return adjoint_expansion(family, order)
        raise NoBasis

    return TraceBasis(Completeness(family, base.dynkin_index), letter, is_base, is_adjoint, expansion)


def trace_basis(group: Group) -> TraceBasis | None:
    """The basis of a classical group, in R if that is its defining irrep and otherwise in V."""
    if not isinstance(group, Formulas):
        return _basis_of_numbers(group)
    letter = "R" if group.is_defining("R") else "V"
    if not group.is_defining(letter):
        return None
    return TraceBasis(group.rules, letter, group.is_defining, group.is_adjoint, group.expansion)
