"""A stored table as CSV, JSON or a Mathematica list, with every number exact."""

import json
from collections.abc import Sequence
from fractions import Fraction

from lietables.algebra import Algebra, InputError, Irrep, Printer, Representation
from lietables.algebra.notation.algebras import is_general
from lietables.render.shelves import arranged, sheets
from lietables.sheets.plain import as_csv, flat
from lietables.sheets.records import Record, irrep_record
from lietables.sheets.sheet import Bracketed, Cell, Joined, Label, Recorded, Sheet, phrase, typeset
from lietables.store.errors import NotStoredError
from lietables.store.layout import Request
from lietables.store.names import is_algebra
from lietables.store.tables import Store
from lietables.subjects.registry import layouts


def _stored_subject(kind: str, subject: str | None, subjects: Sequence[str]) -> str:
    """The name under which a subject is stored. One that is no algebra may be cut short, and the only one left out."""
    if subject is None:
        if len(subjects) > 1:
            raise InputError(f"say which {kind}: {', '.join(subjects)}")
        return subjects[0]
    begun = [name for name in subjects if name.lower().startswith(subject.lower())]
    if begun and not is_algebra(begun[0]):
        return begun[0]
    if subject and is_algebra(subjects[0]):
        return Algebra(subject).name
    return subject


def stored_sheet(store: Store, kind: str | None, subject: str | None, variant: Sequence[str]) -> Sheet:
    """All stored rows of one kind and subject, or of one variant of them."""
    kind = (kind or "").lower()
    if kind and is_general(subject):
        kind = next((name for name, layout in layouts().items() if layout.export.for_families_of == kind), kind)
    if kind not in layouts():
        raise InputError(f"say which kind of table: {', '.join(layouts())}")
    export = layouts()[kind].export
    subjects = list(dict.fromkeys(table.address.subject for table in store.tables(kind)))
    if not subjects:
        raise NotStoredError(f"{store.path} has no {kind}")
    subject = _stored_subject(kind, subject, subjects)
    requests = arranged(store, [Request(table.address, table["key"].read) for table in store.tables(kind, subject)])
    variants = [request.address.variant for request in requests if request.address.variant]
    wanted = " ".join(variant)
    if wanted:
        if wanted not in variants and export.is_under_embedding:
            wanted = Algebra(subject).embedding(*variant).id
        requests = [request for request in requests if request.address.variant == wanted]
    if not requests:
        asked = f"{subject} {wanted}".rstrip()
        raise NotStoredError(f"{store.path} has no {kind} of {asked}; it has {', '.join(variants or subjects)}")
    if export.listing:
        return export.listing(store, requests)
    first, *others = sheets(store, requests)
    for sheet in others:
        first.sections += sheet.sections
    return first


def _irrep_value(irrep: Irrep, printer: Printer) -> Record:
    return irrep_record(irrep, printer) | {"charges": list(irrep.charges)}


def _value(cell: Cell, printer: Printer) -> object:
    """Plain data, but for fractions, which each format writes in its own way."""
    if isinstance(cell, Irrep):
        return _irrep_value(cell, printer)
    if isinstance(cell, Representation):
        return [{"multiplicity": count, **_irrep_value(irrep, printer)} for irrep, count in cell]
    if isinstance(cell, Recorded):
        return cell.record()
    if isinstance(cell, Label):
        return list(printer.to_user(cell.irrep.algebra, cell.irrep.label))
    if isinstance(cell, Bracketed):
        return list(cell.entries)
    if isinstance(cell, Joined):
        return [_value(part, printer) for part in cell.parts]
    return cell if isinstance(cell, int | Fraction | str) else typeset(cell, printer)


def _mathematica_character(character: str) -> str:
    """In ASCII, since Mathematica reads a file in the encoding of the system."""
    if character in '"\\':
        return f"\\{character}"
    if character.isascii() and character.isprintable():
        return character
    code = ord(character)
    return f"\\:{code:04x}" if code < 2**16 else f"\\|{code:06x}"


def _mathematica(value: object) -> str:
    if isinstance(value, dict):
        rules = [f"{_mathematica(key)} -> {_mathematica(entry)}" for key, entry in value.items()]
        return "<|" + ", ".join(rules) + "|>"
    if isinstance(value, list | tuple):
        return "{" + ", ".join(map(_mathematica, value)) + "}"
    if isinstance(value, int | Fraction):  # True and False are spelt alike in both languages
        return str(value)
    return "Null" if value is None else '"' + "".join(map(_mathematica_character, str(value))) + '"'


def exported(sheet: Sheet, format: str, printer: Printer) -> str:
    """The sheet as csv, json or mathematica, without a last line end."""
    if format == "csv":
        return as_csv(sheet, printer)
    keys, rows = flat(sheet)
    records = []
    for row in rows:
        records.append({key: _value(cell, printer) for key, cell in zip(keys, row, strict=True)})
    if format == "mathematica":
        return "{\n" + ",\n".join(map(_mathematica, records)) + "\n}"
    notes = {section.variant: section.note for section in sheet.sections}
    table = {"kind": sheet.kind, "subject": sheet.subject, "completeness": notes, "rows": records}
    if sheet.legend:
        table["legend"] = phrase(sheet.legend, printer)
    return json.dumps(table, default=str)
