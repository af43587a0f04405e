"""From the keys of a model, as a file, a spec or a command gives them, to a `Model`. docs/models.md lists the keys."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from difflib import get_close_matches
from fractions import Fraction
from typing import Any, NamedTuple

from lietables.algebra import Algebra, Embedding, InputError, Irrep, Printer, Representation, limits, notes
from lietables.algebra.models.model import FERMION, REAL_SCALAR, SCALAR, SUPERFIELD, Field, Model, Symmetry, numbered
from lietables.algebra.notation.numbers import read_rational
from lietables.algebra.notation.printing import LABEL_ORDERS
from lietables.algebra.notation.swaps import NOTE_ON_126, is_doubtful_name, swap_settings
from lietables.subjects.shared.queries import Question

Keys = dict[str, Any]
FIELD_TYPES = {"fermions": FERMION, "scalars": SCALAR, "real_scalars": REAL_SCALAR, "superfields": SUPERFIELD}
NOTATION_KEYS = ("labels", "spins", "young", "swap")
_KEYS = ("title", "name", "base", "gauge", *FIELD_TYPES, "global", "under", "normalisation", "operators", "by_fields")
_SPELLINGS = {"normalization": "normalisation", "complex_scalars": "scalars"}
_USUAL_NAMES = {"fermions": "psi", "scalars": "phi", "real_scalars": "S", "superfields": "Phi"}
_TYPE_NAMES = {str: "text in quotes", int: "a whole number", bool: "true or false", dict: "a table in { }"}


class ModelRequest(NamedTuple):
    """A model, and to which dimensions its `operators` are wanted, in total and `by_fields`; 0 for none.

    `printer` has the notation that it was written in. `embedding` is that of `under`, if that was given.
    """

    model: Model
    name: str
    operators: int
    by_fields: int
    printer: Printer
    embedding: Embedding | None


@contextmanager
def blamed(place: str) -> Iterator[None]:
    """Put a place in front of any error message, which keeps its type."""
    try:
        yield
    except InputError as error:
        raise type(error)(f"{place}: {error}") from None


def checked_keys(table: object, allowed: Sequence[str] = (*_KEYS, *NOTATION_KEYS)) -> Keys:
    """A table with its keys in their usual spelling. Any other key is refused."""
    if not isinstance(table, Mapping):
        raise InputError(f"expected a table of keys, not {table!r}")
    keys = {}
    for written, value in table.items():
        key = str(written).strip().lower().replace("-", "_").replace(" ", "_")
        key = _SPELLINGS.get(key, key)
        if key in keys:
            raise InputError(f"the key {key} is given twice, in different spellings")
        if key not in allowed:
            close = get_close_matches(key, allowed, n=1)
            hint = f"did you mean '{close[0]}'?" if close else f"the keys here are {', '.join(allowed)}"
            raise InputError(f"unknown key '{written}'; {hint}")
        keys[key] = value
    return keys


def value_of(keys: Keys, key: str, default: Any) -> Any:
    """The value of a key, which must have the type of its default. A number is never negative."""
    value = keys.get(key, default)
    if type(value) is not type(default):
        raise InputError(f"{key} must be {_TYPE_NAMES[type(default)]}, not {value!r}")
    if isinstance(value, int) and value < 0:
        raise InputError(f"{key} cannot be negative")
    return value.strip() if isinstance(value, str) else value


def as_list(value: object) -> list[Any]:
    """A value that is one thing or a list of them."""
    return list(value) if isinstance(value, list | tuple) else [value]


def _notation(keys: Keys, printer: Printer) -> Printer:
    labels = value_of(keys, "labels", printer.labels).lower()
    if labels not in LABEL_ORDERS:
        raise InputError(f"labels must be {' or '.join(LABEL_ORDERS)}, not '{labels}'")
    return printer._replace(
        labels=labels,
        spins=value_of(keys, "spins", printer.spins),
        young=value_of(keys, "young", printer.young),
        swap=swap_settings(as_list(keys["swap"])) if "swap" in keys else printer.swap,
    )


class _FieldEntry(NamedTuple):
    """What was written for one field. Without a name, it is one of the numbered fields of its key."""

    key: str
    name: str
    rep: Any


def _entries(key: str, value: object) -> list[_FieldEntry]:
    if isinstance(value, Mapping):
        entries = [_FieldEntry(key, str(name).strip(), rep) for name, rep in value.items()]
    elif isinstance(value, list):
        return [entry for part in value for entry in _entries(key, _not_a_digit(key, part))]
    elif isinstance(value, str) and "=" in value:
        name, _, rep = value.partition("=")
        entries = [_FieldEntry(key, name.strip(), rep)]
    else:
        entries = [_FieldEntry(key, "", value)]
    for entry in entries:
        if isinstance(entry.rep, bool) or not isinstance(entry.rep, str | int | list | tuple | Irrep | Representation):
            raise InputError(f"{_described(entry)} must be a representation in quotes, not {entry.rep!r}")
    return entries


def _not_a_digit(key: str, part: object) -> object:
    if isinstance(part, int):
        raise InputError(f"a list of numbers in {key} could be one Dynkin label or several fields; use quotes")
    return part


def _described(entry: _FieldEntry) -> str:
    return f"the field {entry.name}" if entry.name else f"the {entry.key.replace('_', ' ')} '{entry.rep}'"


def _read_together(
    gauge: Any, entries: Sequence[_FieldEntry], printer: Printer
) -> tuple[Question, list[Representation]]:
    """If that fails, the fields are read one by one, to name the one at fault."""
    try:
        question = Question(gauge, [entry.rep for entry in entries], printer)
        return question, question.reps
    except InputError:
        algebra = Question(gauge, [], printer).algebra
        for entry in entries:
            with blamed(_described(entry)):
                algebra.rep(entry.rep, printer=printer)
        raise


def _fields(entries: Sequence[_FieldEntry], reps: Sequence[Representation]) -> dict[str, list[Field]]:
    """A field for each distinct irrep, under the name that its entry has."""
    groups: dict[str, list[Field]] = {}
    for entry, rep in zip(entries, reps, strict=True):
        if not len(rep):
            raise InputError(f"{_described(entry)} is empty")
        if entry.name in groups:
            raise InputError(f"more than one field is called {entry.name}")
        name = entry.name or _USUAL_NAMES[entry.key]
        groups.setdefault(name, []).extend(Field(name, FIELD_TYPES[entry.key], irrep, count) for irrep, count in rep)
    for name, fields in groups.items():
        names = numbered(name, len(fields))
        groups[name] = [field._replace(name=own) for field, own in zip(fields, names, strict=True)]
    return groups


def _number(value: object) -> Fraction:
    if isinstance(value, bool) or not isinstance(value, str | int | float | Fraction):
        raise InputError(f'{value!r} is not a number such as 2 or "-1/3"')
    return read_rational(str(value).replace("−", "-"))


def _with_symmetry(model: Model, name: str, table: object, groups: Mapping[str, Sequence[Field]]) -> Model:
    """The model with one more global symmetry, or with more said of one that it has."""
    keys = checked_keys(table, ("charges", "order", "impose"))
    names = [symmetry.name for symmetry in model.symmetries]
    symmetries = list(model.symmetries)
    charges = {field.name: list(field.charges) for field in model.fields}
    if name not in names:
        if "charges" not in keys:
            raise InputError(f"no field has a charge under it; the symmetries are: {', '.join(names) or 'none'}")
        names.append(name)
        symmetries.append(Symmetry(name))
        for own in charges.values():
            own.append(Fraction(0))
    place = names.index(name)
    known = symmetries[place]
    symmetries[place] = Symmetry(name, value_of(keys, "order", known.order), value_of(keys, "impose", known.imposed))
    for written, charge in value_of(keys, "charges", {}).items():
        holder = str(written).strip()
        for field_name in [field.name for field in groups[holder]] if holder in groups else [holder]:
            if field_name not in charges:
                raise InputError(f"there is no field {holder}; the fields are {', '.join(charges)}")
            charges[field_name][place] = _number(charge)
    fields = tuple(field._replace(charges=tuple(charges[field.name])) for field in model.fields)
    return replace(model, fields=fields, symmetries=tuple(symmetries))


def _unified_normalisation(model: Model, embedding: Embedding | None) -> list[Fraction]:
    """The factors with which each U(1) has the index that the simple algebra above it has."""
    if embedding is not None and embedding.source.is_simple:
        adjoint = embedding.source.adjoint
        parts = embedding.restrict(adjoint)
        squares = [sum(count * irrep.dim * u1.charge(irrep) ** 2 for irrep, count in parts) for u1 in model.u1s]
        return [adjoint.dynkin_index / square for square in squares]
    if model.gauge == Algebra("SU3xSU2xU1"):
        return [Fraction(3, 5)]
    raise InputError("the normalisation gut needs SU(3)xSU(2)xU(1), or a simple algebra and `under`; give the numbers")


def _normalisation(model: Model, value: object, embedding: Embedding | None) -> tuple[Fraction, ...]:
    given = [part for entry in as_list(value) for part in (entry.split(",") if isinstance(entry, str) else [entry])]
    if [str(entry).strip().lower() for entry in given] == ["gut"]:
        return tuple(_unified_normalisation(model, embedding))
    with blamed("normalisation"):
        return tuple(map(_number, given))


def _dimensions(keys: Keys, base: ModelRequest | None) -> tuple[int, int]:
    operators = value_of(keys, "operators", base.operators if base else 0)
    by_fields = keys.get("by_fields", min(base.by_fields, operators) if base else 0)
    if by_fields is True:
        if not operators:
            raise InputError("listing operators by their fields needs a dimension: --operators D, or operators = D")
        by_fields = operators
    by_fields = value_of({"by_fields": by_fields or 0}, "by_fields", 0)
    operators = max(operators, by_fields)
    limits.require("dimension", operators, "the mass dimension")
    return operators, by_fields


def _tell_of_the_126(model: Model, printer: Printer) -> None:
    for field in model.fields:
        for kind, name in zip(model.gauge.factors, field.irrep.factor_names, strict=True):
            if name and printer.names and not printer.young and is_doubtful_name(kind, name, printer.swap):
                notes.tell([NOTE_ON_126])


def _gauge(keys: Keys, base: ModelRequest | None) -> str | Algebra:
    if base and "gauge" in keys:
        raise InputError("a model takes its gauge algebra from its base; give one of the two")
    if base:
        return base.model.gauge
    if "gauge" not in keys:
        raise InputError('a model needs its gauge algebra, as in gauge = "SU3xSU2xU1"')
    gauge: str | Algebra = keys["gauge"] if isinstance(keys["gauge"], Algebra) else value_of(keys, "gauge", "")
    return gauge


def read_model(keys: Keys, printer: Printer, base: ModelRequest | None = None) -> ModelRequest:
    """The model of these checked keys. With a `base`, they add to that model."""
    printer = _notation(keys, printer)
    entries = [entry for key in FIELD_TYPES if key in keys for entry in _entries(key, keys[key])]
    question, reps = _read_together(_gauge(keys, base), entries, printer)
    groups = _fields(entries, reps)
    model = base.model if base else Model(question.algebra)
    neutral = (Fraction(0),) * len(model.symmetries)
    added = [field._replace(charges=neutral) for fields in groups.values() for field in fields]
    title = f"{model.title}, extended" if added and model.title else model.title
    model = replace(model, fields=(*model.fields, *added), title=value_of(keys, "title", title))
    for name, table in value_of(keys, "global", {}).items():
        with blamed(f"the global symmetry {name}"):
            model = _with_symmetry(model, name.strip(), table, groups)
    _tell_of_the_126(model, question.printer)
    embedding = base.embedding if base else None
    if steps := as_list(keys.get("under", [])):
        step = question.embedding(steps)
        model = model.under(step)
        embedding = embedding.then(step) if embedding else step
    if "normalisation" in keys:
        model = replace(model, normalisation=_normalisation(model, keys["normalisation"], embedding))
    operators, by_fields = _dimensions(keys, base)
    return ModelRequest(model, value_of(keys, "name", ""), operators, by_fields, question.printer, embedding)
