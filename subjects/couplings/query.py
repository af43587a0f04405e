"""Queries about explicit states. Their bases and phases: docs/clebsch.md."""

from __future__ import annotations

import os
from collections.abc import Sequence
from math import prod
from typing import TYPE_CHECKING, cast

from lietables.algebra import InputError, Irrep, Printer, notes
from lietables.algebra.core.algebra import RepLike, Step
from lietables.algebra.deferred import Deferred
from lietables.subjects.shared.queries import AlgebraLike, Queries, Question, known_algebra

if TYPE_CHECKING:
    from lietables.algebra import states
    from lietables.algebra.states import (
        Couplings,
        LabelledStates,
        Matrices,
        Root,
        StructureConstants,
        Tensors,
        costs,
        de_swart,
        vevs,
    )
    from lietables.algebra.states import couplings as coupling
    from lietables.algebra.states import real as real_bases
    from lietables.algebra.states import wigner as symbols
    from lietables.algebra.states.single import StateLike
    from lietables.subjects.couplings import lookup as couplings
    from lietables.subjects.couplings import records as state_records
else:
    states = Deferred("lietables.algebra.states")
    costs = Deferred("lietables.algebra.states.costs")
    de_swart = Deferred("lietables.algebra.states.de_swart")
    real_bases = Deferred("lietables.algebra.states.real")
    symbols = Deferred("lietables.algebra.states.wigner")
    vevs = Deferred("lietables.algebra.states.vevs")
    coupling = Deferred("lietables.algebra.states.couplings")
    couplings = Deferred("lietables.subjects.couplings.lookup")
    state_records = Deferred("lietables.subjects.couplings.records")

Path = str | os.PathLike[str]
# The place of a factor, from 1, and the subalgebra that stays unbroken: "4:SU3xU1" or (4, "SU3xU1").
Vev = str | tuple[int, Step]


class StateQueries(Queries):
    """Each result shows its coefficients, and has `arrays()` of floats.

    `npz` names a file for those arrays. Unless `force`, it replaces only another .npz file.
    """

    def clebsch(
        self,
        algebra: AlgebraLike,
        left: RepLike,
        right: RepLike,
        into: RepLike | None = None,
        *,
        top: bool = False,
        state: StateLike | None = None,
        phases: str | None = None,
        real: bool = False,
        npz: Path | None = None,
        force: bool = False,
    ) -> Couplings:
        """The Clebsch-Gordan coefficients, in orthonormal bases, of each irrep in a product or only of `into`.

        The result is a list of `Coupling`. With `top`, each has only its top state, and with `state` only that one,
        given as it is printed. `phases` may be `de-swart` in SU(3). With `real`, real irreps are in their real bases.
        `npz` names a file for the arrays.

        >>> from lietables import Database
        >>> Database().clebsch("SU2", "1/2", "1/2", into="0")
        |0[A]: 0> = sqrt(1/2) |1/2>|-1/2> - sqrt(1/2) |-1/2>|1/2>
        """
        given = [left, right] if into is None else [left, right, into]
        question = self.question(algebra, *given)
        first, second, *chosen = question.irreps
        only = chosen[0] if chosen else None
        is_de_swart = phases is not None and de_swart.wants_de_swart(phases, question.algebra)
        if top and state is not None:
            raise InputError("--top and --state exclude each other")
        if real and (top or state is not None or is_de_swart):
            raise InputError("--real mixes the states of opposite weights, so it excludes --top, --state and --phases")
        if real:
            irreps = coupling.wanted_irreps(first, second, only, question.printer).counts
            real_bases.require_real([first, second, *irreps], question.printer)
        if npz:
            costs.require_cells(
                coupling.wanted_irreps(first, second, only, question.printer).dim * first.dim * second.dim
            )
        if state is None:
            found = couplings.couplings(self.source, first, second, only, top, question.printer)
        else:
            found = couplings.couplings_of_state(self.source, first, second, only, state, question.printer)
        if is_de_swart:
            found = states.couplings_of_de_swart(found)
        if real:
            found = states.real_couplings(found)
        found.top_only = top
        found.is_whole = not top and state is None
        tell_of_names([copy.irrep for copy in found], question.printer)
        if npz:
            state_records.save_arrays(npz, found.arrays(), force)
        return found

    def wigner(self, symbol: str, *numbers: symbols.Spin) -> Root:
        """A `3j`, `6j` or `9j` symbol, row by row, or the Clebsch-Gordan coefficient `cg` of j1 m1 j2 m2 J M.

        It may also be one text, such as `{1/2 1/2 1; 2 1 3/2}`; docs/clebsch.md lists the forms.

        >>> from lietables import Database
        >>> Database().wigner("3j", 1, 1, 0, 0, 0, 0)
        -sqrt(1/3)
        """
        found, _ = self.source.answer(None, lambda: symbols.wigner(symbol, *numbers), lambda: "a single symbol")
        return found

    def real_states(self, algebra: AlgebraLike, irrep: RepLike) -> LabelledStates:
        """The real basis of a real irrep, as a list of `LabelledState`.

        >>> from lietables import Database
        >>> Database().real_states("SU2", "3")[0].components
        {0: sqrt(1/2), 2: -sqrt(1/2)}
        """
        question = self.question(algebra, irrep)
        chosen = question.irreps[0]
        found, _ = self.source.answer(None, lambda: states.real_states(chosen, question.printer), lambda: "a basis")
        return found

    def count_invariants(self, algebra: AlgebraLike, *fields: RepLike, statistics: str | None = None) -> int:
        """The number of singlets in a product of any representations, of any algebra.

        With `statistics`, equal fields are one field of `bosons` or of `fermions`.

        >>> from lietables import Database
        >>> Database().count_invariants("SU3", "8", "8", "8", "8", statistics="bosons")
        1
        """
        reps = self.question(algebra, *fields).reps
        count, _ = self.source.answer(
            None, lambda: states.count_invariants(reps, statistics), lambda: "a count of invariants"
        )
        return count

    def invariants(
        self,
        algebra: AlgebraLike,
        *irreps: RepLike,
        statistics: str | None = None,
        vev: Vev | Sequence[Vev] | None = None,
        through: str | Irrep | Sequence[RepLike] = (),
        real: bool = False,
        npz: Path | None = None,
        force: bool = False,
    ) -> Tensors:
        """An orthonormal basis of the singlets in a product, as a list of `Tensor`.

        With `statistics`, equal irreps are one field of `bosons` or of `fermions`. With `vev=(N, subalgebra)`, the
        Nth factor takes each direction, of length 1, that the subalgebra leaves invariant, and the list has the
        operators that remain; a list of such pairs gives several vevs. With `through`, an irrep or a list of them, the
        first two factors couple to the first, that and the third factor to the second, and so on. With `real`, real
        irreps are in their real bases. `npz` names a file for the arrays.

        >>> from lietables import Database
        >>> Database().invariants("SU2", "2", "2", "3", vev=(3, "U1"))[0].components
        {(0, 1): -sqrt(1/6), (1, 0): -sqrt(1/6)}
        """
        middles = [through] if isinstance(through, str | int | Irrep) else through
        question = self.question(algebra, *irreps, *middles)
        factors = question.irreps[: len(irreps)]
        messengers = question.irreps[len(irreps) :]

        def compute() -> Tensors:
            if real:
                real_bases.require_real(factors, question.printer)
            directions = _directions_by_position(question, factors, vev)
            if npz and not directions:
                count = states.count_invariants([factor.as_sum() for factor in factors], statistics)
                costs.require_cells(count * prod(factor.dim for factor in factors))
            choices = prod(map(len, directions.values())) if directions else 0
            tensors = states.invariants(factors, statistics, question.printer, vevs=choices, through=messengers)
            if real:
                tensors = states.real_tensors(tensors)
                directions = {position: states.real_tensors(own) for position, own in directions.items()}
            return vevs.at_several_vevs(tensors, directions) if directions else tensors

        found, _ = self.source.answer(None, compute, lambda: "a basis of invariants")
        if npz:
            state_records.save_arrays(npz, found.arrays(), force)
        return found

    def generators(
        self,
        algebra: AlgebraLike,
        irrep: RepLike,
        *,
        hermitian: bool = False,
        real: bool = False,
        npz: Path | None = None,
        force: bool = False,
    ) -> Matrices:
        """Chevalley's e, f and h of each node, with [e, f] = h, as a list of `Matrix` in the orthonormal basis.

        With `hermitian` they are all the Tᵃ, with Tr TᵃTᵇ = T(R) δᵃᵇ. With `real` they are those in the real
        basis of a real irrep. `npz` names a file for the arrays.

        >>> from lietables import Database
        >>> Database().generators("SU2", "2", hermitian=True)
        T1 = 1/2 E(1,2) + 1/2 E(2,1)
        T2 = i (- 1/2 E(1,2) + 1/2 E(2,1))
        T3 = 1/2 E(1,1) - 1/2 E(2,2)
        """
        question = self.question(algebra, irrep)
        chosen = question.irreps[0]
        if real:
            real_bases.require_real([chosen], question.printer)
        if npz:
            count = chosen.algebra.dim if hermitian or real else 3 * chosen.algebra.rank
            costs.require_cells(count * chosen.dim**2)

        def compute() -> Matrices:
            if real:
                return states.real_generators(chosen, states.hermitian_generators(chosen))
            if hermitian:
                return states.hermitian_generators(chosen)
            return states.chevalley_generators(chosen, question.printer)

        found, _ = self.source.answer(None, compute, lambda: "a generator")
        found.printer = question.printer
        if npz:
            state_records.save_arrays(npz, found.arrays(), force)
        return found

    def structure_constants(
        self, algebra: AlgebraLike, *, npz: Path | None = None, force: bool = False
    ) -> StructureConstants:
        """The nonzero fᵃᵇᶜ of [Tᵃ, Tᵇ] = i fᵃᵇᶜ Tᶜ, for the Hermitian `generators`, by a < b < c counted from 0.

        `npz` names a file for the whole array.

        >>> from lietables import Database
        >>> Database().structure_constants("SU2")
        {(0, 1, 2): 1}
        """
        known = known_algebra(algebra)
        if npz:
            costs.require_cells(known.dim**3)
        found, _ = self.source.answer(None, lambda: states.structure_constants(known), lambda: "a structure constant")
        if npz:
            state_records.save_arrays(npz, found.arrays(), force)
        return found


def tell_of_names(irreps: Sequence[Irrep], printer: Printer) -> None:
    """Pass on the note on a name that others read the other way, which printing gives only to a command."""
    with notes.collecting() as found:
        for irrep in irreps:
            printer.irrep(irrep)
    notes.tell(found)


def _is_whole_vev(entry: object) -> bool:
    return isinstance(entry, list | tuple) or (isinstance(entry, str) and ":" in entry)


def _directions_by_position(
    question: Question, factors: Sequence[Irrep], vev: Vev | Sequence[Vev] | None
) -> dict[int, Tensors]:
    if not vev:
        return {}
    are_several = isinstance(vev, list | tuple) and all(map(_is_whole_vev, vev))
    given = cast("Sequence[Vev]", vev if are_several else [vev])
    found = {}
    for entry in given:
        position, subalgebra = _place_and_subalgebra(entry, len(factors))
        if position in found:
            raise InputError(f"factor {position + 1} is given two vevs")
        found[position] = _directions(question, factors[position], subalgebra)
    return found


def _place_and_subalgebra(vev: Vev, factors: int) -> tuple[int, Step]:
    """The position of the factor, from 0, and the subalgebra."""
    parts: Sequence[int | Step] = vev.split(":", 1) if isinstance(vev, str) else vev
    if isinstance(parts, Sequence) and len(parts) == 2:
        place, subalgebra = parts
        is_a_place = str(place).strip().lstrip("0") in [str(number) for number in range(1, factors + 1)]
        if is_a_place and subalgebra and not isinstance(subalgebra, int):
            return int(str(place)) - 1, subalgebra
    raise InputError(f"--vev takes the position of a factor, 1 to {factors}, and a subalgebra, as in {factors}:SU3xU1")


def _directions(question: Question, irrep: Irrep, subalgebra: Step) -> Tensors:
    embedding = question.embedding([subalgebra])
    printer = question.printer
    directions = states.invariant_directions(irrep, embedding, printer)
    if not directions:
        raise InputError(
            f"no direction in the {printer.irrep(irrep)} is invariant under {embedding.id}: "
            f"it is {printer.sum(embedding.restrict(irrep))}"
        )
    return directions
