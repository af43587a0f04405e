"""The text of a figure as runs of characters, some of them barred, lowered or raised.

A label marks these as in `10bar`, `Kbar`, `8_v`, `Σ^{*+}`, or with Unicode's own scripts, as in `I₃`. All else is text.
"""

import re
import unicodedata
from typing import Literal, NamedTuple

from lietables.algebra import Printer
from lietables.sheets.escaping import escaped

SCRIPT_SIZE = 0.72
_LOWERED = "₀₁₂₃₄₅₆₇₈₉₊₋"
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻"
_LEVELLED = str.maketrans(_LOWERED + _RAISED + "-", "0123456789+−" * 2 + "−")
_MARKED = re.compile(
    r"(?P<barred>\d+|(?<![^\W\d_])[^\W\d_])(?P<primes>'*)bar(?![a-z])"
    r"|(?P<mark>[_^])(?:\{(?P<braced>[^{}]+)\}|(?P<plain>[^\W_]+|[*+−-]+0?))"
    rf"|(?P<lowered>[{_LOWERED}]+)|(?P<raised>[{_RAISED}]+)"
)
_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi omega "
    "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
)


def _greek_letter(name: str) -> str:
    case = "SMALL" if name.islower() else "CAPITAL"
    return unicodedata.lookup(f"GREEK {case} LETTER {name.upper().replace('LAMBDA', 'LAMDA')}")


_GREEK = {name: _greek_letter(name) for name in _GREEK_NAMES.split()}
_SAFE_IN_MATH = "*+'"


class Run(NamedTuple):
    """Characters that are set alike."""

    text: str
    level: Literal["line", "lowered", "raised"] = "line"
    is_barred: bool = False

    @property
    def scale(self) -> float:
        """Its size, as a share of the label's."""
        return 1.0 if self.level == "line" else SCRIPT_SIZE

    @property
    def drop(self) -> float:
        """How far it stands below the line, as a share of the label's size."""
        return {"line": 0.0, "lowered": 0.22, "raised": -0.38}[self.level]


def _marked_runs(match: re.Match[str]) -> list[Run]:
    if match["barred"]:
        return [Run(match["barred"], is_barred=True), Run(match["primes"])]
    text = match["braced"] or match["plain"] or match["lowered"] or match["raised"]
    is_lowered = match["mark"] == "_" or match["lowered"]
    return [Run(text.translate(_LEVELLED), "lowered" if is_lowered else "raised")]


def runs_of(label: str) -> list[Run]:
    """The runs of a label.

    >>> [(run.text, run.level) for run in runs_of("Kbar^0 α₁")]
    [('K', 'line'), ('0', 'raised'), (' α', 'line'), ('1', 'lowered')]
    """
    runs = []
    position = 0
    for match in _MARKED.finditer(label):
        runs += [Run(label[position : match.start()]), *_marked_runs(match)]
        position = match.end()
    runs.append(Run(label[position:]))
    return [run for run in runs if run.text]


def _in_our_marks(typed: str) -> str:
    """A name with its Greek letters, which may be spelled out, and with what it has of LaTeX's bars and dollars."""
    text = re.sub(r"^\$(.*)\$$", r"\1", typed.strip())
    text = re.sub(r"\\(?:bar|overline)\s*(?:\{([^{}]*)\}|(\\[A-Za-z]+|\w))", r"\1\2bar", text)
    text = re.sub(r"(?<=\w)\u0304", "bar", text)
    return re.sub(rf"(?:\\|(?<![A-Za-z]))({'|'.join(_GREEK)})(?=bar|[^a-z]|$)", lambda match: _GREEK[match[1]], text)


def axis_label(typed: str) -> str:
    """The label of an axis, in which a number after one letter is a subscript.

    >>> axis_label("I3"), axis_label("B-L")
    ('I_3', 'B-L')
    """
    return re.sub(r"^([^\W\d_])(\d+[LR]?)$", r"\1_\2", _in_our_marks(typed))


def state_label(typed: str) -> str:
    r"""The label of a particle, in which a charge at the end is raised.

    >>> state_label("Sigma*+"), state_label(r"$\bar{K}^0$"), state_label("nu_e")
    ('Σ^{*+}', 'Kbar^0', 'ν_e')
    """
    return re.sub(r"(?<=[^\W\d_])(\*?(?:[+−-]{1,2}|0)|\*)$", r"^{\1}", _in_our_marks(typed))


def svg_text(label: str, size: float) -> str:
    """The content of a `text` element. Scripts are moved by `dy`, which every viewer knows."""
    parts = []
    drop = 0.0
    for run in runs_of(label):
        style = ""
        if run.drop != drop:
            style += f' dy="{(run.drop - drop) * size:.1f}"'
        if run.level != "line":
            style += f' font-size="{run.scale * size:.1f}"'
        if run.is_barred:
            style += ' text-decoration="overline"'
        text = escaped(run.text, Printer("html"))
        parts.append(f"<tspan{style}>{text}</tspan>" if style else text)
        drop = run.drop
    return "".join(parts)


def _latex_math(text: str) -> str:
    """Letters and signs as a formula. Any other character stays text."""
    pieces = []
    for char in text:
        safe = escaped(char, Printer("latex"))
        is_math = char in _SAFE_IN_MATH or (char.isascii() and char.isalnum()) or safe.startswith(r"\ensuremath")
        pieces.append(safe if is_math else rf"\mbox{{{safe}}}")
    return "".join(pieces)


def latex_text(label: str) -> str:
    """A label that needs no package. A first letter that stands alone is a symbol, and words stay text."""
    parts = []
    if symbol := re.match(r"[A-Za-z](?=$|[_^₀-₉]| =)", label):
        parts.append(f"${symbol[0]}$")
        label = label[1:]
    for run in runs_of(label):
        if run.level != "line":
            sign = "_" if run.level == "lowered" else "^"
            parts.append(f"${{}}{sign}{{{_latex_math(run.text)}}}$")
        elif run.is_barred:
            parts.append(rf"$\overline{{{_latex_math(run.text)}}}$")
        else:
            parts.append(escaped(run.text, Printer("latex")))
    return "".join(parts)
