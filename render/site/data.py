"""The data behind the irrep pages and the search: scripts, since file:// allows no fetching.

Each algebra's data is dealt into files of modest size by a hash of the key, which atlas.js repeats.
A sum is its terms joined by `;`. A term is its multiplicity, a name and an address for each simple
factor, and its charges, joined by spaces. These names are the default ones, from which the name of a
conjugate follows; notation.js turns them into the notation of the site, which the catalogue describes.

In an algebra's files, `=NAME` and `=WORD` give an address, and an address gives a list of:

0. the facts, joined by spaces;
1. the products, each [name and address of the other factor, sum];
2. the branchings, each [place in the algebra's `embeddings`, sum];
3. how many products are left out;
4. the plethysms, each [partition such as "2" or "1,1", sum], where a sum that vanishes is "";
5. the couplings, each [name and address of the other factor, page in the algebra's folder, subalgebra], where the
   subalgebra is the id of that of isoscalar factors, and "" for Clebsch-Gordan coefficients;
6. the other numbers, each [heading of their group, head as HTML, value as HTML].

A product, branching or plethysm may be listed under only one of two conjugate irreps.

An algebra's entry in data/catalogue.js has, among others:

- `embeddings`, those with branchings: `id`, `html`, the folders of the simple `factors`, the number of `u1s`, and the
  `file` of the table;
- `subalgebras`, the maximal ones: `id`, `html`, `kind`, `indices`, and the `file` of their branchings or null;
- `names`: for each text that `branch` takes for one of the `embeddings` (models in lower case, as in `pati-salam`), the
  place of that `embedding` and the command's `notes`. The n-th simple factor of the answer is the stored one at
  `order[n]`, conjugated if `conjugated[n]`; the charges are those stored;
- `tables`: for each kind of table, such as `products` or `clebsch`, the files of the first pages.
"""

import json
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import NamedTuple, TypedDict, TypeVar

from lietables.algebra import Algebra, Embedding, Irrep, Printer
from lietables.algebra.arrays import Vector
from lietables.algebra.characters.sums import Sum
from lietables.algebra.irreps import invariants
from lietables.algebra.irreps.names import names_of_all
from lietables.algebra.roots.cartan import CartanType
from lietables.render.environment import SIGNATURE
from lietables.render.shelves import slug
from lietables.render.site.encoding import encoded_facts, encoded_sums, token_of
from lietables.render.site.links import factor_slugs, fragment
from lietables.render.site.subalgebras import names_of
from lietables.sheets.cells import PowerSymbol
from lietables.sheets.layout import PagePart
from lietables.sheets.naming import notes_on_names, style_of, swaps_in
from lietables.sheets.sheet import (
    Cell,
    EmbeddingSection,
    InNotation,
    Joined,
    Section,
    Sheet,
    phrase,
    subject_cell,
    typeset,
)

_FILE_BYTES = 100_000
# An irrep's page lists its products up to this size; the tables have the rest.
_IRREP_BYTES = 150_000


class ProductEntry(NamedTuple):
    """A product of an irrep: the token of the other factor, and the encoded sum."""

    partner: str
    result: str


class BranchingEntry(NamedTuple):
    """A branching of an irrep: the place of the embedding in the catalogue, and the encoded sum."""

    embedding: int
    result: str


class Plethysm(NamedTuple):
    """A plethysm of an irrep: the partition, and the encoded sum."""

    shape: str
    result: str


class CouplingLink(NamedTuple):
    """The page of the coefficients of a product. Isoscalar factors have the id of their subalgebra."""

    partner: str
    file: str
    subalgebra: str


class Number(NamedTuple):
    """A number from a table's column, such as a higher index, with its head. Both are HTML."""

    group: str
    head: str
    value: str


def shard(key: str, count: int) -> int:
    """Which of so many files holds a key."""
    code = 0
    for char in key:
        code = (7919 * code + ord(char)) % 1_000_003
    return code % count


def write_script(path: Path, name: str, data: object) -> None:
    """Write a script that hands over its data under a name. A `str` is JSON already."""
    path.parent.mkdir(parents=True, exist_ok=True)
    body = data if isinstance(data, str) else json.dumps(data, separators=(",", ":"))
    path.write_text(f"// {SIGNATURE}\natlas.loaded({json.dumps(name)},{body});\n", encoding="ascii")


def write_shards(root: Path, folder: str, entries: Mapping[str, object]) -> int:
    """Write the entries into files `folder/N.js`, and return how many."""
    encode = json.JSONEncoder(separators=(",", ":")).encode
    encoded = {key: f"{encode(key)}:{encode(value)}" for key, value in entries.items()}
    count = sum(map(len, encoded.values())) // _FILE_BYTES
    # An odd count spreads labels best. A page loads up to four of these files.
    if count % 2 == 0:
        count += 1
    files: list[list[str]] = [[] for _ in range(count)]
    for key, text in encoded.items():
        files[shard(key, count)].append(text)
    for number, texts in enumerate(files):
        write_script(root / folder / f"{number}.js", f"{folder}/{number}", "{" + ",".join(texts) + "}")
    return count


class EmbeddingEntry(TypedDict):
    """An embedding in the catalogue: its id and title, the factors of its target, and the page of its branchings."""

    id: str
    html: str
    factors: Sequence[str]
    u1s: int
    file: str


Item = TypeVar("Item")


def _lists() -> dict[Vector, list[Item]]:
    return defaultdict(list)


def _both_ways(factors: Cell) -> list[tuple[Irrep, Irrep]]:
    """Each factor of a product, with the other. A table with its own caption does not name its factors."""
    if isinstance(factors, InNotation):
        factors = factors.cell
    if not isinstance(factors, Joined):
        return []
    left, right = factors.parts
    assert isinstance(left, Irrep) and isinstance(right, Irrep)
    return [(left, right)] if left == right else [(left, right), (right, left)]


def _keywords(algebra: Algebra) -> dict[str, Vector]:
    """The words that the search takes for irreps."""
    words = ["fundamental", "singlet"]
    if algebra.kind != ("D", 2):  # whose adjoint is reducible
        words.insert(0, "adjoint")
    if algebra.kind.family in "BD":
        words += ["vector", "spinor"]
    return {word: algebra.irrep(word).label for word in words}


def _flags(printer: Printer) -> list[str]:
    """The options that make a command name irreps as the site does. Each page knows its order of nodes."""
    flags = []
    if printer.spins:
        flags.append("--spins")
    if printer.young:
        flags.append("--young")
    for setting in printer.swap:
        flags += ["--swap", setting]
    return flags


@dataclass
class AlgebraData:
    """What the tables of one algebra say of each of its irreps, by label."""

    notation: Printer = field(default_factory=Printer)
    products: dict[Vector, list[ProductEntry]] = field(default_factory=_lists)
    branchings: dict[Vector, list[BranchingEntry]] = field(default_factory=_lists)
    plethysms: dict[Vector, list[Plethysm]] = field(default_factory=_lists)
    couplings: dict[Vector, list[CouplingLink]] = field(default_factory=_lists)
    numbers: dict[Vector, list[Number]] = field(default_factory=_lists)
    embeddings: list[EmbeddingEntry] = field(default_factory=list)
    projections: list[Embedding] = field(default_factory=list)  # of the same embeddings
    subalgebras: list[Sequence[Cell]] = field(default_factory=list)  # the rows of their table

    def add_numbers(self, sheet: Sheet, section: Section, group: str, places: Sequence[int]) -> None:
        """Keep these columns of a table whose rows begin with a label and an irrep."""
        printer = sheet.notation._replace(markup="html")
        heads = [phrase(sheet.columns[place].shown, printer) for place in places]
        for row in section.rows:
            irrep = row[1]
            assert isinstance(irrep, Irrep)
            for head, place in zip(heads, places, strict=True):
                number = Number(group, head, typeset(row[place], printer))
                if number.value and number not in self.numbers[irrep.label]:
                    self.numbers[irrep.label].append(number)

    def add_products(self, section: Section, sums: list[str]) -> None:
        """Keep each product under both its factors."""
        token = cache(token_of)
        for (factors, _), text in zip(section.rows, sums, strict=True):
            for irrep, partner in _both_ways(factors):
                self.products[irrep.label].append(ProductEntry(token(partner), text))

    def add_branchings(self, section: Section, sums: list[str], file: str) -> None:
        """Keep an embedding, and the branching of each irrep."""
        for (irrep, _), text in zip(section.rows, sums, strict=True):
            assert isinstance(irrep, Irrep)
            self.branchings[irrep.label].append(BranchingEntry(len(self.embeddings), text))
        assert isinstance(section, EmbeddingSection)
        self.projections.append(section.embedding)
        title = phrase(section.heading, Printer("html"))
        target = section.embedding.target
        self.embeddings.append(
            EmbeddingEntry(id=section.variant, html=title, factors=factor_slugs(target), u1s=target.u1s, file=file)
        )

    def add_plethysms(self, section: Section, sums: list[str]) -> None:
        """Keep each plethysm."""
        for (power, _), text in zip(section.rows, sums, strict=True):
            assert isinstance(power, PowerSymbol) and isinstance(power.base, Irrep)
            shape = ",".join(map(str, power.shape))
            self.plethysms[power.base.label].append(Plethysm(shape, text))

    def add_couplings(self, factors: Cell, file: str, subalgebra: str) -> None:
        """Keep the link to a page of coefficients under both factors."""
        for irrep, partner in _both_ways(factors):
            self.couplings[irrep.label].append(CouplingLink(token_of(partner), file, subalgebra))

    def _rows_of(self, label: Vector) -> list[object]:
        every = self.products.get(label, [])
        products = []
        size = 0
        for product in every:
            size += len(product.result)
            if size > _IRREP_BYTES:
                break
            products.append(product)
        further = [rows.get(label, []) for rows in (self.plethysms, self.couplings, self.numbers)]
        return [products, self.branchings.get(label, []), len(every) - len(products), *further]

    def _notation_of(self, kind: CartanType) -> dict[str, object]:
        # The page of an irrep has names even where the tables have only labels.
        printer = self.notation._replace(names=True)
        return {
            "style": style_of(kind, printer),
            "swaps": {str(name): str(partner) for name, partner in swaps_in(kind, printer).items()},
            "notes": {fragment(label): note for label, note in notes_on_names(kind, printer).items()},
            "flags": _flags(printer),
        }

    def write(self, root: Path, algebra: Algebra, labels: set[Vector]) -> dict[str, object]:
        """Write the data of these irreps and their conjugates; return the algebra's entry in the catalogue."""
        kind = algebra.kind
        keywords = _keywords(algebra)
        wanted = labels | set(keywords.values())
        ordered = sorted(wanted | {invariants.conjugate(kind, label) for label in wanted})
        invariants.facts_of_all(kind, ordered)
        entries: dict[str, object] = {f"={word}": fragment(label) for word, label in keywords.items()}
        for label, name in zip(ordered, names_of_all(kind, ordered), strict=True):
            address = fragment(label)
            entries[address] = [encoded_facts(kind, label, name), *self._rows_of(label)]
            if name:
                entries[f"={name}"] = address
        return {
            "name": algebra.name,
            "html": Printer("html").algebra(algebra),
            "family": kind.family,
            "rank": kind.rank,
            "conjugation": kind.conjugation,
            "bourbaki": kind.bourbaki_order,
            "embeddings": self.embeddings,
            "names": names_of(algebra, self.projections),
            "shards": write_shards(root, f"{slug(algebra.name)}/data", entries),
            **self._notation_of(kind),
        }


class AtlasData:
    """Collects the data of each algebra as the sheets go by."""

    def __init__(self) -> None:
        self.algebras: dict[CartanType, AlgebraData] = defaultdict(AlgebraData)
        self.by_dimension: dict[str, list[str]] = defaultdict(list)

    def update(self, other: "AtlasData") -> None:
        """Take in the data of other algebras."""
        self.algebras.update(other.algebras)
        for dim, irreps in other.by_dimension.items():
            self.by_dimension[dim] += irreps

    def add(self, part: PagePart | None, sheet: Sheet, section: Section, file: str, distinct: Sum | None) -> None:
        """Keep what the pages of single irreps need of a section, whose first page is `file`."""
        algebra = subject_cell(sheet.subject)
        if isinstance(algebra, str):
            return
        own = self.algebras[algebra.kind]
        if part is PagePart.IRREPS:
            self._add_irreps(section, slug(sheet.subject))
            singlets = [place for place, column in enumerate(sheet.columns) if column.key.startswith("singlets")]
            own.add_numbers(sheet, section, "singlets", singlets)
        elif part is PagePart.NUMBERS:
            own.add_numbers(sheet, section, sheet.kind, range(2, len(sheet.columns)))
        elif part is PagePart.PRODUCTS:
            own.add_products(section, encoded_sums(section, distinct))
        elif part is PagePart.BRANCHINGS:
            own.add_branchings(section, encoded_sums(section, distinct), file)
        elif part is PagePart.SUBALGEBRAS:
            own.subalgebras = section.rows
        elif part is PagePart.PLETHYSMS:
            own.add_plethysms(section, encoded_sums(section, distinct))
        elif part is PagePart.COUPLINGS:
            own.add_couplings(sheet.title[-1], file, section.variant.partition(" under ")[2])

    def _add_irreps(self, section: Section, folder: str) -> None:
        for _, irrep, *_ in section.rows:
            assert isinstance(irrep, Irrep)
            self.by_dimension[str(irrep.dim)].append(f"{folder} {token_of(irrep)}")
