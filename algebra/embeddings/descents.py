"""The usual way down from a large simple algebra to SU(5), SO(10) or E6, and on to Pati-Salam."""

from functools import cache

from lietables.algebra.embeddings.choosing import of_type
from lietables.algebra.embeddings.custom import from_branching
from lietables.algebra.embeddings.factors import dropping
from lietables.algebra.embeddings.projection import Projection
from lietables.algebra.embeddings.symmetry import identity
from lietables.algebra.notation.algebras import read_algebra
from lietables.algebra.notation.printing import Printer
from lietables.algebra.notation.reading import read_sum
from lietables.algebra.roots.cartan import CartanType
from lietables.algebra.roots.reductive import ReductiveType

# The maximal subalgebra whose first factor is the next one down.
_EXCEPTIONAL = {"E8": "E6xSU3", "E7": "E6xU1", "E6": "SO10xU1"}


@cache
def step_down(kind: CartanType) -> Projection | None:
    """SU(N) to SU(5), SO(N) to SO(10), E7 and E8 to E6, or E6 to SO(10). What commutes with that is ignored."""
    source = ReductiveType([kind])
    if source.name in _EXCEPTIONAL:
        maximal = of_type(source, read_algebra(_EXCEPTIONAL[source.name]))
        return maximal.then(dropping(maximal.target, [2]))
    name, size = {"A": ("SU5", 5), "B": ("SO10", 10), "D": ("SO10", 10)}.get(kind.family, ("", 0))
    if not name or kind.matrix_size <= size:
        return None
    return from_branching(source, read_sum(read_algebra(name), f"{size}+{kind.matrix_size - size}(1)", Printer()))


def pati_salam(source: ReductiveType) -> Projection | None:
    """Pati-Salam through SO(10), with the left SU(2) first, so that the 16 is (4,2,1) + (4bar,1,2)."""
    if len(source.factors) != 1:
        return None
    chain = dropping(source, range(2, source.u1s + 2)) if source.u1s else identity(source)
    route = [source.name]
    while chain.target.kind.family != "A" and (step := step_down(chain.target.kind)):
        chain = chain.then(step)
        route.append(chain.target.name)
    if chain.target.name != "SO(10)":
        return None
    last = of_type(chain.target, read_algebra("Pati-Salam"))
    if source == chain.target:
        return last
    note = f"Pati-Salam is reached along {' -> '.join(dict.fromkeys(route))}, with what commutes at each step ignored"
    return chain.then(last).called("Pati-Salam").noting(note)
