"""The one grammar of representations. Every token becomes part of the tree, gets a note, or is refused.

    sum     = product ("+" product)*
    product = counted (times [symmetry] counted)*
    counted = [multiplicity] atom mark*
    atom    = number | diagram | word | power [atom] | "(" sum ("," sum)* ")"
    mark    = bar | tilde | prime | subscript | superscript | "(" charges ")" | "[S]" | "[A]"

Subclasses say what a word is, and settle what the text leaves open: `questions.py` by the algebra,
`general/reading.py` by the family, and `manuscripts/reading/expressions.py` by trying each habit of authors.
"""

import re
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import product
from math import prod
from typing import NoReturn

from lietables.algebra.errors import AmbiguousError, InputError, pointing
from lietables.algebra.limits import limits
from lietables.algebra.notation import trees, vocabulary
from lietables.algebra.notation.tokens import CLOSING, MARKS, SCRIPTS, Token, TokenKind, split, without_breaks, written
from lietables.algebra.notation.trees import Added, Copies, Entry, Form, IrrepNode, Multiplied, Power, Symmetrised, Tree
from lietables.algebra.symmetric.partitions import Partition

_NUMBER = r"[-+]?\d{1,60}(?:/[1-9]\d{0,59}|\.\d{1,60})?"
_NUMBERS = re.compile(rf"\(?({_NUMBER}(?:,{_NUMBER})*)\)?")
_LETTERS = re.compile(rf"(?i)([vsc]{{1,2}}|[+-])(?:,({_NUMBER}))?")
_MOST_TERMS_IN_A_TUPLE = 100
_HINTS = {
    TokenKind.NUMBER: "write 3 x 8 for a product, and 3(8) for three copies",
    TokenKind.COMMA: "put a label in brackets, as in [1,0], and an irrep of a product algebra in parentheses",
    TokenKind.MINUS: "representations cannot be subtracted",
    TokenKind.RELATION: "give one side of an equation here, or the whole of it to `lietables check`",
}


def numbers_in(text: str) -> tuple[Fraction, ...]:
    """The numbers of a list such as -1/3,2; or none, if it is something else."""
    match = _NUMBERS.fullmatch(text.replace("{", "").replace("}", ""))
    return tuple(map(Fraction, match[1].split(","))) if match else ()


def symmetry_in(text: str) -> str:
    """`sym` or `alt`, if the text is a word for one of them."""
    return vocabulary.SYMMETRIES.get(text.lower().rstrip("."), "")


def shape_of(symmetry: str, degree: int) -> Partition:
    """One row for `sym`, and one column for `alt`."""
    if symmetry == "sym":
        return (degree,) if degree else ()
    limits.require("power", degree, f"the number of boxes in alt{degree}")
    return (1,) * degree


class Parser:
    """Reads one `text`, and gathers in `notes` what the user should know of the reading."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.notes: list[str] = []
        self.field_names: list[str] = []
        self.tokens: Sequence[Token] = ()
        self.position = 0

    # What subclasses decide

    def fail(self, token: Token, reason: str, error: type[InputError] = InputError) -> NoReturn:
        """Refuse the text at this token."""
        raise error(pointing(reason, self.text, token.offset))

    def doubt(self, token: Token, reason: str) -> None:
        """Refuse a token that has no certain meaning here."""
        self.fail(token, reason)

    def word(self) -> Tree:
        """An atom that is no number, diagram, bracket or power."""
        self.fail(self.peek(), "expected an irrep")

    def lone_power(self, head: Token, shape: Partition) -> Tree | None:
        """A power such as alt3 with nothing to act on, which names a tensor."""
        rows = ",".join(f"{row}^1" for row in shape)
        return IrrepNode((Entry(rows, Form.DIAGRAM),), offset=head.offset)

    def prepared(self, tokens: Sequence[Token]) -> list[Token]:
        """A star is a product where a factor follows it, and otherwise the conjugate."""
        found = without_breaks(tokens)
        for place, token in enumerate(found):
            if token.text == "*" and token.kind is TokenKind.BAR and self.starts_atom(found[place + 1 : place + 3]):
                found[place] = token._replace(kind=TokenKind.TIMES)
        return found

    def is_multiplicity(self, number: Token, after: Token) -> bool:
        """Whether a whole number counts what follows it. Two numbers need a font or a bar to be kept apart."""
        if number.kind is not TokenKind.NUMBER:
            return False
        if after.kind is TokenKind.NUMBER:
            is_under_a_bar = (
                self.peek(2).kind in (TokenKind.BAR, TokenKind.ACCENT) and self.peek(2).offset < after.offset
            )
            return not number.bold and (after.bold or is_under_a_bar)
        return self.starts_atom([after, self.peek(2)])

    def cells(self, group: Token) -> list[list[Token]]:
        """What commas separate in a group. Spaces do too, where there are only numbers."""
        inside = without_breaks(group.inside)
        is_list = all(
            token.kind in (TokenKind.NUMBER, TokenKind.MINUS, TokenKind.COMMA) and not token.bold for token in inside
        )
        cells: list[list[Token]] = []
        for cell in split(inside, TokenKind.COMMA):
            cells.append([])
            for token in cell:
                if is_list and cells[-1] and cells[-1][-1].kind is TokenKind.NUMBER:
                    cells.append([])
                cells[-1].append(token)
        return cells

    # Moving through the tokens

    def peek(self, ahead: int = 0) -> Token:
        """A token that is yet to be read, or an empty one past the end."""
        place = self.position + ahead
        if 0 <= place < len(self.tokens):
            return self.tokens[place]
        return Token(TokenKind.STOP, "", self.tokens[-1].end if self.tokens else len(self.text))

    def take(self, *kinds: TokenKind) -> Token | None:
        """Read the next token, if it is of one of these kinds."""
        token = self.peek()
        if token.kind not in kinds:
            return None
        self.position += 1
        return token

    def typed(self, token: Token) -> str:
        """The token as the user has it."""
        return self.text[token.offset : token.end].strip() or token.text

    def starts_atom(self, tokens: Sequence[Token]) -> bool:
        """Whether an atom begins with the first of these."""
        if not tokens:
            return False
        first = tokens[0]
        if first.kind is TokenKind.GROUP:
            return not (first.text == "[" and symmetry_in(written(first.inside)))
        is_wedge = first.text == "∧" and len(tokens) > 1 and tokens[1].kind is TokenKind.SUPERSCRIPT
        return first.kind in (TokenKind.NUMBER, TokenKind.DIAGRAM, TokenKind.OPEN) or bool(first.word) or is_wedge

    # The grammar

    def whole(self, tokens: Sequence[Token]) -> Tree:
        """The sum that takes up all of these tokens."""
        outer = self.tokens, self.position
        self.tokens, self.position = self.prepared(tokens), 0
        tree = self.sum()
        if self.position < len(self.tokens):
            token = self.peek()
            self.fail(token, f"unexpected '{self.typed(token)}': {_HINTS.get(token.kind, 'expected +, x or ^')}")
        self.tokens, self.position = outer
        return tree

    def sum(self) -> Tree:
        parts = []
        dots = None
        while True:
            if self.peek().kind is not TokenKind.DOTS:
                parts.append(self.product())
            dots = self.take(TokenKind.DOTS) or dots
            if not self.take(TokenKind.PLUS):
                break
        if dots:
            (self.doubt if parts else self.fail)(dots, "dots leave terms out: write each of them")
        return parts[0] if len(parts) == 1 and not dots else Added(tuple(parts), dots is not None)

    def product(self) -> Tree:
        tree = self.counted()
        while sign := self.take(TokenKind.TIMES):
            below = self.take(TokenKind.SUBSCRIPT)
            symmetry = (symmetry_in(below.text) if below else "") or vocabulary.POWERS.get(sign.text, "")
            if below and not symmetry:
                self.doubt(below, "the subscript of a product is s or a, for its symmetric or antisymmetric part")
            right = self.counted()
            tree = self.symmetrised(tree, sign, symmetry, right) if symmetry else self.multiplied(tree, sign, right)
        return tree

    def multiplied(self, left: Tree, sign: Token, right: Tree) -> Tree:
        if sign.text == "⊠":
            return self.joined([left, right], sign)
        return Multiplied((*left.parts, right) if isinstance(left, Multiplied) else (left, right))

    def symmetrised(self, left: Tree, sign: Token, symmetry: str, right: Tree) -> Tree:
        """A product such as 5 ∧ 5 ∧ 5, one factor at a time."""
        degree = sum(left.shape) if isinstance(left, Symmetrised) and left.base == right else 1
        if left not in (right, Symmetrised(right, shape_of(symmetry, degree))):
            self.fail(sign, "only equal factors have a symmetric or an antisymmetric product")
        return Symmetrised(right, shape_of(symmetry, degree + 1))

    def counted(self) -> Tree:
        first = self.peek()
        if first.text.isdecimal() and self.is_multiplicity(first, self.peek(1)):
            self.position += 1
            return Copies(self.marked(self.operand()), int(first.text[: limits.digits]))
        return self.marked(self.atom())

    def operand(self) -> Tree:
        """The atom after a multiplicity or a power."""
        return self.atom()

    def atom(self) -> Tree:
        token = self.peek()
        if self.take(TokenKind.NUMBER, TokenKind.DIAGRAM):
            form = Form.NAME if token.kind is TokenKind.NUMBER else Form.DIAGRAM
            return IrrepNode((Entry(token.text, form, bold=token.bold),), offset=token.offset)
        if self.take(TokenKind.GROUP):
            return self.group(token)
        if token.kind is TokenKind.OPEN:
            self.fail(self.peek(len(self.tokens)), f"expected {CLOSING[token.text]}")
        if token.kind is TokenKind.MINUS:
            reason = "a negative number is not a name: write 5bar for the conjugate of 5, or (1)(-5) for a charge"
            self.fail(token, reason, AmbiguousError)
        return self.plethysm() or self.word()

    def group(self, group: Token) -> Tree:
        cells = self.cells(group)
        if not all(cells):
            self.fail(group, "an entry is missing in these brackets")
        parts = [self.cell(cell) for cell in cells]
        if len(parts) > 1:
            return self.joined(parts, group)
        tree = parts[0]
        if not isinstance(tree, IrrepNode):
            return tree
        if tree.bracket:
            return replace(tree, wrapped=not tree.charges)
        return replace(tree, bracket=group.text, offset=group.offset)

    def cell(self, tokens: list[Token]) -> Tree:
        """One place of a tuple, which may be a charge with its sign."""
        sign, *rest = tokens
        if sign.text in ("+", "-") and [token.kind for token in rest] in ([], [TokenKind.NUMBER]):
            return IrrepNode((Entry(sign.text + (rest[0].text if rest else "1")),), offset=sign.offset)
        return self.whole(tokens)

    def joined(self, parts: Sequence[Tree], at: Token) -> Tree:
        """The irreps of several factors as one of their product. A sum among them is multiplied out."""
        bracket = at.text if at.kind is TokenKind.GROUP else ""
        columns = [list(trees.summands(part)) for part in parts]
        if prod(map(len, columns)) > _MOST_TERMS_IN_A_TUPLE:
            self.fail(at, "too many sums in one tuple: multiply them out")
        found: list[Tree] = []
        for choice in product(*columns):
            entries: list[Entry] = []
            charges: list[Fraction] = []
            for term, _ in choice:
                if not isinstance(term, IrrepNode) or term.head:
                    self.fail(at, "each place of a tuple holds an irrep of one factor, or a sum of them")
                entries += [self.as_label(term)] if self.is_label(term, bracket) else term.entries
                charges += term.charges
            whole = IrrepNode(tuple(entries), tuple(charges), bracket or "(", offset=at.offset)
            times = prod(count for _, count in choice)
            found.append(whole if times == 1 else Copies(whole, times))
        return found[0] if len(found) == 1 else Added(tuple(found))

    def is_label(self, term: IrrepNode, within: str) -> bool:
        """Whether a term in a tuple is the label of one factor."""
        return term.bracket == "[" or bool(term.bracket and within and len(term.entries) > 1)

    def as_label(self, term: IrrepNode) -> Entry:
        """The numbers of a term in brackets as one entry."""
        star = term.entries[0].star
        if not all(entry.is_plain and entry.star == star for entry in term.entries):
            self.doubt(Token(TokenKind.GROUP, "", term.offset), "a Dynkin label holds plain numbers, as in [1,0]")
        form = Form.DIAGRAM if term.bracket == "{" else Form.LABEL
        return Entry(",".join(entry.text for entry in term.entries), form, star=star, bracket=term.bracket)

    def plethysm(self) -> Tree | None:
        """Such as Sym^2(5) or alt3(10). In prose, the degree is the end of the word."""
        start, head, after = self.position, self.peek(), self.peek(1)
        word = head.word or head.text
        name = word.rstrip("0123456789")
        is_short = name in vocabulary.SHORT_POWERS
        symmetry = (vocabulary.SHORT_POWERS if is_short else vocabulary.POWERS).get(name)
        may_be_degree = after.kind is TokenKind.SUPERSCRIPT or (
            not is_short and after.kind in (*SCRIPTS, TokenKind.NUMBER)
        )
        degree = word[len(name) :] or (after.text if may_be_degree else "")
        if symmetry is None or not degree.isdecimal():
            return None
        self.position += 1 if word != name else 2
        shape = shape_of(symmetry, int(degree))
        if self.starts_atom([self.peek(), self.peek(1)]):
            limits.require("nesting", self.powers_in_a_row(start), "the depth of powers")
            return Symmetrised(self.marked(self.operand(), is_operand=True), shape)
        tree = self.lone_power(head, shape)
        if tree is None:
            self.position = start
        return tree

    def powers_in_a_row(self, place: int) -> int:
        count = 0
        while place >= 0 and (self.tokens[place].word or self.tokens[place].text == "∧"):
            place, count = place - 2, count + 1
        return count

    # Marks

    def marked(self, tree: Tree, is_operand: bool = False) -> Tree:
        """The tree with the marks that follow it. The operand of a power leaves an exponent to the whole."""
        conjugated_whole = None
        while (token := self.peek()).kind in (*MARKS, TokenKind.GROUP):
            if is_operand and not self.belongs_to_operand(tree, token):
                break
            self.position += 1
            text = written(token.inside)
            charges = numbers_in(text) if token.kind is TokenKind.SUBSCRIPT or token.text == "(" else ()
            if charges:
                if conjugated_whole or trees.has_product(tree):
                    self.doubt(
                        token, "it is not certain what has this charge: write it beside the irrep, as in (5bar)(3)"
                    )
                tree = trees.charged(tree, charges)
            elif token.kind in (TokenKind.BAR, TokenKind.ACCENT) or (
                token.kind is TokenKind.SUPERSCRIPT and text.lower() == "c"
            ):
                conjugated_whole = token if not self.is_bare(tree) else None
                tree = self.barred(tree, token)
            elif token.kind is TokenKind.PRIME:
                tree = self.with_marks(tree, token, primes=len(token.text))
            elif token.kind is TokenKind.SUPERSCRIPT:
                tree = self.raised(tree, token)
            elif token.kind is TokenKind.GROUP:
                tree = self.followed(tree, token)
            else:
                tree = self.lowered(tree, token)
        return tree

    def belongs_to_operand(self, operand: Tree, mark: Token) -> bool:
        """Whether a mark after the operand of a power is that of the operand."""
        if mark.kind is TokenKind.SUPERSCRIPT or not isinstance(operand, IrrepNode):
            return False
        is_charge = bool(numbers_in(written(mark.inside)))
        return is_charge or self.peek(-1).kind is not TokenKind.GROUP

    @staticmethod
    def is_bare(tree: Tree) -> bool:
        """Whether it is one entry outside any brackets."""
        return isinstance(tree, IrrepNode) and not tree.bracket

    def barred(self, tree: Tree, mark: Token) -> Tree:
        """A bar on a number is part of its name. Any other is the conjugate, as are a star, a dagger and ^c."""
        if mark.text == "hat":
            self.fail(mark, "a hat has no agreed meaning on an irrep: write a bar, a prime or a Dynkin label")
        if mark.text == "~":
            self.notes.append(
                "the tilde is read as a bar; for another irrep of that dimension write a prime or a label"
            )
        if not isinstance(tree, IrrepNode) or tree.bracket or self.peek(-2).kind is TokenKind.GROUP:
            return trees.conjugated(tree)
        entry = tree.entries[0]
        if mark.text in ("bar", "~") and entry.form is Form.NAME and entry.text.isdecimal() and not tree.charges:
            return replace(tree, entries=(entry._replace(bar=not entry.bar),))
        if mark.text == "bar":
            return trees.conjugated(tree)
        # TeX sets 5^*_3 and 5_3^* alike, and in both the charge is that of the 5bar.
        return replace(tree, entries=(entry._replace(star=not entry.star),))

    def with_marks(self, tree: Tree, mark: Token, primes: int = 0, letters: str = "") -> Tree:
        """A name with primes or a subscript of SO(8)."""
        if not self.is_bare(tree):
            self.doubt(mark, "this mark belongs on a single name, as in 70' or 8_v")
        if not isinstance(tree, IrrepNode) or len(tree.entries) != 1:
            return tree
        entry = tree.entries[0]
        return replace(tree, entries=(entry._replace(primes=entry.primes + primes, letters=letters or entry.letters),))

    def raised(self, tree: Tree, above: Token) -> Tree:
        if copies := re.fullmatch(r"⊕(\d{1,9})", above.text):
            return Copies(tree, int(copies[1]))
        if power := re.fullmatch(r"[⊗×x]?(\d+)", above.text):
            return Power(tree, int(power[1]))
        if symmetry_in(above.text):
            return self.with_symmetry(tree, above, above.text)
        self.fail(above, "^ needs a whole exponent of 0 or more")

    def lowered(self, tree: Tree, below: Token) -> Tree:
        """A subscript that is no charge is a letter of SO(8), a symmetry, or the name of a field."""
        letters = _LETTERS.fullmatch(below.text) if below.kind is TokenKind.SUBSCRIPT else None
        is_name = isinstance(tree, IrrepNode) and len(tree.entries) == 1 and not tree.entries[0].letters
        if letters and (is_name or not symmetry_in(below.text)):
            tree = self.with_marks(tree, below, letters=letters[1].lower())
            return trees.charged(tree, (Fraction(letters[2]),)) if letters[2] else tree
        if symmetry_in(below.text) and below.kind is TokenKind.SUBSCRIPT:
            return self.with_symmetry(tree, below, below.text)
        if not below.inside or not (below.inside[0].word or below.text.isalpha()) or "=" in below.text:
            self.doubt(below, "a subscript is a charge, a letter of SO(8), or the name of a field")
        self.field_names.append(below.text.replace("\\", "").replace(" ", ""))
        return tree

    def followed(self, tree: Tree, group: Token) -> Tree:
        """Brackets after a term that hold no charges."""
        text = written(group.inside)
        if not symmetry_in(text):
            self.fail(group, f"unexpected '{group.text}': write x for a tensor product, and a charge as in (10)(-1)")
        return self.with_symmetry(tree, group, text)

    def with_symmetry(self, tree: Tree, mark: Token, text: str) -> Tree:
        """On a power, S or A takes that part of it. On a term, it says which part the term is from."""
        symmetry = symmetry_in(text)
        if isinstance(tree, Power):
            return Symmetrised(tree.base, shape_of(symmetry, tree.exponent))
        if isinstance(tree, Multiplied) and len(set(tree.parts)) == 1:
            return Symmetrised(tree.parts[0], shape_of(symmetry, len(tree.parts)))
        if trees.has_product(tree):
            self.doubt(mark, "only a product of equal factors has a symmetric and an antisymmetric part")
        if isinstance(tree, Multiplied):
            return tree
        self.notes.append(
            "the marks S and A only say which part of a square a term is from; for that part write sym2(R)"
        )
        return trees.changed(tree, lambda term: replace(term, mark=symmetry[0].upper()))


def notes_of(parsers: Sequence[Parser]) -> list[str]:
    """The notes on some texts, with one for all the names of fields in them."""
    found = [note for parser in parsers for note in parser.notes]
    names = list(dict.fromkeys(name for parser in parsers for name in parser.field_names))
    if len(names) == 1:
        found.append(f"{names[0]} is read as the name of a field, and changes no result")
    elif names:
        found.append(f"{', '.join(names)} are read as the names of fields, and change no result")
    return found
