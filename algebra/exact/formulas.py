"""Rational functions of N, exact and factorised."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property, lru_cache
from math import gcd
from typing import TYPE_CHECKING

from lietables.algebra.exact.polynomials import Polynomial, product_text, read_arithmetic, sum_text, typeset_powers
from lietables.algebra.notation.printing import Printer

if TYPE_CHECKING:
    from flint import fmpq, fmpq_poly


def _printing_order(entry: tuple[fmpq_poly, int]) -> tuple[bool, int, int, list[fmpq]]:
    """N itself first, then by degree; and N + 2 before 2N - 1."""
    factor, _ = entry
    slope = int(factor.numer()[1]) if factor.degree() == 1 else 0
    return factor[0] != 0, factor.degree(), slope, factor.coeffs()


@lru_cache(maxsize=2000)
def _polynomial(coefficients: tuple[int, ...]) -> Polynomial:
    """The polynomial in N with these coefficients, from the constant up."""
    return Polynomial.of((["N"] * degree, value) for degree, value in enumerate(coefficients))


@lru_cache(maxsize=2000)
def _factor_text(polynomial: Polynomial, markup: str) -> str:
    """The terms of a long sum have few distinct factors, so each is typeset once."""
    ((text, _),) = typeset_powers([(polynomial, 1)], markup)
    return text


def powers_text(constant: Fraction, factors: list[tuple[Polynomial, int]], markup: str) -> str:
    """A constant times powers of polynomials. One that stands alone needs no brackets."""
    if constant == 1 and [power for _, power in factors] == [1]:
        return factors[0][0].text(markup)
    if not constant:
        return "0"
    powers = [(_factor_text(polynomial, markup), power) for polynomial, power in factors]
    return sum_text([product_text(constant, powers, markup)], markup)


class Formula:
    """A quotient of two polynomials in N, in lowest terms. It holds for every N of its family from `from_n` on."""

    def __init__(
        self, numerator: fmpq_poly | list[int] | int, denominator: fmpq_poly | list[int] | int = 1, from_n: int = 1
    ) -> None:
        from flint import fmpq_poly

        numerator = fmpq_poly(numerator)
        denominator = fmpq_poly(denominator)
        common = numerator.gcd(denominator) * denominator.coeffs()[-1]
        self.numerator = numerator // common
        self.denominator = denominator // common
        self.from_n = from_n

    @classmethod
    def of(cls, polynomial: Polynomial) -> Formula:
        """A polynomial whose one symbol is N, with any integer powers."""
        formula: Formula = polynomial.evaluated(lambda _: cls([0, 1]), cls(1))
        return formula

    @classmethod
    def read(cls, text: str) -> Formula:
        """The inverse of printing. The text is parsed, never run."""
        formula: Formula = read_arithmetic(text, lambda _: cls([0, 1]), cls(1))
        return formula

    def __add__(self, other: Formula) -> Formula:
        numerator = self.numerator * other.denominator + other.numerator * self.denominator
        return Formula(numerator, self.denominator * other.denominator, max(self.from_n, other.from_n))

    def __mul__(self, other: Formula | Fraction | int) -> Formula:
        from_n = max(self.from_n, other.from_n) if isinstance(other, Formula) else self.from_n
        return Formula(self.numerator * other.numerator, self.denominator * other.denominator, from_n)

    def __pow__(self, exponent: int) -> Formula:
        if exponent >= 0:
            return Formula(self.numerator**exponent, self.denominator**exponent, self.from_n)
        if not self:
            raise ZeroDivisionError
        # Where the divisor vanishes nothing holds, even if its factor cancels later.
        zeros = [int(root.p) for root, _ in self.numerator.roots() if root.q == 1]
        from_n = max([self.from_n, *(zero + 1 for zero in zeros)])
        return Formula(self.denominator**-exponent, self.numerator**-exponent, from_n)

    def __sub__(self, other: Formula) -> Formula:
        return self + other * -1

    def __truediv__(self, other: Formula) -> Formula:
        return self * other**-1

    def holding_from(self, n: int) -> Formula:
        """The same formula with another bound."""
        return Formula(self.numerator, self.denominator, n)

    def substituted(self, scale: int, shift: int) -> Formula:
        """The formula with scale N + shift in the place of N."""
        inner = Formula([shift, scale]).numerator
        return Formula(self.numerator(inner), self.denominator(inner))

    def __reduce__(self) -> tuple[type[Formula], tuple[object, ...]]:
        """flint's polynomials cannot be pickled, so their coefficients are, as integers."""
        above = self.numerator.numer() * self.denominator.denom()
        below = self.denominator.numer() * self.numerator.denom()
        return Formula, (list(map(int, above.coeffs())), list(map(int, below.coeffs())), self.from_n)

    def __bool__(self) -> bool:
        return not self.numerator.is_zero()

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Formula):
            return NotImplemented
        return bool(self.numerator == other.numerator and self.denominator == other.denominator)

    def __hash__(self) -> int:
        return hash((str(self.numerator), str(self.denominator)))

    def at(self, n: int) -> Fraction:
        """The value at N = n."""
        return Fraction(str(self.numerator(n) / self.denominator(n)))

    def factors(self) -> tuple[Fraction, list[tuple[Polynomial, int]]]:
        """A constant, and the irreducible factors with their powers. Each factor has integer coefficients."""
        if not self:
            return Fraction(0), []
        constant = Fraction(1)
        found = []
        for part, sign in ((self.numerator, 1), (self.denominator, -1)):
            unit, factors = part.factor()
            constant *= Fraction(str(unit)) ** sign
            for factor, power in sorted(factors, key=_printing_order):
                constant /= Fraction(int(factor.denom())) ** (sign * power)
                found.append((_polynomial(tuple(map(int, factor.numer().coeffs()))), sign * power))
        return constant, found

    def typeset(self, printer: Printer) -> str:
        """The factorised formula in the printer's markup."""
        constant, factors = self.factors()
        return powers_text(constant, factors, printer.markup)

    def __repr__(self) -> str:
        return self.typeset(Printer())

    def _repr_latex_(self) -> str:
        return f"${self.typeset(Printer('latex'))}$"


class LinearFactors(Formula):
    """The product of `scale` N + shift over the `shifts`, divided by `divisor`, as every dimension is.

    It is printed from these, and multiplied out only for arithmetic.
    """

    def __init__(self, shifts: Sequence[int], divisor: int, scale: int = 1, from_n: int = 1) -> None:
        self.shifts = shifts
        self.divisor = divisor
        self.scale = scale
        self.from_n = from_n

    def __reduce__(self) -> tuple[type[Formula], tuple[object, ...]]:
        return LinearFactors, (self.shifts, self.divisor, self.scale, self.from_n)

    @cached_property
    def numerator(self) -> fmpq_poly:  # type: ignore[override]  # it is never assigned
        """The polynomial, multiplied out."""
        product = self.denominator / self.divisor
        for shift in self.shifts:
            product = product.left_shift(1) * self.scale + product * shift
        return product

    @cached_property
    def denominator(self) -> fmpq_poly:  # type: ignore[override]
        """The polynomial 1."""
        return Formula(1).denominator

    def holding_from(self, n: int) -> Formula:
        """The same formula with another bound."""
        return LinearFactors(self.shifts, self.divisor, self.scale, n)

    def substituted(self, scale: int, shift: int) -> Formula:
        """The formula with scale N + shift in the place of N."""
        return LinearFactors([own + self.scale * shift for own in self.shifts], self.divisor, self.scale * scale)

    def factors(self) -> tuple[Fraction, list[tuple[Polynomial, int]]]:
        """A constant, and the factors with their powers, in the order of any `Formula`."""
        constant = 1
        powers = {}
        for shift, power in Counter(self.shifts).items():
            common = gcd(shift, self.scale)
            constant *= common**power
            powers[shift != 0, self.scale // common, shift // common] = power
        found = [(_polynomial((shift, slope)), power) for (_, slope, shift), power in sorted(powers.items())]
        return Fraction(constant, self.divisor), found
