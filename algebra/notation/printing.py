"""Printing algebras, irreps and sums as text, LaTeX or HTML."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple, Protocol, TypeVar

import numpy as np

from lietables.algebra import notes
from lietables.algebra.arrays import Array, Vector, vectors
from lietables.algebra.characters.sums import MANY_TERMS, Sum
from lietables.algebra.errors import InputError
from lietables.algebra.irreps.highest import HighestWeight
from lietables.algebra.irreps.name_columns import NameColumn
from lietables.algebra.irreps.names import Name
from lietables.algebra.notation.diagrams import diagram_text, mixed_diagram_text, rows_of_label
from lietables.algebra.notation.swaps import NOTE_ON_126, dims_in_question, is_doubtful_name, swapped
from lietables.algebra.notation.tokens import spelled_out
from lietables.algebra.notation.typeset_names import typeset_name
from lietables.algebra.roots.cartan import CartanType
from lietables.algebra.roots.reductive import ReductiveType

Entry = TypeVar("Entry")
LABEL_ORDERS = ("dynkin", "bourbaki")
_GREEK = {spelled_out(letter): letter for letter in "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ"}
_SYMBOLS = {
    "times": {"text": " x ", "latex": r" \times ", "html": " × "},
    "plethysm": {"text": "@", "latex": r" \otimes ", "html": " ⊗ "},
    "outer": {"text": "*", "latex": r"\,", "html": ""},
    "space": {"text": " ", "latex": r"\;", "html": " "},
    "to": {"text": " -> ", "latex": r" \to ", "html": " → "},
}


class HasColumns(Protocol):
    """What a printer needs of a `Representation`."""

    @property
    def columns(self) -> Sum: ...

    @property
    def parts(self) -> Mapping[str, "HasColumns"]: ...


class Printer(NamedTuple):
    """The notation in which irreps are written.

    `markup` is `text`, `latex`, `macros` (LaTeX for lietables.sty) or `html`. Without `names`, irreps are Dynkin
    labels, and `labels` is the order of their nodes: `dynkin` or `bourbaki`. In place of names, `spins` writes the
    irreps of SU(2), SO(3) and SO(4) as spins, and `young` those of the classical algebras as Young diagrams. `swap`
    lists names whose bar or subscript is the other way, as in `("126", "56_s:56_c")`.

    >>> Printer("latex").name(Name(70, primes=1, bar=True))
    "\\\\overline{\\\\mathbf{70}}{}'"
    """

    markup: str = "text"
    names: bool = True
    labels: str = "dynkin"
    spins: bool = False
    young: bool = False
    swap: tuple[str, ...] = ()

    @property
    def is_latex(self) -> bool:
        """Whether the markup is either kind of LaTeX."""
        return self.markup in ("latex", "macros")

    # The order of nodes

    def node_order(self, algebra: ReductiveType) -> list[int]:
        """Our node at each position of a label as the user numbers it."""
        if self.labels not in LABEL_ORDERS:
            raise InputError(f"labels are ordered as by {' or '.join(LABEL_ORDERS)}, not '{self.labels}'")
        if self.labels == "dynkin":
            return list(range(algebra.semisimple_rank))
        pairs = zip(algebra.factors, algebra.lattice.spans, strict=True)
        return [span.start + node for kind, span in pairs for node in kind.bourbaki_order]

    def to_user(self, algebra: ReductiveType, digits: Sequence[Entry]) -> tuple[Entry, ...]:
        """One entry per node, in the user's order. Further entries, such as charges, stay in place."""
        order = self.node_order(algebra)
        return (*(digits[node] for node in order), *digits[len(order) :])

    def from_user(self, algebra: ReductiveType, digits: Sequence[Entry]) -> tuple[Entry, ...]:
        """The inverse of `to_user`."""
        order = self.node_order(algebra)
        return (*(digits[order.index(node)] for node in range(len(order))), *digits[len(order) :])

    def dynkin(self, irrep: HighestWeight) -> list[Vector]:
        """The label of each factor, in the user's order of nodes."""
        return [self.user_label(kind, label) for kind, label in irrep.parts]

    def user_label(self, kind: CartanType, label: Vector) -> Vector:
        """The label of one simple factor, in the user's order of nodes."""
        return label if self.labels == "dynkin" else self.to_user(ReductiveType([kind]), label)

    # Small pieces

    def symbol(self, name: str) -> str:
        """The operator `times`, `plethysm`, `outer`, `space` or `to`, with the spaces around it."""
        forms = _SYMBOLS[name]
        return forms["latex"] if self.is_latex else forms.get(self.markup, forms["text"])

    def number(self, value: Fraction | int) -> str:
        """An exact number."""
        return str(value).replace("-", "−") if self.markup == "html" else str(value)

    def mark(self, letter: str) -> str:
        """S or A, as a capital above the line, where no subscript of SO(8) can be taken for it."""
        if self.is_latex:
            return rf"{{}}^{{\mathsf{{{letter}}}}}"
        return f"<sup>{letter}</sup>" if self.markup == "html" else f"[{letter}]"

    def algebra(self, algebra: ReductiveType) -> str:
        """An algebra under its usual name, with the names of its factors."""
        if self.markup == "text":
            return algebra.full_name
        words = [self._factor(kind) for kind in algebra.factors]
        words += [self._upright("U") + "(1)"] * algebra.u1s
        return (r"\times" if self.is_latex else "×").join(map(self._named, words, algebra.shown_names))

    def _named(self, factor: str, name: str) -> str:
        if not name:
            return factor
        letters = name.rstrip("'")
        primes = name[len(letters) :]
        greek = _GREEK.get(letters)
        if not self.is_latex:
            subscript = (greek or letters).replace("-", "−")
            return factor + (f"<sub>{subscript}</sub>" if letters else "") + primes.replace("'", "′")
        subscript = (
            f"\\{letters}" if greek else self._upright(letters) if letters.islower() and letters[1:] else letters
        )
        base = factor if factor.endswith(")") else f"{{{factor}}}"
        return base + (f"_{{{subscript}}}" if letters else "") + primes

    def _upright(self, letters: str) -> str:
        return rf"\mathrm{{{letters}}}" if self.is_latex else letters

    def _factor(self, kind: CartanType) -> str:
        if kind.is_classical:
            return self._upright(str(kind)[:2]) + f"({kind.matrix_size})"
        return self._upright(kind.family) + (f"_{kind.rank}" if self.is_latex else f"<sub>{kind.rank}</sub>")

    def name(self, name: Name) -> str:
        """A dimensional name, such as 70'bar."""
        return typeset_name(name, self.markup)

    def label(self, digits: Sequence[int], commas: bool = False) -> str:
        """A Dynkin label: (0100), or (0,10,3,1) where a digit is large or `commas` are asked for."""
        commas = commas or any(not 0 <= digit <= 9 for digit in digits)
        return self._label_pattern(len(digits), commas) % tuple(digits)

    def _label_pattern(self, rank: int, commas: bool, alone: bool = True) -> str:
        """A label with `%s` for each digit. Among the entries of other factors, it has square brackets."""
        listed = ",".join(["%s"] * rank)
        if not alone or (commas and rank == 1):
            return f"[{listed}]"
        if self.markup == "macros":
            macro = r"\dynkincomma" if commas else r"\dynkin"
            return f"{macro}{{{listed}}}"
        return f"({listed if commas else listed.replace(',', '')})"

    # Irreps

    def _style(self, kind: CartanType) -> str:
        """How the irreps of a simple factor are written: as `spins`, `diagrams`, `names` or `labels`."""
        if not self.names:
            return "labels"
        if self.spins and has_spins(kind):
            return "spins"
        return "diagrams" if self.young and kind.is_classical else "names"

    def zero_is_a_spin(self, algebra: ReductiveType) -> bool:
        """Whether `0` stands for the singlet, so that a sum that vanishes needs another word."""
        return self.spins and algebra.is_simple and algebra.rank == 1

    def factor_entry(self, kind: CartanType, label: Vector, name: Name | None, alone: bool, commas: bool) -> str:
        """The irrep of a simple factor, which is `alone` in a simple algebra. Without a name, it is its label."""
        style = self._style(kind)
        if style == "spins":
            spins = ",".join(str(Fraction(digit, 2)) for digit in label)
            return spins if kind.rank == 1 else f"({spins})"
        if style == "diagrams":
            return diagram_text(rows_of_label(kind, label), self.markup)
        if name:
            if is_doubtful_name(kind, name, self.swap):
                notes.mention(NOTE_ON_126)
            return self.name(swapped(kind, name, self.swap))
        digits = self.user_label(kind, label)
        return self.label(digits, commas) if alone else self._label_pattern(kind.rank, commas, alone) % tuple(digits)

    def entry(self, irrep: HighestWeight, factor: int, name: Name | None, commas: bool) -> str:
        """`factor_entry` for one factor of an irrep, counted from zero."""
        kind, label = irrep.parts[factor]
        return self.factor_entry(kind, label, name, irrep.algebra.is_simple, commas)

    def joined(self, entries: Sequence[str], charges: Sequence[Fraction]) -> str:
        """An irrep of a product algebra, from the entry of each simple factor and the charges."""
        tail = "".join([f"({self.number(charge)})" for charge in charges])
        return f"({','.join(entries)}){tail}" if entries else tail

    def _unitary_diagrams(self, algebra: ReductiveType, label: Vector, charges: Sequence[Fraction]) -> str:
        """An irrep of a product of U(N)s as whole diagrams, if those are asked for and its charges count boxes."""
        if not (self.young and self.names and len(algebra.spelling.unitary) == len(algebra.factors) == algebra.u1s):
            return ""
        diagrams = []
        for kind, span, charge in zip(algebra.factors, algebra.lattice.spans, charges, strict=True):
            rows = rows_of_label(kind, label[span])
            full_columns = (charge - sum(rows)) / len(rows)
            if full_columns.denominator != 1 or self._style(kind) != "diagrams":
                return ""
            diagrams.append(mixed_diagram_text([row + full_columns for row in rows], self.markup))
        return diagrams[0] if len(diagrams) == 1 else self.joined(diagrams, ())

    def _is_bare(self, algebra: ReductiveType, name: Name | None) -> bool:
        """Whether the irrep of a simple algebra is a number, which needs brackets after a multiplicity."""
        style = self._style(algebra.kind)
        return algebra.rank == 1 if style == "spins" else style == "names" and name is not None

    def spelled(self, irrep: HighestWeight, names: Sequence[Name | None], commas: bool = False) -> str:
        """An irrep with these names for its factors."""
        if diagram := self._unitary_diagrams(irrep.algebra, irrep.label, irrep.charges):
            return diagram
        entries = [self.entry(irrep, factor, name, commas) for factor, name in enumerate(names)]
        return entries[0] if irrep.algebra.is_simple else self.joined(entries, irrep.charges)

    def irrep(self, irrep: HighestWeight, commas: bool = False) -> str:
        """An irrep. With `commas`, a label has them even where all its digits are small."""
        names = irrep.factor_names if self.names else [None] * len(irrep.algebra.factors)
        return self.spelled(irrep, names, commas)

    def counted(self, irrep: HighestWeight, count: int, text: str) -> str:
        """The text of an irrep, with its multiplicity in front."""
        is_bare = irrep.algebra.is_simple and self._is_bare(irrep.algebra, irrep.factor_names[0])
        return _with_count(text, count, is_bare)

    # Sums

    def _many_labels(self, kind: CartanType, labels: Array, alone: bool, commas: bool) -> list[str]:
        """`factor_entry` for each of many labels without a name."""
        patterns = [self._label_pattern(kind.rank, commas or is_wide, alone) for is_wide in (False, True)]
        are_wide = (labels.max(axis=1) > 9).tolist()
        rows = vectors(labels[:, self.node_order(ReductiveType([kind]))])
        return [patterns[is_wide] % row for is_wide, row in zip(are_wide, rows, strict=True)]

    def _many_names(self, kind: CartanType, labels: Array, names: NameColumn, alone: bool, commas: bool) -> list[str]:
        """`factor_entry` for each of many irreps. Each form of name is typeset once, around a gap for the dimension."""
        patterns = [self.name(form._replace(dim=-1)).replace("-1", "%d") if form else "" for form in names.forms]
        entries = np.empty(len(labels), dtype=object)
        is_named = names.is_named
        named = names.rows(is_named)
        rows = zip(named.which.tolist(), named.dims.tolist(), strict=True)
        entries[is_named] = [patterns[form] % dim for form, dim in rows]
        entries[~is_named] = self._many_labels(kind, labels[~is_named], alone, commas)
        for dim in dims_in_question(kind, self.swap):
            special = np.flatnonzero(names.dims == dim)
            for row, label, name in zip(special, vectors(labels[special]), names.rows(special), strict=True):
                entries[row] = self.factor_entry(kind, label, name, alone, commas)
        texts: list[str] = entries.tolist()
        return texts

    def _factor_entries(self, columns: Sum, factor: int, commas: bool) -> list[str]:
        """The entry of one simple factor in each row of a sum."""
        algebra = columns.algebra
        kind, alone = algebra.factors[factor], algebra.is_simple
        matrix = columns.terms.weights[:, algebra.lattice.spans[factor]]
        style = self._style(kind)
        # In HTML an entry may be a link, which only `factor_entry` makes.
        in_bulk = len(matrix) >= MANY_TERMS and self.markup != "html"
        if in_bulk and style == "labels":
            return self._many_labels(kind, matrix, alone, commas)
        names = columns.names[factor] if style == "names" else [None] * len(matrix)
        if in_bulk and isinstance(names, NameColumn):
            return self._many_names(kind, matrix, names, alone, commas)
        labels = vectors(matrix)
        distinct = dict(zip(labels, names, strict=True))
        texts = {label: self.factor_entry(kind, label, name, alone, commas) for label, name in distinct.items()}
        return [texts[label] for label in labels]

    def _joined_rows(self, columns: Sum, entries: list[list[str]]) -> list[str]:
        """`joined` for each row of a sum, given the entries of each factor. Each set of charges is typeset once."""
        gaps = ["%s"] * len(entries)
        scaled = vectors(columns.scaled_charges)
        patterns = {
            row: self.joined(gaps, [Fraction(charge, columns.denominator) for charge in row]) for row in set(scaled)
        }
        return [patterns[charges] % tuple(row) for charges, *row in zip(scaled, *entries, strict=True)]

    def irreps(self, columns: Sum, commas: bool = False) -> list[str]:
        """The irrep of each row of a sum."""
        algebra = columns.algebra
        entries = [self._factor_entries(columns, factor, commas) for factor in range(len(algebra.factors))]
        if algebra.is_simple:
            return entries[0]
        irreps = self._joined_rows(columns, entries)
        if algebra.spelling.unitary and self.young:
            rows = zip(vectors(columns.labels), columns.charges, irreps, strict=True)
            return [self._unitary_diagrams(algebra, label, charges) or text for label, charges, text in rows]
        return irreps

    def terms(self, rep: Sum | HasColumns) -> list[str]:
        """The terms of a sum in the order of the tables, each with its multiplicity and any mark of symmetry."""
        rows = marked_rows(rep)
        columns = rows.columns
        # Beside a multiplicity, (10) would be read as a name, so labels take commas.
        commas = self.names or bool((columns.terms.counts != 1).any())
        irreps = self.irreps(columns, commas)
        algebra = columns.algebra
        if algebra.is_simple and self._style(algebra.kind) == "names":
            names = columns.names[0]
            bare = names.is_named.tolist() if isinstance(names, NameColumn) else [name is not None for name in names]
        else:
            bare = [algebra.is_simple and self._is_bare(algebra, None)] * len(columns)
        if not any(rows.marks):
            return list(map(_with_count, irreps, rows.counts, bare))
        terms = []
        for row, count, mark in zip(rows.places, rows.counts, rows.marks, strict=True):
            terms.append(_with_count(irreps[row], count, bare[row]) + self.mark(mark))
        return terms

    def sum(self, rep: Sum | HasColumns) -> str:
        """A sum of irreps, such as `1 + 2(8) + 10`."""
        if terms := self.terms(rep):
            return " + ".join(terms)
        if self.zero_is_a_spin((rep if isinstance(rep, Sum) else rep.columns).algebra):
            return r"\emptyset" if self.is_latex else "none"
        return "0"


def has_spins(kind: CartanType) -> bool:
    """Whether the irreps can be written as spins: those of SU(2) under any name, and of SO(4)."""
    return kind.rank == 1 or kind == ("D", 2)


class MarkedRows(NamedTuple):
    """The terms as they are printed: for each, its row in `columns`, its multiplicity, and S, A or no mark."""

    columns: Sum
    places: Sequence[int]
    counts: Sequence[int]
    marks: Sequence[str]


def marked_rows(rep: Sum | HasColumns) -> MarkedRows:
    """An irrep that is in both parts of a square is printed twice."""
    columns = (rep if isinstance(rep, Sum) else rep.columns).ordered
    if isinstance(rep, Sum) or not rep.parts:
        return MarkedRows(columns, range(len(columns)), columns.terms.counts.tolist(), [""] * len(columns))
    parts = {mark: part.columns.over(columns.denominator).as_dict() for mark, part in rep.parts.items()}
    places, counts, marks = [], [], []
    for place, weight in enumerate(vectors(columns.terms.weights)):
        for mark, part in parts.items():
            if weight in part:
                places.append(place)
                counts.append(part[weight])
                marks.append(mark)
    return MarkedRows(columns, places, counts, marks)


def _with_count(text: str, count: int, is_bare: bool) -> str:
    """A bare entry, such as a name, needs brackets to separate it from its multiplicity."""
    if count == 1:
        return text
    return f"{count}({text})" if is_bare else f"{count}{text}"
