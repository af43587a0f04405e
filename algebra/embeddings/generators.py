"""Whether a projection of weights comes from a subalgebra: build its generators, exactly.

The method is de Graaf's (J. Algebra 325 (2011) 416). Each raising generator is a general element of the
right weight that commutes with the earlier lowering ones; its partner then solves linear equations.
"""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from random import Random
from typing import Any

import numpy as np

from lietables.algebra.arrays import Vector, vectors
from lietables.algebra.embeddings.embedding import Embedding
from lietables.algebra.roots.cartan import CartanType
from lietables.algebra.roots.system import root_system

# The entries of a matrix, by column and then row.
Matrix = dict[int, dict[int, Any]]


def _combination(terms: Sequence[tuple[Any, Matrix]]) -> Matrix:
    total: Matrix = defaultdict(lambda: defaultdict(int))
    for factor, matrix in terms:
        for column, entries in matrix.items():
            for row, entry in entries.items():
                total[column][row] += factor * entry
    return {column: {row: x for row, x in entries.items() if x} for column, entries in total.items()}


def _product(left: Matrix, right: Matrix) -> Matrix:
    result: Matrix = {}
    for column, entries in right.items():
        for middle, factor in entries.items():
            for row, entry in left.get(middle, {}).items():
                sums = result.setdefault(column, {})
                sums[row] = sums.get(row, 0) + entry * factor
    return result


def _bracket(left: Matrix, right: Matrix) -> Matrix:
    return _combination([(1, _product(left, right)), (-1, _product(right, left))])


@cache
def _root_vectors(kind: CartanType) -> dict[Vector, Matrix]:
    """A generator for each root, in the adjoint irrep: the Cartan subalgebra first, then the roots.

    The simple ones are those of Geck, Proc. AMS 145 (2017) 3233.
    """
    system = root_system(kind)
    roots = vectors(np.vstack([system.positive_roots, -system.positive_roots]))
    place = {root: kind.rank + n for n, root in enumerate(roots)}

    def moved(root: Vector, step: Vector, times: int) -> Vector:
        return tuple(a + times * b for a, b in zip(root, step, strict=True))

    found: dict[Vector, Matrix] = {}
    simple = vectors(np.vstack([system.cartan, -system.cartan]))
    for n, step in enumerate(simple):
        matrix = {node: {place[step]: abs(digit)} for node, digit in enumerate(step) if digit}
        matrix[place[moved(step, step, -2)]] = {n % kind.rank: 1}
        for root in roots:
            if moved(root, step, 1) in place:
                string = next(k for k in range(1, 5) if moved(root, step, -k) not in place)
                matrix[place[root]] = {place[moved(root, step, 1)]: string}
        found[step] = matrix
    for root in roots:
        if root not in found:
            step = next(step for step in simple if moved(root, step, -1) in found)
            found[root] = _bracket(found[step], found[moved(root, step, -1)])
    return found


def _general_solution(columns: list[list[Matrix]], rank: int, random: Random) -> list[Any]:
    """A random vector that combines the columns to zero; each column is a list of algebra elements."""
    from flint import fmpz_mat

    # An element is fixed by its action on the Cartan subalgebra and by its diagonal.
    equations: dict[tuple[int, int, int], list[Any]] = defaultdict(lambda: [0] * len(columns))
    for unknown, elements in enumerate(columns):
        for n, element in enumerate(elements):
            for column, entries in element.items():
                for row, entry in entries.items():
                    if column < rank or row == column:
                        equations[n, column, row][unknown] = entry
    kernel, dimension = fmpz_mat([[0] * len(columns), *equations.values()]).nullspace()
    weights = [random.randrange(1, 1000) for _ in range(dimension)]
    solution = np.array(
        [sum(int(kernel[i, j]) * w for j, w in enumerate(weights)) for i in range(len(columns))], dtype=object
    )
    return list(solution // (np.gcd.reduce(solution) or 1))


def has_generators(embedding: Embedding) -> bool:
    """True is a proof. False is wrong only if three random draws are all special, about once in 10^6."""
    return any(_try_to_build(embedding, Random(seed)) for seed in range(3))


def _try_to_build(embedding: Embedding, random: Random) -> bool:
    source, target = embedding.source, embedding.target
    generators = _root_vectors(source.kind)
    positive = source.root_system.positive_roots
    roots = np.vstack([positive, -positive])
    images = vectors(roots @ embedding.array.T)
    raising: list[Matrix] = []
    lowering: list[Matrix] = []
    for node, digits in enumerate(target.cartan_matrix):
        if not any(embedding.matrix[node]):
            continue  # this factor is not mapped into the algebra at all
        weight = digits + (0,) * target.u1s
        chosen = [root for root, image in zip(vectors(roots), images, strict=True) if image == weight]
        if not chosen:
            return False
        ups = [generators[root] for root in chosen]
        downs = [generators[tuple(-digit for digit in root)] for root in chosen]
        solution = _general_solution([[_bracket(f, x) for f in lowering] for x in ups], source.rank, random)
        raising.append(_combination(list(zip(solution, ups, strict=True))))
        coroot = {source.rank + n: {source.rank + n: -image[node]} for n, image in enumerate(images)}
        columns = [[_bracket(e, y) for e in raising] for y in downs]
        columns.append([{}] * (len(raising) - 1) + [coroot])
        *solution, scale = _general_solution(columns, source.rank, random)
        if not scale:
            return False
        lowering.append(_combination(list(zip(solution, downs, strict=True))))
    return True
