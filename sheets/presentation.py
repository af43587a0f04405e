"""The forms that every result has, whatever its subject."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING

from lietables.algebra import Printer
from lietables.sheets import plain
from lietables.sheets.answer import Answer
from lietables.sheets.records import frame
from lietables.sheets.sheet import Bracketed, Cell, Label

if TYPE_CHECKING:
    from pandas import DataFrame


class Presentation:
    """A result in the formats of its command, and as a DataFrame. A notebook shows it as a table."""

    def __init__(self, answer: Answer, printer: Printer, notes: Sequence[str] = (), algebra: str = "") -> None:
        self._answer = answer
        self._printer = printer
        self._notes = notes
        self._algebra = algebra

    def _formatted(self, format: str) -> str:
        return self._answer.formatted(format, self._printer, self._notes, self._algebra)

    def text(self) -> str:
        """What the command prints by default."""
        return self._formatted("text")

    def latex(self) -> str:
        """A formula for math mode, or a `tabular`."""
        return self._formatted("latex")

    def json(self) -> str:
        """One JSON object. Integers are integers, and rationals are strings."""
        return self._formatted("json")

    def csv(self) -> str:
        """A line of column names, and a line for each row."""
        return self._formatted("csv")

    def frame(self) -> DataFrame:
        """The rows of `csv`, with integers, `Fraction`s and tuples where it has their text."""
        keys, rows = plain.flat(self._answer.sheet())
        return frame(keys, [list(map(self._value, row)) for row in rows], source=self._answer.source)

    def _value(self, cell: Cell) -> object:
        if isinstance(cell, int | Fraction):
            return cell
        if isinstance(cell, Label) and cell.irrep.algebra.is_simple:
            return tuple(self._printer.dynkin(cell.irrep)[0])
        if isinstance(cell, Bracketed):
            return tuple(cell.entries)
        return plain.data_text(cell, self._printer)

    def __repr__(self) -> str:
        return self.text()

    def _repr_html_(self) -> str:
        others = self._answer.others or {}
        return others["html"]() if "html" in others else plain.as_html(self._answer.sheet(), self._printer)
