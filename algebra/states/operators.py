"""Sparse operators on an irrep, in its orthogonal basis, and the generator of each root."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import TypeVar, overload

from lietables.algebra.arrays import Vector
from lietables.algebra.core.algebra import Algebra
from lietables.algebra.exact.rational import Rational, nonzero_entries, rational, totals
from lietables.algebra.exact.surds import Number, number_totals
from lietables.algebra.states.basis import Basis

# For each state, the components of its image.
Operator = dict[int, dict[int, Rational]]
Entry = TypeVar("Entry", bound=Number)


def _blank() -> Operator:
    return defaultdict(totals)


def _without_zeros(operator: dict[int, dict[int, Entry]]) -> dict[int, dict[int, Entry]]:
    found = {}
    for state, images in operator.items():
        kept = {image: entry for image, entry in images.items() if entry}
        if kept:
            found[state] = kept
    return found


@overload
def combination(*terms: tuple[Rational | int, Operator]) -> Operator: ...


@overload
def combination(*terms: tuple[Number, Operator]) -> dict[int, dict[int, Number]]: ...


def combination(*terms: tuple[Number | int, Operator]) -> Mapping[int, Mapping[int, Number]]:
    """The sum of these factors times operators."""
    total: dict[int, dict[int, Number]] = defaultdict(number_totals)
    for factor, operator in terms:
        for state, images in operator.items():
            for image, entry in images.items():
                total[state][image] += factor * entry
    return _without_zeros(total)


def commutator(a: Operator, b: Operator) -> Operator:
    """ab - ba."""
    total = _blank()
    for sign, first, second in ((1, b, a), (-1, a, b)):
        for state, images in first.items():
            for middle, inner in images.items():
                if middle in second:
                    for image, outer in second[middle].items():
                        total[state][image] += sign * inner * outer
    return _without_zeros(total)


def adjoint(basis: Basis, operator: Operator) -> Operator:
    """The operator whose matrix in the orthonormal basis is the transpose."""
    found: Operator = defaultdict(dict)
    for state, images in operator.items():
        for image, entry in images.items():
            found[image][state] = entry * basis.norm(image) / basis.norm(state)
    return dict(found)


def cartan_operator(basis: Basis, coroots: Sequence[Rational]) -> Operator:
    """The combination of the simple coroots with these coefficients."""
    terms = [(node, share) for node, share in enumerate(coroots) if share]
    found = {}
    for position, state in enumerate(basis.states):
        value = sum(share * state.weight[node] for node, share in terms if state.weight[node])
        if value:
            found[position] = {position: value}
    return found


def _simple_raising(basis: Basis, node: int) -> Operator:
    found: Operator = defaultdict(dict)
    for weight, start in basis.offsets.items():
        raising = basis.space(weight).raising
        if node in raising:
            start_above = basis.offsets[basis.above(weight, node)]
            for row, column, entry in nonzero_entries(raising[node]):
                found[start + row][start_above + column] = entry
    return dict(found)


@lru_cache(maxsize=4)
def _positive_roots(algebra: Algebra) -> set[Vector]:
    found = set()
    for kind, span in zip(algebra.factors, algebra.lattice.spans, strict=True):
        before = (0,) * span.start
        after = (0,) * (algebra.semisimple_rank - span.stop)
        found |= {before + root + after for root in Algebra([kind]).positive_roots}
    return found


@lru_cache(maxsize=1024)
def root_operator(basis: Basis, root: Vector) -> Operator:
    """The generator e_α of any root, with [e_α, e_-α] its coroot and e_-α its adjoint."""
    positive = _positive_roots(basis.irrep.algebra)
    if root not in positive:
        return adjoint(basis, root_operator(basis, tuple(-digit for digit in root)))
    if root in basis.roots:
        return _simple_raising(basis, basis.roots.index(root))
    node = next(node for node in range(len(root)) if basis.below(root, node) in positive)
    rest = basis.below(root, node)
    # [e_i, e_β] is e_α times the number of roots β, β - α_i, and so on.
    string_length = 1
    lower = basis.below(rest, node)
    while lower in positive:
        string_length += 1
        lower = basis.below(lower, node)
    bracket = commutator(root_operator(basis, basis.roots[node]), root_operator(basis, rest))
    return combination((rational(1, string_length), bracket))
