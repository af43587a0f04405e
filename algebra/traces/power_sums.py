"""Tr F^n for F in the Cartan subalgebra: a power sum of the weights."""

from collections import Counter
from functools import lru_cache

import numpy as np

from lietables.algebra.arrays import Vector, integers
from lietables.algebra.characters.terms import WeightTerms
from lietables.algebra.characters.weights import algorithms, dominant_weights
from lietables.algebra.core.algebra import Algebra, RepLike, as_embedding
from lietables.algebra.core.representation import Representation
from lietables.algebra.embeddings.symmetry import standardised
from lietables.algebra.errors import InputError
from lietables.algebra.roots.lattice import Lattice


def usual_form(algebra: Algebra, rep: RepLike) -> Representation:
    """A representation of a simple algebra under its usual name, whose smallest irrep is the reference."""
    usual = as_embedding(standardised(algebra))
    if not usual.target.is_simple:
        raise InputError(f"this needs a simple algebra, and {algebra} is not one")
    return algebra.rep(rep) if usual.target == algebra else usual.restrict(rep)


def usual_algebra(algebra: Algebra) -> Algebra:
    """A simple algebra under its usual name: SU(4) for SO(6)."""
    return usual_form(algebra, "singlet").algebra


@lru_cache(maxsize=20_000)
def _orbit_sums(space: Lattice, dominant: Vector, point: Vector, order: int) -> list[int]:
    """Power sums over one orbit. Irreps share their orbits, so these are worth keeping."""
    terms = WeightTerms.of({dominant: 1}, space.rank)
    largest = integers([max(map(abs, point)) * sum(dominant) * 30])
    module = algorithms(space.orbit_size(dominant) * 4, terms.weights, largest)
    values, counts = module.project_orbits(space, terms, np.array([point], dtype=np.int64), 0, 0)
    eigenvalues = values[:, 0].astype(object)
    powers = counts.astype(object)
    sums = []
    for _ in range(order + 1):
        sums.append(int(powers.sum()))
        powers = powers * eigenvalues
    return sums


@lru_cache(maxsize=64)
def _orbits(rep: Representation) -> Counter[Vector]:
    """The multiplicity of each dominant weight."""
    dominant = dominant_weights(rep.algebra.lattice, rep.as_terms())
    found = Counter[Vector]()
    for weight, count in zip(dominant.weights.tolist(), dominant.counts.tolist(), strict=True):
        found[tuple(weight)] += count
    return found


def orbit_weights(rep: Representation) -> int:
    """The number of distinct weights."""
    return sum(map(rep.algebra.lattice.orbit_size, _orbits(rep)))


def power_sums(rep: Representation, point: Vector, order: int) -> list[int]:
    """Tr F^0 to Tr F^order, where F has these coefficients of the simple coroots."""
    rows = [(count, _orbit_sums(rep.algebra.lattice, weight, point, order)) for weight, count in _orbits(rep).items()]
    return [sum(count * sums[n] for count, sums in rows) for n in range(order + 1)]
