"""What two sides may claim. The numbers in them may be names, spins, charges, Dynkin digits or rows of a diagram."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import Enum, auto
from fractions import Fraction
from functools import cached_property, partial
from itertools import product
from typing import NamedTuple

from lietables.algebra.notation import trees
from lietables.algebra.notation.tokens import ARROW, CONTAINS
from lietables.algebra.notation.trees import Added, Entry, Form, IrrepNode, Tree
from lietables.manuscripts.judging.pairs import Pair
from lietables.manuscripts.reading.expressions import HABITS

_SO4 = {1: [("1", "1")], 4: [("2", "2")], 6: [("3", "1"), ("1", "3")], 9: [("3", "3")], 16: [("4", "4")]}
_WIDEST = 8
_LONGEST_COLUMN = 200


class Role(Enum):
    """What the numbers in one place of the tuples are."""

    NAME = auto()
    SPIN = auto()
    TWICE_SPIN = auto()  # a highest weight of SU(2)
    CHARGE = auto()


class _Layout(NamedTuple):
    """A side with each number given a meaning. Some meanings are believed only if the other side `shares` them."""

    tree: Tree
    meaning: str
    shares: bool = False


@dataclass(frozen=True)
class Claim:
    """Two sides whose terms each have the same number of entries and charges. A `partial` right lists some terms."""

    left: Tree
    right: Tree
    partial: bool

    @cached_property
    def dims(self) -> tuple[int, int] | None:
        """The number of states on each side, if that needs no algebra."""
        left, right = trees.dimension(self.left), trees.dimension(self.right)
        return None if left is None or right is None else (left, right)

    @property
    def is_unbalanced(self) -> bool:
        """Whether the dimensions refute it in every algebra."""
        if self.dims is None:
            return False
        left, right = self.dims
        return left < right if self.partial else left != right

    @cached_property
    def left_columns(self) -> list[frozenset[Entry]]:
        """The entries of the left side, by factor."""
        return _columns(self.left)

    @cached_property
    def right_columns(self) -> list[frozenset[Entry]]:
        """The entries of the right side, by factor."""
        return _columns(self.right)

    @cached_property
    def entries(self) -> frozenset[Entry]:
        """The entries of both sides."""
        return frozenset().union(*self.left_columns, *self.right_columns)

    @cached_property
    def u1s(self) -> tuple[int, int]:
        """The number of charges on each side."""
        return len(trees.terms(self.left)[0].charges), len(trees.terms(self.right)[0].charges)

    @property
    def stays_in_one_algebra(self) -> bool:
        """Whether both sides have the shape of one algebra."""
        return len(self.left_columns) == len(self.right_columns) > 0 and self.u1s[0] == self.u1s[1]

    def has(self, form: Form) -> bool:
        """Whether any irrep is given in this form."""
        return any(entry.form is form for entry in self.entries)


def _columns(tree: Tree) -> list[frozenset[Entry]]:
    return [frozenset(column) for column in zip(*(term.entries for term in trees.terms(tree)), strict=True)]


def claims(pair: Pair) -> Iterator[Claim]:
    """Every way to read two sides, the likeliest first."""
    seen = []
    found = []
    for habit in HABITS:
        first, second = pair.left.tree_in(habit), pair.right.tree_in(habit)
        if first is None or second is None or (first, second) in seen or trees.has_dots(first):
            continue
        seen.append((first, second))
        is_partial = pair.relation == CONTAINS or trees.has_dots(second)
        for claim in _claims(first, second, is_partial):
            # An arrow from a product to one irrep picks that irrep out.
            picks_one = pair.relation == ARROW and isinstance(second, IrrepNode) and claim.is_unbalanced
            claim = replace(claim, partial=True) if picks_one else claim
            if claim not in found:
                found.append(claim)
                yield claim


def _claims(left: Tree, right: Tree, is_partial: bool) -> Iterator[Claim]:
    both_in_brackets = all(term.bracket for term in trees.terms(left) + trees.terms(right))
    widths = {len(term.entries) for term in trees.terms(left) + trees.terms(right)}
    look_alike = both_in_brackets and len(widths) == 1
    for first in _layouts(left, both_in_brackets):
        for second in _layouts(right, both_in_brackets):
            if (look_alike or first.shares or second.shares) and first.meaning != second.meaning:
                continue
            if not trees.terms(first.tree)[0].entries:
                continue  # charges alone are not decomposed
            claim = Claim(first.tree, second.tree, is_partial)
            yield claim
            yield from _variants(claim)


def _variants(claim: Claim) -> Iterator[Claim]:
    left_u1s, right_u1s = claim.u1s
    charges = [charge for term in trees.terms(claim.left) + trees.terms(claim.right) for charge in term.charges]
    if trees.has_product(claim.left) and left_u1s != right_u1s and not (left_u1s and right_u1s):
        count = max(claim.u1s)
        yield replace(claim, left=_padded(claim.left, count), right=_padded(claim.right, count))
    on_one_side = not right_u1s or (not left_u1s and trees.has_product(claim.left))
    if charges and on_one_side and all(charge >= 0 and charge.denominator == 1 for charge in charges):
        # Subscripts such as these may only number the copies.
        yield replace(claim, left=_padded(claim.left, 0), right=_padded(claim.right, 0))
    if any(entry.primes == 1 for entry in claim.entries) and not any(entry.bar for entry in claim.entries):
        yield replace(claim, left=trees.changed(claim.left, _dual), right=trees.changed(claim.right, _dual))
    if places := [place for place, column in enumerate(claim.right_columns) if _may_be_of_so4(column)]:
        is_one_algebra = claim.stays_in_one_algebra and all(_may_be_of_so4(claim.left_columns[n]) for n in places)
        left = _as_pairs(claim.left, places) if is_one_algebra and trees.has_product(claim.left) else claim.left
        yield replace(claim, left=left, right=_as_pairs(claim.right, places))
    kept = [place for place, column in enumerate(claim.right_columns) if any(entry.dim != 1 for entry in column)]
    if len(kept) < len(claim.right_columns) and (kept or right_u1s):
        # A place that holds only 1 may stand for no factor.
        narrowed = trees.changed(claim.right, lambda term: replace(term, entries=tuple(term.entries[n] for n in kept)))
        yield replace(claim, right=narrowed)


def _dual(term: IrrepNode) -> IrrepNode:
    """Among the irreps of SL(N), a prime often marks the dual."""
    entries = [entry._replace(primes=0, bar=True) if entry.primes == 1 else entry for entry in term.entries]
    return replace(term, entries=tuple(entries))


def _may_be_of_so4(column: frozenset[Entry]) -> bool:
    dims = {entry.dim if entry.form is Form.NAME and not entry.bar else None for entry in column}
    return dims <= _SO4.keys() and bool(dims & {4, 9})


def _as_pairs(tree: Tree, places: list[int]) -> Tree:
    """The tree with the tensors of SO(4) in these places written as irreps of SU(2)xSU(2)."""

    def expanded(term: IrrepNode) -> Tree:
        options: list[list[tuple[Entry, ...]]] = []
        for place, entry in enumerate(term.entries):
            pairs = _SO4[entry.dim or 1] if place in places else []
            options.append([(Entry(first), Entry(second)) for first, second in pairs] or [(entry,)])
        return Added(tuple(replace(term, entries=sum(choice, ())) for choice in product(*options)))

    return trees.changed(tree, expanded)


def _padded(tree: Tree, count: int) -> Tree:
    """The tree with so many charges on each term. A neutral term is often written without."""
    zeros = (Fraction(0),) * count
    return trees.changed(tree, lambda term: replace(term, charges=(term.charges + zeros)[:count]))


def _layouts(tree: Tree, both_in_brackets: bool) -> Iterator[_Layout]:
    written = trees.terms(tree)
    if not all(term.bracket == "[" for term in written):
        yield from _layouts_by_place(tree)
    bare = [term for term in written if not term.bracket]
    if any(trees.dimension(term) != 1 for term in bare):
        return
    entries = [entry for term in written for entry in term.entries]
    if any(entry.form is not Form.NAME or entry.bar or entry.primes or not entry.text.isdecimal() for entry in entries):
        return
    has_zero = any(entry.dim is None for entry in entries)
    is_square = written[0].bracket == "["
    if not bare and written[0].bracket != "{" and (has_zero or is_square or both_in_brackets):
        labels = trees.changed(tree, partial(_as_one_entry, Form.LABEL))
        if len({term.entries[0].text.count(",") for term in trees.terms(labels)}) == 1:
            yield _Layout(_evened(labels), "labels", shares=not (has_zero or is_square))
    if any(term.bracket == "[" for term in written):
        yield _Layout(_evened(trees.changed(tree, _as_tensor)), "tensors")
    if not bare and written[0].bracket != "(" and len({term.bracket for term in written}) == 1:
        yield _Layout(_evened(trees.changed(tree, partial(_as_one_entry, Form.DIAGRAM))), "diagrams")


def _as_tensor(term: IrrepNode) -> IrrepNode:
    """Square brackets list the columns of a diagram, so that [2] is a two-form. Others list its rows."""
    if not term.bracket:
        return term
    lengths = [min(int(entry.text), _LONGEST_COLUMN) for entry in term.entries]
    if term.bracket == "[":
        lengths = [sum(height > row for height in lengths) for row in range(max(lengths))]
    rows = ",".join(str(length) for length in lengths if length)
    diagram = Entry(rows, Form.DIAGRAM, letters=term.entries[0].letters)
    return replace(term, entries=(diagram if rows else Entry("1"),))


def _as_one_entry(form: Form, term: IrrepNode) -> IrrepNode:
    digits = [entry.text for entry in term.entries]
    if form is Form.LABEL and len(digits) == 1 and term.bracket == "(":
        digits = list(digits[0])  # as in (0100)
    return replace(term, entries=(Entry(",".join(digits), form),))


def _evened(tree: Tree) -> Tree:
    counts = {len(term.charges) for term in trees.terms(tree)}
    return tree if len(counts) == 1 else _padded(tree, max(counts))


def _layouts_by_place(tree: Tree) -> Iterator[_Layout]:
    width = max(len(term.entries) for term in trees.terms(tree))
    if width > 1:
        tree = trees.changed(tree, partial(_widened_singlet, width))
    written = trees.terms(tree)
    if width > _WIDEST or any(len(term.entries) != width for term in written):
        return
    if width == 1 and len({term.bracket for term in written} - {""}) > 1:
        return  # as in [2] + (2), where the brackets say what kind of tensor it is
    columns = _columns(tree)
    are_names = [all(entry.dim or entry.form is not Form.NAME for entry in column) for column in columns]
    are_spins = [all(map(_may_be_spin, column)) for column in columns]

    def laid_out(roles: list[Role]) -> Tree:
        return _evened(trees.changed(tree, partial(_with_roles, roles)))

    def where_no_names(role: Role) -> list[Role]:
        return [Role.NAME if is_name else role for is_name in are_names]

    if any(are_names):
        yield _Layout(laid_out(where_no_names(Role.CHARGE)), "names")
    elif any(entry.text.startswith("-") for column in columns for entry in column):
        yield _Layout(laid_out([Role.CHARGE] * width), "charges")
    if all(are_spins):
        yield _Layout(laid_out([Role.SPIN] * width), "spins", shares=all(are_names))
    are_either = [is_name or is_spin for is_name, is_spin in zip(are_names, are_spins, strict=True)]
    if any(are_names) and not all(are_names) and all(are_either):
        yield _Layout(laid_out(where_no_names(Role.SPIN)), "spins")
    if width > 1 and all(are_names) and all(map(_may_be_charge, columns[-1])):
        yield _Layout(laid_out([*where_no_names(Role.CHARGE)[:-1], Role.CHARGE]), "names")
    if width == 1 and written[0].head and all(entry.text.isdecimal() for entry in columns[0]):
        yield _Layout(laid_out([Role.TWICE_SPIN]), "weights", shares=True)


def _may_be_charge(entry: Entry) -> bool:
    return entry == Entry(entry.text)


def _may_be_spin(entry: Entry) -> bool:
    if entry.form is not Form.NAME or entry.bar or entry.primes or entry.text[0] in "+-":
        return False
    return Fraction(entry.text).denominator <= 2 and (entry.text == "0" or not entry.text.startswith("0"))


def _widened_singlet(width: int, term: IrrepNode) -> IrrepNode:
    """Among tuples, a lone 1 is the singlet of every factor."""
    is_singlet = len(term.entries) == 1 and term.entries[0].dim == 1
    return replace(term, entries=term.entries * width) if is_singlet else term


def _with_roles(roles: list[Role], term: IrrepNode) -> IrrepNode:
    if all(role is Role.NAME for role in roles):
        return term
    entries = []
    charges = []
    for role, entry in zip(roles, term.entries, strict=True):
        if role is Role.CHARGE:
            value = Fraction(entry.text) if entry.form is Form.NAME else Fraction(0)
            charges.append(-value if entry.bar else value)
        elif role is Role.SPIN:
            entries.append(Entry(entry.text, Form.SPIN))
        elif role is Role.TWICE_SPIN:
            entries.append(Entry(f"{entry.text}/2", Form.SPIN))
        else:
            entries.append(entry)
    return replace(term, entries=tuple(entries), charges=(*charges, *term.charges))
