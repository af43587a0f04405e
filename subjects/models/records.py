"""The tables of a model, and anomaly-free sets, as plain data for JSON."""

from collections import Counter
from collections.abc import Iterable
from fractions import Fraction

from lietables.algebra.models.couplings import LAST_DIMENSION
from lietables.algebra.models.model import Charges, Model
from lietables.sheets.records import Record, irrep_record, names_record, sum_record
from lietables.subjects.models.lookup import AnomalyFreeSets, ModelTables, running_note


def _texts(values: Iterable[Fraction]) -> list[str]:
    return [str(value) for value in values]


def _charges(model: Model, charges: Charges) -> Record:
    return {symmetry.name: str(charge) for symmetry, charge in zip(model.symmetries, charges, strict=True)}


def _fields(found: ModelTables) -> Record:
    rows = [
        {
            "field": row.field.name,
            "type": row.field.type,
            "copies": row.field.copies,
            **irrep_record(row.field.irrep, found.printer),
            "casimirs": _texts(row.casimirs),
            "dynkin_indices": _texts(row.indices),
            "global": _charges(found.model, row.field.charges),
        }
        for row in found.fields
    ]
    return {"fields": rows}


def _anomalies(found: ModelTables) -> Record:
    return {
        "anomaly_free": found.anomaly_free,
        "anomalies": {row.name: str(row.value) for row in found.anomalies},
        "anomaly_sums": {row.name: str(row.sum) for row in found.anomalies},
    }


def _beta(found: ModelTables) -> Record:
    mixing = [{"factors": [pair.first.name, pair.second.name], "loops": pair.loops} for pair in found.kinetic_mixing]
    return {
        "b": _texts(found.b),
        "B": [_texts(row) for row in found.B],
        "normalisation": _texts(found.model.normalisation),
        "kinetic_mixing": mixing,
        "beta_note": running_note(found.model),
    }


def _couplings(found: ModelTables) -> Record:
    rows = [
        {
            "dimension": row.dimension,
            "type": row.type,
            "fields": row.fields,
            "symmetry": row.symmetry,
            "invariants": row.invariants,
            "number": row.number,
            "complex": row.is_complex,
            "global": _charges(found.model, row.charges),
        }
        for row in found.couplings
    ]
    return {"couplings": rows}


def _operators(found: ModelTables) -> Record:
    record: Record = {"operators": {str(dimension): total for dimension, total in found.operators.items()}}
    if found.model.symmetries:
        record["operators_by_charge"] = [
            {"dimension": dimension, "global": _charges(found.model, charges), "number": number}
            for dimension, by_charge in found.operators_by_charge.items()
            for charges, number in by_charge.items()
        ]
    return record


def _contents(found: ModelTables) -> Record:
    rows = [
        {
            "dimension": row.dimension,
            "fields": row.fields,
            "derivatives": row.derivatives,
            "number": row.number,
            "global": _charges(found.model, row.charges),
        }
        for row in found.contents
    ]
    return {"contents": rows}


def _superpotential(found: ModelTables) -> Record:
    """The number of terms by their degree."""
    by_dimension = Counter(dict.fromkeys(range(2, LAST_DIMENSION + 1), 0))
    for row in found.couplings:
        by_dimension[row.dimension] += row.number
    by_dimension.update(found.operators)
    return {"superpotential": {str(dimension - 1): number for dimension, number in by_dimension.items()}}


_PARTS = {
    "fields": _fields,
    "anomalies": _anomalies,
    "beta": _beta,
    "couplings": _couplings,
    "operators": _operators,
    "contents": _contents,
}


def model_record(found: ModelTables) -> Record:
    """The keys of each table that was asked for."""
    model = found.model
    record: Record = {
        "title": model.title,
        "gauge": model.gauge.name,
        **names_record(model.gauge),
        "factors": [factor.name for factor in model.factors],
        "global": [symmetry._asdict() for symmetry in model.symmetries],
    }
    if found.embedding is not None:
        record["embedding"] = str(found.embedding)
    for name in found.tables:
        record |= _PARTS[name](found)
    if model.is_supersymmetric and "couplings" in found.tables:
        record |= _superpotential(found)
    return record


def sets_record(found: AnomalyFreeSets) -> Record:
    """The bounds of a search, and each set as a sum."""
    return {
        "algebra": found.algebra.name,
        "complete_to": found.bounds.max_dim,
        "max_fields": found.bounds.max_fields,
        "asymptotically_free": found.bounds.asymptotically_free,
        "families": found.families,
        "exhaustive": found.is_exhaustive,
        "matches": [
            {**sum_record(one.fermions, found.printer), "fields": one.fields, "b": _texts(one.b)} for one in found.sets
        ],
    }
