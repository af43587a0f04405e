"""Weight systems as rows, in the basis and the order of nodes that the user asks for."""

from fractions import Fraction

from lietables.algebra import Irrep, Printer
from lietables.algebra.roots.system import root_system

Coordinates = tuple[Fraction | int, ...]


def weight_rows(irrep: Irrep, dominant: bool, basis: str, printer: Printer) -> list[tuple[int, Coordinates, int]]:
    """Level, coordinates and multiplicity of each weight."""
    algebra, rows = irrep.algebra, []
    systems = list(zip(map(root_system, algebra.factors), algebra.lattice.spans, strict=True))
    for weight, level, count in irrep.weights(dominant):
        vector: Coordinates = weight
        if basis != "dynkin":
            vector = tuple(x for system, span in systems for x in system.in_basis(weight[span], basis))
        reordered = basis != "orthogonal" and printer.labels != "dynkin"
        rows.append((level, printer.to_user(algebra, vector) if reordered else vector, count))
    return rows
