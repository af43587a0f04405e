"""Exact linear algebra on flint's matrices. Vectors are rows, and matrices act from the right."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, TypeAlias, TypeVar

from lietables.algebra.deferred import Deferred

if TYPE_CHECKING:
    import flint
else:
    flint = Deferred("flint")  # a stored lookup must not pay for it

Key = TypeVar("Key")
RationalMatrix: TypeAlias = "flint.fmpq_mat"
Rational: TypeAlias = "flint.fmpq"
RationalPolynomial: TypeAlias = "flint.fmpq_mpoly"


def rational(numerator: int, denominator: int = 1) -> Rational:
    """An exact fraction."""
    return flint.fmpq(numerator, denominator)


def totals() -> defaultdict[Key, Rational]:
    """A dictionary to add rationals up in."""
    return defaultdict(flint.fmpq)


def as_fraction(number: Rational | int) -> Fraction:
    """The same number as a fraction of Python's."""
    return Fraction(int(number.numerator), int(number.denominator))


def prime_factors(number: int) -> dict[int, int]:
    """The power of each prime in a positive integer."""
    return {int(prime): int(power) for prime, power in flint.fmpz(number).factor()}


def polynomial_variables(count: int) -> list[RationalPolynomial]:
    """The variables of a ring of polynomials with rational coefficients."""
    return list(flint.fmpq_mpoly_ctx.get(("x", count)).gens())


def matrix(rows: Sequence[Sequence[Rational | int]], columns: int) -> RationalMatrix:
    """The matrix with these rows. The number of columns is given since there may be no row."""
    return flint.fmpq_mat(len(rows), columns, [entry for row in rows for entry in row])


def zeros(rows: int, columns: int) -> RationalMatrix:
    """A matrix of zeros."""
    return flint.fmpq_mat(rows, columns)


def diagonal(entries: Sequence[Rational | int]) -> RationalMatrix:
    """A diagonal matrix."""
    found = zeros(len(entries), len(entries))
    for place, entry in enumerate(entries):
        found[place, place] = entry
    return found


def nonzero_entries(entries: RationalMatrix) -> Iterator[tuple[int, int, Rational]]:
    """The row, column and value of each entry that is not zero."""
    for row, values in enumerate(entries.tolist()):
        for column, value in enumerate(values):
            if value:
                yield row, column, value


def whole_numbers(entries: RationalMatrix) -> tuple[list[list[flint.fmpz]], int]:
    """The rows times their common denominator, and that."""
    numerators, denominator = entries.numer_denom()
    return numerators.tolist(), int(denominator)


def joined_rows(blocks: Sequence[RationalMatrix], height: int) -> list[list[Rational]]:
    """The rows of matrices of this height that stand side by side."""
    rows: list[list[Rational]] = [[] for _ in range(height)]
    for block in blocks:
        if block.ncols():
            for row, part in zip(rows, block.tolist(), strict=True):
                row += part
    return rows


def side_by_side(blocks: Sequence[RationalMatrix], height: int) -> RationalMatrix:
    """One matrix from several of this height."""
    return matrix(joined_rows(blocks, height), sum(block.ncols() for block in blocks))


def _first_nonzero(row: Sequence[Rational]) -> int:
    return next(column for column, entry in enumerate(row) if entry)


def echelon(vectors: RationalMatrix) -> tuple[RationalMatrix, list[int]]:
    """The one reduced basis of the span of the rows, and its pivot columns."""
    reduced, rank = vectors.rref()
    rows = reduced.tolist()[:rank]
    if rank < vectors.nrows():
        reduced = matrix(rows, vectors.ncols())
    return reduced, [_first_nonzero(row) for row in rows]


def pivot_columns(square: Sequence[Sequence[Rational]]) -> list[int]:
    """The columns of a square matrix that are independent of those before them."""
    if len(square) == 1:
        return [0] if square[0][0] else []
    reduced, rank = matrix(square, len(square)).rref()
    pivots = []
    column = 0
    for row in range(rank):
        while not reduced[row, column]:
            column += 1
        pivots.append(column)
    return pivots


def kernel(operator: RationalMatrix) -> RationalMatrix:
    """A basis of the rows that the matrix takes to zero."""
    size = operator.nrows()
    reduced, pivots = echelon(operator.transpose())
    free = sorted(set(range(size)) - set(pivots))
    found = zeros(len(free), size)
    for number, column in enumerate(free):
        found[number, column] = 1
        for row, pivot in enumerate(pivots):
            found[number, pivot] = -reduced[row, column]
    return found


def gram_schmidt(gram: RationalMatrix) -> tuple[RationalMatrix, list[Rational]]:
    """The unit lower triangular matrix that makes independent vectors orthogonal, and their squared norms."""
    size = gram.nrows()
    if size == 1:
        return diagonal([1]), gram.entries()
    triangle = zeros(size, size)
    norms: list[Rational] = []
    for done, row in enumerate(gram.tolist()):
        column = matrix([row], size).transpose()
        overlaps = (triangle * column).entries()[:done]
        shares = [overlap / norm for overlap, norm in zip(overlaps, norms, strict=True)]
        projection = matrix([shares + [0] * (size - done)], size) * triangle
        for earlier, entry in enumerate(projection.entries()[:done]):
            triangle[done, earlier] = -entry
        triangle[done, done] = 1
        norms.append(row[done] - sum(share * overlap for share, overlap in zip(shares, overlaps, strict=True)))
    return triangle, norms


def orthogonal_basis(vectors: RationalMatrix, metric: Sequence[Rational]) -> list[tuple[list[Rational], Rational]]:
    """A basis of the span that depends on nothing else, with squared norms. Each first entry is positive."""
    reduced, _ = echelon(vectors)
    weighted = []
    for row in reduced.tolist():
        weighted.append([entry * size for entry, size in zip(row, metric, strict=True)])
    triangle, norms = gram_schmidt(matrix(weighted, len(metric)) * reduced.transpose())
    found = []
    for row, norm in zip((triangle * reduced).tolist(), norms, strict=True):
        if row[_first_nonzero(row)] < 0:
            row = [-entry for entry in row]
        found.append((row, norm))
    return found
