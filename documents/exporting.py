"""One stored table as CSV, JSON or a Mathematica list."""

import os
from collections.abc import Sequence

from lietables.algebra import InputError, Printer
from lietables.algebra.notation.swaps import swap_settings
from lietables.documents.sources import DatabaseLike, FilePath, opened
from lietables.render.export import exported, stored_sheet
from lietables.store.text_files import write_whole

EXPORT_FORMATS = ("csv", "json", "mathematica")
_ENDINGS = {".json": "json", ".m": "mathematica", ".wl": "mathematica"}


def _chosen_format(format: str | None, output: FilePath | None) -> str:
    if format is None:
        ending = os.path.splitext(output or "")[1]
        return _ENDINGS.get(ending.lower(), "csv")
    if format.lower() not in EXPORT_FORMATS:
        raise InputError(f"a table is exported as {', '.join(EXPORT_FORMATS)}, not as '{format}'")
    return format.lower()


def export_table(
    kind: str | None,
    subject: str | None = None,
    *variant: str,
    output: FilePath | None = None,
    format: str | None = None,
    db: DatabaseLike = None,
    names: bool = True,
    labels: str | None = None,
    spins: bool = False,
    young: bool = False,
    swap: str | int | Sequence[str | int] = (),
    force: bool = False,
) -> str:
    """The text of a stored table, such as `("branchings", "SO10", "SU5xU1")`, with every number exact.

    The `format` is csv, json or mathematica; by default that of the ending of `output`, or else csv. If there is an
    `output`, the text is written there too, and replaces a file of another type only with `force`.

    `labels`, `spins`, `young` and `swap` are as in `Database`, and default to those of `db`.
    """
    format = _chosen_format(format, output)
    with opened(db) as database:
        usual = database.printer
        printer = Printer(
            names=names,
            labels=labels or usual.labels,
            spins=spins or usual.spins,
            young=young or usual.young,
            swap=swap_settings(swap) or usual.swap,
        )
        if output is not None and os.path.exists(output) and os.path.samefile(output, database.store.path):
            raise InputError(f"{os.fspath(output)} is the file of tables itself; choose another name")
        text = exported(stored_sheet(database.store, kind, subject, variant), format, printer)
    if output is not None:
        write_whole(output, (text + "\n").encode(), force=force)
    return text
