"""`Database`: a file of tables, and the policy and notation with which it answers."""

import os
from collections import Counter
from collections.abc import Callable
from functools import partial
from typing import Self, TypedDict

from lietables.algebra import Algebra, InputError, Printer
from lietables.sheets.presentation import Presentation
from lietables.store.names import is_algebra
from lietables.subjects import registry
from lietables.subjects.queries import SubjectQueries


class TableInfo(TypedDict):
    """One table of a file. `complete_to` is the dimension up to which it lacks no row, or 0."""

    kind: str
    subject: str
    variant: str
    rows: int
    complete_to: int


class FileInfo(TypedDict):
    """What a file says of itself. `counts` has the number of algebras, and of rows of each kind."""

    path: str
    format_version: int
    title: str
    generator: str
    digest: str
    conventions: str
    counts: dict[str, int]
    tables: list[TableInfo]


class Database(SubjectQueries):
    """A file of tables: `path`, else the one named by $LIETABLES_DB, else the shipped one.

    What is not stored is computed, unless `stored_only`; `compute` ignores what is stored.

    The other arguments are the notation, in and out. `labels="bourbaki"` has Dynkin labels in LiE's order of nodes.
    `spins` writes the irreps of SU(2), SO(3) and SO(4) as spins, and `young` those of the classical algebras as
    Young diagrams. `swap` lists names whose bar or subscript is the other way, as in `["126", "56_s:56_c"]`.

    >>> Database(swap=["126"]).product("SO10", "16", "16")
    10 + 120 + 126
    """

    @property
    def labels(self) -> str:
        """The order of the nodes in Dynkin labels: `dynkin` or `bourbaki`."""
        return self.printer.labels

    @labels.setter
    def labels(self, order: str) -> None:
        self.printer = self.printer._replace(labels=order)

    def __repr__(self) -> str:
        return f"Database({self.store.path!r})"

    def __reduce__(self) -> tuple[Callable[[], Self], tuple[()], dict[str, Printer]]:
        """Another process opens the file anew."""
        path = os.path.abspath(self.store.path)
        reopen = partial(type(self), path, stored_only=self.source.stored_only, compute=self.source.computes)
        return reopen, (), {"printer": self.printer}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """Close the file. A `with` block does so at its end."""
        self.store.close()

    def present(self, result: object) -> Presentation:
        """The result of a query as text, LaTeX, JSON, CSV or a DataFrame, in this database's notation.

        >>> db = Database()
        >>> print(db.present(db.product("SU3", "3", "3")).csv())
        multiplicity,name,dim,dynkin
        1,3bar,3,"[0,1]"
        1,6,6,"[2,0]"
        """
        answers = registry.answers()
        known = [base.__name__ for base in type(result).__mro__ if base.__name__ in answers]
        if not known:
            raise InputError(
                f"present takes the whole result of a query, and this is of the class {type(result).__name__}"
            )
        printer = getattr(result, "printer", self.printer)._replace(labels=self.labels)
        algebra = getattr(result, "algebra", None)
        named = algebra.full_name if isinstance(algebra, Algebra) else ""
        return Presentation(answers[known[0]](result, printer), printer, getattr(result, "notes", ()), named)

    def info(self) -> FileInfo:
        """The file's version, digest and conventions, and each table's size and completeness."""
        tables = self.store.tables()
        counts = Counter(dict.fromkeys(("irreps", "products", "branchings"), 0))
        listed = []
        for table in tables:
            counts[table.address.kind] += len(table)
            kind, subject, variant = table.address
            listed.append(
                TableInfo(kind=kind, subject=subject, variant=variant, rows=len(table), complete_to=table.complete_to)
            )
        algebras = {table.address.subject for table in tables if is_algebra(table.address.subject)}
        about = self.store.attributes
        return {
            "path": self.store.path,
            "format_version": self.store.format_version,
            "title": about.get("title", ""),
            "generator": about.get("generator", ""),
            "digest": about.get("digest", ""),
            "conventions": about.get("conventions", ""),
            "counts": {"algebras": len(algebras), **counts},
            "tables": listed,
        }
