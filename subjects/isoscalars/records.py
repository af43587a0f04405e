"""Isoscalar factors, labelled states and the terms of invariants as plain data for JSON."""

from fractions import Fraction

from lietables.algebra import Embedding, Printer
from lietables.algebra.states import Isoscalars, LabelledState, LabelledStates, Terms
from lietables.algebra.states.kets import state_text
from lietables.sheets.records import Record, embedding_record
from lietables.subjects.couplings.records import entries_record, tensor_record, value_record, with_states


def _under(embedding: Embedding, printer: Printer) -> Record:
    return {"algebra": embedding.source.name, "embedding": embedding_record(embedding, printer, matrix=True)}


def isoscalars_record(found: Isoscalars) -> Record:
    """The JSON of `clebsch --under`."""
    printer = found.printer
    rows = [
        {
            "irrep": printer.irrep(factor.irrep),
            "copy": factor.copy,
            "symmetry": factor.symmetry,
            "multiplet": factor.multiplet.typeset(printer),
            "left": factor.left.typeset(printer),
            "right": factor.right.typeset(printer),
            "sub_copy": factor.sub_copy or 1,
            **value_record(factor.value),
        }
        for factor in found
    ]
    return {
        **_under(found.embedding, printer),
        "left": printer.irrep(found.left),
        "right": printer.irrep(found.right),
        "phases": found.phases,
        "factors": rows,
    }


def terms_record(found: Terms) -> Record:
    """The JSON of `invariants --under`."""
    printer = found.printer
    rows = []
    for tensor, terms in found.by_tensor():
        listed = [
            {
                "multiplets": [multiplet.typeset(printer) for multiplet in term.multiplets],
                "sub_copy": term.sub_copy or 1,
                **value_record(term.value),
                "ratio": str(term.ratio),
                "amplitude": str(term.amplitude),
            }
            for term in terms
        ]
        factors = [printer.irrep(factor) for factor in tensor.factors]
        rows.append({"name": tensor.name, "factors": factors, "symmetry": tensor.symmetry, "terms": listed})
    return {
        **_under(found.embedding, printer),
        "factors": [with_states(factor, printer) for factor in found.tensors.factors],
        "count": found.tensors.total,
        "vevs": [tensor_record(vev, printer) for vev in found.tensors.vevs],
        "invariants": rows,
    }


def electric_charge(found: LabelledStates, state: LabelledState) -> Fraction | None:
    """Q = T3 + Y, where the last step is the Standard Model."""
    if found.embedding is None or found.embedding.id.split()[-1:] != ["SM"]:
        return None
    return Fraction(state.weight[-1], 2) + state.multiplet.irrep.charges[0]


def _state_record(found: LabelledStates, state: LabelledState) -> Record:
    printer = found.printer
    irrep = state.multiplet.irrep
    components = entries_record({(position,): value for position, value in state.components.items()})
    if found.embedding is None:
        return {"state": state_text(irrep, state.position, printer, real=True), "components": components}
    record = {
        "multiplet": state.multiplet.typeset(printer),
        "within": [printer.irrep(outer) for outer in state.within],
        "state": state_text(irrep, state.position, printer),
        "weight": list(printer.to_user(irrep.algebra, state.weight)),
        "charges": [str(charge) for charge in irrep.charges],
    }
    if (charge := electric_charge(found, state)) is not None:
        record["electric_charge"] = str(charge)
    return record | {"components": components}


def states_record(found: LabelledStates) -> Record:
    """The JSON of `weights --under` and `weights --real`."""
    head = _under(found.embedding, found.printer) if found.embedding else {"algebra": found.irrep.algebra.name}
    basis = [_state_record(found, state) for state in found]
    return {**head, **with_states(found.irrep, found.printer), "basis": basis}
