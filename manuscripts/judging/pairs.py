"""The pairs of sides that a chain sets equal, and what their look alone tells."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from lietables.algebra.notation import trees
from lietables.algebra.notation.tokens import ARROW, CONTAINS, EQUALS, WITHIN, Token, TokenKind
from lietables.algebra.notation.trees import Added, Form, IrrepNode, Tree
from lietables.manuscripts.reading.expressions import HABITS, Habit, parsed
from lietables.manuscripts.reading.statements import Side, Statement

_CIRCLED = ("⊕", "⊗")


@dataclass(frozen=True)
class ReadSide:
    """A side that is made of numbers, in its likeliest reading."""

    tokens: Side
    tree: Tree
    habit: Habit

    def tree_in(self, habit: Habit) -> Tree | None:
        """Its tree in any reading."""
        return self.tree if habit == self.habit else parsed(self.tokens, habit)

    @cached_property
    def terms(self) -> list[IrrepNode]:
        """Its irreps."""
        return trees.terms(self.tree)

    @property
    def is_single(self) -> bool:
        """Whether it is one irrep."""
        return isinstance(self.tree, IrrepNode)

    @cached_property
    def is_product(self) -> bool:
        """Whether it has to be multiplied out."""
        return trees.has_product(self.tree)

    @cached_property
    def has_diagrams(self) -> bool:
        """Whether it draws any irrep."""
        return any(entry.form is Form.DIAGRAM for term in self.terms for entry in term.entries)

    @property
    def is_indexed(self) -> bool:
        """Whether a letter with an index stands for an irrep, as V_2 may."""
        return any(term.head and len(term.entries) == 1 and not term.entries[0].bold for term in self.terms)


@dataclass(frozen=True)
class Pair:
    """Two sides, of which the right is the decomposition of the left, or with `CONTAINS` a part of it."""

    left: ReadSide
    relation: str
    right: ReadSide
    implied: bool = False
    continues: bool = False  # whether its left side is the result of an earlier step

    @cached_property
    def is_evident(self) -> bool:
        """Whether its markup is that of representations, so that it cannot be arithmetic."""
        return is_marked(self.left.tokens) or is_marked(self.right.tokens)

    @property
    def has_the_form(self) -> bool:
        """Whether it goes from a product or an irrep to a sum, as a decomposition does."""
        is_a_step = self.continues and self.relation == ARROW
        is_whole = self.left.is_product or self.left.is_single or is_a_step
        return is_whole and isinstance(self.right.tree, Added | trees.Copies)

    @property
    def is_one_to_one(self) -> bool:
        """Whether each side is a single irrep, which is a decomposition only under a subalgebra that is named."""
        return self.left.is_single and self.right.is_single

    @property
    def has_diagrams(self) -> bool:
        """Whether either side draws an irrep."""
        return self.left.has_diagrams or self.right.has_diagrams

    @property
    def has_doubtful_charges(self) -> bool:
        """Whether all charges are positive integers, which could be labels, or the irreps of another factor."""
        charges = [charge for side in (self.left, self.right) for term in side.terms for charge in term.charges]
        return bool(charges) and all(charge > 0 and charge.denominator == 1 for charge in charges)

    @property
    def has_heads(self) -> bool:
        """Whether letters stand before the terms on both sides, as they do before the arguments of functions."""
        return all(any(term.head for term in side.terms) for side in (self.left, self.right))


def _flattened(tokens: Sequence[Token]) -> Iterator[Token]:
    for token in tokens:
        yield token
        if token.kind is TokenKind.GROUP:
            yield from _flattened(token.inside)


def is_marked(tokens: Side) -> bool:
    """Whether there is a circled sign, a bold or barred number, or a name such as 8_v."""
    after_number = False
    for token in _flattened(tokens):
        if token.text in _CIRCLED or (token.kind is TokenKind.NUMBER and token.bold and token.text not in "01"):
            return True
        is_bar = token.kind is TokenKind.BAR and token.text != "^*"  # a raised star has many other uses
        if after_number and (is_bar or (token.kind is TokenKind.SUBSCRIPT and token.text in ("v", "s", "c"))):
            return True
        after_number = token.kind is TokenKind.NUMBER
    return False


def _read(tokens: Side) -> ReadSide | None:
    for habit in (HABITS[0], Habit(bracket_is_charge=True, power_is_charge=True)):
        if tree := parsed(tokens, habit):
            return ReadSide(tokens, tree, habit)
    return None


def pairs(statement: Statement) -> list[Pair]:
    """Each side that can be read, with the last such before it. Diagrams are compared with their neighbours apart."""
    sides = {place: side for place, tokens in enumerate(statement.sides) if (side := _read(tokens))}
    counts = {trees.dimension(side.tree) for side in sides.values() if isinstance(side.tree, trees.Multiplied)}
    places = [place for place, side in sides.items() if not _counts_states(side, counts)]
    numeric = [place for place in places if not sides[place].has_diagrams]
    linked = list(pairwise(numeric))
    linked += [link for link in pairwise(places) if link not in linked]
    found: list[Pair] = []
    for first, second in linked:
        pair = _oriented(sides[first], set(statement.relations[first:second]), sides[second], statement.implied)
        if pair and _says_something(pair):
            found.append(replace(pair, continues=bool(found)))
    return found


def _counts_states(side: ReadSide, counts: set[int | None]) -> bool:
    """As the 9 in 3 x 3 = 9 = 6 + 3bar does."""
    term = side.terms[0]
    return side.is_single and len(term.entries) == 1 and not term.charges and trees.dimension(term) in counts - {None}


def _oriented(first: ReadSide, relations: set[str], second: ReadSide, implied: bool) -> Pair | None:
    if WITHIN in relations:
        return None if relations & {CONTAINS, ARROW} else Pair(second, CONTAINS, first)
    for relation in (CONTAINS, ARROW):
        if relation in relations:
            return Pair(first, relation, second)
    if _rank(second) > _rank(first):
        first, second = second, first
    return Pair(first, EQUALS, second, implied)


def _rank(side: ReadSide) -> tuple[bool, bool, bool]:
    """The side that is decomposed is complete, and a product or else a single irrep."""
    is_whole_product = side.is_product and not isinstance(side.tree, Added)
    return not trees.has_dots(side.tree), is_whole_product, side.is_single or side.is_product


def _is_zero_or_one(term: IrrepNode) -> bool:
    entry = term.entries[0]
    return len(term.entries) == 1 and entry.form is Form.NAME and entry.text in ("0", "1")


def _says_something(pair: Pair) -> bool:
    left, right = pair.left, pair.right
    if left.is_single and right.is_single:
        return pair.is_evident and not pair.has_heads and not left.is_indexed and not right.is_indexed
    if left.tree == right.tree:
        return False
    if left.is_single and _is_zero_or_one(left.terms[0]):
        return False  # nothing decomposes, so this is the end of something else
    written = [term for side in (left, right) for term in side.terms]
    if all(map(_is_zero_or_one, written)):
        return False  # bits, or unit matrices
    if left.is_indexed or right.is_indexed or pair.has_heads:
        signs = [{token.text for token in side.tokens} for side in (left, right)]
        return len({term.head for term in written}) == 1 and "⊗" in signs[0] and "⊕" in signs[1]
    return True


def looks_like_a_decomposition(statement: Statement) -> bool:
    """For a statement with no pair to try: whether it has irreps, and a sum that was meant to decompose them."""
    if statement.implied or not any(map(is_marked, statement.sides)):
        return False
    sides = [side for tokens in statement.sides if (side := _read(tokens))]
    if len(sides) == len(statement.sides):
        # Nothing was missed, unless the irreps are written with macros that are not defined here.
        signs = {token.text for side in sides for token in side.tokens}
        heads = [term.head for side in sides for term in side.terms]
        return signs.issuperset(_CIRCLED) and all(head.startswith("\\") for head in heads)
    products = [place for place, side in enumerate(statement.sides) if _joins_irreps(side, TokenKind.TIMES)]
    sums = [place for place, side in enumerate(statement.sides) if _joins_irreps(side, TokenKind.PLUS)]
    singles = [place for place, side in enumerate(statement.sides) if _is_one_irrep(side)]
    any_sums = [
        place for place, side in enumerate(statement.sides) if any(token.kind is TokenKind.PLUS for token in side)
    ]
    if any(product != other for product in products for other in any_sums):
        return True
    return bool(sums and singles)


def _is_one_irrep(tokens: Side) -> bool:
    side = _read(tokens)
    return side is not None and side.is_single and not side.terms[0].head and (trees.dimension(side.tree) or 0) > 1


def _joins_irreps(tokens: Side, kind: TokenKind) -> bool:
    """Whether a marked side has a sign of this kind, beside an operand that is an irrep."""
    operands: list[list[Token]] = [[]]
    for token in tokens:
        if token.kind is kind:
            operands.append([])
        else:
            operands[-1].append(token)
    is_circled = any(token.kind is kind and token.text in _CIRCLED for token in tokens)
    irreps = [tuple(operand) for operand in operands if _is_one_irrep(tuple(operand))]
    irreps += [(operand[0],) for operand in operands if operand and operand[0].bold and is_marked((operand[0],))]
    return len(operands) > 1 and any(is_circled or is_marked(irrep) for irrep in irreps)
