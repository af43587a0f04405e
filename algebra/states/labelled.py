"""The states of an irrep in another basis: that of the multiplets of a subalgebra, or a real one."""

from collections.abc import Iterable
from typing import NamedTuple

from lietables.algebra import prices, work
from lietables.algebra.arrays import Array, Vector
from lietables.algebra.core.embedding import Embedding
from lietables.algebra.core.irrep import Irrep
from lietables.algebra.exact.radicals import Exact
from lietables.algebra.exact.surds import exact
from lietables.algebra.notation.printing import Printer
from lietables.algebra.states import display
from lietables.algebra.states.basis import basis_of
from lietables.algebra.states.display import CoefficientList, Equation
from lietables.algebra.states.kets import Copy, Expansion, Ket, Multiplet
from lietables.algebra.states.multiplets import multiplets_of
from lietables.algebra.states.real import real_basis, require_real
from lietables.algebra.states.tensors import Index, dense


class LabelledState(NamedTuple):
    """The state at a `position`, from 0, of a multiplet, and its `components` in the basis of the whole irrep.

    In a chain, `within` has the irrep of each earlier step in which it lies.
    """

    multiplet: Multiplet
    position: int
    components: dict[int, Exact]
    within: tuple[Irrep, ...] = ()

    @property
    def weight(self) -> Vector:
        """Its Dynkin weight in the subalgebra."""
        return basis_of(self.multiplet.irrep).states[self.position].weight


class LabelledStates(CoefficientList[LabelledState]):
    """An orthonormal basis of an `irrep`: multiplet by multiplet under an `embedding`, or without one a real basis."""

    def __init__(
        self, items: Iterable[LabelledState], irrep: Irrep, embedding: Embedding | None, printer: Printer | None = None
    ) -> None:
        super().__init__(items, printer)
        self.irrep = irrep
        self.embedding = embedding

    def expansion(self, state: LabelledState) -> Expansion:
        """A state as a sum of the states of the whole irrep."""
        return Expansion([self.irrep], [((position,), value) for position, value in state.components.items()])

    def ket(self, state: LabelledState) -> Ket:
        """The name of a state."""
        owner = state.multiplet if self.embedding else Copy(self.irrep, 0, "")
        return Ket(owner, state.position, real=self.embedding is None)

    def array(self) -> Array:
        """The unitary matrix of floats with a row for each of these states."""
        entries: dict[Index, Exact] = {}
        for row, state in enumerate(self):
            entries |= {(row, position): value for position, value in state.components.items()}
        return dense((len(self), self.irrep.dim), entries.items())

    def _equations(self, printer: Printer) -> list[Equation]:
        return display.first_equations([(self.ket(x), self.expansion(x)) for x in self], "states", printer)


@work.request()
def states_under(irrep: Irrep, embedding: Embedding, printer: Printer | None = None) -> LabelledStates:
    """Each state of each multiplet of a subalgebra.

    >>> from lietables import Algebra
    >>> states_under(Algebra("SU3").irrep("6"), Algebra("SU3").embedding("SO3"))[0].components
    {2: sqrt(2/3), 3: -sqrt(1/3)}
    """
    work.spend(prices.LABELLED_STATE * irrep.dim)
    multiplets = multiplets_of(irrep, embedding)
    found = []
    for part, name in zip(multiplets.parts, multiplets.names, strict=True):
        inner = basis_of(part.irrep)
        for position in range(part.irrep.dim):
            norm = part.norm * inner.norm(position)
            entries = sorted(part.state(position).items())
            work.spend_counted(prices.LABELLED_COMPONENT * len(entries))
            components = {own: exact(entry, multiplets.basis.norm(own) / norm) for own, entry in entries}
            found.append(LabelledState(name, position, components, part.within))
    return LabelledStates(found, irrep, embedding, printer)


@work.request()
def real_states(irrep: Irrep, printer: Printer | None = None) -> LabelledStates:
    """The real basis of a real irrep.

    >>> from lietables import Algebra
    >>> real_states(Algebra("SU2").irrep("3"))[2].components
    {1: -1}
    """
    require_real([irrep], printer or Printer())
    found = []
    for position, vector in enumerate(real_basis(irrep)):
        components = {own: exact(entry) for own, entry in sorted(vector.items())}
        found.append(LabelledState(Multiplet(irrep, 0), position, components))
    return LabelledStates(found, irrep, None, printer)
