"""The embedding that the names of a subalgebra's factors choose, as in SU(3)_C x SU(2)_L x U(1)_Y."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import reduce
from itertools import islice
from math import gcd, lcm
from typing import NamedTuple

import numpy as np

from lietables.algebra.embeddings import roles
from lietables.algebra.embeddings.choices import SeveralEmbeddingsError
from lietables.algebra.embeddings.choosing import Wanted, by_type, maximal_embeddings
from lietables.algebra.embeddings.projection import Projection, Row, exact_rows
from lietables.algebra.embeddings.roles import Frame, Slot, Span
from lietables.algebra.embeddings.symmetry import canonical, identity, shape, target_variants, weyl_images
from lietables.algebra.errors import AmbiguousError, InputError
from lietables.algebra.notation.algebras import read_algebra
from lietables.algebra.roots.reductive import ReductiveType

# The rows that the names fix, by their position in the projection.
Fixed = Mapping[int, Row]

_MOST_VARIANTS = 2000
_MOST_IMAGES = 60_000  # more than the Weyl group of E6 has
_UNIFIED_CHAIN = ["E6", "SO(10)", "SU(5)"]


class _Meaning(NamedTuple):
    """What the names of a target mean in one algebra: the rows of those that `hold`, and with `usual` those of
    unnamed factors too. `labels` are the names that should have a meaning, and have none here."""

    source: ReductiveType
    frame: Frame
    hold: Fixed
    usual: Fixed
    labels: Sequence[Slot]


def _meaning(source: ReductiveType, target: ReductiveType, is_start: bool) -> _Meaning:
    wanted = roles.slots(target)
    keeps_x = any(slot.role == (None, "X") for slot in wanted)
    found = []
    for frame in roles.frames(source, keeps_x, has_hypercharge=is_start):
        named = roles.assigned(source, frame.generators, wanted, by_default=False)
        is_physical = any(wanted[place].is_physical for place in named)
        usual = roles.assigned(source, frame.generators, wanted, by_default=is_physical)
        labels = [slot for place, slot in enumerate(wanted) if slot.is_physical and place not in named]
        found.append(_Meaning(source, frame, _rows(frame, wanted, named), _rows(frame, wanted, usual), labels))
    return min(found, key=lambda meaning: len(meaning.labels))


def _rows(frame: Frame, wanted: Sequence[Slot], given: Mapping[int, roles.Role]) -> Fixed:
    found: dict[int, Row] = {}
    for place, role in given.items():
        found.update(zip(wanted[place].positions, frame.generators[role], strict=True))
    return dict(sorted(found.items()))


def _scales(embedding: Projection, fixed: Fixed) -> list[Fraction] | None:
    """The factor by which each row of an embedding must grow to be conjugate to the fixed ones, if there is one."""
    ours = canonical(embedding.source, [embedding.matrix[position] for position in fixed])
    scales = [Fraction(1)] * embedding.target.rank
    for position, row, goal in zip(fixed, ours, canonical(embedding.source, list(fixed.values())), strict=True):
        if position >= embedding.target.semisimple_rank and any(row):
            scales[position] = Fraction(max(*goal, -min(goal)), max(*row, -min(row)))
        if tuple(scales[position] * entry for entry in row) != goal:
            return None
    return scales


def _oriented(plain: Projection, fixed: Fixed) -> Projection | None:
    """An embedding with its factors exchanged or conjugated, and its charges scaled, so as to have the fixed rows."""
    target = plain.target
    for rows in islice(target_variants(identity(target)), _MOST_VARIANTS):
        scales = _scales(plain.then(Projection(target, target, exact_rows(rows))), fixed)
        if scales is None:
            continue
        scaled = [[scale * entry for entry in row] for scale, row in zip(scales, rows, strict=True)]
        renaming = Projection(target, target, exact_rows(scaled))
        if renaming == identity(target):
            return plain
        return replace(plain.then(renaming), id="", kind=plain.kind, origin=(plain, renaming), notes=())
    return None


def _completed(source: ReductiveType, target: ReductiveType, fixed: Fixed) -> Projection | None:
    """The embedding with these rows. One more U(1) is that orthogonal to them, in coprime integers, if it is unique."""
    rows = dict(fixed)
    lacking = [position for position in range(target.rank) if position not in rows]
    if lacking:
        if len(lacking) > 1 or lacking[0] < target.semisimple_rank or not source.is_simple or source.rank > target.rank:
            return None
        columns = zip(*(roles.coroot_pairings(source, row) for row in rows.values()), strict=True)
        span = Span()
        for column, unit in zip(columns, identity(source).matrix, strict=True):
            if not span.add(column, unit):
                (combination,) = span.images([column]) or ()
                rows[lacking[0]] = _coprime([own - other for own, other in zip(unit, combination, strict=True)])
    return Projection(source, target, exact_rows([rows[position] for position in sorted(rows)]), kind="chain")


def _coprime(row: Sequence[Fraction | int]) -> Row:
    scale = lcm(*(entry.denominator for entry in row))
    whole = [int(entry * scale) for entry in row]
    return tuple(entry // gcd(*whole) for entry in whole)


def _published(source: ReductiveType, wanted: Wanted, is_open: bool) -> Iterator[Projection]:
    """The embeddings of this type that need no names, whose tables may be stored."""
    target = wanted.target
    is_chosen = wanted.indices or target.spelling.unitary
    if not is_chosen:
        yield from maximal_embeddings(source, target)
        model = read_algebra("SM")
        if shape(target) == shape(model) and (usual := standard_model(source)):
            yield from (
                replace(usual.then(step), id="", origin=(usual, step)) for step in maximal_embeddings(model, target)
            )
    if is_chosen or is_open:
        with suppress(InputError):
            yield by_type(source, wanted)


def _embedding(meaning: _Meaning, wanted: Wanted) -> Projection | None:
    """The embedding that has these meanings, if they leave only one."""
    source, target = meaning.source, wanted.target
    is_open = len(meaning.usual) < target.rank and not _fixes_a_charge(meaning, target)
    published = [] if wanted.id == "SM" else list(_published(source, wanted, is_open))
    for fixed in (meaning.usual, meaning.hold):
        for plain in published:
            if found := _oriented(plain, fixed):
                return found
        if not (wanted.indices or target.spelling.unitary) and (found := _completed(source, target, fixed)):
            return found
    return None


def _forgotten(meaning: _Meaning, embedding: Projection) -> list[Slot]:
    """The factors with neither a name nor a role that an embedding leaves out."""
    used = {position for row in embedding.matrix for position, entry in enumerate(row) if entry}
    return [slot for slot in meaning.frame.idle if used.isdisjoint(slot.positions)]


def standard_model(source: ReductiveType) -> Projection | None:
    """The Standard Model in a unified algebra, with Q = T3 + Y."""
    model = read_algebra("SM")
    meaning = _meaning(source, model, is_start=True)
    if meaning.labels or meaning.frame.route or meaning.frame.idle:
        return None
    return Projection(source, model, exact_rows(list(meaning.hold.values())), "SM", "chain")


def _continuing(chain: Projection, goal: _Meaning, own: Projection | None, wanted: Wanted) -> Projection:
    """The step from the end of a chain that gives the names the meaning that they have at its start.

    The published tables fix no factor as colour or as left, so the end is read in each orientation. Where that fails,
    the subalgebra is moved by the Weyl group until it lies within the end.
    """
    end = chain.target
    if own is not None:
        rank = end.semisimple_rank
        charges = identity(end).matrix[rank:]
        for rows in islice(target_variants(identity(ReductiveType(end.factors))), _MOST_VARIANTS):
            variant = Projection(end, end, exact_rows([(*row, *[0] * end.u1s) for row in rows] + list(charges)))
            step = own if variant == identity(end) else replace(variant.then(own), id="")
            if set(_scales(chain.then(step), goal.usual) or ()) == {1}:
                return step
    whole = _embedding(goal, wanted)
    if whole is None:
        raise _left_open(chain.source, wanted.target)
    span = Span()
    for row, unit in zip(chain.matrix, identity(end).matrix, strict=True):
        span.add(row, unit)
    denominator = lcm(*(entry.denominator for row in whole.matrix for entry in row))
    inverse = np.linalg.pinv(chain.array.astype(float))
    rank = wanted.target.semisimple_rank
    for images in weyl_images(chain.source, (whole.array * denominator).astype(np.int64), _MOST_IMAGES):
        # Floats only choose the candidates.
        steps = images @ inverse / denominator
        is_inside = np.isclose(steps @ chain.array.astype(float) * denominator, images).all(axis=(1, 2))
        is_whole = np.isclose(steps[:, :rank], steps[:, :rank].round()).all(axis=(1, 2))
        for image in images[is_inside & is_whole].tolist():
            found = span.images([tuple(Fraction(entry, denominator) for entry in row) for row in image])
            if found and roles.are_coroots(end, found[:rank]):
                return Projection(end, wanted.target, found, kind="chain")
    name = "the Standard Model" if wanted.id == "SM" else f"the {wanted.target.full_name}"
    raise InputError(f"the chain {chain} does not hold {name} of {chain.source}")


def _left_open(source: ReductiveType, target: ReductiveType) -> InputError:
    return AmbiguousError(
        f"the names in {target.full_name} do not choose one embedding in {source.full_name}. Name each factor, "
        "with U(1)s such as U(1)_Y, U(1)_{B-L}, U(1)_chi and U(1)_psi, or give the steps"
    )


def _notes(meaning: _Meaning, wanted: Wanted, found: Projection) -> list[str]:
    """What the names left to convention."""
    notes = []
    name, route = wanted.id if wanted.is_model else wanted.target.full_name, list(meaning.frame.route)
    if route and found.kind == "chain":
        below = _UNIFIED_CHAIN[_UNIFIED_CHAIN.index(route[-1]) + 1 :] if wanted.id == "SM" else []
        way = " -> ".join([*route, *below, name])
        notes.append(
            f"{name} is reached along {way}, with what commutes at each step ignored; for another chain give the steps"
        )
    if _forgotten(meaning, found):
        notes.append(f"the unnamed U(1)s of {meaning.source} take no part in {name}; to mix them in, use charges:")
    return notes


def _as_labels(slots: Sequence[Slot], source: ReductiveType) -> str:
    names = ", ".join(f"{slot.role[0] or 'U(1)'}_{slot.name}" for slot in slots)
    said = f"the name of {names} is only a label" if len(slots) == 1 else f"the names of {names} are only labels"
    has_charge = any(slot.role[0] is None for slot in slots)
    return f"{said} in {source.full_name}" + ("; to normalise a charge, add a step such as charges:1/3" * has_charge)


def _fixes_a_charge(meaning: _Meaning, target: ReductiveType) -> bool:
    return any(position >= target.semisimple_rank for position in meaning.hold)


def _by_type_alone(meaning: _Meaning, wanted: Wanted) -> Projection:
    """The embedding that the type means without its names, unless that would put a name on the wrong factor."""
    end, target = meaning.source, wanted.target
    own = {slot.role for slot in roles.slots(end) if slot.name}
    if any(slot.name and slot.role in own for slot in roles.slots(target)):
        raise _left_open(end, target)
    labels = [slot for slot in roles.slots(target) if slot.is_physical]
    try:
        found = by_type(end, wanted)
    except SeveralEmbeddingsError as error:
        if _fixes_a_charge(meaning, target):
            raise _left_open(end, target) from None
        reason = f"{_as_labels(labels, end).partition(';')[0]}, and " if labels and not meaning.hold else ""
        raise SeveralEmbeddingsError(reason + error.problem, error.choices) from None
    return found.noting(_as_labels(labels, end)) if labels else found


def _from_the_end(end: ReductiveType, wanted: Wanted, has_split_u1s: bool, is_start: bool) -> Projection:
    """The step that goes by the factors of one algebra alone.

    An unnamed factor might take part in hypercharge, so it is left out only if it is a U(1) that the chain split off.
    """
    meaning = _meaning(end, wanted.target, is_start)
    found = _embedding(meaning, wanted) if meaning.hold else None
    if found and any(slot.role[0] or not has_split_u1s for slot in _forgotten(meaning, found)):
        found = None
    if wanted.id == "SM" and (meaning.labels or found is None):
        raise InputError(
            "SM is reached from SU(N) and SO(N) as large as SU(5) and SO(10), from E6, E7 and E8, and from Pati-Salam, "
            f"trinification, left-right and flipped-SU5; not from {end.full_name}. Name its factors, or give the steps "
            "and hypercharge with charges:"
        )
    if found is None:
        return _by_type_alone(meaning, wanted)
    notes = _notes(meaning, wanted, found) if _has_physical_names(wanted.target) else []
    if meaning.labels:
        notes.append(_as_labels(meaning.labels, end))
    return replace(found, notes=(*found.notes, *notes), is_named=len(meaning.usual) == wanted.target.rank)


def _has_physical_names(algebra: ReductiveType) -> bool:
    return any(slot.is_physical for slot in roles.slots(algebra))


def named_step(earlier: Sequence[Projection], end: ReductiveType, wanted: Wanted) -> Projection:
    """The step to a subalgebra with named factors, from the `end` of the `earlier` steps.

    The names mean what they do in the first algebra of the chain that has them all, so that a chain gives the same in
    one go as step by step. A name that the end has already stays with its factor.
    """
    target = wanted.target
    found = None
    for start, first in enumerate(earlier):
        goal = _meaning(first.source, target, is_start=start == 0)
        is_undecided = any(slot.role[0] is None for slot in goal.frame.idle)
        if _has_physical_names(target) and not (goal.labels or goal.frame.route or is_undecided):
            meaning = _meaning(end, target, is_start=False)
            own = None if meaning.labels else _embedding(meaning, wanted)
            found = _continuing(reduce(Projection.then, earlier[start:]), goal, own, wanted)
            found = replace(found, is_named=len(goal.usual) == target.rank)
            break
    if found is None:
        has_split_u1s = bool(earlier) and not earlier[0].source.u1s
        found = _from_the_end(end, wanted, has_split_u1s, is_start=not earlier)
    # An embedding that the names do not change keeps its id, and so its stored tables.
    id = wanted.id if wanted.is_model else found.id or target.full_name
    origin = found.origin or ((found, identity(target)) if found.id not in ("", id) else None)
    notes = tuple(dict.fromkeys(found.notes + target.spelling.notes))
    return replace(found, target=target, id=id, origin=origin, notes=notes)
