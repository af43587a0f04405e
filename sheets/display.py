"""Small tables that results show in a notebook. Each cell is LaTeX for math mode."""

from collections.abc import Iterable, Sequence


def words(text: str) -> str:
    """Words of our own inside a formula. Never users' text, which would need escaping."""
    return rf"\text{{{text}}}"


def latex_table(rows: Iterable[Sequence[str]], align: str = "ll") -> str:
    """What `_repr_latex_` returns for these rows."""
    body = r" \\ ".join(" & ".join(row) for row in rows)
    return rf"$$\begin{{array}}{{{align}}} {body} \end{{array}}$$"
