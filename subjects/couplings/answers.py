"""The forms in which couplings, invariant tensors and generators are printed."""

from collections.abc import Callable

from lietables.algebra import Printer
from lietables.algebra.states import Couplings, Matrices, Root, StructureConstants, Tensors
from lietables.sheets import plain
from lietables.sheets.answer import Answer, Answers
from lietables.sheets.sheet import Sheet, simple_sheet
from lietables.store.source import COMPUTED
from lietables.subjects.couplings import records as state_records
from lietables.subjects.couplings import sheet as sheets


def _html(sheet: Callable[[], Sheet], printer: Printer) -> dict[str, Callable[[], str]]:
    return {"html": lambda: plain.as_html(sheet(), printer)}


def couplings_answer(found: Couplings, printer: Printer, table: bool = False) -> Answer:
    """Each state as a sum of products; in LaTeX, or as a `table`, the familiar grid where there is one."""

    def familiar() -> Sheet:
        if found.is_whole and not any(coupling.real for coupling in found):
            return sheets.familiar_sheet(found)
        return sheets.expansion_sheet(found)

    def line(printer: Printer) -> str:
        if printer.is_latex:
            return plain.as_tabular(familiar(), printer)
        return plain.as_text(familiar(), printer) if table else sheets.expansions_text(found, printer)

    return Answer(
        lambda: state_records.couplings_record(found),
        lambda: sheets.listing_sheet(found, found.printer, as_text=True),
        line,
        found.source,
        others=_html(familiar, found.printer),
    )


def tensors_answer(found: Tensors, printer: Printer) -> Answer:
    """A row for each invariant."""
    return Answer(
        lambda: state_records.invariants_record(found),
        lambda: sheets.tensors_sheet(found),
        source=COMPUTED,
        notes=lambda: [f"{found.total} invariant(s)"],
        others=_html(lambda: sheets.tensors_sheet(found), found.printer),
    )


def matrices_answer(found: Matrices, printer: Printer) -> Answer:
    """A row for each entry of each generator."""
    return Answer(
        lambda: state_records.generators_record(found, printer), lambda: sheets.matrices_sheet(found), source=COMPUTED
    )


def constants_answer(found: StructureConstants, printer: Printer) -> Answer:
    """A row for each structure constant."""
    return Answer(lambda: state_records.constants_record(found), lambda: sheets.constants_sheet(found), source=COMPUTED)


def root_answer(value: Root, printer: Printer) -> Answer:
    """One exact number."""
    return Answer(
        lambda: {**state_records.value_record(value), "decimal": value.decimal_text},
        lambda: simple_sheet(["value", "signed_square"], [[value, value.signed_square]]),
        value.typeset,
        notes=lambda: [f"about {value.decimal_text}"] if value.denominator > 1 else [],
    )


ANSWERS: Answers = {
    "Couplings": couplings_answer,
    "Tensors": tensors_answer,
    "Matrices": matrices_answer,
    "StructureConstants": constants_answer,
    "Root": root_answer,
}
