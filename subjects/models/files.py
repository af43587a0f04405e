"""Where a model comes from: a file, the name of a shipped one, or an algebra and lists of fields."""

import os
import tomllib
from collections.abc import Mapping
from functools import cache

from lietables.algebra import Algebra, InputError, Printer, notes
from lietables.store.layout import PACKAGE_FOLDER
from lietables.store.text_files import read_text
from lietables.subjects.models.keys import (
    FIELD_TYPES,
    NOTATION_KEYS,
    Keys,
    ModelRequest,
    blamed,
    checked_keys,
    read_model,
    value_of,
)

_SHIPPED = os.path.join(PACKAGE_FOLDER, "tables", "models.toml")
# The dimension to which a shipped model that is asked for as it stands shows its operators.
_USUAL_DIMENSION = 6
_OTHER_NAMES = {"smeft": "sm"}


def _toml(path: str) -> Keys:
    text = read_text(path)
    try:
        return tomllib.loads(text.replace("\xa0", " "))
    except ValueError as error:
        hint = '; TOML needs straight quotes (")' if set("“”‘’") & set(text) else ""
        raise InputError(f"{path} is not valid TOML: {error}{hint}") from None
    except RecursionError:
        raise InputError(f"{path} is not valid TOML: its brackets are nested too deeply") from None


@cache
def shipped_models() -> dict[str, Keys]:
    """The keys of each shipped model, by its name."""
    return {keys["name"]: keys for keys in _toml(_SHIPPED)["model"]}


def _shipped_name(text: str) -> str:
    """The effective theory of a model has the same fields."""
    name = text.strip().lower()
    return _OTHER_NAMES.get(name, name)


def _shipped(name: str, printer: Printer) -> ModelRequest:
    """It is read in its own notation, shown in the user's, and asks for no operators."""
    keys = shipped_models().get(_shipped_name(name))
    if keys is None:
        raise InputError(f"there is no shipped model '{name}'; there are {', '.join(shipped_models())}")
    with notes.silenced():
        return read_model(keys, Printer())._replace(printer=printer, operators=0, by_fields=0)


def model_of_table(table: object, printer: Printer) -> ModelRequest:
    """The model of a file's keys, or of one [[model]] in a spec."""
    keys = checked_keys(table)
    base = _shipped(value_of(keys, "base", ""), printer) if "base" in keys else None
    return read_model(keys, printer, base)


def _model_of_file(path: str, printer: Printer) -> ModelRequest:
    """A spec with one [[model]] will do, too."""
    table = _toml(path)
    top = {key.strip().lower(): value for key, value in table.items()}
    with blamed(path):
        if "model" in top:
            models = top["model"] if isinstance(top["model"], list) else [top["model"]]
            if len(models) != 1:
                raise InputError(f"this spec has {len(models)} models, not one; `lietables render` shows them all")
            table = {key: top[key] for key in NOTATION_KEYS if key in top} | checked_keys(models[0])
        return model_of_table(table, printer)


def _is_algebra(text: str) -> bool:
    try:
        with notes.silenced():
            Algebra(text)
    except InputError:
        return False
    return True


def _means_shipped(text: str, has_fields: bool) -> bool:
    """Most of the names are algebras too. With fields they are that; `SU5` and `SO10` always are."""
    name = _shipped_name(text)
    if name not in shipped_models():
        return False
    if not _is_algebra(text):
        return True
    if has_fields:
        if text == name or not Algebra(text).is_simple:
            notes.tell(
                [f"{text} is read as an algebra with only these fields; to add them to the model, give --base {name}"]
            )
        return False
    if text == name:
        return True
    if Algebra(text).is_simple:
        notes.tell([f"{text} is read as an algebra with no fields; the shipped model is {name}"])
        return False
    notes.tell([f"{text} is read as the shipped model {name}; for no fields write {Algebra(text)}"])
    return True


def asked_model(source: object, keys: Keys, printer: Printer) -> ModelRequest:
    """The model of a file, a name, an algebra or a mapping, with these further keys."""
    if "base" in keys:
        return _on_a_base(source, keys, printer)
    if isinstance(source, Algebra):
        return read_model({**keys, "gauge": source}, printer)
    if isinstance(source, Mapping):
        base = model_of_table(source, printer)
    elif not isinstance(source, str | os.PathLike):
        raise InputError(f"a model is a file, a name, an algebra or a dict, not {source!r}")
    elif _is_path(source):
        base = _model_of_file(os.fspath(source), printer)
    else:
        text = str(source).strip()
        has_fields = any(key in keys for key in FIELD_TYPES)
        if not _means_shipped(text, has_fields):
            with blamed(f"'{text}' is no file and no shipped model ({', '.join(shipped_models())}), nor an algebra"):
                gauge = Algebra(text)
            return read_model({**keys, "gauge": gauge}, printer)
        base = _shipped(text, printer)
        if not has_fields and "under" not in keys:
            base = base._replace(operators=_USUAL_DIMENSION)
    return read_model(keys, base.printer, base)


def _on_a_base(source: object, keys: Keys, printer: Printer) -> ModelRequest:
    """Further keys for a shipped model. The source may repeat its name or its algebra, or be a file with no base."""
    name = value_of(keys, "base", "")
    if isinstance(source, Mapping):
        base = model_of_table({**source, "base": name}, printer)
    elif isinstance(source, str | os.PathLike) and _is_path(source):
        table = _toml(os.fspath(source))
        with blamed(os.fspath(source)):
            if table.setdefault("base", name) != name:
                raise InputError(f"its base is {table['base']}, and not {name}")
            base = model_of_table(table, printer)
    else:
        base = _shipped(name, printer)
        is_its_gauge = _is_algebra(str(source)) and Algebra(str(source)) == base.model.gauge
        if not is_its_gauge and _shipped_name(str(source)) != _shipped_name(name):
            raise InputError(f"the base {name} has the gauge algebra {base.model.gauge}, and not {source}")
    return read_model(keys, base.printer, base)


def _is_path(source: str | os.PathLike[str]) -> bool:
    if not isinstance(source, str) or source.lower().endswith(".toml") or os.sep in source:
        return True
    return os.path.isfile(source)
