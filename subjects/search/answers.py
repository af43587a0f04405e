"""The forms in which the results of a search of products or branchings are printed."""

from collections.abc import Sequence

from lietables.algebra import Irrep, Printer, prices
from lietables.sheets.answer import Answer, Answers, printing_steps
from lietables.sheets.records import Record, irrep_record
from lietables.sheets.sheet import simple_sheet
from lietables.subjects.irreps.answers import completeness_note
from lietables.subjects.search.lookup import BranchingSearch, ProductSearch


def search_answer(found: ProductSearch | BranchingSearch, printer: Printer) -> Answer:
    """A row for each pair of irreps, or for each irrep that was branched."""
    embedding = found.embedding if isinstance(found, BranchingSearch) else None
    keys = ["irrep", "multiplicity"] if embedding else ["left", "right", "multiplicity"]

    def match_record(row: Sequence[Irrep | int]) -> Record:
        cells = [irrep_record(cell, printer) if isinstance(cell, Irrep) else cell for cell in row]
        return dict(zip(keys, cells, strict=True))

    def record() -> Record:
        algebra = next(iter(found.complete_to))
        matches = map(match_record, found.matches)
        return {"algebra": algebra.name, "complete_to": found.complete_to[algebra], "matches": matches}

    align = "l" * (len(keys) - 1)
    return Answer(
        record,
        lambda: simple_sheet(keys, found.matches, align),
        source=found.source,
        notes=lambda: [completeness_note(found.complete_to)],
        embedding=embedding,
        steps=lambda format: printing_steps(len(found.matches), prices.printed_match(format)),
    )


ANSWERS: Answers = dict.fromkeys(["ProductSearch", "BranchingSearch"], search_answer)
