"""Explicit irreps: states, generator matrices, Clebsch-Gordan coefficients and invariant tensors.

All work is in rationals, in orthogonal bases whose norms are divided out last. Every number that comes out is
therefore a `Root`, a signed square root of a rational. Only a real basis or a special subalgebra can give a `RootSum`.
The bases and phases: docs/clebsch.md and docs/subgroups.md.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from lietables.algebra.exact.radicals import Root, RootSum
from lietables.algebra.states.basis import Basis, State
from lietables.algebra.states.counting import count_invariants
from lietables.algebra.states.couplings import Coupling, Couplings, clebsch
from lietables.algebra.states.generators import chevalley_generators, hermitian_generators, structure_constants
from lietables.algebra.states.kets import Multiplet
from lietables.algebra.states.matrices import Matrices, Matrix, StructureConstants, structure_array
from lietables.algebra.states.singlets import invariants
from lietables.algebra.states.tensors import Tensor, Tensors

if TYPE_CHECKING:
    from lietables.algebra.states.de_swart import couplings_of_de_swart, isoscalars_of_de_swart
    from lietables.algebra.states.isoscalars import Isoscalar, Isoscalars, isoscalar_factors
    from lietables.algebra.states.labelled import LabelledState, LabelledStates, real_states, states_under
    from lietables.algebra.states.real import real_couplings, real_generators, real_tensors
    from lietables.algebra.states.single import clebsch_of_state
    from lietables.algebra.states.terms import Term, Terms, terms_under
    from lietables.algebra.states.vevs import invariant_directions, with_vev

# These load when they are first used, since stored coefficients need none of them.
_LATER = {
    "de_swart": ["couplings_of_de_swart", "isoscalars_of_de_swart"],
    "isoscalars": ["Isoscalar", "Isoscalars", "isoscalar_factors"],
    "labelled": ["LabelledState", "LabelledStates", "real_states", "states_under"],
    "real": ["real_couplings", "real_generators", "real_tensors"],
    "single": ["clebsch_of_state"],
    "terms": ["Term", "Terms", "terms_under"],
    "vevs": ["invariant_directions", "with_vev"],
}

__all__ = [
    "Basis",
    "Coupling",
    "Couplings",
    "Isoscalar",
    "Isoscalars",
    "LabelledState",
    "LabelledStates",
    "Matrices",
    "Matrix",
    "Multiplet",
    "Root",
    "RootSum",
    "State",
    "StructureConstants",
    "Tensor",
    "Tensors",
    "Term",
    "Terms",
    "chevalley_generators",
    "clebsch",
    "clebsch_of_state",
    "count_invariants",
    "couplings_of_de_swart",
    "hermitian_generators",
    "invariant_directions",
    "invariants",
    "isoscalar_factors",
    "isoscalars_of_de_swart",
    "real_couplings",
    "real_generators",
    "real_states",
    "real_tensors",
    "states_under",
    "structure_array",
    "structure_constants",
    "terms_under",
    "with_vev",
]

# Hidden from type checkers, which would otherwise accept any misspelt name.
if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for module, names in _LATER.items():
            if name in names:
                return getattr(import_module(f"{__name__}.{module}"), name)
        raise AttributeError(f"module '{__name__}' has no attribute '{name}'")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
