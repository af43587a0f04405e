"""Reading representations for general N. The grammar is the usual one, with its own ways to name an irrep."""

from collections.abc import Sequence

from lietables.algebra import notes
from lietables.algebra.errors import InputError
from lietables.algebra.general.diagrams import Diagram, conjugate, require_boxes
from lietables.algebra.general.dimensions import read_dimension
from lietables.algebra.general.groups import GeneralFactor
from lietables.algebra.general.labels import DOTTED, read_label
from lietables.algebra.general.words import PHRASE, no_spinors, read_phrase
from lietables.algebra.notation import trees
from lietables.algebra.notation.diagrams import typed_rows
from lietables.algebra.notation.grammar import Parser, notes_of
from lietables.algebra.notation.tokeniser import question_tokens
from lietables.algebra.notation.tokens import Token, TokenKind, written
from lietables.algebra.notation.trees import Entry, Form, IrrepNode, Tree
from lietables.algebra.symmetric.partitions import Partition

_EXAMPLES = "a Young diagram such as {2,1}, or fundamental, adjoint, N, Nbar, sym2, alt3, [1,0,...,0,1] or N^2-1"


def _shape(factor: GeneralFactor, text: str, whole: str) -> Partition:
    rows = typed_rows(text)
    if any(row.denominator == 2 for row in rows):
        raise no_spinors(factor)
    if any(row.denominator != 1 or row < 0 for row in rows) or rows != sorted(rows, reverse=True):
        raise InputError(f"{{{whole}}} is no Young diagram of {factor}: its rows are whole numbers that do not grow")
    return tuple(int(row) for row in rows if row)


def read_diagram(factor: GeneralFactor, text: str) -> Diagram:
    """The diagram whose braces hold this text."""
    above, semicolon, below = text.partition(";")
    if semicolon and factor.family != "SU":
        raise InputError(f"{{{text}}} has lower indices, which {factor} does not tell from upper ones")
    if ";" in below:
        raise InputError(f"{{{text}}} has several semicolons: write the upper rows, one semicolon, and the lower rows")
    diagram = Diagram(_shape(factor, above, text), _shape(factor, below, text))
    require_boxes(diagram.boxes, f"{{{text}}}")
    return diagram


def leaf(diagram: Diagram) -> IrrepNode:
    """The term for one irrep."""
    return IrrepNode((Entry(diagram.text()[1:-1], Form.DIAGRAM),))


def diagram_of(factor: GeneralFactor, term: IrrepNode) -> Diagram:
    """The irrep of a `leaf`, which may have been conjugated since."""
    entry = term.entries[0]
    diagram = read_diagram(factor, entry.text)
    return conjugate(factor.family, diagram) if entry.star else diagram


class _DiagramParser(Parser):
    """Every irrep becomes the `leaf` of its diagram."""

    def __init__(self, factor: GeneralFactor, text: str) -> None:
        super().__init__(text)
        self.factor = factor

    def prepared(self, tokens: Sequence[Token]) -> list[Token]:
        """The number of colours is N, be it written N_c or Nc."""
        found: list[Token] = []
        for token in tokens:
            marked = [before for before in found[-2:] if before.kind is not TokenKind.BAR][-1:]
            if not (token.kind is TokenKind.SUBSCRIPT and token.text in "cC" and marked and marked[0].word == "n"):
                found.append(token._replace(text="N") if token.word == "nc" else token)
        return super().prepared(found)

    def is_multiplicity(self, number: Token, after: Token) -> bool:
        """A number before a word is part of it, as in 2N or 2 index."""
        return not after.word and super().is_multiplicity(number, after)

    def lone_power(self, head: Token, shape: Partition) -> Tree:
        require_boxes(sum(shape), "the tensor")
        return leaf(Diagram(shape))

    def atom(self) -> Tree:
        token, after = self.peek(), self.peek(1)
        if self.take(TokenKind.DIAGRAM):
            return self.placed(read_diagram(self.factor, token.text), token)
        if token.kind is TokenKind.GROUP and (label := DOTTED.fullmatch(written([token]))):
            self.position += 1
            return self.placed(read_label(self.factor, label), token)
        if token.text == "2" and after.kind is TokenKind.SUPERSCRIPT and "n" in after.text.lower():
            raise no_spinors(self.factor)
        if found := read_dimension(self.factor, self.tokens[self.position :]):
            self.position += found.length
            return self.placed(found.diagram, token)
        if token.kind is TokenKind.NUMBER or (token.kind is TokenKind.GROUP and len(self.cells(token)) > 1):
            return self.word()
        is_row = token.text == "{" or (token.text == "[" and written(token.inside).isdecimal())
        return self.word() if is_row else super().atom()

    def word(self) -> Tree:
        token = self.peek()
        words = [token.word or token.text for token in self.tokens[self.position : self.position + 20]]
        phrase = PHRASE.match(" ".join(words))
        diagram = read_phrase(self.factor, phrase) if phrase else None
        if phrase is None or diagram is None:
            self.fail(token, f"expected an irrep of {self.factor}: {_EXAMPLES}")
        self.position += len(phrase[0].split())
        return self.placed(diagram, token)

    @staticmethod
    def placed(diagram: Diagram, token: Token) -> IrrepNode:
        return IrrepNode(leaf(diagram).entries, offset=token.offset)

    def checked(self, term: IrrepNode) -> IrrepNode:
        entry = term.entries[0]
        if term.charges or len(term.entries) > 1 or entry.form is not Form.DIAGRAM or entry.primes or entry.letters:
            reason = f"an irrep of {self.factor} has no charge, prime or subscript: it is {_EXAMPLES}"
            self.fail(Token(TokenKind.GROUP, "", term.offset), reason)
        return term


def read_tree(factor: GeneralFactor, text: str) -> Tree:
    """The tree of sums, products, powers and plethysms that a text stands for."""
    tokens = question_tokens(text)
    if not written(tokens):
        raise InputError(f"a representation of {factor} is missing")
    if written(tokens).lower() in ("0", "none"):
        return trees.NOTHING
    parser = _DiagramParser(factor, text)
    tree = trees.changed(parser.whole(tokens), parser.checked)
    notes.tell(notes_of([parser]))
    return tree
