"""Real irreps in a real basis, in which the Hermitian generators are imaginary and antisymmetric."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import groupby

from lietables.algebra import work
from lietables.algebra.arrays import Vector
from lietables.algebra.core.algebra import Algebra
from lietables.algebra.core.irrep import Irrep
from lietables.algebra.errors import CheckError, InputError
from lietables.algebra.exact.radicals import Exact, Root
from lietables.algebra.exact.rational import rational
from lietables.algebra.exact.surds import as_number, as_rational, conjugate, exact, real_and_imaginary, square_root
from lietables.algebra.notation.printing import Printer
from lietables.algebra.states import costs, sparse
from lietables.algebra.states.basis import Basis, basis_of
from lietables.algebra.states.couplings import Couplings
from lietables.algebra.states.descent import Descent
from lietables.algebra.states.generators import cartan_axes, roots_by_last_node
from lietables.algebra.states.matrices import Matrices
from lietables.algebra.states.operators import root_operator
from lietables.algebra.states.sparse import Sparse
from lietables.algebra.states.tensors import Index, Tensors


def require_real(irreps: Sequence[Irrep], printer: Printer) -> None:
    """Refuse a real basis where none of the irreps has one."""
    if not any(irrep.reality == "real" for irrep in irreps):
        kinds = [f"the {printer.irrep(irrep)} is {irrep.reality}" for irrep in dict.fromkeys(irreps)]
        raise InputError(f"only a real irrep has a real basis, and {', '.join(kinds)}")


def _normalised(vector: Sparse[int]) -> Sparse[int]:
    return sparse.combined([(1 / square_root(as_rational(sparse.overlap(vector, vector, sparse.unit_metric))), vector)])


def _in_unit_states(basis: Basis, vector: Sparse[int]) -> Sparse[int]:
    """A vector of the orthogonal basis as one of length 1 in the orthonormal basis."""
    return _normalised({position: entry * square_root(basis.norm(position)) for position, entry in vector.items()})


def _opposite(root: Vector) -> Vector:
    return tuple(-digit for digit in root)


def _coroot_states(basis: Basis) -> dict[int, Sparse[int]]:
    """The state of each simple coroot, where the top state of the adjoint is the generator of the highest root."""
    system = basis.irrep.algebra.root_system

    def acted(root: Vector, vector: Sparse[int]) -> Sparse[int]:
        return sparse.applied(root_operator(basis, root), vector)

    found: dict[int, Sparse[int]] = {}
    pending = [(basis.top, sparse.combined([(-1, acted(_opposite(basis.top), sparse.unit(0)))]))]
    for known, coroot in pending:
        for node, root in enumerate(basis.roots):
            # [e_-α, [e_α, h]] = α(h) α∨
            value = 2 * system.scalar_product(root, known) / system.scalar_product(known, known)
            if value and node not in found:
                found[node] = sparse.combined([(rational(1, int(value)), acted(_opposite(root), acted(root, coroot)))])
                pending.append((root, found[node]))
    return found


def _adjoint_basis(irrep: Irrep) -> list[Sparse[int]]:
    """The states that stand for the Hermitian generators."""
    algebra = irrep.algebra
    basis = basis_of(irrep)
    coroots = _coroot_states(basis)
    axes, _ = cartan_axes(algebra)
    i = square_root(-1)

    def state_of(root: Vector) -> Sparse[int]:
        node = next(node for node, digit in enumerate(root) if digit)
        return sparse.combined([(rational(-1, root[node]), sparse.applied(root_operator(basis, root), coroots[node]))])

    found = []
    for axis, roots in zip(axes, roots_by_last_node(algebra), strict=True):
        for root in roots:
            raising = state_of(root)
            lowering = state_of(_opposite(root))
            found.append(sparse.combined([(1, raising), (1, lowering)]))
            found.append(sparse.combined([(-i, raising), (i, lowering)]))
        found.append(sparse.applied(coroots, sparse.without_zeros(dict(enumerate(axis)))))
    return [_in_unit_states(basis, vector) for vector in found]


def _paired_basis(irrep: Irrep) -> list[Sparse[int]]:
    """The real and the imaginary part of each state above the middle, and then the states of weight zero."""
    basis = basis_of(irrep)
    i = square_root(-1)

    def minus_raised(vector: Sparse[int], node: int) -> Sparse[int]:
        return sparse.combined([(-1, sparse.applied(root_operator(basis, basis.roots[node]), vector))])

    # Complex conjugation takes the top state to the bottom one, and f to -e.
    conjugates = Descent(basis, sparse.unit(irrep.dim - 1), minus_raised)
    found = []
    even = []
    odd = []
    for position, state in enumerate(basis.states):
        if basis.offsets[state.weight] > basis.offsets[_opposite(state.weight)]:
            continue
        image = _in_unit_states(basis, conjugates.state(position))
        total = sparse.combined([(1, sparse.unit(position)), (1, image)])
        difference = sparse.combined([(1, sparse.unit(position)), (-1, image)])
        if any(state.weight):
            found += [total, sparse.combined([(-i, difference)])]
        else:
            even.append(total)
            odd.append(difference)
    for phase, vectors in ((1, even), (-i, odd)):
        found += [sparse.combined([(phase, x.vector)]) for x in sparse.orthogonal_basis(vectors, sparse.unit_metric)]
    return list(map(_normalised, found))


@lru_cache(maxsize=8)
def real_basis(irrep: Irrep) -> list[Sparse[int]]:
    """The states of a real irrep's real basis, each by its components in the orthonormal basis of weights."""
    costs.require_generators(irrep, irrep.algebra.semisimple_rank)
    moving = [Algebra([kind]).from_label(label) for kind, label in irrep.parts if any(label)]
    if len(moving) == 1 and moving[0].algebra.adjoint == moving[0]:
        found = _adjoint_basis(moving[0])
    else:
        found = _paired_basis(irrep)
    if len(found) != irrep.dim:
        raise CheckError(f"the real basis of the {irrep} has {len(found)} states")
    return found


def _change(irrep: Irrep, is_ket: bool) -> dict[int, Sparse[int]]:
    """What each state of weight gives to the states of the real basis, or to itself if the irrep is not real."""
    if irrep.reality != "real":
        return {position: sparse.unit(position) for position in range(irrep.dim)}
    rows = dict(enumerate(real_basis(irrep)))
    if not is_ket:
        rows = {place: {own: conjugate(entry) for own, entry in row.items()} for place, row in rows.items()}
    return sparse.transposed(rows)


def _changed(components: Iterable[tuple[Index, Exact]], changes: Sequence[dict[int, Sparse[int]]]) -> Sparse[Index]:
    return sparse.along_axes({index: as_number(value) for index, value in components}, changes)


def _made_real(vectors: Sequence[Sparse[Index]], irreps: Sequence[Irrep], length: int = 1) -> Sequence[Sparse[Index]]:
    """Where all irreps are real, a real basis of the same span, each vector with this squared length."""
    if any(irrep.reality != "real" for irrep in irreps):
        return vectors
    parts = []
    for vector in vectors:
        split = {index: real_and_imaginary(entry) for index, entry in vector.items()}
        parts.append(sparse.without_zeros({index: real for index, (real, _) in split.items()}))
        parts.append(sparse.without_zeros({index: imaginary for index, (_, imaginary) in split.items()}))
    found = sparse.orthogonal_basis(parts, sparse.unit_metric)
    if len(found) != len(vectors):
        raise CheckError(f"{len(vectors)} tensors of real irreps have {len(found)} real and imaginary parts")
    return [sparse.combined([(square_root(length / x.norm), x.vector)]) for x in found]


@work.request()
def real_tensors(tensors: Tensors) -> Tensors:
    """Invariants, or the directions of a vev, with each real irrep in its real basis.

    >>> from lietables import Algebra
    >>> from lietables.algebra.states import invariants
    >>> real_tensors(invariants([Algebra("SU2").irrep("3")] * 2))
    invariant 1 (symmetric in 1,2) = sqrt(1/3) |e1>|e1> + sqrt(1/3) |e2>|e2> + sqrt(1/3) |e3>|e3>
    """
    found = Tensors([], tensors.printer, tensors.factors)
    changes = [_change(factor, is_ket=False) for factor in tensors.factors] if tensors else []
    for _, group in groupby(tensors, key=lambda tensor: tensor.tableaux):
        alike = list(group)
        vectors = [_changed(tensor.components.items(), changes) for tensor in alike]
        for tensor, vector in zip(alike, _made_real(vectors, tensors.factors), strict=True):
            found.append(replace(tensor, parts={x: (entry, rational(1)) for x, entry in vector.items()}, real=True))
    return found


@work.request()
def real_couplings(couplings: Couplings) -> Couplings:
    """Whole couplings, with each real irrep in its real basis."""
    found = []
    for (left, right, irrep, _), group in groupby(couplings, key=lambda x: (x.left, x.right, x.irrep, x.symmetry)):
        alike = list(group)
        changes = [_change(irrep, is_ket=True), _change(left, is_ket=False), _change(right, is_ket=False)]
        vectors = [_changed([((own, a, b), value) for own, a, b, value in x.coefficients], changes) for x in alike]
        for coupling, vector in zip(alike, _made_real(vectors, [irrep, left, right], irrep.dim), strict=True):
            coefficients = [(own, a, b, exact(vector[own, a, b])) for own, a, b in sorted(vector)]
            changed = coupling._replace(coefficients=coefficients)
            changed.real = True
            found.append(changed)
    return Couplings(found, couplings.printer, couplings.source)


@work.request()
def real_generators(irrep: Irrep, hermitian: Matrices) -> Matrices:
    """The Hermitian generators of a real irrep in its real basis. Each is i times a real antisymmetric matrix."""
    changes = [_change(irrep, is_ket=False), _change(irrep, is_ket=True)]
    found = Matrices([], hermitian.printer)
    found.irrep = irrep
    found.real = True
    for matrix in hermitian:
        phase = 1 if matrix.imaginary else -square_root(-1)
        vector = _changed(matrix.entries.items(), changes)
        entries = {}
        for row, column in sorted(vector):
            value = exact(phase * vector[row, column])
            if not isinstance(value, Root):
                raise CheckError(f"an entry of {matrix.name} in the real basis of the {irrep} is not i times a root")
            entries[row, column] = value
        found.append(matrix._replace(entries=entries, imaginary=True))
    return found
