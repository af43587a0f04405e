"""Colour tensors as text that reads back, in FORM's syntax, in LaTeX and in HTML."""

import re
from collections.abc import Iterable, Sequence

from lietables.algebra.colour.diagrams import SYMMETRIC, TRACE, F
from lietables.algebra.colour.tensors import CHAIN, DELTA, FORM, UNNAMED, Product, TensorFactor, uses
from lietables.algebra.exact.polynomials import Power

_GREEK = {
    "α": "alpha",
    "β": "beta",
    "γ": "gamma",
    "κ": "kappa",
    "λ": "lambda",
    "μ": "mu",
    "ν": "nu",
    "ρ": "rho",
    "σ": "sigma",
    "τ": "tau",
}


def _head(factor: TensorFactor) -> str:
    """The irrep R goes without saying, but for a symmetric tensor."""
    if factor.kind in (F, DELTA) or (factor.rep == "R" and factor.kind != SYMMETRIC):
        return factor.kind
    return factor.kind + factor.rep


def _text(factor: TensorFactor) -> str:
    text = f"{_head(factor)}({','.join(factor.legs)})"
    if factor.indices == (FORM,):
        text = "J"
    elif FORM in factor.indices:
        text = f"(J*{text})" if factor.indices[0] == FORM else f"({text}*J)"
    if factor.ends and factor.ends != UNNAMED:
        text += f"[{','.join(factor.ends)}]"
    return text


def form_index(name: str) -> str:
    """A name that FORM takes for an index, and that none of our functions or symbols has."""
    if re.fullmatch(r"[a-z]+\d*", name) and name not in ("d", "f", "tr", "colour", "value"):
        return name
    return "x" + "".join(letter if letter.isascii() and letter.isalnum() else str(ord(letter)) for letter in name) + "X"


def _form_head(factor: TensorFactor) -> str:
    """With named ends, a chain is color.h's cOlT(i,j,a,...)."""
    if factor.kind == DELTA:
        return "d_"
    if factor.kind != CHAIN or factor.ends == UNNAMED:
        return _head(factor)
    if factor.indices == (FORM,):
        return "cOlJ"
    if FORM in factor.indices:
        return "cOlJT" if factor.indices[0] == FORM else "cOlTJ"
    return f"cOl{_head(factor)}"


def _form(factor: TensorFactor) -> str:
    if factor.ends == UNNAMED and FORM in factor.indices:
        return _text(factor)
    names = factor.legs if factor.ends == UNNAMED else factor.ends + factor.legs
    return f"{_form_head(factor)}({','.join(map(form_index, names))})"


def form_declarations(products: Iterable[Product]) -> list[str]:
    """The statements that FORM needs before these products."""
    factors = [factor for product in products for factor in product]
    matrices = {_head(factor) for factor in factors if factor.ends == UNNAMED and factor.legs}
    if any(factor.ends == UNNAMED and FORM in factor.indices for factor in factors):
        matrices.add("J")
    declared = {
        "Indices": {form_index(name) for name in uses(factors) if name not in UNNAMED},
        "CFunctions": {_form_head(factor) for factor in factors if factor.kind != DELTA and factor.ends != UNNAMED},
        "Functions": matrices,
    }
    return [f"{word} {', '.join(sorted(names))};" for word, names in declared.items() if names]


def _latex_index(name: str) -> str:
    match = re.fullmatch(r"([A-Za-z]+)_?(\d*)", _GREEK.get(name[0], name[0]) + name[1:])
    if match is None:
        return r"\mathit{" + name.replace("_", r"\_") + "}"
    letters, digits = match.groups()
    if letters in _GREEK.values():
        letters = f"\\{letters} "
    elif len(letters) > 1:
        letters = rf"\mathit{{{letters}}}"
    return f"{letters}_{{{digits}}}" if digits else letters


def _latex_indices(names: Sequence[str]) -> str:
    crowded = any(len(name.rstrip("0123456789")) != 1 and name not in _GREEK.values() for name in names)
    return (r"\," if crowded else "").join(map(_latex_index, names))


def _latex(factor: TensorFactor) -> str:
    if factor.kind == DELTA:
        return rf"\delta_{{{_latex_indices(factor.indices)}}}"
    if factor.kind in (F, SYMMETRIC):
        letter = f"{factor.kind}_{{{factor.rep}}}" if factor.rep else factor.kind
        return f"{letter}^{{{_latex_indices(factor.indices)}}}"
    letter = "T" if factor.rep == "R" else f"T_{{{factor.rep}}}"
    word = "".join("J" if name == FORM else f"{letter}^{{{_latex_index(name)}}}" for name in factor.indices)
    if factor.kind == TRACE:
        return rf"\mathrm{{Tr}}({word or f'1_{{{factor.rep}}}'})"
    if factor.ends == UNNAMED:
        return word
    if len(factor.indices) > 1 or factor.rep != "R":
        word = f"({word})"
    return f"{word}_{{{_latex_indices(factor.ends)}}}"


def _html_indices(names: Sequence[str]) -> str:
    """An index is letters, digits and underscores, so it needs no escaping."""
    separator = "" if all(len(name) == 1 for name in names) else " "
    return f"<var>{separator.join(names)}</var>"


def _html(factor: TensorFactor) -> str:
    if factor.kind == DELTA:
        return f"δ<sub>{_html_indices(factor.indices)}</sub>"
    if factor.kind in (F, SYMMETRIC):
        rep = f"<sub>{factor.rep}</sub>" if factor.rep else ""
        return f"<var>{factor.kind}</var>{rep}<sup>{_html_indices(factor.indices)}</sup>"
    letter = "<var>T</var>" if factor.rep == "R" else f"<var>T</var><sub>{factor.rep}</sub>"
    parts = [
        "<var>J</var>" if name == FORM else f"{letter}<sup>{_html_indices([name])}</sup>" for name in factor.indices
    ]
    word = "".join(parts)
    if factor.kind == TRACE:
        return f"Tr({word or f'1<sub>{factor.rep}</sub>'})"
    if factor.ends == UNNAMED:
        return word
    if factor.indices != (FORM,):
        word = f"({word})"
    return f"{word}<sub>{_html_indices(factor.ends)}</sub>"


def typeset_factors(product: Product, markup: str) -> list[Power]:
    """The factors of a product, ready to stand in a term."""
    typeset = {"text": _text, "form": _form, "html": _html}.get(markup, _latex)
    return [(typeset(factor), 1) for factor in product]
