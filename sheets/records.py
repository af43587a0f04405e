"""Results as plain data: dictionaries for JSON, and DataFrames. Integers stay exact; rationals are text.

A list that may run to millions of entries is an iterator or a `LongList`, so that they are never all held as
dictionaries.
"""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING

import numpy as np

from lietables.algebra import Algebra, Embedding, InputError, Irrep, Printer, Representation
from lietables.algebra.arrays import integers
from lietables.algebra.notation.printing import marked_rows
from lietables.sheets.coordinates import in_basis
from lietables.sheets.long_lists import ListColumn, LongList

if TYPE_CHECKING:
    import pandas

Record = dict[str, object]


def names_record(algebra: Algebra, key: str = "factor_names") -> Record:
    """The names of the factors, simple ones first and with null for none; or nothing, if no name was typed."""
    return {key: [name or None for name in algebra.shown_names]} if any(algebra.shown_names) else {}


def irrep_record(irrep: Irrep, printer: Printer) -> Record:
    """The name, dimension, labels and charges of an irrep."""
    return {
        "name": printer.irrep(irrep),
        "dim": irrep.dim,
        "dynkin": [list(label) for label in printer.dynkin(irrep)],
        "charges": [str(charge) for charge in irrep.charges],
    }


def _term_records(rep: Representation, printer: Printer) -> LongList:
    rows = marked_rows(rep)
    columns = rows.columns
    places = np.array(rows.places, dtype=np.int64)
    names = printer.irreps(columns)
    labels = columns.labels[places][:, printer.node_order(rep.algebra)]
    table: list[ListColumn] = [rows.counts, [names[place] for place in rows.places], columns.dims[places].tolist()]
    table += labels.T.tolist()
    for scaled in columns.scaled_charges[places].T.tolist():
        texts = {charge: str(Fraction(charge, columns.denominator)) for charge in set(scaled)}
        table.append([texts[charge] for charge in scaled])
    if rep.parts:
        table.append(rows.marks)

    def record(row: Sequence[int | str]) -> Record:
        count, name, dim, *weight = row
        term: Record = {
            "multiplicity": count,
            "name": name,
            "dim": dim,
            "dynkin": [weight[span] for span in rep.algebra.lattice.spans],
            "charges": weight[rep.algebra.semisimple_rank : rep.algebra.rank],
        }
        if rep.parts:
            term["symmetry"] = row[-1]
        return term

    return LongList(record, table)


def sum_record(rep: Representation, printer: Printer) -> Record:
    """A sum as text, and its terms."""
    return {"algebra": rep.algebra.name, "text": printer.sum(rep), "dim": rep.dim, "terms": _term_records(rep, printer)}


def projection(embedding: Embedding, printer: Printer) -> list[tuple[int | Fraction, ...]]:
    """The projection matrix, with rows and columns in the user's order of nodes."""
    return [printer.to_user(embedding.source, row) for row in printer.to_user(embedding.target, embedding.matrix)]


def embedding_record(embedding: Embedding, printer: Printer, matrix: bool = False) -> Record:
    """An embedding, and if asked for its projection `matrix`."""
    record: Record = {
        "id": embedding.id,
        "algebra": embedding.target.name,
        **names_record(embedding.target),
        "kind": embedding.kind,
        "indices": [str(index) for index in embedding.indices],
    }
    if matrix:
        record["projection"] = [
            [entry if isinstance(entry, int) else str(entry) for entry in row] for row in projection(embedding, printer)
        ]
    return record


def frame(columns: Sequence[str], rows: Sequence[Sequence[object]], **attrs: object) -> pandas.DataFrame:
    """A DataFrame whose integers are int64 where they all fit, and Python's own otherwise."""
    import pandas

    def series(values: list[object]) -> pandas.Series:
        if all(type(value) is int and abs(value) < 2**63 for value in values):
            return pandas.Series(values, dtype="int64")
        return pandas.Series(values, dtype=None if all(type(value) is str for value in values) else object)

    table = pandas.DataFrame({name: series([row[i] for row in rows]) for i, name in enumerate(columns)})
    table.attrs.update(attrs)
    return table


def algebra_record(algebra: Algebra, printer: Printer, basis: str = "dynkin") -> Record:
    """The data of an algebra. Only a simple one has a metric and roots here."""

    def matrix(rows: Sequence[Sequence[int | Fraction]]) -> list[list[int | Fraction]]:
        return [list(printer.to_user(algebra, row)) for row in printer.to_user(algebra, rows)]

    def roots(digits: Sequence[Sequence[int]]) -> list[list[object]]:
        plain = str if basis == "orthogonal" else int
        return [list(map(plain, root)) for root in in_basis(algebra, integers(digits), basis, printer)]

    record: Record = {
        "algebra": algebra.name,
        "cartan_type": "x".join([f"{family}{rank}" for family, rank in algebra.factors] + ["U1"] * algebra.u1s),
        "rank": algebra.rank,
        "dim": algebra.dim,
        "weyl_order": algebra.weyl_order,
        "cartan_matrix": matrix(algebra.cartan_matrix),
    }
    if not algebra.is_simple:
        if basis != "dynkin":
            raise InputError(f"roots are listed for a simple algebra, and {algebra} is not one")
        return record
    system = algebra.root_system
    record["metric"] = [list(map(str, row)) for row in matrix(system.metric)]
    record["coxeter_number"] = system.coxeter_number
    record["dual_coxeter_number"] = system.dual_coxeter_number
    if basis != "dynkin":
        record["basis"] = basis
        record["simple_roots"] = roots(printer.to_user(algebra, algebra.cartan_matrix))
    if algebra.kind != ("D", 2):  # it has two highest roots
        record["highest_root"] = roots([system.highest_root])[0]
        record["marks"] = list(printer.to_user(algebra, system.marks))
    record["positive_roots"] = roots(algebra.positive_roots)
    return record
