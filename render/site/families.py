"""What the page of a whole family, such as SU(N), shows beside its tables."""

from lietables.algebra.general.properties import numbers_of
from lietables.algebra.general.representation import GeneralAlgebra
from lietables.sheets.diagrams import Drawn
from lietables.sheets.sheet import Cell

_WORDS = {
    "SU": ["singlet", "fundamental", "antifundamental", "adjoint", "sym2", "alt2"],
    "SO": ["singlet", "vector", "adjoint", "sym2", "alt3"],
    "Sp": ["singlet", "fundamental", "adjoint", "alt2", "alt3"],
}


def common_irreps(algebra: GeneralAlgebra) -> list[list[Cell]]:
    """For each irrep that has a word: that, its diagram, name, dimension, Casimir and index, and their bound."""
    family = algebra.factor.family
    rows: list[list[Cell]] = []
    for word in _WORDS[family]:
        diagram = algebra.diagram(word)
        found = numbers_of(family, {diagram: 1})
        assert found.casimir is not None
        formulas = [found.dim, found.casimir, found.dynkin_index]
        rows.append(
            [word, Drawn(diagram), algebra.rep(diagram), *formulas, max(formula.from_n for formula in formulas)]
        )
    return rows
