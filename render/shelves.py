"""The sheet of each kind of table, from the rows that a spec asks for or from all that a file has."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from lietables.algebra import Printer, limits
from lietables.algebra.roots.cartan import CartanType
from lietables.sheets.naming import naming_notes
from lietables.sheets.sheet import InNotation, Sheet, subject_cell
from lietables.store.layout import Request
from lietables.store.tables import Store
from lietables.subjects.registry import layouts

_SHELVES = ("SU", "SO", "Sp", "exceptional", "other subjects")


def slug(text: str) -> str:
    """A name for files and addresses: SU(5)xU(1) gives SU5xU1."""
    without_brackets = re.sub(r"[()]", "", text.replace("'", "p"))
    return re.sub(r"[^A-Za-z0-9]+", "-", without_brackets).strip("-")


def _groups(kind: str, requests: Sequence[Request]) -> list[list[Request]]:
    """The requests of each sheet of one kind."""
    layout = layouts()[kind]
    shown: list[Request] = []
    for request in requests:
        if request.address.kind == kind and not request.options.get("hidden") and len(request.keys()):
            shown += layout.split(request) if layout.split else [request]
    if not layout.shared:
        return [[request] for request in shown]
    groups: dict[tuple[str, str], list[Request]] = {}
    for request in shown:
        named = request.options.get("algebra")
        groups.setdefault((named.full_name if named else request.address.subject, request.caption), []).append(request)
    return list(groups.values())


def _require_room(store: Store, group: Sequence[Request]) -> None:
    """A sheet holds all its terms at once. Those of some rows of a table are judged by its average."""
    terms = 0
    for request in group:
        table = store.table(request.address)
        if table and "offsets" in table.names:
            terms += table["offsets"][len(table)] * len(request.keys()) // len(table)
    limits.require("rows", terms, f"the number of terms in the table {group[0].address.path}")


def _put_in_notation(sheet: Sheet, printer: Printer) -> None:
    sheet.notation = printer
    for section in sheet.sections:
        section.note = " ".join([section.note, *naming_notes(sheet, section, printer)]).strip()
    if relabel := layouts()[sheet.kind].relabel:
        relabel(sheet, printer)
    # A title is also set where nothing else is known of the notation, such as in a list of contents.
    sheet.title = [part if isinstance(part, str) else InNotation(part, printer) for part in sheet.title]


def sheets(store: Store, requests: Sequence[Request], printer: Printer | None = None) -> Iterator[Sheet]:
    """The sheets kind by kind, each in the order of the spec. Variants of one subject may share a sheet.

    Given the `printer` that will typeset them, they have titles in its notation, and notes on doubtful names.
    """
    stems: Counter[str] = Counter()
    for kind, layout in layouts().items():
        for group in _groups(kind, requests):
            _require_room(store, group)
            sheet = layout.build(store, group)
            sheet.kind = kind
            sheet.subject = group[0].address.subject
            if named := group[0].options.get("algebra"):
                sheet.title = [named if part == named else part for part in sheet.title]
            if printer:
                _put_in_notation(sheet, printer)
            if group[0].caption:
                sheet.title = [group[0].caption]
            stem = f"{slug(sheet.subject)}-{kind}"
            if layout.split:
                stem += f"-{slug(sheet.sections[0].variant)}"
            stems[stem] += 1
            sheet.name = stem if stems[stem] == 1 else f"{stem}-{stems[stem]}"
            yield sheet
            store.forget()


def _place(request: Request) -> tuple[tuple[int, int, str], str]:
    subject = subject_cell(request.address.subject)
    variant = request.address.variant
    if variant.isdigit():
        variant = variant.zfill(4)
    if isinstance(subject, str):
        return (_SHELVES.index("other subjects"), 0, subject), variant
    return shelf_order(subject.kind), variant


def shelved(requests: Sequence[Request]) -> list[Request]:
    """Those of the requests that can be printed, by subject and variant."""
    return sorted([request for request in requests if request.address.kind in layouts()], key=_place)


def arranged(store: Store, requests: Sequence[Request]) -> list[Request]:
    """Requests with their keys as stored, one for each table, in the order of printing."""
    return [layouts()[request.address.kind].arranged(store, request) for request in shelved(requests)]


def shelf_order(kind: CartanType) -> tuple[int, int, str]:
    """SU(N), SO(N), Sp(N), and then the exceptional algebras."""
    if kind.is_classical:
        return _SHELVES.index(str(kind)[:2]), kind.matrix_size, ""
    return _SHELVES.index("exceptional"), kind.rank, kind.family
