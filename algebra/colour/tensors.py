"""Products of colour tensors with named indices: contracting deltas and chains, and one way to write each product."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from itertools import count
from typing import NamedTuple

from lietables.algebra import notes
from lietables.algebra.colour.diagrams import ADJOINT, MARK, SYMMETRIC, TRACE, Diagram, F, Node, parity
from lietables.algebra.colour.labelling import canonical
from lietables.algebra.colour.names import index_name
from lietables.algebra.errors import InputError
from lietables.algebra.exact.polynomials import Polynomial

CHAIN = "T"
DELTA = "delta"
# The row and column of a chain whose matrix indices have no names.
UNNAMED = ("<", ">")
# Among the indices of a chain, the symplectic form J.
FORM = "*J"
_KINDS = (DELTA, F, SYMMETRIC, TRACE, CHAIN)


class TensorFactor(NamedTuple):
    """One tensor. A chain has its row and column in `ends`.

    A symmetric tensor with no `rep` is the textbook d. The `rep` of a delta, if known, is the space that it acts on.
    """

    kind: str
    rep: str
    indices: tuple[str, ...]
    ends: tuple[str, ...] = ()

    @property
    def legs(self) -> tuple[str, ...]:
        """The indices that are not the row or column of a chain."""
        return tuple(name for name in self.indices if name != FORM)

    @property
    def names(self) -> tuple[str, ...]:
        """All the indices."""
        return self.legs + self.ends

    @property
    def is_textbook_d(self) -> bool:
        """Whether this is the d of {Tᵃ,Tᵇ} = δᵃᵇ/N + dᵃᵇᶜ Tᶜ."""
        return self.kind == SYMMETRIC and not self.rep

    def renamed(self, new: Mapping[str, str]) -> "TensorFactor":
        """The same tensor with some indices changed."""
        indices = tuple([new.get(name, name) for name in self.indices])
        return TensorFactor(self.kind, self.rep, indices, tuple([new.get(name, name) for name in self.ends]))


Product = tuple[TensorFactor, ...]


class Scaled(NamedTuple):
    """A multiple of a product."""

    coefficient: Polynomial
    product: Product


def uses(factors: Iterable[TensorFactor]) -> Counter[str]:
    """How often each index appears, in the order of appearance."""
    return Counter(name for factor in factors for name in factor.names)


def open_indices(factors: Iterable[TensorFactor]) -> list[str]:
    """The indices that appear once, sorted. Unnamed ones are left out."""
    return sorted(name for name, times in uses(factors).items() if times == 1 and name not in UNNAMED)


def summed_indices(factors: Iterable[TensorFactor]) -> list[str]:
    """The indices that appear twice, in the order of appearance."""
    return [name for name, times in uses(factors).items() if times == 2]


def renamed(factors: Iterable[TensorFactor], new: Mapping[str, str]) -> Product:
    """The product with some indices changed."""
    return tuple(factor.renamed(new) for factor in factors)


def unused_names(taken: Iterable[str]) -> Iterator[str]:
    """Names for further indices."""
    avoided = set(taken)
    return (name for name in map(index_name, count()) if name not in avoided)


def side_by_side(left: Product, right: Product, avoided: Iterable[str] = ()) -> Product:
    """The product of two whose summed indices have nothing to do with each other."""
    fresh = unused_names([*uses(left), *uses(right), *avoided])
    left = renamed(left, dict(zip(summed_indices(left), fresh, strict=False)))
    return left + renamed(right, dict(zip(summed_indices(right), fresh, strict=False)))


def components(factors: Sequence[TensorFactor]) -> list[Product]:
    """The parts that share no index."""
    parts: list[tuple[set[str], list[int]]] = []
    for place, factor in enumerate(factors):
        names = set(factor.names)
        places = [place]
        for part in [part for part in parts if not names.isdisjoint(part[0])]:
            parts.remove(part)
            names |= part[0]
            places += part[1]
        parts.append((names, places))
    return [tuple(factors[place] for place in sorted(places)) for _, places in parts]


def _loop_of(delta: TensorFactor) -> Polynomial:
    """The trace of a delta. If nothing else tells its space, the letter does."""
    if delta.rep:
        return Polynomial.symbol(f"N{delta.rep}")
    name = delta.indices[0]
    if name[0] in "ijklmn":
        notes.tell([f"the index {name} of a closed delta is read as a matrix index; for an adjoint one write NA"])
        return Polynomial.symbol("NR")
    notes.tell([f"the index {name} of a closed delta is read as adjoint; for a matrix index write NR"])
    return Polynomial.symbol("NA")


def _without_deltas(factors: Sequence[TensorFactor]) -> Scaled:
    coefficient = Polynomial.constant(1)
    others = [factor for factor in factors if factor.kind != DELTA]
    deltas = [factor for factor in factors if factor.kind == DELTA]
    while deltas:
        delta = deltas.pop()
        first, second = delta.indices
        elsewhere = uses([*others, *deltas])
        if first == second:
            coefficient *= _loop_of(delta)
        elif first in elsewhere or second in elsewhere:
            new = {second: first} if second in elsewhere else {first: second}
            others = list(renamed(others, new))
            for place, other in enumerate(deltas):
                if not new.keys().isdisjoint(other.indices):
                    deltas[place] = other.renamed(new)._replace(rep=other.rep or delta.rep)
        elif {first, second} != set(UNNAMED):
            others.append(delta)
    return Scaled(coefficient, tuple(others))


def _check_kinds(factors: Sequence[TensorFactor]) -> None:
    """No index joins an adjoint leg to a matrix, two rows, two columns, or the matrices of two irreps."""
    roles: dict[str, tuple[str, str]] = {}
    for factor in factors:
        own = [(name, "an adjoint index") for name in factor.legs]
        own += zip(factor.ends, ("a row", "a column"), strict=False)
        for name, role in own:
            earlier, rep = roles.setdefault(name, ("", factor.rep))
            if not earlier:
                roles[name] = (role, factor.rep)
            elif {earlier, role} == {"a row", "a column"}:
                if rep != factor.rep:
                    raise InputError(f"the index {name} joins matrices of two irreps, {rep} and {factor.rep}")
            elif earlier != role:
                raise InputError(f"the index {name} is both {earlier} and {role}")
            elif role != "an adjoint index":
                raise InputError(f"the index {name} is {role} twice, but a sum joins a column to a row")


def _without_squared_forms(chain: TensorFactor, closed: bool) -> tuple[int, TensorFactor]:
    """J J = -1. What is left must be the one J that raises or lowers an end."""
    sign = 1
    word: list[str] = []
    for name in chain.indices:
        if name == FORM and word[-1:] == [FORM]:
            word.pop()
            sign = -sign
        else:
            word.append(name)
    if closed and len(word) > 1 and word[0] == word[-1] == FORM:
        word = word[1:-1]
        sign = -sign
    if FORM in word and (closed or word.count(FORM) > 1 or FORM in word[1:-1]):
        raise InputError("J may stand at one end of a chain, as in (T(a)*J)[i,k], or beside another J")
    return sign, chain._replace(indices=tuple(word))


def joined(factors: Sequence[TensorFactor]) -> Scaled:
    """The product with its deltas summed over, and its chains joined into longer ones or closed into traces."""
    coefficient, product = _without_deltas(factors)
    _check_kinds(product)
    result = [factor for factor in product if factor.kind != CHAIN]
    by_row = {factor.ends[0]: factor for factor in product if factor.kind == CHAIN}
    columns = {chain.ends[1] for chain in by_row.values()}
    for row in sorted(by_row, key=lambda row: row in columns):
        if row not in by_row:
            continue
        chain = by_row.pop(row)
        while chain.ends[1] in by_row:
            following = by_row.pop(chain.ends[1])
            chain = TensorFactor(CHAIN, chain.rep, chain.indices + following.indices, (row, following.ends[1]))
        closed = chain.ends[1] == row
        sign, chain = _without_squared_forms(chain, closed)
        coefficient *= sign
        if closed:
            result.append(TensorFactor(TRACE, chain.rep, chain.indices))
        elif chain.indices:
            result.append(chain)
        elif chain.ends != UNNAMED:
            result.append(TensorFactor(DELTA, chain.rep, chain.ends))
    return Scaled(coefficient, tuple(result))


def encoded(factors: Sequence[TensorFactor]) -> Diagram:
    """The product as a graph, with F in the place of f.

    An open index is a mark called `@a`. A chain is a trace that begins and ends on marks `[i` and `]j`, or `(i` and
    `)j` where it has a J.
    """
    numbers = {name: number for number, name in enumerate(uses(factors))}
    nodes = []
    for factor in factors:
        legs = tuple(numbers[name] for name in factor.legs)
        if factor.kind == CHAIN:
            row, column = factor.ends
            on_left = factor.indices[0] == FORM
            on_right = factor.indices[-1] == FORM and not on_left
            nodes.append(Node(TRACE, factor.rep, (numbers[row], *legs, numbers[column])))
            nodes.append(Node(MARK, ("(" if on_left else "[") + row, (numbers[row],)))
            nodes.append(Node(MARK, (")" if on_right else "]") + column, (numbers[column],)))
        else:
            nodes.append(Node(factor.kind, factor.rep, legs))
    ends = {name for factor in factors for name in factor.ends}
    nodes += [Node(MARK, f"@{name}", (numbers[name],)) for name in open_indices(factors) if name not in ends]
    return tuple(nodes)


def decoded(diagram: Diagram) -> Product:
    """The inverse of `encoded`. Summed indices get names that no user can type."""
    marks = {node.legs[0]: node.rep for node in diagram if node.kind == MARK}
    factors = []
    for node in diagram:
        if node.kind == MARK:
            continue
        labels = [marks.get(leg, f"@~{leg:03}") for leg in node.legs]
        rows = [position for position, label in enumerate(labels) if label[0] in "[("]
        if not rows:
            factors.append(TensorFactor(node.kind, node.rep, tuple(label[1:] for label in labels)))
            continue
        row, *inner, column = labels[rows[0] :] + labels[: rows[0]]
        word = [label[1:] for label in inner]
        if row[0] == "(":
            word.insert(0, FORM)
        if column[0] == ")":
            word.append(FORM)
        factors.append(TensorFactor(CHAIN, node.rep, tuple(word), (row[1:], column[1:])))
    return tuple(factors)


def _ordered(factor: TensorFactor, summed: Collection[str]) -> tuple[int, TensorFactor]:
    """A tensor with its indices in order, as far as its symmetry allows, and the sign that this costs."""
    indices = factor.indices
    if factor.kind == CHAIN:
        if indices != (FORM,):
            return 1, factor
        row, column = factor.ends
        return (1 if row < column else -1), TensorFactor(CHAIN, "R", indices, tuple(sorted(factor.ends)))
    if factor.kind == TRACE:
        rotations = [indices[start:] + indices[:start] for start in range(len(indices))]
        return 1, factor._replace(indices=min(rotations, default=()))
    ordered = tuple(sorted(indices, key=lambda name: (name in summed, name)))
    sign = parity([ordered.index(name) for name in indices]) if factor.kind == F else 1
    return sign, TensorFactor(factor.kind, "" if factor.kind == DELTA else factor.rep, ordered)


def printing_order(factor: TensorFactor) -> tuple[int, tuple[str, ...], bool, str, tuple[str, ...]]:
    """Deltas first and chains last."""
    return _KINDS.index(factor.kind), factor.ends, factor.rep == ADJOINT, factor.rep, factor.indices


def _all_ordered(factors: Product) -> tuple[int, Product]:
    summed = summed_indices(factors)
    sign = 1
    result = []
    for factor in factors:
        own, ordered = _ordered(factor, summed)
        sign *= own
        result.append(ordered)
    return sign, tuple(sorted(result, key=printing_order))


def _sorted_along_chains(product: Product) -> Product:
    """The indices that a chain shares with one symmetric tensor may stand in any order."""
    result = []
    for factor in product:
        for tensor in product:
            if factor.kind == CHAIN and tensor.kind == SYMMETRIC:
                shared = [name for name in factor.indices if name in tensor.indices]
                factor = factor.renamed(dict(zip(shared, sorted(shared), strict=True)))
        result.append(factor)
    return tuple(result)


def tidied(factors: Product) -> tuple[int, Product]:
    """The one way to write a joined product, and the sign between the two; 0 if a symmetry makes it vanish."""
    if not summed_indices(factors):
        return _all_ordered(factors)
    deltas = tuple(factor for factor in factors if factor.kind == DELTA)
    form, sign, _ = canonical(encoded([factor for factor in factors if factor.kind != DELTA]))
    first_sign, product = _all_ordered(deltas + decoded(form))
    # Summed indices are lettered along the chains and traces first.
    lines_first = sorted(product, key=lambda factor: factor.kind not in (CHAIN, TRACE))
    names = dict(zip(summed_indices(lines_first), unused_names(open_indices(product)), strict=False))
    second_sign, product = _all_ordered(_sorted_along_chains(renamed(product, names)))
    return sign * first_sign * second_sign, product
