"""Notes on names that a reader could take for another irrep: the 126 of SO(10), and those that a spec swaps."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import lru_cache

from lietables.algebra import Algebra, Irrep, Printer, Representation
from lietables.algebra.arrays import Vector
from lietables.algebra.irreps.names import Name, irreps_of_dimension
from lietables.algebra.notation.printing import has_spins
from lietables.algebra.notation.swaps import is_doubtful_name, swapped, swapped_pairs
from lietables.algebra.roots.cartan import CartanType
from lietables.sheets.sheet import Cell, Section, Sheet, formula, subject_cell

_DOUBTFUL = Name(126)
_ON_126 = (
    "The 126 of SO(10) is named as in LieART, with 16 × 16 holding the 126bar, "
    "while most papers have the bar the other way (swap = [126] in a spec)."
)


def style_of(kind: CartanType, printer: Printer) -> str:
    """What stands for the irreps of a simple algebra where labels do not: `spins`, `diagrams` or `names`."""
    if printer.spins and has_spins(kind):
        return "spins"
    if printer.young and kind.is_classical:
        return "diagrams"
    return "names"


def swaps_in(kind: CartanType, printer: Printer) -> dict[Name, Name]:
    """The partner of each name that changes places in this algebra."""
    pairs = swapped_pairs(printer.swap)
    return {name: partner for name, partner in pairs.items() if swapped(kind, name, printer.swap) == partner}


@lru_cache(maxsize=1024)
def notes_on_names(kind: CartanType, printer: Printer) -> dict[Vector, str]:
    """The sentence that goes with each irrep whose printed name needs one."""
    if not printer.names or style_of(kind, printer) != "names":
        return {}
    sentences = {}
    if is_doubtful_name(kind, _DOUBTFUL, ()):
        sentences[_DOUBTFUL] = sentences[_DOUBTFUL._replace(bar=True)] = _ON_126
    for name, partner in swaps_in(kind, printer).items():
        both = " and ".join(sorted([str(name), str(partner)]))
        sentences[name] = f"The names {both} of {kind} are swapped here: LieART has them the other way."
    found = {}
    for name, sentence in sentences.items():
        for label, own_name in irreps_of_dimension(kind, name.dim).items():
            if own_name == name:
                found[label] = sentence
    return found


class _Noted:
    """Gathers the sentences on the names in some cells."""

    def __init__(self, printer: Printer) -> None:
        self.printer = printer
        self.sentences: set[str] = set()
        meet = self.meet

        class Listener(Printer):
            def factor_entry(
                self, kind: CartanType, label: Vector, name: Name | None, alone: bool, commas: bool
            ) -> str:
                if self.names:
                    meet(kind, label)
                return ""

        self.listener = Listener(*printer)

    def meet(self, kind: CartanType, label: Vector) -> None:
        if sentence := notes_on_names(kind, self.printer).get(label):
            self.sentences.add(sentence)

    def add(self, cells: Iterable[Cell]) -> None:
        for cell in cells:
            if isinstance(cell, Representation):
                self.add_sum(cell)
            elif not isinstance(cell, str | int | Fraction):
                formula(cell, self.listener)

    def add_sum(self, rep: Representation) -> None:
        """On columns, since typesetting each sum twice would be slow."""
        weights = rep.columns.terms.weights
        for kind, span in zip(rep.algebra.factors, rep.algebra.lattice.spans, strict=True):
            for label, sentence in notes_on_names(kind, self.printer).items():
                if sentence not in self.sentences and (weights[:, span] == label).all(axis=1).any():
                    self.sentences.add(sentence)


def _possible_notes(subject: str, first_row: Sequence[Cell], printer: Printer) -> set[str]:
    """All rows of a section belong to the algebras of its subject and its first row."""
    algebras = [cell.algebra for cell in first_row if isinstance(cell, Irrep | Representation)]
    own = subject_cell(subject)
    if isinstance(own, Algebra):
        algebras.append(own)
    found: set[str] = set()
    for algebra in algebras:
        for kind in algebra.factors:
            found.update(notes_on_names(kind, printer).values())
    return found


def naming_notes(sheet: Sheet, section: Section, printer: Printer) -> list[str]:
    """The sentences on the names that are printed in a section of a sheet."""
    possible = _possible_notes(sheet.subject, section.rows[0] if section.rows else [], printer)
    if not possible:
        return []
    noted = _Noted(printer)
    heads = [column.head for column in sheet.columns]
    for cells in [sheet.title, section.heading, *heads, *section.rows]:
        noted.add(cells)
        if noted.sentences == possible:
            break
    return sorted(noted.sentences)
