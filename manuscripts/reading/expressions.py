"""From the tokens of one side to its tree, by the grammar that questions have.

A question is told its algebra, and is refused where it is ambiguous. A manuscript gives no algebra and cannot be
asked, so this offers each reading of an ambiguity as a `Habit`, and passes over remarks.
"""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import product
from typing import NamedTuple, NoReturn

from lietables.algebra import InputError
from lietables.algebra.notation import trees
from lietables.algebra.notation.grammar import Parser, numbers_in, symmetry_in
from lietables.algebra.notation.tokens import MARKS, Token, TokenKind, grouped, split, without_breaks, written
from lietables.algebra.notation.trees import Copies, Entry, IrrepNode, Multiplied, Power, Tree
from lietables.algebra.symmetric.partitions import Partition

_HIGHEST_POWER = 12
_MOST_DIGITS = 30
_MOST_NESTING = 12


class Habit(NamedTuple):
    """One way to read what authors write with several meanings.

    `bracket_is_charge`: 16(1) is a 16 of charge 1, not 16 singlets. `power_is_charge`: so is 16^1.
    `product_in_sum`: as a term of a sum, 2 x 8 is a `product`, two `copies`, or the `outer` product (2,8).
    """

    bracket_is_charge: bool = False
    power_is_charge: bool = False
    product_in_sum: str = "copies"


HABITS = [Habit(*choice) for choice in product((False, True), (False, True), ("copies", "product", "outer"))]


def parsed(tokens: Sequence[Token], habit: Habit = HABITS[0]) -> Tree | None:
    """The tree of a side, or None if it is symbolic."""
    try:
        tree = _SideParser(habit).whole(tokens)
    except InputError:
        return None
    if any(
        isinstance(node, trees.Symmetrised) and not 0 < sum(node.shape) <= _HIGHEST_POWER for node in trees.nodes(tree)
    ):
        return None
    return trees.changed(tree, _with_stars_as_bars)


def _with_stars_as_bars(term: IrrepNode) -> IrrepNode:
    """Authors use them alike."""
    entries = [entry._replace(bar=entry.bar != entry.star, star=False, bracket="[") for entry in term.entries]
    return replace(term, entries=tuple(entries))


def _holds_irreps(script: Token) -> bool:
    """Whether a script gives the irreps of further factors, in bold and in brackets."""
    is_tuple = re.fullmatch(r"\([1-9][\d,bar'^*]*\)", script.text) is not None
    return is_tuple and any(token.bold for token in script.inside)


def _is_remark(group: Token) -> bool:
    """Whether brackets after a term hold words about it, or the name of its field."""
    kinds = {token.kind for token in group.inside}
    return TokenKind.WORD in kinds or not kinds & {TokenKind.NUMBER, TokenKind.DIAGRAM, TokenKind.GROUP}


class _SideParser(Parser):
    def __init__(self, habit: Habit) -> None:
        super().__init__("")
        self.habit = habit
        self.depth = 0

    def fail(self, token: Token, reason: str, error: type[InputError] = InputError) -> NoReturn:
        raise error(reason)

    def doubt(self, token: Token, reason: str) -> None:
        """An author's own marks are passed over."""

    def lone_power(self, head: Token, shape: Partition) -> None:
        return None

    def prepared(self, tokens: Sequence[Token]) -> list[Token]:
        """A sum that is broken over lines may repeat its sign."""
        found: list[Token] = []
        for token in without_breaks(tokens):
            if token.kind is TokenKind.NUMBER and len(token.text) > _MOST_DIGITS:
                self.fail(token, "the number is too long")
            if not (found and found[-1].kind is token.kind is TokenKind.PLUS):
                found.append(token)
        return found

    def cells(self, group: Token) -> list[list[Token]]:
        return split(group.inside, TokenKind.COMMA)

    def whole(self, tokens: Sequence[Token]) -> Tree:
        self.depth += 1
        if self.depth > _MOST_NESTING:
            self.fail(self.peek(), "the brackets are nested too deeply")
        tree = super().whole(tokens)
        self.depth -= 1
        return tree

    def is_multiplicity(self, number: Token, after: Token) -> bool:
        """It may be raised, as the 4 of ⁴10 is."""
        if number.kind not in (TokenKind.NUMBER, TokenKind.SUPERSCRIPT):
            return False
        if after.kind is not TokenKind.GROUP:
            return after.kind in (TokenKind.NUMBER, TokenKind.DIAGRAM) and not number.bold
        if _is_remark(after):
            return False
        listed = numbers_in(written(after.inside))
        if not listed or after.text != "(" or any(token.bold for token in after.inside):
            return True
        if self.habit.bracket_is_charge or number.bold:
            return False
        return len(listed) > 1 or (listed[0] > 0 and listed[0].denominator == 1)

    def belongs_to_operand(self, operand: Tree, mark: Token) -> bool:
        return self.peek(-1).kind is not TokenKind.GROUP

    def multiplied(self, left: Tree, sign: Token, right: Tree) -> Tree:
        in_sum = self.habit.product_in_sum if any(token.kind is TokenKind.PLUS for token in self.tokens) else "product"
        if in_sum == "outer":
            return self.joined([left, right], sign)
        count = trees.as_count(left)
        if count and (sign.text == "·" or (sign.text == "×" and in_sum == "copies")):
            return Copies(right, count)
        return super().multiplied(left, sign, right)

    def word(self) -> Tree:
        """An irrep behind a letter: a field with its quantum numbers, as in Q(3,2), or a module, as in V_2."""
        head = self.take(TokenKind.SYMBOL)
        if head is None or re.fullmatch(r"(?i)S[UOLp]|USp|Spin|GL|dim|\\dim |none|[^\w\\].*", head.text):
            self.fail(self.peek(), "expected an irrep")
        marks = []
        while mark := self.take(*MARKS):
            marks.append(mark)
        tree = None
        if self.peek().kind is TokenKind.GROUP and not _is_remark(self.peek()):
            tree = self.atom()
        elif len(marks) == 1 and any(token.bold for token in marks[0].inside):
            tree = self.whole(marks[0].inside)
        elif len(marks) == 1 and (numbers := numbers_in(marks[0].text)):
            tree = IrrepNode(tuple(Entry(str(number)) for number in numbers), bracket="(" if len(numbers) > 1 else "")
        if not isinstance(tree, IrrepNode):
            self.fail(head, "expected quantum numbers")
        return replace(tree, head=head.text)

    def barred(self, tree: Tree, mark: Token) -> Tree:
        if mark.kind is TokenKind.ACCENT:
            self.fail(mark, "a tilde or a hat is the author's own notation")
        is_unlettered = isinstance(tree, IrrepNode) and self.is_bare(tree) and not tree.entries[0].letters
        if mark.kind is TokenKind.SUPERSCRIPT and is_unlettered:
            return self.with_marks(tree, mark, letters="^c")  # in SO(8) it names a spinor
        return super().barred(tree, mark)

    def raised(self, tree: Tree, above: Token) -> Tree:
        is_power = re.fullmatch(r"[⊗×⊕][1-9]\d{0,8}", above.text) or (
            re.fullmatch(r"[1-9]\d?", above.text) and not self.habit.power_is_charge
        )
        if not is_power:
            if re.search(r"[⊗⊕×]|^[nkmN]$", above.text):
                self.fail(above, "the exponent is symbolic")
            return self.lowered(tree, above._replace(kind=TokenKind.SUBSCRIPT))
        tree = super().raised(tree, above)
        if not isinstance(tree, Power):
            return tree
        if tree.exponent > _HIGHEST_POWER or tree.exponent * len(trees.terms(tree)) > 10 * _HIGHEST_POWER:
            self.fail(above, "the power is too high")
        return Multiplied((tree.base,) * tree.exponent)

    def lowered(self, tree: Tree, below: Token) -> Tree:
        if _holds_irreps(below):
            return self.joined([tree, self.whole(grouped(below.inside))], below)
        if charges := numbers_in(below.text.rpartition("=")[2]):
            return trees.charged(tree, charges)
        if re.search(r"\\pm|\\mp|[±∓×]", below.text) and not re.search("[A-Z]", below.text):
            self.fail(below, "this is two terms in one, or the size of a unit matrix")
        tree = super().lowered(tree, below)
        # Without an algebra, the s of 8_s may be the mark of a symmetry as well.
        is_marked = isinstance(tree, IrrepNode) and below.text in ("s", "S")
        return self.with_symmetry(tree, below, below.text) if is_marked else tree

    def followed(self, tree: Tree, group: Token) -> Tree:
        text = written(group.inside)
        if charges := numbers_in(text.rpartition("=")[2]):
            return trees.charged(tree, charges)
        return tree if _is_remark(group) and not symmetry_in(text) else super().followed(tree, group)
