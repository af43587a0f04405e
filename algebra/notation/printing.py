"""Printing algebras, irreps and sums as text, LaTeX or HTML."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from lietables.algebra.arrays import Vector
from lietables.algebra.errors import InputError
from lietables.algebra.irreps.names import Name
from lietables.algebra.roots.cartan import CartanType

if TYPE_CHECKING:
    from lietables.algebra.core.algebra import Algebra
    from lietables.algebra.core.irrep import Irrep
    from lietables.algebra.core.representation import Representation

Entry = TypeVar("Entry")
LABEL_ORDERS = ("dynkin", "bourbaki")


class Printer(NamedTuple):
    """`markup` is `text`, `latex`, `macros` (LaTeX for lietables.sty) or `html`.

    >>> Printer("latex").name(Name(70, primes=1, bar=True))
    "\\\\overline{\\\\mathbf{70}}{}'"
    """

    markup: str = "text"
    names: bool = True
    labels: str = "dynkin"

    @property
    def is_latex(self) -> bool:
        return self.markup in ("latex", "macros")

    def node_order(self, algebra: Algebra) -> list[int]:
        """Our node at each position of a label as the user numbers it."""
        if self.labels not in LABEL_ORDERS:
            raise InputError(f"labels are ordered as by {' or '.join(LABEL_ORDERS)}, not '{self.labels}'")
        if self.labels == "dynkin":
            return list(range(algebra.semisimple_rank))
        pairs = zip(algebra.factors, algebra.lattice.spans, strict=True)
        return [span.start + node for kind, span in pairs for node in kind.bourbaki_order]

    def to_user(self, algebra: Algebra, digits: Sequence[Entry]) -> tuple[Entry, ...]:
        """Reorder one entry per node; further entries, such as charges, stay in place."""
        order = self.node_order(algebra)
        return (*(digits[node] for node in order), *digits[len(order) :])

    def from_user(self, algebra: Algebra, digits: Sequence[Entry]) -> tuple[Entry, ...]:
        order = self.node_order(algebra)
        return (*(digits[order.index(node)] for node in range(len(order))), *digits[len(order) :])

    def dynkin(self, irrep: Irrep) -> list[Vector]:
        """The label of each factor, in the user's order of nodes."""
        if self.labels == "dynkin":
            return irrep.dynkin
        digits = self.to_user(irrep.algebra, irrep.label)
        return [digits[span] for span in irrep.algebra.lattice.spans]

    def symbol(self, name: str) -> str:
        text, latex, html = {
            "times": (" x ", r" \times ", " × "),
            "plethysm": ("@", r" \otimes ", " ⊗ "),
            "outer": ("*", r"\,", ""),
            "space": (" ", r"\;", " "),
            "to": (" -> ", r" \to ", " → "),
        }[name]
        return latex if self.is_latex else html if self.markup == "html" else text

    def algebra(self, algebra: Algebra) -> str:
        if self.markup == "text":
            return algebra.name
        words = [*map(self._factor, algebra.factors), *[self._upright("U") + "(1)"] * algebra.u1s]
        return (r"\times" if self.is_latex else "×").join(words)

    def _upright(self, letters: str) -> str:
        return rf"\mathrm{{{letters}}}" if self.is_latex else letters

    def _factor(self, kind: CartanType) -> str:
        if kind.is_classical:
            return self._upright(str(kind)[:2]) + str(kind)[2:]
        return self._upright(kind.family) + (f"_{kind.rank}" if self.is_latex else f"<sub>{kind.rank}</sub>")

    def number(self, value: Fraction | int) -> str:
        return str(value).replace("-", "−") if self.markup == "html" else str(value)

    def name(self, name: Name) -> str:
        dim, primes, subscript, bar = name
        if self.markup == "macros":
            macro = r"\irrep" + "bar" * bar + "sub" * bool(subscript)
            return macro + f"[{primes}]" * bool(primes) + f"{{{dim}}}" + f"{{{subscript}}}" * bool(subscript)
        if self.markup == "latex":
            body = rf"\overline{{\mathbf{{{dim}}}}}" if bar else rf"\mathbf{{{dim}}}"
            return body + "{}" * bool(bar and primes) + "'" * primes + f"_{{{subscript}}}" * bool(subscript)
        if self.markup == "html":
            # The hidden word keeps the bar when the name is copied or read aloud.
            body = f'<b class="bar">{dim}</b>' if bar else f"<b>{dim}</b>"
            tail = f"<sub>{subscript}</sub>" * bool(subscript) + '<i class="said">bar</i>' * bar
            return body + "′" * primes + tail
        return str(name)

    def label(self, digits: Sequence[int], commas: bool = False) -> str:
        """(0100), or (0,10,3,1) where a digit is large."""
        listed = ",".join(map(str, digits))
        commas = commas or any(not 0 <= digit <= 9 for digit in digits)
        if commas and len(digits) == 1:
            return f"[{listed}]"
        if self.markup == "macros":
            return rf"\dynkin{'comma' * commas}{{{listed}}}"
        return f"({listed if commas else listed.replace(',', '')})"

    def entry(self, irrep: Irrep, factor: int, name: Name | None, commas: bool) -> str:
        """The irrep of one simple factor: its name, or its label if it has none."""
        if name:
            return self.name(name)
        digits = self.dynkin(irrep)[factor]
        return self.label(digits, commas) if irrep.algebra.is_simple else f"[{','.join(map(str, digits))}]"

    def spelled(self, irrep: Irrep, names: Sequence[Name | None], commas: bool = False) -> str:
        """An irrep with these names for its factors."""
        if irrep.algebra.is_simple:
            return self.entry(irrep, 0, names[0], commas)
        entries = [self.entry(irrep, factor, name, commas) for factor, name in enumerate(names)]
        charges = "".join([f"({self.number(charge)})" for charge in irrep.charges])
        return f"({','.join(entries)}){charges}" if entries else charges

    def irrep(self, irrep: Irrep, commas: bool = False) -> str:
        if not self.names:
            return self.spelled(irrep, [None] * len(irrep.algebra.factors), commas)
        if self.markup == "text" and irrep.name[0].isdigit():
            return irrep.name
        return self.spelled(irrep, irrep.factor_names, commas)

    def terms(self, rep: Representation) -> list[str]:
        """The terms of a sum, each with its multiplicity."""
        from lietables.algebra.core.irrep import prepare

        if self.names:
            prepare(rep.counts)
        # Beside a multiplicity, (10) would be read as a name, so labels take commas.
        commas = self.names or any(count != 1 for _, count in rep)
        return [
            self.counted(x, count, self.irrep(x, commas)) + (mark and self.mark(mark))
            for x, count, mark in rep.marked()
        ]

    def mark(self, letter: str) -> str:
        """S or A, as a capital above the line, where no subscript of SO(8) can be taken for it."""
        if self.is_latex:
            return rf"{{}}^{{\mathsf{{{letter}}}}}"
        return f"<sup>{letter}</sup>" if self.markup == "html" else f"[{letter}]"

    def counted(self, irrep: Irrep, count: int, text: str) -> str:
        if count == 1:
            return text
        bracketed = not (irrep.algebra.is_simple and self.names and irrep.name[0] not in "([")
        return f"{count}{text}" if bracketed else f"{count}({text})"

    def sum(self, rep: Representation) -> str:
        return " + ".join(self.terms(rep)) or "0"
