"""Exact linear algebra on flint's matrices. Vectors are rows, and matrices act from the right."""

from collections.abc import Sequence
from typing import Any

RationalMatrix = Any
Rational = Any


def rational(numerator: int, denominator: int = 1) -> Rational:
    from flint import fmpq

    return fmpq(numerator, denominator)


def matrix(rows: Sequence[Sequence[Any]], columns: int) -> RationalMatrix:
    from flint import fmpq_mat

    return fmpq_mat(len(rows), columns, [entry for row in rows for entry in row])


def zeros(rows: int, columns: int) -> RationalMatrix:
    from flint import fmpq_mat

    return fmpq_mat(rows, columns)


def diagonal(entries: Sequence[Any]) -> RationalMatrix:
    found = zeros(len(entries), len(entries))
    for n, entry in enumerate(entries):
        found[n, n] = entry
    return found


def side_by_side(blocks: Sequence[RationalMatrix], rows: int) -> RationalMatrix:
    lists = [block.tolist() for block in blocks if block.ncols()]
    return matrix([[x for block in lists for x in block[n]] for n in range(rows)], sum(b.ncols() for b in blocks))


def echelon(vectors: RationalMatrix) -> tuple[RationalMatrix, list[int]]:
    """The one reduced basis of the span of the rows, and its pivot columns."""
    reduced, rank = vectors.rref()
    rows = reduced.tolist()[:rank]
    return matrix(rows, vectors.ncols()), [next(n for n, x in enumerate(row) if x) for row in rows]


def kernel(operator: RationalMatrix) -> RationalMatrix:
    """A basis of the rows that the matrix takes to zero."""
    size = operator.nrows()
    reduced, pivots = echelon(operator.transpose())
    free = sorted(set(range(size)) - set(pivots))
    found = zeros(len(free), size)
    for n, column in enumerate(free):
        found[n, column] = 1
        for row, pivot in enumerate(pivots):
            found[n, pivot] = -reduced[row, column]
    return found


def gram_schmidt(gram: RationalMatrix) -> tuple[RationalMatrix, list[Rational]]:
    """The unit lower triangular matrix that makes independent vectors orthogonal, and their squared norms."""
    size = gram.nrows()
    triangle, norms = zeros(size, size), list[Rational]()
    for n, row in enumerate(gram.tolist()):
        overlaps = (triangle * matrix([[x] for x in row], 1)).entries()
        shares = [overlap / norm for overlap, norm in zip(overlaps, norms, strict=False)]
        for m, entry in enumerate((matrix([shares + [0] * (size - n)], size) * triangle).entries()[:n]):
            triangle[n, m] = -entry
        triangle[n, n] = 1
        norms.append(row[n] - sum(share * overlap for share, overlap in zip(shares, overlaps, strict=False)))
    return triangle, norms


def orthogonal_basis(vectors: RationalMatrix, metric: Sequence[Rational]) -> list[tuple[list[Rational], Rational]]:
    """A basis of the span that depends on nothing else, with squared norms. Each first entry is positive."""
    reduced, _ = echelon(vectors)
    weighted = matrix([[x * g for x, g in zip(row, metric, strict=True)] for row in reduced.tolist()], len(metric))
    triangle, norms = gram_schmidt(weighted * reduced.transpose())
    rows = (triangle * reduced).tolist()
    return [
        (row if next(x for x in row if x) > 0 else [-x for x in row], norm)
        for row, norm in zip(rows, norms, strict=True)
    ]
