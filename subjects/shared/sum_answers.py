"""The answer of a command that prints a sum of irreps."""

from collections.abc import Callable, Sequence
from functools import partial

from lietables.algebra import Embedding, Printer, prices
from lietables.algebra.arrays import magnitude, vectors
from lietables.algebra.characters.sums import Sum
from lietables.algebra.notation.printing import marked_rows
from lietables.sheets.answer import Answer, printing_steps
from lietables.sheets.records import Record, embedding_record, names_record, sum_record
from lietables.sheets.sheet import Bracketed, Cell, Sheet, simple_sheet
from lietables.subjects.shared.sums import Decomposition


def _sum_steps(columns: Sum, printer: Printer, format: str) -> int:
    algebra = columns.algebra
    factors = len(algebra.factors) + algebra.u1s
    per_term = prices.printed_term(format, algebra.rank, factors, is_converted=printer.young or printer.spins)
    digits = 0.3 * magnitude(columns.terms.counts).bit_length()
    if format in ("csv", "json"):
        digits += 0.3 * magnitude(columns.dims).bit_length()
    return printing_steps(len(columns), per_term, digits)


def _sum_sheet(result: Decomposition, printer: Printer) -> Sheet:
    rows = marked_rows(result)
    columns = rows.columns
    names = printer.irreps(columns)
    dims = columns.dims.tolist()
    labels: Sequence[Cell]
    if result.algebra.is_simple:
        labels = list(map(Bracketed, vectors(columns.labels[:, printer.node_order(result.algebra)])))
    else:
        labels = printer._replace(names=False).irreps(columns)
    table: dict[str, Sequence[Cell]] = {
        "multiplicity": rows.counts,
        "name": [names[place] for place in rows.places],
        "dim": [dims[place] for place in rows.places],
        "dynkin": [labels[place] for place in rows.places],
    }
    if result.parts:
        table["symmetry"] = rows.marks
    return simple_sheet(list(table), list(zip(*table.values(), strict=True)))


def _branching_record(embedding: Embedding | None, printer: Printer) -> Record:
    if embedding is None:
        return {}
    used = {**embedding_record(embedding, printer, matrix=True), "description": embedding.describe(printer)}
    parent = {"parent": embedding.source.name, **names_record(embedding.source, "parent_factor_names")}
    return {**names_record(embedding.target), **parent, "embedding": used}


def sum_answer(
    result: Decomposition,
    printer: Printer,
    more: Callable[[], Record] = dict,
    notes: Callable[[], Sequence[str]] = tuple,
) -> Answer:
    """The answer for a sum of irreps. `more` adds keys to its JSON."""

    def sheet() -> Sheet:
        return _sum_sheet(result, printer)

    def record() -> Record:
        return sum_record(result, printer) | _branching_record(result.embedding, printer) | more()

    def line(markup: Printer) -> str:
        return markup.sum(result)

    steps = partial(_sum_steps, result.columns, printer)
    return Answer(record, sheet, line, result.source, notes, steps=steps, embedding=result.embedding)
