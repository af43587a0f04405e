"""Dynkin labels for general N, in which dots stand for zeros, as in [1,0,...,0,1]."""

import re
from itertools import accumulate

from lietables.algebra import notes
from lietables.algebra.errors import InputError
from lietables.algebra.general.diagrams import Diagram, require_boxes
from lietables.algebra.general.groups import GeneralFactor
from lietables.algebra.symmetric.partitions import Partition, trimmed

DOTTED = re.compile(r"[\[(]([-\d, ]*)\.(?: ?\.)+([-\d, ]*)[\])]")


def _entries(label: re.Match[str]) -> tuple[list[int], list[int]]:
    """The numbers before and after the dots. With no separator, each digit is one."""
    halves = [label[1].strip(), label[2].strip()]
    is_compact = all(re.fullmatch(r"\d*", half) for half in halves)
    head, tail = (list(half) if is_compact else half.replace(",", " ").split() for half in halves)
    if not all(re.fullmatch(r"0|-?[1-9]\d*", entry) for entry in head + tail):
        raise InputError(f"cannot read {label[0]}: separate its numbers with commas, as in [1,0,...,0,1]")
    if head[-1:] != ["0"]:
        raise InputError(f"the dots in {label[0]} must follow a 0: they stand for zeros, as in [1,0,...,0,1]")
    return list(map(int, head)), list(map(int, tail))


def _rows(digits: list[int]) -> Partition:
    """The diagram with digits[k] columns of k + 1 boxes."""
    return trimmed(list(accumulate(reversed(digits)))[::-1])


def _as_rows(factor: GeneralFactor, head: list[int], tail: list[int]) -> Diagram | None:
    """The irrep whose highest weight has these orthogonal coordinates, if there is one."""
    entries = head + tail
    if entries != sorted(entries, reverse=True) or (factor.family != "SU" and any(tail)):
        return None
    return Diagram(trimmed(head), trimmed([-entry for entry in reversed(tail)]))


def _as_dynkin(factor: GeneralFactor, head: list[int], tail: list[int], text: str) -> Diagram:
    if any(tail) and factor.family != "SU":
        kinds = "a spinor, or a tensor" if factor.family == "SO" else "a tensor"
        raise InputError(f"{text} of {factor} is {kinds} with more indices as N grows. Give one algebra")
    return Diagram(_rows(head), _rows(tail[::-1]))


def read_label(factor: GeneralFactor, label: re.Match[str]) -> Diagram:
    """The irrep for a match of `DOTTED`. Numbers that are negative can only be rows.

    >>> [read_label(GeneralFactor("SU"), DOTTED.match(text)) for text in ("[0,1,0,...,0,2]", "(1,0,...,0,-1)")]
    [{1,1;2}, {1;1}]
    """
    head, tail = _entries(label)
    as_rows = _as_rows(factor, head, tail)
    if min(head + tail) >= 0:
        diagram = _as_dynkin(factor, head, tail, label[0])
    elif as_rows is not None:
        diagram = as_rows
    else:
        raise InputError(f"{label[0]} is neither a Dynkin label nor the rows of an irrep of {factor}")
    require_boxes(diagram.boxes, label[0])
    if label[0].startswith("(") and as_rows not in (None, diagram):
        notes.tell([f"{label[0]} is read as a Dynkin label, which is {diagram}; for these rows write {as_rows}"])
    return diagram
