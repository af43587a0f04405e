"""The sheets of branching rules and of maximal subalgebras."""

from collections.abc import Sequence

from lietables.sheets.layout import InAtlas, InExport, Layout, PagePart, row_of, table_at
from lietables.sheets.sheet import (
    Cell,
    Column,
    EmbeddingSection,
    Phrase,
    Section,
    Sheet,
    embedding_heading,
)
from lietables.store.layout import Request
from lietables.store.names import algebra_named
from lietables.store.tables import Store
from lietables.subjects.branchings.lookup import stored_embedding
from lietables.subjects.shared.rows import by_irrep, completeness, requested_irreps
from lietables.subjects.shared.sums import stored_sums


def _branchings_section(store: Store, request: Request) -> Section:
    table = table_at(store, request.address)
    irreps = requested_irreps(request)
    embedding = stored_embedding(table.address, table.attributes)
    places = [row_of(table, list(irrep.label)) for irrep in irreps]
    results = stored_sums(table, places, [irrep.dim for irrep in irreps])
    rows: list[Sequence[Cell]] = list(zip(irreps, results, strict=True))
    heading = embedding_heading(embedding, request.options)
    return EmbeddingSection(rows, heading, completeness(irreps), embedding.id, embedding=embedding)


def branchings_sheet(store: Store, requests: Sequence[Request]) -> Sheet:
    """A section of equations for each subalgebra."""
    sections = [_branchings_section(store, request) for request in requests]
    title: Phrase = [algebra_named(requests[0].address.subject), " branching rules"]
    return Sheet(
        [Column("irrep"), Column("result", align="l")], sections, relation=True, title=title, variant_key="subalgebra"
    )


SUBALGEBRA_COLUMNS = [
    Column("algebra", ["Subalgebra"], "l"),
    Column("kind", ["Kind"], "l"),
    Column("indices", ["Embedding indices"], "l"),
    Column("id", ["Id"], "l"),
]


def subalgebras_sheet(store: Store, requests: Sequence[Request]) -> Sheet:
    """A row for each maximal subalgebra."""
    table = table_at(store, requests[0].address)
    rows: list[Sequence[Cell]] = []
    for row in range(len(table)):
        target, kind, indices, id = (table[name][row].decode() for name in ("target", "kind", "indices", "id"))
        rows.append([algebra_named(target), kind, indices, id])
    title: Phrase = ["Maximal subalgebras of ", algebra_named(table.address.subject)]
    return Sheet(SUBALGEBRA_COLUMNS, [Section(rows, note="Complete, up to automorphisms.")], title=title)


LAYOUTS = {
    "subalgebras": Layout("Maximal subalgebras", subalgebras_sheet, atlas=InAtlas(PagePart.SUBALGEBRAS)),
    "branchings": Layout(
        "Branching rules",
        branchings_sheet,
        shared=True,
        arranged=by_irrep,
        atlas=InAtlas(PagePart.BRANCHINGS),
        export=InExport(is_under_embedding=True),
    ),
}
