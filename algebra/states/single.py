"""One state of a product, built without the states that lie below or beside it."""

import re
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from lietables.algebra import work
from lietables.algebra.core.irrep import Irrep
from lietables.algebra.errors import CheckError, InputError
from lietables.algebra.exact.radicals import Root
from lietables.algebra.exact.rational import Rational
from lietables.algebra.exact.surds import as_rational
from lietables.algebra.notation.printing import Printer
from lietables.algebra.states import costs, sparse
from lietables.algebra.states.basis import basis_of
from lietables.algebra.states.couplings import Coefficient, Coupling, Couplings, checked_tops, wanted_irreps
from lietables.algebra.states.descent import descent_in_product
from lietables.algebra.states.kets import state_numbers, state_text
from lietables.algebra.states.products import ProductSpace, Top, product_of
from lietables.algebra.states.symbols import in_plain_text

# A state as it is printed, or the numbers of that text.
StateLike = str | int | Fraction | Sequence[int | Fraction]

_NUMBER = r"[-+]?\d{1,18}(?:/[1-9]\d{0,17}|\.\d{1,9})?"
_STATE = re.compile(rf"({_NUMBER}(?:,{_NUMBER})*)(?:;([1-9]\d{{0,17}}))?")


class _Wanted(NamedTuple):
    """The numbers in a ket, and the number of the state within its weight, or 0 for all of them."""

    numbers: tuple[Fraction, ...]
    number: int


def _read(state: StateLike) -> _Wanted:
    text = ",".join(map(str, state)) if isinstance(state, list | tuple) else str(state)
    bare = re.sub(r"[|>()\[\]]", "", in_plain_text(text)).strip()
    match = _STATE.fullmatch(re.sub(r" *([,;]) *", r"\1", bare).replace(" ", ","))
    if not match:
        raise InputError(f"a state is given as it is printed, such as 1/2, or 0,1,-1, or 0,0,0;2; not as '{text}'")
    return _Wanted(tuple(map(Fraction, match[1].split(","))), int(match[2] or 0))


def _positions(irrep: Irrep, wanted: _Wanted, printer: Printer) -> list[int]:
    """SU(3) takes a weight too, which has two numbers where its kets have three."""
    is_weight = irrep.algebra.name == "SU(3)" and len(wanted.numbers) == 2
    found = []
    for position, state in enumerate(basis_of(irrep).states):
        if wanted.number in (0, state.number):
            numbers = state.weight if is_weight else state_numbers(irrep, position, printer)
            if numbers == wanted.numbers:
                found.append(position)
    return found


def positions_named(state: StateLike, irreps: Sequence[Irrep], printer: Printer) -> dict[Irrep, list[int]]:
    """The positions of a state in those irreps that have it. A weight without a number means all its states."""
    wanted = _read(state)
    found = {irrep: positions for irrep in irreps if (positions := _positions(irrep, wanted, printer))}
    if not found:
        largest = irreps[-1]
        owner = f"the {printer.irrep(largest)} has no" if len(irreps) == 1 else "no irrep of the product has the"
        top = state_text(largest, 0, printer)
        raise InputError(f"{owner} state {state}; the top one of the {printer.irrep(largest)} is written {top}")
    return found


def _coefficients(product: ProductSpace, irrep: Irrep, top: Top, positions: Sequence[int]) -> list[Coefficient]:
    descent = descent_in_product(product, irrep, top)
    found: list[Coefficient] = []
    for position in positions:
        vector = descent.state(position)
        norm = top.norm * descent.basis.norm(position)
        shares: dict[sparse.Index, Rational] = {
            (a, b): product.left.norm(a) * product.right.norm(b) / norm for a, b in vector
        }
        if sparse.overlap(vector, vector, shares.__getitem__) != 1:
            raise CheckError(f"a state of the {irrep} does not have norm 1")
        found += [(position, a, b, Root.of(as_rational(vector[a, b]), shares[a, b])) for a, b in sorted(vector)]
    return found


@work.request()
def clebsch_of_state(
    left: Irrep, right: Irrep, state: StateLike, into: Irrep | None = None, printer: Printer | None = None
) -> Couplings:
    """The coefficients of one state, in each irrep of the product that has it or only in `into`.

    >>> from lietables import Algebra
    >>> su4 = Algebra("SU4")
    >>> clebsch_of_state(su4.irrep("4"), su4.irrep("4"), "0,-1,0", su4.irrep("6"))
    |6[A]: 0,-1,0> = sqrt(1/2) |0,-1,1>|0,0,-1> - sqrt(1/2) |0,0,-1>|0,-1,1>
    """
    printer = printer or Printer()
    wanted = wanted_irreps(left, right, into, printer)
    costs.require_lists_of_states(list(wanted.counts))
    positions = positions_named(state, [irrep for irrep, _ in wanted], printer)
    costs.require_single_states(left, right, {irrep: places[0] for irrep, places in positions.items()})
    product = product_of(left, right)
    found = []
    for irrep, places in positions.items():
        count = wanted.counts[irrep]
        work.spend(costs.steps_of_tops(len(product.pairs(irrep.label)), count))
        for copy, top in enumerate(checked_tops(product, irrep, count), start=1):
            found.append(Coupling(left, right, irrep, copy, top.symmetry, _coefficients(product, irrep, top, places)))
    return Couplings(found, printer)
