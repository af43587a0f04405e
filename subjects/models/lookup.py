"""The tables of a model, and the anomaly-free sets of an algebra, from the file where it has them."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from html import escape
from typing import TypeVar

from lietables.algebra import Algebra, CheckError, Embedding, InputError, Printer
from lietables.algebra.models import chiral
from lietables.algebra.models.anomalies import Anomaly, anomalies, possible_anomalies
from lietables.algebra.models.chiral import Bounds, ChiralSet
from lietables.algebra.models.couplings import Interaction, couplings
from lietables.algebra.models.model import FieldFacts, Model, field_facts
from lietables.algebra.models.operators import (
    FIRST_DIMENSION,
    Operators,
    operator_totals,
    operators_by_fields,
    require_countable,
)
from lietables.algebra.models.running import Beta, Mixing, beta_coefficients, kinetic_mixing
from lietables.sheets.display import latex_table, words
from lietables.store.layout import Address
from lietables.store.source import Source, origin_of
from lietables.store.tables import Table, reading
from lietables.subjects.models import columns
from lietables.subjects.models.keys import ModelRequest, blamed

TABLES = ("fields", "anomalies", "beta", "couplings", "operators", "contents")
_ROWS_SHOWN = 50

Rows = TypeVar("Rows")


def product_text(fields: Mapping[str, int]) -> str:
    """A product of fields, such as `l^2 H^2`."""
    return " ".join(name if power == 1 else f"{name}^{power}" for name, power in fields.items())


def running_note(model: Model) -> str:
    """What the beta coefficients leave out, and how they are normalised."""
    sentences = ["Yukawa terms are left out."]
    for u1 in model.u1s:
        if u1.normalisation != 1:
            sentences.append(f"The squared charges of {u1.name} are multiplied by {u1.normalisation}.")
    for mixing in kinetic_mixing(model):
        loops = "one loop" if mixing.loops == 1 else "two loops"
        sentences.append(f"{mixing.first.name} and {mixing.second.name} mix kinetically at {loops}, which is left out.")
    return " ".join(sentences)


@dataclass(repr=False)
class ModelTables:
    """What is known of a `model`. `tables` names the parts that were asked for; the others are empty.

    `operators_by_charge` has, for each mass dimension, the number of operators by their global charges, and
    `contents` has them by their fields. `source` is `stored` or `computed`.
    """

    model: Model
    tables: tuple[str, ...] = ()
    fields: list[FieldFacts] = field(default_factory=list)
    anomalies: list[Anomaly] = field(default_factory=list)
    beta: list[Beta] = field(default_factory=list)
    couplings: list[Interaction] = field(default_factory=list)
    operators_by_charge: columns.Totals = field(default_factory=dict)
    contents: list[Operators] = field(default_factory=list)
    source: str = ""
    printer: Printer = field(default_factory=Printer)
    embedding: Embedding | None = None

    @property
    def anomaly_free(self) -> bool:
        """Whether every anomaly cancels, Witten's included."""
        rows = self.anomalies if "anomalies" in self.tables else anomalies(self.model)
        return not any(row.value for row in rows)

    @property
    def b(self) -> list[Fraction]:
        """The one-loop coefficients in dg_i/dln μ = b_i g_i³/(16π²) + g_i³ Σ_j B_ij g_j²/(16π²)²."""
        return [row.one_loop for row in self.beta]

    @property
    def B(self) -> list[list[Fraction]]:
        """The two-loop coefficients, without Yukawa terms."""
        return [list(row.two_loop) for row in self.beta]

    @property
    def kinetic_mixing(self) -> list[Mixing]:
        """The pairs of U(1)s that would mix, which the coefficients leave out."""
        return kinetic_mixing(self.model)

    @property
    def operators(self) -> dict[int, int]:
        """The number of operators of each mass dimension, from 5."""
        return {dimension: sum(counts.values()) for dimension, counts in self.operators_by_charge.items()}

    def __repr__(self) -> str:
        verdict = "anomaly-free" if self.anomaly_free else "anomalous"
        return f"<{self.model.title or 'model'}: {self.model.gauge}, {len(self.model.fields)} field(s), {verdict}>"

    def _repr_html_(self) -> str:
        printer = self.printer._replace(markup="text")
        tables: dict[tuple[str, ...], Sequence[Sequence[object]]] = {
            ("field", "type", "copies", "irrep"): [
                (one.name, one.type, one.copies, printer.irrep(one.irrep)) for one in self.model.fields
            ],
            ("anomaly", "value"): [(row.name, row.value) for row in self.anomalies],
            ("factor", "b", "B"): [
                (row.factor.name, row.one_loop, ", ".join(map(str, row.two_loop))) for row in self.beta
            ],
            ("coupling", "type", "number"): [
                (product_text(row.fields), row.type, row.number) for row in self.couplings
            ],
            ("dimension", "operators"): list(self.operators.items()),
            ("dimension", "fields", "derivatives", "number"): [
                (row.dimension, product_text(row.fields), row.derivatives, row.number) for row in self.contents
            ],
        }
        parts = [f"<p>{escape(repr(self)[1:-1])}</p>"]
        parts += [_html_table(heads, rows) for heads, rows in tables.items() if rows]
        if self.beta:
            parts.append(f"<p>{escape(running_note(self.model))}</p>")
        return "\n".join(parts)


def _html_table(heads: Sequence[str], rows: Sequence[Sequence[object]]) -> str:
    lines = ["".join(f"<th>{head}</th>" for head in heads)]
    lines += ["".join(f"<td>{escape(str(cell))}</td>" for cell in row) for row in rows[:_ROWS_SHOWN]]
    if len(rows) > _ROWS_SHOWN:
        lines.append(f'<td colspan="{len(heads)}">and {len(rows) - _ROWS_SHOWN} more</td>')
    return "<table>" + "".join(f"<tr>{line}</tr>" for line in lines) + "</table>"


class _Shelf:
    """The stored tables of one model, under whatever names. It notes where each answer came from."""

    def __init__(self, source: Source, model: Model) -> None:
        self.source = source
        self.origins: list[str] = []
        wanted = columns.definition(model)
        # Every stored model has a table of beta coefficients.
        tables = source.tables("beta")
        self.subjects = [table.address.subject for table in tables if table.attributes.get("model") == wanted]

    def answer(
        self, kind: str, read: Callable[[Table], Rows], compute: Callable[[], Rows], dimensions: Iterable[int] = ()
    ) -> Rows:
        stored = None
        for subject in self.subjects:
            table = self.source.table(Address(kind, subject))
            if table is not None and all(table.find([dimension]) is not None for dimension in dimensions):
                with reading(table.path):
                    stored = read(table)
                break
        with blamed(f"the table of {kind}, which --table can leave out"):
            rows, origin = self.source.answer(stored, compute, lambda: f"the table of {kind} of this model")
        self.origins.append(origin)
        return rows


def _chosen(request: ModelRequest, tables: Collection[str]) -> tuple[str, ...]:
    for name in tables:
        if name not in TABLES:
            raise InputError(f"a model has no table '{name}'; it has {', '.join(TABLES)}")
    reach = {"operators": request.operators, "contents": request.by_fields}
    possible = [name for name in TABLES if reach.get(name, FIRST_DIMENSION) >= FIRST_DIMENSION]
    for name in tables:
        if name not in possible:
            raise InputError(f"the table of {name} needs --operators D, with a dimension of {FIRST_DIMENSION} or more")
    return tuple(name for name in possible if name in tables or not tables)


def _require_contents_add_up(found: ModelTables) -> None:
    for dimension in {row.dimension for row in found.contents} & found.operators.keys():
        if sum(row.number for row in found.contents if row.dimension == dimension) != found.operators[dimension]:
            raise CheckError(f"the operators of dimension {dimension} do not add up to their total")


def _computed_contents(request: ModelRequest, tables: Collection[str]) -> list[Operators]:
    if "operators" in tables and request.operators > request.by_fields:
        require_countable(request.model, request.operators)
    return operators_by_fields(request.model, request.by_fields)


def model_tables(source: Source, request: ModelRequest, tables: Collection[str] = ()) -> ModelTables:
    """These tables of a model, or all that the request has."""
    model = request.model
    shelf = _Shelf(source, model)
    found = ModelTables(model, _chosen(request, tables), printer=request.printer, embedding=request.embedding)
    # The longest work comes first, so that a refusal comes at once.
    if "contents" in found.tables:
        listed = range(FIRST_DIMENSION, request.by_fields + 1)
        found.contents = shelf.answer(
            "contents",
            lambda table: columns.stored_contents(table, model, listed),
            lambda: _computed_contents(request, found.tables),
            listed,
        )
    if "operators" in found.tables:
        counted = range(FIRST_DIMENSION, request.operators + 1)
        found.operators_by_charge = shelf.answer(
            "operators",
            lambda table: columns.stored_totals(table, counted),
            lambda: operator_totals(model, request.operators),
            counted,
        )
        _require_contents_add_up(found)
    if "couplings" in found.tables:
        found.couplings = shelf.answer(
            "couplings", lambda table: columns.stored_couplings(table, model), lambda: couplings(model)
        )
    if "fields" in found.tables and model.fields:
        found.fields = shelf.answer(
            "fields", lambda table: columns.stored_fields(table, model), lambda: field_facts(model)
        )
    if "anomalies" in found.tables and possible_anomalies(model):
        found.anomalies = shelf.answer(
            "anomalies", lambda table: columns.stored_anomalies(table, model), lambda: anomalies(model)
        )
    if "beta" in found.tables:
        found.beta = shelf.answer(
            "beta", lambda table: columns.stored_beta(table, model), lambda: beta_coefficients(model)
        )
    found.source = origin_of(shelf.origins)
    return found


@dataclass(repr=False)
class AnomalyFreeSets:
    """The chiral, anomaly-free `sets` of an algebra: all within the `bounds`, with so many `families` if given."""

    algebra: Algebra
    sets: list[ChiralSet]
    bounds: Bounds
    families: int | None
    source: str
    printer: Printer = field(default_factory=Printer)

    @property
    def is_exhaustive(self) -> bool:
        """Whether no wider bounds would find more."""
        if not chiral.has_complex_irreps(self.algebra):
            return True
        if not (self.bounds.asymptotically_free and self.algebra.is_simple):
            return False
        enough = chiral.exhaustive_bounds(self.algebra)
        return self.bounds.max_dim >= enough.max_dim and self.bounds.max_fields >= enough.max_fields

    @property
    def completeness(self) -> str:
        """How far the list is complete, in words."""
        if not chiral.has_complex_irreps(self.algebra):
            return f"complete: {self.algebra} has no complex irreps"
        what = "asymptotically free sets" if self.bounds.asymptotically_free else "sets"
        if self.families is not None:
            what += f" with {self.families} net {'family' if self.families == 1 else 'families'}"
        if self.is_exhaustive:
            return f"complete for {what} of any size"
        bounds = self.bounds
        return f"complete for {what} of at most {bounds.max_fields} irreps, each to dimension {bounds.max_dim}"

    def __repr__(self) -> str:
        return "\n".join([*(self.printer.sum(found.fermions) for found in self.sets), self.completeness])

    def _repr_latex_(self) -> str:
        printer = self.printer._replace(markup="latex")
        rows = [[printer.sum(found.fermions)] for found in self.sets[:_ROWS_SHOWN]]
        return latex_table([*rows, [words(f"{len(self.sets)} found; {self.completeness}")]], "l")


def stored_search(table: Table, row: int, algebra: Algebra) -> list[ChiralSet]:
    """The sets of one row of a table of searches."""
    return [chiral.chiral_set(algebra, counts) for counts in columns.stored_sets(table, row, algebra)]


def anomaly_free(
    source: Source, algebra: Algebra, bounds: Bounds, families: int | None, embedding: Embedding | None
) -> AnomalyFreeSets:
    """One search. Without an `embedding` it counts families under `SM`, as the stored ones do."""
    stored = None
    table = source.table(Address("anomaly_free", algebra.name))
    if table is not None and embedding is None:
        row = table.find(columns.search_key(bounds, families))
        if row is not None:
            stored = stored_search(table, row, algebra)
    sets, origin = source.answer(
        stored,
        lambda: chiral.anomaly_free_sets(algebra, bounds, families, embedding),
        lambda: f"this search for anomaly-free sets of {algebra}",
    )
    return AnomalyFreeSets(algebra, sets, bounds, families, origin)
