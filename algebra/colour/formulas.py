"""Rational functions of N, exact and factorised."""

from __future__ import annotations

from fractions import Fraction
from typing import Any

from lietables.algebra.notation.polynomials import Polynomial, factored_text, read_arithmetic
from lietables.algebra.notation.printing import Printer


class Formula:
    """A quotient of two of flint's polynomials in N."""

    def __init__(self, numerator: Any, denominator: Any = 1) -> None:
        from flint import fmpq_poly

        numerator, denominator = fmpq_poly(numerator), fmpq_poly(denominator)
        common = numerator.gcd(denominator) * denominator.coeffs()[-1]
        self.numerator, self.denominator = numerator // common, denominator // common

    @classmethod
    def of(cls, polynomial: Polynomial) -> Formula:
        formula: Formula = polynomial.evaluated(lambda _: cls([0, 1]), cls(1))
        return formula

    @classmethod
    def read(cls, text: str) -> Formula:
        """The inverse of printing. The text is parsed, never run."""
        formula: Formula = read_arithmetic(text, lambda _: cls([0, 1]), cls(1))
        return formula

    def __add__(self, other: Formula) -> Formula:
        return Formula(
            self.numerator * other.denominator + other.numerator * self.denominator,
            self.denominator * other.denominator,
        )

    def __mul__(self, other: Formula | Fraction | int) -> Formula:
        return Formula(self.numerator * other.numerator, self.denominator * other.denominator)

    def __pow__(self, exponent: int) -> Formula:
        above, below = (self.numerator, self.denominator)[:: 1 if exponent >= 0 else -1]
        return Formula(above ** abs(exponent), below ** abs(exponent))

    def __bool__(self) -> bool:
        return bool(self.numerator != 0)

    def at(self, n: int) -> Fraction:
        return Fraction(str(self.numerator(n) / self.denominator(n)))

    def factors(self) -> tuple[Fraction, list[tuple[Polynomial, int]]]:
        constant, found = Fraction(bool(self)), []
        for part, sign in ((self.numerator, 1), (self.denominator, -1)) if self else ():
            unit, factors = part.factor()
            constant *= Fraction(str(unit)) ** sign
            for factor, power in sorted(factors, key=lambda x: (x[0][0] != 0, x[0].degree(), x[0].coeffs())):
                constant /= Fraction(int(factor.denom())) ** (sign * power)
                found.append(
                    (Polynomial.of((["N"] * n, int(x)) for n, x in enumerate(factor.numer().coeffs())), sign * power)
                )
        return constant, found

    def typeset(self, printer: Printer) -> str:
        return factored_text(*self.factors(), printer.markup)

    def __repr__(self) -> str:
        return self.typeset(Printer())
