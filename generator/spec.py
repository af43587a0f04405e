"""Sweep specs: the TOML files that say what to generate and render. See docs/specs.md."""

import os
import tomllib
from pathlib import Path
from typing import NamedTuple

from lietables.algebra import Algebra, InputError, Printer, notes
from lietables.algebra.notation.printing import LABEL_ORDERS
from lietables.algebra.notation.swaps import swap_settings
from lietables.algebra.roots.cartan import CartanType, orthogonal
from lietables.store.kind import Kind
from lietables.store.layout import PACKAGE_FOLDER, Request
from lietables.store.section import SpecError, SpecSection
from lietables.store.text_files import read_text
from lietables.subjects.registry import kinds

SPEC_FOLDER = Path(PACKAGE_FOLDER, "tables")
_SETTINGS = ("title", "labels", "spins", "young", "swap", "include", "combine", "tabular")


class Spec(NamedTuple):
    """A spec as it was read: its text, the rows that it asks for, and how they are to be printed."""

    text: str
    title: str
    labels: str
    requests: list[Request]
    combine: bool = False
    spins: bool = False
    young: bool = False
    swap: tuple[str, ...] = ()
    tabular: bool = False

    @property
    def printer(self) -> Printer:
        """The notation in which the spec is written, and its tables are printed."""
        return Printer(labels=self.labels, spins=self.spins, young=self.young, swap=self.swap)


def shipped_specs() -> list[str]:
    return sorted(path.stem for path in SPEC_FOLDER.glob("*.toml"))


def load_spec(spec: str | os.PathLike[str]) -> Spec:
    """A spec from a file, or by the name of a shipped one."""
    path = Path(spec)
    if not path.exists() or path.is_dir():
        name = os.fspath(spec).removesuffix(".toml")
        if name not in shipped_specs():
            raise InputError(f"there is no spec file {path}; the shipped specs are {', '.join(shipped_specs())}")
        with notes.silenced():  # the user did not write it
            return parse_spec(read_text(SPEC_FOLDER / f"{name}.toml"), os.fspath(spec))
    return parse_spec(read_text(path), os.fspath(spec))


def parse_spec(text: str, name: str = "the spec") -> Spec:
    """A spec from its text. `name` stands in front of each error message."""
    top = SpecSection(_toml(text, name), name)
    general = [kind for kind in kinds().values() if kind.top_key]
    top.allow(*_SETTINGS, "algebra", *(kind.top_key for kind in general))
    printer = top.printer = _notation(top)
    requests: list[Request] = []
    for entry in top.sections("algebra"):
        requests += _algebra_requests(entry, name)
    for kind in general:
        for section in top.sections(kind.top_key):
            with section.blamed():
                requests += kind.general_requests(section)
    for included in top.texts("include"):
        if included not in shipped_specs():
            raise top.error(
                f"include takes the names of shipped specs ({', '.join(shipped_specs())}), not '{included}'"
            )
        with notes.silenced():
            requests += load_spec(SPEC_FOLDER / f"{included}.toml").requests
    if not requests:
        raise top.error("no table is asked for; start with [[algebra]]")
    title = (top.get("title", str) or "Tables of Lie algebra representations").strip()
    combine = bool(top.get("combine", bool))
    tabular = bool(top.get("tabular", bool))
    return Spec(text, title, printer.labels, requests, combine, printer.spins, printer.young, printer.swap, tabular)


def _notation(top: SpecSection) -> Printer:
    labels = (top.get("labels", str) or "dynkin").strip().lower()
    if labels not in LABEL_ORDERS:
        raise top.error(f"labels must be {' or '.join(LABEL_ORDERS)}, not '{labels}'")
    with top.blamed():
        swap = swap_settings(top.texts("swap"))
    return Printer(labels=labels, spins=bool(top.get("spins", bool)), young=bool(top.get("young", bool)), swap=swap)


def _algebra_requests(entry: SpecSection, spec_name: str) -> list[Request]:
    """The rows that one [[algebra]] asks for."""
    keyed = [kind for kind in kinds().values() if kind.algebra_key]
    entry.allow("name", *(kind.algebra_key for kind in keyed))
    with entry.blamed():
        algebras = [algebra for names in entry.texts("name") for algebra in _algebras(names)]
    if not algebras or len(entry.data) == 1:
        raise entry.error("give a name, and at least one table, such as irreps = { max_dim = 100 }")
    requests = []
    for algebra in algebras:
        place = SpecSection(entry.data, f"{spec_name}, algebra {algebra}", entry.printer)
        named = {"algebra": algebra} if any(algebra.shown_names) else {}  # for the headings
        for kind in keyed:
            for section in place.sections(kind.algebra_key):
                with section.blamed():
                    found = _kind_for(algebra, kind).requests(algebra, section)
                requests += [request._replace(options={**request.options, **named}) for request in found]
    return requests


def _kind_for(algebra: Algebra, kind: Kind) -> Kind:
    """The kind that makes such a table for this algebra."""
    if algebra.is_simple:
        return kind
    by_key = {other.reductive_key: other for other in kinds().values() if other.reductive_key}
    if kind.algebra_key not in by_key:
        raise InputError(f"this needs a simple algebra; {algebra} has tables of {', '.join(by_key)}")
    return by_key[kind.algebra_key]


def _toml(text: str, name: str) -> dict[str, object]:
    try:
        return tomllib.loads(text.replace("\xa0", " "))
    except (tomllib.TOMLDecodeError, ValueError) as error:
        hint = '; TOML needs straight quotes (")' if set("“”‘’") & set(text) else ""
        raise SpecError(f"{name} is not valid TOML: {error}{hint}") from None
    except RecursionError:
        raise SpecError(f"{name} is not valid TOML: its brackets are nested too deeply") from None


def _algebras(text: str) -> list[Algebra]:
    """One algebra, or a range such as SU2..SU12, SO7..SO14 or B3..B8."""
    ends = [Algebra(end) for end in text.split("..")]
    if len(ends) == 1:
        return ends
    for end in ends:
        if not end.is_simple:
            raise InputError(f"a range is one of simple algebras, and {end} is not one")
    first, last = ends[0].kind, ends[-1].kind
    if text.lower().startswith(("so", "spin")) and last.family in "BD":
        kinds = [orthogonal(n) for n in range(first.matrix_size, last.matrix_size + 1)]
    else:
        kinds = [CartanType(first.family, n) for n in range(first.rank, last.rank + 1) if first.family == last.family]
    if len(ends) > 2 or not kinds:
        raise InputError(f"'{text}' is no range: it must ascend within one family, as in SU2..SU12")
    return [Algebra([kind]) for kind in kinds]
