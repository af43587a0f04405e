"""What rendering needs to know about a kind of table. Each subject gives a `Layout`; the renderers name none."""

from collections.abc import Callable, Sequence
from enum import Enum, auto
from typing import NamedTuple

from lietables.algebra import Printer
from lietables.sheets.sheet import Section, Sheet
from lietables.store.errors import NotStoredError
from lietables.store.layout import Address, Request
from lietables.store.tables import Store, Table

Build = Callable[[Store, Sequence[Request]], Sheet]


def in_stored_order(store: Store, request: Request) -> Request:
    """For kinds that are printed in the order of their keys."""
    return request


class PagePart(Enum):
    """The parts of the atlas's pages of algebras and irreps, each of which is filled from the rows of some tables."""

    IRREPS = auto()  # rows of a label and an irrep, whose columns of singlets are shown too
    NUMBERS = auto()  # rows of a label, an irrep, and numbers of that irrep
    PRODUCTS = auto()
    SUBALGEBRAS = auto()
    BRANCHINGS = auto()
    PLETHYSMS = auto()
    COUPLINGS = auto()  # a link to the table, from both factors in its title


class InAtlas(NamedTuple):
    """Where a table in the atlas differs from its sheet, which its CSV file follows."""

    fills: PagePart | None = None
    heading: str = ""  # on the page of its subject, if that is not the layout's title
    long_columns: Sequence[str] = ()  # the keys of those that may break into lines
    with_breaks: Callable[[str], str] | None = None  # a typeset cell that breaks only where that misleads no one
    shown: Callable[[Sheet, Section], tuple[Sheet, Section]] | None = None
    subject_title: Callable[[Sheet], str] | None = None


class Joining(NamedTuple):
    """Neighbouring sheets with the same `key`, unless that is empty, are one table of a document."""

    key: Callable[[Sheet], str]
    join: Callable[[Sequence[Sheet]], Sheet]


class InLatex(NamedTuple):
    """What a LaTeX document does for a table. The sentences of its opening are LaTeX."""

    convention: str = ""
    source: str = ""
    has_labels: bool | None = None  # whether it shows Dynkin labels, where its text would mislead
    is_folded: bool = False  # whether its equations are short values, of which up to four stand side by side
    joining: Joining | None = None


class InExport(NamedTuple):
    """How `export` finds and lists a stored table."""

    is_under_embedding: bool = False  # whether its variant is an id, for which any steps may be typed
    for_families_of: str = ""  # the kind that this one stands for when the algebra is a family, such as SU(N)
    listing: Build | None = None  # a sheet for programs, in place of that for print


class Layout(NamedTuple):
    """`shared` puts all variants of a subject in one sheet, and `split` makes several sheets of one request.

    `arranged` puts a request whose keys are as stored into the order of printing, with all columns.
    `relabel` rewrites in a printer's notation any names that a sheet holds as plain text.
    """

    title: str
    build: Build
    shared: bool = False
    arranged: Callable[[Store, Request], Request] = in_stored_order
    split: Callable[[Request], list[Request]] | None = None
    relabel: Callable[[Sheet, Printer], None] | None = None
    atlas: InAtlas = InAtlas()
    latex: InLatex = InLatex()
    export: InExport = InExport()


def table_at(store: Store, address: Address) -> Table:
    """The table, which must be there."""
    table = store.table(address)
    if table is None:
        raise NotStoredError(f"{store.path} has no table {address.path}")
    return table


def row_of(table: Table, key: list[int]) -> int:
    """The position of a row, which must be there."""
    row = table.find(key)
    if row is None:
        raise NotStoredError(f"{table.path} has no row {key} in {table.address.path}")
    return row
