"""Generator matrices and structure constants as users hold them: sparse and exact, or as dense arrays."""

from collections.abc import Mapping
from itertools import islice
from typing import NamedTuple

import numpy as np

from lietables.algebra.arrays import Array
from lietables.algebra.core.algebra import Algebra
from lietables.algebra.core.irrep import Irrep
from lietables.algebra.exact.radicals import Root
from lietables.algebra.notation.printing import Printer
from lietables.algebra.states import costs, display
from lietables.algebra.states.display import Equation, Listing
from lietables.algebra.states.kets import signed_terms

Triple = tuple[int, int, int]
# A notebook shows a matrix of up to this size with all its zeros.
_LARGEST_GRID = 10


class Matrix(NamedTuple):
    """The nonzero entries by row and column, from 0, in the orthonormal basis. With `imaginary`, all are times i.

    It shows itself as a sum of the matrix units E(row,column), which count from 1.
    """

    name: str
    size: int
    entries: dict[tuple[int, int], Root]
    imaginary: bool = False

    @property
    def shape(self) -> tuple[int, ...]:
        """The numbers of rows and columns."""
        return self.size, self.size

    def array(self) -> Array:
        """The matrix as floats, which are complex if it is `imaginary`."""
        costs.require_cells(self.size**2)
        unit = 1j if self.imaginary else 1.0
        found = np.zeros(self.shape, dtype=type(unit))
        for place, value in self.entries.items():
            found[place] = unit * float(value)
        return found

    def _grid(self, printer: Printer) -> str:
        lines = []
        for row in range(self.size):
            values = [self.entries.get((row, column), Root(0, 1)) for column in range(self.size)]
            lines.append(" & ".join(value.typeset(printer) for value in values))
        return r"\begin{pmatrix} " + r" \\ ".join(lines) + r" \end{pmatrix}"

    def _sum_of_units(self, printer: Printer) -> str:
        terms = []
        for (row, column), value in islice(self.entries.items(), display.MOST_TERMS):
            place = f"{row + 1},{column + 1}"
            terms.append((value, f"E_{{{place}}}" if printer.is_latex else f"E({place})"))
        text = signed_terms(terms, printer)
        if len(self.entries) > len(terms):
            text += " + " + display.omission(len(self.entries) - len(terms), "entries", printer)
        return f"({text})" if self.imaginary else text

    def _equation(self, printer: Printer) -> Equation:
        is_grid = printer.is_latex and self.size <= _LARGEST_GRID
        right = self._grid(printer) if is_grid else self._sum_of_units(printer)
        if self.imaginary:
            right = f"i {right}"
        left = f"{self.name[0]}_{{{self.name[1:]}}}" if printer.is_latex else self.name
        return Equation(left, right)

    def __repr__(self) -> str:
        return display.as_text([self._equation(Printer())])

    def _repr_latex_(self) -> str:
        return display.as_latex([self._equation(Printer("latex"))])


class Matrices(Listing[Matrix]):
    """The generators of one `irrep`, in its `real` basis or in that of its weights."""

    irrep: Irrep
    real = False

    def named(self) -> dict[str, Matrix]:
        """Each under its name, such as `e1` or `T8`."""
        return {matrix.name: matrix for matrix in self}

    def _equations(self, printer: Printer) -> list[Equation]:
        equations = [matrix._equation(printer) for matrix in self[: display.MOST_LINES]]
        if len(self) > display.MOST_LINES:
            equations.append(Equation("", display.omission(len(self) - display.MOST_LINES, "matrices", printer)))
        return equations


def structure_array(size: int, constants: Mapping[Triple, Root]) -> Array:
    """All f^abc as floats."""
    costs.require_cells(size**3)
    found = np.zeros((size, size, size))
    for (a, b, c), root in constants.items():
        value = float(root)
        found[a, b, c] = found[b, c, a] = found[c, a, b] = value
        found[b, a, c] = found[a, c, b] = found[c, b, a] = -value
    return found


class StructureConstants(dict[Triple, Root]):
    """The nonzero f^abc with a < b < c, among `size` generators. Keys count from 0, and a notebook from 1."""

    algebra: Algebra

    def __init__(self, size: int) -> None:
        super().__init__()
        self.size = size

    def array(self) -> Array:
        """All f^abc as floats, totally antisymmetric."""
        return structure_array(self.size, self)

    def shapes(self) -> dict[str, tuple[int, ...]]:
        """The shape of the one array in `arrays`."""
        return {"f": (self.size, self.size, self.size)}

    def arrays(self) -> dict[str, Array]:
        """`array` under the name `f`, which it has in an .npz file."""
        return {"f": self.array()}

    def _repr_latex_(self) -> str:
        printer = Printer("latex")
        equations = []
        for (a, b, c), value in islice(self.items(), display.MOST_LINES):
            equations.append(Equation(f"f^{{{a + 1},{b + 1},{c + 1}}}", value.typeset(printer)))
        if len(self) > display.MOST_LINES:
            equations.append(Equation("", display.omission(len(self) - display.MOST_LINES, "constants", printer)))
        return display.as_latex(equations)
