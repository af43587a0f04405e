"""Cells that several subjects print."""

from typing import NamedTuple

from lietables.algebra import Printer
from lietables.algebra.notation.partitions import partition_text
from lietables.algebra.symmetric.partitions import Partition
from lietables.sheets.sheet import Cell, Markup, formula


class PowerSymbol(NamedTuple):
    """Sym^n and Λ^n, or the partition for other symmetries. As text it reads back."""

    base: Cell
    shape: Partition

    def typeset(self, printer: Printer) -> str:
        """Such as sym2(8), or 8@{2,1}."""
        base = formula(self.base, printer)
        degree = sum(self.shape)
        if len(self.shape) not in (1, degree):
            return base + printer.symbol("plethysm") + partition_text(self.shape, printer.markup)
        word = "Sym" if len(self.shape) == 1 else "Alt"
        head = Markup(f"{word.lower()}{degree}", rf"\mathrm{{{word}}}^{{{degree}}}", f"{word}<sup>{degree}</sup>")
        return f"{head.typeset(printer)}({base})"
