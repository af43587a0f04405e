"""Reading representations: from their text, through its tree, to sums of irreps."""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from lietables.algebra import notes
from lietables.algebra.arrays import Vector
from lietables.algebra.characters.sums import Sum, multiplied_out
from lietables.algebra.errors import InputError, LimitError, pointing
from lietables.algebra.irreps.highest import HighestWeight
from lietables.algebra.irreps.special import adjoint_labels
from lietables.algebra.limits import limits
from lietables.algebra.notation import trees
from lietables.algebra.notation.diagrams import fewest_boxes, mixed_diagram_text
from lietables.algebra.notation.entries import Meaning, Style, read_entry
from lietables.algebra.notation.grammar import notes_of
from lietables.algebra.notation.printing import Printer
from lietables.algebra.notation.questions import QuestionParser, word_for_whole
from lietables.algebra.notation.styles import Typed, implied_style
from lietables.algebra.notation.trees import Added, Copies, Entry, Form, IrrepNode, Multiplied, Power, Symmetrised, Tree
from lietables.algebra.roots.cartan import CartanType
from lietables.algebra.roots.reductive import ReductiveType, Spelling
from lietables.algebra.symmetric.plethysm import plethysm


class Reading(NamedTuple):
    """Texts that were read together.

    Each gives a tensor product that is not yet multiplied out, so that `8x8` can be looked up. `printer` writes in
    the notation that they imply, and `notes` name other readings.
    """

    factors: tuple[tuple[Sum, ...], ...]
    printer: Printer
    notes: tuple[str, ...]


def read_together(algebra: ReductiveType, texts: Sequence[str], printer: Printer) -> Reading:
    """The representations of one question, in the notation of this printer. The notes are told, too."""
    reading = _read(algebra, algebra.spelling, tuple(texts), printer)
    notes.tell(reading.notes)
    return reading


def read_sum(algebra: ReductiveType, text: str, printer: Printer) -> Sum:
    """The representation that one text stands for."""
    return multiplied_out(read_together(algebra, [text], printer).factors[0])


def adjoint(algebra: ReductiveType) -> Sum:
    """The adjoint of each simple ideal, and a singlet for each U(1)."""
    singlets = [(0,) * algebra.semisimple_rank] * algebra.u1s
    return Sum.neutral(algebra, *singlets, *adjoint_labels(algebra))


@lru_cache(maxsize=4096)
def _read(algebra: ReductiveType, spelling: Spelling, texts: tuple[str, ...], printer: Printer) -> Reading:
    """The spelling is an argument because equal algebras may differ in it, which the cache must see."""
    parsers = [QuestionParser(algebra, text) for text in texts]
    parsed = [parser.tree() for parser in parsers]
    typed: list[Typed] = []
    for tree in parsed:
        for term in trees.terms(tree):
            if not word_for_whole(term):
                typed += map(Typed, algebra.factors, term.entries)
    style, found = implied_style(algebra, typed, printer)
    factors = tuple(_Evaluator(parser, style).whole_text(tree) for parser, tree in zip(parsers, parsed, strict=True))
    return Reading(factors, style.printer, tuple(dict.fromkeys(found + notes_of(parsers))))


class _Evaluator:
    """Gives the tree of one text its meaning, and adds to the notes of its parser."""

    def __init__(self, parser: QuestionParser, style: Style) -> None:
        self.algebra = parser.algebra
        self.text = parser.text
        self.notes = parser.notes
        self.style = style

    def whole_text(self, tree: Tree) -> tuple[Sum, ...]:
        # A sum that vanishes is printed as 0, except where that is a spin.
        is_zero = isinstance(tree, IrrepNode) and tuple(map(str, tree.entries)) == ("0",)
        if is_zero and not self.style.printer.zero_is_a_spin(self.algebra) and self.algebra.is_simple:
            return (Sum.neutral(self.algebra),)
        return tuple(self.factors(tree))

    def factors(self, tree: Tree) -> list[Sum]:
        if isinstance(tree, Multiplied):
            return [factor for part in tree.parts for factor in self.factors(part)]
        if isinstance(tree, Power):
            factors = self.factors(tree.base)
            limits.require("power", len(factors) * tree.exponent, "the exponent")
            return factors * tree.exponent if tree.exponent else [Sum.singlet(self.algebra)]
        return [self.value(tree)]

    def value(self, tree: Tree) -> Sum:
        if isinstance(tree, IrrepNode):
            return self.term(tree)
        if tree == trees.NOTHING:
            return Sum.neutral(self.algebra)
        if isinstance(tree, Added):
            return Sum.added(self.algebra, [self.value(part) for part in tree.parts])
        if isinstance(tree, Copies):
            return self.value(tree.base).copies(tree.times)
        if isinstance(tree, Symmetrised):
            return plethysm(self.value(tree.base), tree.shape)
        return multiplied_out(self.factors(tree))

    def term(self, term: IrrepNode) -> Sum:
        if word := word_for_whole(term):
            return adjoint(self.algebra) if word == "adjoint" else Sum.singlet(self.algebra)
        try:
            return Sum.of(self.algebra, {self.irrep(term): 1})
        except InputError as error:
            if isinstance(error, LimitError) or self.text.strip() in map(str, term.entries):
                raise
            raise type(error)(pointing(str(error), self.text, term.offset)) from None

    def entry(self, factor: int, entry: Entry) -> Meaning:
        meaning = read_entry(self.algebra.factors[factor], entry, self.style)
        if factor in self.algebra.spelling.lorentz and entry.star:
            return Meaning(meaning.label[::-1])
        return meaning

    def irrep(self, term: IrrepNode) -> HighestWeight:
        algebra = self.algebra
        meanings = [self.entry(factor, entry) for factor, entry in enumerate(term.entries)]
        self.notes += [meaning.note for meaning in meanings if meaning.note]
        label: Vector = tuple(digit for meaning in meanings for digit in meaning.label)
        charges = list(term.charges)
        if len(charges) < algebra.u1s:
            for factor, u1 in algebra.spelling.unitary:
                charges.insert(u1, self.boxes(algebra.factors[factor], term.entries[factor], meanings[factor]))
        return HighestWeight(algebra, label, tuple(charges))

    def boxes(self, kind: CartanType, entry: Entry, meaning: Meaning) -> Fraction:
        """The charge of an irrep of U(N). A name or a label does not tell it, so the smallest tensor is taken."""
        if meaning.boxes is not None:
            return meaning.boxes
        if entry.star:
            unstarred = entry._replace(star=False)
            return -self.boxes(kind, unstarred, read_entry(kind, unstarred, self.style))
        rows = fewest_boxes(kind, meaning.label)
        if kind.rank == 1 and entry.bar:
            rows = [-row for row in reversed(rows)]  # SU(2) forgets the bar, but U(2) must not
        if sum(map(abs, rows)) > 1 and entry.form is not Form.WORD:
            diagram = mixed_diagram_text(rows, "text")
            self.notes.append(
                f"{entry} is read as the tensor {diagram} of U({kind.matrix_size}); give a diagram for another charge"
            )
        return sum(rows, Fraction(0))
