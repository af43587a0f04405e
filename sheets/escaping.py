"""Keeping text as text in LaTeX, HTML and CSV."""

import re
import unicodedata

from lietables.algebra import Printer

_HTML = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"})
_LATEX = {
    **{char: "\\" + char for char in "#$%&_{}"},
    **{char: f"{{{char}}}" for char in "[]"},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': "{''}",
    "`": r"\textasciigrave{}",
    **dict(zip("–—‘’“”…", ["--", "---", "`", "'", "``", "''", r"\dots{}"], strict=True)),
    **dict(zip("ßæÆœŒø", [r"\ss{}", r"\ae{}", r"\AE{}", r"\oe{}", r"\OE{}", r"\o{}"], strict=True)),
    **dict(zip("ØłŁ§°", [r"\O{}", r"\l{}", r"\L{}", r"\S{}", r"\textdegree{}"], strict=True)),
}
_MATH = {
    **dict(zip("×⊗⊕→⊃⊂·", [r"\times", r"\otimes", r"\oplus", r"\to", r"\supset", r"\subset", r"\cdot"], strict=True)),
    **dict(zip("≤≥±−′≠≈∞", [r"\leq", r"\geq", r"\pm", "-", "{}'", r"\neq", r"\approx", r"\infty"], strict=True)),
}
_SCRIPTS = {"subscript": "{}_", "superscript": "{}^"}
_NEGATIVE_INTEGER = re.compile(r"-\d+")
_NEGATIVE_FRACTION = re.compile(r"-\d+/\d+")
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327",
        "`'^~=u.\"rHvc",
        strict=True,
    )
)


def _math_character(char: str) -> str | None:
    """An operator, a Greek letter, or a raised or lowered digit."""
    words = unicodedata.name(char, "").replace("LAMDA", "LAMBDA").lower().split()
    if "α" <= char <= "ω" and char not in "ος":
        return "\\" + words[-1]
    if char in "ΓΔΘΛΞΠΣΥΦΨΩ":
        return "\\" + words[-1].title()
    if char.isdigit() and words[0] in _SCRIPTS:
        return _SCRIPTS[words[0]] + str(unicodedata.digit(char))
    return _MATH.get(char)


def _latex_character(char: str) -> str:
    if char in _LATEX or " " <= char <= "~":
        return _LATEX.get(char, char)
    if char.isspace():
        return " "
    base, *marks = list(unicodedata.normalize("NFD", char))
    if base.isascii() and base.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
        return rf"\{_ACCENTS[marks[0]]}{{{base}}}"
    if math := _math_character(char):
        return rf"\ensuremath{{{math}}}"
    # pdflatex has no glyph for the rest; its code point at least shows what was there.
    return f"{{[}}U+{ord(char):04X}{{]}}"


def escaped(text: str, printer: Printer) -> str:
    """The text, with nothing that the printer's markup would act on."""
    if printer.is_latex:
        return "".join(map(_latex_character, unicodedata.normalize("NFC", text)))
    return text.translate(_HTML) if printer.markup == "html" else text


def spreadsheet_safe(cell: str) -> str:
    """A cell that no spreadsheet evaluates. A negative fraction gets a space, and so still parses."""
    if not cell.startswith(("=", "+", "-", "@", "\t", "\r")):
        return cell
    if _NEGATIVE_INTEGER.fullmatch(cell):
        return cell
    if _NEGATIVE_FRACTION.fullmatch(cell):
        return " " + cell
    return "'" + cell
