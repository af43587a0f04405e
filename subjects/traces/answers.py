"""The forms in which indices and traces are printed."""

from lietables.algebra import Printer
from lietables.algebra.exact.polynomials import Polynomial
from lietables.sheets.answer import Answer, Answers
from lietables.sheets.sheet import Cell, Section, Sheet, simple_sheet
from lietables.subjects.reductive.sheet import factor_head
from lietables.subjects.traces.lookup import FactorIndices, Indices, Traces
from lietables.subjects.traces.sheet import TRACE_COLUMNS, index_head, trace_head


def factor_indices_answer(found: FactorIndices, printer: Printer) -> Answer:
    """A row for each factor and order."""
    rep = found.rep
    rows: list[list[Cell]] = []
    listed = []
    for place, factor in enumerate(found.factors, start=1):
        rows += [[place, factor.algebra, factor_head(factor, order), value] for order, value in factor.indices.items()]
        # Indices are integers, and the traces of a charge are rationals.
        plain = int if factor.algebra.factors else str
        values = {order: plain(value) for order, value in factor.indices.items()}
        listed.append({"algebra": factor.algebra.name, "indices": values})
    record = {"algebra": rep.algebra.name, "name": printer.sum(rep), "dim": rep.dim, "factors": listed}
    keys = ["factor", "algebra", "invariant", "value"]
    return Answer(lambda: record, lambda: simple_sheet(keys, rows, "rll"), source=found.source)


def indices_answer(found: Indices, printer: Printer) -> Answer:
    """A row for each order, and for each contraction."""
    rows: list[list[Cell]] = [[index_head(order), value] for order, value in found.items()]
    rows += [[Polynomial.symbol(name), value] for name, value in found.contractions.items()]
    record = {
        "algebra": found.rep.algebra.name,
        "name": printer.sum(found.rep),
        "dim": found.rep.dim,
        "indices": found,
        "contractions": {name: str(value) for name, value in found.contractions.items()},
    }
    return Answer(
        lambda: record, lambda: simple_sheet(["invariant", "value"], rows, "l"), source=found.source, head=False
    )


def traces_answer(found: Traces, printer: Printer) -> Answer:
    """An equation for each order."""
    rows: list[list[Cell]] = [[trace_head(order), trace] for order, trace in found.items()]
    return Answer(
        lambda: {"algebra": found.algebra.name, "traces": {str(order): str(trace) for order, trace in found.items()}},
        lambda: Sheet(TRACE_COLUMNS, [Section(list(rows))], relation=True),
        source=found.source,
        notes=lambda: [found.legend],
        others={"form": found.form},
    )


ANSWERS: Answers = {"Indices": indices_answer, "FactorIndices": factor_indices_answer, "Traces": traces_answer}
