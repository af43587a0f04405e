"""What the names of factors mean: colour, left, right, hypercharge and the other U(1)s of unified models.

All of them are generators of E6. An algebra whose own factors have such roles has every other generator that is a
combination of theirs, as Y = T3R + (B-L)/2 is in Pati-Salam.
"""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from lietables.algebra.embeddings.descents import step_down
from lietables.algebra.embeddings.projection import Row, exact_rows
from lietables.algebra.notation import vocabulary
from lietables.algebra.roots.cartan import CartanType
from lietables.algebra.roots.reductive import ReductiveType
from lietables.algebra.roots.system import root_system

# The type of a factor, which is None for a U(1), and its name.
Role = tuple[CartanType | None, str]
# For each role, a row for each Dynkin digit or charge, in the coordinates of the weights of some algebra.
Generators = Mapping[Role, Sequence[Row]]

_SU2, _SU3, _SU4, _SU5 = (CartanType("A", rank) for rank in (1, 2, 3, 4))
_SO10, _E6 = CartanType("D", 5), CartanType("E", 6)
_UNIFIED = ReductiveType([_E6])
_THIRD = Fraction(1, 3)


def _nodes(*nodes: int) -> list[Row]:
    """The simple coroots of E6 at these nodes, or their negatives."""
    return [tuple((node == own) - (node == -own) for own in range(1, 7)) for node in nodes]


# SO(10) and SU(5) are where the published tables have them. Trinification has the 27 as (3,3bar,1) + (3bar,1,3) +
# (1,3,3bar). An unnamed factor takes the first role of its type that is free.
_IN_E6: Generators = {
    (_E6, ""): _nodes(1, 2, 3, 4, 5, 6),
    (_SO10, ""): _nodes(1, 2, 3, 4, 6),
    (_SU5, ""): _nodes(1, 2, 3, 6),
    (_SU4, "C"): [*_nodes(1, 2), (-1, -2, -2, -1, 0, -1)],
    (_SU3, "C"): _nodes(1, 2),
    (_SU3, "L"): [*_nodes(6), (1, 2, 3, 2, 1, 1)],
    (_SU3, "R"): _nodes(-4, -5),
    (_SU2, "L"): _nodes(6),
    (_SU2, "R"): _nodes(4),
    (None, "Y"): [(-_THIRD, -2 * _THIRD, -1, 0, 0, Fraction(-1, 2))],
    (None, "Q"): [(-_THIRD, -2 * _THIRD, -1, 0, 0, 0)],
    (None, "B-L"): [(-2 * _THIRD, -4 * _THIRD, -2, -1, 0, -1)],
    (None, "R"): [(0, 0, 0, Fraction(1, 2), 0, 0)],
    (None, "chi"): [(2, 4, 6, 5, 0, 3)],
    (None, "X"): [(-2, -4, -6, -5, 0, -3)],
    (None, "psi"): [(-2, -4, -6, -5, -4, -3)],
}
# The SU(2) of E6 that commutes with all of the Standard Model. It has no agreed name.
_INERT: Generators = {(_SU2, ""): _nodes(5)}


class Slot(NamedTuple):
    """A factor of an algebra: its `role`, its `name` as typed, and the `positions` of its digits or its charge."""

    role: Role
    name: str
    positions: Sequence[int]

    @property
    def is_physical(self) -> bool:
        """Whether its name is one that carries meaning."""
        return bool(self.name) and self.role in _IN_E6


class Frame(NamedTuple):
    """Where the generators lie in an algebra. `idle` are its unnamed factors that have no role.

    `route` lists the algebras on the way down to a unified one, if the algebra is larger than those.
    """

    generators: Generators
    idle: Sequence[Slot]
    route: Sequence[str] = ()


def slots(algebra: ReductiveType) -> list[Slot]:
    """The factors, with SO(6) as SU(4), and SO(4) as two SU(2)s. A name that two of them share binds neither."""
    names = algebra.factor_names
    found = []
    for kind, span, name in zip(algebra.factors, algebra.lattice.spans, names, strict=False):
        parts = kind.standard_form if kind.family == "D" else [(kind, range(kind.rank))]
        for number, (part, nodes) in enumerate(parts):
            meaning = f"{name} {number}" if name and len(parts) > 1 else vocabulary.FACTOR_NAMES.get(name.lower(), name)
            found.append(Slot((part, meaning), name, [span.start + node for node in nodes]))
    of_unitary = {u1 for _, u1 in algebra.spelling.unitary}
    for u1, name in enumerate(names[len(algebra.factors) :]):
        meaning = f"U(N) {name}" if name and u1 in of_unitary else vocabulary.FACTOR_NAMES.get(name.lower(), name)
        found.append(Slot((None, meaning), name, [algebra.semisimple_rank + u1]))
    roles = [slot.role for slot in found]
    return [slot._replace(name="") if roles.count(slot.role) > 1 else slot for slot in found]


def coroot_pairings(algebra: ReductiveType, row: Row) -> list[Fraction | int]:
    """The scalar product of a row, as a coweight, with each simple coroot."""
    found: list[Fraction | int] = []
    for kind, span in zip(algebra.factors, algebra.lattice.spans, strict=True):
        system = root_system(kind)
        for length, root in zip(system.lengths.tolist(), system.cartan.tolist(), strict=True):
            found.append(system.long_length // length * dot(root, row[span]))
    return found


def dot(first: Sequence[Fraction | int], second: Sequence[Fraction | int]) -> Fraction | int:
    """The sum of products, as far as the shorter goes."""
    return sum(a * b for a, b in zip(first, second, strict=False) if a and b)


class Span:
    """The rational span of some rows, by Gaussian elimination. Each row has an image, which is extended linearly."""

    def __init__(self) -> None:
        self._pivots: list[tuple[int, list[Fraction]]] = []

    def _reduced(self, row: Sequence[Fraction | int]) -> Sequence[Fraction | int]:
        for column, pivot in self._pivots:
            if factor := row[column]:
                row = [entry - factor * own if own else entry for entry, own in zip(row, pivot, strict=True)]
        return row

    def add(self, row: Row, image: Row = ()) -> bool:
        """Take in a row, and say whether it is independent of the others."""
        rest = self._reduced([*row, *image])
        column = next((column for column in range(len(row)) if rest[column]), None)
        if column is not None:
            self._pivots.append((column, [Fraction(entry, rest[column]) for entry in rest]))
        return column is not None

    def images(self, rows: Sequence[Row]) -> tuple[Row, ...] | None:
        """The images of these rows, if all of them are in the span."""
        found = []
        for row in rows:
            width = len(self._pivots[0][1]) if self._pivots else len(row)
            rest = self._reduced([*row, *[0] * (width - len(row))])
            if any(rest[: len(row)]):
                return None
            found.append([-entry for entry in rest[len(row) :]])
        return exact_rows(found)


def are_coroots(algebra: ReductiveType, rows: Sequence[Row]) -> bool:
    """Whether rows that have the length of a coroot are coroots: whole numbers, with no part in a U(1)."""
    rank = algebra.semisimple_rank
    return not any(any(row[rank:]) or any(entry.denominator != 1 for entry in row) for row in rows)


def assigned(
    algebra: ReductiveType, generators: Generators, factors: Sequence[Slot], by_default: bool
) -> dict[int, Role]:
    """The role of each factor that can have one, by its place among `factors`, such that they all commute.

    Names come first. Then, `by_default`, each other simple factor takes the first free role of its type.
    """
    named = [(place, slot.role) for place, slot in enumerate(factors) if slot.name and slot.role in generators]
    named.sort(key=lambda pair: factors[pair[0]].is_physical)
    usual = [role for role in generators if role[0] and (role in _IN_E6 or role in _INERT) and by_default]
    others = [(place, role) for role in usual for place, slot in enumerate(factors) if slot.role[0] == role[0]]
    found: dict[int, Role] = {}
    span = Span()
    for place, role in named + others:
        if place in found or role in found.values() or (factors[place].is_physical and role != factors[place].role):
            continue
        rows = generators[role]
        earlier = [row for other in found.values() if role[0] or other[0] for row in generators[other]]
        pairings = [coroot_pairings(algebra, row) for row in rows]
        if not any(dot(own, row) for own in pairings for row in earlier) and all(map(span.add, rows)):
            found[place] = role
    return found


def _flipped(row: Row) -> Row:
    """The Weyl reflection of SU(2)_R, which exchanges u^c with d^c, and e^c with the right-handed neutrino."""
    return (*row[:3], row[3] - coroot_pairings(_UNIFIED, row)[3], *row[4:])


def frames(algebra: ReductiveType, keeps_x: bool, has_hypercharge: bool) -> list[Frame]:
    """The ways to find the generators in an algebra. Only a lone, unnamed factor has more than one.

    SU(5)xU(1)_X is flipped, unless the subalgebra `keeps_x`. With `has_hypercharge`, the unnamed U(1) of
    SU(3)xSU(2)xU(1) is Y.
    """
    return list(_frames(algebra, algebra.spelling, keeps_x, has_hypercharge))


@lru_cache(maxsize=256)
def _frames(algebra: ReductiveType, spelling: object, keeps_x: bool, has_hypercharge: bool) -> tuple[Frame, ...]:
    """The spelling is an argument because equal algebras may differ in it, which the cache must see."""
    own = slots(algebra)
    if has_hypercharge and sorted(algebra.factors) == [_SU2, _SU3] and algebra.u1s == 1 and not own[-1].name:
        own[-1] = own[-1]._replace(role=(None, "Y"), name="Y")
    roles = [role for role in _IN_E6 if role[0] and role[0] == own[0].role[0]]
    if roles and len(own) == 1 and not own[0].is_physical:
        return tuple(_frame(algebra, own, {role: _IN_E6[role]}, keeps_x) for role in roles)
    return (_frame(algebra, own, _IN_E6, keeps_x),)


def _local_rows(algebra: ReductiveType, slot: Slot, rows: Sequence[Row] | None = None) -> Iterator[Row]:
    """Rows in the digits of one factor, by default those digits themselves, as rows of the whole algebra."""
    count = len(slot.positions)
    for row in rows or [tuple(int(own == other) for other in range(count)) for own in range(count)]:
        entries = dict(zip(slot.positions, row, strict=True))
        yield tuple(entries.get(position, 0) for position in range(algebra.rank))


def _frame(algebra: ReductiveType, own: Sequence[Slot], allowed: Generators, keeps_x: bool) -> Frame:
    steps = [step_down(kind) if kind and kind != _E6 else None for kind, _ in (slot.role for slot in own)]
    reduced = [
        slot._replace(role=(step.target.kind, "?")) if step else slot for slot, step in zip(own, steps, strict=True)
    ]
    roles = assigned(_UNIFIED, allowed, reduced, by_default=True)
    is_flipped = not keeps_x and {(_SU5, ""), (None, "X")} <= set(roles.values())
    span = Span()
    route: list[str] = []
    for place, role in roles.items():
        step = steps[place]
        images = _local_rows(algebra, own[place], step.matrix if step else None)
        for row, image in zip(_IN_E6[role], images, strict=True):
            span.add(_flipped(row) if is_flipped else row, image)
        if step:
            route = [step.source.name, step.target.name]
    generators: dict[Role, Sequence[Row]] = {}
    for role, rows in {**_IN_E6, **_INERT}.items():
        found = span.images(rows)
        if found and (role[0] is None or are_coroots(algebra, found)):
            generators[role] = found
    generators |= {slot.role: list(_local_rows(algebra, slot)) for slot in own if slot.name}
    idle = [slot for place, slot in enumerate(own) if place not in roles and not slot.name]
    return Frame(generators, idle, route)
