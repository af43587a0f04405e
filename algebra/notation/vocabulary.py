"""The tables of vocabulary.toml, each inverted so that a spelling finds its meaning."""

import os
import tomllib
from collections.abc import Mapping
from typing import NamedTuple


class Command(NamedTuple):
    """What a LaTeX command does, and its arguments: { is required, [ is optional, and * is a star."""

    role: str
    arguments: str


class Unsupported(NamedTuple):
    """Names that match the `pattern` are `what` we do not do; `nearest` is what we do."""

    pattern: str
    what: str
    nearest: str


def _meanings(table: Mapping[str, str]) -> dict[str, str]:
    return {spelling: meaning for meaning, spellings in table.items() for spelling in spellings.split()}


def _pairs(tables: Mapping[str, Mapping[str, str]]) -> dict[str, tuple[str, str]]:
    found = {}
    for heading, table in tables.items():
        for spelling, key in _meanings(table).items():
            found[spelling] = (heading, key)
    return found


with open(os.path.join(os.path.dirname(__file__), "vocabulary.toml"), "rb") as _stream:
    DATA = tomllib.load(_stream)

# The name of the kind of token, and its text.
SIGNS = _pairs(DATA["signs"])
PROSE_SIGNS = SIGNS | _pairs(DATA["prose_signs"])
COMMANDS = {name: Command(*pair) for name, pair in _pairs(DATA["commands"] | DATA["typography"]).items()}
ENVIRONMENTS = _meanings(DATA["environments"])
POWERS = _meanings(DATA["powers"])
SHORT_POWERS = _meanings(DATA["short_powers"])
SYMMETRIES = _meanings(DATA["symmetries"])
IRREP_WORDS = _meanings(DATA["irreps"])
MODEL_ALGEBRAS: dict[str, str] = {name: model["algebra"] for name, model in DATA["models"].items()}
MODELS = _meanings({name: model["spellings"] for name, model in DATA["models"].items()})
FACTOR_NAMES = _meanings(DATA["factor_names"])
UNSUPPORTED = [Unsupported(**entry) for entry in DATA["unsupported"]]
