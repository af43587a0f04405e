"""How results show themselves in a terminal and in a notebook: as equations, cut short where they are huge."""

from abc import abstractmethod
from collections.abc import Iterable, Sequence
from math import prod
from typing import NamedTuple, Protocol, TypeVar

from lietables.algebra.arrays import Array
from lietables.algebra.notation.printing import Printer
from lietables.algebra.states.costs import require_cells
from lietables.algebra.states.kets import Expansion


class Dense(Protocol):
    """What can be had as a dense array."""

    @property
    def shape(self) -> tuple[int, ...]: ...

    def array(self) -> Array: ...


class Side(Protocol):
    """One side of an equation."""

    def typeset(self, printer: Printer) -> str: ...


Entry = TypeVar("Entry")
Item = TypeVar("Item", bound=Dense)

MOST_LINES = 64
MOST_TERMS = 12
# However long a list is, each item that is shown gets this many lines.
_FEWEST_LINES = 2


class Equation(NamedTuple):
    """Both sides, typeset. With no left side, it is a remark on what is left out."""

    left: str
    right: str


def words(text: str, printer: Printer) -> str:
    """Words of our own inside a formula."""
    return rf"\text{{{text}}}" if printer.is_latex else text


class Words(NamedTuple):
    """Words of our own as one side of an equation."""

    text: str

    def typeset(self, printer: Printer) -> str:
        """The words in the printer's markup."""
        return words(self.text, printer)


def omission(count: int, what: str, printer: Printer) -> str:
    """The remark that so many things are left out."""
    dots = r"\dots\;" if printer.is_latex else "... "
    return dots + words(f"({count} more {what})", printer)


def shortened_sum(expansion: Expansion, count: int, printer: Printer) -> str:
    """The first of `count` products of states."""
    text = expansion._replace(terms=expansion.terms[:MOST_TERMS]).typeset(printer)
    if count > MOST_TERMS:
        text += " + " + omission(count - MOST_TERMS, "terms", printer)
    return text


def first_equations(sides: Sequence[tuple[Side, Side]], what: str, printer: Printer) -> list[Equation]:
    """As many of these equations as are shown, and a remark on the rest."""
    equations = [Equation(left.typeset(printer), right.typeset(printer)) for left, right in sides[:MOST_LINES]]
    if len(sides) > MOST_LINES:
        equations.append(Equation("", omission(len(sides) - MOST_LINES, what, printer)))
    return equations


def as_text(equations: Sequence[Equation]) -> str:
    """The equations one below another, aligned at their equals signs."""
    width = max(len(equation.left) for equation in equations)
    lines = []
    for left, right in equations:
        lines.append(f"{left:>{width}} = {right}" if left else right)
    return "\n".join(lines)


def as_latex(equations: Sequence[Equation]) -> str:
    """What `_repr_latex_` returns for equations that are typeset in LaTeX."""
    lines = []
    for left, right in equations:
        lines.append(f"{left} &= {right}" if left else f"& {right}")
    body = r" \\ ".join(lines)
    return rf"$$\begin{{aligned}} {body} \end{{aligned}}$$"


def lines_for_each(count: int) -> int:
    """How many lines each of so many items may take."""
    return max(MOST_LINES // count, _FEWEST_LINES)


class CoefficientList(list[Entry]):
    """A list that shows the coefficients of its items, in the notation of `printer`."""

    def __init__(self, items: Iterable[Entry] = (), printer: Printer | None = None) -> None:
        super().__init__(items)
        self.printer = printer or Printer()

    @abstractmethod
    def _equations(self, printer: Printer) -> list[Equation]: ...

    def __repr__(self) -> str:
        equations = self._equations(self.printer)
        return as_text(equations) if equations else "[]"

    def _repr_latex_(self) -> str | None:
        equations = self._equations(self.printer._replace(markup="latex"))
        return as_latex(equations) if equations else None


class Listing(CoefficientList[Item]):
    """Such a list whose items can be had as dense arrays."""

    @abstractmethod
    def named(self) -> dict[str, Item]:
        """The items under the names that they have in an .npz file."""

    def shapes(self) -> dict[str, tuple[int, ...]]:
        """The shape of each of the `arrays`."""
        return {name: item.shape for name, item in self.named().items()}

    def arrays(self) -> dict[str, Array]:
        """The `array` of floats of each item, under its name."""
        require_cells(sum(map(prod, self.shapes().values())))
        return {name: item.array() for name, item in self.named().items()}
