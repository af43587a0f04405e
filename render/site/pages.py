"""The pages of the atlas that lead to its tables."""

import shutil
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import replace
from importlib.metadata import version
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from markupsafe import Markup as Html

from lietables.algebra import Algebra, Printer
from lietables.algebra.arrays import Vector
from lietables.algebra.general import GeneralAlgebra
from lietables.algebra.roots.cartan import CartanType
from lietables.render.environment import TEMPLATES
from lietables.render.figures import dynkin_diagram
from lietables.render.folder import staged
from lietables.render.shelves import shelf_order, slug
from lietables.render.site import families
from lietables.render.site.data import AlgebraData, write_script, write_shards
from lietables.render.site.subjects import write_subjects
from lietables.render.site.tables import (
    Contents,
    Shelf,
    Site,
    as_html,
    branching_pages,
    entries_for,
    subject_title,
    write_tables,
)
from lietables.sheets.diagrams import group_cell
from lietables.sheets.layout import PagePart
from lietables.sheets.naming import notes_on_names
from lietables.sheets.records import algebra_record
from lietables.sheets.sheet import Sheet, subject_cell
from lietables.store.names import is_algebra
from lietables.subjects.registry import layouts

_LARGEST_DRAWN_RANK = 40
_FAMILIES = {"SU": "SU(N)", "SO": "SO(N)", "Sp": "Sp(N)"}


class _AlgebraPart(NamedTuple):
    """All that the pages and data of one algebra are made from."""

    site: Site
    kind: CartanType
    tables: Contents
    linked: set[Vector]
    data: AlgebraData
    parents: list[tuple[str, Html]]


def _subalgebra_rows(algebra: Algebra, part: _AlgebraPart) -> list[dict[str, object]]:
    """The maximal subalgebras, each with the page of its branchings if there is one."""
    pages = branching_pages(part.tables)
    rows = part.data.subalgebras or [
        [embedding.target, embedding.kind, ",".join(map(str, embedding.indices)), embedding.id]
        for embedding in algebra.subalgebras()
    ]
    return [
        {
            "html": as_html([target]),
            "id": id,
            "kind": kind,
            "indices": [int(index) for index in str(indices).split(",") if index],
            "file": pages.get(str(id)),
        }
        for target, kind, indices, id in rows
    ]


def _legend(part: _AlgebraPart) -> str:
    """The note of the table of indices, less how complete the table is and what it says of names."""
    notes = [entry.note for entry in entries_for(part.tables, PagePart.NUMBERS)]
    legend = notes[0].partition(". ")[2] if notes else ""
    for sentence in notes_on_names(part.kind, part.site.printer).values():
        legend = legend.replace(sentence, "")
    return legend.strip()


def _parents(shelf: Shelf) -> dict[str, list[tuple[str, Html]]]:
    """For the folder of each algebra, the pages and titles of the branchings to it, alone or with U(1)s."""
    parents = defaultdict(list)
    for kind in sorted(shelf.data.algebras, key=shelf_order):
        for embedding in shelf.data.algebras[kind].embeddings:
            if len(embedding["factors"]) == 1:
                link = f"{slug(str(kind))}/{embedding['file']}", Html(embedding["html"])
                parents[embedding["factors"][0]].append(link)
    return parents


def _write_algebra(part: _AlgebraPart) -> dict[str, object]:
    """Write an algebra's pages and data, and return its entry in the catalogue."""
    site, algebra = part.site, Algebra([part.kind])
    folder = slug(algebra.name)
    values = {"subject": as_html([algebra]), "name": algebra.name, "folder": folder}
    subalgebras = _subalgebra_rows(algebra, part)
    diagram = Html()
    if algebra.rank <= _LARGEST_DRAWN_RANK:
        diagram = Html(dynkin_diagram(algebra, labels=site.printer.labels).svg(inline=True))
    site.page(
        f"{folder}/index.html",
        "algebra.html.j2",
        **values,
        diagram=diagram,
        facts=algebra_record(algebra, site.printer),
        subalgebras=subalgebras,
        tables=part.tables,
        parents=part.parents,
        naming=sorted(set(notes_on_names(part.kind, site.printer).values())),
    )
    roots = {"cartan": algebra.cartan_matrix, "lengths": part.kind.root_lengths} if diagram else None
    site.page(f"{folder}/irrep.html", "irrep.html.j2", **values, roots=roots, legend_of_indices=_legend(part))
    files = defaultdict(list)
    for entry in chain.from_iterable(part.tables.values()):
        files[entry.kind].append(entry.file)
    return part.data.write(site.root, algebra, part.linked) | {"subalgebras": subalgebras, "tables": files}


def _write_family(site: Site, name: str, tables: Contents, members: list[tuple[str, Html]]) -> None:
    algebra = GeneralAlgebra(name)
    site.page(
        f"{slug(name)}/index.html",
        "family.html.j2",
        subject=as_html([group_cell(algebra.group)]),
        name=name,
        family=algebra.factor.family,
        common=[[as_html([cell]) for cell in row] for row in families.common_irreps(algebra)],
        tables=tables,
        members=members,
    )


def _rows_by_kind(shelf: Shelf) -> dict[str, int]:
    totals: dict[str, int] = dict.fromkeys([layout.title for layout in layouts().values()], 0)
    for tables in shelf.contents.values():
        for title, entries in tables.items():
            totals[title] = totals.get(title, 0) + sum(entry.rows for entry in entries)
    return {title: rows for title, rows in totals.items() if rows}


def finish_site(site: Site, shelf: Shelf, mapped: Callable[..., Iterable[object]] = map) -> str:
    """Write all but the tables, and return the name of the first page. `mapped` may be that of a pool of processes."""
    subjects = {subject: subject_cell(subject) for subject in shelf.contents}
    tabulated = {cell.kind for cell in subjects.values() if isinstance(cell, Algebra)}
    parents = _parents(shelf)
    parts = []
    folders = []
    groups = defaultdict(list)
    for kind in sorted(tabulated | set(shelf.linked), key=shelf_order):
        algebra = Algebra([kind])
        tables = shelf.contents.get(algebra.name, {})
        data = replace(shelf.data.algebras[kind], notation=site.printer)
        parts.append(_AlgebraPart(site, kind, tables, shelf.linked[kind], data, parents[slug(algebra.name)]))
        folders.append(slug(algebra.name))
        if kind in tabulated:
            groups[_FAMILIES.get(algebra.name[:2], "Exceptional")].append((slug(algebra.name), as_html([algebra])))
    entries = mapped(_write_algebra, parts)
    general = [name for name in _FAMILIES.values() if name in subjects]
    for name in general:
        _write_family(site, name, shelf.contents[name], groups[name])
        groups[name].insert(0, (slug(name), Html("Every <var>N</var>")))
    for subject, cell in subjects.items():
        if isinstance(cell, str) and subject not in general:
            tables = shelf.contents[subject]
            title = subject_title(tables)
            site.page(f"{slug(subject)}/index.html", "subject.html.j2", subject=title, tables=tables)
            groups["Product algebras" if is_algebra(subject) else "Other tables"].append((slug(subject), title))
    shards = write_shards(site.root, "data", shelf.data.by_dimension)
    catalogue = dict(zip(folders, entries, strict=True))
    listed = {"algebras": catalogue, "shards": shards}
    write_script(site.root / "data" / "catalogue.js", "data/catalogue", listed)
    site.page("index.html", "index.html.j2", groups=groups, totals=_rows_by_kind(shelf), version=version("lietables"))
    site.page("conventions.html", "conventions.html.j2")
    write_subjects(site.root, shelf.contents)
    for asset in (TEMPLATES / "html").iterdir():
        if asset.suffix in (".css", ".js"):
            shutil.copyfile(asset, site.root / asset.name)
    return "index.html"


def write_site(sheets: Iterable[Sheet], title: str, stage: Path, printer: Printer) -> str:
    """Write the atlas into a scratch folder, and return the name of its first page."""
    site = Site(stage, title, printer)
    return finish_site(site, write_tables(site, sheets))


def render_site(sheets: Iterable[Sheet], title: str, folder: Path, printer: Printer, *, force: bool = False) -> Path:
    """Write the atlas into a folder, and return its first page. Only `force` replaces files that are not ours."""
    with staged(folder, force) as stage:
        first_page = write_site(sheets, title, stage, printer)
    return folder / first_page
