"""Weight systems, in the basis and the order of nodes that the user asks for."""

from collections.abc import Sequence
from fractions import Fraction
from operator import add
from typing import NamedTuple

from lietables.algebra import Irrep, Printer, prices, work
from lietables.algebra.characters.weights import weights_by_level
from lietables.algebra.roots.system import root_system
from lietables.sheets.coordinates import Coordinates, in_basis
from lietables.sheets.display import latex_table, words

_ROWS_SHOWN = 30


class _WeightColumns(NamedTuple):
    irrep: Irrep
    levels: list[int]
    weights: Sequence[Coordinates]
    multiplicities: list[int]
    orbits: list[int] | None = None


class WeightSystem(_WeightColumns):
    """A column each for the level, coordinates and multiplicity of the weights. Dominant ones have `orbits`: sizes."""

    basis = "dynkin"  # that of the coordinates

    def _repr_latex_(self) -> str:
        rows = [[words("level"), words("weight"), words("multiplicity")]]
        for level, weight, count in zip(self.levels[:_ROWS_SHOWN], self.weights, self.multiplicities, strict=False):
            rows.append([str(level), f"({','.join(map(str, weight))})", str(count)])
        if len(self.levels) > _ROWS_SHOWN:
            rows.append([r"\vdots", words(f"{len(self.levels)} in all"), ""])
        return latex_table(rows, "rlr")


def _trace_parts(irrep: Irrep) -> list[Fraction]:
    """What the charge of each U(N) adds to its orthogonal coordinates, which then count boxes."""
    u1_of = dict(irrep.algebra.spelling.unitary)
    shifts: list[Fraction] = []
    for factor, (kind, label) in enumerate(irrep.parts):
        width = len(root_system(kind).in_basis(label, "orthogonal"))
        shifts += [irrep.charges[u1_of[factor]] / width if factor in u1_of else Fraction(0)] * width
    return shifts


@work.request()
def weight_system(irrep: Irrep, dominant: bool, basis: str, printer: Printer) -> WeightSystem:
    """The weights of an irrep by level, or only the dominant ones."""
    space = irrep.algebra.lattice
    terms, levels = weights_by_level(space, irrep.label, dominant)
    weights = in_basis(irrep.algebra, terms.weights, basis, printer)
    if basis == "orthogonal" and irrep.algebra.spelling.unitary:
        shifts = _trace_parts(irrep)
        weights = [tuple(map(add, weight, shifts)) for weight in work.paced(weights, prices.FRACTION * len(shifts))]
    orbits = space.orbit_sizes(terms.weights).tolist() if dominant else None
    found = WeightSystem(irrep, levels.tolist(), weights, terms.counts.tolist(), orbits)
    found.basis = basis
    return found
