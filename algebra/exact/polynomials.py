"""Polynomials in named symbols, with rational coefficients and any integer exponents: arithmetic and notation."""

from __future__ import annotations

import ast
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from math import lcm
from typing import NamedTuple, Protocol, Self, TypeVar

from lietables.algebra.errors import InputError
from lietables.algebra.notation.printing import Printer

Monomial = tuple[tuple[str, int], ...]
Number = Fraction | int
# Something that is already typeset, and its exponent.
Power = tuple[str, int]

_POWER = {"text": "{}**{}", "form": "{}^{}", "html": "{}<sup>{}</sup>"}
_TIMES = {"text": "*", "form": "*", "html": "·"}
_LARGEST_EXPONENT = 200


class RingElement(Protocol):
    """What a polynomial can be evaluated at."""

    def __add__(self, other: Self, /) -> Self: ...

    def __mul__(self, other: Self | Number, /) -> Self: ...

    def __pow__(self, exponent: int, /) -> Self: ...


Element = TypeVar("Element", bound=RingElement)


class SignedText(NamedTuple):
    """A term of a sum, typeset without its sign."""

    negative: bool
    text: str


def _times(left: Monomial, right: Monomial) -> Monomial:
    if not left or not right:
        return left or right
    powers = dict(left)
    for name, power in right:
        powers[name] = powers.get(name, 0) + power
    return tuple(sorted([item for item in powers.items() if item[1]]))


def _natural(name: str) -> str:
    """Sorts t2 before t10, and CR before CA, as the paper has them."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(8), name).replace("A", "~")


def _order(monomial: Monomial) -> tuple[int, list[tuple[str, int]]]:
    """Terms with fewer contractions first, then by descending powers."""
    contractions = sum(len(name) * power for name, power in monomial if name.startswith("d"))
    powers = sorted((_natural(name), -power) for name, power in monomial)
    return contractions, [*powers, ("~", 0)]


def _symbol_parts(name: str) -> tuple[str, str, str]:
    """The letter, subscript and argument: I2R is T(R), d44RA is d_44(RA), t6 is t_6, and CR is C_R."""
    if match := re.fullmatch(r"I2([A-Z].*)", name):
        return "T", "", match[1]  # I_2 is the second of the higher indices, which is twice this
    if match := re.fullmatch(r"([Idt])(\d+[ab]?)(.*)", name):
        return match[1], match[2], match[3]
    if match := re.fullmatch(r"([CN])(.+)", name):
        return match[1], match[2], ""
    return name, "", ""


def _symbol(name: str, markup: str) -> str:
    """A symbol in a markup. I is the imaginary unit, and a name in brackets is a sum that stands as a divisor."""
    if name.startswith("("):
        return f"({Polynomial.read(name).text(markup)})"
    if markup == "text":
        return name
    if markup == "form":
        return "i_" if name == "I" else name.replace("_", "x")
    letter, subscript, argument = _symbol_parts(name)
    if markup == "html":
        text = "<var>" + {"I": "i", "chi": "χ"}.get(name, letter) + "</var>"
        if subscript:
            text += f"<sub>{subscript}</sub>"
    else:
        text = {"I": "i", "chi": r"\chi"}.get(name, letter)
        if subscript:
            text += f"_{{{subscript}}}"
        argument = argument.replace("_", r"\_")
    return f"{text}({argument})" if argument else text


def _raised(base: str, exponent: int, markup: str) -> str:
    if exponent == 1:
        return base
    return _POWER.get(markup, "{}^{{{}}}").format(base, exponent)


def product_text(coefficient: Number, factors: Sequence[Power], markup: str) -> SignedText:
    """A number times powers, with the negative powers gathered in a divisor."""
    above = [_raised(base, exponent, markup) for base, exponent in factors if exponent > 0]
    below = [_raised(base, -exponent, markup) for base, exponent in factors if exponent < 0]
    if abs(coefficient.numerator) != 1 or not above:
        above.insert(0, str(abs(coefficient.numerator)))
    if coefficient.denominator != 1:
        below.insert(0, str(coefficient.denominator))
    times = _TIMES.get(markup, r"\,")
    if len(below) > 1 and markup != "form":
        below = [f"({times.join(below)})"]
    return SignedText(coefficient < 0, "/".join([times.join(above), *below]))


def sum_text(terms: Sequence[SignedText], markup: str) -> str:
    """Terms with their signs between them."""
    if not terms:
        return "0"
    minus = "−" if markup == "html" else "-"
    first, *others = terms
    parts = [minus + first.text if first.negative else first.text]
    for term in others:
        parts += [minus if term.negative else "+", term.text]
    return " ".join(parts)


def typeset_powers(factors: Sequence[tuple[Polynomial, int]], markup: str) -> list[Power]:
    """Powers of polynomials, with each sum in brackets."""
    powers = []
    for polynomial, exponent in factors:
        text = polynomial.text(markup)
        powers.append((text if len(polynomial.terms) == 1 else f"({text})", exponent))
    return powers


def read_arithmetic(text: str, symbol: Callable[[str], Element], one: Element) -> Element:
    """The value of an expression in Python's syntax, in the ring of `one`. The text is parsed, never run."""

    def value(node: ast.expr) -> Element:
        match node:
            case ast.Constant(int(number)):
                return one * number
            case ast.Name(name):
                return symbol(name)
            case ast.UnaryOp(ast.USub(), operand):
                return value(operand) * -1
            case ast.BinOp(base, ast.Pow(), ast.Constant(int(power))) if power < _LARGEST_EXPONENT:
                return value(base) ** power
            case ast.BinOp(left, ast.Add(), right):
                return value(left) + value(right)
            case ast.BinOp(left, ast.Sub(), right):
                return value(left) + value(right) * -1
            case ast.BinOp(left, ast.Mult(), right):
                return value(left) * value(right)
            case ast.BinOp(left, ast.Div(), right):
                return value(left) * value(right) ** -1
        raise InputError(f"'{text}' is not plain arithmetic")

    try:
        return value(ast.parse(text, mode="eval").body)
    except (SyntaxError, RecursionError):
        raise InputError(f"'{text}' is not plain arithmetic") from None


class Polynomial:
    """A sum of monomials. `terms` maps each, as sorted pairs of a name and its exponent, to its coefficient.

    >>> Polynomial.read("NA*(CR - CA/2)*2").coefficient("CA", "NA")
    Fraction(-1, 1)
    """

    __slots__ = ("terms",)

    def __init__(self, terms: Mapping[Monomial, Number] | None = None) -> None:
        self.terms = {monomial: value for monomial, value in (terms or {}).items() if value}

    @classmethod
    def of(cls, terms: Iterable[tuple[Iterable[str], Number]]) -> Polynomial:
        """From distinct products of symbols and their coefficients."""
        return cls({tuple(sorted(Counter(names).items())): value for names, value in terms})

    @classmethod
    def constant(cls, value: Number) -> Polynomial:
        """A number as a polynomial."""
        return cls({(): value})

    @classmethod
    def symbol(cls, name: str, power: int = 1) -> Polynomial:
        """A nonzero power of one symbol."""
        return cls({((name, power),): 1})

    @classmethod
    def read(cls, text: str) -> Polynomial:
        """The inverse of printing."""
        polynomial: Polynomial = read_arithmetic(text, cls.symbol, cls.constant(1))
        return polynomial

    def __bool__(self) -> bool:
        return bool(self.terms)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Polynomial) and self.terms == other.terms

    def __hash__(self) -> int:
        return hash(frozenset(self.terms.items()))

    def __add__(self, other: Polynomial) -> Polynomial:
        terms = dict(self.terms)
        for monomial, value in other.terms.items():
            terms[monomial] = terms[monomial] + value if monomial in terms else value
        return Polynomial(terms)

    def __sub__(self, other: Polynomial) -> Polynomial:
        return self + other * -1

    def __mul__(self, other: Polynomial | Number) -> Polynomial:
        if not isinstance(other, Polynomial):
            if other == 1:
                return self
            return Polynomial({monomial: value * other for monomial, value in self.terms.items()})
        terms: dict[Monomial, Number] = {}
        for left, left_value in self.terms.items():
            for right, right_value in other.terms.items():
                monomial = _times(left, right)
                value = left_value * right_value
                terms[monomial] = terms[monomial] + value if monomial in terms else value
        return Polynomial(terms)

    def __truediv__(self, divisor: Number) -> Polynomial:
        return self * (1 / Fraction(divisor))

    def __pow__(self, exponent: int) -> Polynomial:
        if len(self.terms) == 1 and exponent:
            monomial, value = next(iter(self.terms.items()))
            raised = tuple((name, power * exponent) for name, power in monomial)
            return Polynomial({raised: Fraction(value) ** exponent})
        if exponent < 0:
            raise InputError(f"cannot divide by {self}")
        result = Polynomial.constant(1)
        for _ in range(exponent):
            result *= self
        return result

    @property
    def symbols(self) -> list[str]:
        """The names that occur, sorted."""
        return sorted({name for monomial in self.terms for name, _ in monomial})

    def coefficient(self, *names: str) -> Fraction:
        """The coefficient of the product of these symbols; a square is its name twice."""
        monomial = tuple(sorted(Counter(names).items()))
        return Fraction(self.terms.get(monomial, 0))

    def derivative(self, name: str) -> Polynomial:
        """The partial derivative by one symbol."""
        terms = {}
        for monomial, value in self.terms.items():
            if power := dict(monomial).get(name):
                terms[_times(monomial, ((name, -1),))] = value * power
        return Polynomial(terms)

    def evaluated(self, value_of: Callable[[str], Element], one: Element) -> Element:
        """The value, in whatever ring `one` and the symbols' values belong to."""
        values = {name: value_of(name) for name in self.symbols}
        total = one * 0
        for monomial, coefficient in self.terms.items():
            term = one * coefficient
            for name, power in monomial:
                term = term * values[name] ** power
            total = total + term
        return total

    def at(self, value_of: Callable[[str], Number]) -> Fraction:
        """The value where each symbol is a number."""
        return self.evaluated(lambda name: Fraction(value_of(name)), Fraction(1))

    def _flat(self, markup: str, before: Sequence[Power] = (), after: Sequence[Power] = ()) -> list[SignedText]:
        """Each monomial as a term of its own."""
        terms = []
        for monomial in sorted(self.terms, key=_order):
            powers = sorted(monomial, key=lambda power: _natural(power[0]))
            factors = [(_symbol(name, markup), exponent) for name, exponent in powers]
            terms.append(product_text(self.terms[monomial], [*before, *factors, *after], markup))
        return terms

    def signed_terms(self, markup: str, before: Sequence[Power] = (), after: Sequence[Power] = ()) -> list[SignedText]:
        """The terms between two further factors. Those that differ only in their Casimirs share one bracket."""
        groups: dict[Monomial, dict[Monomial, Number]] = defaultdict(dict)
        for monomial, value in self.terms.items():
            casimirs = tuple((name, power) for name, power in monomial if name.startswith("C"))
            common = tuple(power for power in monomial if power not in casimirs)
            groups[common][casimirs] = value
        terms = []
        for common in sorted(groups, key=_order):
            inside = Polynomial(groups[common])
            if len(inside.terms) == 1 or not (common or before or after):
                terms += (inside * Polynomial({common: 1}))._flat(markup, before, after)
            else:
                factors = [(_symbol(name, markup), power) for name, power in common]
                bracket = f"({sum_text(inside._flat(markup), markup)})"
                terms.append(product_text(1, [*before, *factors, (bracket, 1), *after], markup))
        return terms

    def text(self, markup: str = "text") -> str:
        """The polynomial as `text`, which is Python's syntax, or in `form`, `html` or `latex`."""
        return sum_text(self.signed_terms(markup), markup)

    def typeset(self, printer: Printer) -> str:
        """The polynomial in the printer's markup."""
        return self.text(printer.markup)

    def __repr__(self) -> str:
        return self.text()

    def _repr_latex_(self) -> str:
        return f"${self.text('latex')}$"


def linear_combination(terms: Sequence[tuple[Number, Polynomial]]) -> Polynomial:
    """The sum of these multiples. It is added up in integers, which is much faster than in fractions."""
    if len(terms) == 1:
        factor, polynomial = terms[0]
        return polynomial * factor
    products = [
        (monomial, factor.numerator * value.numerator, factor.denominator * value.denominator)
        for factor, polynomial in terms
        for monomial, value in polynomial.terms.items()
    ]
    common = lcm(*{denominator for _, _, denominator in products})
    totals: dict[Monomial, int] = defaultdict(int)
    for monomial, numerator, denominator in products:
        totals[monomial] += numerator * (common // denominator)
    return Polynomial({monomial: Fraction(total, common) for monomial, total in totals.items() if total})
