"""HTML in which every irrep is a link to its stable address, such as SU5/irrep.html#0100."""

from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction

from lietables.algebra import Algebra, Printer
from lietables.algebra.arrays import Vector
from lietables.algebra.characters.sums import Sum
from lietables.algebra.irreps.highest import HighestWeight
from lietables.algebra.irreps.names import Name
from lietables.algebra.roots.cartan import CartanType
from lietables.algebra.roots.reductive import ReductiveType
from lietables.render.shelves import slug

# For each algebra, the irreps that some page links to.
Linked = defaultdict[CartanType, set[Vector]]


def fragment(label: Vector) -> str:
    """Addresses always number the nodes as Dynkin does, so that they never change."""
    separator = "," if max(label) > 9 else ""
    return separator.join(map(str, label))


def _remembering() -> type[Printer]:
    """A class of printers that typeset each stored irrep once, since the terms of a table recur."""
    tables: dict[tuple[Printer, ReductiveType, bool], dict[str, str]] = defaultdict(dict)
    singles: dict[tuple[Printer, HighestWeight, bool], str] = {}

    class RememberingPrinter(Printer):
        def irreps(self, columns: Sum, commas: bool = False) -> list[str]:
            if columns.printed is None:
                return super().irreps(columns, commas)
            known = tables[self, columns.algebra, commas]
            try:
                return [known[name] for name in columns.printed.names]
            except KeyError:
                texts = super().irreps(columns, commas)
                known.update(zip(columns.printed.names, texts, strict=True))
                return texts

        def irrep(self, irrep: HighestWeight, commas: bool = False) -> str:
            key = (self, irrep, commas)
            if (text := singles.get(key)) is None:
                text = singles[key] = super().irrep(irrep, commas)
            return text

    return RememberingPrinter


def remembering_printer(base: Printer) -> Printer:
    """The same notation, for many stored sums."""
    return _remembering()(*base)


def linking_printer(base: Printer, folder: str, linked: Linked) -> Printer:
    """A printer for pages in this folder of the site. It notes what it links to."""
    known: dict[tuple[CartanType, Vector, bool, bool, bool], str] = {}
    prefixes: dict[CartanType, str] = {}

    def link(kind: CartanType, label: Vector, text: str) -> str:
        if kind not in prefixes:
            prefixes[kind] = "" if slug(str(kind)) == folder else f"../{slug(str(kind))}/"
        linked[kind].add(label)
        return f'<a href="{prefixes[kind]}irrep.html#{fragment(label)}">{text}</a>'

    class LinkingPrinter(_remembering()):  # type: ignore[misc]
        def factor_entry(self, kind: CartanType, label: Vector, name: Name | None, alone: bool, commas: bool) -> str:
            key = (kind, label, self.names, alone, commas)
            if key not in known:
                known[key] = link(kind, label, super().factor_entry(kind, label, name, alone, commas))
            return known[key]

        def joined(self, entries: Sequence[str], charges: Sequence[Fraction]) -> str:
            html = super().joined(entries, charges)
            # Browsers would break the line between an irrep and its charge.
            return f'<span class="term">{html}</span>' if charges else html

    return LinkingPrinter(*base._replace(markup="html"))


def factor_slugs(algebra: Algebra) -> Sequence[str]:
    """The folder of each simple factor."""
    return [slug(str(kind)) for kind in algebra.factors]
