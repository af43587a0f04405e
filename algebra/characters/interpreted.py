"""The algorithms in plain Python: exact at any size, and with nothing to compile.

Small queries run here, and so do weights too large for the kernels.
"""

from collections import defaultdict
from operator import add, mul, sub

from lietables.algebra.arrays import Array, Vector, vectors
from lietables.algebra.characters.terms import WeightTerms
from lietables.algebra.roots.lattice import Lattice, lattice
from lietables.algebra.roots.system import RootSystem


def dominant_character(system: RootSystem, top: Vector, most: int) -> WeightTerms | None:
    """The multiplicities of the dominant weights, or None if there are over `most`.

    Freudenthal's formula: ((λ + ρ)² - (μ + ρ)²) m(μ) = 2 Σ m(μ + kα) (μ + kα, α), over positive roots α and k ≥ 1.
    """
    roots, pairings = vectors(system.positive_roots), vectors(system.pairings)
    # For each dominant weight μ: (λ + ρ)² - (μ + ρ)², scaled as `pairings` is.
    gaps, queue = {top: 0}, [top]
    for weight in queue:
        for root, pairing in zip(roots, pairings, strict=True):
            lower = tuple(map(sub, weight, root))
            if min(lower) >= 0 and lower not in gaps:
                gaps[lower] = gaps[weight] + sum(map(mul, pairing, map(add, weight, lower))) + 2 * sum(pairing)
                queue.append(lower)
        if len(queue) > most:
            return None
    to_dominant = lattice(system.kind).to_dominant
    counts = {top: 1}
    for weight in sorted(queue, key=gaps.__getitem__)[1:]:
        total = 0
        for root, pairing in zip(roots, pairings, strict=True):
            higher = tuple(map(add, weight, root))
            while count := counts.get(to_dominant(higher)[0]):
                total += count * sum(map(mul, higher, pairing))
                higher = tuple(map(add, higher, root))
        counts[weight] = 2 * total // gaps[weight]
    return WeightTerms.of(counts, system.rank)


def project_orbits(
    source: Lattice, dominant: WeightTerms, matrix: Array, dominant_rows: int, guards: int
) -> WeightTerms:
    """Project the orbits, and keep the images whose first `dominant_rows` entries are not negative.

    The last `guards` rows of the matrix are not part of the image: below a weight on which one of
    them is negative, nothing is kept.
    """
    rows = vectors(matrix)
    width = len(rows) - guards
    images: dict[Vector, int] = defaultdict(int)
    for top, count in zip(vectors(dominant.weights), dominant.counts.tolist(), strict=True):
        stack = [top]
        while stack:
            weight = stack.pop()
            image = [sum(map(mul, row, weight)) for row in rows]
            if min(image[width:], default=0) >= 0:
                if min(image[:dominant_rows], default=0) >= 0:
                    images[tuple(image[:width])] += count
                stack.extend(source.children(weight))
    return WeightTerms.of(images, width)


def klimyk(space: Lattice, tops: WeightTerms, character: WeightTerms, scales: Array) -> WeightTerms:
    """The product of irreps with a character, whose weights are stretched by each irrep's scale.

    Klimyk's formula: each weight μ of the character adds sign(w) m(μ) times the irrep w(λ + μ + ρ) - ρ, where w makes λ
    + μ + ρ dominant. A point on a wall adds nothing.
    """
    rho = (1,) * space.rank + (0,) * (tops.width - space.rank)
    weights = list(zip(vectors(character.weights), character.counts.tolist(), strict=True))
    result: dict[Vector, int] = defaultdict(int)
    for top, count, scale in zip(vectors(tops.weights), tops.counts.tolist(), scales.tolist(), strict=True):
        shifted = tuple(map(add, top, rho))
        for weight, multiplicity in weights:
            moved = [a + scale * b for a, b in zip(shifted, weight, strict=True)]
            if 0 not in moved[: space.rank]:
                image, sign = space.to_dominant(moved)
                if 0 not in image[: space.rank]:
                    result[tuple(map(sub, image, rho))] += sign * count * multiplicity
    return WeightTerms.of(result, tops.width)


def decompose(space: Lattice, dominant: WeightTerms) -> WeightTerms:
    """The irreps of a true character. By Weyl's character formula, κ occurs Σ sign(w) m(w(κ + ρ) - ρ) times."""
    rho = (1,) * space.rank + (0,) * (dominant.width - space.rank)
    counts = dominant.as_dict()
    result: dict[Vector, int] = defaultdict(int)
    for top in counts:
        stack = [(tuple(map(add, top, rho)), 1)]
        while stack:
            weight, sign = stack.pop()
            if count := counts.get(space.to_dominant(list(map(sub, weight, rho)))[0]):
                result[top] += sign * count
                stack.extend((child, -sign) for child in space.children(weight))
    return WeightTerms.of(result, dominant.width)
