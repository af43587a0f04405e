"""Exact linear algebra on sparse vectors, whose entries may be surds. Each operation counts its steps."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from lietables.algebra import prices, work
from lietables.algebra.errors import InputError
from lietables.algebra.states.rational import Rational
from lietables.algebra.states.surds import Number, Surd, conjugate, inverse

# The nonzero entries. The keys of one vector can be sorted.
Sparse = dict[Any, Number]
# The squared norm of the basis vector with a key.
Metric = Callable[[Any], Rational]

_BITS_OF_A_SHORT_NUMBER = 200


class Direction(NamedTuple):
    """A vector that is not normalised, and its squared norm."""

    vector: Sparse
    norm: Rational


def _weight(number: Number) -> float:
    """How many short operations one on this number is worth."""
    if isinstance(number, Surd):
        return prices.SPARSE_SURD / prices.SPARSE_RATIONAL * sum(map(_weight, number.terms.values()))
    bits = number.bit_length() if isinstance(number, int) else number.height_bits()
    return float(1 + (bits / _BITS_OF_A_SHORT_NUMBER) ** 1.3)


def count_steps(vector: Sparse, factor: Number = 1, passes: int = 1) -> None:
    """Count passes over a vector, judging by its last entry."""
    if vector:
        weight = max(_weight(factor), _weight(next(reversed(vector.values()))))
        work.spend_counted(int(prices.SPARSE_CALL + prices.SPARSE_RATIONAL * weight * passes * len(vector)))


def without_zeros(vector: Mapping[Any, Number]) -> Sparse:
    """The entries that are not zero."""
    return {key: entry for key, entry in vector.items() if entry}


def add_to(total: Sparse, factor: Number, vector: Sparse) -> None:
    """Add a multiple of a vector in place."""
    count_steps(vector, factor)
    for key, entry in vector.items():
        value = total.get(key, 0) + factor * entry
        if value:
            total[key] = value
        else:
            total.pop(key, None)


def combined(terms: Iterable[tuple[Number, Sparse]]) -> Sparse:
    """The sum of these factors times vectors."""
    total: Sparse = {}
    for factor, vector in terms:
        add_to(total, factor, vector)
    return total


def applied(operator: Mapping[Any, Sparse], vector: Sparse) -> Sparse:
    """The image of a vector, given that of each basis vector which does not go to zero."""
    return combined((entry, operator[key]) for key, entry in vector.items() if key in operator)


def along_axes(vector: Sparse, operators: Sequence[Mapping[Any, Sparse]]) -> Sparse:
    """The image of a vector in a product, whose keys are tuples, under an operator for each factor."""
    for axis, operator in enumerate(operators):
        found: Sparse = defaultdict(int)
        products = sum(len(operator[index[axis]]) for index in vector)
        if products:
            sample = next(iter(operator[next(reversed(vector))[axis]].values()))
            count_steps(vector, sample, passes=1 + 2 * products // len(vector))
        for index, component in vector.items():
            before = index[:axis]
            after = index[axis + 1 :]
            for image, entry in operator[index[axis]].items():
                found[*before, image, *after] += component * entry
        vector = without_zeros(found)
    return vector


def unit_metric(key: Any) -> int:
    """The metric of an orthonormal basis."""
    return 1


def overlap(bra: Sparse, ket: Sparse, metric: Metric) -> Number:
    """The Hermitian scalar product."""
    count_steps(bra)
    return sum(conjugate(entry) * ket[key] * metric(key) for key, entry in bra.items() if key in ket)


def _leading_one(vector: Sparse) -> Sparse:
    return combined([(inverse(vector[min(vector)]), vector)])


def echelon(vectors: Iterable[Sparse]) -> dict[Any, Sparse]:
    """The one reduced basis of the span, by ascending pivot."""
    rows: dict[Any, Sparse] = {}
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


def transposed(rows: Mapping[Any, Sparse]) -> dict[Any, Sparse]:
    """The columns of a matrix that is given by its rows."""
    columns: dict[Any, Sparse] = defaultdict(dict)
    for row, entries in rows.items():
        for column, entry in entries.items():
            columns[column][row] = entry
    return dict(columns)


def kernel(images: Mapping[Any, Sparse]) -> list[Sparse]:
    """A basis of the combinations of the keys whose images add up to zero."""
    equations = echelon(transposed(images).values())
    solutions: dict[Any, Sparse] = {key: {key: 1} for key in images if key not in equations}
    for pivot, equation in equations.items():
        for key, entry in equation.items():
            if key != pivot:
                solutions[key][pivot] = -entry
    return list(solutions.values())


def orthogonal_basis(vectors: Iterable[Sparse], metric: Metric) -> list[Direction]:
    """A basis of the span that depends on nothing else: the reduced one, orthogonalised. Each first entry is 1."""
    found: list[Direction] = []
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
