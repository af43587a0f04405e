"""States, and sums of products of states, as text, LaTeX or HTML."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from lietables.algebra.core.irrep import Irrep
from lietables.algebra.exact.radicals import Exact, RootSum, minus_sign
from lietables.algebra.notation.printing import Printer
from lietables.algebra.states.basis import basis_of

# The position of a state in each factor, and the coefficient of their product.
Term = tuple[Sequence[int], Exact]


def quantum_numbers(irrep: Irrep, position: int) -> tuple[Fraction, ...]:
    """m for SU(2), and (Y, I, I3) for SU(3). Other algebras have none."""
    if not irrep.algebra.is_simple or irrep.algebra.rank > 2:
        return ()
    basis = basis_of(irrep)
    state = basis.states[position]
    third_component = Fraction(state.weight[0], 2)
    if irrep.algebra.rank == 1:
        return (third_component,)
    if irrep.algebra.name == "SU(3)":
        hypercharge = Fraction(state.weight[0] + 2 * state.weight[1], 3)
        return hypercharge, basis.isospin(state), third_component
    return ()


def _factor_numbers(irrep: Irrep, position: int, printer: Printer) -> list[Sequence[Fraction | int]]:
    """The numbers of a ket, for each simple factor: m in an SU(2), and otherwise the weight."""
    if numbers := quantum_numbers(irrep, position):
        return [numbers]
    algebra = irrep.algebra
    digits = printer.to_user(algebra, basis_of(irrep).states[position].weight)
    found: list[Sequence[Fraction | int]] = []
    for kind, span in zip(algebra.factors, algebra.lattice.spans, strict=True):
        found.append([Fraction(digits[span.start], 2)] if kind.rank == 1 else digits[span])
    return found or [irrep.charges]


def state_numbers(irrep: Irrep, position: int, printer: Printer) -> tuple[Fraction | int, ...]:
    """The numbers that `state_text` prints before any semicolon."""
    return tuple(number for numbers in _factor_numbers(irrep, position, printer) for number in numbers)


def _listed(numbers: Sequence[Fraction | int], printer: Printer) -> str:
    """In braces, TeX neither spaces a minus as a subtraction nor ends a line at it."""
    if printer.is_latex:
        return ",".join([f"{{{number}}}" if number < 0 else str(number) for number in numbers])
    return ",".join(map(printer.number, numbers))


def state_text(irrep: Irrep, position: int, printer: Printer, real: bool = False) -> str:
    """Quantum numbers where they are familiar; otherwise the weight, and its number if the weight is degenerate.

    With `real`, the states of a real irrep are those of its real basis, e1, e2 and so on.
    """
    if real and irrep.reality == "real":
        return "e" + _subscript(position + 1, "", printer)
    groups = _factor_numbers(irrep, position, printer)
    texts = []
    for numbers in groups:
        text = _listed(numbers, printer)
        texts.append(f"({text})" if len(groups) > 1 and len(numbers) > 1 else text)
    text = ",".join(texts)
    basis = basis_of(irrep)
    state = basis.states[position]
    if basis.size(state.weight) > 1 and irrep.algebra.name != "SU(3)":
        text += f";{state.number}"
    return text


def _subscript(number: int, sign: str, printer: Printer) -> str:
    """A number below the line, or in text after a sign."""
    if printer.is_latex:
        return f"_{{{number}}}"
    return f"<sub>{number}</sub>" if printer.markup == "html" else f"{sign}{number}"


def ket(inside: str, printer: Printer) -> str:
    """|inside> in the printer's markup. No line ends within it."""
    if printer.markup == "html":
        return f'<span class="term">|{inside}⟩</span>'
    if printer.is_latex:
        return rf"{{|{inside}\rangle}}"
    return f"|{inside}>"


def _owned(owner: str, inside: str, printer: Printer) -> str:
    colon = r"{:}\;" if printer.is_latex else ": "
    return ket(owner + colon + inside, printer)


class _Kets(dict[int, str]):
    """The ket of each position in an irrep, typeset when it is first needed."""

    def __init__(self, irrep: Irrep, printer: Printer, real: bool) -> None:
        self.irrep = irrep
        self.real = real
        self.printer = printer

    def __missing__(self, position: int) -> str:
        self[position] = ket(state_text(self.irrep, position, self.printer, self.real), self.printer)
        return self[position]


@lru_cache(maxsize=64)
def _kets_of(irrep: Irrep, markup: str, labels: str, real: bool) -> _Kets:
    return _Kets(irrep, Printer(markup, labels=labels), real)


@lru_cache(maxsize=4096)
def _coefficient_words(value: Exact, markup: str, stands_alone: bool) -> tuple[str, ...]:
    """The sign, and then the rest unless it is a factor of 1."""
    printer = Printer(markup)
    if isinstance(value, RootSum):
        (is_negative, size), *others = value.signed_parts(printer)
        if others:
            return "+", f"({value.typeset(printer)})"
    else:
        is_negative = value.numerator <= 0
        size = value.magnitude_text(markup)
    sign = minus_sign(printer) if is_negative else "+"
    return (sign, size) if stands_alone or size != "1" else (sign,)


def signed_terms(terms: Iterable[tuple[Exact, str]], printer: Printer) -> str:
    """A sum of coefficients times texts. A coefficient of 1 is left out, unless it stands alone."""
    minus = minus_sign(printer)
    markup = printer.markup
    words: list[str] = []
    for value, text in terms:
        words += _coefficient_words(value, markup, not text)
        if text:
            words.append(text)
    if words[:1] == [minus] and printer.markup != "text":
        words[:2] = ["".join(words[:2])]
    return " ".join(words).removeprefix("+ ") or "0"


class Expansion(NamedTuple):
    """A sum of products of states."""

    factors: Sequence[Irrep]
    terms: Sequence[Term]
    real: bool = False

    def typeset(self, printer: Printer) -> str:
        """The sum in the printer's markup and order of nodes."""
        kets = [_kets_of(factor, printer.markup, printer.labels, self.real) for factor in self.factors]
        values = [value for _, value in self.terms]
        products = [""] * len(values)
        for axis, known in enumerate(kets):
            products = [text + known[index[axis]] for text, (index, _) in zip(products, self.terms, strict=True)]
        return signed_terms(zip(values, products, strict=True), printer)


class Copy(NamedTuple):
    """An irrep in a product: its number if it occurs several times, or else 0, and its symmetry S or A if any."""

    irrep: Irrep
    number: int
    symmetry: str

    def typeset(self, printer: Printer) -> str:
        """Such as 8(2)[A]."""
        text = printer.irrep(self.irrep)
        if self.number:
            text += f"({self.number})"
        if self.symmetry:
            text += printer.mark(self.symmetry)
        return text


class Multiplet(NamedTuple):
    """An irrep of a subalgebra within one of the whole: its number, from 1, if it occurs several times, or else 0."""

    irrep: Irrep
    number: int

    def typeset(self, printer: Printer) -> str:
        """Such as (1,2)(1/2)#2."""
        text = printer.irrep(self.irrep)
        if not self.number:
            return text
        if printer.is_latex and not text.endswith(")"):
            text = f"({text})"  # a name may have a subscript of its own
        return text + _subscript(self.number, "#", printer)

    def __repr__(self) -> str:
        return self.typeset(Printer())


class Ket(NamedTuple):
    """One state of an irrep in a product, or of a multiplet."""

    owner: Copy | Multiplet
    position: int
    real: bool = False

    def typeset(self, printer: Printer) -> str:
        """Such as |3[S]: 0>."""
        state = state_text(self.owner.irrep, self.position, printer, self.real)
        return _owned(self.owner.typeset(printer), state, printer)


class MultipletKet(NamedTuple):
    """One multiplet of an irrep in a product."""

    owner: Copy
    multiplet: Multiplet

    def typeset(self, printer: Printer) -> str:
        """Such as |45: (1,2)(1/2)>."""
        return _owned(self.owner.typeset(printer), self.multiplet.typeset(printer), printer)


class MultipletSum(NamedTuple):
    """Each term is a coefficient, the multiplets that are coupled, and which way if there are several, or else 0."""

    terms: Sequence[tuple[Exact, Sequence[Multiplet], int]]

    def typeset(self, printer: Printer) -> str:
        """Such as sqrt(1/2) |(3,1); (1,2)> - sqrt(1/2) |(1,2); (3,1)>."""
        products = []
        for value, multiplets, way in self.terms:
            inside = (";" + printer.symbol("space")).join(multiplet.typeset(printer) for multiplet in multiplets)
            text = ket(inside, printer) if multiplets else ""
            products.append((value, text + _subscript(way, "#", printer) if way else text))
        return signed_terms(products, printer)
