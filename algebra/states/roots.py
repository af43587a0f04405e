"""Signed square roots of rationals."""

from fractions import Fraction
from math import copysign, isqrt, sqrt
from typing import Any, NamedTuple

from lietables.algebra.notation.printing import Printer


class Root(NamedTuple):
    """sign(numerator) sqrt(|numerator|/denominator), in lowest terms.

    >>> Root(-1, 3), Root(4, 9), float(Root(1, 4))
    (-sqrt(1/3), 2/3, 0.5)
    """

    numerator: int
    denominator: int

    @classmethod
    def of(cls, factor: Any, radicand: Any) -> "Root":
        """factor sqrt(radicand), from fractions of Python or of flint."""
        square = factor * abs(factor) * radicand
        return cls(int(square.numerator), int(square.denominator))

    @property
    def signed_square(self) -> Fraction:
        return Fraction(self.numerator, self.denominator)

    def __float__(self) -> float:
        return copysign(sqrt(abs(self.numerator) / self.denominator), 1 if self.numerator >= 0 else -1)

    def magnitude_text(self, markup: str) -> str:
        above, below = abs(self.numerator), self.denominator
        rational = isqrt(above) ** 2 == above and isqrt(below) ** 2 == below
        above, below = (isqrt(above), isqrt(below)) if rational else (above, below)
        text = f"{above}/{below}" if below > 1 else str(above)
        if rational:
            return text
        return {"text": f"sqrt({text})", "html": f'√<span class="root">{text}</span>'}.get(markup, rf"\sqrt{{{text}}}")

    def typeset(self, printer: Printer) -> str:
        return printer.number(-1)[0] * (self.numerator < 0) + self.magnitude_text(printer.markup)

    def __repr__(self) -> str:
        return self.typeset(Printer())
