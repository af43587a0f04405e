"""Exact arithmetic on sums of square roots, which the generators of a special subalgebra bring in.

A `Number` is a rational or a `Surd`. Each operation gives a plain rational where it can, so that work which needs no
roots never pays for them.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache
from math import gcd
from typing import TypeAlias, cast

from lietables.algebra.errors import CheckError
from lietables.algebra.exact.radicals import Exact, Root, RootSum
from lietables.algebra.exact.rational import Key, Rational, prime_factors, rational, totals

Number: TypeAlias = "Rational | Surd"


class Surd:
    """Σ q sqrt(d) over distinct squarefree integers d, not all 1. The root of a negative d is i sqrt(-d).

    >>> (square_root(2) + square_root(3)) * (square_root(2) - square_root(3))
    -1
    """

    __slots__ = ("terms",)

    def __init__(self, terms: dict[int, Rational]) -> None:
        self.terms = terms

    def __repr__(self) -> str:
        return repr(exact(self))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Surd) and self.terms == other.terms

    def __hash__(self) -> int:
        return hash(frozenset(self.terms))

    def __neg__(self) -> Surd:
        return Surd({radicand: -share for radicand, share in self.terms.items()})

    def __add__(self, other: Number | int) -> Number:
        terms = dict(self.terms)
        for radicand, share in _terms(other).items():
            terms[radicand] = terms[radicand] + share if radicand in terms else share
        return _number(terms)

    __radd__ = __add__

    def __sub__(self, other: Number | int) -> Number:
        return self + -other

    def __rsub__(self, other: Number | int) -> Number:
        return -self + other

    def __mul__(self, other: Number | int) -> Number:
        terms: dict[int, Rational] = totals()
        for first, share in self.terms.items():
            for second, other_share in _terms(other).items():
                common = gcd(first, second)
                radicand = first * second // common**2
                if first < 0 and second < 0:
                    common = -common
                terms[radicand] += share * other_share * common
        return _number(terms)

    __rmul__ = __mul__

    def __truediv__(self, other: Number | int) -> Number:
        return self * inverse(other)

    def __rtruediv__(self, other: Number | int) -> Number:
        return other * inverse(self)


def _terms(number: Number | int) -> dict[int, Rational]:
    if isinstance(number, Surd):
        return number.terms
    return {1: rational(number) if isinstance(number, int) else number}


def _number(terms: dict[int, Rational]) -> Number:
    kept = {radicand: share for radicand, share in terms.items() if share}
    if kept.keys() - {1}:
        return Surd(kept)
    return kept[1] if kept else rational(0)


def total(numbers: Iterable[Number]) -> Number:
    """The sum, which is a `Number` even if there is no term."""
    found: Number = rational(0)
    for number in numbers:
        found += number
    return found


def number_totals() -> dict[Key, Number]:
    """A dictionary to add numbers up in."""
    return cast("dict[Key, Number]", totals())


def as_rational(number: Number) -> Rational:
    """A number that cannot be a surd, such as the squared norm of a vector of rationals."""
    if isinstance(number, Surd):
        raise CheckError(f"{number} should have been rational")
    return number


def conjugate(number: Number) -> Number:
    """The complex conjugate."""
    if not isinstance(number, Surd):
        return number
    return Surd({radicand: -share if radicand < 0 else share for radicand, share in number.terms.items()})


def real_and_imaginary(number: Number) -> tuple[Number, Number]:
    """The two real numbers x and y in x + iy."""
    terms = _terms(number).items()
    real = {radicand: share for radicand, share in terms if radicand > 0}
    imaginary = {-radicand: share for radicand, share in terms if radicand < 0}
    return _number(real), _number(imaginary)


def inverse(number: Number | int) -> Number:
    """1/number. Times its image with one root negated, a surd is free of that root."""
    if not isinstance(number, Surd):
        return rational(1) / number
    if min(number.terms) < 0:
        image = conjugate(number)
    else:
        prime = min(prime_factors(max(number.terms)))
        image = Surd({radicand: share if radicand % prime else -share for radicand, share in number.terms.items()})
    return image * inverse(number * image)


@lru_cache(maxsize=4096)
def _root_of_fraction(numerator: int, denominator: int) -> Number:
    outside = 1
    inside = -1 if numerator < 0 else 1
    for prime, power in prime_factors(abs(numerator) * denominator).items():
        outside *= prime ** (power // 2)
        inside *= prime ** (power % 2)
    return _number({inside: rational(outside, denominator)})


def square_root(square: Rational | int) -> Number:
    """The root of a rational that is not zero. That of a negative one is i times a positive number."""
    return _root_of_fraction(int(square.numerator), int(square.denominator))


def as_number(value: Exact) -> Number:
    """A result, in the form in which it can be added and multiplied."""
    if isinstance(value, RootSum):
        return total(map(as_number, value.real)) + square_root(-1) * total(map(as_number, value.imaginary))
    if not value.numerator:
        return rational(0)
    size = _root_of_fraction(abs(value.numerator), value.denominator)
    return size if value.numerator > 0 else -size


def exact(factor: Number, radicand: Rational | int = 1) -> Exact:
    """factor sqrt(radicand) as a result: one `Root` wherever it is one."""
    if not isinstance(factor, Surd):
        return Root.of(factor, radicand)
    real = []
    imaginary = []
    for inner in sorted(factor.terms, key=abs):
        root = Root.of(factor.terms[inner], abs(inner) * radicand)
        if inner > 0:
            real.append(root)
        else:
            imaginary.append(root)
    if len(real) == 1 and not imaginary:
        return real[0]
    return RootSum(tuple(real), tuple(imaginary))
