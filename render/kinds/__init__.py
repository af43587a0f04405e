"""The sheet of each kind of table, from the rows that a spec asks for or from all that a file has."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from lietables.algebra.roots.cartan import CartanType
from lietables.lookup.layout import Request
from lietables.lookup.store import Store
from lietables.render.kinds import couplings, plethysms, representations, traces
from lietables.render.kinds.base import Layout
from lietables.render.sheet import Sheet, subject_cell

LAYOUTS: dict[str, Layout] = representations.LAYOUTS | plethysms.LAYOUTS | traces.LAYOUTS | couplings.LAYOUTS


def slug(text: str) -> str:
    """A name for files and addresses: SU(5)xU(1) gives SU5xU1."""
    return re.sub(r"[^A-Za-z0-9]+", "-", re.sub(r"[()]", "", text.replace("'", "p"))).strip("-")


def sheets(store: Store, requests: Sequence[Request]) -> Iterator[Sheet]:
    """The sheets kind by kind, each in the order of the spec. Variants of one subject may share a sheet."""
    names: Counter[str] = Counter()
    for kind, layout in LAYOUTS.items():
        groups: dict[tuple[str, str, int], list[Request]] = {}
        shown = [x for x in requests if x.address.kind == kind and not x.options.get("hidden") and len(x.keys())]
        for n, request in enumerate([part for x in shown for part in layout.split(x)] if layout.split else shown):
            key = (request.address.subject, request.caption, 0 if layout.shared else n)
            groups.setdefault(key, []).append(request)
        for (subject, caption, _), group in groups.items():
            sheet = layout.build(store, group)
            stem = f"{slug(subject)}-{kind}" + f"-{slug(sheet.sections[0].variant)}" * bool(layout.split)
            names[stem] += 1
            sheet.kind, sheet.subject = kind, subject
            sheet.name = stem + f"-{names[stem]}" * (names[stem] > 1)
            sheet.title = [caption] if caption else sheet.title
            yield sheet
            store.forget()


def arranged(store: Store, requests: Sequence[Request]) -> list[Request]:
    """Requests with their keys as stored, one for each table, in the order of printing."""

    def place(request: Request) -> tuple[tuple[int, int, str], str]:
        subject, variant = subject_cell(request.address.subject), request.address.variant
        shelf = (4, 0, subject) if isinstance(subject, str) else shelf_order(subject.kind)
        return shelf, variant.zfill(4) if variant.isdigit() else variant

    shown = sorted((request for request in requests if request.address.kind in LAYOUTS), key=place)
    return [LAYOUTS[request.address.kind].arranged(store, request) for request in shown]


def shelf_order(kind: CartanType) -> tuple[int, int, str]:
    """SU(N), SO(N), Sp(N), and then the exceptional algebras."""
    if kind.is_classical:
        return ("SU", "SO", "Sp").index(str(kind)[:2]), kind.matrix_size, ""
    return 3, kind.rank, kind.family
