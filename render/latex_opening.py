"""The opening of a document: the conventions that its tables use, and no others."""

import re
from collections.abc import Collection
from typing import NamedTuple

from lietables.algebra import Printer
from lietables.sheets.layout import InLatex
from lietables.subjects.registry import layouts


class StatedConvention(NamedTuple):
    """A sentence in LaTeX, which is needed where a table's source shows the `sign`, or its layout has the sentence."""

    sentence: str
    sign: str = ""


_NAME = r"\\lietablesirrep"
_LABEL = r"\\lietablesdynkin|\[\d+(?:,\d+)+\]"
_CONVENTIONS = [
    StatedConvention("An irrep is named by its dimension.", _NAME),
    StatedConvention("Primes tell irreps of one dimension apart, by ascending index.", _NAME + r"[a-z]*\["),
    StatedConvention(
        "A bar marks the second of two irreps with equal dimension and index, which is usually the conjugate.",
        _NAME + "bar",
    ),
    StatedConvention(
        "In SO(8), the subscripts v, s and c tell apart the irreps that triality permutes.", _NAME + "sub"
    ),
    StatedConvention(
        "In a product of algebras, each U(1) charge follows in brackets of its own.", r"\)\(-?\d+(?:/\d+)?\)"
    ),
]
_FURTHER_CONVENTIONS = [
    StatedConvention(
        "An irrep for every $N$ is a Young diagram, drawn or given by its rows in braces; a bullet is the singlet. "
        "A condition in brackets after a sum says for which $N$ it holds.",
        r"\\lietablesyoungdiagram",
    ),
    StatedConvention(
        r"$\mathrm{Sym}^n$ and $\mathrm{Alt}^n$ are the symmetric and antisymmetric powers.",
        r"\\mathrm\{(?:Sym|Alt)\}",
    ),
    StatedConvention(
        r"$R\otimes\{\mu\}$ is a plethysm: the part of a power of $R$ with the symmetry $\mu$.", r"\\otimes \\\{"
    ),
    StatedConvention(
        r"Names and their order are those of R.~Feger and T.~W.~Kephart, arXiv:1206.6379, who mostly follow "
        r"R.~Slansky, Phys.\ Rep.\ 79 (1981) 1.",
        _NAME,
    ),
]


def _notation(printer: Printer) -> list[StatedConvention]:
    numbering = "Bourbaki" if printer.labels == "bourbaki" else "Dynkin and Slansky"
    found = [StatedConvention(f"In Dynkin labels, nodes are numbered as by {numbering}.", _LABEL)]
    if printer.spins and printer.names:
        spins = r"\\mathrm\{S[UOp]\}\([234]\)"
        found.append(StatedConvention("Irreps of SU(2), SO(3) and SO(4) are given by their spins.", spins))
    if printer.young and printer.names:
        found.append(StatedConvention("Irreps in braces are given by the rows of their Young diagrams.", r"\\\{"))
    return found


class Opening:
    """Gathers the conventions of a document, table by table."""

    def __init__(self, printer: Printer) -> None:
        of_subjects = [layout.latex for layout in layouts().values()]
        own = [StatedConvention(latex.convention) for latex in of_subjects if latex.convention]
        sources = [StatedConvention(latex.source) for latex in of_subjects if latex.source]
        self.conventions = list(
            dict.fromkeys([*_CONVENTIONS, *_notation(printer), *own, *_FURTHER_CONVENTIONS, *sources])
        )
        self.used: set[StatedConvention] = set()

    def add(self, latex: InLatex, source: str) -> None:
        """Take in a table with this layout, and its LaTeX."""
        for convention in self.conventions:
            if convention in self.used:
                continue
            if convention.sign == _LABEL and latex.has_labels is not None:
                is_used = latex.has_labels
            elif convention.sign:
                is_used = re.search(convention.sign, source) is not None
            else:
                is_used = convention.sentence in (latex.convention, latex.source)
            if is_used:
                self.used.add(convention)

    def sentences(self) -> Collection[str]:
        """The opening, as LaTeX."""
        used = [convention.sentence for convention in self.conventions if convention in self.used]
        return [*used, "All entries were computed exactly by lietables."]
