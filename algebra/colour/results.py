"""Sums of colour tensors with their coefficients, for any group or for one, and how they are printed."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from lietables.algebra.colour.expressions import with_indices
from lietables.algebra.colour.printing import typeset_factors
from lietables.algebra.colour.scalars import IMAGINARY
from lietables.algebra.colour.tensors import CHAIN, Product, printing_order, summed_indices
from lietables.algebra.exact.formulas import Formula
from lietables.algebra.exact.polynomials import Polynomial, SignedText, product_text, sum_text, typeset_powers
from lietables.algebra.notation.printing import Printer

Magnitude = Fraction | Formula


def term_order(product: Product) -> tuple[int, int, int, list[object]]:
    """Products without summed indices first, and among them those with the longest chains and fewest factors."""
    on_chains = sum(len(factor.legs) for factor in product if factor.kind == CHAIN)
    return len(summed_indices(product)), -on_chains, len(product), list(map(printing_order, product))


class Shown:
    """Prints itself as text, and as LaTeX in a notebook."""

    def typeset(self, printer: Printer) -> str:
        """This in the printer's markup."""
        raise NotImplementedError

    def __repr__(self) -> str:
        return self.typeset(Printer())

    def _repr_latex_(self) -> str:
        return f"${self.typeset(Printer('latex'))}$"


@dataclass(frozen=True, repr=False)
class TensorSum(Shown):
    """Tensors with open indices. `terms` maps each product of them to its coefficient, a polynomial in invariants."""

    terms: Mapping[Product, Polynomial]

    def text(self, markup: str = "text") -> str:
        """The sum as `text`, which reads back, or in `form`, `html` or `latex`."""
        terms = []
        for product in sorted(self.terms, key=term_order):
            terms += with_indices(typeset_factors(product, markup), self.terms[product], markup)
        return sum_text(terms, markup)

    def typeset(self, printer: Printer) -> str:
        """The sum in the printer's markup."""
        return self.text(printer.markup)


class Value(NamedTuple):
    """A number or a formula in N, times i if `imaginary`."""

    magnitude: Magnitude
    imaginary: bool = False

    @property
    def from_n(self) -> int | None:
        """For a formula, the N from which it holds."""
        return self.magnitude.from_n if isinstance(self.magnitude, Formula) else None

    def as_term(self, product: Product, markup: str) -> SignedText:
        """This value times some tensors."""
        constant, factors = self.magnitude.factors() if isinstance(self.magnitude, Formula) else (self.magnitude, [])
        if self.imaginary:
            factors = [(IMAGINARY, 1), *factors]
        return product_text(constant, typeset_powers(factors, markup) + typeset_factors(product, markup), markup)

    def typeset(self, printer: Printer) -> str:
        """The value in the printer's markup."""
        return sum_text([self.as_term((), printer.markup)], printer.markup) if self.magnitude else "0"

    def __repr__(self) -> str:
        return self.typeset(Printer())

    def _repr_latex_(self) -> str:
        return f"${self.typeset(Printer('latex'))}$"


@dataclass(frozen=True, repr=False)
class TensorValue(Shown):
    """Products of tensors, each with a `Value`. One whose coefficient is complex comes twice.

    Formulas in N hold from N = `from_n`.
    """

    terms: tuple[tuple[Product, Value], ...]
    from_n: int | None = None

    def typeset(self, printer: Printer) -> str:
        """The sum in the printer's markup."""
        return sum_text([value.as_term(product, printer.markup) for product, value in self.terms], printer.markup)
