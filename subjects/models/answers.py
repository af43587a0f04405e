"""The forms in which a model and anomaly-free sets are printed."""

import textwrap
from collections.abc import Sequence

from lietables.algebra import InputError, Printer
from lietables.sheets import plain
from lietables.sheets.answer import Answer, Answers
from lietables.sheets.sheet import Sheet, phrase, typeset
from lietables.subjects.models.lookup import AnomalyFreeSets, ModelTables
from lietables.subjects.models.records import model_record, sets_record
from lietables.subjects.models.sheet import SHEETS, sets_sheet

_NOTE_WIDTH = 100


def _document(sheets: Sequence[Sheet], printer: Printer) -> str:
    """Each table between its title and its note, as text or as LaTeX."""
    parts = []
    for sheet in sheets:
        title = phrase(sheet.title, printer)
        note = typeset(sheet.sections[0].note, printer)
        if printer.is_latex:
            parts.append(f"\\paragraph{{{title}}}\n{note}\n\n{plain.as_tabular(sheet, printer)}")
        else:
            table = plain.as_text(sheet, printer) if sheet.rows else "none"
            parts.append("\n".join([title, table, *textwrap.wrap(note, _NOTE_WIDTH)]))
    return "\n\n".join(parts)


def _remarks(found: ModelTables) -> list[str]:
    return ["the gauge bosons outside the subalgebra are left out"] if found.embedding else []


def model_answer(found: ModelTables, printer: Printer) -> Answer:
    """Each table that was asked for."""

    def sheets() -> list[Sheet]:
        return [SHEETS[name](found) for name in found.tables]

    def only_sheet() -> Sheet:
        if len(found.tables) > 1:
            raise InputError(f"a DataFrame holds one table; choose one of {', '.join(found.tables)} with `tables`")
        return sheets()[0]

    def csv() -> str:
        return "\n\n".join(plain.as_csv(sheet, printer) for sheet in sheets())

    return Answer(
        lambda: model_record(found),
        only_sheet,
        lambda markup: _document(sheets(), markup),
        found.source,
        lambda: _remarks(found),
        others={"csv": csv, "html": found._repr_html_},
        embedding=found.embedding,
    )


def sets_answer(found: AnomalyFreeSets, printer: Printer) -> Answer:
    """A row for each set of fermions."""
    remark = found.completeness
    if not found.is_exhaustive:
        remark += "; --max-fields and --max-dim set the bounds"
    return Answer(lambda: sets_record(found), lambda: sets_sheet(found), source=found.source, notes=lambda: [remark])


ANSWERS: Answers = {"ModelTables": model_answer, "AnomalyFreeSets": sets_answer}
