"""Couplings, invariants and generators as plain data for JSON, and as files of dense arrays."""

import io
import os
from collections.abc import Mapping, Sequence
from typing import TypeVar

import numpy as np

from lietables.algebra import Irrep, Printer
from lietables.algebra.arrays import Array
from lietables.algebra.exact.radicals import Exact
from lietables.algebra.states import Couplings, Matrices, State, StructureConstants, Tensor, Tensors
from lietables.algebra.states.basis import basis_of
from lietables.sheets.records import Record, irrep_record
from lietables.store.text_files import write_whole


def with_states(irrep: Irrep, printer: Printer, top_only: bool = False, real: bool = False) -> Record:
    """An irrep, and the weight and number of each state; or their names, where its basis is real."""
    if real and irrep.reality == "real":
        return {**irrep_record(irrep, printer), "states": [f"e{number}" for number in range(1, irrep.dim + 1)]}
    states = [State(irrep.label, 1)] if top_only else basis_of(irrep).states
    listed = [[list(printer.to_user(irrep.algebra, state.weight)), state.number] for state in states]
    return {**irrep_record(irrep, printer), "states": listed}


def value_record(value: Exact) -> Record:
    """A number. Its signed square is null unless it is one real root."""
    return {"value": str(value), "signed_square": value.signed_square_text}


Place = TypeVar("Place", bound=tuple[int, ...])


def _entry(index: Sequence[int], value: Exact) -> Record:
    return {"states": index, **value_record(value)}


def entries_record(entries: Mapping[Place, Exact]) -> list[Record]:
    """Numbers by the positions of their states."""
    return [_entry(index, value) for index, value in entries.items()]


def tensor_record(tensor: Tensor, printer: Printer) -> Record:
    """One invariant, or the direction of a vev."""
    return {
        "name": tensor.name,
        "factors": [printer.irrep(factor) for factor in tensor.factors],
        "symmetry": tensor.symmetry,
        "tableaux": tensor.tableaux,
        "components": entries_record(tensor.components),
    }


def couplings_record(found: Couplings) -> Record:
    """The JSON of `clebsch`."""
    printer = found.printer
    rows = []
    for coupling in found:
        row = with_states(coupling.irrep, printer, found.top_only, coupling.real)
        row["copy"] = coupling.copy
        row["symmetry"] = coupling.symmetry
        row["coefficients"] = [_entry((state, a, b), value) for state, a, b, value in coupling.coefficients]
        rows.append(row)
    first = found[0]
    return {
        "algebra": first.left.algebra.name,
        "left": with_states(first.left, printer, real=first.real),
        "right": with_states(first.right, printer, real=first.real),
        "phases": found.phases,
        "couplings": rows,
    }


def invariants_record(found: Tensors) -> Record:
    """The JSON of `invariants`."""
    printer = found.printer
    rows = [tensor_record(tensor, printer) for tensor in found.with_vevs]
    real = any(tensor.real for tensor in found)
    return {
        "algebra": found.factors[0].algebra.name,
        "factors": [with_states(factor, printer, real=real) for factor in found.factors],
        "count": found.total,
        "invariants": rows,
    }


def generators_record(found: Matrices, printer: Printer) -> Record:
    """The JSON of `generators`."""
    rows = [{"name": item.name, "imaginary": item.imaginary, "entries": entries_record(item.entries)} for item in found]
    return {
        "algebra": found.irrep.algebra.name,
        **with_states(found.irrep, printer, real=found.real),
        "generators": rows,
    }


def constants_record(found: StructureConstants) -> Record:
    """The JSON of `generators` without an irrep."""
    return {"algebra": found.algebra.name, "structure_constants": entries_record(found)}


def save_arrays(path: str | os.PathLike[str], arrays: Mapping[str, Array], force: bool) -> None:
    """Write an .npz file. Unless `force`, it replaces only another such file."""
    stream = io.BytesIO()
    np.savez_compressed(stream, **arrays)  # type: ignore[arg-type]  # no array has the name of a keyword
    write_whole(path, stream.getvalue(), force=force)
