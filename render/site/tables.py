"""The pages and CSV files of the tables themselves. Those of different subjects can be written side by side."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

from markupsafe import Markup as Html

from lietables.algebra import Printer
from lietables.render.environment import write
from lietables.render.shelves import slug
from lietables.render.site.data import AtlasData
from lietables.render.site.links import Linked, linking_printer, remembering_printer
from lietables.render.site.terms import PARTS_OF_SUMS, distinct_terms, with_sums_written
from lietables.sheets.layout import PagePart
from lietables.sheets.plain import as_csv, column_texts
from lietables.sheets.sheet import Column, Phrase, Section, Sheet, phrase, subject_cell, typeset
from lietables.store.names import algebra_named, is_algebra
from lietables.subjects.registry import layouts

_PAGE_BYTES = 450_000
_PAGE_ROWS = 1000
_LONGEST_SYMBOL = 2
_PLAIN_HTML = Printer("html")


class ContentsEntry(NamedTuple):
    """A table in a list of contents. `file` is its first page."""

    file: str
    title: Html
    rows: int
    note: str
    variant: str
    kind: str
    subject: Html


# The tables of one subject, by the heading of their kind.
Contents = dict[str, list[ContentsEntry]]


class Site(NamedTuple):
    """Where the atlas is written, its title, and its notation."""

    root: Path
    title: str
    printer: Printer

    def page(self, path: str, template: str, **values: object) -> None:
        """Write one page."""
        shared = {"site": self.title, "root": "../" * path.count("/"), "labels": self.printer.labels}
        write(self.root / path, "html", template, **shared, **values)


@dataclass
class Shelf:
    """What the other pages need to know of the tables that have been written."""

    contents: dict[str, Contents] = field(default_factory=dict)
    linked: Linked = field(default_factory=lambda: defaultdict(set))
    data: AtlasData = field(default_factory=AtlasData)

    def update(self, other: "Shelf") -> None:
        """Take in the tables of other subjects."""
        self.contents |= other.contents
        for kind, labels in other.linked.items():
            self.linked[kind] |= labels
        self.data.update(other.data)


def as_html(parts: Phrase) -> Html:
    """Words and formulas without links."""
    return Html(phrase(parts, _PLAIN_HTML))


def subject_html(subject: str) -> Html:
    """The subject of a table. A product algebra is typeset too."""
    return as_html([algebra_named(subject) if is_algebra(subject) else subject_cell(subject)])


def subject_title(tables: Contents) -> Html:
    """What the pages of some tables call their subject."""
    first, *_ = next(iter(tables.values()))
    return first.subject


def entries_for(tables: Contents, part: PagePart) -> list[ContentsEntry]:
    """The tables that fill this part of a page."""
    return [entry for entries in tables.values() for entry in entries if layouts()[entry.kind].atlas.fills is part]


def branching_pages(tables: Contents) -> dict[str, str]:
    """The first page of the branchings to each subalgebra, by its id."""
    return {entry.variant: entry.file for entry in entries_for(tables, PagePart.BRANCHINGS)}


def _capitalised(column: Column) -> Column:
    """A key that stands in for a head has a capital as heads do, unless it is a symbol."""
    is_word = column.key.isalpha() and len(column.key) > _LONGEST_SYMBOL
    return column._replace(head=[column.key.capitalize()]) if is_word and not column.head else column


def _typeset_rows(section: Section, printer: Printer) -> list[list[str]]:
    text_of = partial(typeset, printer=printer)
    columns = [column_texts(cells, text_of, printer.number) for cells in zip(*section.rows, strict=True)]
    return list(map(list, zip(*columns, strict=True)))


def _paginated(rows: Iterable[str]) -> Iterator[list[str]]:
    page: list[str] = []
    size = 0
    for row in rows:
        if page and (size + len(row) > _PAGE_BYTES or len(page) == _PAGE_ROWS):
            yield page
            page = []
            size = 0
        page.append(row)
        size += len(row)
    yield page


class _Tables:
    def __init__(self, site: Site) -> None:
        self.site = site
        self.shelf = Shelf()
        self.plain = remembering_printer(site.printer)
        self.stems: set[str] = set()

    def add(self, sheet: Sheet) -> None:
        printer = linking_printer(self.site.printer, slug(sheet.subject), self.shelf.linked)
        for section in sheet.sections:
            self.add_section(sheet, section, printer)

    def new_stem(self, folder: str, kind: str, variant: str) -> str:
        """A name for a table's files that no other in the folder has."""
        suffix = slug(variant)[:80]
        stem = f"{kind}-{suffix}" if suffix else kind
        # Some file systems cannot tell upper case from lower.
        while f"{folder}/{stem}".lower() in self.stems:
            stem += "_"
        self.stems.add(f"{folder}/{stem}".lower())
        return stem

    def link_to_branchings(self, subject: str, section: Section, rows: list[list[str]]) -> None:
        """Make a link of each subalgebra that has a table. Its id is the last cell of its row."""
        pages = branching_pages(self.shelf.contents.get(subject, {}))
        for (*_, id), cells in zip(section.rows, rows, strict=True):
            if file := pages.get(str(id)):
                cells[0] = f'<a class="table" href="{file}">{cells[0]}</a>'

    def add_section(self, sheet: Sheet, section: Section, printer: Printer) -> None:
        folder = slug(sheet.subject)
        stem = self.new_stem(folder, sheet.kind, section.variant)
        full_title = [*sheet.title, ": ", *section.heading] if section.heading else sheet.title
        layout = layouts()[sheet.kind]
        atlas = layout.atlas
        distinct = distinct_terms(section) if atlas.fills in PARTS_OF_SUMS else None
        shown, shown_section = atlas.shown(sheet, section) if atlas.shown else (sheet, section)
        rows = _typeset_rows(with_sums_written(shown_section, printer, distinct), printer)
        if atlas.with_breaks:
            rows = [list(map(atlas.with_breaks, cells)) for cells in rows]
        if atlas.fills is PagePart.SUBALGEBRAS:
            self.link_to_branchings(sheet.subject, section, rows)
        pages = list(_paginated("<td>" + "<td>".join(cells) for cells in rows))
        files = [f"{stem}.html"] + [f"{stem}.{n}.html" for n in range(2, len(pages) + 1)]
        self.shelf.data.add(atlas.fills, sheet, section, files[0], distinct)
        subject = Html.escape(atlas.subject_title(sheet) if atlas.subject_title else "") or subject_html(sheet.subject)
        shared = {
            "heading": as_html(sheet.title),
            "subheading": Html(phrase(section.heading, printer)),
            "plain_title": phrase(full_title, Printer()),
            "subject": subject,
            "columns": [
                (Html(phrase(_capitalised(column).shown, printer)), column.align, column.key in atlas.long_columns)
                for column in shown.columns
            ],
            "relation": shown.relation,
            "keys": sheet.keys,
            "note": Html(phrase([section.note, " ", *sheet.legend], printer).strip()),
            "total": len(section.rows),
            "files": files,
            "csv": f"{stem}.csv",
        }
        for file, page in zip(files, pages, strict=True):
            self.site.page(
                f"{folder}/{file}", "table.html.j2", **shared, file=file, rows=Html("<tr>" + "\n<tr>".join(page))
            )
        plain = with_sums_written(replace(section, variant=""), self.plain, distinct)
        table = as_csv(replace(sheet, sections=[plain]), self.plain)
        (self.site.root / folder / f"{stem}.csv").write_text(table + "\n", encoding="utf-8", newline="\n")
        title = as_html(section.heading or sheet.title)
        entry = ContentsEntry(files[0], title, len(section.rows), section.note, section.variant, sheet.kind, subject)
        self.shelf.contents.setdefault(sheet.subject, {}).setdefault(atlas.heading or layout.title, []).append(entry)


def write_tables(site: Site, sheets: Iterable[Sheet]) -> Shelf:
    """Write the tables of some subjects, all of whose sheets must be among these."""
    tables = _Tables(site)
    lists_of_subalgebras = []
    for sheet in sheets:
        if layouts()[sheet.kind].atlas.fills is PagePart.SUBALGEBRAS:
            lists_of_subalgebras.append(sheet)  # they link to the branchings, so they come last
        else:
            tables.add(sheet)
    for sheet in lists_of_subalgebras:
        tables.add(sheet)
    return tables.shelf
