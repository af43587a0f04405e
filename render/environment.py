"""Jinja2, set up for our templates, and a folder of output that appears only when it is whole."""

import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from lietables.algebra import InputError
from lietables.lookup.layout import PACKAGE_FOLDER

TEMPLATES = Path(PACKAGE_FOLDER, "templates")
# Every page and LaTeX file of ours says so near its top, and only such files are ever replaced.
SIGNATURE = "Made by lietables"


@cache
def environment(markup: str) -> Environment:
    """LaTeX is full of braces, so its templates use <% blocks %>, << values >> and <# comments #>."""
    delimiters = ("<%", "%>", "<<", ">>", "<#", "#>") if markup == "latex" else ("{%", "%}", "{{", "}}", "{#", "#}")
    found = Environment(
        *delimiters,
        loader=FileSystemLoader(TEMPLATES / markup),
        autoescape=markup == "html",
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    found.globals["signature"] = SIGNATURE
    return found


def write(path: Path, markup: str, template: str, **values: object) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(environment(markup).get_template(template).render(**values), encoding="utf-8")


def _is_users(path: Path) -> bool:
    if path.suffix not in (".tex", ".sty", ".html", ".css", ".js") or not path.exists():
        return False
    with open(path, "rb") as stream:
        return SIGNATURE.encode() not in stream.read(400)


@contextmanager
def staged(folder: Path) -> Iterator[Path]:
    """A scratch folder whose files move into `folder` once all are written. Other files there stay."""
    existed = folder.exists()
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".lietables-", dir=folder) as name:
            stage = Path(name)
            yield stage
            moves = [(path, folder / path.relative_to(stage)) for path in stage.rglob("*") if path.is_file()]
            for _, destination in moves:
                if _is_users(destination):
                    raise InputError(
                        f"{destination} was not written by lietables, so it is left alone; choose another folder"
                    )
            for path, destination in moves:
                destination.parent.mkdir(parents=True, exist_ok=True)
                os.replace(path, destination)
    except BaseException as error:
        if not existed:
            shutil.rmtree(folder, ignore_errors=True)
        if isinstance(error, OSError):
            raise InputError(f"cannot write to {folder}: {error.strerror}") from None
        raise
