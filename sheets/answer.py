"""A result as text, LaTeX, JSON or CSV."""

import json
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice

from lietables.algebra import Algebra, Embedding, Printer, notes, prices, work
from lietables.algebra.errors import InputError
from lietables.sheets import plain
from lietables.sheets.long_lists import LongList
from lietables.sheets.records import Record, names_record
from lietables.sheets.sheet import Cell, Sheet, simple_sheet
from lietables.store.source import COMPUTED

FORMATS = ("text", "json", "latex", "csv")


_ENTRIES_AT_ONCE = 2**12


def printing_steps(rows: int, steps_per_row: float, digits_per_row: float = 0) -> int:
    """The work of printing rows, which may have long numbers."""
    return int(rows * (steps_per_row + prices.PRINTED_DIGIT * digits_per_row))


def _json_pieces(entries: Iterator[object] | LongList) -> Iterator[str]:
    if isinstance(entries, LongList):
        yield from entries.json_pieces()
        return
    while some := list(islice(entries, _ENTRIES_AT_ONCE)):
        yield json.dumps(some)[1:-1]


def json_text(record: Record) -> str:
    """The record as JSON. A value that is an iterator or a `LongList` is a list, encoded a few entries at a time."""
    if not any(isinstance(value, Iterator | LongList) for value in record.values()):
        return json.dumps(record, default=list)
    pieces: list[str] = []
    for key, value in record.items():
        pieces.append(f"{', ' if pieces else '{'}{json.dumps(key)}: ")
        if not isinstance(value, Iterator | LongList):
            pieces.append(json.dumps(value, default=list))
            continue
        pieces.append("[")
        separator = ""
        for piece in _json_pieces(value):
            pieces.append(separator + piece)
            separator = ", "
        pieces.append("]")
    return "".join([*pieces, "}"])


@dataclass
class Answer:
    """A result, ready for each format. Only the one that is asked for is built.

    `line`, given a printer, replaces the sheet in text and LaTeX. `others` holds further formats. `steps`, given a
    format, is the work of printing a result that may be large. `embedding` is the one that the result is under.
    """

    record: Callable[[], Record]
    sheet: Callable[[], Sheet]
    line: Callable[[Printer], str] | None = None
    source: str | None = None
    notes: Callable[[], Sequence[str]] = tuple
    head: bool = True
    others: dict[str, Callable[[], str]] | None = None
    steps: Callable[[str], int] | None = None
    embedding: Embedding | None = None

    def remarks(self, printer: Printer, readings: Sequence[str], verbose: bool) -> list[str]:
        """What goes to standard error beside any format but JSON, which has keys for these facts.

        An embedding is stated only if no name makes it certain, and no other note needs the reader's attention.
        """
        remarks = list(self.notes())
        if self.embedding and (verbose or not (self.embedding.is_named or readings)):
            remarks.insert(0, f"embedding {self.embedding}, in which {self.embedding.describe(printer)}")
        if verbose and self.source == COMPUTED:
            remarks.append("computed, not stored")
        return remarks

    def formatted(self, format: str, printer: Printer, readings: Sequence[str] = (), alg: str = "") -> str:
        """`readings` are the notes on other readings, to which printing may still add. `alg` is the typed algebra."""
        if self.steps:
            work.spend(self.steps(format), f"with printing as {format}, the estimated number of steps")
        if self.others and format in self.others:
            return self.others[format]()
        if format == "json":
            record = self.record()
            if "parent" not in record:
                record = record | _factor_names(alg)
            if self.source:
                record = record | {"source": self.source}
            text = json_text(record)  # only now are all its names printed
            if not readings:
                return text
            return f'{text[:-1]}, "notes": {json.dumps(list(readings))}}}'
        if format == "csv":
            return plain.as_csv(self.sheet(), printer)
        if self.line:
            return self.line(printer._replace(markup=format))
        if format == "text":
            return plain.as_text(self.sheet(), printer, self.head)
        return plain.as_tabular(self.sheet(), printer, self.head)


# By the name of each class of result, what makes its answer from the result and a printer.
Answers = Mapping[str, Callable[..., Answer]]


def _factor_names(alg: str) -> Record:
    try:
        with notes.silenced():
            return names_record(Algebra(alg))
    except InputError:  # a family, a file, or no algebra at all
        return {}


def facts_sheet(facts: Sequence[tuple[str, Cell]]) -> Sheet:
    """Two columns: what each fact is, and its value."""
    return simple_sheet(["property", "value"], facts, "ll")
