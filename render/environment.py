"""Jinja2, set up for our templates."""

import re
from functools import cache
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from lietables.store.layout import PACKAGE_FOLDER

TEMPLATES = Path(PACKAGE_FOLDER, "templates")
# Every page and LaTeX file of ours says so near its top.
SIGNATURE = "Made by lietables"
_SHORT_MACRO = re.compile(r"\\(?=(?:irrep(?:bar)?(?:sub)?|dynkin(?:comma)?|youngdiagram)[\[{])")


def _prefixed(value: object) -> object:
    """LaTeX with the macros of lietables.sty under their long names, since an author may own the short ones."""
    return _SHORT_MACRO.sub(r"\\lietables", value) if isinstance(value, str) else value


@cache
def environment(markup: str) -> Environment:
    """LaTeX is full of braces, so its templates use <% blocks %>, << values >> and <# comments #>."""
    delimiters = ("<%", "%>", "<<", ">>", "<#", "#>") if markup == "latex" else ("{%", "%}", "{{", "}}", "{#", "#}")
    found = Environment(
        *delimiters,
        loader=FileSystemLoader(TEMPLATES / markup),
        autoescape=markup == "html",
        finalize=_prefixed if markup == "latex" else None,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    found.globals["signature"] = SIGNATURE
    return found


def write(path: Path, markup: str, template: str, **values: object) -> None:
    """Fill in a template, and write it with the same line ends on every system."""
    path.parent.mkdir(parents=True, exist_ok=True)
    text = environment(markup).get_template(template).render(**values)
    path.write_text(text, encoding="utf-8", newline="\n")
