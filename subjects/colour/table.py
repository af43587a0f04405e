"""Tables of colour factors, of identities with open indices, and of bases of traces and chains."""

from collections.abc import Sequence
from functools import lru_cache, partial

import numpy as np

from lietables.algebra import Algebra, InputError, limits, notes
from lietables.algebra.arrays import Array, narrowed
from lietables.algebra.colour.bases import basis_rules, check_partons, colour_basis
from lietables.algebra.colour.diagrams import vertices
from lietables.algebra.colour.enumeration import one_trace_diagrams
from lietables.algebra.colour.expressions import Expression
from lietables.algebra.colour.factor import ColourFactor, colour_factor, reduced_diagram
from lietables.algebra.colour.families import FAMILIES, family_of
from lietables.algebra.colour.opening import check_expression
from lietables.algebra.colour.reading import read_expression
from lietables.algebra.traces.power_sums import usual_algebra
from lietables.store.kind import Recomputed
from lietables.store.layout import Address, Attributes, Block, Request, text_column
from lietables.store.section import SpecSection
from lietables.subjects.colour.lookup import (
    BASES,
    COLOUR,
    IDENTITIES,
    IDENTITY_KEY_WIDTH,
    definitions_text,
    diagram_key,
    key_diagram,
    key_text,
    keyed,
    plain_diagram,
    read_stored,
    standardised,
    text_key,
)

# From this many vertices not all identities between contractions are known, so a result has several right forms.
_AMBIGUOUS = 14


def _one_trace_keys(most: int) -> Array:
    return np.array([diagram_key(diagram) for diagram in one_trace_diagrams(most)], dtype=np.int32)


@lru_cache(maxsize=4096)  # a sweep or a document plans its tables more than once
def _stored_key(key: tuple[int, ...]) -> Sequence[int]:
    stored, _ = keyed(key_diagram(list(key)))
    return stored


def _groups(section: SpecSection) -> list[str]:
    """The names of the families and simple algebras under `at`."""
    names = []
    for text in section.texts("at"):
        if family := family_of(text):
            names.append(str(family))
        else:
            algebra = Algebra(text)
            usual_algebra(algebra)  # refuses one that is not simple
            names.append(algebra.name)
    return list(dict.fromkeys(names))


def _identity_keys(expressions: list[Expression]) -> Array:
    texts = [standardised(expression).text for expression in expressions]
    for text in texts:
        if len(text) > IDENTITY_KEY_WIDTH:
            raise InputError(f"a stored identity has at most {IDENTITY_KEY_WIDTH} characters: {text[:60]}...")
    return narrowed(np.array([text_key(text, IDENTITY_KEY_WIDTH) for text in texts]))


def _has_same_values(stored: ColourFactor, computed: ColourFactor) -> bool:
    """For the classical families, with every irrep but A as the defining one."""
    letters = {letter: "fundamental" for letter in stored.letters | computed.letters if letter not in ("A", "R")}
    with notes.silenced():
        return all(
            stored.at(str(family), **letters) == computed.at(str(family), **letters) for family in FAMILIES.values()
        )


class Colour(Recomputed):
    """Connected vacuum diagrams. Whatever else its section lists goes to `Identities`."""

    name = top_key = "colour"
    rows_per_task = 2000

    def general_requests(self, section: SpecSection) -> list[Request]:
        section.allow("max_vertices", "list", "at", "caption")
        most = section.get("max_vertices", int)
        texts = section.texts("list")
        caption = section.get("caption", str) or ""
        groups = _groups(section)
        if bool(most) == bool(texts) or most == 1:
            raise section.error(
                "give either max_vertices, from 2, for all diagrams of one trace, or a list of diagrams"
            )
        if most:
            if groups:
                raise section.error("at goes with a list of diagrams, not with max_vertices")
            limits.require("vertices", most + 4, "for a table of all diagrams, four more than the number of vertices")
            return [Request(COLOUR, partial(_one_trace_keys, most), {}, caption, {"complete": True})]
        expressions = [read_expression(text) for text in texts]
        for expression in expressions:
            check_expression(expression)
        if groups:
            keys = _identity_keys(expressions)
            return [Request(IDENTITIES._replace(variant=group), keys.copy, caption=caption) for group in groups]
        diagrams = [plain_diagram(expression) for expression in expressions]
        requests = []
        if plain := [diagram_key(diagram) for diagram in diagrams if diagram]:
            requests.append(Request(COLOUR, np.array(plain, dtype=np.int32).copy, caption=caption))
        if others := [expression for expression, diagram in zip(expressions, diagrams, strict=True) if not diagram]:
            requests.append(Request(IDENTITIES, _identity_keys(others).copy, caption=caption))
        return requests

    def stored_keys(self, address: Address, keys: Array) -> Array:
        stored = [_stored_key(tuple(key)) for key in keys.tolist()]
        return np.array(stored, dtype=np.int32)

    def compute(self, address: Address, attributes: Attributes, keys: Array) -> Block:
        factors = [reduced_diagram(key_diagram(key)) for key in keys.tolist()]
        definitions = [definitions_text(factor) for factor in factors]
        return {"key": keys, "expression": text_column(factors), "definitions": text_column(definitions)}

    def faults(self, address: Address, attributes: Attributes, block: Block) -> Array:
        found = super().faults(address, attributes, block)
        for row in np.flatnonzero(found).tolist():
            diagram = key_diagram(block["key"][row].tolist())
            if vertices(diagram) >= _AMBIGUOUS:
                try:
                    entries = block["definitions"][row].decode().split(";")
                    definitions = dict(entry.split("=") for entry in entries if entry)
                    stored = read_stored(block["expression"][row].decode(), definitions)
                    found[row] = not _has_same_values(stored, reduced_diagram(diagram))
                except ValueError:  # the row cannot even be read
                    continue
        return found


class Identities(Recomputed):
    """Any expressions. A table whose variant is a family or an algebra also has their values there."""

    name = "identities"

    def compute(self, address: Address, attributes: Attributes, keys: Array) -> Block:
        with notes.silenced():
            factors = [colour_factor(key_text(key)) for key in keys.tolist()]
            definitions = [definitions_text(factor) for factor in factors]
            block = {"key": keys, "expression": text_column(factors), "definitions": text_column(definitions)}
            if address != IDENTITIES:
                block["value"] = text_column([factor.at(address.variant) for factor in factors])
        return block


class Bases(Recomputed):
    name = top_key = "bases"
    rows_per_task = 4

    def general_requests(self, section: SpecSection) -> list[Request]:
        section.allow("at", "partons", "caption")
        groups = _groups(section)
        pairs = section.get("partons", list)
        if not groups:
            raise section.error('at is "SU(N)", "SO(N)", "Sp(N)", one of their members, or a list of these')
        if not pairs or not all(isinstance(pair, list) and len(pair) == 2 for pair in pairs):
            raise section.error("partons lists numbers of quark pairs and of gluons, as in [[1, 2], [0, 4]]")
        for quarks, gluons in pairs:
            check_partons(quarks, gluons)
        for group in groups:
            basis_rules(group)  # refuses an exceptional algebra
        keys = np.array(pairs, dtype=np.int64)
        caption = section.get("caption", str) or ""
        return [Request(BASES._replace(variant=group), keys.copy, caption=caption) for group in groups]

    def compute(self, address: Address, attributes: Attributes, keys: Array) -> Block:
        with notes.silenced():
            rows = [colour_basis(address.variant, quarks, gluons) for quarks, gluons in keys.tolist()]
        return {
            "key": keys,
            "rank": narrowed(np.array([row.rank for row in rows])),
            "tensors": text_column([";".join(map(str, row.tensors)) for row in rows]),
            "products": text_column([";".join(map(str, row.products)) for row in rows]),
            "count": np.array([row.entries.size for row in rows]),
            "terms/product": narrowed(np.concatenate([row.entries.ravel() for row in rows])),
        }


KINDS = [Colour, Identities, Bases]
