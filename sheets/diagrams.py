"""Cells for general N: drawn Young diagrams, and the names of families."""

from typing import NamedTuple

from lietables.algebra import Printer
from lietables.algebra.general.diagrams import Diagram
from lietables.algebra.general.groups import Group
from lietables.sheets.boxes import drawn_in_html, drawn_in_latex
from lietables.sheets.sheet import Markup


def drawn(diagram: Diagram, printer: Printer) -> str:
    """A diagram as boxes, where the markup can draw them."""
    if printer.markup == "macros":
        return drawn_in_latex(diagram)
    return drawn_in_html(diagram) if printer.markup == "html" else diagram.text(printer.markup)


class Drawn(NamedTuple):
    """A diagram, as boxes where the markup can draw them."""

    diagram: Diagram

    def typeset(self, printer: Printer) -> str:
        """Such as {2;1} in text."""
        return drawn(self.diagram, printer)


def group_cell(group: Group) -> Markup:
    """The name of a group in each markup."""
    return Markup(group.text(), group.text("latex"), group.text("html"))
