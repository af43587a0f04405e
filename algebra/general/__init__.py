"""Irreps of SU(N), SO(N) and Sp(N) for every N at once, as Young diagrams.

>>> square = GeneralAlgebra("SO(N)").rep("vector") ** 2
>>> square, square.from_n, square.at(4)
({0} + {1,1} + {2}, 5, 1 + 3 + 3bar + 9)
"""

from lietables.algebra.exact.formulas import Formula
from lietables.algebra.general.irreps import GeneralIrrep
from lietables.algebra.general.representation import GeneralAlgebra, GeneralRepresentation

__all__ = ["Formula", "GeneralAlgebra", "GeneralIrrep", "GeneralRepresentation"]
