"""The terms of a table recur, so each distinct one is typeset once, and all of them together."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from lietables.algebra import Printer, Representation
from lietables.algebra.characters.sums import Printed, Sum
from lietables.algebra.characters.terms import WeightTerms
from lietables.algebra.notation.printing import marked_rows
from lietables.sheets.layout import PagePart
from lietables.sheets.sheet import Cell, Section, typeset

# The rows that fill these parts end in stored sums, all of one algebra and with one unit of charge.
PARTS_OF_SUMS = (PagePart.PRODUCTS, PagePart.BRANCHINGS, PagePart.PLETHYSMS)


class Written(NamedTuple):
    """A cell that is typeset already."""

    text: str

    def typeset(self, printer: Printer) -> str:
        """The text as it stands."""
        return self.text


def distinct_terms(section: Section) -> Sum | None:
    """One copy of each irrep in the last column, in no order. None unless all come with their stored names."""
    sums = [row[-1].columns for row in section.rows if isinstance(row[-1], Representation)]
    printed = [columns.printed for columns in sums if columns.printed]
    if not sums or len(printed) < len(section.rows):
        return None
    names = [name for terms in printed for name in terms.names]
    dims = [dim for terms in printed for dim in terms.dims]
    places = dict(zip(names, range(len(names)), strict=True))
    weights = np.concatenate([columns.terms.weights for columns in sums])[list(places.values())]
    own = Printed(list(places), [dims[place] for place in places.values()])
    return Sum(sums[0].algebra, WeightTerms(weights, np.ones(len(places), dtype=np.int64)), sums[0].denominator, own)


class SumWriter:
    """Writes the sums of a section as the printer would, given its `distinct_terms`. The printer must use names."""

    def __init__(self, printer: Printer, distinct: Sum) -> None:
        assert distinct.printed
        self.printer = printer
        self.single = dict(zip(distinct.printed.names, printer.irreps(distinct, commas=True), strict=True))
        # The printer decides which irreps need brackets after a multiplicity.
        twice = WeightTerms(distinct.terms.weights, 2 * distinct.terms.counts)
        doubled = printer.terms(Sum(distinct.algebra, twice, distinct.denominator, distinct.printed))
        self.counted = {name: term[1:] for name, term in zip(distinct.printed.names, doubled, strict=True)}

    def text(self, cell: Cell) -> str:
        """The sum in a cell."""
        assert isinstance(cell, Representation) and cell.columns.printed
        names = cell.columns.printed.names
        if not names:
            return typeset(cell, self.printer)
        rows = marked_rows(cell)
        if cell.parts:
            names = [names[place] for place in rows.places]
        single, counted = self.single, self.counted
        pairs = zip(names, rows.counts, strict=True)
        terms = [single[name] if count == 1 else f"{count}{counted[name]}" for name, count in pairs]
        if cell.parts:
            terms = [term + self.printer.mark(mark) for term, mark in zip(terms, rows.marks, strict=True)]
        return " + ".join(terms)


def with_sums_written(section: Section, printer: Printer, distinct: Sum | None) -> Section:
    """The section with its sums as finished text, for this printer alone."""
    # Without names, whether a label has commas depends on the rest of its sum.
    if distinct is None or not printer.names:
        return section
    writer = SumWriter(printer, distinct)
    return replace(section, rows=[[*row[:-1], Written(writer.text(row[-1]))] for row in section.rows])
