"""Vacuum expectation values: the directions that a subalgebra leaves invariant, and the operators that remain."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import product

from lietables.algebra import work
from lietables.algebra.core.embedding import Embedding
from lietables.algebra.core.irrep import Irrep
from lietables.algebra.errors import InputError
from lietables.algebra.exact.rational import Rational
from lietables.algebra.exact.surds import Number, conjugate, number_totals, square_root
from lietables.algebra.notation.printing import Printer
from lietables.algebra.states.basis import basis_of
from lietables.algebra.states.multiplets import multiplets_of
from lietables.algebra.states.tensors import Index, InvariantLabel, Tensor, Tensors


@work.request()
def invariant_directions(irrep: Irrep, embedding: Embedding, printer: Printer | None = None) -> Tensors:
    """An orthonormal basis of the states that the whole subalgebra, with its U(1)s, leaves invariant.

    They are its neutral singlets, in the order in which `weights` lists them.

    >>> from lietables.algebra import Algebra
    >>> su2 = Algebra("SU2")
    >>> invariant_directions(su2.irrep("3"), su2.embedding("U1"))[0].components
    {(1,): 1}
    """
    found = Tensors([], printer, [irrep])
    singlet = embedding.target.singlet
    if singlet not in embedding.restrict(irrep):
        return found
    for part in multiplets_of(irrep, embedding).parts:
        if part.irrep == singlet:
            parts: dict[Index, tuple[Number, Rational]] = {}
            for position, entry in part.state(0).items():
                parts[(position,)] = (entry, 1 / part.norm)
            found.append(Tensor((irrep,), parts, label=InvariantLabel(vev=len(found) + 1), printer=found.printer))
    return found


def with_vev(tensor: Tensor, position: int, direction: Tensor) -> Tensor:
    """What remains of an operator when its factor at this position, from 0, takes a vev of length 1."""
    if direction.factors != tensor.factors[position : position + 1] or direction.real != tensor.real:
        raise InputError(f"the factor at position {position} is not the irrep of this direction, in its basis")
    basis = basis_of(tensor.factors[position])
    totals: dict[Index, Number] = number_totals()
    radicands: dict[Index, Rational] = {}
    for index, (factor, radicand) in tensor.parts.items():
        state = index[position]
        if (state,) not in direction.parts:
            continue
        vev_factor, vev_radicand = direction.parts[(state,)]
        rest = index[:position] + index[position + 1 :]
        square = radicand * vev_radicand
        # All terms of one component go under the square root of the first.
        shared = radicands.setdefault(rest, square)
        norm = 1 if tensor.real else basis.norm(state)
        totals[rest] += factor * conjugate(vev_factor) * norm * square_root(square / shared)
    return replace(
        tensor,
        factors=tensor.factors[:position] + tensor.factors[position + 1 :],
        parts={index: (total, radicands[index]) for index, total in totals.items() if total},
        tableaux=(),
        label=tensor.label.at(direction.label.vev),
    )


def at_several_vevs(tensors: Tensors, directions: Mapping[int, Sequence[Tensor]]) -> Tensors:
    """Each tensor at each choice of one direction for every position. The directions are numbered through."""
    vevs: list[Tensor] = []
    choices = []
    positions = sorted(directions)
    for position in positions:
        start = len(vevs)
        for direction in directions[position]:
            label = InvariantLabel(vev=len(vevs) + 1, factor=position + 1 if len(positions) > 1 else 0)
            vevs.append(replace(direction, label=label))
        choices.append(vevs[start:])
    operators = []
    for tensor in tensors:
        for chosen in product(*choices):
            operator = tensor
            for done, (position, direction) in enumerate(zip(positions, chosen, strict=True)):
                operator = with_vev(operator, position - done, direction)
            operators.append(operator)
    return Tensors(operators, tensors.printer, tensors.factors, vevs)
