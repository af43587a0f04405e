"""Reading irreps, sums, products and powers.

sum     = product ("+" product)*
product = power (("x" | "*") power)*
power   = [multiplicity] atom ["^" exponent]
atom    = irrep | "(" sum ")" | ("sym" | "alt") integer atom
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache, reduce
from operator import mul
from typing import TYPE_CHECKING, NoReturn

from lietables.algebra.arrays import Vector
from lietables.algebra.core.irrep import Irrep
from lietables.algebra.core.representation import Representation
from lietables.algebra.errors import AmbiguousError, InputError
from lietables.algebra.irreps.names import Name, label_of, name_of
from lietables.algebra.limits import limits
from lietables.algebra.notation.algebras import read_algebra
from lietables.algebra.notation.pasted import lieart_algebras, plain
from lietables.algebra.notation.printing import Printer
from lietables.algebra.roots.cartan import CartanType

if TYPE_CHECKING:
    from lietables.algebra.core.algebra import Algebra

_KEYWORDS = ("adjoint", "fundamental", "vector", "spinor", "singlet")
_WORD = re.compile(r"(\d+)((?:\s*'|p|bar|b|_?[vsc]{1,2})*)|[a-wyz]+")
_DIGITS = r"\s*(-?\d+(?:\s*,\s*-?\d+)*)\s*"
_LABEL = re.compile(rf"\[{_DIGITS}\]|\({_DIGITS}\)")
_BARE_LABEL = re.compile(r"-?\d+(?:\s*,\s*-?\d+)+")
_ENTRY = rf"\s*(?:\[{_DIGITS}\]|\({_DIGITS}\)|[-+]?\s*[\w'/. ]*?[\w'])\s*"
_TUPLE = re.compile(rf"\({_ENTRY}(?:[,;]{_ENTRY})*\)")
_CHARGE = r"[-+]?\s*\d+(?:\s*/\s*\d+|\.\d+)?"
_CHARGES = re.compile(rf"\(\s*({_CHARGE}(?:\s*,\s*{_CHARGE})*)\s*\)")
_MULTIPLICITY = re.compile(r"(\d+)\s*(?=\(|\[(?![sa]\]))")
_SYMMETRY_MARK = re.compile(r"\[[sa]\]")
_POWER = re.compile(r"(?:sym|alt)\s*\^?\d+(?=\s*\()")
_EXPONENT = re.compile(r"(?:\^|\*\*)\s*(\d+)")


def read_representation(algebra: Algebra, text: str, labels: str = "dynkin") -> Representation:
    if text.strip() == "0":  # how a plethysm that vanishes is printed
        return Representation(algebra, {})
    return multiplied_out(read_factors(algebra, text, labels))


def multiplied_out(factors: Sequence[Representation]) -> Representation:
    if len(factors) == 1:
        return factors[0]
    return reduce(mul, (factor**times for factor, times in Counter(factors).items()))


@lru_cache(maxsize=4096)
def read_factors(algebra: Algebra, text: str, labels: str = "dynkin") -> tuple[Representation, ...]:
    """The text as a tensor product that is not yet multiplied out, so that `8x8` can be looked up."""
    _require_same_algebra(algebra, text)
    return _Parser(algebra, plain(text).lower(), Printer(labels=labels)).whole()


def _require_same_algebra(algebra: Algebra, text: str) -> None:
    for head in lieart_algebras(text) if "[" in text else ():
        if head in ("A", "B", "C", "D"):
            known = head in [kind.family for kind in algebra.factors]
        else:
            known = head in ("U", "U1") or read_algebra(head)[0][0] in algebra.factors
        if not known:
            raise InputError(f"Irrep[{head}] is not an irrep of {algebra}")


def read_rational(text: str) -> Fraction:
    if not re.fullmatch(_CHARGE, text.strip()):
        raise InputError(f"'{text.strip()}' is not a number such as 2, -1/3 or 0.5")
    try:
        return Fraction(text.replace(" ", ""))
    except ZeroDivisionError:
        raise InputError(f"'{text.strip()}' divides by zero") from None


class _Parser:
    def __init__(self, algebra: Algebra, text: str, printer: Printer) -> None:
        self.algebra, self.text, self.printer = algebra, text, printer
        self.position = self.depth = 0
        self.compact_labels = False
        self.doubtful = ""

    def fail(self, reason: str, error: type[InputError] = InputError) -> NoReturn:
        start = max(0, self.position - 50)
        raise error(f"{reason}\n    {self.text[start : start + 76]}\n    {' ' * (self.position - start)}^")

    def peek(self) -> str:
        while self.text[self.position : self.position + 1] == " ":
            self.position += 1
        return self.text[self.position : self.position + 1]

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        self.peek()
        match = pattern.match(self.text, self.position)
        if match:
            self.position = match.end()
        return match

    def whole(self) -> tuple[Representation, ...]:
        if not self.text:
            raise InputError(f"a representation of {self.algebra} is missing")
        if self.algebra.is_simple and _BARE_LABEL.fullmatch(self.text):
            return (Irrep(self.algebra, self.label(self.algebra.kind, self.text)).as_sum(),)
        factors = self.sum()
        if found := self.peek():
            hints = {
                ",": "put a label in brackets, as in [1,0], and an irrep of a product algebra in parentheses",
                "-": "representations cannot be subtracted",
                "(": f"{self.algebra} has {self.algebra.u1s} U(1) charge(s); write x for a tensor product",
                "_": "subscripts are for SO(8), as in 8_v; write a U(1) charge as in (10)(-1)",
            }
            hints |= dict.fromkeys("0123456789", "write 3 x 8 for a product, and 3(8) for three copies")
            self.fail(f"unexpected '{found}': {hints.get(found, 'expected +, x or ^')}")
        if self.compact_labels and self.doubtful:
            raise AmbiguousError(
                f"{self.doubtful} could hold a name or a Dynkin label: write labels with commas or in [ ]"
            )
        return tuple(factors)

    def sum(self) -> list[Representation]:
        factors = self.product()
        if self.peek() != "+":
            return factors
        total = Counter(multiplied_out(factors).counts)
        while self.peek() == "+":
            self.position += 1
            total.update(multiplied_out(self.product()).counts)
        return [Representation(self.algebra, total)]

    def product(self) -> list[Representation]:
        factors = self.power()
        while (operator := self.peek()) in ("x", "*"):
            self.position += 1
            if operator == "*" and self.peek() in ("", "+", ")", "x", "*", "^", ","):
                self.position -= 1
                self.fail(
                    "* could mean the conjugate or a product: write 10bar for the one, 10 x 10 for the other",
                    AmbiguousError,
                )
            factors += self.power()
        return factors

    def power(self) -> list[Representation]:
        count = self.take(_MULTIPLICITY)
        factors = self.atom(counted=count is not None)
        self.take(_SYMMETRY_MARK)
        if exponent := self.take(_EXPONENT):
            limits.require("power", len(factors) * int(exponent[1]), "the exponent")
            factors = factors * int(exponent[1]) or [self.algebra.singlet.as_sum()]
        elif self.peek() == "^":
            self.fail("^ needs a whole exponent of 0 or more")
        return [multiplied_out(factors) * int(count[1])] if count else factors

    def atom(self, counted: bool) -> list[Representation]:
        if power := self.take(_POWER):
            self.depth += 1
            limits.require("nesting", self.depth, "the depth of parentheses")
            inside, self.depth = multiplied_out(self.atom(counted=True)), self.depth - 1
            return [inside.plethysm(power[0])]
        if rep := (self.simple_irrep(counted) if self.algebra.is_simple else self.product_irrep()):
            return [rep]
        if self.peek() == "-":
            self.fail(
                "a negative number is not a name: write 5bar for the conjugate of 5, or (1)(-5) for a charge",
                AmbiguousError,
            )
        if self.peek() != "(":
            self.fail(f"expected an irrep of {self.algebra}, such as {self.example()}")
        self.depth, self.position = self.depth + 1, self.position + 1
        limits.require("nesting", self.depth, "the depth of parentheses")
        factors = self.sum()
        if self.peek() != ")":
            self.fail("expected )")
        self.depth, self.position = self.depth - 1, self.position + 1
        return factors

    def example(self) -> str:
        if self.algebra.is_simple:
            return f"{self.algebra.defining} or {list(self.algebra.defining.label)}".replace(", ", ",")
        return self.algebra.singlet.name

    def simple_irrep(self, counted: bool) -> Representation | None:
        kind, start = self.algebra.kind, self.position
        if match := self.take(_LABEL):
            digits = match[1] or match[2]
            compact = match[2] is not None and "," not in digits
            # What we print as 2(10) is two decuplets, even where (10) alone is a label.
            if compact and counted and not (digits[0] == "0" and len(digits) == kind.rank):
                self.doubtful = self.text[start - 1 : self.position] * (len(digits) == kind.rank) or self.doubtful
                self.position = match.start()
                return None
            self.compact_labels |= compact
            return Irrep(self.algebra, self.label(kind, digits)).as_sum()
        if match := self.take(_WORD):
            if match[0] in ("adjoint", "adj"):
                return self.algebra.adjoint
            return Irrep(self.algebra, self.word(kind, match[0])).as_sum()
        return None

    def product_irrep(self) -> Representation | None:
        factors, u1s, start = self.algebra.factors, self.algebra.u1s, self.position
        entries: list[str] = []
        if factors and (match := self.take(_TUPLE)):
            entries = [entry.strip() for entry in re.findall(r"(?:\[[^\]]*\]|\([^)]*\)|[^,;])+", match[0][1:-1])]
        elif match := self.take(_WORD):
            if match[0] in ("adjoint", "singlet"):
                return self.algebra.adjoint if match[0] == "adjoint" else self.algebra.singlet.as_sum()
            entries = [match[0]] if len(factors) == 1 else []
        while len(entries) < len(factors) + u1s and (entries or not factors) and (more := self.take(_CHARGES)):
            entries += more[1].split(",")
        if len(entries) != len(factors) + u1s:
            self.position = start
            if entries:
                self.fail(f"an irrep of {self.algebra} is written as in {self.example()}")
            return None
        label: Vector = ()
        for kind, entry in zip(factors, entries, strict=False):
            match = _LABEL.fullmatch(entry)
            label += self.label(kind, match[1] or match[2]) if match else self.word(kind, entry)
        return Irrep(self.algebra, label, tuple(map(read_rational, entries[len(factors) :]))).as_sum()

    def label(self, kind: CartanType, text: str) -> Vector:
        if "-" in text:
            raise InputError(f"the Dynkin label of an irrep has no negative digit, unlike ({text})")
        digits = tuple(map(int, text.split(",") if "," in text or kind.rank == 1 else text))
        if len(digits) != kind.rank:
            hint = "" if "," in text else f"; for the irrep named {text}, leave out the brackets"
            raise InputError(f"a Dynkin label of {kind} has {kind.rank} digits, but ({text}) has {len(digits)}{hint}")
        return self.printer.from_user(type(self.algebra)([kind]), digits)

    def word(self, kind: CartanType, text: str) -> Vector:
        match = _WORD.fullmatch(text)
        if match is None:
            raise InputError(f"'{text}' is not the name of an irrep of {kind}")
        if match[1] is None:
            return _keyword(type(self.algebra)([kind]), text)
        if match[1][0] == "0":
            hint = f": a Dynkin label goes in brackets, as in ({match[1]})" if len(match[1]) > 1 else ""
            raise InputError(f"{kind} has no irrep of dimension {match[1]}{hint}")
        marks = match[2].replace("bar", "b")
        if marks.count("b") > 1:
            raise InputError(f"'{text}' has two bars")
        primes = marks.count("'") + marks.count("p")
        return label_of(kind, Name(int(match[1]), primes, re.sub("[^vsc]", "", marks), "b" in marks))


def _keyword(algebra: Algebra, word: str) -> Vector:
    kind = algebra.kind
    if word not in _KEYWORDS:
        from difflib import get_close_matches

        close = get_close_matches(word, _KEYWORDS, n=1, cutoff=0.5)
        hint = f"did you mean {close[0]}?" if close else f"give a name, a label, or one of {', '.join(_KEYWORDS)}"
        raise InputError(f"'{word}' is not an irrep of {kind}: {hint}")
    if word in ("vector", "spinor") and kind.family not in "BD":
        raise InputError(f"'{word}' names an irrep of SO(N), not of {kind}; its smallest is 'fundamental'")
    if word == "spinor":
        nodes = range(kind.rank - 1, kind.rank - 3, -1)
        spinors = [tuple(int(i == node) for i in range(kind.rank)) for node in nodes]
        name = name_of(kind, spinors[0])
        return spinors[bool(kind.family == "D" and name and name.bar)]
    if word == "adjoint":
        return algebra.irrep(algebra.adjoint).label
    return (algebra.singlet if word == "singlet" else algebra.defining).label
