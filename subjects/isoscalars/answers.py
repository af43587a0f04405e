"""The answers of `clebsch`, `invariants` and `weights` in the basis of a subalgebra, or in a real one."""

from collections.abc import Iterable

from lietables.algebra import Printer
from lietables.algebra.states import Isoscalars, LabelledStates, Multiplet, Terms
from lietables.sheets import plain
from lietables.sheets.answer import Answer, Answers
from lietables.store.source import COMPUTED
from lietables.subjects.couplings.sheet import tensors_sheet
from lietables.subjects.isoscalars import records as subgroup_records
from lietables.subjects.isoscalars import sheet as sheets


def _remarks(multiplets: Iterable[Multiplet]) -> list[str]:
    if any(multiplet.number for multiplet in multiplets):
        return ["# numbers repeated multiplets, as `weights --under` lists them; a chain chooses their basis"]
    return []


def isoscalars_answer(found: Isoscalars, printer: Printer, as_grid: bool = False) -> Answer:
    """A row for each factor; or `as_grid`, and in LaTeX and HTML, a column for each irrep."""

    def line(printer: Printer) -> str:
        if printer.is_latex:
            return plain.as_tabular(sheets.grid_sheet(found), printer)
        return plain.as_text(sheets.grid_sheet(found) if as_grid else sheets.factors_sheet(found), printer)

    multiplets = (multiplet for factor in found for multiplet in (factor.multiplet, factor.left, factor.right))
    return Answer(
        lambda: subgroup_records.isoscalars_record(found),
        lambda: sheets.listing_sheet([found]),
        line,
        found.source,
        lambda: _remarks(multiplets),
        embedding=found.embedding,
        others={"html": lambda: plain.as_html(sheets.grid_sheet(found), found.printer)},
    )


def terms_answer(found: Terms, printer: Printer) -> Answer:
    """The directions of any vevs, and a table of terms for each invariant."""

    def line(printer: Printer) -> str:
        if printer.is_latex:
            return plain.as_tabular(sheets.terms_sheet(found), printer)
        blocks = [plain.as_text(tensors_sheet(found.tensors.vevs), printer)] if found.tensors.vevs else []
        for tensor, terms in found.by_tensor():
            if terms:
                blocks.append(f"{tensor.name}\n{plain.as_text(sheets.tensor_terms_sheet(tensor, terms), printer)}")
            else:
                blocks.append(f"{tensor.name} = 0")
        return "\n\n".join(blocks)

    multiplets = (multiplet for term in found for multiplet in term.multiplets)
    return Answer(
        lambda: subgroup_records.terms_record(found),
        lambda: sheets.terms_sheet(found),
        line,
        COMPUTED,
        lambda: [*_remarks(multiplets), f"{found.tensors.total} invariant(s)"],
        embedding=found.embedding,
        others={"html": lambda: plain.as_html(sheets.terms_sheet(found), found.printer)},
    )


def states_answer(found: LabelledStates, printer: Printer) -> Answer:
    """A row for each state."""
    return Answer(
        lambda: subgroup_records.states_record(found),
        lambda: sheets.states_sheet(found),
        source=COMPUTED,
        embedding=found.embedding,
    )


ANSWERS: Answers = {"Isoscalars": isoscalars_answer, "Terms": terms_answer, "LabelledStates": states_answer}
