"""The forms in which a list of subalgebras is printed."""

from lietables.algebra import Printer
from lietables.sheets.answer import Answer, Answers
from lietables.sheets.records import Record, embedding_record, projection
from lietables.sheets.sheet import Bracketed, Cell, Joined, Sheet, simple_sheet
from lietables.subjects.branchings.lookup import Subalgebras


def subalgebras_answer(found: Subalgebras, printer: Printer, matrix: bool = False) -> Answer:
    """A row for each subalgebra, with its projection `matrix` if that is wanted."""

    def sheet() -> Sheet:
        keys = ["id", "algebra", "kind", "indices"]
        rows: list[list[Cell]] = [
            [sub.id, sub.target, sub.kind, ",".join(map(str, sub.indices))] for sub in found.embeddings
        ]
        if matrix:
            keys.append("projection")
            for row, sub in zip(rows, found.embeddings, strict=True):
                row.append(Joined([Bracketed(entries) for entries in projection(sub, printer)], "space"))
        return simple_sheet(keys, rows, "l" * len(keys))

    def record() -> Record:
        return {
            "algebra": found.algebra.name,
            "subalgebras": [embedding_record(sub, printer, matrix) for sub in found.embeddings],
        }

    return Answer(record, sheet, source=found.source)


ANSWERS: Answers = {"Subalgebras": subalgebras_answer}
