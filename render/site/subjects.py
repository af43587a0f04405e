"""What the search knows of the tables of no simple algebra: those of families, products, colour and so on."""

from collections.abc import Mapping
from itertools import chain
from pathlib import Path

from lietables.algebra import Algebra
from lietables.render.shelves import slug
from lietables.render.site.data import write_script
from lietables.render.site.tables import Contents, subject_title
from lietables.sheets.sheet import subject_cell


def write_subjects(root: Path, contents: Mapping[str, Contents]) -> None:
    """Write data/subjects.js: each folder's name as `html`, and the `kind`, `variant` and `file` of its `tables`."""
    subjects = {}
    for subject, tables in contents.items():
        if isinstance(subject_cell(subject), Algebra):
            continue
        entries = chain.from_iterable(tables.values())
        subjects[slug(subject)] = {
            "html": subject_title(tables),
            "tables": [{"kind": entry.kind, "variant": entry.variant, "file": entry.file} for entry in entries],
        }
    write_script(root / "data" / "subjects.js", "data/subjects", subjects)
