"""What an entry means: the irrep of one simple factor, by its name, label, spin or Young diagram, or by a word."""

import re
from collections.abc import Sequence
from difflib import get_close_matches
from fractions import Fraction
from typing import NamedTuple

from lietables.algebra.arrays import Vector
from lietables.algebra.errors import InputError, NoSuchIrrepError
from lietables.algebra.irreps import invariants
from lietables.algebra.irreps.names import Name, irreps_of_dimension, label_of, name_of
from lietables.algebra.irreps.special import adjoint_labels, defining_label, spinor_label
from lietables.algebra.notation import diagrams, vocabulary
from lietables.algebra.notation.numbers import read_rational
from lietables.algebra.notation.printing import Printer, has_spins
from lietables.algebra.notation.swaps import NOTE_ON_126, is_doubtful_name, swapped
from lietables.algebra.notation.trees import Entry, Form
from lietables.algebra.roots.cartan import CartanType
from lietables.algebra.roots.reductive import ReductiveType


class Style(NamedTuple):
    """How the entries of one question are read.

    With `diagrams`, a lone number in braces is a row of boxes and not a name. With `orthogonal`, numbers in
    parentheses are the orthogonal coordinates of a weight of SO(N), where they can be.
    """

    printer: Printer
    diagrams: bool = False
    orthogonal: bool = False


class Meaning(NamedTuple):
    """A Dynkin label; the upper less the lower indices of U(N), if the entry tells them; and a note on the reading."""

    label: Vector
    boxes: Fraction | None = None
    note: str = ""


def read_entry(kind: CartanType, entry: Entry, style: Style) -> Meaning:
    """The irrep that an entry stands for."""
    if entry.star:
        meaning = read_entry(kind, entry._replace(star=False), style)
        conjugate = _conjugate(kind, meaning)
        return conjugate._replace(note=meaning.note) if style.printer.spins else conjugate
    if entry.form is Form.DIAGRAM and entry.text.isdecimal():
        is_row = style.diagrams and kind.is_classical and not (entry.primes or entry.letters)
        if not is_row:
            return _named(kind, entry._replace(form=Form.NAME), style.printer)
    if entry.form is Form.SPIN or (entry.is_plain and style.printer.spins and has_spins(kind)):
        return Meaning(_spins(kind, [read_rational(entry.text)]))
    if entry.form is Form.NAME:
        return _named(kind, entry, style.printer)
    if entry.primes or entry.letters:
        raise InputError(f"{entry} has a mark that belongs on a name, as in 70' or 8_v")
    if entry.form is Form.DIAGRAM:
        return _braced(kind, entry.text)
    return _listed(kind, entry, style) if entry.form is Form.LABEL else _keyword(kind, entry.text)


def _conjugate(kind: CartanType, meaning: Meaning) -> Meaning:
    label, note = invariants.conjugate(kind, meaning.label), meaning.note
    if kind.family == "D" and label == meaning.label and label[-1] != label[-2]:
        name = name_of(kind, label)
        if name and not name.subscript:
            note = (
                f"the {name} of {kind} is its own conjugate; the other chirality is {name._replace(bar=not name.bar)}"
            )
    return Meaning(label, None if meaning.boxes is None else -meaning.boxes, note)


def _spins(kind: CartanType, spins: Sequence[Fraction]) -> Vector:
    if len(spins) != kind.rank:
        example = "a pair of spins, as in (1/2,0)" if kind.rank == 2 else "one spin, as in 3/2"
        raise InputError(f"where spins are read, an irrep of {kind} is {example}, or a Dynkin label in [ ]")
    for spin in spins:
        if spin < 0 or spin.denominator > 2:
            raise InputError(f"{spin} is no spin: the spins are 0, 1/2, 1, 3/2 and so on")
    return tuple(int(2 * spin) for spin in spins)


def _braced(kind: CartanType, text: str) -> Meaning:
    rows = diagrams.read_diagram(kind, text)
    label = diagrams.label_of_rows(kind, rows)
    assert label is not None
    note = ""
    if kind.family == "D" and rows[-1] > 0 and rows[-1].denominator == 1:
        other = diagrams.diagram_text([*rows[:-1], -rows[-1]], "text")
        note = f"{{{text}}} is read as the self-dual half of that tensor of {kind}; the other half is {other}"
    # Mathematica's packages write Dynkin labels in braces, and nobody else writes an empty row there.
    digits = [word.strip() for word in text.split(",")]
    if len(digits) == kind.rank > 1 and digits[-1] == "0" and digits != list(map(str, label)):
        note = f"{{{text}}} is read as a Young diagram; for a Dynkin label write [{text}]"
    return Meaning(label, sum(rows, Fraction(0)), note)


def _listed(kind: CartanType, entry: Entry, style: Style) -> Meaning:
    inside = entry.text
    numbers = [read_rational(word) for word in inside.split(",")]
    in_parentheses = entry.bracket == "("
    is_compact = inside.isdecimal() and kind.rank > 1
    if is_compact:
        numbers = [Fraction(digit) for digit in inside]
    elif in_parentheses and style.printer.spins and has_spins(kind):
        return Meaning(_spins(kind, numbers))
    elif kind.family == "A" and len(numbers) == kind.rank + 1 and (label := diagrams.label_of_rows(kind, numbers)):
        return Meaning(label, sum(numbers, Fraction(0)))
    is_label = all(number >= 0 and number.denominator == 1 for number in numbers)
    may_be_orthogonal = kind.family in "BD" and len(numbers) == kind.rank and not is_compact
    if may_be_orthogonal and (not is_label or (style.orthogonal and in_parentheses)):
        label = diagrams.label_of_rows(kind, numbers)
        if label and is_label and label != tuple(numbers):
            note = f"{entry} is read in orthogonal coordinates, like its neighbour"
            return Meaning(label, note=f"{note}; for a Dynkin label write [{inside}]")
        if label:
            return Meaning(label)
    return Meaning(_label(kind, numbers, inside, style.printer))


def _label(kind: CartanType, numbers: Sequence[Fraction], text: str, printer: Printer) -> Vector:
    if min(numbers) < 0:
        raise InputError(f"the Dynkin label of an irrep has no negative digit, unlike ({text})")
    if len(numbers) != kind.rank:
        hint = f"; for the irrep named {text}, leave out the brackets" if text.isdecimal() else ""
        if kind.is_classical and list(numbers) == sorted(numbers, reverse=True):
            hint += f"; for a Young diagram write {{{text}}}"
        raise InputError(f"a Dynkin label of {kind} has {kind.rank} digits, but ({text}) has {len(numbers)}{hint}")
    if any(number.denominator != 1 for number in numbers):
        raise InputError(f"({text}) is no highest weight of {kind}, as a Dynkin label or in orthogonal coordinates")
    return printer.from_user(ReductiveType([kind]), [int(number) for number in numbers])


def _named(kind: CartanType, entry: Entry, printer: Printer) -> Meaning:
    text = entry.text
    if not text.isdecimal():
        hint = ": spins are for SU(2), SO(3) and SO(4)" if re.fullmatch(r"\d+(/2|\.5)", text) else ""
        raise InputError(f"'{entry}' is not the name of an irrep of {kind}{hint}")
    if text.startswith("0"):
        raise InputError(f"{kind} has no irrep of dimension {text}{_hint_for_zero(kind, text)}")
    if entry.letters in ("+", "-"):
        raise InputError(f"authors differ on which chirality {entry} is: write a name such as 8_s or 32bar, or a label")
    typed = Name(int(text), entry.primes, entry.letters, entry.bar)
    name = swapped(kind, _without_idle_bar(kind, typed), printer.swap)
    try:
        label = label_of(kind, name)
    except NoSuchIrrepError as error:
        if kind.family == "C" and name.dim == 2 * kind.matrix_size:
            raise NoSuchIrrepError(
                f"{error}. For the algebra of rank {kind.matrix_size} write Sp({name.dim})"
            ) from None
        raise
    return Meaning(label, note=NOTE_ON_126 if is_doubtful_name(kind, name, printer.swap) else "")


def _hint_for_zero(kind: CartanType, text: str) -> str:
    if len(text) > 1:
        return f": a Dynkin label goes in brackets, as in ({text})"
    return ": for spins, add --spins" if has_spins(kind) else ""


def _without_idle_bar(kind: CartanType, name: Name) -> Name:
    """A real or pseudoreal irrep is its own conjugate, so a bar on it changes nothing unless it names another."""
    if not name.bar or name in irreps_of_dimension(kind, name.dim).values():
        return name
    return name._replace(bar=False)


def _keyword(kind: CartanType, text: str) -> Meaning:
    word = vocabulary.IRREP_WORDS.get(text)
    if word is None:
        words = list(dict.fromkeys(vocabulary.IRREP_WORDS.values()))
        close = get_close_matches(text, words, n=1, cutoff=0.5)
        hint = f"did you mean {close[0]}?" if close else f"give a name, a label, or one of {', '.join(words)}"
        raise InputError(f"'{text}' is not an irrep of {kind}: {hint}")
    if word in ("vector", "spinor") and kind.family not in "BD":
        raise InputError(f"'{word}' names an irrep of SO(N), not of {kind}; its smallest is 'fundamental'")
    if word == "singlet":
        return Meaning((0,) * kind.rank)
    if word == "spinor":
        return Meaning(spinor_label(kind))
    if word == "adjoint":
        labels = adjoint_labels(ReductiveType([kind]))
        if len(labels) > 1:
            raise InputError(f"the adjoint is not a single irrep of {kind}")
        return Meaning(labels[0])
    defining = Meaning(defining_label(kind), Fraction(1))
    return _conjugate(kind, defining) if word == "antifundamental" else defining
