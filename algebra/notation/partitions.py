"""Reading and printing partitions."""

import re
from collections.abc import Sequence
from itertools import groupby
from numbers import Integral

from lietables.algebra import notes
from lietables.algebra.errors import InputError
from lietables.algebra.limits import limits
from lietables.algebra.notation import vocabulary
from lietables.algebra.notation.grammar import shape_of
from lietables.algebra.notation.tokeniser import question_tokens
from lietables.algebra.notation.tokens import spelled_out, written
from lietables.algebra.symmetric.partitions import Partition

_BY_DIGITS = re.compile(r"(?:[0-9](?:\^[2-9] ?)?)+")


def as_partition(given: str | int | Sequence[int]) -> Partition:
    """A partition from `{4,2,1^2}`, `[4,2,1,1]`, `4,2,1,1`, `sym3`, `alt2`, or its parts.

    >>> as_partition("{4,2,1^2}"), as_partition("alt2")
    ((4, 2, 1, 1), (1, 1))
    """
    if isinstance(given, str):
        parts = _read(given)
    else:
        parts = _listed(str(given), str(given)) if isinstance(given, int) else list(given)
    if not all(isinstance(part, Integral) and part >= 0 for part in parts):
        raise InputError(f"{given} is not a partition: its parts must be whole numbers, and not negative")
    if parts != sorted(parts, reverse=True):
        raise InputError(f"{given} is not a partition: its parts must not increase")
    return tuple(int(part) for part in parts if part)


def by_digits(text: str) -> Partition | None:
    """The partition that Littlewood or Wybourne would mean, with one digit to a part, if that is another reading.

    >>> by_digits("321^2"), by_digits("12"), by_digits("3,2")
    ((3, 2, 1, 1), None, None)
    """
    text = written(question_tokens(text))
    # Nobody writes 10 or 20 for a single digit, but in U(3) they do write 400.
    if not _BY_DIGITS.fullmatch(text) or not re.search("[0-9]{2}", text) or re.fullmatch("[0-9]0", text):
        return None
    parts = []
    for digit, repeats in re.findall(r"([0-9])(?:\^([2-9]))?", text):
        parts += [int(digit)] * int(repeats or 1)
    if parts != sorted(parts, reverse=True) or not any(parts):
        return None
    return tuple(part for part in parts if part)


def note_digits(text: str) -> None:
    """Name the other reading of rows such as 21, which we read as one number."""
    if parts := by_digits(text):
        notes.tell([f"the digits of {{{text}}} are read together; for a row to each write {partition_text(parts)}"])


def _read(given: str) -> list[int]:
    text = written(question_tokens(given))
    if power := re.fullmatch(r"(\D+?)(\^?)(\d+)", text):
        words = vocabulary.POWERS | (vocabulary.SHORT_POWERS if power[2] else {})
        if symmetry := words.get(spelled_out(power[1]).lower()):
            return list(shape_of(symmetry, int(power[3])))
    while text[:1] + text[-1:] in ("{}", "[]", "()"):
        text = text[1:-1].strip()
    note_digits(text)
    return _listed(text, given)


def _listed(text: str, given: str) -> list[int]:
    parts = []
    for word in re.split(r"\s*,\s*|\s+", text) if text else []:
        match = re.fullmatch(r"(-?\d+)(?:\^(\d+))?", word)
        if match is None:
            raise InputError(f"'{given}' is not a partition: write {{4,2,1,1}}, {{4,2,1^2}}, sym3 or alt2")
        limits.require("power", int(match[2] or 1), "the number of parts")
        parts += [int(match[1])] * int(match[2] or 1)
    return parts


def partition_text(parts: Sequence[object], markup: str = "text", brackets: Sequence[str] = "{}") -> str:
    """In full as text; in LaTeX and HTML, with exponents for three or more equal parts."""
    words = []
    for part, run in groupby(parts or [0]):
        count = len(list(run))
        power = f"{part}<sup>{count}</sup>" if markup == "html" else f"{part}^{{{count}}}"
        if markup == "text" or count < 3:
            words += [str(part)] * count
        else:
            words.append(power)
    opening, closing = brackets
    if markup in ("latex", "macros") and brackets == "{}":
        opening, closing = r"\{", r"\}"
    return opening + ",".join(words) + closing


def signed_sum(terms: Sequence[tuple[int, str]], markup: str = "text") -> str:
    """Terms with integer coefficients, as in 2{4,2} - {3,3}."""
    minus = "−" if markup == "html" else "-"
    words = []
    for count, text in terms:
        sign = "+" if count > 0 else minus
        words.append(f"{sign} {text}" if abs(count) == 1 else f"{sign} {abs(count)}{text}")
    return " ".join(words).removeprefix("+ ") or "0"
