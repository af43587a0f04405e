"""Legends: what the symbols of a sheet mean. Each is written once, with its formulas in a little LaTeX."""

import re
from collections.abc import Iterable, Sequence

from lietables.algebra import Printer
from lietables.sheets.sheet import Cell, Markup, Phrase, formula

_SIGNS = {
    r"\delta": "δ",
    r"\chi": "χ",
    r"\langle ": "⟨",
    r"\rangle": "⟩",
    r"\tilde I": "Ĩ",
    r"\,": " ",
    r"\{": "&#123;",
    r"\}": "&#125;",
}
_SCRIPT = re.compile(r"([_^])(?:\{([^{}]*)\}|(\w))")
_UPRIGHT_OR_LETTER = re.compile(r"\\mathrm\{(\w+)\}|[A-Za-z]")


def _html_script(match: re.Match[str]) -> str:
    tag = "sub" if match[1] == "_" else "sup"
    return f"<{tag}>{match[2] or match[3]}</{tag}>"


def _symbols(latex: str) -> Markup:
    plain = latex
    for command, sign in _SIGNS.items():
        plain = plain.replace(command, sign)
    # Private characters stand for the tags of a variable until the scripts have been found.
    html = _UPRIGHT_OR_LETTER.sub(lambda match: match[1] or f"\ue000{match[0]}\ue001", plain)
    html = re.sub("([_^])(\ue000.\ue001)", r"\1{\2}", html)
    html = _SCRIPT.sub(_html_script, html).replace("\ue000", "<var>").replace("\ue001", "</var>")
    text = re.sub(r"\\mathrm|[{}]", "", plain).replace("&#123;", "{").replace("&#125;", "}")
    return Markup(text, latex, html)


def legend(*sentences: str) -> Phrase:
    """Sentences of our own, with formulas between dollars.

    >>> [part if isinstance(part, str) else part.html for part in legend("$C_R$ is a Casimir.")]
    ['<var>C</var><sub><var>R</var></sub>', ' is a Casimir.']
    """
    parts = " ".join(sentences).split("$")
    return [_symbols(part) if place % 2 else part for place, part in enumerate(parts) if part]


NORMALISATION = r"$T(R)$ is the Dynkin index, which is 1/2 for the fundamental of $\mathrm{SU}(N)$."
_HIGHER_INDEX = (
    r"For $n$ above 2, $I_n$ is the coefficient of the basic trace of order $n$ in $\mathrm{Tr}_R\,F^n$, "
    "for $F$ in the algebra, in the least unit that makes it an integer for every irrep."
)
# Each sentence, after the pattern of the LaTeX that calls for it.
_MEANINGS = {
    r"I_\{2\}(?!\()": "$I_2 = 2T(R)$.",
    r"I_\{(?!2\})": _HIGHER_INDEX,
    r"\\tilde I": r"$\tilde I$ is the like coefficient of the Pfaffian.",
    r"\\mathrm\{tr\}": r"$\mathrm{tr}(ab)$ is $\mathrm{Tr}(T^aT^b)$ in $R$, unless a subscript names another irrep.",
    r"T(?:_\{\w+\})?\^|\\mathrm\{tr\}|f\^": (
        "The generators obey $[T^a,T^b] = if^{abc}T^c$, and repeated indices are summed."
    ),
    r"T_\{\w+\}\^": "A capital below a generator names its irrep.",
    r"T\([A-Z]": r"$\mathrm{Tr}(T^aT^b) = T(R)\,\delta^{ab}$ in an irrep $R$.",
    r"I_\{2\}|T\([A-Z]|C_\{|d_\{\d": NORMALISATION,
    r"C_\{": "$C_R$ is the quadratic Casimir of an irrep $R$, and $C_A$ the dual Coxeter number.",
    r"N_\{": "$N_R$ is the dimension of an irrep $R$.",
    r"d_\{[A-Z]\w*\}\^": "$d_R^{abc}$ is the symmetrised trace of generators in an irrep $R$, and so on.",
    r"(?<![a-z])d\^": r"$d^{abc} = 2\,d_V^{abc}/T(V)$, with $d_V$ the symmetrised trace in the defining irrep.",
    r"d_\{\d": (
        "$d_{44}(RA)$ is the full contraction of the symmetrised traces of 4 generators in $R$ "
        "and 4 in the adjoint $A$, and so on."
    ),
    r"d_\{3333\}": "In $d_{3333}$ each pair of traces shares one index.",
    r"d_\{4444[ab]\}": (
        "$d_{4444a}$ has the indices $abcd$, $abef$, $efgh$, $cdgh$, "
        "and $d_{4444b}$ has $abcd$, $abef$, $cegh$, $dfgh$."
    ),
    r"(?<![A-Za-z\\])J": "$J$ is the invariant form of the defining irrep.",
    r"t_\{": r"$F$ is in the algebra, and $t_n = \mathrm{Tr}\,F^n$.",
    r"\\chi": r"$\chi$ is the Pfaffian.",
    r"\\mathrm\{Tr\}\\,Q": "$Q$ is the charge.",
    r"\\langle c": (
        r"$\langle c_i|c_j\rangle$ is the conjugate of the tensor $c_i$ times $c_j$, summed over all indices. "
        r"The generators are those of the defining irrep, with $C_A$ the dual Coxeter number."
    ),
}


def legend_of(rows: Iterable[Sequence[Cell]]) -> Phrase:
    """The meanings of just those symbols of indices, traces and colour that these rows show."""
    printer = Printer("latex")
    shown = " ".join(formula(cell, printer) for row in rows for cell in row if not isinstance(cell, str))
    return legend(*[sentence for sign, sentence in _MEANINGS.items() if re.search(sign, shown)])
