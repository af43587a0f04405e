"""Equations that are linear in the products t_k t_l* of complex unknowns, solved in square roots where that is easy.

The sizes of the unknowns are found first, and then their phases one by one. Whatever is returned solves the equations
exactly, but a solution may be missed.
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from typing import NamedTuple

from lietables.algebra.exact.rational import Rational, RationalPolynomial, polynomial_variables, rational
from lietables.algebra.exact.surds import Number, Surd, as_rational, conjugate, square_root
from lietables.algebra.states import sparse
from lietables.algebra.states.sparse import Key, Pair, Sparse

_NONE = -1
_MOST_FREE_SIZES = 2
_MOST_GUESSES = 300


class Monomial(NamedTuple):
    """t_plain times the conjugate of t_starred; either may be absent. They are eliminated in the order of `stage`."""

    stage: int
    plain: int
    starred: int

    @property
    def unknowns(self) -> list[int]:
        """The one or two that are present."""
        return [unknown for unknown in (self.plain, self.starred) if unknown != _NONE]


_MIXED, _LINEAR, _SIZE, _CONSTANT = range(4)
_ONE = Monomial(_CONSTANT, _NONE, _NONE)


def _monomial(plain: int, starred: int) -> Monomial:
    if plain == starred:
        return _ONE if plain == _NONE else Monomial(_SIZE, plain, starred)
    return Monomial(_LINEAR if _NONE in (plain, starred) else _MIXED, plain, starred)


def _squared(number: Number) -> Number:
    return number * conjugate(number)


def _rational_roots(polynomials: Sequence[RationalPolynomial], count: int) -> Iterator[list[Rational]]:
    """The rational zeros that polynomials in the first `count` variables have in common, if they are isolated."""
    polynomials = [polynomial for polynomial in polynomials if polynomial]
    if not count:
        if not polynomials:
            yield []
        return
    last = count - 1
    holding = [polynomial for polynomial in polynomials if polynomial.degrees()[last]]
    if not holding:
        return
    eliminated = [polynomial for polynomial in polynomials if polynomial not in holding]
    eliminated += [holding[0].resultant(other, last) for other in holding[1:]]
    for values in _rational_roots(eliminated, last):
        remaining = [polynomial.subs(dict(enumerate(values))) for polynomial in holding]
        _, factors = next(filter(None, remaining), remaining[0]).factor()
        for factor, _ in factors:
            if factor.total_degree() == 1:
                slope, *constant = factor.coeffs()
                root = -sum(constant) / slope
                if not any(polynomial.subs({last: root}) for polynomial in remaining):
                    yield [*values, root]


def _sizes(equations: Sequence[Sparse[Monomial]], unknowns: Sequence[int]) -> Iterator[dict[int, Rational]]:
    """Candidates for each |t_k|². Where the equations leave some free, the moduli of those with two terms fix them."""
    linear = {min(equation).plain: equation for equation in equations if min(equation).stage == _SIZE}
    free = [unknown for unknown in unknowns if unknown not in linear]
    is_rational = not any(isinstance(entry, Surd) for equation in linear.values() for entry in equation.values())
    if len(free) > _MOST_FREE_SIZES or not is_rational:
        return
    variables = polynomial_variables(_MOST_FREE_SIZES)
    one = variables[0] ** 0
    sizes = dict(zip(free, variables, strict=False)) | {_NONE: one}
    for unknown, equation in linear.items():
        others = [as_rational(entry) * sizes[key.plain] for key, entry in equation.items() if key.plain != unknown]
        sizes[unknown] = -sum(others, 0 * one)
    conditions = []
    for equation in equations:
        squares = list(map(_squared, equation.values()))
        if len(equation) == 2 and min(equation).stage == _MIXED and not any(isinstance(x, Surd) for x in squares):
            first, second = (sizes[key.plain] * sizes[key.starred] for key in equation)
            conditions.append(as_rational(squares[0]) * first - as_rational(squares[1]) * second)
    for values in _rational_roots(conditions, len(free)):
        padded = values + [rational(0)] * (len(variables) - len(values))
        found = {unknown: sizes[unknown](*padded) for unknown in unknowns}
        if min(found.values()) > 0:
            yield found


def _substituted(
    equations: Sequence[Sparse[Monomial]], sizes: Mapping[int, Rational], chosen: Sparse[int]
) -> list[Sparse[Monomial]]:
    """The equations that remain, reduced."""
    one = rational(1)
    rows = []
    for equation in equations:
        terms: list[tuple[Number, Sparse[Monomial]]] = []
        for (stage, plain, starred), entry in equation.items():
            if stage == _SIZE:
                terms.append((entry, {_ONE: sizes[plain]}))
                continue
            known = chosen.get(plain, one) * conjugate(chosen.get(starred, one))
            rest = _monomial(_NONE if plain in chosen else plain, _NONE if starred in chosen else starred)
            terms.append((entry, {rest: known}))
        rows.append(sparse.combined(terms))
    return list(sparse.echelon(rows).values())


def _forced(equation: Sparse[Monomial], sizes: Mapping[int, Rational]) -> list[Sparse[int]] | None:
    """The values that an equation allows one unknown, if it has that alone or closes a triangle of known sides."""
    keys = sorted(equation.keys() - {_ONE})
    if _ONE not in equation or len(keys) > 2 or keys[-1].stage != _LINEAR:
        return None
    key = keys[-1]
    (unknown,) = key.unknowns
    total = -equation[_ONE]
    terms = [total]
    if len(keys) == 2:
        own = _squared(equation[key]) * sizes[unknown]
        other = _squared(equation[keys[0]])
        for factor in keys[0].unknowns:
            other *= sizes[factor]
        along = (_squared(total) + own - other) / 2
        across = along * along - own * _squared(total)
        if isinstance(across, Surd) or across > 0:
            return []
        offsets = [square_root(across), -square_root(across)] if across else [rational(0)]
        terms = [(along + offset) / conjugate(total) for offset in offsets]
    values = [term / equation[key] for term in terms]
    if key.plain == _NONE:
        values = list(map(conjugate, values))
    return [{unknown: value} for value in values if _squared(value) == sizes[unknown]]


def _free_phases(equations: Sequence[Sparse[Monomial]], unknowns: Sequence[int]) -> set[int]:
    """The unknowns that some symmetry of the equations rotates, so that any phase will do for one of them."""
    charges: dict[int, Sparse[tuple[int, Monomial]]] = {unknown: {} for unknown in unknowns}
    for number, equation in enumerate(equations):
        first, *others = equation
        for other in others:
            for unknown, sign in ((first.plain, 1), (first.starred, -1), (other.plain, -1), (other.starred, 1)):
                if unknown != _NONE:
                    sparse.add_to(charges[unknown], sign, sparse.unit((number, other)))
    return {unknown for symmetry in sparse.kernel(charges) for unknown in symmetry}


def _next_values(
    equations: Sequence[Sparse[Monomial]], sizes: Mapping[int, Rational], chosen: Sparse[int]
) -> list[Sparse[int]]:
    """The values to try for one more unknown."""
    for equation in equations:
        values = _forced(equation, sizes)
        if values is not None:
            return values
    unknowns = [unknown for unknown in sizes if unknown not in chosen]
    if free := _free_phases(equations, unknowns):
        return [{min(free): square_root(sizes[min(free)])}]
    size = sizes[unknowns[0]]
    return [{unknowns[0]: sign * square_root(square)} for square in (size, -size) for sign in (1, -1)]


def _attempts(
    equations: Sequence[Sparse[Monomial]], sizes: Mapping[int, Rational], chosen: Sparse[int]
) -> Iterator[Sparse[int] | None]:
    """Depth first: each solution, and None for each dead end."""
    remaining = _substituted(equations, sizes, chosen)
    if any(min(equation) == _ONE for equation in remaining):
        yield None
    elif len(chosen) == len(sizes):
        yield chosen
    else:
        for value in _next_values(remaining, sizes, chosen):
            yield from _attempts(remaining, sizes, chosen | value)


def solve(columns: Mapping[Pair, Sparse[Key]], goal: Sparse[Key]) -> Sparse[int] | None:
    """Numbers t_k, none of them zero, with Σ t_k t_l* columns[k, l] = goal; or None if none are found.

    >>> solve({(0, 0): {"a": 1}, (1, 1): {"b": 1}, (0, 1): {"c": 1}, (1, 0): {"c": 1}}, {"a": 1, "b": 1, "c": 1})
    {0: 1, 1: 1/2 + i*sqrt(3/4)}
    """
    terms = {_monomial(*pair): column for pair, column in columns.items()}
    terms[_ONE] = sparse.combined([(-1, goal)])
    equations = list(sparse.echelon(sparse.transposed(terms).values()).values())
    if any(len(equation) == 1 for equation in equations):
        return None
    unknowns = sorted({plain for plain, _ in columns})
    for sizes in _sizes(equations, unknowns):
        for attempt in islice(_attempts(equations, sizes, {}), _MOST_GUESSES):
            if attempt:
                return attempt
    return None
