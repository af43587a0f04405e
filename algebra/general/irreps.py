"""An irrep for general N: a diagram for each classical factor, and a charge that may depend on N."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from math import prod
from typing import NamedTuple

from lietables.algebra.errors import InputError
from lietables.algebra.exact.formulas import Formula, powers_text
from lietables.algebra.exact.polynomials import Polynomial
from lietables.algebra.general import numbers
from lietables.algebra.general.bounds import bound
from lietables.algebra.general.diagrams import Diagram, least_size
from lietables.algebra.general.groups import Group, Size, Values
from lietables.algebra.notation.printing import Printer


@lru_cache(maxsize=2000)
def _in_size(polynomial: Polynomial, size: Size) -> Polynomial:
    """A polynomial in N, with a size such as M or N+M in the place of N."""
    result: Polynomial = polynomial.evaluated(lambda _: size.polynomial, Polynomial.constant(1))
    return result


class TwoSizeFormula(NamedTuple):
    """A formula in N and M: a product of `parts`, each a formula in the size of one factor."""

    parts: tuple[tuple[Size, Formula], ...]

    def at(self, n: int, m: int) -> Fraction:
        """The value at N = n and M = m."""
        values = [formula.at(size.value({"N": n, "M": m})) for size, formula in self.parts]
        return prod(values, start=Fraction(1))

    def typeset(self, printer: Printer) -> str:
        """The factorised formula in the printer's markup."""
        constant = Fraction(1)
        factors = []
        for size, formula in self.parts:
            own, powers = formula.factors()
            constant *= own
            factors += [(_in_size(polynomial, size), power) for polynomial, power in powers]
        return powers_text(constant, factors, printer.markup)

    def __repr__(self) -> str:
        return self.typeset(Printer())

    def _repr_latex_(self) -> str:
        return f"${self.typeset(Printer('latex'))}$"


def in_variables(group: Group, formulas: Sequence[Formula]) -> Formula | TwoSizeFormula:
    """The product of a formula in the size of each factor, as one in N, or in N and M.

    The `from_n` of each is a size, and that of the result a value of N.
    """
    sizes = [factor.size for factor in group.factors]
    if group.variables != ["N"]:
        return TwoSizeFormula(tuple(zip(sizes, formulas, strict=True)))
    (size,) = sizes
    (formula,) = formulas
    from_n = bound(["N"], [(group.factors[0], formula.from_n)]).least["N"]
    return formula.substituted(size.scale, size.shift).holding_from(from_n)


@dataclass(frozen=True, repr=False)
class GeneralIrrep:
    """A term of a sum: an irrep of a `group` such as SU(N-1)xU(1), by its `diagrams`, and `charge` if it has a U(1)."""

    group: Group
    diagrams: tuple[Diagram, ...]
    charge: Polynomial | None = None

    @property
    def diagram(self) -> Diagram:
        """The one diagram of an irrep of one family."""
        if len(self.diagrams) > 1:
            raise InputError(f"an irrep of {self.group} has several diagrams")
        return self.diagrams[0]

    @property
    def dim(self) -> Formula | TwoSizeFormula:
        """The number of states, as a formula."""
        formulas = []
        for factor, diagram in zip(self.group.factors, self.diagrams, strict=True):
            formula = numbers.dimension(factor.family, diagram)
            formulas.append(formula.holding_from(least_size(factor.family, diagram)))
        return in_variables(self.group, formulas)

    def dim_at(self, values: Values) -> int:
        """The value of `dim` for these N and M."""
        pairs = zip(self.group.factors, self.diagrams, strict=True)
        return prod(numbers.dimension_at(factor.family, own, factor.size.value(values)) for factor, own in pairs)

    def sort_key(self) -> tuple[tuple[Diagram, ...], str]:
        """The place among the terms of a sum: by the rows, from the first."""
        return self.diagrams, str(self.charge)

    def joined(self, entries: Sequence[str], markup: str) -> str:
        """The irrep, given a text for each of its diagrams."""
        if len(entries) == 1 and self.charge is None:
            return entries[0]
        text = f"({','.join(entries)})"
        return text if self.charge is None else f"{text}({self.charge.text(markup)})"

    def typeset(self, printer: Printer) -> str:
        """Such as {2;1}, or ({1},{0})(M)."""
        return self.joined([diagram.text(printer.markup) for diagram in self.diagrams], printer.markup)

    @property
    def name(self) -> str:
        """The irrep as text."""
        return self.typeset(Printer())

    def __repr__(self) -> str:
        return self.name

    def _repr_latex_(self) -> str:
        return f"${self.typeset(Printer('latex'))}$"
