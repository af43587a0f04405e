"""Clebsch-Gordan coefficients: each irrep of a product, embedded state by state."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import groupby, islice
from math import gcd
from operator import itemgetter
from typing import NamedTuple

from lietables.algebra.arrays import Array
from lietables.algebra.core.irrep import Irrep
from lietables.algebra.core.representation import Representation
from lietables.algebra.errors import CheckError, InputError
from lietables.algebra.exact.radicals import Exact, Root
from lietables.algebra.exact.rational import whole_numbers
from lietables.algebra.notation.printing import Printer
from lietables.algebra.states import costs, display
from lietables.algebra.states.basis import basis_of, require_states
from lietables.algebra.states.display import Equation, Listing
from lietables.algebra.states.kets import Copy, Expansion, Ket
from lietables.algebra.states.products import ProductSpace, Top, product_of
from lietables.algebra.states.tensors import dense

# The positions of a state of the coupled irrep, of the left one and of the right one; and their overlap.
Coefficient = tuple[int, int, int, Exact]
PHASES = ("default", "de-swart")
# A product with more terms is not spelt out in an error message.
_LONGEST_HINT = 29


class _CouplingFields(NamedTuple):
    left: Irrep
    right: Irrep
    irrep: Irrep
    copy: int
    symmetry: str
    coefficients: list[Coefficient]


class Coupling(_CouplingFields):
    """One copy, counted from 1, of `irrep` in `left` x `right`. In a square, `symmetry` is S or A.

    A coefficient is the positions, from 0, of a state of `irrep`, of `left` and of `right`, and their overlap.
    All three bases are orthonormal, so the squares of each state's coefficients add up to 1.
    """

    printer = Printer()  # the notation in which it shows itself
    real = False  # whether real irreps are in their real bases

    def expansions(self) -> Iterator[tuple[int, Expansion]]:
        """The position of each state of `irrep`, and that state as a sum of products."""
        for position, coefficients in groupby(self.coefficients, key=itemgetter(0)):
            terms = [((a, b), value) for _, a, b, value in coefficients]
            yield position, Expansion((self.left, self.right), terms, self.real)

    @property
    def shape(self) -> tuple[int, ...]:
        """The dimensions of `irrep`, `left` and `right`."""
        return self.irrep.dim, self.left.dim, self.right.dim

    def array(self) -> Array:
        """The coefficients as floats, indexed by the states of `irrep`, `left` and `right`."""
        return dense(self.shape, (((position, a, b), value) for position, a, b, value in self.coefficients))

    def _equations(self, copy: Copy, most: int, printer: Printer) -> list[Equation]:
        equations = []
        for position, expansion in islice(self.expansions(), most):
            right = display.shortened_sum(expansion, len(expansion.terms), printer)
            equations.append(Equation(Ket(copy, position, self.real).typeset(printer), right))
        count = len({position for position, *_ in self.coefficients})
        if count > most:
            equations.append(Equation("", display.omission(count - most, "states", printer)))
        return equations

    def _alone(self, printer: Printer) -> list[Equation]:
        is_repeated = (self.left * self.right).counts[self.irrep] > 1
        copy = Copy(self.irrep, self.copy if is_repeated else 0, self.symmetry)
        return self._equations(copy, display.MOST_LINES, printer)

    def __repr__(self) -> str:
        return display.as_text(self._alone(self.printer))

    def _repr_latex_(self) -> str:
        return display.as_latex(self._alone(self.printer._replace(markup="latex")))


def copies(couplings: Sequence[Coupling]) -> list[Copy]:
    """How each coupling is named among these: with its number only if its irrep occurs again."""
    times = Counter(coupling.irrep for coupling in couplings)
    found = []
    for coupling in couplings:
        number = coupling.copy if times[coupling.irrep] > 1 else 0
        found.append(Copy(coupling.irrep, number, coupling.symmetry))
    return found


class Couplings(Listing[Coupling]):
    """The couplings of one product, in the order of the tables. `source` is `stored` or `computed`."""

    top_only = False  # whether each has only its top state
    is_whole = True  # whether each has all its states

    def __init__(
        self,
        items: Iterable[Coupling] = (),
        printer: Printer | None = None,
        source: str = "computed",
        phases: str = "default",
    ) -> None:
        super().__init__(items, printer)
        self.source = source
        self.phases = phases
        for coupling in self:
            coupling.printer = self.printer

    def named(self) -> dict[str, Coupling]:
        """Each under its irrep and copy, as in `8_2`. A prime is written p."""
        printer = self.printer._replace(markup="text", names=True, labels="dynkin")
        found = {}
        for coupling in self:
            name = printer.irrep(coupling.irrep).replace("'", "p")
            found[f"{name}_{coupling.copy}"] = coupling
        return found

    def _equations(self, printer: Printer) -> list[Equation]:
        if sum(coupling.irrep.dim for coupling in self) <= display.MOST_LINES:
            lines_each = display.MOST_LINES
        else:
            lines_each = display.lines_for_each(len(self))
        equations: list[Equation] = []
        for shown, (coupling, copy) in enumerate(zip(self, copies(self), strict=True)):
            if len(equations) >= 2 * display.MOST_LINES:
                equations.append(Equation("", display.omission(len(self) - shown, "irreps", printer)))
                break
            equations += coupling._equations(copy, lines_each, printer)
        return equations


def wanted_irreps(left: Irrep, right: Irrep, into: Irrep | None, printer: Printer) -> Representation:
    """The whole product, or all copies of one irrep in it."""
    require_states(left)
    require_states(right)
    product = left * right
    if into is None:
        return product
    if into not in product.counts:
        reason = f"{printer.irrep(left)} x {printer.irrep(right)} has no {printer.irrep(into)}"
        if len(product) <= _LONGEST_HINT:
            reason += f": it is {printer.sum(product)}"
        raise InputError(reason)
    return into * product.counts[into]


def irreps_to_couple(
    left: Irrep, right: Irrep, into: Irrep | None, top_only: bool, printer: Printer | None = None
) -> Representation:
    """The part of the product that is asked for, if that is within the limits."""
    wanted = wanted_irreps(left, right, into, printer or Printer())
    if left.dim > 1 and right.dim > 1:
        costs.require_couplings(left, right, wanted, top_only)
    return wanted


def _with_singlet(left: Irrep, right: Irrep, top_only: bool) -> Coupling:
    """Each state is itself times the singlet, so no basis need be built."""
    ((irrep, _),) = left * right
    positions = range(1 if top_only else irrep.dim)
    coefficients: list[Coefficient]
    if left.dim == 1:
        coefficients = [(position, 0, position, Root(1, 1)) for position in positions]
    else:
        coefficients = [(position, position, 0, Root(1, 1)) for position in positions]
    return Coupling(left, right, irrep, 1, "S" if left == right else "", coefficients)


def checked_tops(product: ProductSpace, irrep: Irrep, count: int) -> list[Top]:
    """The top states of an irrep, which must be as many as the characters say."""
    tops = product.tops(irrep)
    if len(tops) != count:
        factors = f"{product.left.irrep} x {product.right.irrep}"
        raise CheckError(f"{factors} has {len(tops)} top states of the {irrep}, not {count}")
    return tops


@lru_cache(maxsize=4096)
def _root(numerator: int, denominator: int) -> Root:
    """In lowest terms. A large table has few distinct numbers, and shares them."""
    common = gcd(numerator, denominator)
    return Root(numerator // common, denominator // common)


def _coefficients(product: ProductSpace, irrep: Irrep, top: Top, top_only: bool) -> list[Coefficient]:
    """The work on each coefficient is in integers, over one denominator for each state."""
    found: list[Coefficient] = []
    inner = basis_of(irrep)
    position = 0
    for weight, images in product.images(inner, top, top_only).items():
        pairs = product.pairs(weight)
        sizes, size_unit = product.whole_metric(weight)
        rows, unit = whole_numbers(images)
        for row, norm in zip(rows, inner.space(weight).norms, strict=True):
            scale = norm * top.norm * (unit * unit * size_unit)
            above = int(scale.denominator)
            below = int(scale.numerator)
            total = 0
            for place, entry in enumerate(row):
                if entry:
                    component = int(entry)
                    square = component * component * sizes[place] * above
                    total += square
                    a, b = pairs[place]
                    found.append((position, a, b, _root(square if component > 0 else -square, below)))
            if total != below:
                raise CheckError(
                    f"a state of the {irrep} in {product.left.irrep} x {product.right.irrep} does not have norm 1"
                )
            position += 1
    return found


def clebsch(
    left: Irrep, right: Irrep, into: Irrep | None = None, top_only: bool = False, printer: Printer | None = None
) -> Couplings:
    """The coefficients of every irrep in a product, or of one, or of just the top states.

    >>> from lietables.algebra import Algebra
    >>> doublet = Algebra("SU2").irrep("2")
    >>> clebsch(doublet, doublet)[0].coefficients
    [(0, 0, 1, sqrt(1/2)), (0, 1, 0, -sqrt(1/2))]
    """
    wanted = irreps_to_couple(left, right, into, top_only, printer)
    if left.dim == 1 or right.dim == 1:
        return Couplings([_with_singlet(left, right, top_only)], printer)
    product = product_of(left, right)
    found = []
    for irrep, count in wanted:
        for copy, top in enumerate(checked_tops(product, irrep, count), start=1):
            coefficients = _coefficients(product, irrep, top, top_only)
            found.append(Coupling(left, right, irrep, copy, top.symmetry, coefficients))
    return Couplings(found, printer)
