"""Queries about an algebra and its irreps."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any

import click

from lietables.algebra import Printer, prices
from lietables.algebra.roots.system import BASES
from lietables.sheets.answer import Answer, facts_sheet, printing_steps
from lietables.sheets.records import Record
from lietables.sheets.sheet import Bracketed, Cell, Label, Sheet, simple_sheet
from lietables.store.deferred import Deferred
from lietables.store.source import COMPUTED
from lietables.subjects.general import answers as general
from lietables.subjects.irreps.lookup import REALITIES, Properties
from lietables.subjects.irreps.records import properties_record, totals_record, weights_record
from lietables.subjects.irreps.totals import Totals
from lietables.subjects.search.lookup import Search
from lietables.subjects.shared.commands import Query, query
from lietables.subjects.shared.steps import refuse_with, taking_steps, under_option

if TYPE_CHECKING:
    from lietables.subjects.isoscalars import answers as subgroups
    from lietables.subjects.reductive import sheet as reductive_sheets
else:
    subgroups = Deferred("lietables.subjects.isoscalars.answers")
    reductive_sheets = Deferred("lietables.subjects.reductive.sheet")

basis_option = click.option(
    "--basis", type=click.Choice(BASES, case_sensitive=False), default="dynkin", help="The coordinates."
)


@query()
@click.argument("alg")
@basis_option
def algebra(asked: Query, alg: str, basis: str) -> Answer:
    """Cartan matrix, metric, roots and other data of an algebra.

    \b
    Example:
      lietables algebra G2
      lietables algebra G2 --basis alpha
    """
    record = asked.db.algebra(alg, basis)
    facts: list[tuple[str, Cell]] = []
    for key, value in record.items():
        is_matrix = isinstance(value, list) and bool(value) and isinstance(value[0], list)
        head = key.replace("_", " ")
        for row in value if is_matrix else [value]:
            facts.append((head, Bracketed(row) if isinstance(row, list) else row))
            head = ""
    return Answer(lambda: record, lambda: facts_sheet(facts), head=False)


def _property_cells(found: Properties) -> dict[str, Cell]:
    congruency: Cell = found.congruency[0] if len(found.congruency) == 1 else Bracketed(found.congruency, "")
    return {
        "name": found.irrep,
        "dynkin": Label(found.irrep),
        "dim": found.dim,
        "index": found.norm_index,
        "dynkin_index": found.dynkin_index,
        "casimir": found.casimir,
        "congruency": congruency,
        "reality": found.reality,
        "anomaly": found.anomaly,
        "height": found.height,
        "conjugate": found.conjugate,
    }


_PROPERTY_KEYS = "name dynkin dim index dynkin_index casimir congruency reality anomaly height conjugate"


def _totals_answer(found: Totals, printer: Printer) -> Answer:
    rep, single = found.rep, found.rep.as_irrep()
    facts: list[tuple[str, Cell]] = [("algebra", rep.algebra), ("name", rep)]
    if single:
        facts.append(("dynkin", Label(single)))
    facts += [("dim", rep.dim), ("reality", rep.reality), ("conjugate", rep.conjugate)]
    numbers: list[tuple[str, Sequence[Fraction | int]]] = [
        ("index", found.norm_indices),
        ("dynkin index", found.dynkin_indices),
    ]
    if single:
        numbers.append(("casimir", found.casimirs))
    numbers.append(("anomaly", found.anomalies))
    facts += [(name, values[0] if rep.algebra.is_simple else Bracketed(values, ", ")) for name, values in numbers]
    return Answer(lambda: totals_record(found, printer), lambda: facts_sheet(facts), source=found.source, head=False)


@query()
@click.argument("alg")
@click.argument("name", metavar="REP")
@general.at_option
def irrep(asked: Query, alg: str, name: str, at: general.At | None) -> Answer:
    """The properties of an irrep; or the dimension, index and anomaly of a sum.

    \b
    Example:
      lietables irrep SU5 "70'"
      lietables irrep E6 1,0,0,0,1,0
      lietables irrep SU5 5bar+10
      lietables irrep "SU(N)" "{2;1}"
    """
    if general.is_asked(asked, alg, at) and at is None:
        return general.irrep_answer(asked, alg, name)
    rep = general.member(asked, alg, name, at) if at else asked.read(alg, name).reps[0]
    printer = asked.printer
    if not rep.algebra.is_simple or rep.as_irrep() is None:
        return _totals_answer(asked.db.totals(rep.algebra, rep), printer)
    found = asked.db.irrep(rep.algebra, rep)
    # A count is of the semisimple part, and only its starred singlets are neutral too.
    singlets = {id.removesuffix("xU(1)"): str(count) for id, count in asked.db.singlets(rep.algebra, rep).items()}
    facts: list[tuple[str, Cell]] = [("algebra", rep.algebra)]
    facts += [(key.replace("_", " "), cell) for key, cell in _property_cells(found).items()]
    facts += [(f"singlets of {id}", count) for id, count in singlets.items()]

    def record() -> Record:
        return {"algebra": rep.algebra.name, **properties_record(found, printer), "singlets": singlets}

    return Answer(record, lambda: facts_sheet(facts), source=found.source, head=False)


def filter_options(function: Callable[..., Answer]) -> Callable[..., Answer]:
    """The options that choose irreps by their properties."""
    positive = click.IntRange(min=1)
    options = [
        click.option("--max-dim", type=positive, metavar="N", help="Look at irreps up to this dimension."),
        click.option("--min-dim", type=positive, metavar="N", help="Only irreps at least this large."),
        click.option("--dim", type=positive, metavar="N", help="Only irreps of this dimension."),
        click.option("--index", type=click.IntRange(min=0), metavar="N", help="Only this index."),
        click.option("--class", "--congruency", "congruency", metavar="C", help="Only this class: 1, or 0,2."),
        click.option("--reality", type=click.Choice(REALITIES, case_sensitive=False), help="Only irreps of this type."),
        click.option("--anomaly", type=int, metavar="N", help="Only this anomaly coefficient."),
        click.option("--max-digit", type=click.IntRange(min=0), metavar="N", help="Only labels with no larger digit."),
        click.option("--unbarred", is_flag=True, help="Leave out barred irreps."),
    ]
    for option in reversed(options):
        function = option(function)
    return function


def completeness_note(found: Search[Any]) -> str:
    """How far a search went."""
    bounds = set(found.complete_to.values())
    if len(bounds) == 1:
        return f"complete to dimension {bounds.pop()}; --max-dim sets the bound"
    return "complete to dimension " + ", ".join(f"{dim} in {name}" for name, dim in found.complete_to.items())


def irreps_answer(found: Search[Properties], printer: Printer) -> Answer:
    """A table of irreps, with a column for the algebra if several were searched."""
    bounds = {searched.name: dim for searched, dim in found.complete_to.items()}

    def record() -> Record:
        rows = ({"algebra": row.irrep.algebra.name, **properties_record(row, printer)} for row in found.matches)
        if len(bounds) > 1:
            return {"complete_to": bounds, "irreps": rows}
        name = next(iter(bounds))
        return {"algebra": name, "complete_to": bounds[name], "irreps": rows}

    def sheet() -> Sheet:
        keys = _PROPERTY_KEYS.split()
        align = "llrrrrrlrrl"
        if len(bounds) == 1:
            return simple_sheet(keys, [list(_property_cells(row).values()) for row in found.matches], align)
        rows = [[row.irrep.algebra, *_property_cells(row).values()] for row in found.matches]
        return simple_sheet(["algebra", *keys], rows, "l" + align)

    def steps(_format: str) -> int:
        rank = max(searched.rank for searched in found.complete_to)
        return printing_steps(len(found.matches), prices.printed_irrep(rank))

    return Answer(record, sheet, source=found.source, notes=lambda: [completeness_note(found)], steps=steps)


def _reductive_answer(found: Search[Totals], printer: Printer) -> Answer:
    ((searched, bound),) = found.complete_to.items()
    remarks = [completeness_note(found), "numbers in brackets go by simple factor"]
    if searched.u1s:
        remarks.append("each irrep is listed with zero charges, and may have any")

    def record() -> Record:
        rows = (totals_record(row, printer) for row in found.matches)
        return {"algebra": searched.name, "complete_to": bound, "irreps": rows}

    def sheet() -> Sheet:
        keys = [key for key in _PROPERTY_KEYS.split() if key != "height"]
        cells = map(reductive_sheets.totals_cells, found.matches)
        return simple_sheet(keys, [[row[key] for key in keys] for row in cells], "llrlllllll")

    return Answer(record, sheet, source=found.source, notes=lambda: remarks)


@query()
@click.argument("alg")
@filter_options
@click.option("--count", type=click.IntRange(min=1), metavar="N", help="Only the first so many.")
@general.boxes_option
@general.at_option
def irreps(asked: Query, alg: str, max_boxes: int | None, at: general.At | None, **filters: Any) -> Answer:
    """A table of the irreps of an algebra. With U(1) factors, those without charge.

    \b
    Example:
      lietables irreps SO10 --max-dim 1000 --reality complex
      lietables irreps Pati-Salam --max-dim 20
      lietables irreps "Sp(N)" --max-boxes 4
    """
    if general.is_asked(asked, alg, at, max_boxes):
        return general.irreps_answer(asked, alg, at, max_boxes, filters)
    if not asked.read(alg).algebra.is_simple:
        return _reductive_answer(asked.db.reductive_irreps(alg, **filters), asked.printer)
    return irreps_answer(asked.db.lowest_irreps(alg, **filters), asked.printer)


def _labelled_states(asked: Query, alg: str, name: str, steps: Sequence[str], real: bool) -> Answer:
    found = asked.db.real_states(alg, name) if real else asked.db.states_under(alg, name, *steps)
    asked.printer = found.printer
    return subgroups.states_answer(found)


@taking_steps
@query()
@click.argument("alg")
@click.argument("name", metavar="IRREP")
@click.option("--dominant", is_flag=True, help="Only the dominant weights, with the sizes of their orbits.")
@basis_option
@under_option
@click.option("--real", is_flag=True, help="The states of the real basis of a real irrep.")
def weights(
    asked: Query, alg: str, name: str, dominant: bool, basis: str, under: tuple[str, ...], real: bool
) -> Answer:
    """The weights of an irrep by level, with their multiplicities.

    \b
    Example:
      lietables weights SU3 8 --basis orthogonal
      lietables weights SU5 10 --under SM
    """
    if under or real:
        others = {"--dominant": dominant, "--basis": basis != "dynkin", "--real": under and real}
        refuse_with("--under" if under else "--real", others)
        return _labelled_states(asked, alg, name, under, real)
    asked.read(alg, name)
    found = asked.db.weight_system(alg, name, dominant, basis)

    def sheet() -> Sheet:
        columns: dict[str, list[Any]] = {
            "level": found.levels,
            "weight": list(map(Bracketed, found.weights)),
            "multiplicity": found.multiplicities,
        }
        if found.orbits is not None:
            columns["orbit"] = found.orbits
        return simple_sheet(list(columns), list(zip(*columns.values(), strict=True)), "rl")

    def steps(format: str) -> int:
        per_row = prices.printed_weight(len(found.weights[0]), format, basis)
        digits = 0.3 * max(found.multiplicities).bit_length()
        return printing_steps(len(found.levels), per_row, digits)

    return Answer(lambda: weights_record(found, basis, asked.printer), sheet, source=COMPUTED, steps=steps)
