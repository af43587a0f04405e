"""Exact linear algebra on sparse vectors, whose entries may be surds. Each operation counts its steps."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Generic, NamedTuple, TypeVar, cast

from lietables.algebra import prices, work
from lietables.algebra.errors import InputError
from lietables.algebra.exact import surds
from lietables.algebra.exact.rational import Rational, rational
from lietables.algebra.exact.surds import Number, Surd, conjugate, inverse

if TYPE_CHECKING:
    from _typeshed import SupportsRichComparison

Key = TypeVar("Key", bound="SupportsRichComparison")
OtherKey = TypeVar("OtherKey", bound="SupportsRichComparison")
Index = tuple[int, ...]
Pair = tuple[int, int]
# The nonzero entries.
Sparse = dict[Key, Number]
# The squared norm of the basis vector with a key.
Metric = Callable[[Key], "Rational | int"]

_BITS_OF_A_SHORT_NUMBER = 200


class Direction(NamedTuple, Generic[Key]):
    """A vector that is not normalised, and its squared norm."""

    vector: Sparse[Key]
    norm: Rational


def _weight(number: Number | int) -> float:
    """How many short operations one on this number is worth."""
    if isinstance(number, Surd):
        return prices.SPARSE_SURD / prices.SPARSE_RATIONAL * sum(map(_weight, number.terms.values()))
    bits = number.bit_length() if isinstance(number, int) else number.height_bits()
    return float(1 + (bits / _BITS_OF_A_SHORT_NUMBER) ** 1.3)


def count_steps(vector: Mapping[Key, Number], factor: Number | int = 1, passes: int = 1) -> None:
    """Count passes over a vector, judging by its last entry."""
    if vector:
        weight = max(_weight(factor), _weight(next(reversed(cast("Sparse[Key]", vector).values()))))
        work.spend_counted(int(prices.SPARSE_CALL + prices.SPARSE_RATIONAL * weight * passes * len(vector)))


def unit(key: Key) -> Sparse[Key]:
    """The basis vector with this key."""
    return {key: rational(1)}


def without_zeros(vector: Mapping[Key, Number]) -> Sparse[Key]:
    """The entries that are not zero."""
    return {key: entry for key, entry in vector.items() if entry}


def add_to(total: Sparse[Key], factor: Number | int, vector: Mapping[Key, Number]) -> None:
    """Add a multiple of a vector in place."""
    count_steps(vector, factor)
    for key, entry in vector.items():
        value = total.get(key, 0) + factor * entry
        if value:
            total[key] = value
        else:
            total.pop(key, None)


def combined(terms: Iterable[tuple[Number | int, Mapping[Key, Number]]]) -> Sparse[Key]:
    """The sum of these factors times vectors."""
    total: Sparse[Key] = {}
    for factor, vector in terms:
        add_to(total, factor, vector)
    return total


def applied(operator: Mapping[Key, Mapping[OtherKey, Number]], vector: Sparse[Key]) -> Sparse[OtherKey]:
    """The image of a vector, given that of each basis vector which does not go to zero."""
    return combined((entry, operator[key]) for key, entry in vector.items() if key in operator)


def along_axes(vector: Sparse[Index], operators: Sequence[Mapping[int, Sparse[Key]]]) -> Sparse[tuple[Key, ...]]:
    """The image of a vector in a product, whose keys are tuples, under an operator for each factor."""
    # While this runs, an index has keys of the images in its first places, and positions in the others.
    partial = cast("Sparse[tuple[Key, ...]]", vector)
    for axis, operator in enumerate(cast("Sequence[Mapping[Key, Sparse[Key]]]", operators)):
        found: Sparse[tuple[Key, ...]] = surds.number_totals()
        products = sum(len(operator[index[axis]]) for index in partial)
        if products:
            sample = next(iter(operator[next(reversed(partial))[axis]].values()))
            count_steps(partial, sample, passes=1 + 2 * products // len(partial))
        for index, component in partial.items():
            before = index[:axis]
            after = index[axis + 1 :]
            for image, entry in operator[index[axis]].items():
                found[*before, image, *after] += component * entry
        partial = without_zeros(found)
    return partial


def unit_metric(key: object) -> int:
    """The metric of an orthonormal basis."""
    return 1


def overlap(bra: Sparse[Key], ket: Sparse[Key], metric: Metric[Key]) -> Number:
    """The Hermitian scalar product."""
    count_steps(bra)
    return surds.total(conjugate(entry) * ket[key] * metric(key) for key, entry in bra.items() if key in ket)


def _leading_one(vector: Sparse[Key]) -> Sparse[Key]:
    return combined([(inverse(vector[min(vector)]), vector)])


def echelon(vectors: Iterable[Mapping[Key, Number]]) -> dict[Key, Sparse[Key]]:
    """The one reduced basis of the span, by ascending pivot."""
    rows: dict[Key, Sparse[Key]] = {}
    for vector in vectors:
        rest = dict(vector)
        for key in vector.keys() & rows.keys():
            add_to(rest, -vector[key], rows[key])
        if not rest:
            continue
        pivot = min(rest)
        rest = _leading_one(rest)
        for row in rows.values():
            if pivot in row:
                add_to(row, -row[pivot], rest)
        rows[pivot] = rest
    return {pivot: rows[pivot] for pivot in sorted(rows)}


def transposed(rows: Mapping[Key, Sparse[OtherKey]]) -> dict[OtherKey, Sparse[Key]]:
    """The columns of a matrix that is given by its rows."""
    columns: dict[OtherKey, Sparse[Key]] = defaultdict(dict)
    for row, entries in rows.items():
        for column, entry in entries.items():
            columns[column][row] = entry
    return dict(columns)


def kernel(images: Mapping[Key, Sparse[OtherKey]]) -> list[Sparse[Key]]:
    """A basis of the combinations of the keys whose images add up to zero."""
    equations = echelon(transposed(images).values())
    solutions: dict[Key, Sparse[Key]] = {key: unit(key) for key in images if key not in equations}
    for pivot, equation in equations.items():
        for key, entry in equation.items():
            if key != pivot:
                solutions[key][pivot] = -entry
    return list(solutions.values())


def orthogonal_basis(vectors: Iterable[Sparse[Key]], metric: Metric[Key]) -> list[Direction[Key]]:
    """A basis of the span that depends on nothing else: the reduced one, orthogonalised. Each first entry is 1."""
    found: list[Direction[Key]] = []
    for row in echelon(vectors).values():
        vector = dict(row)
        for earlier in found:
            if share := overlap(earlier.vector, row, metric):
                add_to(vector, -share / earlier.norm, earlier.vector)
        vector = _leading_one(vector)
        norm = overlap(vector, vector, metric)
        if isinstance(norm, Surd):
            raise InputError(f"a state has the squared norm {norm}, so its coefficients would be nested square roots")
        found.append(Direction(vector, norm))
    return found
