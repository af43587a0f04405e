"""A colour expression as it was written: sums, products and powers of tensors and invariants, not yet reduced."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from lietables.algebra import prices, work
from lietables.algebra.colour import scalars
from lietables.algebra.colour.printing import typeset_factors
from lietables.algebra.colour.tensors import (
    CHAIN,
    DELTA,
    FORM,
    UNNAMED,
    Product,
    TensorFactor,
    joined,
    open_indices,
    renamed,
    side_by_side,
    uses,
)
from lietables.algebra.errors import InputError
from lietables.algebra.exact.polynomials import Polynomial, Power, SignedText, product_text, sum_text
from lietables.algebra.limits import limits
from lietables.algebra.notation.printing import Printer

Powers = tuple[tuple["Expression", int], ...]


class ColourTerm(NamedTuple):
    """A coefficient, times tensors, times powers of expressions that have no open index."""

    coefficient: Polynomial
    factors: Product = ()
    powers: Powers = ()


def _unnamed_chain(factors: Product) -> TensorFactor | None:
    return next((factor for factor in factors if factor.ends == UNNAMED), None)


def _multiplied(left: Product, right: Product) -> Product:
    """Chains without names multiply as matrices."""
    first = _unnamed_chain(left)
    second = _unnamed_chain(right)
    product = left + right
    if first and second:
        if first.rep != second.rep:
            raise InputError(f"chains in {first.rep} and {second.rep} need names for their indices, as in T(a)[i,j]")
        others = tuple(factor for factor in product if factor.ends != UNNAMED)
        product = (*others, first._replace(indices=first.indices + second.indices))
    return checked(product)


def checked(product: Product) -> Product:
    """The product, unless it has an index more than twice or is far too long."""
    work.require(
        len(product) ** 3 * prices.COLOUR_FACTORS_CUBED,
        f"with {len(product)} factors, the estimated number of steps",
    )
    for name, times in uses(product).items():
        if times > 2:
            raise InputError(f"the index {name} appears {times} times, but may appear once, or twice to be summed")
    return product


def with_indices(after: Iterable[Power], coefficient: Polynomial, markup: str) -> list[SignedText]:
    """The terms of a coefficient, each with i in front if it has one, and with these factors behind."""
    after = list(after)
    if not after:
        return coefficient.signed_terms(markup)
    real, imaginary = scalars.parts_of(coefficient)
    terms = []
    for part, before in ((real, []), (imaginary, [(scalars.IMAGINARY.text(markup), 1)])):
        own = part.signed_terms(markup, before, after)
        if len(own) > 1:
            own = [product_text(1, [*before, (f"({part.text(markup)})", 1), *after], markup)]
        terms += own
    return terms


@dataclass(frozen=True)
class Expression:
    """A sum of terms with the same open indices."""

    terms: tuple[ColourTerm, ...]

    @classmethod
    def of(cls, terms: Iterable[ColourTerm]) -> Expression:
        """Terms that are written alike are added. One that cancels stays, so that its indices are still checked."""
        sums: dict[tuple[Product, Powers], Polynomial] = {}
        for coefficient, factors, powers in terms:
            earlier = sums.get((factors, powers))
            sums[factors, powers] = coefficient if earlier is None else earlier + coefficient
        work.require(len(sums) * prices.COLOUR_TERM, f"with {len(sums)} terms, the estimated number of steps")
        return cls(tuple(ColourTerm(coefficient, *key) for key, coefficient in sums.items()))

    @classmethod
    def scalar(cls, value: Polynomial) -> Expression:
        """A polynomial in invariants."""
        return cls((ColourTerm(value),))

    @classmethod
    def tensor(cls, *factors: TensorFactor) -> Expression:
        """One product of tensors."""
        return cls((ColourTerm(scalars.ONE, checked(factors)),))

    @classmethod
    def sum(cls, parts: Iterable[Expression]) -> Expression:
        """The sum, unless the parts differ in their open indices."""
        total = cls.of(term for part in parts for term in part.terms)
        first, *others = [open_indices(term.factors) for term in total.terms]
        for other in others:
            if other != first:
                odd = min(set(first) ^ set(other))
                listed = [", ".join(names) or "none" for names in (first, other)]
                raise InputError(
                    f"the index {odd} is open in one term of a sum and not in another: "
                    f"one has {listed[0]}, and another has {listed[1]}"
                )
        return total

    @property
    def open_indices(self) -> list[str]:
        """The named indices that appear once in each term."""
        return open_indices(self.terms[0].factors)

    @property
    def has_unnamed_chain(self) -> bool:
        """Whether this is a matrix whose indices have no names."""
        return any(_unnamed_chain(term.factors) for term in self.terms)

    @property
    def _has_form(self) -> bool:
        return any(FORM in factor.indices for term in self.terms for factor in term.factors)

    def __mul__(self, other: Expression) -> Expression:
        size = len(self.terms) * len(other.terms)
        work.require(size * prices.COLOUR_TERM, f"with {size} terms, the estimated number of steps")
        terms = []
        for left in self.terms:
            for right in other.terms:
                coefficient = scalars.times(left.coefficient, right.coefficient)
                terms.append(
                    ColourTerm(coefficient, _multiplied(left.factors, right.factors), left.powers + right.powers)
                )
        return Expression.of(terms)

    def __neg__(self) -> Expression:
        return Expression(tuple(term._replace(coefficient=term.coefficient * -1) for term in self.terms))

    def __pow__(self, exponent: int) -> Expression:
        limits.require("power", abs(exponent), "the exponent")
        if self.open_indices or self._has_form:
            return self._with_open_indices_to(exponent)
        first = self.terms[0]
        is_plain = len(self.terms) == 1 and not first.factors and not first.powers
        if is_plain and (exponent >= 0 or len(first.coefficient.terms) == 1):
            return Expression.scalar(scalars.raised(first.coefficient, exponent))
        return Expression((ColourTerm(scalars.ONE, (), ((self, exponent),)),))

    def _with_open_indices_to(self, exponent: int) -> Expression:
        """A square sums over the open indices, and over the others in each copy by itself."""
        if exponent == 1:
            return self
        if exponent != 2:
            what = f"the open index {self.open_indices[0]}" if self.open_indices else "J"
            if exponent < 0:
                raise InputError(f"a divisor cannot have {what}")
            raise InputError(f"an expression with {what} may be squared, but not raised to the power {exponent}")
        taken = {name for term in self.terms for name in uses(term.factors)}
        copy = Expression(tuple(term._replace(factors=side_by_side((), term.factors, taken)) for term in self.terms))
        return self * copy

    def named(self, row: str, column: str) -> Expression:
        """An entry of this matrix. A term without a chain is a multiple of the unit matrix."""
        terms = []
        for term in self.terms:
            if _unnamed_chain(term.factors):
                factors = renamed(term.factors, dict(zip(UNNAMED, (row, column), strict=True)))
            elif any(factor.kind == CHAIN for factor in joined(term.factors).product):
                raise InputError(f"[{row},{column}] follows something whose matrix indices already have names")
            else:
                factors = (*term.factors, TensorFactor(DELTA, "R", (row, column)))
            terms.append(term._replace(factors=checked(factors)))
        return Expression(tuple(terms))

    def traced(self, rep: str) -> Expression:
        """The trace of this matrix. `rep` is the irrep of a term that has no chain."""
        terms = []
        for term in self.terms:
            chain = _unnamed_chain(term.factors) or TensorFactor(CHAIN, rep, (), UNNAMED)
            closed = joined([chain._replace(ends=("<", "<"))])
            others = tuple(factor for factor in term.factors if factor.ends != UNNAMED)
            terms.append(ColourTerm(term.coefficient * closed.coefficient, others + closed.product, term.powers))
        return Expression(tuple(terms))

    def joined(self) -> Expression:
        """The expression with its deltas summed over, and its chains joined."""
        terms = []
        for term in self.terms:
            scale, product = joined(term.factors)
            powers = tuple((base.joined(), exponent) for base, exponent in term.powers)
            terms.append(ColourTerm(term.coefficient * scale, product, powers))
        return Expression(tuple(terms))

    @property
    def is_vacuum(self) -> bool:
        """Whether no open index and no chain occurs anywhere."""
        if self.open_indices or any(factor.kind == CHAIN for term in self.terms for factor in term.factors):
            return False
        return all(base.is_vacuum for term in self.terms for base, _ in term.powers)

    def index_names(self) -> list[str]:
        """Every named index, in the order of appearance."""
        names: list[str] = []
        for term in self.terms:
            names += uses(term.factors)
            for base, _ in term.powers:
                names += base.index_names()
        return [name for name in dict.fromkeys(names) if name not in UNNAMED]

    def renamed(self, new: Mapping[str, str]) -> Expression:
        """The expression with some indices changed."""
        terms = []
        for term in self.terms:
            powers = tuple((base.renamed(new), exponent) for base, exponent in term.powers)
            terms.append(ColourTerm(term.coefficient, renamed(term.factors, new), powers))
        return Expression(tuple(terms))

    def text(self, markup: str = "text") -> str:
        """The expression multiplied out. As `text` it reads back."""
        terms = []
        for term in self.terms:
            after = typeset_factors(term.factors, markup)
            after += [(f"({base.text(markup)})", exponent) for base, exponent in term.powers]
            terms += with_indices(after, term.coefficient, markup)
        return sum_text(terms, markup)

    def typeset(self, printer: Printer) -> str:
        """The expression in the printer's markup."""
        return self.text(printer.markup)

    def __repr__(self) -> str:
        return self.text()
