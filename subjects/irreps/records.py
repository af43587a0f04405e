"""The properties and weights of irreps as plain data."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING

from lietables.algebra import Printer
from lietables.sheets.long_lists import ListColumn, LongList
from lietables.sheets.records import Record, frame, irrep_record
from lietables.subjects.irreps.lookup import Properties
from lietables.subjects.irreps.totals import Totals
from lietables.subjects.irreps.weights import WeightSystem

if TYPE_CHECKING:
    import pandas


class AlgebraFacts(dict[str, object]):
    """The facts about an algebra, as plain data."""


def properties_record(found: Properties, printer: Printer) -> Record:
    """The numbers of an irrep of a simple algebra."""
    return {
        "name": printer.irrep(found.irrep),
        "dynkin": [list(label) for label in printer.dynkin(found.irrep)],
        "dim": found.dim,
        "index": str(found.norm_index),
        "dynkin_index": str(found.dynkin_index),
        "casimir": str(found.casimir),
        "congruency": list(found.congruency),
        "reality": found.reality,
        "anomaly": str(found.anomaly),
        "height": found.height,
        "conjugate": printer.irrep(found.conjugate),
    }


def properties_frame(rows: Sequence[Properties], printer: Printer, **attrs: object) -> pandas.DataFrame:
    """A row for each irrep, with its algebra and its numbers."""
    columns = "algebra name dynkin dim index dynkin_index casimir congruency reality anomaly height conjugate"
    names = printer._replace(labels="dynkin")
    cells = [
        (
            row.irrep.algebra.name,
            names.irrep(row.irrep),
            printer.dynkin(row.irrep)[0],
            row.dim,
            row.norm_index,
            row.dynkin_index,
            row.casimir,
            row.congruency,
            row.reality,
            row.anomaly,
            row.height,
            names.irrep(row.conjugate),
        )
        for row in rows
    ]
    return frame(columns.split(), cells, **attrs)


def totals_record(found: Totals, printer: Printer) -> Record:
    """In a product algebra, each number is a list with an entry for each simple factor."""
    rep, irrep = found.rep, found.rep.as_irrep()
    record: Record = {"algebra": rep.algebra.name}
    record |= irrep_record(irrep, printer) if irrep else {"name": printer.sum(rep), "dim": rep.dim}
    record |= {"reality": rep.reality, "conjugate": printer.sum(rep.conjugate)}
    numbers: dict[str, Sequence[Fraction | int]] = {"index": found.norm_indices, "dynkin_index": found.dynkin_indices}
    if irrep:
        numbers["casimir"] = found.casimirs
    numbers["anomaly"] = found.anomalies
    for name, values in numbers.items():
        record[name] = str(values[0]) if rep.algebra.is_simple else list(map(str, values))
    if irrep:
        record["congruency"] = list(map(list, found.congruencies))
    return record


def _weight_records(found: WeightSystem) -> LongList:
    coordinates: list[ListColumn] = list(zip(*found.weights, strict=True))
    if found.basis != "dynkin":
        coordinates = [list(map(str, column)) for column in coordinates]
    table = [found.levels, *coordinates, found.multiplicities]
    if found.orbits is not None:
        table.append(found.orbits)

    def record(row: Sequence[int | str]) -> Record:
        level, *rest = row
        weight: Record = {"level": level, "weight": rest[: len(coordinates)], "multiplicity": rest[len(coordinates)]}
        if found.orbits is not None:
            weight["orbit"] = row[-1]
        return weight

    return LongList(record, table)


def weights_record(found: WeightSystem, printer: Printer) -> Record:
    """An irrep, and its weights. Dynkin digits are integers, and other coordinates are rationals."""
    irrep = irrep_record(found.irrep, printer)
    return {"algebra": found.irrep.algebra.name, **irrep, "basis": found.basis, "weights": _weight_records(found)}
