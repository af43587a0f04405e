"""The HDF5 layout, which docs/format.md specifies, and rows of a table held in memory."""

import os
from collections.abc import Callable, Mapping, Sequence
from types import MappingProxyType
from typing import Any, NamedTuple

import numpy as np

from lietables.algebra import arrays
from lietables.algebra.arrays import Array, distinct_rows, integers, narrowed, ranges

FORMAT = "lietables"
FORMAT_VERSION = 1
ROOT_ATTRIBUTES = ("format", "format_version", "title", "conventions", "generator", "code", "digest")
CONVENTIONS = (
    "Nodes, names, indices, congruency classes and U(1) charges are those of Feger and Kephart, arXiv:1206.6379, "
    "who mostly follow Slansky, Phys. Rep. 79 (1981) 1. Long roots have squared length 2."
)
# `importlib.resources` cannot find the data folders of an editable install.
PACKAGE_FOLDER = os.path.dirname(os.path.dirname(os.path.abspath(arrays.__file__)))
SHIPPED_FILE = os.path.join(PACKAGE_FOLDER, "tables", "standard.h5")

Attributes = Mapping[str, str]
# Columns by name. `key` and the plain names have an entry for each row. `count` says how many of the
# `terms/` entries each row has, and `terms/entry` points into the `pool/` columns.
Block = dict[str, Array]


class Address(NamedTuple):
    """Where a table is: its kind, its algebra or other subject, and for some kinds a variant."""

    kind: str
    subject: str
    variant: str = ""

    @property
    def path(self) -> str:
        """The path of the table's group within the file."""
        return "/".join(part.replace("/", "%2F") for part in self if part)

    @classmethod
    def from_path(cls, path: str) -> "Address":
        """The inverse of `path`."""
        return cls(*(part.replace("%2F", "/") for part in path.split("/")))


class Request(NamedTuple):
    """Rows of one table, as a spec asks for them. `keys` gives them in the order of printing."""

    address: Address
    keys: Callable[[], Array]
    attributes: Attributes = MappingProxyType({})
    caption: str = ""
    options: Mapping[str, Any] = MappingProxyType({})


def number_column(values: Sequence[int] | Array) -> Array:
    """Integers in the smallest type that holds them all; past 62 bits, as decimal text."""
    array = integers(values)
    return text_column(array.tolist()) if array.dtype == object else narrowed(array)


def text_column(values: Sequence[object]) -> Array:
    """The values as ASCII text of one width."""
    return np.array(list(map(str, values)), dtype="S")


def numbers(column: Array) -> Array:
    """The inverse of `number_column`, as Python integers."""
    if column.dtype.kind == "S":
        return np.array([int(text) for text in column.tolist()], dtype=object)
    return column.astype(object)


def as_text(column: Array) -> Array:
    """A column of numbers as `number_column` writes it beside a big one."""
    return column if column.dtype.kind == "S" else text_column(column.tolist())


def stacked(columns: Sequence[Array]) -> Array:
    """One column after another; all as text if any is."""
    if any(column.dtype.kind == "S" for column in columns):
        columns = [as_text(column) for column in columns]
    return np.concatenate(columns)


def tightened(column: Array) -> Array:
    """The column in the type that its own values need, whatever it was cut from."""
    if column.dtype.kind != "S":
        return narrowed(column)
    width = np.strings.str_len(column).max(initial=1)
    return column.astype(f"S{width}")


def pool_of(blocks: Sequence[Block]) -> tuple[Block, Array]:
    """The distinct pool entries of the blocks in order, and the new place of each old entry."""
    names = [name for name in blocks[0] if name.startswith("pool/")]
    first, places = distinct_rows(stacked([block["pool/key"] for block in blocks]))
    return {name: stacked([block[name] for block in blocks])[first] for name in names}, places


def take(block: Block, rows: Array) -> Block:
    """These rows of a block, with just the pool entries that they use."""
    taken = {name: column[rows] for name, column in block.items() if "/" not in name}
    if "count" in block:
        counts = block["count"].astype(np.int64)
        starts = np.cumsum(counts) - counts
        terms = ranges(starts[rows], counts[rows])
        taken |= {name: column[terms] for name, column in block.items() if name.startswith("terms/")}
    if "terms/entry" in block:
        used, taken["terms/entry"] = np.unique(taken["terms/entry"], return_inverse=True)
        taken |= {name: column[used] for name, column in block.items() if name.startswith("pool/")}
    return taken


def joined(blocks: Sequence[Block]) -> Block:
    """One block with the rows of all, sorted by key. Of equal keys, one is kept."""
    if len(blocks) == 1:
        return blocks[0]
    whole = {name: stacked([block[name] for block in blocks]) for name in blocks[0]}
    if "terms/entry" in whole:
        pool, places = pool_of(blocks)
        starts = np.cumsum([0] + [len(block["pool/key"]) for block in blocks])
        entries = [block["terms/entry"] + start for block, start in zip(blocks, starts, strict=False)]
        whole |= {**pool, "terms/entry": places[np.concatenate(entries)]}
    distinct, _ = distinct_rows(whole["key"])
    return take(whole, distinct)


def _differing_entries(first: Array, second: Array) -> Array:
    both = stacked([first, second])  # so that they are of one type
    unequal = both[: len(first)] != both[len(first) :]
    differs: Array = unequal.any(axis=tuple(range(1, first.ndim)))
    return differs


def _term_columns(block: Block) -> Block:
    """A value for each term, with pool entries looked up."""
    columns = {}
    for name, column in block.items():
        if name.startswith("pool/"):
            columns[name] = column[block["terms/entry"]]
        elif name.startswith("terms/") and name != "terms/entry":
            columns[name] = column
    return columns


def differing_rows(first: Block, second: Block) -> Array:
    """For each row of two blocks with the same keys, whether they disagree about it."""
    differs = np.zeros(len(first["key"]), dtype=bool)
    for name in first:
        if "/" not in name:
            differs |= _differing_entries(first[name], second[name])
    if "count" in first:
        # Rows that agree so far have equally many terms, so their terms line up.
        alike = np.flatnonzero(~differs)
        row_of_term = np.repeat(alike, first["count"][alike])
        first_terms = _term_columns(take(first, alike))
        second_terms = _term_columns(take(second, alike))
        for name, column in first_terms.items():
            differs[row_of_term[_differing_entries(column, second_terms[name])]] = True
    return differs
