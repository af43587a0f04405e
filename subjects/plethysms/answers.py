"""The forms in which Schur functions, their reductions and nuclear states are printed."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import partial

from lietables.algebra import Printer, prices
from lietables.algebra.notation.partitions import partition_text
from lietables.algebra.schur.functions import Schur
from lietables.algebra.schur.nuclei import open_shell
from lietables.algebra.schur.reductions import Reduction
from lietables.algebra.symmetric.partitions import Partition
from lietables.sheets.answer import Answer, Answers, printing_steps
from lietables.sheets.records import Record
from lietables.sheets.sheet import Bracketed, Cell, Sheet, simple_sheet
from lietables.store.source import COMPUTED
from lietables.subjects.plethysms.lookup import NuclearStates, SchurResult
from lietables.subjects.plethysms.sheet import Permutations


def _terms(result: Schur) -> Iterator[Record]:
    return ({"multiplicity": count, "partition": shape} for shape, count in result.terms.items())


def _partition_steps(shapes: Collection[Sequence[object]], format: str) -> int:
    """The work of printing partitions, which JSON has both as text and as numbers."""
    steps = printing_steps(len(shapes), prices.PRINTED_PARTITION) + prices.PRINTED_PART * sum(map(len, shapes))
    return 2 * steps if format == "json" else steps


def schur_answer(result: Schur, printer: Printer) -> Answer:
    """A sum of Schur functions."""

    def sheet() -> Sheet:
        rows: list[list[Cell]] = [[count, partition_text(shape)] for shape, count in result.terms.items()]
        return simple_sheet(["multiplicity", "partition"], rows)

    return Answer(
        lambda: {"text": str(result), "terms": _terms(result)},
        sheet,
        result.typeset,
        result.source if isinstance(result, SchurResult) else COMPUTED,
        steps=partial(_partition_steps, result.terms),
    )


def dimension_answer(size: int) -> Answer:
    record = {"text": str(size), "dimension": size}
    return Answer(lambda: record, lambda: simple_sheet(["dimension"], [[size]]), lambda _: str(size), COMPUTED)


def characters_answer(values: Mapping[Partition, int]) -> Answer:
    text = ", ".join(map(str, values.values()))
    listed = [{"class": list(cycles), "value": value} for cycles, value in values.items()]
    table: list[list[Cell]] = [[Bracketed(cycles), value] for cycles, value in values.items()]
    return Answer(
        lambda: {"text": text, "characters": listed},
        lambda: simple_sheet(["class", "character"], table, "l"),
        (lambda _: text) if len(values) == 1 else None,
        COMPUTED,
    )


def reduction_answer(found: Reduction, printer: Printer) -> Answer:
    """A sum of irreps of a subgroup, each given by partitions."""

    def plain(label: Sequence[int | Fraction]) -> list[int | str]:
        return [int(part) if part.denominator == 1 else str(part) for part in label]

    def record() -> Record:
        terms = ({"multiplicity": count, "labels": list(map(plain, labels))} for labels, count in found.terms.items())
        return {"text": str(found), "terms": terms}

    def sheet() -> Sheet:
        rows: list[list[Cell]] = [[count, found.label(labels)] for labels, count in found.terms.items()]
        return simple_sheet(["multiplicity", "labels"], rows)

    shapes = [label for labels in found.terms for label in labels]
    return Answer(record, sheet, found.typeset, COMPUTED, steps=partial(_partition_steps, shapes))


def nuclei_answer(found: NuclearStates, printer: Printer) -> Answer:
    """A row for each irrep of U(3)."""
    states, source = found
    shell, _, quanta = open_shell(found.a)

    def record() -> Record:
        rows = [
            {
                "u3": list(state.u3),
                "elliott": list(state.elliott),
                "text": str(state.permutations),
                "terms": _terms(state.permutations),
            }
            for state in states
        ]
        return {"A": found.a, "Z": found.z, "shell": shell, "quanta": quanta, "states": rows}

    def steps(format: str) -> int:
        return sum(_partition_steps(state.permutations.terms, format) for state in states)

    table: list[list[Cell]] = [
        [Schur(state.u3), Bracketed(state.elliott), Permutations(state.permutations)] for state in states
    ]
    return Answer(record, lambda: simple_sheet(["u3", "elliott", "sa"], table, "lll"), source=source, steps=steps)


ANSWERS: Answers = {"Schur": schur_answer, "Reduction": reduction_answer, "NuclearStates": nuclei_answer}
