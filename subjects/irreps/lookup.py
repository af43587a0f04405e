"""The properties of irreps, one at a time or as a table."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import NamedTuple, TypedDict

import numpy as np

from lietables.algebra import Algebra, Embedding, InputError, Irrep, Printer, prices, work
from lietables.algebra.arrays import Array, Vector, vectors
from lietables.algebra.core.sum_rules import check_branching
from lietables.algebra.irreps.catalogue import irreps_between
from lietables.algebra.irreps.invariants import FactColumns, facts
from lietables.algebra.irreps.names import names_of_all
from lietables.sheets.display import latex_table, words
from lietables.store.layout import Address
from lietables.store.source import COMPUTED, STORED, Source
from lietables.store.tables import Table, reading
from lietables.subjects.branchings.lookup import stored_embedding

REALITIES = ("real", "pseudoreal", "complex")
_IRREPS_AT_ONCE = 20_000


class Properties(NamedTuple):
    """The numbers of an irrep of a simple algebra, each as `Irrep` defines it. `norm_index` is `Irrep.index`."""

    irrep: Irrep
    norm_index: int
    dynkin_index: Fraction
    casimir: Fraction
    congruency: Vector
    reality: str
    anomaly: int
    height: int
    conjugate: Irrep
    source: str = COMPUTED

    @classmethod
    def computed(cls, irrep: Irrep) -> "Properties":
        """The numbers of an irrep, worked out afresh."""
        return cls(
            irrep,
            irrep.index,
            irrep.dynkin_index,
            irrep.casimir,
            irrep.congruency,
            irrep.reality,
            irrep.anomaly,
            irrep.height,
            irrep.conjugate,
        )

    @classmethod
    def stored(cls, algebra: Algebra, table: Table, row: int) -> "Properties":
        """The numbers in a row of a table of irreps."""

        def text(name: str) -> str:
            return str(table[name][row].decode())

        with reading(table.path):
            irrep = Irrep(algebra, tuple(table["key"][row]), (), text("name"), int(table["dim"][row]))
            conjugate = irrep.conjugate
            conjugate.known_name = text("conjugate")
            return cls(
                irrep,
                int(table["index"][row]),
                Fraction(text("dynkin_index")),
                Fraction(text("casimir")),
                tuple(table["congruency"][row]),
                text("reality"),
                int(table["anomaly"][row]),
                int(table["height"][row]),
                conjugate,
                STORED,
            )

    @property
    def name(self) -> str:
        """The dimensional name."""
        return self.irrep.name

    @property
    def dim(self) -> int:
        """The number of states."""
        return self.irrep.dim

    def order(self) -> tuple[int, int, Vector, list[int]]:
        """The key that sorts irreps as the tables do."""
        return self.irrep.dim, self.norm_index, self.congruency[::-1], [-digit for digit in self.irrep.label]

    def _repr_latex_(self) -> str:
        printer = Printer("latex")
        rows = {
            "algebra": printer.algebra(self.irrep.algebra),
            "name": printer.irrep(self.irrep),
            "Dynkin label": printer.label(self.irrep.label),
            "dim": str(self.dim),
            "index": str(self.norm_index),
            "Dynkin index": str(self.dynkin_index),
            "Casimir": str(self.casimir),
            "congruency": ",".join(map(str, self.congruency)),
            "reality": words(self.reality),
            "anomaly": str(self.anomaly),
            "height": str(self.height),
            "conjugate": printer.irrep(self.conjugate),
        }
        return latex_table((words(name), value) for name, value in rows.items())


class Singlets(NamedTuple):
    """How many singlets of a subalgebra's semisimple part an irrep holds, with and without U(1) charge."""

    charged: int
    neutral: int
    has_u1: bool

    def __str__(self) -> str:
        """As the tables print it: `2+1*` is two charged singlets and a neutral one."""
        if not self.has_u1:
            return str(self.neutral)
        counts = []
        if self.charged:
            counts.append(str(self.charged))
        if self.neutral:
            counts.append(f"{self.neutral}*")
        return "+".join(counts) or "0"

    @classmethod
    def computed(cls, embedding: Embedding, irrep: Irrep) -> "Singlets":
        """The counts from the branching rule, which must obey its sum rules."""
        columns = irrep.as_sum().columns
        result = embedding.project(columns)
        check_branching(embedding, columns, result)
        singlets = sum(result.terms.counts[~(result.labels != 0).any(axis=1)].tolist())
        neutral = result.multiplicity(embedding.target.singlet)
        return cls(singlets - neutral, neutral, embedding.target.u1s > 0)


class FilterOptions(TypedDict, total=False):
    """The conditions on an irrep as a user gives them; None leaves one open."""

    min_dim: int | None
    dim: int | None
    index: int | None
    congruency: int | str | Sequence[int] | None
    reality: str | None
    anomaly: int | None
    max_digit: int | None
    unbarred: bool


class Filters(NamedTuple):
    """Conditions on an irrep; None leaves one open."""

    min_dim: int | None = None
    dim: int | None = None
    norm_index: int | None = None
    congruency: Vector | None = None
    reality: str | None = None
    anomaly: int | None = None
    max_digit: int | None = None
    unbarred: bool = False

    def admits(self, found: Properties) -> bool:
        """Whether an irrep meets every condition."""
        exact = ("dim", "norm_index", "congruency", "reality", "anomaly")
        return (
            all(getattr(self, name) in (None, getattr(found, name)) for name in exact)
            and found.dim >= (self.min_dim or 0)
            and (self.max_digit is None or max(found.irrep.label) <= self.max_digit)
            and not (self.unbarred and found.irrep.is_barred)
        )

    def candidates(self, labels: Array, columns: FactColumns) -> Array:
        """The labels that meet those conditions which whole columns can decide."""
        kept = np.ones(len(labels), dtype=bool)
        if self.norm_index is not None:
            kept &= columns.norm_indices == self.norm_index
        if self.max_digit is not None:
            kept &= labels.max(axis=1) <= self.max_digit
        chosen: Array = labels[kept]
        return chosen


def plain_filters(given: FilterOptions) -> Filters:
    """All conditions but the congruency class, whose reading depends on the algebra."""
    reality = given.get("reality")
    if reality not in (None, *REALITIES):
        raise InputError(f"reality is one of {', '.join(REALITIES)}, not '{reality}'")
    return Filters(
        min_dim=given.get("min_dim"),
        dim=given.get("dim"),
        norm_index=given.get("index"),
        reality=reality,
        anomaly=given.get("anomaly"),
        max_digit=given.get("max_digit"),
        unbarred=given.get("unbarred", False),
    )


class SingletCounts(dict[str, Singlets]):
    """The singlets of one irrep, by the id of each subalgebra."""


def properties(source: Source, irrep: Irrep) -> Properties:
    """The numbers of an irrep of a simple algebra."""
    algebra = irrep.algebra
    stored = None
    table = source.table(Address("irreps", str(algebra.kind)))
    if table and (row := table.find(list(irrep.label))) is not None:
        stored = Properties.stored(algebra, table, row)
    return source.answer(stored, lambda: Properties.computed(irrep), lambda: f"the {irrep} of {algebra}")[0]


def singlets(table: Table, irrep: Irrep) -> Singlets | None:
    """The counts that a table has for an irrep or its conjugate."""
    for label in (irrep.label, irrep.conjugate.label):
        if (row := table.find(list(label))) is not None:
            has_u1 = table.attributes["target"].endswith("U(1)")
            return Singlets(int(table["charged"][row]), int(table["neutral"][row]), has_u1)
    return None


def singlet_counts(source: Source, irrep: Irrep) -> dict[str, Singlets]:
    """The counts that the file has for this irrep, by subalgebra. Under `compute`, the same ones worked out afresh."""
    counts = {}
    for table in source.reading_all().tables("singlets", irrep.algebra.name):
        stored = singlets(table, irrep)
        if stored is None:
            continue
        if source.table(table.address) is None:
            stored = Singlets.computed(stored_embedding(table.address, table.attributes), irrep)
        counts[table.address.variant] = stored
    return counts


def stored_rows(algebra: Algebra, table: Table, wanted: Callable[[int], bool]) -> list[Properties]:
    """The rows whose dimension is wanted, in the order of the tables."""
    rows = [row for row, dim in enumerate(table["dim"].read().tolist()) if wanted(int(dim))]
    return sorted((Properties.stored(algebra, table, row) for row in rows), key=Properties.order)


def _computed_rows(algebra: Algebra, labels: Array) -> list[Properties]:
    """In batches that the caches of facts and names can hold. Each irrep keeps its dimension, which names it fast."""
    work.spend(len(labels) * (prices.LISTED_IRREP + prices.LISTED_IRREP_NODE * algebra.rank))
    rows = []
    for start in range(0, len(labels), _IRREPS_AT_ONCE):
        batch = vectors(labels[start : start + _IRREPS_AT_ONCE])
        for label, name in zip(batch, names_of_all(algebra.kind, batch), strict=True):
            irrep = Irrep(algebra, label, dim=name.dim if name else facts(algebra.kind, label).dim)
            rows.append(Properties.computed(irrep))
    return rows


def irreps_up_to(source: Source, algebra: Algebra, max_dim: int, filters: Filters) -> tuple[list[Properties], str]:
    """Every irrep up to a dimension that passes the filters, and where they came from."""
    min_dim = filters.dim or filters.min_dim or 1

    def compute() -> list[Properties]:
        largest = min(max_dim, filters.dim or max_dim)
        return _computed_rows(algebra, filters.candidates(*irreps_between(algebra.kind, min_dim, largest)))

    def what() -> str:
        complete = f" (it is complete to {table.complete_to})" if table and table.complete_to else ""
        return f"the list of {algebra} irreps to dimension {max_dim}{complete}"

    table = source.table(Address("irreps", str(algebra.kind)))
    stored = None
    if table and table.complete_to >= max_dim:
        stored = stored_rows(algebra, table, lambda dim: min_dim <= dim <= max_dim)
    rows, origin = source.answer(stored, compute, what)
    return list(filter(filters.admits, rows)), origin
