"""Queries about an algebra and its irreps."""

from collections.abc import Callable, Sequence
from typing import Any

import click

from lietables.algebra import Algebra, InputError, Irrep
from lietables.algebra.roots.system import BASES
from lietables.cli.query import Answer, Query, facts_sheet, query
from lietables.lookup import Properties, search
from lietables.lookup.irreps import REALITIES, Filters
from lietables.lookup.layout import Address
from lietables.lookup.records import Record, algebra_record, irrep_record, properties_record
from lietables.lookup.source import COMPUTED
from lietables.lookup.weights import weight_rows
from lietables.render.sheet import Cell, Label, Row, Sheet, simple_sheet


@query()
@click.argument("alg")
def algebra(asked: Query, alg: str) -> Answer:
    """Cartan matrix, metric, roots and other data of an algebra.

    \b
    Example:
      lietables algebra G2
    """
    record = algebra_record(Algebra(alg), asked.printer)
    facts: list[tuple[str, Cell]] = []
    for key, value in record.items():
        rows = value if isinstance(value, list) and value and isinstance(value[0], list) else [value]
        cells = [Row(row) if isinstance(row, list) else row for row in rows]
        facts += [(key.replace("_", " ") * (n == 0), cell) for n, cell in enumerate(cells)]
    return Answer(lambda: record, lambda: facts_sheet(facts), head=False)


def _product_irrep(asked: Query, found: Irrep) -> Answer:
    """An irrep of a product algebra has an index, a Casimir and so on for each simple factor."""
    parts = [asked.db.irrep(Algebra([kind]), Irrep(Algebra([kind]), label)) for kind, label in found.parts]
    record = {"algebra": found.algebra.name, **irrep_record(found, asked.printer), "reality": found.reality}
    record["conjugate"] = asked.printer.irrep(found.conjugate)
    facts: list[tuple[str, Cell]] = [("algebra", found.algebra), ("name", found), ("dynkin", Label(found))]
    facts += [("dim", found.dim), ("reality", found.reality), ("conjugate", found.conjugate)]
    for key, field in (
        ("index", "norm_index"),
        ("dynkin_index", "dynkin_index"),
        ("casimir", "casimir"),
        ("anomaly", "anomaly"),
    ):
        values = [getattr(part, field) * (1 if key == "casimir" else found.dim // part.dim) for part in parts]
        record[key] = list(map(str, values))
        facts.append((key.replace("_", " "), Row(values, ", ")))
    record["congruency"] = [list(part.congruency) for part in parts]
    source = "stored" if parts and all(part.source != COMPUTED for part in parts) else COMPUTED
    return Answer(lambda: record, lambda: facts_sheet(facts), source=source, head=False)


_PROPERTY_KEYS = (
    "name",
    "dynkin",
    "dim",
    "index",
    "dynkin_index",
    "casimir",
    "congruency",
    "reality",
    "anomaly",
    "height",
    "conjugate",
)


def _property_cells(x: Properties) -> list[Cell]:
    congruency: Cell = x.congruency[0] if len(x.congruency) == 1 else Row(x.congruency, "")
    return [
        x.irrep,
        Label(x.irrep),
        x.dim,
        x.norm_index,
        x.dynkin_index,
        x.casimir,
        congruency,
        x.reality,
        x.anomaly,
        x.height,
        x.conjugate,
    ]


@query()
@click.argument("alg")
@click.argument("name", metavar="IRREP")
def irrep(asked: Query, alg: str, name: str) -> Answer:
    """The properties of an irrep, given by name or by Dynkin label.

    \b
    Example:
      lietables irrep SU5 "70'"
      lietables irrep E6 1,0,0,0,1,0
    """
    chosen = Algebra(alg).irrep(name, asked.labels)
    if not chosen.algebra.is_simple:
        return _product_irrep(asked, chosen)
    found = asked.db.irrep(alg, chosen)
    # A count is of the semisimple part, and only its starred singlets are neutral too.
    singlets = {id.removesuffix("xU(1)"): count for id, count in asked.db.singlets(alg, chosen).items()}
    facts: list[tuple[str, Cell]] = [("algebra", chosen.algebra)]
    facts += [(key.replace("_", " "), cell) for key, cell in zip(_PROPERTY_KEYS, _property_cells(found), strict=True)]
    facts += [(f"singlets of {id}", str(count)) for id, count in singlets.items()]
    record = {"algebra": chosen.algebra.name, **properties_record(found, asked.printer)}
    record["singlets"] = {id: str(count) for id, count in singlets.items()}
    return Answer(lambda: record, lambda: facts_sheet(facts), source=found.source, head=False)


def filter_options(function: Callable[..., Answer]) -> Callable[..., Answer]:
    positive = click.IntRange(min=1)
    options = [
        click.option("--max-dim", type=positive, metavar="N", help="Look at irreps up to this dimension."),
        click.option("--min-dim", type=positive, metavar="N", help="Only irreps at least this large."),
        click.option("--dim", type=positive, metavar="N", help="Only irreps of this dimension."),
        click.option("--index", "norm_index", type=click.IntRange(min=0), metavar="N", help="Only this index."),
        click.option(
            "--class",
            "--congruency",
            "congruency",
            metavar="C",
            help="Only this congruency class: 1, or 0,2.",
        ),
        click.option("--reality", type=click.Choice(REALITIES, case_sensitive=False), help="Only irreps of this type."),
        click.option("--anomaly", type=int, metavar="N", help="Only this anomaly coefficient."),
        click.option("--max-digit", type=click.IntRange(min=0), metavar="N", help="Only labels with no larger digit."),
        click.option("--unbarred", is_flag=True, help="Leave out barred irreps."),
    ]
    for option in reversed(options):
        function = option(function)
    return function


def completeness_note(found: search.Search[Any]) -> list[str]:
    bounds = set(found.complete_to.values())
    if len(bounds) == 1:
        return [f"complete to dimension {bounds.pop()}; --max-dim sets the bound"]
    return ["complete to dimension " + ", ".join(f"{dim} in {name}" for name, dim in found.complete_to.items())]


def irreps_answer(
    asked: Query, algebras: Sequence[Algebra], max_dim: int | None, congruency: str | None, **filters: Any
) -> Answer:
    classes = None
    if congruency is not None:
        digits = congruency.strip("()[] ")
        paired = "," not in digits and len(digits) == 2 and all(x.kind.family == "D" for x in algebras)
        words = list(digits) if paired else digits.split(",")
        if not all(word.strip().isdecimal() for word in words):
            raise InputError(f"a congruency class is a number, or for SO(2n) a pair such as 0,2; not '{congruency}'")
        classes = tuple(map(int, words))
        if all(len(classes) != len(x.singlet.congruency) for x in algebras):
            raise InputError("a congruency class is a pair, such as 0,2, for SO(2n), and otherwise one number")
    found = search.by_properties(asked.source, algebras, Filters(congruency=classes, **filters), max_dim)
    several = len(algebras) > 1

    def record() -> Record:
        rows = [{"algebra": x.irrep.algebra.name, **properties_record(x, asked.printer)} for x in found.matches]
        bounds = {name.name: dim for name, dim in found.complete_to.items()}
        scope = (
            {"complete_to": bounds}
            if several
            else {"algebra": algebras[0].name, "complete_to": bounds[algebras[0].name]}
        )
        return {**scope, "irreps": rows}

    def sheet() -> Sheet:
        rows = [[*[x.irrep.algebra] * several, *_property_cells(x)] for x in found.matches]
        return simple_sheet([*["algebra"] * several, *_PROPERTY_KEYS], rows, "l" * several + "llrrrrrlrrl")

    return Answer(record, sheet, source=found.source, notes=lambda: completeness_note(found))


@query()
@click.argument("alg")
@filter_options
def irreps(asked: Query, alg: str, **filters: Any) -> Answer:
    """A table of the irreps of a simple algebra.

    \b
    Example:
      lietables irreps SO10 --max-dim 1000 --reality complex
    """
    chosen = Algebra(alg)
    if all(filters[key] is None for key in ("max_dim", "dim", "min_dim", "norm_index")):
        table = asked.source.table(Address("irreps", chosen.name))
        filters["max_dim"] = min(search.default_bound(chosen), search.default_bound(chosen, table))
    return irreps_answer(asked, [chosen], **filters)


@query()
@click.argument("alg")
@click.argument("name", metavar="IRREP")
@click.option("--dominant", is_flag=True, help="Only the dominant weights, with the sizes of their orbits.")
@click.option("--basis", type=click.Choice(BASES, case_sensitive=False), default="dynkin", help="The coordinates.")
def weights(asked: Query, alg: str, name: str, dominant: bool, basis: str) -> Answer:
    """The weights of an irrep by level, with their multiplicities.

    \b
    Example:
      lietables weights SU3 8 --basis orthogonal
    """
    chosen = Algebra(alg).irrep(name, asked.labels)
    rows, source = asked.source.answer(
        None, lambda: weight_rows(chosen, dominant, basis, asked.printer), lambda: "a weight system"
    )
    sizes = (
        [[chosen.algebra.lattice.orbit_size(x.dynkin)] for x in chosen.weights(True)] if dominant else [[]] * len(rows)
    )
    keys = ["level", "weight", "multiplicity"] + ["orbit"] * dominant

    def listed(wrap: Callable[[Any], Any]) -> list[list[Any]]:
        return [[level, wrap(weight), count, *size] for (level, weight, count), size in zip(rows, sizes, strict=True)]

    def record() -> Record:
        entries = listed(lambda weight: list(weight if basis == "dynkin" else map(str, weight)))
        about = {"algebra": chosen.algebra.name, **irrep_record(chosen, asked.printer), "basis": basis}
        return {**about, "weights": [dict(zip(keys, entry, strict=True)) for entry in entries]}

    return Answer(record, lambda: simple_sheet(keys, listed(Row), "rl"), source=source)
