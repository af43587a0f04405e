"""Signed square roots of rationals."""

from __future__ import annotations

from decimal import MAX_EMAX, MIN_EMIN, Context
from fractions import Fraction
from math import isqrt, sqrt
from typing import TYPE_CHECKING, NamedTuple

from lietables.algebra.notation.printing import Printer

if TYPE_CHECKING:
    from lietables.algebra.exact.rational import Rational

_TEXT = Printer()
_DECIMAL_DIGITS = 12


class Root(NamedTuple):
    """sign(numerator) sqrt(|numerator|/denominator), in lowest terms.

    >>> Root(-1, 3), Root(4, 9), float(Root(1, 4))
    (-sqrt(1/3), 2/3, 0.5)
    """

    numerator: int
    denominator: int

    @classmethod
    def of(cls, factor: Rational | Fraction | int, radicand: Rational | Fraction | int | int) -> Root:
        """factor sqrt(radicand), from rationals."""
        size = -factor if factor < 0 else factor
        square = factor * size * radicand  # type: ignore[operator]  # the two kinds of fraction are never mixed
        return cls(int(square.numerator), int(square.denominator))

    @property
    def signed_square(self) -> Fraction:
        """The square of the number, with the number's sign."""
        return Fraction(self.numerator, self.denominator)

    @property
    def signed_square_text(self) -> str:
        """`signed_square` as text, without the cost of a `Fraction`."""
        return _ratio_text(self.numerator, self.denominator)

    @property
    def decimal_text(self) -> str:
        """The first digits, however small the number is."""
        wide = Context(prec=2 * _DECIMAL_DIGITS, Emin=MIN_EMIN, Emax=MAX_EMAX)
        size = wide.sqrt(wide.divide(abs(self.numerator), self.denominator))
        wide.prec = _DECIMAL_DIGITS
        return str(wide.minus(size) if self.numerator < 0 else wide.plus(size)).lower()

    def __float__(self) -> float:
        size = sqrt(abs(self.numerator) / self.denominator)
        return -size if self.numerator < 0 else size

    def magnitude_text(self, markup: str) -> str:
        """The absolute value in a markup of `Printer`, without a root sign if it is rational."""
        above = abs(self.numerator)
        below = self.denominator
        root_above = isqrt(above)
        root_below = isqrt(below)
        if root_above**2 == above and root_below**2 == below:
            return _ratio_text(root_above, root_below)
        text = _ratio_text(above, below)
        if markup == "text":
            return f"sqrt({text})"
        if markup == "html":
            return f'√<span class="root">{text}</span>'
        return rf"\sqrt{{{text}}}"

    def typeset(self, printer: Printer) -> str:
        """The number in this printer's markup."""
        text = self.magnitude_text(printer.markup)
        return minus_sign(printer) + text if self.numerator < 0 else text

    def __repr__(self) -> str:
        return self.typeset(_TEXT)

    def _repr_latex_(self) -> str:
        return f"${self.typeset(Printer('latex'))}$"


class RootSum(NamedTuple):
    """A number that is no single root: the sum of the `real` roots, plus i times that of the `imaginary` ones.

    >>> RootSum((Root(1, 4),), (Root(-3, 4),))
    1/2 - i*sqrt(3/4)
    """

    real: tuple[Root, ...]
    imaginary: tuple[Root, ...] = ()

    @property
    def signed_square_text(self) -> None:
        """Only a `Root` has a signed square."""
        return None

    def __complex__(self) -> complex:
        return complex(sum(map(float, self.real)), sum(map(float, self.imaginary)))

    def signed_parts(self, printer: Printer) -> list[tuple[bool, str]]:
        """For each term, whether it is negative, and its absolute value."""
        parts = [(root.numerator < 0, root.magnitude_text(printer.markup)) for root in self.real]
        for root in self.imaginary:
            size = root.magnitude_text(printer.markup)
            times = printer.symbol("outer")
            parts.append((root.numerator < 0, "i" if size == "1" else f"i{times}{size}"))
        return parts

    def typeset(self, printer: Printer) -> str:
        """The number in this printer's markup."""
        minus = minus_sign(printer)
        (is_negative, text), *others = self.signed_parts(printer)
        words = [minus + text if is_negative else text]
        for is_negative, text in others:
            words += [minus if is_negative else "+", text]
        return " ".join(words)

    def __repr__(self) -> str:
        return self.typeset(_TEXT)

    def _repr_latex_(self) -> str:
        return f"${self.typeset(Printer('latex'))}$"


Exact = Root | RootSum


def approximate(value: Exact) -> float | complex:
    """The nearest float, which is complex only if it must be."""
    if isinstance(value, Root):
        return float(value)
    return complex(value) if value.imaginary else complex(value).real


def times_sign(value: Exact, sign: int) -> Exact:
    """The number times 1 or -1."""
    if isinstance(value, Root):
        return Root(sign * value.numerator, value.denominator)
    return RootSum(*(tuple(Root(sign * root.numerator, root.denominator) for root in roots) for roots in value))


def read_exact(text: str) -> Exact:
    """The inverse of `str`.

    >>> read_exact("1/2 - i*sqrt(3/4)").imaginary
    (-sqrt(3/4),)
    """
    real = []
    imaginary = []
    for term in text.replace(" - ", " + -").split(" + "):
        size = term.removeprefix("-").removeprefix("i").removeprefix("*") or "1"
        square = Fraction(size[5:-1]) if size.startswith("sqrt") else Fraction(size) ** 2
        root = Root(-square.numerator if term.startswith("-") else square.numerator, square.denominator)
        if "i" in term:
            imaginary.append(root)
        else:
            real.append(root)
    if len(real) == 1 and not imaginary:
        return real[0]
    return RootSum(tuple(real), tuple(imaginary))


def minus_sign(printer: Printer) -> str:
    """The sign of a negative number, which HTML does not write as a hyphen."""
    return printer.number(-1)[0]


def _ratio_text(above: int, below: int) -> str:
    return f"{above}/{below}" if below > 1 else str(above)
