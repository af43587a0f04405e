"""Reading expressions in Schur functions.

sum      = ["-"] product (("+" | "-") product)*
product  = plethysm (["*" | "/" | "x"] plethysm)*      outer, skew and inner, from the left
plethysm = power (("@" | "∘") power)*                  the inner function is before @, and after ∘
power    = applied ["^" integer]
applied  = atom ("[" sum "]" | "(" sum ")" | method "(" sum ")")*      brackets only after a named function
atom     = partition | named | integer | ["s"] "(" sum ")"
"""

from __future__ import annotations

import re
from operator import ge
from typing import NamedTuple, NoReturn

from lietables.algebra import notes, work
from lietables.algebra.errors import InputError, pointing
from lietables.algebra.limits import limits
from lietables.algebra.notation.partitions import as_partition
from lietables.algebra.schur.functions import Schur
from lietables.algebra.schur.named import NAMED, named_function
from lietables.algebra.symmetric.partitions import Partition

_SPELLINGS = {
    "⊗": "@",
    r"\otimes": "@",
    "×": "x",
    r"\times": "x",
    "·": "*",
    r"\cdot": "*",
    "−": "-",
    "$": "",
    "**": "^",
    r"\circ": "∘",
    r"\ast": "*",
    "∗": "*",
    r"\left": "",
    r"\right": "",
}
# Sage's methods, and whether the argument is the left operand.
_METHODS = {
    ".plethysm": ("@", True),
    ".itensor": ("x", False),
    ".kronecker_product": ("x", False),
    ".skew_by": ("/", False),
}
_BRACED = r"\\?\{(?:[^{}]|\{\d+\})*\}"
_BRACKETED = r"\[(?![^\[\]]*[she][_\[(])[^\[\]]*\]"  # around a named function, brackets are a plethysm
_TAG = r"</?(?:a|b|i|span)(?: [^<>]*)?>"
_TOKEN = re.compile(
    "|".join(
        [NAMED.pattern, r"\.[a-z_]+", _BRACED, _BRACKETED, "[0-9]{1,60}", _TAG, *map(re.escape, _SPELLINGS), r"\S"]
    )
)
# Sage asks for an expansion in Schur functions by s(...).
_IN_SCHUR_FUNCTIONS = re.compile(rf"s\(\s*(?:[0-9]+\s*\*\s*)?{NAMED.pattern}")
_PLAIN_PARTS = re.compile(r"\{(?:[1-9]|[1-9][0-9]{0,2}(,[1-9][0-9]{0,2})+)\}")


class Operation(NamedTuple):
    """An operator of the grammar above, between two expressions."""

    operator: str
    left: Expression
    right: Expression


Expression = Operation | Schur


def _partition(token: str) -> Partition:
    # Plain parts need no tokeniser, which takes longer than a small product.
    if _PLAIN_PARTS.fullmatch(token):
        parts = tuple(map(int, token[1:-1].split(",")))
        if all(map(ge, parts, parts[1:])):
            return parts
    return as_partition(token)


def _note_operators_of_papers(text: str) -> None:
    """Those who write s with a subscript often mean other things by some of our signs."""
    if re.search(r"(?<!\*)\*(?!\*)|∗|\\ast", text):
        notes.tell(["* is read as the outer product; for the Kronecker product write x"])
    if re.search(r"×|\\times", text):
        notes.tell(["× is read as the Kronecker product; for the outer product write *"])
    if re.search(r"⊗|\\otimes", text):
        notes.tell(["a ⊗ b is read as the plethysm b[a]; for the outer product write *, for the Kronecker one x"])


class _SchurParser:
    def __init__(self, text: str) -> None:
        if re.search("[she]_", text):
            _note_operators_of_papers(text)
        self.text = text
        self.tokens: list[str] = []
        self.offsets: list[int] = []
        for match in _TOKEN.finditer(text):
            token = _SPELLINGS.get(match[0], match[0])
            if token and not (token.startswith("<") and token.endswith(">")):
                self.tokens.append(f"{{{token[2:-2]}}}" if token.startswith("\\{") else token)
                self.offsets.append(match.start())
        self.position = 0
        limits.require("power", len(self.tokens), "the length of the expression")

    def peek(self) -> str:
        return self.tokens[self.position] if self.position < len(self.tokens) else ""

    def take(self) -> str:
        token = self.peek()
        self.position += 1
        return token

    def fail(self, reason: str) -> NoReturn:
        raise InputError(pointing(reason, self.text, self.offsets[self.position] if self.peek() else len(self.text)))

    def operator(self) -> str:
        """Take an operator. A number is a multiple of {0}, which only the outer product treats as people expect."""
        before = self.tokens[self.position - 1]
        operator = self.take()
        after = self.peek()
        if operator == "/" and after.isdigit() and after != "1":
            self.fail(f"/ skews, and there are no fractions; to skew by a partition write {{{after}}}")
        is_exponent = self.position > 2 and self.tokens[self.position - 3] == "^"
        for number in [after] if is_exponent else [before, after]:
            if operator != "*" and number.isdigit():
                notes.tell([f"{number} beside {operator} is read as a number; for a partition write {{{number}}}"])
        return operator

    def sum(self, depth: int) -> Expression:
        limits.require("nesting", depth, "the depth of parentheses")
        found = Schur({}) if self.peek() == "-" else self.product(depth)
        while self.peek() in ("+", "-"):
            found = Operation(self.take(), found, self.product(depth))
        return found

    def product(self, depth: int) -> Expression:
        found = self.plethysm(depth)
        while (token := self.peek()) and (token[0] in "*/x{[(" or NAMED.fullmatch(token)):
            if token.startswith("[{"):
                notes.tell(["{a}[{b}] is read as the outer product; for the plethysm write {b}@{a}"])
            operator = self.operator() if token in "*/x" else "*"
            found = Operation(operator, found, self.plethysm(depth))
        return found

    def plethysm(self, depth: int) -> Expression:
        found = self.power(depth)
        while self.peek() == "@":
            found = Operation(self.operator(), found, self.power(depth))
        if self.peek() == "∘":
            self.take()
            limits.require("nesting", depth, "the depth of plethysms")
            found = Operation("@", self.plethysm(depth + 1), found)
        return found

    def enclosed(self, depth: int) -> Expression:
        if self.peek() not in ("(", "["):
            self.fail("expected a function in brackets, as in s[2](s[3]) or s_2[s_3]")
        closing = ")" if self.take() == "(" else "]"
        found = self.sum(depth + 1)
        if self.peek() != closing:
            self.fail(f"expected {closing}")
        self.take()
        return found

    def atom(self, depth: int) -> Expression:
        token = self.peek()
        if token == "(":
            return self.enclosed(depth)
        if token == "s" and _IN_SCHUR_FUNCTIONS.match(self.text, self.offsets[self.position]):
            self.take()
            return self.enclosed(depth)
        if token.isascii() and token.isdigit():
            return Schur({(): int(self.take())})
        if NAMED.fullmatch(token):
            return named_function(self.take())
        if len(token) < 2 or token[0] not in "{[":
            self.fail("expected a partition in braces, such as {2,1}, or a function such as s[2,1], h[2] or e_3")
        return Schur({_partition(self.take()): 1})

    def applied(self, depth: int) -> Expression:
        start = self.position
        found = self.atom(depth)
        atom = self.tokens[start : self.position]
        is_named = any(map(NAMED.fullmatch, atom))
        is_sages = len(atom) == 1 and "_" not in atom[0]
        if len(atom) == 3 and atom[1].isdigit():
            notes.tell([f"({atom[1]}) is read as a number; for a partition write {{{atom[1]}}}"])
        while True:
            token = self.peek()
            if token in _METHODS:
                operator, argument_first = _METHODS[self.take()]
                operands = (found, self.enclosed(depth))
                found = Operation(operator, *(operands[::-1] if argument_first else operands))
            elif is_named and token == "(" and not is_sages:
                self.fail("this may be a product or a plethysm: write * before the bracket, or square brackets")
            elif is_named and token[:1] in ("(", "["):
                found = Operation("@", self.enclosed(depth), found)
            else:
                return found

    def power(self, depth: int) -> Expression:
        base = self.applied(depth)
        if self.peek() != "^":
            return base
        self.take()
        if not (self.peek().isascii() and self.peek().isdigit()):
            self.fail("^ needs a whole exponent")
        limits.require("degree", int(self.peek()), "the exponent")
        power: Expression = Schur([])
        for _ in range(int(self.take())):
            power = Operation("*", power, base)
        return power


def has_named_functions(text: str) -> bool:
    """Whether an expression has a function such as s[2,1], which is no traceless tensor."""
    return bool(NAMED.search(text))


def parse(text: str) -> Expression:
    """The tree of an expression. A bare list of parts, such as `4,2,1`, is one partition."""
    if re.fullmatch(r"\s*[0-9]+(\^[0-9]+)?(\s*,\s*[0-9]+(\^[0-9]+)?)+\s*", text):
        return Schur(text)
    parser = _SchurParser(text)
    found = parser.sum(0)
    if parser.peek():
        parser.fail("expected +, -, * (outer), / (skew), x (inner) or @ (plethysm)")
    return found


@work.request()
def evaluate(expression: Expression | str, rows: int | None = None) -> Schur:
    """The value, less the terms of more than `rows` rows.

    >>> evaluate("{2,1}*{2}", rows=2)
    {4,1} + {3,2}
    """
    expression = parse(expression) if isinstance(expression, str) else expression
    if isinstance(expression, Schur):
        return expression.cut(rows)
    operator = expression.operator
    # Terms with many rows can still matter under skewing, inner products, and on the right of a plethysm.
    left = evaluate(expression.left, None if operator in "/x" else rows)
    right = evaluate(expression.right, None if operator in "/x@" else rows)
    match operator:
        case "*":
            return left.outer(right, rows)
        case "@":
            return left.plethysm(right, rows)
        case "+":
            return left + right
        case "-":
            return left - right
        case "/":
            return (left / right).cut(rows)
    return left.inner(right).cut(rows)
