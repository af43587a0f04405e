"""The grammar of a question in one algebra, whose factors settle what each bracket and number is."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import NoReturn

from lietables.algebra.errors import AmbiguousError, InputError
from lietables.algebra.irreps.highest import HighestWeight
from lietables.algebra.irreps.special import defining_label
from lietables.algebra.notation import trees, vocabulary
from lietables.algebra.notation.algebras import read_algebra
from lietables.algebra.notation.grammar import Parser, numbers_in
from lietables.algebra.notation.printing import Printer
from lietables.algebra.notation.tokeniser import question_tokens
from lietables.algebra.notation.tokens import MARKS, Token, TokenKind, split, without_breaks, written
from lietables.algebra.notation.trees import Entry, Form, IrrepNode, Tree
from lietables.algebra.roots.reductive import ReductiveType
from lietables.algebra.symmetric.partitions import Partition

_LIEART_HEADS = ("irrep", "irrepprime", "productirrep", "lieartbar")
_NEEDS_NO_FACTOR = ("adjoint", "singlet")


def word_for_whole(term: IrrepNode) -> str:
    """`adjoint` or `singlet`, if the term is that word alone, which holds for all factors at once."""
    entry = term.entries[0] if len(term.entries) == 1 and not term.charges else None
    is_word = entry and entry.form is Form.WORD and not (entry.primes or entry.letters)
    word = vocabulary.IRREP_WORDS.get(entry.text, "") if entry and is_word else ""
    return word if word in _NEEDS_NO_FACTOR else ""


class QuestionParser(Parser):
    """Its trees have an entry for each simple factor in each term, and the charges apart."""

    def __init__(self, algebra: ReductiveType, text: str) -> None:
        super().__init__(text)
        self.algebra = algebra
        self.has_one_charged_factor = len(algebra.factors) == 1 and algebra.u1s > 0
        self.has_compact_label = False
        self.doubtful: Token | None = None  # brackets such as those of 2(10), which could hold a label

    def tree(self) -> Tree:
        """The tree of the whole text."""
        algebra = self.algebra
        tokens = without_breaks(question_tokens(self.text))
        if not tokens:
            raise InputError(f"a representation of {algebra} is missing")
        if written(tokens).lower() == "none" or (written(tokens) == "0" and not algebra.is_simple):
            return trees.NOTHING
        is_bare_label = tokens[0].kind is not TokenKind.GROUP and len(numbers_in(written(tokens))) > 1
        if is_bare_label and (algebra.is_simple or algebra.is_unitary):
            tokens = [Token(TokenKind.GROUP, "(", tokens[0].offset, tokens[-1].end, inside=tuple(tokens))]
        tree = trees.changed(self.whole(tokens), self.laid_out)
        if self.has_compact_label and self.doubtful:
            reason = "these brackets could hold a name or a Dynkin label: write labels with commas or in [ ]"
            self.fail(self.doubtful, reason, AmbiguousError)
        return tree

    def example(self) -> str:
        algebra = self.algebra
        if algebra.is_simple:
            label = defining_label(algebra.kind)
            return f"{HighestWeight(algebra, label).dim} or [{','.join(map(str, label))}]"
        singlet = HighestWeight(algebra, (0,) * algebra.semisimple_rank, (Fraction(0),) * algebra.u1s)
        return Printer().irrep(singlet)

    # What the algebra settles

    def prepared(self, tokens: Sequence[Token]) -> list[Token]:
        """In 5*(3), a name still lacks its charge, so the star is no product."""
        found = without_breaks(tokens)
        for place, token in enumerate(found[:-1]):
            before, after = found[place - 1] if place else None, found[place + 1]
            follows_name = before is not None and before.kind is not TokenKind.GROUP
            lacks_charge = self.has_one_charged_factor and not self.algebra.is_unitary and follows_name
            if token.text == "*" and lacks_charge and after.text == "(" and numbers_in(written(after.inside)):
                found[place] = token._replace(text="^*")
            elif self.typed(token) == "Bar" and after.text == "[":
                found[place] = token._replace(kind=TokenKind.SYMBOL, text="LieARTBar")
        return super().prepared(found)

    def is_multiplicity(self, number: Token, after: Token) -> bool:
        """In 10(-1), the brackets hold just the charges, so the 10 is a name."""
        count, ahead = 0, 1
        while self.peek(ahead).kind in (TokenKind.GROUP, TokenKind.SUBSCRIPT):
            count += len(numbers_in(written(self.peek(ahead).inside))) or self.algebra.u1s + 1
            ahead += 1
        if self.has_one_charged_factor and after.text == "(" and count == self.algebra.u1s:
            if self.algebra.is_unitary and written(after.inside).isdecimal():
                self.misshapen(after.offset)  # U(N) may leave its charge out, so 3(1) could be three singlets
            return self.algebra.is_unitary and written(after.inside)[0].isdigit()
        return super().is_multiplicity(number, after)

    def multiplied(self, left: Tree, sign: Token, right: Tree) -> Tree:
        is_count = sign.text == "·" and trees.as_count(left) is not None
        if is_count and any(token.kind is TokenKind.PLUS or token.bold for token in self.tokens):
            self.notes.append("a dot is read as a tensor product; for two copies of the 8 write 2(8)")
        return super().multiplied(left, sign, right)

    def operand(self) -> Tree:
        """What we print as 2(10) is two decuplets, even where (10) alone is a label."""
        token = self.peek()
        tree = self.atom()
        if not (self.algebra.is_simple and isinstance(tree, IrrepNode) and token.text == "("):
            return tree
        digits = written(token.inside)
        fits_rank = len(digits) == self.algebra.rank
        if not digits.isdecimal() or (digits.startswith("0") and fits_rank):
            return tree
        if fits_rank:
            self.doubtful = token
        return replace(tree, bracket="")

    def atom(self) -> Tree:
        """Boxes that are drawn are a row, where the {3} of an older paper may be a name."""
        token = self.peek()
        if token.kind is TokenKind.DIAGRAM and token.text.isdecimal() and not token.inside:
            self.position += 1
            return IrrepNode((Entry(f"{token.text}^1", Form.DIAGRAM),), offset=token.offset)
        return super().atom()

    def group(self, group: Token) -> Tree:
        """A mark within the brackets makes (10*) or (10_H) a name, where (10) is a label."""
        tree = super().group(group)
        is_marked = any(token.kind in MARKS for token in group.inside) or written(group.inside).endswith("]")
        is_single = isinstance(tree, IrrepNode) and len(tree.entries) == 1 and tree.bracket == "(" and not tree.wrapped
        if isinstance(tree, IrrepNode) and is_single and is_marked and self.algebra.is_simple:
            return replace(tree, bracket="")
        return tree

    def cells(self, group: Token) -> list[list[Token]]:
        for token in group.inside:
            if token.text == ";" and self.algebra.is_simple:
                self.fail(token, "a label has commas; for lower indices write a diagram, as in {2;1}")
        cells = super().cells(group)
        if len(cells) > 1 and self.algebra.is_simple and any(token.word for token in group.inside):
            self.fail(group, "symbolic labels are not supported: give numbers, or a family such as SU(N) and a diagram")
        return cells

    def is_label(self, term: IrrepNode, within: str) -> bool:
        return bool(term.bracket) and (term.bracket == "[" or (bool(within) and term.entries[0].is_plain))

    def lone_power(self, head: Token, shape: Partition) -> Tree | None:
        """It is the traceless tensor, as for general N."""
        kinds = self.algebra.factors
        if len(kinds) != 1 or not kinds[0].is_classical:
            self.fail(self.peek(), f"say what this is a power of, as in {self.typed(head)}{sum(shape)}(adjoint)")
        if sum(shape) > 1 and kinds[0].family in ("BD" if len(shape) == 1 else "C"):
            power = f"{'sym' if len(shape) == 1 else 'alt'}{sum(shape)}"
            self.notes.append(f"{power} is read as the traceless tensor; with its traces it is {power}(fundamental)")
        return super().lone_power(head, shape)

    # Words

    def word(self) -> Tree:
        token, after = self.peek(), self.peek(1)
        if not token.word:
            shown = self.typed(token)
            if token.kind is TokenKind.SYMBOL and not shown.isascii():
                self.fail(token, f"cannot read the character {shown[0]!r} (U+{ord(shown[0]):04X})")
            self.fail(token, f"expected an irrep of {self.algebra}, such as {self.example()}")
        self.position += 1
        if token.word in _LIEART_HEADS and after.text == "[":
            self.position += 1
            return self.lieart(token.word, after)
        if token.word == "gamma" and after.kind is TokenKind.SUBSCRIPT and len(numbers_in(after.text)) > 1:
            self.position += 1  # Fulton and Harris's name for an irrep
            return self.group(after._replace(kind=TokenKind.GROUP, text="["))
        if token.word not in vocabulary.IRREP_WORDS and (field := self.field(token)):
            return field
        return IrrepNode((Entry(token.word, Form.WORD),), offset=token.offset)

    def field(self, head: Token) -> Tree | None:
        """A field with its quantum numbers, as in u^c(3bar,1,-2/3). Its marks are part of its name."""
        ahead = 0
        while self.peek(ahead).kind in MARKS:
            ahead += 1
        group = self.peek(ahead)
        if head.text.startswith("\\") and group.offset == head.offset:
            self.fail(head, f"unknown LaTeX command {head.text.strip()}")
        if group.kind is not TokenKind.GROUP or not self.algebra.u1s or len(self.cells(group)) < 2:
            return None
        self.field_names.append(self.text[head.offset : group.offset].strip())
        self.position += ahead
        return self.atom()

    def lieart(self, head: str, first: Token) -> Tree:
        """LieART's Irrep[A][1,0], Irrep[SU5][10], Bar[10], IrrepPrime[175,2] and ProductIrrep[...]."""
        if head == "productirrep":
            return self.group(first._replace(text="("))
        if head == "lieartbar":
            return self.barred(self.whole(first.inside), first._replace(text="bar"))
        if head == "irrepprime":
            dimension, *count = split(first.inside, TokenKind.COMMA)
            primes = ",".join(map(written, count)) or "1"
            if not primes.isdecimal() or len(primes) > 2:
                self.fail(first, "IrrepPrime takes a dimension and a number of primes")
            return self.with_marks(self.whole(dimension), first, primes=int(primes))
        name = written(first.inside)
        second = self.take(TokenKind.GROUP) or self.fail(
            self.peek(), "expected [ ], as in Irrep[A][1,0] or Irrep[SU3][8]"
        )
        if name in ("U", "U1"):
            charges = numbers_in(written(second.inside)) or self.fail(second, "expected a charge")
            return IrrepNode((), charges, offset=second.offset)
        is_family = name in ("A", "B", "C", "D")
        ours = [kind.family for kind in self.algebra.factors] if is_family else self.algebra.factors
        if not set([name] if is_family else read_algebra(name).factors) <= set(ours):
            self.fail(first, f"Irrep[{name}] is not an irrep of {self.algebra}")
        return self.group(second) if is_family or len(self.cells(second)) > 1 else self.whole(second.inside)

    # From the numbers of a term to the factors of the algebra

    def misshapen(self, offset: int, hint: str = "") -> NoReturn:
        reason = f"an irrep of {self.algebra} is written as in {self.example()}"
        self.fail(Token(TokenKind.GROUP, "", offset), reason + hint)

    def laid_out(self, term: IrrepNode) -> IrrepNode:
        """The term with an entry for each simple factor. Further numbers are charges."""
        algebra = self.algebra
        if word_for_whole(term):
            return term
        entries = [self.as_label(term)] if term.entries and self.is_one_label(term) else list(term.entries)
        count = len(algebra.factors)
        charges = [*(self.charge(entry, term) for entry in entries[count:]), *term.charges]
        # The charge of a U(N) may be left to its boxes.
        if len(entries) < count or len(charges) not in (algebra.u1s, algebra.u1s - len(algebra.spelling.unitary)):
            self.misshapen(term.offset, "" if algebra.u1s or not charges else ", with no U(1) charge")
        return replace(term, entries=tuple(entries[:count]), charges=tuple(charges))

    def charge(self, entry: Entry, term: IrrepNode) -> Fraction:
        is_number = entry.is_plain or (entry._replace(form=Form.NAME).is_plain and entry.form is Form.DIAGRAM)
        numbers = numbers_in(entry.text) if is_number and term.bracket == "(" else ()
        if len(numbers) != 1:
            self.misshapen(term.offset)
        return -numbers[0] if entry.star else numbers[0]

    def is_one_label(self, term: IrrepNode) -> bool:
        """Whether the numbers in the brackets of a term all belong to the one simple factor."""
        algebra, first, length = self.algebra, term.entries[0], len(term.entries)
        if not term.bracket or len(algebra.factors) != 1:
            return False
        if term.bracket != "(":
            return first.form is not Form.LABEL
        if algebra.is_simple:
            is_compact = length == 1 and first.is_plain and first.text.lstrip("-").isdecimal()
            self.has_compact_label |= is_compact
            return length > 1 or is_compact
        if not all(entry.is_plain for entry in term.entries):
            return False
        if algebra.is_unitary and length == 2 and algebra.rank == 3 and not term.wrapped:
            reason = "this could be a name and a charge, or a Dynkin label: write (8)(3), [1,1] or the rows (2,1,0)"
            self.fail(Token(TokenKind.GROUP, "", term.offset), reason, AmbiguousError)
        are_rows = algebra.is_unitary and (length > 2 or length == algebra.rank)
        return are_rows or (term.wrapped and bool(term.charges))
