"""The sheet of each kind of table, from the rows that a spec asks for or from all that a file has."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from lietables.lookup.layout import Request
from lietables.lookup.store import Store
from lietables.render.kinds import representations
from lietables.render.kinds.base import Layout
from lietables.render.sheet import Sheet

LAYOUTS: dict[str, Layout] = {**representations.LAYOUTS}


def slug(text: str) -> str:
    """A name for files and addresses: SU(5)xU(1) gives SU5xU1."""
    return re.sub(r"[^A-Za-z0-9]+", "-", re.sub(r"[()]", "", text)).strip("-")


def sheets(store: Store, requests: Sequence[Request]) -> Iterator[Sheet]:
    """The sheets kind by kind, each in the order of the spec. Variants of one subject may share a sheet."""
    names: Counter[str] = Counter()
    for kind, layout in LAYOUTS.items():
        groups: dict[tuple[str, str, int], list[Request]] = {}
        for n, request in enumerate(requests):
            if request.address.kind == kind and len(request.keys()):
                key = (request.address.subject, request.caption, 0 if layout.shared else n)
                groups.setdefault(key, []).append(request)
        for (subject, caption, _), group in groups.items():
            sheet = layout.build(store, group)
            stem = f"{slug(subject)}-{kind}"
            names[stem] += 1
            sheet.kind, sheet.subject = kind, subject
            sheet.name = stem + f"-{names[stem]}" * (names[stem] > 1)
            sheet.title = [caption] if caption else sheet.title
            yield sheet
            store.forget()


def whole_file(store: Store, kind: str | None = None, subject: str | None = None) -> list[Request]:
    """Requests for every row of a file, or of one kind and subject, in the order of printing."""
    tables = store.tables(kind, subject)
    return [LAYOUTS[table.address.kind].everything(store, table) for table in tables if table.address.kind in LAYOUTS]
