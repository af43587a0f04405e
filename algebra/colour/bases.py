"""The basis of traces and chains for given numbers of quark pairs and gluons, and its scalar products."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property
from itertools import pairwise
from math import factorial, prod

import numpy as np

from lietables.algebra import prices, work
from lietables.algebra.arrays import Array
from lietables.algebra.colour.families import family_of
from lietables.algebra.colour.fierz import Completeness, State, Word, places_of
from lietables.algebra.colour.names import index_name
from lietables.algebra.colour.results import Magnitude, TensorSum, Value, term_order
from lietables.algebra.colour.scalars import ONE
from lietables.algebra.colour.trace_basis import End, as_product, lettered
from lietables.algebra.colour.values import family_name
from lietables.algebra.core.algebra import Algebra
from lietables.algebra.errors import CheckError, InputError
from lietables.algebra.exact.formulas import Formula
from lietables.algebra.exact.polynomials import Polynomial, linear_combination
from lietables.algebra.limits import limits
from lietables.algebra.notation.printing import Printer

_PRIME = 2**31 - 1
_MOST_SHOWN = 30


@dataclass(frozen=True, repr=False, eq=False)
class ColourBasis:
    """The products of traces and chains that hold each gluon a, b, c, ... and each pair of indices i1, j1, ... once.

    A trace of two is written as a delta. The scalar product of two `tensors` is the sum over all indices of the
    conjugate of one times the other, with CA the dual Coxeter number. `products` has the distinct ones, and `entries`
    says which belongs to each pair. `rank` is the number of independent tensors; for a family, at large N.
    """

    algebra: str
    quarks: int
    gluons: int
    tensors: Sequence[TensorSum]
    products: Sequence[Value]
    entries: Array
    rank: int
    source: str = "computed"

    @property
    def from_n(self) -> int | None:
        """For a family, the N from which the scalar products hold."""
        family = family_of(self.algebra)
        return family.first if family else None

    @cached_property
    def matrix(self) -> list[list[Magnitude]]:
        """The scalar products, as fractions or as formulas in N."""
        magnitudes = [product.magnitude for product in self.products]
        return [[magnitudes[entry] for entry in row] for row in self.entries.tolist()]

    def typeset_matrix(self, printer: Printer) -> list[list[str]]:
        """The scalar products in the printer's markup."""
        texts = [product.typeset(printer) for product in self.products]
        return [[texts[entry] for entry in row] for row in self.entries.tolist()]

    @property
    def partons(self) -> str:
        """The quark pairs and gluons in words."""
        counts = {"quark pair": self.quarks, "gluon": self.gluons}
        return " and ".join(
            f"1 {word}" if count == 1 else f"{count} {word}s" for word, count in counts.items() if count
        )

    def __repr__(self) -> str:
        return f"<basis of {self.algebra} for {self.partons}: size {len(self.tensors)}, rank {self.rank}>"

    def _repr_latex_(self) -> str | None:
        if not 0 < len(self.tensors) <= _MOST_SHOWN:
            return None
        printer = Printer("latex")
        rows = zip(self.tensors, self.typeset_matrix(printer), strict=True)
        body = r" \\ ".join(" & ".join([tensor.typeset(printer), *row]) for tensor, row in rows)
        return rf"$$\begin{{array}}{{l|{'c' * len(self.tensors)}}} {body} \end{{array}}$$"


def _pairings(ends: dict[int, End], family: str) -> Iterator[list[Word]]:
    """In SU(N) a row meets a column, and in the other families any two ends may meet."""
    if not ends:
        yield []
        return
    first = min(ends)
    for partner in ends:
        if partner != first and (family != "SU" or not ends[partner].is_row):
            others = {letter: end for letter, end in ends.items() if letter not in (first, partner)}
            yield from ([(first, partner), *rest] for rest in _pairings(others, family))


def _arrangements(words: list[Word], gluons: range) -> Iterator[list[Word]]:
    """Put each gluon after any letter that does not end a chain, or in a trace of its own."""
    if not gluons:
        yield words
        return
    yield from _arrangements([*words, (gluons[0],)], gluons[1:])
    for number, word in enumerate(words):
        for position in range(1, len(word) if word[0] < 0 else len(word) + 1):
            longer = (*word[:position], gluons[0], *word[position:])
            yield from _arrangements([*words[:number], longer, *words[number + 1 :]], gluons[1:])


def _states(rules: Completeness, ends: dict[int, End], gluons: int) -> set[State]:
    quarks = len(ends) // 2
    pairings = factorial(quarks) if rules.family == "SU" else prod(range(1, 2 * quarks, 2))
    arrangements = pairings * prod(range(quarks + 1, quarks + gluons + 1))
    work.require(arrangements * prices.GLUON_ARRANGEMENT)
    found = set()
    for chains in _pairings(ends, rules.family):
        for words in _arrangements(chains, range(gluons)):
            sign, _, state = rules.normal(words)
            if sign:
                found.add(state)
    limits.require("coefficients", len(found) * (len(found) + 1) // 2, "the number of scalar products")
    return found


def _closed(rules: Completeness, words: Sequence[Word]) -> Polynomial:
    """Traces in which each generator occurs twice, as a polynomial in N."""
    sign, loops, state = rules.normal(words)
    if not sign:
        return Polynomial()
    numbers: dict[int, int] = {}
    renumbered = tuple(tuple([numbers.setdefault(letter, len(numbers)) for letter in word]) for word in state)
    return _closed_state(rules, renumbered) * (Polynomial.symbol("N") ** loops * sign)


@cache
def _closed_state(rules: Completeness, state: State) -> Polynomial:
    if not state:
        return ONE
    pieces = rules.contracted(state, *places_of(state, 0))
    return linear_combination(
        [(factor, _closed(rules, words) * Polynomial.symbol("N") ** power) for factor, power, words in pieces]
    )


def _scalar_product(rules: Completeness, ends: dict[int, End], left: State, right: State) -> Polynomial:
    """Conjugation reverses each word and turns rows into columns. The chains of both sides then close into traces."""
    sign = 1
    traces = [word[::-1] for word in left if word[0] >= 0] + [word for word in right if word[0] >= 0]
    sides = [[word for word in right if word[0] < 0], [word[::-1] for word in left if word[0] < 0]]
    if rules.family == "Sp":  # the conjugate of J is its transpose
        sign = (-1) ** sum(ends[word[0]].is_row == ends[word[-1]].is_row for word in sides[1])
    while sides[0]:
        trace: Word = ()
        end = sides[0][0][0]
        side = 0
        while chain := next((word for word in sides[side] if end in (word[0], word[-1])), None):
            sides[side].remove(chain)
            if chain[0] != end:
                sign *= rules.reversal_sign(chain)
                chain = chain[::-1]
            # A column joins the row that follows it. The other way round, the symplectic form gives a sign.
            end = chain[-1]
            if rules.family == "Sp" and ends[end].is_row == (side == 0):
                sign = -sign
            trace += chain[1:-1]
            side = 1 - side
        traces.append(trace)
    deltas = sum(len(word) == 2 and word[0] >= 0 for word in left + right)
    return _closed(rules, traces) * (sign / rules.dynkin_index**deltas)


def _swaps(rules: Completeness, ends: dict[int, End], gluons: int, states: list[State]) -> list[tuple[Array, Array]]:
    """For each exchange of two neighbouring gluons, rows or columns: where each state goes, and with which sign."""
    numbers = {state: number for number, state in enumerate(states)}
    rows = [letter for letter, end in ends.items() if end.is_row]
    columns = [letter for letter, end in ends.items() if not end.is_row]
    found = []
    for letters in (list(range(gluons)), rows, columns):
        for first, second in pairwise(letters):
            swap = {first: second, second: first}
            images = [
                rules.normal([tuple(swap.get(letter, letter) for letter in word) for word in state]) for state in states
            ]
            targets = np.array([numbers[state] for _, _, state in images], dtype=np.int64)
            found.append((targets, np.array([sign for sign, _, _ in images], dtype=np.int32)))
    return found


def _gram(
    rules: Completeness, ends: dict[int, End], gluons: int, states: list[State]
) -> tuple[list[Polynomial], Array]:
    """The distinct products, and which is where. One row of each orbit of the exchanges gives all its others."""
    # Entries count the products from 1, and are negative for their negatives.
    codes = {Polynomial(): 0}
    signed = np.zeros((len(states), len(states)), dtype=np.int32)
    swaps = _swaps(rules, ends, gluons, states)
    done: set[int] = set()
    for start, left in enumerate(states):
        if start in done:
            continue
        signed[start] = [codes.setdefault(_scalar_product(rules, ends, left, right), len(codes)) for right in states]
        done.add(start)
        orbit = [start]
        for row in orbit:
            for targets, signs in swaps:
                if (image := int(targets[row])) not in done:
                    signed[image, targets] = signed[row] * signs * signs[row]
                    done.add(image)
                    orbit.append(image)
    _closed_state.cache_clear()
    by_code = list(codes)
    used, entries = np.unique(signed, return_inverse=True)
    return [by_code[abs(code)] * (-1 if code < 0 else 1) for code in used.tolist()], entries.reshape(signed.shape)


def _singlets(algebra: Algebra, quarks: int, gluons: int) -> int:
    defining = algebra.defining
    product = (defining * defining.conjugate) ** quarks * algebra.irrep("adjoint") ** gluons
    return sum(count for irrep, count in product if irrep.dim == 1)


def _rank(algebra: Algebra, quarks: int, gluons: int, products: list[Fraction], entries: Array) -> int:
    """The rank modulo a prime is a lower bound, and the number of singlets an upper one."""
    from flint import fmpq, fmpq_mat, nmod_mat

    size = len(entries)
    residues = np.array([value.numerator * pow(value.denominator, -1, _PRIME) % _PRIME for value in products])
    rank = int(nmod_mat(size, size, residues[entries].ravel().tolist(), _PRIME).rank()) if size else 0
    if rank == size:
        return rank
    singlets = _singlets(algebra, quarks, gluons)
    if rank != singlets:
        exact = [fmpq(value.numerator, value.denominator) for value in products]
        rank = int(fmpq_mat(size, size, [exact[entry] for entry in entries.ravel().tolist()]).rank())
    # Only SO(2m) has further singlets, with its epsilon tensor.
    if rank > singlets or (rank < singlets and algebra.kind.family != "D"):
        raise CheckError(f"the scalar products have rank {rank}, but {algebra} has {singlets} singlets there")
    return rank


def basis_rules(algebra: str | Algebra) -> tuple[Completeness, Algebra | None]:
    """The completeness relation of a family or of one of its members, and that member."""
    if family := family_of(algebra):
        return Completeness(family.name, family.dynkin_index), None
    member = algebra if isinstance(algebra, Algebra) else Algebra(algebra)
    if not member.is_simple or not member.kind.is_classical or member.kind == ("D", 2):
        raise InputError(f"traces and chains make a basis in a simple SU(N), SO(N) or Sp(N), and not in {member}")
    return Completeness(family_name(member.kind), member.defining.dynkin_index), member


def check_partons(quarks: int, gluons: int) -> None:
    """Refuse anything but small whole numbers."""
    for number in (quarks, gluons):
        if isinstance(number, bool) or not hasattr(number, "__index__") or number < 0:
            raise InputError(f"the numbers of quark pairs and of gluons are whole numbers, 0 or more, not {number!r}")
    if not quarks and gluons < 2:
        raise InputError("a colour singlet needs a quark pair, or two gluons")
    limits.require("vertices", quarks + gluons, "the number of quark pairs and gluons")


def colour_basis(algebra: str | Algebra, quarks: int = 0, gluons: int = 0) -> ColourBasis:
    """The basis of a classical algebra, or of a family such as `SU(N)`, with its scalar products.

    >>> found = colour_basis("SU3", quarks=1, gluons=2)
    >>> found.tensors, found.typeset_matrix(Printer())[0]
    ([T(a,b)[i1,j1], T(b,a)[i1,j1], delta(a,b)*delta(i1,j1)], ['16/3', '-2/3', '4'])
    """
    check_partons(quarks, gluons)
    rules, member = basis_rules(algebra)
    named = [End(f"{letter}{pair + 1}", letter == "i") for letter in "ij" for pair in range(quarks)]
    ends = lettered(named, rules.family)
    names = {gluon: index_name(gluon) for gluon in range(gluons)}
    tensors = {state: as_product(rules, "R", state, names, ends).product for state in _states(rules, ends, gluons)}
    states = sorted(tensors, key=lambda state: term_order(tensors[state]))
    polynomials, entries = _gram(rules, ends, gluons, states)

    magnitudes: list[Magnitude]
    if member is None:
        family = family_of(algebra)
        assert family is not None
        magnitudes = [family.in_n(Formula.of(polynomial)) for polynomial in polynomials]
        name, rank = str(family), len(states)
    else:
        numbers = [polynomial.at(lambda _: member.kind.matrix_size) for polynomial in polynomials]
        magnitudes = list(numbers)
        name, rank = member.name, _rank(member, quarks, gluons, numbers, entries)
    distinct = {magnitude: number for number, magnitude in enumerate(dict.fromkeys(magnitudes))}
    entries = np.array([distinct[magnitude] for magnitude in magnitudes], dtype=np.int32)[entries]
    basis = [TensorSum({tensors[state]: ONE}) for state in states]
    return ColourBasis(name, quarks, gluons, basis, list(map(Value, distinct)), entries, rank)
