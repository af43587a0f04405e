"""The syntax tree of a representation. It knows no algebra, so its numbers may yet be names, spins or charges."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from fractions import Fraction
from math import prod
from typing import NamedTuple

from lietables.algebra.notation.tokens import CLOSING
from lietables.algebra.symmetric.partitions import Partition, unitary_dimension


class Form(Enum):
    """How an entry gives the irrep of one simple factor."""

    NAME = auto()
    SPIN = auto()
    LABEL = auto()
    DIAGRAM = auto()
    WORD = auto()


class Entry(NamedTuple):
    """A number or a word, with its marks. The `text` of a label or a diagram is its digits or rows.

    A `bar` is part of a name, which is not always that of the conjugate; a `star` is the conjugate. `letters` is a
    subscript as in 8_v, and `bracket` is the one around a label.
    """

    text: str
    form: Form = Form.NAME
    bar: bool = False
    primes: int = 0
    letters: str = ""
    bold: bool = False
    star: bool = False
    bracket: str = "["

    def __str__(self) -> str:
        brackets = {Form.LABEL: self.bracket, Form.DIAGRAM: "{"}.get(self.form)
        text = brackets + self.text + CLOSING[brackets] if brackets else self.text
        subscript = f"_{self.letters}" if self.letters else ""
        return text + "'" * self.primes + subscript + "bar" * self.bar + "*" * self.star

    @property
    def is_plain(self) -> bool:
        """Whether it is a number with no mark that belongs to a name."""
        return self.form is Form.NAME and not (self.bar or self.primes or self.letters)

    @property
    def dim(self) -> int | None:
        """The number of states, where that needs no algebra."""
        if self.form is Form.SPIN:
            return int(2 * Fraction(self.text)) + 1
        is_name = self.form is Form.NAME and self.text.isdecimal() and not self.text.startswith("0")
        return int(self.text) if is_name else None


@dataclass(frozen=True)
class IrrepNode:
    """One irrep. `head` is a letter written before it, and `mark` is S or A for its symmetry in a square.

    It is `wrapped` if a second pair of brackets stands directly around the first, as in ((0100))(1).
    """

    entries: tuple[Entry, ...]
    charges: tuple[Fraction, ...] = ()
    bracket: str = ""
    head: str = ""
    mark: str = ""
    wrapped: bool = field(default=False, compare=False)
    offset: int = field(default=0, compare=False)


@dataclass(frozen=True)
class Added:
    """A direct sum. If it ends in `dots`, it lists only some of the terms."""

    parts: tuple[Tree, ...]
    dots: bool = False


@dataclass(frozen=True)
class Multiplied:
    """A tensor product."""

    parts: tuple[Tree, ...]


@dataclass(frozen=True)
class Power:
    """A tensor power."""

    base: Tree
    exponent: int


@dataclass(frozen=True)
class Copies:
    """A multiplicity."""

    base: Tree
    times: int


@dataclass(frozen=True)
class Symmetrised:
    """The part of a tensor power that has the symmetry of a Young diagram."""

    base: Tree
    shape: Partition


Tree = IrrepNode | Added | Multiplied | Power | Copies | Symmetrised
NOTHING = Added(())


def nodes(tree: Tree) -> Iterator[Tree]:
    """The tree and all that is in it."""
    yield tree
    if isinstance(tree, Added | Multiplied):
        for part in tree.parts:
            yield from nodes(part)
    elif not isinstance(tree, IrrepNode):
        yield from nodes(tree.base)


def terms(tree: Tree) -> list[IrrepNode]:
    """The irreps as they are written, in order."""
    return [node for node in nodes(tree) if isinstance(node, IrrepNode)]


def as_count(tree: Tree) -> int | None:
    """The number, if the tree is no more than one in ordinary type, which could be a multiplicity."""
    if isinstance(tree, IrrepNode) and tree.entries and tree == IrrepNode((Entry(tree.entries[0].text),)):
        return tree.entries[0].dim
    return None


def has_product(tree: Tree) -> bool:
    """Whether anything in it has to be multiplied out."""
    return any(isinstance(node, Multiplied | Power | Symmetrised) for node in nodes(tree))


def has_dots(tree: Tree) -> bool:
    """Whether terms are left out."""
    return any(isinstance(node, Added) and node.dots for node in nodes(tree))


def changed(tree: Tree, change: Callable[[IrrepNode], Tree]) -> Tree:
    """The tree with a change made to each term."""
    if isinstance(tree, IrrepNode):
        return change(tree)
    if isinstance(tree, Added | Multiplied):
        return replace(tree, parts=tuple(changed(part, change) for part in tree.parts))
    return replace(tree, base=changed(tree.base, change))


def conjugated(tree: Tree) -> Tree:
    """The conjugate of a tree, which is that of each term."""

    def starred(term: IrrepNode) -> IrrepNode:
        entries = tuple(entry._replace(star=not entry.star) for entry in term.entries)
        return replace(term, entries=entries, charges=tuple(-charge for charge in term.charges))

    return changed(tree, starred)


def charged(tree: Tree, charges: tuple[Fraction, ...]) -> Tree:
    """The tree with further charges, such that each of its irreps has these."""
    if isinstance(tree, IrrepNode):
        return replace(tree, charges=tree.charges + charges)
    if isinstance(tree, Added):
        return replace(tree, parts=tuple(charged(part, charges) for part in tree.parts))
    if isinstance(tree, Multiplied):
        return Multiplied((charged(tree.parts[0], charges), *tree.parts[1:]))
    if not isinstance(tree, Copies):
        degree = tree.exponent if isinstance(tree, Power) else sum(tree.shape)
        charges = tuple(charge / max(degree, 1) for charge in charges)
    return replace(tree, base=charged(tree.base, charges))


def summands(tree: Tree, times: int = 1) -> Iterator[tuple[Tree, int]]:
    """What is added up, each with its multiplicity."""
    if isinstance(tree, Added):
        for part in tree.parts:
            yield from summands(part, times)
    elif isinstance(tree, Copies):
        yield from summands(tree.base, times * tree.times)
    else:
        yield tree, times


def dimension(tree: Tree) -> int | None:
    """The number of states, if every entry tells its own."""
    if isinstance(tree, IrrepNode | Added | Multiplied):
        dims = (
            [entry.dim for entry in tree.entries] if isinstance(tree, IrrepNode) else list(map(dimension, tree.parts))
        )
        known = [dim for dim in dims if dim is not None]
        if len(known) < len(dims):
            return None
        return sum(known) if isinstance(tree, Added) else prod(known)
    base = dimension(tree.base)
    if base is None:
        return None
    if isinstance(tree, Symmetrised):
        return unitary_dimension(tree.shape, base)
    return base * tree.times if isinstance(tree, Copies) else int(base**tree.exponent)
