"""The forms in which an algebra, its irreps and their weights are printed."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, cast

from lietables.algebra import Algebra, Printer, prices
from lietables.algebra.deferred import Deferred
from lietables.sheets.answer import Answer, Answers, facts_sheet, printing_steps
from lietables.sheets.records import Record
from lietables.sheets.sheet import Bracketed, Cell, Label, Sheet, simple_sheet
from lietables.store.source import COMPUTED
from lietables.subjects.irreps.lookup import Properties, SingletCounts, Singlets
from lietables.subjects.irreps.records import AlgebraFacts, properties_record, totals_record, weights_record
from lietables.subjects.irreps.totals import Totals
from lietables.subjects.irreps.weights import WeightSystem
from lietables.subjects.search.lookup import Search

if TYPE_CHECKING:
    from lietables.subjects.reductive import sheet as reductive_sheets
else:
    reductive_sheets = Deferred("lietables.subjects.reductive.sheet")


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


def totals_answer(found: Totals, printer: Printer) -> Answer:
    """The numbers of any representation, with one for each simple factor."""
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


def completeness_note(complete_to: Mapping[Algebra, int]) -> str:
    """How far a search went."""
    bounds = set(complete_to.values())
    if len(bounds) == 1:
        return f"complete to dimension {bounds.pop()}; --max-dim sets the bound"
    return "complete to dimension " + ", ".join(f"{dim} in {name}" for name, dim in complete_to.items())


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

    return Answer(record, sheet, source=found.source, notes=lambda: [completeness_note(found.complete_to)], steps=steps)


def reductive_answer(found: Search[Totals], printer: Printer) -> Answer:
    """A table of irreps of an algebra that is not simple."""
    ((searched, bound),) = found.complete_to.items()
    remarks = [completeness_note(found.complete_to), "numbers in brackets go by simple factor"]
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


def _lines(value: object) -> Sequence[str | int | list[int]]:
    """The rows of a matrix, or any other fact as one line."""
    if isinstance(value, list) and value and isinstance(value[0], list):
        return cast("list[list[int]]", value)
    return [cast("str | int | list[int]", value)]


def algebra_answer(record: AlgebraFacts, printer: Printer) -> Answer:
    """A line for each fact, and for each row of a matrix."""
    facts: list[tuple[str, Cell]] = []
    for key, value in record.items():
        head = key.replace("_", " ")
        for row in _lines(value):
            facts.append((head, Bracketed(row) if isinstance(row, list) else row))
            head = ""
    return Answer(lambda: record, lambda: facts_sheet(facts), head=False)


def _singlet_texts(counts: Mapping[str, Singlets]) -> dict[str, str]:
    # A count is of the semisimple part, and only its starred singlets are neutral too.
    return {id.removesuffix("xU(1)"): str(count) for id, count in counts.items()}


def properties_answer(found: Properties, printer: Printer, counts: Mapping[str, Singlets] | None = None) -> Answer:
    """The numbers of an irrep, and any `counts` of its singlets."""
    algebra = found.irrep.algebra
    singlets = _singlet_texts(counts or {})
    facts: list[tuple[str, Cell]] = [("algebra", algebra)]
    facts += [(key.replace("_", " "), cell) for key, cell in _property_cells(found).items()]
    facts += [(f"singlets of {id}", count) for id, count in singlets.items()]

    def record() -> Record:
        numbers = {"algebra": algebra.name, **properties_record(found, printer)}
        return numbers if counts is None else {**numbers, "singlets": singlets}

    return Answer(record, lambda: facts_sheet(facts), source=found.source, head=False)


def singlets_answer(counts: SingletCounts, printer: Printer) -> Answer:
    """A row for each subalgebra."""
    singlets = _singlet_texts(counts)
    keys = ["subalgebra", "singlets"]
    return Answer(lambda: {"singlets": singlets}, lambda: simple_sheet(keys, list(singlets.items()), "l"))


def weights_answer(found: WeightSystem, printer: Printer) -> Answer:
    """A row for each weight."""

    def sheet() -> Sheet:
        columns: dict[str, Sequence[Cell]] = {
            "level": found.levels,
            "weight": list(map(Bracketed, found.weights)),
            "multiplicity": found.multiplicities,
        }
        if found.orbits is not None:
            columns["orbit"] = found.orbits
        return simple_sheet(list(columns), list(zip(*columns.values(), strict=True)), "rl")

    def steps(format: str) -> int:
        per_row = prices.printed_weight(len(found.weights[0]), format, found.basis)
        digits = 0.3 * max(found.multiplicities).bit_length()
        return printing_steps(len(found.levels), per_row, digits)

    return Answer(lambda: weights_record(found, printer), sheet, source=COMPUTED, steps=steps)


ANSWERS: Answers = {
    "AlgebraFacts": algebra_answer,
    "Properties": properties_answer,
    "SingletCounts": singlets_answer,
    "Totals": totals_answer,
    "Search": irreps_answer,
    "TotalsSearch": reductive_answer,
    "WeightSystem": weights_answer,
}
