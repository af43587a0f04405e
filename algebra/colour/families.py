"""The classical families SU(N), SO(N) and Sp(N), and from which N their formulas hold."""

from fractions import Fraction
from typing import NamedTuple

from lietables.algebra.errors import InputError
from lietables.algebra.exact.formulas import Formula
from lietables.algebra.general.bounds import Bound, bound
from lietables.algebra.general.diagrams import Diagram
from lietables.algebra.general.groups import GeneralFactor, Size, read_family
from lietables.algebra.general.representation import GeneralAlgebra, GeneralLike
from lietables.algebra.notation.algebras import is_general


class Family(NamedTuple):
    """`dynkin_index` is T(V) of the defining irrep, and all members have it from the size `first_size` on."""

    name: str
    dynkin_index: Fraction
    first_size: int
    adjoint_diagram: str
    size: Size = Size()

    def __str__(self) -> str:
        return f"{self.name}({self.size})"

    def _bound(self, size: int) -> Bound:
        return bound(["N"], [(GeneralFactor(self.name, self.size), max(size, self.first_size))])

    @property
    def first(self) -> int:
        """The least N from which formulas can hold."""
        return self._bound(self.first_size).least["N"]

    def in_n(self, formula: Formula) -> Formula:
        """A formula in the size of the matrices, with its bound, as one in N."""
        from_n = self._bound(formula.from_n).least["N"]
        return formula.substituted(self.size.scale, self.size.shift).holding_from(from_n)

    @property
    def _needs_even_n(self) -> bool:
        return bool(self._bound(self.first_size).even)

    def diagram(self, irrep: object) -> Diagram:
        """The Young diagram of an irrep, which may be named by a word such as `adjoint` or `sym2`."""
        given = irrep if isinstance(irrep, GeneralLike) else str(irrep)
        return GeneralAlgebra(str(self)).diagram(given)

    def is_adjoint(self, irrep: object) -> bool:
        """Whether a name means the adjoint."""
        return self.diagram(irrep).text() == self.adjoint_diagram

    def validity(self, from_n: int) -> str:
        """The note that says where a formula holds."""
        if self._needs_even_n:
            return f"the formula holds for even N from {from_n}"
        if self.name == "SO" and from_n == self.first:
            return (
                f"the formula holds from N = {from_n}: it has index 1 for the vector, "
                "where --at SO3 has index 2, and SO(4) is not simple"
            )
        return f"the formula holds from N = {from_n}"

    def member_from(self, n: int) -> int:
        """The least N of a member that is at least n."""
        n = max(n, self.first)
        return n + n % 2 if self._needs_even_n else n


FAMILIES = {
    "SU": Family("SU", Fraction(1, 2), 2, "{1;1}"),
    "SO": Family("SO", Fraction(1), 5, "{1,1}"),
    "Sp": Family("Sp", Fraction(1, 2), 2, "{2}"),
}


def family_of(name: object) -> Family | None:
    """The family, if this is a text such as SU(N) or SO(2N)."""
    if not isinstance(name, str) or not is_general(name):
        return None
    factor = read_family(name)
    if factor.size.variable != "N":
        raise InputError(f"colour factors are formulas in N alone: write {factor.family}(N), and not {factor}")
    return FAMILIES[factor.family]._replace(size=factor.size)
