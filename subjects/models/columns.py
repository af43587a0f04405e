"""The tables of a model as columns of a file, and back. docs/format.md specifies them."""

import json
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any

import numpy as np

from lietables.algebra import Algebra, Irrep
from lietables.algebra.arrays import Array
from lietables.algebra.models.anomalies import Anomaly, possible_anomalies
from lietables.algebra.models.chiral import Bounds, ChiralSet
from lietables.algebra.models.couplings import Interaction
from lietables.algebra.models.model import Charges, Field, FieldFacts, Model, Symmetry
from lietables.algebra.models.operators import Operators
from lietables.algebra.models.running import Beta
from lietables.algebra.models.species import species_of
from lietables.store.layout import Attributes, Block, number_column, text_column
from lietables.store.names import algebra_named
from lietables.store.tables import Table

Totals = dict[int, dict[Charges, int]]


def definition(model: Model) -> str:
    """All that a model's tables depend on, as JSON. Equal models have equal text."""
    fields = [
        {
            "name": field.name,
            "type": field.type,
            "label": field.irrep.label,
            "charges": field.irrep.charges,
            "copies": field.copies,
            "global": field.charges,
        }
        for field in model.fields
    ]
    whole = {
        "gauge": model.gauge.name,
        "fields": fields,
        "global": [symmetry._asdict() for symmetry in model.symmetries],
        "normalisation": model.normalisation,
    }
    return json.dumps(whole, default=str)


def model_of(attributes: Attributes) -> Model:
    """The model that a table belongs to."""
    whole = json.loads(attributes["model"])
    gauge = algebra_named(whole["gauge"])
    fields = []
    for field in whole["fields"]:
        irrep = gauge.from_label(field["label"], _fractions(field["charges"]))
        fields.append(Field(field["name"], field["type"], irrep, field["copies"], _fractions(field["global"])))
    symmetries = tuple(Symmetry(**symmetry) for symmetry in whole["global"])
    return Model(gauge, tuple(fields), symmetries, _fractions(whole["normalisation"]), attributes["title"])


def _fractions(texts: Iterable[str]) -> tuple[Fraction, ...]:
    return tuple(map(Fraction, texts))


def _lists_column(lists: Iterable[Iterable[object]]) -> Array:
    return text_column([",".join(map(str, entries)) for entries in lists])


def _listed(text: bytes) -> tuple[Fraction, ...]:
    return _fractions(text.decode().split(",")) if text else ()


def _matrix(rows: Sequence[Sequence[int]], width: int) -> Array:
    return number_column([entry for row in rows for entry in row]).reshape(len(rows), width)


def _all(table: Table, name: str) -> list[Any]:
    return table[name].span(0, len(table))


def fields_block(rows: Sequence[FieldFacts]) -> Block:
    """A row for each field."""
    return {
        "dim": number_column([row.dim for row in rows]),
        "casimirs": _lists_column(row.casimirs for row in rows),
        "indices": _lists_column(row.indices for row in rows),
    }


def stored_fields(table: Table, model: Model) -> list[FieldFacts]:
    """The inverse of `fields_block`."""
    rows = zip(model.fields, _all(table, "dim"), _all(table, "casimirs"), _all(table, "indices"), strict=True)
    return [FieldFacts(field, int(dim), _listed(casimirs), _listed(indices)) for field, dim, casimirs, indices in rows]


def anomalies_block(rows: Sequence[Anomaly]) -> Block:
    """A row for each anomaly."""
    return {
        "name": text_column([row.name for row in rows]),
        "sum": text_column([row.sum for row in rows]),
        "value": text_column([row.value for row in rows]),
    }


def stored_anomalies(table: Table, model: Model) -> list[Anomaly]:
    """The inverse of `anomalies_block`."""
    rows = zip(possible_anomalies(model), _all(table, "sum"), strict=True)
    return [anomaly._replace(sum=Fraction(total.decode())) for anomaly, total in rows]


def beta_block(rows: Sequence[Beta]) -> Block:
    """A row for each gauge coupling."""
    return {
        "factor": text_column([row.factor.name for row in rows]),
        "one_loop": text_column([row.one_loop for row in rows]),
        "two_loop": _lists_column(row.two_loop for row in rows),
    }


def stored_beta(table: Table, model: Model) -> list[Beta]:
    """The inverse of `beta_block`."""
    rows = zip(model.factors, _all(table, "one_loop"), _all(table, "two_loop"), strict=True)
    return [Beta(factor, Fraction(one_loop.decode()), _listed(two_loop)) for factor, one_loop, two_loop in rows]


def _names(model: Model) -> list[str]:
    return [species.name for species in species_of(model)]


def _product_columns(
    model: Model, dimensions: Sequence[int], rows: Sequence[Interaction] | Sequence[Operators]
) -> Block:
    names = _names(model)
    return {
        "count": np.array([sum(row.dimension == dimension for row in rows) for dimension in dimensions]),
        "terms/powers": _matrix([[row.fields.get(name, 0) for name in names] for row in rows], len(names)),
        "terms/number": number_column([row.number for row in rows]),
        "terms/charges": _lists_column(row.charges for row in rows),
    }


def _fields_of(names: Sequence[str], powers: Sequence[int]) -> dict[str, int]:
    return {name: power for name, power in zip(names, powers, strict=True) if power}


def _terms(table: Table, dimensions: Iterable[int], *names: str) -> Iterable[tuple[int, dict[str, Any]]]:
    """Each term of the rows of these dimensions, with its dimension."""
    for dimension in dimensions:
        for row in table.beginning_with([dimension]):
            for values in zip(*table.terms(row, *names), strict=True):
                yield dimension, dict(zip(names, values, strict=True))


def couplings_block(model: Model, dimensions: Sequence[int], found: Sequence[Interaction]) -> Block:
    """A row for each dimension, with a term for each coupling."""
    rows = [row for row in found if row.dimension in dimensions]
    symmetries = [";".join(",".join(map(str, row.symmetry.get(name, ()))) for name in row.fields) for row in rows]
    return _product_columns(model, dimensions, rows) | {
        "terms/type": text_column([row.type for row in rows]),
        "terms/symmetry": text_column(symmetries),
        "terms/invariants": number_column([row.invariants for row in rows]),
        "terms/complex": number_column([int(row.is_complex) for row in rows]),
    }


def stored_couplings(table: Table, model: Model) -> list[Interaction]:
    """The inverse of `couplings_block`."""
    names = _names(model)
    dimensions = [key[0] for key in _all(table, "key")]
    columns = ("powers", "number", "charges", "type", "symmetry", "invariants", "complex")
    rows = []
    for dimension, term in _terms(table, dimensions, *columns):
        fields = _fields_of(names, term["powers"])
        shapes = zip(fields, term["symmetry"].decode().split(";"), strict=True)
        coupling = Interaction(
            dimension=dimension,
            type=term["type"].decode(),
            fields=fields,
            symmetry={name: tuple(map(int, shape.split(","))) for name, shape in shapes if shape},
            invariants=int(term["invariants"]),
            number=int(term["number"]),
            is_complex=bool(term["complex"]),
            charges=_listed(term["charges"]),
        )
        rows.append(coupling)
    return rows


def totals_block(dimensions: Sequence[int], totals: Totals) -> Block:
    """A row for each dimension, with a term for each combination of global charges."""
    rows = [totals[dimension] for dimension in dimensions]
    return {
        "total": number_column([sum(row.values()) for row in rows]),
        "count": np.array([len(row) for row in rows]),
        "terms/charges": _lists_column(charges for row in rows for charges in row),
        "terms/number": number_column([number for row in rows for number in row.values()]),
    }


def stored_totals(table: Table, dimensions: Sequence[int]) -> Totals:
    """The inverse of `totals_block`."""
    totals: Totals = {dimension: {} for dimension in dimensions}
    for dimension, term in _terms(table, dimensions, "charges", "number"):
        totals[dimension][_listed(term["charges"])] = int(term["number"])
    return totals


def contents_block(model: Model, dimensions: Sequence[int], found: Sequence[Operators]) -> Block:
    """A row for each dimension, with a term for each field content."""
    rows = [row for row in found if row.dimension in dimensions]
    derivatives = number_column([row.derivatives for row in rows])
    return _product_columns(model, dimensions, rows) | {"terms/derivatives": derivatives}


def stored_contents(table: Table, model: Model, dimensions: Sequence[int]) -> list[Operators]:
    """The inverse of `contents_block`."""
    names = _names(model)
    rows = []
    for dimension, term in _terms(table, dimensions, "powers", "derivatives", "number", "charges"):
        fields = _fields_of(names, term["powers"])
        rows.append(Operators(dimension, fields, term["derivatives"], int(term["number"]), _listed(term["charges"])))
    return rows


def search_key(bounds: Bounds, families: int | None) -> list[int]:
    """The key of one search for anomaly-free sets."""
    return [bounds.max_dim, bounds.max_fields, int(bounds.asymptotically_free), -1 if families is None else families]


def search_of(key: Sequence[int]) -> tuple[Bounds, int | None]:
    """The inverse of `search_key`."""
    max_dim, max_fields, is_free, families = key
    return Bounds(max_dim, max_fields, bool(is_free)), None if families < 0 else families


def sets_block(algebra: Algebra, searches: Sequence[Sequence[ChiralSet]]) -> Block:
    """A row for each search, with a term for each irrep of each set."""
    numbers = []
    labels = []
    copies = []
    for sets in searches:
        for number, found in enumerate(sets, 1):
            for irrep, count in found.fermions:
                numbers.append(number)
                labels.append(irrep.label)
                copies.append(count)
    return {
        "count": np.array([sum(len(found.fermions) for found in sets) for sets in searches]),
        "terms/set": number_column(numbers),
        "terms/label": _matrix(labels, algebra.rank),
        "terms/multiplicity": number_column(copies),
    }


def stored_sets(table: Table, row: int, algebra: Algebra) -> Iterable[Mapping[Irrep, int]]:
    """The irreps of each set of one search."""
    sets: dict[int, dict[Irrep, int]] = {}
    for number, label, copies in zip(*table.terms(row, "set", "label", "multiplicity"), strict=True):
        sets.setdefault(number, {})[Irrep(algebra, tuple(label))] = copies
    return sets.values()
