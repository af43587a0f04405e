"""The answers of irrep, irreps, product, plethysm and branch for general N, and their option --at."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, NamedTuple

import click

from lietables.algebra import InputError, Printer, Representation, notes, prices
from lietables.algebra.deferred import Deferred
from lietables.algebra.notation.algebras import is_general
from lietables.sheets import plain
from lietables.sheets.answer import Answer, Answers, printing_steps
from lietables.sheets.records import Record
from lietables.sheets.sheet import Bracketed, Cell, Markup, Sheet, simple_sheet
from lietables.store.source import origin_of
from lietables.subjects.irreps.lookup import FilterOptions
from lietables.subjects.irreps.records import totals_record
from lietables.subjects.shared import sum_answers
from lietables.subjects.shared.commands import Query

if TYPE_CHECKING:
    from lietables.algebra.general import representation
    from lietables.algebra.general.bounds import Bound
    from lietables.subjects.general.lookup import IrrepList
    from lietables.subjects.general.results import GeneralDecomposition, GeneralProperties
    from lietables.subjects.irreps.totals import Totals
else:
    representation = Deferred("lietables.algebra.general.representation")

_PROPERTIES = ("dim", "casimir", "dynkin_index", "anomaly", "conjugate", "reality")
_VALUES = re.compile(r"(?:n=)?(?P<n>\d{1,9})(?:,(?:m=)?(?P<m>\d{1,9}))?")
_VALUES_M_FIRST = re.compile(r"m=(?P<m>\d{1,9}),n=(?P<n>\d{1,9})")


class At(NamedTuple):
    """The value of --at."""

    n: int
    m: int | None


def _read_at(_context: click.Context, _option: click.Parameter, text: str | None) -> At | None:
    if text is None:
        return None
    squeezed = re.sub(r"\s*([=,])\s*", r"\1", text.strip().lower())
    match = _VALUES.fullmatch(squeezed) or _VALUES_M_FIRST.fullmatch(squeezed)
    if match is None:
        raise InputError(f"--at takes N, as in --at 3, or N and M, as in --at 3,2; not '{text}'")
    return At(int(match["n"]), int(match["m"]) if match["m"] else None)


at_option = click.option(
    "--at", metavar="N[,M]", callback=_read_at, help='For "SU(N)", "SO(N)" or "Sp(N)": the answer at this N.'
)
boxes_option = click.option(
    "--max-boxes", type=click.IntRange(min=0), metavar="N", help="For general N, the most boxes [default: 6]."
)


def is_asked(asked: Query, alg: str, at: At | None, max_boxes: int | None = None) -> bool:
    """Whether the question is for general N. Options that belong to the other case are refused."""
    if not is_general(alg):
        if at is not None or max_boxes is not None:
            flag = "--at" if at else "--max-boxes"
            raise InputError(f'{flag} goes with "SU(N)", "SO(N)" or "Sp(N)", and {alg} is not one of them')
        return False
    if at is None and (asked.printer.spins or not asked.printer.names):
        raise InputError("for general N irreps are Young diagrams: --spins and --no-names need --at")
    return True


def _bound_cell(bound: Bound) -> Markup:
    return Markup(bound.text(), bound.text("latex"), bound.text("html"))


def _sum_sheet(found: GeneralDecomposition) -> Sheet:
    keys = ["multiplicity", "name", "dim", *(f"from_{variable.lower()}" for variable in found.bound.least)]
    rows: list[list[Cell]] = []
    for term in found.marked():
        rows.append([term.multiplicity, term.irrep, term.irrep.dim, *found.bound.least.values()])
        if term.mark:
            rows[-1].append(term.mark)
    return simple_sheet([*keys, "symmetry"] if found.parts else keys, rows)


def _sum_text(found: GeneralDecomposition) -> str:
    """The sum, where it holds, and the dimension of each irrep."""
    lines = [str(found), f"for {found.bound}"]
    if len(found):
        rows: list[list[Cell]] = [[irrep, irrep.dim] for irrep, _ in found]
        lines.append(plain.as_text(simple_sheet(["name", "dim"], rows, "ll"), Printer()))
    return "\n".join(lines)


def _sum_latex(found: GeneralDecomposition) -> str:
    """Each term with its dimension below it, in commands that need no package."""
    printer = Printer("latex")
    terms = []
    for term in found.marked():
        text = rf"\mathop{{{term.irrep.typeset(printer)}}}\limits_{{{term.irrep.dim.typeset(printer)}}}"
        terms.append(term.joined(text, printer))
    return rf"{' + '.join(terms) or '0'} \qquad ({found.bound.text('latex')})"


def _embedding_text(source: str, targets: Sequence[str], at: At | None, printer: Printer) -> str:
    """The branching of the defining irrep, which fixes the embedding and the charges."""
    defining = representation.GeneralAlgebra(source).rep("{1}").branch(*targets)
    return f"{{1}} -> {defining if at is None else printer.sum(defining.at(*at))}"


def sum_answer(found: GeneralDecomposition, printer: Printer, at: At | None = None) -> Answer:
    """The answer for a sum. At one N it is that of any `Decomposition`."""
    more: Record = {}
    remarks = []
    if targets := [str(series.target) for series in found.origin.chain]:
        parent = str(found.origin.factor)
        description = _embedding_text(parent, targets, at, printer)
        embedding = {"id": " ".join(targets), "algebra": targets[-1], "description": description}
        more = {"parent": parent, "embedding": embedding}
        remarks.append(f"embedding {' -> '.join([parent, *targets])}, in which {description}")
    if at is not None:
        more |= {"general": str(found), "from_n": found.from_n, "at": at.n if at.m is None else list(at)}
        return sum_answers.sum_answer(found.at(*at), printer, lambda: more, lambda: remarks)
    return Answer(
        lambda: found.record() | more,
        lambda: _sum_sheet(found),
        source=found.source,
        notes=lambda: remarks,
        others={"text": lambda: _sum_text(found), "latex": lambda: _sum_latex(found)},
        steps=lambda format: printing_steps(
            len(found), prices.PRINTED_GENERAL_JSON_TERM if format == "json" else prices.PRINTED_GENERAL_TERM
        ),
    )


def member(asked: Query, alg: str, name: str, at: At) -> Representation:
    """What a representation for general N is at one N, for the ordinary `irrep`."""
    rep = asked.db.general_totals(alg, name).rep.at(*at)
    if not len(rep):
        raise InputError(f"{name} has too many rows, so that tensor of {rep.algebra} vanishes")
    return rep


def irrep_answer(found: GeneralProperties, printer: Printer) -> Answer:
    """The formulas of an irrep or a sum, each with its bound."""
    group = found.rep.group
    rows: list[list[Cell]] = [
        ["algebra", Markup(group.text(), group.text("latex"), group.text("html")), ""],
        ["name", found.rep, ""],
    ]
    rows += [[key.replace("_", " "), fact.value, _bound_cell(fact.bound)] for key, fact in found.facts.items()]
    sheet = simple_sheet(["property", "value", "holds_for"], rows, "lll")
    return Answer(found.record, lambda: sheet, source=found.source, head=False)


def _listed(found: IrrepList, rows: Callable[[], list[Record]], sheet: Callable[[], Sheet]) -> Answer:
    return Answer(
        lambda: {"algebra": found.algebra.name, "max_boxes": found.max_boxes, "irreps": rows()},
        sheet,
        source=found.source,
        notes=lambda: [f"complete to {found.max_boxes} boxes; --max-boxes sets the bound"],
        steps=lambda _: printing_steps(len(found.matches), prices.PRINTED_GENERAL_IRREP),
    )


def _per_factor(values: Sequence[Fraction | int]) -> Cell:
    if not values:
        return ""
    cell: Cell = values[0] if len(values) == 1 else Bracketed(values)
    return cell


def _members_answer(asked: Query, found: IrrepList, at: At, reality: str | None) -> Answer:
    """Each diagram that does not vanish at one N, with its usual name and its numbers there."""
    with notes.silenced():  # that a diagram vanishes is no news here
        reps = {str(row.rep): row.rep.at(*at) for row in found.matches}
    kept = {diagram: rep for diagram, rep in reps.items() if len(rep) and reality in (None, rep.reality)}
    totals: dict[str, Totals] = {diagram: asked.db.totals(rep.algebra, rep) for diagram, rep in kept.items()}

    def sheet() -> Sheet:
        rows: list[list[Cell]] = []
        for row in found.matches:
            if own := totals.get(str(row.rep)):
                numbers = [_per_factor(own.casimirs), _per_factor(own.dynkin_indices), _per_factor(own.anomalies)]
                rows.append([row.rep, own.rep, own.dim, *numbers, own.rep.conjugate, own.rep.reality])
        return simple_sheet(["diagram", "name", *_PROPERTIES], rows, "llrrrrll")

    def records() -> list[Record]:
        return [{"diagram": diagram, **totals_record(own, asked.printer)} for diagram, own in totals.items()]

    source = origin_of([found.source, *(own.source for own in totals.values())])
    return _listed(found._replace(source=source), records, sheet)


def irreps_answer(
    asked: Query, alg: str, at: At | None, max_boxes: int | None, filters: FilterOptions, **bounds: int | None
) -> Answer:
    """A table of the irreps up to so many boxes."""
    if at is not None:
        reality = filters.pop("reality")  # that at this N, which may differ from that at large N
        return _members_answer(asked, asked.db.general_irrep_list(alg, max_boxes, **bounds, **filters), at, reality)
    return list_answer(asked.db.general_irrep_list(alg, max_boxes, **bounds, **filters), asked.printer)


def list_answer(found: IrrepList, printer: Printer) -> Answer:
    """A row of formulas for each irrep."""

    def sheet() -> Sheet:
        rows: list[list[Cell]] = []
        for row in found.matches:
            rows.append([row.rep, *(row.facts[name].value for name in _PROPERTIES), row.from_n])
        return simple_sheet(["name", *_PROPERTIES, "from_n"], rows, "lllllll")

    return _listed(found, lambda: [row.record() for row in found.matches], sheet)


ANSWERS: Answers = {"GeneralDecomposition": sum_answer, "GeneralProperties": irrep_answer, "IrrepList": list_answer}
