"""A table as rows of mathematical objects, before any markup, and how each kind of cell is typeset."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple, Protocol, runtime_checkable

from lietables.algebra import Algebra, Embedding, Irrep, Printer, Representation
from lietables.sheets.escaping import escaped
from lietables.store.names import algebra_named, is_algebra


@runtime_checkable
class Typesettable(Protocol):
    """A cell that typesets itself. In LaTeX it stands in math mode."""

    def typeset(self, printer: Printer) -> str:
        """The cell in the printer's markup and notation."""


@runtime_checkable
class Recorded(Protocol):
    """A cell that `export` writes as plain data of its own."""

    def record(self) -> Mapping[str, object]:
        """The cell as JSON has it."""


class Label(NamedTuple):
    """An irrep as its Dynkin label, whatever the notation. With `commas`, small digits have them too."""

    irrep: Irrep
    commas: bool = False

    def typeset(self, printer: Printer) -> str:
        """Such as (0100)."""
        return printer._replace(names=False).irrep(self.irrep, self.commas)


class Bracketed(NamedTuple):
    """Numbers in brackets, such as a weight or a row of a matrix."""

    entries: Sequence[Fraction | int]
    separator: str = ","

    def typeset(self, printer: Printer) -> str:
        """Such as (1,-1/2)."""
        numbers = self.separator.join(map(printer.number, self.entries))
        return f"({numbers})"


class Joined(NamedTuple):
    """Cells with a symbol, such as `times`, between them."""

    parts: Sequence["Cell"]
    symbol: str

    def typeset(self, printer: Printer) -> str:
        """Such as 3 x 3bar."""
        return printer.symbol(self.symbol).join(formula(part, printer) for part in self.parts)


class Markup(NamedTuple):
    """A formula of our own, written out in each markup. It is not escaped, so it never holds users' text."""

    text: str
    latex: str
    html: str

    def typeset(self, printer: Printer) -> str:
        """The form for the printer's markup."""
        if printer.is_latex:
            return self.latex
        return self.html if printer.markup == "html" else self.text


class InNotation(NamedTuple):
    """A cell that keeps one notation for its irreps, and takes only the markup from whoever typesets it."""

    cell: "Cell"
    notation: Printer

    def typeset(self, printer: Printer) -> str:
        """The cell in the printer's markup."""
        return formula(self.cell, self.notation._replace(markup=printer.markup))


Cell = str | int | Fraction | Algebra | Irrep | Representation | Typesettable
Phrase = Sequence[Cell]


def formula(cell: Cell, printer: Printer) -> str:
    """The cell as it stands inside a formula."""
    if isinstance(cell, Irrep):
        return printer.irrep(cell)
    if isinstance(cell, int | Fraction):
        return printer.number(cell)
    if isinstance(cell, Representation):
        return printer.sum(cell)
    if isinstance(cell, Algebra):
        return printer.algebra(cell)
    if isinstance(cell, str):
        return rf"\mbox{{{escaped(cell, printer)}}}" if printer.is_latex else escaped(cell, printer)
    return cell.typeset(printer)


def typeset(cell: Cell, printer: Printer) -> str:
    """The cell for running text. A `str` is always escaped, so users' text stays text."""
    if isinstance(cell, str):
        return escaped(cell, printer)
    return f"${formula(cell, printer)}$" if printer.is_latex else formula(cell, printer)


def phrase(parts: Phrase, printer: Printer) -> str:
    """Words and formulas in a row, such as a title."""
    return "".join(typeset(part, printer) for part in parts)


class Column(NamedTuple):
    """`key` heads the column in CSV and JSON, and `head` in print. `align` is l, c or r."""

    key: str
    head: Phrase = ()
    align: str = "r"

    @property
    def shown(self) -> Phrase:
        """The head, or else the key."""
        return self.head or [self.key]


@dataclass
class Section:
    """Rows under one heading. The `note` says how complete they are, and `variant` tells the sections apart."""

    rows: list[Sequence[Cell]]
    heading: Phrase = ()
    note: str = ""
    variant: str = ""


@dataclass
class Sheet:
    """With a `relation`, each row is an equation: a left side, and a right side that may be long."""

    columns: list[Column]
    sections: list[Section]
    relation: bool = False
    title: Phrase = ()
    kind: str = ""
    subject: str = ""
    name: str = ""
    keys: int = 2  # how many columns each part repeats, if the table is too wide for a page
    notation: Printer = field(default_factory=Printer)  # that of its title and notes
    grouped: bool = False  # whether print sets rows with an equal first cell together
    printed: "Sheet | None" = None  # a shorter form, for pages of paper
    legend: Phrase = ()  # what its symbols mean
    variant_key: str = "variant"  # the key of the column that tells its sections apart in CSV and JSON
    wrapped: bool = False  # whether its last column has sums, which print breaks into lines

    @property
    def rows(self) -> list[Sequence[Cell]]:
        """The rows of all sections."""
        return [row for section in self.sections for row in section.rows]


def simple_sheet(keys: Sequence[str], rows: Sequence[Sequence[Cell]], align: str = "") -> Sheet:
    """One section, with `align` giving a letter for each column."""
    columns = [Column(key, align=letter) for key, letter in zip(keys, align.ljust(len(keys), "r"), strict=True)]
    return Sheet(columns, [Section(list(rows))])


def embedding_heading(embedding: Embedding, options: Mapping[str, object] = {}) -> list[Cell]:
    """An algebra and its subalgebra, with any names that a spec gives them, and the id if that says more."""
    source, target = options.get("algebra", embedding.source), options.get("subalgebra", embedding.target)
    assert isinstance(source, Algebra) and isinstance(target, Algebra)
    heading: list[Cell] = [Joined((source, target), "to")]
    return heading if embedding.id in (target.name, target.full_name) else [*heading, f", as {embedding.id}"]


def subject_cell(subject: str) -> Algebra | str:
    """The subject of a table: its algebra, or its topic with a capital. A product algebra counts as a topic."""
    if is_algebra(subject) and algebra_named(subject).is_simple:
        return algebra_named(subject)
    return subject[0].upper() + subject[1:]


@dataclass(kw_only=True)
class EmbeddingSection(Section):
    """A section that knows the embedding of its rows."""

    embedding: Embedding
