"""A reduced colour factor, and its value for a group."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from lietables.algebra.colour.diagrams import Diagram
from lietables.algebra.colour.evaluation import evaluated, group_of
from lietables.algebra.colour.expressions import Expression
from lietables.algebra.colour.names import LETTER
from lietables.algebra.colour.opening import Reducer, Terms
from lietables.algebra.colour.printing import form_declarations
from lietables.algebra.colour.reading import read_expression
from lietables.algebra.colour.results import Shown, TensorSum, TensorValue, Value
from lietables.algebra.colour.scalars import plain_symbols
from lietables.algebra.core.algebra import Algebra, RepLike
from lietables.algebra.exact.polynomials import Polynomial
from lietables.algebra.notation.printing import Printer


@dataclass(frozen=True, repr=False)
class ColourFactor(Shown):
    """A colour expression, reduced for every group. [Tᵃ,Tᵇ] = i fᵃᵇᶜ Tᶜ, and I is the imaginary unit.

    `expression` is a polynomial in invariants, or a `TensorSum` if it has open indices. `definitions` has the diagram
    of each contraction that has no standard name. `Database.colour` fills in `source`, and `value` if it is given a
    group.
    """

    expression: Polynomial | TensorSum
    definitions: Mapping[str, str] = field(default_factory=dict)
    value: Value | TensorValue | None = None
    source: str = field(default="computed", compare=False)

    @classmethod
    def of(cls, terms: Terms, definitions: Mapping[str, str]) -> "ColourFactor":
        """From products and their coefficients. Definitions that are not needed are dropped."""
        used = {name for coefficient in terms.values() for name in plain_symbols(coefficient)}
        needed = {name: definitions[name] for name in sorted(definitions) if name in used}
        if any(terms):
            return cls(TensorSum(terms), needed)
        return cls(terms.get((), Polynomial()), needed)

    @property
    def terms(self) -> Terms:
        """Each product of tensors with its coefficient. The product of a vacuum diagram is empty."""
        if isinstance(self.expression, TensorSum):
            return dict(self.expression.terms)
        return {(): self.expression}

    @property
    def letters(self) -> set[str]:
        """The letters of the irreps that occur."""
        found = {factor.rep for product in self.terms for factor in product if factor.rep}
        for name in self._symbols():
            found.update(re.findall(LETTER, re.sub(r"^(C|N|I2)|_.*", "", name)))
        return found

    def _symbols(self) -> list[str]:
        return sorted({name for coefficient in self.terms.values() for name in plain_symbols(coefficient)})

    def __iter__(self) -> Iterator[object]:
        return iter((self.expression, self.definitions))

    def at(self, algebra: str | Algebra, irrep: RepLike | None = None, **others: RepLike) -> Value | TensorValue:
        """The value when R is this irrep, or else the defining one, and any other letters are those named.

        CA is then the dual Coxeter number. The algebra may be `SU(N)`, `SO(N)` or `Sp(N)`. In these and their members
        open indices end on traces and chains of the defining irrep.

        >>> colour_factor("tr(a,b,a,b)").at("SU3", "3"), colour_factor("T(a,b,a)").at("SU(N)")
        (-2/3, -T(b)/(2*N))
        """
        irreps = others if irrep is None else {"R": irrep, **others}
        return evaluated(self.terms, self.definitions, group_of(algebra, irreps))

    def typeset(self, printer: Printer) -> str:
        """The expression, and its value if it has one."""
        text = self.expression.typeset(printer)
        return text if self.value is None else f"{text} = {self.value.typeset(printer)}"

    def form(self) -> str:
        """The expression and its value as statements of FORM."""
        symbols = [name.replace("_", "x") for name in self._symbols()]
        products = list(self.terms)
        statements = [f"Local colour = {self.expression.text('form')};"]
        if self.value is not None:
            statements.append(f"Local value = {self.value.typeset(Printer('form'))};")
            if self.value.from_n is not None:
                symbols.append("N")
            if isinstance(self.value, TensorValue):
                products += [product for product, _ in self.value.terms]
        declarations = form_declarations(products)
        if symbols:
            declarations.insert(0, f"Symbols {', '.join(symbols)};")
        return "\n".join(declarations + statements)


def reduced_diagram(diagram: Diagram) -> ColourFactor:
    """A vacuum diagram with f at its vertices."""
    reducer = Reducer()
    return ColourFactor.of({(): reducer.vacuum(diagram)}, reducer.definitions)


def reduced_expression(expression: Expression) -> ColourFactor:
    """An expression that has been read."""
    reducer = Reducer()
    return ColourFactor.of(reducer.expression(expression), reducer.definitions)


def colour_factor(text: str) -> ColourFactor:
    """Reduce an expression such as `tr(a,b,c)*f(a,b,c)` or `T(a,b,a)/CR`. docs/colour.md has the notation.

    >>> colour_factor("f(a,b,c)*T(b,c)")
    I*CA*T(a)/2
    """
    return reduced_expression(read_expression(text))
