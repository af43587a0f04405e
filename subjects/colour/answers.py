"""The forms in which colour factors and colour bases are printed."""

from collections.abc import Sequence

from lietables.algebra import Printer, limits
from lietables.algebra.colour import ColourBasis, ColourFactor, TensorValue, Value
from lietables.sheets.answer import Answer, Answers, facts_sheet
from lietables.sheets.records import Record
from lietables.sheets.sheet import Cell, Column, Section, Sheet, simple_sheet
from lietables.subjects.colour.sheet import tensor_name

# In CSV and LaTeX each scalar product is typeset by itself, and counts as this many of the limit `rows`.
_ROWS_PER_CELL = 25


def _basis_sheet(found: ColourBasis) -> Sheet:
    """The matrix, with the tensors down its side."""
    limits.require("rows", found.entries.size * _ROWS_PER_CELL, "in this format, the size of the matrix")
    names = [tensor_name(number) for number in range(len(found.tensors))]
    columns = [Column("name", align="l"), Column("tensor", align="l"), *(Column(name.text, [name]) for name in names)]
    rows: list[Sequence[Cell]] = [
        [name, tensor, *(found.products[entry] for entry in entries)]
        for name, tensor, entries in zip(names, found.tensors, found.entries.tolist(), strict=True)
    ]
    return Sheet(columns, [Section(rows)])


def _basis_text(found: ColourBasis) -> str:
    """Each tensor, and beside it its row of scalar products."""
    names = list(map(str, found.tensors))
    name_width = max(map(len, names), default=0)
    width = max((len(str(product)) for product in found.products), default=0)
    lines = [f"size {len(names)}, rank {found.rank}"]
    for name, row in zip(names, found.typeset_matrix(Printer()), strict=True):
        lines.append("  ".join([name.ljust(name_width), *(product.rjust(width) for product in row)]))
    return "\n".join(lines)


def factor_answer(found: ColourFactor, printer: Printer) -> Answer:
    """The expression in invariants, and its value if it has one."""
    facts: list[tuple[str, Cell]] = [("expression", found.expression), *found.definitions.items()]
    record: Record = {"expression": str(found.expression), "definitions": dict(found.definitions)}
    if found.value is not None:
        facts.append(("value", found.value))
        record["value"] = str(found.value)
        if found.value.from_n is not None:
            record["from_n"] = found.value.from_n
    return Answer(
        lambda: record,
        lambda: facts_sheet(facts),
        found.typeset,
        found.source,
        lambda: [f"{name} = {text}" for name, text in found.definitions.items()],
        others={"form": found.form},
    )


def value_answer(value: Value | TensorValue, printer: Printer) -> Answer:
    """What a colour factor is in one algebra, or in a family."""
    record: Record = {"value": str(value)}
    if value.from_n is not None:
        record["from_n"] = value.from_n
    return Answer(lambda: record, lambda: simple_sheet(["value"], [[value]]), value.typeset)


def basis_answer(found: ColourBasis, printer: Printer, only_rank: bool = False) -> Answer:
    """The tensors and their scalar products, or only the size and the rank."""
    size = len(found.tensors)
    summary: Record = {
        "algebra": found.algebra,
        "quarks": found.quarks,
        "gluons": found.gluons,
        "size": size,
        "rank": found.rank,
    }
    if found.from_n is not None:
        summary["from_n"] = found.from_n
    if only_rank:
        facts: list[tuple[str, Cell]] = [("size", size), ("rank", found.rank)]
        return Answer(lambda: summary, lambda: facts_sheet(facts), source=found.source, head=False)
    return Answer(
        lambda: summary | {"basis": list(map(str, found.tensors)), "matrix": found.typeset_matrix(Printer())},
        lambda: _basis_sheet(found),
        source=found.source,
        others={"text": lambda: _basis_text(found)},
    )


ANSWERS: Answers = {
    "ColourFactor": factor_answer,
    "Value": value_answer,
    "TensorValue": value_answer,
    "ColourBasis": basis_answer,
}
