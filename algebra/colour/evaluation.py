"""The value of a reduced expression for one group, or for a classical family."""

import re
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from functools import cache
from typing import Generic, TypeVar, cast

from lietables.algebra import notes
from lietables.algebra.colour.diagrams import Diagram, structures
from lietables.algebra.colour.families import family_of
from lietables.algebra.colour.names import LETTER, is_name, named_contraction
from lietables.algebra.colour.opening import Reducer, Terms, collected
from lietables.algebra.colour.reading import read_expression
from lietables.algebra.colour.results import TensorValue, Value, term_order
from lietables.algebra.colour.scalars import ONE, is_divisor, parts_of, phase
from lietables.algebra.colour.tensors import CHAIN, DELTA, FORM, Product, Scaled, encoded, summed_indices
from lietables.algebra.colour.trace_basis import NoBasis, trace_basis
from lietables.algebra.colour.values import Formulas, Group, InvariantValues
from lietables.algebra.core.algebra import Algebra, RepLike
from lietables.algebra.errors import InputError
from lietables.algebra.exact.formulas import Formula
from lietables.algebra.exact.polynomials import Polynomial


def group_of(algebra: str | Algebra, irreps: Mapping[str, RepLike]) -> Group:
    """What gives the invariants of an algebra, or of a family such as SU(N), for these letters."""
    if "A" in irreps:
        raise InputError("A always stands for the adjoint")
    for letter in irreps:
        if not re.fullmatch(LETTER, letter):
            raise InputError(f"an irrep is named by a capital letter, such as S, and not by '{letter}'")
    if family := family_of(algebra):
        return Formulas(family, irreps)
    return InvariantValues(algebra if isinstance(algebra, Algebra) else Algebra(algebra), irreps)


def defined_diagram(definition: str) -> Diagram:
    """The diagram of a contraction that has no standard name."""
    return encoded(read_expression(definition).terms[0].factors)


# A number for one algebra, and a formula for a family.
Magnitude = TypeVar("Magnitude", Fraction, Formula)


class _PolynomialEvaluator(Generic[Magnitude]):
    """Gives a polynomial its real and imaginary part. The groups work with F = i f, and the symbols with f."""

    def __init__(self, group: Group, one: Magnitude, definitions: Mapping[str, str]) -> None:
        self.group = group
        self.one: Magnitude = one
        self.definitions = dict(definitions)
        self.symbol: Callable[[str], Magnitude] = cache(self._symbol)

    def _diagram(self, name: str) -> Diagram | None:
        if name in self.definitions:
            return defined_diagram(self.definitions[name])
        return named_contraction(name) if is_name(name) else None

    def _symbol(self, name: str) -> Magnitude:
        if not is_divisor(name):
            diagram = self._diagram(name)
            return cast(Magnitude, self.group.symbol(name, {name: diagram} if diagram else {}))
        real, imaginary = self.parts(Polynomial.read(name))
        if imaginary:
            raise InputError(f"the divisor {name} is complex here")
        return real

    def _with_phase(self, name: str) -> Polynomial:
        if name in self.definitions:
            return Polynomial.symbol(name) * phase(-structures(defined_diagram(self.definitions[name])))
        return Polynomial.symbol(name)

    def parts(self, polynomial: Polynomial) -> list[Magnitude]:
        for monomial in polynomial.terms:
            for name, power in monomial:
                if power < 0 and not self.symbol(name):
                    raise InputError(f"the expression divides by {name}, which is 0 here")
        phased = polynomial.evaluated(self._with_phase, ONE)
        return [part.evaluated(self.symbol, self.one) for part in parts_of(phased)]


def _check_symplectic(terms: Terms, group: Group) -> None:
    if any(FORM in factor.indices for product in terms for factor in product):
        basis = trace_basis(group)
        if basis is None or basis.rules.family != "Sp" or not basis.is_base("R"):
            raise InputError("J is the symplectic form of the defining irrep of Sp(N), from N = 4")


def _is_in_singlet(product: Product, group: Group) -> bool:
    """Whether a generator acts on the singlet."""
    letters = [factor.rep for factor in product if factor.rep in group.irreps and factor.kind != DELTA and factor.legs]
    if isinstance(group, Formulas):
        return any(group.irreps[letter].boxes == 0 for letter in letters)
    return any(group.irreps[letter].dim == 1 for letter in letters)


def _reducer_for(group: Group, product: Product) -> Reducer:
    """The adjoint occurs in R x conj(R) once for each digit of the label that is not zero."""
    letters = {factor.rep for factor in product if factor.kind == CHAIN}
    if isinstance(group, InvariantValues):
        simple = {letter for letter in letters if sum(map(bool, group.irrep(letter).label)) == 1}
        return Reducer(cubic="t3" in group.ring.degrees, simple_lines=simple)
    simple = {letter for letter in letters if group.irrep(letter).corners == 1}
    return Reducer(cubic=group.family.name == "SU", simple_lines=simple)


def _in_basis(product: Product, evaluator: _PolynomialEvaluator[Magnitude]) -> list[Scaled]:
    """In traces and chains if the group has them for this product, and otherwise as far as can be done."""
    group = evaluator.group
    if not product or _is_in_singlet(product, group):
        return [] if product else [Scaled(ONE, ())]
    if basis := trace_basis(group):
        size = Polynomial.symbol(f"N{basis.letter}")
        try:
            terms = basis.of(product)
        except NoBasis:
            pass
        else:
            return [
                Scaled(own.evaluated(lambda name: size if name == "N" else Polynomial.symbol(name), ONE), result)
                for own, result in terms
            ]
    for factor in product:
        if factor.rep and factor.rep not in "SC":
            evaluator.symbol(f"N{factor.rep}")  # refuses a letter that has no irrep
    reducer = _reducer_for(group, product)
    reduced = collected(reducer.product(product))
    evaluator.definitions |= reducer.definitions
    if any(summed_indices(result) for result in reduced):
        notes.tell(["these irreps have no basis of traces and chains, so some tensors stay contracted"])
    return [Scaled(coefficient, result) for result, coefficient in reduced.items()]


def evaluated(terms: Terms, definitions: Mapping[str, str], group: Group) -> Value | TensorValue:
    """A `Value` if the result is a real or an imaginary number or formula, and otherwise a `TensorValue`."""
    _check_symplectic(terms, group)
    if isinstance(group, Formulas):
        return _value(terms, _PolynomialEvaluator(group, group.one, definitions))
    return _value(terms, _PolynomialEvaluator(group, group.one, definitions))


def _value(terms: Terms, evaluator: _PolynomialEvaluator[Magnitude]) -> Value | TensorValue:
    zero = evaluator.one * 0
    totals: dict[tuple[Product, bool], Magnitude] = {}
    for product, coefficient in terms.items():
        real, imaginary = evaluator.parts(coefficient)
        zero += real * 0 + imaginary * 0  # keeps the bound on N of a term that drops out
        if not real and not imaginary:
            continue
        known: dict[Polynomial, list[Magnitude]] = {}
        for own, result in _in_basis(product, evaluator):
            if own not in known:
                a, b = evaluator.parts(own)
                known[own] = [real * a + imaginary * b * -1, real * b + imaginary * a]
            for is_imaginary, part in zip((False, True), known[own], strict=True):
                if part:
                    key = (result, is_imaginary)
                    totals[key] = totals[key] + part if key in totals else part
    from_n = _bound(evaluator.group, [zero, *totals.values()])
    values = []
    for product, is_imaginary in sorted(totals, key=lambda key: (term_order(key[0]), key[1])):
        if magnitude := totals[product, is_imaginary]:
            values.append((product, Value(_bounded(magnitude, from_n), is_imaginary)))
    if not values:
        return Value(_bounded(zero, from_n))
    if len(values) == 1 and values[0][0] == ():
        return values[0][1]
    return TensorValue(tuple(values), from_n)


def _bound(group: Group, magnitudes: Sequence[Fraction | Formula]) -> int | None:
    """The N from which all these formulas hold, which is also told as a note."""
    if not isinstance(group, Formulas):
        return None
    from_n = group.family.member_from(max(formula.from_n for formula in magnitudes if isinstance(formula, Formula)))
    notes.tell([group.family.validity(from_n)])
    return from_n


def _bounded(magnitude: Fraction | Formula, from_n: int | None) -> Fraction | Formula:
    if from_n is None or not isinstance(magnitude, Formula):
        return magnitude
    return Formula(magnitude.numerator, magnitude.denominator, from_n)
